//! Transformations, and the semigroups that they generate, written as in GAP.

use congrua_engine::semigroup::Transformation;
use congrua_engine::{Algebra, catalogue};
use itertools::Itertools;

use crate::builtins::morphisms::PermutationValue;
use crate::interpreter::{Builtin, Call, Result, Run, Value, builtin};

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
        "The semigroup that transformations or permutations generate, as an algebra. A list of \
         images stands for a transformation.",
        "Semigroup(Transformation([2, 1, 1]), Transformation([1, 3, 3]))",
        |call| generate(call, false),
    ),
    builtin(
        &["Monoid(f, ...)", "Monoid(fs)"],
        "The same, with the identity map.",
        "Monoid([2, 3, 3])",
        |call| generate(call, true),
    ),
    builtin(
        &["Group(p, ...)", "Group(ps)"],
        "GAP's name for `group`. The result serves wherever an algebra is wanted.",
        "structure(Group((1,2,3,4), (1,3)))",
        |call| group(call.arguments, call.run),
    ),
];

fn group(generators: &[Value], run: &Run) -> Result<Value> {
    Value::Builtin(run.library.get("group").expect("group is built in")).call(generators, run)
}

fn generate(call: &Call, with_identity: bool) -> Result<Value> {
    let (generators, is_list): (Vec<Value>, bool) = match call.arguments {
        [list @ (Value::List(_) | Value::Set(_) | Value::Sequence(_))]
            if list.list_item(0).and_then(|x| x.as_integer()).is_none() =>
        {
            (call.get(0)?, true)
        }
        all => (all.to_vec(), false),
    };
    let is_permutation = |value: &Value| value.downcast::<PermutationValue>().is_some();
    if !generators.is_empty() && generators.iter().all(is_permutation) {
        return Ok(group(&generators, call.run)?.get::<Algebra>(call.run)?.into());
    }
    let images = |(index, f): (usize, &Value)| {
        let f = call.blame(if is_list { 0 } else { index }, f.get::<Transformation>(call.run));
        f.map(|f| f.images().to_vec())
    };
    let maps: Vec<_> = generators.iter().enumerate().map(images).try_collect()?;
    Ok(Value::from(match with_identity {
        true => catalogue::transformation_monoid(&maps, call.context)?,
        false => catalogue::transformation_semigroup(&maps, call.context)?,
    }))
}
