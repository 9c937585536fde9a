//! Proofs and counterexamples.

mod implications;
mod independence;
mod verdict;

use congrua_engine::consequence::{Inquiry, Verdict};
use congrua_engine::theory::Theory;

use super::theories::{NoneFound, conjecture, is_axioms};
use crate::interpreter::{Builtin, Call, Error, Result, Topic, Value, builtin};
pub use implications::ImplicationsValue;

pub const TOPIC: Topic = Topic {
    name: "conjectures",
    about: "Proofs and counterexamples",
    builtins: &[BUILTINS, independence::BUILTINS, implications::BUILTINS],
};

/// The effort after which a search with no bound tells what may keep it from ever ending.
const PATIENCE: u64 = 2000;

const BUILTINS: &[Builtin] = &[
    builtin(
        &["follows(T, conjecture, effort: 1000)", "follows(T, effort: 1000)"],
        "Whether the conjecture holds in every model of the theory: `true` once there is a proof, and \
         `false` once there is a counterexample. With no conjecture, it is the theory's own goal. \
         Without `effort` it may run until it is interrupted; an effort of 1000 takes a second or two, \
         and then ends in an error.",
        "follows(Groups + \"x^2 = e\", \"x * y = y * x\")",
        |call| Ok(matches!(settled(call)?, Verdict::Proved(_)).into()),
    ),
    builtin(
        &["explain(T, conjecture, effort: 1000)", "explain(T, effort: 1000)"],
        "The proof that `follows` finds, as chains of equalities, or its counterexample.",
        "explain(Groups, \"(x * y)' = y' * x'\")",
        |call| Ok(Value::shown(verdict::shown(&settled(call)?, call.run)?)),
    )
    .when(|arguments| is_axioms(&arguments[0])),
    builtin(
        &["counterexample(T, conjecture, effort: 1000)", "counterexample(T, effort: 1000)"],
        "The model in which `follows` finds the conjecture false, which need not be a smallest; or \
         `fail` if there is a proof.",
        "counterexample(Quandles, \"(x * y) * y = x\")",
        |call| {
            Ok(match settled(call)? {
                Verdict::Refuted(refutation) => refutation.model().clone().into(),
                _ => Value::object(NoneFound("the conjecture follows from the axioms".to_owned())),
            })
        },
    )
    .when(|arguments| is_axioms(&arguments[0])),
];

/// The call's option `effort`.
fn effort(call: &Call) -> Result<Option<u64>> {
    match call.option::<usize>("effort")? {
        Some(0) => Err(call.at_option("effort", Error::new("the effort must be 1 or more"))),
        effort => Ok(effort.map(|effort| effort as u64)),
    }
}

/// The proof or the counterexample that a call asks for. Anything less is an error.
fn settled(call: &Call) -> Result<Verdict> {
    let (theory, effort): (Theory, _) = (call.get(0)?, effort(call)?);
    let has_goal = theory.axioms().iter().any(|axiom| axiom.is_goal());
    let inquiry = match (call.arguments.len(), has_goal) {
        (1, false) => {
            let error = Error::new("there is no conjecture, and the theory has no goal");
            return Err(error.with_hint(format!("write {}(T, conjecture)", call.name())));
        }
        (1, true) => Inquiry::of_goal(&theory, call.context),
        _ => {
            if has_goal {
                call.context.note("the theory has a goal of its own, which is assumed to be false");
            }
            Inquiry::new(&theory, &conjecture(call, &theory)?.0, call.context)
        }
    };
    let mut inquiry = call.blame(0, inquiry)?;
    call.run.show_notes()?;
    let verdict = match inquiry.run(effort.or(Some(PATIENCE)), call.context)? {
        Verdict::Open(attempt) if effort.is_none() => {
            attempt.obstacles().into_iter().for_each(|note| call.context.note(note));
            call.run.show_notes()?;
            inquiry.run(None, call.context)?
        }
        verdict => verdict,
    };
    match (verdict, effort) {
        (Verdict::Open(attempt), Some(effort)) => {
            Err(Error::new(format!("the conjecture is still open after an effort of {effort}: {attempt}"))
                .with_hint("give more effort, or hand it to another prover with save(T, \"open.p\", conjecture: ...)"))
        }
        (Verdict::Open(attempt), None) => Err(Error::new(format!("the conjecture is still open: {attempt}"))),
        (verdict, _) => Ok(verdict),
    }
}
