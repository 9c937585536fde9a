//! The value of a typed term in an algebra.

use super::carets;
use super::draft::{Draft, Reading};
use super::formula::Formula;
use super::lex::Lexer;
use super::meaning::{self, Labels};
use super::notation::{Dialect, Notation};
use super::parse;
use super::program::Machine;
use super::translate::Translator;
use crate::algebra::{Algebra, Element};
use crate::context::Context;
use crate::error::{Error, Result};

/// The value of a term in an algebra. The names in `assignment` are its variables. Any other
/// name is an operation or an element, as in [`Theory::holds`](super::Theory::holds).
///
/// ```
/// use congrua_engine::{Algebra, Context, Labels, Operation, theory};
///
/// let context = Context::new();
/// let sum = Operation::from_fn("+", 2, 5, &context, |xs| (xs[0] + xs[1]) % 5)?;
/// let z5 = Algebra::new(Labels::numbered(0, 5)?, vec![sum])?;
/// assert_eq!(theory::evaluate(&z5, "(x + x) + -1", &[("x", 4)], &context)?, 2);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn evaluate(
    algebra: &Algebra,
    term: &str,
    assignment: &[(&str, Element)],
    context: &Context,
) -> Result<Element> {
    if let Some((name, _)) = assignment.iter().find(|pair| usize::from(pair.1) >= algebra.size()) {
        return Err(Error::invalid(format!("the value of {name} is not an element")));
    }
    let names: Vec<&str> = assignment.iter().map(|pair| pair.0).collect();
    let reading = read_in(algebra, term, Some(&names), context)?;
    for symbol in reading.symbols.iter().map(|entry| &entry.symbol).filter(|f| f.arity == 0) {
        let name = symbol.name();
        if Notation::default().is_variable(name)
            && algebra.labels().find(name).is_none()
            && algebra.operation(name, 0).is_none()
        {
            return Err(Error::invalid(format!("the variable {name} has no value")));
        }
    }
    let operations = meaning::operations(&reading, algebra, Labels::Win, context)?;
    let operations = operations.map_err(Error::invalid)?;
    let tables: Vec<&[Element]> = operations.iter().map(|f| f.table()).collect();
    let mut machine = Machine::new(&tables, algebra.size(), context);
    machine.registers.extend(assignment.iter().map(|pair| pair.1));
    let (term, _) = reading.axioms[0].identity().expect("it was read as one");
    Ok(machine.value(term))
}

/// The term `t` as it is meant in an algebra, as the one axiom `t = t`. Unless the variables are
/// given, they are the names that look like variables.
pub(super) fn read_in(
    algebra: &Algebra,
    text: &str,
    variables: Option<&[&str]>,
    context: &Context,
) -> Result<Reading> {
    let reading = read(text, variables, Dialect::Powers)?;
    let is_comparison = |f: &&crate::Symbol| {
        let is_order = ["<=", "<", ">=", ">"].iter().any(|sign| f.spells(sign, 2));
        is_order && algebra.operation(f.name(), 2).is_none()
    };
    if let Some(sign) = reading.symbols.iter().map(|entry| &entry.symbol).find(is_comparison) {
        return Err(Error::invalid(format!(
            "{} makes a formula, where a term is needed",
            sign.name()
        ))
        .with_hint("holds checks a formula, and is_below compares two elements"));
    }
    let are_meets = reading.symbols.iter().any(|entry| entry.caret().is_some())
        && !carets::are_powers(&reading.symbols, Some(algebra)).tell(context);
    if are_meets { read(text, variables, Dialect::Meets) } else { Ok(reading) }
}

fn read(text: &str, variables: Option<&[&str]>, dialect: Dialect) -> Result<Reading> {
    let (notation, mut lexer) = (Notation::default().in_dialect(dialect), Lexer::new(text));
    let tokens = lexer.statement(&notation)?.ok_or_else(|| Error::invalid("the term is empty"))?;
    if let Some(more) = lexer.statement(&notation)? {
        return Err(Error::invalid("the term has ended before this").at(more[0].span.clone()));
    }
    let (tree, _) = parse::statement(text, &tokens, &notation)?;
    let mut draft = Draft::default();
    let mut translator = Translator::new(&notation, &mut draft.symbols);
    match variables {
        Some(names) => names.iter().try_for_each(|name| translator.bind(name).map(drop))?,
        None => translator.bind_free(&tree, &mut Vec::new())?,
    }
    let (term, variables) = (translator.term(&tree)?, translator.variables);
    draft.push(Formula::Equal(term.clone(), term), variables, None, false);
    Ok(draft.finish())
}
