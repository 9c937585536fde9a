"""Graphs and quasigroups that are hard for isomorphism, as tables and as input for nauty."""

import random
import sys
from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, product
from pathlib import Path
from typing import TypeVar

Vertex = TypeVar("Vertex")
Graph = list[set[int]]
Table = list[list[int]]


def graph(vertices: Sequence[Vertex], joined: Callable[[Vertex, Vertex], bool]) -> Graph:
    return [
        {j for j, y in enumerate(vertices) if i != j and (joined(x, y) or joined(y, x))}
        for i, x in enumerate(vertices)
    ]


def union(parts: Sequence[Graph]) -> Graph:
    whole: Graph = []
    for part in parts:
        whole += [{len(whole) + y for y in neighbours} for neighbours in part]
    return whole


def rooks_and_shrikhandes(copies: int) -> Graph:
    """Two strongly regular graphs with the same parameters, each so many times."""
    squares = list(product(range(4), repeat=2))
    rook = graph(squares, lambda x, y: x[0] == y[0] or x[1] == y[1])
    steps = {(0, 1), (1, 0), (1, 1)}
    shrikhande = graph(squares, lambda x, y: ((x[0] - y[0]) % 4, (x[1] - y[1]) % 4) in steps)
    return union([rook, shrikhande] * copies)


def paley(prime: int) -> Graph:
    squares = {x * x % prime for x in range(prime)}
    return graph(range(prime), lambda x, y: (x - y) % prime in squares)


def hypercube(dimension: int) -> Graph:
    return graph(range(2**dimension), lambda x, y: (x ^ y).bit_count() == 1)


def projective_plane(prime: int) -> Graph:
    """The points and the lines, joined by incidence."""
    vectors = product(range(prime), repeat=3)
    points = [v for v in vectors if next((c for c in v if c), 0) == 1]
    return graph(
        list(product((False, True), points)),
        lambda x, y: (
            x[0] != y[0] and sum(a * b for a, b in zip(x[1], y[1], strict=True)) % prime == 0
        ),
    )


def hadamard(prime: int) -> Graph:
    """The graph of Paley's Hadamard matrix, for a prime that is 3 modulo 4."""
    squares = {x * x % prime for x in range(1, prime)}

    def is_plus(row: int, column: int) -> bool:
        return prime in (row, column) or (row - column) % prime in squares

    vertices = list(product((0, 1), range(prime + 1), (0, 1)))
    return graph(vertices, lambda x, y: x[0] < y[0] and is_plus(x[1], y[1]) == (x[2] == y[2]))


def cubic(size: int) -> Graph:
    """A random graph with three edges at each vertex."""
    generator = random.Random(size)
    while True:
        ends = generator.sample([x for x in range(size) for _ in range(3)], 3 * size)
        edges = {frozenset(ends[at : at + 2]) for at in range(0, 3 * size, 2)}
        if sum(len(edge) == 2 for edge in edges) == 3 * size // 2:
            return graph(range(size), lambda x, y: frozenset((x, y)) in edges)  # noqa: B023


