//! What a congruence merges, as numbers for the colours of an egg-box.

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Green, LargePartition, Relation};

/// How a cell, or an element where those are shown, takes part in a congruence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tint {
    /// It is related to nothing else.
    Plain,
    /// Its elements are related only to each other.
    Within,
    /// It is linked with all that have this number. They are counted from the bottom of the diagram.
    Linked(usize),
}

/// For each H-class or each element.
pub(super) struct Tints(pub(super) Vec<Tint>);

impl Tints {
    pub(super) fn new(
        green: &Green,
        congruence: &LargePartition,
        by_elements: bool,
        context: &Context,
    ) -> Result<Self> {
        let size = congruence.size();
        let unit = |x: usize| if by_elements { x } else { green.class_of(Relation::H, x) };
        let count = if by_elements { size } else { green.count(Relation::H) };
        let merged = (0..size).map(|x| (x, congruence.representative(x))).filter(|(x, y)| x != y);
        let linked =
            LargePartition::from_pairs(count, merged.clone().map(|(x, y)| (unit(x), unit(y))));
        let (mut tints, mut is_shared) = (vec![Tint::Plain; count], vec![false; count]);
        merged.for_each(|(x, _)| tints[unit(x)] = Tint::Within);
        (0..count)
            .for_each(|x| is_shared[linked.representative(x)] |= linked.representative(x) != x);
        let mut numbers = FxHashMap::default();
        for &x in green.d_classes().iter().rev().flat_map(|class| green.members(class)) {
            context.check()?;
            let (least, next) = (linked.representative(unit(x as usize)), numbers.len());
            if is_shared[least] {
                tints[unit(x as usize)] = Tint::Linked(*numbers.entry(least).or_insert(next));
            }
        }
        Ok(Self(tints))
    }
}
