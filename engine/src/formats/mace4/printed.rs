//! The lines of Mace4's output that are no `interpretation(...)`: the sections of a run, and models
//! in the layouts that are meant for the eye.
//!
//! ```text
//!  * :                *(0,0) = 0.      % Function * / 2 :      *: & 0 & 1\\
//!       | 0 1         *(0,1) = 1.        0  1                      0 & 0 & 1 \\
//!     --+----         *(1,0) = 1.        1  0                      1 & 1 & 0
//!     0 | 0 1         *(1,1) = 0.
//!     1 | 1 0
//!  tabular            cooked           raw                     tex
//! ```
//!
//! `interpformat` heads each model with its size. Mace4 itself does not, and there a model ends
//! where its first symbol comes again.

use itertools::Itertools;

use super::grid::{self, Grid};
use super::interpretation::Interpretation;
use super::skolem::{self, Taken};
use crate::algebra::{Element, next_tuple};
use crate::error::Result;
use crate::formats::format::Emit;
use crate::formats::input::{Source, counted, excerpt};
use crate::formats::nested::{Shape, Table};
use crate::formats::report::{self, Tokens};
use crate::formats::scanner::Scanner;
use crate::limits;

const SIZE: &str = "% Interpretation of size ";
const TEX_SIZE: &str = "\\begin{table}[H]  \\centering % size ";

/// The signs that Mace4 declares for relations.
const RELATIONS: [&str; 9] = ["<", "<=", ">", ">=", "==", "@<", "@<=", "@>", "@>="];

/// Whether the text starts as `interpformat tex` writes it.
pub(in crate::formats) fn is_tex(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim);
    let is_code =
        |line: &&str| !line.is_empty() && !line.starts_with('%') && !line.starts_with("list(");
    lines.find(is_code).is_some_and(|line| line.starts_with(TEX_SIZE))
        && !head.contains("\\end{document}")
}

pub(super) fn recognises(head: &str) -> bool {
    // A title in another text may end in a colon too, but is neither so short nor so indented.
    let is_table = |(title, header): (&str, &str)| {
        let is_exact = title.starts_with(' ') && header.starts_with("      ");
        let name = title.trim().strip_suffix(" :").filter(|name| !name.contains(' '));
        name.is_some_and(|name| name.len() <= 2 || is_exact)
            && header.trim_start().trim_start_matches('|').trim_start().starts_with("0 ")
    };
    let is_ruled = |(title, header, rule): (&str, &str, &str)| {
        rule.trim_start().starts_with("--") && is_table((title, header))
    };
    head.replace('\u{a0}', " ").contains(SIZE)
        || is_tex(head)
        || head.lines().tuple_windows().any(is_ruled)
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// There has been no separator of a run.
    None,
    Input,
    Search,
    Other,
}

/// A table that is given one tuple of arguments on each line.
struct Listing {
    name: String,
    kind: Option<&'static str>,
    next: Vec<Element>,
    table: Table,
}

pub(super) struct Printed<'a> {
    source: Source<'a>,
    pub taken: Taken,
    section: Section,
    /// As the last heading gave it.
    size: Option<usize>,
    model: Option<Interpretation>,
    /// The name and arity of the model's symbols so far, with those of its relations.
    symbols: Vec<(String, usize)>,
    /// How many symbols the model before had, if no heading stands between them.
    symbols_before: usize,
    listing: Option<Listing>,
}

