//! What Mace4's two formats share: a model of functions and relations on `0..size`.

use std::sync::Arc;

use super::input::{Source, excerpt};
use super::names::{Names, is_numbered_from_zero};
use super::nested::Table;
use crate::algebra::{Algebra, Labels};
use crate::error::Result;

pub(super) struct Interpretation {
    pub line: usize,
    pub size: usize,
    pub names: Option<Names>,
    pub functions: Vec<(Arc<str>, Table)>,
}

impl Interpretation {
    pub fn new(line: usize, size: usize) -> Self {
        Self { line, size, names: None, functions: Vec::new() }
    }

    /// Adds a table of the kind that the file names: a function, or a relation to be left out.
    pub fn add(&mut self, kind: &str, name: &str, table: Table, source: &Source) -> Result<()> {
        let fault = |message: String| source.error(table.shape.line, message);
        match kind {
            "function" => self.functions.push((name.into(), table)),
            "relation" | "predicate" if source.options.skip_relations => {}
            "relation" | "predicate" => {
                let error = fault(format!(
                    "{} is a relation, and an algebra has only operations",
                    excerpt(name)
                ));
                return Err(error.with_hint("skip_relations: true leaves it out"));
            }
            _ => {
                return Err(fault(format!(
                    "expected function or relation, and found `{}`",
                    excerpt(kind)
                )));
            }
        }
        Ok(())
    }

    pub fn into_algebra(self, source: &Source) -> Result<Algebra> {
        let Self { line, size, names, mut functions } = self;
        let mut labels = Labels::numbered(0, size).map_err(|error| source.locate(line, error))?;
        let arities = functions.iter().map(|function| function.1.shape.rank);
        if let Some(names) = names.filter(|names| names.labels.len() == size && names.fit(arities))
        {
            labels = names.labels;
            functions
                .iter_mut()
                .zip(names.symbols)
                .for_each(|(function, symbol)| function.0 = symbol.0);
        }
        let operations =
            functions.into_iter().map(|(name, table)| table.into_operation(name, size, 0, source));
        Algebra::new(labels, operations.collect::<Result<_>>()?)
            .map_err(|error| source.locate(line, error))
    }
}

/// A symbol that Mace4 can read for each operation, and our comment if they and the numbers
/// from 0 do not say all.
pub(super) fn symbols(algebra: &Algebra) -> (Vec<String>, Option<String>) {
    let is_word =
        |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_sign = |name: &str| name.chars().all(|c| "+-*/\\^<>=`~?@&|!#';".contains(c));
    let mut symbols: Vec<String> =
        algebra.operations().iter().map(|f| f.name().to_owned()).collect();
    let are_readable =
        symbols.iter().all(|name| !name.is_empty() && (is_word(name) || is_sign(name)));
    if !are_readable {
        symbols = (1..=symbols.len()).map(|number| format!("f{number}")).collect();
    }
    let says_all = are_readable && is_numbered_from_zero(algebra.labels());
    (symbols, (!says_all).then(|| Names::of(algebra).remark()))
}
