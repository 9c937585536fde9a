"""A notebook through the tools of colleagues: jupytext, papermill and the PDF export."""

import os
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from frontend import DIAMOND, notebook


@pytest.fixture
def tool(tmp_path):
    """Runs a Python module in `tmp_path`."""

    def tool(*command, **env):
        options = {"cwd": tmp_path, "env": os.environ | env, "capture_output": True, "text": True}
        run = subprocess.run([sys.executable, "-m", *command], **options)
        assert run.returncode == 0, run.stderr[-3000:]
        return run.stdout

    return tool


@pytest.mark.parametrize("way", ["myst", "configured", "ours"])
def test_jupytext_keeps_the_code_cells(tool, root, tmp_path, way):
    sent = notebook("?Cg", "f := x -> {\n  x  # θ\n\n}", DIAMOND)
    if way == "configured":
        (tmp_path / "jupytext.toml").write_text('custom_language_magics = "congrua"')
    elif way == "ours":
        sent = nbformat.read(root / "notebooks/tour.ipynb", 4)
    nbformat.write(sent, tmp_path / "sent.ipynb")
    tool("jupytext", "--to", "myst" if way == "myst" else "md", "sent.ipynb")
    tool("jupytext", "--to", "ipynb", "sent.md", "--output", "back.ipynb")
    back = nbformat.read(tmp_path / "back.ipynb", 4)
    cells = [[(cell.cell_type, cell.source) for cell in each.cells] for each in (sent, back)]
    assert cells[0] == cells[1]
    assert back.metadata.kernelspec.name == "congrua"


def test_papermill_sets_parameters(kernelspec, tool, root, tmp_path):
    # The package as pip would leave it, without building it again.
    record = tmp_path / "congrua-0.dist-info"
    record.mkdir()
    (record / "entry_points.txt").write_text("[papermill.engine]\ncongrua=congrua.papermill:Engine")
    path = os.pathsep.join([str(tmp_path), str(root / "python")])

    sent = notebook(
        'n := 2  # the size\nlaw := "x = x # y"', "print(count(models(Groups, n)), law, more)"
    )
    sent.cells[0].metadata.tags = ["parameters"]
    nbformat.write(sent, tmp_path / "in.ipynb")
    law = 'θ\\n\\times"; size := 0 #'
    more = "{more: [true, -1, {a: null}]}"
    tool(
        "papermill",
        "in.ipynb",
        "out.ipynb",
        "-p",
        "n",
        "4",
        "-r",
        "law",
        law,
        "-y",
        more,
        PYTHONPATH=path,
    )
    (printed,) = nbformat.read(tmp_path / "out.ipynb", 4).cells[-1].outputs
    assert printed.text == f'2 {law} [true, -1, {{"a": fail}}]\n'
    listed = tool("papermill", "--help-notebook", "in.ipynb", PYTHONPATH=path)
    assert "(default 2)" in listed
    assert '(default "x = x # y")' in listed


@pytest.mark.parametrize("way", ["option", "configuration"])
def test_a_pdf_is_exported_without_inkscape(kernelspec, program, tool, tmp_path, way):
    program("pandoc")
    program("xelatex")
    sent = NotebookClient(notebook(DIAMOND, "tally([7, 7, 8])")).execute()
    nbformat.write(sent, tmp_path / "paper.ipynb")
    # With this in Inkscape's place, the export fails if it is called.
    options = ["--SVG2PDFPreprocessor.inkscape=false"]
    if way == "option":
        options.append("--SVG2PDFPreprocessor.enabled=False")
    else:
        (tmp_path / "jupyter_config.py").write_text("c.SVG2PDFPreprocessor.enabled = False")
    tool("nbconvert", "--to", "pdf", *options, "paper.ipynb", JUPYTER_CONFIG_DIR=str(tmp_path))

    def read(*command):
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    assert " image " in read(program("pdfimages"), "-list", "paper.pdf")
    assert "count" in read(program("pdftotext"), "paper.pdf", "-")
