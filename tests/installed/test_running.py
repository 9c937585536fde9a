"""Laziness, Python's own functions, threads, forks and Ctrl-C."""

import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import congrua
from congrua import Con, Semigroups, algebra, count, cyclic_group, models, size

ENDLESS = "count(x for x in [1..10^15] if x < 0)"


@pytest.fixture(autouse=True)
def _ctrl_c():
    """A shell's background job ignores it."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def test_a_sequence_is_lazy_and_can_be_read_again():
    assert [len(each) for each in itertools.islice(models(Semigroups, 9), 2)] == [9, 9]
    squares = congrua.run("(n ^ 2 for n in [1..3000])")
    assert list(squares) == list(squares) == [n * n for n in range(1, 3001)]
    assert not models(congrua.Fields, 6)


def test_an_error_in_a_sequence_comes_after_the_items_before_it():
    items = iter(congrua.run("(6 div (40 - n) for n in [1..50])"))
    assert len(list(itertools.islice(items, 39))) == 39
    with pytest.raises(congrua.Error, match="zero"):
        next(items)


def test_an_abandoned_iterator_ends_its_thread():
    count([])
    before = psutil.Process().num_threads()
    for _ in range(20):
        next(iter(models(Semigroups, 5)))
    deadline = time.monotonic() + 60
    while psutil.Process().num_threads() > before:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_python_iterator_is_read_only_as_far_as_needed():
    numbers = itertools.count()
    start = congrua.take(numbers, 3)
    assert list(start) == list(start) == [0, 1, 2]
    assert next(numbers) == 3


def test_a_generator_that_has_failed_does_not_seem_short():
    congrua.run("xs;;", xs=(1 // n for n in [1, 0, 1]))
    with pytest.raises(ZeroDivisionError):
        congrua.run("count(xs)")
    with pytest.raises(congrua.Error, match="has raised an exception"):
        congrua.run("count(xs)")


def test_a_function_is_an_operation_of_its_own_arity():
    ring = algebra(range(6), lambda x, y, n=6: (x + y) % n, lambda x: -x % 6, lambda x, y, z: x)
    assert [arity for _, arity in congrua.signature(ring)] == [2, 1, 3]
    assert congrua.reduct(ring, "*") == cyclic_group(6)


def test_a_function_is_a_filter_and_runs_on_the_calling_thread():
    threads = set()

    def is_monolithic(semigroup):
        threads.add(threading.get_ident())
        return len(congrua.atoms(Con(semigroup))[:]) == 1

    code = "count(S for S in models(Semigroups, 4) if keep(S))"
    assert congrua.run(code, keep=is_monolithic) == congrua.run(code, keep=congrua.is_monolithic)
    assert threads == {threading.get_ident()}


def test_a_functions_exception_is_raised_as_it_was():
    error = KeyError("mine")

    def fail(x, y):
        raise error

    with pytest.raises(KeyError) as raised:
        algebra(range(2), fail)
    assert raised.value is error
    assert size(cyclic_group(2)) == 2


def test_endless_recursion_through_python_is_an_error():
    def again(x):
        return congrua.sorted([1, 2], by=again)

    with pytest.raises((RecursionError, congrua.LimitError)):
        again(0)


def test_other_threads_run_during_a_long_call(tmp_path):
    """The call ends only once this thread has opened the gate."""
    gate, started = tmp_path / "gate.txt", threading.Event()
    gate.write_text("shut")
    code = 'start(); while lines(gate) = ["shut"] { }\n42'
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(congrua.run, code, start=started.set, gate=gate)
        started.wait()
        time.sleep(0.1)
        assert size(Con(cyclic_group(6))) == 4
        congrua.save("open", gate)
        assert answer.result(60) == 42


@pytest.mark.parametrize(
    "call",
    [
        lambda: congrua.run(f"kept := 7; {ENDLESS}"),
        lambda: count(models(Semigroups, 9)),
        lambda: next(iter(congrua.run("(x for x in [1..10^15] if x < 0)"))),
        lambda: count(itertools.count()),
        lambda: algebra(range(2), lambda x, y: time.sleep(600)),
    ],
)
def test_ctrl_c_stops_a_call(call):
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    assert size(Con(cyclic_group(6))) == 4


def test_bindings_survive_an_error():
    with pytest.raises(congrua.Error) as raised:
        congrua.run("survivor := 7\nCon(survivor)")
    assert "2 │ Con(survivor)" in raised.value.report
    assert congrua.run("survivor") == 7


def congruences(group):
    return size(Con(group)), count(models(Semigroups, 3))


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_computes_too():
    groups = [cyclic_group(n) for n in (4, 6, 7)]
    expected = list(map(congruences, groups))
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(congruences, groups).get(60) == expected


def test_the_memory_budget_holds():
    code = "import congrua\ntry: congrua.list(range(10**8))\nexcept MemoryError as e: print(e)"
    run = subprocess.run(
        [sys.executable, "-c", code], env={"CONGRUA_MEMORY": "50M"}, capture_output=True
    )
    assert run.stdout.startswith(b"the memory budget is 50.0 MB")


def test_the_command_is_ended_by_ctrl_c_and_registers_itself(tmp_path):
    command = Path(sys.prefix, "bin/congrua")
    code = f'print("started"); {ENDLESS}'
    with subprocess.Popen([command, "run", "-e", code], stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"started\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
    subprocess.run([command, "install", "--prefix", tmp_path], check=True)
    assert str(command) in (tmp_path / "share/jupyter/kernels/congrua/kernel.json").read_text()
