//! An algebra as Mace4 must see it: with symbols that it reads, and with the numeral `k` naming
//! element `k`. Our comment holds what it takes to undo both.

use rustc_hash::FxHashSet;

use super::skolem;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::formats::names::{self, Names, is_numbered_from_zero};
use crate::signature;

pub(super) struct Model {
    /// The algebra with its elements in the order of Mace4's numbers.
    pub algebra: Algebra,
    /// The symbol of each operation.
    pub symbols: Vec<String>,
    /// Our comment, unless the symbols and the numbers from 0 say all.
    pub remark: Option<String>,
}

impl Model {
    pub fn of(algebra: &Algebra, context: &Context) -> Result<Self> {
        let numbers = numbers(algebra);
        let symbols = symbols(algebra, &numbers);
        let is_renumbered = !numbers.is_sorted();
        let is_plain = |(f, symbol): (&Operation, &String)| {
            f.name() == symbol && !skolem::is_name(symbol, f.arity())
        };
        let says_all = !is_renumbered
            && is_numbered_from_zero(algebra.labels())
            && algebra.operations().iter().zip(&symbols).all(is_plain);
        let mut names = Names::of(algebra);
        let mut algebra = algebra.clone();
        if is_renumbered {
            algebra = algebra.induced(
                names.labels.clone(),
                &names::inverse(&numbers),
                &numbers,
                context,
            )?;
            names.numbers = Some(numbers);
        }
        Ok(Self { algebra, symbols, remark: (!says_all).then(|| names.remark()) })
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

/// Each operation's standard spelling if that is free, else its own name, else `op1`, `op2`, ....
fn symbols(algebra: &Algebra, numbers: &[Element]) -> Vec<String> {
    let mut used: FxHashSet<String> =
        algebra.operations().iter().map(|f| f.name().into()).collect();
    let mut fresh = (1..).map(|number| format!("op{number}"));
    let symbol = |f: &Operation| {
        let standard = signature::standard(f.name(), f.arity());
        // A numeral can be beyond the domain, or be equal to another.
        let is_false =
            numeral(f).is_some_and(|k| k != usize::from(numbers[usize::from(f.table()[0])]));
        if standard != f.name() && used.insert(standard.into()) {
            standard.into()
        } else if is_readable(f.name()) && !is_false {
            f.name().into()
        } else {
            fresh.find(|name| used.insert(name.clone())).unwrap_or_default()
        }
    };
    algebra.operations().iter().map(symbol).collect()
}

fn is_readable(name: &str) -> bool {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_sign = name.chars().all(|c| "+-*/\\^<>=`~?@&|!#';".contains(c));
    !name.is_empty() && (is_word || is_sign)
}
