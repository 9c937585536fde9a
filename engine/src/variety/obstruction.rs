//! Small algebras whose congruences show that a variety lacks a property.

use itertools::{Itertools, iproduct};

use super::condition::Property;
use super::decision::Flaw;
use super::pointed::{self, Pointed};
use crate::algebra::{Algebra, Element};
use crate::closure::Subproduct;
use crate::congruence::irreducibles::Irreducibles;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;
use crate::tame::{self, Type};
use crate::{congruence, decomposition};

/// Some congruences of one algebra that break a law.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// Two that do not permute.
    NotPermuting([Partition; 2]),
    /// `α < β`, with the same join and the same meet with `γ`.
    Pentagon([Partition; 3]),
    /// Three, of which any two have the same join and the same meet.
    Diamond([Partition; 3]),
    /// `α ∧ β = α ∧ γ`, which is less than `α ∧ (β ∨ γ)`.
    NotMeetSemidistributive([Partition; 3]),
    /// A cover `α ≺ β` of a type that the property omits.
    Cover([Partition; 2], Type),
}

impl Failure {
    /// Its congruences: α, β and perhaps γ.
    pub fn congruences(&self) -> &[Partition] {
        match self {
            Self::NotPermuting(two) | Self::Cover(two, _) => two,
            Self::Pentagon(three) | Self::Diamond(three) | Self::NotMeetSemidistributive(three) => {
                three
            }
        }
    }

    fn congruences_mut(&mut self) -> &mut [Partition] {
        match self {
            Self::NotPermuting(two) | Self::Cover(two, _) => two,
            Self::Pentagon(three) | Self::Diamond(three) | Self::NotMeetSemidistributive(three) => {
                three
            }
        }
    }
}

/// An algebra in a variety, and how its congruences fail.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstruction {
    /// The algebra.
    pub algebra: Algebra,
    /// The congruences.
    pub failure: Failure,
}

impl Obstruction {
    pub(super) fn new(flaw: Flaw, property: Property, context: &Context) -> Result<Option<Self>> {
        let found = match flaw {
            Flaw::Maltsev(sides) => {
                shrunk(sides, context, |sides| pointed::maltsev_failure(sides, context))?
                    .map(|(algebra, pair)| Self { algebra, failure: Failure::NotPermuting(pair) })
            }
            Flaw::Day(sides) => {
                shrunk(sides, context, |sides| pointed::day_failure(sides, context))?.map(
                    |(algebra, [lower, alpha, beta])| {
                        let upper = alpha.meet(&beta.join(&lower));
                        Self { algebra, failure: Failure::Pentagon([lower, upper, beta]) }
                    },
                )
            }
            Flaw::Type(algebra, point) => Self::of_type(&algebra, point, property, context)?,
        };
        found.map(|found| found.over_its_meet(context)).transpose()
    }

    /// The cover itself, in a subdirectly irreducible quotient. An abelian one breaks the
    /// distributive laws in the congruences of the monolith, as a subalgebra of the square.
    fn of_type(
        algebra: &Algebra,
        point: usize,
        property: Property,
        context: &Context,
    ) -> Result<Option<Self>> {
        let points = Irreducibles::of(algebra, context)?;
        let lower = points.lower_cover(point);
        let (algebra, image) = (algebra.modulo(&lower, context)?, lower.block_indices());
        let pair = <[Element; 2]>::from(points.pairs()[point]).map(|x| image[usize::from(x)]);
        let kernel = decomposition::separating(
            &*Irreducibles::of(&algebra, context)?,
            pair.into(),
            context,
        )?;
        let algebra = algebra.modulo(&kernel, context)?;
        let cover =
            [Partition::identity(algebra.size()), Irreducibles::of(&algebra, context)?.join([0])];
        if !matches!(property, Property::Distributive | Property::MeetSemidistributive) {
            let found = tame::type_of(&algebra, &cover[0], &cover[1], context)?;
            return Ok(Some(Self { algebra, failure: Failure::Cover(cover, found) }));
        }
        let pairs = iproduct!(algebra.elements(), algebra.elements())
            .filter(|&(a, b)| cover[1].relates(a, b));
        let square =
            Subproduct::of_power(&algebra, &pairs.map(|(a, b)| vec![a, b]).collect_vec(), context)?;
        let algebra = square.to_algebra(square.tuple_labels(context)?, context)?;
        let failure =
            congruence::non_semidistributive(&algebra, context)?.map(|triple| match property {
                Property::Distributive => forbidden_sublattice(triple),
                _ => Failure::NotMeetSemidistributive(triple),
            });
        Ok(failure.map(|failure| Self { algebra, failure }))
    }

    /// The same failure in the quotient by the meet of its congruences.
    fn over_its_meet(mut self, context: &Context) -> Result<Self> {
        let congruences = self.failure.congruences_mut();
        let meet = congruences
            .iter()
            .fold(Partition::full(self.algebra.size()), |meet, theta| meet.meet(theta));
        let least = meet.representatives().iter().unique().collect_vec();
        for theta in congruences {
            *theta =
                Partition::kernel(least.iter().map(|&&x| theta.representatives()[usize::from(x)]));
        }
        Ok(Self { algebra: self.algebra.modulo(&meet, context)?, ..self })
    }
}

/// What `fails` finds in quotients of the two that are as small as a greedy search makes them.
fn shrunk<T>(
    mut sides: [Pointed; 2],
    context: &Context,
    fails: impl Fn([&Pointed; 2]) -> Result<Option<T>>,
) -> Result<Option<T>> {
    for side in 0..2 {
        'smaller: loop {
            let Pointed { algebra, pair } = sides[side].clone();
            let points = Irreducibles::of(&algebra, context)?;
            for theta in (0..points.len()).rev().map(|point| points.join([point])) {
                if theta.relates(pair[0], pair[1]) {
                    continue;
                }
                let image = theta.block_indices();
                let mut smaller = sides.clone();
                smaller[side] = Pointed {
                    algebra: algebra.modulo(&theta, context)?,
                    pair: pair.map(|x| image[usize::from(x)]),
                };
                if fails(smaller.each_ref())?.is_some() {
                    sides = smaller;
                    continue 'smaller;
                }
            }
            break;
        }
    }
    fails(sides.each_ref())
}

/// A pentagon or a diamond in the sublattice that three partitions generate, which must not be
/// distributive. If it is modular, it has at most 28 members.
fn forbidden_sublattice([x, y, z]: [Partition; 3]) -> Failure {
    let mut all = vec![x.clone(), y.clone(), z.clone()];
    loop {
        for (a, b, c) in iproduct!(&all, &all, &all).filter(|(a, b, _)| a.refines(b)) {
            let (lower, upper) = (a.join(&b.meet(c)), b.meet(&a.join(c)));
            if lower != upper {
                return Failure::Pentagon([lower, upper, c.clone()]);
            }
        }
        let bounds = all.iter().array_combinations().flat_map(|[a, b]| [a.join(b), a.meet(b)]);
        let more = all.iter().cloned().chain(bounds).unique().collect_vec();
        if more.len() == all.len() {
            let bottom = x.meet(&y).join(&y.meet(&z)).join(&z.meet(&x));
            let top = x.join(&y).meet(&y.join(&z)).meet(&z.join(&x));
            return Failure::Diamond([x, y, z].map(|theta| theta.meet(&top).join(&bottom)));
        }
        all = more;
    }
}
