//! The functions of CREAM, under their own names.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "cream", about: "The functions of CREAM, under their own names", builtins: &[] };
