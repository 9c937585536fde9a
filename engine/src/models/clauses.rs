//! From first-order axioms to clauses, by Skolemisation and distribution.
//!
//! The cost is the size of the clauses. An axiom with too many of them is left out, to be checked
//! on finished tables. A relation that an axiom defines gets no table: its definition is put in its place.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::given::Given;
use crate::signature::Symbol;
use crate::term::Term;
use crate::theory::{Comparison, Definition, Formula, Theory};

/// The most steps and literals spent on the clauses of one axiom, beyond its own length.
const EFFORT: usize = 50_000;

/// The most definitions that are put into one another.
const NESTING: usize = 8;

/// The symbol of a constant for "false". A relation is a function into truth values, so an atom is
/// the denial of the equation between its term and this.
pub(super) const FALSE: usize = usize::MAX;

/// What the table of a symbol holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Function,
    Relation,
    /// A relation that has no table, since arithmetic gives its entries.
    Comparison(Arc<Comparison>),
}

/// An equation, or its denial.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Literal {
    pub sides: [Term; 2],
    pub equal: bool,
}

/// A disjunction that holds for all values of the variables `0..variables`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Clause {
    pub literals: Vec<Literal>,
    pub variables: usize,
}

impl Clause {
    /// Numbers the variables in the order in which they appear.
    pub fn new(mut literals: Vec<Literal>) -> Self {
        let mut seen = Vec::new();
        literals.iter().flat_map(|l| &l.sides).for_each(|side| gather_variables(side, &mut seen));
        let rename = |x| Term::Variable(seen.iter().take_while(|&&y| y != x).count());
        for side in literals.iter_mut().flat_map(|literal| &mut literal.sides) {
            *side = side.instance(&mut &rename);
        }
        Self { literals, variables: seen.len() }
    }

    /// The clause `left = right`.
    pub fn identity(left: Term, right: Term) -> Self {
        Self::new(vec![Literal { sides: [left, right], equal: true }])
    }

    /// The number of operation symbols and literals in it.
    pub fn length(&self) -> usize {
        let sides = self.literals.iter().flat_map(|literal| &literal.sides);
        self.literals.len() + sides.map(operations_in).sum::<usize>()
    }

    /// A form that two clauses share only if they say the same.
    fn normal_form(&self, rewrite: impl Fn(&Term) -> Term) -> Self {
        let shape = |term: &Term| term.instance(&mut |_| Term::Variable(0));
        let mut literals = self.literals.clone();
        for literal in &mut literals {
            literal.sides = literal.sides.each_ref().map(&rewrite);
            literal.sides.sort_by_key(shape);
        }
        literals.sort_by_cached_key(|l| (l.equal, l.sides.each_ref().map(shape)));
        Self::new(literals)
    }
}

/// What the search knows of a theory.
#[derive(Clone, Debug)]
pub(super) struct Clauses {
    /// The operations, and then the relations that are searched for. Each list has the theory's
    /// symbols first, and then the other given ones.
    pub symbols: Vec<Symbol>,
    /// How many of these are operations.
    pub operations: usize,
    /// The arity and the kind of each of these, and then of the Skolem functions and comparisons.
    pub arities: Vec<usize>,
    pub kinds: Vec<Kind>,
    pub clauses: Vec<Clause>,
    /// The axioms that finished tables may still fail: those with Skolem functions, or left out.
    pub unsettled: Vec<usize>,
    /// Whether no axiom was left out.
    complete: bool,
}

impl Clauses {
    pub fn new(given: &Given) -> Self {
        let (theory, first) = (&given.theory, given.theory.signature().len());
        let definition = |r: usize| {
            let is_open = given.table(&theory.relations()[r]).is_none();
            theory.definitions().iter().find(|found| found.relation == first + r && is_open)
        };
        let extra = |is_relation: bool| {
            let own = if is_relation { theory.relations() } else { theory.symbols() };
            let tables = given.partial.tables.iter().filter(move |t| t.is_relation == is_relation);
            tables.map(|table| table.symbol.clone()).filter(|symbol| !own.contains(symbol))
        };
        let mut symbols: Vec<_> = theory.signature().iter().cloned().chain(extra(false)).collect();
        let (operations, mut relations) = (symbols.len(), Vec::new());
        for (r, symbol) in theory.relations().iter().enumerate() {
            relations.push(definition(r).map_or(Meaning::Table(symbols.len()), Meaning::Defined));
            symbols.extend(definition(r).is_none().then(|| symbol.clone()));
        }
        symbols.extend(extra(true));
        let kind = |f| if f < operations { Kind::Function } else { Kind::Relation };
        let mut this = Self {
            arities: symbols.iter().map(Symbol::arity).collect(),
            kinds: (0..symbols.len()).map(kind).collect(),
            symbols,
            operations,
            clauses: Vec::new(),
            unsettled: Vec::new(),
            complete: true,
        };
        for index in 0..theory.axioms().len() {
            if !relations
                .iter()
                .any(|r| matches!(r, Meaning::Defined(found) if found.axiom == index))
            {
                this.add(theory, index, &relations);
            }
        }
        this
    }

