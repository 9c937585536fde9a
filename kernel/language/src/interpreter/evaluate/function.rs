//! Calls functions.

use smallvec::SmallVec;

use super::elements;
use super::frame::Frame;
use super::scope::Executor;
use super::slips;
use crate::interpreter::call::Call;
use crate::interpreter::error::{Error, Result, Span};
use crate::interpreter::name::Name;
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;
use crate::interpreter::syntax::tree::{Body, Expression, Kind};
use crate::interpreter::value::{Closure, Locals, Value};

/// A call whose function and arguments have been evaluated.
pub struct Application<'a> {
    pub function: Value,
    pub values: SmallVec<[Value; 3]>,
    callee: &'a Expression,
    arguments: &'a [Expression],
    /// For each argument, where its values end. It is empty unless one is spread.
    ends: Vec<usize>,
}

impl Frame<'_> {
    pub(super) fn call(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        options: &[(Name, Span)],
    ) -> Result<Value> {
        let function = self.evaluate(callee)?;
        // The usual call of a user's function puts its arguments straight among its variables.
        if let Value::Function(closure) = &function
            && (arguments.len(), options.len()) == (closure.lambda.parameters.len(), 0)
            && !arguments.iter().any(is_spread)
        {
            let mut locals = closure.locals_for_call();
            for (&parameter, argument) in closure.lambda.parameters.iter().zip(arguments) {
                locals.variables.push((parameter, self.evaluate(argument)?));
            }
            return closure.run(locals, &self.run.deeper()?);
        }
        let application = self.application(function, callee, arguments)?;
        self.apply(&application, options)
    }

    #[inline]
    pub(super) fn application<'e>(
        &mut self,
        function: Value,
        callee: &'e Expression,
        arguments: &'e [Expression],
    ) -> Result<Application<'e>> {
        let (mut values, mut ends) = (SmallVec::new(), Vec::new());
        let has_spread = arguments.iter().any(is_spread);
        for argument in arguments {
            match &argument.kind {
                Kind::Spread(items) => {
                    let value = self.evaluate(items)?;
                    let parts = value.parts().map_or_else(|| value.get(self.run), Ok);
                    values.extend(parts.map_err(|error| error.at(self.source, &items.span))?);
                }
                _ => values.push(self.evaluate(argument)?),
            }
            ends.extend(has_spread.then_some(values.len()));
        }
        Ok(Application { function, values, callee, arguments, ends })
    }

    pub(super) fn apply(&self, call: &Application, options: &[(Name, Span)]) -> Result<Value> {
        let result = match (&call.function, options.first()) {
            (Value::Builtin(entry), _) => {
                Call::make(entry, &call.values, options, self.global_code(call), self.run)
            }
            (function, None) => function.call(&call.values, self.run),
            (_, Some((_, span))) => {
                Err(Error::new("only built-in functions take options").at(self.source, span))
            }
        };
        result.and_then(Value::bounded).map_err(|error| self.blame(error, call))
    }

    /// The code of the first argument, if it would mean the same in a cell of its own.
    fn global_code(&self, call: &Application) -> Option<&str> {
        let is_global =
            self.run.calls == 0 && !self.locals.is_sealed && self.locals.algebra.is_none();
        let first = call.arguments.first().filter(|_| is_global && call.ends.is_empty())?;
        Some(&self.source.text[first.span.clone()])
    }

    /// Marks the argument that an error of the call is about.
    #[cold]
    pub(super) fn blame(&self, error: Error, call: &Application) -> Error {
        let written = |index| call.ends.iter().position(|&end| index < end).unwrap_or(index);
        let Some(argument) = error.argument.and_then(|index| call.arguments.get(written(index)))
        else {
            return slips::shadowed(error, call.callee, &call.function, self.run);
        };
        let span = match (&argument.kind, &error.within) {
            (Kind::Text(_, Some(start)), Some(span)) => start + span.start..start + span.end,
            _ => argument.span.clone(),
        };
        error.at(self.source, &span)
    }
}

fn is_spread(argument: &Expression) -> bool {
    matches!(argument.kind, Kind::Spread(_))
}

impl Value {
    /// Calls a function, or applies a map or an operation.
    pub fn call(&self, arguments: &[Self], run: &Run) -> Result<Self> {
        let run = &run.deeper()?;
        let result = match self {
            Self::Function(closure) => return closure.call(arguments, run),
            Self::Builtin(entry) => {
                Some(Call::make(entry, arguments, &[], None, run).map_err(Error::at_no_argument)?)
            }
            Self::Object(object) => object.apply(arguments, run)?,
            Self::Element(algebra, f) if arguments.len() == 1 => {
                elements::image(algebra, *f, &arguments[0])
            }
            _ => None,
        };
        result.ok_or_else(|| {
            let hint = match self {
                Self::List(_) | Self::Range(_) => Some("index a list in square brackets: xs[1]"),
                Self::Dictionary(_) => Some("look a key up in square brackets: d[k]"),
                Self::Algebra(_) => Some("apply(A, \"*\", a, b) applies one of its operations"),
                _ => None,
            };
            Error::new(format!("{} cannot be called", self.described())).with_any_hint(hint)
        })
    }

    /// The number of arguments of a function of the user's.
    pub fn parameter_count(&self) -> Option<usize> {
        match self {
            Self::Function(closure) => Some(closure.lambda.parameters.len()),
            Self::Object(object) => object.parameter_count(),
            _ => None,
        }
    }
}

impl Closure {
    fn call(&self, arguments: &[Value], run: &Run) -> Result<Value> {
        let parameters = &self.lambda.parameters;
        if parameters.len() != arguments.len() {
            let (wanted, given) = (counted(parameters.len(), "argument"), arguments.len());
            return Err(Error::new(format!("the function takes {wanted}, and was given {given}")));
        }
        let mut locals = self.locals_for_call();
        locals.variables.extend(parameters.iter().copied().zip(arguments.iter().cloned()));
        self.run(locals, run)
    }

    /// The captured variables, with room for the parameters and a few more.
    #[inline]
    fn locals_for_call(&self) -> Locals {
        let bound = self.locals.captured + self.lambda.parameters.len();
        let mut variables = Vec::with_capacity(bound + 2);
        variables.extend_from_slice(&self.locals.variables);
        Locals { bound, ..self.locals.inner(variables) }
    }

    #[inline]
    fn run(&self, mut locals: Locals, run: &Run) -> Result<Value> {
        let source = &self.lambda.source;
        run.with_stack(|| match &self.lambda.body {
            Body::Expression(body) => Frame::new(run, source, &mut locals).evaluate(body),
            Body::Statements(body) => {
                Executor::local(run, std::mem::take(&mut locals), None).value_of(body, source)
            }
        })
    }
}
