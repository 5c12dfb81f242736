//! Where results go: standard output, or a file that is replaced only once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::outcome::Failure;

/// Dropping it without [`commit`](Self::commit) leaves an existing file as it was.
pub struct Output {
    writer: BufWriter<Target>,
}

enum Target {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write>),
    Replacement {
        draft: NamedTempFile,
        path: PathBuf,
    },
}

impl Output {
    /// No path, or `-`, is standard output.
    pub fn create(path: Option<&Path>) -> Result<Self, Failure> {
        let target = match path.filter(|&path| path != Path::new("-")) {
            None => Target::Stream(Box::new(io::stdout().lock())),
            Some(path) => Target::file(path).map_err(|error| Failure::of_file(path.display(), &error))?,
        };
        Ok(Self { writer: BufWriter::with_capacity(64 << 10, target) })
    }

    /// Whether [`commit`](Self::commit) would replace a file that exists.
    pub fn replaces_file(&self) -> bool {
        matches!(self.writer.get_ref(), Target::Replacement { path, .. } if path.exists())
    }

    /// Flushes the output, and puts a file in its place.
    pub fn commit(mut self) -> Result<(), Failure> {
        self.writer.flush()?;
        if let (Target::Replacement { draft, path }, _) = self.writer.into_parts() {
            let result = draft.as_file().sync_all().and_then(|()| draft.persist(&path).map_err(|error| error.error));
            result.map_err(|error| Failure::of_file(path.display(), &error))?;
        }
        Ok(())
    }
}

impl Target {
    fn file(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            return Ok(Self::Stream(Box::new(File::options().write(true).open(path)?)));
        }
        // A link stays a link: what it points to is replaced.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        if existing.is_none() {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let draft = builder.prefix(".vcard-").tempfile_in(path.parent().unwrap_or(Path::new(".")))?;
        if let Some(existing) = existing {
            // Only some users may give a file away; the others' file stays theirs.
            #[cfg(unix)]
            let _ = {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(draft.as_file(), Some(existing.uid()), Some(existing.gid()))
            };
            draft.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self::Replacement { draft, path })
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Replacement { draft, .. } => draft.as_file_mut(),
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
