//! `hasse`: a lattice's diagram with chosen labels and marks.

use congrua_engine::draw::{Hasse, Naming};
use congrua_engine::{congruence, subalgebra};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::orbits::orbits;
use super::{captioned, label};
use crate::builtins::congruences::Congruence;
use crate::builtins::lattices::{Kind, LatticeValue};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Call, Error, Key, Result, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[builtin(
    &[
        "hasse(L, labels: \"numbers\", caption: \"text\")",
        "hasse(L, highlight: \"atoms\", outline: nodes)",
        "hasse(L, colour: \"orbits\", color: f)",
        "hasse(L, from: x, to: y)",
    ],
    "The Hasse diagram of a lattice, or of the interval `from` one node `to` another. `labels` is \
     \"full\", \"numbers\", \"none\", a function or a list. `highlight` and `outline` take a node, a \
     list, a test, or one of \"atoms\", \"coatoms\", \"monolith\", \"principal\", \
     \"join-irreducibles\" and \"meet-irreducibles\". `colour` is \"orbits\" or a function.",
    "hasse(Con(integers_mod(12)), highlight: \"atoms\")",
    |call| Request::new(call)?.draw(),
)];

const NAMINGS: &[(&str, Naming)] =
    &[("full", Naming::Labels), ("numbers", Naming::Numbers), ("none", Naming::Dots)];

type Finder = fn(&Request) -> Result<Vec<usize>>;

const FAMILIES: &[(&str, Finder)] = &[
    ("atoms", |request| Ok(request.whole.lattice.atoms())),
    ("coatoms", |request| Ok(request.whole.lattice.coatoms())),
    ("monolith", |request| request.monolith()),
    ("principal", |request| request.principal()),
    ("join-irreducibles", |request| Ok(request.whole.lattice.join_irreducibles())),
    ("meet-irreducibles", |request| Ok(request.whole.lattice.meet_irreducibles())),
];

struct Request<'a> {
    call: &'a Call<'a>,
    whole: LatticeValue,
    /// The nodes of the interval, ascending. The user's functions are called on no others.
    drawn: Vec<usize>,
}

impl<'a> Request<'a> {
    fn new(call: &'a Call) -> Result<Self> {
        let whole: LatticeValue = call.get(0)?;
        let end = |name: &str, usual: usize| match call.option::<Value>(name)? {
            Some(end) => whole.node(&end, call.run).map_err(|error| call.at_option(name, error)),
            None => Ok(usual),
        };
        let (low, high) = (end("from", 0)?, end("to", whole.lattice.top())?);
        let is_inside =
            |&node: &usize| whole.lattice.leq(low, node) && whole.lattice.leq(node, high);
        let drawn = (low..=high).filter(is_inside).collect_vec();
        if drawn.is_empty() {
            let error = Error::new("the interval is empty: its start is not below its end");
            return Err(call.at_option("from", error));
        }
        if drawn.len() > Hasse::NODES {
            let (size, limit) = (drawn.len(), Hasse::NODES);
            let message = format!("the diagram would have {size} nodes, and the limit is {limit}");
            let hint = "hasse(L, from: x, to: y) draws the part from x up to y";
            return Err(Error::limit(message).with_hint(hint).at_argument(0));
        }
        Ok(Self { call, whole, drawn })
    }

    fn draw(&self) -> Result<Value> {
        let (low, high) = (self.drawn[0], self.drawn[self.drawn.len() - 1]);
        let mut hasse = self.whole.hasse().interval(low, high);
        for (name, value) in self.call.options() {
            hasse = self.apply(hasse, name, value).map_err(|e| self.call.at_option(name, e))?;
        }
        captioned(self.call, hasse.draw(self.call.context)?)
    }

