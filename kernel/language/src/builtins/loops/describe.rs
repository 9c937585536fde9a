//! What an algebra is, in words.

use congrua_engine::{Description, describe};

use crate::interpreter::{Builtin, Object, Result, Run, Shown, Value, builtin};

pub const BUILTINS: &[Builtin] = &[builtin(
    &["describe(A)"],
    "What any algebra is, such as a group, a band, a Moufang loop, a quandle, a lattice or a ring, \
     with a witness for the nearest things that it is not. In a list or a `tally` it is just the name.",
    "describe(algebra([[1, 3, 2], [2, 1, 3], [3, 2, 1]]))",
    |call| Ok(Value::object(Described(describe(&call.get(0)?, call.context)?))),
)];

struct Described(Description);

impl Object for Described {
    fn noun(&self) -> &'static str {
        "a description"
    }

    fn spell(&self) -> String {
        self.0.name().to_owned()
    }

    fn lines(&self) -> Option<String> {
        Some(self.0.to_string())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Text(self.0.to_string())])
    }

    fn key(&self) -> Option<Value> {
        Some(self.spell().into())
    }
}