impl<'a> Printed<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let (taken, section, symbols) = (Taken::default(), Section::None, Vec::new());
        Self {
            source,
            taken,
            section,
            size: None,
            model: None,
            symbols,
            symbols_before: 0,
            listing: None,
        }
    }

    /// Takes in the line `text`, and the rest of the table that it starts.
    pub fn read(
        &mut self,
        line: usize,
        text: &str,
        scanner: &mut Scanner,
        emit: Emit,
    ) -> Result<()> {
        if !text.is_ascii() && text.contains('\u{a0}') {
            return self.read(line, &text.replace('\u{a0}', " "), scanner, emit);
        } else if text.starts_with("====") {
            return self.separator(line, title(text), emit);
        } else if let Some(size) = text.strip_prefix(SIZE).or_else(|| text.strip_prefix(TEX_SIZE)) {
            self.finish(emit)?;
            self.section = Section::None;
            self.model = Some(Interpretation::new(line, self.set_size(line, size)?));
            return Ok(());
        }
        match (self.section, text.strip_prefix('%')) {
            (Section::Input, _) => self.taken.add_input(text),
            (_, Some(comment)) => self.comment(line, comment.trim(), scanner, emit)?,
            (Section::Other, _) => self.pass(line, text),
            _ if self.table(line, text, scanner, emit)? || self.tuple(line, text, emit)? => {}
            _ => self.pass(line, text),
        }
        Ok(())
    }

    fn separator(&mut self, line: usize, title: &str, emit: Emit) -> Result<()> {
        self.finish(emit)?;
        self.section = match title.strip_prefix("DOMAIN SIZE ") {
            Some(size) => self.set_size(line, size).map(|_| Section::Search)?,
            None if title == "INPUT" => Section::Input,
            None if title == "MODEL" => Section::Search,
            None if self.section == Section::None && title != "Mace4" => Section::None,
            None => Section::Other,
        };
        if title == "Mace4" {
            self.taken = Taken::default();
        }
        Ok(())
    }

    fn set_size(&mut self, line: usize, digits: &str) -> Result<usize> {
        let size = grid::number(digits.trim(), line, &self.source)?;
        limits::check_size(size).map_err(|error| self.source.locate(line, error))?;
        Ok(*self.size.insert(size))
    }

    /// Accounts for a line that is no part of a model. A run's own report has words on every line.
    fn pass(&self, line: usize, text: &str) {
        let is_torn = text.contains('[')
            && ["interpretation(", "function(", "relation("].iter().any(|x| text.contains(x));
        let is_data = match self.section {
            Section::None => report::is_data(text),
            _ => {
                text.starts_with(|c: char| c.is_ascii_digit())
                    && !text.ends_with('.')
                    && Tokens::count(text).words == 0
            }
        };
        if is_torn || is_data {
            self.source.leave_out(line, text);
        }
    }

    /// Reads a table of the raw layout, which only a comment introduces.
    fn comment(
        &mut self,
        line: usize,
        text: &str,
        scanner: &mut Scanner,
        emit: Emit,
    ) -> Result<()> {
        if !text.ends_with(':') && !text.ends_with("printed.") {
            return Ok(());
        }
        match (&text.split_whitespace().take(9).collect_vec()[..], self.size) {
            (&[kind @ ("Function" | "Relation"), name, "/", arity, ":"], size) => {
                let no_size = || self.source.error(line, "no heading above gives the size");
                let size = size.ok_or_else(no_size)?;
                let arity = grid::number(arity, line, &self.source)?;
                let table = grid::read_raw(scanner, Shape { rank: arity, side: size, line })?;
                self.add(name, Some(&kind.to_lowercase()), table, emit)?;
            }
            (&["table", "for", "arity", _, _, name, "not", "printed."], _) => {
                self.source.note(line, "Mace4's other layouts hold every arity", || {
                    format!("the table of {} is not printed, and so is left out", excerpt(name))
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads what follows `name :` in the tabular layout, or `name:` in that for TeX.
    fn table(
        &mut self,
        line: usize,
        text: &str,
        scanner: &mut Scanner,
        emit: Emit,
    ) -> Result<bool> {
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        let (name, rest) = match (rest.strip_prefix(':'), first.strip_suffix(':')) {
            (Some(rest), _) => (first, rest.trim()),
            (_, Some(name)) if self.model.is_some() => {
                (name, rest.trim_end_matches("\\hspace{.5cm}").trim())
            }
            _ => return Ok(false),
        };
        let grid = Grid { line, size: self.size };
        let table = match rest.as_bytes() {
            [] if grid::starts_with_header(scanner)? => grid.read_tabular(scanner)?,
            [b'&', ..] => grid.read_tex(rest, scanner)?,
            [b'[', .., b']'] => {
                let size = self.size.or(self.model.as_ref().map(|model| model.size));
                grid::parse_flat(&rest[1..rest.len() - 1], line, size.unwrap_or(0), &self.source)?
            }
            _ if rest == "-" || rest.parse::<usize>().is_ok() => {
                let entries = vec![grid::entry(rest, line, &self.source)?];
                Table { shape: Shape { rank: 0, side: 0, line }, entries }
            }
            _ => return Ok(false),
        };
        self.add(name, None, table, emit).map(|()| true)
    }

    /// Reads `f(0,1) = 1.` or `e = 0.`, or for a relation `R(0,1).` or `- R(0,1).`.
    fn tuple(&mut self, line: usize, text: &str, emit: Emit) -> Result<bool> {
        let source = self.source;
        let size =
            self.size.or(self.model.as_ref().map(|model| model.size)).filter(|&size| size > 0);
        let Some((size, text)) = size.zip(text.strip_suffix('.')) else { return Ok(false) };
        let (term, value, kind) = match text.split(' ').take(4).collect_vec()[..] {
            [term, "=", value] => (term, value, None),
            [term] if term.ends_with(')') => (term, "1", Some("relation")),
            ["-", term] => (term, "0", Some("relation")),
            _ => return Ok(false),
        };
        let (name, arguments) =
            term.strip_suffix(')').and_then(|term| term.split_once('(')).unwrap_or((term, ""));
        let arguments = arguments.split_terminator(',').map(str::parse::<Element>);
        let Ok(arguments) = arguments.collect::<std::result::Result<Vec<_>, _>>() else {
            return Ok(false);
        };
        let rank = arguments.len();
        limits::table_len(size, rank).map_err(|error| source.locate(line, error))?;
        let listing = self.listing.get_or_insert_with(|| {
            // Only the cooked layout lists so few arguments, and it marks its relations.
            let kind = kind.or((rank == 1 || rank == 2).then_some("function"));
            let table = Table { shape: Shape { rank, side: size, line }, entries: Vec::new() };
            Listing { name: name.to_owned(), kind, next: vec![0; rank], table }
        });
        if listing.name != name || listing.next != arguments {
            return Err(listing.missing(&source, line));
        }
        listing.table.entries.push(grid::entry(value, line, &source)?);
        if let Some(whole) = self.listing.take_if(|listing| !next_tuple(&mut listing.next, size)) {
            self.add(&whole.name, whole.kind, whole.table, emit)?;
        }
        Ok(true)
    }

    fn add(&mut self, name: &str, kind: Option<&str>, table: Table, emit: Emit) -> Result<()> {
        let (source, Shape { rank, side, line }) = (self.source, table.shape);
        if self.symbols.first().is_some_and(|first| first.0 == name && first.1 == rank) {
            let count = self.symbols.len();
            self.finish(emit)?;
            self.symbols_before = count;
        }
        self.symbols.push((name.to_owned(), rank));
        let model = self.model.get_or_insert(Interpretation::new(line, self.size.unwrap_or(0)));
        if model.size == 0 {
            model.size = side;
        }
        let is_boolean = table.entries.iter().all(|&entry| entry <= 1);
        if kind.is_none() && is_boolean && rank == 2 && RELATIONS.contains(&name) {
            return model.add("relation", name, table, &source);
        } else if kind.is_none() && is_boolean && !is_named_as_a_function(name, rank) {
            source.note(line, "Mace4's standard layout tells the two apart", || {
                format!("{} is read as an operation, and may be a relation", excerpt(name))
            });
        }
        model.add(kind.unwrap_or("function"), name, table, &source)
    }

    /// Hands on the model that is being read, if there is one.
    pub fn finish(&mut self, emit: Emit) -> Result<()> {
        let source = self.source;
        if let Some(listing) = &self.listing {
            return Err(listing.missing(&source, listing.table.shape.line));
        }
        let (count, before) = (self.symbols.len(), std::mem::take(&mut self.symbols_before));
        self.symbols.clear();
        let Some(model) = self.model.take() else { return Ok(()) };
        if model.size == 0 {
            return Err(source.error(model.line, "no table here shows the number of elements"));
        } else if count == 0 {
            return Err(source.error(model.line, "the tables of this model are missing"));
        } else if count < before {
            let found = counted(count, "symbol");
            let message = format!("this model has {found}, and the one before has {before}");
            return Err(source.error(model.line, message));
        }
        emit(model.into_structure(&self.taken, &source)?)
    }
}

impl Listing {
    fn missing(&self, source: &Source, line: usize) -> crate::Error {
        let (name, arguments) = (excerpt(&self.name), self.next.iter().join(","));
        source.error(line, format!("the value of {name}({arguments}) is missing"))
    }
}

/// What a separator such as `=== MODEL ===` says.
fn title(separator: &str) -> &str {
    let rest = separator.split_once(' ').unwrap_or_default().1;
    rest.split_once('=').map_or(rest, |parts| parts.0).trim_ascii()
}

/// Whether custom gives this name to a function, and not to a relation.
fn is_named_as_a_function(name: &str, arity: usize) -> bool {
    ["+", "-", "*", "/", "\\", "^", "@", "'", "v", "f", "g", "h", "i", "m", "t"].contains(&name)
        || skolem::is_name(name, arity)
        || (arity == 0 && !name.starts_with(char::is_uppercase))
}
