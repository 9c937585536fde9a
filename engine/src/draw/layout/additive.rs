//! Additive drawings: each join-irreducible has a step sideways, and a node lies at the sum of the
//! steps of those below it. Parallel covers then get parallel edges, and a distributive lattice
//! looks like the projection of a grid. The steps start out equal along chains, and are improved
//! by threshold accepting.

use itertools::Itertools;

use super::SLOT;
use super::drawing::{CROSSING, Drawing};
use super::piece::Piece;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// The most moves tried, for each irreducible.
const MOVES: usize = 150;
/// The cost of a change of step along a chain.
const KINK: i64 = 150;
/// Of a top that lies one unit to the side of the bottom. It grows as the square.
const LEAN: i64 = 25;

struct Steps<'a> {
    piece: &'a Piece,
    /// For each irreducible, the nodes at or above it.
    filters: Vec<Vec<usize>>,
    /// The irreducibles, split into chains.
    chains: Vec<Vec<usize>>,
}

/// Leaves in `drawing` the best that it finds in about `budget` steps, unless all are too wide.
pub(super) fn search(drawing: &mut Drawing, budget: usize, context: &Context) -> Result<bool> {
    let family = Steps::new(drawing.piece);
    let Some(mut steps) = family.start(context)? else { return Ok(false) };
    let mut rng = Random::with_seed(0);
    let (start, moves) = (drawing.work, MOVES * steps.len());
    let Some(mut cost) = family.cost(&steps, drawing) else { return Ok(false) };
    let mut best = (cost, steps.clone());
    for step in 0..moves {
        context.check()?;
        let spent = (drawing.work - start) as f32 / budget as f32;
        let cooling = 1.0 - spent.max(step as f32 / moves as f32);
        if cooling <= 0.0 {
            break;
        }
        let proposal = family.vary(&steps, &mut rng);
        let threshold = (4.0 * CROSSING as f32 * cooling * cooling * rng.f32()) as i64;
        if let Some(new) = family.cost(&proposal, drawing).filter(|new| new - cost <= threshold) {
            (cost, steps) = (new, proposal);
            best = best.min((cost, steps.clone()));
        }
    }
    drawing.put_all(&family.places(&best.1));
    Ok(true)
}

impl<'a> Steps<'a> {
    fn new(piece: &'a Piece) -> Self {
        let (mut filters, mut chains) = (Vec::<Vec<usize>>::new(), Vec::<Vec<usize>>::new());
        for irreducible in (0..piece.size()).filter(|&node| piece.down[node].len() == 1) {
            let mut above = vec![false; piece.size()];
            for node in irreducible..piece.size() {
                above[node] = node == irreducible || piece.down[node].iter().any(|&a| above[a]);
            }
            let below = chains.iter_mut().filter(|chain| {
                filters[chain[chain.len() - 1]].binary_search(&irreducible).is_ok()
            });
            match below.max_by_key(|chain| chain[chain.len() - 1]) {
                Some(chain) => chain.push(filters.len()),
                None => chains.push(vec![filters.len()]),
            }
            filters.push(above.into_iter().positions(|above| above).collect());
        }
        Self { piece, filters, chains }
    }

    fn places(&self, steps: &[i32]) -> Vec<i32> {
        let mut x = vec![0; self.piece.size()];
        for (filter, step) in self.filters.iter().zip(steps) {
            filter.iter().for_each(|&node| x[node] += step);
        }
        x
    }

    /// Whether the nodes that are `settled` all have room, in rows of a bearable width.
    fn fits(&self, x: &[i32], settled: impl Fn(usize) -> bool) -> bool {
        let widest = SLOT * (3 + 3 * self.piece.widest_row() as i32 / 2);
        let mut places = Vec::new();
        self.piece.rows.iter().all(|row| {
            places.clear();
            places.extend(row.iter().filter(|&&node| settled(node)).map(|&node| x[node]));
            places.sort_unstable();
            places.windows(2).all(|pair| pair[1] - pair[0] >= SLOT && pair[1] - places[0] <= widest)
        })
    }

    /// Gives each chain in turn the least step that keeps apart the nodes that need no later chain,
    /// and then stands the drawing upright if it can.
    fn start(&self, context: &Context) -> Result<Option<Vec<i32>>> {
        let mut last_chain = vec![0; self.piece.size()];
        for (index, chain) in self.chains.iter().enumerate() {
            self.filters[chain[0]].iter().for_each(|&node| last_chain[node] = index);
        }
        let mut steps = vec![0; self.filters.len()];
        for (index, chain) in self.chains.iter().enumerate() {
            let mut candidates = (0..3 * self.piece.widest_row() as i32).map(|slots| slots * SLOT);
            loop {
                context.check()?;
                let Some(step) = candidates.next() else { return Ok(None) };
                chain.iter().for_each(|&irreducible| steps[irreducible] = step);
                if self.fits(&self.places(&steps), |node| last_chain[node] <= index) {
                    break;
                }
            }
        }
        let mean = (steps.iter().sum::<i32>() as f32 / steps.len() as f32).round() as i32;
        let upright = steps.iter().map(|step| step - mean).collect_vec();
        Ok(Some(if self.fits(&self.places(&upright), |_| true) { upright } else { steps }))
    }

    fn vary(&self, steps: &[i32], rng: &mut Random) -> Vec<i32> {
        let mut new = steps.to_vec();
        let [a, b] = [(); 2].map(|()| &self.chains[rng.usize(..self.chains.len())]);
        let change = rng.i32(1..=3 * SLOT) * if rng.bool() { 1 } else { -1 };
        match rng.u8(..6) {
            0 => new.iter_mut().for_each(|step| *step += change.signum()),
            1 => new[rng.usize(..steps.len())] += change,
            2 => new.swap(rng.usize(..steps.len()), rng.usize(..steps.len())),
            3 => {
                a.iter().for_each(|&irreducible| new[irreducible] = steps[b[0]]);
                b.iter().for_each(|&irreducible| new[irreducible] = steps[a[0]]);
            }
            _ => a.iter().for_each(|&irreducible| new[irreducible] = steps[a[0]] + change),
        }
        new
    }

    fn cost(&self, steps: &[i32], drawing: &mut Drawing) -> Option<i64> {
        let x = self.places(steps);
        drawing.work += 20 * x.len() + self.filters.iter().map(Vec::len).sum::<usize>();
        if !self.fits(&x, |_| true) {
            return None;
        }
        drawing.put_all(&x);
        let links = self.chains.iter().flat_map(|chain| chain.windows(2));
        let kinks = links.filter(|link| steps[link[0]] != steps[link[1]]).count() as i64;
        Some(drawing.cost() + KINK * kinks + LEAN * i64::from(x[x.len() - 1]).pow(2))
    }
}
