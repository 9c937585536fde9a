//! Lattices as values, with their order worked out.

use std::sync::Arc;

use congrua_engine::congruence::CongruenceLattice;
use congrua_engine::draw::{Explorer, Hasse};
use congrua_engine::lattice::Lattice;
use congrua_engine::order::Poset;
use congrua_engine::semigroup::LargeCongruenceLattice;
use congrua_engine::subalgebra::SubuniverseLattice;
use congrua_engine::{Algebra, Element, Label, Labels};
use itertools::Itertools;

use crate::builtins::congruences::{Congruence, LargeCongruence, large_partition_of, partition_of};
use crate::interpreter::suggest::counted;
use crate::interpreter::{
    Error, FromValue, Object, Operator, Result, Run, Sequence, Shown, StructureValue, Value,
    element_of, from_one,
};

/// The most characters of a node that serves as the label of an element.
const LABEL: usize = 60;

/// What the nodes of a lattice are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Congruences,
    Subuniverses,
    Elements,
    Tolerances,
    Varieties,
    DownSets,
    UpSets,
    Cuts,
}

/// The nodes of a lattice whose kind another topic defines.
pub trait Members: Send + Sync {
    fn kind(&self) -> Kind;

    /// What stands at a node.
    fn value(&self, node: usize) -> Value;

    /// What a diagram writes there.
    fn label(&self, node: usize) -> String {
        self.value(node).spelled(2 * LABEL)
    }

    /// The node at which a value stands, or `None` for one of the right kind that is not there.
    fn find(&self, value: &Value, run: &Run) -> Result<Option<usize>>;
}

impl Kind {
    fn member(self) -> &'static str {
        match self {
            Self::Congruences => "congruence",
            Self::Subuniverses => "subuniverse",
            Self::Elements => "element",
            Self::Tolerances => "tolerance",
            Self::Varieties => "variety",
            Self::DownSets => "down-set",
            Self::UpSets => "up-set",
            Self::Cuts => "cut",
        }
    }

    /// Whether its members are congruences, sets or elements of the algebra.
    pub fn is_of_elements(self) -> bool {
        matches!(self, Self::Congruences | Self::Subuniverses | Self::Elements)
    }

    /// Whether its members are lists of elements.
    pub fn is_of_sets(self) -> bool {
        matches!(self, Self::Subuniverses | Self::DownSets | Self::UpSets | Self::Cuts)
    }

    /// The member that `find` makes of a value, or else the error that the value is none.
    pub(super) fn require<T>(
        self,
        value: &Value,
        find: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<T> {
        if let Some(number) = value.as_integer()
            && self != Self::Elements
        {
            let error = Error::new(format!("expected a {}, but found {number}", self.member()));
            return Err(error.with_hint(format!("L[{number}] is the node with that number")));
        }
        find()?.ok_or_else(|| {
            Error::new(format!("{} is no {} of this lattice", value.spelled(100), self.member()))
        })
    }
}

#[derive(Clone)]
enum Nodes {
    Congruences(Algebra, CongruenceLattice),
    LargeCongruences(LargeCongruenceLattice),
    Subuniverses(SubuniverseLattice),
    Elements(Algebra, Arc<[Element]>),
    /// With the number that each node has among the members, since it may be an interval.
    Members(Algebra, Arc<dyn Members>, Arc<[usize]>),
}

/// A lattice with its order worked out: `Con(A)`, `Sub(A)` and their kin, an interval of one, or an
/// algebra with a meet and a join.
#[derive(Clone)]
pub struct LatticeValue {
    pub lattice: Lattice,
    nodes: Nodes,
}

impl LatticeValue {
    pub(super) fn of_congruences(algebra: &Algebra, congruences: CongruenceLattice) -> Self {
        let lattice = congruences.lattice().clone();
        Self { lattice, nodes: Nodes::Congruences(algebra.clone(), congruences) }
    }

    pub(super) fn of_large_congruences(all: LargeCongruenceLattice) -> Self {
        Self { lattice: all.lattice().clone(), nodes: Nodes::LargeCongruences(all) }
    }

