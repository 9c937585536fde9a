//! Gives TPTP's symbols their entries. One whose name would mean something else here is renamed.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lex::Kind;
use super::tree::{Application, Statement};
use super::{names, numerals};
use crate::error::Result;
use crate::limits;
use crate::signature::Symbol;
use crate::theory::lex::is_sign;
use crate::theory::notation::Notation;
use crate::theory::print;
use crate::theory::translate::is_product;
use crate::theory::vocabulary::{Entry, Form, Sense, Vocabulary};

pub(super) struct Symbols<'a> {
    /// The position of each name in the text, by whether it is an integer, its arity, and whether it
    /// is a predicate.
    positions: FxHashMap<(&'a str, bool, usize, bool), usize>,
    /// The names that no variable and no renamed symbol may get.
    taken: FxHashSet<String>,
    /// Whether `'0'` may be the numeral `0`.
    keeps_numerals: bool,
    standard: Notation,
    renamed: usize,
    pub notes: Vec<String>,
}

impl<'a> Symbols<'a> {
    pub fn new(statements: &[Statement], keeps_numerals: bool) -> Self {
        let mut taken = FxHashSet::default();
        for statement in statements {
            statement.tree.visit(&mut |term, _| {
                taken.extend((term.kind == Kind::Name).then(|| wanted(term)));
            });
        }
        let (positions, standard, notes) = Default::default();
        Self { positions, taken, keeps_numerals, standard, renamed: 0, notes }
    }

    pub fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// How many of its arguments are printed before a symbol.
    pub fn arguments_before(&self, term: &Application) -> usize {
        let entry =
            Entry::new(&wanted(term), term.arguments.len(), Form::Ordinary, Sense::Operation);
        usize::from(matches!(print::form(&entry, &self.standard), Form::Infix | Form::Postfix))
    }

    /// The position of a symbol, which is added if it is new.
    pub fn position(
        &mut self,
        term: &'a Application,
        is_predicate: bool,
        vocabulary: &mut Vocabulary,
    ) -> Result<usize> {
        let arity = term.arguments.len();
        let key = (&*term.name, term.kind == Kind::Integer, arity, is_predicate);
        if let Some(&f) = self.positions.get(&key) {
            return Ok(f);
        }
        let f = limits::table_len(1, arity).and_then(|_| self.add(term, is_predicate, vocabulary));
        let f = f.map_err(|error| error.at(term.span.clone()))?;
        self.positions.insert(key, f);
        Ok(f)
    }

    fn add(
        &mut self,
        term: &Application,
        is_predicate: bool,
        vocabulary: &mut Vocabulary,
    ) -> Result<usize> {
        let (name, arity, next) = (wanted(term), term.arguments.len(), vocabulary.len());
        let sense = if is_predicate { Sense::Relation } else { Sense::Operation };
        let form = self.standard.form(&name, arity);
        let reason = if name.contains('"') {
            "a name cannot hold a double quote"
        } else if form != Form::Ordinary
            && !name.is_ascii()
            && !name.chars().exactly_one().is_ok_and(is_sign)
        {
            "an operator outside ASCII must be one sign"
        } else if is_predicate && !self.suits_a_relation(&name, arity) {
            "no relation can have that name"
        } else if numerals::is_quoted(term) && !self.keeps_numerals {
            "a numeral would have to differ from the others"
        } else {
            match vocabulary.insert(Entry::new(&name, arity, form, sense)) {
                Ok(f) if f == next => return Ok(f),
                Err(error) if name == term.name => return Err(error),
                _ => "another symbol has that name",
            }
        };
        let fresh = self.fresh(&name, is_predicate);
        self.notes.push(format!("'{}' is read as {fresh}, since {reason}", term.name));
        vocabulary.insert(Entry::new(&fresh, arity, Form::Ordinary, sense))
    }

    /// Whether an atom with this name is read back as it is printed.
    fn suits_a_relation(&self, name: &str, arity: usize) -> bool {
        let form = self.standard.form(name, arity);
        let is_connective = form != Form::Ordinary && self.standard.role(name).is_some();
        let is_numeral = name.starts_with(|c: char| c.is_ascii_digit());
        let is_reserved = matches!(name, "≤" | "&&" | "||");
        !(is_connective || is_numeral || is_reserved || is_product(form, name, arity))
    }

    /// `n0` for `'0'`, and for any other name a letter with a number.
    fn fresh(&mut self, name: &str, is_predicate: bool) -> String {
        let numbered = std::iter::repeat_with(|| {
            self.renamed += 1;
            format!("{}{}", if is_predicate { 'p' } else { 'f' }, self.renamed)
        });
        let numeral = Symbol::new(name, 0).is_numeral().then(|| format!("n{name}"));
        let mut candidates = numeral.into_iter().chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).expect("they never end")
    }
}

fn wanted(term: &Application) -> String {
    match term.name.contains('{') {
        true => names::decoded(&term.name, Some(term.arguments.len())),
        false => term.name.clone(),
    }
}

/// Two spellings of one symbol, such as `meet` and `'^'`, are two operations in TPTP.
pub(super) fn keep_spellings_apart(vocabulary: &mut Vocabulary) {
    let standard = |entry: &Entry| Symbol::new(entry.symbol.standard(), entry.symbol.arity);
    let twins: FxHashSet<_> = vocabulary.operations().map(|f| standard(f.1)).duplicates().collect();
    vocabulary.mark(|entry| entry.apart = twins.contains(&standard(entry)));
}
