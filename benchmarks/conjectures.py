"""Measures proofs beside E, hard counterexamples, other wordings, and all laws of magmas."""

import argparse
import json
import re
import shutil
import statistics
import tempfile
from pathlib import Path

from compare import duration, heading, megabytes, row, times
from laws import laws
from programs import Programs, Run
from wordings import WORDINGS

# The seconds after which a proof or a count is stopped, and a search for a counterexample.
LIMIT = 30
REFUTING_LIMIT = 10

SUM = "x + y = y + x. (x + y) + z = x + (y + z)."
THEOREMS = {
    "De Morgan's law": ("BooleanAlgebras", "(x v y)' = x' ^ y'"),
    "Boolean rings commute": ("BooleanRings", "x * y = y * x"),
    "groups of exponent 3 are 2-Engel": (
        "Groups + \"x^3 = e. c(x, y) = x * y * x' * y'.\"",
        "c(c(x, y), y) = e",
    ),
    "the left Moufang law": ("MoufangLoops", "z * (x * (z * y)) = ((z * x) * z) * y"),
    "the median law makes a lattice distributive": (
        'Lattices + "(x ^ y) v (y ^ z) v (z ^ x) = (x v y) ^ (y v z) ^ (z v x)"',
        "x ^ (y v z) = (x ^ y) v (x ^ z)",
    ),
    "residuals keep meets": ("ResiduatedLattices", r"x \ (y ^ z) = (x \ y) ^ (x \ z)"),
    "Huntington's law gives Robbins's": (
        json.dumps(f"{SUM} (x' + y)' + (x' + y')' = x."),
        "((x + y)' + (x + y')')' = x",
    ),
    "Wolfram's axiom gives commutativity": (
        '"((x * y) * z) * (x * ((x * z) * x)) = z"',
        "x * y = y * x",
    ),
    "a Robbins algebra with an idempotent is Boolean": (
        json.dumps(f"{SUM} ((x + y)' + (x + y')')' = x. c + c = c."),
        "(x' + y)' + (x' + y')' = x",
    ),
    "rings with x³ = x commute": ('Rings + "x^3 = x"', "x * y = y * x"),
}


def within(seconds: int, code: str, programs: Programs) -> Run:
    """The output is empty if the time ran out."""
    command = [str(programs.build / "congrua"), "run", "--threads", "2", "-e", code]
    run = programs.median(["timeout", str(seconds), *command])
    return Run("" if run.seconds >= seconds else run.output.split()[-1], run.seconds, run.megabytes)


def timed(run: Run) -> str:
    return duration(run.seconds) if run.output else f"over {LIMIT} s"


def prove(setup: str, arguments: str, programs: Programs) -> tuple[Run, Run]:
    """Congrua, and E on the file that Congrua saves."""
    theory, conjecture = arguments.rsplit(', "', 1)
    programs.prepare(f'{setup}\nsave({theory}, "problem.p", conjecture: "{conjecture})')
    ours = within(LIMIT, f"{setup}\nprint(follows({arguments}))", programs)
    theirs = Run("", 0, 0)
    if shutil.which("eprover"):
        command = ["timeout", str(LIMIT), "eprover", "--auto", "--silent", "problem.p"]
        theirs = programs.median(command)
        theirs = Run("true" if "status Theorem" in theirs.output else "", theirs.seconds, 0)
    if ours.output == "false":
        raise SystemExit(f"a theorem is refuted: {arguments}")
    return ours, theirs


def proofs(suite: Path | None, programs: Programs) -> None:
    heading("Proofs", "theorem", "Congrua", "E")
    if suite:
        cases = map(json.loads, suite.read_text().splitlines())
        pairs = [
            prove(case["setup"], question.removeprefix("follows(")[:-1], programs)
            for case in cases
            for question, answer in case["expect"].items()
            if answer is True
        ]
        columns = []
        for runs in zip(*pairs, strict=True):
            total, proved = sum(run.seconds for run in runs), sum(bool(run.output) for run in runs)
            median = statistics.median(run.seconds for run in runs)
            columns.append(f"{proved} in {duration(total)}; median {duration(median)}")
        row(f"{len(pairs)} true implications", *columns)
    for name, (theory, conjecture) in THEOREMS.items():
        ours, theirs = prove("", f"{theory}, {json.dumps(conjecture)}", programs)
        row(name, timed(ours), timed(theirs) if theirs.seconds else "")


def counterexamples(pairs: Path, programs: Programs) -> None:
    heading("Hard counterexamples", "known size", "law", "does not imply", "size found", "time")
    lines, found = [line.split("\t") for line in pairs.read_text().splitlines()[1:]], 0
    for size, law, other in lines:
        run = within(REFUTING_LIMIT, f'size(counterexample("{law}", "{other}"))', programs)
        row(size, law, other, run.output, duration(run.seconds) if run.output else "")
        found += bool(run.output)
    print(f"\n{found} of {len(lines)} are refuted in {REFUTING_LIMIT} s each.")


def wordings(programs: Programs) -> None:
    heading("Wordings", "theory", "as named", "reworded", "slowest over quickest")
    for (name, size), others in WORDINGS.items():
        theories = [name, *map(json.dumps, others.values())]
        runs = [within(LIMIT, f"count(models({theory}, {size}))", programs) for theory in theories]
        if len(counts := {run.output for run in runs if run.output}) > 1:
            raise SystemExit(f"the wordings of {name} give {counts}")
        reworded = "; ".join(
            f"{how}, {timed(run)}" for how, run in zip(others, runs[1:], strict=True)
        )
        ratio = max(run.seconds for run in runs) / min(run.seconds for run in runs)
        over = "" if all(run.output for run in runs) else "over "
        row(f"`{name}`, {size}", timed(runs[0]), reworded, over + times(ratio))


def all_laws(programs: Programs) -> None:
    heading("All laws", "laws", "classes", "true", "false", "open", "settled", "time", "memory")
    (programs.folder / "laws.txt").write_text("\n".join(laws()))
    run = programs.congrua('print(implications(lines("laws.txt")))', "--threads", "2")
    numbers = [int(number) for number in re.findall(r"\d+", run.output)]
    settled = f"{1 - numbers[-1] / sum(numbers[2:]):.2%}"
    row(*(f"{number:,}" for number in numbers), settled, duration(run.seconds), megabytes(run))


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run conjectures", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for a table")
    parser.add_argument("--suite", type=Path, help="JSON lines of follows(...) and its answer")
    parser.add_argument("--hard", type=Path, help="a TSV file: a size, a law, and one not implied")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    wanted = re.compile(arguments.only, re.IGNORECASE).search
    with tempfile.TemporaryDirectory() as folder:
        programs = Programs(arguments.build, Path(folder), "", "", "", "")
        if wanted("Proofs"):
            proofs(arguments.suite, programs)
        if wanted("Hard counterexamples") and arguments.hard:
            counterexamples(arguments.hard, programs)
        if wanted("Wordings"):
            wordings(programs)
        if wanted("All laws"):
            all_laws(programs)


if __name__ == "__main__":
    main()
