//! The maps of one kind between two algebras, as a lazy sequence, and the monoid of endomorphisms.
//!
//! Bijections are one isomorphism followed by each automorphism. All else is a backtrack search.

use std::cmp::{Ordering, Reverse};

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::canonical::isomorphism;
use super::map::Map;
use super::problem::Demand;
use super::reduction;
use super::search::Search;
use super::solver::Goal;
use crate::algebra::{Algebra, Element, Labels};
use crate::automorphism::automorphism_group;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, ErrorKind, Result};
use crate::group::PermutationGroup;
use crate::{congruence, limits, semigroup};

/// Which homomorphisms are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// All of them.
    Homomorphism,
    /// The injective ones.
    Monomorphism,
    /// The surjective ones.
    Epimorphism,
    /// The bijective ones.
    Isomorphism,
}

/// The homomorphisms of one kind from one algebra to another. Counting them stores none. A long
/// search takes one of each orbit under the target's automorphisms.
///
/// ```
/// use congrua_engine::morphism::{Kind, Morphisms};
/// use congrua_engine::{Algebra, Context, Enumeration, Labels, Operation};
///
/// let context = Context::new();
/// let cyclic = |n: u16| {
///     let sum = Operation::from_fn("+", 2, n.into(), &context, |xs| (xs[0] + xs[1]) % n)?;
///     Algebra::new(Labels::numbered(0, n.into())?, vec![sum])
/// };
/// let embeddings = Morphisms::new(Kind::Monomorphism, &cyclic(2)?, &cyclic(4)?)?;
/// assert_eq!(embeddings.first(&context)?.unwrap().images(), [0, 2]);
/// assert_eq!(Morphisms::endomorphisms(&cyclic(12)?).count(&context)?, 12u8.into());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Morphisms {
    kind: Kind,
    source: Algebra,
    target: Algebra,
}

enum Method {
    Empty,
    Coset(Map, PermutationGroup),
    Search(Box<Search>),
}

impl Morphisms {
    /// Does no work but to refuse signatures that do not match.
    pub fn new(kind: Kind, source: &Algebra, target: &Algebra) -> Result<Self> {
        source.paired_operations(target)?;
        Ok(Self { kind, source: source.clone(), target: target.clone() })
    }

    /// The homomorphisms from an algebra to itself.
    pub fn endomorphisms(algebra: &Algebra) -> Self {
        Self { kind: Kind::Homomorphism, source: algebra.clone(), target: algebra.clone() }
    }

    /// The isomorphisms from an algebra to itself, from the identity on.
    pub fn automorphisms(algebra: &Algebra) -> Self {
        Self { kind: Kind::Isomorphism, ..Self::endomorphisms(algebra) }
    }

    /// Whether a map is one of them, which takes no search.
    pub fn contains(&self, map: &Map, context: &Context) -> Result<bool> {
        let injective = matches!(self.kind, Kind::Monomorphism | Kind::Isomorphism);
        let surjective = matches!(self.kind, Kind::Epimorphism | Kind::Isomorphism);
        Ok((map.source(), map.target()) == (&self.source, &self.target)
            && (!injective || map.is_injective())
            && (!surjective || map.is_surjective())
            && map.is_homomorphism(context)?)
    }

    fn method(&self, context: &Context) -> Result<Method> {
        let Self { kind, source, target } = self;
        let demand = match (kind, source.size().cmp(&target.size())) {
            (Kind::Homomorphism, _) => Demand::Nothing,
            (Kind::Monomorphism, Ordering::Less) => Demand::Injective,
            (Kind::Epimorphism, Ordering::Greater) => Demand::Surjective,
            (_, Ordering::Equal) => {
                let Some(one) = isomorphism(source, target, context)? else {
                    return Ok(Method::Empty);
                };
                return Ok(Method::Coset(one, automorphism_group(target, context)?));
            }
            _ => return Ok(Method::Empty),
        };
        Ok(Method::Search(Box::new(Search::new(source, target, demand, context)?)))
    }

    /// The number of maps. If the goal is one, any number that is zero just when there is none.
    fn count_to(&self, goal: Goal, context: &Context) -> Result<BigUint> {
        let search = match self.method(context)? {
            Method::Empty => return Ok(BigUint::ZERO),
            Method::Coset(_, group) => return Ok(group.order().clone()),
            Method::Search(search) => search,
        };
        match search.count_by_plan(goal, context)? {
            Some(count) => Ok(count),
            None => self.count_hard(&search, goal, context),
        }
    }

