//! Colour refinement: splits cells until their elements look alike in every table.
//!
//! Two steps alternate. Elements that are alone in their cells generate others that must be, which
//! is cheap. Then a round reads each table once, and sums for each element a hash of every entry
//! that it takes part in: the colours of the arguments and the value, and which of them are equal.
//! That covers idempotents, identities, centralisers, square roots and the like. Each step leaves a
//! trace that no relabelling changes. Hashes that collide only make the search longer.

use super::colouring::Colouring;
use crate::algebra::{Element, Operation, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The side of the squares in which a table is read, so that its transpose stays in the cache.
const TILE: usize = 256;

/// A node of the tree of individualisations, with what it takes to reach the next.
pub(super) struct Refiner<'a> {
    pub(super) operations: &'a [&'a Operation],
    pub(super) context: &'a Context,
    pub(super) colouring: Colouring,
    /// The hash of each element's colour.
    keys: Vec<u64>,
    /// What each element has met in this round.
    sums: Vec<u64>,
}

#[inline]
fn mix(x: u64) -> u64 {
    let product = u128::from(x ^ 0x2d35_8dcc_aa6c_78a5) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

impl<'a> Refiner<'a> {
    /// The root of the tree, refined.
    pub(super) fn new(
        size: usize,
        operations: &'a [&'a Operation],
        context: &'a Context,
    ) -> Result<Self> {
        let mut colouring = Colouring::new(size);
        for constant in operations.iter().filter(|f| f.arity() == 0) {
            colouring.individualise(constant.table()[0]);
        }
        let (keys, sums) = (vec![0; size], vec![0; size]);
        let mut refiner = Self { operations, context, colouring, keys, sums };
        refiner.refine(0, &mut |_| true)?;
        Ok(refiner)
    }

    /// Individualises an element and refines. Each step's trace goes to `accept`; if that refuses
    /// one, the refinement stops there and this returns false.
    pub(super) fn descend(
        &mut self,
        x: Element,
        accept: &mut impl FnMut(u64) -> bool,
    ) -> Result<bool> {
        let closed = self.colouring.fixed().len();
        self.colouring.individualise(x);
        self.refine(closed, accept)
    }

    fn refine(&mut self, mut closed: usize, accept: &mut impl FnMut(u64) -> bool) -> Result<bool> {
        self.context.check()?;
        loop {
            if !accept(self.generate(closed)?) {
                return Ok(false);
            }
            if self.colouring.is_discrete() {
                return Ok(true);
            }
            closed = self.colouring.fixed().len();
            let cells = self.colouring.cell_count();
            if !accept(self.round()?) {
                return Ok(false);
            }
            if self.colouring.cell_count() == cells {
                return Ok(true);
            }
        }
    }

    /// Individualises what the fixed elements from the `next`th on yield with the earlier ones.
    fn generate(&mut self, mut next: usize) -> Result<u64> {
        let colouring = &mut self.colouring;
        let (size, mut trace) = (colouring.order().len(), 0u64);
        let mut reach = |colouring: &mut Colouring, value: Element| {
            let colour = colouring.colours()[usize::from(value)];
            trace = (trace.rotate_left(23) ^ u64::from(colour)).wrapping_mul(0x2545_f491_4f6c_dd1d);
            colouring.individualise(value);
        };
        while next < colouring.fixed().len() && !colouring.is_discrete() {
            if next % 64 == 63 {
                self.context.check()?;
            }
            let x = usize::from(colouring.fixed()[next]);
            for f in self.operations {
                let table = f.table();
                if f.arity() == 1 {
                    reach(colouring, table[x]);
                } else if f.arity() == 2 {
                    for earlier in 0..=next {
                        let y = usize::from(colouring.fixed()[earlier]);
                        reach(colouring, table[x * size + y]);
                        reach(colouring, table[y * size + x]);
                    }
                }
            }
            next += 1;
        }
        Ok(trace)
    }

    fn round(&mut self) -> Result<u64> {
        self.context.check()?;
        for (key, &colour) in self.keys.iter_mut().zip(self.colouring.colours()) {
            *key = mix(mix(colour.into()));
        }
        self.sums.fill(0);
        for (index, f) in self.operations.iter().enumerate() {
            let salt = mix(!(index as u64));
            match f.arity() {
                0 => {}
                1 => self.read_unary(f.table().iter(), salt),
                2 => self.read_binary(f.table(), salt)?,
                _ => self.read_any(f, salt)?,
            }
        }
        self.colouring.split(&self.sums);
        Ok(self.sums.iter().fold(0, |trace, &sum| mix(sum).wrapping_add(trace)))
    }

    fn read_unary(&mut self, values: impl Iterator<Item = &'a Element>, salt: u64) {
        let Self { keys, sums, .. } = self;
        for (x, z) in values.map(|&z| usize::from(z)).enumerate() {
            let hash = mix(salt ^ keys[x] ^ keys[z].rotate_left(21) ^ u64::from(x == z));
            sums[x] = sums[x].wrapping_add(hash);
            sums[z] = sums[z].wrapping_add(hash.rotate_left(32));
        }
    }

    /// Each entry `x * y` is read with `y * x`, so it need only be credited to `x` and the value.
    fn read_binary(&mut self, table: &'a [Element], salt: u64) -> Result<()> {
        let size = self.keys.len();
        let (keys, sums) = (&self.keys[..], &mut self.sums[..size]);
        for left in (0..size).step_by(TILE) {
            self.context.check()?;
            let right = size.min(left + TILE);
            for x in 0..size {
                let (seed, mut sum) = (salt ^ keys[x].rotate_left(47), 0u64);
                let row = table[x * size..][left..right].iter().zip(&keys[left..right]);
                for (y, (&z, &key)) in (left..right).zip(row) {
                    let (z, w) = (usize::from(z), usize::from(table[y * size + x]));
                    let equal = [z == x, z == y, z == w, w == x, w == y];
                    let equal = equal.iter().fold(0, |bits, &bit| 2 * bits + u64::from(bit));
                    let met = key ^ keys[z].rotate_left(13) ^ keys[w].rotate_left(31);
                    let hash = mix(seed ^ met ^ equal);
                    sum = sum.wrapping_add(hash);
                    sums[z] = sums[z].wrapping_add(hash.rotate_left(32));
                }
                sums[x] = sums[x].wrapping_add(sum);
            }
        }
        self.read_unary(table.iter().step_by(size + 1), !salt);
        Ok(())
    }

    fn read_any(&mut self, f: &Operation, salt: u64) -> Result<()> {
        let Self { keys, sums, context, .. } = self;
        let entry = &mut [0; limits::ARITY + 1][..=f.arity()];
        for (index, &value) in f.table().iter().enumerate() {
            if index % 4096 == 0 {
                context.check()?;
            }
            entry[f.arity()] = value;
            let mut hash = salt;
            for (place, &x) in entry.iter().enumerate() {
                let first = entry[..place].iter().position(|&y| y == x).unwrap_or(place);
                hash = mix(hash ^ keys[usize::from(x)] ^ first as u64);
            }
            for &x in &*entry {
                hash = mix(hash);
                sums[usize::from(x)] = sums[usize::from(x)].wrapping_add(hash);
            }
            next_tuple(&mut entry[..f.arity()], f.size());
        }
        Ok(())
    }
}
