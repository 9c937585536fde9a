//! Congrua's own JSON, which holds any structure. The entries of tables and tuples are positions in
//! `elements`, counted from 0.
//!
//! ```json
//! {"format": "congrua", "version": 1, "algebras": [
//!   {"elements": ["e", "a"], "operations": [{"name": "*", "arity": 2, "table": [[0,1],[1,0]]}]}
//! ]}
//! ```
//!
//! Version 2 is written only for structures with relations. Beside its operations, each may then have
//! `"relations": [{"name": "<=", "arity": 2, "tuples": [[0,0],[0,1],[1,1]]}]`.

use itertools::Itertools;

use super::format::{Emit, Format, StructureSupply, Writer};
use super::gap;
use super::input::{Source, excerpt};
use super::mace4::portable;
use super::names::to_json;
use super::nested::{self, Table};
use super::output::Output;
use super::scanner::Scanner;
use crate::algebra::{Algebra, Element, Label, Labels};
use crate::error::Result;
use crate::limits;
use crate::relation::{Relation, Structure};

pub(super) const FORMAT: Format = Format {
    name: "json",
    extensions: &["json"],
    recognises: |head| {
        head.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
    },
    may_hold: |_| false,
    read,
    write: Writer::Structures(write),
};

const VERSION: usize = 2;

fn read(source: Source, emit: Emit) -> Result<()> {
    let scanner = &mut Scanner::new(source, None);
    if scanner.token()? == Some(b'[') {
        // Other programs' JSON: Mace4's models, or tables as bare lists.
        let is_portable = (portable::FORMAT.recognises)(&scanner.head()?);
        return if is_portable {
            (portable::FORMAT.read)(source, emit)
        } else {
            gap::read_lists(source, None, emit)
        };
    }
    read_object(scanner, &["format", "version", "algebras"], |scanner, key| match key {
        "format" if scanner.string()? == "congrua" => Ok(()),
        "format" => Err(scanner.error("the format is not \"congrua\"")),
        "version" => match scanner.number()? {
            1..=VERSION => Ok(()),
            version => Err(scanner
                .error(format!(
                    "this file has version {version}, and the last that is known is {VERSION}"
                ))
                .with_hint("a later Congrua may read it")),
        },
        _ => scanner.list(|scanner| emit(read_structure(scanner)?)),
    })?;
    scanner.expect_end()
}

fn read_structure(scanner: &mut Scanner) -> Result<Structure> {
    let (source, line) = (scanner.source, scanner.line);
    let (mut labels, mut tables, mut lists) = (Vec::new(), Vec::new(), Vec::new());
    read_object(scanner, &["elements", "operations", OPTIONAL], |scanner, key| {
        scanner.list(|scanner| {
            if key == "operations" {
                tables.push(read_operation(scanner)?);
            } else if key == OPTIONAL {
                lists.push(Tuples::read(scanner)?);
            } else if labels.len() < limits::ELEMENTS {
                labels.push(read_label(scanner)?);
            } else {
                return Err(source.locate(
                    line,
                    limits::too_many_elements(format_args!("over {}", labels.len())),
                ));
            }
            Ok(())
        })
    })?;
    let labels = Labels::new(labels).map_err(|error| source.locate(line, error))?;
    let operations = tables
        .into_iter()
        .map(|(name, table)| table.into_operation(name.into(), labels.len(), 0, &source));
    let operations = operations.collect::<Result<_>>()?;
    let relations = lists.into_iter().map(|list| list.into_relation(labels.len(), &source));
    let relations = relations.collect::<Result<_>>()?;
    Algebra::new(labels, operations)
        .and_then(|algebra| Structure::new(algebra, relations))
        .map_err(|error| source.locate(line, error))
}

/// A relation as the file has it.
#[derive(Default)]
struct Tuples {
    name: String,
    arity: usize,
    line: usize,
    tuples: Vec<Vec<Element>>,
}

impl Tuples {
    fn read(scanner: &mut Scanner) -> Result<Self> {
        let mut this = Self { line: scanner.line, ..Self::default() };
        read_object(scanner, &["name", "arity", "tuples"], |scanner, key| match key {
            "name" => scanner.string().map(|name| this.name = name),
            "arity" => scanner.number().map(|arity| this.arity = arity),
            _ => scanner.list(|scanner| {
                let mut tuple = Vec::new();
                scanner.expect("[")?;
                nested::read_row(scanner, &mut tuple, limits::ARITY)?;
                this.tuples.push(tuple);
                Ok(())
            }),
        })?;
        Ok(this)
    }

