//! The width of a poset. By Dilworth's theorem it is the least number of chains that cover it, and
//! each pair of a largest matching of elements with greater ones saves one chain. The matching grows by
//! augmenting paths, each in `n² / 64` steps at most.

use super::Poset;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits;

impl Poset {
    /// The size of a largest antichain.
    pub fn width(&self, context: &Context) -> Result<usize> {
        let size = self.size();
        // Each element's neighbours in its chain.
        let (mut previous, mut next) = (vec![None; size], vec![None; size]);
        let mut reached_from = vec![0; size];
        for start in 0..size {
            let (mut unseen, mut waiting) = (self.up.bounds(std::iter::empty()), vec![start]);
            let mut end = None;
            while let Some(x) = waiting.pop().filter(|_| end.is_none()) {
                context.check()?;
                let fresh =
                    self.up.reach[x].iter().zip(&unseen).map(|(above, unseen)| above & unseen);
                for y in bits::ones_of(fresh).filter(|&y| y != x).collect::<Vec<_>>() {
                    bits::remove(&mut unseen, y);
                    reached_from[y] = x;
                    match previous[y] {
                        Some(rival) => waiting.push(rival),
                        None => end = end.or(Some(y)),
                    }
                }
            }
            while let Some(y) = end {
                previous[y] = Some(reached_from[y]);
                end = next[reached_from[y]].replace(y);
            }
        }
        Ok(next.iter().filter(|next| next.is_none()).count())
    }
}