def cai_furer_immerman(size: int) -> Graph:
    """Their gadget of ten vertices at each vertex of a random cubic graph."""
    base = cubic(size)
    ports = [(x, y, bit) for x in range(size) for y in base[x] for bit in (0, 1)]
    place = {port: index for index, port in enumerate(ports)}
    whole = [{place[y, x, bit]} for x, y, bit in ports]
    for x, bits in product(range(size), [(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]):
        whole.append({place[x, y, bit] for y, bit in zip(sorted(base[x]), bits, strict=True)})
        for port in whole[-1]:
            whole[port].add(len(whole) - 1)
    return whole


def latin_square_graph(table: Table) -> Graph:
    cells = [(x, y, z) for x, row in enumerate(table) for y, z in enumerate(row)]
    return graph(cells, lambda s, t: any(a == b for a, b in zip(s, t, strict=True)))


def steiner(size: int) -> Table:
    """The quasigroup of a random Steiner triple system, by Stinson's hill climbing."""
    generator = random.Random(size)
    table = [[x] * size for x in range(size)]
    free = [set(range(size)) - {x} for x in range(size)]
    while live := [x for x in range(size) if free[x]]:
        for x in generator.choices(live, k=len(live)):
            if not free[x]:
                continue
            y, z = generator.sample(sorted(free[x]), 2)
            if z not in free[y]:
                for a, b in combinations((y, z, table[y][z]), 2):
                    free[a].add(b)
                    free[b].add(a)
            for a, b, c in [(x, y, z), (y, z, x), (z, x, y)]:
                table[a][b] = table[b][a] = c
                free[a].remove(b)
                free[b].remove(a)
    return table


def projective_steiner(dimension: int) -> Table:
    """The lines of a projective space over the field of two elements."""
    points = range(1, 2 ** (dimension + 1))
    return [[(x ^ y or x) - 1 for y in points] for x in points]


def bose(order: int) -> Table:
    """Bose's Steiner triple system on three copies of a cyclic group of odd order."""

    def third(x: int, i: int, y: int, j: int) -> int:
        if x == y:
            return 3 * x + (-i - j) % 3
        if i == j:
            return 3 * ((x + y) * (order + 1) // 2 % order) + (i + 1) % 3
        return 3 * ((2 * y - x) % order) + i if j == (i + 1) % 3 else third(y, j, x, i)

    points = list(product(range(order), range(3)))
    return [[third(*p, *q) for q in points] for p in points]


def latin_square(size: int) -> Table:
    """A random one, each row found by augmenting paths."""
    generator = random.Random(size)
    free, table = [set(range(size)) for _ in range(size)], []

    def place(column: int, columns: dict[int, int], seen: set[int]) -> bool:
        for value in generator.sample(sorted(free[column]), len(free[column])):
            if value not in seen:
                seen.add(value)
                if value not in columns or place(columns[value], columns, seen):
                    columns[value] = column
                    return True
        return False

    for _ in range(size):
        columns: dict[int, int] = {}
        for column in range(size):
            place(column, columns, set())
        table.append(sorted(columns, key=columns.__getitem__))
        for value, column in columns.items():
            free[column].remove(value)
    return table


def graph_algebra(edges: Graph) -> Table:
    """Shallon's: x * y is x along an edge, and otherwise a zero, which comes last."""
    zero = len(edges)
    return [
        [x if y in row else zero for y in range(zero + 1)] for x, row in enumerate([*edges, set()])
    ]


def shuffled_graph(edges: Graph) -> Graph:
    old = random.Random(1).sample(range(len(edges)), len(edges))
    new = {x: index for index, x in enumerate(old)}
    return [{new[y] for y in edges[x]} for x in old]


def shuffled_table(table: Table) -> Table:
    old = random.Random(1).sample(range(len(table)), len(table))
    new = {x: index for index, x in enumerate(old)}
    return [[new[table[x][y]] for y in old] for x in old]


def for_gap(table: Table) -> str:
    """The text of a file that `load` reads."""
    rows = (",".join(str(z + 1) for z in row) for row in table)
    return "[[[" + "],\n[".join(rows) + "]]]\n"


def for_nauty(edges: Graph, cells: Sequence[int] = ()) -> str:
    """A graph in dreadnaut's syntax, with the vertices coloured in runs of these lengths."""
    rows = (" ".join(str(y) for y in sorted(row) if y > x) for x, row in enumerate(edges))
    starts = [sum(cells[:index]) for index in range(len(cells) + 1)]
    runs = "|".join(f"{start}:{end - 1}" for start, end in pairwise(starts))
    return f"n={len(edges)} g\n" + ";\n".join(rows) + ".\n" + (f"f=[{runs}]\n" if cells else "")


def quasigroup_for_nauty(table: Table) -> str:
    """The incidence graph of a Steiner triple system. Any other table has a vertex for each entry,
    joined to its row, its column and its value, which are joined to their elements."""
    size = len(table)
    entries = [(x, y, z) for x, row in enumerate(table) for y, z in enumerate(row)]
    if all(table[y][x] == z and table[x][z] == y and table[x][x] == x for x, y, z in entries):
        triples = [{x, y, z} for x, y, z in entries if x < y < z]
        return for_nauty(triples_first(triples, size), [len(triples), size])
    roles = [{x, size + y, 2 * size + z} for x, y, z in entries]
    roles += [{x, size + x, 2 * size + x} for x in range(size)]
    return for_nauty(triples_first(roles, 3 * size), [size * size, *[size] * 4])


def triples_first(triples: Sequence[set[int]], points: int) -> Graph:
    """Each edge from a triple to its points is listed once, at the triple."""
    return [{len(triples) + x for x in triple} for triple in triples] + [set()] * points


GRAPHS: dict[str, Callable[[], Graph]] = {
    "3 rook and 3 Shrikhande graphs": lambda: rooks_and_shrikhandes(3),
    "15 rook and 15 Shrikhande graphs": lambda: rooks_and_shrikhandes(15),
    "Paley graph": lambda: paley(461),
    "8-cube": lambda: hypercube(8),
    "projective plane of order 13": lambda: projective_plane(13),
    "Hadamard matrix of order 108": lambda: hadamard(107),
    "random cubic graph": lambda: cubic(498),
    "Cai–Fürer–Immerman graph": lambda: cai_furer_immerman(48),
    "graph of a random Latin square": lambda: latin_square_graph(latin_square(20)),
}

QUASIGROUPS: dict[str, Callable[[], Table]] = {
    "random Steiner quasigroup": lambda: steiner(99),
    "larger random Steiner quasigroup": lambda: steiner(255),
    "Bose's Steiner quasigroup": lambda: bose(85),
    "projective Steiner quasigroup": lambda: projective_steiner(7),
    "random quasigroup": lambda: latin_square(128),
}


def write(name: str, folder: Path) -> None:
    """Writes a shuffled copy as `A.g` for Congrua and as `A.dre` for nauty."""
    if name in GRAPHS:
        edges = shuffled_graph(GRAPHS[name]())
        table, text = graph_algebra(edges), for_nauty(edges)
    else:
        table = shuffled_table(QUASIGROUPS[name]())
        text = quasigroup_for_nauty(table)
    (folder / "A.g").write_text(for_gap(table))
    (folder / "A.dre").write_text(text)


if __name__ == "__main__":
    write(sys.argv[1], Path())
