//! The names of elements within the description of a node: their labels, or numbers if any is long.

use std::collections::BTreeSet;

use crate::algebra::{Element, Labels};
use crate::draw::hasse::key::{ENTRY, Entry, Section};
use crate::draw::wording::{element_name, element_names};
use crate::draw::words::Words;

/// The most characters of the labels that name their elements.
const NAMED: usize = 24;

pub(in crate::draw::hasse) struct Alphabet<'a> {
    labels: &'a Labels,
    /// The labels, told apart, unless the elements go by their numbers.
    names: Option<Vec<String>>,
}

impl<'a> Alphabet<'a> {
    pub(super) fn new(labels: &'a Labels) -> Self {
        let are_short = labels.iter().all(|label| label.to_string().chars().count() <= NAMED);
        Self { labels, names: are_short.then(|| element_names(labels, 2 * NAMED)) }
    }

    pub fn is_numbered(&self) -> bool {
        self.names.is_none()
    }

    /// An element among others that commas separate. A number is marked, so that it is not taken for
    /// a label or a node.
    pub(super) fn in_list(&self, x: Element) -> String {
        match &self.names {
            Some(names) => quoted(&names[usize::from(x)], &[", "]),
            None => format!("#{}", usize::from(x) + 1),
        }
    }

    /// An element within the bars of a partition.
    pub(super) fn in_block(&self, x: Element) -> String {
        match &self.names {
            Some(names) => quoted(&names[usize::from(x)], &[" ", "|"]),
            None => (usize::from(x) + 1).to_string(),
        }
    }

    /// The label of an element, however long.
    pub(super) fn label(&self, x: Element) -> String {
        element_name(self.labels, &self.labels.get(x))
    }

    /// Every element.
    pub fn elements(&self) -> BTreeSet<Element> {
        (0..self.labels.len()).map(|x| x as Element).collect()
    }

    /// The part of a key that explains the numbers, with the labels of these elements unless there
    /// are more than `most`.
    pub fn section(
        &self,
        used: &BTreeSet<Element>,
        most: usize,
        formulas: bool,
    ) -> Option<Section> {
        if !self.is_numbered() || used.is_empty() {
            return None;
        }
        if used.len() > most {
            let heading = Words::prose("Elements are numbered as in elements(A)");
            return Some(Section { heading, entries: Vec::new() });
        }
        let labels: Vec<_> = used.iter().map(|&x| (self.label(x), usize::from(x) + 1)).collect();
        let entry = |(&x, text)| Entry { tag: self.in_list(x), sample: None, text };
        let entries = used.iter().zip(Words::several(&labels, ENTRY, formulas)).map(entry);
        let heading = Words::prose("Elements, numbered as in elements(A)");
        Some(Section { heading, entries: entries.collect() })
    }
}

/// The name, in quotes if it is empty or holds a separator.
fn quoted(name: &str, separators: &[&str]) -> String {
    let is_unclear = name.is_empty() || separators.iter().any(|&between| name.contains(between));
    if is_unclear { format!("\"{name}\"") } else { name.to_owned() }
}
