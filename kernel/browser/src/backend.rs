//! The native kernel's session, under a context that keeps the pulse.

use congrua::jupyter::{Backend, Bundle, Completeness, Completions, Failure, Output};
use congrua::notebook::Kernel;
use congrua_engine::Context;
use congrua_language::memory;
use congrua_language::session::Session;

use crate::pulse;

pub struct Polled {
    kernel: Kernel,
    budget: usize,
    /// What the next cell gives instead of running.
    pub failure: Option<Failure>,
}

impl Polled {
    pub fn new(budget: usize) -> Self {
        Self { kernel: Kernel::new(Session::new(budget), || ()), budget, failure: None }
    }
}

impl Backend for Polled {
    /// Every check asks for the bytes in use, so that is where the pulse is kept.
    fn context(&self) -> Context {
        self.kernel.context().with_memory_budget(self.budget, || {
            pulse::beat();
            memory::charge()
        })
    }

    fn execute(
        &mut self,
        code: &str,
        number: Option<u64>,
        context: &Context,
        output: &Output,
    ) -> Result<Option<Bundle>, Failure> {
        self.failure.take().map_or_else(|| self.kernel.execute(code, number, context, output), Err)
    }

    fn evaluate(&mut self, expression: &str, context: &Context) -> Result<Bundle, Failure> {
        self.kernel.evaluate(expression, context)
    }

    fn completeness(&self, code: &str) -> Completeness {
        self.kernel.completeness(code)
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        self.kernel.complete(code, cursor)
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        self.kernel.inspect(code, cursor)
    }
}
