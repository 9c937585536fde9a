"""The work that is measured. Every input is made afresh, from a fixed seed."""

import random
from collections.abc import Callable
from dataclasses import dataclass

import semigroups
import trees
from loops import PROGRAMS
from programs import Programs, Run
from structures import GRAPHS, QUASIGROUPS


@dataclass(frozen=True)
class Peer:
    name: str
    run: Callable[[Programs], Run]
    answers: bool = True
    shows_memory: bool = False


@dataclass(frozen=True)
class Case:
    name: str
    code: str
    peer: Peer | None = None
    setup: str = ""
    structure: str = ""


def gap(expression: str) -> Peer:
    return Peer("GAP", lambda programs: programs.gap(expression))


def saving(algebra: str) -> str:
    """Writes a bare table in a random order, so that neither generators nor their places help."""
    return f'save(from_cream(tables(shuffled({algebra}, seed: 1))), "A.g")'


def congruences_of_table(name: str, algebra: str) -> Case:
    textbook = Peer("textbook", lambda programs: programs.textbook("A.g"))
    return Case(name, 'size(Con(load("A.g")))', textbook, saving(algebra))


def congruences_of_generated(algebra: str, in_gap: str) -> Case:
    peer = gap(f"Length(CongruencesOfSemigroup({in_gap}))")
    return Case(f"`{algebra}`", f"size(Con({algebra}))", peer)


def all_elements(name: str, generators: semigroups.Generators) -> Case:
    question = {"ask": "size", "kind": generators[0], "generators": generators[1]}
    peer = Peer("libsemigroups", lambda programs: programs.libsemigroups(question), True, True)
    return Case(name, f"size({semigroups.generated(generators)})", peer)


def zero_hecke_monoid(name: str, letters: str) -> Case:
    relations = semigroups.zero_hecke(letters)
    question = {"ask": "presented", "letters": letters, "relations": relations}
    text = f"{', '.join(letters)} | {', '.join(map(' = '.join, relations))}"
    peer = Peer("libsemigroups", lambda programs: programs.libsemigroups(question))
    return Case(name, f'size(presented_monoid("{text}"))', peer)


def one_sided(name: str, side: str, generators: semigroups.Generators) -> Case:
    question = {"ask": "left congruences", "kind": generators[0], "generators": generators[1]}
    peer = Peer("libsemigroups", lambda programs: programs.libsemigroups(question))
    code = f"count({side}_congruences({semigroups.generated(generators)}))"
    return Case(f"{side} congruences of {name}", code, peer if side == "left" else None)


def congruences_without_table(name: str, generators: semigroups.Generators) -> Case:
    return Case(f"congruences of {name}", f"size(Con({semigroups.generated(generators)}))")


def rees_matrix(size: int, published: int) -> Case:
    order, matrix = size // 6, semigroups.sandwich(size // 6)
    group = f"CyclicGroup(IsPermGroup, {order})"
    powers = f"List({matrix}, row -> List(row, k -> First(G, g -> Order(g) = {order}) ^ k))"
    in_gap = f"CallFuncList(G -> ReesMatrixSemigroup(G, {powers}), [{group}])"
    code = f"size(Con(rees_matrix_semigroup(cyclic_group({order}), {matrix})))"
    name = f"{size} elements; CREAM, {'< 1' if published == 1 else published} ms"
    return Case(name, code, gap(f"Length(CongruencesOfSemigroup({in_gap}))"))


def automorphisms(name: str, algebra: str, in_gap: str = "") -> Case:
    peer = gap(f"Size(AutomorphismGroup({in_gap}))") if in_gap else None
    return Case(f"Aut of {name}", 'size(Aut(load("A.g")))', peer, saving(algebra))


def endomorphisms(name: str, algebra: str, published: float, answer: int) -> Case:
    cream = Peer("CREAM", lambda _: Run(str(answer), published, 0))
    code = 'count(endomorphisms(load("A.g")))'
    return Case(f"endomorphisms of {name}", code, cream, saving(algebra))


def automorphisms_of_groups(order: int) -> Case:
    peer = gap(f"Sum(AllSmallGroups({order}), G -> Size(AutomorphismGroup(G)))")
    code = f"sum(size(Aut(G)) for G in small_groups({order}))"
    return Case(f"Aut of all groups of order {order}", code, peer)


