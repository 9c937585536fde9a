//! `Con(A)` and `Sub(A)` are only promises until their order is needed, so that their size and a
//! summary can be had however large they are.

use congrua_engine::congruence::{self, CongruenceLattice, Congruences};
use congrua_engine::draw::Hasse;
use congrua_engine::subalgebra::{SubuniverseLattice, SubuniverseOrder, Subuniverses};
use congrua_engine::{Algebra, Element, Enumeration, Flow, Partition};
use itertools::Itertools;

use super::value::{LatticeValue, are_equal, is_found, summary};
use crate::builtins::congruences::{Congruence, partition_of};
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    FromValue, Object, Operator, Result, Run, Sequence, Shown, StructureValue, Value, element_of,
};

/// A summary counts congruences until it has spent about so many steps on elements.
const COUNTING_EFFORT: u64 = 20_000_000;

/// The most subuniverses whose lattice is built for the sake of its summary.
const SUMMARISED: usize = 2_000;

/// A whole lattice of an algebra.
#[derive(PartialEq)]
pub enum Promise {
    Con(Algebra),
    Sub(Algebra),
}

impl Promise {
    /// Whether it has more members than `most`, which takes no longer than listing so many.
    pub fn exceeds(&self, most: usize, run: &Run) -> Result<bool> {
        let mut seen = 0;
        let mut count = || {
            seen += 1;
            if seen > most { Flow::Break(()) } else { Flow::Continue(()) }
        };
        let flow = match self {
            Self::Con(algebra) => Congruences::new(algebra).for_each(run.context, &mut |_| count()),
            Self::Sub(algebra) => {
                Subuniverses::new(algebra).for_each(run.context, &mut |_| count())
            }
        };
        Ok(flow?.is_break())
    }

    pub(super) fn built(&self, run: &Run) -> Result<LatticeValue> {
        Ok(match self {
            Self::Con(algebra) => {
                LatticeValue::of_congruences(algebra, CongruenceLattice::new(algebra, run.context)?)
            }
            Self::Sub(algebra) => {
                LatticeValue::of_subuniverses(SubuniverseLattice::new(algebra, run.context)?)
            }
        })
    }
}

/// The member of `Con(A)` that a value stands for, or `None` for a partition that is none.
pub(super) fn find_congruence(
    algebra: &Algebra,
    value: &Value,
    run: &Run,
) -> Result<Option<Partition>> {
    let partition = partition_of(value, algebra, run)?;
    let is_member = value.downcast::<Congruence>().is_some()
        || congruence::violation(algebra, &partition, run.context)?.is_none();
    Ok(is_member.then_some(partition))
}

/// The member of `Sub(A)` that a value stands for, or `None` for a set that is none.
pub(super) fn find_subuniverse(
    algebra: &Algebra,
    value: &Value,
    run: &Run,
) -> Result<Option<Vec<Element>>> {
    let members = value.get::<Vec<Value>>(run)?;
    let set =
        members.iter().map(|x| element_of(x, algebra.labels())).collect::<Result<Vec<_>>>()?;
    let set = set.into_iter().sorted_unstable().dedup().collect_vec();
    Ok(SubuniverseOrder::new(algebra).contains(&set, run.context)?.then_some(set))
}

/// What is shown of `Con(A)`, unless it is small enough to build.
fn summary_of_congruences(algebra: &Algebra, run: &Run) -> Result<Option<Vec<Shown>>> {
    let limit = (COUNTING_EFFORT / (algebra.size() as u64 + 10)).max(50_000);
    let size = match Congruences::new(algebra).count_within(limit, run.context)? {
        Some(size) if size <= Hasse::READABLE.into() => return Ok(None),
        Some(size) => format!("{size} congruences"),
        None => "very many congruences (size(L) counts them)".to_owned(),
    };
    let atoms = congruence::atoms(algebra, run.context)?.len();
    Ok(Some(summary(&size, atoms, congruence::join_irreducibles(algebra, run.context)?.len())))
}

/// What is shown of `Sub(A)`, unless it is small enough to build.
fn summary_of_subuniverses(algebra: &Algebra, run: &Run) -> Result<Option<Vec<Shown>>> {
    Ok(Promise::Sub(algebra.clone()).exceeds(SUMMARISED, run)?.then(|| {
        vec![Shown::Text(format!(
            "A lattice of more than {SUMMARISED} subuniverses (size(L) counts them).\n\
             It is too large to draw whole: Sub(subalgebra(A, Sg(A, xs))) draws the part \
             that some elements generate."
        ))]
    }))
}

impl Object for Promise {
    fn noun(&self) -> &'static str {
        "a lattice"
    }

    fn spell(&self) -> String {
        let (member, algebra) = match self {
            Self::Con(algebra) => ("congruence", algebra),
            Self::Sub(algebra) => ("subuniverse", algebra),
        };
        format!("<{member} lattice of an algebra of {}>", counted(algebra.size(), "element"))
    }

    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        let summary = match self {
            Self::Con(algebra) => summary_of_congruences(algebra, run)?,
            Self::Sub(algebra) => summary_of_subuniverses(algebra, run)?,
        };
        summary.map_or_else(|| self.built(run)?.show(run), Ok)
    }

    fn size(&self, run: &Run) -> Result<Option<Value>> {
        let size = match self {
            Self::Con(algebra) => Congruences::new(algebra).count(run.context)?,
            Self::Sub(algebra) => SubuniverseLattice::size_of(algebra, run.context)?,
        };
        Ok(Some(size.into()))
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        self.built(run)?.items(run)
    }

    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        self.built(run)?.index(index, run)
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        match (operator, self, left.downcast::<Congruence>()) {
            (Operator::Equal, ..) => match (left.downcast::<Self>(), right.downcast::<Self>()) {
                (Some(a), Some(b)) => Ok(Some((a == b).into())),
                _ if is_lattice(left) && is_lattice(right) => are_equal(left, right, run),
                _ => Ok(None),
            },
            (Operator::In, Self::Con(algebra), Some(theta)) => {
                Ok(Some((theta.algebra == *algebra).into()))
            }
            (Operator::In, Self::Con(algebra), _) => is_found(find_congruence(algebra, left, run)),
            (Operator::In, Self::Sub(algebra), _) => is_found(find_subuniverse(algebra, left, run)),
            _ => Ok(None),
        }
    }

    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        self.built(run)?.algebra(run)
    }
}

/// Whether a value is a lattice other than an algebra.
pub fn is_lattice(value: &Value) -> bool {
    value.downcast::<Promise>().is_some() || value.downcast::<LatticeValue>().is_some()
}

impl FromValue for LatticeValue {
    const WANTED: &'static str = "a lattice";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if let Some(promise) = value.downcast::<Promise>() {
            return promise.built(run).map(Some);
        }
        if let Some(structure) = value.downcast::<StructureValue>() {
            return Self::of_structure(structure, run).map(Some);
        }
        let Value::Algebra(algebra) = value else { return Ok(value.downcast::<Self>().cloned()) };
        Self::of_elements(algebra, run).map(Some)
    }
}
