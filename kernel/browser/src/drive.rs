//! The files that JupyterLite shows.

use std::io;
use std::path::{Path, PathBuf};

use congrua_engine::disk::{Drive, Entry};

use crate::worker;

/// The most bytes of a file. It is held whole, and the browser stores it as text.
const FILE_BYTES: u64 = 100_000_000;

pub struct Contents;

fn check_size(bytes: u64) -> io::Result<()> {
    if bytes <= FILE_BYTES {
        return Ok(());
    }
    let limit = FILE_BYTES / 1_000_000;
    Err(io::Error::other(format!("it is past the limit of {limit} MB for a file in the browser")))
}

impl Drive for Contents {
    fn working_directory(&self) -> PathBuf {
        worker::working_directory().into()
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        let size = worker::size(&path.to_string_lossy())?;
        Some(if size < 0.0 { Entry::Folder } else { Entry::File(size as u64) })
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        worker::names(&folder.to_string_lossy())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if let Some(Entry::File(bytes)) = self.entry(path) {
            check_size(bytes)?;
        }
        let bytes = worker::read(&path.to_string_lossy());
        bytes.ok_or_else(|| io::Error::other("the browser could not fetch it"))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        check_size(bytes.len() as u64).map(|()| worker::write(&path.to_string_lossy(), bytes))
    }
}
