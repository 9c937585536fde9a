//! Constraint satisfaction over a finite structure: each variable takes an element, and each
//! constraint asks that some variables be in a relation, or in the graph of an operation.
//!
//! Homomorphisms of structures, cores and polymorphisms are all of this form. The search maintains arc
//! consistency, and solves apart what no constraint connects. It is exponential in general, and never
//! backtracks where the constraints form a forest.

mod count;
mod search;
mod state;

use itertools::Itertools;

use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::lattice::bits::{self, Sets};
use crate::relation::{Relation, Structure};

pub(crate) type Variable = u32;

/// The tuples that a constraint allows.
#[derive(Clone)]
pub(crate) enum Table {
    Relation(Relation),
    /// The arguments, followed by their value.
    Graph(Operation),
}

impl Table {
    /// The graphs of a structure's operations, and then its relations.
    pub fn all_of(structure: &Structure) -> Vec<Self> {
        let graphs = structure.algebra().operations().iter().cloned().map(Self::Graph);
        graphs.chain(structure.relations().iter().cloned().map(Self::Relation)).collect()
    }

    pub fn arity(&self) -> usize {
        match self {
            Self::Relation(relation) => relation.arity(),
            Self::Graph(f) => f.arity() + 1,
        }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Relation(relation) => relation.count(),
            Self::Graph(f) => f.table().len(),
        }
    }

    pub fn tuples(&self) -> Box<dyn Iterator<Item = Vec<Element>> + '_> {
        match self {
            Self::Relation(relation) => Box::new(relation.tuples()),
            Self::Graph(f) => {
                let mut arguments = vec![0; f.arity()];
                Box::new(f.table().iter().map(move |&value| {
                    let tuple = [&arguments[..], &[value]].concat();
                    crate::algebra::next_tuple(&mut arguments, f.size());
                    tuple
                }))
            }
        }
    }

    pub fn contains(&self, tuple: &[Element]) -> bool {
        match self {
            Self::Relation(relation) => relation.contains(tuple),
            Self::Graph(f) => f.apply(&tuple[..f.arity()]) == tuple[f.arity()],
        }
    }
}

/// A constraint on two variables, as it is listed under one of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    from: Variable,
    /// Which of [`Problem::supports`] gives the values that are left for the other variable.
    supports: u32,
    to: Variable,
}

/// The constraints, as they are gathered.
pub(crate) struct Builder {
    problem: Problem,
}

/// A problem that is ready to be solved.
pub(crate) struct Problem {
    /// The values of each variable, before any propagation.
    domains: Sets,
    is_contradictory: bool,
    pub is_injective: bool,
    pub is_surjective: bool,
    tables: Vec<Table>,
    /// For binary table `t`, the successors of each element at `2t`, and its predecessors at `2t + 1`.
    supports: Vec<Sets>,
    /// Sorted, with where those of each variable start.
    arcs: Vec<Arc>,
    first_arcs: Vec<usize>,
    /// The constraints of three places or more, each as its table and its variables.
    wide: Vec<(u32, Box<[Variable]>)>,
    /// For each variable, the wide constraints on it. It is empty if there are none at all.
    watchers: Vec<Vec<u32>>,
}

impl Builder {
    /// So many variables, which may each be any of `size` elements.
    pub fn new(
        variables: usize,
        size: usize,
        tables: Vec<Table>,
        context: &Context,
    ) -> Result<Self> {
        if variables > Variable::MAX as usize / 4 {
            return Err(Error::new(ErrorKind::Limit, "this search has too many unknowns"));
        }
        context.reserve::<usize>(variables * (2 * bits::width(size) + 12), "the unknowns")?;
        let mut domains = Sets::empty(size, variables);
        let mut all = vec![0; bits::width(size)];
        (0..size).for_each(|x| bits::insert(&mut all, x));
        (0..variables).for_each(|x| domains[x].copy_from_slice(&all));
        let mut supports = Vec::new();
        for table in &tables {
            let rows = if table.arity() == 2 { size } else { 0 };
            context.reserve::<usize>(2 * rows * bits::width(size), "the table of a relation")?;
            let (mut after, mut before) = (Sets::empty(size, rows), Sets::empty(size, rows));
            for pair in table.tuples().take_while(|_| rows > 0) {
                context.check()?;
                bits::insert(&mut after[pair[0].into()], pair[1].into());
                bits::insert(&mut before[pair[1].into()], pair[0].into());
            }
            supports.extend([after, before]);
        }
        let (arcs, first_arcs, wide, watchers) = Default::default();
        let (is_contradictory, is_injective, is_surjective) = Default::default();
        let problem = Problem {
            domains,
            is_contradictory,
            is_injective,
            is_surjective,
            tables,
            supports,
            arcs,
            first_arcs,
            wide,
            watchers,
        };
        Ok(Self { problem })
    }

