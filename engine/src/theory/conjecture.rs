//! Turns a conjecture into the goal that a counterexample must refute.
//!
//! A symbol such as `'` that the theory lacks has its customary meaning. It is eliminated: the goal
//! says that inverses exist, and `p(x')` becomes "every inverse `w` of `x` has `p(w)`". So a
//! counterexample has just the theory's operations, and `holds` agrees that it is one.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::custom::Custom;
use super::draft::{Draft, Reading};
use super::formula::Formula::{self, All, And, Equal, Exists, Implies};
use super::formula::{Axiom, MAX_VARIABLES};
use super::translate::too_many_variables;
use crate::error::{Error, Result};
use crate::signature::multiplication;
use crate::term::Term::{self, Variable};

/// Replaces the axioms from `start` on by one goal, their conjunction. None may have abbreviations.
pub(super) fn deny(mut draft: Draft, start: usize) -> Result<Reading> {
    let mut claims = draft.axioms.split_off(start);
    if claims.is_empty() || claims.iter().any(|claim| claim.goal) {
        return Err(Error::invalid("a conjecture needs at least one axiom, and has no goals"));
    }
    let meanings = meanings(&draft, &claims);
    // Claims that are assumed cannot fail, and would only slow the search.
    let assumed: FxHashSet<_> = draft.axioms.iter().map(|axiom| &axiom.formula).collect();
    if !claims.iter().all(|claim| assumed.contains(&claim.formula)) {
        claims.retain(|claim| !assumed.contains(&claim.formula));
    }
    let (symbols, mut variables) = ((0..draft.symbols.len()).collect_vec(), Vec::new());
    let mut parts = Vec::new();
    for claim in &claims {
        parts.push(claim.formula.renumbered(&symbols, variables.len()));
        variables.extend_from_slice(&claim.variables);
    }
    if variables.len() > MAX_VARIABLES {
        return Err(too_many_variables());
    }
    let mut goal = Axiom { formula: Formula::joined(And, parts), variables, ..claims[0].clone() };
    if meanings.iter().any(Option::is_some) {
        let mut eliminator = Eliminator { meanings: &meanings, variables: goal.variables.len() };
        let (formula, mut met) = (eliminator.goal(&goal.formula), Vec::new());
        if eliminator.variables > MAX_VARIABLES {
            return Err(too_many_variables());
        }
        let names = goal.variables.iter().cloned().chain(goal.fresh_names(&draft.symbols));
        let names: Vec<Arc<str>> = names.take(eliminator.variables).collect();
        goal.formula = formula.in_order(&mut met);
        goal.variables = met.into_iter().map(|x| names[x].clone()).collect();
    }
    // An axiom that says the same would be kept in its place, and the goal must come last.
    let denial = Formula::Not(goal.formula.clone().into()).normal_form();
    draft.axioms.retain(|axiom| axiom.formula.normal_form() != denial);
    let label = goal.label.filter(|_| claims.len() == 1);
    draft.push(goal.formula, goal.variables, label.as_deref(), true);
    Ok(draft.finish_with(|f| meanings[f].is_none()))
}

/// For each symbol that only the claims have, its customary meaning and the operation of the theory
/// that it refers to, if there are such.
fn meanings(draft: &Draft, claims: &[Axiom]) -> Vec<Option<(Custom, usize)>> {
    let (is_assumed, is_claimed) = (draft.occurring(&draft.axioms), draft.occurring(claims));
    let own =
        (0..draft.symbols.len()).filter(|&f| is_assumed[f] && draft.symbols[f].is_operation());
    let own = own.collect_vec();
    let product = multiplication(own.iter().map(|&f| &draft.symbols[f].symbol)).map(|at| own[at]);
    let base = |name: &&str| match *name {
        "*" => product,
        _ => draft.symbols.spelling(name, 2).into_iter().find(|&f| is_assumed[f]),
    };
    // Under Mace4's flags, `-` and the numerals have their meanings already.
    let is_open =
        |f: usize| !is_assumed[f] && draft.symbols[f].is_operation() && !draft.symbols.flags.any();
    let meaning = |f: usize| {
        let (custom, names) = Custom::of(&draft.symbols[f].symbol).filter(|_| is_open(f))?;
        Some((custom, names.iter().filter_map(base).min_by_key(|&g| !is_claimed[g])?))
    };
    (0..draft.symbols.len()).map(meaning).collect()
}

