//! Algebras from rows of cells.
//!
//! Besides Cayley tables, a row may be `elements: a b`, a unary operation `neg: b a` or a constant
//! `e = a`, as in a cell of the notebook. Named tables on the same elements are operations of one
//! algebra. A row that has little in common with the tables around it is left over.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cayley::{self, Cayley};
use super::leftover::Leftovers;
use super::rows::{NextRow, Rows, Spacing, Word};
use crate::algebra::{Algebra, Element, Label, Labels, Operation};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::format::Emit;
use crate::formats::input::{Source, counted};

/// What heads the row that lists the elements.
pub(super) const ELEMENTS: &str = "elements:";

/// Reads a file that is one run of rows.
pub(in crate::formats) fn read(
    source: Source,
    spacing: Spacing,
    next: NextRow,
    emit: Emit,
) -> Result<()> {
    let mut assembler = Assembler::default();
    assembler.read(source, spacing, next, emit)?;
    assembler.close(emit)
}

#[derive(Default)]
pub(super) struct Assembler {
    current: Option<Draft>,
    base: Option<i64>,
    leftovers: Leftovers,
}

struct Draft {
    labels: Labels,
    operations: Vec<Operation>,
    symbols: FxHashSet<(String, usize)>,
    /// The line of the row `elements:`, if one opened it.
    declaration: Option<usize>,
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
    fn new(labels: Labels, declaration: Option<usize>, is_open: bool) -> Self {
        Self { labels, operations: Vec::new(), symbols: FxHashSet::default(), declaration, is_open }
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
    pub fn read(
        &mut self,
        source: Source,
        spacing: Spacing,
        next: NextRow,
        emit: Emit,
    ) -> Result<()> {
        let mut next = |cell: &mut dyn FnMut(&str)| next(cell);
        let rows = &mut Rows::new(source, spacing, &mut next);
        while rows.look(0)?.is_some() {
            source.context.check()?;
            let height = self.step(rows, emit)?;
            rows.pass(height);
        }
        self.leftovers.settle(source, None);
        Ok(())
    }

    /// Hands on the algebra that is being read.
    pub fn close(&mut self, emit: Emit) -> Result<()> {
        self.current
            .take()
            .map_or(Ok(()), |draft| emit(Algebra::new(draft.labels, draft.operations)?.into()))
    }

    /// Takes in what starts at the current row, and returns the number of its rows.
    fn step(&mut self, rows: &mut Rows, emit: Emit) -> Result<usize> {
        if rows.width(0)? == 1 && !self.is_singleton(rows)? {
            return self.pass(rows);
        }
        let row = &rows.ahead[0];
        if rows.label(row.cells[0]).to_string().eq_ignore_ascii_case(ELEMENTS) {
            let labels = Labels::new(row.cells[1..].iter().map(|&word| rows.label(word).clone()));
            let labels = labels.map_err(|error| rows.source.locate(row.line, error))?;
            self.close(emit)?;
            self.leftovers.settle(rows.source, Some(labels.len()));
            self.current = Some(Draft::new(labels, Some(row.line), true));
            return Ok(1);
        }
        let line = match self.line(rows) {
            Ok(Some(line)) if !self.is_above_element(rows)? => return self.add_line(line, rows),
            line => line,
        };
        let declared = self.current.as_ref().filter(|draft| draft.declaration.is_some());
        let fault = match cayley::find(rows, declared.map(|draft| &draft.labels), &mut self.base) {
            Ok(table) => return self.add_table(table, rows, emit),
            Err(fault) if fault.kind() == ErrorKind::Invalid => fault,
            Err(error) => return Err(error),
        };
        if let Some(line) = line? {
            return self.add_line(line, rows);
        }
        self.check_note(rows, fault)?;
        self.pass(rows)
    }

    fn pass(&mut self, rows: &mut Rows) -> Result<usize> {
        self.leftovers.pass(rows, self.current.as_ref().map(|draft| &draft.labels)).map(|()| 1)
    }

    /// Whether a row of one cell starts the table of one element that ends the file: a lone `0` or
    /// `1`, or `x` above `x x`. The end of a column of numbers is no such table.
    fn is_singleton(&mut self, rows: &mut Rows) -> Result<bool> {
        let only = rows.ahead[0].cells[0];
        Ok(match rows.look(1)?.map(|row| row.cells == [only, only]) {
            Some(is_repeated) => is_repeated && rows.look(2)?.is_none(),
            None => {
                let is_alone = self.current.is_none() && !rows.source.report.has_omissions();
                is_alone && self.leftovers.allow(1) && matches!(rows.integer(only), Some(0 | 1))
            }
        })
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
        let Cayley { name, labels, mut table, height, is_headed, uneven } = cayley;
        self.leftovers.settle(rows.source, Some(labels.len()));
        if let Some(line) = uneven {
            rows.source.note(line, "check that no entry is missing", || {
                "this row is not in line with the others, and its empty cells are passed".into()
            });
        }
        let joins = |draft: &Draft| {
            let is_new = name.clone().is_some_and(|name| !draft.symbols.contains(&(name, 2)));
            draft.is_open
                && (is_new || draft.operations.is_empty())
                && cayley::same_set(&labels, &draft.labels)
        };
        if !self.current.as_ref().is_some_and(joins) {
            // A title such as "elements: 4" has declared nothing.
            if let Some(unused) = self.current.take_if(|draft| draft.operations.is_empty())
                && !unused.labels.iter().eq([Label::Integer(labels.len() as i64)])
            {
                let text = format!("{ELEMENTS} {}", cayley::listing(&unused.labels));
                rows.source.leave_out(unused.declaration.unwrap_or(rows.ahead[0].line), &text);
            }
            self.close(emit)?;
        }
        let draft = self.current.get_or_insert_with(|| Draft::new(labels.clone(), None, is_headed));
        if draft.labels != labels {
            let position: Vec<Element> =
                labels.iter().filter_map(|x| cayley::position(&draft.labels, &x)).collect();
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
        let position = |&word: &Word| match values.len() {
            // Another spelling of an accent is found by a search through all the labels.
            ..=256 => cayley::position(&draft.labels, rows.label(word)),
            _ => draft.labels.position(rows.label(word)),
        };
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
        // Empty columns between the values are padding only if they are between all of them.
        let steps = (2..row.cells.len()).map(|index| row.column(index) - row.column(index - 1));
        if arity == 1 && rows.spacing == Spacing::Cells && !{ steps }.all_equal() {
            source.note(row.line, "check that no value is missing", || {
                format!("the empty cells among the values of {name} are passed")
            });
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
        let is_in_table =
            is_numeric || heads_rows(rows) || (is_like_next && width.abs_diff(next_width) <= 1);
        if is_in_table { Err(fault) } else { Ok(()) }
    }
}

/// Whether the rows below are led by the cells of this one, whatever else they have lost.
fn heads_rows(rows: &Rows) -> bool {
    let header = &rows.ahead[0].cells;
    let count = (header.len() - 1).min(64);
    let below = || rows.ahead.iter().skip(1).take(count);
    let is_led = below().filter(|row| header.contains(&row.cells[0])).count() == count;
    is_led
        && below().map(|row| row.cells[0]).all_unique()
        && (count > 1 || below().any(|row| row.cells.len() == 1))
}
