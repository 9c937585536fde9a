//! What an expression is evaluated in, and the meaning of its names.

use std::sync::Arc;

use super::doubt::Doubt;
use super::shortcut::Shortcut;
use super::slips;
use crate::interpreter::call::Call;
use crate::interpreter::error::{Error, Result, Source};
use crate::interpreter::name::Name;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::tree::Pattern;
use crate::interpreter::value::{Locals, Value};

/// The code being evaluated, and its local variables.
pub struct Frame<'a> {
    pub run: &'a Run<'a>,
    pub source: &'a Arc<Source>,
    pub locals: &'a mut Locals,
    /// Where they wait for a `mod`, the doubts about arithmetic on elements.
    pub doubts: Option<Vec<Doubt>>,
}

impl<'a> Frame<'a> {
    pub fn new(run: &'a Run<'a>, source: &'a Arc<Source>, locals: &'a mut Locals) -> Self {
        Self { run, source, locals, doubts: None }
    }

    #[inline(always)]
    pub fn shortcut(&self) -> Option<Shortcut<'_>> {
        Shortcut::new(self.locals, self.run.bindings)
    }

    /// The value of a name that is no built-in.
    #[inline]
    pub fn variable(&self, name: Name) -> Option<Value> {
        let bindings = self.run.bindings;
        match self.locals.position(name) {
            Some(position) => Some(self.locals.value(position)),
            None if self.locals.is_sealed => None,
            None => bindings.value_of(name).cloned().or_else(|| bindings.results.get(&name)),
        }
    }

    #[inline]
    pub fn look_up(&self, name: Name) -> Result<Value> {
        self.variable(name).map_or_else(|| self.builtin(name), Ok)
    }

    pub fn builtin(&self, name: Name) -> Result<Value> {
        match self.run.library.entry(name) {
            Some(entry) if entry.is_constant() => Call::make(entry, &[], &[], None, self.run),
            Some(entry) => Ok(Value::Builtin(entry)),
            None => Err(slips::unbound(name, self)),
        }
    }

    /// Binds a comprehension's pattern after the first `outer` locals, in place of its last item.
    #[inline]
    pub fn rebind(&mut self, outer: usize, pattern: &Pattern, value: Value) -> Result<()> {
        if let (Pattern::Name(_), [(_, old)]) = (pattern, &mut self.locals.variables[outer..]) {
            *old = value;
            return Ok(());
        }
        let variables = &mut self.locals.variables;
        variables.truncate(outer);
        pattern.take_apart(value, self.source, &mut |name, part| variables.push((name, part)))
    }
}

impl Pattern {
    /// Hands over each name with its part of the value.
    pub(super) fn take_apart(
        &self,
        value: Value,
        source: &Arc<Source>,
        bind: &mut impl FnMut(Name, Value),
    ) -> Result<()> {
        let (parts, span) = match self {
            Self::Name(name) => {
                bind(*name, value);
                return Ok(());
            }
            Self::List(parts, span) => (parts, span),
        };
        let value = value.parts().map_or(value, Value::from);
        if value.list_len() != Some(parts.len()) {
            let found =
                value.list_len().map_or(value.described(), |len| format!("a list of {len}"));
            let message = format!("this takes apart a list of {}, but got {found}", parts.len());
            return Err(Error::new(message).at(source, span));
        }
        let items = (0..).map_while(|index| value.list_item(index));
        parts.iter().zip(items).try_for_each(|(part, item)| part.take_apart(item, source, bind))
    }
}
