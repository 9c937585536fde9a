//! `load` and `load_all`.

use std::io::ErrorKind::NotFound;
use std::path::Path;

use congrua_engine::disk::{self, Entry};
use congrua_engine::formats;
use congrua_engine::theory::Theory;

use super::File;
use crate::interpreter::{Call, Error, Result, Sequence, Value, suggest};

pub fn one(call: &Call) -> Result<Value> {
    let file = existing(call)?;
    if file.holds_a_theory() {
        return theory(&file, call);
    }
    Ok(formats::load_all(&file.path, &file.options)?.structures().single(call.context)?.into())
}

pub fn all(call: &Call) -> Result<Value> {
    let file = existing(call)?;
    if file.holds_a_theory() {
        let error = Error::new("this file holds a theory, and no algebras").at_argument(0);
        return Err(error.with_hint("load reads it, and models(T, n) finds its models"));
    }
    let algebras = formats::load_all(&file.path, &file.options)?;
    if matches!(disk::entry(&file.path), Ok(Entry::File(0))) {
        call.context.note(format!("{} is empty", file.path.display()));
    }
    Ok(Sequence::new(algebras.structures(), Value::from).into())
}

fn existing(call: &Call) -> Result<File> {
    let file = File::new(call, 0)?;
    let name = file.path.display();
    let error = if disk::entry(&file.path).is_err_and(|cause| cause.kind() == NotFound) {
        Error::new(format!("there is no file {name}")).with_any_hint(whereabouts(&file.path))
    } else if file.format == "cg" {
        Error::new(format!("{name} is a script")).with_hint("include runs it")
    } else if matches!(&*file.format, "xls" | "ods" | "numbers") {
        Error::new(format!("a .{} spreadsheet cannot be read", file.format))
            .with_hint("save it as .xlsx or .csv")
    } else {
        return Ok(file);
    };
    Err(error.at_argument(0))
}

/// A file of nearly that name, or else where relative paths start.
fn whereabouts(path: &Path) -> Option<String> {
    let here = disk::canonical(Path::new(".")).ok()?;
    let names = disk::names(path.parent()?).take(10_000);
    match suggest::nearest(path.file_name()?.to_str()?, names) {
        Some(near) => Some(format!("did you mean {:?}?", path.with_file_name(near))),
        None => (!path.has_root()).then(|| format!("the working directory is {}", here.display())),
    }
}

fn theory(file: &File, call: &Call) -> Result<Value> {
    let text = formats::read_text(&file.path, &file.options, call.context)?;
    let included = |path: &Path| formats::read_text(path, &file.options, call.context);
    let theory = match file.is_tptp() {
        true => Theory::from_tptp_file(&text, &file.path, included, call.context),
        false => Theory::from_mace4(&text, call.context),
    };
    let theory = theory.map_err(|fault| {
        let Some(span) = fault.span() else { return fault.into() };
        let line = 1 + text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        let message = format!("{}:{line}: {}", file.path.display(), fault.message());
        Error::from(congrua_engine::Error::new(fault.kind(), message)).with_any_hint(fault.hint())
    })?;
    theory.notes().iter().for_each(|note| call.context.note(note.clone()));
    Ok(Value::object(theory))
}