def beside_nauty(work: str, code: str, commands: str, structure: str) -> Case:
    peer = Peer("nauty", lambda programs: programs.nauty("A.dre", commands), answers=work == "Aut")
    return Case(f"{work}, {structure}", code, peer, structure=structure)


def models(theory: str, size: int) -> Case:
    peer = Peer("Mace4", lambda programs: programs.mace4("T.in", size))
    code = f'count(models(load("T.in"), {size}))'
    return Case(f"`{theory}`, {size}", code, peer, f'save({theory}, "T.in")')


def polymorphism(kind: str, identities: str, name: str, digraphs: list[str]) -> Case:
    found = f'exists(polymorphisms(T, "{identities}"))'
    return Case(f"{kind}, {name}", f"count(T for T in [{', '.join(digraphs)}] if {found})")


def beside_uacalc(name: str, algebra: str, code: str, *questions: str) -> Case:
    """Both read the same shuffled file. The first of the questions is likely to be the quickest."""
    peer = Peer("UACalc", lambda programs: programs.uacalc("A.ua", *questions))
    setup = f'save(relabel(shuffled({algebra}, seed: 1)), "A.ua")'
    return Case(name, f'A := load("A.ua"); {code}', peer if questions else None, setup)


def free_algebra(name: str, algebra: str, generators: int) -> Case:
    code, ways = f"size(free_algebra(A, {generators}))", ["thinned", "free"]
    questions = [f"{way} {generators}" for way in ways]
    return beside_uacalc(f"{name}, on {generators}", algebra, code, *questions)


def variety_is(law: str, order: int) -> Case:
    name = f"is the variety of the dihedral quandle of order {order} {law}"
    code = f"if is_congruence_{law}(variety(A)) then 1 else 0"
    return beside_uacalc(name, f"dihedral_quandle({order})", code, law)


def drawing(name: str, lattice: str) -> Case:
    code = f'L := {lattice}; D := hasse(L); save(D, "L.svg"); save(D, "L.png"); size(L)'
    return Case(name, code)


def program(name: str, congrua: str, python: str) -> Case:
    return Case(name, congrua, Peer("CPython", lambda programs: programs.python(python)))


def quasigroup(size: int) -> str:
    """A random isotope of a cyclic group."""
    generator = random.Random(size)
    rows, columns, entries = (generator.sample(range(size), size) for _ in range(3))
    return f"algebra({[[entries[(x + y) % size] + 1 for y in columns] for x in rows]})"


def relabelled_file(count: int) -> str:
    copies = f"shuffled(random_algebra(8, seed: s mod 1000), seed: s) for s in [1..{count}]"
    return f'save((relabel(A) for A in ({copies})), "many.g")'


QUASIGROUP = " * ".join(map(quasigroup, (5, 6, 7)))
ALEXANDER = "algebra([0..224], (x, y) -> (2 * x - y) mod 225)"
P3, T4 = "partition_monoid(3)", "full_transformation_monoid(4)"
LYNDON = """algebra([0..6], (x, y) ->
    if x < 4 or y < 1 or y > 3 then 0 else if x = 4 then 3 + y else x)"""
ABELIANISATION = "size(A / commutator(top(Con(A)), top(Con(A))))"
COMMUTATORS = ["modular_commutator", "commutator"]
SEMIGROUPS = 'models(Semigroups, 7, up_to: "anti-isomorphism")'
CENSUS = f"count(S for S in {SEMIGROUPS} if is_monolithic(S))"

