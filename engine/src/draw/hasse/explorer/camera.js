// The part of the diagram that is in view. A point (x, y) of the diagram is at the pixel
// (x * sx + tx, y * sy + ty). A large lattice is far wider than it is tall, so the vertical scale
// does not fall below that at which it fills the window's height.
class Camera {
  static MARGIN = 22;
  static CLOSEST = 4;

  constructor(bounds) {
    this.bounds = bounds;
    this.isFitted = true;
  }

  resize(width, height) {
    const centre = this.isFitted ? null : this.toDiagram(this.width / 2, this.height / 2);
    const { left, right, top, bottom } = this.bounds;
    const across = Math.max(width - 2 * Camera.MARGIN, 1) / (right - left);
    const upwards = Math.max(height - 2 * Camera.MARGIN, 1) / (bottom - top);
    Object.assign(this, { width, height });
    this.farthest = Math.min(across, upwards, 1.4);
    this.flattest = Math.min(upwards, Math.max(this.farthest, 1));
    if (centre) this.place(this.sx, centre, [width / 2, height / 2]);
    else this.fit();
  }

  toDiagram(x, y) {
    return [(x - this.tx) / this.sx, (y - this.ty) / this.sy];
  }

  toWindow([x, y]) {
    return [x * this.sx + this.tx, y * this.sy + this.ty];
  }

  fit() {
    const { left, right, top, bottom } = this.bounds;
    this.place(0, [(left + right) / 2, (top + bottom) / 2], [this.width / 2, this.height / 2]);
    this.isFitted = true;
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    if (this.sx * factor < this.farthest) this.fit();
    else this.place(this.sx * factor, this.toDiagram(x, y), [x, y]);
  }

  pan(dx, dy) {
    this.place(this.sx, this.toDiagram(0, 0), [dx, dy]);
  }

  // Brings a point into view, at no less than this scale.
  reveal(point, scale = 0) {
    const [x, y] = this.toWindow(point);
    const isInside = (at, size) => at > Camera.MARGIN && at < size - Camera.MARGIN;
    if (this.sx >= scale && isInside(x, this.width) && isInside(y, this.height)) return;
    this.place(Math.max(this.sx, scale), point, [this.width / 2, this.height / 2]);
  }

  // Puts a point of the diagram at a pixel, unless that would push the diagram out of the window.
  place(scale, [x, y], [px, py]) {
    const { left, right, top, bottom } = this.bounds;
    const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
    const shift = (wanted, low, high, size) => clamp(wanted, size / 4 - high, (3 * size) / 4 - low);
    this.sx = clamp(scale, this.farthest, Camera.CLOSEST);
    this.sy = Math.max(this.sx, this.flattest);
    this.tx = shift(px - x * this.sx, left * this.sx, right * this.sx, this.width);
    this.ty = shift(py - y * this.sy, top * this.sy, bottom * this.sy, this.height);
    this.isFitted = false;
  }
}
