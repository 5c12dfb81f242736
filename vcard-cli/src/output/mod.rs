//! Where results go: standard output, or a file that is replaced only once it is complete.

mod draft;
pub mod guard;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::identity::Identity;
use crate::input::Input;
use crate::outcome::Failure;
use draft::Draft;

const BUFFER_BYTES: usize = 64 << 10;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Dropping it without [`commit`](Self::commit) leaves an existing file as it was.
pub struct Output {
    writer: BufWriter<Target>,
}

enum Target {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write>),
    Replacement(Draft),
}

impl Output {
    /// No path, or `-`, is standard output.
    pub fn create(path: Option<&Path>) -> Result<Self, Failure> {
        let target = match file_named(path) {
            None => Target::Stream(Box::new(io::stdout().lock())),
            Some(path) => Target::file(path).map_err(|error| Failure::of_file(path.display(), &error))?,
        };
        Ok(Self { writer: BufWriter::with_capacity(BUFFER_BYTES, target) })
    }

    /// Replaces the file that `path` leads to, even through a descriptor.
    pub fn replace(path: &Path) -> Result<Self, Failure> {
        let draft =
            path.canonicalize().and_then(Draft::new).map_err(|error| Failure::of_file(path.display(), &error))?;
        Ok(Self { writer: BufWriter::with_capacity(BUFFER_BYTES, Target::Replacement(draft)) })
    }

    /// Flushes the output, and puts a file in its place.
    pub fn commit(mut self) -> Result<(), Failure> {
        self.writer.flush()?;
        let (Target::Replacement(draft), _) = self.writer.into_parts() else { return Ok(()) };
        let path = draft.target().to_owned();
        draft.commit().map_err(|error| Failure::of_file(path.display(), &error))
    }
}

/// The file that `--output` names.
pub fn file_named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

/// Whether `--output` names a file that exists and would be replaced.
pub fn would_replace(path: Option<&Path>) -> bool {
    file_named(path).is_some_and(|path| path.is_file() && matches!(Place::of(path), Ok(Place::Name(_))))
}

/// Those of `inputs` that are the file which `--output` names.
pub fn among<'a>(inputs: &'a [Input], path: Option<&Path>) -> impl Iterator<Item = &'a Input> + use<'a> {
    let target = file_named(path).and_then(Identity::of_path);
    inputs.iter().filter(move |input| target.is_some() && input.identity() == target)
}

/// Refuses an `--output` that would be appended to while it is read, and so grow without end.
pub fn refuse_to_extend(inputs: &[Input], path: Option<&Path>) -> Result<(), Failure> {
    let is_appended = file_named(path).is_some_and(|path| matches!(Place::of(path), Ok(Place::Descriptor)));
    match among(inputs, path).next() {
        Some(input) if is_appended => Err(Failure::new(format_args!("{input}: this input is also the output"))),
        _ => Ok(()),
    }
}

/// Where a path leads.
enum Place {
    /// To a name in a folder, which need not exist yet.
    Name(PathBuf),
    /// To a file that the shell has opened, as `/dev/stdout` and `/dev/fd/3` do.
    Descriptor,
}

impl Place {
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder = path.parent().unwrap_or(&path).canonicalize()?;
            if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")) {
                return Ok(Self::Descriptor);
            }
            if !path.is_symlink() {
                return Ok(Self::Name(path));
            }
            path = folder.join(fs::read_link(&path)?);
        }
        Err(io::Error::other("the symbolic links form a loop"))
    }
}

impl Target {
    fn file(path: &Path) -> io::Result<Self> {
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return Ok(Self::Stream(Box::new(File::options().write(true).open(path)?)));
        }
        // A link stays a link: what it points to is replaced, or created.
        if let Place::Name(path) = Place::of(path)? {
            return Draft::new(path).map(Self::Replacement);
        }
        let identity = Identity::of_path(path);
        Ok(Self::Stream(if identity.is_some() && identity == Identity::of_stdout() {
            Box::new(io::stdout().lock())
        } else if identity.is_some() && identity == Identity::of_stderr() {
            Box::new(io::stderr())
        } else {
            Box::new(File::options().append(true).open(path)?)
        }))
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Replacement(draft) => draft.file(),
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
