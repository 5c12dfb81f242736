//! Recovers the cards whose BEGIN line is missing or damaged, so that one bad line does not cost them.

use super::card::CardDecoder;
use crate::descriptor::registry;
use crate::format::codec::{Notes, ReadOptions};
use crate::property::AnyProperty;
use crate::raw::card::line_end_length;
use crate::raw::physical::delimiter;
use crate::raw::{self, Outside, head};
use crate::{Error, Finding, Position, Rule};

pub(super) type Headless = (Result<Vec<AnyProperty>, Error>, Notes);

/// Each run of lines from a registered property to an END, as a card.
#[cold]
pub(super) fn headless_cards(outside: Outside<'_>, options: &ReadOptions) -> Vec<Headless> {
    let (bytes, mut cards) = (outside.as_bytes(), Vec::new());
    let (mut start, mut number, mut first) = (0, outside.position().line(), None);
    let mut list = None;
    while start < bytes.len() {
        let end = memchr::memchr2(b'\r', b'\n', &bytes[start..]).map_or(bytes.len(), |at| start + at);
        let line = &bytes[start..end];
        let head = head::split(line);
        if head.colon.is_some() && registry::property(&line[head.name..head.name_end]).is_some() {
            first.get_or_insert((start, number));
        }
        if line.trim_ascii().eq_ignore_ascii_case(b"BEGIN:VLIST") {
            list = Some((end + line_end_length(&bytes[end..]), number));
        } else if line.trim_ascii().eq_ignore_ascii_case(b"END:VLIST")
            && let Some((from, line)) = list.take()
        {
            first = None;
            cards.extend(decode_list(&bytes[from..start], line, options));
        }
        if let Some((from, line)) = first.take_if(|_| delimiter(line).is_some()) {
            cards.extend(decode(&bytes[from..end], line, options));
        }
        (start, number) = (end + line_end_length(&bytes[end..]), number + 1);
    }
    cards
}

/// `lines` stand between the BEGIN of a VLIST, on the line `begin`, and its END.
fn decode_list(lines: &[u8], begin: u64, options: &ReadOptions) -> Option<Headless> {
    let (properties, mut notes) = decode(&[lines, b"END:VCARD"].concat(), begin + 1, options)?;
    notes.position = Some(Position::new(begin, 1));
    notes.origins.clear();
    notes.findings.retain(|finding| ![Rule::MISSING_BEGIN, Rule::UNKNOWN_VERSION].contains(&finding.rule));
    let message = "found a VLIST, which is SOGo's mailing list and no vCard; it is read as a group";
    notes.findings.insert(0, Finding::new(Rule::TEXT_OUTSIDE_CARD, notes.position, message));
    Some((properties.map(super::list::as_group), notes))
}

/// `lines` begin on the line `first_line` of the input.
fn decode(lines: &[u8], first_line: u64, options: &ReadOptions) -> Option<Headless> {
    let whole = [b"BEGIN:VCARD\n", lines].concat();
    let mut reader = raw::Reader::new(&whole[..]).limits(options.limits);
    let scanned = reader.next_card()?.ok()?;
    let mut frame = scanned.frame.clone();
    frame.spans.iter_mut().for_each(|span| span.lines_before = span.lines_before.saturating_sub(1));
    frame.first_line = first_line;
    let (card, position) = (raw::Card { frame: &frame, ..scanned }, Some(Position::new(first_line, 1)));
    let mut findings =
        vec![Finding::new(Rule::MISSING_BEGIN, position, "these lines lack a BEGIN:VCARD; they are read as a card")];
    let mut decoder = CardDecoder::default();
    let properties = decoder.decode(card, str::from_utf8(card.bytes).ok(), options, None, &mut findings);
    Some((properties, Notes { position, origins: decoder.assembly.origins, findings, ..Notes::default() }))
}
