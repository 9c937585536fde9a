//! Reads a presentation as it is written in books: `<a, b | a² = b^3 = 1, (ab)^{-1} = [a,b]>`.

use std::ops::Range;

use itertools::Itertools;

use super::{Alphabet, Letters, Presented, too_long};
use crate::context::Context;
use crate::error::{Error, Result};

const GENERATORS: usize = 4096;

/// The most letters of the words in a text together, with their powers written out.
const LETTERS: usize = 1 << 24;

/// The most brackets that may be open at once.
const DEPTH: usize = 100;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const FORM: &str = "a presentation is written \"a, b | a^2 = 1, ab = ba\"";

/// The letters of a presentation, and its relations as pairs of words.
pub(super) fn presentation(
    text: &str,
    kind: Presented,
    context: &Context,
) -> Result<(Alphabet, Vec<[Letters; 2]>)> {
    let mut cursor = Cursor { text, at: 0 };
    let is_bracketed = cursor.take(&["<", "⟨", "〈"]);
    let mut alphabet = Alphabet::new(cursor.generators(kind)?, kind);
    // The zero is one more letter, if the relations turn out to use it.
    let zero = alphabet.names.len() as u32;
    alphabet.names.extend((kind != Presented::Group).then(|| "0".to_owned()));
    let mut reader = Reader { cursor, alphabet: &alphabet, room: LETTERS, has_commutator: false };
    let mut relations = Vec::new();
    while !matches!(reader.cursor.peek(), None | Some('>' | '⟩' | '〉')) {
        context.check()?;
        relations.extend(reader.relations()?);
        if !reader.cursor.take(&[",", ";"]) {
            break;
        }
    }
    if is_bracketed && !reader.cursor.take(&[">", "⟩", "〉"]) {
        return Err(reader.cursor.expected("a comma or the closing >"));
    }
    if reader.cursor.peek().is_some() {
        return Err(reader.cursor.expected("a comma between two relations"));
    }
    if reader.has_commutator {
        context.note("the commutator [x,y] is read as x^-1 y^-1 x y");
    }
    if kind != Presented::Group {
        if relations.iter().flatten().any(|word| word.contains(&zero)) {
            let products = (0..=zero).flat_map(|g| [vec![g, zero], vec![zero, g]]);
            relations.extend(products.map(|product| [product, vec![zero]]));
        } else {
            alphabet.names.pop();
        }
    }
    Ok((alphabet, relations))
}

/// A text that is one word.
pub(super) fn word(text: &str, alphabet: &Alphabet) -> Result<Letters> {
    let cursor = Cursor { text, at: 0 };
    let mut reader = Reader { cursor, alphabet, room: LETTERS, has_commutator: false };
    let word = reader.word(0)?;
    reader.cursor.peek().map_or(Ok(word), |_| Err(reader.cursor.expected("the end of the word")))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() && !SUPERSCRIPTS.contains(&c) || matches!(c, '_' | '\'')
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// What is left, after any spaces.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn peek(&mut self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, signs: &[&str]) -> bool {
        let rest = self.rest();
        let sign = signs.iter().find(|sign| rest.starts_with(**sign));
        sign.inspect(|sign| self.at += sign.len()).is_some()
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> (&'a str, Range<usize>) {
        let (rest, start) = (self.rest(), self.at);
        self.at += rest.find(|c| !keep(c)).unwrap_or(rest.len());
        (&self.text[start..self.at], start..self.at)
    }

    fn expected(&mut self, what: &str) -> Error {
        let Some(found) = self.peek() else {
            let last = self.text.trim_end().char_indices().next_back();
            let span = last.map_or(0..0, |(at, c)| at..at + c.len_utf8());
            return Error::invalid(format!("expected {what}, but the text ends here")).at(span);
        };
        let span = self.at..self.at + found.len_utf8();
        Error::invalid(format!("expected {what}, but found {found}")).at(span)
    }

    /// The names before the bar, and the bar.
    fn generators(&mut self, kind: Presented) -> Result<Vec<String>> {
        let mut names = Vec::new();
        while self.peek().is_some_and(char::is_alphabetic) {
            let (name, span) = self.take_while(is_in_name);
            if names.len() == GENERATORS {
                return Err(too_long("a presentation", GENERATORS, "generators").at(span));
            }
            if names.iter().any(|known| known == name) {
                let error = Error::invalid(format!("the generator {name} is named twice"));
                return Err(error.at(span).with_hint(FORM));
            }
            names.push(name.to_owned());
            self.take(&[","]);
        }
        let has_bar = self.take(&["|", "∣", "\\mid", ":", ";"]);
        if names.is_empty() && (kind == Presented::Semigroup || !has_bar) {
            return Err(self.expected("a generator").with_hint(FORM));
        }
        if !has_bar && !matches!(self.peek(), None | Some('>' | '⟩' | '〉')) {
            return Err(self.expected("a | after the generators").with_hint(FORM));
        }
        Ok(names)
    }
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    alphabet: &'a Alphabet,
    /// How many more letters may be written.
    room: usize,
    has_commutator: bool,
}

