"""Pictures and tables, saved by the binary and read by the programs that they are meant for."""

import json
import subprocess
from xml.etree import ElementTree

import pytest

LABELS = ["a_1", "%", "&", "\\input", "θ", "</svg><script>", "$x_1$", '{"#~^']
ALGEBRAS = f"""
names := {json.dumps(LABELS, ensure_ascii=False)}
L := boolean_lattice(3)
A := relabel(cyclic_group(8), names)
"""
PICTURES = {
    "hasse": 'hasse(L, labels: names, highlight: "atoms", colour: "orbits", caption: "5% & #1")',
    "key": 'hasse(Con(A), labels: "numbers")',
    "edges": "hasse(L, edge_labels: (x, y) -> names[position(elements(L), y)], "
    "edge_colour: (x, y) -> height(L, x), outline: elements(L)[1])",
    "table": "cayley_table(A, Cg(A, names[1], names[5]))",
    "graph": 'graph(A, x -> apply(A, "*", x, x))',
    "chart": "bar_chart(tally(names))",
}


@pytest.fixture
def run(tmp_path):
    """Runs a program in `tmp_path`, and gives its output."""

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300, check=False)
        assert done.returncode == 0, (done.stdout + done.stderr)[-2000:].decode(errors="replace")
        return done.stdout.decode()

    return run


@pytest.fixture
def save(binary, run, tmp_path):
    def save(value, name, setup="", options=""):
        run(binary, "run", "-e", f'{ALGEBRAS}{setup}save({value}, "{name}"{options})')
        return tmp_path / name

    return save


@pytest.fixture
def typeset(program, run):
    """Compiles a file, and gives the text of the PDF."""

    def typeset(path):
        run(program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", path.name)
        return run(program("pdftotext"), path.with_suffix(".pdf").name, "-")

    return typeset


def paper(path):
    """A document that inputs a file."""
    document = path.with_name("paper.tex")
    preamble = r"\documentclass{article}" + (r"\usepackage{tikz}" if path.suffix == ".tikz" else "")
    document.write_text(rf"{preamble}\begin{{document}}\input{{{path.name}}}\end{{document}}")
    return document


def svg_texts(svg):
    root = ElementTree.fromstring(svg)
    assert not root.findall(".//{*}script")
    return [text.text.strip() for text in root.findall(".//{*}text")]


@pytest.mark.parametrize("picture", PICTURES)
def test_tikz_compiles_by_itself(save, typeset, picture):
    text = typeset(save(PICTURES[picture], "picture.tikz"))
    for label in ("%", "&", "\\input", "θ", "</svg><script>"):
        assert label in text


def test_a_paper_inputs_a_diagram_and_a_table(save, typeset, tmp_path):
    save(PICTURES["hasse"], "diagram.tikz")
    save("A", "table.tex")
    paper = tmp_path / "paper.tex"
    paper.write_text(
        r"""\documentclass{article}\usepackage{tikz}\begin{document}\pdfpagewidth=60cm
        \input{diagram.tikz}\par Between.\par\input{table}\par After.\end{document}
        """
    )
    diagram, table = typeset(paper).split("Between.")
    assert diagram.count("\\input") == 1
    assert table.count("\\input") == 10
    assert "After." in table


MATHS = ["r²", "a₁", "g⁻¹", "x ∧ y", "αβ", "ϑΩ", "r²s₁³", "ℤ ⋊ Α"]


@pytest.mark.parametrize(
    ("value", "name"),
    [("hasse(L, labels: maths)", "a.tikz"), ("cayley_table(M)", "a.tikz"), ("M", "a.tex")],
)
def test_exponents_indices_and_greek_are_set_as_mathematics(save, typeset, value, name):
    setup = f"maths := {json.dumps(MATHS, ensure_ascii=False)}\nM := relabel(A, maths)\n"
    text = "".join(typeset(paper(save(value, name, setup))).split())
    assert "U+" not in text
    for label in ("r2", "a1", "g−1", "x∧y", "αβ", "ϑ"):
        assert label in text


@pytest.mark.parametrize(
    ("value", "name", "options"),
    [
        ("hasse(M, formulas: true)", "a.tikz", ""),
        ("M", "a.tikz", ", formulas: true"),
        ("cayley_table(M)", "a.tikz", ", formulas: true"),
        ("M", "a.tex", ", formulas: true"),
    ],
)
def test_formulas_are_set_on_request(save, typeset, value, name, options):
    labels = ["$\\aleph_0$", "50% of $\\sqrt{x}$", "5$"]
    setup = f"M := relabel(chain_lattice(3), {json.dumps(labels)})\n"
    text = typeset(paper(save(value, name, setup, options)))
    assert "\\" not in text
    for part in ("ℵ", "√", "50% of", "5$"):
        assert part in text


def test_a_diagram_past_the_largest_length_of_tex_compiles(save, typeset):
    assert "600" in typeset(save("hasse(chain_lattice(601))", "chain.tikz"))


@pytest.mark.parametrize("picture", ["hasse", "graph"])
@pytest.mark.parametrize("layout", [["-Kdot"], ["-Kneato", "-n"]], ids=["afresh", "as placed"])
def test_graphviz_keeps_the_labels(save, program, run, picture, layout):
    svg = run(program("dot"), *layout, "-Tsvg", save(PICTURES[picture], "picture.dot"))
    assert set(LABELS) <= set(svg_texts(svg))


@pytest.mark.parametrize("picture", ["hasse", "table", "graph", "chart"])
def test_svg_keeps_the_labels(save, picture):
    assert set(LABELS) <= set(svg_texts(save(PICTURES[picture], "picture.svg").read_text()))


@pytest.mark.parametrize("extension", ["svg", "png", "tikz", "dot"])
def test_two_runs_write_the_same_bytes(save, extension):
    lattice = 'hasse(Sub(symmetric_group(4)), colour: "orbits")'
    first, second = (save(lattice, f"{name}.{extension}").read_bytes() for name in "ab")
    assert first == second
    assert first.startswith(
        {"svg": b"<svg", "png": b"\x89PNG", "tikz": b"%", "dot": b"d"}[extension]
    )
