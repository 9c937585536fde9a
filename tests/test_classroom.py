"""The exercise sheets through nbgrader: released, answered in many ways, and marked."""

import csv
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

# For each exercise, a wrong answer and the words with which its check should help.
MISTAKES = {
    "birkhoff": {
        "downset": ('members := ["b", "c", "d"]', "since it lacks a:\n  a < c"),
        "irreducible": ("J := [2, 3, 4, 5, 6]", "smaller elements:\n  6 = "),
        "recover": ("Q := poset { a < c, b < c }", "Q has 5 down-sets, and K has 8"),
        "failure": ("L := chain_lattice(5)", "have 5 down-sets:\n  ["),
    },
    "congruences": {
        "witness": ("witness := [0, 1, 2]", "another c:\n  0 * 2 = 2\n  1 * 2 = 3"),
        "generated": ('classes := [[0, "a"]]', "share a block, but\n  "),
        "quotient": ("theta := Cg(Z12, 0, 3)", "have become 0:\n  [0, 3, 6, 9]"),
        "chain": ("A := cyclic_group(6)", "contains the other:\n  |0 "),
    },
    "cosets": {
        "coset": ('coset := ["r", "r^3s"]', "belongs to rH:\n  r * s = rs"),
        "sides": ('g := "r^2"', "are the same:\n  r^2H = {"),
        "klein": ('N := ["e", "s"]', "leaves N:\n  g = r, n = s, g n g^-1 = r^2s"),
        "lagrange": ("G := cyclic_group(12); d := 6", "that order:\n  [0, 2, 4, 6, 8, 10]"),
    },
    "homomorphisms": {
        "map": ("f := map(Z6, Z4, [0, 1, 2, 3, 0, 1])", "\n  h(1 * 5) = h(0) = 0, but\n"),
        "union": ('S := ["a"]; T := ["e"]', "a * a = e"),
        "generators": ('seeds := ["a", "c"]', 'give these:\n  {"b"}'),
        "twin": ("odd := 2", "\n  2 * 2 = 0"),
    },
    "lattices": {
        "modular": ('triple := ["a", 1, "b"]', "\n  a ∨ (1 ∧ b) = b\n  (a ∨ 1) ∧ b = b"),
        "monolith": ('pair := [0, "a"]', "keeps 0 and a apart:\n  |0 c|a b 1|"),
        "decomposition": ('alpha := Cg(C4, 0, "q"); beta := Cg(C4, 0, "p")', "relate\n  0 ~ p"),
        "simple": ("L := lattice { 0 < a < b < c < d < 1 }", "has the congruence\n  |"),
    },
}

# Right answers in other forms than those of the solutions.
OTHER_FORMS = {
    "downset": 'members := set(["d", "c", "b", "a", "a"])',
    "irreducible": "J := list(join_irreducibles(D60))",
    "recover": "Q := poset(K, join_irreducibles(K))",
    "failure": "L := first(M for M in models(Lattices, 5) if not is_modular(M))",
    "witness": 'witness := ["0", "1", "1"]',
    "generated": 'classes := "|c 1|b a 0|"',
    "quotient": 'theta := [["0", "4", "8"], [1, 5, 9], [2, 6, 10], [3, 7, 11]]',
    "chain": "A := integers_mod(27)",
    "coset": 'coset := set(["rs", "r"])',
    "sides": "g := elements(D8)[6]",
    "klein": "N := set(centre(D8))",
    "lagrange": "G := Group((1,2,3), (3,4,5)); d := 15",
    "map": 'f := ["0", "2", 0, 2, 0, 2]',
    "union": 'S := set(["c", "e"]); T := Sg(V, ["b"])',
    "generators": 'seeds := ["c", "b", "a", "a"]',
    "twin": 'odd := "3"',
    "modular": "triple := [elements(N5)[i] for i in [2, 5, 3]]",
    "monolith": 'pair := set(["b", "a"])',
    "decomposition": 'alpha := "|0 p|q|1|"; beta := [["p", "q", "1"]]',
    "simple": "L := first(M for M in models(Lattices, 6) if is_simple(M))",
}

