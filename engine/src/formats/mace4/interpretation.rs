//! What Mace4's layouts share: a model of functions and relations on `0..size`.

use std::sync::Arc;

use itertools::Itertools;

use super::skolem::Taken;
use crate::algebra::{Algebra, Labels};
use crate::error::Result;
use crate::formats::input::{Source, excerpt};
use crate::formats::names::{self, Names};
use crate::formats::nested::Table;
use crate::relation::Structure;

pub(super) struct Interpretation {
    pub line: usize,
    pub size: usize,
    pub names: Option<Names>,
    pub functions: Vec<(Arc<str>, Table)>,
    relations: Vec<(Arc<str>, Table)>,
}

impl Interpretation {
    pub fn new(line: usize, size: usize) -> Self {
        Self { line, size, names: None, functions: Vec::new(), relations: Vec::new() }
    }

    /// Adds a table of the kind that the file names: a function or a relation.
    pub fn add(&mut self, kind: &str, name: &str, table: Table, source: &Source) -> Result<()> {
        let fault = |message: String| source.error(table.shape.line, message);
        match kind {
            "function" => self.functions.push((name.into(), table)),
            "relation" | "predicate" if source.options.skip_relations => {}
            "relation" | "predicate" => self.relations.push((name.into(), table)),
            _ => {
                return Err(fault(format!(
                    "expected function or relation, and found `{}`",
                    excerpt(kind)
                )));
            }
        }
        Ok(())
    }

    pub fn into_structure(mut self, taken: &Taken, source: &Source) -> Result<Structure> {
        let (line, size) = (self.line, self.size);
        let mut labels = Labels::numbered(0, size).map_err(|error| source.locate(line, error))?;
        let arities = self.functions.iter().map(|function| function.1.shape.rank);
        let mut numbers = None;
        match self.names.take() {
            Some(names) if names.labels.len() == size && names.fit(arities) => {
                (labels, numbers) = (names.labels, names.numbers);
                let renamings = self.functions.iter_mut().zip(names.symbols);
                renamings.for_each(|(function, symbol)| function.0 = symbol.0);
                if self
                    .relations
                    .iter()
                    .map(|r| r.1.shape.rank)
                    .eq(names.relations.iter().map(|r| r.1))
                {
                    self.relations
                        .iter_mut()
                        .zip(names.relations)
                        .for_each(|(r, symbol)| r.0 = symbol.0);
                } else if !source.options.skip_relations && !names.relations.is_empty() {
                    names::note_misfit(source, line);
                }
            }
            Some(_) => names::note_misfit(source, line),
            None => self.find_skolem_symbols(taken, source),
        }
        let operations = self.functions.into_iter();
        let operations =
            operations.map(|(name, table)| table.into_operation(name, size, 0, source));
        let operations = operations.collect::<Result<_>>()?;
        let relations =
            self.relations.into_iter().map(|(name, table)| table.into_relation(name, size, source));
        let relations = relations.collect::<Result<_>>()?;
        let structure = Algebra::new(labels.clone(), operations)
            .and_then(|algebra| Structure::new(algebra, relations))
            .map_err(|error| source.locate(line, error))?;
        match numbers {
            Some(numbers) => structure.reordered(labels, &numbers, source.context),
            None => Ok(structure),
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
