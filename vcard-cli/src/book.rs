//! Reading the cards of several inputs, and writing cards to one output.

use std::io::{Read, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vcard_types::{Charset, ErrorKind, Format, Reader, VCard, Writer};

use crate::input::Input;
use crate::limits::LimitFlags;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::Output;
use crate::output::guard::Origin;
use crate::reading::{Reading, Step};
use crate::warnings::Warnings;

/// Parses `--to`, and lets help and completions list the formats.
pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| name.parse::<Format>())
}

/// The flags of every command that reads books.
#[derive(Debug, clap::Args)]
pub struct ReadFlags {
    /// The code page of input that is not UTF-8 and declares none, in place of a guess
    #[arg(long, value_name = "NAME")]
    pub charset: Option<Charset>,
    /// Refuse each card that breaks a MUST of its version, in place of repairing it
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    pub limits: LimitFlags,
    #[command(flatten)]
    pub tables: crate::tables::TableReadFlags,
}

/// The flags of every command that writes books.
#[derive(Debug, clap::Args)]
pub struct WriteFlags {
    /// Write to this file, which is replaced only once the new content is complete
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Leave long lines whole
    #[arg(long)]
    pub no_fold: bool,
    /// Write 2.1 or 3.0 in this code page, for old Outlook and old phones
    #[arg(long, value_name = "NAME")]
    pub output_charset: Option<Charset>,
    #[command(flatten)]
    pub layout: crate::tables::TableWriteFlags,
    /// What `--for` has named, in a command that has that flag.
    #[arg(skip)]
    pub dialect: Option<vcard_types::dialect::Dialect>,
    /// Write JSContact 1.0 or 2.0 throughout; by default, only a card without UID becomes 2.0
    #[arg(long, value_name = "VERSION")]
    pub jscontact_version: Option<vcard_types::jscontact::Version>,
}

/// A card, and where it was read.
pub struct Entry<'a> {
    pub card: &'a mut VCard,
    pub format: Format,
    pub input: &'a Input,
    /// Counted from 1 within its input.
    pub number: usize,
}

impl ReadFlags {
    /// Every command's reader is opened here.
    pub fn reader<R: Read>(&self, source: R, input: &Input) -> Result<Reader<R>, Failure> {
        let reader = Reader::new(source).strict(self.strict).limits(self.limits.limits());
        self.tables.apply(self.charset.into_iter().fold(reader, Reader::charset), input)
    }

    /// Hands each card of `inputs` to `take`, and reports what was wrong on the way.
    pub fn read(
        &self,
        inputs: &[Input],
        warnings: &mut Warnings,
        mut take: impl FnMut(Entry<'_>, &mut Warnings) -> Outcome,
    ) -> Outcome {
        let mut status = Status::Success;
        Reading { flags: self, progress: warnings.progress() }.each(inputs, |input, step| {
            let Step { ref mut card, ref findings, format, number } = *step;
            warnings.tick();
            warnings.findings(input, None, findings);
            status = status.max(match card {
                None => Status::Success,
                Some(Ok(card)) => take(Entry { card, format, input, number }, warnings)?,
                Some(Err(error)) if input.may_be_foreign && error.kind() == ErrorKind::UnknownFormat => {
                    warnings.report("skipped", || format!("note: {input}: skipped: {}", error.message()));
                    Status::Success
                }
                Some(Err(error)) => {
                    warnings.error(input, None, error);
                    if matches!(error.kind(), ErrorKind::Io | ErrorKind::UnknownFormat) {
                        Status::InputFailed
                    } else {
                        Status::CardFailed
                    }
                }
            });
            Ok(())
        })?;
        Ok(status)
    }
}

impl WriteFlags {
    /// Every command's writer is opened here.
    pub fn writer<W: Write>(&self, output: W, format: Format) -> Writer<W> {
        let writer = self.layout.apply(Writer::new(output, format).fold(!self.no_fold));
        let mut writer = self.dialect.into_iter().fold(writer, Writer::dialect);
        if let Some(version) = self.jscontact_version {
            writer = writer.jscontact_version(version);
        }
        match self.output_charset {
            Some(charset) => writer.charset(charset),
            None => writer,
        }
    }

    /// A writer to `--output` or to standard output. End it with [`finish`].
    pub fn open(&self, format: Format) -> Result<Writer<Output>, Failure> {
        self.refuse_bad_charset(format)?;
        Ok(self.writer(Output::create(self.output.as_deref())?, format))
    }

    /// Asks the library before any card is read, so that it is said once and as wrong usage.
    pub fn refuse_bad_charset(&self, format: Format) -> Result<(), Failure> {
        self.layout.load(format)?;
        match self.output_charset {
            Some(_) => Ok(self.writer(std::io::sink(), format).finish().map(drop)?),
            None => Ok(()),
        }
    }
}

/// Writes one card, and reports what was lost under the name of the file that it came from.
pub fn write<W: Write>(
    writer: &mut Writer<W>,
    card: &VCard,
    (file, number): (impl std::fmt::Display, usize),
    warnings: &mut Warnings,
) -> Outcome {
    match writer.write(card) {
        Ok(()) => {
            warnings.findings(file, Some(number), writer.findings());
            Ok(Status::Success)
        }
        Err(error) if error.kind() == ErrorKind::Io => Err(error.into()),
        Err(error) => {
            warnings.error(file, Some(number), &error);
            Ok(Status::CardFailed)
        }
    }
}

/// Ends the output. A file is not replaced by what is left after a failure.
pub fn finish(writer: Writer<Output>, origin: &Origin<'_>) -> Outcome {
    match writer.finish() {
        Ok(output) => output.commit_book(origin),
        Err(error) if origin.status != Status::Success && error.kind() != ErrorKind::Io => Ok(origin.status),
        Err(error) => Err(error.into()),
    }
}

/// The same for the complete output of a command that names each card that it drops.
pub fn commit(output: Output, _: &WriteFlags, inputs: &[Input], status: Status) -> Outcome {
    output.commit_book(&Origin { inputs, status, is_cut_off: false, cards: None })
}
