//! A whole file, to be edited in place.

use std::io::{self, Read, Write};

use super::card::Card;
use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::format::detect;
use crate::raw::{Section, Sections};
use crate::{Charset, Error, Format, Limits};

/// A `.vcf` file of any version and encoding, with the text between its cards.
#[derive(Debug, Clone, Default)]
pub struct Document {
    /// Each card, after the text that precedes it.
    cards: Vec<(Vec<u8>, Card)>,
    after: Vec<u8>,
    form: Form,
}

impl Document {
    /// Reads all of `input` under the default limits.
    pub fn read(input: impl Read) -> Result<Self, Error> {
        Self::read_within(input, Limits::new())
    }

    /// Reads all of `input`. A card that breaks a limit is an error, since it could not be written back.
    pub fn read_within(mut input: impl Read, limits: Limits) -> Result<Self, Error> {
        let (format, window) = detect::open(&mut input, &limits)?;
        if !matches!(format, Format::Text(_)) {
            let message = format!("only text can be edited in place, and this is {format}");
            return Err(Error::new(crate::ErrorKind::Unsupported, message));
        }
        let (form, mut sections) = (window.form(), Sections::new(window, limits));
        let (mut document, mut size, mut code_page) = (Self::default(), 0usize, Vec::new());
        while sections.advance(&mut input).transpose()?.is_some() {
            match sections.current() {
                Section::Outside(outside) => {
                    size += outside.as_bytes().len();
                    document.after.extend_from_slice(outside.as_bytes());
                }
                Section::Card(card) => {
                    size += card.as_bytes().len();
                    if code_page.len() < detect::LONGEST_START && str::from_utf8(card.as_bytes()).is_err() {
                        code_page.extend_from_slice(card.as_bytes());
                    }
                    document.cards.push((std::mem::take(&mut document.after), card.into()));
                }
            }
            if size > limits.document_bytes {
                return Err(Error::limit("the document has more bytes", limits.document_bytes, "document_bytes"));
            }
        }
        document.form = form;
        let charset = (document.form == Form::Bytes && !code_page.is_empty()).then(|| Charset::detect(&code_page));
        Ok(charset.into_iter().fold(document, Self::charset))
    }

    /// Names the file's code page, in place of a guess. New text of 2.1 and 3.0 is written in it.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.cards_mut().for_each(|card| card.charset = Some(charset));
        self
    }

    /// The cards.
    pub fn cards(&self) -> impl ExactSizeIterator<Item = &Card> {
        self.cards.iter().map(|(_, card)| card)
    }

    /// The cards, to be changed.
    pub fn cards_mut(&mut self) -> impl ExactSizeIterator<Item = &mut Card> {
        self.cards.iter_mut().map(|(_, card)| card)
    }

    /// Keeps the cards for which `keep` says so, and all text between cards.
    pub fn retain(&mut self, mut keep: impl FnMut(&Card) -> bool) {
        let mut orphaned = Vec::new();
        self.cards.retain_mut(|(before, card)| {
            orphaned.append(before);
            let is_kept = keep(card);
            match is_kept {
                true => std::mem::swap(before, &mut orphaned),
                // The file's byte-order mark stands on the line of its first BEGIN.
                false if card.raw().number() == 1 && card.raw().as_bytes().starts_with(BYTE_ORDER_MARK) => {
                    orphaned.extend_from_slice(BYTE_ORDER_MARK);
                }
                false => {}
            }
            is_kept
        });
        self.after.splice(..0, orphaned);
    }

    /// The file, in the encoding in which it was read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (before, card) in &self.cards {
            self.form.encode(before, &mut bytes);
            self.form.encode(card.raw().as_bytes(), &mut bytes);
        }
        self.form.encode(&self.after, &mut bytes);
        bytes
    }

    /// Writes the file, in the encoding in which it was read.
    pub fn write_to(&self, mut output: impl Write) -> io::Result<()> {
        output.write_all(&self.to_bytes())
    }
}
