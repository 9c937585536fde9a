//! Drawings by rows: Sugiyama's barycentre sweeps order each row, and threshold accepting then
//! exchanges and shifts nodes. Given mates, every step keeps the drawing's mirror symmetry.

use itertools::Itertools;

use super::SLOT;
use super::drawing::{CROSSING, Drawing};
use super::piece::Piece;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

const SWEEPS: usize = 12;
/// The most moves tried, for each node.
const MOVES: usize = 400;
/// A graded piece larger than this keeps its rows evenly spaced, which reads better than the few
/// crossings that shifts would save.
const IRREGULAR: usize = 14;

/// Leaves in `drawing` the best that it finds in about `budget` steps.
pub(super) fn search(
    drawing: &mut Drawing,
    mates: Option<&[usize]>,
    seed: u64,
    budget: usize,
    context: &Context,
) -> Result<()> {
    let piece = drawing.piece;
    let mut rng = Random::with_seed(seed);
    drawing.put_all(&barycentres(piece, mates, seed));
    let shifts = piece.size() <= IRREGULAR || !piece.is_graded();
    let (start, moves) = (drawing.work, MOVES * piece.size());
    let (mut cost, mut best) = (0, (0, drawing.x().to_vec()));
    for step in 0..moves {
        context.check()?;
        let spent = (drawing.work - start) as f32 / budget as f32;
        let progress = spent.max(step as f32 / moves as f32);
        if progress >= 1.0 {
            break;
        }
        // With time for few moves, the sweeps' order is worth more than any escape from it.
        let heat = (step as f32 / (progress + 1e-6) / (60 * piece.size()) as f32).min(1.0);
        let threshold = 4.0 * CROSSING as f32 * (heat * (0.85 - progress).max(0.0)).powi(2);
        let node = rng.usize(1..piece.size() - 1);
        let mut changes = propose(drawing, node, shifts, heat < 1.0, &mut rng);
        if let Some(mates) = mates {
            let images = changes.iter().map(|&(node, x)| (mates[node], -x)).collect_vec();
            changes.extend(images);
        }
        drawing.work += 100 + piece.row_of(node).len();
        cost += attempt(drawing, changes, (threshold * rng.f32()) as i64);
        if cost < best.0 {
            best.0 = cost;
            best.1.copy_from_slice(drawing.x());
        }
    }
    drawing.put_all(&best.1);
    Ok(())
}

/// Evenly spaced, centred rows, each sorted by where its nodes' neighbours are.
fn barycentres(piece: &Piece, mates: Option<&[usize]>, seed: u64) -> Vec<i32> {
    let mut rng = Random::with_seed(seed);
    let (mut x, widest) = (vec![0; piece.size()], piece.widest_row());
    let mut keys = vec![0.0; piece.size()];
    for sweep in 0..SWEEPS {
        for index in 0..piece.rows.len() {
            let row =
                &piece.rows[if sweep % 2 == 0 { index } else { piece.rows.len() - 1 - index }];
            for &node in row {
                let neighbours = piece.up[node].iter().chain(&piece.down[node]);
                let pull = neighbours.clone().map(|&other| x[other]).sum::<i32>() as f32;
                let noise = if seed == 0 { node as f32 * 1e-4 } else { rng.f32() * 1e-2 };
                keys[node] = pull / neighbours.count() as f32 + noise;
            }
            // Mates get opposite keys, and so opposite places.
            let key = |node: usize| match mates {
                Some(mates) => {
                    (keys[node] - keys[mates[node]] + 0.0, node as i32 - mates[node] as i32)
                }
                None => (keys[node], 0),
            };
            let order = row
                .iter()
                .sorted_by(|&&a, &&b| key(a).0.total_cmp(&key(b).0).then(key(a).1.cmp(&key(b).1)));
            // Short rows are spread a little, towards the outline of a lens.
            let stretch = (widest as f32 / row.len().max(1) as f32).sqrt() + 0.3;
            for (place, &node) in (0..).zip(order) {
                x[node] = (2 * place + 1 - row.len() as i32) * stretch as i32 * SLOT / 2;
            }
        }
    }
    x
}

/// New places for `node` and for those of its row that make way.
fn propose(
    drawing: &Drawing,
    node: usize,
    shifts: bool,
    nearby: bool,
    rng: &mut Random,
) -> Vec<(usize, i32)> {
    let (x, row) = (drawing.x(), drawing.piece.row_of(node));
    let side = if rng.bool() { 1 } else { -1 };
    let ahead = row.iter().copied().filter(|&other| (x[other] - x[node]) * side > 0);
    match rng.u8(..if shifts { 5 } else { 2 }) {
        kind @ (0 | 1) => {
            let other = match kind == 0 || nearby {
                true => ahead.min_by_key(|&other| x[other] * side),
                false => Some(row[rng.usize(..row.len())]),
            };
            other.map_or(Vec::new(), |other| vec![(node, x[other]), (other, x[node])])
        }
        2 => vec![(node, x[node] + side * rng.i32(1..=SLOT * (row.len() as i32 + 1)))],
        _ => {
            let mut changes = vec![(node, x[node] + side * rng.i32(1..=SLOT))];
            for other in ahead.sorted_by_key(|&other| x[other] * side) {
                let needed = changes[changes.len() - 1].1 + side * SLOT;
                if (x[other] - needed) * side >= 0 {
                    break;
                }
                changes.push((other, needed));
            }
            changes
        }
    }
}

/// Makes the changes if they agree, leave room for all and cost no more than `threshold`, and
/// returns what they cost.
fn attempt(drawing: &mut Drawing, mut changes: Vec<(usize, i32)>, threshold: i64) -> i64 {
    changes.sort_unstable();
    changes.dedup();
    if changes.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return 0;
    }
    let before = changes.iter().map(|&(node, _)| (node, drawing.x()[node])).collect_vec();
    let apply = |drawing: &mut Drawing, changes: &[(usize, i32)]| {
        changes.iter().for_each(|&(node, x)| drawing.put(node, x));
    };
    apply(drawing, &changes);
    let fits = changes.iter().all(|&(node, _)| drawing.has_room(node));
    apply(drawing, &before);
    if !fits {
        return 0;
    }
    let mut cost = 0;
    for &(node, x) in &changes {
        cost -= drawing.cost_at(node);
        drawing.put(node, x);
        cost += drawing.cost_at(node);
    }
    if cost > threshold {
        apply(drawing, &before);
        return 0;
    }
    cost
}
