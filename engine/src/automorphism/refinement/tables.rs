//! Refinement by the tables themselves, which suits every algebra.
//!
//! Two steps alternate. Elements that are alone in their cells generate others that must be, which
//! is cheap. Then a round reads each table once, and sums for each element a hash of every entry
//! that it takes part in: the colours of the arguments and the value, and which of them are equal.
//! That covers idempotents, identities, centralisers, square roots and the like.

use itertools::iproduct;

use super::colouring::Colouring;
use super::powers::Powers;
use super::{cycles, mix};
use crate::algebra::{Element, Operation, next_tuple, violation};
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The side of the squares in which a table is read, so that its transpose stays in the cache.
const TILE: usize = 256;

pub(super) struct Tables<'a> {
    operations: &'a [&'a Operation],
    context: &'a Context,
    powers: Powers,
    elements: Vec<Element>,
    /// The hash of each element's colour.
    keys: Vec<u64>,
    /// What each element has met in this round.
    sums: Vec<u64>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(
        size: usize,
        operations: &'a [&'a Operation],
        powers: Powers,
        context: &'a Context,
    ) -> Self {
        let elements = (0..size as Element).collect();
        Self { operations, context, powers, elements, keys: vec![0; size], sums: vec![0; size] }
    }

    /// Refines until no cell splits or `accept` refuses a trace. The first `closed` fixed elements
    /// have generated all that they can. The cycles of `pivot` are read before the first round.
    pub(super) fn refine(
        &mut self,
        colouring: &mut Colouring,
        mut closed: usize,
        mut pivot: Option<Element>,
        accept: &mut impl FnMut(u64) -> bool,
    ) -> Result<bool> {
        self.context.check()?;
        loop {
            if !accept(self.generate(colouring, closed)?) {
                return Ok(false);
            }
            if colouring.is_discrete() {
                return Ok(true);
            }
            closed = colouring.fixed().len();
            let cells = colouring.cell_count();
            self.sums.fill(0);
            let is_round = pivot.is_none();
            match pivot.take() {
                Some(x) => cycles::add(&mut self.sums, x, colouring, self.operations, self.context),
                None => self.round(colouring),
            }?;
            if !accept(self.sums.iter().fold(0, |trace, &sum| mix(sum).wrapping_add(trace))) {
                return Ok(false);
            }
            colouring.split(&self.sums);
            if is_round && colouring.cell_count() == cells {
                return Ok(true);
            }
        }
    }

    pub(super) fn are_kept_by(&self, images: &[Element]) -> Result<bool> {
        for f in self.operations {
            if violation(f, f, &self.elements, images, self.context)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Individualises what the fixed elements from the `next`th on yield with the earlier ones.
    fn generate(&self, colouring: &mut Colouring, mut next: usize) -> Result<u64> {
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
                } else if f.arity() > 2 {
                    // All tuples would be too many, so the other places hold the first fixed element.
                    let (filler, strides) =
                        (colouring.fixed()[0], (0..f.arity() as u32).map(|at| size.pow(at)));
                    let all: usize = strides.clone().sum();
                    for (s, t) in iproduct!(strides.clone(), strides).filter(|(s, t)| s != t) {
                        let start = usize::from(filler) * (all - s - t) + x * s;
                        for earlier in 0..=next {
                            reach(
                                colouring,
                                table[start + usize::from(colouring.fixed()[earlier]) * t],
                            );
                        }
                    }
                }
            }
            next += 1;
        }
        Ok(trace)
    }

    fn round(&mut self, colouring: &Colouring) -> Result<()> {
        self.context.check()?;
        for (key, &colour) in self.keys.iter_mut().zip(colouring.colours()) {
            *key = mix(mix(colour.into()));
        }
        self.sums.iter_mut().zip(&self.powers.orders).for_each(|(sum, &order)| *sum = order);
        for (index, map) in self.powers.maps.iter().enumerate() {
            read_unary(map.iter(), mix(index as u64), &self.keys, &mut self.sums);
        }
        for (index, f) in self.operations.iter().enumerate() {
            let salt = mix(!(index as u64));
            match f.arity() {
                0 => {}
                1 => read_unary(f.table().iter(), salt, &self.keys, &mut self.sums),
                2 => self.read_binary(f.table(), salt)?,
                _ => self.read_any(f, salt)?,
            }
        }
        Ok(())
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
        read_unary(table.iter().step_by(size + 1), !salt, keys, sums);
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

fn read_unary<'a>(
    values: impl Iterator<Item = &'a Element>,
    salt: u64,
    keys: &[u64],
    sums: &mut [u64],
) {
    for (x, z) in values.map(|&z| usize::from(z)).enumerate() {
        let hash = mix(salt ^ keys[x] ^ keys[z].rotate_left(21) ^ u64::from(x == z));
        sums[x] = sums[x].wrapping_add(hash);
        sums[z] = sums[z].wrapping_add(hash.rotate_left(32));
    }
}
