//! The built-in functions, one file to a subject.
//!
//! A built-in is declared once, in its file's `BUILTINS`, with its signatures, a sentence, an
//! example and its body. Dispatch, argument errors, completion, help and the reference page all come
//! from that, and the example runs as a test:
//!
//! ```text
//! builtin(
//!     &["opposite(A)"],
//!     "The algebra in which every operation takes its arguments in the reverse order.",
//!     "opposite(algebra([[1, 1], [2, 2]]))",
//!     |call| Ok(call.get::<Algebra>(0)?.opposite(call.context)?.into()),
//! ),
//! ```
//!
//! [`builtin`](crate::interpreter::builtin) explains the signatures, and [`Call`](crate::interpreter::Call)
//! the arguments. A new kind of value implements [`Object`](crate::interpreter::Object).

mod algebras;
mod catalogue;
mod choices;
mod commutators;
mod congruences;
mod conjectures;
mod constructions;
mod cream;
mod files;
mod general;
mod groups;
mod help;
mod lattices;
mod lists;
mod loops;
mod morphisms;
mod numbers;
mod orders;
mod pictures;
mod semigroups;
mod sets;
mod structures;
mod subalgebras;
mod tableless;
mod terms;
mod theories;
mod varieties;

use std::sync::LazyLock;

pub use cream::{fail, is_fail};
pub use help::{describe, help_on, syntax_words};
pub use structures::pictures;

use crate::interpreter::{Library, Topic};

static TOPICS: &[Topic] = &[
    algebras::TOPIC,
    catalogue::TOPIC,
    constructions::TOPIC,
    congruences::TOPIC,
    lattices::TOPIC,
    morphisms::TOPIC,
    subalgebras::TOPIC,
    semigroups::TOPIC,
    groups::TOPIC,
    loops::TOPIC,
    structures::TOPIC,
    orders::TOPIC,
    theories::TOPIC,
    conjectures::TOPIC,
    varieties::TOPIC,
    commutators::TOPIC,
    pictures::TOPIC,
    files::TOPIC,
    lists::TOPIC,
    sets::TOPIC,
    numbers::TOPIC,
    Topic {
        name: "general",
        about: "Printing, scripts and help",
        builtins: &[general::BUILTINS, help::BUILTINS],
    },
    cream::TOPIC,
];

/// All the built-ins.
pub fn library() -> &'static Library {
    static LIBRARY: LazyLock<Library> = LazyLock::new(|| Library::new(TOPICS));
    &LIBRARY
}
