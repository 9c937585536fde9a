"""An excess gets an error, a long computation can be interrupted, and the session lives on."""

import json
import re
import time

import pytest
from jupyter_client.kernelspec import KernelSpecManager

from frontend import Kernel

TOO_LARGE = {
    "list(congruences(null_semigroup(20)))": "memory budget",
    "covers(Con(null_semigroup(20)))": "memory budget|limit",
    "list(subuniverses(left_zero_semigroup(40)))": "memory budget",
    "elements(Aut(null_semigroup(20)))": "memory budget",
    "End(null_semigroup(12))": "limit",
    "list([1..10^12])": "memory budget",
    "[n for n in [1..10^12] if n > 0]": "memory budget",
    "tally([1..10^12])": "memory budget",
    "distinct([1..10^12])": "memory budget",
    "print([1..10^12])": "limit of 64 MB",
    's := "x"; for n in [1..100] { s := s + s }': "limit of 64 MB",
    "2^(10^12)": "limit of 1048576 bits",
    "factorial(10^9)": "limit of 1048576 bits",
    "symmetric_group(4)^50": "limit is 65535",
    "cyclic_group(2)^14": "memory budget",
    "full_transformation_monoid(12)": "8916100448256 elements, and the limit is 4294967294",
    "full_transformation_monoid(9)": "memory budget",
    'presented_monoid("a, b | ab = ba")': "memory budget",
    "models(Semigroups, 5000)": "limit|memory budget",
    "[" * 100_000 + "]" * 100_000: "limit of 200",
    "-" * 100_000 + "1": "limit of 200",
    "f" + "(1)" * 100_000: "limit of 200",
    "theory { " + "f(" * 100_000 + "x" + ")" * 100_000 + " = x. }": "limit",
    "f := n -> f(n + 1); f(0)": "limit of 5000",
    "f := n -> count(m for m in [1, 2] if f(n) = 0); f(0)": "limit of 5000",
    "s := [1]; for n in [1..10^6] { s := (x for x in s) }": "limit of 200",
    'load("huge.ua")': "limit",
    "f := n -> { for k in [n] { if true { return f(k + 1) } } }; f(0)": "limit of 5000",
    "(() -> { xs := []; while true { xs := xs + [[0]] } })()": "memory budget",
    "(() -> { s := set(); for n in [1..10^12] { s := union(s, [[n]]) } })()": "memory budget",
    "check { xs := [1..10^12]; xs[1] := 0 }": "memory budget",
    "check { xs := []; while true { xs := [xs] } }": "limit of 200",
    "set([1..10^12])": "memory budget",
    "union(set(), [1..10^12])": "memory budget",
    "list(subsets([1..99]))": "memory budget",
    "tuples([1], 10^12)": "memory budget",
    "max(...[1..10^12])": "memory budget",
}

HUGE_FILE = """<algebra><basicAlgebra><cardinality>4000000000</cardinality><operations><op>
<opSymbol><opName>f</opName><arity>2</arity></opSymbol><opTable><intArray><row>0</row></intArray>
</opTable></op></operations></basicAlgebra></algebra>"""

ENDLESS = [
    "while true { }",
    "(() -> { n := 0; while n >= 0 { n := n + 1 } })()",
    "count(t for t in tuples([1..9], 40) if false)",
    "count(c for c in congruences(null_semigroup(20)) if false)",
    "count(S for S in subuniverses(left_zero_semigroup(50)) if false)",
    "count(f for f in endomorphisms(null_semigroup(20)) if false)",
    "count(f for f in automorphisms(null_semigroup(20)) if false)",
    "count(models(Semigroups, 10))",
    "up_to_isomorphism(cyclic_group(8) for n in [1..10^12])",
    "for n in [1..10^15] { }",
    "sum([1..10^15])",
    "xs := [0]; for n in [1..100] { xs := [xs, xs] }; xs = xs",
    "f := n -> if n = 0 then 0 else f(n - 1) + f(n - 1); f(100)",
]


