//! Why two algebras are not isomorphic, in terms that can be checked by hand.
//!
//! A property of elements that the operations define is kept by isomorphisms. The properties are
//! tried from the plainest on, alone and then two at a time, until the algebras differ in how many
//! elements have one. Failing that, the reason is the number of automorphisms or the search itself.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;

use super::canonical::is_isomorphic;
use super::invariants::{index_and_period, invariants};
use super::plan::{self, Plan};
use super::problem::Pair;
use crate::algebra::{Algebra, Element, Operation};
use crate::automorphism::automorphism_group;
use crate::context::Context;
use crate::error::Result;

/// What tells two algebras apart. Each pair holds the first algebra's side and then the second's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference {
    /// Their numbers of elements.
    Size([usize; 2]),
    /// An operation, by its place in the first algebra, is commutative in just one of them.
    Commutativity {
        /// Its table in the algebra where it is not.
        operation: Operation,
        /// 0 if that is the first algebra, and 1 if it is the second.
        side: usize,
        /// Two elements that do not commute there.
        witness: [Element; 2],
    },
    /// They have different numbers of elements `x` with a property.
    Elements {
        /// The property, in the first algebra's symbols, as in `x * x = x`.
        property: String,
        /// The elements that have it.
        elements: [Vec<Element>; 2],
    },
    /// Their numbers of automorphisms.
    Automorphisms([BigUint; 2]),
    /// No choice of images for these generators of the first algebra extends to an isomorphism.
    Search(Vec<Element>),
}

/// The plainest difference found between two algebras; `None` if they are isomorphic.
pub fn difference(one: &Algebra, other: &Algebra, context: &Context) -> Result<Option<Difference>> {
    if is_isomorphic(one, other, context)? {
        return Ok(None);
    }
    if one.size() != other.size() {
        return Ok(Some(Difference::Size([one.size(), other.size()])));
    }
    let pairs = one.pair(other, context)?;
    for &(f, g) in pairs.iter().filter(|(f, _)| f.arity() == 2) {
        let (operation, side, witness) = match (clash(f), clash(g)) {
            (Some(witness), None) => (f.clone(), 0, witness),
            (None, Some(witness)) => (g.clone(), 1, witness),
            _ => continue,
        };
        return Ok(Some(Difference::Commutativity { operation, side, witness }));
    }
    let mut properties = Vec::new();
    for &(f, g) in &pairs {
        properties.extend(measures(f, context)?.into_iter().zip(measures(g, context)?));
    }
    properties.sort_by_key(|(ours, _)| ours.effort);
    let alone = properties.iter().map(|one| vec![one]);
    for chosen in alone.chain(properties.iter().combinations(2)) {
        context.check()?;
        if let Some(difference) = compare(&chosen, one.size()) {
            return Ok(Some(difference));
        }
    }
    let order = |algebra| automorphism_group(algebra, context).map(|group| group.order().clone());
    let orders = [order(one)?, order(other)?];
    if orders[0] != orders[1] {
        return Ok(Some(Difference::Automorphisms(orders)));
    }
    let pair = |f: &Operation| Pair { arity: f.arity(), source: f.clone(), target: f.clone() };
    let pairs: Vec<_> = one.operations().iter().map(pair).collect();
    let candidates = plan::candidates(one.size(), &pairs, context)?;
    let plan = Plan::new(one.size(), &pairs, &candidates, false, context)?;
    Ok(Some(Difference::Search(plan.generators().collect())))
}

fn clash(f: &Operation) -> Option<[Element; 2]> {
    let mut pairs = (0..f.size() as Element).flat_map(|x| (0..x).map(move |y| [y, x]));
    pairs.find(|&[x, y]| f.apply(&[x, y]) != f.apply(&[y, x]))
}

/// A number for each element, and the words for an element `x` whose number is given.
struct Measure {
    /// How much work it is to check by hand, as a rank.
    effort: u8,
    values: Vec<usize>,
    words: Box<dyn Fn(usize) -> String>,
}

