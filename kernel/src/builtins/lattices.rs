//! The parts and properties of a lattice.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "lattices", about: "The parts and properties of a lattice", builtins: &[] };
