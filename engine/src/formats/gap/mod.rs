//! Nested lists, as GAP, Python and numpy print them. As in the CREAM package, an algebra is a list
//! of operations.
//!
//! ```text
//! file      = { surroundings ( algebra | "[" algebra, ... "]" ) } surroundings
//! algebra   = "[" operation, ... "]"
//! operation = number | "[" operation, ... "]"
//! ```
//!
//! The first item of the outer list tells one algebra from a list of them, so that the others are
//! read as a stream.

mod surroundings;
mod words;

use super::format::{Emit, Format, Supply, Writer};
use super::input::{Source, counted};
use super::names::{self, Names, default_symbols};
use super::nested::{self, Shape, Table};
use super::options::Layout;
use super::output::Output;
use super::scanner::Scanner;
use crate::algebra::{Algebra, Element, Labels};
use crate::error::{Error, Result};
use surroundings::Lead;

pub(super) const FORMAT: Format = Format {
    name: "gap",
    extensions: &["g", "gap"],
    recognises,
    may_hold: |head| {
        surroundings::may_hold_a_list(head) || surroundings::other_brackets(head).is_some()
    },
    read,
    write: Writer::Algebras(write),
};

/// With more binary tables than this and nothing else, a list that was to hold many algebras is
/// not taken for the operations of one.
const LIKELY_OPERATIONS: usize = 4;

const WHICH_LAYOUT: &str = "say which with layout: \"tables\" or layout: \"operations\"";

fn recognises(head: &str) -> bool {
    let code = head.lines().filter_map(|line| line.split('#').next());
    let code: String = code.flat_map(str::chars).filter(|c| !c.is_whitespace()).take(200).collect();
    code.split_once('[').is_some_and(|(before, after)| {
        before.ends_with(":=")
            || before == "return"
            || (before.is_empty() && after.starts_with('['))
    })
}

fn read(source: Source, emit: Emit) -> Result<()> {
    read_lists(source, Some(1), emit)
}

/// Reads nested lists that are numbered from `usual` unless they show otherwise.
pub(super) fn read_lists(source: Source, usual: Option<Element>, emit: Emit) -> Result<()> {
    let mut scanner = Scanner::new(source, Some(b'#'));
    if source.is_guessed
        && let Some(brackets) = surroundings::other_brackets(&scanner.head()?)
    {
        scanner.take_as_square(brackets);
    }
    let base = source.options.base.map(Element::from);
    let mut builder =
        Builder { source, base, usual, is_sure: true, names: None, defaults: Vec::new() };
    let mut end = None;
    while let Some(lead) = surroundings::next_list(&mut scanner, end)? {
        builder.usual = usual;
        builder.is_sure = lead.is_gap || !source.is_guessed;
        if words::are_ahead(&mut scanner)? {
            words::read(&mut scanner, emit)?;
        } else {
            read_value(&mut scanner, lead, &mut builder, emit)?;
        }
        builder.names = None;
        end = Some(scanner.line);
    }
    if end.is_none() && source.report.has_omissions() {
        let error = Error::invalid(format!("there is no nested list in {}", source.name));
        return Err(error.with_hint("GAP code is not run"));
    }
    Ok(())
}

/// Passes the items of an open list, and its end. Returns whether a comma is missing between two,
/// as it is in what numpy prints.
fn items(scanner: &mut Scanner, mut item: impl FnMut(&mut Scanner) -> Result<()>) -> Result<bool> {
    let mut lacks_comma = false;
    while !scanner.eat("]")? {
        scanner.source.context.check()?;
        item(scanner)?;
        if !scanner.eat(",")? {
            match scanner.token()? {
                Some(b']') => {}
                Some(b'[' | b'0'..=b'9') => lacks_comma = true,
                _ => return Err(scanner.unexpected("`,` or `]`")),
            }
        }
    }
    Ok(lacks_comma)
}

