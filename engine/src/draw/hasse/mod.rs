//! Hasse diagrams. This file holds the choices. `subject` says what each node is, `texts` and `marks`
//! what it shows, `layout` places it on a grid and `geometry` on the page, and `figure` puts all
//! that together, for a picture or for an `explorer`.

mod edge_labels;
mod explorer;
mod figure;
mod geometry;
mod key;
mod marks;
mod part;
mod subject;
mod texts;

use std::fmt;

pub use explorer::Explorer;
use figure::Figure;
use part::{Part, Whole};
use subject::Subject;

use super::diagram::Diagram;
use crate::algebra::{Element, Labels};
use crate::congruence::CongruenceLattice;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::Lattice;
use crate::order::Poset;
use crate::semigroup::LargeCongruenceLattice;
use crate::subalgebra::SubuniverseLattice;

/// What the nodes of a Hasse diagram carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// Their labels if all fit, and otherwise numbers.
    #[default]
    Automatic,
    /// Their labels, however wide that makes the diagram.
    Labels,
    /// Their numbers, counted from 1, with a key to the labels.
    Numbers,
    /// Nothing.
    Dots,
}

/// A way to set some nodes or edges apart, which the key can explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marking {
    /// That of [`Hasse::highlight`].
    Highlight,
    /// That of [`Hasse::sublattice`].
    Sublattice,
    /// That of [`Hasse::classes`] and [`Hasse::named_classes`].
    Classes,
    /// That of [`Hasse::edge_classes`].
    EdgeClasses,
}

/// An edge, by its lower node and its upper one.
type Cover = (usize, usize);

/// The choices for a Hasse diagram. No two labels overlap, no edge passes through a node that it
/// does not join, and two nodes read alike only if they were given equal labels.
///
/// ```
/// use congrua_engine::{Context, Labels, draw::Hasse, lattice::Lattice};
///
/// let (context, labels) = (Context::new(), Labels::new(["0", "a", "b", "1"])?);
/// let (square, _) = Lattice::from_order(&labels, &[(0, 1), (0, 2), (1, 3), (2, 3)], &context)?;
/// let diagram = Hasse::new(&square).highlight(square.atoms()).draw(&context)?;
/// assert!(diagram.svg().starts_with("<svg"));
/// assert!(diagram.dot()?.contains("n1 -> n2"));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub struct Hasse<'a> {
    whole: Whole<'a>,
    subject: Subject<'a>,
    label: Option<Box<dyn Fn(usize) -> String + 'a>>,
    edge_label: Option<Box<dyn Fn(usize, usize) -> String + 'a>>,
    naming: Naming,
    formulas: bool,
    caption: Option<String>,
    interval: Option<(usize, usize)>,
    highlighted: Vec<usize>,
    sublattice: Vec<usize>,
    classes: Vec<(Option<String>, Vec<usize>)>,
    edge_classes: Vec<(String, Vec<Cover>)>,
    meanings: Vec<(Marking, String)>,
}

impl<'a> Hasse<'a> {
    /// The most nodes that are worth drawing unasked.
    pub const READABLE: usize = 400;
    /// The most nodes of a diagram.
    pub const NODES: usize = 2_000;
    /// The most edges of a diagram.
    pub const EDGES: usize = 10_000;

    /// The whole lattice, with numbered nodes.
    pub fn new(lattice: &'a Lattice) -> Self {
        Self::of(Whole::Lattice(lattice))
    }

    /// The diagram of a poset. Its nodes are the elements, and carry their labels.
    pub fn poset(poset: &'a Poset) -> Self {
        Self { subject: Subject::Labels(poset.labels()), ..Self::of(Whole::Poset(poset)) }
    }

    fn of(whole: Whole<'a>) -> Self {
        Self {
            whole,
            subject: Subject::Unknown,
            label: None,
            edge_label: None,
            naming: Naming::default(),
            formulas: false,
            caption: None,
            interval: None,
            highlighted: Vec::new(),
            sublattice: Vec::new(),
            classes: Vec::new(),
            edge_classes: Vec::new(),
            meanings: Vec::new(),
        }
    }

    /// The diagram of a lattice of congruences, labelled with their blocks. Where those are too
    /// long to read, the key gives their number and the pairs that generate the congruence.
    /// Elements with long labels are numbered. A Rees congruence of a semigroup is named as one.
    pub fn congruences(congruences: &'a CongruenceLattice) -> Self {
        Self { subject: Subject::Congruences(congruences), ..Self::new(congruences.lattice()) }
    }

