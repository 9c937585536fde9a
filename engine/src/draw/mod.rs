//! Diagrams and tables.
//!
//! A [`Table`] is text in rows and columns, for a terminal or a web page. A [`Diagram`] is a
//! picture: it is laid out once as a scene, which plotters draws as SVG or PNG, and which can be
//! written as TikZ or DOT. An [`Explorer`] is a Hasse diagram as an interactive web page.

mod cayley;
mod chart;
mod colour;
mod diagram;
mod dot;
mod egg_box;
mod evcxr;
mod font;
mod formula;
mod graph;
mod hasse;
mod layout;
mod paint;
mod palette;
mod point;
mod raster;
mod scene;
mod table;
mod tabular;
#[cfg(test)]
mod tests;
mod tikz;
mod unary;
mod wording;
mod words;

pub use diagram::Diagram;
pub use egg_box::EggBox;
pub use hasse::{Explorer, Hasse, Marking, Naming};
pub use table::Table;
