// One explorer: its toolbar, the nodes that are chosen, and the keys.
class Explorer {
  constructor(host, data) {
    Object.assign(this, { data, chosen: [], cursor: -1 });
    this.order = new Order(data.nodes.length, data.edges);
    const side = (axis, sign) =>
      sign * Math.max(...data.nodes.map(({ at, reach }) => sign * at[axis] + reach[axis]));
    const bounds = { left: side(0, -1), right: side(0, 1), top: side(1, -1), bottom: side(1, 1) };
    this.camera = new Camera(bounds);
    this.stage = Object.assign(html("div", "stage"), { tabIndex: 0 });
    this.stage.setAttribute("role", "application");
    this.stage.setAttribute("aria-label", `${data.title}. Arrow keys move, and Enter chooses a node.`);
    this.painter = new Painter(data, this.camera, this.stage);
    this.panel = new Panel(data, (node) => this.reveal(node));
    this.tip = Object.assign(html("div", "tip"), { hidden: true });
    this.tip.setAttribute("aria-live", "polite");
    this.stage.append(this.tip);
    const isPage = host.hasAttribute("data-page");
    this.frame = html("div", isPage ? "frame page" : "frame");
    this.frame.style.setProperty("--natural", `${bounds.bottom - bounds.top + 100}px`);
    this.frame.append(this.toolbar(), html("div", "body", this.stage, this.panel.element));
    // The shadow keeps our styles and the page's apart, and hides the plain picture.
    host.attachShadow({ mode: "open" }).append(html("style", "", STYLE), this.frame);
    // JupyterLab would take our keys for its own commands.
    host.setAttribute("data-lm-suppress-shortcuts", "true");
    this.frame.addEventListener("keydown", (event) => event.key !== "Tab" && event.stopPropagation());
    this.stage.addEventListener("keydown", (event) => this.press(event));
    listen(this.stage, {
      point: (at) => this.point(at ? this.painter.nodeAt(...at, 6) : -1),
      tap: (at, slack) => this.toggle(this.painter.nodeAt(...at, slack)),
      pan: (dx, dy) => this.look(() => this.camera.pan(dx, dy)),
      zoom: (factor, x, y) => this.look(() => this.camera.zoom(factor, x, y)),
      ownsWheel: () => isPage || this.frame.matches(":focus-within, :fullscreen"),
    });
    this.choose([]);
    new ResizeObserver(() => this.resize()).observe(this.stage);
    // The canvas must be drawn again in a new theme. The stage's colour then has a transition,
    // unless the stage is hidden, as JupyterLab has it for a moment: its animation marks its return.
    for (const end of ["transitionend", "animationend"]) {
      this.stage.addEventListener(end, () => this.painter.followTheme());
    }
  }

  toolbar() {
    const finder = Object.assign(html("input", "find"), { type: "search", placeholder: "Find a node" });
    finder.setAttribute("aria-label", "Find a node by its number or its text");
    finder.addEventListener("keydown", ({ key }) => key === "Enter" && this.find(finder.value.trim()));
    const enlarge = () =>
      document.fullscreenElement ? document.exitFullscreen() : this.frame.requestFullscreen();
    return html(
      "div",
      "toolbar",
      Object.assign(html("span", "title", this.data.title), { title: this.data.title }),
      finder,
      button("−", "Zoom out", () => this.look(() => this.camera.zoom(1 / 1.6))),
      button("+", "Zoom in", () => this.look(() => this.camera.zoom(1.6))),
      button("Fit", "Fit the window", () => this.look(() => this.camera.fit())),
      document.fullscreenEnabled ? button("Full screen", "Full screen", enlarge) : "",
    );
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    // A notebook hides the outputs that are out of view.
    if (!width || !height) return;
    this.camera.resize(width, height);
    this.painter.paint();
  }

  look(change) {
    change();
    this.point(-1);
    this.painter.move();
  }

  // Brings a node into view, near enough to read.
  reveal(node) {
    this.look(() => this.camera.reveal(this.data.nodes[node].at, Painter.LEGIBLE * 1.4));
  }

  // Rings a node and says what it is, beside it if there is room, so that its covers stay in sight.
  point(node) {
    if (node === this.painter.pointed) return;
    this.painter.pointed = node;
    this.painter.paintOverlay();
    this.tip.hidden = node < 0;
    if (node < 0) return;
    this.tip.replaceChildren(...description(this.data.nodes[node]));
    const [x, y, w, h] = this.painter.box(node);
    const [{ offsetWidth, offsetHeight }, { width, height }] = [this.tip, this.camera];
    const beside = x > width / 2 ? x - w - 16 - offsetWidth : x + w + 16;
    const fits = beside >= 0 && beside + offsetWidth <= width;
    const clear = y > height / 2 ? y - h - 12 - offsetHeight : y + h + 12;
    const within = (at, most) => Math.round(Math.max(Math.min(at, most - 4), 4));
    const left = within(fits ? beside : x - offsetWidth / 2, width - offsetWidth);
    const top = within(fits ? y - offsetHeight / 2 : clear, height - offsetHeight);
    this.tip.style.transform = `translate(${left}px, ${top}px)`;
  }

