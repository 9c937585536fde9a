//! Congruences: one at a time, the principal ones, and all of them.
//!
//! One congruence comes from Freese's algorithm, and all the principal ones from a single search
//! of the graph of pairs. The join-irreducibles among those generate the rest, which Close-by-One
//! lists without storing any.
//!
//! ```
//! use congrua_engine::congruence::{self, Congruences};
//! use congrua_engine::{Algebra, Context, Enumeration, Labels, Operation};
//!
//! let context = Context::new();
//! let sum = Operation::from_fn("+", 2, 6, &context, |xs| (xs[0] + xs[1]) % 6)?;
//! let group = Algebra::new(Labels::numbered(0, 6)?, vec![sum])?;
//! let theta = congruence::generated(&group, &[(0, 2)], &context)?;
//! assert_eq!(theta.spell(group.labels()), "|0 2 4|1 3 5|");
//! assert_eq!(congruence::quotient(&group, &theta, &context)?.size(), 2);
//! assert_eq!(Congruences::new(&group).count(&context)?, 4u32.into());
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod climb;
pub(crate) mod close_by_one;
pub(crate) mod freese;
mod height;
mod implicit;
pub(crate) mod irreducibles;
mod lattice;
mod laws;
mod listing;
pub(crate) mod merges;
mod orbits;
mod order;
mod pair_graph;
mod parts;
mod seeds;
#[cfg(test)]
mod tests;
mod tiny;
pub(crate) mod translation;
mod witness;

use freese::Freese;
use irreducibles::Irreducibles;
pub use lattice::CongruenceLattice;
pub use laws::non_permuting;
pub(crate) use laws::non_semidistributive;
pub use listing::Congruences;
pub use order::CongruenceOrder;
pub use witness::{Derivation, Step, Translation, Violation, derivation, violation};

use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::lattice::FiniteLattice;
use crate::partition::Partition;

/// `Cg(pairs)`: the least congruence that relates each pair. Panics unless they are elements.
pub fn generated(
    algebra: &Algebra,
    pairs: &[(Element, Element)],
    context: &Context,
) -> Result<Partition> {
    let mut freese = Freese::of(algebra, context)?;
    freese.generate(&Partition::identity(algebra.size()), pairs, |_| false, context)
}

/// The distinct `Cg(a, b)` with `a != b`, the finest first.
pub fn principal(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    struct Principals(Vec<Partition>);
    let principals = algebra.remember(|| {
        let found = pair_graph::search(algebra, seeds::Goal::Principal, context, &mut |_| {
            Flow::Continue(())
        })?;
        Ok(Principals(found.into_iter().map(|principal| principal.congruence).collect()))
    })?;
    context.reserve::<Element>(principals.0.len() * algebra.size(), "the congruences")?;
    Ok(principals.0.clone())
}

/// All the congruences, unless there are more than `most`. It stops as soon as it has seen more.
pub(crate) fn all_if_few(
    algebra: &Algebra,
    most: usize,
    context: &Context,
) -> Result<Option<Vec<Partition>>> {
    let mut found = Vec::new();
    let mut add = |congruence| {
        found.push(congruence);
        if found.len() > most { Flow::Break(()) } else { Flow::Continue(()) }
    };
    let mut principals = 0;
    pair_graph::search(algebra, seeds::Goal::Irreducible, context, &mut |_| {
        principals += 1;
        if principals > most { Flow::Break(()) } else { Flow::Continue(()) }
    })?;
    let are_few =
        principals <= most && Congruences::new(algebra).for_each(context, &mut add)?.is_continue();
    Ok(are_few.then_some(found))
}

/// The congruences that are not joins of smaller ones, the finest first. The lattice is not built.
pub fn join_irreducibles(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let irreducibles = Irreducibles::of(algebra, context)?;
    Ok((0..irreducibles.len()).map(|point| irreducibles.join([point])).collect())
}