    fn add(&mut self, theory: &Theory, index: usize, relations: &[Meaning]) {
        let (axiom, before) = (&theory.axioms()[index], self.arities.len());
        let meaning = vec![Term::Variable(0); axiom.variables.len()];
        let mut clausifier = Clausifier {
            all: self,
            theory,
            relations,
            meaning,
            variables: 0,
            nesting: 0,
            effort: EFFORT,
        };
        let clauses = clausifier.clauses(&axiom.formula, true);
        if clauses.is_none() || self.kinds[before..].contains(&Kind::Function) {
            self.unsettled.push(index);
        }
        if let Some(clauses) = clauses {
            self.clauses.extend(clauses.into_iter().map(Clause::new));
        } else {
            self.arities.truncate(before);
            self.kinds.truncate(before);
            self.complete = false;
        }
    }

    /// A new symbol applied to terms.
    fn apply_new(&mut self, kind: Kind, arguments: Vec<Term>) -> Term {
        self.arities.push(arguments.len());
        self.kinds.push(kind);
        Term::apply(self.kinds.len() - 1, arguments)
    }

    /// The number of cells in the table of a symbol.
    pub fn cells(&self, symbol: usize, size: usize) -> usize {
        match self.kinds[symbol] {
            Kind::Comparison(_) => 0,
            _ => size.saturating_pow(self.arities[symbol] as u32),
        }
    }

    /// Whether the opposite of every model is plainly a model.
    pub fn is_self_dual(&self) -> bool {
        let forms: FxHashSet<_> = self.clauses.iter().map(|c| c.normal_form(Term::clone)).collect();
        let reverses: Vec<bool> = (0..self.arities.len())
            .map(|f| f < self.operations && !forms.contains(&commutativity(f)))
            .collect();
        let dual = |clause: &Clause| clause.normal_form(|term| opposite(term, &reverses));
        self.complete && self.clauses.iter().all(|clause| forms.contains(&dual(clause)))
    }
}

pub(super) fn commutativity(f: usize) -> Clause {
    let product = |x, y| Term::apply(f, [Term::Variable(x), Term::Variable(y)]);
    Clause::identity(product(0, 1), product(1, 0))
}

type Conjunction = Vec<Vec<Literal>>;

/// What stands in the clauses for one of the theory's relations.
enum Meaning<'a> {
    Table(usize),
    Defined(&'a Definition),
}

struct Clausifier<'a> {
    all: &'a mut Clauses,
    theory: &'a Theory,
    relations: &'a [Meaning<'a>],
    /// For each variable of the axiom, a variable of the clauses or a Skolem term.
    meaning: Vec<Term>,
    variables: usize,
    nesting: usize,
    effort: usize,
}

