//! The conditions that ask for a list of ternary terms from `x` to `z`. Each is a shortest path
//! among the rows of one closure, found with the same refinement as in [`search`](super::search). A
//! path that is shortest on some coordinates and holds on all of them is shortest on all.

use itertools::Itertools;

use super::condition::Condition;
use super::search::Keys;
use super::system::System;
use crate::closure::{Closure, Column, Factors, Projection};
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;

type Pattern = &'static [usize];

const XXY: Pattern = &[0, 0, 1];
const XYX: Pattern = &[0, 1, 0];
const XYY: Pattern = &[0, 1, 1];

/// The kind of the identities `d(x, y, x) = x`. Those of a step have its parity as their kind.
const ANCHOR: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Chain {
    /// For an even and an odd step, the patterns at which the earlier term is the later one.
    steps: [&'static [[Pattern; 2]]; 2],
    is_anchored: bool,
    /// Whether the last step is odd, and the term before it is not anchored.
    is_gumm: bool,
}

impl Chain {
    pub(super) fn of(condition: Condition) -> Option<Self> {
        let (steps, is_anchored): ([&[_]; 2], _) = match condition {
            Condition::Jonsson => ([&[[XXY, XXY]], &[[XYY, XYY]]], true),
            Condition::Alvin | Condition::Gumm => ([&[[XYY, XYY]], &[[XXY, XXY]]], true),
            Condition::HagemannMitschke => ([&[[XXY, XYY]], &[[XXY, XYY]]], false),
            Condition::JoinSemidistributive => ([&[[XYY, XYY], [XYX, XYX]], &[[XXY, XXY]]], false),
            _ => return None,
        };
        Some(Self { steps, is_anchored, is_gumm: condition == Condition::Gumm })
    }

    /// The identities of a list of so many terms, and the kind of each. Those that make the ends
    /// projections are left out.
    pub(super) fn system(&self, len: usize) -> (System, Vec<usize>) {
        let (mut system, mut kinds) = (System::new(vec![3; len]), Vec::new());
        for i in 0..len - 1 {
            for [earlier, later] in self.steps[i % 2] {
                system.equate((i, earlier), (i + 1, later));
                kinds.push(i % 2);
            }
            if self.is_anchored && !(self.is_gumm && i + 2 == len) {
                system.fix((i, XYX), 0);
                kinds.push(ANCHOR);
            }
        }
        (system, kinds)
    }

    /// A list of terms, if there is any. It is a shortest one, or else has at most `enough` terms.
    pub(super) fn search(
        &self,
        factors: &Factors,
        mut enough: usize,
        context: &Context,
    ) -> Result<Option<Vec<TermGraph>>> {
        let _task = context.task("searching among terms", None);
        let mut instances: [Vec<Column>; 3] = Default::default();
        loop {
            let mut graph = Graph::new(self, &instances, factors, context)?;
            let mut is_closed = false;
            let path = loop {
                match graph.shortest_path(self, context)? {
                    Some(path) if is_closed || path.len() <= enough => break path,
                    None if is_closed => return Ok(None),
                    _ => is_closed = graph.closure.double(context)?,
                }
            };
            enough = enough.max(path.len());
            let inner = path[1..path.len() - 1].iter().map(|&row| graph.closure.term(row));
            let terms = with_ends(inner);
            let (system, kinds) = self.system(terms.len());
            let violations = system.violations(&terms, factors, context)?;
            if violations.is_empty() {
                return Ok(Some(terms));
            }
            for (identity, values) in
                violations.into_iter().unique_by(|(identity, _)| kinds[*identity])
            {
                instances[kinds[identity]].push(values);
            }
        }
    }
}

/// The terms between `x` and `z`.
pub(super) fn with_ends(inner: impl IntoIterator<Item = TermGraph>) -> Vec<TermGraph> {
    [TermGraph::projection(0, 3)]
        .into_iter()
        .chain(inner)
        .chain([TermGraph::projection(2, 3)])
        .collect()
}

/// One step may go from a row to another if the first's key as the earlier term is the second's as
/// the later.
#[derive(Default)]
struct Step {
    projections: [Vec<Projection>; 2],
    numbers: Keys,
    keys: [Vec<u32>; 2],
}

struct Graph {
    closure: Closure,
    steps: [Step; 2],
    anchors: Vec<Projection>,
    is_anchored: Vec<bool>,
}

impl Graph {
    fn new(
        chain: &Chain,
        instances: &[Vec<Column>; 3],
        factors: &Factors,
        context: &Context,
    ) -> Result<Self> {
        let columns = [0, 1].map(|parity| {
            let all = || instances[parity].iter().cartesian_product(chain.steps[parity]);
            [0, 1].map(|end| all().map(|(values, patterns)| values.at(patterns[end])).collect_vec())
        });
        let anchors = instances[ANCHOR].iter().map(|values| values.at(XYX)).collect_vec();
        let all = columns.iter().flatten().flatten().chain(&anchors).cloned();
        let closure = Closure::new(factors, 3, all, context)?.patient();
        let mut steps: [Step; 2] = Default::default();
        for (step, [earlier, later]) in steps.iter_mut().zip(&columns) {
            step.projections =
                [closure.projections(earlier, context)?, closure.projections(later, context)?];
        }
        Ok(Self {
            anchors: closure.projections(&anchors, context)?,
            closure,
            steps,
            is_anchored: Vec::new(),
        })
    }

    /// Breadth first, among the rows so far.
    fn shortest_path(&mut self, chain: &Chain, context: &Context) -> Result<Option<Vec<u32>>> {
        let Self { closure, steps, anchors, is_anchored } = self;
        let [x, z] = [0, 2].map(|variable| closure.generator(variable));
        for row in is_anchored.len() as u32..closure.len() {
            context.spend(12)?;
            is_anchored.push(
                anchors.iter().all(|read| closure.value(row, read) == closure.value(x, read)),
            );
            for Step { projections, numbers, keys } in steps.iter_mut() {
                (0..2).for_each(|end| {
                    keys[end].push(numbers.number(closure.values(row, &projections[end])))
                });
            }
        }
        // For each parity and key, the first row that had it as the earlier term.
        let mut sources = steps.each_ref().map(|step| vec![None; step.numbers.len()]);
        let (mut frontier, mut len) = (vec![x], 1);
        while !frontier.is_empty() {
            context.spend(u64::from(closure.len()) / 2)?;
            let parity = (len - 1) % 2;
            let ([earlier, later], reached) = (&steps[parity].keys, &mut sources[parity]);
            for &row in &frontier {
                reached[earlier[row as usize] as usize].get_or_insert((row, len));
            }
            let is_next = |row: &u32| {
                reached[later[*row as usize] as usize].is_some_and(|source| source.1 == len)
            };
            frontier = (0..closure.len()).filter(is_next).collect();
            let [before_z, as_later] = &steps[1].keys;
            let end = match chain.is_gumm {
                true if parity == 1 => None,
                true => frontier
                    .iter()
                    .find(|&&p| before_z[p as usize] == as_later[z as usize])
                    .map(|&p| vec![z, p]),
                false => frontier.contains(&z).then(|| vec![z]),
            };
            if let Some(mut path) = end {
                for parity in (0..len).rev().map(|step| step % 2) {
                    let key = steps[parity].keys[1][path[path.len() - 1] as usize];
                    path.extend(sources[parity][key as usize].map(|source| source.0));
                }
                path.reverse();
                return Ok(Some(path));
            }
            frontier.retain(|&row| is_anchored[row as usize]);
            len += 1;
        }
        Ok(None)
    }
}
