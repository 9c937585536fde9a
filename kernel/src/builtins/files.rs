//! Loading and saving.

use crate::language::Topic;

pub const TOPIC: Topic = Topic { name: "files", about: "Loading and saving", builtins: &[] };
