//! Writes out the abbreviations of typed axioms in the theory's own operations, and makes the
//! spellings of a symbol one. The search for models needs that, and so does a file for Mace4.

use itertools::Itertools;

use super::draft::{Draft, state_associativity};
use super::formula::{Axiom, Formula, MAX_DEPTH};
use super::lex::raised;
use super::translate::order_hint;
use super::vocabulary::{Entry, Form, Sense, Vocabulary};
use crate::error::{Error, ErrorKind, Result};
use crate::signature::multiplication;
use crate::term::Term;

/// The most factors of a power, its own and those of the powers inside it.
const MAX_FACTORS: usize = 4096;

/// Whether there is anything to write out or to merge.
pub(super) fn is_plain(symbols: &Vocabulary) -> bool {
    (0..symbols.len()).all(|f| symbols[f].is_operation() && symbols.twins(f).len() == 1)
}

/// The same axioms with operations only, and what to tell of them before a search. Only the first
/// `assumed` axioms can make an operation associative.
pub(super) fn expand(typed: &Draft, assumed: usize) -> Result<(Draft, Vec<String>)> {
    let mut expander = Expander {
        typed: &typed.symbols,
        assumed: &typed.axioms[..assumed],
        plain: Draft::default(),
        positions: vec![0; typed.symbols.len()],
        notes: Vec::new(),
    };
    expander.merge_spellings()?;
    typed.axioms.iter().try_for_each(|axiom| expander.axiom(axiom))?;
    Ok((expander.plain, expander.notes))
}

struct Expander<'a> {
    typed: &'a Vocabulary,
    assumed: &'a [Axiom],
    plain: Draft,
    /// For each typed operation, its position among the plain symbols.
    positions: Vec<usize>,
    notes: Vec<String>,
}

impl Expander<'_> {
    /// A named theory's spelling is kept, or else the first.
    fn merge_spellings(&mut self) -> Result<()> {
        let typed = self.typed;
        for (f, entry) in typed.operations() {
            let kept = typed.twins(f).into_iter().min_by_key(|&g| !typed[g].named).unwrap_or(f);
            self.positions[f] = self.plain.symbols.insert(typed[kept].clone())?;
            // Two signs for products are often meant as two operations.
            if kept != f && entry.symbol.spells("*", 2) && !typed[kept].named {
                let (one, other) = (typed[kept].symbol.name(), entry.symbol.name());
                self.notes.push(format!(
                    "{one} and {other} are spellings of one product; \
                     a second operation needs another sign, such as ∘"
                ));
            }
        }
        Ok(())
    }

    fn axiom(&mut self, axiom: &Axiom) -> Result<()> {
        let mut fault = None;
        let sentence = if axiom.goal { axiom.formula.parts()[0] } else { &axiom.formula };
        let sentence = sentence.rewritten(true, 0, &mut |s, t, _| {
            self.equation(s, t).unwrap_or_else(|error| {
                fault.get_or_insert(error);
                Formula::And(Vec::new())
            })
        });
        if let Some(error) = fault {
            let placed = Error::new(error.kind(), format!("in {axiom}, {}", error.message()));
            return Err(error.hint().into_iter().fold(placed, Error::with_hint));
        }
        self.plain.push(sentence, axiom.variables.clone(), axiom.label(), axiom.goal);
        Ok(())
    }

    /// Where the plain operation is that has some spelling of this name.
    fn operation(&self, name: &str, arity: usize) -> Option<usize> {
        self.plain.symbols.spelling(name, arity).first().copied()
    }

    /// The same, after adding the operation if there is none.
    fn needed(&mut self, name: &str, arity: usize, form: Form) -> Result<usize> {
        let entry = || Entry::new(name, arity, form, Sense::Operation);
        self.operation(name, arity).map_or_else(|| self.plain.symbols.insert(entry()), Ok)
    }

    fn equation(&mut self, left: &Term, right: &Term) -> Result<Formula> {
        let (s, t) = match left {
            Term::Apply(f, sides) if self.typed[*f].sense == Sense::Order => {
                (self.term(&sides[0])?, self.term(&sides[1])?)
            }
            _ => return Ok(Formula::Equal(self.term(left)?, self.term(right)?)),
        };
        let (bound, value) = match (self.operation("^", 2), self.operation("v", 2)) {
            (Some(meet), _) => (meet, s.clone()),
            (_, Some(join)) => (join, t.clone()),
            _ => {
                let message = "<= is the order of a meet or a join, and the theory has neither";
                return Err(Error::invalid(message).with_hint(order_hint("<=")));
            }
        };
        Ok(Formula::Equal(Term::apply(bound, [s, t]), value))
    }

    fn term(&mut self, term: &Term) -> Result<Term> {
        let Term::Apply(f, arguments) = term else { return Ok(term.clone()) };
        let arguments: Vec<Term> = arguments.iter().map(|t| self.term(t)).try_collect()?;
        let (typed, name) = (self.typed, self.typed[*f].symbol.name());
        match typed[*f].sense {
            Sense::Power(exponent) => self.power(arguments[0].clone(), exponent),
            Sense::Raised(exponent) => {
                let stem = self.needed(raised(name).map_or(name, |parts| parts.0), 0, Form::Ordinary)?;
                self.power(Term::apply(stem, []), exponent)
            }
            Sense::Unbracketed if !state_associativity(self.assumed, typed, *f) => {
                Err(Error::invalid(format!(
                    "brackets must say which {name} comes first, since no axiom makes it associative"
                ))
                .with_hint(format!("write (x {name} y) {name} z or x {name} (y {name} z)")))
            }
            _ => {
                let namesake = typed.operations().find(|(_, entry)| entry.symbol == typed[*f].symbol);
                let operation = if typed[*f].is_operation() { *f } else { namesake.map_or(*f, |g| g.0) };
                Ok(Term::apply(self.positions[operation], arguments))
            }
        }
    }

    fn power(&mut self, mut base: Term, exponent: i64) -> Result<Term> {
        let product = multiplication(self.plain.symbols.iter().map(|entry| &entry.symbol));
        let product = product.map_or_else(|| self.needed("*", 2, Form::Infix), Ok)?;
        if exponent == 0 {
            let one = self.operation("1", 0).filter(|_| self.operation("e", 0).is_none());
            return Ok(Term::apply(
                one.map_or_else(|| self.needed("e", 0, Form::Ordinary), Ok)?,
                [],
            ));
        }
        if exponent < 0 {
            base = Term::apply(self.needed("'", 1, Form::Postfix)?, [base]);
        }
        let factors = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let (leaves, depth) = base.fold(&|_| (1, 0), &|_, parts: Vec<(usize, usize)>| {
            let depth = parts.iter().map(|part| part.1 + 1).max().unwrap_or(0);
            (parts.iter().map(|part| part.0).sum::<usize>().max(1), depth)
        });
        if factors > MAX_DEPTH / 2 - depth.min(MAX_DEPTH / 2) || factors * leaves > MAX_FACTORS {
            let limit = MAX_DEPTH / 2;
            let message = format!("a power is too high to write out; the limit is {limit} for x^k");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let is_typed = |f: usize| self.typed[f].is_operation() && self.positions[f] == product;
        let mut spellings = (0..self.typed.len()).filter(|&f| is_typed(f));
        if factors > 2 && !spellings.any(|f| state_associativity(self.assumed, self.typed, f)) {
            self.notes.push(self.plain.symbols[product].symbol.left_powers_note());
        }
        Ok((1..factors).fold(base.clone(), |power, _| Term::apply(product, [power, base.clone()])))
    }
}
