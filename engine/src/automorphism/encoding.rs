//! A structure as an algebra that has the same symmetries, so that one search serves both.
//!
//! The algebra has two more elements, which are constants: *false* and *true*. A relation becomes the
//! operation that gives its truth value, and any operation gives *false* where an argument is one of
//! the two. So the isomorphisms of two such algebras are just those of the structures, extended.

use super::search::automorphism_group;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::group::PermutationGroup;
use crate::relation::Structure;

/// The algebra for a structure, whose own elements come first. Its operations pair by position.
pub(crate) fn encoded(structure: &Structure, context: &Context) -> Result<Algebra> {
    let labels = Labels::numbered(0, structure.size() + 2)?;
    let (size, [no, yes]) = (labels.len(), [0, 1].map(|k| structure.size() as Element + k));
    let extended = |arity, value: &dyn Fn(&[Element]) -> Element| {
        let is_own = |xs: &[Element]| xs.iter().all(|&x| x < no);
        Operation::from_fn("", arity, size, context, |xs| if is_own(xs) { value(xs) } else { no })
    };
    let mut operations = vec![extended(0, &|_| no)?, extended(0, &|_| yes)?];
    for f in structure.algebra().operations() {
        operations.push(extended(f.arity(), &|xs| f.apply(xs))?);
    }
    for relation in structure.relations() {
        let truth = |xs: &[Element]| if relation.contains(xs) { yes } else { no };
        operations.push(extended(relation.arity(), &truth)?);
    }
    Algebra::numbering(labels, &operations)
}

/// The group of the permutations that preserve every operation and relation. It is never listed.
pub fn structure_automorphisms(
    structure: &Structure,
    context: &Context,
) -> Result<PermutationGroup> {
    if structure.relations().is_empty() {
        return automorphism_group(structure.algebra(), context);
    }
    let group = automorphism_group(&encoded(structure, context)?, context)?;
    Ok(group.without_last_points(structure.labels().clone()))
}
