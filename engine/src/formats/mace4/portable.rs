//! Mace4's portable format, a list of models that GAP and Python can read as it stands.
//!
//! ```text
//! [ [2, ["=(number,1)"], [ ["function", "*", 2, [[0,1],[1,0]]] ]] ]
//! ```

use super::interpretation::Interpretation;
use super::saving::{self, Model};
use super::skolem::Taken;
use crate::error::Result;
use crate::formats::format::{Emit, Format, StructureSupply, Writer};
use crate::formats::input::{Source, excerpt};
use crate::formats::names::{Names, to_json};
use crate::formats::nested::{self, Table};
use crate::formats::output::Output;
use crate::formats::scanner::{REMARK, Scanner};
use crate::relation::Structure;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "mace4-portable",
    extensions: &["portable"],
    recognises,
    may_hold: |_| false,
    read,
    write: Writer::Structures(write),
};

/// Whether it starts `[[4,[`, and then has a string or nothing for the first comment.
fn recognises(head: &str) -> bool {
    let start: String = head.chars().filter(|c| !c.is_whitespace()).take(20).collect();
    let rest =
        start.strip_prefix("[[").map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    rest.is_some_and(|rest| rest.starts_with(",[\"") || rest.starts_with(",[]"))
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let scanner = &mut Scanner::new(source, Some(b'%'));
    scanner.list(|scanner| emit(read_model(scanner)?))?;
    scanner.expect_end()
}

fn read_model(scanner: &mut Scanner) -> Result<Structure> {
    let source = scanner.source;
    scanner.expect("[")?;
    let mut model = Interpretation::new(scanner.line, scanner.number()?);
    scanner.expect(",")?;
    scanner.list(|scanner| {
        let comment = scanner.string()?;
        if comment.starts_with(REMARK) {
            model.names = Some(Names::parse(&comment, scanner.line, &source)?);
        }
        Ok(())
    })?;
    scanner.expect(",")?;
    scanner.list(|scanner| {
        scanner.expect("[")?;
        let kind = scanner.string()?;
        scanner.expect(",")?;
        let name = read_name(scanner)?;
        scanner.expect(",")?;
        let arity = scanner.number()?;
        scanner.expect(",")?;
        let table = Table::read(scanner)?;
        if table.shape.rank != arity {
            let message = format!(
                "the table of {} is not nested as deep as its arity, {arity}",
                excerpt(&name)
            );
            return Err(source.error(table.shape.line, message));
        }
        scanner.expect("]")?;
        model.add(&kind, &name, table, &source)
    })?;
    scanner.expect("]")?;
    model.into_structure(&Taken::default(), &source)
}

/// Mace4 leaves the backslash of left division unescaped, and Python and GAP need it doubled.
fn read_name(scanner: &mut Scanner) -> Result<String> {
    scanner.expect("\"")?;
    let name = scanner.take_while(|byte| byte != b'"' && byte != b'\n')?;
    scanner.expect("\"")?;
    Ok(name.replace("\\\\", "\\"))
}

fn write(out: &mut Output, supply: StructureSupply) -> Result<()> {
    out.text("[")?;
    let mut number = 0;
    supply(&mut |structure| {
        let Model { size, tables, remark } = Model::of(&structure, out.context)?;
        number += 1;
        let remark =
            remark.map_or(String::new(), |remark| format!(", {}", to_json(&remark.into())));
        let joint = if number > 1 { "," } else { "" };
        write!(out, "{joint}\n  [{size}, [\"=(number,{number})\"{remark}], [")?;
        for (index, saving::Table { kind, symbol, arity, entries }) in
            tables.into_iter().enumerate()
        {
            let (joint, symbol) = (if index > 0 { "," } else { "" }, to_json(&symbol.into()));
            write!(out, "{joint}\n    [\"{kind}\", {symbol}, {arity}, ")?;
            nested::write_cube(out, &entries, (arity, size), 0, "\n      ")?;
            out.text("]")?;
        }
        out.text("]]")
    })?;
    out.text("\n]\n")
}
