"""The sweep of the benchmark reaches every built-in and family, and its questions are sound."""

import importlib
import re
import subprocess

import pytest


@pytest.fixture
def sweep():
    return importlib.import_module("sweep")


@pytest.fixture
def reference(root):
    return (root / "docs/reference.md").read_text()


def called(code):
    return set(re.findall(r"(\w+)\(", "\n".join(code)))


def test_every_builtin_that_takes_an_algebra_is_asked(sweep, reference):
    takers = set(re.findall(r"^### `(\w+)\([ALGSQ][,)]", reference, re.MULTILINE))
    assert len(takers) > 60
    assert takers - called(map(sweep.script, sweep.QUESTIONS)) == set()


def test_every_family_of_the_catalogue_is_tried(sweep, reference):
    catalogue = reference.split("\n## catalogue\n")[1].split("\n## ")[0]
    families = set(re.findall(r"^### `(\w+)\((?!G\))", catalogue, re.MULTILINE))
    assert len(families) > 30
    assert families - called(name for name, _ in sweep.algebras()) == {"small_groups"}


def test_each_question_has_an_answer_in_a_small_algebra(sweep, binary, tmp_path):
    def succeeds(code):
        command = [binary, "run", "-e", code]
        return subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0

    unanswered = sweep.QUESTIONS
    (tmp_path / "kind.cg").write_text("B := A; T := Semigroups")
    small = ["symmetric_group(3)", "cyclic_group(2) ^ 2", "chain_lattice(3)"]
    for algebra in [*small, "dihedral_quandle(3)", "random_algebra(5, [1])"]:
        assert succeeds(f'save({algebra}, "A.json")')
        unanswered = [each for each in unanswered if not succeeds(sweep.script(each))]
    assert unanswered == []
