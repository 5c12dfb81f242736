//! The files that a command reads.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fmt;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use vcard_types::{ErrorKind, Format, Reader, Version};
use walkdir::WalkDir;

use crate::identity::Identity;
use crate::outcome::{Failure, printable, remark};

/// A file, or standard input. It displays as its name, without control characters.
#[derive(Debug, Clone)]
pub struct Input {
    path: Option<PathBuf>,
    /// It was found in a folder, under an ending that other things than contacts have too.
    pub may_be_foreign: bool,
    /// It was found in a folder, and not named.
    pub is_found: bool,
    /// The length of a regular file, when it was named or found.
    size: Option<u64>,
    /// All its bytes, once it is loaded.
    content: Option<Arc<[u8]>>,
}

/// How much of an input is loaded before it must have shown its format.
const LONGEST_PREAMBLE: u64 = 64 << 20;

/// Endings beside each format's usual one. Only cards have them.
const OTHER_ENDINGS: [(&str, Format); 3] =
    [("vcard", Format::Text(Version::V4)), ("xcard", Format::XCard), ("jcard", Format::JCard)];

/// The first format whose files end as `path` does.
pub fn format_by_ending(path: &Path) -> Option<Format> {
    let ending = path.extension()?;
    let usual = Format::ALL.iter().map(|&format| (format.extension(), format));
    usual.chain(OTHER_ENDINGS).find(|(known, _)| ending.eq_ignore_ascii_case(known)).map(|(_, format)| format)
}

fn has_card_ending(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ending.eq_ignore_ascii_case(Format::default().extension())
        || OTHER_ENDINGS.iter().any(|(known, _)| ending.eq_ignore_ascii_case(known))
}

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// The path of `entry` without links. `folders` keeps those of the folders above it, because asking the system costs
/// a call for each of them.
fn real_path(entry: &walkdir::DirEntry, folders: &mut Vec<Option<PathBuf>>) -> Option<PathBuf> {
    folders.truncate(entry.depth());
    let real = match folders.last() {
        Some(Some(folder)) if entry.file_type().is_file() && !entry.path_is_symlink() => {
            Some(folder.join(entry.file_name()))
        }
        _ => entry.path().canonicalize().ok(),
    };
    if entry.file_type().is_dir() {
        folders.push(real.clone());
    }
    real
}

impl Input {
    /// The input that one argument names, where `-` is standard input.
    pub fn named(path: &Path) -> Self {
        let path = (path != Path::new("-")).then(|| path.to_owned());
        let size = path.as_ref().and_then(|path| path.metadata().ok()).filter(Metadata::is_file).map(|it| it.len());
        Self { path, may_be_foreign: false, is_found: false, size, content: None }
    }

    /// The inputs that the arguments name. Folders are searched, and none means standard input.
    pub fn all(paths: &[PathBuf]) -> Result<Vec<Self>, Failure> {
        let mut inputs = if paths.is_empty() { vec![Self::named(Path::new("-"))] } else { Vec::new() };
        for path in paths {
            match path.is_dir() {
                true => inputs.extend(Self::in_folder(path)?),
                false => inputs.push(Self::named(path)),
            }
        }
        let Some(stdout) = Identity::of_stdout() else { return Ok(inputs) };
        // Output only grows, so an input that was larger is another file and need not be opened.
        let size = stdout.size().unwrap_or(u64::MAX);
        let is_stdout = |input: &Self| input.size.unwrap_or(0) <= size && input.identity().as_ref() == Some(&stdout);
        // For `vcard check . > report.json`, the shell has just made an empty file in the folder.
        inputs.retain(|input| !(input.is_found && input.size() == Some(0) && is_stdout(input)));
        match inputs.iter().find(|input| is_stdout(input)) {
            Some(input) => {
                Err(Failure::new(format_args!("{input}: this input is also the output; use -o to replace it")))
            }
            None => Ok(inputs),
        }
    }

    /// Follows links, and takes a file or a folder once however many lead to it.
    fn in_folder(folder: &Path) -> Result<Vec<Self>, Failure> {
        let (mut seen, mut real_folders) = (HashSet::new(), Vec::new());
        let is_wanted = |entry: &walkdir::DirEntry| {
            let may_hold_cards = entry.file_type().is_dir() || format_by_ending(entry.path()).is_some();
            (entry.depth() == 0 || (may_hold_cards && !is_hidden(entry.file_name())))
                && real_path(entry, &mut real_folders).is_none_or(|real| seen.insert(real))
        };
        let mut inputs = Vec::new();
        for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.file_type().is_file() => inputs.push(Self::found(entry.path())),
                Ok(entry) => remark(format_args!("note: {}: skipped: it is no regular file", entry.path().display())),
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => match error.path().filter(|path| error.depth() > 0 && path.is_symlink()) {
                    Some(link) if link.file_name().is_some_and(is_hidden) => {}
                    // It may have led to a folder of cards, whatever its name. Opening it gives the error.
                    Some(link) => inputs.push(Self::found(link)),
                    None => return Err(Failure::new(error)),
                },
            }
        }
        Ok(inputs)
    }

    fn found(path: &Path) -> Self {
        Self { may_be_foreign: !has_card_ending(path), is_found: true, ..Self::named(path) }
    }

    pub fn identity(&self) -> Option<Identity> {
        self.path().map_or_else(Identity::of_stdin, Identity::of_path)
    }

    /// The file, unless it is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// Reads it whole, and gives an input of the same name that reads those bytes again.
    pub fn load(&self) -> Result<(Self, Arc<[u8]>), Failure> {
        let mut bytes = Vec::new();
        let (mut source, failure) = (self.open()?, |error| Failure::of_file(self, &error));
        let length = source.by_ref().take(LONGEST_PREAMBLE).read_to_end(&mut bytes).map_err(failure)?;
        // An input that holds no contacts may be endless. Reading its start gives the same error.
        let is_foreign = |error: vcard_types::Error| error.kind() == ErrorKind::UnknownFormat;
        if length as u64 == LONGEST_PREAMBLE
            && !Reader::new(&bytes[..]).next().is_some_and(|card| card.is_err_and(is_foreign))
        {
            source.read_to_end(&mut bytes).map_err(failure)?;
        }
        let bytes: Arc<[u8]> = bytes.into();
        Ok((Self { content: Some(Arc::clone(&bytes)), ..self.clone() }, bytes))
    }

    pub fn open(&self) -> Result<Box<dyn Read>, Failure> {
        if let Some(bytes) = &self.content {
            return Ok(Box::new(io::Cursor::new(Arc::clone(bytes))));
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
