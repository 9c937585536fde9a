//! The verdict on an operation that is not associative: a loop, a rack, a quasigroup or a mere magma.

use super::laws::Table;
use super::verdict::{Reason, Verdict, word_if};
use crate::algebra::Element;
use crate::error::Result;
use crate::loops::{Side, components, generators, non_distributive_triple, repeat};

const LATIN: &str = "Each element stands once in each row and once in each column of its table.";
const MOUFANG: &str = "(x * y) * (z * x) = (x * (y * z)) * x";

pub(super) fn verdict(table: &Table) -> Result<Verdict> {
    let is_latin = table.repeat.is_none();
    let mut verdict = match table.identity {
        Some(_) if is_latin => of_loop(table)?,
        _ => without_loop(table)?,
    };
    let special = std::mem::take(&mut verdict.facts);
    verdict.facts.extend(is_latin.then(|| LATIN.to_owned()));
    table.tell_basics(&mut verdict);
    verdict.facts.extend(special);
    Ok(verdict)
}

fn of_loop(table: &Table) -> Result<Verdict> {
    let (times, speller) = (|x, y| table.times(x, y), table.speller());
    let mut bol = None;
    for side in [Side::Left, Side::Right] {
        if bol.is_none() && is_bol(table, side)? {
            bol = Some(side);
        }
    }
    // A Bol loop is a Moufang loop just when it is flexible.
    let inflexible = table.find_pair(|x, y| times(times(x, y), x) != times(x, times(y, x)))?;
    let (kind, law) = match (bol, inflexible) {
        (Some(_), None) => ("Moufang", Some(MOUFANG)),
        (Some(Side::Left), _) => ("left Bol", Some("x * (y * (x * z)) = (x * (y * x)) * z")),
        (Some(Side::Right), _) => ("right Bol", Some("((z * x) * y) * x = z * ((x * y) * x)")),
        (None, _) if is_totally_symmetric(table)? => ("Steiner", Some("x * (x * y) = y")),
        (None, _) => ("", None),
    };
    let commutative = word_if(table.is_commutative() && kind != "Steiner", "commutative");
    let mut verdict = Verdict::of_words(&[commutative, kind, "loop"]);
    verdict
        .facts
        .extend(law.map(|law| format!("It satisfies the {kind} law {}.", speller.law(law))));
    tell_not_associative(table, "a group", &mut verdict);
    if let Some(pair) = inflexible.filter(|_| bol.is_some()) {
        let law = "(x * y) * x = x * (y * x)";
        let cause = format!("those satisfy {}", speller.law(law));
        verdict.miss("a Moufang loop", speller.failure(law, &pair).since(cause));
    } else if let Some(reason) = table.non_commuting() {
        verdict.miss("commutative", reason);
    }
    Ok(verdict)
}