impl Reader<'_> {
    /// A word that equals 1, or a chain of equal words. Each is paired with the shortest.
    fn relations(&mut self) -> Result<Vec<[Letters; 2]>> {
        self.cursor.rest();
        let start = self.cursor.at;
        let mut words = vec![self.word(0)?];
        while self.cursor.take(&["==", "="]) {
            words.push(self.word(0)?);
        }
        let span = start..self.cursor.at;
        if words.len() == 1 {
            words.push(Vec::new());
        }
        let shortest =
            words.remove(words.iter().position_min_by_key(|word| word.len()).unwrap_or(0));
        if shortest.is_empty() && self.alphabet.kind == Presented::Semigroup {
            let error = Error::invalid("a relation of a semigroup needs a generator on each side");
            return Err(error.at(span).with_hint("presented_monoid has the empty word 1"));
        }
        self.spend(shortest.len().saturating_mul(words.len() - 1), start)?;
        Ok(words.into_iter().map(|word| [word, shortest.clone()]).collect())
    }

    fn spend(&mut self, letters: usize, start: usize) -> Result<()> {
        self.room = self.room.checked_sub(letters).ok_or_else(|| {
            too_long("the relations", LETTERS, "letters in all").at(start..self.cursor.at)
        })?;
        Ok(())
    }

    fn word(&mut self, depth: usize) -> Result<Letters> {
        let mut word = self.factor(depth)?;
        while self.cursor.take(&["*", "·", "⋅", "."])
            || self.cursor.peek().is_some_and(|c| c.is_alphanumeric() || "([".contains(c))
        {
            word.extend(self.factor(depth)?);
        }
        Ok(word)
    }

    /// An atom with its exponents.
    fn factor(&mut self, depth: usize) -> Result<Letters> {
        self.cursor.rest();
        let start = self.cursor.at;
        let mut word = self.atom(depth)?;
        loop {
            let (is_negative, digits) = if self.cursor.take(&["^", "**"]) {
                let before = self.cursor.at;
                let closer =
                    [("{", "}"), ("(", ")")].into_iter().find(|x| self.cursor.take(&[x.0]));
                let is_negative = self.cursor.take(&["-", "−"]);
                let digits = self.cursor.take_while(|c| c.is_ascii_digit()).0.to_owned();
                if digits.is_empty() && self.alphabet.kind == Presented::Group && !is_negative {
                    self.cursor.at = before;
                    let by = self.atom(depth)?;
                    word = [self.inverse(&by, start)?, word, by].concat();
                    continue;
                }
                if digits.is_empty() {
                    return Err(self.cursor.expected("a number as the exponent"));
                }
                closer.map_or(Ok(()), |(_, closer)| self.close(closer))?;
                (is_negative, digits)
            } else if self.cursor.peek().is_some_and(|c| c == '⁻' || SUPERSCRIPTS.contains(&c)) {
                let is_negative = self.cursor.take(&["⁻"]);
                let raised = self.cursor.take_while(|c| SUPERSCRIPTS.contains(&c)).0;
                if raised.is_empty() {
                    return Err(self.cursor.expected("a number as the exponent"));
                }
                let digit = |c| SUPERSCRIPTS.iter().position(|&digit| digit == c);
                (is_negative, raised.chars().filter_map(digit).join(""))
            } else {
                return Ok(word);
            };
            let exponent = digits.parse().unwrap_or(usize::MAX);
            self.spend(word.len().saturating_mul(exponent), start)?;
            word = if is_negative { self.inverse(&word, start)? } else { word }.repeat(exponent);
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Letters> {
        let (rest, start) = (self.cursor.rest(), self.cursor.at);
        let names = self.alphabet.names.iter().enumerate();
        let named = names.filter(|(_, name)| rest.starts_with(*name)).max_by_key(|x| x.1.len());
        if let Some((letter, name)) = named {
            self.cursor.at += name.len();
            self.spend(1, start)?;
            return Ok(vec![letter as u32]);
        }
        if depth >= DEPTH {
            return Err(too_long("a word", DEPTH, "open brackets").at(start..start));
        }
        if let Some((_, closer)) =
            [("(", ")"), ("{", "}")].iter().find(|x| self.cursor.take(&[x.0]))
        {
            let word = self.word(depth + 1)?;
            return self.close(closer).map(|()| word);
        }
        if self.cursor.take(&["["]) {
            self.has_commutator = true;
            let mut x = self.word(depth + 1)?;
            self.close(",")?;
            loop {
                let y = self.word(depth + 1)?;
                x = [self.inverse(&x, start)?, self.inverse(&y, start)?, x, y].concat();
                if !self.cursor.take(&[","]) {
                    return self.close("]").map(|()| x);
                }
            }
        }
        let is_glued = self.cursor.text[..start].ends_with(|c| is_in_name(c) || c == ')');
        let (name, span) = self.cursor.take_while(is_in_name);
        let generators = self.alphabet.names.iter().filter(|name| *name != "0").join(", ");
        match name {
            "" => Err(self.cursor.expected("a word")),
            "1" | "e" | "ε" | "id" if !is_glued => Ok(Vec::new()),
            "0" => Err(Error::invalid("a group has no zero").at(span)),
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => {
                let error = Error::invalid(format!("{name} is no generator"));
                Err(error.at(span).with_hint("a power is written a^2"))
            }
            _ => {
                let error = Error::invalid(format!("{name} is no word in the generators"));
                Err(error.at(span).with_hint(format!("the generators are {generators}")))
            }
        }
    }

    fn close(&mut self, sign: &str) -> Result<()> {
        if self.cursor.take(&[sign]) { Ok(()) } else { Err(self.cursor.expected(sign)) }
    }

    fn inverse(&mut self, word: &[u32], start: usize) -> Result<Letters> {
        if self.alphabet.kind != Presented::Group {
            let error = Error::invalid("this needs an inverse, which only a group has");
            return Err(error.at(start..self.cursor.at).with_hint("presented_group has inverses"));
        }
        self.spend(word.len(), start)?;
        let count = self.alphabet.names.len() as u32;
        Ok(word.iter().rev().map(|letter| (letter + count) % (2 * count)).collect())
    }
}