    fn into_relation(self, size: usize, source: &Source) -> Result<Relation> {
        Relation::from_tuples(self.name, self.arity, size, self.tuples, source.context)
            .map_err(|error| source.locate(self.line, error))
    }
}

fn read_label(scanner: &mut Scanner) -> Result<Label> {
    if scanner.token()? == Some(b'"') {
        return scanner.string().map(Label::from);
    }
    let digits = scanner.take_while(|byte| byte.is_ascii_digit() || byte == b'-')?;
    digits
        .parse()
        .map(Label::Integer)
        .map_err(|_| scanner.error("an element must be a string or a 64-bit integer"))
}

fn read_operation(scanner: &mut Scanner) -> Result<(String, Table)> {
    let (mut name, mut arity, mut table) = (String::new(), 0, None);
    read_object(scanner, &["name", "arity", "table"], |scanner, key| {
        match key {
            "name" => name = scanner.string()?,
            "arity" => arity = scanner.number()?,
            _ => table = Some(Table::read(scanner)?),
        }
        Ok(())
    })?;
    let table = table.filter(|table| table.shape.rank == arity);
    let fault = || {
        scanner.error(format!(
            "the table of {} is not nested as deep as its arity, {arity}",
            excerpt(&name)
        ))
    };
    Ok((name.clone(), table.ok_or_else(fault)?))
}

/// The one key that may be left out.
const OPTIONAL: &str = "relations";

/// Reads an object that has each of the keys once, in any order, and no other.
fn read_object(
    scanner: &mut Scanner,
    keys: &[&str],
    mut value: impl FnMut(&mut Scanner, &str) -> Result<()>,
) -> Result<()> {
    scanner.expect("{")?;
    let (line, mut missing) = (scanner.line, keys.to_vec());
    scanner.items("}", |scanner| {
        let key = scanner.string()?;
        let Some(index) = missing.iter().position(|wanted| *wanted == key) else {
            let key = excerpt(&key);
            let error = scanner.error(if missing.contains(&"format") {
                format!("the format of this JSON is unknown, since it has the key \"{key}\"")
            } else {
                format!("the key \"{key}\" does not belong here")
            });
            return Err(error.with_hint(format!("the keys are {}, once each", keys.join(", "))));
        };
        missing.remove(index);
        scanner.expect(":")?;
        value(scanner, &key)
    })?;
    missing.iter().find(|&&key| key != OPTIONAL).map_or(Ok(()), |key| {
        Err(scanner.source.error(line, format!("this object has no \"{key}\"")))
    })
}

fn write(out: &mut Output, supply: StructureSupply) -> Result<()> {
    let version = if out.has_relations { VERSION } else { 1 };
    write!(out, "{{\"format\": \"congrua\", \"version\": {version}, \"algebras\": [")?;
    // One algebra is laid out to be read, and many to take a line each.
    let (operation_indent, row_indent) = if out.single { ("\n    ", "\n      ") } else { ("", "") };
    let mut joint = "";
    supply(&mut |structure| {
        let algebra = structure.algebra();
        let elements = algebra.labels().iter().map(|label| to_json(&label)).join(", ");
        write!(
            out,
            "{}\n  {{\"elements\": [{elements}], \"operations\": [",
            std::mem::replace(&mut joint, ",")
        )?;
        for (index, f) in algebra.operations().iter().enumerate() {
            let (joint, name, arity) =
                (if index > 0 { "," } else { "" }, to_json(&f.name().into()), f.arity());
            write!(
                out,
                "{joint}{operation_indent}{{\"name\": {name}, \"arity\": {arity}, \"table\": "
            )?;
            nested::write_table(out, f, 0, row_indent)?;
            out.text("}")?;
        }
        for (index, relation) in structure.relations().iter().enumerate() {
            let joint = if index > 0 { "," } else { "], \"relations\": [" };
            let (name, arity) = (to_json(&relation.name().into()), relation.arity());
            write!(
                out,
                "{joint}{operation_indent}{{\"name\": {name}, \"arity\": {arity}, \"tuples\": ["
            )?;
            for (index, tuple) in relation.tuples().enumerate() {
                out.text(if index > 0 { ",[" } else { "[" })?;
                out.numbers(&tuple, 0)?;
                out.text("]")?;
            }
            out.text("]}")?;
        }
        out.text("]}")
    })?;
    out.text("\n]}\n")
}
