//! Tests of the syntax and of truth, on examples and on random formulas.

mod syntax;
mod truth;
mod typed;

use fastrand::Rng;

use super::Theory;
use crate::context::Context;

fn parse(text: &str) -> Theory {
    Theory::parse(text, &Context::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// A random term in operations `f0`, `f1`, ... of these arities.
fn random_term(rng: &mut Rng, arities: &[usize], depth: usize) -> String {
    if depth == 0 || arities.is_empty() || rng.u8(..4) == 0 {
        return ["x", "y", "z", "v"][rng.usize(..4)].to_owned();
    }
    let f = rng.usize(..arities.len());
    let terms: Vec<_> = (0..arities[f]).map(|_| random_term(rng, arities, depth - 1)).collect();
    if terms.is_empty() { format!("f{f}") } else { format!("f{f}({})", terms.join(", ")) }
}

/// A random formula, whose quantifiers often shadow one another.
fn random_formula(rng: &mut Rng, arities: &[usize], depth: usize) -> String {
    let kind = if depth == 0 { rng.usize(..2) } else { rng.usize(..10) };
    let sign = ["=", "!=", "&", "|", "->", "<-", "<->", "-", "all", "exists"][kind];
    if kind < 2 {
        return format!("{} {sign} {}", random_term(rng, arities, 2), random_term(rng, arities, 2));
    }
    let p = random_formula(rng, arities, depth - 1);
    match sign {
        "-" => format!("-({p})"),
        "all" | "exists" => format!("{sign} {} ({p})", random_term(rng, &[], 0)),
        _ => format!("({p}) {sign} ({})", random_formula(rng, arities, depth - 1)),
    }
}
