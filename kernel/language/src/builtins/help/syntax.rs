//! Help on the words of the language itself, which have no declarations.

pub const OVERVIEW: &str = "\
x := 3                              binds a name; = compares
f := (x, y) -> x * y + 1            a function
f := x -> { y := x * x; y + 1 }     one with statements and local names
[1, 2, 3], [1..10], xs[1]           lists, indexed from 1; xs[1] := 0 changes an item
set([1, 2]), dict([[\"a\", 1]])       a set and a dictionary
[f(x) for x in xs if p(x)]          a list; without the square brackets, a lazy sequence
if c then a else b                  a value; and, or, not, in make conditions
for x in xs { ... }                 statements, also while c { ... } and if c { ... } else { ... }
assert c, \"why\"                     stops with the message unless c is true
check a, b { ... }                  statements that see only a, b and the built-ins
_, Out[3]                           the last value shown, and that of cell 3
with A { x * y + 1 }                the operators are those of the algebra A
algebra { * | a b; a | a b; b | b a }
lattice { 0 < a < 1, 0 < b < 1 }
poset { a < c, b < c }
structure { elements: a b c; relation E: (a, b), (b, c) }
theory { x * y = y * x. }
;;                                  ends a statement and shows nothing
# starts a comment";

/// The help on some words, laid out like that of a built-in.
pub struct Page {
    /// With spaces between.
    pub words: &'static str,
    pub forms: &'static [&'static str],
    pub about: &'static str,
    pub example: &'static str,
}

pub const PAGES: &[Page] = &[
    Page {
        words: "algebra",
        forms: &["algebra { tables }"],
        about: "An algebra typed as its Cayley tables. A unary operation is a list of images after a \
                colon, and a constant has =. A table from a file or a paper can be pasted instead. \
                An entry ? is a hole, for models(T, extending: A) to fill.",
        example: "algebra {\n  * | a b\n  a | a b\n  b | b a\n  neg: b a\n  e = a\n}",
    },
    Page {
        words: "lattice",
        forms: &["lattice { chain, chain, ... }"],
        about: "The lattice whose order the chains generate, as an algebra with the meet ^ and the \
                join v. It shows as its Hasse diagram. help(\"lattices\") lists what to ask of it.",
        example: "lattice { 0 < a < b < 1, 0 < c < 1 }",
    },
    Page {
        words: "poset",
        forms: &["poset { chain, chain, ... }"],
        about: "The poset whose order the chains generate, as a structure with the relation <=. It \
                shows as its Hasse diagram. help(\"orders\") lists what to ask of it.",
        example: "poset { a < c, b < c, b < d, e }",
    },
    Page {
        words: "structure",
        forms: &["structure { tables }"],
        about: "The tables of algebra { }, and relations. Each follows the word relation, as a table \
                of 1 and 0, or as tuples after a colon. An order <= can be given by chains.",
        example: "structure {\n  * | a b\n  a | a a\n  b | a b\n  <=: a < b\n  relation E: (a, b), (b, a)\n}",
    },
    Page {
        words: "theory",
        forms: &["theory { axiom. axiom. ... }"],
        about: "Axioms, each with a full stop, as for Mace4: equations and relations, with -> & | \
                and - between them, and all and exists. Names that start with u to z are variables.",
        example: "T := theory {\n  (x * y) * z = x * (y * z).\n  x * x = x.\n}\ncount(models(T, 3))",
    },
    Page {
        words: "with",
        forms: &["with A { expression }"],
        about: "An expression in which the operators, powers included, are those of the algebra.",
        example: "with integers_mod(7) { 3 * 5 + 1 }",
    },
    Page {
        words: "for while break continue",
        forms: &["for x in xs { statements }", "while condition { statements }"],
        about: "Loops. In either, break leaves the loop, and continue starts its next round.",
        example: "n := 27\nwhile true {\n  if is_prime(n) { break }\n  n := n + 1\n}\nn",
    },
    Page {
        words: "return function",
        forms: &["x -> expression", "(x, y) -> { statements }"],
        about: "A function. The names that its statements bind are local, and its value is that of \
                return or of its last expression. f(...xs) spreads a list into its arguments.",
        example: "root := n -> {\n  for k in [0..n] { if k * k = n { return k } }\n  fail\n}\nroot(49)",
    },
    Page {
        words: "assert check",
        forms: &["assert condition, message", "check a, b { statements }"],
        about: "assert stops with its message unless the condition is true. check runs statements \
                with the original built-ins and, of your names, only those listed. It binds nothing outside.",
        example: "answer := 4\ncheck answer {\n  assert answer = size(Con(integers_mod(6))), \"count again\"\n}",
    },
    Page {
        words: "_ Out",
        forms: &["_", "Out[n]"],
        about: "The last value shown, and that of cell n, which outlast a reload of the page. Out by \
                itself lists them. A large one is let go when memory runs short.",
        example: "6 * 7\n_ + 1",
    },
];
