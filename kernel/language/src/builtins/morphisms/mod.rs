//! Maps, automorphisms and permutation groups.

mod explanations;
mod groups;
mod maps;
mod permutations;
mod searches;

pub use groups::GroupValue;
pub use permutations::PermutationValue;

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "morphisms",
    about: "Maps, automorphisms and permutation groups",
    builtins: &[
        searches::BUILTINS,
        maps::BUILTINS,
        groups::BUILTINS,
        permutations::BUILTINS,
        explanations::BUILTINS,
    ],
};
