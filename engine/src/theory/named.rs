//! The common classes of structures, each as the classes that it narrows and the laws that it adds.
//!
//! The symbols agree throughout, so that theories combine: `*`, `'` and `e` are multiplicative,
//! `+`, `-` and `0` additive, and a lattice has the meet `^`, the join `v` and the bounds `0`, `1`.
//! An order is the relation `<=`, and the edges of a graph are `E`.

/// A theory that has a name.
#[derive(Clone, Copy, Debug)]
pub struct Named {
    /// Its name, such as `"AbelianGroups"`.
    pub name: &'static str,
    /// One sentence that defines it.
    pub summary: &'static str,
    parents: &'static [&'static str],
    laws: &'static str,
}

/// The place of a name in [`NAMED`].
pub(super) fn position(name: &str) -> Option<usize> {
    NAMED.iter().position(|named| named.name == name)
}

impl Named {
    /// Whether the class leaves out the one-element algebra, as no variety does.
    pub(super) fn is_nontrivial(&self) -> bool {
        self.name == "Fields"
    }

    /// Its axioms, after those of its parents.
    pub(super) fn text(&self) -> String {
        let parents = self.parents.iter().map(|name| &NAMED[position(name).expect("a parent")]);
        parents.map(Self::text).chain([self.laws.to_owned(), "\n".to_owned()]).collect()
    }
}

macro_rules! named {
    ($($name:ident $(: $($parent:ident),+)? = $summary:literal $laws:literal;)*) => {
        /// The theories that [`Theory::named`](super::Theory::named) knows.
        pub const NAMED: &[Named] = &[$(Named {
            name: stringify!($name),
            summary: $summary,
            parents: &[$($(stringify!($parent)),+)?],
            laws: $laws,
        }),*];
    };
}

