//! Cutting the tree of the search into subtrees (cubes) of about equal work.
//!
//! The work below a node is estimated by random descents (Knuth's estimator), seeded by the node's
//! path, and the heaviest cubes are replaced by their children until there are enough. The cost is
//! a few descents for each cube.

use rayon::prelude::*;

use super::plan::Plan;
use super::search::Search;
use crate::context::Context;
use crate::error::Result;

/// The work that a model stands for, in the hands of whoever asked for it.
const MODEL: f64 = 32.0;

struct Cube {
    path: Vec<u8>,
    /// The estimated work; 0 at a leaf, which cannot be cut.
    weight: f64,
}

/// When to stop cutting.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub cubes: usize,
    /// The part of the estimated work that may go into cutting.
    pub overhead: f64,
}

/// The paths of cubes that hold all the models below `root`, in order.
pub(super) fn cut(
    plan: &Plan,
    root: &[u8],
    target: Target,
    context: &Context,
) -> Result<Vec<Vec<u8>>> {
    context.reserve::<[u8; 256]>(target.cubes, "the list of cubes")?;
    let mut cubes = vec![Cube { path: root.to_vec(), weight: 1.0 }];
    let mut spent = 0;
    while cubes.len() < target.cubes {
        let mut weights: Vec<f64> = cubes.iter().map(|cube| cube.weight).collect();
        let total: f64 = weights.iter().sum();
        if total == 0.0 || cubes.len() >= 16 && spent as f64 > target.overhead * total {
            break;
        }
        weights.sort_unstable_by(|a, b| b.total_cmp(a));
        let most = (cubes.len() / 6).min((target.cubes - cubes.len()) / 2);
        let threshold = weights[most].max(f64::MIN_POSITIVE);
        let refine = |cube: Cube| match cube.weight >= threshold {
            true => children(plan, &cube, context),
            false => Ok((vec![cube], 0)),
        };
        let refined: Vec<_> = cubes.into_par_iter().map(refine).collect::<Result<_>>()?;
        spent += refined.iter().map(|(_, work)| work).sum::<u64>();
        cubes = refined.into_iter().flat_map(|(children, _)| children).collect();
    }
    Ok(cubes.into_iter().map(|cube| cube.path).collect())
}

/// The cubes just below one, and the work that it took to weigh them.
fn children(plan: &Plan, cube: &Cube, context: &Context) -> Result<(Vec<Cube>, u64)> {
    let found = plan.with_search(&cube.path, context, |search| {
        let (depth, before) = (search.depth(), search.work());
        let mut values = search.values();
        if let Some(start) = plan.entry(&cube.path).get(depth) {
            values = values.into_iter().skip_while(|value| value != start).collect();
        }
        let seed = cube.path.iter().fold(1u64, |seed, &x| seed.wrapping_mul(67) ^ u64::from(x));
        let mut random = fastrand::Rng::with_seed(seed);
        let mut children = Vec::new();
        if search.is_at_leaf() {
            children.push(Cube { path: cube.path.clone(), weight: 0.0 });
        }
        for value in values {
            if search.descend(value.into(), context)? {
                let weight = estimate(search, &mut random, context)?;
                search.ascend_to(depth + 1);
                children.push(Cube { path: search.path(), weight });
                search.ascend_to(depth);
            }
        }
        Ok((children, search.work() - before))
    });
    Ok(found?.unwrap_or_default())
}

/// An unbiased estimate of the work below the search's node, by one descent.
fn estimate(search: &mut Search, random: &mut fastrand::Rng, context: &Context) -> Result<f64> {
    let (mut total, mut nodes) = (0.0, 1.0);
    let mut alive = Vec::new();
    while !search.is_at_leaf() {
        let (depth, before) = (search.depth(), search.work());
        alive.clear();
        for value in search.values() {
            if search.descend(value.into(), context)? {
                alive.push((value, f64::from(search.freedom()) + 1.0));
                search.ascend_to(depth);
            }
        }
        total += nodes * (search.work() - before) as f64;
        let sum: f64 = alive.iter().map(|child| child.1).sum();
        let mut point = random.f64() * sum;
        let chosen = alive.iter().find(|child| {
            point -= child.1;
            point < 0.0
        });
        let Some(&(value, odds)) = chosen.or(alive.last()) else { return Ok(total) };
        nodes *= sum / odds;
        search.descend(value.into(), context)?;
    }
    Ok(if total == 0.0 { 0.0 } else { total + nodes * MODEL })
}