TABLES: dict[str, list[Case]] = {
    "Congruences of monoids, from a table": [
        congruences_of_table("partition monoid P₃, 203 elements", P3),
        congruences_of_table("transformation monoid T₄, 256", T4),
        congruences_of_table("Motzkin monoid M₄, 323", "motzkin_monoid(4)"),
        congruences_of_table("Jones monoid J₇, 429", "jones_monoid(7)"),
    ],
    "Congruences of other algebras, from a table": [
        congruences_of_table("product of three quasigroups, 210", QUASIGROUP),
        congruences_of_table("Alexander quandle, 225", ALEXANDER),
        congruences_of_table("grid lattice, 125", "chain_lattice(5) ^ 3"),
        congruences_of_table("null semigroup, 10", "null_semigroup(10)"),
    ],
    "Congruences of monoids, from generators": [
        congruences_of_generated("jones_monoid(7)", "JonesMonoid(7)"),
        congruences_of_generated("brauer_monoid(5)", "BrauerMonoid(5)"),
        congruences_of_generated("symmetric_inverse_monoid(5)", "SymmetricInverseMonoid(5)"),
        congruences_of_generated("full_transformation_monoid(5)", "FullTransformationMonoid(5)"),
        congruences_of_generated("partition_monoid(4)", "PartitionMonoid(4)"),
    ],
    "Congruences of Rees matrix semigroups": [
        rees_matrix(size, published) for size, published in semigroups.CREAM_ON_REES.items()
    ],
    "Elements of semigroups, from generators": [
        all_elements("T₇", semigroups.transformations(7)),
        all_elements("P₆", semigroups.bipartitions(6)),
        all_elements("T₈", semigroups.transformations(8)),
    ],
    "Semigroups without a table": [
        zero_hecke_monoid("the 0-Hecke monoid of type A₈, from its presentation", "abcdefgh"),
        one_sided("T₄", "left", semigroups.transformations(4)),
        one_sided("T₄", "right", semigroups.transformations(4)),
        congruences_without_table("T₆", semigroups.transformations(6)),
        congruences_without_table("I₇", semigroups.partial_permutations(7)),
        congruences_without_table("P₅", semigroups.bipartitions(5)),
    ],
    "Maps and subuniverses": [
        automorphisms("T₄", T4, "FullTransformationMonoid(4)"),
        automorphisms("P₃", P3, "PartitionMonoid(3)"),
        automorphisms("C₂⁶", "cyclic_group(2) ^ 6"),
        automorphisms("the null semigroup, 10", "null_semigroup(10)"),
        automorphisms("the Alexander quandle, 225", ALEXANDER),
        automorphisms_of_groups(64),
        automorphisms_of_groups(96),
        endomorphisms("P₃", P3, 105, 687),
        endomorphisms("I₄", "symmetric_inverse_monoid(4)", 76, 282),
        Case(
            "`up_to_isomorphism` of 100,000 algebras of size 8",
            'count(up_to_isomorphism(load_all("many.g")))',
            setup=relabelled_file(100_000),
        ),
        Case(
            "subgroups of S₆",
            "count(subuniverses(symmetric_group(6)))",
            gap("Sum(ConjugacyClassesSubgroups(SymmetricGroup(6)), Size)"),
        ),
    ],
    "Regular structures": [
        beside_nauty("reading alone", 'size(load("A.g"))', "", "random cubic graph"),
        *(
            beside_nauty(work, f'size({function}(load("A.g")))', commands, structure)
            for structure in [*GRAPHS, *QUASIGROUPS]
            for work, function, commands in [
                ("Aut", "Aut", "-c x"),
                ("canonical form", "canonical_form", "c x"),
            ]
        ),
    ],
    "Congruences of a large table": [
        Case(
            name,
            'size(Con(load("A.g")))',
            Peer("reading", lambda programs: programs.congrua('size(load("A.g"))'), answers=False),
            saving(algebra),
        )
        for name, algebra in [
            ("T₄ × C₁₀, 2,560 elements", f"{T4} * cyclic_group(10)"),
            ("P₃ × S₃ × C₂, 2,436", f"{P3} * symmetric_group(3) * cyclic_group(2)"),
        ]
    ],
    "Free algebras": [
        free_algebra("A₄", "alternating_group(4)", 2),
        free_algebra("Lyndon's groupoid", LYNDON, 5),
        free_algebra("the two-element lattice", "chain_lattice(2)", 5),
        free_algebra("M₃", "diamond_lattice(3)", 4),
        free_algebra("D₈", "dihedral_group(8)", 4),
    ],
    "Commutators, types and terms": [
        beside_uacalc("[1, 1] of the ring Z₃₀", "integers_mod(30)", ABELIANISATION, *COMMUTATORS),
        beside_uacalc("[1, 1] of S₄", "symmetric_group(4)", ABELIANISATION, *COMMUTATORS),
        beside_uacalc("type set of A₅", "alternating_group(5)", "sum(type_set(A))", "types"),
        beside_uacalc(
            "Jónsson terms of the partition lattice of 4 points",
            "partition_lattice(4)",
            "count(jonsson_terms(A))",
            "jonsson",
        ),
        variety_is("modular", 15),
        variety_is("permutable", 31),
    ],
    "Commutators and types of larger algebras": [
        beside_uacalc(f"{work} of {name}", algebra, code)
        for name, algebra in [("T₄", T4), ("S₅", "symmetric_group(5)")]
        for work, code in [("[1, 1]", ABELIANISATION), ("type set", "sum(type_set(A))")]
    ],
    "Models": [
        models("Semigroups", 6),
        models("BCIAlgebras", 7),
        models("Lattices", 10),
        models("Quandles", 8),
    ],
    "Models with relations": [
        models("Posets", 9),
        models("Graphs", 9),
        models("OrderedSemigroups", 5),
    ],
    "Ordered algebras and polymorphisms": [
        models("Graphs", 8),
        Case("`ResiduatedLattices`, 7", "count(models(ResiduatedLattices, 7))"),
        *(
            polymorphism(kind, identities, name, digraphs)
            for kind, identities in [
                ("majority", "m(x, x, y) = x. m(x, y, x) = x. m(y, x, x) = x."),
                ("commutative", "f(x, y) = f(y, x)."),
            ]
            for name, digraphs in [
                ("a hard tree", [trees.hard_tree()]),
                ("100 random trees", [trees.random_tree(seed) for seed in range(100)]),
            ]
        ),
    ],
    "Drawing, as SVG and PNG": [
        drawing("a distributive lattice", "divisor_lattice(2^4 * 3^4 * 5^3 * 7^2)"),
        drawing("the subspaces of C₂⁵", "Con(cyclic_group(2) ^ 5)"),
        drawing("the subgroups of S₄ × C₂ × C₂", "Sub(symmetric_group(4) * cyclic_group(2)^2)"),
    ],
    "Programs": [
        program(f"{each.name}, in a {place}", *codes)
        for each in PROGRAMS
        for place, codes in [("cell", each.in_a_cell()), ("function", each.in_a_function())]
    ],
    "Census": [
        Case(
            "monolithic semigroups of order 7",
            CENSUS,
            Peer("CREAM", lambda _: Run("149020", 127, 0)),
        ),
        Case(
            "the same on two threads, against one",
            CENSUS,
            Peer("one thread", lambda programs: programs.congrua(CENSUS, "--threads", "1")),
        ),
    ],
}

