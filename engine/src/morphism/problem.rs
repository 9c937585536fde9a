//! What a map between two algebras must preserve, and what else is asked of it.

use crate::algebra::{Algebra, Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;

/// What is asked of the maps, beyond that they preserve the operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Nothing,
    Injective,
    Surjective,
}

pub(crate) struct Problem {
    pub(super) source: Algebra,
    pub(super) target: Algebra,
    pub(super) demand: Demand,
    pub(super) pairs: Vec<Pair>,
    /// Whether both are known to be semigroups. A map is then a homomorphism as soon as it
    /// preserves the products of an element and a generator.
    pub(super) associative: bool,
}

impl Problem {
    pub(crate) fn new(
        source: &Algebra,
        target: &Algebra,
        demand: Demand,
        context: &Context,
    ) -> Result<Self> {
        let pairs = Pair::all(source, target, context)?;
        let associative = pairs.iter().any(|pair| pair.arity == 2)
            && source.size() > 8
            && source.is_semigroup_at_a_glance(context)?
            && (source == target || target.is_semigroup_at_a_glance(context)?);
        Ok(Self { source: source.clone(), target: target.clone(), demand, pairs, associative })
    }

    pub(super) fn is_unary(&self) -> bool {
        self.pairs.iter().all(|pair| pair.arity < 2)
    }
}

/// An operation of the source with its counterpart. Two constant ones count as nullary.
#[derive(Debug)]
pub(super) struct Pair {
    pub(super) arity: usize,
    pub(super) source: Operation,
    pub(super) target: Operation,
}

impl Pair {
    /// The pairs that some map fails to preserve.
    pub(super) fn all(source: &Algebra, target: &Algebra, context: &Context) -> Result<Vec<Self>> {
        let mut pairs = Vec::new();
        for (f, g) in source.pair(target, context)? {
            if !(0..f.arity()).any(|place| f.is_projection(place) && g.is_projection(place)) {
                let arity = if f.is_constant() && g.is_constant() { 0 } else { f.arity() };
                pairs.push(Self { arity, source: f.clone(), target: g.clone() });
            }
        }
        Ok(pairs)
    }
}

/// Hands over the arguments and the value of each entry. A constant table may be given arity 0.
pub(super) fn for_each_entry(
    f: &Operation,
    arity: usize,
    context: &Context,
    mut visit: impl FnMut(&[Element], Element),
) -> Result<()> {
    let mut arguments = vec![0; arity];
    for &value in f.table() {
        context.check()?;
        visit(&arguments, value);
        if !next_tuple(&mut arguments, f.size()) {
            break;
        }
    }
    Ok(())
}
