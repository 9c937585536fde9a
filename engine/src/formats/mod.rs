//! Reading and writing algebras and structures in the formats that people already have.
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
mod file;
mod format;
mod gap;
mod graphs;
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

pub use draft::remove_abandoned_drafts;
pub use file::{AlgebraFile, StructureFile};
use format::{Emit, StructureSupply, Writer};
pub use input::FILE_BYTES;
use input::{Input, Source, file_error};
pub use options::{Layout, Options};
use output::Output;
use report::Report;
use scanner::Scanner;
pub use tables::xlsx::{WORKBOOK_BYTES, WORKBOOK_CELLS};

use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::Structure;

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
    let (structure, notes) = structure_from_text(text, name, first_line, context)?;
    Ok((without_relations(structure, name)?, notes))
}

/// The same for a text that may have relations.
pub fn structure_from_text(
    text: &str,
    name: &str,
    first_line: usize,
    context: &Context,
) -> Result<(Structure, Vec<String>)> {
    pasted::read(text, name, first_line, context)
}

fn without_relations(structure: Structure, name: &str) -> Result<Algebra> {
    structure.try_into_algebra().map_err(|structure| {
        let relation = input::excerpt(structure.relations()[0].name());
        Error::invalid(format!(
            "{name}: {relation} is a relation, and an algebra has only operations"
        ))
        .with_hint("skip_relations: true leaves it out")
    })
}

/// Saves an algebra in the format of the path's extension. On any error, the path is left as it was.
pub fn save(
    algebra: &Algebra,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    save_structure(&algebra.clone().into(), path, options, context)
}

/// The same for a structure. A format that has no place for its relations is refused.
pub fn save_structure(
    structure: &Structure,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    let contents = Contents { single: true, has_relations: !structure.relations().is_empty() };
    write_file(path.as_ref(), contents, options, context, &mut |emit| emit(structure.clone()))
}

/// Saves, as [`save`] does, all the algebras that `supply` hands to its argument. Only a workbook
/// holds them in memory meanwhile.
pub fn save_all(
    mut supply: impl FnMut(&mut dyn FnMut(Algebra) -> Result<()>) -> Result<()>,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    let supply = &mut |emit: Emit| supply(&mut |algebra| emit(algebra.into()));
    write_file(
        path.as_ref(),
        Contents { single: false, has_relations: false },
        options,
        context,
        supply,
    )
}

/// The same for structures.
pub fn save_structures(
    mut supply: impl FnMut(&mut dyn FnMut(Structure) -> Result<()>) -> Result<()>,
    path: impl AsRef<Path>,
    options: &Options,
    context: &Context,
) -> Result<()> {
    write_file(
        path.as_ref(),
        Contents { single: false, has_relations: true },
        options,
        context,
        &mut supply,
    )
}

/// What [`save`] would write, for a format given by its name or extension.
pub fn to_bytes(algebra: &Algebra, format: &str, context: &Context) -> Result<Vec<u8>> {
    structure_to_bytes(&algebra.clone().into(), format, context)
}

/// The same for a structure.
pub fn structure_to_bytes(
    structure: &Structure,
    format: &str,
    context: &Context,
) -> Result<Vec<u8>> {
    let options = Options { format: Some(format.to_owned()), ..Options::default() };
    let (mut bytes, name) = (Vec::new(), format!("the format {format}"));
    let contents = Contents { single: true, has_relations: !structure.relations().is_empty() };
    write_to(&mut bytes, &name, contents, &options, context, &mut |emit| emit(structure.clone()))?;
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

/// What a writer is told before it is given anything.
#[derive(Clone, Copy)]
struct Contents {
    single: bool,
    has_relations: bool,
}

fn write_file(
    path: &Path,
    contents: Contents,
    options: &Options,
    context: &Context,
    supply: StructureSupply,
) -> Result<()> {
    let name = path.display().to_string();
    output::replace(path, |file| write_to(file, &name, contents, options, context, supply))
}

fn write_to(
    sink: &mut dyn Write,
    name: &str,
    contents: Contents,
    options: &Options,
    context: &Context,
    supply: StructureSupply,
) -> Result<()> {
    let unknown =
        || choice::unknown_format(format!("the extension of {name} names no format for algebras"));
    let format = match &options.format {
        Some(word) => choice::named(word)?,
        None => choice::of_extension(name).ok_or_else(unknown)?,
    };
    let mut out = Output::new(name, sink, contents.single, options, context);
    out.has_relations = contents.has_relations;
    let lacking = |structure: Structure| {
        let relation = input::excerpt(structure.relations()[0].name());
        Error::invalid(format!("{name} cannot hold the relation {relation}"))
            .with_hint("a .json or .out file holds any structure, and algebra(A) has no relations")
    };
    match format.write {
        Writer::Structures(write) => write(&mut out, supply)?,
        Writer::Algebras(write) => write(&mut out, &mut |emit| {
            supply(&mut |structure| emit(structure.try_into_algebra().map_err(lacking)?))
        })?,
        Writer::None => {
            return Err(Error::invalid(format!(
                "the format {} can be read, and not saved",
                format.name
            ))
            .with_hint("a .json or .ua file holds any algebra"));
        }
    }
    out.flush()
}