/// Reads one outer list.
fn read_value(scanner: &mut Scanner, lead: Lead, builder: &mut Builder, emit: Emit) -> Result<()> {
    let source = scanner.source;
    scanner.expect("[")?;
    let line = scanner.line;
    // Our comment stands just before the algebra that it names.
    let mut layout = builder.take_names(scanner)?.then_some(Layout::Operations);
    scanner.token()?;
    layout = layout.or(builder.take_names(scanner)?.then_some(Layout::Algebras));
    let stated = source.options.layout.or(layout);
    layout = stated;
    let mut tables = Vec::new();
    let lacks_comma = items(scanner, |scanner| {
        if layout == Some(Layout::Operations) || scanner.token()? != Some(b'[') {
            if *layout.get_or_insert(Layout::Operations) != Layout::Operations {
                return Err(scanner.unexpected("`[`"));
            }
            tables.push(Table::read(scanner)?);
            let is_binary = |table: &Table| table.shape.rank == 2;
            let is_long = tables.len() == LIKELY_OPERATIONS + 1 && tables.iter().all(is_binary);
            if is_long && stated.is_none() && !source.single {
                return Err(tables_or_operations(&source, line));
            }
            return Ok(());
        }
        builder.take_names(scanner)?;
        let item = Item::read(scanner)?;
        match *layout.get_or_insert_with(|| item.layout(source.single)) {
            Layout::Algebras => emit(builder.algebra(item.line, item.into_tables())?.into())?,
            Layout::Tables if item.parts.first().is_some_and(|part| part.0.rank > 0) => {
                emit(builder.algebra(item.line, vec![item.into_table(&source)?])?.into())?;
            }
            Layout::Tables | Layout::Operations => tables.push(item.into_table(&source)?),
        }
        Ok(())
    })?;
    if tables.is_empty() && layout != Some(Layout::Operations) {
        return Ok(());
    }
    let is_matrix = lead.is_table || lacks_comma;
    if is_matrix && !builder.is_sure {
        builder.usual = None;
    }
    if stated.is_none() && !tables.is_empty() && tables.iter().all(|table| table.shape.rank == 1) {
        let count = tables.len();
        let is_square = count > 1 && tables.iter().all(|table| table.shape.side == count);
        if is_matrix || (is_square && source.is_pasted) {
            layout = Some(Layout::Tables);
        } else if is_square && source.is_guessed {
            layout = Some(Layout::Tables);
            source.note(line, WHICH_LAYOUT, || {
                format!(
                    "this is read as a Cayley table, and could also be {count} unary operations"
                )
            });
        } else if is_square {
            let message = format!("this may be a Cayley table, or {count} unary operations");
            return Err(source.error(line, message).with_hint(WHICH_LAYOUT));
        }
    }
    if layout == Some(Layout::Tables) {
        let mut item = Item { line, parts: Vec::new(), entries: Vec::new() };
        for row in tables {
            item.entries.extend(row.entries);
            item.parts.push((row.shape, item.entries.len()));
        }
        tables = vec![item.into_table(&source)?];
    }
    emit(builder.algebra(line, tables)?.into())
}

fn tables_or_operations(source: &Source, line: usize) -> Error {
    let message = "each of these tables may be an algebra, or an operation of one";
    source.error(line, message).with_hint(WHICH_LAYOUT)
}

/// A list of cubes: the operations of an algebra, or the rows of an operation.
struct Item {
    line: usize,
    /// Each cube's shape, and the end of its entries.
    parts: Vec<(Shape, usize)>,
    entries: Vec<Element>,
}

impl Item {
    fn read(scanner: &mut Scanner) -> Result<Self> {
        scanner.expect("[")?;
        let mut item = Self { line: scanner.line, parts: Vec::new(), entries: Vec::new() };
        items(scanner, |scanner| {
            let shape = nested::read_cube(scanner, &mut item.entries)?;
            if shape.rank == 0 && nested::eat_dots(scanner)? {
                nested::read_range(scanner, &mut item.entries, 0)?;
                item.parts = (1..=item.entries.len()).map(|end| (shape, end)).collect();
                return Ok(());
            }
            if item.parts.is_empty() && shape.rank == 1 && scanner.source.single {
                nested::make_room(scanner, &mut item.entries, shape.side * shape.side)?;
            }
            item.parts.push((shape, item.entries.len()));
            Ok(())
        })?;
        Ok(item)
    }

    /// What a list is that starts with this item. Where it could be either, the caller's word that
    /// there is one algebra decides.
    fn layout(&self, single: bool) -> Layout {
        let rank = self.parts.first().map_or(0, |part| part.0.rank);
        let is_level = self.parts.iter().all(|part| part.0.rank == rank);
        let is_cube = self.parts.iter().all(|part| part.0.side == self.parts.len());
        let is_operation = match rank {
            0 => true,
            1 => is_cube || single,
            _ => is_cube && single,
        };
        if is_level && is_operation { Layout::Operations } else { Layout::Algebras }
    }

    fn into_table(self, source: &Source) -> Result<Table> {
        let Self { line, parts, entries } = self;
        let &(first, _) = parts.first().ok_or_else(|| source.error(line, "this list is empty"))?;
        for &(part, _) in &parts {
            if part.rank != first.rank {
                return Err(source.error(part.line, "this item is not nested as deep as the first"));
            } else if part.side != first.side {
                return Err(nested::ragged(source, part.line, part.side, first.side));
            }
        }
        if first.rank > 0 && parts.len() != first.side {
            let (rows, columns) = (counted(parts.len(), "row"), counted(first.side, "column"));
            return Err(source.error(line, format!("this table has {rows} and {columns}")));
        }
        Ok(Table { shape: Shape { rank: first.rank + 1, side: parts.len(), line }, entries })
    }

