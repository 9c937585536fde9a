//! Mace4's standard format. Whatever stands around the models, as in a whole run's output, is
//! left to `printed`.
//!
//! ```text
//! interpretation(2, [number=1], [
//!     function(*(_,_), [0,1, 1,0])]).
//! ```

use super::interpretation::Interpretation;
use super::printed::{self, Printed};
use super::saving::{self, Model};
use super::skolem::Taken;
use crate::error::Result;
use crate::formats::format::{Emit, Format, StructureSupply, Writer};
use crate::formats::input::{Source, counted, excerpt};
use crate::formats::names::Names;
use crate::formats::nested::{self, Shape, Table};
use crate::formats::output::Output;
use crate::formats::scanner::{REMARK, Scanner};
use crate::limits;
use crate::relation::Structure;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "mace4",
    extensions: &["out", "model", "models", "interps", "mace4"],
    recognises: |head| {
        head.contains("== Mace4 ==") || head.lines().any(starts_model) || printed::recognises(head)
    },
    may_hold: |_| false,
    read,
    write: Writer::Structures(write),
};

fn starts_model(line: &str) -> bool {
    line.trim_start()
        .strip_prefix("interpretation")
        .is_some_and(|rest| rest.trim_start().starts_with('('))
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let (scanner, mut printed) = (&mut Scanner::new(source, None), Printed::new(source));
    while scanner.token()?.is_some() {
        let line = scanner.line;
        let is_named = scanner.eat("interpretation")?;
        // Between the models, comments may be headings.
        scanner.comment = is_named.then_some(b'%');
        if is_named && scanner.eat("(")? {
            printed.finish(emit)?;
            emit(read_model(scanner, &printed.taken)?)?;
            scanner.comment = None;
            scanner.eat(".")?;
            continue;
        }
        scanner.comment = None;
        let text = scanner.next_line()?.unwrap_or_default();
        match text.strip_prefix('%').filter(|comment| comment.trim_start().starts_with(REMARK)) {
            Some(remark) => scanner.remark = Some((line, remark.to_owned())),
            None => printed.read(line, text.trim_end(), scanner, emit)?,
        }
    }
    printed.finish(emit)
}

fn read_model(scanner: &mut Scanner, taken: &Taken) -> Result<Structure> {
    let source = scanner.source;
    let mut model = Interpretation::new(scanner.line, scanner.number()?);
    let remark = scanner.remark.take();
    model.names = remark.map(|(line, remark)| Names::parse(&remark, line, &source)).transpose()?;
    scanner.expect(",")?;
    scanner.expect("[")?;
    let mut depth = 1usize;
    scanner.take_while(|byte| {
        depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
        depth > 0
    })?;
    scanner.expect("]")?;
    scanner.expect(",")?;
    scanner.list(|scanner| read_symbol(scanner, &mut model))?;
    scanner.expect(")")?;
    model.into_structure(taken, &source)
}

fn read_symbol(scanner: &mut Scanner, model: &mut Interpretation) -> Result<()> {
    let (source, line) = (scanner.source, scanner.line);
    let kind = scanner.take_while(|byte| byte.is_ascii_alphabetic())?;
    scanner.expect("(")?;
    let name = match scanner.token()? {
        Some(b'"') => scanner.string()?,
        _ => scanner.take_while(|byte| !b"(),[] \t\n".contains(&byte))?,
    };
    let mut arity = 0;
    if scanner.eat("(")? {
        scanner.items(")", |scanner| {
            arity += 1;
            scanner.expect("_")
        })?;
    }
    scanner.expect(",")?;
    scanner.expect("[")?;
    let len = limits::table_len(model.size, arity).map_err(|error| source.locate(line, error))?;
    let mut entries = Vec::new();
    nested::make_room(scanner, &mut entries, len)?;
    if nested::read_row(scanner, &mut entries, len)? < len {
        let (name, found) = (excerpt(&name), counted(entries.len(), "entry"));
        return Err(source.error(line, format!("the table of {name} has {found}, and needs {len}")));
    }
    scanner.expect(")")?;
    let shape = Shape { rank: arity, side: model.size, line };
    model.add(&kind, &name, Table { shape, entries }, &source)
}

fn write(out: &mut Output, supply: StructureSupply) -> Result<()> {
    let mut number = 0;
    supply(&mut |structure| {
        let Model { size, tables, remark } = Model::of(&structure, out.context)?;
        if let Some(remark) = remark {
            writeln!(out, "% {remark}")?;
        }
        number += 1;
        write!(out, "interpretation({size}, [number = {number}], [")?;
        for (index, saving::Table { kind, symbol, arity, entries }) in tables.iter().enumerate() {
            let places = vec!["_"; *arity].join(",");
            let places = if places.is_empty() { places } else { format!("({places})") };
            write!(out, "{}\n    {kind}({symbol}{places}, [", if index > 0 { "," } else { "" })?;
            for (index, row) in entries.chunks(size).enumerate() {
                out.text(if index > 0 { "," } else { "" })?;
                out.text(if *arity > 1 { "\n        " } else { "" })?;
                out.numbers(row, 0)?;
            }
            out.text("])")?;
        }
        out.text("]).\n")
    })
}
