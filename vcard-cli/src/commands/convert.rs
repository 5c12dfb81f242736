//! `vcard convert`.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Path, PathBuf};

use vcard_types::property::Uid;
use vcard_types::value::Uri;
use vcard_types::{Format, Reader, Rule, VCard};

use super::split::Folder;
use crate::book::{self, Entry, ReadFlags, WriteFlags};
use crate::dialect::{DialectFlags, Twins};
use crate::input::{self, Input};
use crate::outcome::{Failure, Outcome, Status, remark};
use crate::output;
use crate::output::guard::{self, Origin};
use crate::select::{CardFilter, PropertyFilter};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  vcard convert --to 4.0 phone.vcf -o book.vcf
  vcard convert --for android iphone.vcf -o android.vcf
  vcard convert book.vcf -o book.xml
  vcard convert --to jcard < card.vcf
  vcard convert --to 3.0 --add-uid exports/ -o book.vcf
  vcard convert --where 'ORG~fenby' --drop PHOTO book.vcf
  vcard convert --to 2.1 --output-charset windows-1252 book.vcf
  vcard convert --to msg --split outlook/ book.vcf";

/// Convert contacts to another version or format, or select some of them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// The format to write. Without it, the ending of --output tells, or else the first card
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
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
    cards: CardFilter,
    #[command(flatten)]
    properties: PropertyFilter,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
}

impl Convert {
    pub fn run(mut self) -> Outcome {
        self.to = self.dialect.apply(self.chosen_format(), &mut self.write)?;
        let inputs = Input::all(&self.files)?;
        if let Some(format) = self.chosen_format() {
            self.write.refuse_bad_charset(format)?;
        }
        match &self.split {
            Some(folder) => self.split_into(Folder::create(folder)?, &inputs),
            None => self.write_book(inputs),
        }
    }

    /// The format that the flags ask for. The ending `.vcf` leaves the version open.
    fn chosen_format(&self) -> Option<Format> {
        self.to.or_else(|| self.format_by_ending().filter(|format| !matches!(format, Format::Text(_))))
    }

    fn format_by_ending(&self) -> Option<Format> {
        input::format_by_ending(self.write.output.as_deref()?)
    }

    /// The format to write, given that of the first card.
    fn format(&self, first: Format) -> Format {
        let unless_text = if matches!(first, Format::Text(_)) { None } else { self.format_by_ending() };
        self.chosen_format().or(unless_text).unwrap_or(first)
    }

    fn write_book(&self, mut inputs: Vec<Input>) -> Outcome {
        let target = self.write.output.as_deref();
        output::refuse_to_extend(&inputs, target)?;
        let mut earlier = EarlierResult::take_from(&mut inputs, target)?;
        let mut warnings = Warnings::new(&inputs);
        let mut writer = self.chosen_format().map(|format| self.write.open(format)).transpose()?;
        let (mut has_cards, mut written) = (false, 0);
        let status = self.read.read(&inputs, &mut warnings, |entry, warnings| {
            let writer = match &mut writer {
                Some(writer) => writer,
                None => writer.insert(self.write.open(self.format(entry.format))?),
            };
            has_cards = true;
            earlier.meet(entry.card);
            if !self.prepare(entry.card) {
                return Ok(Status::Success);
            }
            let status = book::write(writer, entry.card, (entry.input, entry.number), warnings)?;
            written += u64::from(status == Status::Success);
            Ok(status)
        })?;
        let is_cut_off = warnings.has_seen(Rule::MISSING_END);
        drop(warnings);
        if let Some(name) = earlier.unmet() {
            let reason = format!("it lies in the folder and is the only file with {name:?}; move or remove it first");
            return Ok(guard::refusal(Status::InputFailed, &reason));
        }
        if has_cards && written == 0 && status == Status::Success && output::would_replace(target) {
            return Ok(guard::refusal(Status::CardFailed, "no card meets the conditions"));
        }
        let writer = writer.map_or_else(|| self.write.open(self.format(Format::default())), Ok)?;
        book::finish(writer, &Origin { inputs: &inputs, status, is_cut_off, cards: Some(written) })
    }

