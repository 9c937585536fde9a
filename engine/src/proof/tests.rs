//! The prover against small models and plain rewriting, and the checker against damaged proofs.

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::algebra::{Algebra, Element, next_tuple};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::models::{Models, UpTo};
use crate::testing::config;
use crate::testing::{Symbols, Writer};
use crate::theory::Theory;

const SIGNATURES: &[Symbols] = &[
    &[("m", 2)],
    &[("m", 2), ("f", 1)],
    &[("m", 2), ("p", 2), ("c", 0)],
    &[("f", 1), ("g", 1), ("c", 0)],
    &[("t", 3), ("c", 0)],
];

fn identities(theory: &Theory) -> Vec<Equation> {
    let sides = theory.axioms().iter().filter_map(|axiom| axiom.identity());
    sides.map(|(s, t)| [s.clone(), t.clone()]).collect()
}

/// The identities of a named theory and some text. The last one is the claim.
fn problem(name: &str, text: &str) -> (Vec<Equation>, Equation) {
    let (context, named) = (&Context::new(), Theory::named(name).unwrap());
    let theory = named.and(&Theory::parse(text, context).unwrap()).unwrap();
    let mut axioms = identities(&theory.expanded(context).unwrap());
    let claim = axioms.pop().unwrap();
    (axioms, claim)
}

fn prove(axioms: &[Equation], claim: &Equation, is_aimed: bool, work: u64) -> Option<Vec<Chain>> {
    let aims = if is_aimed { std::slice::from_ref(claim) } else { &[] };
    let mut prover = Prover::new(axioms, aims);
    loop {
        let proof = prover.proof(claim);
        if proof.is_some() || !prover.advance(work, &Context::new()).unwrap() {
            return proof;
        }
    }
}

fn random_theory(symbols: Symbols, seed: u64) -> Theory {
    let mut writer = Writer { random: Rng::with_seed(seed), symbols, relations: &[] };
    let axioms = (0..=seed % 2).map(|_| format!("{} = {}.", writer.term(3), writer.term(2)));
    Theory::parse(&axioms.collect::<String>(), &Context::new()).unwrap()
}

fn variables(term: &Term) -> usize {
    term.fold(&|x| x + 1, &|_, inner| inner.into_iter().max().unwrap_or(0))
}

fn holds([s, t]: &Equation, algebra: &Algebra) -> bool {
    let mut values: Vec<Element> = vec![0; variables(s).max(variables(t))];
    while s.evaluate(algebra, &values) == t.evaluate(algebra, &values) {
        if !next_tuple(&mut values, algebra.size()) {
            return true;
        }
    }
    false
}

fn small_models(theory: &Theory) -> Vec<Algebra> {
    let (context, mut found) = (&Context::new(), Vec::new());
    for size in [2, 3] {
        let (models, most) =
            (Models::new(theory, size, UpTo::Isomorphism, context).unwrap(), found.len() + 8);
        let visit = &mut |model| {
            found.push(model);
            if found.len() < most { crate::Flow::Continue(()) } else { crate::Flow::Break(()) }
        };
        let _ = models.for_each(context, visit).unwrap();
    }
    found
}

