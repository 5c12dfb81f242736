//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_QUIET: AtomicBool = AtomicBool::new(false);

/// How a command that ran to its end fared. The worst of several is their `max`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    /// A check found an error, or a card could not be read or converted.
    CardFailed = 1,
    /// An input could not be read at all, or holds no known format.
    InputFailed = 2,
}

/// What stops a command.
#[derive(Debug)]
pub enum Failure {
    /// Whoever read our output has stopped reading, as `head` does.
    ClosedPipe,
    Message(String),
}

pub type Outcome = Result<Status, Failure>;

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// An I/O error on the file `name`.
    pub fn of_file(name: impl Display, error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            Self::new(format_args!("{name}: {error}"))
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::of_file("cannot write", &error)
    }
}

impl From<vcard_types::Error> for Failure {
    fn from(error: vcard_types::Error) -> Self {
        error.io_error().map_or_else(|| Self::new(&error), |cause| Self::of_file("cannot write", cause))
    }
}

/// Escapes what a terminal would act on, in a file's name or a card's text.
pub fn printable(text: &str) -> String {
    let acts = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(acts) {
        return text.to_owned();
    }
    text.chars().map(|c| if acts(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&line.to_string()));
}

/// Follows `--quiet` for the rest of the run.
pub fn set_quiet(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    IS_QUIET.load(Ordering::Relaxed)
}

/// Says a line that `--quiet` silences.
pub fn remark(line: impl Display) {
    if !is_quiet() {
        say(line);
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(match outcome {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => Status::Success,
        Err(Failure::Message(message)) => {
            format!("error: {message}").lines().for_each(say);
            Status::InputFailed
        }
    } as u8)
}
