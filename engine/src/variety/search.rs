//! Solves linear identities by counterexample-guided refinement. It finds the shortest terms that
//! meet the instances so far, checks them everywhere, and adds the instances that they fail. So a
//! closure has only the coordinates that matter, and if it runs out, there are no such terms at
//! all.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::system::{Instance, System};
use crate::algebra::{Algebra, Element, Operation};
use crate::closure::{Closure, Column, Factors, Projection};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::term::TermGraph;
use crate::theory::{Identity, Side};

/// A short term whose term operation is this one, if there is any.
pub fn term_for(
    algebra: &Algebra,
    operation: &Operation,
    context: &Context,
) -> Result<Option<TermGraph>> {
    if operation.size() != algebra.size() {
        return Err(Error::invalid("the operation acts on another number of elements"));
    }
    let (arity, symbol) = (operation.arity(), algebra.operations().len());
    let operations = [algebra.operations(), std::slice::from_ref(operation)].concat();
    let expansion =
        Factors::of(&Algebra::numbering(algebra.labels().clone(), &operations)?, context)?;
    let sides =
        [Side::Unknown(0, (0..arity).collect()), Side::Known(TermGraph::basic(symbol, arity))];
    let system =
        System { arities: vec![arity], identities: vec![Identity { variables: arity, sides }] };
    let search =
        Search { factors: &Factors::of(algebra, context)?, judges: &expansion, system: &system };
    Ok(search.run(context)?.map(|mut terms| terms.remove(0)))
}

pub(super) struct Search<'a> {
    /// The algebras whose terms are searched.
    pub factors: &'a Factors,
    /// The same, with any further operations that the known sides use.
    pub judges: &'a Factors,
    pub system: &'a System,
}

/// What an atom must be equal to, within one unknown.
enum Goal {
    Value(Element),
    Column(usize),
}

/// One unknown: the tuples at which it is needed, and what must hold there.
#[derive(Default)]
struct Unknown {
    columns: Vec<Column>,
    goals: Vec<(usize, Goal)>,
}

/// For two unknowns, the columns of each that must agree.
type Links = BTreeMap<[usize; 2], [Vec<usize>; 2]>;

/// The terms for one unknown, as far as they have been listed.
struct Domain {
    closure: Closure,
    projections: Vec<Projection>,
    goals: Vec<(usize, Goal)>,
}

impl Domain {
    fn new(unknown: Unknown, arity: usize, factors: &Factors, context: &Context) -> Result<Self> {
        let closure = Closure::new(factors, arity, unknown.columns.clone(), context)?.patient();
        let projections = closure.projections(&unknown.columns, context)?;
        Ok(Self { closure, projections, goals: unknown.goals })
    }
}

fn meets(goals: &[(usize, Goal)], projections: &[Projection], closure: &Closure, row: u32) -> bool {
    let value = |column: usize| closure.value(row, &projections[column]);
    goals.iter().all(|(column, goal)| match *goal {
        Goal::Value(x) => value(*column) == x,
        Goal::Column(other) => value(*column) == value(other),
    })
}

impl<'a> Search<'a> {
    pub(super) fn new(factors: &'a Factors, system: &'a System) -> Self {
        Self { factors, judges: factors, system }
    }

    /// A term for each unknown, if there are any.
    pub(super) fn run(&self, context: &Context) -> Result<Option<Vec<TermGraph>>> {
        let mut instances = Vec::new();
        loop {
            let Some(terms) = self.locally(&instances, context)? else { return Ok(None) };
            let violations = self.system.violations(&terms, self.judges, context)?;
            if violations.is_empty() {
                return Ok(Some(terms));
            }
            instances.extend(violations);
        }
    }

    /// Terms that meet some instances, if there are any.
    pub(super) fn locally(
        &self,
        instances: &[Instance],
        context: &Context,
    ) -> Result<Option<Vec<TermGraph>>> {
        let mut unknowns = self.system.arities.iter().map(|_| Unknown::default()).collect_vec();
        let mut links = Links::new();
        for (identity, values) in instances {
            let mut place = |side: &Side| match side {
                Side::Known(term) => {
                    term.evaluate(&self.judges.algebras[values.factor], &values.generators).map(Err)
                }
                Side::Unknown(unknown, pattern) => {
                    unknowns[*unknown].columns.push(values.at(pattern));
                    Ok(Ok((*unknown, unknowns[*unknown].columns.len() - 1)))
                }
            };
            let [left, right] = &self.system.identities[*identity].sides;
            match (place(left)?, place(right)?) {
                (Err(_), Err(_)) => unreachable!("each identity has an unknown"),
                (Ok((u, i)), Err(x)) | (Err(x), Ok((u, i))) => {
                    unknowns[u].goals.push((i, Goal::Value(x)))
                }
                (Ok((u, i)), Ok((v, j))) if u == v => unknowns[u].goals.push((i, Goal::Column(j))),
                (Ok((u, i)), Ok((v, j))) => {
                    let [ours, theirs] = links.entry([u.min(v), u.max(v)]).or_default();
                    ours.push(if u < v { i } else { j });
                    theirs.push(if u < v { j } else { i });
                }
            }
        }
        let domain = |(unknown, &arity)| Domain::new(unknown, arity, self.factors, context);
        let mut domains: Vec<Domain> =
            unknowns.into_iter().zip(&self.system.arities).map(domain).try_collect()?;
        let rows = match &mut domains[..] {
            [Domain { closure, projections, goals }] => closure
                .search(context, |closure, row| meets(goals, projections, closure, row))?
                .map(|row| vec![row]),
            domains => join(domains, &links, context)?,
        };
        Ok(rows.map(|rows| {
            domains.iter().zip(rows).map(|(domain, row)| domain.closure.term(row)).collect()
        }))
    }
}

