//! The local tests of Freese and Valeriote, of Horowitz and of Kazda. Each looks at a few
//! 2-generated subalgebras at a time, and so takes polynomial time. A failure refutes a condition
//! in any variety, and in an idempotent one nothing else can.
//!
//! Only one subalgebra of each shape is taken, and none that is an image of another. The small ones
//! go first, since they fail sooner and make better counterexamples.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::class::Variety;
use super::pointed::{Pointed, first_failing, with_type};
use super::search::Search;
use super::system::{Instance, System};
use crate::algebra::{Algebra, Element};
use crate::automorphism::automorphism_group;
use crate::closure::{self, Closure, Column, Span};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::partition::Partition;
use crate::tame::Type;

/// Each round takes the subalgebras up to the first size, from a listing of those up to the second.
const ROUNDS: [(usize, usize); 6] =
    [(2, 0), (3, 0), (4, 0), (8, 0), (32, 1), (limits::ELEMENTS, 2)];
const LISTINGS: [usize; 3] = [8, 32, limits::ELEMENTS];

/// From this size on, it pays to take one element from each orbit of the automorphisms.
const WORTH_ORBITS: usize = 24;

/// For each of the sizes, the subalgebras up to it, and whether there are no others.
#[derive(Default)]
struct Listings([OnceLock<(Vec<Span>, bool)>; 3]);

impl Variety {
    fn listing(&self, index: usize, context: &Context) -> Result<(Arc<Listings>, bool)> {
        let listings = self.remember(|| Ok(Listings::default()))?;
        if listings.0[index].get().is_none() {
            let (mut shapes, mut spans, mut is_all) = (FxHashSet::default(), Vec::new(), true);
            for (factor, algebra) in self.factors.algebras.iter().enumerate() {
                let orbits = match algebra.size() {
                    ..WORTH_ORBITS => Partition::identity(algebra.size()),
                    _ => automorphism_group(algebra, context)?.orbits(),
                };
                let firsts = orbits.representatives().iter().copied().unique();
                for (a, b) in firsts.cartesian_product(algebra.elements()).filter(|(a, b)| a != b) {
                    let span = Column { factor, generators: vec![a, b] }.span(
                        &self.factors,
                        LISTINGS[index],
                        context,
                    )?;
                    is_all &= span.is_some();
                    spans.extend(span.filter(|span| shapes.insert(span.shape.clone())));
                }
            }
            let _ = listings.0[index].set((spans, is_all));
        }
        let is_all = listings.0[index].get().is_some_and(|listing| listing.1);
        Ok((listings, is_all))
    }

    /// What the first two elements of each factor generate.
    fn first_spans(&self, context: &Context) -> Result<Vec<Span>> {
        let factors = self.factors.algebras.iter().positions(|algebra| algebra.size() > 1);
        let span = |factor| {
            Column { factor, generators: vec![0, 1] }.span(&self.factors, usize::MAX, context)
        };
        factors.map(span).flatten_ok().collect()
    }