    pub(super) fn of_subuniverses(all: SubuniverseLattice) -> Self {
        Self { lattice: all.lattice().clone(), nodes: Nodes::Subuniverses(all) }
    }

    pub(super) fn of_elements(algebra: &Algebra, run: &Run) -> Result<Self> {
        let (lattice, elements) = Lattice::from_algebra(algebra, run.context).map_err(|error| {
            let is_misfit = error.kind() == congrua_engine::ErrorKind::Invalid;
            Error::from(error).with_any_hint(is_misfit.then_some("did you mean Con(A) or Sub(A)?"))
        })?;
        Ok(Self { lattice, nodes: Nodes::Elements(algebra.clone(), elements.into()) })
    }

    pub(super) fn of_structure(value: &StructureValue, run: &Run) -> Result<Self> {
        let (lattice, elements) =
            Poset::of(&value.structure, run.context)?.to_lattice(run.context)?;
        Ok(Self { lattice, nodes: Nodes::Elements(value.carrier().clone(), elements.into()) })
    }

    pub fn of_members(
        algebra: &Algebra,
        lattice: Lattice,
        members: impl Members + 'static,
    ) -> Self {
        let nodes =
            Nodes::Members(algebra.clone(), Arc::new(members), (0..lattice.size()).collect());
        Self { lattice, nodes }
    }

    /// The algebra whose congruences, subuniverses or elements the nodes are, if it has tables.
    pub fn carrier(&self) -> Result<&Algebra> {
        match &self.nodes {
            Nodes::Congruences(algebra, _)
            | Nodes::Elements(algebra, _)
            | Nodes::Members(algebra, ..) => Ok(algebra),
            Nodes::Subuniverses(all) => Ok(all.algebra()),
            Nodes::LargeCongruences(_) => {
                Err(Error::limit("this needs a table, and the semigroup is too large for one"))
            }
        }
    }

    pub fn kind(&self) -> Kind {
        match &self.nodes {
            Nodes::Congruences(..) | Nodes::LargeCongruences(_) => Kind::Congruences,
            Nodes::Subuniverses(_) => Kind::Subuniverses,
            Nodes::Elements(..) => Kind::Elements,
            Nodes::Members(_, members, _) => members.kind(),
        }
    }

    /// What stands at a node.
    pub fn value(&self, node: usize) -> Value {
        match &self.nodes {
            Nodes::Congruences(algebra, all) => Congruence::value(algebra, all.congruence(node)),
            Nodes::LargeCongruences(all) => Value::object(LargeCongruence::at_node(all, node)),
            Nodes::Subuniverses(all) => Value::elements(all.algebra(), all.subuniverse(node)),
            Nodes::Elements(algebra, elements) => Value::element(algebra, elements[node]),
            Nodes::Members(_, members, numbers) => members.value(numbers[node]),
        }
    }

    /// The node at which a value stands, or `None` for one of the right kind that is not there.
    pub fn find(&self, value: &Value, run: &Run) -> Result<Option<usize>> {
        let element = |value: &Value| element_of(value, self.carrier()?.labels());
        Ok(match &self.nodes {
            Nodes::Congruences(algebra, all) => all.node(&partition_of(value, algebra, run)?),
            Nodes::LargeCongruences(all) => {
                all.node(&large_partition_of(value, all.semigroup(), run)?, run.context)?
            }
            Nodes::Subuniverses(all) => {
                let members = value.get::<Vec<Value>>(run)?;
                all.node(&members.iter().map(element).collect::<Result<Vec<_>>>()?)
            }
            Nodes::Elements(_, elements) => {
                let x = element(value)?;
                elements.iter().position(|&other| other == x)
            }
            Nodes::Members(_, members, numbers) => members
                .find(value, run)?
                .and_then(|number| numbers.iter().position(|&other| other == number)),
        })
    }

    /// The node at which a value stands.
    pub fn node(&self, value: &Value, run: &Run) -> Result<usize> {
        self.kind().require(value, || self.find(value, run))
    }

