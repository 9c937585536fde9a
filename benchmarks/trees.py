"""Oriented trees of 20 vertices, as code that makes them."""

import random

SIZE = 20

# One of the smallest trees whose homomorphism problem is NP-hard, from Bodirsky, Bulín, Starke and
# Wernthaler, "The smallest hard trees". Each path starts at an earlier vertex, and is spelt by the
# directions of its arrows.
HARD_PATHS = [(0, "<>><<<"), (0, "<<>>>>"), (0, "<><>>"), (15, "<<")]


def digraph(edges: list[tuple[int, int]], generator: random.Random) -> str:
    names = generator.sample(range(SIZE), SIZE)
    return f"digraph([0..{SIZE - 1}], {[[names[x], names[y]] for x, y in edges]})"


def hard_tree() -> str:
    edges: list[tuple[int, int]] = []
    for last, arrows in HARD_PATHS:
        for arrow in arrows:
            new = len(edges) + 1
            edges.append((last, new) if arrow == ">" else (new, last))
            last = new
    return digraph(edges, random.Random(1))


def random_tree(seed: int) -> str:
    """Each vertex hangs on one of the last few, so that the trees range from paths to bushes."""
    generator = random.Random(seed)
    reach = generator.choice([1, 2, 3, SIZE])
    pairs = [(generator.randrange(max(0, new - reach), new), new) for new in range(1, SIZE)]
    return digraph([(x, y) if generator.random() < 0.5 else (y, x) for x, y in pairs], generator)