/// Numbers the tuples of values that rows have in some columns.
#[derive(Default)]
pub(super) struct Keys(FxHashMap<Vec<Element>, u32>);

impl Keys {
    pub(super) fn number(&mut self, values: Vec<Element>) -> u32 {
        let fresh = self.0.len() as u32;
        *self.0.entry(values).or_insert(fresh)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }
}

/// Two unknowns, the key of each of their candidates, and the number of keys.
struct Link {
    unknowns: [usize; 2],
    keys: [Vec<u32>; 2],
    count: usize,
}

/// A row of each domain, such that all agree. The closures double until there is a choice or all
/// are closed.
fn join(domains: &mut [Domain], links: &Links, context: &Context) -> Result<Option<Vec<u32>>> {
    let _task = context.task("searching among terms", None);
    let mut are_closed = false;
    loop {
        let mut candidates = Vec::new();
        for (unknown, Domain { closure, projections, goals }) in domains.iter().enumerate() {
            // Rows that look the same to all the other unknowns are one candidate.
            let linked = links.iter().flat_map(|(ends, columns)| ends.iter().zip(columns));
            let linked =
                linked.filter(|(end, _)| **end == unknown).flat_map(|(_, columns)| columns);
            let linked = linked.map(|&column| &projections[column]).collect_vec();
            let (mut seen, mut rows) = (FxHashSet::default(), Vec::new());
            for row in 0..closure.len() {
                context.spend(1)?;
                if meets(goals, projections, closure, row)
                    && seen.insert(closure.values(row, linked.iter().copied()))
                {
                    rows.push(row);
                }
            }
            candidates.push(rows);
        }
        let link = |(&unknowns, columns): (&[usize; 2], &[Vec<usize>; 2])| {
            let mut all = Keys::default();
            let keys = [0, 1].map(|end| {
                let Domain { closure, projections, .. } = &domains[unknowns[end]];
                let values = |&row: &u32| {
                    closure.values(row, columns[end].iter().map(|&at| &projections[at]))
                };
                candidates[unknowns[end]].iter().map(|row| all.number(values(row))).collect()
            });
            context.spend(all.len() as u64 * 4).map(|()| Link { unknowns, keys, count: all.len() })
        };
        let links: Vec<Link> = links.iter().map(link).try_collect()?;
        if let Some(choice) = choose(
            candidates.iter().map(|rows| (0..rows.len()).collect()).collect(),
            &links,
            context,
        )? {
            return Ok(Some(candidates.iter().zip(choice).map(|(rows, at)| rows[at]).collect()));
        } else if are_closed {
            return Ok(None);
        }
        are_closed = true;
        for domain in domains.iter_mut() {
            are_closed &= domain.closure.double(context)?;
        }
    }
}

/// Backtracking with arc consistency. It never backtracks if the links form a tree.
fn choose(
    mut options: Vec<Vec<usize>>,
    links: &[Link],
    context: &Context,
) -> Result<Option<Vec<usize>>> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (Link { unknowns, keys, count }, [from, to]) in
            links.iter().cartesian_product([[0, 1], [1, 0]])
        {
            let mut is_supported = FixedBitSet::with_capacity(*count);
            is_supported.extend(options[unknowns[from]].iter().map(|&at| keys[from][at] as usize));
            let options = &mut options[unknowns[to]];
            let before = options.len();
            options.retain(|&at| is_supported.contains(keys[to][at] as usize));
            has_changed |= options.len() < before;
            context.spend(1 + before as u64 / 4)?;
        }
    }
    if options.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    let Some(open) = options.iter().position(|options| options.len() > 1) else {
        return Ok(Some(options.concat()));
    };
    for option in std::mem::take(&mut options[open]) {
        options[open] = vec![option];
        if let Some(choice) = choose(options.clone(), links, context)? {
            return Ok(Some(choice));
        }
    }
    Ok(None)
}
