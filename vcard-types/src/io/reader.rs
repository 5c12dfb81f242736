//! Reads typed cards from any format.

use std::fmt;
use std::io::Read;
use std::str::FromStr;

#[cfg(feature = "check")]
use crate::check::strict;
use crate::format::codec::{Decode, Decoded, Notes, ReadOptions};
use crate::format::detect;
use crate::format::selection::Selection;
use crate::format::text::read::CardDecoder;
use crate::{Charset, Error, ErrorKind, Finding, Format, Limits, VCard, raw};

/// Reads cards in any format, which it tells from the content. It holds about one card at a time.
///
/// It is lenient: what is wrong is repaired or kept as written, and shows in
/// [`findings`](Self::findings). An error costs one card, never the rest.
///
/// ```
/// use vcard_types::Reader;
///
/// let file = "BEGIN:VCARD\nVERSION:3.0\nN:Quill;Ada\nEND:VCARD\n".as_bytes();
/// let mut reader = Reader::new(file);
/// while let Some(card) = reader.next() {
///     assert_eq!(card?.formatted_name().value(), "Ada Quill");
///     assert_eq!(reader.findings()[0].rule().name(), "missing-property");
/// }
/// # Ok::<(), vcard_types::Error>(())
/// ```
pub struct Reader<R> {
    pub(super) input: R,
    pub(super) options: ReadOptions,
    #[cfg(feature = "csv")]
    pub(super) csv: Option<crate::csv::Options>,
    pub(super) state: State,
    pub(crate) notes: Notes,
}

pub(super) enum State {
    Unopened,
    Open(Box<dyn Decode>),
    Ended,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which needs no buffering of its own.
    pub fn new(input: R) -> Self {
        Self {
            input,
            options: ReadOptions::default(),
            #[cfg(feature = "csv")]
            csv: None,
            state: State::Unopened,
            notes: Notes::default(),
        }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self.with_options()
    }

    /// Refuses each card in which a [`Checker`](crate::check::Checker) finds an error, in place of
    /// repairing it. Text outside cards gives an error of its own. It needs the feature `check`.
    #[cfg(feature = "check")]
    #[must_use]
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.options.gate = is_strict.then_some(&strict::GATE);
        self.with_options()
    }

    /// Names the code page of text that is not UTF-8 and declares none, in place of a guess.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.options.charset = Some(charset);
        self.with_options()
    }

    fn with_options(mut self) -> Self {
        if let State::Open(decoder) = &mut self.state {
            decoder.set_options(self.options);
        }
        self
    }

    /// What the last call of `next` found, in its card and in the text before it. After the last
    /// card, that is the text that follows it.
    pub fn findings(&self) -> &[Finding] {
        &self.notes.findings
    }

    /// The format and version of the last card.
    pub fn format(&self) -> Option<Format> {
        self.notes.format
    }

    /// The properties of the next card. With a selection, others may be left out, FN among them.
    pub(crate) fn next_properties(&mut self, selection: Option<&Selection>) -> Decoded {
        #[cfg(feature = "csv")]
        if let Err(error) = self.open_with_csv_options() {
            return Some(Err(error));
        }
        self.state.next(&mut self.input, &self.options, selection, &mut self.notes)
    }
}

impl State {
    fn next(
        &mut self,
        input: &mut dyn Read,
        options: &ReadOptions,
        selection: Option<&Selection>,
        notes: &mut Notes,
    ) -> Decoded {
        notes.findings.clear();
        if matches!(self, Self::Unopened) {
            *self = Self::Ended;
            let opened = detect::open(input, &options.limits);
            match opened.and_then(|(format, window)| Ok((format.codec()?.decoder)(window, *options))) {
                Ok(decoder) => *self = Self::Open(decoder),
                Err(error) => return Some(Err(error)),
            }
        }
        let Self::Open(decoder) = self else { return None };
        let Some(card) = decoder.card(input, selection.filter(|_| options.gate.is_none()), notes) else {
            *self = Self::Ended;
            return None;
        };
        #[cfg(feature = "check")]
        if options.gate.is_some() && card.is_ok() {
            return Some(strict::admit_decoded(notes).and(card));
        }
        Some(card)
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<VCard, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_properties(None)?.map(|properties| VCard { properties }))
    }
}

impl<R: Read> std::iter::FusedIterator for Reader<R> {}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("format", &self.notes.format)
            .field("cards", &self.notes.number)
            .finish_non_exhaustive()
    }
}

impl VCard {
    /// Reads exactly one card in any format, leniently. Use a [`Reader`] to see the findings.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        let card =
            reader.next().unwrap_or_else(|| Err(Error::new(ErrorKind::Malformed, "expected one card, found none")))?;
        match reader.next() {
            None => Ok(card),
            Some(_) => {
                Err(Error::new(ErrorKind::Malformed, "expected one card, found more; a `Reader` reads them all")
                    .at(reader.notes.position))
            }
        }
    }
}

impl FromStr for VCard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes())
    }
}

/// Decodes a card that was read at the raw level, leniently.
impl TryFrom<raw::Card<'_>> for VCard {
    type Error = Error;

    fn try_from(card: raw::Card<'_>) -> Result<Self, Error> {
        CardDecoder::default().decode_alone(card, None).map(|properties| Self { properties })
    }
}
