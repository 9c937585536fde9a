//! Reading and writing algebras in the formats that people already have.
//!
//! Files are read as streams, in time proportional to their length and in the memory of one
//! algebra. What is saved reads back as an equal algebra, labels and names included. Data that a
//! reader leaves out gets a note on the [`Context`], as does a choice between two readings.
//!
//! A format is one file that defines a `FORMAT`, and one entry of `FORMATS` in `choice.rs`.
//!
//! ```
//! use congrua_engine::Context;
//! use congrua_engine::formats::{self, Options};
//!
//! let (folder, options, context) = (tempfile::tempdir()?, Options::default(), Context::new());
//! std::fs::write(folder.path().join("parity.csv"), "+;even;odd\neven;even;odd\nodd;odd;even")?;
//! let parity = formats::load(folder.path().join("parity.csv"), &options, &context)?;
//! assert_eq!(parity.signature(), "(+/2)");
//!
//! formats::save(&parity, folder.path().join("parity.ua"), &options, &context)?;
//! assert_eq!(formats::load(folder.path().join("parity.ua"), &options, &context)?, parity);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choice;
mod decoder;
mod draft;
mod format;
mod gap;
mod input;
mod json;
mod mace4;
mod names;
mod nested;
mod options;
mod output;
mod pasted;
mod report;
mod scanner;
mod tables;
#[cfg(test)]
mod tests;
mod uacalc;
mod xml;

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

pub use draft::remove_abandoned_drafts;
use format::{Emit, Supply};
pub use input::FILE_BYTES;
use input::{Input, Source, file_error};
pub use options::{Layout, Options};
use output::Output;
use report::Report;
use scanner::Scanner;
pub use tables::xlsx::{WORKBOOK_BYTES, WORKBOOK_CELLS};

use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, ErrorKind, Result};

/// The one algebra of a file. It is an error if there are several.
pub fn load(path: impl AsRef<Path>, options: &Options, context: &Context) -> Result<Algebra> {
    load_all(path, options)?.single(context)
}

/// The algebras of a file, which is opened now and read when they are asked for.
pub fn load_all(path: impl AsRef<Path>, options: &Options) -> Result<AlgebraFile> {
    AlgebraFile::new(Input::open(path.as_ref())?, options)
}

/// The one algebra of a text that stands in a program, in any format that a `.txt` file may have.
///
/// The notes on it are returned, and not left on the context. They give their place as `name:line`,
/// with the text starting at `first_line`. An error has the span of its line instead.
pub fn from_text(
    text: &str,
    name: &str,
    first_line: usize,
    context: &Context,
) -> Result<(Algebra, Vec<String>)> {
    pasted::read(text, name, first_line, context)
}

/// Saves an algebra in the format of the path's extension. On any error, the path is left as it was.
pub fn save(
    algebra: &Algebra,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    write_file(path.as_ref(), true, options, context, &mut |emit| emit(algebra.clone()))
}

/// Saves, as [`save`] does, all the algebras that `supply` hands to its argument. Only a workbook
/// holds them in memory meanwhile.
pub fn save_all(
    mut supply: impl FnMut(&mut dyn FnMut(Algebra) -> Result<()>) -> Result<()>,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    write_file(path.as_ref(), false, options, context, &mut supply)
}

/// What [`save`] would write, for a format given by its name or extension.
pub fn to_bytes(algebra: &Algebra, format: &str, context: &Context) -> Result<Vec<u8>> {
    let options = Options { format: Some(format.to_owned()), ..Options::default() };
    let (mut bytes, name) = (Vec::new(), format!("the format {format}"));
    write_to(&mut bytes, &name, true, &options, context, &mut |emit| emit(algebra.clone()))?;
    Ok(bytes)
}

/// The names that [`Options::format`] takes.
pub fn format_names() -> impl Iterator<Item = &'static str> {
    choice::FORMATS.iter().map(|format| format.name)
}

/// The text of a file in any common encoding, with `\n` as its line end.
pub fn read_text(path: impl AsRef<Path>, options: &Options, context: &Context) -> Result<String> {
    let input = Input::open(path.as_ref())?;
    context.reserve::<u8>(input.len as usize, "the text of the file")?;
    let report = Report::default();
    Scanner::new(Source::new(&input, options, context, &report), None).take_while(|_| true)
}

/// Saves any bytes so that the file appears whole or not at all.
pub fn write_bytes(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    let failure = |cause| file_error("write", &path.as_ref().display().to_string(), &cause);
    output::replace(path.as_ref(), |file| file.write_all(bytes).map_err(failure))
}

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

    fn new(input: Input, options: &Options) -> Result<Self> {
        if let Some(base @ 2..) = options.base {
            return Err(Error::invalid(format!("base is {base}, and must be 0 or 1")));
        }
        options.format.as_deref().map(choice::named).transpose()?;
        Ok(Self { input: Arc::new(input), options: options.clone() })
    }

    /// The one algebra of the file. It is an error if there are several.
    pub fn single(&self, context: &Context) -> Result<Algebra> {
        let name = &self.input.name;
        let mut found = None;
        self.read(true, context, &mut |algebra| match found.replace(algebra) {
            None => Ok(()),
            Some(_) => Err(Error::invalid(format!("{name} holds more than one algebra"))
                .with_hint("load_all reads them all")),
        })?;
        found.ok_or_else(|| Error::invalid(format!("{name} holds no algebra")))
    }

    fn read(&self, single: bool, context: &Context, emit: Emit) -> Result<()> {
        let report = Report::default();
        let source = Source::new(&self.input, &self.options, context, &report);
        let reading = choice::read(Source { single, ..source }, emit);
        // The algebras before a fault, or before a break, have been used.
        if reading.outcome.is_ok() || (reading.has_algebras && !single) {
            reading.report.into_notes(true).into_iter().for_each(|note| context.note(note));
        }
        reading.outcome
    }
}

impl Enumeration for AlgebraFile {
    type Item = Algebra;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Algebra) -> Flow) -> Result<Flow> {
        let task = context.task("reading algebras", None);
        let mut flow = Flow::Continue(());
        // A reader stops only for an error, so a break travels as one.
        let outcome = self.read(false, context, &mut |algebra| {
            task.advance(1);
            flow = visit(algebra);
            if flow.is_break() {
                Err(Error::new(ErrorKind::Interrupted, ""))
            } else {
                context.check()
            }
        });
        if flow.is_break() { Ok(flow) } else { outcome.map(|()| flow) }
    }
}

fn write_file(
    path: &Path,
    single: bool,
    options: &Options,
    context: &Context,
    supply: Supply,
) -> Result<()> {
    let name = path.display().to_string();
    output::replace(path, |file| write_to(file, &name, single, options, context, supply))
}

fn write_to(
    sink: &mut dyn Write,
    name: &str,
    single: bool,
    options: &Options,
    context: &Context,
    supply: Supply,
) -> Result<()> {
    let unknown =
        || choice::unknown_format(format!("the extension of {name} names no format for algebras"));
    let format = match &options.format {
        Some(word) => choice::named(word)?,
        None => choice::of_extension(name).ok_or_else(unknown)?,
    };
    let write = format.write.ok_or_else(|| {
        Error::invalid(format!("the format {} can be read, and not saved", format.name))
            .with_hint("a .json or .ua file holds any algebra")
    })?;
    let mut out = Output::new(name, sink, single, options, context);
    write(&mut out, supply)?;
    out.flush()
}
