//! Telling what `merge` or `dedupe` did, or would do.

use std::io::Write;
use std::path::Path;

use serde_json::{Value, json};
use vcard_types::VCard;
use vcard_types::sync::Change;

use crate::book::WriteFlags;
use crate::outcome::{Failure, printable, say};
use crate::output::Output;

/// The flags of the commands that give an account of their work.
#[derive(Debug, clap::Args)]
pub struct AccountFlags {
    /// Only tell what would be done, on standard output, and write no book
    #[arg(long)]
    pub dry_run: bool,
    /// How to tell what was done. JSON goes to standard output, unless the book does
    #[arg(long, value_name = "FORM", default_value = "text")]
    format: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// Lines for people
    Text,
    /// One object for programs
    Json,
}

impl AccountFlags {
    pub fn is_json(&self) -> bool {
        self.format == Form::Json
    }

    /// Prints `lines`, or the object that `json` makes.
    pub fn tell(
        &self,
        write: &WriteFlags,
        lines: impl IntoIterator<Item = String>,
        json: impl FnOnce() -> Value,
    ) -> Result<(), Failure> {
        let book_goes_to_file = write.output.as_deref().is_some_and(|path| path != Path::new("-"));
        let lines: Vec<String> = if self.is_json() { vec![json_line(&json())] } else { lines.into_iter().collect() };
        if !(self.dry_run || self.is_json() && book_goes_to_file) {
            lines.into_iter().for_each(say);
            return Ok(());
        }
        let mut output = Output::create(None)?;
        let written = lines.iter().try_for_each(|line| writeln!(output, "{}", printable(line)));
        match written.map_err(Failure::from).and_then(|()| output.commit()) {
            // The book is still to be written.
            Err(Failure::ClosedPipe) if !self.dry_run => Ok(()),
            result => result,
        }
    }
}

/// JSON on one line, in which what a terminal would act on is escaped too.
pub fn json_line(value: &Value) -> String {
    let mut line = String::new();
    for c in value.to_string().chars() {
        if c.is_ascii_graphic() || printable(c.encode_utf8(&mut [0; 4])).starts_with(c) {
            line.push(c);
        } else {
            line.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    line
}

/// What names a card in JSON.
pub fn card(card: &VCard) -> Value {
    json!({ "name": card.formatted_name().value(), "uid": card.uid().map(|uid| uid.value().as_str()) })
}

/// What names a card in a line of text.
pub fn title(card: &VCard) -> String {
    let uid = card.uid().map(|uid| format!(" ({})", uid.value().as_str())).unwrap_or_default();
    format!("\"{}\"{uid}", card.formatted_name().value())
}

/// A card in JSON, with what changed in it as content lines of 4.0.
pub fn changed_card<'a>(changed: &VCard, changes: impl IntoIterator<Item = Change<'a>>) -> Value {
    let change = |change: Change<'a>| {
        let (old, new) = (change.before(), change.after());
        json!({
            "property": new.or(old).map(|any| any.name()),
            "old": old.map(ToString::to_string),
            "new": new.map(ToString::to_string),
        })
    };
    let mut object = card(changed);
    object["changes"] = changes.into_iter().map(change).collect();
    object
}
