//! Errors and notes that guess what the user meant by a name.

use congrua_engine::Label;
use itertools::Itertools;

use super::expression::Frame;
use crate::interpreter::error::Error;
use crate::interpreter::run::Run;
use crate::interpreter::suggest;
use crate::interpreter::syntax::tree::{Expression, Kind, Operator};
use crate::interpreter::value::Value;

/// The error for a name that has no value.
pub fn unbound(name: &str, frame: &Frame) -> Error {
    let variables = || frame.locals.iter().map(|(n, v)| (n, v)).chain(frame.run.bindings);
    let as_label = || {
        let has_it = |value: &Value| matches!(value, Value::Algebra(a) if a.labels().position(&Label::from(name)).is_some());
        let is_label = variables().any(|variable| has_it(variable.1));
        is_label.then(|| format!("if you mean the element, put it in quotes: \"{name}\""))
    };
    let as_slip = || {
        let names = variables().map(|variable| &**variable.0);
        let near =
            suggest::nearest(name, names.chain(frame.run.library.names().map(|n| n as &str)))?;
        Some(format!("did you mean {near}?"))
    };
    let as_part = || {
        let is_part = |other: &&str| name.len() > 3 && other.contains(name);
        let wholes = frame.run.library.names().filter(is_part).sorted().collect_vec();
        (!wholes.is_empty()).then(|| format!("did you mean one of {}?", suggest::some_of(wholes)))
    };
    let hint = as_label()
        .or_else(|| suggest::foreign(name).map(String::from))
        .or_else(as_slip)
        .or_else(as_part)
        .unwrap_or_else(|| format!("bind it first with {name} := ..., or run the cell that does"));
    Error::new(format!("{name} is not defined")).with_hint(hint)
}

/// The error for the statement `name = value`, if it can only have been meant to bind the name.
pub fn meant_binding(expression: &Expression, frame: &Frame) -> Option<Error> {
    let Kind::Comparison(left, rest) = &expression.kind else { return None };
    let (Kind::Name(name), [(Operator::Equal, _), ..]) = (&left.kind, &rest[..]) else {
        return None;
    };
    let is_constant = frame.run.library.get(name).is_some_and(|entry| entry.is_constant());
    (frame.variable(name).is_none() && !is_constant).then(|| {
        Error::new(format!("= compares, and {name} has no value yet"))
            .with_hint(format!("to bind it, write {name} := ..."))
            .at(frame.source, &left.span)
    })
}

/// Notes that the statement `name = value` has bound nothing, where it may have been meant to.
pub fn note_comparison(expression: &Expression, outcome: &Value, silent: bool, frame: &Frame) {
    let Kind::Comparison(left, rest) = &expression.kind else { return };
    let (Kind::Name(name), [(Operator::Equal, right)]) = (&left.kind, &rest[..]) else { return };
    let is_suspect = match right.kind {
        Kind::Algebra(_) | Kind::Lattice(_) => true,
        Kind::Name(_) => silent,
        // Had the two been equal, a binding would have changed nothing.
        _ => silent || matches!(outcome, Value::Boolean(false)),
    };
    if is_suspect {
        let note =
            format!("= compares, and {name} keeps its value; to bind it, write {name} := ...");
        frame.run.context.note(note);
    }
}

/// Adds a hint to a failed call, if the user's own value hides a built-in.
pub fn shadowed(error: Error, callee: &Expression, value: &Value, run: &Run) -> Error {
    let Kind::Name(name) = &callee.kind else { return error };
    let is_callable = value.is_function() || matches!(value, Value::Object(_));
    if is_callable || run.library.get(name).is_none() {
        return error;
    }
    error.with_hint(format!(
        "your {name} hides the built-in; {name} := builtin(\"{name}\") restores it"
    ))
}