/// The values, if any, that the measures take together on more elements of one side. Of those it
/// takes the ones with the fewest elements to look at.
fn compare(measures: &[&(Measure, Measure)], size: usize) -> Option<Difference> {
    let mut classes: BTreeMap<Vec<usize>, [Vec<Element>; 2]> = BTreeMap::new();
    for x in 0..size {
        let ours = measures.iter().map(|(ours, _)| ours.values[x]).collect();
        classes.entry(ours).or_default()[0].push(x as Element);
        let theirs = measures.iter().map(|(_, theirs)| theirs.values[x]).collect();
        classes.entry(theirs).or_default()[1].push(x as Element);
    }
    let unequal =
        classes.into_iter().rev().filter(|(_, [ours, theirs])| ours.len() != theirs.len());
    // A denial reads worse than a statement, and of a yes or no both counts differ.
    let (values, elements) = unequal.min_by_key(|(values, [ours, theirs])| {
        (values.iter().filter(|&&value| value == 0).count(), ours.len() + theirs.len())
    })?;
    let words = measures.iter().zip(values).map(|((ours, _), value)| (ours.words)(value));
    Some(Difference::Elements { property: words.format(" and ").to_string(), elements })
}

fn measures(f: &Operation, context: &Context) -> Result<Vec<Measure>> {
    let (n, table) = (f.size(), f.table());
    let term = |arguments: &[&str]| f.spell(arguments);
    let each = |value: &dyn Fn(usize) -> usize| {
        (0..n).map(|x| context.check().map(|()| value(x))).collect::<Result<Vec<_>>>()
    };
    let diagonal = |x: usize| usize::from(f.apply(&vec![x as Element; f.arity()]));
    let on_diagonal = |x: &str| term(&vec![x; f.arity()]);
    let idempotent = equation(0, each(&|x| usize::from(diagonal(x) == x))?, on_diagonal("x"), "x");
    if f.arity() == 0 {
        return Ok(vec![idempotent]);
    }
    let tally = |values: &mut dyn Iterator<Item = usize>| {
        let mut counts = vec![0; n];
        values.for_each(|value| counts[value] += 1);
        counts
    };
    let roots = tally(&mut (0..n).map(diagonal));
    let mut measures = vec![idempotent, solutions(3, roots, format!("{} = x", on_diagonal("y")))];
    if f.arity() > 1 {
        let name = f.name().to_owned();
        let values = tally(&mut table.iter().map(|&value| usize::from(value)));
        measures.push(measure(4, values, move |count| {
            format!("x occurs {} in the table of {name}", plural(count, "time"))
        }));
    }
    if f.arity() == 2 {
        measures.extend(binary_measures(f, context)?);
        return Ok(measures);
    }
    let orbit = |start: usize| {
        let (mut seen, mut x) = (vec![false; n], start);
        while !std::mem::replace(&mut seen[x], true) {
            x = diagonal(x);
        }
        seen.iter().filter(|&&seen| seen).count()
    };
    let step = on_diagonal("y");
    measures.push(measure(5, each(&orbit)?, move |count| {
        format!("repeating y -> {step} from x visits {}", plural(count, "element"))
    }));
    for place in (0..f.arity()).filter(|_| f.arity() > 2) {
        let fixes = |x: usize, y: usize| {
            let arguments = (0..f.arity()).map(|at| if at == place { x } else { y } as Element);
            usize::from(f.apply(&arguments.collect_vec())) == x
        };
        let arguments = (0..f.arity()).map(|at| if at == place { "x" } else { "y" }).collect_vec();
        let values = each(&|x| (0..n).filter(|&y| fixes(x, y)).count())?;
        measures.push(solutions(6, values, format!("{} = x", term(&arguments))));
    }
    Ok(measures)
}

