//! The notation of `algebra { }`: Cayley tables, unary operations and constants.
//!
//! ```text
//! * | a b      a table; with k labels before each row's bar, the operation has k + 1 arguments
//! --+----      an optional rule
//! a | a b
//! b | b a
//! neg: b a     a unary operation
//! one = a      a constant
//! elements: a b
//! ```
//!
//! An entry `?` or `_` is a hole, unless it is a label. [`super::relation`] has what `structure { }` adds.

use std::sync::Arc;

use congrua_engine::order::Poset;
use congrua_engine::{Context, Element, Labels, PartialStructure, Relation, Symbol};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Word, lines, span_of};
use super::{order, relation};
use crate::interpreter::error::{Error, Result, Source, Span};
use crate::interpreter::suggest::{counted, nearest, some_of};

type Line<'a> = Vec<Word<'a>>;

/// The entries of each row, by the labels before its bar.
type Rows = FxHashMap<Vec<Element>, Vec<Option<Element>>>;

/// The entries of a table, with 1 and 0 for those of a relation, and `None` for a hole.
struct Table {
    symbol: Symbol,
    is_relation: bool,
    entries: Vec<Option<Element>>,
}

/// The tables, in the order in which they are written.
pub fn tables(
    source: &Arc<Source>,
    body: &Span,
    has_relations: bool,
    context: &Context,
) -> Result<PartialStructure> {
    let mut lines = lines(source, body, &['|', '│', ':', '=', ','], context)?;
    lines.iter_mut().for_each(tidy);
    lines.retain(|line| !line.is_empty());
    let mut announced = FxHashSet::default();
    for line in lines.iter_mut().filter(|_| has_relations) {
        if relation::announces(line, source) {
            announced.insert(line[0].span.start);
        }
    }
    let listed = lines.iter().find_map(|line| listed_elements(line));
    let Some(words) = listed.or_else(|| lines.iter().find_map(|line| Some(at_bar(line)?.1))) else {
        return Err(Error::new("nothing here names the elements")
            .with_hint("start with a table, or with a line such as  elements: 0 a 1"));
    };
    distinct(words, source)?;
    let reader = Reader { source, context, labels: Labels::new(words.iter().map(Word::label))? };
    let (mut rest, mut tables) = (&lines[..], PartialStructure::new(reader.labels.clone()));
    let mut symbols = FxHashSet::default();
    while let [line, after @ ..] = rest {
        rest = after;
        let is_relation = announced.contains(&line[0].span.start);
        let Table { symbol, is_relation, entries } = match &line[..] {
            _ if is_rule(line) => continue,
            _ if listed_elements(line).is_some_and(|other| std::ptr::eq(other, words)) => continue,
            _ if listed_elements(line).is_some() => {
                return Err(reader.fault("the elements are listed twice", line));
            }
            [name, sign, ..] if sign.is(":") && is_relation => reader.listed(name, line)?,
            [name, sign, value @ ..] if sign.is("=") && is_relation => {
                reader.truth(name, value, line)?
            }
            [name, sign, value @ ..] if sign.is("=") => reader.images(name, 0, value, line)?,
            [name, sign, images @ ..] if sign.is(":") => reader.images(name, 1, images, line)?,
            _ => {
                let first = rest.iter().find_map(|row| at_bar(row)?.1.first());
                let is_marked = first
                    .is_some_and(|entry| relation::is_mark(entry) && reader.find(entry).is_none());
                reader.table(line, &mut rest, is_relation || (has_relations && is_marked))?
            }
        };
        if !symbols.insert(symbol.clone()) {
            let noun = if is_relation { "tables" } else { "operations" };
            return Err(reader.fault(format!("two {noun} are named {}", symbol.name()), &line[..1]));
        }
        match is_relation {
            true => tables
                .add_relation(symbol, entries.into_iter().map(|x| x.map(|x| x == 1)).collect())?,
            false => tables.add_operation(symbol, entries)?,
        }
    }
    Ok(tables)
}

