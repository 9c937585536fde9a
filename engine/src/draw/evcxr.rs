//! The methods by which the evcxr kernel shows a value in a Rust notebook. Each prints the value in
//! several media types, and the front end picks one.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Diagram, Explorer, Hasse, Table};
use crate::algebra::Algebra;
use crate::congruence::CongruenceLattice;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::subalgebra::SubuniverseLattice;

impl Table {
    /// Shows the table in an evcxr notebook.
    pub fn evcxr_display(&self) {
        show("text/html", &self.html());
        show("text/plain", &self.text());
    }
}

impl Diagram {
    /// Shows the picture in an evcxr notebook.
    pub fn evcxr_display(&self) {
        show("image/svg+xml", &self.svg());
        if let Ok(png) = self.png(&Context::new()) {
            show("image/png", &BASE64_STANDARD.encode(png));
        }
        show("text/plain", self.text());
    }
}

impl Explorer {
    /// Shows the interactive diagram in an evcxr notebook.
    pub fn evcxr_display(&self) {
        show("text/html", &self.html());
        show("text/plain", self.diagram().text());
    }
}

impl Hasse<'_> {
    /// Shows the diagram in an evcxr notebook, or why it cannot be drawn.
    pub fn evcxr_display(&self) {
        match self.draw(&Context::new()) {
            Ok(diagram) => diagram.evcxr_display(),
            Err(error) => show("text/plain", &error.to_string()),
        }
    }
}

impl Algebra {
    /// Shows the Cayley tables in an evcxr notebook.
    pub fn evcxr_display(&self) {
        Table::cayley(self).evcxr_display();
    }
}

impl Lattice {
    /// Shows the Hasse diagram in an evcxr notebook.
    pub fn evcxr_display(&self) {
        Hasse::new(self).evcxr_display();
    }
}

impl CongruenceLattice {
    /// Shows the Hasse diagram in an evcxr notebook.
    pub fn evcxr_display(&self) {
        Hasse::congruences(self).evcxr_display();
    }
}

impl SubuniverseLattice {
    /// Shows the Hasse diagram in an evcxr notebook.
    pub fn evcxr_display(&self) {
        Hasse::subuniverses(self).evcxr_display();
    }
}

fn show(media_type: &str, content: &str) {
    // A label on a line of its own must not end the block.
    let content = content.replace("EVCXR_END_CONTENT", "EVCXR_END_CONTENT ");
    println!("EVCXR_BEGIN_CONTENT {media_type}\n{content}\nEVCXR_END_CONTENT");
}
