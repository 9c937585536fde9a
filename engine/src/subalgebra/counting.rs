//! The number of subuniverses without a list of them, by model counting with component caching.
//!
//! Each entry `f(x, y) = z` is a Horn clause: if `x` and `y` are in, so is `z`. An element is put
//! in or left out, and the clauses are simplified. What is left often falls into components that
//! share no element, whose counts multiply and are remembered. That suits algebras with many
//! layers, such as nilpotent semigroups and trees. The problem is #P-complete, so the effort is
//! bounded.

use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::cyclic::Cyclic;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::Result;
use crate::partition::{Partition, UnionFind};

/// The most elements, which bounds the depth of the recursion.
const MOST_ELEMENTS: usize = 1024;

/// A premise that holds, or a conclusion that fails.
const NONE: Element = Element::MAX;

/// Two premises, the lesser first, and a conclusion.
type Clause = [Element; 3];

/// The number of closed sets, with the empty set if it is closed. It is `None` if an operation has
/// over two arguments, or if more than `effort` clauses would have to be looked at.
pub(super) fn closed_sets(
    algebra: &Algebra,
    effort: usize,
    context: &Context,
) -> Result<Option<BigUint>> {
    let size = algebra.size();
    if size > MOST_ELEMENTS || algebra.operations().iter().any(|f| f.arity() > 2) {
        return Ok(None);
    }
    let (cyclic, mut clauses) = (Cyclic::of(algebra, context)?, Vec::new());
    for (x, set) in algebra.elements().zip(&cyclic.sets) {
        context.check()?;
        clauses.extend(set.ones().map(|z| [x, NONE, z as Element]).filter(|clause| clause[2] != x));
    }
    for f in algebra.operations() {
        if f.arity() == 0 {
            clauses.push([NONE, NONE, f.table()[0]]);
        }
        for (x, row) in algebra.elements().zip(f.table().chunks(size)).filter(|_| f.arity() == 2) {
            context.check()?;
            let generates = |x: Element, z: Element| cyclic.sets[usize::from(x)].contains(z.into());
            let entries = algebra.elements().zip(row.iter().copied());
            let needed = entries.filter(|&(y, z)| !generates(x, z) && !generates(y, z));
            clauses.extend(needed.map(|(y, z)| [x.min(y), x.max(y), z]));
        }
    }
    Counter { size, effort, context, known: FxHashMap::default() }.count(clauses, size, None)
}

struct Counter<'a> {
    size: usize,
    effort: usize,
    context: &'a Context,
    /// The counts of components.
    known: FxHashMap<Vec<Clause>, BigUint>,
}

impl Counter<'_> {
    /// The ways to satisfy clauses on so many elements, after one choice of in or out.
    fn count(
        &mut self,
        mut clauses: Vec<Clause>,
        elements: usize,
        choice: Option<(Element, bool)>,
    ) -> Result<Option<BigUint>> {
        let mut values = vec![None; self.size];
        choice.into_iter().for_each(|(x, is_in)| values[usize::from(x)] = Some(is_in));
        loop {
            self.context.check()?;
            let Some(left) = self.effort.checked_sub(clauses.len() + self.size / 4) else {
                return Ok(None);
            };
            self.effort = left;
            match propagate(&mut clauses, &mut values) {
                None => return Ok(Some(BigUint::ZERO)),
                Some(true) => {}
                Some(false) => break,
            }
        }
        let (mut free, mut product) =
            (elements - values.iter().flatten().count(), BigUint::from(1u8));
        for component in self.components(clauses) {
            let mut uses = vec![0usize; self.size];
            component.iter().flatten().filter(|&&x| x != NONE).for_each(|&x| uses[x as usize] += 1);
            let elements = uses.iter().filter(|&&uses| uses > 0).count();
            free -= elements;
            if !self.known.contains_key(&component) {
                let pivot = uses.iter().position_max().unwrap_or(0) as Element;
                let mut sum = BigUint::ZERO;
                for is_in in [true, false] {
                    let count = self.count(component.clone(), elements, Some((pivot, is_in)))?;
                    let Some(count) = count else { return Ok(None) };
                    sum += count;
                }
                self.known.insert(component.clone(), sum);
            }
            product *= &self.known[&component];
        }
        Ok(Some(product << free))
    }

    /// Groups the clauses that share elements. Each group is sorted, and has no repeats.
    fn components(&self, mut clauses: Vec<Clause>) -> Vec<Vec<Clause>> {
        let mut forest = UnionFind::new(&Partition::identity(self.size));
        for &[x, y, z] in &clauses {
            for other in [y, z].into_iter().filter(|&other| other != NONE) {
                forest.union(x, other);
            }
        }
        let roots = forest.flatten();
        let root = |clause: &Clause| roots[usize::from(clause[0])];
        clauses
            .sort_by_key(|c| c.iter().fold(u64::from(root(c)), |key, &x| key << 16 | u64::from(x)));
        clauses.dedup();
        clauses.chunk_by(|a, b| root(a) == root(b)).map(Vec::from).collect()
    }
}

/// Simplifies each clause once, and decides the element of any that has only one left. Returns
/// whether any was decided, or `None` if a clause fails.
fn propagate(clauses: &mut Vec<Clause>, values: &mut [Option<bool>]) -> Option<bool> {
    let (mut has_decided, mut has_failed) = (false, false);
    clauses.retain_mut(|clause| {
        for (x, satisfying) in clause.iter_mut().zip([false, false, true]) {
            match values.get(usize::from(*x)) {
                Some(&Some(value)) if value == satisfying => return false,
                Some(Some(_)) => *x = NONE,
                _ => {}
            }
        }
        clause[..2].sort_unstable();
        match *clause {
            [NONE, _, NONE] => has_failed = true,
            [NONE, _, z] => values[usize::from(z)] = Some(true),
            [x, NONE, NONE] => values[usize::from(x)] = Some(false),
            _ => return true,
        }
        has_decided = true;
        false
    });
    (!has_failed).then_some(has_decided)
}
