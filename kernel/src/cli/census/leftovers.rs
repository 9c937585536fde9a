//! Removes the temporary files that killed runs of a census left beside its checkpoint and output.
//!
//! The engine knows its own drafts by their names and locks. The first release called them `.congrua-`
//! and six random letters, and took no lock, so those are told by what they hold.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use congrua_engine::formats;

use super::record::Record;

/// How every JSON file of a census starts.
const ANY_CENSUS: &[u8] = br#"{"format":"congrua-census-"#;

/// No run that is alive, on any machine, leaves its temporary file untouched for so long.
const OLD: Duration = Duration::from_secs(3600);

/// Tidies up beside `path`. `record` is that of the shard which this run does, if it does one.
pub fn remove(path: &Path, record: Option<&Record>) {
    formats::remove_abandoned_drafts(path);
    let Ok(path) = fs::canonicalize(path).or_else(|_| std::path::absolute(path)) else { return };
    let entries = path.parent().and_then(|folder| fs::read_dir(folder).ok());
    for entry in entries.into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_unlocked_draft)
            && entry.file_name() != path.file_name().unwrap_or_default()
            && is_abandoned(&entry.path(), record) == Some(true)
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// A capital after the first letter tells random letters from a word, as in `.congrua-backup`.
fn is_unlocked_draft(name: &str) -> bool {
    name.strip_prefix(".congrua-").is_some_and(|random| {
        random.len() == 6
            && random.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && random.bytes().skip(1).any(|byte| byte.is_ascii_uppercase())
            && random.bytes().any(|byte| !byte.is_ascii_uppercase())
    })
}

/// Whether no process has it open, and it is a record of this very shard, or else is old and holds
/// the start of a census's file.
fn is_abandoned(path: &Path, record: Option<&Record>) -> Option<bool> {
    let metadata = fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file)?;
    let mut start = Vec::new();
    File::open(path).ok()?.take(ANY_CENSUS.len() as u64).read_to_end(&mut start).ok()?;
    let is_old = metadata.modified().ok()?.elapsed().is_ok_and(|age| age > OLD);
    let is_own = |own: &Record| {
        Record::read(path).is_ok_and(|it| it.shard == own.shard && it.conflict(own).is_none())
    };
    Some(ANY_CENSUS.starts_with(&start) && (is_old || record.is_some_and(is_own)) && !is_open(path))
}

/// Whether a process on this machine has the file open, as far as `/proc` tells.
fn is_open(path: &Path) -> bool {
    let list =
        |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
    list("/proc".into())
        .flat_map(|process| list(process.join("fd")))
        .any(|link| fs::read_link(link).is_ok_and(|open| open.file_name() == path.file_name()))
}
