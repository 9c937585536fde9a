//! A file that is open, as the sequence of what it holds.

use std::sync::Arc;

use super::format::Emit;
use super::input::{Input, Source};
use super::report::Report;
use super::{Options, choice, without_relations};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, ErrorKind, Result};
use crate::relation::Structure;

/// The algebras of a file, in order. They stay the same when the file is saved anew.
#[derive(Clone, Debug)]
pub struct AlgebraFile {
    input: Arc<Input>,
    options: Options,
}

impl AlgebraFile {
    /// A file that is already in memory. `name` gives the extension, and stands in errors.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &Options) -> Result<Self> {
        Self::new(Input::from_bytes(name.to_owned(), bytes.into()), options)
    }

    pub(super) fn new(input: Input, options: &Options) -> Result<Self> {
        if let Some(base @ 2..) = options.base {
            return Err(Error::invalid(format!("base is {base}, and must be 0 or 1")));
        }
        options.format.as_deref().map(choice::named).transpose()?;
        Ok(Self { input: Arc::new(input), options: options.clone() })
    }

    /// The one algebra of the file. It is an error if there are several.
    pub fn single(&self, context: &Context) -> Result<Algebra> {
        without_relations(self.structures().single(context)?, &self.input.name)
    }

    /// The same file with its relations, which as algebras are an error unless they are skipped.
    pub fn structures(&self) -> StructureFile {
        StructureFile(self.clone())
    }

    fn read(&self, single: bool, context: &Context, emit: Emit) -> Result<()> {
        let report = Report::default();
        let source = Source::new(&self.input, &self.options, context, &report);
        let reading = choice::read(Source { single, ..source }, &mut |structure| {
            emit(if self.options.skip_relations {
                structure.algebra().clone().into()
            } else {
                structure
            })
        });
        // The algebras before a fault, or before a break, have been used.
        if reading.outcome.is_ok() || (reading.has_algebras && !single) {
            reading.report.into_notes(true).into_iter().for_each(|note| context.note(note));
        }
        reading.outcome
    }

    fn visit(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Structure) -> Result<Flow>,
    ) -> Result<Flow> {
        let task = context.task("reading algebras", None);
        let mut flow = Flow::Continue(());
        // A reader stops only for an error, so a break travels as one.
        let outcome = self.read(false, context, &mut |structure| {
            task.advance(1);
            flow = visit(structure)?;
            if flow.is_break() {
                Err(Error::new(ErrorKind::Interrupted, ""))
            } else {
                context.check()
            }
        });
        if flow.is_break() { Ok(flow) } else { outcome.map(|()| flow) }
    }
}

impl Enumeration for AlgebraFile {
    type Item = Algebra;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Algebra) -> Flow) -> Result<Flow> {
        self.visit(context, &mut |structure| {
            without_relations(structure, &self.input.name).map(&mut *visit)
        })
    }
}

/// The structures of a file, in order. Those without relations are algebras.
#[derive(Clone, Debug)]
pub struct StructureFile(AlgebraFile);

impl StructureFile {
    /// The one structure of the file. It is an error if there are several.
    pub fn single(&self, context: &Context) -> Result<Structure> {
        let (name, mut found) = (&self.0.input.name, None::<Structure>);
        self.0.read(true, context, &mut |structure| match found.replace(structure) {
            None => Ok(()),
            Some(first) => {
                let noun = if first.relations().is_empty() { "algebra" } else { "structure" };
                Err(Error::invalid(format!("{name} holds more than one {noun}"))
                    .with_hint("load_all reads them all"))
            }
        })?;
        found.ok_or_else(|| Error::invalid(format!("{name} holds no algebra")))
    }
}

impl Enumeration for StructureFile {
    type Item = Structure;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Structure) -> Flow,
    ) -> Result<Flow> {
        self.0.visit(context, &mut |structure| Ok(visit(structure)))
    }
}
