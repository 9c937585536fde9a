//! Completion as its clients see it: identities and proofs in terms of the engine's own trees.
//!
//! The variables of a claim become constants, so that its two sides have normal forms even where a
//! law such as commutativity has no direction. No axiom speaks of these constants, and so the proof
//! has variables for them again.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::completion::{Completion, Derivation};
use super::flat::{self, FIRST_VARIABLE, Flat, LEAST, LONGEST, Node, VARIABLES, arguments};
use super::rewrite::{First, Scratch};
use super::{Chain, Equation, Reason, check, tidy, weight};
use crate::context::Context;
use crate::error::Result;
use crate::term::Term;

/// The symbols of the axioms are numbered from 1 in flat terms. Then come the constants for the
/// variables of a claim, and then those that name its subterms.
const FIRST_FIXED: u16 = 1 << 14;
const FIRST_NAME: u16 = FIRST_FIXED + VARIABLES as u16;

pub(crate) struct Prover {
    axioms: Vec<Equation>,
    /// For each given equation, the axiom that it is. The definitions of names come after them.
    numbers: Vec<usize>,
    /// The term that each name stands for.
    names: Vec<Term>,
    completion: Completion,
}

impl Prover {
    /// A prover that has done nothing yet. It leaves out any axiom that is too long for it.
    ///
    /// Each subterm of the `aims` gets a constant as its name, as in the prover Twee. Equations
    /// about those subterms are then short, and so are taken up early.
    pub fn new(axioms: &[Equation], aims: &[Equation]) -> Self {
        Self::weighing(axioms, aims, weight::by_longer_side)
    }

    /// The same with the equations in another order, which suits rings.
    pub fn even_handed(axioms: &[Equation], aims: &[Equation]) -> Self {
        Self::weighing(axioms, aims, weight::by_both_sides)
    }

    fn weighing(axioms: &[Equation], aims: &[Equation], weight: weight::Weight) -> Self {
        let usable = |(number, axiom)| Some((number, flatten(axiom, Node::variable)?));
        let (numbers, mut given): (_, Vec<_>) =
            axioms.iter().enumerate().filter_map(usable).unzip();
        let mut definitions = Vec::new();
        for side in aims.iter().filter_map(|aim| flatten(aim, fixed)).flatten() {
            name(&side, &mut definitions);
        }
        let names = definitions.iter().fold(Vec::new(), |mut names, [term, _]| {
            names.push(tree(term, &names));
            names
        });
        given.extend(definitions);
        Self {
            axioms: axioms.to_vec(),
            numbers,
            names,
            completion: Completion::new(&given, weight),
        }
    }

    /// The steps so far. Some hundred million take a second.
    pub fn work(&self) -> u64 {
        self.completion.rules.work()
    }

    /// The number of identities derived so far.
    pub fn derived(&self) -> usize {
        self.completion.len() - self.numbers.len() - self.names.len()
    }

    /// Whether it has nothing left to derive.
    pub fn is_finished(&self) -> bool {
        self.completion.is_finished()
    }

