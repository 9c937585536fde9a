//! Reads a typed term into a graph over an algebra's own operations.

use itertools::Itertools;

use super::evaluate::read_in;
use super::meaning::{self, Labels};
use super::notation::Notation;
use super::vocabulary::{Entry, Sense};
use crate::algebra::{Algebra, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::term::{Builder, TermGraph};

/// The greatest exponent under a product that is not associative, whose powers share nothing.
const LONGEST_POWER: u64 = 100_000;

impl TermGraph {
    /// Reads a term as [`evaluate`](super::evaluate) does, and gives the names of its variables
    /// too. Unless those are given, they are the names from `u` to `z` that occur, in the order
    /// `x`, `y`, `z`, `u`, `v`, `w`, and `x2` before `x10`.
    pub fn parse(
        text: &str,
        algebra: &Algebra,
        variables: Option<&[&str]>,
        context: &Context,
    ) -> Result<(Self, Vec<String>)> {
        if let Some(name) = variables.into_iter().flatten().duplicates().next() {
            return Err(Error::invalid(format!("the variable {name} is listed twice")));
        }
        let reading = read_in(algebra, text, variables, context)?;
        let is_stray = |f: &&Entry| {
            let name = f.symbol.name();
            f.symbol.arity == 0
                && Notation::default().is_variable(name)
                && algebra.operation(name, 0).is_none()
        };
        if let Some(f) = reading.symbols.iter().find(is_stray) {
            return Err(Error::invalid(format!("{} is not among the variables", f.symbol.name())));
        }
        let operations = meaning::operations(&reading, algebra, Labels::Win, context)?;
        let operations = operations.map_err(Error::invalid)?;
        let definitions = reading.symbols.iter().zip(&operations);
        let definitions: Vec<Self> =
            definitions.map(|(entry, f)| define(entry, f, algebra, context)).try_collect()?;
        let axiom = &reading.axioms[0];
        let mut names = axiom.variables().map(str::to_owned).collect_vec();
        if variables.is_none() {
            names.sort_by(|a, b| Self::compare_names(a, b));
        }
        let builder = std::cell::RefCell::new(Builder::new(names.len()));
        let variable = |x: usize| names.iter().position(|name| **name == *axiom.variables[x]);
        let root = axiom
            .identity()
            .expect("it was read as one")
            .0
            .fold(&|x| variable(x).expect("the names are the same") as u32, &|f, arguments| {
                builder.borrow_mut().insert(&definitions[f], &arguments)
            });
        Ok((builder.into_inner().finish(root), names))
    }

    /// The usual order of the names of variables.
    pub fn compare_names(a: &str, b: &str) -> std::cmp::Ordering {
        let key = |name: &str| {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (!name.starts_with(['x', 'y', 'z']), stem.to_owned(), name.len(), name.to_owned())
        };
        key(a).cmp(&key(b))
    }
}

/// The term that a symbol stands for, given the operation that it means.
fn define(
    entry: &Entry,
    meaning: &Operation,
    algebra: &Algebra,
    context: &Context,
) -> Result<TermGraph> {
    let position = |f: &Operation| algebra.operations().iter().position(|g| std::ptr::eq(f, g));
    let own = position(meaning).or_else(|| {
        let is_same = |f: &Operation| f.arity() == 0 && f.table() == meaning.table();
        algebra.operations().iter().position(is_same).filter(|_| meaning.arity() == 0)
    });
    if let Some(f) = own {
        return Ok(TermGraph::basic(f, meaning.arity()));
    }
    let power = matches!(entry.sense, Sense::Power(_)).then_some("x");
    let name = format!("{}{}", power.unwrap_or_default(), entry.symbol.name());
    let lacking = || {
        let what = if meaning.arity() == 0 { "constant" } else { "operation" };
        Error::invalid(format!("{name} is no {what} of the algebra, so it cannot stand in a term"))
            .with_hint(format!(
                "the signature is {}; expansion(A, name, f) adds to it",
                algebra.symbols()
            ))
    };
    let (Sense::Power(exponent), Some(product)) =
        (entry.sense, algebra.multiplication().and_then(position))
    else {
        return Err(lacking());
    };
    let mut builder = Builder::new(1);
    let base = match (exponent, algebra.operation("'", 1).and_then(position)) {
        (1.., _) => 0,
        (..=-1, Some(inverse)) => builder.apply(inverse, &[0]),
        _ => return Err(lacking()),
    };
    let factors = exponent.unsigned_abs();
    let root = if algebra.laws(context)?[product].associative {
        builder.power(product, base, factors)
    } else if factors <= LONGEST_POWER {
        (1..factors).fold(base, |power, _| builder.apply(product, &[power, base]))
    } else {
        let message =
            format!("without associativity, an exponent in a term is at most {LONGEST_POWER}");
        return Err(Error::new(ErrorKind::Limit, message));
    };
    Ok(builder.finish(root))
}
