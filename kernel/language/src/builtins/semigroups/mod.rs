//! Green's relations, ideals, presentations and one-sided congruences.

mod green;
mod ideals;
mod one_sided;
mod sources;

pub use ideals::rees_quotient;

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "semigroups",
    about: "Green's relations, ideals, presentations and one-sided congruences",
    builtins: &[green::BUILTINS, ideals::BUILTINS, one_sided::BUILTINS, sources::BUILTINS],
};
