//! The cards of a `.vcf` stream, one at a time.

use std::io::Read;

use super::card::CardDecoder;
use super::headless::{Headless, headless_cards};
use super::surroundings::{encoded_attachment, has_encoded_card, opens_encoded_part, outside_message};
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Notes, ReadOptions};
use crate::format::detect;
use crate::format::selection::Selection;
use crate::raw::{Section, Sections};
use crate::scan::ascii;
use crate::{Charset, Error, Finding, Rule};

pub(in crate::format::text) struct TextDecoder {
    sections: Sections,
    options: ReadOptions,
    decoder: CardDecoder,
    /// Cards without a BEGIN that were found in the last stretch of text outside cards.
    headless: std::vec::IntoIter<Headless>,
    /// The error to give if the text ends without any card.
    no_cards: Option<Error>,
    /// The cards that follow are an e-mail's part in quoted-printable.
    is_encoded: bool,
}

impl Decode for TextDecoder {
    fn card(&mut self, input: &mut dyn Read, selection: Option<&Selection>, notes: &mut Notes) -> Decoded {
        loop {
            if let Some((properties, found)) = self.headless.next() {
                self.no_cards = None;
                notes.findings.extend(found.findings);
                notes.origins = found.origins;
                notes.position = found.position;
                return Some(properties);
            }
            match self.sections.advance(input) {
                None => return self.no_cards.take().map(Err).inspect(|_| notes.findings.clear()),
                Some(Err(error)) => {
                    self.no_cards = None;
                    notes.number = error.card().unwrap_or(notes.number);
                    return Some(Err(error));
                }
                Some(Ok(())) => {}
            }
            let admission =
                self.options.gate.map_or(Ok(()), |gate| (gate.text)(self.sections.current(), &self.options));
            match (self.sections.current(), admission) {
                (Section::Card(card), admission) => {
                    self.no_cards = None;
                    notes.number = card.number();
                    notes.position = Some(card.position());
                    return match admission {
                        _ if self.is_encoded => {
                            Some(Err(encoded_attachment().at(notes.position).in_card(notes.number)))
                        }
                        Ok(()) => self.decode(input, selection, notes),
                        Err(error) => Some(Err(error.in_card(notes.number))),
                    };
                }
                (Section::Outside(_), Ok(())) => self.outside(input, notes),
                (Section::Outside(_), Err(error)) => return Some(Err(error)),
            }
        }
    }

    fn set_options(&mut self, options: ReadOptions) {
        self.options = options;
        self.sections.limits = options.limits;
        // The heads that it remembers were within the old limits.
        let file_charset = self.decoder.file_charset;
        self.decoder = CardDecoder::default();
        self.decoder.file_charset = file_charset;
    }
}

impl TextDecoder {
    pub(in crate::format::text) fn new(window: Window, options: ReadOptions) -> Self {
        let sections = Sections::new(window, options.limits);
        Self {
            sections,
            options,
            decoder: CardDecoder::default(),
            headless: Default::default(),
            no_cards: None,
            is_encoded: false,
        }
    }

    /// Reports the text at hand, which is outside cards, and recovers any cards in it.
    fn outside(&mut self, input: &mut dyn Read, notes: &mut Notes) {
        let Section::Outside(outside) = self.sections.current() else { return };
        let Some((position, line)) = outside.first_text() else { return };
        let (headless, length) = (headless_cards(outside, &self.options), outside.as_bytes().len());
        if notes.findings.is_empty() && headless.first().is_none_or(|(_, first)| first.position != Some(position)) {
            let message = format!("{}; it is skipped", outside_message(line));
            notes.findings.push(Finding::new(Rule::TEXT_OUTSIDE_CARD, position, message));
        }
        self.is_encoded = opens_encoded_part(outside.as_bytes());
        if has_encoded_card(outside.as_bytes()) {
            self.headless = vec![(Err(encoded_attachment().at(position)), Notes::default())].into_iter();
            return;
        }
        let has_list = !headless.is_empty() && ascii::contains(outside.as_bytes(), "BEGIN:VLIST");
        if notes.number == 0 {
            self.no_cards.get_or_insert_with(|| detect::without_cards(outside.as_bytes()));
        }
        // Where no card at all has a BEGIN, the input is not a vCard file.
        let mut has_more = || self.sections.peek(input, 1).is_ok_and(|bytes| bytes.len() > length);
        if !headless.is_empty() && (notes.number > 0 || has_list || has_more()) {
            self.headless = headless.into_iter();
        }
    }

    /// Decodes the card at hand.
    fn decode(&mut self, input: &mut dyn Read, selection: Option<&Selection>, notes: &mut Notes) -> Decoded {
        let Section::Card(card) = self.sections.current() else { return None };
        let before = notes.findings.len();
        let result = match simdutf8::basic::from_utf8(card.as_bytes()) {
            Ok(text) => self.decoder.decode(card, Some(text), &self.options, selection, &mut notes.findings),
            Err(_) => self.decode_code_page(input, selection, notes)?,
        };
        notes.format = Some(self.decoder.version().into());
        notes.findings[before..].iter_mut().for_each(|finding| finding.card = Some(notes.number));
        std::mem::swap(&mut notes.origins, &mut self.decoder.assembly.origins);
        Some(result.map_err(|error| error.in_card(notes.number)))
    }

    /// Decodes a card that is not UTF-8. A name or two are too little to tell the code page by, so
    /// the first such card is looked at together with what follows it.
    #[cold]
    fn decode_code_page(&mut self, input: &mut dyn Read, selection: Option<&Selection>, notes: &mut Notes) -> Decoded {
        if self.decoder.file_charset.is_none() && self.options.charset.is_none() {
            match self.sections.peek(input, detect::LONGEST_START) {
                Ok(sample) => self.decoder.file_charset = Some(Charset::detect(sample)),
                Err(error) => return Some(Err(error.into())),
            }
        }
        let Section::Card(card) = self.sections.current() else { return None };
        Some(self.decoder.decode(card, None, &self.options, selection, &mut notes.findings))
    }
}