/// The minimal congruences above the identity, the finest first. The lattice is not built.
pub fn atoms(algebra: &Algebra, context: &Context) -> Result<Vec<Partition>> {
    let irreducibles = Irreducibles::of(algebra, context)?;
    Ok(irreducibles.atoms().map(|point| irreducibles.join([point])).collect())
}

/// Whether the congruence lattice is distributive. It is not built.
pub fn is_distributive(algebra: &Algebra, context: &Context) -> Result<bool> {
    CongruenceOrder::new(algebra).is_distributive(context)
}

/// Whether there are exactly two congruences. It stops at the first that shows a third.
pub fn is_simple(algebra: &Algebra, context: &Context) -> Result<bool> {
    if let Some(pairs) = tiny::monolith(algebra) {
        return Ok(pairs != 0 && pairs == tiny::all_pairs(algebra.size()));
    }
    Ok(meet_while(algebra, |meet| meet.block_count() == 1, context)?.is_some())
}

/// Whether there is a monolith, that is, whether the algebra is subdirectly irreducible.
pub fn is_monolithic(algebra: &Algebra, context: &Context) -> Result<bool> {
    match tiny::monolith(algebra) {
        Some(pairs) => Ok(pairs != 0),
        None => Ok(monolith(algebra, context)?.is_some()),
    }
}

/// The least congruence above the identity, if there is one. It stops as soon as some have a
/// trivial meet.
pub fn monolith(algebra: &Algebra, context: &Context) -> Result<Option<Partition>> {
    struct Monolith(Option<Partition>);
    let find = || Ok(Monolith(meet_while(algebra, |meet| !meet.is_identity(), context)?));
    Ok(algebra.remember(find)?.0.clone())
}

/// The meet of all congruences above the identity, unless it fails `keep` on the way down.
fn meet_while(
    algebra: &Algebra,
    keep: impl Fn(&Partition) -> bool,
    context: &Context,
) -> Result<Option<Partition>> {
    let mut meet = Partition::full(algebra.size());
    let mut visit = |congruence: &Partition| {
        if !meet.refines(congruence) {
            meet = meet.meet(congruence);
        }
        if keep(&meet) { Flow::Continue(()) } else { Flow::Break(()) }
    };
    if let Some(known) = algebra.recall::<Irreducibles>() {
        let _ = known.atoms().try_for_each(|atom| visit(&known.join([atom])));
    } else {
        pair_graph::search(algebra, seeds::Goal::Irreducible, context, &mut visit)?;
    }
    Ok((algebra.size() > 1 && keep(&meet)).then_some(meet))
}

/// Refuses a partition that is no congruence, naming the operation and the arguments at fault.
pub fn check(algebra: &Algebra, partition: &Partition, context: &Context) -> Result<()> {
    let Some(Violation { translation, pair: (a, b) }) = violation(algebra, partition, context)?
    else {
        return Ok(());
    };
    Err(Error::invalid(format!(
        "the partition is no congruence: {} and {} share a block, but {} and {} do not",
        algebra.label(a),
        algebra.label(b),
        translation.spell(algebra, a),
        translation.spell(algebra, b),
    )))
}

/// `A / theta`, in which a block has the label of its least member. A partition that is no
/// congruence is refused.
pub fn quotient(algebra: &Algebra, congruence: &Partition, context: &Context) -> Result<Algebra> {
    check(algebra, congruence, context)?;
    algebra.modulo(congruence, context)
}

impl Algebra {
    /// The quotient by a partition that is known to be a congruence.
    pub(crate) fn modulo(&self, congruence: &Partition, context: &Context) -> Result<Self> {
        if congruence.is_identity() {
            return Ok(self.clone());
        }
        let is_least = |&x: &Element| congruence.representatives()[usize::from(x)] == x;
        let least: Vec<Element> = self.elements().filter(is_least).collect();
        let labels = self.labels().select(&least)?;
        self.induced(labels, &least, &congruence.block_indices(), context)
    }
}
