//! Maps, automorphisms and permutation groups.

mod actions;
mod explanations;
mod groups;
mod maps;
mod parts;
mod permutations;
mod searches;

pub use groups::GroupValue;
pub use parts::{algebra_or_part, first_item, is_algebra_or_part};
pub use permutations::PermutationValue;

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "morphisms",
    about: "Maps, automorphisms and permutation groups",
    builtins: &[
        searches::BUILTINS,
        maps::BUILTINS,
        groups::BUILTINS,
        actions::BUILTINS,
        permutations::BUILTINS,
        explanations::BUILTINS,
    ],
};
