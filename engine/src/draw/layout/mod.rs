//! Places the nodes of a lattice on a grid.
//!
//! The lattice is cut at each node that is comparable with all others, so that chains stand
//! upright. A distributive piece is drawn additively if that is not too wide. Of any other, several
//! drawings are made (additive, mirror-symmetric and free) and the one with the fewest faults is
//! kept. The searches are seeded and share a fixed number of steps, so the result is always the
//! same and the time nearly so.

mod additive;
mod drawing;
mod layered;
mod mirror;
mod piece;

use itertools::Itertools;

use crate::context::Context;
use crate::error::Result;
use crate::lattice::Lattice;
use drawing::Drawing;
use piece::Piece;

/// The least distance between two nodes of a row.
pub(super) const SLOT: i32 = 2;
/// The steps for a whole lattice.
const BUDGET: usize = 16_000_000;
/// The most join-irreducibles for which an additive drawing is tried without distributivity.
const ADDITIVE: usize = 12;

/// For each node its column, and its height in half levels. With `sink` the height is the rank, which
/// suits a poset: its minimal elements then stand on one level.
pub(super) fn layout(lattice: &Lattice, sink: bool, context: &Context) -> Result<Vec<(i32, i32)>> {
    let mut places = vec![(0, 0)];
    for (low, high) in cuts(lattice).into_iter().tuple_windows() {
        let piece = Piece::new(lattice, low, high, sink);
        let budget = BUDGET / lattice.size() * piece.size();
        let (x0, y0) = places[low];
        let xs = arrange(&piece, budget, context)?;
        places.extend(xs.iter().zip(&piece.y).skip(1).map(|(x, y)| (x0 + x, y0 + y)));
    }
    Ok(places)
}

/// The nodes that no cover leaps over, in the numbering. They are comparable with all others.
fn cuts(lattice: &Lattice) -> Vec<usize> {
    let mut reached = 0;
    let is_cut = |&node: &usize| {
        let cut = reached <= node;
        reached = lattice.upper_covers(node).fold(reached, usize::max);
        cut
    };
    (0..lattice.size()).filter(is_cut).collect()
}

fn arrange(piece: &Piece, budget: usize, context: &Context) -> Result<Vec<i32>> {
    if piece.size() == 2 {
        return Ok(vec![0, 0]);
    }
    let mut drawing = Drawing::new(piece);
    let mut found = Vec::new();
    let distributive = piece.is_distributive();
    let irreducibles = piece.down.iter().filter(|covers| covers.len() == 1).count();
    if (distributive || irreducibles <= ADDITIVE)
        && additive::search(&mut drawing, budget / 4, context)?
    {
        found.push(judged(&mut drawing, false));
    }
    if found.is_empty() || !distributive {
        let rounds = if piece.size() <= 60 { 4 } else { 1 };
        for seed in 0..rounds {
            let share = budget / (2 * rounds as usize);
            let mates = mirror::mates(piece, seed, context)?;
            for mates in [mates.as_deref(), None] {
                layered::search(&mut drawing, mates, seed, share, context)?;
                found.push(judged(&mut drawing, mates.is_some()));
            }
        }
    }
    Ok(found.into_iter().min().expect("one search always runs").1)
}

/// The cost and the columns, reflected if that brings the lower numbers to the left. Symmetry
/// excuses some faults.
fn judged(drawing: &mut Drawing, symmetric: bool) -> (i64, Vec<i32>) {
    if drawing.orderliness() < 0 {
        drawing.put_all(&drawing.x().iter().map(|x| -x).collect_vec());
    }
    (drawing.cost() * if symmetric { 2 } else { 3 }, drawing.x().to_vec())
}
