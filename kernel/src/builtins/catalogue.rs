//! Groups, monoids, rings, lattices and quandles by name.

use crate::language::Topic;

pub const TOPIC: Topic = Topic {
    name: "catalogue",
    about: "Groups, monoids, rings, lattices and quandles by name",
    builtins: &[],
};
