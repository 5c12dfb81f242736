//! Decodes a raw card.

use super::line::{Heads, LineReader, Unfolded};
use crate::card::assemble::Assembly;
use crate::descriptor::registry::properties;
use crate::format::builder::{Buffers, CardBuilder, Characters};
use crate::format::codec::ReadOptions;
use crate::format::selection::Selection;
use crate::property::AnyProperty;
use crate::raw::Card;
use crate::raw::span::Kind;
use crate::{Charset, Error, Finding, Rule, Version};

/// Decodes one card after another, with buffers that it keeps.
#[derive(Debug, Default)]
pub(crate) struct CardDecoder {
    pub(crate) assembly: Assembly,
    /// What the file's first bytes outside UTF-8 looked like.
    pub(crate) file_charset: Option<Charset>,
    version: Version,
    heads: Heads,
    buffers: Buffers,
    unfolded: Unfolded,
}

impl CardDecoder {
    /// The version by whose rules the last card was read.
    pub(crate) fn version(&self) -> Version {
        self.version
    }

    /// Decodes a card that no `Reader` is at, and drops the findings.
    pub(crate) fn decode_alone(
        &mut self,
        card: Card<'_>,
        selection: Option<&Selection>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let text = simdutf8::basic::from_utf8(card.as_bytes()).ok();
        self.decode(card, text, &ReadOptions::default(), selection, &mut Vec::new())
            .map_err(|error| error.in_card(card.number()))
    }

    /// The card's properties. Without a selection they make a well-formed card.
    pub(crate) fn decode(
        &mut self,
        card: Card<'_>,
        text: Option<&str>,
        options: &ReadOptions,
        selection: Option<&Selection>,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let findings_before = findings.len();
        self.version = card.version().unwrap_or_else(|| assumed_version(card));
        self.assembly.begin(if selection.is_some() { 8 } else { card.lines().len().saturating_sub(1) });
        let mut builder =
            CardBuilder::new(self.version, &options.limits, &mut self.buffers, &mut self.assembly, findings);
        builder.characters = Characters::of_card(options.charset, self.file_charset, text.is_some());
        let text = if builder.characters.implied.is_some() { None } else { text };
        let mut lines =
            LineReader { builder, text, selection, unfolded: &mut self.unfolded, versions_seen: 0, joined_until: 0 };
        for line in card.lines() {
            lines.read(line, &mut self.heads).map_err(|error| error.at(line.position()))?;
        }
        let LineReader { builder, versions_seen, .. } = lines;
        if versions_seen == 0 {
            let message = format!("the card has no VERSION; it is read as {}", self.version);
            builder.findings.push(Finding::new(Rule::MISSING_VERSION, card.position(), message));
        }
        if card.end().is_none() {
            let message = "the card has no END:VCARD; it is read up to the next card";
            builder.findings.push(Finding::new(Rule::MISSING_END, card.position(), message));
        }
        match selection {
            None => Ok(builder.finish(card.position())),
            // Any property may be what FN is derived from.
            Some(selection) if selection.has_registered(&properties::FN) && !builder.has_formatted_name() => {
                findings.truncate(findings_before);
                self.decode(card, text, options, None, findings)
            }
            Some(_) => Ok(builder.finish_part()),
        }
    }
}

/// The version of a card that states none: 2.1 if it has that version's habits, else 3.0.
#[cold]
pub(crate) fn assumed_version(card: Card<'_>) -> Version {
    let has_old_habit = card.lines().any(|line| {
        matches!(line.span.kind, Kind::Agent | Kind::Nested)
            || line.parameters().any(|(name, value)| name.is_none() || value.eq_ignore_ascii_case(b"QUOTED-PRINTABLE"))
    });
    if has_old_habit { Version::V2_1 } else { Version::V3 }
}

/// The card that `text` begins with, if it does.
#[cfg(feature = "outlook")]
pub(crate) fn first_card(text: &str) -> Option<crate::VCard> {
    let mut reader = crate::raw::Reader::new(text.as_bytes());
    let crate::raw::Section::Card(card) = reader.next_section()?.ok()? else { return None };
    CardDecoder::default().decode_alone(card, None).ok().map(|properties| crate::VCard { properties })
}
