//! The files that a command reads.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use vcard_types::Format;
use walkdir::WalkDir;

use crate::outcome::{Failure, printable};

/// A file, or standard input. It displays as its name, without control characters.
#[derive(Debug, Clone)]
pub struct Input {
    path: Option<PathBuf>,
    /// It was found in a folder, under an ending that other things than contacts have too.
    pub may_be_foreign: bool,
    /// All its bytes, once it is loaded.
    content: Option<Rc<[u8]>>,
}

/// The endings that only cards have, beside `vcf`.
const OTHER_CARD_ENDINGS: [&str; 3] = ["vcard", "xcard", "jcard"];

impl Input {
    /// The input that one argument names, where `-` is standard input.
    pub fn named(path: &Path) -> Self {
        Self { path: (path != Path::new("-")).then(|| path.to_owned()), may_be_foreign: false, content: None }
    }

    /// The inputs that the arguments name. Folders are searched, and none means standard input.
    pub fn all(paths: &[PathBuf]) -> Result<Vec<Self>, Failure> {
        if paths.is_empty() {
            return Ok(vec![Self::named(Path::new("-"))]);
        }
        let mut inputs = Vec::new();
        for path in paths {
            match path.is_dir() {
                true => inputs.extend(Self::in_folder(path)?),
                false => inputs.push(Self::named(path)),
            }
        }
        Ok(inputs)
    }

    fn in_folder(folder: &Path) -> Result<Vec<Self>, Failure> {
        let is_visible =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
        let mut inputs = Vec::new();
        for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
            let path = entry.map_err(Failure::new)?.into_path();
            let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
            let is_card = ending == Format::default().extension() || OTHER_CARD_ENDINGS.contains(&&*ending);
            if path.is_file() && (is_card || Format::ALL.iter().any(|format| format.extension() == ending)) {
                inputs.push(Self { path: Some(path), may_be_foreign: !is_card, content: None });
            }
        }
        Ok(inputs)
    }

    /// The file, unless it is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn size(&self) -> Option<u64> {
        self.path()?.metadata().ok().filter(|found| found.is_file()).map(|found| found.len())
    }

    /// Reads it whole, and gives an input of the same name that reads those bytes again.
    pub fn load(&self) -> Result<(Self, Rc<[u8]>), Failure> {
        let mut bytes = Vec::new();
        self.open()?.read_to_end(&mut bytes).map_err(|error| Failure::of_file(self, &error))?;
        let bytes: Rc<[u8]> = bytes.into();
        Ok((Self { content: Some(Rc::clone(&bytes)), ..self.clone() }, bytes))
    }

    pub fn open(&self) -> Result<Box<dyn Read>, Failure> {
        if let Some(bytes) = &self.content {
            return Ok(Box::new(io::Cursor::new(Rc::clone(bytes))));
        }
        Ok(match &self.path {
            Some(path) => Box::new(File::open(path).map_err(|error| Failure::of_file(self, &error))?),
            None => Box::new(io::stdin().lock()),
        })
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.path.as_ref().map_or_else(|| "<stdin>".to_owned(), |path| printable(&path.to_string_lossy())))
    }
}