    fn split_into(&self, mut folder: Folder, inputs: &[Input]) -> Outcome {
        let (mut format, mut files_by_uid) = (None, HashMap::<String, PathBuf>::new());
        let mut twins = Twins::default();
        self.read.read(inputs, &mut Warnings::new(inputs), |entry, warnings| {
            if format.is_none() {
                self.write.refuse_bad_charset(self.format(entry.format))?;
            }
            let format = *format.get_or_insert_with(|| self.format(entry.format));
            let Entry { card, input, number, .. } = entry;
            if !self.prepare(card) {
                return Ok(Status::Success);
            }
            if self.write.dialect.is_some_and(|dialect| twins.needs_own_uid(card, dialect)) {
                add_random_uid(card);
            }
            let mut writer = self.write.writer(Vec::new(), format);
            let status = book::write(&mut writer, card, (input, number), warnings)?;
            if status != Status::Success {
                return Ok(status);
            }
            let path = folder.add(card.formatted_name().value(), format.extension(), &writer.finish()?)?;
            let Some(uid) = uid(card) else { return Ok(status) };
            let normal = uid.parse().map_or_else(|_| uid.to_owned(), |uri: Uri| uri.normalized().to_string());
            let first = files_by_uid.entry(normal).or_insert_with(|| path.clone());
            if *first != path {
                let (rule, first, path) = (Rule::DUPLICATE_UID, first.display(), path.display());
                warnings.report(rule.name(), || {
                    format!("warning: {first} and {path} share the UID {uid:?}; a server keeps one of them [{rule}]")
                });
            }
            Ok(status)
        })
    }

    /// Makes the card ready to be written, and tells whether it is selected at all.
    fn prepare(&self, card: &mut VCard) -> bool {
        if !self.cards.admits(card) {
            return false;
        }
        self.properties.apply(card);
        if self.add_uid && uid(card).is_none() {
            add_random_uid(card);
        }
        true
    }
}

fn add_random_uid(card: &mut VCard) {
    let urn = uuid::Uuid::new_v4().urn().to_string();
    card.set(urn.parse().map_or_else(|_| Uid::from_text(&urn), Uid::new));
}

fn uid(card: &VCard) -> Option<&str> {
    card.uid().map(|uid| uid.value().as_str().trim()).filter(|uid| !uid.is_empty())
}

/// An output file that lies in a searched folder. It is taken for the result of an earlier run and is not
/// read again, which is safe only if the other files have its contacts too.
#[derive(Default)]
struct EarlierResult {
    /// How many of its cards with each name no other input has had yet.
    names: HashMap<String, usize>,
}

impl EarlierResult {
    fn take_from(inputs: &mut Vec<Input>, target: Option<&Path>) -> Result<Self, Failure> {
        let mut earlier = Self::default();
        let found = output::among(inputs, target).find(|input| input.is_found).and_then(Input::path);
        let Some(path) = found.filter(|_| inputs.len() > 1).map(Path::to_owned) else { return Ok(earlier) };
        remark(format_args!("note: {}: skipped: it is the output", path.display()));
        inputs.retain(|input| !(input.is_found && input.path() == Some(&path)));
        let file = File::open(&path).map_err(|error| Failure::of_file(path.display(), &error))?;
        for card in Reader::new(file).flatten() {
            *earlier.names.entry(card.formatted_name().value().to_owned()).or_default() += 1;
        }
        Ok(earlier)
    }

    fn meet(&mut self, card: &VCard) {
        if !self.names.is_empty()
            && let Some(count) = self.names.get_mut(card.formatted_name().value())
        {
            *count = count.saturating_sub(1);
        }
    }

    /// The name of a contact that only this file has.
    fn unmet(&self) -> Option<&String> {
        self.names.iter().filter(|&(_, &count)| count > 0).map(|(name, _)| name).min()
    }
}