# The tables whose rows are alike enough for their ratios to have a mean.
SUMMARISED = [
    title
    for title in TABLES
    if title.startswith(
        ("Congruences of monoids", "Elements", "Free", "Commutators, types", "Models")
    )
]


def table_of(size: int, algebra: str) -> Case:
    return Case(f"{size:,}", 'size(Con(load("A.g")))', setup=saving(algebra))


def lattice_of(size: int, algebra: str) -> Case:
    return Case(f"{size:,}", f"count(covers(Con({algebra})))")


def file_of(count: int, question: str) -> Case:
    return Case(f"{count:,}", question, setup=relabelled_file(count))


SIMPLE = 'count(A for A in load_all("many.g") if is_simple(A))'

# The usual size, about ten times that, and by how much the job itself grows.
GROWTH: dict[str, tuple[Case, Case, str]] = {
    "`size(Con(A))` of T₄ and T₄ × C₁₀, from a table": (
        table_of(256, T4),
        table_of(2560, f"{T4} * cyclic_group(10)"),
        "100× the entries",
    ),
    "the same of dihedral groups": (
        table_of(250, "dihedral_group(250)"),
        table_of(2500, "dihedral_group(2500)"),
        "100× the entries",
    ),
    "the same of random tables": (
        table_of(250, "random_algebra(250)"),
        table_of(2500, "random_algebra(2500)"),
        "100× the entries",
    ),
    "all covers in `Con(A)` of chains": (
        lattice_of(2**17, "chain_lattice(18)"),
        lattice_of(2**20, "chain_lattice(21)"),
        "9.4× the covers",
    ),
    "the same of null semigroups": (
        lattice_of(115_975, "null_semigroup(10)"),
        lattice_of(678_570, "null_semigroup(11)"),
        "7.7× the covers",
    ),
    "`is_simple` of each algebra in a file": (
        file_of(100_000, SIMPLE),
        file_of(1_000_000, SIMPLE),
        "10× the algebras",
    ),
}
