//! One file, cut into its cards and the text between them.

use std::ops::Range;

use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::format::codec::ReadOptions;
use crate::format::detect;
use crate::format::text::read::{CardDecoder, assumed_version};
use crate::raw::{self, Section};
use crate::scan::ascii;
use crate::{Charset, Finding, Format, Limits, Reader, VCard, Version, Writer};

/// The caller has read the cards under limits of its own choice.
pub(super) const UNLIMITED: Limits = Limits::new().line_bytes(usize::MAX).card_bytes(usize::MAX).properties(usize::MAX);

#[derive(Debug, Clone, Default)]
pub(super) struct File {
    /// The content. That of a vCard file in UTF-16 or UTF-32 is held as UTF-8.
    pub(super) text: Vec<u8>,
    form: Form,
    /// That of its first card.
    pub(super) format: Option<Format>,
    /// Only vCard text has any.
    pub(super) stretches: Vec<Stretch>,
    /// The code page that the caller named.
    given: Option<Charset>,
    /// The code page of a file that is not Unicode.
    code_page: Option<Charset>,
    /// Some text outside its cards is more than white space.
    has_remarks: bool,
    /// Some of that reads as a card, which must not be written twice.
    has_headless_cards: bool,
}

/// Where a card lies in the text.
#[derive(Debug, Clone)]
pub(super) struct Stretch {
    pub(super) card: Range<usize>,
    /// Where the next card begins.
    next: usize,
    pub(super) version: Version,
}

fn is_text(mut file: &[u8]) -> bool {
    matches!(detect::open(&mut file, &Limits::new()), Ok((Format::Text(_), _)))
}

/// White space and byte-order marks.
fn is_blank(text: &[u8]) -> bool {
    text.iter().all(|byte| byte.is_ascii_whitespace() || BYTE_ORDER_MARK.contains(byte))
}

impl File {
    pub(super) fn new(bytes: &[u8], given: Option<Charset>) -> Self {
        let mut file = Self { given, ..Self::default() };
        let mut reader = file.reader(bytes);
        file.format = reader.find(Result::is_ok).and(reader.format());
        if !is_text(bytes) || file.cut(bytes).is_none() {
            return Self { text: bytes.to_vec(), format: file.format, given, ..Self::default() };
        }
        if file.form == Form::Bytes
            && let Err(error) = str::from_utf8(bytes)
        {
            let first = file.stretches.iter().rfind(|stretch| stretch.card.start <= error.valid_up_to());
            let sample = first.map_or(0..bytes.len(), |first| first.card.clone());
            let sample = &bytes[sample.start..bytes.len().min(sample.end + detect::LONGEST_START)];
            file.code_page = Some(given.unwrap_or_else(|| Charset::detect(sample)));
        }
        file
    }

    fn cut(&mut self, bytes: &[u8]) -> Option<()> {
        self.text.reserve(bytes.len());
        let mut reader = raw::Reader::new(bytes).limits(UNLIMITED);
        while let Some(section) = reader.next_section() {
            let start = self.text.len();
            match section.ok()? {
                Section::Card(card) => {
                    self.text.extend_from_slice(card.as_bytes());
                    self.form = card.frame.form;
                    let version = card.version().unwrap_or_else(|| assumed_version(card));
                    self.stretches.push(Stretch { card: start..self.text.len(), next: 0, version });
                }
                Section::Outside(outside) => {
                    self.text.extend_from_slice(outside.as_bytes());
                    self.form = outside.form;
                    self.has_remarks |= !is_blank(outside.as_bytes());
                    self.has_headless_cards |=
                        [":VCARD", ":VLIST"].iter().any(|end| ascii::contains(outside.as_bytes(), end));
                }
            }
            self.stretches.last_mut().into_iter().for_each(|last| last.next = self.text.len());
        }
        Some(())
    }

