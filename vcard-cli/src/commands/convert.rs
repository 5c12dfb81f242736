//! `vcard convert`.

use std::path::PathBuf;

use vcard_types::property::Uid;
use vcard_types::{Format, VCard};

use super::split::Folder;
use crate::book::{self, ReadFlags, WriteFlags};
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  vcard convert --to 4.0 phone.vcf -o book.vcf
  vcard convert --to jcard < card.vcf
  vcard convert --to 3.0 --add-uid exports/ -o book.vcf
  vcard convert --to 2.1 --output-charset windows-1252 book.vcf
  vcard convert --to msg --split outlook/ book.vcf";

/// Convert contacts to another version or format
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
    to: Format,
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
        let inputs = Input::all(&self.files)?;
        let mut warnings = Warnings::new(&inputs);
        if let Some(folder) = &self.split {
            return self.split_into(Folder::create(folder, self.to)?, &inputs, &mut warnings);
        }
        let mut writer = self.write.open(self.to)?;
        let status = self.read.read(&inputs, &mut warnings, |entry, warnings| {
            book::write(&mut writer, &self.prepared(entry.card), (entry.input, entry.number), warnings)
        })?;
        book::finish(writer, &self.write, &inputs, status)
    }

    fn split_into(&self, mut folder: Folder, inputs: &[Input], warnings: &mut Warnings) -> Outcome {
        self.write.refuse_bad_charset(self.to)?;
        self.read.read(inputs, warnings, |entry, warnings| {
            let (card, mut writer) = (self.prepared(entry.card), self.write.writer(Vec::new(), self.to));
            let status = book::write(&mut writer, &card, (entry.input, entry.number), warnings)?;
            if status == Status::Success {
                folder.add(card.formatted_name().value(), &writer.finish()?)?;
            }
            Ok(status)
        })
    }

    fn prepared(&self, mut card: VCard) -> VCard {
        if self.add_uid && card.uid().is_none_or(|uid| uid.value().as_str().trim().is_empty()) {
            let urn = uuid::Uuid::new_v4().urn().to_string();
            card.set(urn.parse().map_or_else(|_| Uid::from_text(&urn), Uid::new));
        }
        card
    }
}
