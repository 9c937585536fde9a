//! Algebras from rows of cells.
//!
//! Besides Cayley tables, a row may be `elements: a b`, a unary operation `neg: b a` or a constant
//! `e = a`, as in a cell of the notebook. Named tables on the same elements are operations of one
//! algebra. A row that has little in common with the tables around it is a title or a note.

use rustc_hash::FxHashSet;

use super::cayley::{self, Cayley};
use super::rows::{NextRow, Rows, Word};
use crate::algebra::{Algebra, Element, Label, Labels, Operation};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::format::Emit;
use crate::formats::input::{Source, counted};

/// What heads the row that lists the elements.
pub(super) const ELEMENTS: &str = "elements:";

/// Reads a file that is one run of rows.
pub(super) fn read(source: Source, next: NextRow, emit: Emit) -> Result<()> {
    let mut assembler = Assembler::default();
    assembler.read(source, next, emit)?;
    assembler.finish(source, emit)
}

#[derive(Default)]
pub(super) struct Assembler {
    current: Option<Draft>,
    base: Option<i64>,
    has_notes: bool,
}

struct Draft {
    labels: Labels,
    operations: Vec<Operation>,
    symbols: FxHashSet<(String, usize)>,
    /// Whether a row `elements:` opened it.
    is_declared: bool,
    /// Whether more operations may join. A bare table stands alone.
    is_open: bool,
}

/// A unary operation or a constant, which takes one row.
struct Line {
    name: String,
    arity: usize,
    table: Vec<Element>,
}

impl Draft {
    fn new(labels: Labels, is_declared: bool, is_open: bool) -> Self {
        Self { labels, operations: Vec::new(), symbols: FxHashSet::default(), is_declared, is_open }
    }

    fn add(&mut self, name: &str, arity: usize, table: Vec<Element>) -> Result<()> {
        if !self.symbols.insert((name.to_owned(), arity)) {
            return Err(Error::invalid(format!("two operations are named {name}")));
        }
        self.operations.push(Operation::new(name, arity, self.labels.len(), table)?);
        Ok(())
    }
}

impl Assembler {
    /// Reads one run of rows, such as a sheet. Its last algebra may go on in the next.
    pub fn read(&mut self, source: Source, next: NextRow, emit: Emit) -> Result<()> {
        let mut next = |cell: &mut dyn FnMut(&str)| next(cell);
        let rows = &mut Rows::new(source, &mut next);
        while rows.look(0)?.is_some() {
            source.context.check()?;
            let height = self.step(rows, emit)?;
            rows.pass(height);
        }
        Ok(())
    }

    pub fn finish(mut self, source: Source, emit: Emit) -> Result<()> {
        if self.current.is_none() && self.has_notes {
            let error = Error::invalid(format!("there is no Cayley table in {}", source.name));
            return Err(error
                .with_hint("if it is there, name what parts its cells, as in separator: \":\""));
        }
        self.close(emit)
    }

    fn close(&mut self, emit: Emit) -> Result<()> {
        self.current
            .take()
            .map_or(Ok(()), |draft| emit(Algebra::new(draft.labels, draft.operations)?))
    }

    /// Takes in what starts at the current row, and returns the number of its rows.
    fn step(&mut self, rows: &mut Rows, emit: Emit) -> Result<usize> {
        let is_alone = self.current.is_none() && rows.look(1)?.is_none();
        let is_digit = matches!(rows.integer(rows.ahead[0].cells[0]), Some(0 | 1));
        if rows.width(0)? == 1 && !(is_alone && is_digit) && !is_unnamed_singleton(rows)? {
            self.has_notes = true;
            return Ok(1);
        }
        let row = &rows.ahead[0];
        if rows.label(row.cells[0]).to_string().eq_ignore_ascii_case(ELEMENTS) {
            let labels = Labels::new(row.cells[1..].iter().map(|&word| rows.label(word).clone()));
            let labels = labels.map_err(|error| rows.source.locate(row.line, error))?;
            self.close(emit)?;
            self.current = Some(Draft::new(labels, true, true));
            return Ok(1);
        }
        let line = match self.line(rows) {
            Ok(Some(line)) if !self.is_above_element(rows)? => return self.add_line(line, rows),
            line => line,
        };
        let declared = self.current.as_ref().filter(|draft| draft.is_declared);
        let fault = match cayley::find(rows, declared.map(|draft| &draft.labels), &mut self.base) {
            Ok(table) => return self.add_table(table, rows, emit),
            Err(fault) if fault.kind() == ErrorKind::Invalid => fault,
            Err(error) => return Err(error),
        };
        if let Some(line) = line? {
            return self.add_line(line, rows);
        }
        self.check_note(rows, fault)?;
        self.has_notes = true;
        Ok(1)
    }

    /// Whether an element leads the next row, as it does under a header.
    fn is_above_element(&self, rows: &mut Rows) -> Result<bool> {
        let head = rows.look(1)?.map(|row| row.cells[0]);
        let draft_and_head = self.current.as_ref().zip(head);
        Ok(draft_and_head
            .and_then(|(draft, head)| draft.labels.position(rows.label(head)))
            .is_some())
    }

