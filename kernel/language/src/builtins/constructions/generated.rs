//! The semigroups that maps, diagrams and matrices generate, written as in GAP.

use congrua_engine::semigroup::{Concrete, FieldElement, Semigroup, Transformation};
use congrua_engine::{Algebra, ErrorKind};
use itertools::Itertools;

use super::concrete::matrix_of;
use crate::builtins::morphisms::PermutationValue;
use crate::builtins::tableless::{Member, SemigroupArgument, Tableless, concrete_of};
use crate::interpreter::{Builtin, Call, Cause, Error, FromValue, Result, Run, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["Transformation(images)"],
        "The map on 1 to n with this list of images. `f(x)` and `x ^ f` apply it, and `f * g` is f \
         and then g.",
        "Transformation([2, 1, 1]) * (1,2,3)",
        |call| Ok(Value::object(call.get::<Transformation>(0)?)),
    ),
    builtin(
        &["IdentityTransformation"],
        "The transformation that moves no point.",
        "IdentityTransformation in full_transformation_monoid(3)",
        |_| Ok(Value::object(Transformation::new(Vec::new())?)),
    ),
    builtin(
        &["Semigroup(f, ...)", "Semigroup(fs)"],
        "The semigroup that transformations, permutations, partial permutations, bipartitions or \
         matrices generate, or elements of another semigroup. A list of images stands for a \
         transformation. A large one is held without a table.",
        "Semigroup(Transformation([2, 1, 1]), Transformation([1, 3, 3]))",
        |call| generate(call, Closure::Products),
    ),
    builtin(
        &["Monoid(f, ...)", "Monoid(fs)"],
        "The same, with the identity.",
        "Monoid([2, 3, 3])",
        |call| generate(call, Closure::Identity),
    ),
    builtin(
        &["InverseSemigroup(f, ...)", "InverseSemigroup(fs)"],
        "The semigroup that partial permutations or block bijections generate with their inverses.",
        "size(InverseSemigroup(PartialPerm([1, 2], [2, 3])))",
        |call| generate(call, Closure::Inverses),
    ),
    builtin(
        &["Group(p, ...)", "Group(ps)"],
        "GAP's name for `group`. The result serves wherever an algebra is wanted.",
        "structure(Group((1,2,3,4), (1,3)))",
        |call| group(call.arguments, call.run),
    ),
];

/// What is added to the generators.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Closure {
    Products,
    Identity,
    Inverses,
}

fn group(generators: &[Value], run: &Run) -> Result<Value> {
    Value::Builtin(run.library.get("group").expect("group is built in")).call(generators, run)
}

/// Whether a value is a nested list of elements of a finite field, as GAP writes a matrix.
fn is_matrix(value: &Value) -> bool {
    let corner = value.list_item(0).and_then(|row| row.list_item(0));
    corner.is_some_and(|entry| entry.downcast::<FieldElement>().is_some())
}

fn generator(value: &Value, run: &Run) -> Result<Concrete> {
    match concrete_of(value, run) {
        Some(concrete) => Ok(concrete),
        None if is_matrix(value) => matrix_of(&value.get::<Vec<_>>(run)?, None, run),
        None => Ok(Concrete::from(&value.get::<Transformation>(run)?)),
    }
}

/// The semigroup of the first generator, if the generators are to be multiplied there. Elements of a
/// table that are labelled with maps stand for those maps.
fn home(first: &Value, run: &Run) -> Result<Option<SemigroupArgument>> {
    match (first, first.downcast::<Member>()) {
        (Value::Element(algebra, _), _) if concrete_of(first, run).is_none() => {
            SemigroupArgument::from_value(&Algebra::clone(algebra).into(), run)
        }
        (_, Some(Member { semigroup, .. })) if !semigroup.is_concrete() => {
            Ok(Some(SemigroupArgument { semigroup: semigroup.clone(), algebra: None }))
        }
        _ => Ok(None),
    }
}

fn generate(call: &Call, closure: Closure) -> Result<Value> {
    let (generators, is_list): (Vec<Value>, bool) = match call.arguments {
        [list @ (Value::List(_) | Value::Set(_) | Value::Sequence(_))]
            if list.list_item(0).and_then(|x| x.as_integer()).is_none() && !is_matrix(list) =>
        {
            (call.get(0)?, true)
        }
        all => (all.to_vec(), false),
    };
    let is_permutation = |value: &Value| value.downcast::<PermutationValue>().is_some();
    if !generators.is_empty() && generators.iter().all(is_permutation) {
        match group(&generators, call.run)?.get::<Algebra>(call.run) {
            Err(error) if error.cause == Cause::Run(ErrorKind::Limit) => {}
            table => return Ok(table?.into()),
        }
    }
    let place = |index: usize| if is_list { 0 } else { index };
    let home = generators.first().map(|first| call.blame(0, home(first, call.run))).transpose()?;
    let semigroup = if let Some(home) = home.flatten() {
        let find = |(index, x)| call.blame(place(index), home.find(x, call.run));
        within(
            &home.semigroup,
            generators.iter().enumerate().map(find).try_collect()?,
            closure,
            call,
        )?
    } else {
        let read = |(index, f)| call.blame(place(index), generator(f, call.run));
        let mut elements: Vec<Concrete> = generators.iter().enumerate().map(read).try_collect()?;
        for index in (0..elements.len()).filter(|_| closure == Closure::Inverses) {
            let inverse = elements[index].inverse().ok_or_else(|| no_inverse(&elements[index]));
            elements.push(call.blame(place(index), inverse)?);
        }
        if closure == Closure::Identity && elements.is_empty() {
            elements.push(Concrete::from(&Transformation::new(Vec::new())?));
        }
        match closure {
            Closure::Identity => Semigroup::generated_monoid(&elements, call.context)?,
            _ => Semigroup::generated(&elements, call.context)?,
        }
    };
    Tableless::value(semigroup, call.context)
}

fn no_inverse(element: &Concrete) -> Error {
    Error::new(format!("{element} has no inverse among the elements of its kind")).with_hint(
        "the generators of an inverse semigroup are partial permutations, as from PartialPerm",
    )
}

/// The subsemigroup that some elements generate.
fn within(
    whole: &Semigroup,
    mut generators: Vec<usize>,
    closure: Closure,
    call: &Call,
) -> Result<Semigroup> {
    let context = call.context;
    if closure == Closure::Identity {
        let identity = whole.identity();
        generators.push(
            identity.ok_or_else(|| {
                Error::new("these elements are from a semigroup with no identity")
            })?,
        );
    }
    if closure == Closure::Inverses {
        for index in 0..generators.len() {
            let inverse = whole.inverse(generators[index], context)?.ok_or_else(|| {
                Error::new(format!("{} has no inverse, or several", whole.label(generators[index])))
            })?;
            generators.push(inverse);
        }
    }
    Ok(whole.subsemigroup(&generators, context)?)
}
