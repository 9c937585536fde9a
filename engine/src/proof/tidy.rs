//! Makes a proof fit to be read. Detours are cut out, a lemma that is stated twice is kept once,
//! and a short one that is cited once is written where it is used.

use rustc_hash::FxHashMap;

use super::{Chain, Equation, Reason};
use crate::term::Term::{self, Apply, Variable};

/// A lemma is not written into a chain that would then have more steps than this,
const STEPS: usize = 8;

/// or a term with more symbols than this.
const SYMBOLS: usize = 25;

/// The last chain keeps its ends. The others number their variables from 0.
pub(super) fn tidied(mut chains: Vec<Chain>) -> Vec<Chain> {
    let mut first_with = FxHashMap::default();
    let mut same: Vec<usize> = Vec::new();
    for (number, chain) in chains.iter_mut().enumerate() {
        recite(chain, |lemma| same[lemma]);
        *chain = straightened(chain);
        let ends = [chain.start.clone(), chain.end().clone()];
        let both_ways = renumbered(&ends).min(renumbered(&[ends[1].clone(), ends[0].clone()]));
        same.push(*first_with.entry(both_ways).or_insert(number));
    }
    let uses = citations(&chains);
    for number in 0..chains.len() {
        let (earlier, rest) = chains.split_at_mut(number);
        rest[0] = straightened(&with_lemmas_written_in(&rest[0], earlier, &uses));
    }
    let (uses, last) = (citations(&chains), chains.len() - 1);
    let (mut kept, mut numbers) = (Vec::new(), Vec::new());
    for (number, mut chain) in chains.into_iter().enumerate() {
        numbers.push(kept.len());
        recite(&mut chain, |lemma| numbers[lemma]);
        if number == last {
            kept.push(chain);
        } else if uses[number] > 0 {
            let mut met = Vec::new();
            kept.push(mapped(&chain, |term| term.in_order(&mut met)));
        }
    }
    kept
}

/// The equation with its variables numbered in the order in which they occur.
pub(super) fn renumbered(sides: &Equation) -> Equation {
    let mut met = Vec::new();
    sides.each_ref().map(|side| side.in_order(&mut met))
}

/// The chain with each term changed, its two ends first.
fn mapped(chain: &Chain, mut change: impl FnMut(&Term) -> Term) -> Chain {
    let (start, _) = (change(&chain.start), change(chain.end()));
    Chain {
        start,
        steps: chain.steps.iter().map(|(term, reason)| (change(term), *reason)).collect(),
    }
}

fn recite(chain: &mut Chain, number: impl Fn(usize) -> usize) {
    for (_, reason) in &mut chain.steps {
        if let Reason::Lemma(lemma) = reason {
            *lemma = number(*lemma);
        }
    }
}

/// How often each chain is cited by those that the last one rests on.
fn citations(chains: &[Chain]) -> Vec<usize> {
    let mut uses = vec![0; chains.len()];
    uses[chains.len() - 1] = 1;
    for (number, chain) in chains.iter().enumerate().rev() {
        for step in &chain.steps {
            if let Reason::Lemma(lemma) = step.1 {
                uses[lemma] += usize::from(uses[number] > 0);
            }
        }
    }
    uses
}

/// The chain without its loops. A variable that neither end has may be anything, and so becomes the
/// first that they have.
fn straightened(chain: &Chain) -> Chain {
    let mut stated = Vec::new();
    [&chain.start, chain.end()].into_iter().for_each(|end| drop(end.in_order(&mut stated)));
    let any = stated.first().copied().unwrap_or(0);
    let value = &mut |x| Variable(if stated.contains(&x) { x } else { any });
    let Chain { start, steps: all } = mapped(chain, |term| term.instance(value));
    let last_visits: FxHashMap<&Term, usize> = all.iter().map(|step| &step.0).zip(1..).collect();
    let (mut steps, mut next) = (Vec::new(), last_visits.get(&start).copied().unwrap_or(0));
    while let Some(step) = all.get(next) {
        steps.push(step.clone());
        next = last_visits[&step.0];
    }
    Chain { start, steps }
}

fn with_lemmas_written_in(chain: &Chain, lemmas: &[Chain], uses: &[usize]) -> Chain {
    let mut steps = Vec::new();
    for (done, (before, (after, reason))) in chain.terms().zip(&chain.steps).enumerate() {
        let room = STEPS.saturating_sub(steps.len() + chain.steps.len() - done - 1);
        let written_in = || {
            let Reason::Lemma(number) = *reason else { return None };
            let len = lemmas[number].steps.len();
            let is_free = len == 1 || uses[number] == 1 && chain.steps.len() == 1;
            let is_wanted = is_free || uses[number] == 1 && len <= room;
            let between = is_wanted.then(|| steps_between(before, after, &lemmas[number]))??;
            (is_free || between.iter().all(|step| step.0.len() <= SYMBOLS)).then_some(between)
        };
        steps.extend(written_in().unwrap_or_else(|| vec![(after.clone(), *reason)]));
    }
    Chain { start: chain.start.clone(), steps }
}

/// The steps of a lemma, as they lead from one term to the other.
fn steps_between(before: &Term, after: &Term, lemma: &Chain) -> Option<Vec<(Term, Reason)>> {
    for is_reversed in [false, true] {
        let (from, to) = if is_reversed { (after, before) } else { (before, after) };
        let mut values = FxHashMap::default();
        if bind(&lemma.start, from, &mut values) && bind(lemma.end(), to, &mut values) {
            let value = &mut |x| values.get(&x).map_or(Variable(x), |&term| term.clone());
            let mut terms: Vec<_> = lemma.terms().map(|term| term.instance(value)).collect();
            let mut reasons: Vec<_> = lemma.steps.iter().map(|step| step.1).collect();
            if is_reversed {
                terms.reverse();
                reasons.reverse();
            }
            return Some(terms.into_iter().skip(1).zip(reasons).collect());
        }
    }
    let (Apply(f, these), Apply(_, those)) = (before, after) else { return None };
    let place = these.iter().zip(those.iter()).position(|(a, b)| a != b)?;
    let inner = steps_between(&these[place], &those[place], lemma)?;
    let whole = |(part, reason)| {
        let mut terms = these.to_vec();
        terms[place] = part;
        (Term::apply(*f, terms), reason)
    };
    Some(inner.into_iter().map(whole).collect())
}

fn bind<'a>(pattern: &Term, term: &'a Term, values: &mut FxHashMap<usize, &'a Term>) -> bool {
    match (pattern, term) {
        (Variable(x), _) => *values.entry(*x).or_insert(term) == term,
        (Apply(f, patterns), Apply(g, terms)) => {
            f == g && patterns.iter().zip(terms.iter()).all(|(p, t)| bind(p, t, values))
        }
        _ => false,
    }
}