fn is_bar(word: &Word) -> bool {
    word.is("|") || word.is("│")
}

/// Drops commas, and all bars but the one after the row's labels, so that Markdown tables read too.
fn tidy(line: &mut Line) {
    if line.first().is_some_and(is_bar) && line.last().is_some_and(is_bar) {
        line.remove(0);
    }
    let mut bars = 0;
    line.retain(|word| {
        bars += usize::from(is_bar(word));
        !(word.is(",") || is_bar(word) && bars > 1)
    });
}

/// A rule has three dashes in a row or a crossing, which tells it from a row of the labels - and +.
fn is_rule(line: &[Word]) -> bool {
    let is_drawn = |word: &Word| word.text.chars().all(|c| "-+=|:─┼│—".contains(c));
    let is_stroke = |word: &Word| word.text.chars().count() > 1;
    line.iter().all(is_drawn) && (line.iter().any(is_stroke) || line.iter().all(|w| w.is("=")))
}

fn listed_elements<'a>(line: &'a [Word<'a>]) -> Option<&'a [Word<'a>]> {
    match line {
        [name, sign, labels @ ..] if name.is("elements") && (sign.is(":") || sign.is("=")) => {
            Some(labels)
        }
        _ => None,
    }
}

/// What stands before the bar, and what after.
fn at_bar<'a>(line: &'a [Word<'a>]) -> Option<(&'a [Word<'a>], &'a [Word<'a>])> {
    let bar = line.iter().position(is_bar).filter(|_| !is_rule(line))?;
    Some((&line[..bar], &line[bar + 1..]))
}

fn distinct(words: &[Word], source: &Arc<Source>) -> Result<()> {
    let mut seen = FxHashSet::default();
    words.iter().find(|word| !seen.insert(word.label())).map_or(Ok(()), |word| {
        Err(Error::new(format!("the label {} is repeated", word.text)).at(source, &word.span))
    })
}

struct Reader<'a> {
    source: &'a Arc<Source>,
    context: &'a Context,
    labels: Labels,
}

impl Reader<'_> {
    fn fault(&self, message: impl Into<String>, words: &[Word]) -> Error {
        Error::new(message).at(self.source, &span_of(words))
    }

    fn find(&self, word: &Word) -> Option<Element> {
        self.labels.position(&word.label())
    }

    fn entries(&self, words: &[Word], is_relation: bool) -> Result<Vec<Option<Element>>> {
        self.context.check()?;
        let entry = |word: &Word| match self.find(word).filter(|_| !is_relation) {
            Some(x) => Ok(Some(x)),
            None if word.is("?") || word.is("_") => Ok(None),
            None if is_relation => relation::truth(word, self.source).map(Some),
            None => Ok(self.elements(std::slice::from_ref(word))?.pop()),
        };
        words.iter().map(entry).collect()
    }

    /// A relation that is given by its tuples, or an order by chains. Without any it is binary.
    fn listed(&self, name: &Word, line: &[Word]) -> Result<Table> {
        let (list, size) = (line[1].span.end..span_of(line).end, self.labels.len());
        let is_order = ["<=", "≤", "<"].contains(&name.text)
            && !self.source.text[list.clone()].trim_start().starts_with('(');
        let relation = if is_order {
            let (mentions, steps) = order::chains(self.source, &list, self.context)?;
            let mentions = self.elements(&mentions)?;
            let pairs = steps.into_iter().map(|(a, b)| (mentions[a], mentions[b])).collect_vec();
            let poset = Poset::new(self.labels.clone(), &pairs, self.context)
                .map_err(|error| Error::from(error).at(self.source, &list))?;
            let holds =
                |xs: &[Element]| poset.leq(xs[0], xs[1]) && (name.text != "<" || xs[0] != xs[1]);
            Relation::from_fn(name.text, 2, size, self.context, holds)?
        } else {
            let tuples = relation::tuples(self.source, &list, self.context)?;
            let tuples: Vec<_> = tuples.iter().map(|tuple| self.elements(tuple)).try_collect()?;
            Relation::from_tuples(
                name.text,
                tuples.first().map_or(2, Vec::len),
                size,
                tuples,
                self.context,
            )?
        };
        let len = size.pow(relation.arity() as u32);
        self.context.reserve::<Option<Element>>(len, "the table of a relation")?;
        let mut entries = vec![Some(0); len];
        for tuple in relation.tuples() {
            entries[tuple.into_iter().fold(0, |index, x| index * size + usize::from(x))] = Some(1);
        }
        Ok(Table { symbol: relation.symbol().clone(), is_relation: true, entries })
    }

    /// A relation without arguments.
    fn truth(&self, name: &Word, value: &[Word], line: &[Word]) -> Result<Table> {
        if value.len() != 1 {
            return Err(self
                .fault(format!("{} needs true or false after its =", name.text), line)
                .with_hint("tuples follow a colon, as in relation E: (a, b), (b, c)"));
        }
        Ok(Table {
            symbol: Symbol::new(name.text, 0),
            is_relation: true,
            entries: self.entries(value, true)?,
        })
    }

    fn elements(&self, words: &[Word]) -> Result<Vec<Element>> {
        self.context.check()?;
        let element = |word: &Word| {
            self.find(word).ok_or_else(|| {
                let near = nearest(word.text, self.labels.iter().map(|label| label.to_string()));
                let all = format!("the elements are {}", some_of(self.labels.iter()));
                Error::new(format!("{} is not an element", word.text))
                    .with_hint(
                        near.map_or(all.clone(), |near| format!("did you mean {near}? {all}")),
                    )
                    .at(self.source, &word.span)
            })
        };
        words.iter().map(element).collect()
    }

    fn images(&self, name: &Word, arity: usize, images: &[Word], line: &[Word]) -> Result<Table> {
        let (name, size, found) = (name.text, self.labels.len(), images.len());
        if arity == 0 && found != 1 {
            return Err(self
                .fault(format!("the constant {name} needs one value, and has {found}"), line)
                .with_hint(format!("a unary operation takes a colon: {name}: ...")));
        }
        if arity == 1 && found != size {
            let message = format!(
                "{name} has {}, and needs one for each of the {size} elements",
                counted(found, "image")
            );
            return Err(self.fault(message, line));
        }
        Ok(Table {
            symbol: Symbol::new(name, arity),
            is_relation: false,
            entries: self.entries(images, false)?,
        })
    }

    /// Reads the table that starts with `header`, and passes its rows.
    fn table(&self, header: &[Word], rest: &mut &[Line], is_relation: bool) -> Result<Table> {
        let (name, columns) = self.header(header)?;
        let (size, gaps) = (columns.len(), self.gaps(header));
        let mut rows: Rows = FxHashMap::default();
        let (mut width, mut wanted) = (1, size);
        while let [line, after @ ..] = *rest {
            if !is_rule(line) {
                let Some((labels, entries)) = at_bar(line) else { break };
                if rows.is_empty() {
                    width = labels.len().max(1);
                    wanted = size.saturating_pow(width.min(64) as u32);
                }
                let is_known = self.elements(labels).is_ok();
                let heads_a_table = after.first().is_some_and(|next| is_rule(next)) && !is_known;
                if heads_a_table || (rows.len() == wanted && !self.is_extra_row(is_known, after)) {
                    break;
                }
                let (key, row) =
                    (self.key(line, labels, entries, width)?, self.entries(entries, is_relation)?);
                if self.gaps(line) != gaps {
                    return Err(self.fault("an empty cell puts this row out of its columns", line));
                }
                if rows.insert(key, row).is_some() {
                    return Err(
                        self.fault(format!("the table of {name} has this row already"), labels)
                    );
                }
            }
            *rest = after;
        }
        if rows.len() < wanted {
            return Err(self.missing_row(name, width, &rows, header, rest.first()));
        }
        let mut place = vec![0; size];
        for (column, &x) in columns.iter().enumerate() {
            place[usize::from(x)] = column;
        }
        let in_order = rows.iter().sorted_by_key(|row| row.0);
        let entries =
            in_order.flat_map(|(_, row)| place.iter().map(|&column| row[column])).collect();
        Ok(Table { symbol: Symbol::new(name, width + 1), is_relation, entries })
    }

    /// The entries that have an empty cell before them, between two bars or two commas.
    fn gaps(&self, line: &[Word]) -> Vec<usize> {
        let is_gap = |pair: &[Word]| {
            let between = &self.source.text[pair[0].span.end..pair[1].span.start];
            // A double bar may follow the row's labels.
            let is_first = is_bar(&pair[0]) && between.starts_with(char::is_whitespace);
            between.matches(['|', '│']).count() + usize::from(is_first) > 1
                || between.matches(',').count() > 1
        };
        let from_bar = &line[line.iter().position(is_bar).unwrap_or(0)..];
        from_bar.windows(2).positions(is_gap).collect()
    }

    /// After a whole table, a line that starts with an element is one row too many, unless an
    /// operation has the name of an element and its own table follows.
    fn is_extra_row(&self, starts_with_element: bool, after: &[Line]) -> bool {
        let rows = after.iter().filter(|line| !is_rule(line)).take(self.labels.len());
        let is_row = |line: &&Line| at_bar(line).is_some_and(|row| self.elements(row.0).is_ok());
        starts_with_element && rows.filter(is_row).count() < self.labels.len()
    }

    fn header<'w>(&self, line: &'w [Word<'w>]) -> Result<(&'w str, Vec<Element>)> {
        let (name, columns) = match at_bar(line) {
            Some(([], columns)) => ("*", columns),
            Some(([name], columns)) => (name.text, columns),
            Some((name, _)) => return Err(self.fault("an operation's name is one word", name)),
            None => {
                let hint =
                    "write a row as  a | b c,  a unary operation as  f: b a,  a constant as  e = a";
                return Err(self.fault("this line has no |, : or =", line).with_hint(hint));
            }
        };
        distinct(columns, self.source)?;
        let columns = self.elements(columns)?;
        if columns.len() < self.labels.len() {
            let present: FxHashSet<usize> = columns.iter().map(|&x| x.into()).collect();
            let absent = self.labels.iter().enumerate().filter(|(x, _)| !present.contains(x));
            let absent = some_of(absent.map(|(_, label)| label));
            return Err(self.fault(format!("the table of {name} has no column for {absent}"), line));
        }
        Ok((name, columns))
    }

    /// The elements that head a row, if it has the right length.
    fn key(
        &self,
        line: &[Word],
        labels: &[Word],
        entries: &[Word],
        width: usize,
    ) -> Result<Vec<Element>> {
        if labels.len() != width {
            let message = format!("this row needs {} before its |", counted(width, "label"));
            return Err(self.fault(message, line));
        }
        let key = self.elements(labels)?;
        if entries.len() != self.labels.len() {
            let row = &self.source.text[span_of(labels)];
            let (found, size) = (counted(entries.len(), "entry"), self.labels.len());
            return Err(self.fault(format!("the row of {row} has {found}, and needs {size}"), line));
        }
        Ok(key)
    }

    fn missing_row(
        &self,
        name: &str,
        width: usize,
        rows: &Rows,
        header: &[Word],
        next: Option<&Line>,
    ) -> Error {
        if let Some(line) =
            next.filter(|line| !line.iter().any(|w| is_bar(w) || w.is(":") || w.is("=")))
        {
            return self
                .fault("this row has no |", line)
                .with_hint("write its label, a |, and then its entries");
        }
        let mut key = vec![0; width];
        while rows.contains_key(&key) {
            for x in key.iter_mut().rev() {
                *x = (*x + 1) % self.labels.len() as Element;
                if *x != 0 {
                    break;
                }
            }
        }
        let key: Vec<String> = key.iter().map(|&x| self.labels.get(x).to_string()).collect();
        self.fault(format!("the table of {name} has no row for {}", key.join(" ")), header)
    }
}
