//! Permutation groups as values. Nothing here lists a group, save going through its elements and
//! using it as an algebra.

use std::sync::OnceLock;

use congrua_engine::draw::Table;
use congrua_engine::group::PermutationGroup;
use congrua_engine::{Algebra, Element};
use itertools::Itertools;

use super::permutations::{PermutationValue, on_common_points};
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Builtin, Call, FromValue, Object, Operator, Result, Run, Sequence, Shown, Value, builtin,
};

/// The most generators and orbits shown, and the most characters of each.
const SHOWN: usize = 12;
const WIDTH: usize = 100;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["group(p, ...)", "group(ps)"],
        "The permutation group that permutations or automorphisms generate. It is never listed, \
         so it may be huge. `p in G` tests membership, and `H <= G` being a subgroup.",
        "size(group((1,2), (1,2,3,4,5,6,7,8,9,10,11,12)))",
        |call| {
            let generators: Vec<PermutationValue> = match call.arguments {
                [several] if several.is_collection() => call.get(0)?,
                all => (0..all.len()).map(|index| call.get(index)).collect::<Result<_>>()?,
            };
            let (labels, generators) = on_common_points(&generators)?;
            Ok(PermutationGroup::new(labels, generators, call.context)?.into())
        },
    ),
    builtin(
        &["generators(G)"],
        "Permutations that generate a permutation group; an algebra has `smallest_generating_set`.",
        "generators(Aut(cyclic_group(8)))",
        |call| {
            let group: PermutationGroup = call.get(0)?;
            let value = |g: &_| PermutationValue::value(group.labels(), Clone::clone(g));
            Ok(Value::list(group.generators().iter().map(value)))
        },
    )
    .when(is_group),
    builtin(
        &["order(G)"],
        "The number of elements of a permutation group, like `size`.",
        "order(Aut(cyclic_group(8)))",
        |call| Ok(call.get::<PermutationGroup>(0)?.order().clone().into()),
    )
    .when(is_group),
    builtin(
        &["is_abelian(G)"],
        "Whether all the elements of a permutation group commute.",
        "is_abelian(Aut(cyclic_group(8)))",
        |call| Ok(call.get::<PermutationGroup>(0)?.is_abelian(call.context)?.into()),
    )
    .when(is_group),
    builtin(
        &["orbits(G)"],
        "The orbits of a permutation group on its points.",
        "orbits(Aut(cyclic_group(12)))",
        |call| {
            let group: PermutationGroup = call.get(0)?;
            let orbits = group.orbits().blocks().into_iter();
            Ok(Value::list(orbits.map(|orbit| points(call, &group, orbit))))
        },
    ),
    builtin(
        &["orbit(G, x)"],
        "The points to which a permutation group can take x.",
        "orbit(group((1,2), (2,3), (4,5)), 1)",
        |call| {
            let group: PermutationGroup = call.get(0)?;
            Ok(points(call, &group, group.orbit(call.element(1, group.labels())?)))
        },
    ),
    builtin(
        &["is_transitive(G)"],
        "Whether a permutation group has just one orbit.",
        "is_transitive(Aut(dihedral_quandle(5)))",
        |call| Ok((call.get::<PermutationGroup>(0)?.orbits().block_count() == 1).into()),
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

fn is_group(arguments: &[Value]) -> bool {
    arguments[0].downcast::<GroupValue>().is_some()
}

fn stabiliser(call: &Call) -> Result<Value> {
    let mut group: PermutationGroup = call.get(0)?;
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
    Ok(GroupValue::acting(group, home(call)))
}

/// The algebra on whose elements the group in the first argument acts, if that is known.
fn home(call: &Call) -> Option<Algebra> {
    call.arguments[0].downcast::<GroupValue>()?.2.clone()
}

/// A list of points of the group in the first argument.
fn points(call: &Call, group: &PermutationGroup, points: Vec<Element>) -> Value {
    match home(call) {
        Some(algebra) => Value::elements(&algebra, points),
        None => Value::list(points.into_iter().map(|x| group.labels().get(x))),
    }
}

/// A permutation group as a value, with its table once that has been wanted, and the algebra whose
/// elements its points are.
pub struct GroupValue(pub PermutationGroup, OnceLock<Algebra>, Option<Algebra>);

impl GroupValue {
    pub fn acting(group: PermutationGroup, on: Option<Algebra>) -> Value {
        Value::object(Self(group, OnceLock::new(), on))
    }

    fn contains(&self, permutation: &PermutationValue, run: &Run) -> Result<bool> {
        let Ok(permutation) = permutation.on(self.0.labels()) else { return Ok(false) };
        Ok(self.0.contains(&permutation, run.context)?)
    }

    fn includes(&self, Self(other, ..): &Self, run: &Run) -> Result<bool> {
        for permutation in other.generators().iter().cloned() {
            if !self.contains(&PermutationValue::new(other.labels(), permutation), run)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A heading with the first few of its lines.
fn section(
    heading: &str,
    noun: &str,
    lines: impl ExactSizeIterator<Item = String>,
) -> Vec<Vec<String>> {
    let hidden = lines.len().saturating_sub(SHOWN);
    let cut = |line: String| match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    };
    let more = (hidden > 0).then(|| format!("… and {} more", counted(hidden, noun)));
    let headings = std::iter::once(heading).chain(std::iter::repeat(""));
    let rows = headings.zip(lines.take(SHOWN).map(cut).chain(more));
    rows.map(|(heading, line)| vec![heading.to_owned(), line]).collect()
}

impl Object for GroupValue {
    fn noun(&self) -> &'static str {
        "a permutation group"
    }

    fn spell(&self) -> String {
        format!("<group of order {} on {}>", self.0.order(), counted(self.0.degree(), "point"))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        let (group, labels) = (&self.0, self.0.labels());
        let order = group.order().to_string();
        let order = match order.len() {
            ..=WIDTH => order,
            digits => format!("{}… ({digits} digits)", &order[..30]),
        };
        let mut rows = vec![vec!["order".to_owned(), order]];
        rows.extend(section(
            "generators",
            "generator",
            group.generators().iter().map(|g| g.spell(labels)),
        ));
        let spell =
            |orbit: &Vec<_>| format!("{{{}}}", orbit.iter().map(|&x| labels.get(x)).join(", "));
        let (fixed, orbits): (Vec<_>, Vec<_>) =
            group.orbits().blocks().into_iter().partition(|orbit| orbit.len() == 1);
        rows.extend(section("orbits", "orbit", orbits.iter().map(spell)));
        let fixed = (!fixed.is_empty()).then(|| fixed.iter().map(|x| labels.get(x[0])).join(", "));
        rows.extend(section("fixed", "point", fixed.into_iter()));
        let caption = format!("a permutation group on {}", counted(group.degree(), "point"));
        Ok(vec![Shown::Table(Table::new(rows).with_header_column().with_caption(caption))])
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.0.order().clone().into()))
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        let labels = self.0.labels().clone();
        Ok(Some(Sequence::new(self.0.elements(), move |g| PermutationValue::value(&labels, g))))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        let answer = match (operator, left.downcast::<Self>(), right.downcast::<Self>()) {
            (Operator::AtMost, Some(part), Some(whole)) => whole.includes(part, run)?,
            (Operator::Equal, Some(one), Some(other)) => {
                one.0.order() == other.0.order() && one.includes(other, run)?
            }
            (Operator::In, _, Some(whole)) => match PermutationValue::from_value(left, run) {
                Ok(Some(permutation)) => whole.contains(&permutation, run)?,
                _ => false,
            },
            _ => return Ok(None),
        };
        Ok(Some(answer.into()))
    }

    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        if self.1.get().is_none() {
            let _ = self.1.set(self.0.to_algebra(run.context)?);
        }
        Ok(self.1.get().cloned())
    }
}

impl From<PermutationGroup> for Value {
    fn from(group: PermutationGroup) -> Self {
        GroupValue::acting(group, None)
    }
}

impl FromValue for PermutationGroup {
    const WANTED: &'static str = "a permutation group";

    fn from_value(value: &Value, _: &Run) -> Result<Option<Self>> {
        Ok(value.downcast::<GroupValue>().map(|group| group.0.clone()))
    }

    fn hint(_: &Value) -> Option<String> {
        Some("Aut(A) is one, and so is group((1,2), (1,2,3))".to_owned())
    }
}
