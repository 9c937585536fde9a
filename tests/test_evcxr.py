"""The Rust notebook, under the real evcxr kernel.

It compiles the engine afresh, so it runs only where CONGRUA_EVCXR names an evcxr_jupyter binary.
With CONGRUA_UPDATE=1 it writes the outputs back into the notebook.
"""

import json
import os

import nbformat
import pytest
from nbclient import NotebookClient

EVCXR = os.environ.get("CONGRUA_EVCXR")
PICTURE = {"image/svg+xml", "image/png", "text/plain"}


def results(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output.data for output in outputs if output.output_type == "execute_result"]


def test_the_committed_notebook_shows_tables_and_pictures(root):
    kinds = [set(data) for data in results(nbformat.read(root / "notebooks/rust.ipynb", 4))]
    assert PICTURE in kinds
    assert {"text/html", "text/plain"} in kinds


@pytest.mark.skipif(not EVCXR, reason="set CONGRUA_EVCXR to the path of evcxr_jupyter")
def test_evcxr_gives_the_committed_outputs(root, tmp_path, monkeypatch):
    spec = {
        "argv": [EVCXR, "--control_file", "{connection_file}"],
        "display_name": "Rust",
        "language": "rust",
    }
    (tmp_path / "kernels/rust").mkdir(parents=True)
    (tmp_path / "kernels/rust/kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))

    path = root / "notebooks/rust.ipynb"
    notebook = nbformat.read(path, 4)
    client = NotebookClient(notebook, timeout=None, startup_timeout=600, record_timing=False)
    client.execute(cwd=path.parent)
    if os.environ.get("CONGRUA_UPDATE"):
        # The streams are cargo's progress, which names paths of one machine.
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = [output for output in cell.outputs if "data" in output]
        nbformat.write(notebook, path)

    assert PICTURE in [set(data) for data in results(notebook)]
    assert results(notebook) == results(nbformat.read(path, 4))