@pytest.fixture(scope="module")
def confined(binary, kernelspec, tmp_path_factory):
    """One kernel for all the cases, under `ulimit -v` of about a gigabyte."""
    folder = tmp_path_factory.mktemp("confined")
    (folder / "huge.ua").write_text(HUGE_FILE)
    spec = folder / "kernels/congrua"
    spec.mkdir(parents=True)
    script = 'ulimit -v 1000000; exec "$0" kernel -f "$1"'
    argv = ["sh", "-c", script, str(binary), "{connection_file}"]
    (spec / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "Congrua"}))
    specs = KernelSpecManager(kernel_dirs=[str(spec.parent)])
    with Kernel(folder, kernel_spec_manager=specs) as kernel:
        kernel.client.run("kept := 42")
        yield kernel.client


@pytest.mark.parametrize("code", TOO_LARGE, ids=lambda code: code[:50])
def test_an_excess_is_an_error_that_names_the_limit(confined, code):
    reply = confined.run(code, stop_on_error=False).reply
    assert reply["status"] == "error"
    assert re.search(TOO_LARGE[code], reply["evalue"])
    assert len("".join(reply["traceback"])) < 5000
    assert confined.run("s := 0; kept + size(Con(cyclic_group(6)))").result == "46"


def test_the_budget_can_be_set_and_a_full_session_emptied(kernelspec, tmp_path):
    with Kernel(tmp_path, env={"CONGRUA_MEMORY": "100M"}) as kernel:
        fill = "xs := []; for n in [1..1000] { xs := xs + [list([1..10^5])] }"
        assert "the memory budget is 100.0 MB" in kernel.client.run(fill).reply["evalue"]
        assert kernel.client.run("xs := 0; count(list([1..10^6]))").result == "1000000"


def test_endless_output_is_cut_off(client):
    reply = client.run("for n in [1..10^9] { n }").reply
    assert "past the limit of 10000 values" in reply["evalue"]


def interrupt(kernel, code, after):
    request = kernel.client.begin(code)
    time.sleep(after)
    kernel.manager.interrupt_kernel()
    return kernel.client.reply(request)


@pytest.mark.parametrize("code", ENDLESS, ids=lambda code: code[:50])
def test_an_interrupt_ends_it_and_keeps_the_bindings(kernel, code):
    kernel.client.run("kept := 42")
    assert interrupt(kernel, f"kept := 43; {code}", 0.2)["ename"] == "KeyboardInterrupt"
    assert kernel.client.run("kept").result == "43"


@pytest.mark.parametrize(
    ("algebra", "question", "answer"),
    [
        ("shuffled(full_transformation_monoid(5))", "size(Con(A))", 14),
        ("null_semigroup(10)", "count(covers(Con(A)))", 1146931),
        ("full_transformation_monoid(5)", "size(Aut(A))", 120),
        ("symmetric_group(6)", "size(Sub(A))", 1455),
    ],
)
def test_an_interrupt_leaves_nothing_half_made(kernel, algebra, question, answer):
    kernel.client.run(f"A := {algebra}")
    for after in (0.002, 0.01, 0.03):
        reply = interrupt(kernel, f"{question}; for n in [1..10^15] {{ }}", after)
        assert reply["ename"] == "KeyboardInterrupt"
    assert kernel.client.run(question).result == str(answer)


def test_old_results_give_way_to_new_work(kernelspec, tmp_path):
    with Kernel(tmp_path, env={"CONGRUA_MEMORY": "200M"}) as kernel:
        run = kernel.client.run
        run("6 * 7")
        for _ in range(8):
            assert run("list([1..2 * 10^6])").reply["status"] == "ok"
        assert run("[Out[1], count(_), count(Out[9])]").result == "[42, 2000000, 2000000]"
        assert "memory ran short" in run("Out[2]").reply["evalue"]
