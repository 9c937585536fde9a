//! New algebras from old, from functions and from generators.

use crate::language::Topic;

pub const TOPIC: Topic = Topic {
    name: "constructions",
    about: "New algebras from old, from functions and from generators",
    builtins: &[],
};
