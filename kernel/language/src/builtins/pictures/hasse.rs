//! `hasse` and `explore`: a lattice's diagram with chosen labels and marks.

use congrua_engine::draw::{Explorer, Hasse, Marking, Naming};
use congrua_engine::tame;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::code::Code;
use super::label;
use super::orbits::orbits;
use super::request::{MEANING, Request};
use super::selection::FAMILIES;
use crate::builtins::congruences::partition_of;
use crate::builtins::lattices::{Kind, Order};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Call, Error, Key, Result, Shown, Value, builtin, words};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &[
            "hasse(L, labels: \"numbers\", caption: \"text\", formulas: true)",
            "hasse(L, highlight: \"atoms\", outline: nodes)",
            "hasse(L, colour: \"orbits\", color: f)",
            "hasse(L, edge_labels: f, edge_colour: f, edge_color: f)",
            "hasse(L, edges: \"types\")",
            "hasse(L, from: x, to: y)",
        ],
        "The Hasse diagram of a lattice, a semilattice or a poset, or of the interval `from` one node `to` another. `labels` is \
         \"full\", \"numbers\", \"none\", a function or a list. `highlight` and `outline` take a node, a \
         list, a test, or one of \"atoms\", \"coatoms\", \"monolith\", \"principal\", \
         \"join-irreducibles\" and \"meet-irreducibles\". `colour` is \"orbits\" or a function. \
         `edge_labels` and `edge_colour` are functions of the lower node and the upper one, and \
         `edges: \"types\"` labels each cover in `Con(A)` with its type. With `formulas`, a `$…$` in a label is LaTeX.",
        "hasse(Con(integers_mod(12)), highlight: \"atoms\")",
        |call| {
            let diagram = Request::new(call, Hasse::NODES)?.hasse()?.draw(call.context)?;
            Ok(Value::shown([Shown::Diagram(diagram)]))
        },
    )
    .offering(words_for),
    builtin(
        &[
            "explore(L, labels: \"numbers\", caption: \"text\", formulas: true)",
            "explore(L, highlight: \"atoms\", outline: nodes)",
            "explore(L, colour: \"orbits\", color: f)",
            "explore(L, edge_labels: f, edge_colour: f, edge_color: f)",
            "explore(L, edges: \"types\")",
            "explore(L, from: x, to: y)",
        ],
        "An interactive Hasse diagram, with the options of `hasse`. Zoom, point at a node to see what \
         it is, click it for what lies above and below, click another for their join and meet, and \
         copy the code for any of them. `save` writes it as .html.",
        "explore(Sub(symmetric_group(3)), colour: \"orbits\")",
        |call| Ok(Value::shown([Shown::Explorer(explorer(call)?)])),
    )
    .offering(words_for),
];

/// The words that `labels` takes.
const NAMINGS: &[(&str, Naming)] =
    &[("full", Naming::Labels), ("numbers", Naming::Numbers), ("none", Naming::Dots)];
/// The words that `colour` takes.
const COLOURINGS: &[(&str, ())] = &[("orbits", ())];
/// The words that `edges` takes.
const EDGES: &[(&str, ())] = &[("types", ())];

fn words_for(option: &str) -> Vec<&'static str> {
    match option {
        "labels" => words(NAMINGS),
        "colour" | "color" => words(COLOURINGS),
        "edges" => words(EDGES),
        "highlight" | "outline" => words(FAMILIES),
        _ => Vec::new(),
    }
}

/// The explorer of a call's first argument.
pub fn explorer(call: &Call) -> Result<Explorer> {
    let request = Request::new(call, Explorer::NODES)?;
    let code = match &request.whole {
        Order::Lattice(whole) => Code::new(call, whole),
        Order::Poset(.., fault) => {
            return Err(fault.clone().with_hint("hasse(P) draws any poset").at_argument(0));
        }
    };
    let codes = request.drawn.iter().map(|&node| Ok((node, code.of(node)?)));
    let codes: FxHashMap<usize, String> = codes.collect::<Result<_>>()?;
    Ok(request.hasse()?.explore(|node| Ok(codes[&node].clone()), call.context)?)
}

