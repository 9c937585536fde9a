"""Generators, presentations and sandwich matrices, in the forms that each program reads."""

import itertools
import random
from typing import Any

# The milliseconds that the paper on CREAM gives for the congruences of random Rees matrix
# semigroups of each size. It has "< 1" for the first two.
CREAM_ON_REES = dict(
    zip(range(12, 91, 6), [1, 1, 2, 4, 10, 16, 24, 46, 60, 82, 136, 180, 233, 307], strict=True)
)

Generators = tuple[str, list[Any]]


def symmetries(n: int) -> list[list[int]]:
    return [[*range(2, n + 1), 1], [2, 1, *range(3, n + 1)]]


def transformations(n: int) -> Generators:
    return "Transformation", [*symmetries(n), [1, 1, *range(3, n + 1)]]


def partial_permutations(n: int) -> Generators:
    return "PartialPerm", [*symmetries(n), [0, *range(2, n + 1)]]


def bipartitions(n: int) -> Generators:
    strands = [[x, -x] for x in range(1, n + 1)]
    permutations = [[[x, -y] for x, y in enumerate(images, 1)] for images in symmetries(n)]
    return "Bipartition", [*permutations, [[1], [-1], *strands[1:]], [[1, 2, -1, -2], *strands[2:]]]


def generated(generators: Generators) -> str:
    """The semigroup, as both Congrua and GAP write it."""
    kind, elements = generators
    return f"Semigroup({', '.join(f'{kind}({element})' for element in elements)})"


def zero_hecke(letters: str) -> list[tuple[str, str]]:
    """The relations of the 0-Hecke monoid of type A."""
    braids = [(a + b + a, b + a + b) for a, b in itertools.pairwise(letters)]
    distant = [(b + a, a + b) for i, a in enumerate(letters) for b in letters[i + 2 :]]
    return [(a + a, a) for a in letters] + braids + distant


def sandwich(order: int) -> list[list[int]]:
    """Random exponents of a generator of the cyclic group, in three rows and two columns."""
    generator = random.Random(order)
    return [[generator.randrange(order) for _ in range(2)] for _ in range(3)]
