//! Applies an operation to many rows, with all its other arguments fixed. At each coordinate that
//! leaves a unary map, which is one line of the factor's table.
//!
//! Where the factors are small, the lines are turned into one row for each value of the argument.
//! Picking among those by comparisons takes 32 coordinates at a time, whatever the arity, and even
//! if the factors differ. The vector instructions are chosen when the program runs.

use multiversion::multiversion;

use super::rows::{LANES, Layout};
use crate::algebra::{Element, Operation};

type Vector = [u8; LANES];

pub(super) struct Translation<'a> {
    layout: Layout,
    /// The operation at each coordinate.
    operations: &'a [&'a Operation],
    /// The size of the largest factor.
    values: usize,
    /// For each coordinate, the entries from the image of 0 on, and the distance between two
    /// images.
    lines: Vec<(&'a [Element], usize)>,
    /// For each vector of a row, its image for each value. It is empty if the lines are to be read.
    images: Vec<Vector>,
}

impl<'a> Translation<'a> {
    pub(super) fn new(layout: Layout, operations: &'a [&'a Operation]) -> Self {
        let values = operations.iter().map(|f| f.size()).max().unwrap_or(1);
        Self { layout, operations, values, lines: Vec::new(), images: Vec::new() }
    }

    /// Fixes all arguments but the one at `free`, for about `uses` rows.
    pub(super) fn fix(&mut self, arguments: &[&[u8]], free: usize, uses: usize) {
        let layout = self.layout;
        self.lines.clear();
        self.lines.extend(self.operations.iter().enumerate().map(|(coordinate, f)| {
            let (mut start, mut step) = (0, 0);
            for (place, row) in arguments.iter().enumerate() {
                let x = if place == free { 0 } else { layout.get(row, coordinate) };
                start = start * f.size() + usize::from(x);
                step = step * f.size() + usize::from(place == free);
            }
            (&f.table()[start..], step)
        }));
        self.images.clear();
        let vectors = layout.stride / LANES;
        if vectors > 0 && self.values * vectors < 2 * layout.width && uses > self.values {
            self.images.resize(vectors * self.values, [0; LANES]);
            for (coordinate, (&(line, step), f)) in
                self.lines.iter().zip(self.operations).enumerate()
            {
                let images = &mut self.images[coordinate / LANES * self.values..][..f.size()];
                for (x, image) in images.iter_mut().enumerate() {
                    image[coordinate % LANES] = line[x * step] as u8;
                }
            }
        }
    }

    /// Writes the image of a row. The padding of `image` must be zero, and stays so.
    #[inline]
    pub(super) fn apply(&self, row: &[u8], image: &mut [u8]) {
        if !self.images.is_empty() {
            select(&self.images, self.values, row.as_chunks().0, image.as_chunks_mut().0);
        } else if self.layout.has_high_bytes {
            for (coordinate, &(line, step)) in self.lines.iter().enumerate() {
                let x = usize::from(self.layout.get(row, coordinate));
                self.layout.set(image, coordinate, line[x * step]);
            }
        } else {
            for ((image, &x), &(line, step)) in image.iter_mut().zip(row).zip(&self.lines) {
                *image = line[usize::from(x) * step] as u8;
            }
        }
    }
}

/// Sets each lane of `result` to that lane of the image of the row's value there.
#[multiversion(targets("x86_64+avx2"))]
fn select(images: &[Vector], values: usize, row: &[Vector], result: &mut [Vector]) {
    for ((images, row), result) in images.chunks_exact(values).zip(row).zip(result) {
        let (mut chosen, mut countdown) = ([0; LANES], *row);
        for image in images {
            for lane in 0..LANES {
                chosen[lane] |= image[lane] & if countdown[lane] == 0 { 0xff } else { 0 };
                countdown[lane] = countdown[lane].wrapping_sub(1);
            }
        }
        *result = chosen;
    }
}
