//! The subdirectly irreducibles of a variety, and its subvarieties.
//!
//! In a congruence-distributive variety they are quotients of subalgebras of the generators, by
//! Jónsson's lemma. So the maximal subalgebras and quotients of each lead to the next smaller ones,
//! and the subvarieties are the down-sets of that order. In any other variety they are searched for
//! among the models of its identities, which are learnt from the models that are not members.

use std::sync::Arc;

use itertools::Itertools;

use super::class::{Variety, irreducible_factors};
use super::condition::Property;
use crate::algebra::{Algebra, Laws};
use crate::congruence;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::lattice::{FiniteLattice, Lattice, bits, lindig};
use crate::models::{Models, UpTo};
use crate::morphism::Classifier;
use crate::partition::Partition;
use crate::subalgebra::SubuniverseOrder;
use crate::term::TermGraph;
use crate::theory::Theory;

/// The lattice of the subvarieties of a congruence-distributive variety. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Subvarieties {
    lattice: Lattice,
    order: Arc<Order>,
    trivial: Algebra,
}

/// The subdirectly irreducibles, the smallest first.
#[derive(Debug)]
struct Order {
    algebras: Vec<Algebra>,
    /// For each, some smaller ones that generate all those in its variety.
    below: Vec<Vec<usize>>,
}

impl Variety {
    /// One subdirectly irreducible member of each isomorphism class, the smallest first. Unless the
    /// variety is congruence-distributive, there must be a largest size.
    pub fn subdirectly_irreducibles(
        &self,
        largest: Option<usize>,
        context: &Context,
    ) -> Result<Vec<Algebra>> {
        match largest {
            Some(largest) if !self.has(Property::Distributive, context)? => {
                self.search_irreducibles(largest, context)
            }
            _ => {
                let is_small =
                    |algebra: &&Algebra| largest.is_none_or(|largest| algebra.size() <= largest);
                Ok(self.order(context)?.algebras.iter().filter(is_small).cloned().collect())
            }
        }
    }

    fn order(&self, context: &Context) -> Result<Arc<Order>> {
        if !self.has(Property::Distributive, context)? {
            return Err(Error::invalid(
                "this variety is not congruence-distributive, so it may have infinitely many \
                 subdirectly irreducibles",
            ));
        }
        self.remember(|| {
            let task = context.task("finding subdirectly irreducibles", None);
            let (mut classifier, mut algebras) = (Classifier::default(), Vec::new());
            let mut classes_in = |algebra: &Algebra, algebras: &mut Vec<Algebra>| {
                let factors = irreducible_factors(algebra, context)?;
                let classes = classifier.classify(&factors, context)?;
                for (factor, &class) in factors.into_iter().zip(&classes) {
                    algebras.extend((class == algebras.len()).then_some(factor));
                }
                Ok::<_, Error>(classes)
            };
            for algebra in self.factors.algebras.iter() {
                classes_in(algebra, &mut algebras)?;
            }
            let mut below: Vec<Vec<usize>> = Vec::new();
            while let Some(algebra) = algebras.get(below.len()).cloned() {
                let monolith = congruence::monolith(&algebra, context)?
                    .expect("it is subdirectly irreducible");
                let mut classes = classes_in(&algebra.modulo(&monolith, context)?, &mut algebras)?;
                let subuniverses = SubuniverseOrder::new(&algebra);
                for maximal in subuniverses
                    .lower_covers(&subuniverses.top(), context)?
                    .iter()
                    .filter(|set| set.len() > 1)
                {
                    classes
                        .extend(classes_in(&algebra.subalgebra(maximal, context)?, &mut algebras)?);
                }
                below.push(classes);
                task.found(1);
            }
            let sorted =
                (0..algebras.len()).sorted_by_key(|&class| algebras[class].size()).collect_vec();
            let position = (0..sorted.len()).sorted_by_key(|&at| sorted[at]).collect_vec();
            Ok(Order {
                algebras: sorted.iter().map(|&class| algebras[class].clone()).collect(),
                below: sorted
                    .iter()
                    .map(|&class| below[class].iter().map(|&lower| position[lower]).collect())
                    .collect(),
            })
        })
    }

