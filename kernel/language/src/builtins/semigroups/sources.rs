//! Semigroups from sandwich matrices, presentations and regular expressions.

use congrua_engine::semigroup::{Presented, Semigroup};
use congrua_engine::{Algebra, Element, Label, catalogue};

use crate::builtins::tableless::{SemigroupArgument, Tableless};
use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["rees_matrix_semigroup(G, P)"],
        "The triples `(i,g,k)` over a group, with `(i,g,k) * (j,h,l) = (i, g P[k][j] h, l)`. The \
         sandwich matrix `P` has a row for each L-class and a column for each R-class.",
        "size(Con(rees_matrix_semigroup(symmetric_group(3), [[(), ()], [(), (1,2,3)]])))",
        |call| {
            let (group, matrix) = sandwich(call, |entry, group| element_of(entry, group.labels()))?;
            Ok(call
                .blame(1, catalogue::rees_matrix_semigroup(&group, &matrix, call.context))?
                .into())
        },
    ),
    builtin(
        &["rees_zero_matrix_semigroup(G, P)"],
        "The same with a zero. An entry 0 of `P` makes a product zero. If the group has an element \
         0, the entry \"e\" is its identity.",
        "egg_box(rees_zero_matrix_semigroup(symmetric_group(2), [[(), 0], [(1,2), ()]]))",
        with_zero,
    ),
    builtin(
        &["presented_semigroup(text)"],
        "The semigroup of a presentation, with each element labelled by its shortest word. A \
         relation may use `0` for a zero. One that is infinite ends at the memory budget.",
        "presented_semigroup(\"a, b | aba = a, bab = b, a^2 = b^2 = 0\")",
        |call| presented(call, Presented::Semigroup),
    ),
    builtin(
        &["presented_monoid(text)"],
        "The same for a monoid, whose identity is `1`.",
        "presented_monoid(\"a, b | a^2 = a, b^2 = b, aba = bab\")",
        |call| presented(call, Presented::Monoid),
    ),
    builtin(
        &["presented_group(text)"],
        "The same for a group, with inverses `a^-1`, conjugates `a^b` and commutators `[a,b]`. A word \
         that stands alone equals 1.",
        "structure(presented_group(\"a, b | a^2 = b^3 = (ab)^4 = 1\"))",
        |call| presented(call, Presented::Group),
    ),
    builtin(
        &["syntactic_monoid(expression)"],
        "The syntactic monoid of the language of a regular expression, over the letters that occur in it.",
        "is_aperiodic(syntactic_monoid(\"(ab)*\"))",
        |call| {
            let monoid = Semigroup::syntactic_monoid(&call.get::<String>(0)?, call.context);
            Tableless::value(call.blame(0, monoid)?, call.context)
        },
    ),
];

fn presented(call: &Call, kind: Presented) -> Result<Value> {
    let semigroup = Semigroup::presented(&call.get::<String>(0)?, kind, call.context);
    Tableless::value(call.blame(0, semigroup)?, call.context)
}

/// The group, and the matrix with each entry as `read` takes it.
fn sandwich<T>(
    call: &Call,
    read: impl Fn(&Value, &Algebra) -> Result<T>,
) -> Result<(Algebra, Vec<Vec<T>>)> {
    let group: Algebra = call.get(0)?;
    call.blame(0, Value::from(group.clone()).get::<SemigroupArgument>(call.run))?;
    let row = |row: &Vec<Value>| row.iter().map(|entry| read(entry, &group)).collect();
    let matrix = call.get::<Vec<Vec<Value>>>(1)?.iter().map(row).collect::<Result<_>>();
    Ok((group.clone(), call.blame(1, matrix)?))
}

/// A typed 0 is the zero, even where an element of the group has that label.
fn with_zero(call: &Call) -> Result<Value> {
    let read = |entry: &Value, group: &Algebra| -> Result<Option<Element>> {
        let labels = group.labels();
        match (entry, labels.position(&Label::Integer(0))) {
            (Value::Integer(0), twin) => {
                if twin.is_some() {
                    call.context.note("0 is read as the zero; \"e\" is the identity of the group");
                }
                Ok(None)
            }
            (Value::Text(text), Some(_)) if &**text == "e" && labels.find("e").is_none() => {
                let identity = Semigroup::of_algebra(group, call.context)?.identity();
                Ok(Some(identity.ok_or_else(|| Error::new("there is no identity"))? as Element))
            }
            _ => element_of(entry, labels).map(Some),
        }
    };
    let (group, matrix) = sandwich(call, read)?;
    Ok(call.blame(1, catalogue::rees_zero_matrix_semigroup(&group, &matrix, call.context))?.into())
}
