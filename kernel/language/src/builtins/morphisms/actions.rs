//! The orbits and stabilisers of a group. One with a table acts by its labels where those are
//! permutations, and otherwise on itself.

use congrua_engine::group::{Group, PermutationGroup};
use congrua_engine::{Algebra, Element, ErrorKind};

use super::groups::{GroupValue, from_labels};
use super::parts::{algebra_or_part, is_algebra_or_part};
use crate::interpreter::{Builtin, Call, Error, Result, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["orbits(G)"],
        "The orbits of a group on its points. One whose elements are not permutations acts on \
         itself, by multiplication on the right.",
        "orbits(Aut(cyclic_group(12)))",
        |call| {
            let action = Action::new(call)?;
            let orbits = action.group.orbits().blocks().into_iter();
            Ok(Value::list(orbits.map(|orbit| action.points(orbit))))
        },
    ),
    builtin(
        &["orbit(G, x)"],
        "The points to which a group can take x.",
        "orbit(group((1,2), (2,3), (4,5)), 1)",
        |call| {
            let action = Action::new(call)?;
            Ok(action.points(action.group.orbit(call.element(1, action.group.labels())?)))
        },
    ),
    builtin(
        &["is_transitive(G)"],
        "Whether a group has just one orbit.",
        "is_transitive(Aut(dihedral_quandle(5)))",
        |call| Ok((Action::new(call)?.group.orbits().block_count() == 1).into()),
    ),
    builtin(
        &["stabiliser(G, x, ...)"],
        "The subgroup that fixes each of the points that follow G. For a list of points, the \
         subgroup that maps it onto itself.",
        "G := Aut(dihedral_quandle(5))\n[size(stabiliser(G, 0, 1)), size(stabiliser(G, [0, 1]))]",
        stabiliser,
    ),
    builtin(
        &["stabilizer(G, x, ...)"],
        "Another spelling of `stabiliser`.",
        "stabilizer(group((1,2), (1,2,3,4)), 4)",
        stabiliser,
    ),
];

/// The first argument as a permutation group.
struct Action {
    group: PermutationGroup,
    /// The algebra whose elements the points are, if that is known.
    home: Option<Algebra>,
    /// The group itself, if it acts on its own elements.
    regular: Option<Group>,
}

impl Action {
    fn new(call: &Call) -> Result<Self> {
        if !is_algebra_or_part(&call.arguments[0]) {
            return Ok(Self { group: call.get(0)?, home: GroupValue::home(call), regular: None });
        }
        let table =
            Group::new(&algebra_or_part(call)?, call.context).map_err(|error| {
                match error.kind() {
                    ErrorKind::Invalid => Error::new(error.message())
                        .with_hint("Aut(A) is the group that acts on an algebra")
                        .at_argument(0),
                    _ => error.into(),
                }
            })?;
        if let Some(group) = from_labels(&table, call.run)? {
            return Ok(Self { group, home: None, regular: None });
        }
        call.context.note(
            "this is no group of permutations, so it acts on itself by multiplication on the \
             right; Aut(G) acts on it by automorphisms",
        );
        let home = Some(table.algebra().clone());
        Ok(Self { group: table.regular_action(), home, regular: Some(table) })
    }

    fn points(&self, points: Vec<Element>) -> Value {
        match &self.home {
            Some(algebra) => Value::elements(algebra, points),
            None => Value::list(points.into_iter().map(|x| self.group.labels().get(x))),
        }
    }
}

fn stabiliser(call: &Call) -> Result<Value> {
    let Action { mut group, home, regular } = Action::new(call)?;
    for index in 1..call.arguments.len() {
        // A list such as [0, 1] may name a point of a product, and is then that point.
        group = match call.element(index, group.labels()) {
            Ok(point) => group.stabiliser(&[point], call.context)?,
            Err(error)
                if matches!(*call.arguments[index].plain(), Value::Integer(_) | Value::Text(_)) =>
            {
                return Err(error);
            }
            Err(_) => group.set_stabiliser(&call.elements(index, group.labels())?, call.context)?,
        };
    }
    // An element that acts on its own group is the image of the identity.
    Ok(match regular {
        Some(table) => Value::elements(table.algebra(), group.orbit(table.identity())),
        None => GroupValue::acting(group, home),
    })
}
