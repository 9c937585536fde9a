//! Reads an algebra as a graph with coloured arcs, where it is one.
//!
//! A unary operation is a set of arcs `x → f(x)`. A binary one is such a graph if each `x * y` off
//! the diagonal is `x`, `y` or one of a few constants, as in graph algebras, tournaments, chains and
//! null semigroups. The commonest kind of entry needs no arcs, and the diagonal is unary.

use itertools::Itertools;

use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;

/// With more arcs or constants than these, the tables serve better.
const MOST_ARCS: usize = 1 << 21;
const MOST_CONSTANTS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) tail: Element,
    pub(super) head: Element,
    pub(super) colour: u32,
}

/// The arcs, and the constants in an invariant order. `None` if some operation is no graph.
pub(super) fn read(
    size: usize,
    operations: &[&Operation],
    context: &Context,
) -> Result<Option<(Vec<Arc>, Vec<Element>)>> {
    let (mut arcs, mut constants) = (Vec::new(), Vec::new());
    for (index, f) in operations.iter().enumerate().filter(|(_, f)| f.arity() > 0) {
        let colour = (index * (MOST_CONSTANTS + 3)) as u32;
        if f.arity() > 2 || arcs.len() > MOST_ARCS {
            return Ok(None);
        }
        if f.arity() == 2 {
            match Kinds::of(f, context)? {
                Some(kinds) if arcs.len() + kinds.arcs <= MOST_ARCS => {
                    kinds.add_arcs(f, colour + 1, &mut arcs, context)?;
                    constants.extend(kinds.constants);
                }
                _ => return Ok(None),
            }
        }
        let diagonal = f.table().iter().step_by(if f.arity() == 2 { size + 1 } else { 1 });
        arcs.extend(diagonal.zip(0..).map(|(&head, tail)| Arc { tail, head, colour }));
    }
    Ok(Some((arcs, constants)))
}

/// The kinds of entry off the diagonal of a binary table: `x`, `y`, and then each constant.
struct Kinds {
    /// By how often they occur, which differs for any two.
    constants: Vec<Element>,
    commonest: usize,
    /// The number of entries of the other kinds.
    arcs: usize,
}

impl Kinds {
    fn of(f: &Operation, context: &Context) -> Result<Option<Self>> {
        let size = f.size();
        let (mut counts, mut constants) = (vec![0; 2], Vec::new());
        for (row, x) in f.table().chunks(size).zip(0..) {
            context.check()?;
            let diagonal = row[usize::from(x)];
            let mut left = size - 1;
            for kind in 0.. {
                if left == 0 {
                    break;
                }
                if kind == counts.len() {
                    let is_new = |&(&z, y): &(&Element, Element)| {
                        y != x && z != x && z != y && !constants.contains(&z)
                    };
                    match row.iter().zip(0..).find(is_new) {
                        Some((&z, _)) if constants.len() < MOST_CONSTANTS => constants.push(z),
                        _ => return Ok(None),
                    }
                    counts.push(0);
                }
                // Each of these sums is of a form that the compiler turns into vector code.
                let entries = row.iter().copied().zip(0..size as Element);
                let (count, on_diagonal): (u16, _) = match kind.checked_sub(2) {
                    None if kind == 0 => {
                        (entries.map(|(z, _)| u16::from(z == x)).sum(), diagonal == x)
                    }
                    None => (entries.map(|(z, y)| u16::from((z == y) & (z != x))).sum(), false),
                    Some(index) if constants[index] == x => continue,
                    Some(index) => {
                        let c = constants[index];
                        (entries.map(|(z, y)| u16::from((z == c) & (z != y))).sum(), diagonal == c)
                    }
                };
                let count = usize::from(count) - usize::from(on_diagonal);
                counts[kind] += count;
                left -= count;
            }
        }
        let squares = |c: Element| f.table().iter().step_by(size + 1).filter(|&&z| z == c).count();
        let keyed = constants.iter().zip(&counts[2..]).map(|(&c, &count)| ((count, squares(c)), c));
        let (keys, constants): (Vec<_>, Vec<_>) = keyed.sorted().unzip();
        let counts = counts[..2].iter().copied().chain(keys.iter().map(|key| key.0));
        let (commonest, most) = counts.enumerate().max_by_key(|pair| pair.1).unwrap_or_default();
        let arcs = size * (size - 1) - most;
        Ok(keys.iter().all_unique().then_some(Self { constants, commonest, arcs }))
    }

    /// Adds an arc for each entry that is not of the commonest kind, with colours from `first` on.
    fn add_arcs(
        &self,
        f: &Operation,
        first: u32,
        arcs: &mut Vec<Arc>,
        context: &Context,
    ) -> Result<()> {
        context.reserve::<[Arc; 4]>(self.arcs, "the arcs of the graph")?;
        arcs.reserve(self.arcs + f.size());
        let constant = self.commonest.checked_sub(2).map(|index| self.constants[index]);
        for (row, x) in f.table().chunks(f.size()).zip(0..) {
            context.check()?;
            for (&z, y) in row.iter().zip(0..) {
                let usual = constant.unwrap_or(if self.commonest == 0 { x } else { y });
                if z != usual && x != y {
                    let kind = [x, y].iter().chain(&self.constants).position(|&value| value == z);
                    arcs.push(Arc { tail: x, head: y, colour: first + kind.unwrap_or(0) as u32 });
                }
            }
        }
        Ok(())
    }
}
