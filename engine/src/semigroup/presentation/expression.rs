//! Reads a regular expression, as books on automata write it and as programmers do.

use std::iter::Peekable;
use std::str::CharIndices;

use itertools::Itertools;

use super::too_long;
use crate::context::Context;
use crate::error::{Error, Result};

/// The most symbols of an expression, with its powers written out.
const SYMBOLS: usize = 1 << 13;

/// The most brackets and repetitions that may lie within each other.
const DEPTH: usize = 100;

#[derive(Clone)]
pub(super) enum Expression {
    /// Any one of these letters, by their numbers.
    Letters(Vec<usize>),
    Product(Vec<Expression>),
    Union(Vec<Expression>),
    /// One or more.
    Plus(Box<Expression>),
}

use Expression::{Letters, Plus, Product, Union};

impl Expression {
    const EMPTY_WORD: Self = Product(Vec::new());

    fn or_nothing(self) -> Self {
        Union(vec![self, Self::EMPTY_WORD])
    }

    fn parts(&self) -> &[Self] {
        match self {
            Letters(_) => &[],
            Product(parts) | Union(parts) => parts,
            Plus(part) => std::slice::from_ref(part),
        }
    }

    fn symbols(&self) -> usize {
        1 + self.parts().iter().map(Self::symbols).sum::<usize>()
    }

    fn depth(&self) -> usize {
        1 + self.parts().iter().map(Self::depth).max().unwrap_or(0)
    }
}

/// The letters that occur, ascending, and the expression.
pub(super) fn parse(text: &str, context: &Context) -> Result<(Vec<char>, Expression)> {
    if text.chars().count() > SYMBOLS {
        return Err(too_long("a regular expression", SYMBOLS, "symbols"));
    }
    // The first reading only finds the letters, which `.` and `Σ` then stand for.
    let mut letters = Vec::new();
    Parser::new(text, &mut letters, context).whole()?;
    letters.sort_unstable();
    let expression = Parser::new(text, &mut letters, context).whole()?;
    Ok((letters, expression))
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !"εΣ".contains(c) || c.is_ascii_digit()
}

