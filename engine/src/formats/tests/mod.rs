//! Tests of the formats through the public functions.

mod accounting;
mod documents;
mod files;
mod lists;
mod mace4;
mod printouts;
mod relations;
mod round_trip;
mod tables;
mod uacalc;

use itertools::Itertools;

use super::choice::FORMATS;
use super::format::{Format, StructureSupply};
use super::*;
use crate::algebra::Element;
use crate::enumeration::Enumeration;
use crate::error::ErrorKind;

fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

fn read_with(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> Result<Algebra> {
    AlgebraFile::from_bytes(name, bytes.as_ref(), options)?.single(&Context::new())
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Algebra> {
    read_with(name, bytes, &Options::default())
}

fn read_all(name: &str, bytes: impl AsRef<[u8]>) -> Result<Vec<Algebra>> {
    AlgebraFile::from_bytes(name, bytes.as_ref(), &Options::default())?.to_vec(&Context::new())
}

fn written(name: &str, algebras: &[Algebra], single: bool) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let supply: StructureSupply =
        &mut |emit| algebras.iter().try_for_each(|a| emit(a.clone().into()));
    write_to(
        &mut bytes,
        name,
        Contents { single, has_relations: false },
        &Options::default(),
        &Context::new(),
        supply,
    )?;
    Ok(bytes)
}

/// The elements and then each table, as in `a b; *: a b b a`.
fn shown(algebra: &Algebra) -> String {
    let spell = |table: &[Element]| table.iter().map(|&x| algebra.label(x)).join(" ");
    let operations =
        algebra.operations().iter().map(|f| format!("; {}: {}", f.name(), spell(f.table())));
    algebra.labels().iter().join(" ") + &operations.collect::<String>()
}

/// What a user sees: the algebra, or the error.
fn outcome(result: Result<Algebra>) -> String {
    result.map_or_else(|error| error.to_string(), |algebra| shown(&algebra))
}

/// The algebras of a file, or the error, and then each note after ` ! `.
fn account(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> String {
    let context = Context::new();
    match AlgebraFile::from_bytes(name, bytes.as_ref(), options)
        .and_then(|file| file.to_vec(&context))
    {
        Ok(algebras) => {
            let algebras = algebras.iter().map(shown).join(" / ");
            [algebras].into_iter().chain(context.take_notes()).join(" ! ")
        }
        Err(error) => error.to_string(),
    }
}

/// Checks the [`account`] of each text. An expectation that ends in `…` is only its start.
#[track_caller]
fn check_accounts(name: &str, cases: &[(&str, &str)]) {
    let faults = cases.iter().filter_map(|(text, expected)| {
        let found = account(name, text, &Options::default());
        let is_right =
            expected.strip_suffix('…').map_or(found == *expected, |start| found.starts_with(start));
        (!is_right).then(|| format!("{text:?}\n  gave {found}\n   not {expected}\n"))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
}

/// Checks how each text, in a file of this name, comes out. An error need only start as expected.
#[track_caller]
fn check(name: &str, cases: &[(&str, &str)]) {
    let faults = cases.iter().filter_map(|(text, expected)| {
        let result = read(name, text);
        let is_error = result.is_err();
        let found = outcome(result);
        let is_right = if is_error { found.starts_with(expected) } else { found == *expected };
        (!is_right).then(|| format!("{text:?}\n  gave {found}\n   not {expected}\n"))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
}
