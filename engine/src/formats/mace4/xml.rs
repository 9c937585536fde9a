//! What `interpformat xml` writes. Each value is checked to stand at the arguments that it names.
//!
//! ```xml
//! <interps><interp size="2">
//!   <op1 type="function"><sym>'</sym><head><i>0</i><i>1</i></head><row><v>1</v><v>0</v></row></op1>
//! </interp></interps>
//! ```

use super::interpretation::Interpretation;
use super::skolem::Taken;
use crate::algebra::{Element, next_tuple};
use crate::error::Result;
use crate::formats::format::{Emit, Format, Writer};
use crate::formats::input::{Source, counted, excerpt};
use crate::formats::nested::{Shape, Table};
use crate::formats::xml::{self, At};
use crate::limits;
use crate::relation::Structure;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "mace4-xml",
    extensions: &[],
    recognises: |head| {
        head.trim_start().starts_with('<')
            && (head.contains("<interps") || head.contains("<interp "))
    },
    may_hold: |_| false,
    read,
    write: Writer::None,
};

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut taken = Taken::default();
    let visit = |at: At| {
        if at.name() == "input" {
            taken.add_input(at.text());
            return Ok(());
        }
        let algebra = model(at, &taken)?;
        at.leave_out_unread(&[]);
        emit(algebra)
    };
    match xml::for_each_tree(source, |name| name == "interp" || name == "input", visit)? {
        Some(root) if root.starts_with("interp") => Ok(()),
        _ => Err(source.error(source.first_line, "Mace4's XML starts with <interps>")),
    }
}

fn model(at: At, taken: &Taken) -> Result<Structure> {
    let size = at.parse(at.attribute("size")?)?;
    at.locate(limits::check_size(size))?;
    let mut model = Interpretation::new(at.line(), size);
    for symbol in at.all_children() {
        let arity = match symbol.name() {
            "op0" => 0,
            "op1" => 1,
            "op2" => 2,
            "opn" => symbol.parse(symbol.attribute("arity")?)?,
            _ => continue,
        };
        let name = symbol.child("sym")?.text();
        let len = symbol.locate(limits::table_len(size, arity))?;
        let entries = entries(symbol, size, arity)?;
        if entries.len() != len {
            let (name, found) = (excerpt(name), counted(entries.len(), "entry"));
            return Err(symbol.error(format!("the table of {name} has {found}, and needs {len}")));
        }
        let table =
            Table { shape: Shape { rank: arity, side: size, line: symbol.line() }, entries };
        model.add(symbol.attribute("type")?, name, table, at.source)?;
    }
    model.into_structure(taken, at.source)
}

fn entries(symbol: At, size: usize, arity: usize) -> Result<Vec<Element>> {
    let mut entries = Vec::new();
    // A relation has the values 0 and 1 even on one element.
    let values = |at: At, entries: &mut Vec<Element>| {
        at.children("v").map(|value| value.elements(size.max(2), entries)).sum::<Result<usize>>()
    };
    let check_arguments = |at: At, wanted: &[Element]| {
        let mut found = Vec::new();
        at.children("i").try_for_each(|index| index.elements(size, &mut found).map(drop))?;
        if found == wanted { Ok(()) } else { Err(at.error("these arguments are out of order")) }
    };
    for head in symbol.children("head") {
        check_arguments(head, &(0..size as Element).collect::<Vec<_>>())?;
    }
    values(symbol, &mut entries)?;
    let mut arguments = vec![0; arity.saturating_sub(1)];
    for row in symbol.children("row") {
        check_arguments(row, &arguments)?;
        let found = values(row, &mut entries)?;
        if found != size {
            return Err(
                row.error(format!("this row has {}, and needs {size}", counted(found, "entry")))
            );
        }
        next_tuple(&mut arguments, size);
    }
    let mut arguments = vec![0; arity];
    for pair in symbol.children("tupval") {
        check_arguments(pair.child("tup")?, &arguments)?;
        if values(pair, &mut entries)? != 1 {
            return Err(pair.error("these arguments need one value"));
        }
        next_tuple(&mut arguments, size);
    }
    Ok(entries)
}
