//! The verdict on an associative operation.

use itertools::Itertools;

use super::laws::Table;
use super::verdict::{Reason, Verdict, word_if};
use super::wording::listed;
use crate::algebra::{Algebra, Element};
use crate::error::Result;
use crate::group::{Structure, structure};

pub(super) fn verdict(table: &Table) -> Result<Verdict> {
    let mut verdict = match table.identity {
        Some(e) if table.is_group() => return group(table, e),
        _ if table.non_idempotent.is_none() => band(table)?,
        _ => semigroup(table)?,
    };
    let special = std::mem::take(&mut verdict.facts);
    table.tell_associative(&mut verdict);
    table.tell_basics(&mut verdict);
    verdict.facts.extend(special);
    Ok(verdict)
}

/// The name of a group, as in "the dihedral group D8".
pub(super) fn group_name(table: &Table) -> Result<String> {
    let group = Algebra::new(table.algebra.labels().clone(), vec![table.f.clone()])?;
    let abelian = word_if(table.is_commutative(), "abelian");
    let Structure::Named(name) = structure(&group, table.context)? else {
        return Ok(Verdict::of_words(&[abelian, "group"]).name);
    };
    let family = match name.trim_end_matches(|c: char| c.is_ascii_digit()) {
        "C" => "cyclic",
        "D" => "dihedral",
        "Q" => "quaternion",
        "S" => "symmetric",
        "A" => "alternating",
        _ => abelian,
    };
    Ok(["the", family, "group", &name].into_iter().filter(|word| !word.is_empty()).join(" "))
}

fn group(table: &Table, e: Element) -> Result<Verdict> {
    let mut verdict = Verdict::new(group_name(table)?);
    table.tell_associative(&mut verdict);
    table.tell_basics(&mut verdict);
    let inverses = table.speller().law("x * y = y * x");
    verdict.fact(format!("Each x has an inverse: a y with {inverses} = {}.", table.label(e)));
    if let Some(reason) = table.non_commuting() {
        verdict.miss("abelian", reason);
        return Ok(verdict);
    }
    let order = |x| {
        let next = |&power: &Element| (power != e).then(|| table.times(x, power));
        std::iter::successors(Some(x), next).count()
    };
    let (size, mut greatest) = (table.algebra.size(), 1);
    let generator = table.find(|x| {
        greatest = greatest.max(order(x));
        greatest == size
    })?;
    match generator {
        Some(x) => verdict.fact(format!("Every element is a power of {}.", table.label(x))),
        None => {
            let witness = format!("the greatest order of an element is {greatest}, not {size}");
            verdict.miss("cyclic", Reason::new(witness));
        }
    }
    Ok(verdict)
}

fn band(table: &Table) -> Result<Verdict> {
    let times = |x, y| table.times(x, y);
    let Some(reason) = table.why_not_commutative() else { return semilattice(table) };
    let (name, law) = if table.f.is_projection(1) {
        ("a left zero semigroup", Some("x * y = x"))
    } else if table.f.is_projection(0) {
        ("a right zero semigroup", Some("x * y = y"))
    } else if table.find_pair(|x, y| times(times(x, y), x) != x)?.is_none() {
        ("a rectangular band", Some("(x * y) * x = x"))
    } else if table.identity.is_some() {
        ("a band with an identity", None)
    } else {
        ("a band", None)
    };
    let mut verdict = Verdict::new(name);
    verdict.facts.extend(law.map(|law| format!("It satisfies {}.", table.speller().law(law))));
    verdict.miss("a semilattice", reason);
    Ok(verdict)
}

fn semilattice(table: &Table) -> Result<Verdict> {
    let mut verdict = Verdict::new("a semilattice");
    let is_join = table.f.symbol().standard() == "v";
    let (law, bound) =
        if is_join { ("x * y = y", "least upper") } else { ("x * y = x", "greatest lower") };
    let [law, product] = [law, "x * y"].map(|text| table.speller().law(text));
    verdict.fact(format!("With x <= y for {law}, {product} is the {bound} bound of x and y."));
    match incomparable(table)? {
        Some(reason) => verdict.miss("a chain", reason),
        None => verdict.fact("That order is a chain: of any two elements, one is below the other."),
    }
    tell_why_no_group(table, &mut verdict)?;
    Ok(verdict)
}

/// Why the order of a semilattice is no chain.
pub(super) fn incomparable(table: &Table) -> Result<Option<Reason>> {
    Ok(table.find_pair(|x, y| ![x, y].contains(&table.times(x, y)))?.map(|[x, y]| {
        let product = table.speller().worked("x * y", &[x, y]);
        Reason::new(format!(
            "{product}, which is neither {} nor {}",
            table.label(x),
            table.label(y)
        ))
    }))
}

fn semigroup(table: &Table) -> Result<Verdict> {
    let (times, speller) = (|x, y| table.times(x, y), table.speller());
    let idempotents = table.all().filter(|&x| times(x, x) == x).collect_vec();
    let is_idempotent = |x| times(x, x) == x;
    let irregular = table.find(|x| table.all().all(|y| times(times(x, y), x) != x))?;
    let clash = table
        .find_pair(|x, y| is_idempotent(x) && is_idempotent(y) && times(x, y) != times(y, x))?;
    let noun = if table.identity.is_some() { "monoid" } else { "semigroup" };
    let kind = match (irregular, clash) {
        (Some(_), _) => "",
        (None, Some(_)) => "regular",
        (None, None) => "inverse",
    };
    let mut verdict = match table.f.is_constant() {
        true => Verdict::new("a null semigroup"),
        false => Verdict::of_words(&[word_if(table.is_commutative(), "commutative"), kind, noun]),
    };
    tell_why_no_group(table, &mut verdict)?;
    let sandwich = speller.law("(x * y) * x = x");
    match (irregular, clash) {
        (Some(a), _) => {
            let a_x = table.f.spell(&[&speller.operand(a), "x"]);
            let a_x = if table.f.symbol().is_infix() { format!("({a_x})") } else { a_x };
            let term = table.f.spell(&[a_x, speller.operand(a)]);
            verdict.miss("regular", Reason::new(format!("{term} is never {}", table.label(a))));
        }
        (None, Some(pair)) => {
            verdict.fact(format!("Each x has a y with {sandwich}."));
            let reason = speller.failure("x * y = y * x", &pair);
            verdict.miss(
                &format!("an inverse {noun}"),
                reason.since("two idempotents do not commute"),
            );
        }
        (None, None) => {
            let converse = speller.law("(y * x) * y = y");
            verdict.fact(format!("Each x has exactly one y with {sandwich} and {converse}."));
        }
    }
    if table.f.is_constant() {
        verdict.fact("All products are the same.");
    } else {
        let (law, labels) = (speller.law("x * x = x"), idempotents.iter().map(|&x| table.label(x)));
        verdict.fact(match idempotents.len() {
            1 => format!("Its only idempotent, with {law}, is {}.", listed(labels)),
            _ => format!("Its idempotents, with {law}, are {}.", listed(labels)),
        });
    }
    if let Some(reason) = table.non_commuting().filter(|_| kind != "regular") {
        verdict.miss("commutative", reason);
    }
    Ok(verdict)
}

fn tell_why_no_group(table: &Table, verdict: &mut Verdict) -> Result<()> {
    if let Some(reason) = table.why_no_identity()? {
        verdict.miss("a monoid", reason);
    } else if let Some(reason) = table.why_no_inverses(None)? {
        verdict.miss("a group", reason);
    }
    Ok(())
}
