//! Congruences, quotients and decompositions.

use crate::language::Topic;

pub const TOPIC: Topic = Topic {
    name: "congruences",
    about: "Congruences, quotients and decompositions",
    builtins: &[],
};
