"""Runs Congrua beside its peers, checks that they agree, and prints the tables in Markdown."""

import argparse
import math
import os
import re
import statistics
import sys
import tempfile
from pathlib import Path

from cases import GROWTH, SUMMARISED, TABLES, Case, Peer
from programs import Programs, Run


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def megabytes(run: Run) -> str:
    """A process's peak starts at that of its parent, so a smaller one cannot be told."""
    return "< 20 MB" if run.megabytes < 20 else f"{run.megabytes:.0f} MB"


def times(ratio: float) -> str:
    return f"{float(f'{ratio:.3g}'):,.0f}×" if ratio >= 10 else f"{ratio:.2f}×"


def measure(case: Case, programs: Programs) -> Run:
    programs.prepare(case.setup)
    programs.write_structure(case.structure)
    return programs.congrua(case.code, "--threads", "2")


def side_by_side(case: Case, peer: Peer, programs: Programs) -> tuple[Run, Run]:
    """Of a few pairs of runs, that with the median ratio: the machine's speed may drift."""
    pairs = [(measure(case, programs), peer.run(programs))]
    for _ in range(2 if pairs[0][1].seconds < 8 and not pairs[0][1].is_stopped else 0):
        pairs.append((measure(case, programs), peer.run(programs)))
    return sorted(pairs, key=lambda pair: pair[1].seconds / pair[0].seconds)[len(pairs) // 2]


def agree(ours: str, theirs: str) -> bool:
    """nauty gives a large order to twelve digits only."""
    return ours == theirs or ("e" in theirs and math.isclose(int(ours), float(theirs)))


def compare(case: Case, programs: Programs, with_peers: bool) -> tuple[float, str] | None:
    """Prints one row. If it has a ratio, it gives that, and "over " if the peer was stopped."""
    result, beside = None, ["", ""]
    if case.peer and with_peers and programs.has(case.peer.name):
        ours, theirs = side_by_side(case, case.peer, programs)
        if case.peer.answers and not theirs.is_stopped and not agree(ours.output, theirs.output):
            raise SystemExit(f"{case.name}: {ours.output}, but {case.peer.name}: {theirs.output}")
        ratio = theirs.seconds / ours.seconds
        over = "over " if theirs.is_stopped else ""
        name = theirs.program or case.peer.name
        memory = f", {megabytes(theirs)}" if case.peer.shows_memory else ""
        beside = [f"{name}, {over}{duration(theirs.seconds)}{memory}", over + times(ratio)]
        result = ratio, over
    else:
        ours = measure(case, programs)
    cost = [duration(ours.seconds), megabytes(ours)]
    answer = int(ours.output)
    row(case.name, f"{answer:,}" if answer < 10**12 else f"{answer:.3g}", *cost, *beside)
    return result


def grow(name: str, small: Case, large: Case, need: str, programs: Programs) -> None:
    before, after = measure(small, programs), measure(large, programs)
    seconds = f"{duration(before.seconds)} → {duration(after.seconds)}"
    memory = f"{megabytes(before)} → {megabytes(after)}"
    sizes = f"{small.name} → {large.name}"
    row(name, sizes, seconds, times(after.seconds / before.seconds), memory, need)


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for a table or a row")
    parser.add_argument("--no-peers", action="store_true", help="run Congrua alone")
    parser.add_argument("--gap", default="gap", help="the command that starts GAP")
    parser.add_argument("--mace4", default="mace4c", help="the command for isomorph-free Mace4")
    parser.add_argument(
        "--uacalc", default="", help="the Java class path of UACalc, as absolute paths"
    )
    parser.add_argument(
        "--python", default=sys.executable, help="a Python that has libsemigroups_pybind11"
    )
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    wanted = re.compile(arguments.only, re.IGNORECASE).search

    with tempfile.TemporaryDirectory() as folder:
        peers = arguments.gap, arguments.mace4, arguments.uacalc, arguments.python
        programs = Programs(arguments.build, Path(folder), *peers)
        print(f"{os.cpu_count()} cores; Congrua runs on two threads.")
        for title, cases in TABLES.items():
            if not (chosen := [case for case in cases if wanted(f"{title} {case.name}")]):
                continue
            heading(title, "work", "answer", "Congrua", "memory", "peer", "ratio")
            results = [compare(case, programs, not arguments.no_peers) for case in chosen]
            if title in SUMMARISED and len(found := list(filter(None, results))) == len(cases):
                ratios, over = [each[0] for each in found], max(each[1] for each in found)
                mean, median = statistics.geometric_mean(ratios), statistics.median(ratios)
                row("geometric mean", "", "", "", "", over + times(mean))
                row("median", "", "", "", "", over + times(median))
        if names := [name for name in GROWTH if wanted(f"Growth {name}")]:
            heading("Growth", "work", "size", "time", "factor", "memory", "the job grows")
            for name in names:
                grow(name, *GROWTH[name], programs)


if __name__ == "__main__":
    main()
