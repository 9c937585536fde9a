//! The functions of GAP and its packages that the CREAM paper calls.

use congrua_engine::group::Permutation;
use congrua_engine::{Element, Labels};

use super::fail;
use crate::builtins::morphisms::PermutationValue;
use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["PermList(images)"],
        "The permutation of 1 to n with this list of images, or `fail` if there is none.",
        "PermList([2, 3, 1, 5, 4])",
        perm_list,
    ),
    builtin(
        &["RecoverMultiplicationTable(n, i)"],
        "An error, since Congrua does not have Smallsemi's numbering. `models` gives the same \
         semigroups in another order.",
        "tables(models(Semigroups, 3, up_to: \"anti-isomorphism\")[5])",
        |call| {
            let (size, number): (usize, usize) = (call.get(0)?, call.get(1)?);
            let all = format!("models(Semigroups, {size}, up_to: \"anti-isomorphism\")");
            Err(Error::new("this needs Smallsemi's numbering, which Congrua does not have")
                .with_hint(format!(
                    "{all} has the same semigroups in another order, so tables({all}[{number}]) is \
                     one of them as CREAM takes it; or paste the table from GAP"
                )))
        },
    ),
];

fn perm_list(call: &Call) -> Result<Value> {
    let mut images: Vec<i64> = call.get(0)?;
    if images.is_empty() {
        images.push(1);
    }
    let points = call.blame(0, Labels::numbered(1, images.len()))?;
    let images: Option<Vec<Element>> =
        images.into_iter().map(|y| points.position(&y.into())).collect();
    let permutation = images.and_then(|images| Permutation::new(images).ok());
    Ok(permutation.map_or_else(fail, |p| PermutationValue::value(&points, p)))
}
