//! The Maltsev conditions that have names, and the properties of congruences that they
//! characterise.

use super::system::System;
use crate::tame::Type;

/// Terms that a variety may have. All are idempotent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// `p(x, y, y) = p(y, y, x) = x`.
    Maltsev,
    /// `m(y, x, x) = m(x, y, x) = m(x, x, y) = x`.
    Majority,
    /// `m(x, y, y) = m(y, x, y) = m(y, y, x) = x`.
    Minority,
    /// `p(x, y, y) = p(x, y, x) = p(y, y, x) = x`.
    Pixley,
    /// Of this arity, and `x` wherever all arguments but one are `x`.
    NearUnanimity(usize),
    /// Of this arity, and the same wherever one argument is `y` and the rest are `x`.
    WeakNearUnanimity(usize),
    /// A `k`-edge term has `k + 1` arguments. It is `x` if the first is `y` with the second or with
    /// the third, or if one of the later ones alone is `y`.
    Edge(usize),
    /// Of this arity, and unchanged when its arguments rotate.
    Cyclic(usize),
    /// The weak 3-edge term of Kearnes, Marković and McKenzie, which exists if any Taylor term
    /// does: `t(y, y, x, x) = t(y, x, y, x) = t(x, x, x, y)`.
    Taylor,
    /// Binary, associative and commutative.
    Semilattice,
    /// `d(x, x, y) = y`, and `d(x, y, y) [θ, θ] x` whenever `x θ y`.
    Difference,
    /// A shortest list `d₀ = x, ..., dₙ = z` with `dᵢ(x, y, x) = x`, in which `dᵢ` and `dᵢ₊₁` agree
    /// at `(x, x, y)` for even `i`, and at `(x, y, y)` for odd `i`.
    Jonsson,
    /// The same, with even and odd exchanged.
    Alvin,
    /// A shortest list `d₀ = x, ..., dₙ, p, z` with `n` even. It is as for [`Self::Alvin`], except
    /// that `p(x, y, x)` may be anything.
    Gumm,
    /// A shortest list `p₀ = x, ..., pₙ = z` with `pᵢ(x, x, y) = pᵢ₊₁(x, y, y)`.
    HagemannMitschke,
    /// Two terms, after Jovanović, Marković, McKenzie and Moore:
    /// `p(y, x, x) = p(x, y, x) = p(x, x, y) = q(x, y, x)` and `q(x, x, y) = q(x, y, y)`.
    MeetSemidistributive,
    /// A shortest list `d₀ = x, ..., dₙ = z`, after Hobby and McKenzie. `dᵢ` and `dᵢ₊₁` agree at
    /// `(x, y, y)` and `(x, y, x)` for even `i`, and at `(x, x, y)` for odd `i`.
    JoinSemidistributive,
}

/// What the congruences of all the algebras in a variety may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// `α ∘ β = β ∘ α`.
    Permutable,
    /// Their lattices are distributive.
    Distributive,
    /// Their lattices are modular.
    Modular,
    /// `α ∧ β = α ∧ γ` implies `α ∧ β = α ∧ (β ∨ γ)`. Types 1 and 2 are omitted.
    MeetSemidistributive,
    /// The dual law. Types 1, 2 and 5 are omitted.
    JoinSemidistributive,
    /// They are `n`-permutable for some `n`. Types 1, 4 and 5 are omitted.
    NPermutable,
    /// Their lattices satisfy a non-trivial identity. Types 1 and 5 are omitted.
    CongruenceIdentity,
    /// Type 1 is omitted.
    Taylor,
}

