//! A folder with one file for each card.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::outcome::Failure;

/// In bytes, which leaves room for a number and an ending on every file system.
const LONGEST_STEM: usize = 100;

pub struct Folder {
    path: PathBuf,
    /// How many files each stem has, in lower case because some file systems ignore case.
    counts: HashMap<String, u64>,
}

impl Folder {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        fs::create_dir_all(path).map_err(|error| Failure::of_file(path.display(), &error))?;
        Ok(Self { path: path.to_owned(), counts: HashMap::new() })
    }

    /// Writes a new file that is named after `name`, and gives its path. It never replaces one or follows a link.
    pub fn add(&mut self, name: &str, ending: &str, content: &[u8]) -> Result<PathBuf, Failure> {
        let stem = stem(name);
        let count = self.counts.entry(format!("{}.{ending}", stem.to_lowercase())).or_default();
        loop {
            *count += 1;
            let suffix = if *count > 1 { format!("-{count}") } else { String::new() };
            let path = self.path.join(format!("{stem}{suffix}.{ending}"));
            let result = match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
                opened => {
                    opened.and_then(|mut file| file.write_all(content).inspect_err(|_| drop(fs::remove_file(&path))))
                }
            };
            result.map_err(|error| Failure::of_file(path.display(), &error))?;
            return Ok(path);
        }
    }
}

/// The letters and digits of `name` with their marks, and a hyphen for all between them.
fn stem(name: &str) -> String {
    // Persian and the Indic scripts have these joiners within words.
    let name: String = name.nfc().filter(|c| !matches!(c, '\u{200c}' | '\u{200d}')).collect();
    let words = name.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
    let words = words.map(|word| word.trim_start_matches(is_combining_mark)).filter(|word| !word.is_empty());
    let mut stem = words.collect::<Vec<_>>().join("-");
    let mut end = stem.floor_char_boundary(LONGEST_STEM);
    while end > 0 && stem[end..].starts_with(is_combining_mark) {
        end = stem.floor_char_boundary(end - 1);
    }
    stem.truncate(end);
    let upper = stem.to_uppercase();
    let is_device = ["CON", "PRN", "AUX", "NUL"].contains(&&*upper)
        || (upper.chars().count() == 4
            && (upper.starts_with("COM") || upper.starts_with("LPT"))
            && upper.ends_with(char::is_numeric));
    match stem.is_empty() {
        true => "card".to_owned(),
        // Windows keeps these names for devices, whatever their ending.
        false if is_device => format!("{stem}-card"),
        false => stem,
    }
}
