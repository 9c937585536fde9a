//! Tables as nested lists of numbers, which GAP, JSON and Mace4 share.
//!
//! Rows of plain numbers, nearly all of any large file, are read a machine word at a time with no
//! branch on the number of digits. Anything else in a row falls back on the scanner.

use std::sync::Arc;

use super::input::{Source, counted};
use super::output::Output;
use super::scanner::Scanner;
use crate::algebra::{Element, Operation};
use crate::error::{Error, Result};
use crate::limits;
use crate::relation::Relation;
use crate::signature::Symbol;

/// Lists nested `rank` deep, all of the length `side`. A lone number has rank and side 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub rank: usize,
    pub side: usize,
    pub line: usize,
}

/// The table of an operation, with its entries as the file numbers them.
pub(super) struct Table {
    pub shape: Shape,
    pub entries: Vec<Element>,
}

impl Table {
    pub fn read(scanner: &mut Scanner) -> Result<Self> {
        let mut entries = Vec::new();
        Ok(Self { shape: read_cube(scanner, &mut entries)?, entries })
    }

    /// The relation on `size` elements that holds where the entry is 1.
    pub fn into_relation(self, name: Arc<str>, size: usize, source: &Source) -> Result<Relation> {
        let Self { shape: Shape { rank, side, line }, entries } = self;
        if (rank > 0 && side != size) || limits::table_len(size, rank) != Ok(entries.len()) {
            let side = counted(side, "element");
            return Err(
                source.error(line, format!("this table is on {side}, and the model has {size}"))
            );
        }
        if let Some(entry) = entries.iter().find(|&&entry| entry > 1) {
            let message =
                format!("the table of a relation holds only 0 and 1, and this one holds {entry}");
            return Err(source.error(line, message));
        }
        Ok(Relation::from_table(
            Symbol::new(name, rank),
            size,
            entries.into_iter().map(|entry| entry == 1),
        ))
    }

    /// The operation on `size` elements, which the file numbers from `base`.
    pub fn into_operation(
        self,
        name: Arc<str>,
        size: usize,
        base: Element,
        source: &Source,
    ) -> Result<Operation> {
        let Self { shape: Shape { rank, side, line }, mut entries } = self;
        if rank > 0 && side != size {
            let side = counted(side, "element");
            return Err(
                source.error(line, format!("this table is on {side}, and the algebra has {size}"))
            );
        }
        limits::check_size(size).map_err(|error| source.locate(line, error))?;
        let mut largest = 0;
        for entry in &mut entries {
            *entry = entry.wrapping_sub(base);
            largest = largest.max(*entry);
        }
        if usize::from(largest) >= size {
            let index = entries.iter().position(|&entry| entry == largest).unwrap_or(0);
            let (entry, last) = (largest.wrapping_add(base), size - 1 + usize::from(base));
            let place = match rank {
                2 => format!(" in row {}, column {},", index / size + 1, index % size + 1),
                _ => String::new(),
            };
            let message = format!(
                "the table that starts here holds {entry}{place} and the elements are {base} to {last}"
            );
            return Err(source.error(line, message));
        }
        Operation::new(name, rank, size, entries).map_err(|error| source.locate(line, error))
    }
}

/// Appends the numbers of a cube of any rank to `entries`.
pub(super) fn read_cube(scanner: &mut Scanner, entries: &mut Vec<Element>) -> Result<Shape> {
    scanner.token()?;
    let (line, start) = (scanner.line, entries.len());
    let mut rank = 0;
    while rank <= limits::ARITY && scanner.eat("[")? {
        rank += 1;
    }
    if rank > limits::ARITY {
        limits::table_len(1, rank).map_err(|error| scanner.source.locate(line, error))?;
    }
    if rank == 0 {
        entries.push(read_entry(scanner)?);
        return Ok(Shape { rank, side: 0, line });
    }
    let side = read_row(scanner, entries, limits::ELEMENTS)?;
    if side == 0 {
        return Err(scanner.error("this list is empty"));
    }
    let len = limits::table_len(side, rank).map_err(|error| scanner.source.locate(line, error))?;
    make_room(scanner, entries, start + len)?;
    let shape = Shape { rank, side, line };
    (2..=rank).try_for_each(|level| read_lists(scanner, entries, shape, level, 1))?;
    Ok(shape)
}

/// Makes room for `len` entries in all, but never for more than the file could spell out.
pub(super) fn make_room(scanner: &Scanner, entries: &mut Vec<Element>, len: usize) -> Result<()> {
    let len = (len as u64).min(scanner.source.input.len / 2) as usize;
    if len > entries.capacity() {
        scanner.source.context.reserve::<Element>(len.max(2 * entries.capacity()), "the table")?;
        entries.reserve(len - entries.len());
    }
    Ok(())
}

/// Reads the rest of an open list of the rank `level`, of whose lists `count` are done.
fn read_lists(
    scanner: &mut Scanner,
    entries: &mut Vec<Element>,
    shape: Shape,
    level: usize,
    mut count: usize,
) -> Result<()> {
    loop {
        scanner.eat(",")?;
        if scanner.eat("]")? {
            break;
        }
        scanner.expect("[")?;
        count += 1;
        if count > shape.side {
            let message = format!("this row is one too many for {}", counted(shape.side, "column"));
            return Err(scanner.error(message));
        }
        if level > 2 {
            read_lists(scanner, entries, shape, level - 1, 0)?;
            continue;
        }
        let line = scanner.line;
        let found = read_row(scanner, entries, limits::ELEMENTS)?;
        if found != shape.side {
            return Err(ragged(&scanner.source, line, found, shape.side));
        }
    }
    if count < shape.side {
        let (rows, columns) = (counted(count, "row"), counted(shape.side, "column"));
        return Err(scanner.error(format!("the table that ends here has {rows} and {columns}")));
    }
    Ok(())
}

