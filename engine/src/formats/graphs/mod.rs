//! Graphs and digraphs: structures with one binary relation, which is named `E` when it is read.

pub(super) mod edges;
pub(super) mod graph6;

use super::output::Output;
use crate::error::Result;
use crate::relation::{Relation, Structure};

/// The one relation of a graph that is to be saved, with a note if it will read back by another name.
fn edges_of<'a>(graph: &'a Structure, out: &Output) -> Result<&'a Relation> {
    match graph.relations() {
        [edges] if edges.arity() == 2 && graph.algebra().operations().is_empty() => {
            if edges.name() != "E" {
                out.context
                    .note(format!("the file has no name for {}, which loads as E", edges.name()));
            }
            Ok(edges)
        }
        _ => {
            Err(out
                .cannot_hold(format_args!("{}, but only one binary relation", graph.signature())))
        }
    }
}
