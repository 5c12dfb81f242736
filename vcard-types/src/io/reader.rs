//! Reads typed cards from any format.

use std::fmt;
use std::io::Read;
use std::str::FromStr;

use crate::base::finding::quoted;
use crate::base::unicode::Form;
use crate::card::assemble::Origin;
#[cfg(feature = "check")]
use crate::check::strict;
use crate::format::codec::{Cards, Decoded, Document, ReadOptions};
use crate::format::detect;
use crate::format::text::read::{CardDecoder, Selection, headless_cards};
use crate::property::AnyProperty;
use crate::raw::{self, Section};
use crate::{Charset, Error, ErrorKind, Finding, Format, Limits, Position, Rule, VCard};

/// Reads cards in any format, which it tells from the content. Text is streamed.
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
    raw: raw::Reader<R>,
    options: ReadOptions,
    is_strict: bool,
    source: Source,
    decoder: CardDecoder,
    /// Cards without a BEGIN that were found in the last stretch of text outside cards.
    headless: std::vec::IntoIter<Decoded>,
    format: Option<Format>,
    findings: Vec<Finding>,
    /// The number and the position of the last card.
    pub(crate) number: usize,
    pub(crate) position: Option<Position>,
}

enum Source {
    Unopened,
    /// `no_cards` is the error to give if the text ends without any.
    Text {
        no_cards: Option<Error>,
    },
    Document(Cards),
    Ended,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which needs no buffering of its own.
    pub fn new(input: R) -> Self {
        Self {
            raw: raw::Reader::new(input),
            options: ReadOptions::default(),
            is_strict: false,
            source: Source::Unopened,
            decoder: CardDecoder::default(),
            headless: Default::default(),
            format: None,
            findings: Vec::new(),
            number: 0,
            position: None,
        }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self.decoder = CardDecoder::default();
        self.raw = self.raw.limits(limits);
        self
    }

