//! The repair of last resort for a content line: what the reader makes of it, written anew.
//!
//! This is why `fix` can mend all that reading can mend for certain, and with the same result.

use crate::check::fault::{Fault, Place};
use crate::format::codec::ReadOptions;
use crate::format::text::read::CardDecoder;
use crate::format::text::read::strays::{continued, is_web_address};
use crate::format::text::write::{TextEncoder, TextOptions};
use crate::raw::span::Kind;
use crate::raw::{self, Card, Line};
use crate::{Limits, Rule, Version};

/// Gives a repair to the first error of each line that has errors and no repair. The places of
/// `faults` are real ones, in ascending order.
#[cold]
pub(super) fn add_repairs(card: Card<'_>, version: Version, faults: &mut [Fault]) {
    let spans = &card.frame.spans;
    let index_of =
        |fault: &Fault| spans.partition_point(|span| span.start as usize <= fault.place.start).saturating_sub(1);
    for of_line in faults.chunk_by_mut(|one, other| index_of(one) == index_of(other)) {
        let line = Line { card, span: &spans[index_of(&of_line[0])] };
        let Some(fault) = of_line.iter_mut().find(|fault| fault.is_error() && fault.repair.is_none()) else { continue };
        let joined = if fault.finding.rule == Rule::MALFORMED_LINE { continued(line) } else { None };
        let (first, last) = joined.unwrap_or((line, line));
        let place: Place = first.span.start as usize..last.span.next as usize;
        if first.span.kind == Kind::Property
            && let Some(lines) = rewritten(&card.bytes[place.clone()], version)
            && (lines.is_ascii() || str::from_utf8(card.bytes).is_ok())
        {
            fault.edit(if lines.is_empty() { "remove the line" } else { "write it as it is read" }, place, lines);
        }
    }
}

/// A bare LF is what shows that a line is part of a value, so line ends stay until it is joined.
pub(super) fn keep_bare_breaks(card: Card<'_>, faults: &mut [Fault]) {
    let is_stray = |line: &Line<'_>| line.span.kind == Kind::Malformed || is_web_address(*line);
    if faults.iter().any(|fault| fault.finding.rule == Rule::MALFORMED_LINE)
        && card.lines().filter(is_stray).any(|line| continued(line).is_some())
    {
        let harmful =
            faults.iter_mut().filter(|fault| [Rule::LINE_ENDING, Rule::BLANK_LINE].contains(&fault.finding.rule));
        harmful.for_each(|fault| fault.repair = None);
    }
}

/// The lines that stand for `written`, if reading it took repairs and all of them were certain.
fn rewritten(written: &[u8], version: Version) -> Option<String> {
    // The FN keeps the reader from deriving one.
    let start = format!("BEGIN:VCARD\r\nVERSION:{version}\r\nFN:\r\n");
    let whole = [start.as_bytes(), written, b"END:VCARD"].concat();
    let limits = Limits::new().line_bytes(usize::MAX).card_bytes(usize::MAX);
    let mut reader = raw::Reader::new(&whole[..]).limits(limits);
    let (card, mut decoder, mut findings) = (reader.next_card()?.ok()?, CardDecoder::default(), Vec::new());
    let text = Some(str::from_utf8(card.bytes).ok()?);
    let properties = decoder.decode(card, text, &ReadOptions::default(), None, &mut findings).ok()?;
    if findings.is_empty() || findings.len() != decoder.assembly.repairs {
        return None;
    }
    let (mut lines, mut losses) = (Vec::new(), Vec::new());
    let mut encoder = TextEncoder::new(version, TextOptions::default());
    properties.iter().skip(1).for_each(|any| encoder.property(any, &mut lines, &mut losses));
    String::from_utf8(lines).ok().filter(|lines| losses.is_empty() && lines.as_bytes() != written)
}
