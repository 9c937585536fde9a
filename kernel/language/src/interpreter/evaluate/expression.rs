//! Evaluates expressions and calls functions.

use std::sync::Arc;

use congrua_engine::Algebra;

use super::comprehension::Generator;
use super::doubt::Doubt;
use super::elements;
use super::operator::index;
use super::slips;
use crate::interpreter::call::Call;
use crate::interpreter::error::{Error, Result, Source, Span};
use crate::interpreter::literal;
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;
use crate::interpreter::syntax::tree::{Expression, Kind, Name, Pattern};
use crate::interpreter::value::{Closure, Locals, Range, Value, depth_around};

/// The code being evaluated, and its local variables.
pub struct Frame<'a> {
    pub run: &'a Run<'a>,
    pub source: &'a Arc<Source>,
    pub locals: Locals,
    /// The algebra of the innermost `with`.
    pub algebra: Option<Algebra>,
    /// Where they wait for a `mod`, the doubts about arithmetic on elements.
    pub doubts: Option<Vec<Doubt>>,
}

impl<'a> Frame<'a> {
    pub fn new(
        run: &'a Run<'a>,
        source: &'a Arc<Source>,
        locals: Locals,
        algebra: Option<Algebra>,
    ) -> Self {
        Self { run, source, locals, algebra, doubts: None }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value> {
        self.value_of(expression).map_err(|error| error.at(self.source, &expression.span))
    }

    /// Evaluates to a Rust type.
    pub fn get<T: crate::interpreter::FromValue>(&mut self, expression: &Expression) -> Result<T> {
        let value = self.evaluate(expression)?;
        value.get(self.run).map_err(|error| error.at(self.source, &expression.span))
    }

    fn value_of(&mut self, expression: &Expression) -> Result<Value> {
        match &expression.kind {
            Kind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            Kind::Integer(number) => Ok(Value::Integer(*number)),
            Kind::BigInteger(number) => Ok(Value::BigInteger(number.clone())),
            Kind::Text(text, _) => Ok(Value::Text(text.clone())),
            Kind::Name(name) => self.look_up(name),
            Kind::Builtin(name) => self.builtin(name),
            Kind::List(items) => Value::from(self.evaluate_all(items)?).bounded(),
            Kind::Range { first, second, last } => {
                self.with(None, |frame| frame.range(first, second.as_deref(), last))
            }
            Kind::Comprehension { comprehension, lazy } => {
                let sequence = Generator::start(comprehension, self)?;
                match lazy {
                    true => Value::Sequence(sequence).bounded(),
                    false => Value::from(sequence.collect(self.run)?).bounded(),
                }
            }
            Kind::Function(lambda) => {
                let depth = depth_around(self.locals.iter().map(|local| &local.1));
                let (lambda, locals) = (lambda.clone(), self.locals.clone());
                let algebra = self.algebra.clone();
                Value::Function(Arc::new(Closure { lambda, locals, algebra, depth })).bounded()
            }
            Kind::Call { callee, arguments, options } => self.call(callee, arguments, options),
            Kind::Index(whole, position) => {
                let (whole, value) = (self.evaluate(whole)?, self.evaluate(position)?);
                index(&whole, &value, self.run)
            }
            Kind::Negate(operand) => self.negate(operand),
            Kind::Not(operand) => Ok(Value::Boolean(!self.get::<bool>(operand)?)),
            Kind::Chain(first, rest) => self.chain(first, rest),
            Kind::Comparison(first, rest) => Ok(self.compare(first, rest)?.is_none().into()),
            Kind::If(parts) => {
                let branch = if self.get(&parts[0])? { 1 } else { 2 };
                self.evaluate(&parts[branch])
            }
            Kind::With(algebra, body) => {
                let algebra = self.get(algebra)?;
                self.with(Some(algebra), |frame| frame.evaluate(body))
            }
            Kind::Algebra(body) => {
                literal::algebra(self.source, body, self.run.context).map(Value::from)
            }
            Kind::Lattice(body) => {
                literal::lattice(self.source, body, self.run.context).map(Value::from)
            }
        }
    }

    fn evaluate_all(&mut self, expressions: &[Expression]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(expressions.len());
        for expression in expressions {
            values.push(self.evaluate(expression)?);
        }
        Ok(values)
    }

    /// The value of a local variable or a binding.
    pub fn variable(&self, name: &str) -> Option<&Value> {
        let local = self.locals.iter().rev().find(|local| &*local.0 == name);
        local.map(|local| &local.1).or_else(|| self.run.bindings.get(name))
    }

    fn look_up(&self, name: &str) -> Result<Value> {
        self.variable(name).cloned().map_or_else(|| self.builtin(name), Ok)
    }

    fn builtin(&self, name: &str) -> Result<Value> {
        match self.run.library.get(name) {
            Some(entry) if entry.is_constant() => Call::make(entry, &[], &[], None, self.run),
            Some(entry) => Ok(Value::Builtin(entry)),
            None => Err(slips::unbound(name, self)),
        }
    }

    fn range(
        &mut self,
        first: &Expression,
        second: Option<&Expression>,
        last: &Expression,
    ) -> Result<Value> {
        let first: i64 = self.get(first)?;
        let second: Option<i64> = second.map(|second| self.get(second)).transpose()?;
        let distance = i128::from(self.get::<i64>(last)?) - i128::from(first);
        let too_long = || Error::limit(format!("a range spans at most {}", i64::MAX));
        let step =
            second.map_or(Some(1), |second| second.checked_sub(first)).ok_or_else(too_long)?;
        if step == 0 {
            return Err(Error::new("the first two items of a range must differ"));
        }
        let len = (num_integer::div_floor(distance, i128::from(step)) + 1).max(0);
        let len = isize::try_from(len).map_err(|_| too_long())? as usize;
        Ok(Value::Range(Arc::new(Range { first, step, len })))
    }

    fn call(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        options: &[(Name, Span)],
    ) -> Result<Value> {
        let function = self.evaluate(callee)?;
        let values = self.evaluate_all(arguments)?;
        let result = match (&function, options.first()) {
            (Value::Builtin(entry), _) => {
                let is_global =
                    self.run.calls == 0 && self.locals.is_empty() && self.algebra.is_none();
                let first = arguments.first().filter(|_| is_global);
                let code = first.map(|first| &self.source.text[first.span.clone()]);
                Call::make(entry, &values, options, code, self.run)
            }
            (_, None) => function.call(&values, self.run),
            (_, Some((_, span))) => {
                Err(Error::new("only built-in functions take options").at(self.source, span))
            }
        };
        result.and_then(Value::bounded).map_err(|error| {
            let Some(argument) = error.argument.and_then(|index| arguments.get(index)) else {
                return slips::shadowed(error, callee, &function, self.run);
            };
            let span = match (&argument.kind, &error.within) {
                (Kind::Text(_, Some(start)), Some(span)) => start + span.start..start + span.end,
                _ => argument.span.clone(),
            };
            error.at(self.source, &span)
        })
    }

    /// Binds a loop's pattern after the first `outer` locals, in place of its last item. The name is
    /// kept, since threads that copied it for each item would fight over its count.
    pub fn rebind(&mut self, outer: usize, pattern: &Pattern, value: Value) -> Result<()> {
        if let (Pattern::Name(_), Some(local)) = (pattern, self.locals.get_mut(outer)) {
            local.1 = value;
            self.locals.truncate(outer + 1);
            return Ok(());
        }
        self.locals.truncate(outer);
        self.bind(pattern, value)
    }

    /// Adds the variables of a pattern to the locals.
    pub fn bind(&mut self, pattern: &Pattern, value: Value) -> Result<()> {
        let (parts, span) = match pattern {
            Pattern::Name(name) => {
                self.locals.push((name.clone(), value));
                return Ok(());
            }
            Pattern::List(parts, span) => (parts, span),
        };
        let value = value.parts().map_or(value, Value::from);
        if value.list_len() != Some(parts.len()) {
            let found =
                value.list_len().map_or(value.described(), |len| format!("a list of {len}"));
            let message = format!("this takes apart a list of {}, but got {found}", parts.len());
            return Err(Error::new(message).at(self.source, span));
        }
        let items = (0..).map_while(|index| value.list_item(index));
        parts.iter().zip(items).try_for_each(|(part, item)| self.bind(part, item))
    }
}

impl Value {
    /// Calls a function, or applies a map or an operation.
    pub fn call(&self, arguments: &[Self], run: &Run) -> Result<Self> {
        let run = &run.deeper()?;
        let result = match self {
            Self::Function(closure) => return run.with_stack(|| closure.call(arguments, run)),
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
                Self::Algebra(_) => Some("apply(A, \"*\", a, b) applies one of its operations"),
                _ => None,
            };
            Error::new(format!("{} cannot be called", self.described())).with_any_hint(hint)
        })
    }

    /// The number of arguments of a function of the user's.
    pub fn parameter_count(&self) -> Option<usize> {
        if let Self::Function(closure) = self {
            Some(closure.lambda.parameters.len())
        } else {
            None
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
        let arguments = parameters.iter().cloned().zip(arguments.iter().cloned());
        let locals = self.locals.iter().cloned().chain(arguments).collect();
        Frame::new(run, &self.lambda.source, locals, self.algebra.clone())
            .evaluate(&self.lambda.body)
    }
}
