//! Axioms and their models.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "theories", about: "Axioms and their models", builtins: &[] };
