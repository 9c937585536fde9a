//! The operations that do not decide an algebra's name: constants, unary operations, divisions, and
//! those of three or more arguments.

use itertools::{Itertools, iproduct};

use super::laws::Table;
use super::verdict::{Reason, Verdict};
use super::wording::{counted, listed};
use crate::algebra::{Algebra, Element, Operation, violation};
use crate::context::Context;
use crate::error::Result;
use crate::group::Permutation;
use crate::loops::is_division;

/// A sentence about an operation.
pub(super) enum Role {
    /// The binary operations determine it.
    Derived(String),
    /// It gives a complement with respect to two binary operations.
    Complement(String),
    /// It is more structure.
    Further(String),
}

pub(super) fn of(
    f: &Operation,
    algebra: &Algebra,
    tables: &[Table],
    context: &Context,
) -> Result<Role> {
    Ok(match f.arity() {
        0 => constant(f, algebra, tables),
        1 => unary(f, algebra, tables, context)?,
        _ => match as_division(f, tables)? {
            Some(line) => Role::Derived(line),
            None => Role::Further(wide(f, context)?),
        },
    })
}

/// A sentence, if the operation is one of the tables again or a division by one.
pub(super) fn as_division(g: &Operation, tables: &[Table]) -> Result<Option<String>> {
    for table in tables.iter().filter(|_| g.arity() == 2) {
        let (quotient, f) = (g.spell(&["x", "y"]), table.f);
        if g.table() == f.table() {
            return Ok(Some(format!("{quotient} is the same as {}.", f.spell(&["x", "y"]))));
        }
        let is_named_right = matches!(g.symbol().standard(), "/" | "-");
        for is_left in [!is_named_right, is_named_right] {
            if is_division(g, f, is_left, table.context)? {
                let (factors, value) = if is_left { (["x", "z"], "y") } else { (["z", "y"], "x") };
                return Ok(Some(format!(
                    "{quotient} is the z with {} = {value}.",
                    f.spell(&factors)
                )));
            }
        }
    }
    Ok(None)
}

fn constant(f: &Operation, algebra: &Algebra, tables: &[Table]) -> Role {
    let value = f.table()[0];
    let opening = format!("The constant {} is {}", f.name(), algebra.label(value));
    if let Some(table) = tables.iter().find(|table| table.identity == Some(value)) {
        Role::Derived(format!("{opening}, the identity of {}.", table.name()))
    } else if let Some(table) = tables.iter().find(|table| table.zero() == Some(value)) {
        Role::Derived(format!("{opening}, the zero of {}.", table.name()))
    } else {
        Role::Further(format!("{opening}."))
    }
}

fn unary(f: &Operation, algebra: &Algebra, tables: &[Table], context: &Context) -> Result<Role> {
    let (name, term) = (f.name(), f.spell(&["x"]));
    let pairs = || algebra.elements().zip(f.table().iter().copied());
    let gives = |table: &Table, value: Option<Element>| {
        pairs().all(|(x, y)| Some(table.times(x, y)) == value && Some(table.times(y, x)) == value)
    };
    for table in tables {
        let is_regular = |x, y| table.times(table.times(x, y), x) == x;
        let is_inverse = |(x, y)| is_regular(x, y) && is_regular(y, x);
        // In a band each element is an inverse of itself, which is no news.
        let is_semigroup = table.non_associative.is_none() && table.non_idempotent.is_some();
        if gives(table, table.identity) || (is_semigroup && pairs().all(is_inverse)) {
            let inverses = |x| table.all().filter(|&y| is_inverse((x, y))).count();
            let product = table.name();
            return Ok(match !is_semigroup || table.find(|x| inverses(x) > 1)?.is_none() {
                true => Role::Derived(format!("{term} is the inverse of x under {product}.")),
                false => {
                    Role::Further(format!("{term} is one of the inverses of x under {product}."))
                }
            });
        }
    }
    for [meet, join] in tables.iter().array_combinations() {
        context.check()?;
        let are_bands = meet.non_idempotent.is_none() && join.non_idempotent.is_none();
        if are_bands && gives(meet, join.identity) && gives(join, meet.identity) {
            return Ok(Role::Complement(format!("{term} is a complement of x.")));
        }
    }
    if f.is_projection(0) {
        return Ok(Role::Derived(format!("{term} is always x.")));
    } else if f.is_constant() {
        return Ok(Role::Further(format!("{term} is always {}.", algebra.label(f.table()[0]))));
    }
    let (all, mut kept) = (algebra.elements().collect_vec(), Vec::new());
    for table in tables {
        if violation(table.f, table.f, &all, f.table(), context)?.is_none() {
            kept.push(table.name());
        }
    }
    let kept = (!kept.is_empty()).then(|| format!(", and preserves {}", listed(kept)));
    let shape = match Permutation::new(f.table().to_vec()) {
        Ok(permutation) => format!("is a permutation with {}", cycle_type(&permutation)),
        Err(_) => format!("reaches {} of the elements", f.table().iter().unique().count()),
    };
    Ok(Role::Further(format!("The operation {name} {shape}{}.", kept.unwrap_or_default())))
}