impl Clausifier<'_> {
    /// The clauses which say that the formula has this truth value, unless there are too many.
    fn clauses(&mut self, formula: &Formula, truth: bool) -> Option<Conjunction> {
        let atom =
            |term| vec![vec![Literal { sides: [term, Term::apply(FALSE, [])], equal: !truth }]];
        if let Some((comparison, operands)) = self.theory.comparison(formula) {
            let operands = operands.iter().map(|t| self.term(t)).collect();
            return Some(atom(self.all.apply_new(Kind::Comparison(comparison.into()), operands)));
        }
        match formula {
            Formula::Equal(left, right) => Some(vec![vec![Literal {
                sides: [left, right].map(|t| self.term(t)),
                equal: truth,
            }]]),
            Formula::Related(r, terms) => match self.relations[r - self.theory.signature().len()] {
                Meaning::Table(r) => Some(atom(Term::apply(r, terms.iter().map(|t| self.term(t))))),
                Meaning::Defined(definition) => self.unfold(definition, terms, truth),
            },
            Formula::Not(inner) => self.clauses(inner, !truth),
            Formula::And(parts) => self.join(parts.iter().map(|part| (part, truth)), truth),
            Formula::Or(parts) => self.join(parts.iter().map(|part| (part, truth)), !truth),
            Formula::Implies(p, q) => self.join([(&**p, !truth), (&**q, truth)], !truth),
            Formula::Iff(p, q) => {
                let mut clauses = self.join([(&**p, false), (&**q, truth)], false)?;
                clauses.extend(self.join([(&**p, true), (&**q, !truth)], false)?);
                Some(clauses)
            }
            Formula::All(x, body) | Formula::Exists(x, body) => {
                self.meaning[*x] = if matches!(formula, Formula::All(..)) == truth {
                    self.variables += 1;
                    Term::Variable(self.variables)
                } else {
                    let mut free = Vec::new();
                    self.gather_free(formula, &mut Vec::new(), &mut free);
                    self.all
                        .apply_new(Kind::Function, free.into_iter().map(Term::Variable).collect())
                };
                self.clauses(body, truth)
            }
        }
    }

    fn term(&self, term: &Term) -> Term {
        term.instance(&mut |x| self.meaning[x].clone())
    }

    /// The clauses of a definition's body, with the terms for its parameters.
    fn unfold(
        &mut self,
        definition: &Definition,
        terms: &[Term],
        truth: bool,
    ) -> Option<Conjunction> {
        let variables = self.theory.axioms()[definition.axiom].variables.len();
        let mut meaning = vec![Term::Variable(0); variables];
        for (&x, term) in definition.parameters.iter().zip(terms) {
            meaning[x] = self.term(term);
            self.effort = self.effort.checked_sub(1 + operations_in(&meaning[x]))?;
        }
        let outer = std::mem::replace(&mut self.meaning, meaning);
        self.nesting = Some(self.nesting + 1).filter(|&nesting| nesting <= NESTING)?;
        let clauses = self.clauses(&definition.body, truth);
        (self.meaning, self.nesting) = (outer, self.nesting - 1);
        clauses
    }

    /// The conjunction of the parts if `all` is set, and otherwise their disjunction.
    fn join<'f>(
        &mut self,
        parts: impl IntoIterator<Item = (&'f Formula, bool)>,
        all: bool,
    ) -> Option<Conjunction> {
        let mut joined = if all { Vec::new() } else { vec![Vec::new()] };
        for (part, truth) in parts {
            let clauses = self.clauses(part, truth)?;
            self.effort = self.effort.checked_sub(1)?;
            if all {
                joined.extend(clauses);
                continue;
            }
            let mut product = Vec::new();
            for (left, right) in itertools::iproduct!(&joined, &clauses) {
                self.effort = self.effort.checked_sub(left.len() + right.len())?;
                product.push([&left[..], &right[..]].concat());
            }
            joined = product;
        }
        Some(joined)
    }

    /// Finds the variables of the clauses on which the formula depends.
    fn gather_free(&self, formula: &Formula, bound: &mut Vec<usize>, free: &mut Vec<usize>) {
        match formula {
            Formula::Equal(..) | Formula::Related(..) => {
                let mut variables = Vec::new();
                formula.terms().into_iter().for_each(|side| gather_variables(side, &mut variables));
                for x in variables.into_iter().filter(|x| !bound.contains(x)) {
                    gather_variables(&self.meaning[x], free);
                }
            }
            Formula::Not(inner) => self.gather_free(inner, bound, free),
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter().for_each(|part| self.gather_free(part, bound, free));
            }
            Formula::Implies(p, q) | Formula::Iff(p, q) => {
                [p, q].into_iter().for_each(|part| self.gather_free(part, bound, free));
            }
            Formula::All(x, body) | Formula::Exists(x, body) => {
                bound.push(*x);
                self.gather_free(body, bound, free);
            }
        }
    }
}

fn gather_variables(term: &Term, seen: &mut Vec<usize>) {
    match term {
        Term::Variable(x) if seen.contains(x) => {}
        Term::Variable(x) => seen.push(*x),
        Term::Apply(_, arguments) => arguments.iter().for_each(|t| gather_variables(t, seen)),
    }
}

pub(super) fn operations_in(term: &Term) -> usize {
    match term {
        Term::Variable(_) => 0,
        Term::Apply(_, arguments) => 1 + arguments.iter().map(operations_in).sum::<usize>(),
    }
}

fn opposite(term: &Term, reverses: &[bool]) -> Term {
    let Term::Apply(f, arguments) = term else { return term.clone() };
    let mut arguments: Vec<_> = arguments.iter().map(|t| opposite(t, reverses)).collect();
    if reverses.get(*f) == Some(&true) {
        arguments.reverse();
    }
    Term::apply(*f, arguments)
}