/// "The `w` with `definition` has `body`", for a `w` that exists and is unique. Of the two ways to
/// say so, this takes the one that the denial of the goal turns into a Skolem constant.
fn described(w: usize, definition: Formula, body: Formula, is_positive: bool) -> Formula {
    match is_positive {
        true => All(w, Implies(definition.into(), body.into()).into()),
        false => Exists(w, And(vec![definition, body]).into()),
    }
}

struct Eliminator<'a> {
    meanings: &'a [Option<(Custom, usize)>],
    /// How many variables there are so far.
    variables: usize,
}

impl Eliminator<'_> {
    fn fresh(&mut self) -> usize {
        self.variables += 1;
        self.variables - 1
    }

    fn goal(&mut self, claims: &Formula) -> Formula {
        let customs = || self.meanings.iter().enumerate().filter_map(|(f, m)| Some((f, (*m)?)));
        let customs = customs().collect_vec();
        // An identity has one variable throughout.
        let identities = customs.iter().filter(|(_, meaning)| meaning.0 == Custom::Identity);
        let identities = identities.map(|&(f, _)| (Term::apply(f, []), self.fresh())).collect_vec();
        let mut body = claims.rewritten(true, 0, &mut |atom, is_positive| {
            let mut named = identities.clone();
            let atom = atom.with_terms(|term| self.flatten(term, &mut named));
            named[identities.len()..].iter().rfold(atom, |body, (term, w)| {
                described(*w, self.definition(term, *w), body, is_positive)
            })
        });
        for (term, w) in &identities {
            body = described(*w, self.definition(term, *w), body, true);
        }
        let conditions = customs.into_iter().map(|(f, (custom, _))| self.existence(f, custom));
        And(conditions.chain([body]).collect())
    }

    /// The term with a variable for each application of an eliminated symbol. `named` gathers those,
    /// the inner ones first.
    fn flatten(&mut self, term: &Term, named: &mut Vec<(Term, usize)>) -> Term {
        let Term::Apply(f, arguments) = term else { return term.clone() };
        let term = Term::apply(*f, arguments.iter().map(|t| self.flatten(t, named)));
        // Past the limit the goal is refused, and need not grow.
        if self.meanings[*f].is_none() || self.variables > MAX_VARIABLES {
            return term;
        }
        let known = named.iter().find(|pair| pair.0 == term).map(|pair| pair.1);
        Variable(known.unwrap_or_else(|| {
            named.push((term, self.fresh()));
            self.variables - 1
        }))
    }

    /// Says that the variable `w` is the value of an eliminated symbol at its arguments.
    fn definition(&mut self, term: &Term, w: usize) -> Formula {
        let Term::Apply(f, arguments) = term else { unreachable!("only applications are named") };
        let (custom, base) = self.meanings[*f].expect("only these are named");
        let (times, w) =
            (|s: &Term, t: &Term| Term::apply(base, [s.clone(), t.clone()]), &Variable(w));
        match (custom, &arguments[..]) {
            (Custom::LeftDivision, [x, y]) => Equal(times(x, w), y.clone()),
            (Custom::RightDivision, [x, y]) => Equal(times(w, y), x.clone()),
            (Custom::Inverse, [x]) => {
                And([(x, w), (w, x)].map(|(s, t)| Equal(times(&times(s, t), s), s.clone())).into())
            }
            _ => {
                let index = self.fresh();
                let x = &Variable(index);
                All(
                    index,
                    And([times(w, x), times(x, w)].map(|t| Equal(t, x.clone())).into()).into(),
                )
            }
        }
    }

    /// Says that an eliminated symbol has exactly one value everywhere. An identity is unique by itself.
    fn existence(&mut self, f: usize, custom: Custom) -> Formula {
        let arity = match custom {
            Custom::Identity => 0,
            Custom::Inverse => 1,
            _ => 2,
        };
        let arguments = (0..arity).map(|_| self.fresh()).collect_vec();
        let term = Term::apply(f, arguments.iter().map(|&x| Variable(x)));
        let w = self.fresh();
        let mut parts = vec![Exists(w, self.definition(&term, w).into())];
        if arity > 0 {
            let (v, w) = (self.fresh(), self.fresh());
            let both = And(vec![self.definition(&term, v), self.definition(&term, w)]);
            let unique = Implies(both.into(), Equal(Variable(v), Variable(w)).into());
            parts.push(All(v, All(w, unique.into()).into()));
        }
        arguments.into_iter().rfold(Formula::joined(And, parts), |body, x| All(x, body.into()))
    }
}
