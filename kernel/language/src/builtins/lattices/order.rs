//! The order of an argument, whether or not it is a lattice.

use congrua_engine::draw::Hasse;
use congrua_engine::lattice::Lattice;
use congrua_engine::order::Poset;
use congrua_engine::{Algebra, Element, ErrorKind, Label, Labels, Structure};
use itertools::Itertools;

use super::value::{Kind, LatticeValue};
use crate::builtins::conjectures::ImplicationsValue;
use crate::interpreter::{Cause, Error, FromValue, Result, Run, Value, element_of};

/// A lattice, or else a poset whose nodes are the elements of an algebra or a structure.
#[derive(Clone)]
pub enum Order {
    Lattice(LatticeValue),
    /// With the error that says why it is no lattice.
    Poset(Poset, Algebra, Error),
}

impl FromValue for Order {
    const WANTED: &'static str = "a lattice or a poset";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if let Some(implications) = value.downcast::<ImplicationsValue>() {
            return Self::from_value(
                &implications.poset(run.context)?.to_structure(run.context)?.into(),
                run,
            );
        }
        let has_elements = value.has_relations() || matches!(value, Value::Algebra(_));
        let fault = match LatticeValue::from_value(value, run) {
            Err(fault) if has_elements && fault.cause == Cause::Run(ErrorKind::Invalid) => fault,
            lattice => return Ok(lattice?.map(Self::Lattice)),
        };
        let (structure, carrier) = (value.get::<Structure>(run)?, value.carrier(run)?);
        // A meet and a join that do not fit together are a faulty lattice, and no semilattice.
        let has_both = ["^", "v"].iter().all(|name| carrier.operation(name, 2).is_some());
        match Poset::of(&structure, run.context) {
            Ok(poset) if value.has_relations() || !has_both => {
                Ok(Some(Self::Poset(poset, carrier, fault)))
            }
            Err(error) if error.kind() != ErrorKind::Invalid => Err(error.into()),
            _ => Err(fault),
        }
    }
}

impl Order {
    /// The lattice, or why it is none.
    pub fn lattice(&self) -> Result<&Lattice> {
        match self {
            Self::Lattice(whole) => Ok(&whole.lattice),
            Self::Poset(.., fault) => Err(fault.clone()),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            Self::Lattice(whole) => whole.lattice.size(),
            Self::Poset(poset, ..) => poset.size(),
        }
    }

    pub fn kind(&self) -> Kind {
        if let Self::Lattice(whole) = self { whole.kind() } else { Kind::Elements }
    }

    /// The algebra whose congruences, subuniverses or elements the nodes are.
    pub fn carrier(&self) -> Result<&Algebra> {
        match self {
            Self::Lattice(whole) => whole.carrier(),
            Self::Poset(_, carrier, _) => Ok(carrier),
        }
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        match self {
            Self::Lattice(whole) => whole.lattice.leq(a, b),
            Self::Poset(poset, ..) => poset.leq(a as Element, b as Element),
        }
    }

    pub fn upper_covers(&self, node: usize) -> Vec<usize> {
        match self {
            Self::Lattice(whole) => whole.lattice.upper_covers(node).collect(),
            Self::Poset(poset, ..) => {
                poset.upper_covers(node as Element).iter().map(|&x| x.into()).collect()
            }
        }
    }

    /// What stands at a node.
    pub fn value(&self, node: usize) -> Value {
        match self {
            Self::Lattice(whole) => whole.value(node),
            Self::Poset(_, carrier, _) => Value::element(carrier, node as Element),
        }
    }

    /// The node at which a value stands.
    pub fn node(&self, value: &Value, run: &Run) -> Result<usize> {
        match self {
            Self::Lattice(whole) => whole.node(value, run),
            Self::Poset(poset, ..) => element_of(value, poset.labels()).map(usize::from),
        }
    }

    /// The diagram with the usual labels.
    pub fn hasse(&self) -> Hasse<'_> {
        match self {
            Self::Lattice(whole) => whole.hasse(),
            Self::Poset(poset, ..) => Hasse::poset(poset),
        }
    }

    /// The nodes in the order in which their values are listed: elements as their algebra has them.
    pub fn nodes(&self) -> Vec<usize> {
        let element =
            |&node: &usize| if let Value::Element(_, x) = self.value(node) { x } else { 0 };
        match self.kind() {
            Kind::Elements => (0..self.size()).sorted_by_cached_key(element).collect(),
            _ => (0..self.size()).collect(),
        }
    }

    /// The poset whose elements are these nodes, in this order. They are labelled by their values, or
    /// else by their numbers.
    pub fn poset(&self, nodes: &[usize], run: &Run) -> Result<Poset> {
        let numbers = Labels::numbered(1, nodes.len())?;
        let label =
            |&node: &usize| run.context.check().map(|()| self.value(node).get::<Label>(run))?;
        let labels =
            Labels::new(nodes.iter().map(label).collect::<Result<Vec<_>>>()?).unwrap_or(numbers);
        let mut pairs = Vec::new();
        if nodes.len() == self.size() {
            let elements =
                (0..nodes.len()).sorted_by_key(|&x| nodes[x]).map(|x| x as Element).collect_vec();
            for node in 0..nodes.len() {
                pairs.extend(
                    self.upper_covers(node).into_iter().map(|up| (elements[node], elements[up])),
                );
            }
        } else {
            for (&a, x) in nodes.iter().zip(0..=Element::MAX) {
                run.context.check()?;
                let above = nodes.iter().positions(|&b| b != a && self.leq(a, b));
                pairs.extend(above.map(|y| (x, y as Element)));
            }
        }
        Ok(Poset::new(labels, &pairs, run.context)?)
    }
}
