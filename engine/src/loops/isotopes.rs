//! The principal loop isotopes of a Latin square, one for each cell, and which of them are alike.
//!
//! The cell `(a, b)` gives the loop `x ∘ y = (x / b)(a \ y)`, whose identity is `a b`. The loops of
//! two cells, of one square or of two, are isomorphic just when an isotopy takes the one cell to the
//! other. Two things spare most of the n² loops:
//!
//! - Two rows differ by a permutation, whose cycle type an isotopy keeps. That colours the rows, the
//!   columns and so the cells, in n³ steps. In a random square each cell has its own colour.
//! - Two cells with isomorphic loops give an autotopy, and only one cell of each orbit is needed.
//!   Each autotopy that is found at least doubles the known group.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use itertools::{Itertools, iproduct};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::translations::Side;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::group::Permutation;
use crate::morphism::{CanonicalForm, canonical_form, isomorphism};
use crate::split_mix::mix;

/// A row and a column.
pub(super) type Cell = [Element; 2];

/// Where an isotopy takes the rows, the columns and the entries.
pub(super) type Isotopy = [Permutation; 3];

/// An operation whose table is known to be a Latin square.
#[derive(Clone, Copy)]
pub(super) struct Square<'a>(pub &'a Operation);

/// The colours of a square, in a form that isotopic squares share, and its cells of one colour.
pub(super) struct Colouring {
    /// The colours of the rows and of the columns, sorted.
    pub colours: [Vec<u64>; 2],
    /// The rows and the columns of the rarest colour.
    pub rarest: [Vec<Element>; 2],
}

impl Square<'_> {
    /// The translations that make the cell's loop: by its column, and by its row.
    fn translations(self, [a, b]: Cell) -> [Permutation; 2] {
        [Side::Right.images(self.0, b), Side::Left.images(self.0, a)].map(Permutation::from_images)
    }

    pub fn isotope(self, cell: Cell, context: &Context) -> Result<Algebra> {
        let (size, [rows, columns]) = (self.0.size(), self.translations(cell).map(|p| p.inverse()));
        context.reserve::<Element>(size * size, "the table of an isotope")?;
        let mut table = Vec::with_capacity(size * size);
        for &x in rows.images() {
            context.check()?;
            table.extend(columns.images().iter().map(|&y| self.0.times(x, y)));
        }
        Algebra::new(Labels::numbered(0, size)?, vec![Operation::new("*", 2, size, table)?])
    }

    /// An isotopy that takes a cell to a cell of another square, if there is one.
    pub fn isotopy(
        self,
        cell: Cell,
        other: Self,
        image: Cell,
        context: &Context,
    ) -> Result<Option<Isotopy>> {
        let (ours, theirs) = (self.isotope(cell, context)?, other.isotope(image, context)?);
        Ok(isomorphism(&ours, &theirs, context)?.map(|map| {
            let entries = Permutation::from_images(map.images());
            let (there, back) = (self.translations(cell), other.translations(image));
            let [rows, columns] = [0, 1].map(|i| there[i].then(&entries).then(&back[i].inverse()));
            [rows, columns, entries]
        }))
    }

    pub fn colouring(self, context: &Context) -> Result<Colouring> {
        let colours = [self.colours(Side::Left, context)?, self.colours(Side::Right, context)?];
        let rarest = colours.each_ref().map(|colours| {
            let least = colours.iter().sorted().dedup_with_count().min().map(|(_, colour)| colour);
            colours.iter().positions(|colour| Some(colour) == least).map(|x| x as Element).collect()
        });
        let colours = colours.map(|colours| colours.into_iter().sorted().collect());
        Ok(Colouring { colours, rarest })
    }

    /// For each row or column, a hash of the cycle types by which the others differ from it.
    fn colours(self, side: Side, context: &Context) -> Result<Vec<u64>> {
        let size = self.0.size();
        context.reserve::<Element>(size * size, "the translations")?;
        let mut lines = Vec::with_capacity(size);
        let (mut colours, mut quotient) = (vec![0u64; size], Vec::with_capacity(size));
        for a in 0..size {
            let line = Permutation::from_images(side.images(self.0, a as Element));
            let inverse = line.inverse();
            for (b, other) in lines.iter().map(Permutation::images).enumerate() {
                context.check()?;
                quotient.clear();
                quotient.extend(other.iter().map(|&x| inverse.apply(x)));
                let hash = hash_cycle_type(&mut quotient);
                colours[a] = colours[a].wrapping_add(hash);
                colours[b] = colours[b].wrapping_add(hash);
            }
            lines.push(line);
        }
        Ok(colours)
    }

    /// Visits cells of the rarest colour, with the forms of their loops, until every form is seen.
    pub fn each_form(
        self,
        Colouring { rarest: [rows, columns], .. }: &Colouring,
        context: &Context,
        mut visit: impl FnMut(Cell, CanonicalForm) -> Flow,
    ) -> Result<()> {
        let mut orbits = Orbits::new(self.0.size(), context)?;
        let mut firsts = FxHashMap::default();
        for cell in iproduct!(rows, columns).map(|(&a, &b)| [a, b]) {
            if orbits.has(cell) {
                continue;
            }
            let form = canonical_form(&self.isotope(cell, context)?, context)?;
            let first = *firsts.entry(FxBuildHasher.hash_one(&form)).or_insert(cell);
            let autotopy =
                if first == cell { None } else { self.isotopy(first, self, cell, context)? };
            match autotopy {
                Some(autotopy) => orbits.learn(autotopy, context)?,
                None if visit(cell, form).is_break() => break,
                None => orbits.add(cell, context)?,
            }
        }
        Ok(())
    }
}

