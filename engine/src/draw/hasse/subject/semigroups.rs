//! A congruence of a semigroup without a table is given by generating pairs, or by its ideal.

use itertools::Itertools;

use super::{Describer, Description, Fact, Phrase, by_generators};
use crate::context::Context;
use crate::draw::hasse::part::Part;
use crate::draw::wording::counted;
use crate::error::Result;
use crate::semigroup::LargeCongruenceLattice;

/// Names a Rees congruence by the elements that generate its ideal.
pub(super) fn rees(mut generators: impl Iterator<Item = String>) -> String {
    format!("Rees, the ideal of {}", generators.join(", "))
}

pub(super) struct LargeCongruences<'a> {
    pub all: &'a LargeCongruenceLattice,
    pub part: &'a Part,
}

impl LargeCongruences<'_> {
    fn generated(&self, pairs: impl IntoIterator<Item = (usize, usize)>) -> Phrase {
        let label = |x| self.all.semigroup().label(x);
        let mut parts = pairs.into_iter().map(|(a, b)| format!("Cg({}, {})", label(a), label(b)));
        Phrase { text: parts.join(" ∨ "), elements: Vec::new() }
    }
}

impl Describer for LargeCongruences<'_> {
    fn describe(&self, position: usize, context: &Context) -> Result<Description> {
        let (node, semigroup) = (self.part.nodes[position], self.all.semigroup());
        let pairs = self.all.generators(node);
        let colon = if pairs.is_empty() { "" } else { ": " };
        let lead = counted(self.all.block_count(node), "block") + colon;
        if let Some(ideal) =
            semigroup.rees_generators(&self.all.congruence(node, context)?, context)?
        {
            let text = lead + &rees(ideal.iter().map(|&x| semigroup.label(x).to_string()));
            return Ok(Description { full: Phrase { text, elements: Vec::new() }, brief: None });
        }
        Ok(by_generators(self.part, position, &lead, self.generated(pairs.clone()), |below| {
            let known = self.all.generators(below);
            self.generated(pairs.into_iter().filter(|pair| !known.contains(pair)))
        }))
    }

    fn facts(&self, position: usize, _: usize, _: &Context) -> Result<Vec<Fact>> {
        Ok(vec![("Quotient", counted(self.all.block_count(self.part.nodes[position]), "element"))])
    }

    fn needs_key(&self) -> bool {
        true
    }

    fn noun(&self) -> &'static str {
        "congruence"
    }
}