    /// The same where the plan stalls: by a [reduction] to easier questions, or else by the solver.
    pub(super) fn count_hard(
        &self,
        search: &Search,
        goal: Goal,
        context: &Context,
    ) -> Result<BigUint> {
        let Self { kind, source, target } = self;
        let count = |kind, source: &Algebra, target: &Algebra, goal| {
            Self::new(kind, source, target)?.count_to(goal, context)
        };
        if *kind == Kind::Monomorphism {
            return search.count_by_solver(goal, context);
        }
        if let Some(quotient) = reduction::collapse(source, target, context)? {
            return count(*kind, &quotient, target, goal);
        }
        // With few generators the solver is done before a factor pair or a congruence is found.
        if *kind == Kind::Homomorphism
            && search.depth() > 3
            && let Some(factors) = reduction::factors(target, context)?
        {
            let product = |goal| -> Result<BigUint> {
                factors.iter().map(|factor| count(*kind, source, factor, goal)).product()
            };
            let any = product(Goal::One)?;
            return if goal == Goal::One || any.is_zero() { Ok(any) } else { product(goal) };
        }
        let least = if *kind == Kind::Epimorphism { target.size() } else { 1 };
        if (*kind == Kind::Epimorphism || search.depth() > 2 && !search.is_associative())
            && let Some(kernels) = reduction::kernels(source, least..=target.size(), context)?
        {
            let mut sum = BigUint::ZERO;
            for kernel in &kernels {
                let image = congruence::quotient(source, kernel, context)?;
                sum += count(Kind::Monomorphism, &image, target, goal)?;
                if goal == Goal::One && !sum.is_zero() {
                    break;
                }
            }
            return Ok(sum);
        }
        search.count_by_solver(goal, context)
    }
}

impl Enumeration for Morphisms {
    type Item = Map;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Map) -> Flow) -> Result<Flow> {
        let mut visit =
            |images: Vec<_>| visit(Map::from_images(&self.source, &self.target, images));
        match self.method(context)? {
            Method::Empty => Ok(Flow::Continue(())),
            Method::Coset(one, group) => group.elements().for_each(context, &mut |g| {
                visit(one.images().iter().map(|&y| g.apply(y)).collect())
            }),
            Method::Search(search) => search.for_each(context, &mut |images| visit(images.into())),
        }
    }

    fn exists(&self, context: &Context) -> Result<bool> {
        Ok(!self.count_to(Goal::One, context)?.is_zero())
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        self.count_to(Goal::All, context)
    }
}

/// The endomorphisms under composition from left to right, as an algebra with the one operation
/// `*`. Each is labelled by its list of images, as in `[1,1,3]`, and they are sorted by those.
pub fn endomorphism_monoid(algebra: &Algebra, context: &Context) -> Result<Algebra> {
    monoid_of(&Morphisms::endomorphisms(algebra), algebra, context)
}

/// The same for any maps of an algebra's elements that are closed under composition.
pub(super) fn monoid_of(
    all: &impl Enumeration<Item = Map>,
    algebra: &Algebra,
    context: &Context,
) -> Result<Algebra> {
    let most = limits::TABLE_ENTRIES.isqrt();
    let mut maps = Vec::new();
    let listing = all.for_each(context, &mut |map| {
        maps.push(map);
        if maps.len() > most { Flow::Break(()) } else { Flow::Continue(()) }
    })?;
    if listing.is_break() {
        let message = format!("there are over {most} endomorphisms, the limit for a table");
        let hint = "the sequence of endomorphisms can be counted and searched without one";
        return Err(Error::new(ErrorKind::Limit, message).with_hint(hint));
    }
    maps.sort_unstable_by(|f, g| f.images().cmp(g.images()));
    let spell = |f: &Map| {
        context.check()?;
        Ok(format!("[{}]", f.images().iter().map(|&y| algebra.label(y)).join(",")))
    };
    // Labels that hold commas can spell two maps alike.
    let labels = Labels::new(maps.iter().map(spell).collect::<Result<Vec<_>>>()?)
        .or_else(|_| Labels::numbered(1, maps.len()))?;
    let index: FxHashMap<_, _> = maps.iter().map(Map::images).zip(0..=Element::MAX).collect();
    let product = |f: usize, g: usize| {
        index[&maps[f].images().iter().map(|&x| maps[g].apply(x)).collect::<Vec<_>>()[..]]
    };
    let by_rank = (0..maps.len()).sorted_by_cached_key(|&f| Reverse(maps[f].image().len()));
    semigroup::tabulate(labels, by_rank, product, context)
}
