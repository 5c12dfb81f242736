//! Tests of `vcard check`, `vcard fix` and `vcard spec`.

mod spec;
mod spec_diff;

use std::fs;

use tempfile::TempDir;

/// A new folder with these files.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}
