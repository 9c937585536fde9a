//! The options that settle what a file leaves open.

use crate::algebra::Label;

/// How to read or write a file. By default everything is taken from the file itself, and a file
/// that can be read in two ways gets an error that names the option to set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The format, by its name or one of its extensions, in place of the path's extension.
    pub format: Option<String>,
    /// The text encoding, such as `"macintosh"`. Without it, text that is not Unicode is taken as
    /// Windows-1252.
    pub encoding: Option<String>,
    /// The number, 0 or 1, that stands for the first element in a table of numbers.
    pub base: Option<u8>,
    /// Whether the first row and column of a table name the elements.
    pub header: Option<bool>,
    /// The elements, in the order of the rows and columns of a table that has no header.
    pub elements: Option<Vec<Label>>,
    /// What stands between the cells of a row. A space means any run of white space.
    pub separator: Option<char>,
    /// The one sheet of a workbook to read.
    pub sheet: Option<String>,
    /// What the nested lists of a GAP file are.
    pub layout: Option<Layout>,
    /// Whether to read a structure without its relations, which an algebra cannot hold.
    pub skip_relations: bool,
    /// Whether the lines of an edge list are arrows, or go both ways.
    pub directed: Option<bool>,
    /// Whether to read a Mace4 model without its Skolem symbols, `c1`, `c2`, `f1` and so on.
    pub skip_skolem: bool,
    /// Whether LaTeX that is written takes the `$…$` in a label as a formula, and not as text.
    pub formulas: bool,
}

/// What a nested list of numbers stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A Cayley table, or a list of them, each an algebra of its own.
    Tables,
    /// The operations of one algebra.
    Operations,
    /// A list of algebras, each a list of operations.
    Algebras,
}
