//! The reference material beside the checkout. Tests that use it are ignored by default.

use std::path::{Path, PathBuf};

/// The root of the workspace.
pub fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the tests lie in the workspace").to_owned()
}

/// A file or folder of `../shared`, which must be there. `VCARD_SHARED` names another folder for it.
pub fn path(relative: &str) -> PathBuf {
    let path = workspace().join(std::env::var_os("VCARD_SHARED").unwrap_or("../shared".into())).join(relative);
    assert!(path.exists(), "this test needs {}", path.display());
    path
}

/// The content of a text file of `../shared`.
pub fn text(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).expect("a readable text")
}

/// One row of the corpus's listing.
#[derive(Debug)]
pub struct CorpusFile {
    /// The path within the corpus.
    pub name: String,
    /// Where it is.
    pub path: PathBuf,
    /// Its content.
    pub bytes: Vec<u8>,
    /// Whether the listing says that a reader should accept it.
    pub is_ok: bool,
}

/// The corpus's files of one format: `vcf`, `xcard`, `jcard`, `msg` or `csv`.
pub fn corpus(format: &str) -> Vec<CorpusFile> {
    let listing = text("corpus/cards.tsv");
    let rows = listing.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row[1] == format);
    let files: Vec<CorpusFile> = rows
        .map(|row| {
            let path = path(&format!("corpus/{}", row[0]));
            CorpusFile {
                name: row[0].to_owned(),
                bytes: std::fs::read(&path).expect("a listed file"),
                path,
                is_ok: row[5] == "ok",
            }
        })
        .collect();
    assert!(!files.is_empty(), "the corpus has no {format} files");
    files
}

/// The Python interpreter that has the peer libraries.
pub fn python() -> std::process::Command {
    std::process::Command::new(std::env::var_os("VCARD_PYTHON").unwrap_or_else(|| "python3".into()))
}
