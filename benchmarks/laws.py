"""The laws of magmas with up to four products, which the Equational Theories Project studied."""

from collections.abc import Iterator
from itertools import product

VARIABLES = "xyzwuv"


def shapes(products: int) -> Iterator[str]:
    """The ways to bracket so many products, with {} for each variable."""
    if products == 0:
        yield "{}"
    for left in range(products):
        for s, t in product(shapes(left), shapes(products - 1 - left)):
            yield f"({s} * {t})"


def namings(places: int, start: str = "") -> Iterator[str]:
    """The ways to fill so many places with variables, which come in their order."""
    if len(start) == places:
        yield start
        return
    for variable in VARIABLES[: len(set(start)) + 1]:
        yield from namings(places, start + variable)


def renamed(law: str) -> str:
    met = "".join(dict.fromkeys(letter for letter in law if letter in VARIABLES))
    return law.translate(str.maketrans(met, VARIABLES[: len(met)]))


def laws(most: int = 4) -> list[str]:
    """One of each law up to renaming and the exchange of its sides; of t = t, only x = x."""
    found = {"x = x": None}
    for products in range(most + 1):
        for left in range(products // 2 + 1):
            for s, t in product(shapes(left), shapes(products - left)):
                sides = [side[1:-1] if "*" in side else side for side in (s, t)]
                for naming in namings(products + 2):
                    one, other = " = ".join(sides).format(*naming).split(" = ")
                    if one != other and renamed(f"{other} = {one}") not in found:
                        found[f"{one} = {other}"] = None
    return list(found)