    pub(super) fn reader<'a>(&self, bytes: &'a [u8]) -> Reader<&'a [u8]> {
        self.given.into_iter().fold(Reader::new(bytes).limits(UNLIMITED), Reader::charset)
    }

    /// The stretch of each of the cards that were read from it. In other formats, that is its number.
    pub(super) fn stretches_of(&self, cards: &[VCard]) -> Vec<Option<usize>> {
        if self.stretches.is_empty() || cards.len() == self.stretches.len() && !self.has_headless_cards {
            return (0..cards.len()).map(Some).collect();
        }
        // Some were refused, or have no stretch of their own.
        let mut by_content = std::collections::HashMap::<String, Vec<usize>>::new();
        for (index, stretch) in self.stretches.iter().enumerate().rev() {
            if let Some(card) = self.read(&self.text[stretch.card.clone()], |card, _, _| card) {
                by_content.entry(card.to_string()).or_default().push(index);
            }
        }
        cards.iter().map(|card| by_content.get_mut(&card.to_string())?.pop()).collect()
    }

    /// Reads the text of one whole card as it would be read within this file.
    pub(super) fn read<T>(&self, text: &[u8], then: impl FnOnce(VCard, raw::Card<'_>, &CardDecoder) -> T) -> Option<T> {
        let mut reader = raw::Reader::new(text).limits(UNLIMITED);
        let card = reader.next_card()?.ok().filter(|card| card.end().is_some())?;
        let mut decoder = CardDecoder::default();
        decoder.file_charset = self.code_page;
        let options = ReadOptions { charset: self.given, limits: UNLIMITED, ..ReadOptions::default() };
        let properties = decoder.decode(card, str::from_utf8(card.as_bytes()).ok(), &options, None, &mut Vec::new());
        Some(then(VCard { properties: properties.ok()? }, card, &decoder))
    }

    /// Whether it has these cards and no others, and all in `format` if one is given.
    pub(super) fn holds_just(&self, cards: &[&VCard], format: Option<Format>) -> bool {
        if !self.stretches.is_empty() && self.stretches.len() != cards.len() && !self.has_headless_cards {
            return false;
        }
        let bytes = self.encoded(&self.text);
        let mut reader = self.reader(&bytes);
        let is_next = |card: &&VCard| {
            reader.next().is_some_and(|read| read.is_ok_and(|read| read == **card))
                && format.is_none_or(|format| reader.format() == Some(format))
        };
        (format.is_none() || !cards.is_empty()) && cards.iter().all(is_next) && reader.next().is_none()
    }

    pub(super) fn encoded(&self, text: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(text.len());
        self.form.encode(text, &mut bytes);
        bytes
    }

    /// Whether each of its cards reads the same whatever stands around it.
    pub(super) fn is_plain(&self) -> bool {
        self.code_page.is_none() && !self.has_remarks
    }

    /// Whether the bytes of a card are in the encoding of `other`.
    pub(super) fn can_join(&self, stretch: usize, other: &Self) -> bool {
        let text = &self.text[self.stretches[stretch].card.clone()];
        self.code_page == other.code_page || text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).is_ascii()
    }

    /// What precedes the first card, with the byte-order mark.
    pub(super) fn head(&self) -> &[u8] {
        let start = self.stretches.first().map_or(0, |first| first.card.start);
        match &self.text[..if self.has_headless_cards { 0 } else { start }] {
            [] if self.text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK,
            head => head,
        }
    }

    /// What follows a card and goes with it. Remarks stay in their own file.
    pub(super) fn gap_after(&self, stretch: &Stretch, is_at_home: bool) -> &[u8] {
        let gap = &self.text[stretch.card.end..stretch.next];
        let keeps_remark = is_at_home && !self.has_headless_cards && stretch.next < self.text.len();
        if gap.trim_ascii().is_empty() || keeps_remark { gap } else { &[] }
    }

    /// What follows the last card and must stay at the end, such as an end-of-file mark.
    pub(super) fn tail(&self) -> &[u8] {
        let tail = self.stretches.last().map_or(&[][..], |last| &self.text[last.card.end..]);
        if tail.trim_ascii().is_empty() || self.has_headless_cards { &[] } else { tail }
    }

    pub(super) fn line_end(&self) -> &'static str {
        line_end(self.stretches.first().map_or(&[], |first| &self.text[first.card.clone()]))
    }

    /// The code page in which new text of `version` is written, unless that is UTF-8.
    pub(super) fn output_charset(&self, version: Version) -> Option<Charset> {
        let is_writable = |charset: &Charset| charset.0.output_encoding() != encoding_rs::UTF_8;
        self.code_page.filter(|charset| version != Version::V4 && is_writable(charset))
    }

    /// A whole card in this file's code page and line ends.
    pub(super) fn new_card(&self, card: &VCard, version: Version, findings: &mut Vec<Finding>) -> Option<Vec<u8>> {
        let mut writer =
            self.output_charset(version).into_iter().fold(Writer::new(Vec::new(), version), Writer::charset);
        writer.write(card).ok()?;
        findings.extend_from_slice(writer.findings());
        let mut bytes = writer.finish().ok()?;
        match self.line_end() {
            "\n" => bytes.retain(|&byte| byte != b'\r'),
            "\r" => bytes.retain(|&byte| byte != b'\n'),
            _ => {}
        }
        Some(bytes)
    }
}

/// That of the first line of `text`.
pub(super) fn line_end(text: &[u8]) -> &'static str {
    let end = &text[memchr::memchr2(b'\r', b'\n', text).unwrap_or(text.len())..];
    ["\r\r\n", "\r\n", "\n", "\r"].into_iter().find(|found| end.starts_with(found.as_bytes())).unwrap_or("\r\n")
}
