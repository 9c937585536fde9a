//! The search in stages: first the order, and then one operation after another on it.
//!
//! The residuated lattices of one size are few lattices with many products on each. A search that
//! fills all the tables at once tries products on partial lattices that will never be completed.
//! Where the other axioms leave few lattices it is the reverse, so both trees are estimated.

use std::sync::Arc;

use super::cubes;
use super::order::{Order, Strategy};
use super::problem::Problem;
use super::search::Search;
use super::set::only;
use crate::context::Context;
use crate::error::Result;
use crate::random::Random;

/// The breadth of the samples; see [`cubes::estimate`].
const BREADTH: f64 = 24.0;

/// The estimated work, of some milliseconds, up to which the usual order is kept.
const SMALL: f64 = (1 << 18) as f64;

/// The stages are taken if they are estimated to be so many times quicker.
const GAIN: f64 = 2.0;

/// The stage of each symbol, if there is an order and something to put on it. Constants have 0, the
/// order has 1, and associative operations come before the others, which they often determine.
pub(super) fn of(problem: &Problem) -> Option<Vec<u8>> {
    let (network, root) = (&problem.network, problem.root.as_ref()?);
    let (n, symbols) = (network.size, &problem.symbols);
    let is_order = |f: usize| {
        let cell = |x: usize, y: usize| network.table(f)[x * n + y];
        let commutes = || (0..n).all(|x| (0..x).all(|y| cell(x, y) == cell(y, x)));
        let is_idempotent = || (0..n).all(|x| root.of(cell(x, x)) == only(x));
        let is_bound = symbols[f].spells("^", 2) || symbols[f].spells("v", 2);
        symbols[f].arity == 2
            && (network.is_relation(f) || is_bound || (commutes() && is_idempotent()))
    };
    let is_associative = |f: usize| {
        problem.theory.axioms().iter().any(|axiom| axiom.formula.as_associativity() == Some([f; 4]))
    };
    let (order, mut rest): (Vec<_>, Vec<_>) =
        (0..symbols.len()).filter(|&f| symbols[f].arity > 0).partition(|&f| is_order(f));
    let has_relations = symbols.len() > network.operations;
    if order.is_empty() || !rest.iter().any(|&f| has_relations || symbols[f].arity > 1) {
        return None;
    }
    rest.sort_by_cached_key(|&f| (symbols[f].arity > 1, !is_associative(f)));
    let mut stages = vec![0; symbols.len()];
    order.into_iter().for_each(|f| stages[f] = 1);
    rest.into_iter().zip(2usize..).for_each(|(f, stage)| stages[f] = stage.min(255) as u8);
    Some(stages)
}

/// The search in stages if it promises to be quicker, and else the usual one.
pub(super) fn or_usual(problem: &Arc<Problem>, context: &Context) -> Result<Strategy> {
    if problem.version == 1 || of(problem).is_none() {
        return Ok(Strategy::Free);
    }
    let estimate = |strategy| {
        let order = Arc::new(Order::new(problem, problem.symbols.len(), strategy));
        let mut search = Search::new(problem, &order, context)?;
        cubes::estimate(&mut search, BREADTH, &mut Random::with_seed(1), context)
    };
    let usual = estimate(Strategy::Free)?;
    let are_quicker = usual > SMALL && GAIN * estimate(Strategy::Stages)? < usual;
    Ok(if are_quicker { Strategy::Stages } else { Strategy::Free })
}
