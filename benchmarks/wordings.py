"""Other axioms for the theories whose models the benchmark counts. Each has the same count."""

ANTISYMMETRY = "x * y = 0 & y * x = 0 -> x = y."
ORDER = "x <= x. x <= y & y <= z -> x <= z. x <= y & y <= x -> x = y."
STRICT_ORDER = "-(x < x). x < y & y < z -> x < z."
ASSOCIATIVITY = "(x * y) * z = x * (y * z)."
SHELF = "x * x = x. (x * y) * z = (x * z) * (y * z)."
LOOP = r"x * (x \ y) = y. x \ (x * y) = y. (x * y) / y = x. (x / y) * y = x. e * x = x. x * e = x."

# For a named theory and a size, the wordings by their names.
WORDINGS: dict[tuple[str, int], dict[str, str]] = {
    ("Semigroups", 6): {
        "an implication": "x * y = u & y * z = w -> u * z = x * w.",
        "a ternary product": "t(x, y, z) = (x * y) * z. t(x, y, z) = x * (y * z).",
        "a common value": "exists u ((x * y) * z = u & x * (y * z) = u).",
    },
    ("BCIAlgebras", 7): {
        "three axioms": f"((x * y) * (x * z)) * (z * y) = 0. x * 0 = x. {ANTISYMMETRY}",
        "an order": "x <= y <-> x * y = 0. (x * y) * (x * z) <= z * y. x * (x * y) <= y. x <= x. "
        "x <= y & y <= x -> x = y. x <= 0 -> x = 0.",
        "the exchange law": "(x * y) * z = (x * z) * y. ((x * z) * (y * z)) * (x * y) = 0. "
        f"x * x = 0. x * 0 = x. {ANTISYMMETRY}",
    },
    ("Lattices", 10): {
        "McKenzie's four laws": "x v (y ^ (x ^ z)) = x. x ^ (y v (x v z)) = x. "
        "((y ^ x) v (x ^ z)) v x = x. ((y v x) ^ (x v z)) ^ x = x.",
        "bounds in an order": f"{ORDER} z <= inf(x, y) <-> z <= x & z <= y. "
        "sup(x, y) <= z <-> x <= z & y <= z.",
        "two semilattices": "x ^ x = x. x ^ y = y ^ x. (x ^ y) ^ z = x ^ (y ^ z). "
        "x v x = x. x v y = y v x. (x v y) v z = x v (y v z). x ^ y = x <-> x v y = y.",
    },
    ("Quandles", 8): {
        "cancellation": f"{SHELF} x * z = y * z -> x = y.",
        "solvable equations": f"{SHELF} exists z z * y = x.",
        "conjugation": "x * x = x. (x * y) / y = x. (x / y) * y = x. "
        "x * (y * z) = ((x / z) * y) * z.",
    },
    ("Posets", 9): {
        "a strict order": STRICT_ORDER,
        "asymmetry": "x < y -> -(y < x). -(x < y & y < z & -(x < z)).",
        "down-sets": "x <= y <-> (all z (z <= x -> z <= y)). x <= y & y <= x -> x = y.",
    },
    ("Graphs", 9): {
        "an equivalence": "E(x, y) <-> E(y, x). E(x, y) -> x != y.",
        "one axiom": "E(x, y) -> x != y & E(y, x).",
        "a reflexive relation": "E(x, x). -E(x, y) | E(y, x).",
    },
    ("OrderedSemigroups", 5): {
        "both sides at once": f"{ORDER} {ASSOCIATIVITY} x <= y & z <= u -> x * z <= y * u.",
        "a strict order": f"{STRICT_ORDER} {ASSOCIATIVITY} x < y -> x * z < y * z | x * z = y * z. "
        "x < y -> z * x < z * y | z * x = z * y.",
        "implications": f"{ORDER} x * y = u & y * z = w -> u * z = x * w. "
        "x <= y -> x * z <= y * z & z * x <= z * y.",
    },
    ("MoufangLoops", 12): {
        "the left law": f"{LOOP} z * (x * (z * y)) = ((z * x) * z) * y.",
        "the right law": f"{LOOP} x * (z * (y * z)) = ((x * z) * y) * z.",
        "the other middle law": f"{LOOP} (z * x) * (y * z) = z * ((x * y) * z).",
    },
    ("Groups", 12): {
        "Higman and Neumann's law": "x / ((((x / x) / y) / z) / (((x / x) / x) / z)) = y.",
        "McCune's law": "x * (y * (((z * z') * (u * y)') * x))' = u.",
        "solvable equations": f"{ASSOCIATIVITY} exists z x * z = y. exists z z * x = y.",
    },
}
