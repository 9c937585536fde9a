//! Finding the Cayley table that starts at the current row.
//!
//! Each way to lay a table out is tried strictly. If two fit, the error names the option that
//! chooses. If none fits, the error is that of the layout which the first rows suggest.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::rows::{Rows, Word};
use super::shape;
use crate::algebra::{Element, Label, Labels};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::input::counted;
use crate::formats::nested::unknown_base;

/// A table whose first row and column start with one of these may need no header, since they are
/// the products with the identity, and so list the elements.
pub(super) const IDENTITIES: &[&str] = &["e", "E", "I", "id", "1", "a", "A"];

pub(super) struct Cayley {
    /// What stands in the corner.
    pub name: Option<String>,
    pub labels: Labels,
    pub table: Vec<Element>,
    /// The number of rows that it takes up.
    pub height: usize,
    /// Whether it names its elements, rather than number them.
    pub is_headed: bool,
    /// The line of a row that was read although it is out of its columns.
    pub uneven: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// The elements head the columns and the rows, with the operation's name in the corner.
    Named,
    /// The same with an empty corner.
    Unnamed,
    ColumnHeads,
    RowHeads,
    Bare,
}

/// The table here. `declared` are the elements that a line above has listed, and `base` is where
/// the tables before were numbered from.
pub(super) fn find(
    rows: &mut Rows,
    declared: Option<&Labels>,
    base: &mut Option<i64>,
) -> Result<Cayley> {
    let options = rows.source.options;
    let given = options.elements.clone().map(Labels::new).transpose()?;
    if options.header == Some(false) || (given.is_some() && options.header.is_none()) {
        return read(rows, Layout::Bare, given.as_ref().or(declared), base);
    }
    let mut attempt = |rows: &mut Rows, layout| match read(rows, layout, declared, base) {
        Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
        outcome => outcome.map(Some),
    };
    let may_be_bare = options.header.is_none();
    if rows.width(1)? == rows.width(0)? + 1
        && let Some(table) = attempt(rows, Layout::Unnamed)?
    {
        return Ok(table);
    }
    let named = attempt(rows, Layout::Named)?;
    let corner = rows.ahead[0].cells[0];
    // With one row more, a corner that is no entry is still the name of the operation.
    let is_entry = |rows: &Rows| rows.ahead[rows.ahead[0].cells.len()].cells.contains(&corner);
    if declared.is_none()
        && has_column_heads(rows)?
        && (named.is_none() || rows.integer(corner).is_some() || is_entry(rows))
        && let Some(table) = attempt(rows, Layout::ColumnHeads)?
    {
        if may_name_the_operation(rows, table.labels.len()) {
            rows.source.note(rows.ahead[0].line, "check that no row is given twice", || {
                format!("{} is read as an element, and may name the operation", rows.quote(corner))
            });
        }
        return Ok(table);
    }
    let is_settled = !may_be_bare || (named.is_some() && declared.is_some());
    let bare = if is_settled { None } else { attempt(rows, Layout::Bare)? };
    match (named, bare) {
        (Some(_), Some(bare))
            if options.base.is_some() || rows.ahead[0].cells[1..].contains(&corner) =>
        {
            let advice = "say which with header: true or header: false";
            rows.source.note(rows.ahead[0].line, advice, || {
                "the first row and column are read as entries, and could also be a header".into()
            });
            return Ok(bare);
        }
        (Some(_), Some(_)) => {
            let message = "the first row and column may be a header, or part of the table";
            let error = rows.source.error(rows.ahead[0].line, message);
            return Err(error.with_hint("say which with header: true or header: false"));
        }
        // A number in the corner that is also an element is an entry.
        (Some(named), None)
            if is_settled
                || rows.integer(corner).is_none()
                || !rows.ahead[0].cells[1..].contains(&corner) =>
        {
            return Ok(named);
        }
        (None, Some(bare)) => return Ok(bare),
        _ => {}
    }
    if has_row_heads(rows)?
        && let Some(table) = attempt(rows, Layout::RowHeads)?
    {
        return Ok(table);
    }
    shape::hole_in_first_row(rows)?.map_or(Ok(()), Err)?;
    let layout = likely_layout(rows, may_be_bare)?;
    read(rows, layout, declared, base)
}

/// Whether exactly as many rows follow as the first has cells, and those could be elements.
fn has_column_heads(rows: &mut Rows) -> Result<bool> {
    let size = rows.width(0)?;
    if size < 2 || !are_heads(rows, &rows.ahead[0].cells) || !is_block(rows, size + 1, size)? {
        return Ok(false);
    }
    Ok(!rows.ahead[size].apart || rows.ahead[size - 1].apart)
}

