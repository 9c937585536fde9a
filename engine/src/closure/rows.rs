//! The elements of a closure as rows of bytes, with a hash table that finds a row's number.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::algebra::Element;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// The bytes that one vector instruction takes.
pub(super) const LANES: usize = 32;

/// How a row is stored: a byte for each coordinate, then a second byte for each if some factor has
/// over 256 elements, and zeros up to the stride.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub width: usize,
    pub has_high_bytes: bool,
    pub stride: usize,
}

impl Layout {
    pub(super) fn new(width: usize, largest_factor: usize) -> Self {
        let has_high_bytes = largest_factor > 256;
        let bytes = width << u8::from(has_high_bytes);
        let stride = if bytes <= 8 { 8 } else { bytes.next_multiple_of(LANES) };
        Self { width, has_high_bytes, stride }
    }

    /// The steps of one product.
    pub(super) fn cost(self) -> u64 {
        1 + self.stride as u64 / 64
    }

    #[inline]
    pub(super) fn get(self, row: &[u8], coordinate: usize) -> Element {
        let high = if self.has_high_bytes { row[self.width + coordinate] } else { 0 };
        Element::from_le_bytes([row[coordinate], high])
    }

    #[inline]
    pub(super) fn set(self, row: &mut [u8], coordinate: usize, value: Element) {
        let [low, high] = value.to_le_bytes();
        row[coordinate] = low;
        if self.has_high_bytes {
            row[self.width + coordinate] = high;
        }
    }

    pub(super) fn pack(self, values: impl Iterator<Item = Element>) -> Vec<u8> {
        let mut row = vec![0; self.stride];
        values.enumerate().for_each(|(coordinate, value)| self.set(&mut row, coordinate, value));
        row
    }
}

pub(super) struct Rows {
    pub layout: Layout,
    bytes: Vec<u8>,
    /// The hash and the number of each row. With the hash at hand, growing reads no row.
    numbers: HashTable<(u32, u32)>,
}

#[inline]
pub(super) fn hash(row: &[u8]) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(row);
    hasher.finish() as u32
}

/// The table reads both the low and the high bits of a hash.
#[inline]
pub(super) fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Rows {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, bytes: Vec::new(), numbers: HashTable::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.numbers.len() as u32
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &[u8] {
        &self.bytes[number as usize * self.layout.stride..][..self.layout.stride]
    }

    #[inline]
    pub(super) fn find(&self, row: &[u8], hash: u32) -> Option<u32> {
        let is_it = |&(theirs, number): &(u32, u32)| {
            // The narrowest rows are compared as one word, without a call.
            theirs == hash
                && match (<&[u8; 8]>::try_from(self.get(number)), <&[u8; 8]>::try_from(row)) {
                    (Ok(ours), Ok(theirs)) => ours == theirs,
                    _ => self.get(number) == row,
                }
        };
        self.numbers.find(spread(hash), is_it).map(|entry| entry.1)
    }

    /// Adds a row that is not there yet.
    #[inline]
    pub(super) fn push(&mut self, row: &[u8], hash: u32) {
        self.numbers.insert_unique(spread(hash), (hash, self.len()), |entry| spread(entry.0));
        self.bytes.extend_from_slice(row);
    }

    /// Makes room for more rows, within the memory budget.
    pub(super) fn reserve(&mut self, more: usize, context: &Context) -> Result<()> {
        let len = self.numbers.len() + more;
        if len > i32::MAX as usize {
            let message = format!("a closure holds at most {} elements", i32::MAX);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if len > self.numbers.capacity() {
            context.reserve::<[u8; 9]>(len.next_power_of_two() * 2, "their hash table")?;
            self.numbers.reserve(more, |entry| spread(entry.0));
        }
        make_room(&mut self.bytes, more * self.layout.stride, context)
    }
}

/// Grows a list by a quarter at a time, so that little of the budget is held and not used.
pub(super) fn make_room<T>(list: &mut Vec<T>, more: usize, context: &Context) -> Result<()> {
    if list.capacity() - list.len() < more {
        let more = more.max(list.len() / 4).max(256);
        context.reserve::<T>(more, "the next ones")?;
        list.reserve_exact(more);
    }
    Ok(())
}
