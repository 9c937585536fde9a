//! Diagrams, coloured tables and charts.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "pictures", about: "Diagrams, coloured tables and charts", builtins: &[] };
