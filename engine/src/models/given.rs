//! The entries that are fixed before a search starts: those of a structure that is to be extended,
//! and those that Mace4's flags dictate.

use itertools::Itertools;

use crate::algebra::{Element, Label, Labels, next_tuple};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::{PartialStructure, PartialTable};
use crate::signature::{self, Symbol};
use crate::theory::Theory;

pub(super) struct Given {
    /// The theory, with any axiom that ties its meet and join to a given order.
    pub theory: Theory,
    /// The tables under the theory's spellings. Some may be of symbols that it lacks.
    pub partial: PartialStructure,
    /// The relation that stands for the order of a given lattice, and so is left out of the models.
    pub implicit: Option<Symbol>,
    /// Whether the elements keep their numbers, which the numerals then do not choose.
    pub has_labels: bool,
    /// Whether a fixed numeral is too large to be an element.
    pub is_impossible: bool,
}

impl Given {
    /// What a theory fixes by itself.
    pub fn of_size(theory: &Theory, size: usize, context: &Context) -> Result<Self> {
        let mut given = Self::new(theory, Labels::numbered(0, size)?, context)?;
        given.has_labels = theory.flags().any();
        given.add_flags()?;
        if let Some(order) = given.theory.lawless_order() {
            context.note(format!(
                "no axiom makes {order} an order, so it may be any relation; Posets has those axioms"
            ));
        }
        Ok(given)
    }

    /// A symbol of the theory is the table of its name, in any spelling. Positions never decide,
    /// since an expansion is expected to have new symbols.
    pub fn extending(theory: &Theory, start: &PartialStructure, context: &Context) -> Result<Self> {
        let mut given = Self::new(theory, start.labels().clone(), context)?;
        if let Some(flag) = theory.settings().next()
            && *start.labels() != Labels::numbered(0, start.labels().len())?
        {
            let message =
                format!("under set({flag}) the elements are 0, 1 and so on, in that order");
            return Err(Error::invalid(message));
        }
        given.tie_lattice_to_order(start, context)?;
        for table in &start.tables {
            let symbol = given.namesake(table)?;
            if symbol.is_none() && !given.is_implicit_bound(&table.symbol) {
                let (name, theory) = (table.symbol.name(), &given.theory);
                let symbols = theory.symbols().beside(theory.relations());
                context.note(format!("the theory is about {symbols}, and says nothing of {name}"));
            }
            let symbol = symbol.unwrap_or_else(|| table.symbol.clone());
            given.partial.tables.push(PartialTable { symbol, ..table.clone() });
        }
        given.add_lattice_order();
        given.add_labels(context);
        given.add_flags()?;
        Ok(given)
    }

    fn new(theory: &Theory, labels: Labels, context: &Context) -> Result<Self> {
        let (theory, partial) = (theory.expanded(context)?, PartialStructure::new(labels));
        Ok(Self { theory, partial, implicit: None, has_labels: true, is_impossible: false })
    }

    pub fn size(&self) -> usize {
        self.partial.labels().len()
    }

    pub fn table(&self, symbol: &Symbol) -> Option<&PartialTable> {
        self.partial.tables.iter().find(|table| table.symbol == *symbol)
    }

    /// The theory's symbol for a table.
    fn namesake(&self, table: &PartialTable) -> Result<Option<Symbol>> {
        let (name, arity) = (table.symbol.name(), table.symbol.arity);
        let [operation, relation] = [self.theory.symbols(), self.theory.relations()]
            .map(|symbols| symbols.position(name, arity).map(|at| symbols[at].clone()));
        match (table.is_relation, operation, relation) {
            (true, None, own) | (false, own, None) => {
                Ok(own.filter(|own| self.table(own).is_none()))
            }
            _ => Err(Error::invalid(format!(
                "{name} is a relation on one side, and an operation on the other"
            ))),
        }
    }

    /// Whether a table is a meet or a join, of whose order the theory speaks.
    fn is_implicit_bound(&self, symbol: &Symbol) -> bool {
        (symbol.spells("^", 2) || symbol.spells("v", 2))
            && self.theory.relations().position("<=", 2).is_some()
    }