    /// The first that `test` finds, which gets larger subalgebras in each round. In the last round,
    /// every pair of distinct elements is a homomorphic image of one that it gets.
    pub(super) fn in_rounds<T>(
        &self,
        context: &Context,
        mut test: impl FnMut(&[Span]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut tested = 0;
        for (most, index) in ROUNDS {
            // Listing all the large ones may take long, and where one fails, most do.
            if most == limits::ELEMENTS
                && let Some(found) = test(&self.first_spans(context)?)?
            {
                return Ok(Some(found));
            }
            let (listings, is_all) = self.listing(index, context)?;
            let all = listings.0[index].get().map_or(&[][..], |listing| &listing.0);
            let spans = all.iter().filter(|span| span.members.len() <= most).cloned().collect_vec();
            if std::mem::replace(&mut tested, spans.len()) < spans.len() {
                let mut spans = closure::maximal(&self.factors, spans, context)?;
                spans.reverse();
                if let Some(found) = test(&spans)? {
                    return Ok(Some(found));
                }
            }
            if is_all && tested == all.len() {
                break;
            }
        }
        Ok(None)
    }

    /// The small subalgebras on two generators, the smallest first. Each is given by its factor and
    /// its members, ascending.
    pub(super) fn small_subuniverses(
        &self,
        context: &Context,
    ) -> Result<Vec<(usize, Vec<Element>)>> {
        let (listings, _) = self.listing(1, context)?;
        let spans = listings.0[1].get().into_iter().flat_map(|listing| &listing.0);
        let sets = spans.map(|span| (span.column.factor, span.subuniverse()));
        Ok(sets.unique().sorted_by_key(|(_, members)| members.len()).collect())
    }

    pub(super) fn pointed(&self, span: &Span, context: &Context) -> Result<Pointed> {
        let (whole, members) = (&self.factors.algebras[span.column.factor], span.subuniverse());
        let pair =
            [0, 1].map(|x| members.partition_point(|&y| y < span.column.generators[x]) as Element);
        let algebra = if members.len() == whole.size() {
            whole.clone()
        } else {
            whole.subalgebra(&members, context)?
        };
        Ok(Pointed { algebra, pair })
    }

    /// The pairs of `in_rounds`, each beside the free algebra on one generator, unless one of those
    /// algebras has over `most` elements. A term that fixes that generator is idempotent, so the
    /// local tests on them are those of the full idempotent reduct, and are exact in any variety.
    pub(super) fn lifted_pairs(
        &self,
        most: u32,
        context: &Context,
    ) -> Result<Option<Vec<Pointed>>> {
        let mut largest = Vec::new();
        self.in_rounds(context, |spans| {
            largest = spans.to_vec();
            Ok(None::<()>)
        })?;
        let mut pairs = Vec::new();
        for span in largest {
            let diagonal = self.assignments(1).map(|column| column.at(&[0, 0]));
            let closure = Closure::new(&self.factors, 2, diagonal.chain([span.column]), context)?;
            let Some(pair) = Pointed::of(closure, most, context)? else { return Ok(None) };
            pairs.push(pair);
        }
        pairs.sort_by_key(|pair| pair.algebra.size());
        Ok(Some(pairs))
    }

    /// A pair for each group of identities, such that no term meets those instances. The system
    /// must have one unknown and two variables. If it `is_symmetric` in its groups, their order is
    /// ignored.
    pub(super) fn local_failure(
        &self,
        system: &System,
        groups: &[Vec<usize>],
        is_symmetric: bool,
        context: &Context,
    ) -> Result<Option<Vec<Pointed>>> {
        let instance = |identity: usize, span: &Span| -> Instance {
            (identity, span.column.at(&[0, 1][..system.identities[identity].variables]))
        };
        self.in_rounds(context, |spans| {
            // One term usually serves many choices. For each group and pair, these are the terms
            // that do.
            let mut served = vec![vec![FixedBitSet::new(); spans.len()]; groups.len()];
            let (mut choice, mut terms) = (vec![0; groups.len()], 0);
            loop {
                let words = |group: usize| served[group][choice[group]].as_slice();
                let is_served = (0..words(0).len())
                    .any(|at| (0..groups.len()).fold(!0, |all, group| all & words(group)[at]) != 0);
                context.spend(1 + terms as u64 / 1024)?;
                if !is_served {
                    let chosen = || choice.iter().map(|&at| &spans[at]);
                    let instances = groups
                        .iter()
                        .zip(chosen())
                        .flat_map(|(group, span)| group.iter().map(|&i| instance(i, span)));
                    let Some(term) = Search::new(&self.factors, system)
                        .locally(&instances.collect_vec(), context)?
                    else {
                        return chosen()
                            .map(|span| self.pointed(span, context))
                            .try_collect()
                            .map(Some);
                    };
                    terms += 1;
                    for (group, served) in groups.iter().zip(&mut served) {
                        served.iter_mut().for_each(|served| served.grow_and_insert(terms - 1));
                        for &identity in group {
                            let [s, t] = system.sides(identity, &term);
                            context.spend((spans.len() * (8 + s.subterm_count())) as u64)?;
                            for (span, served) in spans.iter().zip(served.iter_mut()) {
                                let (algebra, values) = (
                                    &self.factors.algebras[span.column.factor],
                                    instance(identity, span).1.generators,
                                );
                                if s.evaluate(algebra, &values)? != t.evaluate(algebra, &values)? {
                                    served.remove(terms - 1);
                                }
                            }
                        }
                    }
                }
                let Some(last) = choice.iter().rposition(|&at| at + 1 < spans.len()) else {
                    return Ok(None);
                };
                choice[last] += 1;
                let start = if is_symmetric { choice[last] } else { 0 };
                choice[last + 1..].fill(start);
            }
        })
    }

    /// Two subalgebras that `fails` holds of.
    pub(super) fn failing_pair(
        &self,
        context: &Context,
        fails: impl Fn([&Pointed; 2]) -> Result<bool>,
    ) -> Result<Option<[Pointed; 2]>> {
        self.in_rounds(context, |spans| {
            let all: Vec<Pointed> =
                spans.iter().map(|span| self.pointed(span, context)).try_collect()?;
            first_failing(&all, &fails)
        })
    }

    /// A subalgebra and one of its join-irreducibles, whose type is one of these.
    pub(super) fn local_type(
        &self,
        types: &[Type],
        context: &Context,
    ) -> Result<Option<(Algebra, usize)>> {
        let mut seen = FxHashSet::default();
        let found = self.in_rounds(context, |spans| {
            for span in spans {
                if seen.insert((span.column.factor, span.subuniverse()))
                    && let Some(found) =
                        with_type(self.pointed(span, context)?.algebra, types, context)?
                {
                    return Ok(Some(found));
                }
            }
            Ok(None)
        })?;
        if found.is_some() || self.is_idempotent() {
            return Ok(found);
        }
        self.factors
            .algebras
            .iter()
            .map(|a| with_type(a.clone(), types, context))
            .find_map(Result::transpose)
            .transpose()
    }
}
