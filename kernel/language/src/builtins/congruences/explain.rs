//! Why a pair lies in a congruence, and why a partition is none.

use congrua_engine::congruence::{self, Derivation, Violation};
use congrua_engine::{Algebra, Context, Partition};
use itertools::Itertools;

use super::value::{Congruence, Pair, is_partition, pair_of, partition_of};
use crate::interpreter::{Builtin, Call, Result, Shown, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["explain(theta, c, d)", "explain(theta, [c, d])"],
        "Why a congruence relates two elements: the chain of translations that leads to them from \
         the pairs that generate it.",
        "explain(Cg(integers_mod(12), 0, 8), 1, 5)",
        related,
    )
    .when(|arguments| arguments[0].downcast::<Congruence>().is_some()),
    builtin(
        &["explain(A, blocks)"],
        "Why a partition is no congruence: an operation and arguments that break it.",
        "explain(integers_mod(6), [[0, 1], [2, 3], [4, 5]])",
        compatible,
    )
    .when(|arguments| {
        arguments[0].downcast::<Congruence>().is_none() && is_partition(&arguments[1])
    }),
];

fn text(lines: impl IntoIterator<Item = String>) -> Value {
    Value::shown([Shown::Text(lines.into_iter().join("\n"))])
}

fn compatible(call: &Call) -> Result<Value> {
    let algebra: &Algebra = &call.get(0)?;
    let partition = call.blame(1, partition_of(&call.arguments[1], algebra, call.run))?;
    let Some(Violation { translation, pair: (a, b) }) =
        congruence::violation(algebra, &partition, call.context)?
    else {
        let reason = "every operation takes related arguments to related values";
        return Ok(text([format!("The partition is a congruence: {reason}.")]));
    };
    let [x, y] = [a, b].map(|x| algebra.label(translation.apply(algebra, x)));
    let (first, second) = (algebra.label(a), algebra.label(b));
    Ok(text([
        format!("The partition is no congruence. {first} and {second} share a block, but"),
        format!("  {}", translation.spell(algebra, a)),
        format!("  {}", translation.spell(algebra, b)),
        format!("and {x} and {y} lie in different blocks."),
    ]))
}

fn related(call: &Call) -> Result<Value> {
    let theta: Congruence = call.get(0)?;
    let algebra = &theta.algebra;
    let goal = match call.arguments {
        [_, pair] => call.blame(1, pair_of(pair, algebra))?,
        _ => (call.element(1, algebra.labels())?, call.element(2, algebra.labels())?),
    };
    let generators = match &theta.generators {
        Some(pairs) => pairs.to_vec(),
        None => generating_pairs(&theta, call.context)?,
    };
    let pair = |(a, b): Pair| format!("({}, {})", algebra.label(a), algebra.label(b));
    let name = match generators[..] {
        [only] => format!("Cg{}", pair(only)),
        _ => format!("Cg({})", generators.iter().copied().map(pair).join(", ")),
    };
    let Some(Derivation { steps, chain, .. }) =
        congruence::derivation(algebra, &generators, goal, call.context)?
    else {
        return Ok(text([
            format!("{} is not in {name}, since this congruence holds the generators", pair(goal)),
            "and keeps the two apart:".to_owned(),
            format!("  {}", call.arguments[0].spelled(2_000)),
        ]));
    };
    let related = |(a, b): Pair| format!("{} ~ {}", algebra.label(a), algebra.label(b));
    let mut lines = vec![format!("{} is in {name}:", pair(goal))];
    for (step, number) in steps.iter().zip(1..) {
        let reason = step.reason.map_or("is given".to_owned(), |(premise, translation)| {
            let (a, b) = steps[premise].pair;
            let [a, b] = [a, b].map(|x| translation.spell(algebra, x));
            format!("by {}, since {a} and {b}", premise + 1)
        });
        lines.push(format!("  {number}. {} {reason}.", related(step.pair)));
    }
    match chain.len() {
        1 => lines.push(format!("  {} by reflexivity.", related(goal))),
        2 if steps.last().is_some_and(|step| step.pair == goal) => {}
        2 => lines.push(format!("So {} by symmetry.", related(goal))),
        _ => {
            let chain = chain.iter().map(|&x| algebra.label(x)).join(" ~ ");
            lines.push(format!("So {chain}, and {} by transitivity.", related(goal)));
        }
    }
    Ok(text(lines))
}

/// Pairs that generate a congruence, none of them following from those before it.
fn generating_pairs(theta: &Congruence, context: &Context) -> Result<Vec<Pair>> {
    let (mut pairs, mut reached) = (Vec::new(), Partition::identity(theta.algebra.size()));
    for (&least, x) in theta.partition.representatives().iter().zip(theta.algebra.elements()) {
        if !reached.relates(least, x) {
            pairs.push((least, x));
            reached = reached.join(&congruence::generated(&theta.algebra, &[(least, x)], context)?);
        }
    }
    Ok(pairs)
}
