//! What values and errors look like, whatever the front end.

mod report;
mod values;

pub use report::report;
pub use values::{Screen, show};

use crate::interpreter::Shown;

/// The form of an output that a terminal can show.
pub fn plain_text(shown: &Shown) -> String {
    match shown {
        Shown::Text(text) => text.clone(),
        Shown::Table(table) => table.text(),
        Shown::Diagram(diagram) => diagram.text().to_owned(),
        Shown::Explorer(explorer) => explorer.diagram().text().to_owned(),
    }
}
