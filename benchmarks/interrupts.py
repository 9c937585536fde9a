"""Interrupts each built-in that can run long, at several moments, and reports the slowest stops."""

import argparse
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import zmq
from jupyter_client.connect import write_connection_file

from latency import KEY, Client

MOMENTS = (0.02, 0.1, 0.3, 0.7, 1.5)

SETUP = """
big := shuffled(full_transformation_monoid(5) * cyclic_group(2))
noise := random_algebra(6000)
S7 := symmetric_group(7)
chain := chain_lattice(3000)
cube := boolean_lattice(12)
null := null_semigroup(30)
pointed := algebra([0..30], (x, y) -> if x = 1 then y else if y = 1 then x else 0)
tree := random_algebra(1500, [1])
unary := random_algebra(60000, [1, 1])
still := algebra([1..5000], x -> x)
web := graph([1..101], (x, y) -> x != y and (x^3 + y^3 + x * y) mod 101 < 25)
numbers := [n * 7919 mod 1000003 for n in [1..5000000]]
triples := [[n, n mod 7, n mod 11] for n in numbers]
middle := random_algebra(2500)
for kind in ["g", "ua", "csv", "json", "md", "tex", "out"] { save(middle, "middle." + kind) }
save(random_algebra(1000), "middle.xlsx")
save(string("xs := ", numbers), "numbers.cg")
lists := tables(middle)
"""

CELLS = """
size(free_algebra(pentagon_lattice(), 4))
size(free_algebra(symmetric_group(4), 3))
size(free_algebra(chain_lattice(2), 24))
algebra(free_algebra(diamond_lattice(3), 4))
size(Pol(alternating_group(5), 1))
semilattice_term(galois_field(7))
majority_term(random_algebra(12))
explain(variety(random_algebra(30)))
subdirectly_irreducibles(symmetric_group(3), 20)
commutator(top(Con(big)), top(Con(big)))
central_congruence(S7)
type_set(big)
type_set(noise)
size(Tol(chain_lattice(16)))
size(Con(big))
size(Con(noise))
size(Con(S7 * cyclic_group(2)))
size(Con(unary))
size(Con(still))
size(Con(pointed))
height(Con(tree))
coatoms(Con(null))
is_directly_indecomposable(tree)
size(Con(chain))
Con(null)
Con(still)
count(covers(Con(null_semigroup(12))))
principal_congruences(null_semigroup(1500))
is_simple(random_algebra(12000, seed: 1))
is_monolithic(shuffled(big))
Cg(noise, 1, 2)
explain(Cg(noise, 1, 2), 3, 4)
noise / bottom(Con(noise))
is_congruence(noise, [[1]])
is_modular(Con(rectangular_band(30, 30)))
is_distributive(Con(chain_lattice(22)))
is_distributive(cube)
explain(partition_lattice(8))
height(chain)
algebra(Con(null_semigroup(8)))
count(factor_pairs(cyclic_group(2) ^ 9))
direct_factors(cyclic_group(2) ^ 12)
subdirect_factors(chain)
size(Aut(noise))
size(Aut(big))
size(Aut(cyclic_group(2) ^ 13))
size(Aut(still))
size(Aut(unary))
structure(Aut(left_zero_semigroup(300)))
structure(S7)
stabiliser(Aut(left_zero_semigroup(400)), [1, 3..399])
size(Group(permutation([[1..3000]]), (1,2)))
count(endomorphisms(chain_lattice(400)))
first(epimorphisms(chain_lattice(1000), chain_lattice(500)))
exists(divisors(chain_lattice(16) ^ 2, chain_lattice(32)))
count(endomorphisms(big))
count(epimorphisms(unary, unary))
End(null_semigroup(6))
is_isomorphic(noise, shuffled(noise))
canonical_form(big)
invariants(noise)
explain(big, opposite(big))
Sg(noise, [1, 2])
count(subuniverses(big))
count(subuniverses(big, up_to: "automorphism"))
size(Sub(S7))
height(Sub(full_transformation_monoid(4)))
meet_irreducibles(Sub(boolean_lattice(9)))
smallest_generating_set(big)
count(divisors(big, null_semigroup(5)))
holds(big, Semigroups)
holds(S7, Groups)
count(models(Semigroups, 9))
first(models(Lattices, 64))
first(models(Quandles + "(x * y) * (z * u) = (x * z) * (y * u)", 40))
smallest_counterexample(Groups + "x * x = e", "x * y = y * x", 64)
follows("x = x * ((y * z) * (x * z))", "x * x = (x * (y * x)) * x")
follows(Rings + "x^7 = x", "x * y = y * x")
independence(RelationAlgebras)
implications(["f(g(x)) = x", "g(f(x)) = x"], effort: 100000)
find_model(Quasigroups + "x * x = x. (x * y) * (y * x) = y.", 14)
count(models("((x * y) * z) * (x * ((x * z) * x)) = z", 32))
count(models(Posets, 13))
count(models(ResiduatedLattices, extending: chain_lattice(12)))
count(homomorphisms(web, graph([1..6], (x, y) -> x != y)))
core(web)
size(Aut(web * web))
exists(polymorphisms(web, "f(x, y) = f(y, x)"))
exists(polymorphisms(poset(chain_lattice(8)), "f(x, y, z, u, w) = f(y, z, u, w, x)"))
size(downsets(poset(boolean_lattice(6))))
size(macneille_completion(poset([1..60], (x, y) -> x = y or (x <= 30 < y and y != x + 30))))
width(poset(cube))
is_semidistributive(cube)
jones_monoid(13)
full_transformation_monoid(8)
count(d_classes(full_transformation_monoid(7)))
size(Con(partition_monoid(5)))
count(right_congruences(full_transformation_monoid(4)))
count(left_congruences(full_transformation_monoid(6), 30))
presented_monoid("a, b | ab = ba")
syntactic_monoid("(a|b)*a(a|b){13}")
conjugacy_classes(S7)
Mlt(chein_loop(S7))
describe(noise)
galois_field(16384)
integers_mod(30000)
partition_lattice(9)
conjugation_quandle(S7)
Semigroup([2, 3, 4, 5, 6, 1], [1, 1, 3, 4, 5, 6])
integers_mod(150) ^ 2
opposite(noise)
shuffled(noise)
algebra([0..9999], (x, y) -> x)
tables(noise)
from_cream(lists)
CreamAllCongruences(pointed)
CreamAutomorphisms(null_semigroup(11))
hasse(Con(null_semigroup(7)))
hasse(Con(chain_lattice(11)))
hasse(Sub(symmetric_group(6)), colour: "orbits")
save(hasse(Sub(symmetric_group(6))), "large.png")
graph(random_algebra(500, [1]))
chain
sorted(numbers)
tally(numbers)
distinct(numbers)
sorted(triples)
tally(triples)
distinct(triples)
set(triples)
list(set(numbers))
union(set(), triples)
dict([t, 1] for t in triples)
count(X for X in subsets([1..40]) if false)
check { s := set(); for n in [1..10^9] { s := union(s, [[n]]) } }
check { xs := []; while true { xs := xs + [[0]] } }
string(numbers)
factorial(65535) * 1 / factorial(30000)
is_prime(2 ^ 61 - 1)
include("numbers.cg")
save(noise, "noise.g")
save(noise, "noise.csv")
save(random_algebra(2000), "noise.xlsx")
load("middle.g")
load("middle.ua")
load("middle.csv")
load("middle.json")
load("middle.md")
load("middle.tex")
load("middle.out")
load("middle.xlsx")
"""