    /// Where an order is given and the theory has only a meet or a join, those are of that order.
    fn tie_lattice_to_order(&mut self, start: &PartialStructure, context: &Context) -> Result<()> {
        let has = |name, is_relation| {
            start.tables.iter().any(|t| t.is_relation == is_relation && t.symbol.spells(name, 2))
        };
        if !has("<=", true) || has("^", false) || has("v", false) {
            return Ok(());
        }
        let laws = [("^", "x <= y <-> x ^ y = x."), ("v", "x <= y <-> x v y = y.")];
        let law = laws.into_iter().find(|law| self.theory.symbols().position(law.0, 2).is_some());
        if let (Some((_, law)), None) = (law, self.theory.relations().position("<=", 2)) {
            self.theory = self.theory.and(&Theory::from_mace4(law, context)?)?.expanded(context)?;
            self.implicit = Some(Symbol::new("<=", 2));
        }
        Ok(())
    }

    /// Where a meet or a join is given and the theory has an order, it is their order.
    fn add_lattice_order(&mut self) {
        let (relations, size) = (self.theory.relations(), self.size());
        let order = relations.position("<=", 2).map(|at| relations[at].clone());
        let Some(order) = order.filter(|order| self.table(order).is_none()) else { return };
        let bound = |name| {
            let operations = self.partial.tables.iter().filter(|t| !t.is_relation).collect_vec();
            signature::find(operations.iter().map(|t| &t.symbol), name, 2).map(|at| operations[at])
        };
        let (bound, is_meet) = match (bound("^"), bound("v")) {
            (Some(meet), _) => (meet, true),
            (_, Some(join)) => (join, false),
            _ => return,
        };
        let truth = |(index, entry): (usize, &Option<Element>)| {
            let argument = if is_meet { index / size } else { index % size };
            entry.map(|value| Element::from(usize::from(value) == argument))
        };
        let entries = bound.entries.iter().enumerate().map(truth).collect();
        self.partial.tables.push(PartialTable {
            symbol: order.clone(),
            is_relation: true,
            entries,
        });
        self.implicit = Some(order);
    }

    /// A typed constant is the element with that label, as it is when the axioms are checked.
    fn add_labels(&mut self, context: &Context) {
        for (f, symbol) in self.theory.signature().iter().enumerate() {
            let is_open =
                symbol.arity == 0 && self.theory.is_typed(f) && self.table(symbol).is_none();
            let label = Label::parse(symbol.name());
            if let Some(x) = self.partial.labels().position(&label).filter(|_| is_open) {
                context.note(format!("{label} is read as the element with that label"));
                let (symbol, entries) = (symbol.clone(), vec![Some(x)]);
                self.partial.tables.push(PartialTable { symbol, is_relation: false, entries });
            }
        }
    }

    fn add_flags(&mut self) -> Result<()> {
        let (theory, size) = (self.theory.clone(), self.size());
        let operations = theory.symbols().iter().map(|symbol| (symbol, false));
        for (symbol, is_relation) in operations.chain(theory.relations().iter().map(|r| (r, true)))
        {
            let Some(rule) = theory.flags().rule(symbol, is_relation, size) else { continue };
            let mut tuple = vec![0; symbol.arity];
            let entry = |_| {
                let value = rule(&tuple);
                next_tuple(&mut tuple, size);
                self.is_impossible |= !is_relation && value >= size;
                Some(if is_relation { value } else { value.min(size - 1) } as Element)
            };
            let entries =
                (0..crate::limits::table_len(size, symbol.arity)?).map(entry).collect_vec();
            if let Some(table) = self.table(symbol) {
                let agree = |(ours, fixed): (&Option<_>, _)| ours.is_none() || ours == fixed;
                self.is_impossible |= !table.entries.iter().zip(&entries).all(agree);
            }
            self.partial.tables.retain(|table| table.symbol != *symbol);
            self.partial.tables.push(PartialTable { symbol: symbol.clone(), is_relation, entries });
        }
        Ok(())
    }
}
