//! Subuniverses and divisors.

use crate::language::Topic;

pub const TOPIC: Topic =
    Topic { name: "subalgebras", about: "Subuniverses and divisors", builtins: &[] };
