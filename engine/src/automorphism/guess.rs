//! Guesses at automorphisms, which spare the search a descent to a leaf. Each is checked against
//! the tables, so a bad guess costs only time.

use super::refinement::Refiner;
use crate::algebra::{Element, Operation};
use crate::error::Result;

/// Builds permutations and tests whether they are automorphisms.
pub(super) struct Guess {
    elements: Vec<Element>,
    pub(super) images: Vec<Element>,
    preimages: Vec<Element>,
}

impl Guess {
    pub(super) fn new(size: usize) -> Self {
        let elements: Vec<Element> = (0..size as Element).collect();
        Self { images: elements.clone(), preimages: elements.clone(), elements }
    }

    pub(super) fn try_cycle(&mut self, cycle: &[Element], refiner: &Refiner) -> Result<bool> {
        self.images.copy_from_slice(&self.elements);
        for pair in cycle.windows(2) {
            self.images.swap(usize::from(pair[0]), usize::from(pair[1]));
        }
        refiner.is_automorphism(&self.images)
    }

    /// Maps the leaf's elements to the fixed ones in the same places, and moves as few others as
    /// it takes to close the cycles. Symmetries that move little are thus found high in the tree.
    pub(super) fn try_matching(&mut self, leaf: &[Element], refiner: &Refiner) -> Result<bool> {
        let colouring = &refiner.colouring;
        self.images.copy_from_slice(&self.elements);
        self.preimages.copy_from_slice(&self.elements);
        for &y in colouring.fixed() {
            let x = leaf[usize::from(colouring.colours()[usize::from(y)])];
            let (rival, displaced) = (self.preimages[usize::from(y)], self.images[usize::from(x)]);
            self.images.swap(usize::from(x), usize::from(rival));
            self.preimages.swap(usize::from(y), usize::from(displaced));
        }
        refiner.is_automorphism(&self.images)
    }

    /// Maps the fixed elements in the same way, leaves alone what has the same colour here as in
    /// the leaf, and gives each other element the first image that fits those before it. This finds
    /// the swap of two branches of a tree, or of two rows of a grid.
    pub(super) fn try_greedily(&mut self, leaf: &[Element], refiner: &Refiner) -> Result<bool> {
        let (colouring, size) = (&refiner.colouring, leaf.len());
        let colours = colouring.colours();
        let mut wanted = vec![0; size];
        for (&x, &y) in leaf.iter().zip(colouring.order()) {
            wanted[usize::from(x)] = colours[usize::from(y)];
        }
        let open: Vec<bool> = wanted.iter().zip(colours).map(|(a, b)| a != b).collect();
        let mut greedy = Greedy { refiner, wanted, free: open.clone(), open, moved: Vec::new() };
        self.images.copy_from_slice(&self.elements);
        let fixed = colouring.fixed().iter().map(|&y| leaf[usize::from(colours[usize::from(y)])]);
        let arrow = refiner.operations.iter().find(|f| f.arity() == 1);
        let (mut waiting, mut chain) = (greedy.open.clone(), Vec::new());
        for start in fixed.chain(leaf.iter().copied()) {
            // An element comes after its image under a unary operation, which narrows its choice.
            let mut x = usize::from(start);
            while std::mem::take(&mut waiting[x]) {
                chain.push(x);
                x = arrow.map_or(x, |f| usize::from(f.table()[x]));
            }
            while let Some(x) = chain.pop() {
                if !greedy.place(x, &mut self.images)? {
                    return Ok(false);
                }
            }
        }
        refiner.is_automorphism(&self.images)
    }
}

struct Greedy<'a> {
    refiner: &'a Refiner<'a>,
    /// The colour that each element's image must have.
    wanted: Vec<Element>,
    /// Which elements still need an image, and which can still be one.
    open: Vec<bool>,
    free: Vec<bool>,
    moved: Vec<usize>,
}

impl Greedy<'_> {
    fn place(&mut self, x: usize, images: &mut [Element]) -> Result<bool> {
        let colouring = &self.refiner.colouring;
        let cell = colouring.cell_at(usize::from(self.wanted[x]));
        for y in colouring.order()[cell].iter().map(|&y| usize::from(y)) {
            if self.free[y] {
                self.refiner.context.check()?;
                (images[x], self.open[x], self.free[y]) = (y as Element, false, false);
                if self.refiner.operations.iter().all(|f| self.fits(f, x, images)) {
                    self.moved.push(x);
                    return Ok(true);
                }
                self.free[y] = true;
            }
        }
        Ok(false)
    }

    fn fits(&self, f: &Operation, x: usize, images: &[Element]) -> bool {
        let (size, colours) = (images.len(), self.refiner.colouring.colours());
        let image = |x: usize| usize::from(images[x]);
        let agree = |ours: usize, theirs: usize| {
            let (p, q) = (usize::from(f.table()[ours]), usize::from(f.table()[theirs]));
            if self.open[p] { self.free[q] && self.wanted[p] == colours[q] } else { image(p) == q }
        };
        let entry = |a: usize, b: usize| agree(a * size + b, image(a) * size + image(b));
        match f.arity() {
            1 => agree(x, image(x)),
            2 => self.moved.iter().rev().all(|&u| entry(x, u) && entry(u, x)),
            _ => true,
        }
    }
}
