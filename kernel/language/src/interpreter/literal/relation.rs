//! What `structure { }` adds to the notation of `algebra { }`: relations.
//!
//! ```text
//! <=: 0 < a < 1, 0 < b < 1     chains that generate an order
//! relation E: (a, b), (b, 1)   tuples
//! relation P: a b              a subset
//! relation R | a b             a table of 1 and 0, or of × and ·
//! ```
//!
//! The word `relation` can be left out before a sign such as `<=`, and of a table of `×` and `·`.

use std::sync::Arc;

use congrua_engine::{Context, Element};

use super::words::{Word, lines};
use crate::interpreter::error::{Error, Result, Source, Span};

/// The signs that name a relation by themselves.
const SIGNS: [&str; 10] = ["<=", "<", "≤", ">=", ">", "≥", "⊑", "⊆", "≺", "≼"];

/// Takes the word `relation` off a line and joins the two signs of `<=`, and tells whether the line
/// starts a relation.
pub fn announces<'a>(line: &mut Vec<Word<'a>>, source: &'a Source) -> bool {
    let has_word = matches!(&line[..], [word, next, _, ..] if word.is("relation") && !["|", ":", "="].iter().any(|sign| next.is(sign)));
    if has_word {
        line.remove(0);
    }
    if let [first, second, _, ..] = &mut line[..]
        && (first.is("<") || first.is(">"))
        && second.is("=")
        && first.span.end == second.span.start
    {
        first.span.end = second.span.end;
        first.text = &source.text[first.span.clone()];
        line.remove(1);
    }
    has_word || line.first().is_some_and(|first| SIGNS.iter().any(|sign| first.is(sign)))
}

/// Whether an entry is one of the two marks by which a relation is shown.
pub fn is_mark(word: &Word) -> bool {
    word.is("×") || word.is("·")
}

/// An entry of a relation's table, as 1 or 0.
pub fn truth(word: &Word, source: &Arc<Source>) -> Result<Element> {
    match word.text {
        "1" | "×" | "x" | "✓" | "T" | "true" => Ok(1),
        "0" | "·" | "." | "-" | "F" | "false" => Ok(0),
        text => Err(Error::new(format!("{text} is no truth value"))
            .with_hint("the table of a relation has 1 or × where it holds, and 0 or · where not")
            .at(source, &word.span)),
    }
}

/// The members of each tuple in a list such as `(a, b), (b, c)`. A word without brackets is a tuple of
/// one. All have the same length.
pub fn tuples<'a>(
    source: &'a Arc<Source>,
    list: &Span,
    context: &Context,
) -> Result<Vec<Vec<Word<'a>>>> {
    let words = |span: Span| -> Result<Vec<Word<'a>>> {
        Ok(lines(source, &span, &[','], context)?
            .into_iter()
            .flatten()
            .filter(|word| !word.is(","))
            .collect())
    };
    let (mut tuples, mut start) = (Vec::<Vec<Word>>::new(), list.start);
    let (mut depth, mut is_quoted) = (0usize, false);
    for (at, c) in source.text[list.clone()].char_indices().map(|(at, c)| (list.start + at, c)) {
        is_quoted ^= c == '"';
        match (c, depth) {
            _ if is_quoted => continue,
            ('(', 0) => tuples.extend(words(start..at)?.into_iter().map(|word| vec![word])),
            (')', 0) => {
                return Err(Error::new("this bracket closes nothing").at(source, &(at..at + 1)));
            }
            (')', 1) => tuples.push(words(start..at)?),
            _ => {}
        }
        if matches!((c, depth), ('(', 0) | (')', 1)) {
            start = at + 1;
        }
        depth = depth + usize::from(c == '(') - usize::from(c == ')');
    }
    if depth > 0 {
        return Err(Error::new("this bracket is never closed").at(source, &(start - 1..start)));
    }
    tuples.extend(words(start..list.end)?.into_iter().map(|word| vec![word]));
    if tuples.iter().any(|tuple| tuple.len() != tuples[0].len()) {
        return Err(Error::new("these tuples differ in length")
            .with_hint("write each in brackets, as in (a, b), (b, c)")
            .at(source, list));
    }
    Ok(tuples)
}
