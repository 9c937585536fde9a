"""The exercise sheets through nbgrader: released, answered rightly and wrongly, and marked."""

import csv
import shutil
import subprocess
import sys

import nbformat
import pytest

# For each exercise, a wrong answer and the words with which its check should help.
MISTAKES = {
    "congruences": {
        "witness": ("witness := [0, 1, 2]", "the products 2 and 3 are in one block"),
        "generated": ('classes := [[0, "a", "b", "c", 1]]', "relates more than it must"),
        "quotient": ("theta := Cg(Z12, 0, 3)", "your quotient has size 3"),
        "chain": ("A := null_semigroup(3)", "A has 5 congruences"),
    },
    "homomorphisms": {
        "map": ("f := map(Z6, Z4, [0, 1, 2, 3, 0, 1])", "f(1 * 5) = 0, but f(1) * f(5) = 2"),
        "union": ('S := ["a"]; T := ["e"]', "is not closed"),
        "generators": ('seeds := ["a", "c"]', 'give ["b"]'),
        "twin": ("odd := 2", "2 * 2 is the identity"),
    },
    "lattices": {
        "modular": ('triple := ["b", "c", "a"]', "b is not below a"),
        "monolith": ('pair := [0, "a"]', "keeps 0 and a apart"),
        "decomposition": ('alpha := Cg(C4, 0, "q"); beta := Cg(C4, 0, "p")', "relate 0 and p"),
        "simple": ("L := lattice { 0 < a < b < c < d < 1 }", "L is not simple"),
    },
}


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    run = subprocess.run(command, cwd=course, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("sheet", MISTAKES)
def test_a_sheet_is_released_and_marked(kernelspec, root, tmp_path, sheet):
    course = tmp_path / "course"
    shutil.copytree(root / "notebooks/classroom/source", course / "source")
    shutil.copy(root / "notebooks/classroom/nbgrader_config.py", course)

    def path(stage):
        return course / stage / sheet / f"{sheet}.ipynb"

    def cells(stage):
        return {cell.id: cell for cell in nbformat.read(path(stage), 4).cells}

    nbgrader(course, "generate_assignment", sheet)
    source, released = cells("source"), cells("release")
    assert "HIDDEN" not in path("release").read_text()
    assert all(released[name].source.startswith("assert false") for name in MISTAKES[sheet])

    answers = {
        "right": {name: source[name].source for name in MISTAKES[sheet]},
        "wrong": {name: answer for name, (answer, _) in MISTAKES[sheet].items()},
    }
    for student, written in answers.items():
        submission = nbformat.read(path("release"), 4)
        for cell in submission.cells:
            cell.source = written.get(cell.id, cell.source)
        path(f"submitted/{student}").parent.mkdir(parents=True)
        nbformat.write(submission, path(f"submitted/{student}"))

    nbgrader(course, "autograde", sheet)
    nbgrader(course, "export")
    with (course / "grades.csv").open() as grades:
        marks = {row["student_id"]: float(row["score"]) for row in csv.DictReader(grades)}
    # The tenth mark is for the written answer, which the lecturer marks.
    assert marks == {"right": 9, "wrong": 0}

    marked = cells("autograded/wrong")
    for name, (_, advice) in MISTAKES[sheet].items():
        (error,) = marked[f"{name}-check"].outputs
        assert advice in error.evalue
