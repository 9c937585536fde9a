//! The verdict on two operations that may be a meet and a join.

use itertools::iproduct;

use super::laws::Table;
use super::semigroups::incomparable;
use super::verdict::{Reason, Verdict};
use super::wording::listed;
use crate::algebra::{Algebra, Element};
use crate::error::Result;
use crate::lattice::{Lattice, Sublattice};

/// The name that becomes "a Boolean algebra" if the complement is an operation.
pub(super) const BOOLEAN: &str = "a Boolean lattice";

const DISTRIBUTIVE: &str = "x * (y + z) = (x * y) + (x * z)";
const MODULAR: &str = "x * (y + (x * z)) = (x * y) + (x * z)";

/// `None` unless they make a lattice.
pub(super) fn verdict(meet: &Table, join: &Table) -> Result<Option<Verdict>> {
    let (Some(top), Some(bottom), None) = (meet.identity, join.identity, fault(meet, join)?) else {
        return Ok(None);
    };
    let speller = meet.with_sum(join);
    let mut verdict = Verdict::new("a lattice");
    let [order, lower, upper] = ["x * y = x", "x * y", "x + y"].map(|text| speller.law(text));
    verdict.fact(format!(
        "With x <= y for {order}, {lower} is the greatest lower bound and {upper} the least upper bound."
    ));
    let [least, greatest] = [bottom, top].map(|x| meet.label(x));
    verdict.fact(format!("Its least element is {least}, and its greatest is {greatest}."));
    let no_chain = incomparable(meet)?;
    let five = if no_chain.is_some() { forbidden(meet, join)? } else { None };
    if let Some((is_pentagon, five)) = five {
        let (class, shape, law) = match is_pentagon {
            true => ("modular", "pentagon", MODULAR),
            false => ("distributive", "diamond", DISTRIBUTIVE),
        };
        if !is_pentagon {
            verdict.name = "a modular lattice".to_owned();
            verdict.fact(format!("It satisfies the modular law {}.", speller.law(MODULAR)));
        }
        let cause = format!("{} form a {shape}", listed(five.map(|x| meet.label(x))));
        let mut triples = iproduct!(five, five, five).map(<[Element; 3]>::from);
        if let Some(triple) = triples.find(|triple| !speller.holds(law, triple)) {
            verdict.miss(class, speller.failure(law, &triple).since(cause));
        }
        return Ok(Some(verdict));
    }
    verdict.fact(format!("It satisfies the distributive law {}.", speller.law(DISTRIBUTIVE)));
    let complements = |x, y| meet.times(x, y) == bottom && join.times(x, y) == top;
    let Some(a) = meet.find(|x| !meet.all().any(|y| complements(x, y)))? else {
        verdict.name = BOOLEAN.to_owned();
        verdict.fact(format!(
            "Each x has a complement: a y with {lower} = {least} and {upper} = {greatest}."
        ));
        verdict.misses.extend(no_chain.map(|reason| reason.against("a chain")));
        return Ok(Some(verdict));
    };
    verdict.name = "a distributive lattice".to_owned();
    if no_chain.is_none() {
        verdict.fact("It is a chain: of any two elements, one is below the other.");
    }
    let [lower, upper] = [meet, join].map(|table| table.f.spell(&[&speller.operand(a), "x"]));
    let reason = Reason::new(format!("no x has both {lower} = {least} and {upper} = {greatest}"));
    verdict.miss("Boolean", reason.since(format!("{} has no complement", meet.label(a))));
    Ok(Some(verdict))
}

/// Why they make no lattice.
pub(super) fn miss(meet: &Table, join: &Table) -> Result<Option<String>> {
    Ok(fault(meet, join)?.map(|reason| reason.against("a lattice")))
}

fn fault(meet: &Table, join: &Table) -> Result<Option<Reason>> {
    let of_one = |table: &Table| {
        let reason = table.why_not_idempotent().or_else(|| table.why_not_commutative());
        reason.or_else(|| table.why_not_associative())
    };
    if let Some(reason) = of_one(meet).or_else(|| of_one(join)) {
        return Ok(Some(reason));
    }
    for (outer, inner) in [(meet, join), (join, meet)] {
        if let Some(pair) = outer.find_pair(|x, y| outer.times(x, inner.times(x, y)) != x)? {
            let (speller, law) = (outer.with_sum(inner), "x * (x + y) = x");
            let cause = format!("the absorption law {} fails", speller.law(law));
            return Ok(Some(speller.failure(law, &pair).since(cause)));
        }
    }
    Ok(None)
}

/// The elements of a pentagon, with true, or else of a diamond, unless the lattice is distributive.
fn forbidden(meet: &Table, join: &Table) -> Result<Option<(bool, [Element; 5])>> {
    let operations = vec![meet.f.renamed("^"), join.f.renamed("v")];
    let reduct = Algebra::new(meet.algebra.labels().clone(), operations)?;
    let (lattice, elements) = Lattice::from_algebra(&reduct, meet.context)?;
    Ok(lattice.forbidden_sublattice(meet.context)?.map(|found| {
        (matches!(found, Sublattice::Pentagon(_)), found.nodes().map(|node| elements[node]))
    }))
}
