//! What a file format must provide.

use super::input::Source;
use super::output::Output;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::relation::Structure;

/// Takes each structure that is read in turn. Its error ends the work, and is passed on unchanged.
pub(super) type Emit<'a> = &'a mut dyn FnMut(Structure) -> Result<()>;

/// Hands each algebra that is to be saved to its argument. It is called once.
pub(super) type Supply<'a> = &'a mut dyn FnMut(&mut dyn FnMut(Algebra) -> Result<()>) -> Result<()>;

/// The same for a format that holds relations.
pub(super) type StructureSupply<'a> = &'a mut dyn FnMut(Emit) -> Result<()>;

/// Writes so that reading gives equal algebras or structures, or refuses.
#[derive(Debug)]
pub(super) enum Writer {
    /// The format is only read.
    None,
    Algebras(fn(&mut Output, Supply) -> Result<()>),
    Structures(fn(&mut Output, StructureSupply) -> Result<()>),
}

#[derive(Debug)]
pub(super) struct Format {
    /// Its name for the option `format`.
    pub name: &'static str,
    /// In lower case, without the dot.
    pub extensions: &'static [&'static str],
    /// Whether a text that starts so is in this format. It is asked where the extension is of no
    /// help, as `.txt` and `.out` are, and is not shown what stands between quotes.
    pub recognises: fn(&str) -> bool,
    /// The same on weaker signs. It is asked once another format has found no algebra.
    pub may_hold: fn(&str) -> bool,
    /// Reads the algebras in order, holding one at a time.
    pub read: fn(Source, Emit) -> Result<()>,
    pub write: Writer,
}