named! {
    Magmas = "One binary operation, and no law."
        "x * y = x * y.";
    Semigroups = "An associative product."
        "(x * y) * z = x * (y * z).";
    CommutativeSemigroups: Semigroups = "Semigroups whose product commutes."
        "x * y = y * x.";
    Bands: Semigroups = "Semigroups of idempotents."
        "x * x = x.";
    Semilattices: Bands, CommutativeSemigroups = "Commutative bands."
        "";
    RegularSemigroups: Semigroups = "Semigroups in which each x has a y with xyx = x."
        "exists y (x * y) * x = x.";
    InverseSemigroups: Semigroups = "Semigroups in which each x has exactly one inverse x'."
        "x'' = x. (x * y)' = y' * x'. (x * x') * x = x.
         (x * x') * (y * y') = (y * y') * (x * x').";
    Monoids: Semigroups = "Semigroups with an identity e."
        "e * x = x. x * e = x.";
    CommutativeMonoids: Monoids, CommutativeSemigroups = "Monoids whose product commutes."
        "";
    Groups: Monoids = "Monoids in which each x has an inverse x'."
        "x' * x = e. x * x' = e.";
    AbelianGroups: Groups, CommutativeSemigroups = "Groups whose product commutes."
        "";

    Quasigroups = "A product with a left and a right division: Latin squares."
        r"x * (x \ y) = y. x \ (x * y) = y. (x * y) / y = x. (x / y) * y = x.";
    Loops: Quasigroups = "Quasigroups with an identity e."
        "e * x = x. x * e = x.";
    LeftBolLoops: Loops = "Loops with the left Bol law."
        "x * (y * (x * z)) = (x * (y * x)) * z.";
    RightBolLoops: Loops = "Loops with the right Bol law."
        "((z * x) * y) * x = z * ((x * y) * x).";
    MoufangLoops: Loops = "Loops with Moufang's law."
        "(x * y) * (z * x) = (x * (y * z)) * x.";
    ExtraLoops: Loops = "Loops with Fenyves's extra law."
        "x * (y * (z * x)) = ((x * y) * z) * x.";
    Racks = "Each right multiplication is an automorphism, which / undoes."
        "(x * y) * z = (x * z) * (y * z). (x * y) / y = x. (x / y) * y = x.";
    Quandles: Racks = "Idempotent racks."
        "x * x = x.";

    Dimonoids: Semigroups = "Loday's two associative products: * is the left one, + the right."
        "(x + y) + z = x + (y + z). x * (y * z) = x * (y + z).
         (x + y) * z = x + (y * z). (x * y) + z = (x + y) + z.";
    CommutativeDimonoids: Dimonoids, CommutativeSemigroups = "Dimonoids whose products commute."
        "x + y = y + x.";
    Digroups: Dimonoids = "Dimonoids with a bar-unit e, and inverses with respect to it."
        "x * e = x. e + x = x. x' * x = e. x + x' = e.";
    SkewBraces: Groups = "Two groups, (*, ', e) and (+, -, 0), with x(y + z) = xy - x + xz."
        "(x + y) + z = x + (y + z). 0 + x = x. x + 0 = x. -x + x = 0. x + -x = 0. e = 0.
         x * (y + z) = ((x * y) + -x) + (x * z).";

    Semirings = "A commutative monoid (+, 0), and a monoid (*, 1) that distributes over it."
        "(x + y) + z = x + (y + z). x + y = y + x. x + 0 = x.
         (x * y) * z = x * (y * z). 1 * x = x. x * 1 = x. 0 * x = 0. x * 0 = 0.
         x * (y + z) = (x * y) + (x * z). (x + y) * z = (x * z) + (y * z).";
    IdempotentSemirings: Semirings = "Semirings whose sum is idempotent."
        "x + x = x.";
    NearRings = "A group (+, -, 0), and a semigroup that distributes over it from the right."
        "(x + y) + z = x + (y + z). x + 0 = x. x + -x = 0.
         (x * y) * z = x * (y * z). (x + y) * z = (x * z) + (y * z).";
    Rings: NearRings = "Associative rings, which need not have a one."
        "x + y = y + x. x * (y + z) = (x * y) + (x * z).";
    CommutativeRings: Rings, CommutativeSemigroups = "Rings whose product commutes."
        "";
    RingsWithOne: Rings = "Rings with an identity 1."
        "1 * x = x. x * 1 = x.";
    Fields: RingsWithOne, CommutativeRings = "Commutative rings in which 1 is not 0, and all but 0 is a unit."
        "x != 0 -> exists y x * y = 1.";
    BooleanRings: Rings = "Rings of idempotents."
        "x * x = x.";
    CommutativeRegularRings: RingsWithOne, CommutativeRings =
        "Commutative rings with one, and a choice of x' with x x x' = x."
        "(x * x) * x' = x.";

    Lattices = "A meet ^ and a join v."
        "(x ^ y) ^ z = x ^ (y ^ z). (x v y) v z = x v (y v z). x ^ y = y ^ x. x v y = y v x.
         x ^ (x v y) = x. x v (x ^ y) = x.";
    ModularLattices: Lattices = "Lattices with Dedekind's modular law."
        "x ^ (y v (x ^ z)) = (x ^ y) v (x ^ z).";
    DistributiveLattices: Lattices = "Lattices whose meet distributes over the join."
        "x ^ (y v z) = (x ^ y) v (x ^ z).";
    BoundedLattices: Lattices = "Lattices with a bottom 0 and a top 1."
        "x v 0 = x. x ^ 1 = x.";
    ComplementedLattices: BoundedLattices = "Bounded lattices with a choice of complements x'."
        "x ^ x' = 0. x v x' = 1.";
    ComplementedModularLattices: ComplementedLattices, ModularLattices =
        "Modular lattices with a choice of complements x'."
        "";
    ComplementedDistributiveLattices: ComplementedLattices, DistributiveLattices =
        "Distributive lattices with complements: Boolean algebras."
        "";
    BooleanAlgebras: ComplementedDistributiveLattices = "Complemented distributive lattices."
        "";
    Ortholattices: ComplementedLattices = "Lattices whose complement is an antitone involution."
        "x'' = x. (x v y)' = x' ^ y'.";
    OrthomodularLattices: Ortholattices = "Ortholattices with the orthomodular law."
        "x v (x' ^ (x v y)) = x v y.";
    OckhamAlgebras: BoundedLattices, DistributiveLattices =
        "Bounded distributive lattices with a dual endomorphism."
        "(x ^ y)' = x' v y'. (x v y)' = x' ^ y'. 0' = 1. 1' = 0.";
    DeMorganAlgebras: OckhamAlgebras = "Ockham algebras whose negation is an involution."
        "x'' = x.";
    HeytingAlgebras: BoundedLattices, DistributiveLattices =
        "Bounded distributive lattices with an implication imp(x, y)."
        "imp(x, x) = 1. x ^ imp(x, y) = x ^ y. y ^ imp(x, y) = y.
         imp(x, y ^ z) = imp(x, y) ^ imp(x, z).";
    Bilattices: Lattices = "Two lattices, and an involution that reverses (^, v) and keeps (*, +)."
        "(x * y) * z = x * (y * z). (x + y) + z = x + (y + z). x * y = y * x. x + y = y + x.
         x * (x + y) = x. x + (x * y) = x.
         x'' = x. (x v y)' = x' ^ y'. (x * y)' = x' * y'. (x + y)' = x' + y'.";
    AlmostDistributiveLattices = "Swamy and Rao's distributive lattices that need not commute."
        "x ^ (y v z) = (x ^ y) v (x ^ z). (x v y) ^ z = (x ^ z) v (y ^ z).
         x v (y ^ z) = (x v y) ^ (x v z). (x v y) ^ x = x. (x v y) ^ y = y. x v (x ^ y) = x.";
    LatticeOrderedSemigroups: Lattices, Semigroups =
        "Lattices with an associative product that distributes over the join."
        "x * (y v z) = (x * y) v (x * z). (x v y) * z = (x * z) v (y * z).";
    DistributiveLatticeOrderedSemigroups: LatticeOrderedSemigroups, DistributiveLattices =
        "Lattice-ordered semigroups whose lattice is distributive."
        "";
    CommutativeLatticeOrderedMonoids: LatticeOrderedSemigroups, CommutativeMonoids =
        "Lattice-ordered semigroups whose product commutes and has an identity e."
        "";

    ResiduatedLattices: LatticeOrderedSemigroups, Monoids =
        "Lattices with a monoid (*, e) and residuals: x * y <= z, y <= x \\ z and x <= z / y agree."
        r"(x * (x \ y)) v y = y. y ^ (x \ ((x * y) v z)) = y.
          ((y / x) * x) v y = y. y ^ (((y * x) v z) / x) = y.";
    CommutativeResiduatedLattices: ResiduatedLattices, CommutativeSemigroups =
        "Residuated lattices whose product commutes."
        r"x / y = y \ x.";
    FLAlgebras: ResiduatedLattices = "Residuated lattices with a constant 0, which may be any element."
        "0 = 0.";
    Hoops: CommutativeMonoids = "Commutative monoids with a residual x \\ y, ordered by divisibility."
        r"x \ x = e. x * (x \ y) = y * (y \ x). (x * y) \ z = x \ (y \ z).";
    ModalAlgebras: BooleanAlgebras = "Boolean algebras with an operator box(x) that keeps 1 and meets."
        "box(1) = 1. box(x ^ y) = box(x) ^ box(y).";
    RelationAlgebras: BooleanAlgebras, LatticeOrderedSemigroups, Monoids =
        "Tarski's Boolean algebras with a composition *, its identity e and a converse conv(x)."
        "conv(conv(x)) = x. conv(x v y) = conv(x) v conv(y). conv(x * y) = conv(y) * conv(x).
         (conv(x) * (x * y)') v y' = y'.";

    Preorders = "A reflexive and transitive relation <=."
        "x <= x. x <= y & y <= z -> x <= z.";
    Posets: Preorders = "A partial order <=."
        "x <= y & y <= x -> x = y.";
    OrderedSemigroups: Posets, Semigroups = "Semigroups with a partial order that products keep."
        "x <= y -> x * z <= y * z. x <= y -> z * x <= z * y.";
    OrderedMonoids: OrderedSemigroups, Monoids = "Ordered semigroups with an identity e."
        "";
    Digraphs = "A relation E with no loops."
        "-E(x, x).";
    Graphs: Digraphs = "A symmetric relation E with no loops."
        "E(x, y) -> E(y, x).";
    Tournaments: Digraphs = "Digraphs with exactly one edge between any two vertices."
        "x != y -> (E(x, y) <-> -E(y, x)).";

    BCIAlgebras = "Iséki's algebras of a difference * with a constant 0."
        "((x * y) * (x * z)) * (z * y) = 0. (x * (x * y)) * y = 0. x * x = 0.
         x * y = 0 & y * x = 0 -> x = y. x * 0 = 0 -> x = 0.";
    BCKAlgebras: BCIAlgebras = "BCI-algebras in which 0 is least."
        "0 * x = 0.";
    QuasiMVAlgebras = "MV-algebras, save that x + 0 need not be x. Flat ones, with 0 = 1, are left out unless trivial."
        "x + (y + z) = (x + z) + y. x'' = x. 0' = 1. x + 1 = 1.
         (x' + y)' + y = (y' + x)' + x. (x + 0)' = x' + 0. (x + y) + 0 = x + y.";
    MVAlgebras = "Chang's algebras of many-valued logic."
        "(x + y) + z = x + (y + z). x + y = y + x. x + 0 = x. x'' = x. 0' = 1. x + 1 = 1.
         (x' + y)' + y = (y' + x)' + x.";
}
