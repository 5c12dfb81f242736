//! `vcard convert`.

use std::path::PathBuf;

use vcard_types::dialect::Dialect;
use vcard_types::property::Uid;
use vcard_types::{Format, VCard};

use super::split::Folder;
use crate::book::{self, ReadFlags, WriteFlags};
use crate::dialect::{DialectFlags, Twins};
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  vcard convert --to 4.0 phone.vcf -o book.vcf
  vcard convert --for android iphone.vcf -o android.vcf
  vcard convert --to jcard < card.vcf
  vcard convert --to 3.0 --add-uid exports/ -o book.vcf
  vcard convert --to 2.1 --output-charset windows-1252 book.vcf
  vcard convert --to msg --split outlook/ book.vcf";

/// Convert contacts to another version or format
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser(), required_unless_present = "for")]
    to: Option<Format>,
    #[command(flatten)]
    dialect: DialectFlags,
    /// Files or folders, which become one book
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write one new file for each card into this folder
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    split: Option<PathBuf>,
    /// Give each card without a UID a random one
    #[arg(long)]
    add_uid: bool,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
}

impl Convert {
    pub fn run(self) -> Outcome {
        let dialect = self.dialect.load(self.to)?;
        let to = self.to.or(dialect.map(|dialect| dialect.version().into())).unwrap_or_default();
        let inputs = Input::all(&self.files)?;
        let mut warnings = Warnings::new(&inputs);
        if let Some(folder) = &self.split {
            return self.split_into(Folder::create(folder, to)?, (to, dialect), &inputs, &mut warnings);
        }
        let mut writer = dialect.into_iter().fold(self.write.open(to)?, |writer, dialect| writer.dialect(dialect));
        let status = self.read.read(&inputs, &mut warnings, |entry, warnings| {
            book::write(&mut writer, &self.prepared(entry.card, false), (entry.input, entry.number), warnings)
        })?;
        book::finish(writer, &self.write, &inputs, status)
    }

    fn split_into(
        &self,
        mut folder: Folder,
        (to, dialect): (Format, Option<Dialect>),
        inputs: &[Input],
        warnings: &mut Warnings,
    ) -> Outcome {
        self.write.refuse_bad_charset(to)?;
        let mut twins = Twins::default();
        self.read.read(inputs, warnings, |entry, warnings| {
            let is_twin = dialect.is_some_and(|dialect| twins.needs_own_uid(&entry.card, dialect));
            let card = self.prepared(entry.card, is_twin);
            let mut writer =
                dialect.into_iter().fold(self.write.writer(Vec::new(), to), |writer, dialect| writer.dialect(dialect));
            let status = book::write(&mut writer, &card, (entry.input, entry.number), warnings)?;
            if status == Status::Success {
                folder.add(card.formatted_name().value(), &writer.finish()?)?;
            }
            Ok(status)
        })
    }

    fn prepared(&self, mut card: VCard, needs_uid: bool) -> VCard {
        if (self.add_uid || needs_uid) && card.uid().is_none_or(|uid| uid.value().as_str().trim().is_empty()) {
            let urn = uuid::Uuid::new_v4().urn().to_string();
            card.set(urn.parse().map_or_else(|_| Uid::from_text(&urn), Uid::new));
        }
        card
    }
}
