// Draws what the camera sees. The edges go on a canvas, a few thousand in each frame, and the nodes
// into SVG, with one path for all that look alike. Labels are text, where they can be read. While a
// heavy drawing moves, the browser only shifts and scales its pixels.

function svg(tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

// The outline of a node with the centre (x, y), half the width w and half the height h.
function outline(shape, x, y, w, h) {
  const cut = 0.45 * h;
  const arc = (rise) => ["a", h, h, 0, 0, 1, 0, rise];
  const parts = {
    round: () => [x + w - h, y - h, ...arc(2 * h), "H", x - w + h, ...arc(-2 * h)],
    square: () => [x - w, y - h, "H", x + w, "V", y + h, "H", x - w],
    slanted: () => [x - w + cut, y - h, "H", x + w, "l", -cut, 2 * h, "H", x - w],
    pointed: () => [x - w, y, "l", cut, -h, "H", x + w - cut, "l", cut, h, -cut, h, "H", x - w + cut],
  }[shape]();
  return `M${parts.map((part) => (part.toFixed ? +part.toFixed(1) : part)).join(" ")}z`;
}

// The paths for the boxes [x, y, w, h] of some nodes with one look.
function shapes(look, boxes, scale, state) {
  const path = (more) => boxes.map(([x, y, w, h]) => outline(look.shape, x, y, w + more, h + more));
  const flags = ["dark", "bold"].filter((flag) => look[flag]).join(" ");
  const node = svg("path", { d: path(0).join(""), class: `node ${flags} ${state}` });
  if (look.fill) node.style.setProperty("--tint", look.fill);
  if (!look.ringed) return [node];
  return [svg("path", { d: path(Math.max(3.5 * scale, 1.5)).join(""), class: `ring ${state}` }), node];
}

class Painter {
  // The least scale at which labels are written, and the least radius of a node.
  static LEGIBLE = 0.5;
  static DOT = 2;
  // The pixels of edges that are drawn in one frame, and the nodes of a drawing that is not heavy.
  static INK = 300000;
  static LIGHT = 300;
  // The milliseconds of rest after which a heavy drawing is made afresh.
  static REST = 120;

  constructor(data, camera, stage) {
    Object.assign(this, { data, camera, stage, states: null, tags: new Map(), pointed: -1 });
    this.canvas = document.createElement("canvas");
    this.drawing = svg("svg", { class: "nodes" });
    this.overlay = svg("svg", { class: "overlay" });
    this.sheet = Object.assign(document.createElement("div"), { className: "sheet" });
    this.sheet.append(this.canvas, this.drawing);
    stage.append(this.sheet, this.overlay);
  }

  // The centre of a node in the window, and its reach.
  box(node) {
    const { at, reach } = this.data.nodes[node];
    const height = Math.max(reach[1] * this.camera.sx, Painter.DOT);
    return [...this.camera.toWindow(at), Math.max(reach[0] * this.camera.sx, height), height];
  }

  // The node nearest to a pixel and within so many of it, or -1.
  nodeAt(px, py, slack) {
    let [nearest, least] = [-1, slack];
    for (let node = 0; node < this.data.nodes.length; node++) {
      const [x, y, w, h] = this.box(node);
      const [dx, dy] = [Math.abs(px - x), Math.abs(py - y)];
      const distance = Math.hypot(Math.max(dx - w, 0), Math.max(dy - h, 0)) + dx / 1000;
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  // Follows the camera at the next frame.
  move() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.isHeavy) return this.paint();
      const [now, then] = [this.camera, this.painted];
      const [a, d] = [now.sx / then.sx, now.sy / then.sy];
      const shift = `${now.tx - a * then.tx}, ${now.ty - d * then.ty}`;
      this.sheet.style.transform = `matrix(${a}, 0, 0, ${d}, ${shift})`;
      this.paintOverlay();
      this.halt();
      this.rest = setTimeout(() => this.paint(), Painter.REST);
    });
  }

  halt() {
    clearTimeout(this.rest);
    cancelAnimationFrame(this.batch);
    this.stage.setAttribute("aria-busy", "true");
  }

  paint() {
    if (!this.camera.width) return;
    this.halt();
    this.painted = { ...this.camera };
    this.sheet.style.transform = "";
    this.isHeavy = this.paintNodes() > Painter.LIGHT;
    this.paintOverlay();
    this.paintEdges();
  }

  followTheme() {
    if (getComputedStyle(this.stage).color !== this.theme) this.paint();
  }

  isInView([x, y, w, h]) {
    return x + w > 0 && x - w < this.camera.width && y + h > 0 && y - h < this.camera.height;
  }

  // Returns the number of nodes in view.
  paintNodes() {
    const { data, camera, states } = this;
    const [groups, texts, patches] = [new Map(), [], []];
    const write = ([x, y], text, kind) => {
      const isShown = text && camera.sx >= Painter.LEGIBLE;
      if (isShown) texts.push(svg("text", { x: x.toFixed(1), y: y.toFixed(1), class: kind }, text));
      return isShown;
    };
    let count = 0;
    data.nodes.forEach(({ look, text }, node) => {
      const box = this.box(node);
      if (!this.isInView(box)) return;
      const state = states ? states[node] : "";
      const key = `${state === "dim" ? 0 : 1} ${state} ${look}`;
      if (!groups.has(key)) groups.set(key, { look: data.looks[look], state, boxes: [] });
      groups.get(key).boxes.push(box);
      const { dark, fill } = data.looks[look];
      write(box, text, `${dark ? "dark" : fill ? "tinted" : ""} ${state}`);
      count++;
    });
    for (const [low, high, , , , label] of data.edges) {
      if (!label) continue;
      const box = [...camera.toWindow(label.at), ...label.reach.map((side) => side * camera.sx)];
      const state = this.stateOfEdge(low, high);
      if (this.isInView(box) && write(box, label.text, state)) patches.push(outline("square", ...box));
    }
    const paths = [...groups.keys()].sort().map((key) => groups.get(key));
    this.drawing.style.fontSize = `${13 * camera.sx}px`;
    this.drawing.style.setProperty("--line", Math.min(Math.max(camera.sx, 0.5), 1.5));
    this.drawing.replaceChildren(
      svg("path", { d: patches.join(""), class: "patch" }),
      ...paths.flatMap(({ look, boxes, state }) => shapes(look, boxes, camera.sx, state)),
      ...texts,
    );
    return count + patches.length;
  }

  // An edge is lit if both of its ends are, in the same way or by being selected.
  stateOfEdge(low, high) {
    if (!this.states) return "";
    const [a, b] = [this.states[low], this.states[high]];
    if (a === "dim" || b === "dim") return "dim";
    if (a === b) return a === "chosen" ? "between" : a;
    if (a === "chosen" || b === "chosen") return a === "chosen" ? b : a;
    return a === "between" || b === "between" ? "between" : "dim";
  }

  // The edges in view, each as its points and a key to its style, with the lit ones last.
  visibleEdges() {
    const { data, camera } = this;
    const boxes = data.nodes.map((_, node) => this.box(node));
    const [plain, strong] = [[], []];
    let ink = 0;
    for (const [low, high, pen, rim, bends] of data.edges) {
      const [a, b] = [boxes[low], boxes[high]];
      const isBeside = Math.max(a[0], b[0]) < 0 || Math.min(a[0], b[0]) > camera.width;
      if (a[1] < 0 || b[1] > camera.height || (isBeside && !bends)) continue;
      const middle = bends ? bends.flatMap((bend) => camera.toWindow(bend)) : [];
      const points = [a[0], a[1] - rim * a[3], ...middle, b[0], b[1] + rim * b[3]];
      const length = Math.min(Math.abs(a[0] - b[0]), camera.width) + a[1] - b[1];
      const state = this.stateOfEdge(low, high);
      const isStrong = state ? state !== "dim" : data.pens[pen].width > 2;
      (isStrong ? strong : plain).push({ points, length, pen: data.pens[pen], state });
      ink += length;
    }
    return { edges: plain.concat(strong), ink, lit: strong.length };
  }

  paintEdges() {
    const { camera, canvas } = this;
    const { edges, ink, lit } = this.visibleEdges();
    const ratio = devicePixelRatio;
    [canvas.width, canvas.height] = [camera.width * ratio, camera.height * ratio];
    const pencil = canvas.getContext("2d");
    pencil.scale(ratio, ratio);
    const style = getComputedStyle(this.stage);
    this.theme = style.color;
    const colours = {};
    const colour = (name) => (colours[name] ??= style.getPropertyValue(`--${name}`));
    // A crowd of edges is drawn fainter and as hairlines, which are much the quickest.
    const crowding = ink / (camera.width * camera.height);
    const faint = Math.min(Math.max(0.25 / crowding, 0.06), 1);
    const isCrowded = ink > Painter.INK / 4;
    const scale = Math.min(Math.max(camera.sx, 0.6), 1.5);
    this.isHeavy ||= ink * ratio > Painter.INK / 2;
    let [next, last] = [0, {}];
    const batch = () => {
      for (let spent = 0; next < edges.length && spent < Painter.INK; next++) {
        const { points, length, pen, state } = edges[next];
        if (pen !== last.pen || state !== last.state) {
          const isLit = state && state !== "dim";
          const isFew = (isLit || pen.width > 2) && lit < 300;
          const width = Math.max(pen.width, isLit ? 2 : 1) * scale;
          pencil.strokeStyle = pen.colour ?? colour(isLit ? state : pen.bold ? "accent" : "pencil");
          pencil.lineWidth = isCrowded && !isFew ? 1 / ratio : width;
          pencil.globalAlpha = isFew ? 1 : isLit ? Math.sqrt(faint) : state ? 0.2 * faint : faint;
          pencil.setLineDash(isCrowded ? [] : pen.dashes.map((dash) => dash * scale));
          last = { pen, state };
        }
        pencil.beginPath();
        for (let at = 0; at < points.length; at += 2) pencil.lineTo(points[at], points[at + 1]);
        pencil.stroke();
        spent += (length + 20) * ratio;
      }
      if (next < edges.length) this.batch = requestAnimationFrame(batch);
      else this.stage.setAttribute("aria-busy", "false");
    };
    batch();
  }

  // Rings the nodes that have tags, and the one that is pointed at.
  paintOverlay() {
    const ring = (node, kind) => {
      const [x, y, w, h] = this.box(node);
      return svg("path", { d: outline("round", x, y, w + 5, h + 5), class: kind });
    };
    const parts = this.pointed < 0 ? [] : [ring(this.pointed, "pointed")];
    for (const [node, tag] of this.tags) {
      const [x, y, w, h] = this.box(node);
      if (!this.isInView([x, y, w, h])) continue;
      const isLeft = x + w + 8 * tag.length + 12 > this.camera.width;
      const at = { x: isLeft ? x - w - 6 : x + w + 6, y: Math.max(y - h - 3, 14) };
      parts.push(ring(node, "tagged"), svg("text", { ...at, class: isLeft ? "left" : "" }, tag));
    }
    this.overlay.replaceChildren(...parts);
  }
}