    /// A node in a few words, if it has such a spelling.
    pub(super) fn name(&self, node: usize) -> Option<String> {
        match (self.kind(), self.value(node).spelled(2 * LABEL)) {
            (Kind::Elements, name) => Some(name.trim_matches('"').to_owned()),
            (_, name) => Some(name).filter(|name| name.chars().count() <= LABEL),
        }
    }

    /// The diagram with the usual labels.
    pub fn hasse(&self) -> Hasse<'_> {
        match &self.nodes {
            Nodes::Congruences(_, all) => Hasse::congruences(all),
            Nodes::LargeCongruences(all) => Hasse::large_congruences(all),
            Nodes::Subuniverses(all) => Hasse::subuniverses(all),
            Nodes::Elements(algebra, elements) => {
                Hasse::elements(&self.lattice, elements, algebra.labels())
            }
            Nodes::Members(_, members, numbers) => {
                Hasse::new(&self.lattice).labels(|node| members.label(numbers[node]))
            }
        }
    }

    /// The code that gives a node from its generators, where `algebra` is the code for the algebra.
    /// A kind that has no generators takes the code for the lattice.
    pub fn code(&self, node: usize, algebra: &str, run: &Run) -> Result<String> {
        let by_number = format!("{algebra}[{}]", node + 1);
        let Ok(carrier) = self.carrier() else { return Ok(by_number) };
        let label = |x: Element| Value::element(carrier, x).spelled(usize::MAX);
        Ok(match &self.nodes {
            Nodes::Congruences(_, all) => match all.generators(node)[..] {
                [(a, b)] => format!("Cg({algebra}, {}, {})", label(a), label(b)),
                ref pairs => {
                    let pair = |&(a, b): &_| format!("[{}, {}]", label(a), label(b));
                    format!("Cg({algebra}, [{}])", pairs.iter().map(pair).join(", "))
                }
            },
            Nodes::Subuniverses(all) => {
                let generators = all.generators(node, run.context)?;
                format!("Sg({algebra}, [{}])", generators.into_iter().map(label).join(", "))
            }
            Nodes::Elements(_, elements) => label(elements[node]),
            Nodes::Members(..) | Nodes::LargeCongruences(_) => by_number,
        })
    }

    /// The nodes from `low` to `high`, as a lattice of the same kind.
    pub(super) fn interval(&self, low: usize, high: usize, run: &Run) -> Result<Value> {
        Ok(match &self.nodes {
            Nodes::Congruences(algebra, all) => {
                let (low, high) = (all.congruence(low), all.congruence(high));
                let part = CongruenceLattice::interval(algebra, &low, &high, run.context)?;
                Value::object(Self::of_congruences(algebra, part))
            }
            Nodes::LargeCongruences(all) => {
                Value::object(Self::of_large_congruences(all.interval(low, high, run.context)?))
            }
            Nodes::Subuniverses(all) => {
                Value::object(Self::of_subuniverses(all.interval(low, high, run.context)?))
            }
            Nodes::Elements(algebra, elements) => {
                let (lattice, nodes) = self.lattice.interval(low, high, run.context)?;
                let labels = Labels::new(nodes.iter().map(|&x| algebra.label(elements[x])))?;
                lattice.to_algebra(labels, run.context)?.into()
            }
            Nodes::Members(algebra, members, numbers) => {
                let (lattice, nodes) = self.lattice.interval(low, high, run.context)?;
                let nodes = Nodes::Members(
                    algebra.clone(),
                    members.clone(),
                    nodes.iter().map(|&node| numbers[node]).collect(),
                );
                Value::object(Self { lattice, nodes })
            }
        })
    }

    fn sequence(&self) -> Sequence {
        let this = self.clone();
        Sequence::from_fn(self.lattice.size(), move |node, _| Ok(this.value(node)))
    }
}

