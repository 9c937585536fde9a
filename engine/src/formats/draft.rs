//! The temporary file that a save fills before it takes its target's name, and the removal of those
//! that killed processes left.
//!
//! A draft is called `.congrua-DIGEST-RANDOM.draft`, where the digest is of its target's name. Its
//! writer holds a lock on it, which the system drops when the writer dies. Some network file systems
//! do not show one machine's locks to another, so the draft of another target must also be old.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

const PREFIX: &str = ".congrua-";
const SUFFIX: &str = ".draft";
const RANDOM_LETTERS: usize = 6;

/// No writer that is alive leaves its draft untouched for so long.
const OLD: Duration = Duration::from_secs(3600);

/// The file that a save to `path` replaces: a symbolic link stays one, and its target is replaced.
pub(super) fn target_of(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn folder_of(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The FNV-1a hash of the file's name, which is the same on every machine.
fn digest(target: &Path) -> String {
    let name = target.file_name().unwrap_or_default().as_encoded_bytes();
    let step = |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", name.iter().fold(0x811c_9dc5, step))
}

/// The digest in the name of a draft, if the name is one's.
fn digest_in(name: &str) -> Option<&str> {
    let (digest, random) = name.strip_prefix(PREFIX)?.strip_suffix(SUFFIX)?.split_once('-')?;
    let is_digest = digest.len() == 8 && digest.bytes().all(|byte| byte.is_ascii_hexdigit());
    (is_digest && random.len() == RANDOM_LETTERS).then_some(digest)
}

/// A new draft beside `target`, which is locked for as long as it is open.
pub(super) fn create(target: &Path) -> io::Result<NamedTempFile> {
    let prefix = format!("{PREFIX}{}-", digest(target));
    let mut builder = tempfile::Builder::new();
    builder.prefix(&prefix).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX);
    builder.make_in(folder_of(target), |path| {
        let file = File::create_new(path)?;
        // Until it is locked it looks abandoned. If it is being removed, another name is tried.
        match file.try_lock() {
            Ok(()) | Err(TryLockError::Error(_)) if path.exists() => Ok(file),
            _ => Err(io::ErrorKind::AlreadyExists.into()),
        }
    })
}

/// Removes the temporary files that killed processes left while saving to `path`, and those of
/// other saves in its folder that were abandoned over an hour ago. A save in progress keeps its own.
/// What cannot be removed is left.
pub fn remove_abandoned_drafts(path: impl AsRef<Path>) {
    let target = target_of(path.as_ref());
    let own = digest(&target);
    for entry in fs::read_dir(folder_of(&target)).into_iter().flatten().flatten() {
        if let Some(is_own) = entry.file_name().to_str().and_then(digest_in).map(|it| it == own)
            && let Some(metadata) = entry.metadata().ok().filter(fs::Metadata::is_file)
            && let is_old = metadata.modified().is_ok_and(|at| at.elapsed().is_ok_and(|t| t > OLD))
            && (is_own || is_old)
            && let Ok(file) = File::open(entry.path())
        {
            let is_abandoned = match file.try_lock_shared() {
                Ok(()) => true,
                Err(TryLockError::WouldBlock) => false,
                Err(TryLockError::Error(_)) => is_old,
            };
            if is_abandoned {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_the_drafts_of_dead_writers_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let [own, other] = ["1.json", "2.json"].map(|name| folder.path().join(name));
        let aged = |draft: NamedTempFile| {
            draft.as_file().set_modified(SystemTime::now() - 2 * OLD).unwrap();
            draft
        };
        let [new, old] = [|draft| draft, aged];
        let alive = [new(create(&own).unwrap()), old(create(&other).unwrap())];
        let dead =
            [new(create(&own).unwrap()), old(create(&other).unwrap()), create(&other).unwrap()]
                .map(|draft| draft.keep().unwrap().1);
        let users = old(NamedTempFile::new_in(&folder).unwrap());
        let notes = folder.path().join(".congrua-my-thesis.draft");
        users.persist(&notes).unwrap();
        remove_abandoned_drafts(&own);
        assert!(notes.exists() && alive.iter().all(|draft| draft.path().exists()));
        assert_eq!(dead.map(|path| path.exists()), [false, false, true]);
    }
}