  // A second node joins the first, a third starts afresh, and the background clears the choice.
  toggle(node) {
    const { chosen } = this;
    if (node < 0) return this.choose([]);
    this.cursor = node;
    if (chosen.includes(node)) this.choose(chosen.filter((other) => other !== node));
    else this.choose(chosen.length === 1 ? [...chosen, node] : [node]);
  }

  choose(chosen, remarks = []) {
    const { order, painter } = this;
    const [x, y] = (this.chosen = chosen);
    const roles = new Map();
    const lines = remarks.map((remark) => [remark]);
    painter.states = null;
    if (!chosen.length) {
      lines.push(["Point at a node to see what it is."]);
      lines.push(["Click it for what lies above and below, and then another for their join and meet."]);
    } else {
      const { join, meet, states, ...counts } = order.compare(chosen);
      painter.states = states;
      const both = chosen.length > 1 ? " both" : "";
      const tally = (kind, sign) => html("span", kind, `${sign} ${counts[kind]} ${kind}${both}`);
      lines.push([tally("above", "▲"), " ", tally("below", "▼")]);
      const cast = [[x, "x"], [y, "y"], [join, "x ∨ y"], [meet, "x ∧ y"]];
      for (const [node, role] of chosen.length > 1 ? cast : cast.slice(0, 1)) {
        roles.set(node, roles.has(node) ? `${roles.get(node)} = ${role}` : role);
      }
      if (chosen.length === 1) lines.push(["Click another node for their join and meet."]);
      else lines.push([join === y ? "x < y" : join === x ? "y < x" : "x and y are incomparable."]);
    }
    painter.tags = roles;
    painter.paint();
    this.panel.show(lines, roles);
  }

  // Chooses the next node that has this number, or this text or a text that holds it.
  find(query) {
    if (!query) return;
    const { nodes, numbered } = this.data;
    const those = (test) => nodes.flatMap((node, index) => (test(node) ? [index] : []));
    const exact = those((node) => node.text === query || node.name === query);
    const byNumber = those((node) => `${node.number}` === query.replace(/^node /, ""));
    const holds = (text) => text.toLowerCase().includes(query.toLowerCase());
    const partial = those((node) => [node.name, node.text, ...node.facts.flat()].some(holds));
    const lists = numbered ? [byNumber, exact, partial] : [exact, byNumber, partial];
    const matches = lists.find((list) => list.length);
    if (!matches) return this.choose(this.chosen, [`No node matches ${query}.`]);
    const isRepeated = query === this.query;
    const place = isRepeated ? (matches.indexOf(this.cursor) + 1) % matches.length : 0;
    // The first node stays chosen, so that two can be compared by finding each.
    const kept = isRepeated ? this.chosen.slice(0, -1) : this.chosen.length === 1 ? this.chosen : [];
    [this.query, this.cursor] = [query, matches[place]];
    this.reveal(this.cursor);
    const remarks = matches.length > 1 ? [`Match ${place + 1} of ${matches.length}.`] : [];
    this.choose([...new Set([...kept, this.cursor])], remarks);
  }

  // The node that an arrow leads to: the nearest cover, or the next in the row.
  neighbour(key) {
    const { nodes } = this.data;
    if (this.cursor < 0) return 0;
    const [x, y] = nodes[this.cursor].at;
    const beside = (sign) =>
      [...nodes.keys()].filter((node) => nodes[node].at[1] === y && sign * (nodes[node].at[0] - x) > 0);
    const candidates = {
      ArrowUp: () => this.order.upper[this.cursor],
      ArrowDown: () => this.order.lower[this.cursor],
      ArrowLeft: () => beside(-1),
      ArrowRight: () => beside(1),
    }[key]();
    const distance = (node) => Math.abs(nodes[node].at[0] - x);
    if (candidates.length) return candidates.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    // A node that is alone on its side of a row leads to the nearest one in another row.
    const sign = { ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0;
    const others = [...nodes.keys()].filter((node) => sign * (nodes[node].at[0] - x) > 0);
    const far = (node) => Math.hypot(nodes[node].at[0] - x, 3 * (nodes[node].at[1] - y));
    return others.length ? others.reduce((a, b) => (far(b) < far(a) ? b : a)) : this.cursor;
  }

  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    if (/^Arrow(Up|Down|Left|Right)$/.test(key)) {
      this.cursor = this.neighbour(key);
      this.look(() => this.camera.reveal(this.data.nodes[this.cursor].at));
      this.point(this.cursor);
    } else if (key === "Enter" || key === " ") this.toggle(this.cursor);
    else if (key === "Escape") this.choose([]);
    else if (key === "+" || key === "=" || key === "-") {
      const at = this.cursor < 0 ? [] : this.painter.box(this.cursor).slice(0, 2);
      this.look(() => this.camera.zoom(key === "-" ? 1 / 1.6 : 1.6, ...at));
    } else if (key === "0") this.look(() => this.camera.fit());
    else if (key.toLowerCase() === "c") this.panel.cards.querySelector(".copy button")?.click();
    else return;
    event.preventDefault();
  }
}

// Brings to life each explorer of the page that is still a plain picture.
function start(selector) {
  for (const host of document.querySelectorAll(selector)) {
    const data = host.querySelector("script[type='application/json']");
    if (data && !host.shadowRoot) new Explorer(host, JSON.parse(data.textContent));
  }
}
