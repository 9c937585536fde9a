//! The bytes of a file, which can be read again and again and are the same each time.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use super::options::Options;
use super::report::Report;
use crate::context::Context;
use crate::disk::{self, Entry};
use crate::error::{Error, ErrorKind, Result};

/// The most bytes of a file that is read.
pub const FILE_BYTES: u64 = 16_000_000_000;

/// The bytes that are read at a time. A file of no more is kept in memory, and holds no handle.
pub(super) const CHUNK: usize = 1 << 16;

#[derive(Debug)]
pub(super) struct Input {
    /// What errors call the file.
    pub name: String,
    pub len: u64,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Bytes(Vec<u8>),
    /// The handle outlives a save to the same path, which puts another file in its place.
    Open {
        file: Mutex<File>,
        modified: Option<SystemTime>,
    },
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let failure = |cause: io::Error| file_error("read", &name, &cause);
        // Opening a pipe could block for ever, and a device need not end.
        disk::entry(path).and_then(check_regular).map_err(failure)?;
        if let Some((drive, path)) = disk::mounted(path) {
            let bytes = drive.read(&path).map_err(failure)?;
            return Ok(Self::from_bytes(name, bytes));
        }
        let mut file = File::open(path).map_err(failure)?;
        let metadata = file.metadata().map_err(failure)?;
        let len = metadata.len();
        if len > FILE_BYTES {
            let message = format!("{name} has {len} bytes, and the limit is {FILE_BYTES}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if len <= CHUNK as u64 {
            let mut bytes = Vec::with_capacity(len as usize);
            (&mut file).take(len).read_to_end(&mut bytes).map_err(failure)?;
            return Ok(Self::from_bytes(name, bytes));
        }
        let content = Content::Open { file: Mutex::new(file), modified: metadata.modified().ok() };
        Ok(Self { name, len, content })
    }

    pub fn from_bytes(name: String, bytes: Vec<u8>) -> Self {
        Self { name, len: bytes.len() as u64, content: Content::Bytes(bytes) }
    }

    /// Replaces `bytes` with the `most` bytes from `offset`, or all that are left.
    pub fn read(&self, offset: u64, most: usize, bytes: &mut Vec<u8>) -> Result<()> {
        let count = (self.len - offset).min(most as u64) as usize;
        bytes.resize(count, 0);
        match &self.content {
            Content::Bytes(all) => bytes.copy_from_slice(&all[offset as usize..][..count]),
            Content::Open { file, modified } => {
                let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                let mut read = || {
                    if offset == 0 && file.metadata()?.modified().ok() != *modified {
                        return Err(io::Error::other("it has changed since it was loaded"));
                    }
                    file.seek(SeekFrom::Start(offset))?;
                    file.read_exact(bytes)
                };
                read().map_err(|cause| file_error("read", &self.name, &cause))?;
            }
        }
        Ok(())
    }
}

/// What a format's reader is given.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub input: &'a Input,
    /// What errors put before the number of the line.
    pub name: &'a str,
    pub options: &'a Options,
    pub context: &'a Context,
    /// Whether the caller said that the file holds one algebra.
    pub single: bool,
    /// Whether only the text showed the format, and no extension or option.
    pub is_guessed: bool,
    /// Whether the text stands in a program, where no option can be given.
    pub is_pasted: bool,
    /// The number of the first line.
    pub first_line: usize,
    pub report: &'a Report,
}

impl<'a> Source<'a> {
    /// A file that may hold many algebras.
    pub fn new(
        input: &'a Input,
        options: &'a Options,
        context: &'a Context,
        report: &'a Report,
    ) -> Self {
        let (name, first_line) = (&*input.name, 1);
        let (single, is_guessed, is_pasted) = (false, false, false);
        Self { input, name, options, context, single, is_guessed, is_pasted, first_line, report }
    }

    /// Tells the user which reading was taken. Of notes with the same advice, the first is kept.
    pub fn note(&self, line: usize, advice: &'static str, message: impl FnOnce() -> String) {
        self.report.doubt(advice, || format!("{}:{line}: {}", self.name, message()));
    }

    /// Tells the user that this text is no part of any algebra.
    pub fn leave_out(&self, line: usize, text: &str) {
        self.report.omit(self.name, line, || format!("`{}`", excerpt(text.trim())));
    }

    /// A fault of the file, as `file:line: message`.
    pub fn error(&self, line: usize, message: impl Into<String>) -> Error {
        self.locate(line, Error::invalid(message))
    }

    /// Puts `file:line` before an error that does not know where it arose.
    pub fn locate(&self, line: usize, error: Error) -> Error {
        if error.kind() == ErrorKind::Interrupted {
            return error;
        }
        let located =
            Error::new(error.kind(), format!("{}:{line}: {}", self.name, error.message()));
        error.hint().into_iter().fold(located, Error::with_hint)
    }
}

pub(super) fn check_regular(entry: Entry) -> io::Result<()> {
    match entry {
        Entry::File(_) => Ok(()),
        Entry::Folder => Err(io::Error::other("it is a folder")),
        Entry::Other => Err(io::Error::other("it is not an ordinary file")),
    }
}

/// The error for a failure to `verb` the file.
pub(super) fn file_error(verb: &str, name: &str, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        io::ErrorKind::NotFound if verb == "read" => "there is no such file".to_owned(),
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        io::ErrorKind::Other => cause.to_string(),
        kind => kind.to_string(),
    };
    Error::new(ErrorKind::File, format!("cannot {verb} {name}: {cause}"))
}

/// A piece of a file, short and plain enough to quote in an error.
pub(super) fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}

/// A count with its noun, as in `1 entry` and `3 entries`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) => format!("{count} {noun}s"),
    }
}
