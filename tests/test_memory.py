"""The memory budget bounds the resident memory of the process, as Linux reports it."""

import platform
import re
from pathlib import Path

import pytest

from frontend import Kernel

pytestmark = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs Linux and glibc")

BUDGET = 100_000_000
# Each takes over half of the budget.
LISTS = "xs := [[i] for i in [1..600000]]"
TABLE = "size(cyclic_group(6200))"
# One small block survives in every page, so no page can be given back.
SURVIVORS = f"{LISTS}; kept := [xs[20 * i] for i in [1..30000]]; xs := 0"

FITTING = {
    "lists": f"{LISTS}; xs := 0; {TABLE}",
    "strings": f"xs := [string(i, i, i) for i in [1..800000]]; xs := 0; {TABLE}",
    "a set": f"xs := set([i, -i] for i in [1..150000]); xs := 0; {TABLE}",
    "a dictionary": f"xs := dict(); for i in [1..200000] {{ xs[i] := [i] }}; xs := 0; {TABLE}",
    "inside a function": f"(() -> {{ {LISTS}; xs := 0; {TABLE} }})()",
    "a growing list": f"{LISTS}; xs := []; for i in [1..2 * 10^6] {{ xs := xs + [i] }}; 6200",
    "small blocks among survivors": f"{SURVIVORS}; xs := [[i] for i in [1..200000]]; 6200",
}


def peak(kernel):
    status = Path(f"/proc/{kernel.process.pid}/status").read_text()
    return 1024 * int(re.search(r"VmHWM:\s*(\d+) kB", status)[1])


@pytest.fixture(params=["1", "2"], ids=["one thread", "two threads"])
def small(request, kernelspec, tmp_path):
    settings = {"CONGRUA_MEMORY": str(BUDGET), "CONGRUA_THREADS": request.param}
    with Kernel(tmp_path, env=settings) as kernel:
        yield kernel


@pytest.mark.parametrize("garbage", FITTING)
def test_freed_memory_makes_room(small, garbage):
    assert small.client.run(FITTING[garbage]).result == "6200"
    assert BUDGET / 2 < peak(small) < 1.1 * BUDGET


def test_pages_that_survivors_pin_count_until_those_are_freed(small):
    assert "memory budget" in small.client.run(f"{SURVIVORS}; {TABLE}").reply["evalue"]
    assert small.client.run(f"kept := 0; {TABLE}").result == "6200"
    assert peak(small) < 1.1 * BUDGET


@pytest.mark.parametrize(
    "code",
    [
        "[[i] for i in [1..10^9]]",
        "set([i, -i] for i in [1..10^9])",
        "xs := []; while true { xs := [[0]] + xs }",
        'xs := "x"; while true { xs := xs + xs }',
        'xs := "x"; while true { xs := string("(", xs, xs, ")") }',
        "list(congruences(null_semigroup(20)))",
    ],
)
def test_an_excess_is_stopped_in_time(small, code):
    assert "memory budget" in small.client.run(code).reply["evalue"]
    assert small.client.run(f"xs := 0; {TABLE}").result == "6200"
    assert peak(small) < 1.1 * BUDGET
