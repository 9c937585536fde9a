//! Loops, quasigroups and quandles, and what a table is.

mod constructions;
mod describe;
mod structure;

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "loops",
    about: "Loops, quasigroups and quandles",
    builtins: &[describe::BUILTINS, structure::BUILTINS, constructions::BUILTINS],
};
