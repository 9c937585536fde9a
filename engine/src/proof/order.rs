//! The order of Knuth and Bendix, with the weight 1 for every symbol: the longer term is the
//! greater, and ties go by the first symbol and then by the arguments. Rewriting only descends in
//! it, and so ends.

use super::flat::{Flat, LEAST, VARIABLES, arguments};

/// How a term compares with another, whatever terms are put for the variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Greater,
    /// Greater, or equal where some variables are the [least term](LEAST).
    NoLess,
    Equal,
    /// It may be less.
    Unknown,
}

/// What is known of the variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Variables {
    #[default]
    Free,
    /// Each stands for a greater term than those with lower numbers.
    Ascending,
}

pub(super) fn compare(s: &Flat, t: &Flat, variables: Variables) -> Comparison {
    if s.len() < t.len() {
        return Comparison::Unknown;
    }
    let verdict = if s.len() > t.len() { Comparison::Greater } else { tie(s, t, variables) };
    match verdict {
        Comparison::Greater | Comparison::NoLess if !outweighs(s, t, variables) => {
            Comparison::Unknown
        }
        verdict => verdict,
    }
}

/// Whether `s` may be rewritten to `t`.
pub(super) fn descends(s: &Flat, t: &Flat, variables: Variables) -> bool {
    matches!(compare(s, t, variables), Comparison::Greater | Comparison::NoLess)
}

/// Compares terms of one length, but for the count of their variables.
fn tie(s: &Flat, t: &Flat, variables: Variables) -> Comparison {
    match (s[0].as_variable(), t[0].as_variable()) {
        (Some(_), None) if t[0] == LEAST => return Comparison::NoLess,
        (Some(_), None) | (None, Some(_)) => return Comparison::Unknown,
        _ if s[0].symbol > t[0].symbol => return Comparison::Greater,
        _ if s[0].symbol < t[0].symbol => return Comparison::Unknown,
        _ => {}
    }
    let mut so_far = Comparison::Equal;
    for (a, b) in arguments(s).zip(arguments(t)).filter(|(a, b)| a != b) {
        so_far = compare(a, b, variables);
        if so_far != Comparison::NoLess {
            break;
        }
    }
    so_far
}

/// Whether each occurrence of a variable in `t` has one of its own in `s` that is as heavy.
fn outweighs(s: &Flat, t: &Flat, variables: Variables) -> bool {
    let (mut surplus, mut end) = ([0i16; 2 * VARIABLES], 0);
    for (term, sign) in [(s, 1), (t, -1)] {
        for x in term.iter().filter_map(|node| node.as_variable()) {
            surplus[x] += sign;
            end = end.max(x + 1);
        }
    }
    let mut spare = 0;
    surplus[..end].iter().rev().all(|&count| {
        spare = if variables == Variables::Ascending { spare + count } else { count };
        spare >= 0
    })
}
