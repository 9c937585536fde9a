//! The layers of an algebra, which in a semigroup lie within its J-classes.
//!
//! Draw an edge from each argument of an operation to its value, unless the value is one of the
//! arguments. The layers are the strongly connected components, with every edge leading to the same
//! layer or an earlier one. The union of any subuniverse with the first few layers is then a
//! subuniverse. The cost is one reading of the tables, and a transitive closure on bits.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::{Algebra, Element, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};

pub(super) struct Layers(pub(super) Vec<Vec<Element>>);

impl Layers {
    pub(super) fn of(algebra: &Algebra, context: &Context) -> Result<Arc<Self>> {
        algebra.remember(|| Self::find(algebra, context))
    }

    fn find(algebra: &Algebra, context: &Context) -> Result<Self> {
        let size = algebra.size();
        context.reserve::<usize>(size * bits::width(size), "the order")?;
        let mut reached = Sets::empty(size, size);
        (0..size).for_each(|x| bits::insert(&mut reached[x], x));
        for f in algebra.operations() {
            let mut tuple = vec![0; f.arity()];
            for row in f.table().chunks(size) {
                context.check()?;
                for &value in row {
                    if !tuple.contains(&value) {
                        for &x in &tuple {
                            bits::insert(&mut reached[x.into()], value.into());
                        }
                    }
                    next_tuple(&mut tuple, size);
                }
            }
        }
        for via in 0..size {
            context.check()?;
            for x in 0..size {
                if bits::contains(&reached[x], via) {
                    reached.absorb(x, via);
                }
            }
        }
        let set = |x: Element| &reached[x.into()];
        let elements =
            algebra.elements().sorted_by_cached_key(|&x| (bits::ones(set(x)).count(), set(x)));
        Ok(Self(elements.as_slice().chunk_by(|&x, &y| set(x) == set(y)).map(Vec::from).collect()))
    }
}