    fn apply<'h>(&self, hasse: Hasse<'h>, name: &str, value: &Value) -> Result<Hasse<'h>> {
        Ok(match (name, value) {
            ("labels", Value::Text(_)) => {
                hasse.naming(self.call.choice(name, NAMINGS)?.unwrap_or_default())
            }
            ("labels", _) => {
                let labels = self.labels(value)?;
                hasse.naming(Naming::Automatic).labels(move |node| labels[&node].clone())
            }
            ("highlight", _) => hasse.highlight(self.selection(name, value)?),
            ("outline", _) => hasse.sublattice(self.selection(name, value)?),
            ("colour" | "color", Value::Text(_)) => {
                self.call.choice(name, &[("orbits", ())])?;
                let orbits = orbits(&self.whole, &self.drawn, self.call.run)?;
                hasse.classes(orbits.into_iter().filter(|orbit| orbit.len() > 1))
            }
            ("colour" | "color", _) => hasse.classes(self.fibres(value)?),
            _ => hasse,
        })
    }

    /// Each node that is drawn, with what a function makes of it.
    fn images(&self, function: &Value) -> Result<Vec<(usize, Value)>> {
        let image = |&node: &usize| {
            self.call.context.check()?;
            Ok((node, function.call(&[self.whole.value(node)], self.call.run)?))
        };
        self.drawn.iter().map(image).collect()
    }

    fn labels(&self, value: &Value) -> Result<FxHashMap<usize, String>> {
        let (size, labelled) = (self.whole.lattice.size(), |(node, x)| (node, label(&x)));
        match value.list_len() {
            Some(len) if len == size => {
                let items =
                    self.drawn.iter().filter_map(|&node| Some((node, value.list_item(node)?)));
                Ok(items.map(labelled).collect())
            }
            Some(len) => {
                let (labels, nodes) = (counted(len, "label"), counted(size, "node"));
                Err(Error::new(format!("the list has {labels}, and the lattice has {nodes}")))
            }
            None if value.is_function() => {
                Ok(self.images(value)?.into_iter().map(labelled).collect())
            }
            None => Err(Error::new(format!("labels cannot be {}", value.described()))
                .with_hint("give \"full\", \"numbers\", \"none\", a function or a list")),
        }
    }

    /// The classes of the nodes at which a function has one value, in the order of the values.
    fn fibres(&self, function: &Value) -> Result<Vec<Vec<usize>>> {
        if !function.is_function() {
            return Err(Error::new(format!("the colour cannot be {}", function.described()))
                .with_hint("give \"orbits\" or a function; highlight takes a list of nodes"));
        }
        let key = |(node, image): (usize, Value)| Ok((Key::of(&image, self.call.run)?, node));
        let keyed = self.images(function)?.into_iter().map(key).collect::<Result<Vec<_>>>()?;
        let classes = keyed.into_iter().into_group_map().into_iter().sorted();
        Ok(classes.map(|(_, class)| class).collect())
    }

    /// The nodes that a test, a word, a node or a list of nodes stands for.
    fn selection(&self, name: &str, value: &Value) -> Result<Vec<usize>> {
        let (run, kind) = (self.call.run, self.whole.kind());
        if value.is_function() {
            let mut nodes = Vec::new();
            for (node, verdict) in self.images(value)? {
                nodes.extend(verdict.get::<bool>(run)?.then_some(node));
            }
            return Ok(nodes);
        }
        let is_node = match (value, kind) {
            (Value::Text(_), Kind::Elements) => {
                element_of(value, self.whole.algebra.labels()).is_ok()
            }
            (Value::Text(text), _) => text.contains('|'),
            (Value::List(_) | Value::Range(_), Kind::Subuniverses) => {
                value.list_item(0).is_some_and(|first| first.list_len().is_none())
            }
            _ => value.downcast::<Congruence>().is_some() || value.items(run)?.is_none(),
        };
        if is_node {
            return Ok(vec![self.whole.node(value, run)?]);
        }
        if let Value::Text(_) = value {
            return self.call.choice(name, FAMILIES)?.map_or(Ok(Vec::new()), |find| find(self));
        }
        let node = |item: &Value| self.call.context.check().map(|()| self.whole.node(item, run))?;
        value.get::<Vec<Value>>(run)?.iter().map(node).collect()
    }

    fn monolith(&self) -> Result<Vec<usize>> {
        let atoms = self.whole.lattice.atoms();
        if atoms.len() != 1 {
            let atoms = counted(atoms.len(), "atom");
            return Err(Error::new(format!("the lattice has {atoms}, and so no monolith")));
        }
        Ok(atoms)
    }

    /// The congruences that one pair generates, or the subuniverses that one element does.
    fn principal(&self) -> Result<Vec<usize>> {
        let (algebra, context) = (&self.whole.algebra, self.call.context);
        let mut nodes = Vec::new();
        let mut add = |value: Value| {
            context.check()?;
            self.whole.find(&value, self.call.run).map(|node| nodes.extend(node))
        };
        match self.whole.kind() {
            Kind::Congruences => {
                for partition in congruence::principal(algebra, context)? {
                    add(Congruence::value(algebra, partition))?;
                }
            }
            Kind::Subuniverses => {
                for x in algebra.elements() {
                    let set = subalgebra::generated(algebra, &[x], context)?;
                    add(Value::elements(algebra, set))?;
                }
            }
            Kind::Elements => {
                return Err(Error::new("only the nodes of Con(A) and Sub(A) can be principal"));
            }
        }
        Ok(nodes)
    }
}
