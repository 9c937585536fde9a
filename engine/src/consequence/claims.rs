//! What equational logic can see of a theory and its goal.
//!
//! An axiom gives the identities that it asserts outright, under `&`, `all` and `exists`, with a
//! Skolem function for each `exists`. The goal falls into claims under `&` and `all`. A claim after
//! `->` has fixed elements for its variables, and the identities before the arrow as hypotheses. One
//! after `exists` has a [witness](super::witness) in the place of that variable.

use std::sync::Arc;

use super::witness;
use crate::context::Context;
use crate::error::Result;
use crate::proof::Equation;
use crate::signature::Symbol;
use crate::term::Term;
use crate::theory::{Axiom, Formula, Theory};

/// The most cases of a goal.
const CASES: usize = 1 << 8;

/// An identity that a proof may cite.
#[derive(Clone, PartialEq)]
pub(super) struct Premise {
    pub sides: Equation,
    /// The axiom that has it and names its variables. For a hypothesis, that is the goal.
    pub axiom: usize,
}

/// Claims with the same hypotheses.
pub(super) struct Case {
    pub hypotheses: Vec<Premise>,
    pub claims: Vec<Equation>,
    /// The variables of `exists`, each with its term.
    pub witnesses: Vec<(usize, Term)>,
}

pub(super) struct Claims {
    pub theory: Theory,
    pub goal: usize,
    pub identities: Vec<Premise>,
    /// The axioms that say more than their identities.
    pub unused: Vec<usize>,
    /// The Skolem functions and the fixed elements, which are numbered after the theory's symbols.
    pub symbols: Vec<Symbol>,
    /// The axioms that are parts of the goal, word for word.
    pub assumed: Vec<usize>,
    /// `None` if some part of the goal is beyond equational logic.
    pub cases: Option<Vec<Case>>,
}

/// What holds at a place in the goal.
#[derive(Clone, Default)]
struct Scope {
    /// The term for each variable.
    meaning: Vec<Term>,
    /// The variables that may be any elements.
    open: Vec<usize>,
    hypotheses: Vec<Premise>,
    witnesses: Vec<(usize, Term)>,
}

impl Claims {
    pub fn new(theory: &Theory, goal: usize, context: &Context) -> Result<Self> {
        let mut this = Self::of_axioms(theory, goal);
        let (goal, mut cases) = (&theory.axioms()[goal], Vec::new());
        let scope = Scope { meaning: variables(goal), ..Scope::default() };
        this.cases = this.split(goal.sentence(), scope, &mut cases, context)?.then_some(cases);
        Ok(this)
    }

    fn of_axioms(theory: &Theory, goal: usize) -> Self {
        let (identities, unused, symbols, assumed) = Default::default();
        let mut this = Self {
            theory: theory.clone(),
            goal,
            identities,
            unused,
            symbols,
            assumed,
            cases: None,
        };
        for (index, axiom) in theory.axioms().iter().enumerate().filter(|(index, _)| *index != goal)
        {
            let mut found = Vec::new();
            if !this.gather(&axiom.formula, &mut variables(axiom), &[], &mut found) {
                this.unused.push(index);
            }
            this.identities.extend(found.into_iter().map(|sides| Premise { sides, axiom: index }));
        }
        this
    }

    /// The identities of a theory that has no goal.
    pub fn premises(theory: &Theory) -> Vec<Equation> {
        Self::of_axioms(theory, usize::MAX).axioms_with(&[])
    }

    /// The identities, and then some hypotheses.
    pub fn axioms_with(&self, hypotheses: &[Premise]) -> Vec<Equation> {
        self.identities.iter().chain(hypotheses).map(|premise| premise.sides.clone()).collect()
    }

    /// Adds the identities that a formula asserts, and tells whether it says no more. `universal` are
    /// the variables on which a Skolem function may depend.
    fn gather(
        &mut self,
        formula: &Formula,
        meaning: &mut Vec<Term>,
        universal: &[usize],
        found: &mut Vec<Equation>,
    ) -> bool {
        match formula {
            Formula::Equal(s, t) if self.theory.comparison(formula).is_none() => {
                found.push([s, t].map(|side| side.substitute(meaning)));
                true
            }
            Formula::And(parts) => {
                let whole =
                    parts.iter().filter(|part| self.gather(part, meaning, universal, found));
                whole.count() == parts.len()
            }
            Formula::All(x, body) => {
                self.gather(body, meaning, &[universal, &[*x]].concat(), found)
            }
            Formula::Exists(x, body) => {
                meaning[*x] = self.new_symbol(universal);
                self.gather(body, meaning, universal, found)
            }
            _ => false,
        }
    }

