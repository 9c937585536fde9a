//! The order in which a closure meets its tuples.
//!
//! It starts *by size*: the terms with one operation symbol, then those with two, and so on. So
//! each element is first reached by a shortest term, and a search meets many elements for its
//! products.
//!
//! It ends by *saturation* if that is cheaper. An associative operation then multiplies only by
//! generators, as in Froidure and Pin's algorithm, and takes them greedily from the top down. In a
//! lattice those are the irreducibles, so `m` elements cost far fewer than `m²` products.

use std::cmp::Reverse;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::algebra::Laws;

/// A symbol, to be applied to all tuples from some ranges of rows.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub symbol: usize,
    pub ranges: Vec<Range<u32>>,
    /// The place that varies fastest.
    pub free: usize,
    /// The number of tuples.
    pub len: u64,
}

impl Block {
    fn new(symbol: usize, ranges: Vec<Range<u32>>) -> Self {
        let free = (0..ranges.len()).max_by_key(|&place| ranges[place].len()).unwrap_or(0);
        let len = ranges.iter().fold(1u64, |len, range| len.saturating_mul(range.len() as u64));
        Self { symbol, ranges, free, len }
    }
}

/// The rows by the sizes of their shortest terms.
pub(super) struct BySize {
    /// Each size that occurs, with its rows. Within one, the rows are in the order of their
    /// symbols.
    levels: Vec<(usize, Range<u32>)>,
    /// The size whose blocks were given last.
    size: usize,
    /// The steps spent on finding blocks.
    pub overhead: u64,
}

impl BySize {
    /// The most steps in finding the blocks of one size.
    const MOST_STEPS: u64 = 1 << 16;

    pub(super) fn new() -> Self {
        Self { levels: Vec::new(), size: 0, overhead: 0 }
    }

    /// Whether every tuple has been met, given that the last blocks brought the rows to `len`.
    pub(super) fn is_finished(&mut self, len: u32, arities: &[usize]) -> bool {
        let start = self.levels.last().map_or(0, |level| level.1.end);
        if start < len {
            self.levels.push((self.size, start..len));
        }
        let largest = self.levels.last().map_or(0, |level| level.0);
        arities.iter().all(|arity| self.size > arity * largest)
    }

    /// The blocks of the next size, unless they are too many. `symbols` has the symbol of each row.
    pub(super) fn blocks(
        &mut self,
        arities: &[usize],
        laws: &[Laws],
        symbols: &[u32],
    ) -> Option<Vec<Block>> {
        // The first size has at most one block for each symbol, and must give the constants.
        let limit = if self.size == 0 { u64::MAX } else { self.overhead + Self::MOST_STEPS };
        let mut blocks = Vec::new();
        self.overhead += 1;
        for (symbol, (&arity, laws)) in arities.iter().zip(laws).enumerate() {
            let mut add = |mut ranges: Vec<Range<u32>>| {
                if laws.associative {
                    // (ab)c is a(bc), so the first factor need not be a product itself.
                    let Range { start, end } = ranges[0];
                    let own = &symbols[start as usize..end as usize];
                    let [from, to] = [symbol, symbol + 1]
                        .map(|next| start + own.partition_point(|&f| (f as usize) < next) as u32);
                    blocks.push(Block::new(symbol, vec![start..from, ranges[1].clone()]));
                    ranges[0] = to..end;
                } else if laws.commutative && ranges[0].start > ranges[1].start {
                    return;
                }
                blocks.push(Block::new(symbol, ranges));
            };
            let mut steps = self.overhead;
            self.split(self.size, arity, &mut Vec::new(), &mut steps, limit, &mut add);
            self.overhead = steps;
        }
        self.size += 1;
        blocks.retain(|block| block.len > 0);
        (self.overhead < limit).then_some(blocks)
    }

    /// Extends `chosen` in each way by `places` levels whose sizes add up to `total`.
    fn split(
        &self,
        total: usize,
        places: usize,
        chosen: &mut Vec<Range<u32>>,
        steps: &mut u64,
        limit: u64,
        add: &mut dyn FnMut(Vec<Range<u32>>),
    ) {
        if places == 0 {
            return if total == 0 {
                add(chosen.clone())
            };
        }
        // The later places take at most the largest size each.
        let largest = self.levels.last().map_or(0, |level| level.0);
        let least = total.saturating_sub((places - 1) * largest);
        let levels = &self.levels[self.levels.partition_point(|level| level.0 < least)..];
        for (size, rows) in levels.iter().take_while(|level| level.0 <= total) {
            *steps += 1;
            if *steps >= limit {
                return;
            }
            chosen.push(rows.clone());
            self.split(total - size, places - 1, chosen, steps, limit, add);
            chosen.pop();
        }
    }
}

