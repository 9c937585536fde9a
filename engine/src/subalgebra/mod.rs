//! Subuniverses: generating, testing and listing them, their lattice, smallest generating sets, and
//! divisors. A subuniverse is given as its elements, ascending; [`Algebra::subalgebra`] makes it an
//! algebra.
//!
//! ```
//! use congrua_engine::subalgebra::{self, Subuniverses};
//! use congrua_engine::{Context, Enumeration, catalogue};
//!
//! let context = Context::new();
//! let group = catalogue::cyclic_group(12, &context)?;
//! assert_eq!(subalgebra::generated(&group, &[8], &context)?, [0, 4, 8]);
//! assert_eq!(Subuniverses::new(&group).count(&context)?, 6u8.into());
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod classes;
mod close_by_one;
mod closure;
mod counting;
mod cyclic;
mod divisors;
mod height;
mod implicit;
mod lattice;
mod layers;
mod order;
mod preimage;
mod rank;
#[cfg(test)]
mod tests;

pub use classes::SubuniverseClasses;
pub use close_by_one::Subuniverses;
use closure::Closure;
pub use divisors::{Divisor, Divisors};
pub use lattice::SubuniverseLattice;
pub use order::SubuniverseOrder;
pub use rank::smallest_generating_set;

use crate::algebra::{Algebra, Element, next_tuple};
use crate::context::Context;
use crate::error::Result;

/// The least subuniverse that holds the elements. It is empty if there are neither elements nor
/// constants. Panics if there is no such element.
pub fn generated(
    algebra: &Algebra,
    elements: &[Element],
    context: &Context,
) -> Result<Vec<Element>> {
    Ok(Closure::of(algebra, elements.iter().copied(), context)?.sorted())
}

/// An operation that leads out of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Its position among the algebra's operations.
    pub operation: usize,
    /// Its arguments, which are in the set.
    pub arguments: Vec<Element>,
    /// Its value, which is not.
    pub value: Element,
}

/// The first reason why the set is no subuniverse, or `None` if it is one. Panics if there is no
/// such element.
pub fn violation(
    algebra: &Algebra,
    set: &[Element],
    context: &Context,
) -> Result<Option<Violation>> {
    let mut inside = vec![false; algebra.size()];
    for &x in set {
        inside[usize::from(x)] = true;
    }
    let set: Vec<Element> = algebra.elements().filter(|&x| inside[usize::from(x)]).collect();
    for (operation, f) in algebra.operations().iter().enumerate() {
        let (mut tuple, mut arguments) = (vec![0; f.arity()], Vec::new());
        let mut more = f.arity() == 0 || !set.is_empty();
        while more {
            context.check()?;
            arguments.clear();
            arguments.extend(tuple.iter().map(|&index| set[usize::from(index)]));
            let value = f.apply(&arguments);
            if !inside[usize::from(value)] {
                return Ok(Some(Violation { operation, arguments, value }));
            }
            more = next_tuple(&mut tuple, set.len());
        }
    }
    Ok(None)
}