pub(super) fn ragged(source: &Source, line: usize, found: usize, wanted: usize) -> Error {
    source.error(
        line,
        format!("this row has {}, and the first has {wanted}", counted(found, "entry")),
    )
}

/// The error for entries that fit both ways of numbering `size` elements.
pub(super) fn unknown_base(source: &Source, line: usize, size: usize) -> Error {
    let message =
        format!("neither 0 nor {size} occurs, so the elements may be numbered from 0 or from 1");
    source.error(line, message).with_hint("say which with base: 0 or base: 1")
}

/// Appends the rest of an open list of up to `most` numbers, or of a range as GAP prints it, and
/// returns their count.
pub(super) fn read_row(
    scanner: &mut Scanner,
    entries: &mut Vec<Element>,
    most: usize,
) -> Result<usize> {
    let start = entries.len();
    loop {
        scanner.token()?;
        let (passed, closed) = read_plain(scanner.ahead(16)?, entries);
        scanner.advance(passed);
        if entries.len() - start > most {
            return Err(
                scanner.error(format!("this list has more than {}", counted(most, "entry")))
            );
        }
        if closed || scanner.eat("]")? {
            return Ok(entries.len() - start);
        }
        if passed > 0 {
            continue;
        }
        entries.push(read_entry(scanner)?);
        if eat_dots(scanner)? {
            read_range(scanner, entries, start)?;
            scanner.expect("]")?;
            return Ok(entries.len() - start);
        }
        scanner.eat(",")?;
    }
}

/// Reads numbers of up to four digits, each followed by `,` or `, `, or the last by `]` or ` ]`.
/// Returns the bytes passed, and whether the list is closed.
#[inline]
fn read_plain(text: &[u8], entries: &mut Vec<Element>) -> (usize, bool) {
    let mut position = 0;
    while let Some(&bytes) = text[position..].first_chunk::<8>() {
        let word = u64::from_le_bytes(bytes);
        // A digit becomes its value, and any other byte gets a bit in its upper half.
        let values = word ^ 0x3030_3030_3030_3030;
        let others = (values | values.wrapping_add(0x0606_0606_0606_0606)) & 0xf0f0_f0f0_f0f0_f0f0;
        let bits = others.trailing_zeros() & !7;
        if bits.wrapping_sub(8) > 24 {
            break;
        }
        let digits = (values as u32) << (32 - bits);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff;
        let number = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) as Element;
        let end = position + bits as usize / 8;
        match ((word >> bits) as u16).to_le_bytes() {
            [b',', b' '] => position = end + 2,
            [b',', _] => position = end + 1,
            [first @ b']', _] | [first @ b' ', b']'] => {
                entries.push(number);
                return (end + 1 + usize::from(first == b' '), true);
            }
            _ => break,
        }
        entries.push(number);
    }
    (position, false)
}

fn read_entry(scanner: &mut Scanner) -> Result<Element> {
    // A list of numpy's numbers prints each as a call, such as `np.int64(3)`.
    let is_call = scanner.token()? == Some(b'n') && scanner.eat("np.")?;
    if is_call {
        scanner.take_while(|byte| byte.is_ascii_alphanumeric())?;
        scanner.expect("(")?;
    }
    let number = scanner.number()?;
    if is_call {
        scanner.expect(")")?;
    }
    let beyond = || format!("{number} is no element, since there are at most {}", limits::ELEMENTS);
    Element::try_from(number).map_err(|_| scanner.error(beyond()))
}

/// Passes the two dots of a range.
pub(super) fn eat_dots(scanner: &mut Scanner) -> Result<bool> {
    Ok(scanner.token()? == Some(b'.') && !scanner.is_at_ellipsis()? && scanner.eat("..")?)
}

/// Completes `[first ..` or `[first, second ..`, whose numbers are those from `start`.
pub(super) fn read_range(
    scanner: &mut Scanner,
    entries: &mut Vec<Element>,
    start: usize,
) -> Result<()> {
    let last = i32::from(read_entry(scanner)?);
    let (first, step) = match entries[start..] {
        [first] => (i32::from(first), 1),
        [first, second] => (i32::from(first), i32::from(second) - i32::from(first)),
        _ => (0, 0),
    };
    if step == 0 || (last - first) % step != 0 {
        return Err(scanner.error("this range is malformed"));
    }
    // A few bytes of the file become a whole row.
    scanner.source.context.reserve::<Element>(entries.len() + limits::ELEMENTS, "the table")?;
    entries.truncate(start);
    entries.extend((0..=(last - first) / step).map(|index| (first + index * step) as Element));
    Ok(())
}

/// Writes a table with its elements numbered from `base`, and each row after `indent`.
pub(super) fn write_table(
    out: &mut Output,
    operation: &Operation,
    base: usize,
    indent: &str,
) -> Result<()> {
    write_cube(out, operation.table(), (operation.arity(), operation.size()), base, indent)
}

/// The same for any entries, as lists nested `rank` deep that each have the length `side`.
pub(super) fn write_cube(
    out: &mut Output,
    table: &[Element],
    (rank, side): (usize, usize),
    base: usize,
    indent: &str,
) -> Result<()> {
    out.text(if rank > 0 { "[" } else { "" })?;
    if rank <= 1 {
        out.numbers(table, base)?;
    } else {
        for (index, part) in table.chunks(table.len() / side).enumerate() {
            out.text(if index > 0 { "," } else { "" })?;
            out.text(indent)?;
            write_cube(out, part, (rank - 1, side), base, indent)?;
        }
    }
    out.text(if rank > 0 { "]" } else { "" })
}
