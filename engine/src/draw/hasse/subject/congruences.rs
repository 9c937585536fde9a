//! A congruence is given by its blocks if the algebra is small, and otherwise by generating pairs,
//! or by its ideal if it is a Rees congruence.

use itertools::Itertools;

use super::semigroups::rees;
use super::{Alphabet, Describer, Description, Fact, Phrase, SPELT, by_generators, listed};
use crate::algebra::Element;
use crate::congruence::CongruenceLattice;
use crate::context::Context;
use crate::draw::hasse::part::Part;
use crate::draw::wording::counted;
use crate::error::{ErrorKind, Result};
use crate::partition::Partition;
use crate::semigroup::Semigroup;

/// The most numbered elements that are written out in blocks.
const NUMBERED: usize = 16;

pub(super) struct Congruences<'a> {
    all: &'a CongruenceLattice,
    part: &'a Part,
    alphabet: Alphabet<'a>,
    is_spelt: bool,
    /// The algebra, if it is a semigroup with at most some constants.
    semigroup: Option<Semigroup>,
}

impl<'a> Congruences<'a> {
    pub fn new(all: &'a CongruenceLattice, part: &'a Part, context: &Context) -> Result<Self> {
        let (labels, alphabet) = (all.labels(), Alphabet::new(all.labels()));
        let length =
            labels.iter().map(|label| label.to_string().chars().count() + 1).sum::<usize>();
        let is_spelt =
            if alphabet.is_numbered() { labels.len() <= NUMBERED } else { length < SPELT };
        let algebra = all.algebra()?;
        let has_one_operation = algebra.operations().iter().filter(|f| f.arity() > 0).count() == 1;
        let semigroup = match has_one_operation.then(|| Semigroup::of_algebra(&algebra, context)) {
            Some(Err(error)) if error.kind() == ErrorKind::Invalid => None,
            semigroup => semigroup.transpose()?,
        };
        Ok(Self { all, part, alphabet, is_spelt, semigroup })
    }

    /// Elements that generate the ideal of a Rees congruence.
    fn ideal(&self, congruence: &Partition, context: &Context) -> Result<Option<Vec<Element>>> {
        let Some(semigroup) = &self.semigroup else { return Ok(None) };
        let generators = semigroup.rees_generators(&congruence.into(), context)?;
        Ok(generators.map(|generators| generators.iter().map(|&x| x as Element).collect()))
    }

    fn bars(&self, blocks: &[Vec<Element>], room: usize) -> String {
        let block = |block: &Vec<_>| {
            let room = if blocks.len() == 1 { room } else { room / 2 };
            listed(block.iter().map(|&x| self.alphabet.in_block(x)), " ", room)
        };
        format!("|{}|", listed(blocks.iter().map(block), "|", room))
    }

    fn generated(&self, pairs: &[(Element, Element)]) -> Phrase {
        let text = joined(pairs, |x| self.alphabet.in_list(x));
        Phrase { text, elements: pairs.iter().flat_map(|&(a, b)| [a, b]).collect() }
    }
}

fn joined(pairs: &[(Element, Element)], name: impl Fn(Element) -> String) -> String {
    pairs.iter().map(|&(a, b)| format!("Cg({}, {})", name(a), name(b))).join(" ∨ ")
}

impl Describer for Congruences<'_> {
    fn describe(&self, position: usize, context: &Context) -> Result<Description> {
        let node = self.part.nodes[position];
        let congruence = self.all.congruence(node);
        let ideal = self.ideal(&congruence, context)?;
        if self.is_spelt {
            let blocks = congruence.blocks();
            let full = Phrase { text: self.bars(&blocks, usize::MAX), elements: blocks.concat() };
            let named = |_| Phrase { text: format!("{} (Rees)", full.text), ..full.clone() };
            return Ok(Description { brief: ideal.map(named), full });
        }
        let colon = if congruence.is_identity() { "" } else { ": " };
        let lead = counted(congruence.block_count(), "block") + colon;
        if let Some(elements) = ideal {
            let text = lead + &rees(elements.iter().map(|&x| self.alphabet.in_list(x)));
            return Ok(Description { full: Phrase { text, elements }, brief: None });
        }
        let generators = self.generated(&self.all.generators(node));
        Ok(by_generators(self.part, position, &lead, generators, |below| {
            let lower = self.all.congruence(below);
            let pair = congruence.spanning_pairs().find(|&(a, b)| !lower.relates(a, b));
            self.generated(&[pair.expect("a cover relates more pairs")])
        }))
    }

    fn facts(&self, position: usize, room: usize, context: &Context) -> Result<Vec<Fact>> {
        let node = self.part.nodes[position];
        let congruence = self.all.congruence(node);
        let (blocks, ideal) = (congruence.blocks(), self.ideal(&congruence, context)?);
        let mut facts = vec![("Quotient", counted(blocks.len(), "element"))];
        if !self.is_spelt {
            let (single, larger): (Vec<_>, _) = blocks.into_iter().partition(|b| b.len() == 1);
            let singletons = counted(single.len(), "singleton");
            facts.push(match (single.len(), larger.len()) {
                (_, 0) => ("Blocks", singletons),
                (0, _) => ("Blocks", self.bars(&larger, room)),
                _ => ("Blocks", format!("{} and {singletons}", self.bars(&larger, room))),
            });
        }
        // Otherwise the description says the same.
        let pairs = self.all.generators(node);
        if !pairs.is_empty() && (self.is_spelt || self.alphabet.is_numbered() || ideal.is_some()) {
            facts.push(("Generated as", joined(&pairs, |x| self.alphabet.label(x))));
        }
        Ok(facts)
    }

    fn alphabet(&self) -> Option<&Alphabet<'_>> {
        Some(&self.alphabet)
    }

    fn needs_key(&self) -> bool {
        !self.is_spelt || self.alphabet.is_numbered()
    }

    fn noun(&self) -> &'static str {
        "congruence"
    }
}