def slowest_stop(client: Client, kernel: subprocess.Popen[bytes], cell: str) -> float:
    """In milliseconds; 0 if the cell always ended before its interrupt."""
    worst = 0.0
    for moment in MOMENTS:
        client.send("shell", "execute_request", code=cell)
        if client.sockets["shell"].poll(int(moment * 1000)):
            reply = client.sockets["shell"].recv_multipart()[-1]
            if b'"error"' in reply:
                print(f"{cell} failed: {reply[:200]!r}")
            break
        start = time.perf_counter()
        kernel.send_signal(signal.SIGINT)
        client.receive("shell")
        worst = max(worst, (time.perf_counter() - start) * 1000)
        time.sleep(0.05)
    time.sleep(0.05)
    return worst


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for the cells to run")
    parser.add_argument("--binary", type=Path, default=Path("target/release/congrua"))
    arguments = parser.parse_args()
    cells = [cell for cell in CELLS.strip().splitlines() if re.search(arguments.only, cell)]

    with tempfile.TemporaryDirectory() as folder:
        file, ports = write_connection_file(f"{folder}/kernel.json", ip="127.0.0.1", key=KEY)
        context: zmq.Context[zmq.Socket[bytes]] = zmq.Context()
        client = Client(context, dict(ports))
        command = [arguments.binary.resolve(), "kernel", "-f", file]
        with subprocess.Popen(command, cwd=folder) as kernel:
            try:
                client.send("shell", "execute_request", code=SETUP)
                client.receive("shell")
                print("| cell | slowest stop, ms |\n|---|---|")
                for cell in cells:
                    print(f"| `{cell}` | {slowest_stop(client, kernel, cell):.0f} |", flush=True)
            finally:
                kernel.terminate()
                context.destroy(linger=0)


if __name__ == "__main__":
    main()
