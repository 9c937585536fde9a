//! Says what each node is. Every description determines its node: it gives the blocks or the
//! elements, or else generators, or else two drawn nodes whose join it is.

mod alphabet;
mod congruences;
mod semigroups;
mod subuniverses;

pub(super) use alphabet::Alphabet;
use congruences::Congruences;
use semigroups::LargeCongruences;
use subuniverses::Subuniverses;

use super::part::Part;
use crate::algebra::{Element, Labels};
use crate::congruence::CongruenceLattice;
use crate::context::Context;
use crate::draw::wording::element_name;
use crate::error::Result;
use crate::semigroup::LargeCongruenceLattice;
use crate::subalgebra::SubuniverseLattice;

/// The most characters with which a node is spelt out. Beyond them it is described.
const SPELT: usize = 64;
/// The most characters of a description by generators that a key prefers to a join of nodes.
const GENERATED: usize = 52;

/// What the nodes of a lattice stand for.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Unknown,
    Elements(&'a [Element], &'a Labels),
    /// Each node is the element of its number.
    Labels(&'a Labels),
    Congruences(&'a CongruenceLattice),
    LargeCongruences(&'a LargeCongruenceLattice),
    Subuniverses(&'a SubuniverseLattice),
}

/// A text, with the elements that it names.
#[derive(Clone, Default)]
pub(super) struct Phrase {
    pub text: String,
    pub elements: Vec<Element>,
}

pub(super) struct Description {
    pub full: Phrase,
    /// What a key says instead, where it may refer to nodes by their numbers.
    pub brief: Option<Phrase>,
}

/// A heading and a text.
pub(super) type Fact = (&'static str, String);

/// Describes the nodes of one diagram, given by their positions.
pub(super) trait Describer {
    fn describe(&self, position: usize, context: &Context) -> Result<Description>;

    /// What there is to know of a node, in texts of about `room` characters at most.
    fn facts(&self, _position: usize, _room: usize, _context: &Context) -> Result<Vec<Fact>> {
        Ok(Vec::new())
    }

    /// The names of the elements within the descriptions.
    fn alphabet(&self) -> Option<&Alphabet<'_>> {
        None
    }

    /// Whether the descriptions are better read in a key than on the nodes, even if they fit.
    fn needs_key(&self) -> bool {
        false
    }

    /// What a node is called, as in "congruence".
    fn noun(&self) -> &'static str;
}

impl<'a> Subject<'a> {
    pub fn describer(
        self,
        part: &'a Part,
        context: &Context,
    ) -> Result<Option<Box<dyn Describer + 'a>>> {
        Ok(Some(match self {
            Self::Unknown => return Ok(None),
            Self::Elements(elements, labels) => {
                Box::new(Elements { elements: Some(elements), labels, part })
            }
            Self::Labels(labels) => Box::new(Elements { elements: None, labels, part }),
            Self::Congruences(all) => Box::new(Congruences::new(all, part, context)?),
            Self::LargeCongruences(all) => Box::new(LargeCongruences { all, part }),
            Self::Subuniverses(all) => Box::new(Subuniverses::new(all, part, context)?),
        }))
    }
}

struct Elements<'a> {
    elements: Option<&'a [Element]>,
    labels: &'a Labels,
    part: &'a Part,
}

impl Describer for Elements<'_> {
    fn describe(&self, position: usize, _: &Context) -> Result<Description> {
        let node = self.part.nodes[position];
        let label = self.labels.get(self.elements.map_or(node as Element, |all| all[node]));
        let full = Phrase { text: element_name(self.labels, &label), elements: Vec::new() };
        Ok(Description { full, brief: None })
    }

    fn noun(&self) -> &'static str {
        "element"
    }
}

/// Describes a node by its generators, after a `lead` such as its size. If that is long, it is also
/// the join of two nodes that it covers. One that covers a single node is the join of that with
/// anything that it lacks, which `step` names.
fn by_generators(
    part: &Part,
    position: usize,
    lead: &str,
    generators: Phrase,
    step: impl FnOnce(usize) -> Phrase,
) -> Description {
    let node = |position: usize| format!("node {}", part.number(position));
    let mut covers = part.lattice.lower_covers(position);
    let is_long = lead.chars().count() + generators.text.chars().count() > GENERATED;
    let joined = match (covers.next().filter(|_| is_long), covers.next()) {
        (Some(a), Some(b)) => {
            Some(Phrase { text: format!("{} ∨ {}", node(a), node(b)), elements: Vec::new() })
        }
        (Some(below), None) => {
            let step = step(part.nodes[below]);
            Some(Phrase { text: format!("{} ∨ {}", node(below), step.text), ..step })
        }
        _ => None,
    };
    let brief = joined.filter(|joined| joined.text.len() < generators.text.len());
    let led = |phrase: Phrase| Phrase { text: format!("{lead}{}", phrase.text), ..phrase };
    Description { full: led(generators), brief: brief.map(led) }
}

/// The items with a separator between them, and an ellipsis for those past `room` characters.
fn listed(items: impl Iterator<Item = String>, separator: &str, room: usize) -> String {
    let mut text = String::new();
    for (index, item) in items.enumerate() {
        text += if index > 0 { separator } else { "" };
        if text.len() > room {
            return text + "…";
        }
        text += &item;
    }
    text
}