/// What is shown of a lattice that is too large to draw.
pub(super) fn summary(size: &str, atoms: usize, irreducibles: usize) -> Vec<Shown> {
    let (atoms, irreducibles) = (counted(atoms, "atom"), counted(irreducibles, "join-irreducible"));
    vec![Shown::Text(format!(
        "A lattice of {size}, with {atoms} and {irreducibles}.\n\
         It is too large to draw whole: interval(L, x, y) draws the part from x up to y, as in\n\
         interval(L, bottom(L), join(L, take(atoms(L), 3))).\n\
         explore(L) shows up to {} nodes in a diagram that can be zoomed.",
        Explorer::NODES
    ))]
}

impl Object for LatticeValue {
    fn noun(&self) -> &'static str {
        "a lattice"
    }

    fn spell(&self) -> String {
        format!("<lattice of {}>", counted(self.lattice.size(), self.kind().member()))
    }

    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        let lattice = &self.lattice;
        if lattice.size() <= Hasse::READABLE {
            return Ok(vec![Shown::Diagram(self.hasse().draw(run.context)?)]);
        }
        let size = counted(lattice.size(), self.kind().member());
        Ok(summary(&size, lattice.atoms().len(), lattice.join_irreducibles().len()))
    }

    fn size(&self, _: &Run) -> Result<Option<Value>> {
        Ok(Some(self.lattice.size().into()))
    }

    fn items(&self, _: &Run) -> Result<Option<Sequence>> {
        Ok(Some(self.sequence()))
    }

    fn index(&self, index: &Value, _: &Run) -> Result<Option<Value>> {
        let Some(number @ 1..) = index.as_integer() else { return Ok(None) };
        Ok(Some(from_one(number)).filter(|&x| x < self.lattice.size()).map(|x| self.value(x)))
    }

    fn operate(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        run: &Run,
    ) -> Result<Option<Value>> {
        match operator {
            Operator::Equal => are_equal(left, right, run),
            Operator::In => is_found(self.find(left, run)),
            _ => Ok(None),
        }
    }

    /// The labels are the nodes themselves if all are short, and otherwise their numbers.
    fn algebra(&self, run: &Run) -> Result<Option<Algebra>> {
        let numbers = Labels::numbered(1, self.lattice.size())?;
        let algebra = self.lattice.to_algebra(numbers, run.context)?;
        let mut labels = Vec::new();
        for node in 0..self.lattice.size() {
            run.context.check()?;
            let label: Label = self.value(node).get(run)?;
            if label.to_string().chars().count() > LABEL {
                return Ok(Some(algebra));
            }
            labels.push(label);
        }
        Ok(Some(
            Labels::new(labels).and_then(|labels| algebra.relabelled(labels)).unwrap_or(algebra),
        ))
    }
}

/// The answer of `in`, for which a value of the wrong kind is simply absent.
pub fn is_found<T>(found: Result<Option<T>>) -> Result<Option<Value>> {
    match found {
        Err(error) if error.is_interrupt() => Err(error),
        found => Ok(Some(matches!(found, Ok(Some(_))).into())),
    }
}

/// Two lattices are equal when they have the same members of the same algebra.
pub(super) fn are_equal(left: &Value, right: &Value, run: &Run) -> Result<Option<Value>> {
    let lattice = |value: &Value| match value {
        Value::Algebra(_) => Ok(None),
        _ if value.has_relations() => Ok(None),
        _ => LatticeValue::from_value(value, run),
    };
    let (Some(a), Some(b)) = (lattice(left)?, lattice(right)?) else { return Ok(None) };
    let holds = |a: &LatticeValue, b: &LatticeValue| {
        let ends = [0, b.lattice.top()].map(|node| a.find(&b.value(node), run));
        Ok::<_, Error>(ends.into_iter().collect::<Result<Vec<_>>>()?.iter().all(Option::is_some))
    };
    let is_alike = match (&a.nodes, &b.nodes) {
        (Nodes::LargeCongruences(a), Nodes::LargeCongruences(b)) => a.semigroup() == b.semigroup(),
        _ => a.kind() == b.kind() && a.carrier().ok() == b.carrier().ok(),
    };
    Ok(Some((is_alike && holds(&a, &b)? && holds(&b, &a)?).into()))
}