/// The orders of elements, the left and right zeros, and CREAM's invariants that read easily.
fn binary_measures(f: &Operation, context: &Context) -> Result<Vec<Measure>> {
    let (n, rows) = (f.size(), invariants(f, context)?);
    let invariant = |number: usize| rows.iter().map(|row| row[number - 1]).collect_vec();
    let times = |x: &str, y: &str| f.spell(&[x, y]);
    let (xx, xy, yx, yy) = (times("x", "x"), times("x", "y"), times("y", "x"), times("y", "y"));
    let inner =
        |term: &str| if term.ends_with(')') { term.to_owned() } else { format!("({term})") };
    let (xxx, x_xx) = (times(&inner(&xx), "x"), times("x", &inner(&xx)));
    let line = |line: &'static str, what: &'static str| {
        let name = f.name().to_owned();
        move |count| format!("the {line} of x in the table of {name} holds {}", plural(count, what))
    };
    let powers = |x| context.check().map(|()| index_and_period(f, x));
    let powers = (0..n).map(powers).collect::<Result<Vec<_>>>()?;
    let sequence = format!("x, {xx}, {xxx}, ...");
    let (distinct, recurring) = (sequence.clone(), sequence);
    let absorbs = |entry: &dyn Fn(usize, usize) -> usize| {
        (0..n)
            .map(|x| (0..n).filter(|&y| usize::from(f.table()[entry(x, y)]) == x).count())
            .collect()
    };
    Ok(vec![
        measure(
            1,
            powers.iter().map(|(index, period)| index + period - 1).collect(),
            move |count| format!("the powers {distinct} take {}", plural(count, "value")),
        ),
        measure(2, invariant(5), line("row", "distinct element")),
        measure(2, invariant(6), line("column", "distinct element")),
        solutions(3, invariant(2), format!("{xy} = y")),
        solutions(3, invariant(3), format!("{yx} = y")),
        solutions(3, absorbs(&|x, y| x * n + y), format!("{xy} = x")),
        solutions(3, absorbs(&|x, y| y * n + x), format!("{yx} = x")),
        solutions(3, invariant(11), format!("{xy} = {yx}")),
        measure(5, powers.iter().map(|&(_, period)| period).collect(), move |count| {
            format!("the powers {recurring} end in a cycle of length {count}")
        }),
        equation(5, invariant(10), x_xx, &xxx),
        solutions(6, invariant(4), format!("{} = x", times(&inner(&xy), "x"))),
        measure(6, invariant(9), line("row", "idempotent entry")),
        measure(6, invariant(8), line("column", "idempotent entry")),
        solutions(
            7,
            invariant(12),
            format!("{} = {}", times(&inner(&yy), "x"), times("x", &inner(&yy))),
        ),
        solutions(
            7,
            invariant(14),
            format!("{} = {}", times("x", &inner(&xy)), times(&inner(&xx), "y")),
        ),
        measure(8, invariant(17), {
            let (yz, zy) = (times("y", "z"), times("z", "y"));
            move |count| format!("{zy} takes {} where {yz} = x", plural(count, "value"))
        }),
    ])
}

fn measure(effort: u8, values: Vec<usize>, words: impl Fn(usize) -> String + 'static) -> Measure {
    Measure { effort, values, words: Box::new(words) }
}

fn equation(effort: u8, values: Vec<usize>, left: String, right: &str) -> Measure {
    let right = right.to_owned();
    measure(effort, values, move |holds| format!("{left} {} {right}", ["!=", "="][holds]))
}

fn solutions(effort: u8, values: Vec<usize>, equation: String) -> Measure {
    let size = values.len();
    measure(effort, values, move |count| match count {
        0 => format!("{equation} for no y"),
        _ if count == size => format!("{equation} for every y"),
        _ => format!("{equation} for exactly {} y", plural(count, "element")),
    })
}

fn plural(count: usize, noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}