impl Request<'_> {
    /// The diagram with the call's options.
    fn hasse(&self) -> Result<Hasse<'_>> {
        let mut hasse = self
            .interval
            .iter()
            .fold(self.whole.hasse(), |hasse, ends| hasse.interval(ends.0, ends.1));
        for (name, value) in self.call.options() {
            hasse = self.apply(hasse, name, value).map_err(|e| self.call.at_option(name, e))?;
        }
        Ok(hasse)
    }

    fn apply<'h>(&self, hasse: Hasse<'h>, name: &str, value: &Value) -> Result<Hasse<'h>> {
        let call = self.call;
        Ok(match (name, value) {
            ("caption", _) => hasse.caption(call.option::<String>(name)?.unwrap_or_default()),
            ("formulas", _) => hasse.formulas(call.option(name)?.unwrap_or_default()),
            ("labels", Value::Text(_)) => {
                hasse.naming(call.choice(name, NAMINGS)?.unwrap_or_default())
            }
            ("labels", _) => {
                let labels = self.labels(value)?;
                hasse.labels(move |node| labels[&node].clone())
            }
            ("highlight" | "outline", _) => {
                let (nodes, meaning) = self.selection(name, value)?;
                let (hasse, marking) = match name {
                    "highlight" => (hasse.highlight(nodes), Marking::Highlight),
                    _ => (hasse.sublattice(nodes), Marking::Sublattice),
                };
                meaning.into_iter().fold(hasse, |hasse, meaning| hasse.meaning(marking, meaning))
            }
            ("colour" | "color", Value::Text(_)) => {
                call.choice(name, COLOURINGS)?;
                let orbits = orbits(&self.whole, &self.drawn, call.run)?;
                let hasse = hasse.classes(orbits.into_iter().filter(|orbit| orbit.len() > 1));
                hasse.meaning(Marking::Classes, "orbits of the automorphisms, of two nodes or more")
            }
            ("colour" | "color", _) if !value.is_function() => {
                return Err(Error::new(format!("the colour cannot be {}", value.described()))
                    .with_hint("give \"orbits\" or a function; highlight takes a list of nodes"));
            }
            ("colour" | "color", _) => hasse
                .named_classes(self.fibres(self.images(value)?)?)
                .meaning(Marking::Classes, value.spelled(MEANING)),
            ("edge_labels", _) => {
                let images = self.edge_images(name, value)?.into_iter();
                let labels: FxHashMap<_, _> = images.map(|(edge, x)| (edge, label(&x))).collect();
                hasse.edge_labels(move |lower, upper| labels[&(lower, upper)].clone())
            }
            ("edge_colour" | "edge_color", _) => hasse
                .edge_classes(self.fibres(self.edge_images(name, value)?)?)
                .meaning(Marking::EdgeClasses, value.spelled(MEANING)),
            ("edges", _) => {
                call.choice(name, EDGES)?;
                self.with_types(hasse)?
            }
            _ => hasse,
        })
    }

    /// Labels each edge with the number of its type, and colours it so, unless other options do
    /// that.
    fn with_types<'h>(&self, mut hasse: Hasse<'h>) -> Result<Hasse<'h>> {
        let (call, algebra) = (self.call, self.whole.carrier()?);
        if self.whole.kind() != Kind::Congruences {
            return Err(
                Error::new("only the covers of congruences have types").with_hint("draw Con(A)")
            );
        }
        let mut types = FxHashMap::default();
        for edge @ (lower, upper) in self.edges() {
            let [alpha, beta] =
                [lower, upper].map(|node| partition_of(&self.whole.value(node), algebra, call.run));
            types.insert(edge, tame::type_of(algebra, &alpha?, &beta?, call.context)?);
        }
        let has = |names: &[&str]| call.options().any(|(name, _)| names.contains(&name));
        if !has(&["edge_colour", "edge_color"]) {
            let classes = self.edges().into_group_map_by(|edge| types[edge]).into_iter().sorted();
            let classes =
                classes.map(|(found, edges)| (format!("{}, {found}", found as u8), edges));
            hasse = hasse.edge_classes(classes).meaning(Marking::EdgeClasses, "type");
        }
        if !has(&["edge_labels"]) {
            hasse =
                hasse.edge_labels(move |lower, upper| (types[&(lower, upper)] as u8).to_string());
        }
        Ok(hasse)
    }

    fn labels(&self, value: &Value) -> Result<FxHashMap<usize, String>> {
        let (size, labelled) = (self.whole.size(), |(node, x)| (node, label(&x)));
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

    /// The classes of the nodes or edges at which a function has one value, each named by its value,
    /// in the order of the values.
    fn fibres<T>(&self, images: Vec<(T, Value)>) -> Result<Vec<(String, Vec<T>)>> {
        let mut classes: FxHashMap<Key, (String, Vec<T>)> = FxHashMap::default();
        for (member, image) in images {
            let class = classes.entry(Key::of(&image, self.call.run)?);
            class.or_insert_with(|| (label(&image), Vec::new())).1.push(member);
        }
        Ok(classes.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)).map(|(_, class)| class).collect())
    }
}
