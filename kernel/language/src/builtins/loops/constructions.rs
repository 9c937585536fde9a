//! Loops and quandles that are made from groups.

use congrua_engine::morphism::Map;
use congrua_engine::{Algebra, Element, catalogue};

use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["chein_loop(G)"],
        "Chein's Moufang loop M(G, 2), on the pairs (g,0) and (g,1). It is a group just when G is \
         abelian.",
        "describe(chein_loop(symmetric_group(3)))",
        |call| Ok(call.blame(0, catalogue::chein_loop(&call.get(0)?, call.context))?.into()),
    ),
    builtin(
        &["alexander_quandle(n, t)", "alexander_quandle(R, t)", "alexander_quandle(G, f)"],
        "The quandle with x * y = tx + (1 - t)y, for a unit t of the integers modulo n or of a ring \
         R. For an automorphism f of a group, given as a map or a function, x * y = f(x y^-1) y.",
        "alexander_quandle(galois_field(4), \"a\")",
        |call| {
            let automorphism = match call.arguments[0].as_integer() {
                Some(_) => of_residues(call)?,
                None => of_algebra(call, &call.get(0)?)?,
            };
            Ok(catalogue::alexander_quandle(&automorphism, call.context)?.into())
        },
    ),
];

fn of_residues(call: &Call) -> Result<Map> {
    let group = call.blame(0, catalogue::cyclic_group(call.get(0)?, call.context))?;
    let (n, t) = (group.size() as i64, call.get::<i64>(1)?);
    let images = (0..n).map(|x| (t.rem_euclid(n) * x % n) as Element).collect();
    by_unit(&group, images, || format!("{t} has no inverse modulo {n}"))
}

fn of_algebra(call: &Call, algebra: &Algebra) -> Result<Map> {
    let rule = &call.arguments[1];
    let (group, times) = match (algebra.operation("+", 2), algebra.operation("*", 2)) {
        (Some(plus), Some(times)) => {
            (Algebra::new(algebra.labels().clone(), vec![plus.clone()])?, Some(times))
        }
        _ => (algebra.clone(), None),
    };
    if rule.is_function() || matches!(rule, Value::Object(_)) {
        let image = |x| {
            let value = rule.call(&[Value::element(algebra, x)], call.run)?;
            element_of(&value, algebra.labels())
        };
        let images = call.blame(1, algebra.elements().map(image).collect::<Result<_>>())?;
        return Ok(Map::new(&group, &group, images)?);
    }
    let Some(times) = times else {
        let message =
            format!("a group needs an automorphism here, and this is {}", rule.described());
        let hint = "give a map or a function; an element will do in a ring, with + and *";
        return Err(Error::new(message).with_hint(hint).at_argument(1));
    };
    let t = call.element(1, algebra.labels())?;
    let images = algebra.elements().map(|x| times.apply(&[t, x])).collect();
    by_unit(&group, images, || format!("{} has no inverse in the ring", algebra.label(t)))
}

/// The multiplication by `t`, unless that is no unit.
fn by_unit(group: &Algebra, images: Vec<Element>, fault: impl Fn() -> String) -> Result<Map> {
    let map = Map::new(group, group, images)?;
    if !map.is_injective() {
        let hint = "x * y = tx + (1 - t)y is a quandle only if t is a unit";
        return Err(Error::new(fault()).with_hint(hint).at_argument(1));
    }
    Ok(map)
}