/// The subsemigroup that an associative operation has closed so far. The second range of its blocks
/// holds positions among the members, and not rows.
#[derive(Default)]
pub(super) struct Subsemigroup {
    pub members: Vec<u32>,
    pub inside: FixedBitSet,
    /// Each generator, with the number of members that it has multiplied.
    generators: Vec<(u32, u32)>,
    /// Rows that may be outside, the best generator last.
    candidates: Vec<u32>,
    /// The number of rows that have been candidates.
    seen: u32,
}

impl Subsemigroup {
    #[inline]
    pub(super) fn add(&mut self, row: u32) {
        if !self.inside.contains(row as usize) {
            if self.inside.len() <= row as usize {
                self.inside.grow(2 * row as usize + 64);
            }
            self.inside.insert(row as usize);
            self.members.push(row);
        }
    }

    fn blocks(
        &mut self,
        symbol: usize,
        laws: Laws,
        len: u32,
        rank: &dyn Fn(u32) -> u64,
    ) -> Vec<Block> {
        if self.generators.iter().all(|&(_, done)| done as usize == self.members.len()) {
            let is_outside = |row: &u32| !self.inside.contains(*row as usize);
            while self.candidates.pop_if(|row| !is_outside(row)).is_some() {}
            if self.candidates.is_empty() {
                self.candidates.extend((self.seen..len).filter(is_outside));
                self.candidates.sort_by_cached_key(|&row| (rank(row), Reverse(row)));
                self.seen = len;
            }
            let Some(generator) = self.candidates.pop() else { return Vec::new() };
            // With commutativity, the new members are the old ones times powers of the generator.
            if laws.commutative {
                self.generators.clear();
            }
            self.generators.push((generator, 0));
            self.add(generator);
        }
        let end = self.members.len() as u32;
        let block = |(g, done): &mut (u32, u32)| Block {
            free: 1,
            ..Block::new(symbol, vec![*g..*g + 1, std::mem::replace(done, end)..end])
        };
        self.generators.iter_mut().map(block).filter(|block| block.len > 0).collect()
    }
}

enum Progress {
    /// The number of rows whose tuples have all been met.
    Tuples(u32),
    Semigroup(Subsemigroup),
}

/// The operations take turns until none has anything left to do. The constants must be there.
pub(super) struct Saturation {
    progress: Vec<Progress>,
    turn: usize,
}

impl Saturation {
    pub(super) fn new(laws: &[Laws]) -> Self {
        let start = |laws: &Laws| match laws.associative {
            true => Progress::Semigroup(Subsemigroup::default()),
            false => Progress::Tuples(0),
        };
        Self { progress: laws.iter().map(start).collect(), turn: 0 }
    }

    pub(super) fn semigroup(&self, symbol: usize) -> Option<&Subsemigroup> {
        if let Progress::Semigroup(semigroup) = &self.progress[symbol] {
            Some(semigroup)
        } else {
            None
        }
    }

    /// Notes a row that the symbol has given.
    #[inline]
    pub(super) fn record(&mut self, symbol: usize, row: u32) {
        if let Progress::Semigroup(semigroup) = &mut self.progress[symbol] {
            semigroup.add(row);
        }
    }

    /// The next blocks, or none once the `len` rows are closed. `rank` takes a symbol and a row.
    pub(super) fn blocks(
        &mut self,
        arities: &[usize],
        laws: &[Laws],
        len: u32,
        rank: impl Fn(usize, u32) -> u64,
    ) -> Vec<Block> {
        for _ in 0..arities.len() {
            let (symbol, arity) = (self.turn, arities[self.turn]);
            let blocks = match &mut self.progress[symbol] {
                Progress::Semigroup(semigroup) => {
                    semigroup.blocks(symbol, laws[symbol], len, &|row| rank(symbol, row))
                }
                Progress::Tuples(done) => {
                    let end = if arity == 1 { len } else { len.min(*done + *done / 2 + 16) };
                    let new = std::mem::replace(done, end)..end;
                    // A tuple belongs to the block of the first place that holds a new row.
                    let block = |first: usize| {
                        let range = |place: usize| match place.cmp(&first) {
                            std::cmp::Ordering::Less => 0..new.start,
                            std::cmp::Ordering::Equal => new.clone(),
                            std::cmp::Ordering::Greater => 0..end,
                        };
                        Block::new(symbol, (0..arity).map(range).collect())
                    };
                    let places = if laws[symbol].commutative { 1 } else { arity };
                    (0..places).map(block).filter(|block| block.len > 0).collect()
                }
            };
            // The operations that are cheap to close under keep their turn.
            if blocks.is_empty() || (arity > 1 && !laws[symbol].associative) {
                self.turn = (self.turn + 1) % arities.len();
            }
            if !blocks.is_empty() {
                return blocks;
            }
        }
        Vec::new()
    }
}