/// Whether the first of these column heads is no entry, while all the others lead a row.
fn may_name_the_operation(rows: &Rows, size: usize) -> bool {
    let header = &rows.ahead[0].cells;
    let body = rows.ahead.range(1..=size);
    let leads: FxHashSet<Word> = body.clone().map(|row| row.cells[0]).collect();
    header[1..].iter().all(|head| leads.contains(head))
        && body.filter(|row| row.cells != *header).all(|row| !row.cells.contains(&header[0]))
        && rows.integer(header[0]).is_none()
}

fn has_row_heads(rows: &mut Rows) -> Result<bool> {
    let size = rows.width(0)? - 1;
    Ok(size >= 2 && is_block(rows, size, size + 1)? && are_heads(rows, &first_column(rows, size)))
}

/// Numbers in another order than their own are more likely a row of a Latin square.
fn are_heads(rows: &Rows, words: &[Word]) -> bool {
    let numbers: Option<Vec<i64>> = words.iter().map(|&word| rows.integer(word)).collect();
    numbers.is_none_or(|numbers| numbers.is_sorted())
}

/// Whether `height` rows have this width, and the next does not continue them.
fn is_block(rows: &mut Rows, height: usize, width: usize) -> Result<bool> {
    for index in 0..height {
        if rows.width(index)? != width {
            return Ok(false);
        }
    }
    let is_spaced = rows.ahead[height - 1].apart;
    Ok(rows
        .look(height)?
        .is_none_or(|next| next.cells.len() != width || (next.apart && !is_spaced)))
}

fn first_column(rows: &Rows, height: usize) -> Vec<Word> {
    rows.ahead.iter().take(height).map(|row| row.cells[0]).collect()
}

fn likely_layout(rows: &mut Rows, may_be_bare: bool) -> Result<Layout> {
    let width = rows.width(0)?;
    let below = (1..=3).map(|index| rows.width(index)).collect::<Result<Vec<_>>>()?;
    let wider = below.iter().filter(|&&found| found == width + 1).count();
    let first = &rows.ahead[0].cells;
    let is_indented = rows.ahead.get(1).is_some_and(|row| {
        row.column(0) < rows.ahead[0].column(0) && first.contains(&row.cells[0])
    });
    Ok(
        if (is_indented || wider > below.iter().filter(|&&found| found == width).count())
            && first.iter().all_unique()
        {
            Layout::Unnamed
        } else if may_be_bare && rows.integer(first[0]).is_some() {
            Layout::Bare
        } else {
            Layout::Named
        },
    )
}

fn read(
    rows: &mut Rows,
    layout: Layout,
    declared: Option<&Labels>,
    base: &mut Option<i64>,
) -> Result<Cayley> {
    let source = rows.source;
    let (line, first) = (rows.ahead[0].line, rows.ahead[0].cells.clone());
    let size = first.len() - usize::from(matches!(layout, Layout::Named | Layout::RowHeads));
    let top = usize::from(!matches!(layout, Layout::RowHeads | Layout::Bare));
    let left = usize::from(!matches!(layout, Layout::ColumnHeads | Layout::Bare));
    let uneven = shape::check(rows, size, top, left)?;
    let listed = |rows: &Rows, words: &[Word]| {
        let labels = Labels::new(words.iter().map(|&word| rows.label(word).clone()));
        labels.map_err(|error| source.locate(line, error))
    };
    let heads = match layout {
        Layout::RowHeads => Some(listed(rows, &first_column(rows, size))?),
        Layout::Bare => match declared.filter(|declared| declared.len() == size) {
            None if source.options.elements.is_some() => {
                let message = format!(
                    "this table has {}, and the option lists another number of elements",
                    counted(size, "column")
                );
                return Err(source.error(line, message));
            }
            None if starts_with_identity(rows, size) => Some(listed(rows, &first)?),
            declared => declared.cloned(),
        },
        _ => Some(listed(rows, &first[first.len() - size..])?),
    };
    let is_headed = heads.is_some();
    let labels = match heads {
        Some(labels) => labels,
        None => Labels::numbered(find_base(rows, size, base)? as i32, size)?,
    };
    let table = entries(rows, &labels, layout, top, left)?;
    let name = (layout == Layout::Named).then(|| rows.label(first[0]).to_string());
    Ok(Cayley { name, labels, table, height: top + size, is_headed, uneven })
}

fn starts_with_identity(rows: &Rows, size: usize) -> bool {
    let first = &rows.ahead[0].cells;
    let corner = rows.label(first[0]).to_string();
    let is_position =
        |&word: &Word| rows.integer(word).is_some_and(|x| (0..=size as i64).contains(&x));
    IDENTITIES.contains(&corner.as_str())
        && !first.iter().all(is_position)
        && *first == first_column(rows, size)
        // The letter a says only that the alphabet starts here.
        && (!corner.eq_ignore_ascii_case("a") || first.iter().map(|&word| rows.label(word)).is_sorted())
}

