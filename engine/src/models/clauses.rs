//! From first-order axioms to clauses, by Skolemisation and distribution.
//!
//! The cost is the size of the clauses. An axiom with too many of them is left out, to be checked
//! on finished tables.

use rustc_hash::FxHashSet;

use crate::term::Term;
use crate::theory::{Formula, Theory};

/// The most steps and literals spent on the clauses of one axiom, beyond its own length.
const EFFORT: usize = 50_000;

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
            *side = substitute(side, &rename);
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
        let shape = |term: &Term| substitute(term, &|_| Term::Variable(0));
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
    /// The arities of the theory's operations, and then of the Skolem functions.
    pub arities: Vec<usize>,
    /// How many of these are operations.
    pub operations: usize,
    pub clauses: Vec<Clause>,
    /// The axioms that finished tables may still fail: those with Skolem functions, or left out.
    pub unsettled: Vec<usize>,
    /// Whether no axiom was left out.
    complete: bool,
}

impl Clauses {
    pub fn new(theory: &Theory) -> Self {
        let arities: Vec<_> = theory.signature().iter().map(|symbol| symbol.arity()).collect();
        let (operations, unsettled) = (arities.len(), Vec::new());
        let mut this = Self { arities, operations, clauses: Vec::new(), unsettled, complete: true };
        for (index, axiom) in theory.axioms().iter().enumerate() {
            let symbols = this.arities.len();
            let meaning = vec![Term::Variable(0); axiom.variables.len()];
            let arities = &mut this.arities;
            let mut clausifier = Clausifier { arities, meaning, variables: 0, effort: EFFORT };
            let clauses = clausifier.clauses(&axiom.formula, true);
            if clauses.is_none() || this.arities.len() > symbols {
                this.unsettled.push(index);
            }
            if let Some(clauses) = clauses {
                this.clauses.extend(clauses.into_iter().map(Clause::new));
            } else {
                this.arities.truncate(symbols);
                this.complete = false;
            }
        }
        this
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

struct Clausifier<'a> {
    arities: &'a mut Vec<usize>,
    /// For each variable of the axiom, a variable of the clauses or a Skolem term.
    meaning: Vec<Term>,
    variables: usize,
    effort: usize,
}

impl Clausifier<'_> {
    /// The clauses which say that the formula has this truth value, unless there are too many.
    fn clauses(&mut self, formula: &Formula, truth: bool) -> Option<Conjunction> {
        match formula {
            Formula::Equal(left, right) => {
                let sides = [left, right].map(|t| substitute(t, &|x| self.meaning[x].clone()));
                Some(vec![vec![Literal { sides, equal: truth }]])
            }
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
                    self.arities.push(free.len());
                    let arguments = free.into_iter().map(Term::Variable).collect();
                    Term::Apply(self.arities.len() - 1, arguments)
                };
                self.clauses(body, truth)
            }
        }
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
            Formula::Equal(left, right) => {
                let mut variables = Vec::new();
                [left, right].into_iter().for_each(|side| gather_variables(side, &mut variables));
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

fn substitute(term: &Term, meaning: &impl Fn(usize) -> Term) -> Term {
    match term {
        Term::Variable(x) => meaning(*x),
        Term::Apply(f, ts) => Term::Apply(*f, ts.iter().map(|t| substitute(t, meaning)).collect()),
    }
}

fn operations_in(term: &Term) -> usize {
    match term {
        Term::Variable(_) => 0,
        Term::Apply(_, arguments) => 1 + arguments.iter().map(operations_in).sum::<usize>(),
    }
}

fn opposite(term: &Term, reverses: &[bool]) -> Term {
    let Term::Apply(f, arguments) = term else { return term.clone() };
    let mut arguments: Vec<_> = arguments.iter().map(|t| opposite(t, reverses)).collect();
    if reverses[*f] {
        arguments.reverse();
    }
    Term::apply(*f, arguments)
}
