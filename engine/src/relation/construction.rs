//! New structures from old, each in time proportional to its tables.

use itertools::Itertools;

use super::{Relation, Structure};
use crate::algebra::{Algebra, Element, Label, Labels};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;

impl Relation {
    /// The relation in which element `i` behaves as `representatives[i]` does here.
    pub(crate) fn induced(&self, representatives: &[Element], context: &Context) -> Result<Self> {
        let old = &mut [0; limits::ARITY][..self.arity()];
        Self::from_fn(self.name(), self.arity(), representatives.len(), context, |tuple| {
            old.iter_mut().zip(tuple).for_each(|(x, &i)| *x = representatives[usize::from(i)]);
            self.contains(old)
        })
    }

    /// The relation with each tuple reversed.
    pub fn converse(&self, context: &Context) -> Result<Self> {
        let reversed = self.tuples().update(|tuple| tuple.reverse());
        Self::from_tuples(self.name(), self.arity(), self.size, reversed, context)
    }

    /// The relation on pairs that holds where both coordinates are related.
    fn times(&self, other: &Self, context: &Context) -> Result<Self> {
        let n = other.size as Element;
        let tuples = self.tuples().flat_map(|ours| {
            let pairs = move |theirs| ours.iter().zip(theirs).map(|(x, y)| x * n + y).collect_vec();
            other.tuples().map(pairs)
        });
        Self::from_tuples(self.name(), self.arity(), self.size * other.size, tuples, context)
    }
}

impl Structure {
    /// The direct product, labelled as [`Algebra::product`] does it.
    pub fn product(factors: &[Self], context: &Context) -> Result<Self> {
        let first = factors.first().ok_or_else(|| Error::invalid("a product needs a factor"))?;
        let factors: Vec<Self> =
            factors.iter().map(|s| s.aligned_with(first, context)).try_collect()?;
        let algebras = factors.iter().map(|factor| factor.algebra().clone()).collect_vec();
        let algebra = Algebra::product(&algebras, context)?;
        let mut relations = first.relations().to_vec();
        for factor in &factors[1..] {
            for (ours, theirs) in relations.iter_mut().zip(factor.relations()) {
                *ours = ours.times(theirs, context)?;
            }
        }
        Ok(Self::assemble(algebra, relations))
    }

    /// The direct power. In the zeroth, every relation holds of the one element.
    pub fn power(&self, exponent: usize, context: &Context) -> Result<Self> {
        if self.size() > 1 && (1..=32).contains(&exponent) {
            return Self::product(&vec![self.clone(); exponent], context);
        }
        let algebra = self.algebra().power(exponent, context)?;
        let trivial = |relation: &Relation| {
            let holds = exponent == 0 || relation.count() > 0;
            Relation::from_fn(relation.name(), relation.arity(), 1, context, |_| holds)
        };
        Ok(Self::assemble(algebra, self.relations().iter().map(trivial).try_collect()?))
    }

    /// The substructure on a subuniverse, in that order and with its labels. It has all the tuples
    /// that lie within.
    pub fn substructure(&self, elements: &[Element], context: &Context) -> Result<Self> {
        self.on(self.algebra().subalgebra(elements, context)?, elements, context)
    }

    /// The structure in which every operation takes its arguments in the reverse order. The relations
    /// stay as they are.
    pub fn opposite(&self, context: &Context) -> Result<Self> {
        Ok(Self::assemble(self.algebra().opposite(context)?, self.relations().to_vec()))
    }

    /// The copy under `labels` whose element `i` is `order[i]`, where `order` is a permutation.
    pub(crate) fn reordered(
        &self,
        labels: Labels,
        order: &[Element],
        context: &Context,
    ) -> Result<Self> {
        let mut image = vec![0; order.len()];
        order.iter().zip(0..=Element::MAX).for_each(|(&x, i)| image[usize::from(x)] = i);
        self.on(self.algebra().induced(labels, order, &image, context)?, order, context)
    }

    fn on(&self, algebra: Algebra, elements: &[Element], context: &Context) -> Result<Self> {
        let relations = self.relations().iter().map(|relation| relation.induced(elements, context));
        Ok(Self::assemble(algebra, relations.try_collect()?))
    }

    /// The disjoint union of structures that have no operations. The labels are kept if they all
    /// differ, and otherwise `x` of the second summand becomes `(2,x)`.
    pub fn sum(summands: &[Self], context: &Context) -> Result<Self> {
        let first = summands.first().ok_or_else(|| Error::invalid("a sum needs a summand"))?;
        let summands: Vec<Self> =
            summands.iter().map(|s| s.aligned_with(first, context)).try_collect()?;
        if let Some(f) = first.algebra().operations().first() {
            return Err(Error::invalid(format!("a disjoint union has no value for {}", f.name()))
                .with_hint("it is of structures that have only relations; reduct drops the rest"));
        }
        let labels = Labels::side_by_side(&summands.iter().map(Self::labels).collect_vec())?;
        let union = |(index, relation): (usize, &Relation)| {
            let starts =
                summands.iter().scan(0, |end, s| Some(std::mem::replace(end, *end + s.size())));
            let tuples = summands.iter().zip(starts).flat_map(|(summand, start)| {
                let shift =
                    move |tuple: &mut Vec<_>| tuple.iter_mut().for_each(|x| *x += start as Element);
                summand.relations()[index].tuples().update(shift)
            });
            Relation::from_tuples(relation.name(), relation.arity(), labels.len(), tuples, context)
        };
        let relations = first.relations().iter().enumerate().map(union).try_collect()?;
        Ok(Self::assemble(Algebra::new(labels, Vec::new())?, relations))
    }
}

impl Labels {
    /// The labels of a disjoint union.
    pub(crate) fn side_by_side(parts: &[&Self]) -> Result<Self> {
        let all = || parts.iter().zip(1..).flat_map(|(part, k)| part.iter().map(move |x| (k, x)));
        limits::check_size(parts.iter().map(|part| part.len()).sum())?;
        let tagged = |(k, x): (usize, Label)| format!("({k},{x})");
        Self::new(all().map(|pair| pair.1))
            .or_else(|_| Self::new(all().map(tagged)))
            .or_else(|_| Self::numbered(1, all().count()))
    }
}