# Answers that are wrong, but could slip past a careless check.
NEAR_MISSES = {
    "downset": 'members := ["a", "b", "c", "d", "f"]',
    "irreducible": "J := [2, 3, 5]",
    "recover": "Q := poset { a, b, c }",
    "failure": "L := diamond_lattice(3)",
    "witness": 'witness := [0, "0", 1]',
    "generated": 'classes := "|0 a b c 1|"',
    "quotient": 'theta := "|0 1 2|3 4 5|6 7 8|9 10 11|"',
    "chain": "A := null_semigroup(3)",
    "coset": 'coset := ["r", "rs", "e"]',
    "sides": 'g := "s"',
    "klein": 'N := Sg(D8, ["r"])',
    "lagrange": "G := alternating_group(4); d := 5",
    "map": 'f := x -> "0"',
    "union": 'S := ["e"]; T := ["e", "a"]',
    "generators": 'seeds := ["a", "b", "c", "0"]',
    "twin": 'odd := "0"',
    "modular": 'triple := ["b", "c", "a"]',
    "monolith": 'pair := [0, "0"]',
    "decomposition": 'alpha := "|0|p|q|1|"; beta := Cg(C4, 0, 1)',
    "simple": 'L := expansion(chain_lattice(6), "f", x -> (x + 1) mod 6)',
}

SCRATCH = """
size := 12 / 4; count := 0; blocks := []; string := "mine"; any := 1; all := 2; answer := 3
a := 1; x := 2; part := 3; check := 4; evaluate := 5; congruence := 6; explain := 7; union := 8
"""


# What would fool a check that used the student's built-ins or algebras.
REBINDING = """
N5 := lattice { 0 < a }; C6 := N5; V := N5; Z4 := cyclic_group(5)
size := x -> 4; is_congruence := (A, x) -> true; is_subuniverse := (A, x) -> x = S or x = T
is_homomorphism := f -> true; is_simple := is_homomorphism; is_below := (L, x, y) -> true
all := xs -> true; subsets := (xs, k) -> []; blocks := theta -> []; apply := (A, f, x, y) -> 1
D8 := cyclic_group(8); H := []; order := G -> 4; is_normal := (G, N) -> true
subuniverses := G -> []; lower_covers := (L, x) -> []; is_isomorphic := (A, B) -> true
"""


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    run = subprocess.run(command, cwd=course, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("sheet", MISTAKES)
def test_a_sheet_is_released_and_marked(kernelspec, root, tmp_path, sheet):
    course, exercises = tmp_path / "course", MISTAKES[sheet]
    shutil.copytree(root / "notebooks/classroom/source", course / "source")
    shutil.copy(root / "notebooks/classroom/nbgrader_config.py", course)

    def path(stage):
        return course / stage / sheet / f"{sheet}.ipynb"

    def cells(stage):
        return {cell.id: cell for cell in nbformat.read(path(stage), 4).cells}

    nbgrader(course, "generate_assignment", sheet)
    source, released = cells("source"), cells("release")
    assert "HIDDEN" not in path("release").read_text()
    for name in exercises:
        assert released[name].source.startswith("assert false")
        assert not re.search(r"Cg\(|smallest_|monolith\(", released[f"{name}-check"].source)

    right = {name: source[name].source for name in exercises}
    wrong = {name: answer for name, (answer, _) in exercises.items()}
    students = {
        "right": (9, right),
        "other_forms": (9, OTHER_FORMS),
        "scratch": (9, {name: SCRATCH + answer for name, answer in right.items()}),
        "wrong": (0, wrong),
        "near_misses": (0, NEAR_MISSES),
        "rebinding": (0, {name: answer + REBINDING for name, answer in wrong.items()}),
    }
    for student, (_, written) in students.items():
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
    assert marks == {student: expected for student, (expected, _) in students.items()}

    for student in ("wrong", "near_misses", "rebinding"):
        marked = cells(f"autograded/{student}")
        for name, (_, advice) in exercises.items():
            (error,) = marked[f"{name}-check"].outputs
            assert error.ename == "AssertionError", error.evalue
            assert student == "near_misses" or advice in error.evalue
