//! UACalc's older `.alg` files, which have one number on each line: the size, and then for each
//! operation its arity and its values. Unlike in the XML, the first argument varies fastest.

use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::error::Result;
use crate::formats::format::{Emit, Format, Writer};
use crate::formats::input::{Source, counted};
use crate::formats::names::default_symbols;
use crate::formats::nested;
use crate::formats::scanner::Scanner;
use crate::limits;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "uacalc-alg",
    extensions: &["alg"],
    recognises: |head| {
        let is_arity = |line: &str| line.len() == 1;
        lines(head).all(is_number)
            && lines(head).nth(1).is_some_and(is_arity)
            && lines(head).count() > 2
    },
    may_hold: |_| false,
    read,
    write: Writer::None,
};

/// Whether the text starts with a size and an arity. Other programs use the extension too.
pub(in crate::formats) fn starts_as_one(head: &str) -> bool {
    lines(head).take(2).all(is_number)
}

fn lines(head: &str) -> impl Iterator<Item = &str> {
    head.lines()
        .filter_map(|line| line.split('%').next())
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

fn is_number(line: &str) -> bool {
    line.bytes().all(|byte| byte.is_ascii_digit())
}

fn read(source: Source, emit: Emit) -> Result<()> {
    let scanner = &mut Scanner::new(source, Some(b'%'));
    if scanner.token()?.is_none() {
        return Ok(());
    }
    let (line, size) = (scanner.line, scanner.number()?);
    let labels = Labels::numbered(0, size).map_err(|error| source.locate(line, error))?;
    let mut tables = Vec::new();
    while scanner.token()?.is_some() {
        let arity = scanner.number()?;
        tables.push((arity, read_values(scanner, size, arity)?));
    }
    if tables.is_empty() {
        return Err(source.error(line, "the operations that should follow this size are missing"));
    }
    if source.is_guessed {
        source.note(line, "format: \"alg\" says so", || {
            "these numbers are read as UACalc's .alg: a size, then each arity and its values".into()
        });
    }
    let symbols = default_symbols(tables.iter().map(|table| table.0));
    let operations = tables.into_iter().zip(symbols);
    let operations =
        operations.map(|((arity, table), (name, _))| Operation::new(name, arity, size, table));
    emit(Algebra::new(labels, operations.collect::<Result<_>>()?)?.opposite(source.context)?.into())
}

fn read_values(scanner: &mut Scanner, size: usize, arity: usize) -> Result<Vec<Element>> {
    let (source, start) = (scanner.source, scanner.line);
    let len = limits::table_len(size, arity).map_err(|error| source.locate(start, error))?;
    let mut values = Vec::new();
    nested::make_room(scanner, &mut values, len)?;
    let mut before = start;
    while values.len() < len {
        if scanner.token()?.is_none() {
            let found = counted(values.len(), "value");
            let message = format!("this operation of arity {arity} has {found}, and needs {len}");
            return Err(source.error(start, message));
        } else if scanner.line == before && arity > 1 {
            source.note(before, "UACalc itself writes one number on each line", || {
                "the first argument varies fastest here, so this is a column of the table".into()
            });
        }
        match scanner.number()? {
            value if value < size => values.push(value as Element),
            value => {
                let last = size - 1;
                return Err(
                    scanner.error(format!("{value} is not one of the elements 0 to {last}"))
                );
            }
        }
        before = scanner.line;
        scanner.eat(",")?;
    }
    Ok(values)
}