struct Parser<'a> {
    text: &'a str,
    signs: Peekable<CharIndices<'a>>,
    letters: &'a mut Vec<char>,
    context: &'a Context,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, letters: &'a mut Vec<char>, context: &'a Context) -> Self {
        Self { text, signs: text.char_indices().peekable(), letters, context }
    }

    fn peek(&mut self) -> Option<char> {
        while self.signs.next_if(|sign| sign.1.is_whitespace()).is_some() {}
        self.signs.peek().map(|sign| sign.1)
    }

    fn take(&mut self, signs: &str) -> bool {
        self.peek().is_some_and(|c| signs.contains(c)) && self.signs.next().is_some()
    }

    fn at(&mut self) -> usize {
        self.signs.peek().map_or(self.text.len(), |sign| sign.0)
    }

    fn expected(&mut self, what: &str) -> Error {
        let (found, sign) = match self.peek() {
            Some(c) => (format!("found {c}"), Some((self.at(), c))),
            None => ("the expression ends here".to_owned(), self.text.char_indices().next_back()),
        };
        Error::invalid(format!("expected {what}, but {found}"))
            .at(sign.map_or(0..0, |(at, c)| at..at + c.len_utf8()))
            .with_hint(
                "a regular expression has letters, brackets, | for a union and * for repetition",
            )
    }

    fn close(&mut self, sign: &str) -> Result<()> {
        if self.take(sign) { Ok(()) } else { Err(self.expected(sign)) }
    }

    fn whole(mut self) -> Result<Expression> {
        let expression = self.union(0)?;
        self.peek().map_or(Ok(expression), |_| Err(self.expected("a letter")))
    }

    fn union(&mut self, depth: usize) -> Result<Expression> {
        let start = self.at();
        let mut parts = vec![Product(Vec::new())];
        let mut symbols = 0;
        loop {
            let factor = self.factor(depth)?;
            symbols += factor.symbols();
            if symbols > SYMBOLS {
                return Err(
                    too_long("a regular expression", SYMBOLS, "symbols").at(start..self.at())
                );
            }
            if let Some(Product(factors)) = parts.last_mut() {
                factors.push(factor);
            }
            if self.take("|∪+") {
                parts.push(Product(Vec::new()));
            } else if !self.take("·") && matches!(self.peek(), None | Some(')')) {
                return Ok(Union(parts));
            }
        }
    }

    /// Whether the `+` that comes next means "one or more". Before a term it could be a union too,
    /// and is one unless the expression has another sign for that.
    fn is_repetition(&mut self) -> bool {
        let after = self.text[self.at() + 1..].trim_start();
        if after.is_empty() || after.starts_with([')', '|', '∪', '+', '*', '?', '·']) {
            return true;
        }
        let has_bar = self.text.contains(['|', '∪']);
        self.context.note(match has_bar {
            true => "+ is read as \"one or more\", since | is the union here",
            false => "+ is read as a union; write a^+ for one or more of a",
        });
        has_bar
    }

    /// An atom with its repetitions.
    fn factor(&mut self, depth: usize) -> Result<Expression> {
        self.peek();
        let start = self.at();
        let mut factor = self.atom(depth)?;
        loop {
            let is_raised = self.take("^");
            let is_plus = self.peek() == Some('+') && (is_raised || self.is_repetition());
            factor = if self.take("*∗") {
                Plus(Box::new(factor)).or_nothing()
            } else if is_plus && self.take("+") || self.take("⁺") {
                Plus(Box::new(factor))
            } else if self.take("?") {
                factor.or_nothing()
            } else if is_raised || self.peek() == Some('{') {
                self.power(factor, start)?
            } else {
                return Ok(factor);
            };
            if factor.depth() > 4 * DEPTH {
                let error = too_long("a regular expression", DEPTH, "levels");
                return Err(error.at(start..self.at()));
            }
        }
    }

    /// The rest of `^3`, `{3}`, `{3,}` or `{3,5}`.
    fn power(&mut self, base: Expression, start: usize) -> Result<Expression> {
        let is_braced = self.take("{");
        let least = self.number().ok_or_else(|| self.expected("a number of repetitions"))?;
        let most = if is_braced && self.take(",") { self.number() } else { Some(least) };
        if is_braced {
            self.close("}")?;
        }
        let (copies, span) = (most.unwrap_or(least), start..self.at());
        if copies < least {
            return Err(Error::invalid(format!("{least} is more than {copies}")).at(span));
        }
        if copies.saturating_mul(base.symbols()) > SYMBOLS {
            return Err(too_long("a regular expression", SYMBOLS, "symbols").at(span));
        }
        let mut factors = vec![base.clone(); least];
        factors.resize(copies, base.clone().or_nothing());
        factors.extend(most.is_none().then(|| Plus(Box::new(base)).or_nothing()));
        Ok(Product(factors))
    }

    fn number(&mut self) -> Option<usize> {
        self.peek().filter(char::is_ascii_digit)?;
        let digits = self.signs.peeking_take_while(|sign| sign.1.is_ascii_digit());
        Some(digits.map(|sign| sign.1).collect::<String>().parse().unwrap_or(usize::MAX))
    }

    fn atom(&mut self, depth: usize) -> Result<Expression> {
        if depth == DEPTH {
            let at = self.at();
            return Err(too_long("a regular expression", DEPTH, "levels").at(at..at));
        }
        if self.take("(") {
            let is_empty = self.peek() == Some(')');
            let inner = if is_empty { Expression::EMPTY_WORD } else { self.union(depth + 1)? };
            self.close(")").map(|()| inner)
        } else if self.take("[") {
            let mut class = Vec::new();
            while class.is_empty() || !self.take("]") {
                let first = self.letter()?;
                let last = if self.take("-") { self.letter()? } else { first };
                if last < first || last as u32 - first as u32 > 255 {
                    let (message, at) =
                        (format!("{first}-{last} is no range of letters"), self.at());
                    return Err(Error::invalid(message).at(at - last.len_utf8()..at));
                }
                class.extend((first..=last).filter(|&c| is_letter(c)).map(|c| self.number_of(c)));
            }
            Ok(Letters(class))
        } else if self.take(".Σ") {
            self.context.note(". and Σ stand for any of the letters that occur in the expression");
            Ok(Letters((0..self.letters.len()).collect()))
        } else if self.take("∅") {
            Ok(Union(Vec::new()))
        } else if self.take("ε") {
            Ok(Expression::EMPTY_WORD)
        } else {
            let letter = self.letter()?;
            if letter == '1' && self.text.contains(|c: char| is_letter(c) && c.is_alphabetic()) {
                self.context.note("1 is read as a letter; the empty word is ε or ()");
            }
            Ok(Letters(vec![self.number_of(letter)]))
        }
    }

    fn letter(&mut self) -> Result<char> {
        let letter =
            self.peek().filter(|&c| is_letter(c)).ok_or_else(|| self.expected("a letter"))?;
        self.signs.next();
        Ok(letter)
    }

    fn number_of(&mut self, letter: char) -> usize {
        self.letters.iter().position(|&known| known == letter).unwrap_or_else(|| {
            self.letters.push(letter);
            self.letters.len() - 1
        })
    }
}
