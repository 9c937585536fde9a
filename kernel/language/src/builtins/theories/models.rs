//! The searches for models.

use std::ops::RangeInclusive;

use congrua_engine::consequence::{Inquiry, Verdict};
use congrua_engine::models::{self, ModelsUpToIsotopy, Structures, UpTo};
use congrua_engine::theory::Theory;
use congrua_engine::{Algebra, PartialStructure};

use super::value::{self, NoneFound};
use crate::builtins::algebras::tables;
use crate::interpreter::{Builtin, Call, Error, Holes, Result, Sequence, Value, builtin, words};

/// The effort that goes into a proof, before a search for a counterexample that might never end.
const PROVING: u64 = 250;

type Search = fn(&Call) -> Result<Sequence>;

const UP_TO: &[(&str, Search)] = &[
    ("isomorphism", |call| search(call, UpTo::Isomorphism)),
    ("anti-isomorphism", |call| search(call, UpTo::AntiIsomorphism)),
    ("isotopy", up_to_isotopy),
];

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["models(T, n, up_to: \"isomorphism\")", "models(T, extending: A)"],
        "The sequence of the models of size `n`, one of each isomorphism class. With \
         `up_to: \"anti-isomorphism\"` a model and its opposite count as one, and with \
         `up_to: \"isotopy\"` isotopic quasigroups do. With `extending`, they are the models that \
         have the elements and tables of `A`, which may have holes.",
        "count(models(Semigroups, 4, up_to: \"anti-isomorphism\"))",
        |call| match call.option::<Value>("extending")? {
            Some(start) => extending(call, &start),
            None if call.arguments.len() == 1 => {
                Err(Error::new("models needs a size, or an algebra to extend")
                    .with_hint("write models(T, n) or models(T, extending: A)"))
            }
            None => Ok(call.choice("up_to", UP_TO)?.unwrap_or(UP_TO[0].1)(call)?.into()),
        },
    )
    .offering(|option| if option == "up_to" { words(UP_TO) } else { Vec::new() }),
    builtin(
        &["find_model(T, n)"],
        "Some model of size `n`, or `fail` if there is none. It takes turns at several methods, such as \
         affine operations and assumed automorphisms, and so reaches sizes that `models` does not.",
        "find_model(Quandles + \"x * (y * x) = y\", 7)",
        |call| {
            let theory = call.blame(0, call.get::<Theory>(0)?.expanded(call.context))?;
            let size = call.get(1)?;
            call.run.show_notes()?;
            let model = models::find_model(&theory, size, call.context)?;
            Ok(NoneFound::unless(
                model.map(Value::from),
                format!("there is no model of size {size}"),
            ))
        },
    ),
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
         conjecture is a string or a theory, and `sizes` the largest to try, or a range. Without \
         them, a short proof is looked for first.",
        "smallest_counterexample(Lattices, ModularLattices)",
        |call| {
            let theory: Theory = call.get(0)?;
            let (conjecture, denial) = value::conjecture(call, &theory)?;
            if call.arguments.len() == 2
                && let Verdict::Proved(_) = Inquiry::new(&theory, &conjecture, call.context)?
                    .run(Some(PROVING), call.context)?
            {
                let reason =
                    "the conjecture follows from the axioms, as explain(T, conjecture) shows";
                return Ok(Value::object(NoneFound(reason.to_owned())));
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
    if up_to == UpTo::AntiIsomorphism && !theory.relations().is_empty() {
        call.context.note("an opposite reverses the operations, and has the same relations");
    }
    Ok(Sequence::new(Structures::new(&theory, size, up_to, call.context)?, Value::from))
}

fn extending(call: &Call, start: &Value) -> Result<Value> {
    let theory = call.blame(0, call.get::<Theory>(0)?.expanded(call.context))?;
    let start = match start.downcast::<Holes>() {
        Some(Holes(partial)) => partial.clone(),
        None => {
            PartialStructure::of(&call.option("extending")?.expect("it is given"), call.context)?
        }
    };
    if call.option::<String>("up_to")?.is_some_and(|word| word != UP_TO[0].0) {
        return Err(
            call.at_option("up_to", Error::new("expansions are listed only up to isomorphism"))
        );
    }
    if let Some(size) = call.optional::<usize>(1)?.filter(|&size| size != start.labels().len()) {
        let message =
            format!("the size is {size}, and what is to be extended has {}", start.labels().len());
        return Err(Error::new(message)
            .with_hint("an expansion has the same elements")
            .at_argument(1));
    }
    let models = Structures::extending(&theory, &start, call.context);
    Ok(Sequence::new(models.map_err(|error| call.at_option("extending", error))?, Value::from)
        .into())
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
    Ok(match models::smallest_structure(theory, sizes, call.context)? {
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
