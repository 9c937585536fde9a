//! Congruences of a semigroup without its table. A partition is compatible with every product once
//! it is compatible with the generators, so the Cayley graphs are all the translations there are.

mod atoms;
mod forest;
mod lattice;
mod low_index;
mod partition;

use forest::Forest;
use itertools::Itertools;
pub use lattice::LargeCongruenceLattice;
pub use low_index::LowIndexCongruences;
pub use partition::LargePartition;

use super::enumerated::{Names, Semigroup};
use super::graphs::Side;
use crate::context::Context;
use crate::error::{Error, Result};

const BOTH: [Side; 2] = [Side::Left, Side::Right];

impl Semigroup {
    /// The least congruence that relates each pair, or the least left or right congruence if a side
    /// is given. It takes about linear time.
    pub fn congruence(
        &self,
        pairs: &[(usize, usize)],
        side: Option<Side>,
        context: &Context,
    ) -> Result<LargePartition> {
        let sides = side.as_ref().map_or(&BOTH[..], std::slice::from_ref);
        let mut forest = Forest::new(self.size(), context)?;
        for &(x, y) in pairs {
            forest.close(&self.0.graphs, sides, [x as u32, y as u32], |_| true, context)?;
        }
        Ok(forest.into_partition())
    }

    /// The Rees congruence of an ideal: that is one block, and every other element is alone. A set
    /// that is no ideal is refused.
    pub fn rees_congruence(&self, ideal: &[usize], context: &Context) -> Result<LargePartition> {
        self.check_ideal(ideal, context)?;
        Ok(LargePartition::from_pairs(self.size(), ideal.iter().map(|&x| (ideal[0], x))))
    }

    /// If a congruence is the Rees congruence of an ideal that is neither one element nor all, the
    /// least element of each maximal D-class of the ideal. These generate it.
    #[cfg(feature = "draw")]
    pub(crate) fn rees_generators(
        &self,
        congruence: &LargePartition,
        context: &Context,
    ) -> Result<Option<Vec<usize>>> {
        let merged = (0..self.size()).filter(|&x| congruence.representative(x) != x);
        let Ok(least) = merged.map(|x| congruence.representative(x)).all_equal_value() else {
            return Ok(None);
        };
        // A block of a congruence is an ideal once it holds the products of one of its members.
        let is_inside = |&x: &u32| congruence.relates(x as usize, least);
        let is_ideal =
            BOTH.iter().flat_map(|&side| self.0.graphs.edges(side, least as u32)).all(is_inside);
        if !is_ideal || congruence.block_count() == 1 {
            return Ok(None);
        }
        let green = self.green(context)?;
        let (mut is_below, mut generators) = (vec![false; green.d_classes().len()], Vec::new());
        for (number, class) in green.d_classes().iter().enumerate() {
            let first = &green.members(class)[0];
            if is_inside(first) {
                generators.extend((!is_below[number]).then_some(*first as usize));
                class.below.iter().for_each(|&lower| is_below[lower] = true);
            }
        }
        Ok(Some(generators))
    }

    /// Refuses a partition that is no congruence, naming two products that it keeps apart.
    pub fn check_congruence(&self, partition: &LargePartition, context: &Context) -> Result<()> {
        let graphs = &self.0.graphs;
        if partition.size() != self.size() {
            let (size, own) = (partition.size(), self.size());
            let message = format!("the partition has {size} elements, and the semigroup has {own}");
            return Err(Error::invalid(message));
        }
        for (y, side) in (0..self.size()).cartesian_product(BOTH) {
            context.check()?;
            let x = partition.representative(y);
            let mut products =
                graphs.edges(side, x as u32).iter().zip(graphs.edges(side, y as u32));
            if let Some(g) = products.position(|(&x, &y)| !partition.relates(x as _, y as _)) {
                let [x, y, g] = [x, y, graphs.generators[g] as usize].map(|x| self.label(x));
                let [one, other] = [&x, &y].map(|x| match side {
                    Side::Left => format!("{g} * {x}"),
                    Side::Right => format!("{x} * {g}"),
                });
                return Err(Error::invalid(format!(
                    "the partition is no congruence: {x} and {y} share a block, \
                     but {one} and {other} do not"
                )));
            }
        }
        Ok(())
    }

    /// The quotient, in which a block has the label of its least member. A partition that is no
    /// congruence is refused.
    pub fn quotient(&self, congruence: &LargePartition, context: &Context) -> Result<Self> {
        self.check_congruence(congruence, context)?;
        let (numbers, least) = congruence.numbered();
        let graphs = self.0.graphs.image(&numbers, &least, context)?;
        Ok(Self::new(graphs, Names::Among(self.clone(), least)))
    }
}
