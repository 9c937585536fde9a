// Turns the mouse and fingers on the stage into calls of `point`, `tap`, `pan` and `zoom`.
function listen(stage, to) {
  // The pixels that a press may wander and still be a tap.
  const TAP = 6;
  const pressed = new Map();
  let travel = 0;
  const place = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  // The centre of the pointers, and their distance from it.
  const grip = () => {
    const points = [...pressed.values()];
    const [x, y] = [0, 1].map((axis) => points.reduce((sum, at) => sum + at[axis], 0) / points.length);
    return [x, y, Math.hypot(points[0][0] - x, points[0][1] - y)];
  };
  stage.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    travel = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, place(event));
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) return to.point(place(event));
    const [x0, y0, spread0] = grip();
    pressed.set(event.pointerId, place(event));
    const [x, y, spread] = grip();
    travel += Math.hypot(x - x0, y - y0);
    if (travel <= TAP) return;
    to.pan(x - x0, y - y0);
    if (spread0 && spread) to.zoom(spread / spread0, x, y);
  });
  stage.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    stage.focus({ preventScroll: true });
    if (travel <= TAP) to.tap(place(event), event.pointerType === "mouse" ? 6 : 20);
  });
  stage.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  stage.addEventListener("pointerleave", () => to.point(null));
  // In a notebook the wheel scrolls the page, until the reader has clicked on the diagram. A pinch on
  // a touchpad comes as a wheel with the control key.
  const onWheel = (event) => {
    if (!event.ctrlKey && !to.ownsWheel()) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    to.pan(-event.deltaX, 0);
    to.zoom(Math.exp(-Math.min(Math.max(pixels, -150), 150) / 400), ...place(event));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}
