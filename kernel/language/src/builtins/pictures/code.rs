//! The code that a reader of an explorer can copy for a node. It is in the user's own names, and
//! gives that node as long as they keep their values.

use std::sync::Arc;

use crate::builtins::lattices::{Kind, LatticeValue};
use crate::interpreter::{Call, Result, Run, Value};

/// The most characters of the call's argument that are repeated for each node.
const REPEATED: usize = 300;

pub struct Code<'a> {
    whole: &'a LatticeValue,
    run: &'a Run<'a>,
    way: Way,
}

enum Way {
    /// By its number in this lattice.
    Index(String),
    /// By its generators in this algebra, or for an element by its label.
    Generators(String),
}

impl<'a> Code<'a> {
    /// For the lattice that is the call's first argument.
    pub fn new(call: &'a Call, whole: &'a LatticeValue) -> Self {
        let (run, bindings) = (call.run, call.run.bindings);
        // The value of `_` changes with every cell.
        let mentions = |code: &str, name: &str| {
            code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
        };
        let code = call.code.filter(|code| !mentions(code, "_") && code.len() <= REPEATED);
        let name_of = |is_it: &dyn Fn(&Value) -> bool| {
            let names = bindings.iter().filter(|(name, value)| *name != "_" && is_it(value));
            let names = names.map(|(name, _)| name.to_string());
            // Of several names, the one that the call has used is the one that the user expects.
            names.min_by_key(|name| (!code.is_some_and(|code| mentions(code, name)), name.clone()))
        };
        let lattice = name_of(&|value| match (value, &call.arguments[0]) {
            (Value::Object(a), Value::Object(b)) => Arc::ptr_eq(a, b),
            _ => false,
        });
        let generating = if whole.kind() == Kind::Congruences { "Cg" } else { "Sg" };
        let algebra = name_of(
            &|value| matches!(value, Value::Algebra(a) if whole.carrier().is_ok_and(|own| own == a)),
        );
        let algebra = algebra
            .filter(|_| bindings.bound(generating).is_none() && whole.kind().is_of_elements());
        let way = match (lattice, algebra, code) {
            _ if whole.kind() == Kind::Elements => Way::Generators(String::new()),
            (Some(lattice), ..) => Way::Index(lattice),
            (None, Some(algebra), _) => Way::Generators(algebra),
            (None, None, Some(code)) if ["if", "with"].iter().any(|word| mentions(code, word)) => {
                Way::Index(format!("({code})"))
            }
            (None, None, Some(code)) => Way::Index(code.to_owned()),
            // A name that is not bound gives an error until the user fills it in, never a wrong node.
            (None, None, None) => {
                let mut name = if whole.kind().is_of_elements() && whole.carrier().is_ok() {
                    "the_algebra"
                } else {
                    "the_lattice"
                }
                .to_owned();
                while bindings.bound(&name).is_some() {
                    name.push('_');
                }
                Way::Generators(name)
            }
        };
        Self { whole, run, way }
    }

    pub fn of(&self, node: usize) -> Result<String> {
        self.run.context.check()?;
        match &self.way {
            Way::Index(lattice) => Ok(format!("{lattice}[{}]", node + 1)),
            Way::Generators(algebra) => self.whole.code(node, algebra, self.run),
        }
    }
}
