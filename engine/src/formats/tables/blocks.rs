//! Algebras as blocks of rows: one for each operation, and one for the elements where needed.

use super::assemble::ELEMENTS;
use super::cayley::IDENTITIES;
use super::cell;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::error::Result;
use crate::formats::format::Supply;
use crate::formats::input::excerpt;
use crate::formats::output::Output;

/// A Cayley table, or a single row.
pub(super) struct Block<'a> {
    /// Whether it is the first of the file.
    pub is_first: bool,
    corner: String,
    top: &'a [Element],
    body: &'a [Element],
    /// The cell of each element.
    pub cells: &'a [String],
}

impl Block<'_> {
    pub fn header(&self) -> Vec<&str> {
        self.row(&self.corner, self.top)
    }

    /// The rows below the header, each led by its element.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<&str>> {
        self.body.chunks(self.cells.len()).zip(self.cells).map(|(row, head)| self.row(head, row))
    }

    fn row<'a>(&'a self, head: &'a str, values: &[Element]) -> Vec<&'a str> {
        std::iter::once(head).chain(values.iter().map(|&x| &*self.cells[usize::from(x)])).collect()
    }
}

/// How a format spells its cells.
pub(super) struct Style<'a> {
    /// Whether a spreadsheet may open the file, and run a cell that looks like a formula.
    pub mark_formulas: bool,
    pub escape: &'a dyn Fn(&str) -> String,
}

pub(super) fn for_each(
    out: &mut Output,
    supply: Supply,
    style: &Style,
    mut write: impl FnMut(&mut Output, &Block) -> Result<()>,
) -> Result<()> {
    let mut is_first = true;
    supply(&mut |algebra| {
        let spell = |out: &Output, label: Label| match cell::spell(&label, style.mark_formulas) {
            Some(cell) => Ok((style.escape)(&cell)),
            None => {
                Err(out.cannot_hold(format_args!("the name {:?}", excerpt(&label.to_string()))))
            }
        };
        let cells =
            algebra.labels().iter().map(|label| spell(out, label)).collect::<Result<Vec<_>>>()?;
        let elements: Vec<Element> = algebra.elements().collect();
        let mut block = |out: &mut Output, corner: String, top: &[Element], body: &[Element]| {
            let (corner, is_first) = (spell(out, corner.into())?, std::mem::take(&mut is_first));
            write(out, &Block { is_first, corner, top, body, cells: &cells })
        };
        if !out.single || needs_declaring(&algebra) {
            block(out, ELEMENTS.to_owned(), &elements, &[])?;
        }
        let mut after_row = false;
        for f in algebra.operations() {
            let name = f.name();
            spell(out, name.into())?;
            let (corner, top, body) = match f.arity() {
                0 => (format!("{name} ="), f.table(), &[][..]),
                1 => (format!("{name}:"), f.table(), &[][..]),
                2 => (name.to_owned(), &elements[..], f.table()),
                arity => {
                    return Err(
                        out.cannot_hold(format_args!("{name}, which has {arity} arguments"))
                    );
                }
            };
            // The row above would pass for a header, and this one for the first row under it.
            let is_misleading = after_row && is_label(&algebra, &corner);
            if is_misleading || corner.eq_ignore_ascii_case(ELEMENTS) {
                return Err(out
                    .cannot_hold(format_args!("an operation named {name} beside these elements")));
            }
            after_row = f.arity() < 2;
            block(out, corner, top, body)?;
        }
        // The same goes for the row that opens the next algebra.
        if after_row && !out.single && is_label(&algebra, ELEMENTS) {
            return Err(out.cannot_hold(format_args!("an element named {ELEMENTS}")));
        }
        Ok(())
    })
}

fn is_label(algebra: &Algebra, name: &str) -> bool {
    algebra.labels().position(&name.into()).is_some()
}

/// Whether the tables alone would leave the elements in doubt.
fn needs_declaring(algebra: &Algebra) -> bool {
    let could_be_an_entry =
        |f: &Operation| IDENTITIES.contains(&f.name()) || is_label(algebra, f.name());
    algebra.operations().first().is_none_or(|f| f.arity() != 2)
        || algebra.operations().iter().any(|f| f.arity() == 2 && could_be_an_entry(f))
}
