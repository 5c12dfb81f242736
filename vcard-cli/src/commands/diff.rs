//! `vcard diff`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use annotate_snippets::renderer::{AnsiColor, Style};
use serde_json::{Value, json};
use vcard_types::property::AnyProperty;
use vcard_types::sync::{CardDiff, Merger};
use vcard_types::value::ValueRef;

use crate::account::{self, Form, title};
use crate::book::ReadFlags;
use crate::held::Held;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, printable};
use crate::output::Output;
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Cards are matched as `merge` matches them. Spelling, order, version and dialect make no difference.

Examples:
  vcard diff last.vcf phone.vcf
  vcard diff --format json book.vcf exports/
  git difftool --no-prompt --extcmd 'vcard diff' -- book.vcf

Exit status:
  0  the books say the same
  1  they differ
  2  a book or a card could not be read, or wrong usage";

/// Show the cards that were added, removed or changed between two books
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Diff {
    /// The old book, a file or a folder
    #[arg(value_name = "A")]
    old: PathBuf,
    /// The new book
    #[arg(value_name = "B")]
    new: PathBuf,
    /// How to show the differences
    #[arg(long, value_name = "FORM", default_value = "text")]
    format: Form,
    #[command(flatten)]
    read: ReadFlags,
}

impl Diff {
    pub fn run(self) -> Outcome {
        if self.old == Path::new("-") && self.new == Path::new("-") {
            return Err(Failure::new("only one book can come from standard input"));
        }
        let inputs = [Input::all(std::slice::from_ref(&self.old))?, Input::all(std::slice::from_ref(&self.new))?];
        let mut warnings = Warnings::new(&inputs.concat());
        let mut held = Held::new(&self.read);
        let (old, new) = (held.read(&inputs[0], &mut warnings)?, held.read(&inputs[1], &mut warnings)?);
        drop((held, warnings));
        if let Some(input) = old.cut_off.or(new.cut_off) {
            return Err(Failure::new(format_args!("{input} ends inside a card, as if it had been cut off")));
        }
        if old.status.max(new.status) != Status::Success {
            return Err(Failure::new("the books are not compared, because not all their cards could be read"));
        }

        let differences = Merger::new().diff_books(&old.cards, &new.cards);
        let mut output = Output::create(None)?;
        let written = match self.format {
            Form::Text => write_text(&mut output, &differences, crate::report::wants_colour(None)),
            Form::Json => writeln!(output, "{}", account::json_line(&as_json(&differences))),
        };
        match written.map_err(Failure::from).and_then(|()| output.commit()) {
            // The books differ even if nobody reads to the end.
            Ok(()) | Err(Failure::ClosedPipe) if differences.is_empty() => Ok(Status::Success),
            Ok(()) | Err(Failure::ClosedPipe) => Ok(Status::CardFailed),
            Err(failure) => Err(failure),
        }
    }
}

fn write_text(out: &mut impl Write, differences: &[CardDiff<'_>], is_coloured: bool) -> io::Result<()> {
    let styles = [Style::new().bold(), AnsiColor::Red.on_default(), AnsiColor::Green.on_default()];
    let [bold, red, green] = styles.map(|style| if is_coloured { style } else { Style::new() });
    for difference in differences {
        let (fate, card) = match (difference.before(), difference.after()) {
            (Some(_), Some(card)) => ("changed", card),
            (Some(card), None) => ("removed", card),
            (None, Some(card)) => ("added", card),
            (None, None) => continue,
        };
        writeln!(out, "{bold}{fate}: {}{bold:#}", printable(&title(card)))?;
        for change in difference.changes() {
            for (sign, style, any) in [('-', red, change.before()), ('+', green, change.after())] {
                if let Some(any) = any {
                    writeln!(out, "  {style}{sign} {}{style:#}", printable(&shown(any)))?;
                }
            }
        }
    }
    Ok(())
}

/// The content line of a property, with the type and size of inline data in its place.
pub fn shown(any: &AnyProperty) -> String {
    let line = any.to_string();
    let ValueRef::Uri(uri) = any.value() else { return line };
    let data = uri.as_data().and_then(|data| Some((data.media_type(), data.bytes().ok()?.len())));
    match data.zip(line.strip_suffix(&any.value().to_string())) {
        Some(((media_type, size), head)) => format!("{head}[{media_type}, {size} bytes]"),
        None => line,
    }
}

fn as_json(differences: &[CardDiff<'_>]) -> Value {
    let list = |is_in_old: bool, is_in_new: bool| -> Value {
        let fits =
            |found: &&CardDiff<'_>| found.before().is_some() == is_in_old && found.after().is_some() == is_in_new;
        let object =
            |found: &CardDiff<'_>| Some(account::changed_card(found.after().or(found.before())?, found.changes()));
        differences.iter().filter(fits).filter_map(object).collect()
    };
    json!({ "added": list(false, true), "removed": list(true, false), "changed": list(true, true) })
}