/// Where a bare table is numbered from. If 0 and the size both occur, the rarer is the slip.
fn find_base(rows: &Rows, size: usize, before: &mut Option<i64>) -> Result<i64> {
    if let Some(base) = rows.source.options.base {
        return Ok(base.into());
    }
    let mut counts = [0usize; 2];
    for row in rows.ahead.iter().take(size) {
        rows.source.context.check()?;
        for &word in &row.cells {
            let Some(number) = rows.integer(word) else {
                formula(rows, row.line, word).map_or(Ok(()), Err)?;
                let error = rows.source.error(
                    row.line,
                    format!("{} is not a number, and the table has no header", rows.quote(word)),
                );
                return Err(
                    error.with_hint("list the elements in order, as in elements: [\"a\", \"b\"]")
                );
            };
            counts[0] += usize::from(number == 0);
            counts[1] += usize::from(number == size as i64);
        }
    }
    let shown = (0..2).min_by_key(|&base| Reverse(counts[base])).filter(|_| counts != [0, 0]);
    *before = shown.map(|base| base as i64).or(*before);
    before.ok_or_else(|| unknown_base(&rows.source, rows.ahead[0].line, size))
}

fn entries(
    rows: &Rows,
    labels: &Labels,
    layout: Layout,
    top: usize,
    left: usize,
) -> Result<Vec<Element>> {
    let (source, size) = (rows.source, labels.len());
    // With a base, entries count through the elements, unless those are the very numbers.
    let counting =
        source.options.base.map(|base| Labels::numbered(base.into(), size)).transpose()?;
    let values =
        counting.filter(|numbers| !same_set(numbers, labels)).unwrap_or_else(|| labels.clone());
    let mut known: FxHashMap<Word, Option<Element>> = FxHashMap::default();
    source.context.reserve::<Element>(size * size, "the table")?;
    let (mut table, mut seen) = (vec![0; size * size], vec![false; size]);
    for (index, row) in rows.ahead.iter().skip(top).take(size).enumerate() {
        source.context.check()?;
        let stranger = |word: Word, labels: &Labels| {
            if let Some(error) = formula(rows, row.line, word) {
                return error;
            }
            let error = source.error(
                row.line,
                format!("{} is not one of the elements {}", rows.quote(word), listing(labels)),
            );
            match rows.label(word) {
                _ if layout == Layout::Named && word == rows.ahead[0].cells[0] => error.with_hint(
                    "if the table has no header, list the elements, as in elements: [\"a\", \"b\"]",
                ),
                Label::Integer(_) if layout != Layout::Bare && source.options.base.is_none() => {
                    error.with_hint(
                        "if the entries count through the elements, give base: 0 or base: 1",
                    )
                }
                _ => error,
            }
        };
        let head = row.cells[0];
        let x = match left {
            0 => index,
            _ => position(labels, rows.label(head)).ok_or_else(|| stranger(head, labels))?.into(),
        };
        if std::mem::replace(&mut seen[x], true) {
            return Err(source.error(row.line, format!("{} heads a second row", rows.quote(head))));
        }
        for (entry, &word) in table[x * size..].iter_mut().zip(&row.cells[left..]) {
            let value = *known.entry(word).or_insert_with(|| position(&values, rows.label(word)));
            *entry = value.ok_or_else(|| stranger(word, &values))?;
        }
    }
    Ok(table)
}

/// The error for an entry that is no element, if it is a spreadsheet's formula.
fn formula(rows: &Rows, line: usize, word: Word) -> Option<Error> {
    let text = rows.quote(word);
    (text.len() > 1 && text.starts_with('=')).then(|| {
        let error = rows.source.error(line, format!("{text} is a formula, and was never computed"));
        error.with_hint("open the file in a spreadsheet, and save it again")
    })
}

/// An accent may be a part of its letter in one cell, and a character of its own in another.
pub(super) fn position(labels: &Labels, label: &Label) -> Option<Element> {
    labels.position(label).or_else(|| {
        let Label::Text(text) = label else { return None };
        let is_alike = |other| matches!(other, Label::Text(other) if other.nfd().eq(text.nfd()));
        labels.iter().position(is_alike).map(|element| element as Element)
    })
}

pub(super) fn same_set(left: &Labels, right: &Labels) -> bool {
    let positions = || left.iter().map_while(|label| position(right, &label));
    left == right || (left.len() == right.len() && positions().unique().count() == left.len())
}

/// The elements, as an error lists them.
pub(super) fn listing(labels: &Labels) -> String {
    let quote = |label: Label| crate::formats::input::excerpt(&label.to_string());
    let shown = labels.iter().take(if labels.len() > 8 { 4 } else { 8 }).map(quote).join(", ");
    match labels.iter().skip(8).last() {
        Some(last) => format!("{shown}, …, {}", quote(last)),
        None => shown,
    }
}
