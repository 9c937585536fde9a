//! Subgroups, cosets, conjugacy and quotients.

use crate::interpreter::Topic;

pub const TOPIC: Topic =
    Topic { name: "groups", about: "Subgroups, cosets, conjugacy and quotients", builtins: &[] };
