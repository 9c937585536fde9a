//! Local variables, and the functions that carry theirs along.

use std::sync::Arc;

use congrua_engine::Algebra;

use super::{Value, depth_around};
use crate::interpreter::name::Name;
use crate::interpreter::syntax::tree::Lambda;

/// What code sees besides the user's names and the built-ins.
///
/// The variables come in three runs: those captured from the code around a function, then its
/// parameters and what its statements bind, then those of the comprehensions being evaluated.
#[derive(Clone, Default)]
pub struct Locals {
    pub variables: Vec<(Name, Value)>,
    /// Where the first run ends.
    pub captured: usize,
    /// Where the second run ends.
    pub bound: usize,
    /// The algebra of the innermost `with`.
    pub algebra: Option<Algebra>,
    /// Whether the code stands in a `check`, and so cannot see the user's names.
    pub is_sealed: bool,
}

/// A function with the local variables around it.
pub struct Closure {
    pub(in crate::interpreter) lambda: Arc<Lambda>,
    pub(in crate::interpreter) locals: Locals,
    /// A function that a local statement names is open: it captures its variables anew wherever it
    /// is mentioned. So it can call itself and sees later bindings, as one outside does.
    pub(in crate::interpreter) is_open: bool,
    pub(in crate::interpreter) depth: usize,
}

impl Locals {
    /// The surroundings of code that is written here and has captured these variables.
    pub fn inner(&self, variables: Vec<(Name, Value)>) -> Self {
        let (captured, algebra) = (variables.len(), self.algebra.clone());
        Self { variables, captured, bound: captured, algebra, is_sealed: self.is_sealed }
    }

    /// The depth of a value that holds these.
    pub fn depth(&self) -> usize {
        depth_around(self.variables.iter().map(|variable| &variable.1))
    }

    /// The innermost variable of a name.
    #[inline]
    pub fn position(&self, name: Name) -> Option<usize> {
        self.variables.iter().rposition(|variable| variable.0 == name)
    }

    /// The value of a variable, as code outside these locals may hold it.
    #[inline]
    pub fn value(&self, position: usize) -> Value {
        match &self.variables[position].1 {
            Value::Function(open) if open.is_open => self.close(open, position),
            value => value.clone(),
        }
    }

    /// Captures what the open function at `position` mentions. The open functions of its own run
    /// stay open, and what they mention is captured too.
    fn close(&self, open: &Closure, position: usize) -> Value {
        let run =
            if position < self.captured { 0..self.captured } else { self.captured..self.bound };
        let mut variables: Vec<(Name, Value)> = Vec::new();
        let mut wanted = open.lambda.names.clone();
        while let Some(name) = wanted.pop() {
            if variables.iter().any(|variable| variable.0 == name) {
                continue;
            }
            match self.variables[..run.end].iter().rposition(|variable| variable.0 == name) {
                None => name.mark_read_late(),
                Some(found) => variables.push(match &self.variables[found].1 {
                    Value::Function(sibling) if sibling.is_open && run.contains(&found) => {
                        wanted.extend(&sibling.lambda.names);
                        (name, Value::Function(sibling.clone()))
                    }
                    _ => (name, self.value(found)),
                }),
            }
        }
        Closure::value(&open.lambda, open.locals.inner(variables), false)
    }

    /// A function that is written here, with the variables that it mentions as they are now.
    pub fn closure(&self, lambda: &Arc<Lambda>) -> Value {
        let capture = |&name: &Name| {
            let position = self.position(name);
            if position.is_none() {
                name.mark_read_late();
            }
            Some((name, self.value(position?)))
        };
        Closure::value(lambda, self.inner(lambda.names.iter().filter_map(capture).collect()), false)
    }

    /// A function that a statement here gives a name.
    pub fn open_closure(&self, lambda: &Arc<Lambda>) -> Value {
        Closure::value(lambda, self.inner(Vec::new()), true)
    }
}

impl Closure {
    fn value(lambda: &Arc<Lambda>, locals: Locals, is_open: bool) -> Value {
        let (lambda, depth) = (lambda.clone(), locals.depth());
        Value::Function(Arc::new(Self { lambda, locals, is_open, depth }))
    }
}