/// It uses up the images of the permutation.
fn hash_cycle_type(images: &mut [Element]) -> u64 {
    let mut hash = 0u64;
    for start in 0..images.len() {
        let (mut x, mut length) = (start, 0);
        while images[x] != Element::MAX {
            x = std::mem::replace(&mut images[x], Element::MAX).into();
            length += 1;
        }
        if length > 0 {
            hash = hash.wrapping_add(mix(length));
        }
    }
    mix(hash)
}

/// A set of cells that is closed under the known autotopies.
struct Orbits {
    size: usize,
    autotopies: Vec<Isotopy>,
    cells: Vec<Cell>,
    is_member: FixedBitSet,
}

impl Orbits {
    fn new(size: usize, context: &Context) -> Result<Self> {
        context.reserve::<u8>(size * size / 8, "the orbits of the cells")?;
        let is_member = FixedBitSet::with_capacity(size * size);
        Ok(Self { size, autotopies: Vec::new(), cells: Vec::new(), is_member })
    }

    fn has(&self, [a, b]: Cell) -> bool {
        self.is_member[usize::from(a) * self.size + usize::from(b)]
    }

    fn insert(&mut self, [a, b]: Cell) {
        if !self.is_member.put(usize::from(a) * self.size + usize::from(b)) {
            self.cells.push([a, b]);
        }
    }

    fn add(&mut self, cell: Cell, context: &Context) -> Result<()> {
        let next = self.cells.len();
        self.insert(cell);
        self.close(next, context)
    }

    fn learn(&mut self, autotopy: Isotopy, context: &Context) -> Result<()> {
        self.autotopies.push(autotopy);
        self.close(0, context)
    }

    fn close(&mut self, mut next: usize, context: &Context) -> Result<()> {
        while let Some(&[a, b]) = self.cells.get(next) {
            context.check()?;
            for index in 0..self.autotopies.len() {
                let [rows, columns, _] = &self.autotopies[index];
                self.insert([rows.apply(a), columns.apply(b)]);
            }
            next += 1;
        }
        Ok(())
    }
}