    /// The same for a semigroup that has no table.
    pub fn large_congruences(congruences: &'a LargeCongruenceLattice) -> Self {
        Self { subject: Subject::LargeCongruences(congruences), ..Self::new(congruences.lattice()) }
    }

    /// The diagram of a lattice of subuniverses, labelled with their elements. Where those are too
    /// many to read, it gives their generators, and the name of a subgroup.
    pub fn subuniverses(subuniverses: &'a SubuniverseLattice) -> Self {
        Self { subject: Subject::Subuniverses(subuniverses), ..Self::new(subuniverses.lattice()) }
    }

    /// The diagram of a lattice with one of the labelled elements at each node, as
    /// [`Lattice::from_algebra`] gives them. Drawing panics if a node has none.
    pub fn elements(lattice: &'a Lattice, elements: &'a [Element], labels: &'a Labels) -> Self {
        Self { subject: Subject::Elements(elements, labels), ..Self::new(lattice) }
    }

    /// Gives the label of each node. It is asked only about those that are drawn.
    pub fn labels(self, label: impl Fn(usize) -> String + 'a) -> Self {
        Self { label: Some(Box::new(label)), ..self }
    }

    /// Gives the label of each edge, from its lower node and its upper one. It may be empty.
    pub fn edge_labels(self, label: impl Fn(usize, usize) -> String + 'a) -> Self {
        Self { edge_label: Some(Box::new(label)), ..self }
    }

    /// Chooses whether `$…$` in the labels and the caption is a formula. TikZ then sets it, and the
    /// other formats show it in Unicode, as in `α₁`.
    pub fn formulas(self, formulas: bool) -> Self {
        Self { formulas, ..self }
    }

    /// Chooses what the nodes carry.
    pub fn naming(self, naming: Naming) -> Self {
        Self { naming, ..self }
    }

    /// Writes a line above the diagram.
    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// Draws only the nodes from `low` to `high`. They keep their numbers.
    pub fn interval(self, low: usize, high: usize) -> Self {
        Self { interval: Some((low, high)), ..self }
    }

    /// Fills these nodes with a dark colour. Among classes they keep theirs, and get a second outline.
    pub fn highlight(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        Self { highlighted: nodes.into_iter().collect(), ..self }
    }

    /// Outlines these nodes boldly, and a chain for each pair of them with no third between.
    pub fn sublattice(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        Self { sublattice: nodes.into_iter().collect(), ..self }
    }

    /// Gives the nodes of each class, such as an orbit, a colour and a shape of their own.
    pub fn classes(self, classes: impl IntoIterator<Item = Vec<usize>>) -> Self {
        Self { classes: classes.into_iter().map(|class| (None, class)).collect(), ..self }
    }

    /// The same, with a name for each class in the key.
    pub fn named_classes(self, classes: impl IntoIterator<Item = (String, Vec<usize>)>) -> Self {
        let classes = classes.into_iter().map(|(name, class)| (Some(name), class)).collect();
        Self { classes, ..self }
    }

    /// Gives the edges `(lower, upper)` of each named class a colour and a dash of their own.
    pub fn edge_classes(
        self,
        classes: impl IntoIterator<Item = (String, Vec<(usize, usize)>)>,
    ) -> Self {
        Self { edge_classes: classes.into_iter().collect(), ..self }
    }

    /// Has the key say what a marking means, such as `"atoms"`.
    pub fn meaning(mut self, marking: Marking, meaning: impl Into<String>) -> Self {
        self.meanings.retain(|known| known.0 != marking);
        self.meanings.push((marking, meaning.into()));
        self
    }

    /// Lays the diagram out.
    pub fn draw(&self, context: &Context) -> Result<Diagram> {
        let part = Part::new(self, (Self::NODES, Self::EDGES), context)?;
        Ok(Figure::new(self, &part, context)?.into_diagram())
    }

    /// Lays the diagram out as an interactive page. `expression` gives the code that a reader can
    /// copy for a node, or an empty string for none. A poset is refused, since the page shows joins.
    pub fn explore(
        &self,
        expression: impl Fn(usize) -> Result<String>,
        context: &Context,
    ) -> Result<Explorer> {
        if let Whole::Poset(_) = self.whole {
            return Err(Error::invalid("only a lattice can be explored"));
        }
        let part = Part::new(self, (Explorer::NODES, Explorer::EDGES), context)?;
        Explorer::new(self, &part, &expression, context)
    }
}

impl fmt::Debug for Hasse<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hasse").field("whole", &self.whole).finish_non_exhaustive()
    }
}