/// The term with a random subterm changed.
fn changed(term: &Term, random: &mut Rng, change: &mut dyn FnMut(&Term, &mut Rng) -> Term) -> Term {
    match term {
        Term::Apply(f, terms) if !terms.is_empty() && random.u8(..3) > 0 => {
            let (mut terms, place) = (terms.to_vec(), random.usize(..terms.len()));
            terms[place] = changed(&terms[place], random, change);
            Term::apply(*f, terms)
        }
        _ => change(term, random),
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn nothing_that_is_derived_fails_in_a_small_model(
        symbols in prop::sample::select(SIGNATURES),
        seed in any::<u64>(),
    ) {
        let theory = random_theory(symbols, seed);
        let (mut prover, models) = (Prover::new(&identities(&theory), &[]), small_models(&theory));
        while prover.advance(100_000, &Context::new()).unwrap() {}
        for (lemma, check) in prover.lemmas().filter(|(lemma, _)| lemma.iter().all(|t| variables(t) <= 5)) {
            check();
            prop_assert!(models.iter().all(|model| holds(&lemma, model)), "{theory}");
        }
    }

    /// An instance of an axiom is put into another instance, on both sides.
    #[test]
    fn what_two_steps_give_is_proved(
        symbols in prop::sample::select(SIGNATURES),
        (seed, is_aimed) in any::<(u64, bool)>(),
    ) {
        let (theory, random) = (random_theory(symbols, seed), &mut Rng::with_seed(seed));
        let axioms = identities(&theory);
        let [outer, inner] = [(); 2].map(|()| random.choice(&axioms).unwrap().clone());
        let claim = [0, 1].map(|side| outer[side].substitute(&[inner[1 - side].clone(), inner[side].clone()]));
        prop_assert!(prove(&axioms, &claim, is_aimed, 50_000_000).is_some(), "{theory}");
    }
}

const THEOREMS: &[(&str, &str)] = &[
    ("Groups", "(x * y)' = y' * x'."),
    ("Groups", "x * x = e. x * y = y * x."),
    ("DistributiveLattices", "x v (y ^ z) = (x v y) ^ (x v z)."),
    ("BooleanRings", "x * y = y * x."),
    ("Rings", "(-x) * (-y) = x * y."),
    ("MoufangLoops", "z * (x * (z * y)) = ((z * x) * z) * y."),
    ("CommutativeSemigroups", "((x * y) * z) * (u * w) = (w * (x * u)) * (z * y)."),
    ("Magmas", "x * y = (y * (x * z)) * x. x * y = (y * z) * (w * u)."),
    ("Magmas", "x = y * ((z * y) * (w * u)). x * x = (y * x) * x."),
];

#[test]
fn textbook_theorems_are_proved_with_and_without_an_aim() {
    for (&(name, text), is_aimed) in THEOREMS.iter().cartesian_product([false, true]) {
        let (axioms, claim) = problem(name, text);
        assert!(prove(&axioms, &claim, is_aimed, 20_000_000).is_some(), "{name}: {text}");
    }
}

#[test]
fn completion_ends_for_an_associative_and_commutative_operation() {
    let (axioms, claim) = problem("CommutativeMonoids", "x * x = x.");
    let mut prover = Prover::new(&axioms, &[]);
    while prover.advance(1_000_000, &Context::new()).unwrap() {}
    assert!(prover.is_finished() && prover.proof(&claim).is_none());
}

#[test]
fn the_checker_rejects_damaged_proofs() {
    let foreign = Term::apply(99, []);
    for &(name, text) in THEOREMS {
        let (axioms, claim) = problem(name, text);
        let proof = prove(&axioms, &claim, false, 20_000_000).unwrap();
        let accepts = |chains: &[Chain]| check::proves(&axioms, chains, &claim);
        assert!(accepts(&proof) && !accepts(&[]) && !accepts(&proof[..proof.len() - 1]));
        assert!(!check::proves(&axioms, &proof, &[claim[0].clone(), foreign.clone()]));
        for (number, chain) in proof.iter().enumerate() {
            for step in 0..chain.steps.len() {
                let damaged = |damage: &mut dyn FnMut(&mut (Term, Reason))| {
                    let mut copy = proof.clone();
                    damage(&mut copy[number].steps[step]);
                    copy
                };
                // A lemma that cites itself, an axiom that is none, and a term under another symbol.
                assert!(!accepts(&damaged(&mut |step| step.1 = Reason::Lemma(number))));
                assert!(!accepts(&damaged(&mut |step| step.1 = Reason::Axiom(axioms.len()))));
                let wrapped = damaged(&mut |step| step.0 = Term::apply(98, [step.0.clone()]));
                assert!(!accepts(&wrapped) || name == "Magmas", "{text}");
            }
        }
        // Each axiom that is cited is needed.
        for (_, reason) in proof.iter().flat_map(|chain| &chain.steps) {
            let Reason::Axiom(number) = *reason else { continue };
            let mut weaker = axioms.clone();
            weaker[number] = [foreign.clone(), foreign.clone()];
            assert!(!check::proves(&weaker, &proof, &claim));
        }
    }
}

/// Some damage leaves a step right. But then the chain must still be true in a model.
#[test]
fn no_damage_gets_a_false_identity_past_the_checker() {
    let (axioms, claim) = problem("Groups", "(x * (y * x'))' = x * (y' * x').");
    let proof = prove(&axioms, &claim, false, 1_000_000).unwrap();
    let context = &Context::new();
    let groups = Models::new(&Theory::named("Groups").unwrap(), 6, UpTo::Isomorphism, context);
    let (groups, random) = (groups.unwrap().to_vec(context).unwrap(), &mut Rng::with_seed(1));
    let (mut falsehoods, change) = (0, &mut |term: &Term, random: &mut Rng| match term {
        Term::Apply(f, terms) if random.bool() => Term::apply(*f, terms.iter().rev().cloned()),
        _ => Term::Variable(random.usize(..3)),
    });
    for _ in 0..2000 {
        let mut copy = proof[..=random.usize(..proof.len())].to_vec();
        let last = copy.last_mut().unwrap();
        last.steps.truncate(random.usize(1..=last.steps.len()));
        let end = &mut last.steps.last_mut().unwrap().0;
        *end = changed(end, random, change);
        let statement = [last.start.clone(), last.end().clone()];
        if !groups.iter().all(|group| holds(&statement, group)) {
            falsehoods += 1;
            assert!(!check::proves(&axioms, &copy, &statement));
        }
    }
    assert!(falsehoods > 1000);
}
