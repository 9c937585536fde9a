//! Splitting the tree of the search into subtrees (cubes) of about equal work.
//!
//! The work below a node is estimated from a random sample of its subtree, seeded by the node's
//! path, and the heaviest cubes are replaced by their children until there are enough. A cube that
//! is taken for light is never looked at again, so the sample is widest where most is at stake.

use rayon::prelude::*;

use super::plan::Plan;
use super::search::Search;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// The work that a model stands for, in the hands of whoever asked for it.
const MODEL: f64 = 32.0;

struct Cube {
    path: Vec<u8>,
    /// The estimated work; 0 at a leaf, which cannot be cut.
    weight: f64,
}

/// When to stop splitting.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub cubes: usize,
    /// The part of the estimated work that may go into splitting.
    pub overhead: f64,
    /// The least and the most breadth of a sample; see [`estimate`].
    pub breadth: (f64, f64),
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
        let threshold = weights[most].max(weights[0] / 4.0);
        let breadth = |cube: &Cube| {
            let parts = target.cubes as f64 * cube.weight / total;
            parts.clamp(target.breadth.0, target.breadth.1)
        };
        let refine = |cube: Cube| match cube.weight >= threshold {
            true => children(plan, &cube, breadth(&cube), context),
            false => Ok((vec![cube], 0)),
        };
        let refined: Vec<_> = cubes.into_par_iter().map(refine).collect::<Result<_>>()?;
        spent += refined.iter().map(|(_, work)| work).sum::<u64>();
        cubes = refined.into_iter().flat_map(|(children, _)| children).collect();
    }
    Ok(cubes.into_iter().map(|cube| cube.path).collect())
}

/// The cubes just below one, and the work that it took to weigh them.
fn children(plan: &Plan, cube: &Cube, breadth: f64, context: &Context) -> Result<(Vec<Cube>, u64)> {
    let found = plan.with_search(&cube.path, context, |search| {
        let (depth, before) = (search.depth(), search.work());
        let mut values = search.values();
        if let Some(start) = plan.entry(&cube.path).get(depth) {
            values = values.into_iter().skip_while(|value| value != start).collect();
        }
        let seed = cube.path.iter().fold(1u64, |seed, &x| seed.wrapping_mul(67) ^ u64::from(x));
        let mut random = Random::with_seed(seed);
        let mut children = Vec::new();
        if search.is_at_leaf() {
            children.push(Cube { path: cube.path.clone(), weight: 0.0 });
        }
        for value in values {
            if search.descend(value.into(), context)? {
                let weight = estimate(search, breadth, &mut random, context)?;
                children.push(Cube { path: search.path(), weight });
                search.ascend_to(depth);
            }
        }
        Ok((children, search.work() - before))
    });
    Ok(found?.unwrap_or_default())
}

/// An unbiased estimate of the work below the search's node, to which it returns.
///
/// As in Knuth's estimator, a node of the sample stands for many. But one descent nearly always
/// ends before it reaches a heavy subtree. So a node is entered for certain if it stands for at
/// least `1 / breadth` of those met at its depth so far, and otherwise by lot, with its weight raised
/// to that share. The cost is that of a few descents for each unit of breadth.
pub(super) fn estimate(
    search: &mut Search,
    breadth: f64,
    random: &mut Random,
    context: &Context,
) -> Result<f64> {
    Ok(sample(search, (breadth, u64::MAX), random, &mut |_| (), context)?.work)
}

/// What a sample says of a tree.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Estimate {
    pub work: f64,
    pub leaves: f64,
}

/// The same sample, which shows `visit` each node that it enters.
/// Once the search's work is past `end` it is cut short, and the estimate is too low.
pub(super) fn sample(
    search: &mut Search,
    (breadth, end): (f64, u64),
    random: &mut Random,
    visit: &mut dyn FnMut(&Search),
    context: &Context,
) -> Result<Estimate> {
    if search.is_at_leaf() {
        return Ok(Estimate::default());
    }
    let shuffled = |search: &Search, random: &mut Random| {
        let mut values = search.values();
        random.shuffle(&mut values);
        values
    };
    let (top, mut total, mut met) = (search.depth(), Estimate::default(), Vec::new());
    let mut path = vec![(1.0, shuffled(search, random))];
    while let Some((weight, untried)) = path.last_mut() {
        let (weight, value) = (*weight, untried.pop());
        let level = path.len() - 1;
        search.ascend_to(top + level);
        let Some(value) = value.filter(|_| search.work() <= end) else {
            path.pop();
            continue;
        };
        let before = search.work();
        let is_alive = search.descend(value.into(), context)?;
        total.work += weight * (search.work() - before) as f64;
        if is_alive && search.is_at_leaf() {
            total.work += weight * MODEL;
            total.leaves += weight;
        } else if is_alive {
            met.resize(met.len().max(level + 1), 0.0);
            let share = (met[level] + weight) / breadth;
            met[level] += weight;
            if random.f64() * share < weight {
                visit(search);
                path.push((share.max(weight), shuffled(search, random)));
            }
        }
    }
    Ok(total)
}
