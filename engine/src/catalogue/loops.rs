//! Loops that are not groups, with the one operation `*`.

use itertools::iproduct;

use super::sizes::admit;
use super::tables::binary;
use crate::algebra::{Algebra, Element, Labels};
use crate::context::Context;
use crate::error::Result;
use crate::group::GroupTable;

/// Chein's Moufang loop M(G, 2), which is a group just when `G` is abelian. The pair `(g,0)` is `g`
/// and `(g,1)` is `gu`, with `g(hu) = (hg)u`, `(gu)h = (g h^-1)u` and `(gu)(hu) = h^-1 g`.
pub fn chein_loop(group: &Algebra, context: &Context) -> Result<Algebra> {
    let (table, n) = (GroupTable::new(group, context)?, group.size());
    let product = binary("*", admit(2 * n, context)?, context, |x, y| {
        let (g, h) = ((x % n) as Element, (y % n) as Element);
        match (x < n, y < n) {
            (true, true) => usize::from(table.times(g, h)),
            (true, false) => usize::from(table.times(h, g)) + n,
            (false, true) => usize::from(table.times(g, table.inverse(h))) + n,
            (false, false) => usize::from(table.times(table.inverse(h), g)),
        }
    })?;
    let pairs = iproduct!(0..2, group.elements()).map(|(u, g)| format!("({},{u})", group.label(g)));
    Algebra::new(Labels::new(pairs)?, vec![product])
}
