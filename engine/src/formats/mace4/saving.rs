//! A structure as Mace4 must see it: with symbols that it reads, and with the numeral `k` naming
//! element `k`. Our comment holds what it takes to undo both.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::skolem;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::formats::names::{self, Names, is_numbered_from_zero};
use crate::relation::Structure;
use crate::signature::Symbol;

pub(super) struct Model {
    pub size: usize,
    /// The functions and then the relations, with the elements in the order of Mace4's numbers.
    pub tables: Vec<Table>,
    /// Our comment, unless the symbols and the numbers from 0 say all.
    pub remark: Option<String>,
}

pub(super) struct Table {
    /// `function` or `relation`.
    pub kind: &'static str,
    pub symbol: String,
    pub arity: usize,
    pub entries: Vec<Element>,
}

impl Model {
    pub fn of(structure: &Structure, context: &Context) -> Result<Self> {
        let (algebra, numbers) = (structure.algebra(), numbers(structure.algebra()));
        let mut names = Names::of(algebra);
        names.relations =
            structure.relations().iter().map(|r| (r.name().into(), r.arity())).collect();
        let symbols = symbols(structure, &numbers);
        let is_plain = |((name, arity), symbol): (&(Arc<str>, usize), &String)| {
            **name == **symbol && !skolem::is_name(symbol, *arity)
        };
        let says_all = numbers.is_sorted()
            && is_numbered_from_zero(algebra.labels())
            && names.symbols.iter().chain(&names.relations).zip(&symbols).all(is_plain);
        let mut structure = structure.clone();
        if !numbers.is_sorted() {
            structure =
                structure.reordered(names.labels.clone(), &names::inverse(&numbers), context)?;
            names.numbers = Some(numbers);
        }
        let functions = structure.algebra().operations().iter().map(|f| {
            context.reserve::<Element>(f.table().len(), "a copy of the table")?;
            Ok(("function", f.arity(), f.table().to_vec()))
        });
        let relations = structure
            .relations()
            .iter()
            .map(|r| Ok(("relation", r.arity(), r.indicator(context)?)));
        let tables =
            functions.chain(relations).zip(symbols).map(|(table, symbol): (Result<_>, _)| {
                table.map(|(kind, arity, entries)| Table { kind, symbol, arity, entries })
            });
        let (tables, remark) =
            (tables.collect::<Result<_>>()?, (!says_all).then(|| names.remark()));
        Ok(Self { size: structure.size(), tables, remark })
    }
}

/// The number that Mace4 takes the name of a constant for.
fn numeral(f: &Operation) -> Option<usize> {
    let is_numeral = f.arity() == 0 && f.name().bytes().all(|byte| byte.is_ascii_digit());
    match is_numeral.then(|| Label::parse(f.name()))? {
        Label::Integer(number) => usize::try_from(number).ok(),
        Label::Text(_) => None,
    }
}

/// The number of each element. Those that no numeral names keep their order.
fn numbers(algebra: &Algebra) -> Vec<Element> {
    let (mut numbers, mut is_used) = (vec![None; algebra.size()], vec![false; algebra.size()]);
    for f in algebra.operations() {
        if let Some(number) = numeral(f).filter(|&number| number < algebra.size()) {
            let slot = &mut numbers[usize::from(f.table()[0])];
            is_used[*slot.get_or_insert(number)] = true;
        }
    }
    let mut free = (0..algebra.size()).filter(|&number| !is_used[number]);
    numbers
        .into_iter()
        .filter_map(|number| Some(number.or_else(|| free.next())? as Element))
        .collect()
}

/// Each symbol's standard spelling if that is free, else its own name, else `op1`, `op2`, ....
fn symbols(structure: &Structure, numbers: &[Element]) -> Vec<String> {
    // A numeral can be beyond the domain, or be equal to another.
    let is_false = |f: &Operation| {
        numeral(f).is_some_and(|k| k != usize::from(numbers[usize::from(f.table()[0])]))
    };
    let operations = structure.algebra().operations().iter().map(|f| (f.symbol(), is_false(f)));
    let all = operations.chain(structure.relations().iter().map(|r| (r.symbol(), r.name() == "=")));
    let mut used: FxHashSet<String> = all.clone().map(|(f, _)| f.name().into()).collect();
    let mut fresh = (1..).map(|number| format!("op{number}"));
    let symbol = |(f, is_false): (&Symbol, bool)| {
        if f.standard() != f.name() && used.insert(f.standard().into()) {
            f.standard().into()
        } else if is_readable(f.name()) && !is_false {
            f.name().into()
        } else {
            fresh.find(|name| used.insert(name.clone())).unwrap_or_default()
        }
    };
    all.map(symbol).collect()
}

fn is_readable(name: &str) -> bool {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_sign = name.chars().all(|c| "+-*/\\^<>=`~?@&|!#';".contains(c));
    !name.is_empty() && (is_word || is_sign)
}