impl Property {
    /// The types that a variety with it omits. That is all that it says, but for the first three.
    pub(super) fn omits(self) -> &'static [Type] {
        use Type::*;
        match self {
            Self::Permutable | Self::NPermutable => &[Unary, Lattice, Semilattice],
            Self::Distributive | Self::JoinSemidistributive => &[Unary, Affine, Semilattice],
            Self::Modular | Self::CongruenceIdentity => &[Unary, Semilattice],
            Self::MeetSemidistributive => &[Unary, Affine],
            Self::Taylor => &[Unary],
        }
    }

    /// The terms that characterise it.
    pub(super) fn condition(self) -> Option<Condition> {
        Some(match self {
            Self::Permutable => Condition::Maltsev,
            Self::Distributive => Condition::Jonsson,
            Self::Modular => Condition::Gumm,
            Self::MeetSemidistributive => Condition::MeetSemidistributive,
            Self::JoinSemidistributive => Condition::JoinSemidistributive,
            Self::NPermutable => Condition::HagemannMitschke,
            Self::Taylor => Condition::Taylor,
            Self::CongruenceIdentity => return None,
        })
    }
}

impl Condition {
    /// Properties that a variety with such terms has.
    pub(super) fn implies(self) -> &'static [Property] {
        use Property::*;
        match self {
            Self::Maltsev | Self::Minority => &[Permutable],
            Self::Pixley => &[Permutable, MeetSemidistributive],
            Self::Majority | Self::NearUnanimity(_) | Self::Jonsson | Self::Alvin => {
                &[Distributive]
            }
            Self::Edge(_) | Self::Gumm => &[Modular],
            Self::WeakNearUnanimity(_) | Self::Cyclic(_) | Self::Taylor | Self::Difference => {
                &[Taylor]
            }
            Self::Semilattice | Self::MeetSemidistributive => &[MeetSemidistributive],
            Self::HagemannMitschke => &[NPermutable],
            Self::JoinSemidistributive => &[JoinSemidistributive],
        }
    }

    /// For a term that must be `x` at some patterns of `x` (0) and `y` (1), those patterns.
    pub(super) fn cube(self) -> Option<Vec<Vec<usize>>> {
        Some(match self {
            Self::Maltsev => vec![vec![0, 1, 1], vec![1, 1, 0]],
            Self::Majority => lone_dissenters(3),
            Self::Minority => vec![vec![0, 1, 1], vec![1, 0, 1], vec![1, 1, 0]],
            Self::Pixley => vec![vec![0, 1, 1], vec![0, 1, 0], vec![1, 1, 0]],
            Self::NearUnanimity(arity) => lone_dissenters(arity),
            Self::Edge(k) => edge(k),
            _ => return None,
        })
    }

    /// Its identities, if they are linear and fixed in number. Idempotence, where it is stated, is
    /// last.
    pub(super) fn system(self) -> Option<System> {
        let alike = |patterns: Vec<Vec<usize>>| {
            let mut system = System::new(vec![patterns[0].len()]);
            patterns.windows(2).for_each(|pair| system.equate((0, &pair[0]), (0, &pair[1])));
            system
        };
        if let Some(patterns) = self.cube() {
            let mut system = System::new(vec![patterns[0].len()]);
            patterns.iter().for_each(|pattern| system.fix((0, pattern), 0));
            return Some(system);
        }
        let mut system = match self {
            Self::WeakNearUnanimity(arity) => alike(lone_dissenters(arity)),
            Self::Cyclic(arity) => {
                alike(vec![(0..arity).collect(), (1..arity).chain([0]).collect()])
            }
            Self::Taylor => alike(edge(3)),
            Self::MeetSemidistributive => {
                let mut system = System { arities: vec![3, 3], ..alike(lone_dissenters(3)) };
                system.equate((0, &[0, 1, 0]), (1, &[0, 1, 0]));
                system.equate((1, &[0, 0, 1]), (1, &[0, 1, 1]));
                system
            }
            _ => return None,
        };
        system.fix((0, &vec![0; system.arities[0]]), 0);
        Some(system)
    }
}

/// The patterns with one `y`.
fn lone_dissenters(arity: usize) -> Vec<Vec<usize>> {
    (0..arity).map(|i| (0..arity).map(|j| usize::from(i == j)).collect()).collect()
}

fn edge(k: usize) -> Vec<Vec<usize>> {
    let with_first = |(i, rest): (usize, Vec<usize>)| [vec![usize::from(i < 2)], rest].concat();
    lone_dissenters(k).into_iter().enumerate().map(with_first).collect()
}
