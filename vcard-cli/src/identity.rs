//! Tells whether two names or streams are one file.

use std::path::Path;

use same_file::Handle;

/// A regular file, by whichever name, link or descriptor it is reached. Pipes and terminals have
/// none, because what is written to them replaces nothing.
#[derive(Debug, PartialEq, Eq)]
pub struct Identity(Handle);

impl Identity {
    pub fn of_path(path: &Path) -> Option<Self> {
        // Opening a FIFO would wait for its other end.
        if !path.is_file() {
            return None;
        }
        Handle::from_path(path).ok().map(Self)
    }

    pub fn of_stdin() -> Option<Self> {
        Self::of_stream(Handle::stdin().ok()?)
    }

    pub fn of_stdout() -> Option<Self> {
        Self::of_stream(Handle::stdout().ok()?)
    }

    pub fn of_stderr() -> Option<Self> {
        Self::of_stream(Handle::stderr().ok()?)
    }

    pub fn size(&self) -> Option<u64> {
        self.0.as_file().metadata().ok().map(|found| found.len())
    }

    fn of_stream(handle: Handle) -> Option<Self> {
        handle.as_file().metadata().ok()?.is_file().then_some(Self(handle))
    }
}