fn cycle_type(permutation: &Permutation) -> String {
    let lengths = permutation.cycles().iter().map(Vec::len).sorted().rev().collect_vec();
    let fixed = permutation.degree() - lengths.iter().sum::<usize>();
    let cycles = lengths.into_iter().dedup_with_count();
    let cycles =
        cycles.map(|(count, length)| format!("{} of length {length}", counted(count, "cycle")));
    listed(cycles.chain((fixed > 0).then(|| counted(fixed, "fixed point"))))
}

/// A sentence about an operation of three or more arguments.
fn wide(f: &Operation, context: &Context) -> Result<String> {
    /// Each kind with its equations, as the arguments and the value.
    const TERNARY: [(&str, &[(&str, char)]); 4] = [
        ("a majority", &[("xxy", 'x'), ("xyx", 'x'), ("yxx", 'x')]),
        ("a minority", &[("xxy", 'y'), ("xyx", 'y'), ("yxx", 'y')]),
        ("a Pixley", &[("xyy", 'x'), ("xyx", 'x'), ("yyx", 'x')]),
        ("a Maltsev", &[("xyy", 'x'), ("yyx", 'x')]),
    ];
    let (name, arity, all) = (f.name(), f.arity(), 0..f.size() as Element);
    for (kind, equations) in TERNARY.into_iter().filter(|_| arity == 3) {
        context.check()?;
        let holds = |&(arguments, value): &(&str, char)| {
            iproduct!(all.clone(), all.clone()).all(|(x, y)| {
                let of = |variable| if variable == 'x' { x } else { y };
                f.apply(&[0, 1, 2].map(|at| of(arguments.as_bytes()[at].into()))) == of(value)
            })
        };
        if equations.iter().all(holds) {
            let term = |(arguments, _): &(&str, char)| {
                f.spell(&arguments.chars().map(String::from).collect_vec())
            };
            let (terms, value) = (equations.iter().map(term).join(" = "), equations[0].1);
            return Ok(format!("{name} is {kind} operation: {terms} = {value}."));
        }
    }
    let opening = format!("The operation {name} takes {arity} arguments");
    Ok(match all.clone().find(|&x| f.apply(&vec![x; arity]) != x) {
        None => format!("{opening}, and is idempotent: it gives x when all of them are x."),
        Some(_) => format!("{opening}."),
    })
}

/// The verdict on an algebra with no binary operation.
pub(super) fn without_product(algebra: &Algebra) -> Verdict {
    let operations = algebra.operations();
    let widest = operations.iter().map(Operation::arity).max();
    let mut verdict = Verdict::new(match (widest, operations.len()) {
        (None, _) => "a set with no operations".to_owned(),
        (Some(0), 1) => "a pointed set".to_owned(),
        (Some(0), count) => format!("a set with {count} constants"),
        (Some(1), 1) => "a monounary algebra".to_owned(),
        (Some(1), _) => "a unary algebra".to_owned(),
        _ => format!("an algebra of signature {}", algebra.signature()),
    });
    let collision = operations.iter().filter(|f| f.arity() == 1).find_map(|f| {
        let mut sources = vec![None; f.size()];
        let mut earlier = |x: Element| sources[usize::from(f.apply(&[x]))].replace(x);
        algebra.elements().find_map(|x| Some((f, earlier(x)?, x)))
    });
    if let Some((f, x, y)) = collision.filter(|_| widest == Some(1)) {
        let ([one, other], value) = ([x, y].map(|x| algebra.spell(f, &[x])), f.apply(&[x]));
        let reason = Reason::new(format!("{one} and {other} are both {}", algebra.label(value)));
        verdict.miss("a group action", reason.since(format!("{} is not one-to-one", f.name())));
    }
    verdict
}
