//! Diagrams, coloured tables and charts.

mod code;
mod figures;
mod hasse;
mod orbits;
mod request;
mod selection;

use congrua_engine::draw::{Diagram, Explorer, Table};

use super::lattices::{LatticeValue, is_lattice};
use super::structures::pictures;
use crate::interpreter::{Call, FromValue, Result, Run, Shown, Topic, Value};

pub const TOPIC: Topic = Topic {
    name: "pictures",
    about: "Diagrams, coloured tables and charts",
    builtins: &[hasse::BUILTINS, figures::BUILTINS],
};

/// The picture that stands for a value in a file: the Hasse diagram of a lattice, the Cayley tables
/// of any other algebra that shows none, and otherwise the diagram that a cell would show.
pub fn picture(value: &Value, formulas: bool, run: &Run) -> Result<Option<Diagram>> {
    let diagram = |shown| match shown {
        Shown::Diagram(diagram) => Some(diagram),
        Shown::Explorer(explorer) => Some(explorer.diagram().clone()),
        _ => None,
    };
    let value = &*value.with_table(run)?;
    Ok(match (LatticeValue::from_value(value, run), value) {
        (Ok(Some(lattice)), _) => Some(lattice.hasse().formulas(formulas).draw(run.context)?),
        (Err(error), _)
            if !error.is_interrupt() && (value.is_algebra() || value.has_relations()) =>
        {
            let structure = value.get(run)?;
            let shown = pictures(&structure, run.context)?.into_iter().find_map(diagram);
            Some(shown.unwrap_or_else(|| Table::of_structure(&structure).diagram()))
        }
        (Err(error), _) => return Err(error),
        (Ok(None), Value::Object(object)) => object.show(run)?.into_iter().find_map(diagram),
        (Ok(None), _) => None,
    })
}

/// The explorer that a call's first argument is or, if that is a lattice, has.
pub fn explorer(call: &Call) -> Result<Option<Explorer>> {
    match &call.arguments[0] {
        Value::Algebra(_) => match LatticeValue::from_value(&call.arguments[0], call.run) {
            Err(error) if !error.is_interrupt() => Ok(None),
            lattice => lattice.and_then(|_| hasse::explorer(call)).map(Some),
        },
        lattice if is_lattice(lattice) => hasse::explorer(call).map(Some),
        Value::Object(object) => Ok(match object.show(call.run)?.pop() {
            Some(Shown::Explorer(explorer)) => Some(explorer),
            _ => None,
        }),
        _ => Ok(None),
    }
}

/// The diagram as a value, with the call's `caption` if it has one.
pub fn captioned(call: &Call, diagram: Diagram) -> Result<Value> {
    let diagram = match call.option::<String>("caption")? {
        Some(caption) => diagram.with_caption(&caption),
        None => diagram,
    };
    Ok(Value::shown([Shown::Diagram(diagram)]))
}

/// A value as a label: a string without its quotes, and anything else as it stands in a list.
fn label(value: &Value) -> String {
    match value.as_text() {
        Some(text) => text.chars().take(1_000).collect(),
        _ => value.spelled(1_000),
    }
}