    /// Adds the claims of a formula, and tells whether they prove it.
    fn split(
        &mut self,
        formula: &Formula,
        mut scope: Scope,
        cases: &mut Vec<Case>,
        context: &Context,
    ) -> Result<bool> {
        context.check()?;
        let is_closed =
            scope.open.is_empty() && scope.meaning.iter().all(|t| matches!(t, Term::Variable(_)));
        if is_closed && let Some(axiom) = self.axiom_that_is(formula) {
            self.assumed.push(axiom);
            return Ok(true);
        }
        let parts = match formula {
            Formula::Equal(s, t) if self.theory.comparison(formula).is_none() => {
                let Scope { meaning, hypotheses, witnesses, .. } = scope;
                if !cases.last().is_some_and(|last| {
                    (&last.hypotheses, &last.witnesses) == (&hypotheses, &witnesses)
                }) {
                    cases.push(Case { hypotheses, witnesses, claims: Vec::new() });
                }
                let last = cases.len() - 1;
                cases[last].claims.push([s, t].map(|side| side.substitute(&meaning)));
                return Ok(cases.len() <= CASES);
            }
            Formula::And(parts) => parts.iter().map(|part| (None, part)).collect(),
            Formula::Implies(p, q) => vec![(Some(p), &**q)],
            Formula::Iff(p, q) => vec![(Some(p), &**q), (Some(q), p)],
            Formula::All(x, body) => {
                scope.open.push(*x);
                vec![(None, &**body)]
            }
            Formula::Exists(x, body) => {
                // The variable itself stands for any element, such as the x of x / x.
                scope.open.push(*x);
                let own = self.theory.signature().iter().zip(0..);
                let symbols = own.chain(self.symbols.iter().zip(self.theory.symbol_count()..));
                let symbols = symbols.map(|(symbol, f)| (f, symbol.arity)).collect::<Vec<_>>();
                let terms = witness::terms(&scope.open, &symbols);
                let axioms = self.axioms_with(&scope.hypotheses);
                let Some(term) = witness::find(*x, body, &scope.meaning, &terms, &axioms, context)?
                else {
                    return Ok(false);
                };
                scope.meaning[*x] = term.clone();
                scope.witnesses.push((*x, term));
                vec![(None, &**body)]
            }
            _ => return Ok(false),
        };
        for (premise, part) in parts {
            let scope =
                premise.map_or_else(|| scope.clone(), |premise| self.assuming(premise, &scope));
            if !self.split(part, scope, cases, context)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The scope after a premise, in which the open variables are fixed.
    fn assuming(&mut self, premise: &Formula, outer: &Scope) -> Scope {
        let mut fixed = variables(&self.theory.axioms()[self.goal]);
        outer.open.iter().for_each(|&x| fixed[x] = self.new_symbol(&[]));
        let mut scope = Scope { open: Vec::new(), ..outer.clone() };
        let terms =
            scope.meaning.iter_mut().chain(scope.witnesses.iter_mut().map(|pair| &mut pair.1));
        terms.for_each(|term| *term = term.substitute(&fixed));
        let mut found = Vec::new();
        self.gather(premise, &mut scope.meaning.clone(), &[], &mut found);
        scope.hypotheses.extend(found.into_iter().map(|sides| Premise { sides, axiom: self.goal }));
        scope
    }

    fn axiom_that_is(&self, sentence: &Formula) -> Option<usize> {
        let sentence = sentence.normal_form();
        self.theory.axioms().iter().position(|axiom| axiom.formula.normal_form() == sentence)
    }

    /// A symbol with a name that is not taken, applied to some variables.
    fn new_symbol(&mut self, variables: &[usize]) -> Term {
        let letters = if variables.is_empty() { "abcd" } else { "fgh" };
        let plain = letters.chars().map(String::from);
        let mut names =
            plain.chain((self.symbols.len()..).map(|number| format!("{}{number}", &letters[..1])));
        let is_free = |name: &String| {
            let own = self.theory.signature().iter().chain(self.theory.relations().iter());
            let variables = self.theory.axioms().iter().flat_map(|axiom| axiom.variables());
            !own.chain(&self.symbols).map(Symbol::name).chain(variables).any(|other| other == name)
        };
        let name: Arc<str> = names.find(is_free).expect("there are ever more names").into();
        self.symbols.push(Symbol::new(name, variables.len()));
        let symbol = self.theory.symbol_count() + self.symbols.len() - 1;
        Term::apply(symbol, variables.iter().copied().map(Term::Variable))
    }
}

fn variables(axiom: &Axiom) -> Vec<Term> {
    (0..axiom.variables.len()).map(Term::Variable).collect()
}
