//! Permutation groups as values. Nothing here lists a group, save going through its elements and
//! using it as an algebra.

use std::sync::OnceLock;

use congrua_engine::draw::Table;
use congrua_engine::group::{Group, PermutationGroup};
use congrua_engine::{Algebra, Element};
use itertools::Itertools;

use super::parts::is_algebra_or_part;
use super::permutations::{PermutationValue, on_common_points};
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Builtin, Call, FromValue, Object, Operator, Result, Run, Sequence, Shown, Value, builtin,
    operate,
};

/// The most generators and orbits shown, and the most characters of each.
const SHOWN: usize = 12;
const WIDTH: usize = 100;

pub const BUILTINS: &[Builtin] = &[builtin(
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
)];

/// The permutation group that a group's labels spell, if they multiply as its elements do. Those of
/// a quotient or of a shuffled copy need not.
pub(super) fn from_labels(table: &Group, run: &Run) -> Result<Option<PermutationGroup>> {
    let (algebra, mut all) = (table.algebra(), Vec::new());
    for x in algebra.elements() {
        run.context.check()?;
        let Some(p) = PermutationValue::from_value(&Value::element(algebra, x), run)? else {
            return Ok(None);
        };
        all.push(p);
    }
    let (labels, all) = on_common_points(&all)?;
    let of = |x: Element| &all[usize::from(x)];
    for (x, &g) in algebra.elements().cartesian_product(table.generators()) {
        run.context.check()?;
        if of(x).then(of(g)) != *of(table.times(x, g)) {
            return Ok(None);
        }
    }
    let generators = table.generators().iter().map(|&g| of(g).clone()).collect();
    Ok(Some(PermutationGroup::new(labels, generators, run.context)?))
}

/// A permutation group as a value, with its table once that has been wanted, and the algebra whose
/// elements its points are.
pub struct GroupValue(pub PermutationGroup, OnceLock<Algebra>, Option<Algebra>);

impl GroupValue {
    pub fn acting(group: PermutationGroup, on: Option<Algebra>) -> Value {
        Value::object(Self(group, OnceLock::new(), on))
    }

    /// The algebra on whose elements the group in the first argument acts, if that is known.
    pub(super) fn home(call: &Call) -> Option<Algebra> {
        call.arguments[0].downcast::<Self>()?.2.clone()
    }

    /// A subgroup of the group in the first argument.
    pub fn within(call: &Call, subgroup: PermutationGroup) -> Value {
        Self::acting(subgroup, Self::home(call))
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

fn are_in(items: impl IntoIterator<Item = Value>, whole: &Value, run: &Run) -> Result<bool> {
    for item in items {
        if !operate(Operator::In, &item, whole, run)?.get::<bool>(run)? {
            return Ok(false);
        }
    }
    Ok(true)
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
            // The built-in is given this group itself, and not its table.
            (Operator::Over, whole, part)
                if part.is_some() && (whole.is_some() || is_algebra_or_part(left))
                    || whole.is_some() && (right.is_collection() || is_algebra_or_part(right)) =>
            {
                let quotient = run.library.get("quotient").expect("quotient is built in");
                return Value::Builtin(quotient)
                    .call(&[left.clone(), right.clone()], run)
                    .map(Some);
            }
            (Operator::AtMost, Some(part), None) if is_algebra_or_part(right) => {
                let generator = |g: &_| PermutationValue::value(part.0.labels(), Clone::clone(g));
                are_in(part.0.generators().iter().map(generator), right, run)?
            }
            (Operator::AtMost, None, Some(_)) if is_algebra_or_part(left) => {
                are_in(left.get::<Vec<Value>>(run)?, right, run)?
            }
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
