//! The number of cliques of four vertices through each vertex of a graph.
//!
//! In a strongly regular graph all vertices look alike to refinement, and so do all pairs. These
//! counts usually differ, and spare the search two levels. With `d` neighbours for each vertex and
//! `λ` triangles on each edge, they cost `n d λ` intersections of sets.

use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};

/// A multiple of that number for each vertex. No vertex may be its own neighbour.
pub(super) fn count(neighbours: &Sets, context: &Context) -> Result<Vec<u64>> {
    let mut counts = vec![0; neighbours.len()];
    let mut common = vec![0; neighbours.width()];
    for x in 0..neighbours.len() {
        for y in bits::ones(&neighbours[x]).take_while(|&y| y < x) {
            context.check()?;
            let both = neighbours[x].iter().zip(&neighbours[y]);
            common.iter_mut().zip(both).for_each(|(word, (a, b))| *word = a & b);
            for z in bits::ones(&common).take_while(|&z| z < y) {
                let words = common.iter().zip(&neighbours[z]);
                let fourths: u64 = words.map(|(a, b)| u64::from((a & b).count_ones())).sum();
                [x, y, z].iter().for_each(|&vertex| counts[vertex] += fourths);
            }
        }
    }
    Ok(counts)
}
