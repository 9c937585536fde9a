//! What Mace4's layouts share: a model of functions and relations on `0..size`.

use std::sync::Arc;

use itertools::Itertools;

use super::skolem::Taken;
use crate::algebra::{Algebra, Labels};
use crate::error::Result;
use crate::formats::input::{Source, excerpt};
use crate::formats::names::{self, Names};
use crate::formats::nested::Table;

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

    pub fn into_algebra(mut self, taken: &Taken, source: &Source) -> Result<Algebra> {
        let (line, size) = (self.line, self.size);
        let mut labels = Labels::numbered(0, size).map_err(|error| source.locate(line, error))?;
        let arities = self.functions.iter().map(|function| function.1.shape.rank);
        let mut numbers = None;
        match self.names.take() {
            Some(names) if names.labels.len() == size && names.fit(arities) => {
                (labels, numbers) = (names.labels, names.numbers);
                let renamings = self.functions.iter_mut().zip(names.symbols);
                renamings.for_each(|(function, symbol)| function.0 = symbol.0);
            }
            Some(_) => names::note_misfit(source, line),
            None => self.find_skolem_symbols(taken, source),
        }
        let operations = self.functions.into_iter();
        let operations =
            operations.map(|(name, table)| table.into_operation(name, size, 0, source));
        let algebra = Algebra::new(labels.clone(), operations.collect::<Result<_>>()?)
            .map_err(|error| source.locate(line, error))?;
        match numbers {
            Some(numbers) => {
                algebra.induced(labels, &numbers, &names::inverse(&numbers), source.context)
            }
            None => Ok(algebra),
        }
    }

    /// Drops them, or tells the user of them.
    fn find_skolem_symbols(&mut self, taken: &Taken, source: &Source) {
        let has = |name: &str| self.functions.iter().any(|function| &*function.0 == name);
        let test = taken.test(&has);
        let is_skolem = |(name, table): &(Arc<str>, Table)| test(name, table.shape.rank);
        let Some(first) = self.functions.iter().position(is_skolem) else { return };
        if source.options.skip_skolem {
            return self.functions.retain(|function| !is_skolem(function));
        }
        let advice = "skip_skolem: true leaves Skolem symbols out";
        source.note(self.functions[first].1.shape.line, advice, || {
            let names = self.functions.iter().filter(|f| is_skolem(f)).map(|f| &*f.0).collect_vec();
            match names[..] {
                [name] => format!(
                    "{name} looks like a Skolem symbol of Mace4's, and is loaded as an operation"
                ),
                _ => format!(
                    "{} look like Skolem symbols of Mace4's, and are loaded as operations",
                    excerpt(&names.join(", "))
                ),
            }
        });
    }
}
