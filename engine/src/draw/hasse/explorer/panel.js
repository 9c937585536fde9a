// The texts beside the diagram: what each chosen node is, the key, and how to use it all.

// A string among the children becomes text, whatever it holds.
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

function button(text, label, action) {
  const element = Object.assign(html("button", "", text), { type: "button", title: label });
  element.setAttribute("aria-label", label);
  element.addEventListener("click", action);
  return element;
}

// A node's number, its name and the facts about it.
function description({ number, name, facts }, role) {
  const heading = html("div", "heading", role ? html("b", "role", role) : "", `node ${number}`);
  const rows = facts.map(([term, text]) => html("div", "fact", html("span", "term", term), " ", text));
  return [heading, html("div", "name", name), ...rows];
}

// Copies the text of an element. A page that is not served securely has no clipboard of its own,
// and can only copy a selection. If that fails too, the text stays selected.
async function copy(element) {
  try {
    await navigator.clipboard.writeText(element.value);
    return true;
  } catch {
    element.focus();
    element.select();
    return document.execCommand("copy");
  }
}

function card(node, role, reveal) {
  const element = html("section", "card", ...description(node, role));
  element.firstChild.append(button("Show", `Bring node ${node.number} into view`, reveal));
  if (!node.code) return element;
  const code = Object.assign(html("textarea", "code"), { value: node.code, readOnly: true, rows: 1 });
  code.setAttribute("aria-label", `The code for node ${node.number}`);
  const copier = button("Copy", `Copy the code for node ${node.number}`, async () => {
    copier.textContent = (await copy(code)) ? "Copied" : "Selected";
    setTimeout(() => (copier.textContent = "Copy"), 1500);
  });
  element.append(html("div", "copy", code, copier));
  return element;
}

function sample({ look, pen, tag }) {
  if (tag) return html("span", "tag", tag);
  const picture = svg("svg", { width: 30, height: 20 });
  if (look) picture.append(...shapes(look, [[15, 10, look.fill ? 10 : 5, look.fill ? 7 : 5]], 1, ""));
  else {
    const stroke = { stroke: pen.colour, "stroke-width": 2, "stroke-dasharray": pen.dashes.join(" ") };
    picture.append(svg("path", { d: "M1 10H29", ...stroke }));
  }
  return picture;
}

// A part of the panel that can be folded. Its rows are made when it is first opened.
function fold(heading, isOpen, rows) {
  const element = html("details", "", html("summary", "", heading));
  const fill = () => element.children.length === 1 && element.append(...rows());
  element.addEventListener("toggle", fill);
  element.open = isOpen;
  if (isOpen) fill();
  return element;
}

class Panel {
  static HELP = [
    "Drag to move. Zoom with the buttons, by pinching, or with the wheel once you have clicked.",
    "Arrow keys go from node to node, and Enter chooses one. Escape clears the choice.",
    "+ and − zoom, 0 fits the window, and C copies the code of the first chosen node.",
    "Find takes a node's number or a part of its text. Enter goes on to the next match.",
  ];

  constructor(data, reveal) {
    Object.assign(this, { data, reveal });
    this.status = html("div", "status");
    this.status.setAttribute("role", "status");
    this.cards = html("div", "cards");
    const entry = (it) => html("div", "entry", sample(it), html("span", "", it.text));
    const key = data.key.map(({ heading, entries }) =>
      fold(heading, entries.length <= 16, () => entries.map(entry)),
    );
    const help = fold("Help", false, () => Panel.HELP.map((line) => html("p", "", line)));
    this.element = html("aside", "panel", this.status, this.cards, ...key, help);
  }

  // Shows some lines, and a card for each node with its role.
  show(lines, roles) {
    this.status.replaceChildren(...lines.map((line) => html("p", "", ...line)));
    const cardOf = ([node, role]) => card(this.data.nodes[node], role, () => this.reveal(node));
    this.cards.replaceChildren(...[...roles].map(cardOf));
    this.element.scrollTop = 0;
  }
}
