//! A term that proves an `exists`: the shortest for which a brief completion proves the equations.

use itertools::Itertools;

use crate::context::Context;
use crate::error::Result;
use crate::proof::{Equation, Prover};
use crate::term::Term;
use crate::theory::Formula;

/// The most terms that are tried, and the most symbols of each.
const TERMS: usize = 2000;
const LONGEST: usize = 7;

/// The work of the prover before each pass through the terms. The last is some milliseconds.
const PASSES: [u64; 3] = [1 << 14, 1 << 18, 1 << 22];

/// The shortest terms in some variables and symbols, each given with its arity. Those with the last
/// variable come after the others.
pub(super) fn terms(variables: &[usize], symbols: &[(usize, usize)]) -> Vec<Term> {
    let mut by_len = vec![Vec::new(), variables.iter().copied().map(Term::Variable).collect_vec()];
    by_len[1]
        .extend(symbols.iter().filter(|symbol| symbol.1 == 0).map(|&(f, _)| Term::apply(f, [])));
    for len in 2..=LONGEST {
        let mut longer = Vec::new();
        for &(f, arity) in symbols.iter().filter(|symbol| (1..len).contains(&symbol.1)) {
            let lens = std::iter::repeat_n(1..=len - arity, arity).multi_cartesian_product();
            for lens in lens.filter(|lens| lens.iter().sum::<usize>() == len - 1) {
                let arguments =
                    lens.iter().map(|&len| by_len[len].iter().cloned()).multi_cartesian_product();
                longer.extend(
                    arguments.take(TERMS - longer.len()).map(|terms| Term::apply(f, terms)),
                );
            }
        }
        by_len.push(longer);
    }
    let has_last = |term: &Term| {
        term.fold(&|x| Some(&x) == variables.last(), &|_, inner| inner.contains(&true))
    };
    by_len.into_iter().flatten().take(TERMS).sorted_by_cached_key(has_last).collect()
}

/// The first of the terms that, as the variable `x`, makes the equations of a formula follow from the
/// axioms. What else the formula says is left to be proved later.
pub(super) fn find(
    x: usize,
    formula: &Formula,
    meaning: &[Term],
    terms: &[Term],
    axioms: &[Equation],
    context: &Context,
) -> Result<Option<Term>> {
    let (mut prover, mut meaning, equations) =
        (Prover::new(axioms, &[]), meaning.to_vec(), equations(formula));
    for work in PASSES {
        while prover.advance(work, context)? {}
        for term in terms {
            context.check()?;
            meaning[x] = term.clone();
            let is_proved = |sides: &[&Term; 2]| {
                prover.proof(&sides.map(|side| side.substitute(&meaning))).is_some()
            };
            if equations.iter().all(is_proved) {
                return Ok(Some(term.clone()));
            }
        }
        if prover.is_finished() {
            break;
        }
    }
    Ok(None)
}

fn equations(formula: &Formula) -> Vec<[&Term; 2]> {
    match formula {
        Formula::Equal(s, t) => vec![[s, t]],
        Formula::And(_) | Formula::All(..) => {
            formula.parts().into_iter().flat_map(equations).collect()
        }
        _ => Vec::new(),
    }
}
