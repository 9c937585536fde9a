//! A structure whose tables may have holes.

use super::{Relation, Structure};
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::signature::Symbol;

/// Labelled elements with tables in which some entries are unknown, for
/// [`Structures::extending`](crate::models::Structures::extending) to fill.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialStructure {
    labels: Labels,
    pub(crate) tables: Vec<PartialTable>,
}

/// The table of an operation, or that of a relation with 1 for true and 0 for false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PartialTable {
    pub symbol: Symbol,
    pub is_relation: bool,
    pub entries: Vec<Option<Element>>,
}

impl PartialStructure {
    /// The elements, with no table yet.
    pub fn new(labels: Labels) -> Self {
        Self { labels, tables: Vec::new() }
    }

    /// The tables of a structure, which have no holes.
    pub fn of(structure: &Structure, context: &Context) -> Result<Self> {
        let mut partial = Self::new(structure.labels().clone());
        for f in structure.algebra().operations() {
            context.reserve::<Option<Element>>(f.table().len(), "a copy of the table")?;
            partial.add(
                f.symbol().clone(),
                false,
                f.table().iter().copied().map(Some).collect(),
            )?;
        }
        for relation in structure.relations() {
            let entries = relation.indicator(context)?.into_iter().map(Some).collect();
            partial.add(relation.symbol().clone(), true, entries)?;
        }
        Ok(partial)
    }

    /// Adds the table of an operation, in which the last argument varies fastest.
    pub fn add_operation(&mut self, symbol: Symbol, table: Vec<Option<Element>>) -> Result<()> {
        if let Some(x) = table.iter().flatten().find(|&&x| usize::from(x) >= self.labels.len()) {
            let message = format!("the table of {} holds {x}, which is no element", symbol.name);
            return Err(Error::invalid(message));
        }
        self.add(symbol, false, table)
    }

    /// Adds the table of a relation, in the same order.
    pub fn add_relation(&mut self, symbol: Symbol, table: Vec<Option<bool>>) -> Result<()> {
        self.add(symbol, true, table.into_iter().map(|truth| truth.map(Element::from)).collect())
    }

    fn add(
        &mut self,
        symbol: Symbol,
        is_relation: bool,
        entries: Vec<Option<Element>>,
    ) -> Result<()> {
        let (name, found) = (symbol.name(), entries.len());
        let wanted = limits::table_len(self.labels.len(), symbol.arity)?;
        if found != wanted {
            let message = format!("the table of {name} has {found} entries, and needs {wanted}");
            return Err(Error::invalid(message));
        }
        if self.tables.iter().any(|table| table.symbol == symbol) {
            return Err(Error::invalid(format!("two tables are named {name}")));
        }
        self.tables.push(PartialTable { symbol, is_relation, entries });
        Ok(())
    }

    /// The labels of the elements.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// The number of unknown entries.
    pub fn holes(&self) -> usize {
        self.tables.iter().flat_map(|table| &table.entries).filter(|entry| entry.is_none()).count()
    }

    /// The structure that it is, if it has no holes.
    pub fn to_structure(&self) -> Option<Structure> {
        let (size, mut operations, mut relations) = (self.labels.len(), Vec::new(), Vec::new());
        for PartialTable { symbol, is_relation, entries } in &self.tables {
            let table: Vec<Element> = entries.iter().copied().collect::<Option<_>>()?;
            if *is_relation {
                let truths = table.into_iter().map(|entry| entry == 1);
                relations.push(Relation::from_table(symbol.clone(), size, truths));
            } else {
                operations.push(Operation::new(symbol.name(), symbol.arity, size, table).ok()?);
            }
        }
        let algebra = Algebra::new(self.labels.clone(), operations).ok()?;
        Some(Structure::assemble(algebra, relations))
    }
}
