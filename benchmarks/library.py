"""What `import congrua` and the wheel's command cost beyond the work. Run it where the wheel is."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import congrua
from compare import duration, heading, row


def median(work: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def command(program: Path) -> float:
    line = [str(program), "run", "-e", "1 + 1"]
    return median(lambda: subprocess.run(line, check=True, capture_output=True), 101)


def main() -> None:
    group, semigroups = congrua.symmetric_group(3), congrua.models(congrua.Semigroups, 6)
    element = group[1]
    heading("Python", "work", "time")
    for name, seconds in {
        "a call of `size`": median(lambda: congrua.size(group), 10_001),
        "a product of two elements": median(lambda: element * element, 10_001),
        "a table of 10,000 entries from a Python function": median(
            lambda: congrua.algebra(range(100), lambda x, y: x * y % 100), 11
        ),
        "a `for` over the 28,634 semigroups of order 6": median(lambda: list(semigroups), 5),
        "`congrua run -e '1 + 1'` from the wheel": command(Path(sys.prefix, "bin/congrua")),
        "the same from the binary": command(Path(__file__).parent / "../target/release/congrua"),
    }.items():
        row(name, duration(seconds))


if __name__ == "__main__":
    main()
