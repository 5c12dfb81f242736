//! Joins the physical lines of a content line, and splits them.

use super::span::Margins;
use crate::scan::ascii::is_blank;

/// The most octets in a physical line, without its line end.
pub(crate) const WIDTH: usize = 75;

/// A writer that folds by length leaves no line shorter than this.
pub(crate) const SHORT: usize = 70;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Folding {
    pub(crate) margins: Margins,
    /// A line that ends in `=` goes on, as in quoted-printable.
    pub(crate) soft_breaks: bool,
    /// The blank that begins a continuation is text, as in 2.1.
    pub(crate) keeps_blank: bool,
    /// The line after a soft break begins with a blank that is no text.
    pub(crate) is_indented: bool,
    /// A line end before a line that is not indented is a line break of the value.
    pub(crate) has_bare_breaks: bool,
}

/// Appends `folded` to `out` as one line.
pub(crate) fn unfold(folded: &[u8], folding: Folding, out: &mut Vec<u8>) {
    out.reserve(folded.len());
    pieces(folded, folding, |_, piece| out.extend_from_slice(piece));
}

/// The same for text, which need not be validated again. It replaces what `out` holds.
pub(crate) fn unfold_text<'a>(folded: &str, folding: Folding, out: &'a mut String) -> &'a str {
    out.clear();
    out.reserve(folded.len());
    pieces(folded.as_bytes(), folding, |start, piece| match piece {
        b"\n" => out.push('\n'),
        _ => out.push_str(&folded[start..start + piece.len()]),
    });
    out
}

/// Hands over the pieces of the unfolded line, each with its offset in `folded`.
#[inline(always)]
pub(crate) fn pieces(mut folded: &[u8], folding: Folding, mut take: impl FnMut(usize, &[u8])) {
    let length = folded.len();
    let has_margins = folding.margins.left + folding.margins.right > 0;
    while let Some(end) = crate::scan::ascii::find_line_end(folded) {
        let start = length - folded.len();
        let usual = match (folded.split_at(end), folding.soft_breaks) {
            ((piece, [b'\r', b'\n', b' ', rest @ ..]), false) if !folding.keeps_blank => Some((piece, rest)),
            (([piece @ .., b'='], [b'\r', b'\n', rest @ ..]), true)
                if rest.first().is_some_and(u8::is_ascii_graphic) =>
            {
                Some((piece, rest))
            }
            _ => None,
        };
        if !has_margins && let Some((piece, rest)) = usual {
            take(start, piece);
            folded = rest;
            continue;
        }
        let (mut piece, rest) = folded.split_at(end);
        piece =
            &piece[..end - piece.iter().rev().take(folding.margins.right).take_while(|&&byte| is_blank(byte)).count()];
        folded = &rest[rest.iter().take_while(|&&byte| byte == b'\r' || byte == b'\n').count()..];
        folded = &folded[folded.iter().take(folding.margins.left).take_while(|&&byte| is_blank(byte)).count()..];
        match (folding.soft_breaks.then(|| piece.trim_ascii_end().strip_suffix(b"=")).flatten(), folded) {
            (Some(before_break), [b' ' | b'\t', after_blank @ ..]) if folding.is_indented => {
                take(start, before_break);
                folded = after_blank;
            }
            (Some(before_break), _) => take(start, before_break),
            (None, [b' ' | b'\t', after_blank @ ..]) => {
                take(start, piece);
                folded = if folding.keeps_blank { folded } else { after_blank };
            }
            // The grammar of 2.1 lets a backslash escape a line end.
            (None, _) => match piece.strip_suffix(b"\\") {
                Some(before_escape) => {
                    take(start, before_escape);
                    take(start + before_escape.len(), b"\n");
                }
                None => {
                    take(start, piece);
                    let line_ends = &rest[..rest.len() - folded.len()];
                    if folding.has_bare_breaks {
                        line_ends.iter().filter(|&&byte| byte == b'\n').for_each(|_| take(start + piece.len(), b"\n"));
                    }
                }
            },
        }
    }
    take(length - folded.len(), folded);
}

/// Whether a writer indented the line after each soft break of `value`, as if it were a fold. An encoder
/// can also break a line before a true blank, so one such line alone proves nothing.
pub(crate) fn indents_soft_breaks(value: &[u8]) -> bool {
    let Some(first_break) = crate::scan::ascii::find(value, [b'\n']) else { return false };
    if !value.get(first_break + 1).copied().is_some_and(is_blank) {
        return false;
    }
    let mut later = value[first_break + 1..].split(|&byte| byte == b'\n');
    let Some(first @ [_, after_blank @ ..]) = later.next() else { return false };
    let cuts_character = matches!(after_blank, [b'=', b'8' | b'9' | b'A' | b'B', ..]);
    let encodes_blanks = memchr::memmem::find(value, b"=20=").is_some();
    let mut later = later.peekable();
    (later.peek().is_some() || first[0] == b'\t' || cuts_character || encodes_blanks)
        && later.all(|line| line.first().copied().is_some_and(is_blank))
}

/// Whether every fold comes after exactly [`WIDTH`] octets. Then a program cut the line by length,
/// as 3.0 does, and not at a blank, as 2.1 wants.
pub(crate) fn is_cut_by_length(physical: &[u8]) -> bool {
    let mut lines = physical.split(|&byte| byte == b'\r' || byte == b'\n').filter(|line| !line.is_empty());
    lines.next_back();
    lines.all(|line| line.len() == WIDTH)
}

/// Appends `line` to `out`, cut between characters into lines of at most [`WIDTH`] octets.
pub(crate) fn fold(mut line: &str, line_end: &str, out: &mut String) {
    let mut room = WIDTH;
    out.reserve(line.len() + line.len() / 24);
    while line.len() > room {
        let (piece, rest) = line.split_at(line.floor_char_boundary(room));
        out.push_str(piece);
        out.push_str(line_end);
        out.push(' ');
        (line, room) = (rest, WIDTH - 1);
    }
    out.push_str(line);
}
