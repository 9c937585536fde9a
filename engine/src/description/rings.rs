//! The verdict on two operations that may be a sum and a product.

use super::laws::Table;
use super::semigroups::group_name;
use super::verdict::{Reason, Verdict, word_if};
use crate::algebra::Element;
use crate::error::Result;
use crate::loops::{Side, generators};

const BRACE: &str = "x * (y + z) = ((x * y) + w) + (x * z)";

/// `None` unless they make a ring, which need not have a one.
pub(super) fn ring(sum: &Table, product: &Table) -> Result<Option<Verdict>> {
    let (Some(zero), None) = (sum.identity, fault(sum, product)?) else { return Ok(None) };
    let no_inverse = product.why_no_inverses(Some(zero))?;
    let is_boolean = product.non_idempotent.is_none();
    // By Wedderburn's theorem, a finite division ring is commutative.
    let is_field = product.identity.is_some() && no_inverse.is_none();
    let mut verdict = if is_field {
        Verdict::new(format!("the field GF({})", sum.algebra.size()))
    } else if is_boolean {
        Verdict::new("a Boolean ring")
    } else {
        let one = word_if(product.identity.is_some(), "with one");
        Verdict::of_words(&[word_if(product.is_commutative(), "commutative"), "ring", one])
    };
    tell_parts(sum, product, &mut verdict)?;
    tell_distributive(sum, product, &[Side::Left, Side::Right], &mut verdict);
    if is_field {
        verdict.fact(format!(
            "Each element but {} has an inverse under {}.",
            sum.label(zero),
            product.name()
        ));
    } else if is_boolean {
        verdict.fact(format!("It satisfies {}.", product.speller().law("x * x = x")));
    }
    if let Some(reason) = no_inverse {
        verdict.miss("a field", reason);
    } else if let Some(reason) = product.why_no_identity()? {
        verdict.miss("a ring with one", reason);
    }
    verdict.misses.extend(product.non_commuting().map(|reason| reason.against("commutative")));
    Ok(Some(verdict))
}

/// `None` unless they make a skew brace, a near-ring, a semiring or a non-associative ring. They
/// must be known to make no ring.
pub(super) fn relative(sum: &Table, product: &Table) -> Result<Option<Verdict>> {
    let (Some(zero), None) = (sum.identity, sum.non_associative) else { return Ok(None) };
    let mut verdict = Verdict::new("");
    if sum.is_group() && product.is_group() {
        if !is_brace(sum, product, zero)? {
            return Ok(None);
        }
        verdict.name = if sum.is_commutative() { "a brace" } else { "a skew brace" }.to_owned();
        tell_parts(sum, product, &mut verdict)?;
        let (law, plus) = (product.with_sum(sum).law(BRACE), sum.name());
        verdict.fact(format!("It satisfies {law}, where w is the inverse of x under {plus}."));
    } else {
        let mut sides = Vec::new();
        for side in [Side::Left, Side::Right] {
            if non_distributive(sum, product, side)?.is_none() {
                sides.push(side);
            }
        }
        let is_bilinear = sides.len() == 2 && sum.is_commutative();
        let name = match (sum.is_group(), product.non_associative.is_none(), &sides[..]) {
            (true, false, _) if is_bilinear => "a non-associative ring",
            (true, true, [Side::Left]) => "a left near-ring",
            (true, true, [_, ..]) => "a near-ring",
            (false, true, _)
                if is_bilinear && product.identity.is_some() && product.zero() == Some(zero) =>
            {
                if sum.non_idempotent.is_none() {
                    "an idempotent semiring"
                } else {
                    "a semiring"
                }
            }
            _ => return Ok(None),
        };
        verdict.name = name.to_owned();
        tell_parts(sum, product, &mut verdict)?;
        tell_distributive(sum, product, &sides, &mut verdict);
    }
    verdict.misses.extend(miss(sum, product)?);
    Ok(Some(verdict))
}

/// Why they make no ring.
pub(super) fn miss(sum: &Table, product: &Table) -> Result<Option<String>> {
    Ok(fault(sum, product)?.map(|reason| reason.against("a ring")))
}

fn fault(sum: &Table, product: &Table) -> Result<Option<Reason>> {
    let mut reason = sum.why_not_associative().or_else(|| sum.why_not_commutative());
    if reason.is_none() && !sum.is_group() {
        reason = sum.why_no_identity()?.or(sum.why_no_inverses(None)?);
    }
    reason = reason.or_else(|| product.why_not_associative());
    for side in [Side::Left, Side::Right] {
        if reason.is_none() {
            reason = non_distributive(sum, product, side)?;
        }
    }
    Ok(reason)
}

fn distributive_law(side: Side) -> &'static str {
    match side {
        Side::Left => "x * (y + z) = (x * y) + (x * z)",
        Side::Right => "(y + z) * x = (y * x) + (z * x)",
    }
}

/// Why the product does not distribute from one side over an associative sum.
fn non_distributive(sum: &Table, product: &Table, side: Side) -> Result<Option<Reason>> {
    let triple = non_additive(sum, |x, y| side.translate(product.f, x, y))?;
    Ok(triple.map(|triple| {
        let cause = format!("{} does not distribute over {}", product.name(), sum.name());
        product.with_sum(sum).failure(distributive_law(side), &triple).since(cause)
    }))
}

/// Whether each map `y -> -x + x y` preserves the sum.
fn is_brace(sum: &Table, product: &Table, zero: Element) -> Result<bool> {
    let mut negatives = Vec::new();
    for x in sum.all() {
        sum.context.check()?;
        negatives.extend(sum.inverse(x, zero));
    }
    let lambda = |x, y| sum.times(negatives[usize::from(x)], product.times(x, y));
    Ok(non_additive(sum, lambda)?.is_none())
}

/// Some `[x, y, z]` with `map(x, y + z) != map(x, y) + map(x, z)`. The sum is associative, so `z`
/// need only be one of its generators.
fn non_additive(
    sum: &Table,
    map: impl Fn(Element, Element) -> Element,
) -> Result<Option<[Element; 3]>> {
    for z in generators(sum.algebra.size(), |x, y| sum.times(x, y), sum.context)? {
        let differs = |x, y| map(x, sum.times(y, z)) != sum.times(map(x, y), map(x, z));
        if let Some([x, y]) = sum.find_pair(differs)? {
            return Ok(Some([x, y, z]));
        }
    }
    Ok(None)
}

fn tell_parts(sum: &Table, product: &Table, verdict: &mut Verdict) -> Result<()> {
    for (table, part) in [(sum, "addition"), (product, "multiplication")] {
        let noun = match (table.non_associative, table.identity) {
            (Some(_), _) => "magma",
            (None, Some(_)) => "monoid",
            (None, None) => "semigroup",
        };
        let kind = match table.is_group() {
            true => group_name(table)?,
            false => {
                Verdict::of_words(&[word_if(table.is_commutative(), "commutative"), noun]).name
            }
        };
        let identity = table.identity.map(|e| format!(", with the identity {}", table.label(e)));
        let (name, identity) = (table.name(), identity.unwrap_or_default());
        verdict.fact(format!("Under its {part} {name} it is {kind}{identity}."));
    }
    Ok(())
}

fn tell_distributive(sum: &Table, product: &Table, sides: &[Side], verdict: &mut Verdict) {
    let laws = sides.iter().map(|&side| product.with_sum(sum).law(distributive_law(side)));
    verdict.fact(format!("It satisfies {}.", laws.collect::<Vec<_>>().join(" and ")));
}
