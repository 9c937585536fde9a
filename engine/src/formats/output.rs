//! Writing a file so that it appears whole or not at all.

use std::fmt;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::draft;
use super::input::{CHUNK, check_regular, file_error};
use super::options::Options;
use crate::algebra::Element;
use crate::context::Context;
use crate::disk::{self, Entry};
use crate::error::{Error, Result};

/// What a format's writer is given. `write!` works on it.
pub(super) struct Output<'a> {
    pub options: &'a Options,
    pub context: &'a Context,
    /// Whether one algebra is saved, rather than a list of any length.
    pub single: bool,
    /// Whether what is saved may have relations.
    pub has_relations: bool,
    name: &'a str,
    buffer: Vec<u8>,
    sink: &'a mut dyn Write,
}

impl<'a> Output<'a> {
    pub fn new(
        name: &'a str,
        sink: &'a mut dyn Write,
        single: bool,
        options: &'a Options,
        context: &'a Context,
    ) -> Self {
        Self { options, context, single, has_relations: false, name, buffer: Vec::new(), sink }
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() < CHUNK { Ok(()) } else { self.flush() }
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.bytes(text.as_bytes())
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> Result<()> {
        self.text(&arguments.to_string())
    }

    /// Writes elements with commas between them, numbered from `base`.
    pub fn numbers(&mut self, elements: &[Element], base: usize) -> Result<()> {
        for (index, &element) in elements.iter().enumerate() {
            self.buffer.extend((index > 0).then_some(b','));
            let (start, mut number) = (self.buffer.len(), usize::from(element) + base);
            while number > 0 || self.buffer.len() == start {
                self.buffer.push(b'0' + (number % 10) as u8);
                number /= 10;
            }
            self.buffer[start..].reverse();
        }
        self.text("")
    }

    pub fn flush(&mut self) -> Result<()> {
        self.context.check()?;
        self.sink
            .write_all(&self.buffer)
            .map_err(|cause| file_error("write", self.name, &cause))?;
        self.buffer.clear();
        Ok(())
    }

    /// The error for something that the format has no place for.
    pub fn cannot_hold(&self, what: impl fmt::Display) -> Error {
        Error::invalid(format!("{} cannot hold {what}", self.name))
            .with_hint("a .json file holds any algebra or structure")
    }
}

/// Lets `write` fill a new file beside `path`, which then takes its place and its permissions.
pub(super) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let name = path.display().to_string();
    let failure = |cause: io::Error| file_error("write", &name, &cause);
    disk::entry(path).map_or(Ok(()), check_regular).map_err(failure)?;
    if let Some((drive, path)) = disk::mounted(path) {
        if path.parent().and_then(|folder| drive.entry(folder)) != Some(Entry::Folder) {
            return Err(failure(io::ErrorKind::NotFound.into()));
        }
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        return drive.write(&path, &bytes).map_err(failure);
    }
    let target = draft::target_of(path);
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(failure(io::Error::other("it is read-only")));
    }
    let mut new = draft::create(&target).map_err(failure)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions()).map_err(failure)?;
    }
    write(new.as_file_mut())?;
    new.as_file().sync_data().map_err(failure)?;
    new.persist(&target).map(drop).map_err(|refusal| failure(refusal.error))
}
