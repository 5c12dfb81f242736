//! Tells whether a file ends where its format lets it end.

use super::file::UNLIMITED;
use super::outline;
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::format::detect;
use crate::raw::{self, Section};
use crate::{ErrorKind, Format, Limits, Reader};

/// Whether a book ends inside a card, as a download does that was cut short. A merge would take the
/// stump for an edit, and all that is missing for deleted.
///
/// CSV and LDIF mark no card's end. There the signs are a last row that lacks cells, and a last line
/// that lacks its line end.
///
/// ```
/// use vcard_types::sync::is_cut_off;
///
/// assert!(is_cut_off(b"BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Qu"));
/// assert!(!is_cut_off(b"BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nEND:VCARD"));
/// ```
pub fn is_cut_off(file: &[u8]) -> bool {
    // A line end of UTF-16 has a zero byte, and old systems add an end-of-file mark.
    let ends_line = matches!(file.iter().rfind(|&&byte| byte != 0 && byte != 0x1a), Some(b'\n' | b'\r'));
    match detect::open(&mut &*file, &Limits::new()) {
        Ok((Format::Text(_), _)) => ends_inside_card(file),
        Ok((Format::Csv, _)) => !ends_line && ends_inside_row(file),
        Ok((Format::Ldif, _)) => !ends_line,
        Ok(_) => outline::children(file).is_none() && fails_at_end(file),
        Err(_) => false,
    }
}

fn fails_at_end(file: &[u8]) -> bool {
    Reader::new(file).last().and_then(Result::err).is_some_and(|error| error.kind() == ErrorKind::Malformed)
}

fn ends_inside_card(file: &[u8]) -> bool {
    let (mut reader, mut is_inside) = (raw::Reader::new(file).limits(UNLIMITED), false);
    while let Some(section) = reader.next_section() {
        is_inside = match section {
            Ok(Section::Card(card)) => card.end().is_none(),
            Ok(Section::Outside(outside)) => ends_inside_begin(outside.as_bytes()),
            Err(_) => false,
        };
    }
    is_inside
}

fn ends_inside_begin(text: &[u8]) -> bool {
    let line = text.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii_start();
    // Half a character of UTF-16 may follow.
    let (word, rest) = line.split_at(line.iter().take_while(|byte| byte.is_ascii_graphic()).count());
    let is_start = b"BEGIN:VCARD".get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    !word.is_empty() && is_start && !rest.starts_with(b" ")
}

/// Whether the last row has an open quote, or fewer cells than the header.
fn ends_inside_row(file: &[u8]) -> bool {
    const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];
    let (mut header, mut counts, mut is_quoted) = (None, [0usize; 3], false);
    for byte in file {
        is_quoted ^= *byte == b'"';
        if is_quoted {
            continue;
        }
        if let Some(which) = SEPARATORS.iter().position(|separator| separator == byte) {
            counts[which] += 1;
        } else if matches!(byte, b'\n' | b'\r') {
            header.get_or_insert(std::mem::take(&mut counts));
        }
    }
    let widest = header.and_then(|header| header.into_iter().zip(counts).max_by_key(|&(wanted, _)| wanted));
    is_quoted || widest.is_some_and(|(wanted, found)| found < wanted)
}
