//! Ideals. Each is a union of D-classes that is closed downwards in their order, so they are listed
//! and counted on that order alone.

use itertools::Itertools;
use num_bigint::BigUint;

use super::enumerated::Semigroup;
use super::graphs::Side;
use super::green::Green;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::lattice::bits::{self, Sets};
use crate::lattice::down_sets;

impl Semigroup {
    /// The least ideal that holds some elements, ascending.
    pub fn ideal(&self, generators: &[usize], context: &Context) -> Result<Vec<usize>> {
        let starts = generators.iter().map(|&x| x as u32).collect_vec();
        let is_member = self.0.graphs.reach(&starts, &[Side::Left, Side::Right], context)?;
        Ok(is_member.into_iter().positions(|is_member| is_member).collect())
    }

    /// Refuses a set that is no ideal, naming a product that leaves it.
    pub fn check_ideal(&self, members: &[usize], context: &Context) -> Result<()> {
        if members.is_empty() {
            return Err(Error::invalid("an ideal has at least one element"));
        }
        let (graphs, mut is_member) = (&self.0.graphs, vec![false; self.size()]);
        members.iter().for_each(|&x| is_member[x] = true);
        for (&x, side) in members.iter().cartesian_product([Side::Right, Side::Left]) {
            context.check()?;
            let mut products = graphs.edges(side, x as u32).iter().zip(&graphs.generators);
            if let Some((&y, &g)) = products.find(|&(&y, _)| !is_member[y as usize]) {
                let [x, y, g] = [x, y as usize, g as usize].map(|x| self.label(x));
                let (a, b) = if side == Side::Right { (&x, &g) } else { (&g, &x) };
                let message = format!("this is no ideal: it holds {x}, but not {a} * {b} = {y}");
                return Err(Error::invalid(message));
            }
        }
        Ok(())
    }
}

impl Green {
    /// For each D-class, those strictly below it.
    pub(crate) fn strictly_below(&self, context: &Context) -> Result<Sets> {
        let classes = self.d_classes();
        let words = classes.len() * bits::width(classes.len());
        context.reserve::<usize>(words, "the order of the D-classes")?;
        let mut below = Sets::empty(classes.len(), classes.len());
        for (number, class) in classes.iter().enumerate().rev() {
            context.check()?;
            for &lower in &class.below {
                below.absorb(number, lower);
                bits::insert(&mut below[number], lower);
            }
        }
        Ok(below)
    }
}

/// The non-empty ideals of a semigroup, each as its elements in ascending order. The least comes
/// first and the whole semigroup last.
#[derive(Clone, Debug)]
pub struct Ideals(Semigroup);

impl Ideals {
    /// Nothing is computed until it is run.
    pub fn new(semigroup: &Semigroup) -> Self {
        Self(semigroup.clone())
    }
}

impl Enumeration for Ideals {
    type Item = Vec<usize>;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Vec<usize>) -> Flow,
    ) -> Result<Flow> {
        let green = self.0.green(context)?;
        let classes = green.d_classes();
        // An odometer whose fastest digit is the lowest class. The next ideal takes in the last
        // class that is missing, and after it keeps only what it must.
        let mut is_taken = vec![false; classes.len()];
        while let Some(next) = is_taken.iter().rposition(|&is_taken| !is_taken) {
            context.check()?;
            is_taken[next..].fill(false);
            is_taken[next] = true;
            for (number, class) in classes.iter().enumerate() {
                if is_taken[number] {
                    class.below.iter().for_each(|&lower| is_taken[lower] = true);
                }
            }
            let is_member = |&x: &usize| is_taken[green.locate(x as u32)[0]];
            if visit((0..self.0.size()).filter(is_member).collect()).is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        let below = self.0.green(context)?.strictly_below(context)?;
        context
            .reserve::<u32>(below.iter().map(bits::count).sum(), "the order of the D-classes")?;
        let list = |set| bits::ones(set).map(|class| class as u32).collect();
        let below = below.iter().map(list).collect_vec();
        Ok(down_sets::count(&below, u64::MAX, context)?.expect("there is no limit") - 1u8)
    }
}
