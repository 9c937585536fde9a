"""Asks every built-in that takes an algebra about every kind of algebra, and lists what is slow.

Each question runs in a process of its own, on a shuffled copy that is read from a file.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from structures import GRAPHS, QUASIGROUPS, write

# Each kind has a small algebra `B` for the questions about two, and a theory `T`.
KINDS: dict[tuple[str, str], list[str]] = {
    ("quaternion_group(8)", "Groups"): [
        "cyclic_group(500)",
        "cyclic_group(2)^8",
        "cyclic_group(4)^2 * cyclic_group(3)^3",
        "cyclic_group(9)^2 * cyclic_group(3) * cyclic_group(2)",
        "small_group(27, 3) * cyclic_group(3)^2",
        "dihedral_group(500)",
        "quaternion_group(256)",
        "symmetric_group(5) * cyclic_group(2)^2",
        "alternating_group(6)",
        "general_linear_group(2, 5)",
        "special_linear_group(2, 7)",
        "small_group(64, 200) * symmetric_group(3)",
    ],
    ("rectangular_band(2, 3)", "InverseSemigroups"): [
        "full_transformation_monoid(4)",
        "partial_transformation_monoid(3) * cyclic_group(7)",
        "symmetric_inverse_monoid(4)",
        "order_preserving_monoid(6)",
        "partition_monoid(3)",
        "planar_partition_monoid(3)",
        "brauer_monoid(4)",
        "partial_brauer_monoid(3)",
        "jones_monoid(7)",
        "motzkin_monoid(4)",
        "full_pbr_monoid(1)^2",
        "gossip_monoid(4)",
        "full_boolean_mat_monoid(2) * symmetric_group(4)",
        "full_matrix_monoid(2, 4)",
        "null_semigroup(400)",
        "left_zero_semigroup(400)",
        "right_zero_semigroup(20) * null_semigroup(20)",
        "rectangular_band(20, 25)",
        "monogenic_semigroup(260, 240)",
    ],
    ("integers_mod(4)", "CommutativeRings"): [
        "integers_mod(480)",
        "galois_field(256)",
        "galois_field(2)^8",
    ],
    ("pentagon_lattice()", "ModularLattices"): [
        "chain_lattice(500)",
        "chain_lattice(5)^3 * chain_lattice(4)",
        "boolean_lattice(8)",
        "diamond_lattice(498)",
        "divisor_lattice(720720)",
        "partition_lattice(6)",
        "pentagon_lattice()^3",
    ],
    ("boolean_algebra(3)", "BooleanAlgebras"): ["boolean_algebra(8)"],
    ("dihedral_quandle(6)", "Quandles"): [
        "dihedral_quandle(500)",
        "dihedral_quandle(3)^5",
        "conjugation_quandle(symmetric_group(5))",
        "conjugation_quandle(dihedral_group(8) * cyclic_group(3))",
    ],
    ("random_algebra(4)", "Quasigroups"): ["random_algebra(500)"],
    ("random_algebra(12, [1])", 'theory("f(f(x)) = f(x)")'): [
        "random_algebra(500, [1])",
        "random_algebra(20, [1]) * random_algebra(25, [1])",
    ],
    ("random_algebra(4, [1, 1])", 'theory("f(f(x)) = f(x)")'): ["random_algebra(500, [1, 1])"],
    ("random_algebra(3, [3])", 'theory("t(x, x, y) = y")'): ["random_algebra(60, [3])"],
}

# `x`, `y` and `z` are elements, `theta` is `Cg(A, x, y)`, and `S` is `Sg(A, [x, y])`.
LATTICE_QUESTIONS = [
    *(f"{name}(L)" for name in ["size", "bottom", "top", "height", "is_distributive"]),
    *(f"{name}(L)" for name in ["is_modular", "explain", "hasse", "explore"]),
    *(f"count({name}(L))" for name in ["atoms", "coatoms", "covers"]),
    *(f"count({name}_irreducibles(L))" for name in ["join", "meet"]),
    *(f"count({name}_covers(L, node))" for name in ["upper", "lower"]),
    *(f"{name}(L, node, top(L))" for name in ["join", "meet", "is_below"]),
    "size(interval(L, node, node))",
    "[size(poset(L)), width(L), is_complemented(L), complements(L, node)]",
    *(f"is_{side}semidistributive(L)" for side in ["", "meet_", "join_"]),
]
QUESTIONS = [
    "[signature(A), elements(A), tables(A), operation(A, 1), reduct(A, 1)]",
    '[opposite(A), relabel(A), shuffled(A), expansion(A, "g", a -> a)]',
    'rename(A, [string("g", i) for i in [1..count(signature(A))]])',
    "apply(A, 1, x, y)",
    *(f"{name}(A)" for name in ["structure", "is_abelian", "conjugation_quandle"]),
    "[congruence(A, blocks(theta)), is_congruence(A, [[x, y]]), quotient(A, blocks(theta))]",
    "[explain(A, [[x, y]]), explain(theta, x, y)]",
    "if size(A) <= 100 then group_id(A) else 0",
    "[order(A), order(A, y), generators(A), centre(A), centraliser(A, y), centralizer(A, S)]",
    "[normaliser(A, S), normalizer(A, S), is_normal(A, S), count(cosets(A, S))]",
    "[count(conjugacy_classes(A)), count(sylow_subgroups(A, 2)), A / derived_subgroup(A)]",
    "first(normal_subgroups(A))",
    *(f"count({name}_classes(A))" for name in "rlhd"),
    "[count(idempotents(A)), count(maximal_subgroups(A))]",
    "[is_regular(A), is_inverse(A), is_aperiodic(A)]",
    "[first(ideals(A)), rees_congruence(A, ideal(A, y))]",
    "[first(left_congruences(A)), take(right_congruences(A, 3), 10)]",
    "egg_box(A)",
    "[rees_matrix_semigroup(A, [[x, y]]), rees_zero_matrix_semigroup(A, [[x, y]])]",
    "[left_translation(A, y), right_translation(A, y), nucleus(A)]",
    "[left_nucleus(A), middle_nucleus(A), right_nucleus(A)]",
    *(f"size({name}(A))" for name in ["Mlt", "Inn"]),
    "is_connected(A)",
    "[is_isotopic(A, shuffled(A)), isotopy(A, opposite(A))]",
    "[chein_loop(A), alexander_quandle(A, a -> a)]",
    "describe(A)",
    "count(principal_congruences(A))",
    "first(congruences(A))",
    *(f"{name}(A)" for name in ["is_simple", "is_monolithic", "monolith"]),
    "is_directly_indecomposable(A)",
    *(f"count({name}(A))" for name in ["factor_pairs", "direct_factors", "subdirect_factors"]),
    *(re.sub(r"\bnode\b", "theta", re.sub(r"\bL\b", "Con(A)", q)) for q in LATTICE_QUESTIONS),
    *(re.sub(r"\bnode\b", "S", re.sub(r"\bL\b", "Sub(A)", q)) for q in LATTICE_QUESTIONS),
    "[is_subuniverse(A, [x, y]), explain(A, [x, y]), subalgebra(A, S)]",
    "first(subuniverses(A))",
    'count(subuniverses(A, up_to: "automorphism"))',
    "smallest_generating_set(A)",
    "exists(divisors(A, B))",
    "[order(Aut(A)), generators(Aut(A)), is_rigid(A), first(automorphisms(A))]",
    "structure(Aut(A))",
    "[orbits(Aut(A)), orbit(Aut(A), x), is_transitive(Aut(A)), is_abelian(Aut(A))]",
    "[stabiliser(Aut(A), x, y), stabilizer(Aut(A), [x, y, z])]",
    "canonical_form(A)",
    "is_isomorphic(A, shuffled(A))",
    "first(isomorphisms(A, opposite(A)))",
    "explain(A, opposite(A))",
    "[invariants(A), is_homomorphism(map(A, a -> a))]",
    "take(endomorphisms(A), 10)",
    "count(endomorphisms(A))",
    "size(End(A))",
    "count(homomorphisms(A, B))",
    "count(homomorphisms(B, A))",
    "exists(monomorphisms(B, A))",
    "count(monomorphisms(B, A))",
    "exists(epimorphisms(A, B))",
    "exists(embeddings(B, A))",
    "size(core(A))",
    "first(polymorphisms(A, 1))",
    '[relation(expansion(A, "R", (a, b) -> a = b)), pairs(expansion(A, "R", [[x, y]]))]',
    "[size(dual(A)), size(downsets(poset(A, join_irreducibles(A))))]",
    "exists(monomorphisms(subalgebra(A, Sg(A, [x, y, z])), A))",
    *(f"{name}(A, T)" for name in ["holds", "counterexample"]),
    '[evaluate(A, "x", x: x), term(A, "x")]',
    "size(subpower(A, [[x, y], [y, z]]))",
    "[size(free_algebra(A, 1)), count(Clo(A, 1))]",
    "count(Pol(A, 1))",
    "term_of(A, a -> x)",
    "[B in variety(A), A in variety(B), separating_identity(B, A)]",
    "[B in quasivariety(A), A in quasivariety(B)]",
    "explain(variety(A))",
    *(f"is_congruence_{law}(variety(A))" for law in ["permutable", "distributive", "modular"]),
    "omitted_types(A)",
    *(f"{name}_term(A)" for name in ["maltsev", "majority", "minority", "pixley", "taylor"]),
    *(f"{name}_term(A)" for name in ["semilattice", "difference"]),
    *(f"{name}_term(A, 3)" for name in ["weak_near_unanimity", "edge", "cyclic"]),
    "near_unanimity_term(A, 4)",
    *(f"{name}_terms(A)" for name in ["jonsson", "gumm", "hagemann_mitschke"]),
    *(f"{name}_semidistributive_terms(A)" for name in ["meet", "join"]),
    'find_terms(A, "p(x, x) = x. p(x, y) = p(y, x).")',
    "cube_term_blocker(A)",
    *(f"{name}(A)" for name in ["is_primal", "type_set", "central_congruence"]),
    "[is_nilpotent(A), is_solvable(A), derived_series(A), lower_central_series(A)]",
    "upper_central_series(A)",
    "[Tg(A, x, y), theta * theta]",
    "is_permutable(Con(A))",
    "size(Tol(A))",
    "cayley_table(A)",
    "graph(A)",
    'save(A, "copy.json")',
]


def script(question: str) -> str:
    """The question, after the definitions that it needs."""
    names = {"theta": "Cg(A, x, y)", "S": "Sg(A, [x, y])"}
    lines = ['A := load("A.json"); include("kind.cg")']
    lines += [f"{name} := elements(A)[{place}]" for place, name in enumerate("xyz", 1)]
    lines += [
        f"{name} := {code}" for name, code in names.items() if re.search(rf"\b{name}\b", question)
    ]
    return "\n".join([*lines, question])


def algebras() -> list[tuple[str, tuple[str, str]]]:
    """The code of each or its name among the structures, and its kind."""
    triangle = ("algebra([1..4], (x, y) -> if x = y or y = 4 then 4 else x)", "Semigroups")
    return [
        *((code, kind) for kind, codes in KINDS.items() for code in codes),
        *((name, triangle) for name in GRAPHS),
        *((name, ("dihedral_quandle(3)^2", "Quasigroups")) for name in QUASIGROUPS),
    ]


def run(command: list[str], folder: str, limit: float) -> tuple[float, str | None]:
    """The seconds that it took, and its error if it gave one. A crash ends the sweep."""
    start = time.perf_counter()
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return float("inf"), None
    if done.returncode not in (0, 1):
        raise SystemExit(f"{command[-1]}\nended with {done.returncode}:\n{done.stderr}")
    return time.perf_counter() - start, done.stderr if done.returncode else None


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run sweep", description=__doc__)
    parser.add_argument("--algebras", default="", help="a pattern for the algebras")
    parser.add_argument("--questions", default="", help="a pattern for the questions")
    parser.add_argument("--limit", type=float, default=1, help="the seconds to wait (default 1)")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    congrua = [str(arguments.build.resolve() / "congrua"), "run", "--threads", "2", "-e"]
    questions = [each for each in QUESTIONS if re.search(arguments.questions, each)]
    chosen = [each for each in algebras() if re.search(arguments.algebras, each[0])]
    slow: dict[str, list[str]] = defaultdict(list)
    errors: dict[str, list[str]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for name, (partner, theory) in chosen:
            print(name, file=sys.stderr)
            code = name
            if name in GRAPHS | QUASIGROUPS:
                write(name, Path(folder))
                code = 'load("A.g")'
            saving = f'save(relabel(shuffled({code}, seed: 1)), "A.json")'
            subprocess.run([*congrua, saving], cwd=folder, check=True, stdout=subprocess.DEVNULL)
            Path(folder, "kind.cg").write_text(f"B := {partner}; T := {theory}")
            for question in questions:
                seconds, error = run([*congrua, script(question)], folder, arguments.limit)
                errors[question] += [error] if error else []
                if seconds > 1:
                    took = f" ({seconds:.1f} s)" if seconds <= arguments.limit else ""
                    slow[question].append(f"{name}{took}")
    total = sum(map(len, slow.values()))
    print(f"{len(questions)} questions on {len(chosen)} algebras: {total} take over a second.")
    for question in filter(slow.get, questions):
        print(f"\n{question}, on {len(slow[question])}: " + "; ".join(slow[question]))
    for question in questions:
        if len(errors[question]) == len(chosen):
            print(f"\n{question} was refused on every algebra:\n{errors[question][0]}")


if __name__ == "__main__":
    main()
