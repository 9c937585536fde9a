//! Green's relations, ideals, presentations and one-sided congruences.

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "semigroups",
    about: "Green's relations, ideals, presentations and one-sided congruences",
    builtins: &[],
};
