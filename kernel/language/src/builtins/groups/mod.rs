//! Subgroups, cosets, conjugacy and quotients.

mod argument;
mod orders;
mod quotient;
mod subgroups;

pub use argument::{algebra, as_group, permutations};

use crate::interpreter::Topic;

pub const TOPIC: Topic = Topic {
    name: "groups",
    about: "Subgroups, cosets, conjugacy and quotients",
    builtins: &[orders::BUILTINS, subgroups::BUILTINS, quotient::BUILTINS],
};
