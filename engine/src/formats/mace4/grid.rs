//! The numbers of one table in Mace4's tabular, raw and TeX layouts.

use crate::algebra::Element;
use crate::error::Result;
use crate::formats::input::{Source, counted, excerpt};
use crate::formats::nested::{Shape, Table};
use crate::formats::scanner::Scanner;
use crate::limits;

pub(super) fn number(word: &str, line: usize, source: &Source) -> Result<usize> {
    word.parse().map_err(|_| {
        source.error(line, format!("expected a whole number, and found `{}`", excerpt(word)))
    })
}

pub(super) fn entry(word: &str, line: usize, source: &Source) -> Result<Element> {
    let number = number(word, line, source)?;
    Element::try_from(number).map_err(|_| source.error(line, format!("{number} is no element")))
}

/// Whether the next line lists the elements, after a bar or none.
pub(super) fn starts_with_header(scanner: &mut Scanner) -> Result<bool> {
    Ok(scanner.ahead(256)?.iter().find(|byte| !" \t|\u{a0}".as_bytes().contains(byte))
        == Some(&b'0'))
}

/// A table that starts at `line` with a row of the elements.
pub(super) struct Grid {
    pub line: usize,
    /// The number of elements, if a heading has given it.
    pub size: Option<usize>,
}

impl Grid {
    pub fn read_tabular(&self, scanner: &mut Scanner) -> Result<Table> {
        let (line, header) = self.next_row(scanner)?;
        let (rank, header) =
            header.trim().strip_prefix('|').map_or((1, &*header), |rest| (2, rest));
        let header = header.trim();
        let size = self.size.unwrap_or_else(|| match header.contains(" 910") {
            true => header.len().div_ceil(2),
            false => header.split_whitespace().count(),
        });
        self.read_body(scanner, (line, header), rank, size, '|')
    }

    /// `header` is what follows the corner.
    pub fn read_tex(&self, header: &str, scanner: &mut Scanner) -> Result<Table> {
        scanner.eat("\\hline")?;
        let rank = if scanner.token()? == Some(b'&') { 1 } else { 2 };
        self.read_body(scanner, (self.line, header), rank, self.size.unwrap_or(0), '&')
    }

    /// `bar` follows the element that leads a row.
    fn read_body(
        &self,
        scanner: &mut Scanner,
        (line, header): (usize, &str),
        rank: usize,
        size: usize,
        bar: char,
    ) -> Result<Table> {
        let source = scanner.source;
        limits::table_len(size, rank).map_err(|error| source.locate(line, error))?;
        if !parse_row(header, size, line, &source)?.into_iter().map(usize::from).eq(0..size) {
            return Err(source.error(line, "the columns are not numbered from 0 in order"));
        }
        let mut entries = Vec::new();
        for x in 0..if rank == 1 { 1 } else { size } {
            let (line, row) = self.next_row(scanner)?;
            let row = match row.split_once(bar) {
                _ if rank == 1 => &row,
                Some((head, rest)) if head.trim().parse() == Ok(x) => rest,
                _ => return Err(source.error(line, format!("expected the row of {x}"))),
            };
            entries.extend(parse_row(row, size, line, &source)?);
        }
        Ok(Table { shape: Shape { rank, side: size, line: self.line }, entries })
    }

    /// The next line that is neither blank nor a rule, with its number.
    fn next_row(&self, scanner: &mut Scanner) -> Result<(usize, String)> {
        loop {
            scanner.token()?;
            let line = scanner.line;
            let short = || "the file ends inside the table that starts here";
            let text =
                scanner.next_line()?.ok_or_else(|| scanner.source.error(self.line, short()))?;
            if !text.starts_with("--") {
                return Ok((line, text.replace('\u{a0}', " ")));
            }
        }
    }
}

fn parse_row(text: &str, size: usize, line: usize, source: &Source) -> Result<Vec<Element>> {
    let text = text.trim().trim_end_matches("\\\\");
    let mut words: Vec<&str> =
        text.split([' ', '\t', '&']).filter(|word| !word.is_empty()).collect();
    // `interpformat` gives each entry two places, so that those from 10 on run together.
    if words.len() < size && size > 10 && text.is_ascii() && text.len().div_ceil(2) == size {
        let ends = (0..size).map(|place| text.len() - 2 * (size - 1 - place));
        words = ends.map(|end| text[end.saturating_sub(2)..end].trim()).collect();
    }
    if words.len() != size {
        let found = counted(words.len(), "entry");
        return Err(source.error(line, format!("this row has {found}, and needs {size}")));
    }
    words.into_iter().map(|word| entry(word, line, source)).collect()
}

/// Reads rows of numbers with nothing around them.
pub(super) fn read_raw(scanner: &mut Scanner, shape: Shape) -> Result<Table> {
    let (source, Shape { rank, side, line }) = (scanner.source, shape);
    let len = limits::table_len(side, rank).map_err(|error| source.locate(line, error))?;
    let (grid, mut entries) = (Grid { line, size: Some(side) }, Vec::new());
    while entries.len() < len {
        let (line, row) = grid.next_row(scanner)?;
        entries.extend(parse_row(&row, side.min(len), line, &source)?);
    }
    Ok(Table { shape, entries })
}

/// A table of three arguments or more as one list, whose length shows how many.
pub(super) fn parse_flat(list: &str, line: usize, size: usize, source: &Source) -> Result<Table> {
    let entries = list.split(',').map(|word| entry(word.trim(), line, source));
    let entries = entries.collect::<Result<Vec<_>>>()?;
    let fits = |&rank: &usize| size.checked_pow(rank as u32) == Some(entries.len());
    let Some(rank) = (3..=limits::ARITY).find(fits) else {
        let (found, size) = (counted(entries.len(), "entry"), counted(size, "element"));
        return Err(source.error(line, format!("a table on {size} cannot have {found}")));
    };
    if size == 1 {
        source.note(line, "Mace4's standard layout gives the arity", || {
            "this operation is read as ternary, and may have more arguments".into()
        });
    }
    Ok(Table { shape: Shape { rank, side: size, line }, entries })
}
