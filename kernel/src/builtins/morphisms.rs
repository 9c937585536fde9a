//! Maps, automorphisms and permutation groups.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "morphisms", about: "Maps, automorphisms and permutation groups", builtins: &[] };
