//! Says what an algebra is, and why it is not the nearest things that it might have been.
//!
//! The binary operations that are not divisions of others decide the name: one alone, or a pair that
//! makes a lattice, a ring or the like. Every other operation is told by its part in those. A law in
//! three variables is tested on generators where that is enough, so the cost is usually a small
//! multiple of the size of the tables, and n³ for each binary operation at worst.

mod lattices;
mod laws;
mod magmas;
mod rings;
mod roles;
mod semigroups;
#[cfg(test)]
mod tests;
mod verdict;
mod wording;

use std::fmt;

use itertools::Itertools;

use crate::algebra::{Algebra, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::loops::is_named_as_division;
use laws::Table;
use roles::Role;
use verdict::Verdict;
use wording::{counted, listed};

/// The most operations that get a line of their own.
const TOLD: usize = 12;

/// What an algebra is. It displays as a few lines of prose, in the algebra's own labels and names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    name: String,
    text: String,
}

impl Description {
    /// The narrowest class that was recognised, with its article: `a Moufang loop`.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Describes an algebra of any signature. The wording may change with the version of this crate.
///
/// ```
/// use congrua_engine::{Context, catalogue, describe};
///
/// let context = Context::new();
/// let description = describe(&catalogue::integers_mod(6, &context)?, &context)?;
/// assert_eq!(description.name(), "a commutative ring with one");
/// assert!(description.to_string().contains("It is not a field"));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn describe(algebra: &Algebra, context: &Context) -> Result<Description> {
    let tables = principal_tables(algebra, context)?;
    let (mut verdict, used) = match &tables[..] {
        _ if algebra.size() == 1 && !algebra.operations().is_empty() => (trivial(algebra), vec![]),
        [] => (roles::without_product(algebra), vec![]),
        [table] => (of_table(table)?, vec![table]),
        _ => of_several(&tables)?,
    };
    let is_used = |f: &&Operation| used.iter().any(|table| table.f.symbol() == f.symbol());
    let others = algebra.operations().iter().filter(|f| !is_used(f) && algebra.size() > 1);
    let (mut lines, mut further) = (Vec::new(), Vec::new());
    for f in others {
        let role = match tables.iter().find(|table| table.f.symbol() == f.symbol()) {
            Some(table) => {
                Role::Further(format!("Under {} it is {}.", f.name(), of_table(table)?.name))
            }
            None => roles::of(f, algebra, &tables, context)?,
        };
        lines.push(match role {
            Role::Derived(line) => line,
            Role::Complement(line) if verdict.name == lattices::BOOLEAN => {
                verdict.name = "a Boolean algebra".to_owned();
                line
            }
            Role::Complement(line) | Role::Further(line) => {
                further.push(f.name());
                line
            }
        });
    }
    if lines.len() > TOLD {
        let untold = lines.drain(TOLD - 1..).count();
        lines.push(format!("It has {untold} more operations."));
    }
    let size = counted(algebra.size(), "element");
    let (name, opening) = if used.is_empty() || further.is_empty() {
        (verdict.name.clone(), format!("This is {}. It has {size}.", verdict.name))
    } else {
        let (under, name) = (listed(used.iter().map(|table| table.f.name())), &verdict.name);
        let more = counted(further.len(), "further operation");
        let opening = format!("Under {under} this is {name}. It has {size}, and {more}.");
        (format!("{name}, with {more}"), opening)
    };
    let facts = verdict.facts.into_iter().chain(lines).map(|fact| format!("  {fact}"));
    let text = [opening].into_iter().chain(facts).chain(verdict.misses).join("\n");
    Ok(Description { name, text })
}

/// The binary operations, save those that repeat an earlier one or divide by it.
fn principal_tables<'a>(algebra: &'a Algebra, context: &'a Context) -> Result<Vec<Table<'a>>> {
    let binary = algebra.operations().iter().filter(|f| f.arity() == 2);
    let mut tables = Vec::new();
    for f in binary.sorted_by_key(|f| is_named_as_division(f)) {
        if roles::as_division(f, &tables)?.is_none() {
            tables.push(Table::new(algebra, f, context)?);
        }
    }
    Ok(tables)
}

fn trivial(algebra: &Algebra) -> Verdict {
    let only = algebra.label(0);
    let mut verdict = Verdict::new("a trivial algebra");
    verdict.fact(format!("Every operation gives {only}, so every identity holds."));
    if algebra.operations().iter().filter(|f| f.arity() == 2).count() == 1 {
        verdict.name = "the trivial group".to_owned();
    }
    verdict
}

fn of_table(table: &Table) -> Result<Verdict> {
    match table.non_associative {
        None => semigroups::verdict(table),
        Some(_) => magmas::verdict(table),
    }
}

/// The verdict on the first pair that has a name, with that pair; or else why the likeliest has none.
fn of_several<'a, 'b>(tables: &'a [Table<'b>]) -> Result<(Verdict, Vec<&'a Table<'b>>)> {
    // A meet and a sum come first in their pairs.
    let rank = |table: &&Table| match table.f.symbol().standard() {
        "^" | "+" => 0,
        "v" | "*" => 1,
        _ => 2,
    };
    let ranked = tables.iter().sorted_by_key(rank).collect_vec();
    let mut pairs = Vec::new();
    for (index, &g) in ranked.iter().enumerate().take(TOLD) {
        pairs.extend(ranked[..index].iter().flat_map(|&f| [[f, g], [g, f]]));
    }
    for recognise in [lattices::verdict, rings::ring, rings::relative] {
        for &[f, g] in &pairs {
            if let Some(verdict) = recognise(f, g)? {
                return Ok((verdict, vec![f, g]));
            }
        }
    }
    let mut verdict = Verdict::new(format!("an algebra with {} binary operations", tables.len()));
    let [f, g] = pairs[0];
    let is_lattice_like = |table: &Table| {
        matches!(table.f.symbol().standard(), "^" | "v") || table.non_idempotent.is_none()
    };
    if is_lattice_like(f) && is_lattice_like(g) {
        verdict.misses.extend(lattices::miss(f, g)?);
    } else if g.is_group() && !f.is_group() {
        verdict.misses.extend(rings::miss(g, f)?);
    } else {
        verdict.misses.extend(rings::miss(f, g)?);
    }
    Ok((verdict, vec![]))
}