    pub(super) fn search_irreducibles(
        &self,
        largest: usize,
        context: &Context,
    ) -> Result<Vec<Algebra>> {
        // Under plain names, since a search would take a numeral for an element.
        let own = &self.generators()[0];
        let plain = Algebra::numbering(own.labels().clone(), own.operations())?;
        let no_laws = vec![Laws::default(); own.operations().len()];
        let (mut identities, mut found) = (Vec::<[TermGraph; 2]>::new(), Vec::new());
        for size in 2..=largest {
            loop {
                let theory = Theory::of_identities(&identities, &plain, &no_laws, context)?;
                let (mut members, mut outcome) = (Vec::new(), Ok(None));
                let _ = Models::new(&theory, size, UpTo::Isomorphism, context)?.for_each(
                    context,
                    &mut |model| {
                        outcome = (|| {
                            let operations =
                                model.aligned_with(&plain, context)?.operations().to_vec();
                            let operations = operations
                                .iter()
                                .zip(own.operations())
                                .map(|(f, g)| f.renamed(g.name()));
                            let model = Algebra::new(model.labels().clone(), operations.collect())?;
                            let identity = self.separating_terms(&model, context)?;
                            members.extend(
                                congruence::is_monolithic(&model, context)?.then_some(model),
                            );
                            Ok(identity)
                        })();
                        if matches!(outcome, Ok(None)) {
                            Flow::Continue(())
                        } else {
                            Flow::Break(())
                        }
                    },
                )?;
                let Some(identity) = outcome? else {
                    found.extend(members);
                    break;
                };
                identities.push(identity);
            }
        }
        Ok(found)
    }
}

impl Subvarieties {
    /// It is an error unless the variety is congruence-distributive.
    pub fn new(variety: &Variety, context: &Context) -> Result<Self> {
        let order = variety.order(context)?;
        let points = order.algebras.len();
        let covers = |set: &[usize]| {
            lindig(points, set, |point, extended| {
                extended.copy_from_slice(set);
                bits::insert(extended, point);
                Ok(order.below[point].iter().all(|&lower| bits::contains(set, lower)))
            })
        };
        let lattice =
            Lattice::from_upper_covers(points, &vec![0; bits::width(points)], context, covers)?;
        let first = &variety.generators()[0];
        Ok(Self { lattice, order, trivial: first.modulo(&Partition::full(first.size()), context)? })
    }

    /// The order.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The fewest subdirectly irreducibles that generate the subvariety at a node, as their
    /// positions in [`Variety::subdirectly_irreducibles`]. Panics if there is no such node.
    pub fn generators(&self, node: usize) -> Vec<usize> {
        let all = self.lattice.closed_set(node).collect_vec();
        let is_maximal =
            |point: &usize| all.iter().all(|&other| !self.order.below[other].contains(point));
        all.iter().copied().filter(is_maximal).collect()
    }

    /// Algebras that generate the subvariety at a node. Panics if there is no such node.
    pub fn algebras(&self, node: usize) -> Vec<Algebra> {
        let algebras =
            self.generators(node).into_iter().map(|point| self.order.algebras[point].clone());
        algebras.pad_using(1, |_| self.trivial.clone()).collect()
    }

    /// The node of a variety, if it is one of the subvarieties.
    pub fn node(&self, variety: &Variety, context: &Context) -> Result<Option<usize>> {
        let whole = Variety::new(&self.algebras(self.lattice.top()), context)?;
        if !variety.is_subvariety_of(&whole, context)? {
            return Ok(None);
        }
        let mut set = vec![0; bits::width(self.order.algebras.len())];
        for (point, algebra) in self.order.algebras.iter().enumerate() {
            if variety.contains(algebra, context)? {
                bits::insert(&mut set, point);
            }
        }
        Ok(self.lattice.node_of(&set))
    }
}
