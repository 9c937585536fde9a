"""The committed notebooks run, and give exactly the outputs that are saved in them."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
SHEETS = sorted(NOTEBOOKS.glob("classroom/source/*/*.ipynb"))


@pytest.mark.parametrize(
    "path",
    [*(NOTEBOOKS / f"{name}.ipynb" for name in ["tour", "research", "variety"]), *SHEETS],
    ids=lambda path: path.stem,
)
def test_a_notebook_gives_its_saved_outputs(kernelspec, path):
    saved, fresh = nbformat.read(path, 4), nbformat.read(path, 4)
    NotebookClient(fresh, timeout=600, resources={"metadata": {"path": path.parent}}).execute()
    assert any("image/svg+xml" in str(cell) or "<table" in str(cell) for cell in fresh.cells)
    for before, after in zip(saved.cells, fresh.cells, strict=True):
        assert after.get("outputs") == before.get("outputs"), "run notebooks/refresh"