    /// Refuses each card in which a [`Checker`](crate::check::Checker) finds an error, in place of
    /// repairing it. Text outside cards gives an error of its own. It needs the feature `check`.
    #[cfg(feature = "check")]
    #[must_use]
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    /// Names the code page of text that is not UTF-8 and declares none, in place of a guess.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.options.charset = Some(charset);
        self
    }

    /// What the last call of `next` found, in its card and in the text before it. After the last
    /// card, that is the text that follows it.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The format and version of the last card.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// Where each property of the last card came from. It is empty if the format cannot tell.
    pub(crate) fn origins(&self) -> &[Origin] {
        &self.decoder.assembly.origins
    }

    /// The properties of the next card. With a selection, others may be left out, FN among them.
    pub(crate) fn next_properties(&mut self, selection: Option<&Selection>) -> Option<Result<Vec<AnyProperty>, Error>> {
        self.findings.clear();
        if matches!(self.source, Source::Unopened)
            && let Err(error) = self.open()
        {
            self.source = Source::Ended;
            return Some(Err(error));
        }
        let result = match &mut self.source {
            Source::Text { .. } => self.next_in_text(selection.filter(|_| !self.is_strict)),
            Source::Document(cards) => cards.next().map(|decoded| {
                (self.findings, self.decoder.assembly.origins, self.position) =
                    (decoded.findings, decoded.origins, decoded.position);
                self.number += 1;
                self.findings.iter_mut().for_each(|finding| finding.card = Some(self.number));
                decoded.card.map(|card| card.properties).map_err(|error| error.in_card(self.number))
            }),
            Source::Unopened | Source::Ended => None,
        };
        if result.is_none() {
            self.source = Source::Ended;
        }
        // The checker has judged the formats of vCard itself. For the others, their reader's word counts.
        #[cfg(feature = "check")]
        if self.is_strict
            && matches!((self.format, &result), (Some(Format::Msg | Format::MapiJson), Some(Ok(_))))
            && let Some(finding) = self.findings.iter().find(|finding| finding.severity == crate::Severity::Error)
        {
            return Some(Err(strict::refusal(finding).in_card(self.number)));
        }
        result
    }

    fn open(&mut self) -> Result<(), Error> {
        let enough = if detect::is_enough(self.raw.peek(16)?) { 16 } else { detect::LONGEST_START };
        let format = detect::format(self.raw.peek(enough)?)?;
        if let Format::Text(_) = format {
            self.source = Source::Text { no_cards: None };
            return Ok(());
        }
        let document = Document { bytes: self.raw.read_document()?, is_transcoded: self.raw.form() != Form::Bytes };
        self.format = Some(format);
        self.source = Source::Document(match format {
            #[cfg(all(feature = "check", any(feature = "jcard", feature = "xcard")))]
            Format::XCard | Format::JCard if self.is_strict => strict::admitted(format, document, &self.options)?,
            _ => read_document(format, document, &self.options)?,
        });
        Ok(())
    }

    fn next_in_text(&mut self, selection: Option<&Selection>) -> Option<Result<Vec<AnyProperty>, Error>> {
        let Source::Text { no_cards } = &mut self.source else { return None };
        let card = loop {
            if let Some(decoded) = self.headless.next() {
                *no_cards = None;
                self.findings.extend(decoded.findings);
                (self.decoder.assembly.origins, self.position) = (decoded.origins, decoded.position);
                return Some(decoded.card.map(|card| card.properties));
            }
            match self.raw.advance() {
                None => return no_cards.take().map(Err).inspect(|_| self.findings.clear()),
                Some(Err(error)) => {
                    (*no_cards, self.number) = (None, error.card().unwrap_or(self.number));
                    return Some(Err(error));
                }
                Some(Ok(())) => {}
            }
            #[cfg(feature = "check")]
            if self.is_strict
                && let Err(error) = strict::admit(self.raw.section(), &self.options)
            {
                let Section::Card(card) = self.raw.section() else { return Some(Err(error)) };
                (*no_cards, self.number, self.position) = (None, card.number(), Some(card.position()));
                return Some(Err(error.in_card(self.number)));
            }
            let outside = match self.raw.section() {
                Section::Card(card) => break card,
                Section::Outside(outside) => outside,
            };
            let Some((position, line)) = outside.first_text() else { continue };
            let (headless, length) = (headless_cards(outside, &self.options), outside.as_bytes().len());
            if self.findings.is_empty() && headless.first().is_none_or(|first| first.position != Some(position)) {
                let message =
                    format!("found {} outside any card; it is skipped", quoted(&String::from_utf8_lossy(line)));
                self.findings.push(Finding::new(Rule::TEXT_OUTSIDE_CARD, position, message));
            }
            if self.number == 0 {
                no_cards.get_or_insert_with(|| detect::without_cards(outside.as_bytes()));
            }
            // Where no card at all has a BEGIN, the input is not a vCard file.
            if !headless.is_empty() && (self.number > 0 || self.raw.peek(1).is_ok_and(|bytes| bytes.len() > length)) {
                self.headless = headless.into_iter();
            }
        };
        (*no_cards, self.number, self.position) = (None, card.number(), Some(card.position()));
        let before = self.findings.len();
        let result = match simdutf8::basic::from_utf8(card.as_bytes()) {
            Ok(text) => self.decoder.decode(card, Some(text), &self.options, selection, &mut self.findings),
            Err(_) => self.decode_code_page(selection)?,
        };
        self.format = Some(self.decoder.version().into());
        self.findings[before..].iter_mut().for_each(|finding| finding.card = Some(self.number));
        Some(result.map_err(|error| error.in_card(self.number)))
    }

    /// Decodes a card that is not UTF-8. A name or two are too little to tell the code page by, so
    /// the first such card is judged together with what follows it.
    #[cold]
    fn decode_code_page(&mut self, selection: Option<&Selection>) -> Option<Result<Vec<AnyProperty>, Error>> {
        if self.decoder.file_charset.is_none() && self.options.charset.is_none() {
            match self.raw.peek(detect::LONGEST_START) {
                Ok(sample) => self.decoder.file_charset = Some(Charset::detect(sample)),
                Err(error) => return Some(Err(error.into())),
            }
        }
        let Section::Card(card) = self.raw.section() else { return None };
        Some(self.decoder.decode(card, None, &self.options, selection, &mut self.findings))
    }
}

#[cfg_attr(not(any(feature = "xcard", feature = "jcard", feature = "outlook")), expect(unused_variables))]
fn read_document(format: Format, document: Document, options: &ReadOptions) -> Result<Cards, Error> {
    match format {
        #[cfg(feature = "xcard")]
        Format::XCard => crate::format::xcard::read(document, options),
        #[cfg(feature = "jcard")]
        Format::JCard => crate::format::jcard::read(document, options),
        #[cfg(feature = "outlook")]
        Format::Msg => crate::format::outlook::read_msg(&document, options),
        #[cfg(feature = "outlook")]
        Format::MapiJson => crate::format::outlook::read_json(document, options),
        _ => Err(format.not_built()),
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
        f.debug_struct("Reader").field("format", &self.format).field("cards", &self.number).finish_non_exhaustive()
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
                    .at(reader.position))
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
