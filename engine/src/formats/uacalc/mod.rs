//! The files of the Universal Algebra Calculator, which numbers elements from 0.

pub(super) mod alg;
mod kinds;

use itertools::Itertools;

use super::format::{Emit, Format, Supply, Writer};
use super::input::Source;
use super::names::is_numbered_from_zero;
use super::output::Output;
use super::xml::{self, At};
use crate::algebra::{Algebra, Label, Operation, next_tuple};
use crate::error::Result;
use crate::escape;

pub(super) const FORMAT: Format = Format {
    name: "uacalc",
    extensions: &["ua", "xml"],
    recognises: |head| head.trim_start().starts_with('<') && head.contains("<algebra"),
    may_hold: |_| false,
    read,
    write: Writer::Algebras(write),
};

/// The tags that describe an algebra, or repeat what others say.
const DESCRIPTIONS: &[&str] =
    &["algName", "desc", "cardinality", "generators", "partition", "relations"];

fn read(source: Source, emit: Emit) -> Result<()> {
    let visit = |at: At| {
        let algebra = kinds::algebra(at)?;
        at.leave_out_unread(DESCRIPTIONS);
        emit(algebra.into())
    };
    match xml::for_each_tree(source, kinds::is_algebra, visit)? {
        Some(root) if root.starts_with("algebra") || kinds::is_algebra(&root) => Ok(()),
        _ => Err(source.error(source.first_line, "the format of this XML is unknown").with_hint(
            "UACalc's starts with <algebra> or <algebraList>, and Mace4's with <interps>",
        )),
    }
}

fn write(out: &mut Output, supply: Supply) -> Result<()> {
    out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    out.text(if out.single { "" } else { "<algebraList>\n" })?;
    let mut count = 0;
    supply(&mut |algebra| {
        count += 1;
        write_algebra(out, &algebra, count)
    })?;
    out.text(if out.single { "" } else { "</algebraList>\n" })
}

fn write_algebra(out: &mut Output, algebra: &Algebra, number: usize) -> Result<()> {
    writeln!(out, "<algebra>\n  <basicAlgebra>\n    <algName>A{number}</algName>")?;
    writeln!(out, "    <cardinality>{}</cardinality>", algebra.size())?;
    if !is_numbered_from_zero(algebra.labels()) {
        out.text("    <universe>\n")?;
        for label in algebra.labels().iter() {
            let text = label.to_string();
            out.text("      ")?;
            write_text(out, "elem", &text, Label::parse(text.trim()) != label)?;
        }
        out.text("    </universe>\n")?;
    }
    out.text("    <operations>\n")?;
    algebra.operations().iter().try_for_each(|operation| write_operation(out, operation))?;
    out.text("    </operations>\n  </basicAlgebra>\n</algebra>\n")
}

fn write_operation(out: &mut Output, operation: &Operation) -> Result<()> {
    let (name, arity) = (operation.name(), operation.arity());
    out.text("      <op>\n        <opSymbol>\n          ")?;
    write_text(out, "opName", name, name.trim() != name)?;
    writeln!(out, "          <arity>{arity}</arity>\n        </opSymbol>")?;
    out.text("        <opTable>\n          <intArray>\n")?;
    let mut leading = vec![0; arity.saturating_sub(1)];
    for row in operation.table().chunks(operation.size()) {
        match arity {
            0 | 1 => out.text("            <row>")?,
            _ => write!(out, "            <row r=\"[{}]\">", leading.iter().join(","))?,
        }
        out.numbers(row, 0)?;
        out.text("</row>\n")?;
        next_tuple(&mut leading, operation.size());
    }
    out.text("          </intArray>\n        </opTable>\n      </op>\n")
}

fn write_text(out: &mut Output, tag: &str, text: &str, verbatim: bool) -> Result<()> {
    if !text.chars().all(escape::is_xml) {
        return Err(out.cannot_hold(format_args!("the control character in {text:?}")));
    }
    let attribute = if verbatim { " xml:space=\"preserve\"" } else { "" };
    writeln!(out, "<{tag}{attribute}>{}</{tag}>", escape::xml(text))
}
