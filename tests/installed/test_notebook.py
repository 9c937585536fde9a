"""A Python notebook: values that draw themselves, and `%%congrua`."""

from pathlib import Path

from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook


def outputs(*cells):
    notebook = new_notebook(cells=list(map(new_code_cell, ["import congrua", *cells])))
    NotebookClient(notebook, kernel_name="python3", timeout=60, allow_errors=True).execute()
    return [cell.outputs for cell in notebook.cells[1:]]


def texts(*cells):
    def text(output):
        return output.get("text") or output.get("evalue") or output["data"]["text/plain"]

    return [list(map(text, shown)) for shown in outputs(*cells)]


def test_a_value_and_a_cell_draw_the_same():
    (value,), (cell,) = outputs(
        "congrua.Con(congrua.cyclic_group(6))", "%%congrua\nCon(cyclic_group(6))"
    )
    assert "<svg" in value.data["image/svg+xml"]
    assert value.data == cell.data


def test_values_pass_both_ways():
    shown = texts(
        "import numpy\nfrom itertools import count\nn = 6; xs = [1]; table = numpy.array([[1]])",
        "%%congrua\nA := cyclic_group(n)\nf := x -> x + n\ncount(xs); size(algebra(table))",
        "n = 10; xs.append(2); len(A), type(table).__name__",
        "%%congrua\nf(1); count(xs)\nxs[1] := 5",
        "xs, f(2)",
    )
    assert shown[1:] == [["1", "1"], ["(6, 'ndarray')"], ["11", "2"], ["([5, 2], 12)"]]


def test_a_generator_is_the_same_sequence_in_each_cell():
    shown = texts("xs = (n for n in range(3))", "%%congrua\ncount(xs)", "%%congrua\ncount(xs)")
    assert shown == [[], ["3"], ["3"]]


def test_an_error_points_at_its_line_and_keeps_what_was_bound():
    (error,), (kept,) = outputs("%%congrua\nkept := 7\nCon(kept)", "kept")
    assert "Con needs an algebra" in error.evalue
    assert any("kept" in line for line in error.traceback)
    assert not any(".py" in line for line in error.traceback)
    assert kept.data["text/plain"] == "7"


def test_the_manuals_examples_run():
    page = Path(__file__).with_name("python.md").read_text()
    blocks = [block.split("```")[0] for block in page.split("```python\n")[1:]]
    shown = [output for cell in outputs(*blocks) for output in cell]
    assert len(shown) > 3
    assert [output.evalue for output in shown if output.output_type == "error"] == []
