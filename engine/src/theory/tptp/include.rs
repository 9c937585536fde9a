//! Replaces each `include` by the statements of its file.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::parse::{self, Include, Input};
use super::tree::{Origin, Statement};
use crate::context::Context;
use crate::disk::{self, Entry};
use crate::error::{Error, ErrorKind, Result};

/// The most files that are open at once.
const MAX_OPEN: usize = 32;

/// The most times that a file is included. Files that include the next one twice double the work.
const MAX_INCLUDES: usize = 4096;

pub(super) struct Files<'a> {
    /// The files that are being read, the innermost last.
    open: Vec<PathBuf>,
    /// The root of TPTP's library.
    library: Option<PathBuf>,
    read: &'a dyn Fn(&Path) -> Result<String>,
    includes: usize,
}

impl<'a> Files<'a> {
    pub fn new(
        path: &Path,
        library: Option<PathBuf>,
        read: &'a dyn Fn(&Path) -> Result<String>,
    ) -> Self {
        let path = disk::canonical(path).unwrap_or_else(|_| path.to_owned());
        Self { open: vec![path], library, read, includes: 0 }
    }

    /// Finds a file, counts it among the open ones, and gives its text.
    fn enter(&mut self, name: &str) -> Result<String> {
        let folders = self.open.last().into_iter().flat_map(|file| file.ancestors().skip(1));
        let mut places = folders.chain(self.library.as_deref()).map(|folder| folder.join(name));
        let path = places.find(|path| matches!(disk::entry(path), Ok(Entry::File(_))));
        let path = path.and_then(|path| disk::canonical(&path).ok());
        let path = path.ok_or_else(|| {
            Error::new(ErrorKind::File, format!("there is no file {name} to include")).with_hint(
                "it is looked for in this file's folder, in the folders above that, and in $TPTP",
            )
        })?;
        if self.open.contains(&path) {
            return Err(Error::invalid(format!("{name} is included within itself")));
        }
        if self.open.len() > MAX_OPEN || self.includes == MAX_INCLUDES {
            let message = format!(
                "there are too many includes; the limit is {MAX_INCLUDES}, nested {MAX_OPEN} deep"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let text = (self.read)(&path)?;
        self.open.push(path);
        self.includes += 1;
        Ok(text)
    }
}

/// The statements of a text, and of the files that it includes if it is a file itself.
pub(super) fn statements(
    text: &str,
    mut files: Option<Files>,
    context: &Context,
) -> Result<Vec<Statement>> {
    gather(text, None, &mut files, context)
}

fn gather(
    text: &str,
    origin: Option<&Rc<Origin>>,
    files: &mut Option<Files>,
    context: &Context,
) -> Result<Vec<Statement>> {
    let place = |error| origin.iter().fold(error, |error, origin| origin.place(error));
    let mut statements = Vec::new();
    for input in parse::inputs(text, context).map_err(place)? {
        let Include { file, selection, span } = match input {
            Input::Include(include) => include,
            Input::Statement(statement) => {
                statements.push(Statement { origin: origin.cloned(), ..statement });
                continue;
            }
        };
        let blame = |error: Error| place(error.at(span.clone()));
        let no_file = || Err(Error::invalid("only a text that is loaded from a file can include"));
        let text =
            files.as_mut().map_or_else(no_file, |files| files.enter(&file)).map_err(blame)?;
        let outermost = origin.map_or(&span, |origin| &origin.span).clone();
        let inner = Rc::new(Origin { name: file, text, span: outermost });
        let mut included = gather(&inner.text, Some(&inner), files, context)?;
        files.iter_mut().for_each(|files| _ = files.open.pop());
        if let Some(names) = selection {
            select(&mut included, &names, &inner.name).map_err(blame)?;
        }
        statements.append(&mut included);
    }
    Ok(statements)
}

fn select(statements: &mut Vec<Statement>, names: &[String], file: &str) -> Result<()> {
    let wanted: FxHashSet<_> = names.iter().collect();
    statements.retain(|statement| wanted.contains(&statement.name));
    let found: FxHashSet<_> = statements.iter().map(|statement| &statement.name).collect();
    let missing = names.iter().find(|name| !found.contains(name));
    missing.map_or(Ok(()), |name| Err(Error::invalid(format!("{file} has no formula {name}"))))
}
