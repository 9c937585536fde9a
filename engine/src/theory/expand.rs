//! Writes out the abbreviations of typed axioms in the theory's own operations, and makes the
//! spellings of a symbol one. The search for models needs that, and so does a file for Mace4.

use itertools::Itertools;

use super::definition::Definition;
use super::draft::{Draft, state_associativity};
use super::formula::{Axiom, Formula, MAX_DEPTH};
use super::lex::raised;
use super::vocabulary::{Entry, Form, Sense, Vocabulary};
use crate::error::{Error, ErrorKind, Result};
use crate::signature::multiplication;
use crate::term::Term;

/// The most factors of a power, its own and those of the powers inside it.
const MAX_FACTORS: usize = 4096;

/// Whether there is anything to write out or to merge.
pub(super) fn is_plain(symbols: &Vocabulary) -> bool {
    (0..symbols.len()).all(|f| is_final(&symbols[f]) && symbols.twins(f).len() == 1)
}

fn is_final(entry: &Entry) -> bool {
    matches!(entry.sense, Sense::Operation | Sense::Relation | Sense::Arithmetic(_))
}

/// The same axioms with no abbreviation, and what to tell of them before a search. Only the first
/// `assumed` axioms can make an operation associative.
pub(super) fn expand(typed: &Draft, assumed: usize) -> Result<(Draft, Vec<String>)> {
    let mut definitions =
        typed.axioms[..assumed].iter().flat_map(|axiom| Definition::readings(0, axiom));
    let mut expander = Expander {
        is_assumed: typed.occurring(&typed.axioms[..assumed]),
        defines_strict_order: definitions
            .any(|found| typed.symbols[found.relation].symbol.is("<", 2)),
        typed: &typed.symbols,
        assumed: &typed.axioms[..assumed],
        plain: Draft::default(),
        positions: vec![0; typed.symbols.len()],
        notes: Vec::new(),
    };
    expander.plain.symbols.flags = typed.symbols.flags;
    expander.merge_spellings()?;
    typed.axioms.iter().try_for_each(|axiom| expander.axiom(axiom))?;
    Ok((expander.plain, expander.notes))
}

struct Expander<'a> {
    typed: &'a Vocabulary,
    assumed: &'a [Axiom],
    /// For each typed symbol, whether it occurs in those axioms.
    is_assumed: Vec<bool>,
    defines_strict_order: bool,
    plain: Draft,
    /// For each typed symbol that is no abbreviation, its position among the plain symbols.
    positions: Vec<usize>,
    notes: Vec<String>,
}

impl Expander<'_> {
    /// A named theory's spelling is kept, or else the first.
    fn merge_spellings(&mut self) -> Result<()> {
        let typed = self.typed;
        for (f, entry) in typed.iter().enumerate().filter(|(_, entry)| is_final(entry)) {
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
        let sentence = axiom.sentence();
        let sentence = sentence.rewritten(true, 0, &mut |atom, _| {
            self.atom(atom).unwrap_or_else(|error| {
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

    fn atom(&mut self, atom: &Formula) -> Result<Formula> {
        let terms: Vec<Term> = atom.terms().into_iter().map(|t| self.term(t)).try_collect()?;
        Ok(match (atom, &terms[..]) {
            (Formula::Related(r, _), [s, t]) if self.typed[*r].sense == Sense::Order => {
                self.inequality(self.typed[*r].symbol.name(), s, t)?
            }
            (Formula::Related(r, _), _) => Formula::Related(self.positions[*r], terms.into()),
            _ => Formula::Equal(terms[0].clone(), terms[1].clone()),
        })
    }

    /// What a typed `s <= t` or `s < t` says. The order is a relation if the theory has it as one, or
    /// has no meet and no join. `<` is its strict part, unless it stands alone or has a definition.
    fn inequality(&mut self, name: &str, s: &Term, t: &Term) -> Result<Formula> {
        let find =
            |name, sense| self.typed.iter().position(|f| f.symbol.is(name, 2) && f.sense == sense);
        let is_relation = |name| find(name, Sense::Relation).is_some();
        let has_relation = is_relation("<=") || is_relation("<") || self.typed.flags.order_domain;
        let (meet, join) = (self.operation("^", 2), self.operation("v", 2));
        let bound = meet.map(|f| (f, s)).or(join.map(|f| (f, t))).filter(|_| !has_relation);
        let is_stated = |name| {
            is_relation(name) || find(name, Sense::Order).is_some_and(|r| self.is_assumed[r])
        };
        let base = match name {
            _ if is_relation(name) || self.typed.flags.order_domain => name,
            "<" if is_stated("<=") && !self.defines_strict_order => "<=",
            "<=" if is_stated("<") && !is_stated("<=") => "<",
            _ => name,
        };
        let (below, base) = match bound {
            Some((f, value)) => {
                (Formula::Equal(Term::apply(f, [s.clone(), t.clone()]), value.clone()), "<=")
            }
            None => {
                let r =
                    self.plain.symbols.insert(Entry::new(base, 2, Form::Infix, Sense::Relation))?;
                (Formula::Related(r, [s.clone(), t.clone()].into()), base)
            }
        };
        let equal = Formula::Equal(s.clone(), t.clone());
        Ok(match (name, base) {
            ("<", "<=") => Formula::And(vec![below, Formula::Not(equal.into())]),
            ("<=", "<") => Formula::Or(vec![below, equal]),
            _ => below,
        })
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
                let operation = if is_final(&typed[*f]) { *f } else { namesake.map_or(*f, |g| g.0) };
                Ok(Term::apply(self.positions[operation], arguments))
            }
        }
    }

    fn power(&mut self, mut base: Term, exponent: i64) -> Result<Term> {
        let product =
            multiplication(self.plain.symbols.operations().map(|(_, entry)| &entry.symbol));
        let product = product.and_then(|at| Some(self.plain.symbols.operations().nth(at)?.0));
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
