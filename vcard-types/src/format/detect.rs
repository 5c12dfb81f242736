//! Tells from its first bytes what an input is.

use crate::base::unicode::BYTE_ORDER_MARK;
use crate::scan::ascii;
use crate::{Error, ErrorKind, Format, Version};

const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/// The most that is looked at.
pub(crate) const LONGEST_START: usize = 64 << 10;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\x89PNG\r\n", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive, such as an .xlsx or .ods spreadsheet; unpack it or export vCards"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"!BDN", "an Outlook data file (.pst or .ost); export the contacts from it"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"bplist0", "an Apple property list; export vCards from Contacts"),
    (b"\x7fELF", "a program"),
    (b"{\\rtf", "an RTF document"),
];

fn content(start: &[u8]) -> &[u8] {
    start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start).trim_ascii_start()
}

/// Whether `start` is enough for [`format`], so that a live stream need not be waited for.
pub(crate) fn is_enough(start: &[u8]) -> bool {
    ascii::starts_with(content(start), "BEGIN:VCARD")
}

/// Text stands for all three versions, and for all that may still turn out to hold a card.
pub(crate) fn format(start: &[u8]) -> Result<Format, Error> {
    if start.starts_with(COMPOUND_FILE) {
        return Ok(Format::Msg);
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        return Err(not_contacts(what));
    }
    // A line of text before the first card may begin with a bracket too.
    let has_card =
        || start.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_end().eq_ignore_ascii_case(b"BEGIN:VCARD"));
    Ok(match content(start) {
        [b'<', rest @ ..] if ascii::contains(rest, "urn:ietf:params:xml:ns:vcard") || !has_card() => Format::XCard,
        [b'[' | b'{', ..] if has_card() => Version::V4.into(),
        [b'{', ..] => Format::MapiJson,
        [b'[', rest @ ..] if rest.trim_ascii_start().starts_with(b"{") => Format::MapiJson,
        // An empty book is `[]` in both formats.
        [b'[', rest @ ..] if !cfg!(feature = "jcard") && rest.trim_ascii() == b"]" => Format::MapiJson,
        [b'[', ..] => Format::JCard,
        text if text.len() > 1024 && text[..1024].contains(&0) && !ascii::contains(text, "BEGIN:VCARD") => {
            return Err(not_contacts("binary data"));
        }
        _ => Version::V4.into(),
    })
}

/// The error for a text without any card, given its start.
pub(crate) fn without_cards(start: &[u8]) -> Error {
    let text = content(start);
    let first_line = text.split(|&byte| byte == b'\r' || byte == b'\n').next().unwrap_or_default();
    let has_columns = first_line.iter().find(|byte| b",;\t:".contains(byte)).is_some_and(|&first| first != b':');
    not_contacts(match text {
        _ if ascii::starts_with(text, "BEGIN:VCALENDAR") => "a calendar (iCalendar)",
        _ if ascii::starts_with(text, "dn:") || ascii::starts_with(text, "version: 1") => {
            "an LDAP directory export (LDIF)"
        }
        _ if ascii::contains(text, "END:VCARD") => "a card that lacks its BEGIN:VCARD",
        _ if ascii::contains(text, "\"vcard\"") => "a jCard with other text before it, which must go",
        _ if text.contains(&0) => "binary data",
        _ if has_columns => "a spreadsheet (CSV); export the contacts as vCard instead",
        _ => "plain text without BEGIN:VCARD",
    })
}

pub(crate) fn not_contacts(what: &str) -> Error {
    Error::new(ErrorKind::UnknownFormat, format!("found no vCard; the input seems to be {what}"))
}
