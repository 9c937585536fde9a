//! What statements act on: the user's names, or the local ones of a function or a `check`.

use std::sync::Arc;

use congrua_engine::Context;

use super::frame::Frame;
use super::shortcut::Shortcut;
use crate::interpreter::bindings::Bindings;
use crate::interpreter::builtin::Library;
use crate::interpreter::error::{Result, Source};
use crate::interpreter::name::Name;
use crate::interpreter::run::{Output, Run};
use crate::interpreter::value::{Locals, Value};

/// Shows the value of a statement. The flag says that nothing follows it in the program.
pub type Viewer<'a> = dyn FnMut(&Value, &Run, bool) -> Result<()> + 'a;

/// Executes statements.
pub struct Executor<'a> {
    pub(super) context: &'a Context,
    pub(super) library: &'a Library,
    pub(super) output: &'a dyn Output,
    pub(super) scope: Scope<'a>,
    pub(super) locals: Locals,
    /// Where values go. A function shows none.
    pub(super) viewer: Option<&'a mut Viewer<'a>>,
}

/// Where a statement binds its name.
pub(super) enum Scope<'a> {
    Session(&'a mut Bindings),
    Local(&'a Run<'a>),
}

impl<'a> Executor<'a> {
    /// An executor of cells and scripts.
    pub fn new(
        context: &'a Context,
        library: &'a Library,
        bindings: &'a mut Bindings,
        output: &'a dyn Output,
        viewer: &'a mut Viewer<'a>,
    ) -> Self {
        let (scope, locals) = (Scope::Session(bindings), Locals::default());
        Self { context, library, output, scope, locals, viewer: Some(viewer) }
    }

    /// An executor that binds nothing outside these locals.
    pub(super) fn local(
        run: &'a Run<'a>,
        locals: Locals,
        viewer: Option<&'a mut Viewer<'a>>,
    ) -> Self {
        let Run { context, library, output, .. } = *run;
        Self { context, library, output, scope: Scope::Local(run), locals, viewer }
    }

    /// Evaluates in the scope as it stands, and then shows any notes.
    #[inline]
    pub(super) fn in_frame<T>(
        &mut self,
        source: &Arc<Source>,
        work: impl FnOnce(&mut Frame) -> Result<T>,
    ) -> Result<T> {
        let run = self.scope.run(self.context, self.library, self.output);
        let outcome = work(&mut Frame::new(&run, source, &mut self.locals));
        let shown = run.show_notes();
        outcome.and_then(|value| shown.map(|()| value))
    }

    #[inline(always)]
    pub(super) fn shortcut(&self) -> Option<Shortcut<'_>> {
        match &self.scope {
            Scope::Session(bindings) => Shortcut::new(&self.locals, bindings),
            Scope::Local(run) => Shortcut::new(&self.locals, run.bindings),
        }
    }

    /// The value of a name that this scope itself has bound.
    #[inline(always)]
    pub(super) fn own(&mut self, name: Name) -> Option<&mut Value> {
        match &mut self.scope {
            Scope::Session(bindings) => bindings.value_mut(name),
            Scope::Local(_) => {
                let mut own = self.locals.variables[self.locals.captured..].iter_mut();
                own.rfind(|variable| variable.0 == name).map(|variable| &mut variable.1)
            }
        }
    }

    pub(super) fn set(&mut self, name: Name, value: Value) {
        if let Some(old) = self.own(name) {
            *old = value;
        } else if let Scope::Session(bindings) = &mut self.scope {
            bindings.insert(name, value);
        } else {
            self.locals.variables.push((name, value));
            self.locals.bound += 1;
        }
    }
}

impl Scope<'_> {
    #[inline]
    pub fn run<'r>(
        &'r self,
        context: &'r Context,
        library: &'r Library,
        output: &'r dyn Output,
    ) -> Run<'r> {
        match self {
            Self::Session(bindings) => Run::new(context, library, bindings, output),
            Self::Local(run) => **run,
        }
    }
}