    /// Goes on until there is a new rule, and tells whether that came before the work reached `end`.
    pub fn advance(&mut self, end: u64, context: &Context) -> Result<bool> {
        while self.work() < end && !self.is_finished() {
            if self.completion.step(context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The checked proof of a claim, if the rules so far give one. Its last chain is the claim's.
    pub fn proof(&self, claim: &Equation) -> Option<Vec<Chain>> {
        let ([s, t], rules) = (flatten(claim, fixed)?, &self.completion.rules);
        if let Some(equation) = rules.subsumer(&s, &t) {
            return Some(self.checked(&Derivation::of(&s, &t, equation), claim));
        }
        let mut scratch = Scratch::default();
        if rules.normal(&s, &mut scratch) != rules.normal(&t, &mut scratch) {
            return None;
        }
        let ways = [First::Innermost, First::Outermost]
            .map(|first| Derivation::joining(&s, &t, rules, first));
        let shortest = ways.into_iter().flatten().min_by_key(|way| way.reasons.len())?;
        Some(self.checked(&shortest, claim))
    }

    /// The identities that are rules at present, with their variables numbered from 0. Each comes
    /// with a function that checks its proof, which takes longer, and panics if that is wrong.
    pub fn lemmas(&self) -> impl Iterator<Item = (Equation, impl Fn())> {
        self.completion.active.iter().map(move |&equation| {
            let [s, t] = self.completion.rules.sides(equation);
            let sides = [s, t].map(|side| tree(side, &self.names));
            let statement = tidy::renumbered(&sides);
            (statement, move || drop(self.checked(&Derivation::of(s, t, equation), &sides)))
        })
    }

    fn checked(&self, last: &Derivation, claim: &Equation) -> Vec<Chain> {
        let mut needed = BTreeSet::new();
        let mut pending = last.reasons.clone();
        while let Some(equation) = pending.pop() {
            if let Some(derivation) = self.completion.derivation(equation)
                && needed.insert(equation)
            {
                pending.extend(&derivation.reasons);
            }
        }
        let lemmas: FxHashMap<u32, usize> = needed.iter().copied().zip(0..).collect();
        // A step that only puts a name for its term changes nothing in the trees, and is left out.
        let reason = |equation: &u32| match lemmas.get(equation) {
            Some(&lemma) => Some(Reason::Lemma(lemma)),
            None => self.numbers.get(*equation as usize).copied().map(Reason::Axiom),
        };
        let chain = |Derivation { terms, reasons }: &Derivation| {
            let steps = terms[1..].iter().zip(reasons);
            let step =
                |(term, cited): (&Vec<_>, _)| Some((tree(term, &self.names), reason(cited)?));
            Chain { start: tree(&terms[0], &self.names), steps: steps.filter_map(step).collect() }
        };
        let derivations =
            needed.iter().filter_map(|&equation| self.completion.derivation(equation));
        let chains = tidy::tidied(derivations.chain([last]).map(chain).collect());
        assert!(check::proves(&self.axioms, &chains, claim), "the checker rejects a proof");
        chains
    }
}

fn fixed(x: usize) -> Node {
    Node { symbol: FIRST_FIXED + x as u16, len: 1 }
}

/// `None` if a side is too long, or has too many symbols or variables.
fn flatten(sides: &Equation, variable: fn(usize) -> Node) -> Option<[Vec<Node>; 2]> {
    fn push(out: &mut Vec<Node>, term: &Term, variable: fn(usize) -> Node) -> bool {
        let mut fits = out.len() < LONGEST;
        match term {
            Term::Variable(x) if *x < VARIABLES => out.push(variable(*x)),
            Term::Apply(f, terms) if f + 1 < FIRST_FIXED.into() => {
                flat::push_with(out, *f as u16 + 1, |out| {
                    fits = fits && terms.iter().all(|term| push(out, term, variable));
                });
            }
            _ => fits = false,
        }
        fits
    }
    let (mut s, mut t) = (Vec::new(), Vec::new());
    (push(&mut s, &sides[0], variable) && push(&mut t, &sides[1], variable)).then_some([s, t])
}

/// The constant that names a term without variables. New names are added to the definitions.
fn name(term: &Flat, definitions: &mut Vec<[Vec<Node>; 2]>) -> Vec<Node> {
    if term.len() == 1 {
        return term.to_vec();
    }
    let mut shallow = Vec::new();
    flat::push_with(&mut shallow, term[0].symbol, |out| {
        out.extend(arguments(term).flat_map(|argument| name(argument, definitions)));
    });
    if let Some([_, known]) = definitions.iter().find(|[other, _]| *other == shallow) {
        return known.clone();
    }
    if definitions.len() == usize::from(FIRST_VARIABLE - FIRST_NAME) {
        return shallow;
    }
    let new = vec![Node { symbol: FIRST_NAME + definitions.len() as u16, len: 1 }];
    definitions.push([shallow, new.clone()]);
    new
}

/// The variables of a claim get their numbers back. The least term and the variables of an
/// equation become later ones.
fn tree(term: &Flat, names: &[Term]) -> Term {
    match (term[0].symbol, term[0].as_variable()) {
        (_, Some(x)) => Term::Variable(VARIABLES + 1 + x),
        _ if term[0] == LEAST => Term::Variable(VARIABLES),
        (name @ FIRST_NAME.., _) => names[usize::from(name - FIRST_NAME)].clone(),
        (x @ FIRST_FIXED.., _) => Term::Variable((x - FIRST_FIXED).into()),
        (f, _) => Term::apply(usize::from(f) - 1, arguments(term).map(|t| tree(t, names))),
    }
}
