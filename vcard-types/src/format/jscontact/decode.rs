//! Reads the Cards of a document as vCards.

use std::io::Read;

use super::split::{Cards, Piece};
use super::to_vcard::{Scrutiny, ToVCard, offset_of};
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Notes, ReadOptions};
use crate::format::selection::Selection;
use crate::property::AnyProperty;
use crate::{Error, Finding, Format};

pub(super) struct Decoder {
    cards: Cards,
    converter: ToVCard,
    is_strict: bool,
}

impl Decoder {
    pub(super) fn new(window: Window, options: &ReadOptions) -> Self {
        Self { cards: Cards::new(window, options), converter: ToVCard::default(), is_strict: options.gate.is_some() }
    }

    fn convert(&mut self, piece: Piece, findings: &mut Vec<Finding>) -> Result<Vec<AnyProperty>, Error> {
        let Cards { source, tree, .. } = &mut self.cards;
        let (start, limits) = (piece.range.start, source.limits);
        let root = piece.root.map_err(|stop| stop.error.at(source.locate(start + stop.offset)))?;
        let scrutiny = if self.is_strict { Scrutiny::Full } else { Scrutiny::Usual };
        let properties = self.converter.convert(tree, root, piece.range.len(), &limits, scrutiny, findings);
        let mut found: Vec<(usize, Finding)> = piece.bad_escape.into_iter().collect();
        found.extend(findings.drain(..).map(|finding| (offset_of(finding.position), finding)));
        found.sort_by_key(|&(offset, _)| offset);
        findings.extend(source.encoding_findings(piece.range.end));
        for (offset, finding) in found {
            findings.push(Finding { position: Some(source.locate(start + offset)), ..finding });
        }
        properties
    }
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        notes.format = Some(Format::JsContact);
        Some(self.cards.next(input).transpose()?.and_then(|piece| {
            let position = piece.position;
            let properties = self.convert(piece, &mut notes.findings);
            notes.count(Some(position), properties)
        }))
    }

    fn set_options(&mut self, options: ReadOptions) {
        (self.cards.source.limits, self.is_strict) = (options.limits, options.gate.is_some());
    }
}
