//! Files on disk.

use std::fs;

use super::*;
use crate::testing;

type Emit<'a> = &'a mut dyn FnMut(Algebra) -> Result<()>;

fn many(count: u64) -> impl FnMut(Emit) -> Result<()> {
    move |emit| (0..count).try_for_each(|seed| emit(testing::algebra(4, &[2], seed)))
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let (folder, options, context) =
        (tempfile::tempdir().unwrap(), Options::default(), Context::new());
    let path = folder.path().join("t.g");
    fs::write(&path, "old").unwrap();
    let interrupted = |emit: Emit| {
        many(5000)(emit)?;
        context.cancel();
        Ok(())
    };
    assert_eq!(
        save_all(interrupted, &path, &options, &context).unwrap_err().kind(),
        ErrorKind::Interrupted
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_loaded_file_outlives_a_save_to_its_path() {
    let (folder, options, context) =
        (tempfile::tempdir().unwrap(), Options::default(), Context::new());
    let path = folder.path().join("t.g");
    save_all(many(5000), &path, &options, &context).unwrap();
    let file = load_all(&path, &options).unwrap();
    save_all(many(3), &path, &options, &context).unwrap();
    assert_eq!(file.count(&context).unwrap(), 5000u32.into());
    assert_eq!(load_all(&path, &options).unwrap().count(&context).unwrap(), 3u32.into());
}

#[test]
fn only_what_is_asked_for_is_read() {
    let file = AlgebraFile::from_bytes("t.g", "[ [[[1]]], [[[ oops", &Options::default()).unwrap();
    assert_eq!(file.first(&Context::new()).unwrap().map(|algebra| algebra.size()), Some(1));
    assert!(file.to_vec(&Context::new()).is_err());
}

#[test]
fn what_is_no_file_or_too_large_is_refused() {
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::default());
    let refusal = |path: &Path| load_all(path, &options).unwrap_err().message().to_owned();
    let path = folder.path().join("t.g");
    assert!(refusal(folder.path()).ends_with("it is a folder"));
    assert!(refusal(&path).ends_with("there is no such file"));
    fs::File::create(&path).unwrap().set_len(FILE_BYTES + 1).unwrap();
    assert!(refusal(&path).ends_with("and the limit is 16000000000"));
}

#[cfg(unix)]
#[test]
fn a_save_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("target"), folder.path().join("link"));
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    write_bytes(&link, b"new").unwrap();
    assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}