    fn into_tables(self) -> Vec<Table> {
        if let [(shape, _)] = self.parts[..] {
            return vec![Table { shape, entries: self.entries }];
        }
        let mut start = 0;
        let cut = |&(shape, end): &(Shape, usize)| {
            let entries = self.entries[std::mem::replace(&mut start, end)..end].to_vec();
            Table { shape, entries }
        };
        self.parts.iter().map(cut).collect()
    }
}

/// Makes algebras of tables, with what the file has shown so far.
struct Builder<'a> {
    source: Source<'a>,
    /// The first algebra settles it for the whole file.
    base: Option<Element>,
    usual: Option<Element>,
    /// Whether the list is known to be GAP's, so that `usual` needs no note.
    is_sure: bool,
    /// They hold until the next comment, or the end of the outer list.
    names: Option<Names>,
    /// The names that the last unnamed algebra got.
    defaults: Vec<(std::sync::Arc<str>, usize)>,
}

impl Builder<'_> {
    fn take_names(&mut self, scanner: &mut Scanner) -> Result<bool> {
        let Some((line, remark)) = scanner.remark.take() else { return Ok(false) };
        let names = self.names.insert(Names::parse(&remark, line, &self.source)?);
        if names.numbers.is_some() {
            return Err(self.source.error(line, "this comment belongs to a model for Mace4"));
        }
        Ok(true)
    }

    fn algebra(&mut self, line: usize, tables: Vec<Table>) -> Result<Algebra> {
        let source = self.source;
        let arities = || tables.iter().map(|table| table.shape.rank);
        let side = tables.iter().map(|table| table.shape.side).find(|&side| side > 0);
        let size = side.or(self.names.as_ref().map(|names| names.labels.len()));
        let size =
            size.ok_or_else(|| source.error(line, "no table here shows the number of elements"))?;
        let holds = |x| {
            tables.iter().any(|table| table.entries.iter().fold(false, |seen, &y| seen | (y == x)))
        };
        let usual = self.usual.or(self.names.as_ref().map(|_| 1));
        let base = self.base.or_else(|| holds(0).then_some(0).or(usual));
        if self.base.is_none()
            && base == Some(1)
            && !self.is_sure
            && self.names.is_none()
            && !holds(size as Element)
        {
            source.note(line, "say which with base: 0 or base: 1", || {
                format!(
                    "neither 0 nor {size} occurs, and the elements are numbered from 1, as in GAP"
                )
            });
        }
        let base = base.or_else(|| holds(size as Element).then_some(1));
        let misfits = |names: &Names| names.labels.len() != size || !names.fit(arities());
        if self.names.as_ref().is_some_and(misfits) {
            names::note_misfit(&source, line);
        }
        let base =
            *self.base.insert(base.ok_or_else(|| nested::unknown_base(&source, line, size))?);
        let labels = match &self.names {
            Some(names) if names.labels.len() == size => Ok(names.labels.clone()),
            _ => Labels::numbered(base.into(), size),
        };
        let symbols = match &self.names {
            Some(names) if names.fit(arities()) => &names.symbols,
            _ => {
                if !self.defaults.iter().map(|symbol| symbol.1).eq(arities()) {
                    self.defaults = default_symbols(arities());
                }
                &self.defaults
            }
        };
        let operations = tables.into_iter().zip(symbols);
        let operations = operations
            .map(|(table, (name, _))| table.into_operation(name.clone(), size, base, &source))
            .collect::<Result<_>>()?;
        labels
            .and_then(|labels| Algebra::new(labels, operations))
            .map_err(|error| source.locate(line, error))
    }
}

fn write(out: &mut Output, supply: Supply) -> Result<()> {
    let single = out.single;
    out.text(if single { "" } else { "algebras := [\n" })?;
    let mut previous = None;
    supply(&mut |algebra| {
        out.text(if previous.is_some() { ",\n" } else { "" })?;
        let names = Names::of(&algebra);
        if previous.as_ref() != Some(&names) {
            writeln!(out, "# {}", names.remark())?;
            previous = Some(names);
        }
        out.text(if single { "algebra := [" } else { "[" })?;
        for (index, operation) in algebra.operations().iter().enumerate() {
            out.text(if index > 0 { "," } else { "" })?;
            out.text(if single { "\n  " } else { "" })?;
            nested::write_table(out, operation, 1, if single { "\n    " } else { "" })?;
        }
        out.text(if single { "" } else { "]" })
    })?;
    out.text("\n];;\n")
}
