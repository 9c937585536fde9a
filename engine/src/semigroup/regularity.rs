//! Idempotents, and the properties that follow from their places in the egg-boxes. An H-class holds
//! an idempotent just when it holds the square of any one of its members, and is then a group.

use itertools::Itertools;

use super::enumerated::{Names, Semigroup, cached};
use super::graphs::{NONE, Side};
use super::green::{DClass, Relation};
use crate::context::Context;
use crate::error::Result;

impl Semigroup {
    /// The idempotent of each H-class, or `NONE`.
    pub(super) fn idempotent_cells(&self, context: &Context) -> Result<&[u32]> {
        let find = || {
            let (green, mut times) = (self.green(context)?, self.multiplier(context)?);
            let mut idempotents = vec![NONE; green.count(Relation::H)];
            let mut is_tried = vec![false; idempotents.len()];
            // Where a product is a walk, the shortest word of each class is the one to multiply by.
            let is_walked = matches!(self.0.names, Names::Words(_) | Names::Among(..));
            let words = is_walked.then(|| self.words(context)).transpose()?;
            for position in 0..self.size() {
                context.check()?;
                let x = words.map_or(position as u32, |words| words.order[position]);
                let cell = green.class_of(Relation::H, x as usize);
                if std::mem::replace(&mut is_tried[cell], true) {
                    continue;
                }
                // A walk that leaves the R-class never comes back, so it stops there.
                let step = |y, g: usize| {
                    Some(self.0.graphs.edges(Side::Right, y)[g])
                        .filter(|&y| green.are_r_related(x, y))
                };
                let square = match words {
                    Some(words) => words.letters(x).try_fold(x, step),
                    None => Some(times(x, x)),
                };
                let Some(mut next) = square.filter(|&y| green.are_r_related(x, y)) else {
                    continue;
                };
                let mut power = x;
                while next != x {
                    context.check()?;
                    (power, next) = (next, times(next, x));
                }
                idempotents[cell] = power;
            }
            Ok(idempotents)
        };
        cached(&self.0.idempotents, find).map(Vec::as_slice)
    }

    /// For each cell of a D-class, row by row, whether it is a group.
    #[cfg(feature = "draw")]
    pub(crate) fn group_cells(&self, class: &DClass, context: &Context) -> Result<Vec<bool>> {
        Ok(self.idempotent_cells(context)?[class.cells()].iter().map(|&e| e != NONE).collect())
    }

    /// The elements with `e e = e`, ascending.
    pub fn idempotents(&self, context: &Context) -> Result<Vec<usize>> {
        let cells = self.idempotent_cells(context)?.iter().filter(|&&e| e != NONE);
        Ok(cells.map(|&e| e as usize).sorted_unstable().collect())
    }

    /// The first idempotent of each D-class that has one, from the top down. Their H-classes are
    /// the maximal subgroups, up to isomorphism within a D-class.
    pub fn idempotent_representatives(&self, context: &Context) -> Result<Vec<usize>> {
        let cells = self.idempotent_cells(context)?;
        let first = |class: &DClass| cells[class.cells()].iter().find(|&&e| e != NONE);
        Ok(self.green(context)?.d_classes().iter().filter_map(first).map(|&e| e as usize).collect())
    }

    /// The identity, if there is one.
    pub fn identity(&self) -> Option<usize> {
        let graphs = &self.0.graphs;
        let is_identity = |&x: &u32| {
            [Side::Left, Side::Right].iter().all(|&side| graphs.edges(side, x) == graphs.generators)
        };
        graphs.identity.or_else(|| (0..graphs.size as u32).find(is_identity)).map(|x| x as usize)
    }

    /// The `y` with `x y x = x` and `y x y = y`, if there is just one. Each lies in the D-class of `x`.
    pub fn inverse(&self, x: usize, context: &Context) -> Result<Option<usize>> {
        let (green, mut times, x) = (self.green(context)?, self.multiplier(context)?, x as u32);
        let mut inverses = Vec::new();
        for &y in green.members(&green.d_classes()[green.locate(x)[0]]) {
            context.check()?;
            let e = times(x, y);
            inverses.extend((times(e, x) == x && times(y, e) == y).then_some(y as usize));
        }
        Ok(inverses.into_iter().exactly_one().ok())
    }

    /// The H-class of an element as a group, or `None` if it holds no idempotent.
    pub fn maximal_subgroup(&self, x: usize, context: &Context) -> Result<Option<Self>> {
        let green = self.green(context)?;
        let cell = green.class_of(Relation::H, x);
        let is_group = self.idempotent_cells(context)?[cell] != NONE;
        is_group.then(|| self.subsemigroup(&green.class(Relation::H, cell), context)).transpose()
    }

    /// Whether each `x` has some `y` with `x y x = x`: each D-class holds an idempotent.
    pub fn is_regular(&self, context: &Context) -> Result<bool> {
        let classes = self.green(context)?.count(Relation::D);
        Ok(self.idempotent_representatives(context)?.len() == classes)
    }

    /// Whether each element has just one inverse: each R-class and each L-class holds just one
    /// idempotent.
    pub fn is_inverse(&self, context: &Context) -> Result<bool> {
        let (green, idempotents) = (self.green(context)?, self.idempotents(context)?.len());
        let counts = [Relation::R, Relation::L].map(|relation| green.count(relation));
        Ok(counts == [idempotents; 2] && self.is_regular(context)?)
    }

    /// Whether every subgroup is trivial, as every H-class then is.
    pub fn is_aperiodic(&self, context: &Context) -> Result<bool> {
        Ok(self.green(context)?.count(Relation::H) == self.size())
    }
}
