//! The families of monoids of maps, diagrams and matrices, with a table or without one.

use num_bigint::BigUint;

use super::sizes::{self, bell, binomial, catalan, matchings, partial_matchings, power};
use super::{diagrams, matrices, relations, transformations};
use crate::algebra::Algebra;
use crate::arithmetic::factorial;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::semigroup::concrete::{Kind, Shape};
use crate::semigroup::{self, Semigroup, Word};

/// A family of monoids. Each is described at the function that gives its table, such as
/// [`full_transformation_monoid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after a function")]
pub enum Monoid {
    FullTransformation,
    PartialTransformation,
    SymmetricInverse,
    OrderPreserving,
    Partition,
    Brauer,
    PartialBrauer,
    PlanarPartition,
    Jones,
    Motzkin,
    FullBooleanMat,
    Gossip,
    FullPbr,
    /// Over the field of so many elements.
    FullMatrix(usize),
}

impl Monoid {
    /// The member of degree `n`, without a table. One that is known to be too large for the memory
    /// budget is refused at once.
    pub fn enumerate(self, n: usize, context: &Context) -> Result<Semigroup> {
        let kind = self.kind(n, context)?;
        let size = match self {
            // No formula is known for its size: 9152 for five people, and 1092473 for six.
            Self::Gossip if n > 7 => return Err(semigroup::too_many("billions of")),
            Self::Gossip => 0,
            _ => sizes::at_most(n, |n| self.size(n), limits::ENUMERATED)
                .map_err(semigroup::too_many)?,
        };
        let shape = Shape { kind, degree: n };
        let identity = shape.identity();
        let bytes = size.saturating_mul(semigroup::footprint(identity.len(), 3));
        context.reserve::<u8>(bytes, &format!("the {size} elements of this monoid"))?;
        let candidates = self.candidates(&shape);
        Semigroup::of_words(shape, Some(identity), candidates, context)
    }

    fn tabulate(self, n: usize, context: &Context) -> Result<Algebra> {
        self.kind(n, context)?;
        match self {
            Self::Gossip if n > 5 => return Err(limits::too_many_elements("over a million")),
            Self::Gossip => {}
            _ => _ = sizes::admit_degree(n, |n| self.size(n), context)?,
        }
        self.enumerate(n, context)?.to_algebra(context)
    }

    fn kind(self, n: usize, context: &Context) -> Result<Kind> {
        Ok(match self {
            Self::FullTransformation | Self::PartialTransformation | Self::OrderPreserving => {
                Kind::Transformations
            }
            Self::SymmetricInverse => Kind::PartialPermutations,
            Self::FullBooleanMat | Self::Gossip => Kind::BooleanMatrices,
            Self::FullPbr => Kind::PartitionedRelations,
            Self::FullMatrix(q) => Kind::Matrices(matrices::field(n, q, context)?),
            _ => Kind::Bipartitions,
        })
    }

    /// The number of elements, or for gossip a bound on it.
    fn size(self, n: usize) -> BigUint {
        match self {
            Self::FullTransformation => power(n, n),
            Self::PartialTransformation => power(n + 1, n),
            Self::SymmetricInverse => (0..=n).map(|k| binomial(n, k).pow(2) * factorial(k)).sum(),
            Self::OrderPreserving => binomial((2 * n).saturating_sub(1), n),
            Self::Partition => bell(2 * n),
            Self::Brauer => matchings(n),
            Self::PartialBrauer => partial_matchings(n, matchings),
            Self::PlanarPartition => catalan(2 * n),
            Self::Jones => catalan(n),
            Self::Motzkin => partial_matchings(n, catalan),
            Self::FullBooleanMat | Self::Gossip => power(2, n * n),
            Self::FullPbr => power(2, 4 * n * n),
            Self::FullMatrix(q) => power(q, n * n),
        }
    }

    /// Elements that generate it.
    fn candidates(self, shape: &Shape) -> Vec<Word> {
        use diagrams::{CUT, HOOK, MERGE, SHIFT_LEFT, SHIFT_RIGHT, planar, symmetric};
        use transformations::with_symmetries;
        let n = shape.degree;
        match self {
            Self::FullTransformation => with_symmetries(n, &[(2, 1)]),
            Self::PartialTransformation => with_symmetries(n, &[(2, 1), (1, 0)]),
            Self::SymmetricInverse => with_symmetries(n, &[(1, 0)]),
            Self::OrderPreserving => transformations::order_preserving(n),
            Self::Partition => symmetric(n, &[CUT, MERGE]),
            Self::Brauer => symmetric(n, &[HOOK]),
            Self::PartialBrauer => symmetric(n, &[HOOK, CUT]),
            Self::PlanarPartition => planar(n, &[CUT, MERGE]),
            Self::Jones => planar(n, &[HOOK]),
            Self::Motzkin => planar(n, &[SHIFT_RIGHT, SHIFT_LEFT, HOOK, CUT]),
            Self::FullBooleanMat => relations::boolean(n),
            Self::Gossip => relations::calls(n),
            Self::FullPbr => relations::partitioned(shape),
            Self::FullMatrix(_) => matrices::elementary(shape, matrices::Determinant::Any),
        }
    }
}

macro_rules! tables {
    ($($(#[$doc:meta])* $name:ident: $family:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name(n: usize, context: &Context) -> Result<Algebra> {
            Monoid::$family.tabulate(n, context)
        }
    )*};
}

tables! {
    /// All maps from `n` points to themselves.
    full_transformation_monoid: FullTransformation;
    /// All partial maps from `n` points to themselves.
    partial_transformation_monoid: PartialTransformation;
    /// All injective partial maps from `n` points to themselves.
    symmetric_inverse_monoid: SymmetricInverse;
    /// The maps that preserve the order of the chain `1 < ... < n`.
    order_preserving_monoid: OrderPreserving;
    /// All diagrams of degree `n`: the partitions of the points `1..=n` and `-1..=-n`.
    partition_monoid: Partition;
    /// The diagrams whose blocks are pairs.
    brauer_monoid: Brauer;
    /// The diagrams whose blocks have at most two points.
    partial_brauer_monoid: PartialBrauer;
    /// The diagrams whose blocks do not cross.
    planar_partition_monoid: PlanarPartition;
    /// The diagrams whose blocks are pairs that do not cross: the Temperley-Lieb monoid.
    jones_monoid: Jones;
    /// The diagrams whose blocks have at most two points and do not cross.
    motzkin_monoid: Motzkin;
    /// All Boolean `n` by `n` matrices, labelled by their rows.
    full_boolean_mat_monoid: FullBooleanMat;
    /// The Boolean matrices that record who knows whose gossip after some telephone calls among `n`
    /// people.
    gossip_monoid: Gossip;
    /// The partitioned binary relations of Martin and Mazorchuk: all relations on the points `1..=n`
    /// and `-1..=-n`. A label lists the neighbours of the former, then of the latter.
    full_pbr_monoid: FullPbr;
}

/// All `n` by `n` matrices over the field of `q` elements.
pub fn full_matrix_monoid(n: usize, q: usize, context: &Context) -> Result<Algebra> {
    Monoid::FullMatrix(q).tabulate(n, context)
}
