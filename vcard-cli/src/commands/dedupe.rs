//! `vcard dedupe`.

use std::io::Write;
use std::path::PathBuf;

use vcard_types::Format;
use vcard_types::sync::{Deduplicator, Join};

use crate::book::{self, ReadFlags, WriteFlags};
use crate::input::Input;
use crate::outcome::{Outcome, Status, printable, say};
use crate::output::Output;
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Cards are joined if they have the same UID, the same content, or compatible names together with an
e-mail address or a number in common. Each join is explained on standard error.

Examples:
  vcard dedupe --dry-run book.vcf
  vcard dedupe book.vcf -o book.vcf
  vcard dedupe --to 4.0 phone.vcf exports/";

/// Merge the duplicates within a book
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Dedupe {
    /// Files or folders, which become one book
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Only list the joins, on standard output, and write no book
    #[arg(long)]
    dry_run: bool,
    /// The format to write, in place of the first card's
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
    to: Option<Format>,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
}

impl Dedupe {
    pub fn run(self) -> Outcome {
        let inputs = Input::all(&self.files)?;
        let mut warnings = Warnings::new(&inputs);
        let (mut cards, mut origins, mut format) = (Vec::new(), Vec::new(), self.to);
        let mut status = self.read.read(&inputs, &mut warnings, |entry, _| {
            format.get_or_insert(entry.format);
            origins.push((entry.input, entry.number, entry.card.formatted_name().value().to_owned()));
            cards.push(entry.card);
            Ok(Status::Success)
        })?;
        let explain = |join: &Join| {
            let [earlier, later] = [join.earlier(), join.later()].map(|index| {
                let (input, number, name) = &origins[index];
                format!("{name:?} ({input}, card {number})")
            });
            format!("join: {earlier} and {later} have {}", join.evidence())
        };

        if self.dry_run {
            drop(warnings);
            let mut output = Output::create(None)?;
            for join in Deduplicator::new().find(&cards) {
                writeln!(output, "{}", printable(&explain(&join)))?;
            }
            return output.commit().map(|()| status);
        }
        let result = Deduplicator::new().dedupe(cards);
        let mut writer = self.write.open(format.unwrap_or_default())?;
        for (index, card) in result.cards().iter().enumerate() {
            status = status.max(book::write(&mut writer, card, ("<deduplicated>", index + 1), &mut warnings)?);
        }
        drop(warnings);
        result.joins().iter().map(explain).for_each(say);
        book::finish(writer, &self.write, &inputs, status)
    }
}