    fn add_table(&mut self, cayley: Cayley, rows: &Rows, emit: Emit) -> Result<usize> {
        let Cayley { name, labels, mut table, height, is_headed } = cayley;
        let joins = |draft: &Draft| {
            let is_new = name.clone().is_some_and(|name| !draft.symbols.contains(&(name, 2)));
            draft.is_open
                && (is_new || draft.operations.is_empty())
                && cayley::same_set(&draft.labels, &labels)
        };
        if !self.current.as_ref().is_some_and(joins) {
            // A title such as "elements: 4" has declared nothing.
            self.current.take_if(|draft| draft.operations.is_empty());
            self.close(emit)?;
        }
        let draft =
            self.current.get_or_insert_with(|| Draft::new(labels.clone(), false, is_headed));
        if draft.labels != labels {
            let position: Vec<Element> =
                labels.iter().filter_map(|x| draft.labels.position(&x)).collect();
            let size = labels.len();
            rows.source.context.reserve::<Element>(table.len(), "the table")?;
            for (index, value) in table.clone().into_iter().enumerate() {
                let (x, y) = (position[index / size], position[index % size]);
                table[usize::from(x) * size + usize::from(y)] = position[usize::from(value)];
            }
        }
        draft.add(&name.unwrap_or_else(|| Operation::default_name(2, 0)), 2, table)?;
        Ok(height)
    }

    fn add_line(&mut self, Line { name, arity, table }: Line, rows: &Rows) -> Result<usize> {
        let added = self.current.as_mut().map_or(Ok(()), |draft| draft.add(&name, arity, table));
        added.map(|()| 1).map_err(|error| rows.source.locate(rows.ahead[0].line, error))
    }

    /// The row as an operation of the current algebra, if it looks like one.
    fn line(&self, rows: &Rows) -> Result<Option<Line>> {
        let (source, row) = (rows.source, &rows.ahead[0]);
        let (head, values) = (rows.label(row.cells[0]).to_string(), &row.cells[1..]);
        let Some(draft) = self.current.as_ref().filter(|draft| draft.is_open) else {
            return Ok(None);
        };
        let (name, arity, values) = match (head.strip_suffix(':'), head.strip_suffix('='), values) {
            (_, _, [sign, _])
                if *rows.label(*sign) == Label::from("=")
                    && draft.labels.position(&"=".into()).is_none() =>
            {
                (head.as_str(), 0, &values[1..])
            }
            (Some(name), _, _) => (name, 1, values),
            (_, Some(name), [_]) => (name.trim_end(), 0, values),
            _ => return Ok(None),
        };
        let position = |&word: &Word| draft.labels.position(rows.label(word));
        let (known, size) =
            (values.iter().filter_map(position).collect::<Vec<_>>(), draft.labels.len());
        let is_whole = values.len() == size.pow(arity);
        if 2 * known.len() < values.len() || (values.len() == 1 && !is_whole) {
            return Ok(None);
        }
        if let Some(&word) = values.iter().find(|word| position(word).is_none()) {
            let elements = cayley::listing(&draft.labels);
            return Err(source.error(
                row.line,
                format!("{} is not one of the elements {elements}", rows.quote(word)),
            ));
        } else if !is_whole {
            let (found, size) = (counted(values.len(), "value"), counted(size, "element"));
            return Err(source.error(row.line, format!("{name} has {found} for {size}")));
        }
        Ok(Some(Line { name: name.to_owned(), arity: arity as usize, table: known }))
    }

    /// Fails if the row looks like part of a table, since to pass over it could change the algebra.
    fn check_note(&self, rows: &mut Rows, fault: Error) -> Result<()> {
        let (width, next_width) = (rows.width(0)?, rows.width(1)?);
        rows.look(width.min(64))?;
        let cells = &rows.ahead[0].cells;
        let is_mostly = |test: &dyn Fn(Word) -> bool| {
            2 * cells.iter().filter(|&&word| test(word)).count() > width
        };
        let is_numeric = cells.iter().all(|&word| rows.integer(word).is_some());
        if let Some(Draft { labels, .. }) = &self.current {
            let is_element = |word| labels.position(rows.label(word)).is_some();
            let is_like_table = is_mostly(&is_element) && width.abs_diff(labels.len()) <= 1;
            // A table that has lost a column may still be closed without that element.
            let lacks_column = width == labels.len() + 1
                && !rows.ahead[0].apart
                && cells[1..].iter().all(|&word| is_element(word) || word == cells[0]);
            if lacks_column || (is_like_table && next_width == 0) {
                let message = "this row is left over after a whole table";
                return Err(rows.source.error(rows.ahead[0].line, message));
            } else if is_like_table {
                return Err(fault);
            }
        }
        let below = rows.ahead.iter().skip(1).take(width.min(64));
        let below: FxHashSet<Word> = below.flat_map(|row| row.cells.iter().copied()).collect();
        let corner = rows.label(cells[0]).to_string();
        let is_sign = corner.chars().count() == 1 && !corner.starts_with(char::is_alphanumeric);
        let is_like_next = is_mostly(&|word| below.contains(&word))
            || (is_sign && cells[1..].iter().any(|word| below.contains(word)))
            // A large table need not repeat its elements in the rows that were looked at.
            || width > 64;
        let is_in_table = is_numeric || (is_like_next && width.abs_diff(next_width) <= 1);
        if is_in_table { Err(fault) } else { Ok(()) }
    }
}

/// Whether the rows are `x` and `x x`, the one-element table with an empty corner.
fn is_unnamed_singleton(rows: &mut Rows) -> Result<bool> {
    let only = rows.ahead[0].cells[0];
    Ok(rows.look(1)?.is_some_and(|row| row.cells == [only, only]) && rows.look(2)?.is_none())
}
