//! Where files are: on the system's disk, or on a drive that the host mounts because it has no disk.
//!
//! This is for Congrua's own hosts, and is no part of the engine's stable interface.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// An ordinary file of so many bytes.
    File(u64),
    /// A folder.
    Folder,
    /// A pipe, a device or the like.
    Other,
}

/// Files that are read and written whole. Every path is absolute, and has no `.` or `..`.
pub trait Drive: Sync {
    /// The folder in which relative paths start.
    fn working_directory(&self) -> PathBuf;

    /// What is at a path, if anything.
    fn entry(&self, path: &Path) -> Option<Entry>;

    /// The names in a folder.
    fn names(&self, folder: &Path) -> Vec<String>;

    /// The bytes of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Makes or replaces a file in a folder that exists.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
}

static DRIVE: OnceLock<&dyn Drive> = OnceLock::new();

/// Puts a drive in the place of the disk. Only the first call has an effect.
pub fn mount(drive: &'static dyn Drive) {
    let _ = DRIVE.set(drive);
}

/// The drive, if one is mounted, and the path on it.
pub(crate) fn mounted(path: &Path) -> Option<(&'static dyn Drive, PathBuf)> {
    let drive = *DRIVE.get()?;
    let mut place = PathBuf::new();
    for part in drive.working_directory().join(path).iter() {
        if part == ".." {
            place.pop();
        } else {
            place.push(part);
        }
    }
    Some((drive, place))
}

/// What a path leads to, through any symbolic links.
pub fn entry(path: &Path) -> io::Result<Entry> {
    if let Some((drive, path)) = mounted(path) {
        return drive.entry(&path).ok_or(io::ErrorKind::NotFound.into());
    }
    Ok(match path.metadata()? {
        metadata if metadata.is_file() => Entry::File(metadata.len()),
        metadata if metadata.is_dir() => Entry::Folder,
        _ => Entry::Other,
    })
}

/// The names in a folder, in no order. One that cannot be read has none.
pub fn names(folder: &Path) -> Box<dyn Iterator<Item = String>> {
    if let Some((drive, folder)) = mounted(folder) {
        return Box::new(drive.names(&folder).into_iter());
    }
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten();
    Box::new(entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()))
}

/// The one absolute path of something that exists.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    mounted(path).map_or_else(|| path.canonicalize(), |(_, path)| Ok(path))
}
