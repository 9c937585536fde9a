//! The searches for models.

use std::ops::RangeInclusive;

use congrua_engine::models::{self, Models, ModelsUpToIsotopy, UpTo};
use congrua_engine::theory::Theory;
use congrua_engine::{Algebra, Symbol};

use super::value::{self, NoneFound};
use crate::builtins::algebras::tables;
use crate::interpreter::{Builtin, Call, Error, Result, Sequence, Value, builtin, words};

type Search = fn(&Call) -> Result<Sequence>;

const UP_TO: &[(&str, Search)] = &[
    ("isomorphism", |call| search(call, UpTo::Isomorphism)),
    ("anti-isomorphism", |call| search(call, UpTo::AntiIsomorphism)),
    ("isotopy", up_to_isotopy),
];

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["models(T, n, up_to: \"isomorphism\")"],
        "The sequence of the models of size `n`, one of each isomorphism class. With \
         `up_to: \"anti-isomorphism\"` a model and its opposite count as one, and with \
         `up_to: \"isotopy\"` isotopic quasigroups do.",
        "count(models(Semigroups, 4, up_to: \"anti-isomorphism\"))",
        |call| Ok(call.choice("up_to", UP_TO)?.unwrap_or(UP_TO[0].1)(call)?.into()),
    )
    .offering(|_| words(UP_TO)),
    builtin(
        &["smallest_model(T)", "smallest_model(T, sizes)"],
        "A model of the least size, or `fail`. `sizes` is the largest to try, or a range.",
        "smallest_model(Groups + \"exists x exists y x * y != y * x\")",
        |call| smallest(call, &call.get(0)?, 1, "model"),
    ),
    builtin(
        &[
            "smallest_counterexample(T, conjecture)",
            "smallest_counterexample(T, conjecture, sizes)",
        ],
        "A smallest model of the theory in which the conjecture is false, or `fail`. The \
         conjecture is a string or a theory, and `sizes` the largest to try, or a range.",
        "smallest_counterexample(Lattices, ModularLattices)",
        |call| {
            let theory: Theory = call.get(0)?;
            let conjecture = call.blame(1, value::beside(&theory, &call.arguments[1], call.run))?;
            let denial = call.blame(1, theory.denying(&conjecture))?;
            let is_new = |f: &&Symbol| theory.symbols().position(f.name(), f.arity()).is_none();
            for symbol in denial.signature().iter().filter(is_new) {
                let (name, symbols) = (symbol.name(), theory.symbols());
                let note = format!("the theory is about {symbols}, so {name} may be anything");
                call.context.note(note);
            }
            smallest(call, &denial, 2, "counterexample")
        },
    ),
    builtin(
        &["CreamAlgebrasFromAxioms(axioms, n)"],
        "The models of size `n` of a string of axioms, one of each isomorphism class, as CREAM's \
         lists of operations. Those lists have no place for the constants.",
        "CreamAlgebrasFromAxioms(\"x * x = x. x * y = y * x.\", 2)",
        from_axioms,
    ),
];

fn search(call: &Call, up_to: UpTo) -> Result<Sequence> {
    let theory = call.blame(0, call.get::<Theory>(0)?.expanded(call.context))?;
    let size = call.get(1)?;
    Ok(Sequence::new(Models::new(&theory, size, up_to, call.context)?, Value::Algebra))
}

fn up_to_isotopy(call: &Call) -> Result<Sequence> {
    let theory = call.blame(0, call.get::<Theory>(0)?.expanded(call.context))?;
    let models = ModelsUpToIsotopy::new(&theory, call.get(1)?, call.context)?;
    Ok(Sequence::new(models, Value::Algebra))
}

/// The argument at `index`, if there is one, gives the sizes.
fn smallest(call: &Call, theory: &Theory, index: usize, noun: &str) -> Result<Value> {
    let sizes = sizes(call, index)?;
    let theory = &theory.expanded(call.context)?;
    // The search may never end.
    call.run.show_notes()?;
    let (least, most) = (*sizes.start(), *sizes.end());
    Ok(match models::smallest_model(theory, sizes, call.context)? {
        Some(model) => model.into(),
        None => {
            Value::object(NoneFound(format!("there is no {noun} of a size from {least} to {most}")))
        }
    })
}

fn sizes(call: &Call, index: usize) -> Result<RangeInclusive<usize>> {
    let Some(sizes) = call.arguments.get(index) else { return Ok(1..=models::MAX_SIZE) };
    let Some(len) = sizes.list_len() else { return Ok(1..=call.get(index)?) };
    let item = |at: usize| sizes.list_item(at)?.get::<usize>(call.run).ok();
    // A range is evenly spaced, however long it is.
    let looked_at = if matches!(sizes, Value::Range(_)) { len.min(2) } else { len };
    match item(0) {
        Some(least @ 1..) if (0..looked_at).all(|at| item(at) == Some(least + at)) => {
            Ok(least..=least + (len - 1))
        }
        _ => {
            let error = Error::new("the sizes must be consecutive positive integers");
            Err(error.with_hint("write a range such as [2..10]").at_argument(index))
        }
    }
}

fn from_axioms(call: &Call) -> Result<Value> {
    let models = search(call, UpTo::Isomorphism)?.collect(call.run)?;
    let lists = models.into_iter().map(|model| {
        let model: Algebra = model.get(call.run)?;
        let operations = model.operations().iter().filter(|f| f.arity() > 0).cloned().collect();
        tables(&Algebra::new(model.labels().clone(), operations)?, call.run)
    });
    lists.collect::<Result<Vec<_>>>().map(Value::from)
}
