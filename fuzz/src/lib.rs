//! What the fuzz targets share. A target fails by a panic, a hang or a runaway allocation.

use congrua_engine::formats::{self, AlgebraFile, Layout, Options};
use congrua_engine::{Context, Enumeration, ErrorKind, Structure};

/// A budget so small that a huge algebra is refused, where to build it would pass for a hang.
pub fn context() -> Context {
    Context::new().with_memory_budget(500_000, || 0)
}

/// Reads the bytes plainly, and again with options that their length picks.
pub fn read_file(extension: &str, bytes: &[u8]) -> Vec<Structure> {
    let mut options = Options::default();
    match bytes.len() % 8 {
        0 => options.base = Some(0),
        1 => options.header = Some(true),
        2 => options.header = Some(false),
        3 => options.elements = Some(vec!["a".into(), 1.into()]),
        4 => options.layout = Some(Layout::Tables),
        5 => options.layout = Some(Layout::Algebras),
        6 => options.skip_relations = true,
        _ => options.skip_skolem = true,
    }
    let name = format!("t.{extension}");
    let open = |options| AlgebraFile::from_bytes(&name, bytes, options).unwrap().structures();
    let plain = Options::default();
    let mut structures = open(&plain).to_vec(&context()).unwrap_or_default();
    structures.extend(open(&options).single(&context()));
    structures
}

/// Whatever is read must be refused when it is saved, or else read back equal, with no note.
pub fn check_file(extension: &str, bytes: &[u8]) {
    for structure in read_file(extension, bytes).iter().take(2) {
        let Some(saved) = saved(structure, extension) else { continue };
        let file = AlgebraFile::from_bytes(&format!("t.{extension}"), &*saved, &Options::default());
        let context = context();
        match file.unwrap().structures().single(&context) {
            Err(error) if error.kind() == ErrorKind::Memory => {}
            again => {
                assert_eq!(again.as_ref(), Ok(structure), "\n{}", String::from_utf8_lossy(&saved))
            }
        }
        assert_eq!(context.take_notes(), [""; 0], "\n{}", String::from_utf8_lossy(&saved));
    }
}

/// Only an algebra can be saved to memory, so a structure goes through a file.
fn saved(structure: &Structure, extension: &str) -> Option<Vec<u8>> {
    if structure.relations().is_empty() {
        return formats::to_bytes(structure.algebra(), extension, &context()).ok();
    }
    let file = tempfile::Builder::new().suffix(&format!(".{extension}")).tempfile().unwrap();
    formats::save_structure(structure, file.path(), &Options::default(), &context()).ok()?;
    std::fs::read(file.path()).ok()
}
