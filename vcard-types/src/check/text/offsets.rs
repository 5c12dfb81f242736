//! From places in unfolded lines to places in the card.

use std::ops::Range;

use crate::check::fault::{Fault, Place};
use crate::raw::span::Kind;
use crate::raw::{Card, Line, fold};

/// The parts of a line that are unfolded one by one: all before the value, and the value.
pub(super) fn parts(line: Line<'_>) -> [(Range<usize>, bool); 2] {
    let value = line.value_range();
    [(line.span.group as usize..value.start, false), (value, true)]
}

/// Gives each fault the bytes that it really concerns.
pub(super) fn resolve(card: Card<'_>, faults: &mut [Fault]) {
    let (mut pieces, mut pieces_of) = (Vec::new(), usize::MAX);
    faults.sort_by_key(|fault| fault.place.start);
    // An end belongs to the byte before it, so that a range takes in no fold at either side.
    let mut real = |offset: usize, is_end: bool| {
        let byte = offset.saturating_sub(usize::from(is_end));
        let index = card.frame.spans.partition_point(|span| span.start as usize <= byte).saturating_sub(1);
        let Some(span) = card.frame.spans.get(index).filter(|span| span.is_folded && span.kind == Kind::Property)
        else {
            return offset;
        };
        if std::mem::replace(&mut pieces_of, index) != index {
            list_pieces(Line { card, span }, &mut pieces);
        }
        let piece = pieces.get(pieces.partition_point(|(unfolded, _)| unfolded.end <= byte));
        piece
            .filter(|(unfolded, _)| unfolded.start <= byte)
            .map_or(offset, |(unfolded, start)| start + offset - unfolded.start)
    };
    for fault in faults {
        fault.relocate(|place| real(place.start, place.is_empty())..real(place.end, true));
    }
}

/// Each piece as its unfolded place and its real start.
fn list_pieces(line: Line<'_>, pieces: &mut Vec<(Place, usize)>) {
    pieces.clear();
    let mut at = line.span.group as usize;
    for (part, is_value) in parts(line) {
        fold::pieces(&line.card.bytes[part.clone()], line.folding(is_value), |offset, piece| {
            pieces.push((at..at + piece.len(), part.start + offset));
            at += piece.len();
        });
    }
}