    /// Makes room for so many more constraints of a table.
    pub fn reserve(&mut self, table: usize, count: usize, context: &Context) -> Result<()> {
        match self.problem.tables[table].arity() {
            0 | 1 => {}
            2 => {
                context.reserve::<[Arc; 2]>(
                    count.saturating_add(self.problem.arcs.len()),
                    "the constraints",
                )?;
                self.problem.arcs.reserve_exact(2 * count);
            }
            arity => {
                context.reserve::<[u32; 2]>(count.saturating_mul(arity + 8), "the constraints")?
            }
        }
        Ok(())
    }

    /// Demands that the values of the variables be a tuple of a table.
    pub fn require(&mut self, table: usize, scope: &[Variable]) {
        let Problem { tables, arcs, wide, .. } = &mut self.problem;
        match *scope {
            [] => self.problem.is_contradictory |= !tables[table].contains(&[]),
            [x, ..] if scope.iter().all_equal() => {
                let table = tables[table].clone();
                self.keep(x, |value| {
                    table.contains(&[value; crate::limits::ARITY + 1][..scope.len()])
                });
            }
            [x, y] => {
                let supports = 2 * table as u32;
                arcs.push(Arc { from: x, supports, to: y });
                arcs.push(Arc { from: y, supports: supports + 1, to: x });
            }
            _ => wide.push((table as u32, scope.into())),
        }
    }

    /// Leaves a variable only the values that pass a test.
    pub fn keep(&mut self, x: Variable, is_kept: impl Fn(Element) -> bool) {
        let size = self.problem.domains.points();
        let domain = &mut self.problem.domains[x as usize];
        (0..size)
            .filter(|&value| !is_kept(value as Element))
            .for_each(|value| bits::remove(domain, value));
        self.problem.is_contradictory |= bits::count(domain) == 0;
    }

    pub fn finish(self, context: &Context) -> Result<Problem> {
        let mut problem = self.problem;
        let variables = problem.domains.len();
        sort(&mut problem.arcs, context)?;
        problem.arcs.dedup();
        let starts =
            (0..=variables).map(|x| problem.arcs.partition_point(|arc| (arc.from as usize) < x));
        problem.first_arcs = starts.collect();
        sort(&mut problem.wide, context)?;
        problem.wide.dedup();
        problem.watchers.resize(if problem.wide.is_empty() { 0 } else { variables }, Vec::new());
        for ((_, scope), index) in problem.wide.iter().zip(0..) {
            context.check()?;
            scope.iter().for_each(|&x| problem.watchers[x as usize].push(index));
        }
        Ok(problem)
    }
}

/// Halves a long list at its median first, so that sorting it can be interrupted.
fn sort<T: Ord + Send>(items: &mut [T], context: &Context) -> Result<()> {
    context.check()?;
    if items.len() < 1 << 16 {
        items.sort_unstable();
        return Ok(());
    }
    let (low, _, high) = items.select_nth_unstable(items.len() / 2);
    let (low, high) = rayon::join(|| sort(low, context), || sort(high, context));
    low.and(high)
}

impl Problem {
    fn variables(&self) -> usize {
        self.domains.len()
    }

    fn arcs(&self, x: Variable) -> &[Arc] {
        &self.arcs[self.first_arcs[x as usize]..self.first_arcs[x as usize + 1]]
    }

    fn watchers(&self, x: Variable) -> &[u32] {
        self.watchers.get(x as usize).map_or(&[], Vec::as_slice)
    }

    /// The variables that share a constraint with `x`, with repeats.
    fn neighbours(&self, x: Variable) -> impl Iterator<Item = Variable> + '_ {
        let scopes = self.watchers(x).iter().flat_map(|&index| &self.wide[index as usize].1);
        self.arcs(x).iter().map(|arc| arc.to).chain(scopes.copied())
    }
}