/// Whether the translations by `x`, `y` and `x` again always make up one translation. The `x` for
/// which they do are closed under `x (y x)`, so generators under that are enough.
fn is_bol(table: &Table, side: Side) -> Result<bool> {
    let by = |a, x| side.translate(table.f, a, x);
    for x in generators(table.algebra.size(), |y, x| by(x, by(y, x)), table.context)? {
        let fails = |y| {
            let whole = by(x, by(y, x));
            table.all().any(|z| by(x, by(y, by(x, z))) != by(whole, z))
        };
        if table.find(fails)?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_totally_symmetric(table: &Table) -> Result<bool> {
    Ok(table.is_commutative() && is_involutory(table, Side::Left)?)
}

fn is_involutory(table: &Table, side: Side) -> Result<bool> {
    let by = |a, x| side.translate(table.f, a, x);
    Ok(table.find_pair(|a, x| by(a, by(a, x)) != x)?.is_none())
}

/// The law of a rack, for the values `[a, x, y]` in the order of its variables.
fn distributive_law(side: Side, [a, x, y]: [Element; 3]) -> (&'static str, [Element; 3]) {
    match side {
        Side::Left => ("x * (y * z) = (x * y) * (x * z)", [a, x, y]),
        Side::Right => ("(x * y) * z = (x * z) * (y * z)", [x, y, a]),
    }
}

fn without_loop(table: &Table) -> Result<Verdict> {
    let (is_idempotent, mut no_quandle) = (table.non_idempotent.is_none(), None);
    for side in [Side::Right, Side::Left] {
        if repeat(table.f, side, table.context)?.is_some() {
            continue;
        }
        let Some(triple) = non_distributive_triple(table.f, side, table.context)? else {
            return rack(table, side);
        };
        let (law, values) = distributive_law(side, triple);
        let cause = format!("{} does not distribute over itself", table.name());
        no_quandle.get_or_insert(table.speller().failure(law, &values).since(cause));
    }
    let adjectives =
        [word_if(table.is_commutative(), "commutative"), word_if(is_idempotent, "idempotent")];
    let mut verdict;
    if let Some(reason) = table.why_not_latin() {
        let unit = word_if(table.identity.is_some(), "with an identity");
        verdict = Verdict::of_words(&[adjectives[0], adjectives[1], "magma", unit]);
        verdict.fact(format!("A magma is any set with a binary operation, here {}.", table.name()));
        let class = if table.identity.is_some() { "a monoid" } else { "a semigroup" };
        tell_not_associative(table, class, &mut verdict);
        verdict.miss(if table.identity.is_some() { "a loop" } else { "a quasigroup" }, reason);
    } else {
        verdict = Verdict::of_words(&[adjectives[0], adjectives[1], "quasigroup"]);
        if is_idempotent && is_totally_symmetric(table)? {
            verdict = Verdict::new("a Steiner quasigroup");
            verdict.fact(format!("It satisfies {}.", table.speller().law("x * (x * y) = y")));
        }
        verdict.misses.extend(table.why_no_identity()?.map(|reason| reason.against("a loop")));
        tell_not_associative(table, "a group", &mut verdict);
    }
    if let Some(reason) = no_quandle.filter(|_| is_idempotent) {
        verdict.miss("a quandle", reason);
    }
    Ok(verdict)
}

fn rack(table: &Table, side: Side) -> Result<Verdict> {
    let (speller, is_latin) = (table.speller(), table.repeat.is_none());
    let blocks = components(table.f, side, table.context)?.blocks();
    let noun = if table.non_idempotent.is_none() { "quandle" } else { "rack" };
    let kind = if is_latin { "Latin" } else { word_if(blocks.len() == 1, "connected") };
    let mut verdict = Verdict::of_words(&[kind, word_if(side == Side::Left, "left"), noun]);
    let (line, twice) = match side {
        Side::Left => ("row", "x * (x * y) = y"),
        Side::Right => ("column", "(x * y) * y = x"),
    };
    if !is_latin {
        verdict.fact(format!("Each element stands once in each {line} of its table."));
    }
    let law = speller.law(distributive_law(side, [0; 3]).0);
    verdict.fact(format!("It distributes over itself: {law}."));
    if is_involutory(table, side)? {
        verdict.fact(format!("It is involutory: {}.", speller.law(twice)));
    }
    if let Some(reason) = table.why_not_idempotent() {
        verdict.miss("a quandle", reason);
    } else if let [first, second, ..] = &blocks[..] {
        let ([a, b], side) = ([first[0], second[0]].map(|x| table.label(x)), side.word());
        let reason = Reason::new(format!("multiplying on the {side} never leads from {a} to {b}"));
        verdict.miss("connected", reason.since(format!("it has {} components", blocks.len())));
    } else if let Some(reason) = table.why_not_latin() {
        verdict.miss("a quasigroup", reason);
    }
    tell_not_associative(table, if is_latin { "a group" } else { "a semigroup" }, &mut verdict);
    Ok(verdict)
}

fn tell_not_associative(table: &Table, class: &str, verdict: &mut Verdict) {
    verdict.misses.extend(table.why_not_associative().map(|reason| reason.against(class)));
}
