//! Whole files of cards, in one call.

use std::borrow::Borrow;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use super::{Reader, Writer};
use crate::{Error, Finding, Format, VCard};

/// How many symbolic links are followed, as on Linux.
const MOST_LINKS: usize = 40;

/// Reads all cards of a file in any format, leniently.
///
/// The first card that cannot be read is an error. Use a [`Reader`] to go on after one, or to see
/// the findings.
///
/// ```no_run
/// for card in vcard_types::read_file("contacts.vcf")? {
///     println!("{}", card.formatted_name().value());
/// }
/// # Ok::<(), vcard_types::Error>(())
/// ```
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<VCard>, Error> {
    let path = path.as_ref();
    let read = || Reader::new(File::open(path)?).collect::<Result<Vec<VCard>, Error>>();
    read().map_err(|error| naming(path, error))
}

/// Writes cards to a file, and returns what the format could not carry.
///
/// The file is replaced only when all cards are on the disk, so after an error or a crash it is as
/// it was. It keeps its permissions, and a symbolic link is followed.
///
/// ```no_run
/// use vcard_types::{Version, read_file, write_file};
///
/// let cards = read_file("contacts.vcf")?;
/// for loss in write_file("contacts.vcf", &cards, Version::V3)? {
///     eprintln!("{loss}");
/// }
/// # Ok::<(), vcard_types::Error>(())
/// ```
pub fn write_file(
    path: impl AsRef<Path>,
    cards: impl IntoIterator<Item = impl Borrow<VCard>>,
    format: impl Into<Format>,
) -> Result<Vec<Finding>, Error> {
    let mut findings = Vec::new();
    let written = replace(path.as_ref(), |file| {
        let mut writer = Writer::new(BufWriter::new(file), format);
        for card in cards {
            writer.write(card.borrow())?;
            findings.extend_from_slice(writer.findings());
        }
        writer.finish().map(drop)
    });
    written.map_err(|error| naming(path.as_ref(), error))?;
    Ok(findings)
}

/// Adds the path to a failure of the system, whose message does not have it.
fn naming(path: &Path, error: Error) -> Error {
    match error.io_error() {
        Some(cause) => io::Error::new(cause.kind(), format!("{}: {cause}", path.display())).into(),
        None => error,
    }
}

fn replace(path: &Path, write: impl FnOnce(&File) -> Result<(), Error>) -> Result<(), Error> {
    // Opening the file refuses one that is write-protected, which renaming would not.
    let permissions = match OpenOptions::new().write(true).open(path) {
        // A device or a pipe cannot be replaced.
        Ok(file) if !file.metadata()?.is_file() => return write(&file),
        Ok(file) => Some(file.metadata()?.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = behind_links(path);
    let (draft, file) = Draft::beside(&target, permissions.is_some())?;
    write(&file)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.sync_all()?;
    drop(file);
    Ok(draft.rename(&target)?)
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// A new file that is removed unless it is renamed.
struct Draft {
    path: PathBuf,
    is_renamed: bool,
}

impl Draft {
    fn beside(target: &Path, is_private: bool) -> io::Result<(Self, File)> {
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        if is_private {
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let mut number = 0u32;
        loop {
            let path = target.with_file_name(format!(".vcard-{number}.draft"));
            match options.open(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
                opened => return opened.map(|file| (Self { path, is_renamed: false }, file)),
            }
        }
    }

    fn rename(mut self, target: &Path) -> io::Result<()> {
        fs::rename(&self.path, target)?;
        self.is_renamed = true;
        // This makes the rename survive a power cut. Not every system lets a folder be opened.
        let _ = File::open(target.with_file_name(".")).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.is_renamed {
            let _ = fs::remove_file(&self.path);
        }
    }
}
