//! Nested lists of strings or bare words: a Cayley table, or a list of them.
//!
//! Their rows are read as those of any other table, so a header is found as it is there.

use crate::algebra::{Algebra, Operation};
use crate::error::Result;
use crate::formats::format::Emit;
use crate::formats::options::Layout;
use crate::formats::report;
use crate::formats::scanner::Scanner;
use crate::formats::tables::{self, Spacing};

/// Whether the first row of the list ahead holds a word.
pub(super) fn are_ahead(scanner: &mut Scanner) -> Result<bool> {
    let ahead = scanner.ahead(4096)?;
    let other = ahead.iter().find(|byte| !matches!(byte, b'0'..=b'9' | b'[' | b',' | b' ' | b'\n'));
    if other == Some(&b']') {
        return Ok(false);
    }
    let row = ahead.split(|&byte| byte == b']' || byte == b'#').next().unwrap_or_default();
    let row = String::from_utf8_lossy(row);
    let is_word = |token: &str| token.starts_with(char::is_alphabetic) && !token.starts_with("np.");
    Ok(row.contains(['"', '\'']) || report::tokens(&row).any(is_word))
}

/// Reads one outer list. Several tables in it are the operations of one algebra, as with numbers.
pub(super) fn read(scanner: &mut Scanner, emit: Emit) -> Result<()> {
    let (source, line) = (scanner.source, scanner.line);
    let mut depth = 0;
    while depth < 4 && scanner.eat("[")? {
        depth += 1;
    }
    let layout = source.options.layout;
    if !matches!(
        (depth, layout),
        (2, None | Some(Layout::Tables)) | (3, None | Some(Layout::Tables | Layout::Operations))
    ) {
        return Err(
            source.error(line, "a list of words can only be a Cayley table, or a list of them")
        );
    }
    let (mut tables, mut count) = (Vec::<Algebra>::new(), 0);
    let mut lists = Lists { scanner, depth, open: depth };
    tables::read(source, Spacing::Cells, &mut |cell| lists.next_row(cell), &mut |table| {
        count += 1;
        if depth == 2 || layout == Some(Layout::Tables) {
            return emit(table);
        }
        let is_alike = tables.first().is_none_or(|first| first.labels() == table.labels());
        let table = table.algebra().clone();
        if !is_alike || (layout.is_none() && !source.single && count > super::LIKELY_OPERATIONS) {
            return Err(super::tables_or_operations(&source, line));
        }
        tables.push(table);
        Ok(())
    })?;
    let Some(first) = tables.first() else {
        let error = source.error(line, "this list is no Cayley table");
        let hint = "if it is one, list the elements in order, as in elements: [\"a\", \"b\"]";
        return if count > 0 { Ok(()) } else { Err(error.with_hint(hint)) };
    };
    let operations = tables.iter().flat_map(Algebra::operations).enumerate();
    let rename = |(index, f): (usize, &Operation)| match f.name() {
        "*" if tables.len() > 1 => f.renamed(Operation::default_name(2, index)),
        _ => f.clone(),
    };
    let algebra = Algebra::new(first.labels().clone(), operations.map(rename).collect());
    emit(algebra.map_err(|error| source.locate(line, error))?.into())
}

struct Lists<'a, 'b> {
    scanner: &'b mut Scanner<'a>,
    /// How many lists enclose an entry.
    depth: usize,
    /// How many enclose the scanner.
    open: usize,
}

impl Lists<'_, '_> {
    /// Reads a row. The end of a table gives a blank one.
    fn next_row(&mut self, cell: &mut dyn FnMut(&str)) -> Result<Option<usize>> {
        while (1..self.depth).contains(&self.open) {
            self.scanner.eat(",")?;
            if self.scanner.eat("]")? {
                self.open -= 1;
                return Ok(Some(self.scanner.line));
            }
            self.scanner.expect("[")?;
            self.open += 1;
        }
        if self.open == 0 {
            return Ok(None);
        }
        let line = self.scanner.line;
        while !self.scanner.eat("]")? {
            self.scanner.source.context.check()?;
            cell(&word(self.scanner)?);
            self.scanner.eat(",")?;
        }
        self.open -= 1;
        Ok(Some(line))
    }
}

fn word(scanner: &mut Scanner) -> Result<String> {
    if scanner.token()? == Some(b'"') {
        return scanner.string();
    } else if scanner.eat("'")? {
        let word = scanner.take_while(|byte| byte != b'\'' && byte != b'\n')?;
        return scanner.expect("'").map(|()| word);
    } else if scanner.is_at_ellipsis()? {
        return Err(scanner.unexpected("an element"));
    }
    let mut depth = 0usize;
    let word = scanner.take_while(|byte| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        !b"[]\n".contains(&byte) && (depth > 0 || !b", \t".contains(&byte))
    })?;
    if word.is_empty() { Err(scanner.unexpected("an element")) } else { Ok(word) }
}
