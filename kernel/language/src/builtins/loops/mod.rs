//! Loops, quasigroups and quandles.

use crate::interpreter::Topic;

pub const TOPIC: Topic =
    Topic { name: "loops", about: "Loops, quasigroups and quandles", builtins: &[] };
