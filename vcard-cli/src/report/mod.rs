//! The forms in which findings are shown. Each is written as the cards go by, and keeps only counts.

pub mod diff;
pub mod explain;
mod html;
mod json;
mod sarif;
mod summary;
mod text;
pub mod words;

use std::io::{self, Write};
use std::path::Path;

use vcard_types::check::Report;

use crate::input::Input;
pub use summary::Summary;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// For a terminal, with the source line and a caret
    Text,
    /// One object with `findings` and `summary`
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// One self-contained page
    Html,
}

/// Writes a report in one form.
pub trait Reporter {
    fn begin(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    /// The cards that follow are from `input`.
    fn file(&mut self, input: &Input);

    fn card(&mut self, out: &mut dyn Write, report: &Report) -> io::Result<()>;

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()>;
}

impl Form {
    /// `grouped` and `colour` matter to text only.
    pub fn reporter(self, grouped: bool, colour: bool) -> Box<dyn Reporter> {
        match self {
            Self::Text => Box::new(text::Text::new(grouped, colour)),
            Self::Json => Box::<json::Json>::default(),
            Self::Sarif => Box::<sarif::Sarif>::default(),
            Self::Html => Box::<html::Html>::default(),
        }
    }
}

/// Whether `--output` leaves the result on standard output.
pub fn is_stdout(output: Option<&Path>) -> bool {
    output.is_none_or(|path| path == Path::new("-"))
}

/// Whether to colour what goes to `--output`. It follows NO_COLOR and CLICOLOR_FORCE.
pub fn wants_colour(output: Option<&Path>) -> bool {
    is_stdout(output) && anstream::AutoStream::auto(io::stdout()).current_choice() == anstream::ColorChoice::AlwaysAnsi
}
