//! What the nodes say, on themselves or in the key.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::key::{ENTRY, Entry, Section};
use super::part::Part;
use super::subject::{Describer, Description, Phrase};
use super::{Hasse, Naming, geometry};
use crate::context::Context;
use crate::draw::scene::{Node, PAGE, point};
use crate::draw::wording::numbered_by_text;
use crate::draw::words::Words;
use crate::error::Result;
use crate::escape;

/// The most characters of a label in a node.
const LABEL: usize = 60;
/// The widths in pixels up to which labels fit: that of one, and that of the diagram, which is
/// then shown a little smaller.
const LABEL_WIDTH: f32 = 220.0;
const DIAGRAM_WIDTH: f32 = 1.25 * PAGE;
/// The most elements whose labels a key lists.
const ELEMENTS: usize = 64;

pub(super) struct Texts<'a> {
    hasse: &'a Hasse<'a>,
    part: &'a Part,
    pub describer: Option<Box<dyn Describer + 'a>>,
    /// The labels that the caller gave, as [`Words::several`] takes them.
    given: Option<Vec<(String, usize)>>,
    /// The description of each node, if it has no other label.
    descriptions: Vec<Description>,
}

impl<'a> Texts<'a> {
    pub fn new(hasse: &'a Hasse, part: &'a Part, context: &Context) -> Result<Self> {
        let describer = hasse.subject.describer(part, context)?;
        let (mut given, mut descriptions) = (Vec::new(), Vec::new());
        for (position, &node) in part.nodes.iter().enumerate() {
            context.check()?;
            match (&hasse.label, &describer) {
                (Some(label), _) => given.push((label(node), node + 1)),
                (None, Some(describer)) => {
                    descriptions.push(describer.describe(position, context)?)
                }
                (None, None) => {}
            }
        }
        let is_broken = |text: &&String| text.contains('$') && escape::formulas(text).is_none();
        if let Some(text) = given.iter().map(|label| &label.0).find(is_broken)
            && hasse.formulas
        {
            context.note(format!("the label {text:?} holds no complete formula, and stays text"));
        }
        let given = hasse.label.is_some().then(|| numbered_by_text(given.into_iter()));
        Ok(Self { hasse, part, describer, given, descriptions })
    }

    /// The descriptions for a diagram that carries numbers, or for one that does not.
    fn phrases(&self, is_numbered: bool) -> impl Iterator<Item = &Phrase> {
        self.descriptions.iter().map(move |description| {
            description.brief.as_ref().filter(|_| is_numbered).unwrap_or(&description.full)
        })
    }

    /// The label of each node in at most so many characters, or none at all.
    pub fn labels(&self, most: usize, is_numbered: bool) -> Vec<Words> {
        let numbers = (0..self.part.size()).map(|position| self.part.number(position));
        let described = self.phrases(is_numbered).map(|phrase| phrase.text.clone());
        let described = described.zip(numbers).collect_vec();
        Words::several(self.given.as_ref().unwrap_or(&described), most, self.hasse.formulas)
    }

    /// The nodes with their texts, and what those are.
    pub fn nodes(&self, places: &[(i32, i32)]) -> (Vec<Node>, Naming) {
        if self.hasse.naming == Naming::Dots {
            return (vec![Node::blank(point(5.0, 5.0)); self.part.size()], Naming::Dots);
        }
        let numbers = self.part.nodes.iter().map(|node| (node + 1).to_string());
        let numbered = numbers.map(Node::new).collect_vec();
        let labelled = self.labels(LABEL, false).into_iter().map(Node::new).collect_vec();
        let width = |nodes: &[Node]| geometry::width(nodes, places, &self.part.covers);
        let fit = || {
            (self.given.is_some() || self.describer.as_ref().is_some_and(|d| !d.needs_key()))
                && labelled.iter().all(|node| 2.0 * node.reach.x <= LABEL_WIDTH)
                && width(&labelled) <= DIAGRAM_WIDTH.max(1.3 * width(&numbered))
        };
        match self.hasse.naming {
            Naming::Labels if !labelled.is_empty() => (labelled, Naming::Labels),
            Naming::Automatic if fit() => (labelled, Naming::Labels),
            _ => (numbered, Naming::Numbers),
        }
    }

    /// The part of the key that spells out numbered nodes.
    pub fn node_section(&self) -> Option<Section> {
        let labels = self.part.nodes.iter().zip(self.labels(ENTRY, true));
        let entry =
            |(node, text): (&usize, _)| Entry { tag: (node + 1).to_string(), sample: None, text };
        let entries = labels.sorted_by_key(|label| label.0).map(entry).collect_vec();
        (!entries.is_empty())
            .then(|| Section { heading: Words::prose("Nodes, by number"), entries })
    }

    /// The part of the key that explains the numbered elements in the labels.
    pub fn element_section(&self, is_numbered: bool) -> Option<Section> {
        let used = self.phrases(is_numbered).flat_map(|phrase| &phrase.elements);
        let used: BTreeSet<_> = used.copied().collect();
        self.describer.as_ref()?.alphabet()?.section(&used, ELEMENTS, self.hasse.formulas)
    }

    /// The labels that the caller gave, in at most so many characters, or none at all.
    pub fn given_labels(&self, most: usize) -> Vec<Words> {
        Words::several(self.given.as_deref().unwrap_or_default(), most, self.hasse.formulas)
    }

    /// The full description of a node, whatever label it was given.
    pub fn description(&self, position: usize, context: &Context) -> Result<Option<String>> {
        Ok(match (self.descriptions.get(position), &self.describer) {
            (Some(known), _) => Some(known.full.text.clone()),
            (None, Some(describer)) => Some(describer.describe(position, context)?.full.text),
            (None, None) => None,
        })
    }

    /// What tells a node from the others without a key: the label that it alone was given, or else
    /// a description that has no numbered elements.
    pub fn name(&self, position: usize, context: &Context) -> Result<Option<String>> {
        if let Some(given) = &self.given
            && given.iter().filter(|label| label.1 == given[position].1).count() == 1
        {
            return Ok(Some(given[position].0.clone()));
        }
        let alphabet = self.describer.as_ref().and_then(|describer| describer.alphabet());
        match alphabet.is_some_and(|alphabet| alphabet.is_numbered()) {
            true => Ok(None),
            false => self.description(position, context),
        }
    }
}
