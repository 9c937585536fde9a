//! Errors and notes that guess what the user meant by a name or a statement.

use congrua_engine::{Context, Label};
use itertools::Itertools;

use super::frame::Frame;
use crate::interpreter::error::{Cause, Error, Result};
use crate::interpreter::name::Name;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::tree::{Expression, Kind, Operator};
use crate::interpreter::value::Value;
use crate::interpreter::{foreign, suggest};

/// The error for a name that has no value.
#[cold]
pub fn unbound(name: Name, frame: &Frame) -> Error {
    let Run { bindings, library, .. } = *frame.run;
    let error = Error::new(format!("{name} is not defined"));
    if frame.locals.is_sealed && bindings.value_of(name).is_some() {
        return error.with_hint("a check sees only the names that it lists: check a, b { ... }");
    }
    if &*name == "_" {
        return error.with_hint(bindings.results.why_no_last());
    }
    let locals = || frame.locals.variables.iter().map(|(name, value)| (&**name, value));
    let variables = || locals().chain(bindings.iter().filter(|_| !frame.locals.is_sealed));
    let as_label = || {
        let label = Label::from(&*name);
        let has_it = |value: &Value| matches!(value, Value::Algebra(a) if a.labels().position(&label).is_some());
        let is_label = variables().any(|variable| has_it(variable.1));
        is_label.then(|| format!("if you mean the element, put it in quotes: \"{name}\""))
    };
    let as_slip = || {
        let names = variables().map(|variable| variable.0);
        let near = suggest::nearest(&name, names.chain(library.names().map(|n| n as &str)))?;
        Some(format!("did you mean {near}?"))
    };
    let as_part = || {
        let is_part = |other: &&str| name.len() > 3 && other.contains(&*name);
        let wholes = library.names().filter(is_part).sorted().collect_vec();
        (!wholes.is_empty()).then(|| format!("did you mean one of {}?", suggest::some_of(wholes)))
    };
    let hint = as_label()
        .or_else(|| foreign::name(&name, library))
        .or_else(as_slip)
        .or_else(as_part)
        .or_else(|| foreign::by_words(&name, library))
        .unwrap_or_else(|| format!("bind it first with {name} := ..., or run the cell that does"));
    error.with_hint(hint)
}

/// The error for a name that a `check` lists, and that has no value.
pub fn unanswered(name: Name) -> Error {
    Error::new(format!("{name} is not defined, so it cannot be checked"))
        .with_hint(format!("write {name} := ... in the cell for the answer, and run that first"))
}

/// Refuses a statement of a `check` that is false, since nbgrader would give it full marks.
pub fn unasserted(value: &Value) -> Result<()> {
    match value {
        Value::Boolean(false) => Err(Error::caused(Cause::Assertion, "this is false")),
        _ => Ok(()),
    }
}

/// Refuses a comparison in the middle of a function, and notes any other value that is lost there.
pub fn unused(expression: &Expression, value: &Value, silent: bool, frame: &Frame) -> Result<()> {
    if let Kind::Comparison(_, rest) = &expression.kind
        && rest[0].0 == Operator::Equal
    {
        let hint = "bind with :=, or write assert or return before it";
        return Err(Error::new("= compares, and nothing uses this answer").with_hint(hint));
    }
    if !silent && !matches!(value, Value::Nothing | Value::Script(_)) {
        frame.run.context.note(
            "a value in the middle of a function is lost; bind it with :=, print it or return it",
        );
    }
    Ok(())
}

/// Notes that a function has changed its own copy of an outer name.
pub fn note_local_change(name: Name, context: &Context) {
    context.note(format!("{name} changes only inside the function; return it to keep the change"));
}

/// The error for `whole[i] := v`, where that is no list or dictionary.
pub fn unchangeable(whole: &Value) -> Error {
    let hint = match whole {
        Value::Set(_) => Some("s := union(s, [x]) adds a member"),
        Value::Sequence(_) => Some("list(xs) makes a list of it"),
        Value::Algebra(_) => Some("change tables(A), and make an algebra of that with from_cream"),
        _ => None,
    };
    Error::new(format!(
        "only a list or a dictionary takes a new item, and this is {}",
        whole.noun()
    ))
    .with_any_hint(hint)
}

/// The error for the statement `name = value`, if it can only have been meant to bind the name.
pub fn meant_binding(expression: &Expression, frame: &Frame) -> Option<Error> {
    let Kind::Comparison(left, rest) = &expression.kind else { return None };
    let (Kind::Name(name), [(Operator::Equal, _), ..]) = (&left.kind, &rest[..]) else {
        return None;
    };
    let is_constant = frame.run.library.entry(*name).is_some_and(|entry| entry.is_constant());
    (frame.variable(*name).is_none() && !is_constant).then(|| {
        Error::new(format!("= compares, and {name} has no value yet"))
            .with_hint(format!("to bind it, write {name} := ..."))
            .at(frame.source, &left.span)
    })
}

/// Notes that the statement `name = value` has bound nothing, where it may have been meant to.
pub fn note_comparison(expression: &Expression, outcome: &Value, silent: bool, frame: &Frame) {
    let Kind::Comparison(left, rest) = &expression.kind else { return };
    let (Kind::Name(_) | Kind::Index(..), [(Operator::Equal, right)]) = (&left.kind, &rest[..])
    else {
        return;
    };
    let name = &frame.source.text[left.span.clone()];
    let is_suspect = match right.kind {
        _ if matches!(left.kind, Kind::Index(..)) => silent,
        Kind::Algebra(_) | Kind::Lattice(_) | Kind::Poset(_) | Kind::Structure(_) => true,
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
    if is_callable || run.library.entry(*name).is_none() {
        return error;
    }
    error.with_hint(format!(
        "your {name} hides the built-in; {name} := builtin(\"{name}\") restores it"
    ))
}
