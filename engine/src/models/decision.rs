//! A step of the search, and what it says when the elements are renamed.
//!
//! The elements that the decisions so far speak of are *named*, and are always `0..named`. The
//! others are interchangeable, so the least of them, the *fresh* element, is tried for them all.
//! The cell of a relation holds a truth value, which names no element and is never renamed.
//!
//! A state is *dominated* if some renaming maps the first few decisions to facts of the state, and
//! the next one's cell to a cell which holds a value that was tried earlier. Each of its models is
//! then isomorphic to one in an earlier branch. Just the first model of each class is never
//! dominated, whatever the order of cells and values, and so nothing need be stored (symmetry
//! breaking by dominance detection).

use super::ground::Unknown;
use super::network::Network;
use super::set::{Set, below, members, only};
use crate::algebra::Element;

/// No table within the limits has more arguments, save on one element, where no function is decided.
const ARITY: usize = super::limits::MAX_CELLS.ilog2() as usize;

/// A cell of a table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub unknown: Unknown,
    /// Where its table starts.
    pub start: u32,
    pub arguments: [u8; ARITY],
    pub arity: u8,
    /// One more than its largest argument; 0 for a constant.
    pub span: u8,
    /// Whether it is in the table of a relation.
    pub is_truth: bool,
}

impl Cell {
    pub fn new(network: &Network, symbol: usize, tuple: &[Element]) -> Self {
        let index = tuple.iter().fold(0, |index, &x| index * network.size + usize::from(x));
        Self {
            unknown: network.table(symbol)[index],
            start: network.starts[symbol] as u32,
            arguments: std::array::from_fn(|i| tuple.get(i).map_or(0, |&x| x as u8)),
            arity: tuple.len() as u8,
            span: tuple.iter().max().map_or(0, |&x| x as u8 + 1),
            is_truth: network.is_relation(symbol),
        }
    }
}

/// The choice of a value for a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub cell: Cell,
    pub value: u8,
    /// The number of named elements, with the cell's arguments but without a fresh value.
    pub named: u8,
    /// Whether the value is the fresh element.
    pub is_fresh: bool,
    /// The named values that were tried before this one.
    pub earlier: Set,
    /// Whether the fresh value was.
    pub after_fresh: bool,
}

/// An injection of the elements `0..len`, which may also reverse the arguments of every operation.
/// Those of a relation keep their order.
#[derive(Clone, Copy)]
pub(super) struct Renaming {
    pub images: [u8; 64],
    pub len: usize,
    pub range: Set,
    pub reverses: bool,
}

/// A decision under a renaming.
pub(super) struct Image {
    pub unknown: Unknown,
    /// The values with which the state is dominated.
    pub earlier: Set,
    /// The values with which the decision is a fact.
    pub same: Set,
}

impl Renaming {
    pub fn empty(reverses: bool) -> Self {
        Self { images: [0; 64], len: 0, range: 0, reverses }
    }

    #[inline]
    pub fn at(&self, element: usize) -> usize {
        usize::from(self.images[element % 64])
    }

    #[inline]
    pub fn push(&mut self, image: usize) {
        self.images[self.len % 64] = image as u8;
        self.len += 1;
        self.range |= only(image);
    }

    /// The elements of `0..size` that are not images yet.
    #[inline]
    pub fn unused(&self, size: usize) -> Set {
        below(size) & !self.range
    }

    /// The renaming must cover exactly the decision's named elements.
    #[inline(always)]
    pub fn apply(&self, decision: &Decision, network: &Network) -> Image {
        let (cell, size) = (&decision.cell, network.size);
        let reverses = self.reverses && !cell.is_truth;
        let offset = if cell.arity == 2 {
            let at = |index: bool| self.at(cell.arguments[usize::from(index)].into());
            at(reverses) * size + at(!reverses)
        } else {
            let arguments = cell.arguments[..usize::from(cell.arity)].iter();
            let step = |offset, &x: &u8| offset * size + self.at(x.into());
            if reverses { arguments.rfold(0, step) } else { arguments.fold(0, step) }
        };
        let unknown = network.cells[cell.start as usize + offset];
        if cell.is_truth {
            return Image { unknown, earlier: decision.earlier, same: only(decision.value.into()) };
        }
        let fresh = if decision.after_fresh { !self.range } else { 0 };
        let value = usize::from(decision.value);
        Image {
            unknown,
            earlier: members(decision.earlier).fold(fresh, |set, x| set | only(self.at(x))),
            same: if decision.is_fresh { !self.range } else { only(self.at(value)) },
        }
    }
}
