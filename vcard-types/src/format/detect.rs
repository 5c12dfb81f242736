//! Tells from its first bytes what an input is.

use std::io::Read;

use crate::base::unicode::BYTE_ORDER_MARK;
use crate::base::window::Window;
use crate::scan::ascii;
use crate::{Error, Format, Limits, Version};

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

/// What gives an RDAP response away, whether or not its first jCard is near its start.
const RDAP_MEMBERS: [&str; 3] = ["\"vcardArray\"", "\"rdapConformance\"", "\"objectClassName\""];

fn content(start: &[u8]) -> &[u8] {
    start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start).trim_ascii_start()
}

/// Reads the start of `input`, and tells its format. Text stands for all three versions, and for
/// all that may still turn out to hold a card.
pub(crate) fn open(input: &mut dyn Read, limits: &Limits) -> Result<(Format, Window), Error> {
    let mut window = Window::default();
    window.fill_to(input, 16)?;
    // A live stream of cards need not be waited for.
    if ascii::starts_with(content(window.bytes()), "BEGIN:VCARD") {
        return Ok((Version::V4.into(), window));
    }
    window.fill_to(input, LONGEST_START)?;
    let start = window.bytes();
    Ok((format(&start[..start.len().min(LONGEST_START)], limits)?, window))
}

fn format(start: &[u8], limits: &Limits) -> Result<Format, Error> {
    if start.starts_with(COMPOUND_FILE) {
        return Ok(Format::Msg);
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        return Err(Error::not_contacts(what));
    }
    // A line of text before the first card may begin with a bracket too.
    let has_card =
        || start.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_end().eq_ignore_ascii_case(b"BEGIN:VCARD"));
    Ok(match content(start) {
        [b'<', rest @ ..] if ascii::contains(rest, "urn:ietf:params:xml:ns:vcard") || !has_card() => Format::XCard,
        [b'[' | b'{', ..] if has_card() => Version::V4.into(),
        json @ [b'[' | b'{', ..] => kind_of_json(json, limits)?,
        text if text.len() > 1024 && text[..1024].contains(&0) && !ascii::contains(text, "BEGIN:VCARD") => {
            return Err(Error::not_contacts("binary data"));
        }
        #[cfg(feature = "ldif")]
        _ if super::ldif::lines::is_ldif(start) && !has_card() => Format::Ldif,
        #[cfg(feature = "csv")]
        _ if super::csv::header::is_table(start, None, &super::csv::Options::new()) => Format::Csv,
        _ => Version::V4.into(),
    })
}

fn kind_of_json(json: &[u8], limits: &Limits) -> Result<Format, Error> {
    let brackets = json.iter().take_while(|&&byte| byte == b'[' || byte.is_ascii_whitespace()).count();
    let (levels, first) = (json[..brackets].iter().filter(|&&byte| byte == b'[').count(), &json[brackets..]);
    if levels > limits.depth {
        return Err(Error::limit("the JSON has more levels", limits.depth, "depth"));
    }
    let begins = |word: &str| ascii::starts_with(first, word);
    let has = |word: &str| memchr::memmem::find(json, word.as_bytes()).is_some();
    let is_object = levels < 2 && begins("{");
    Err(Error::not_contacts(match levels {
        // An empty book is `[]` in every kind.
        1 if begins("]") => return Ok(if cfg!(feature = "jcard") { Format::JCard } else { Format::MapiJson }),
        1 | 2 if begins("\"vcard\"") || begins("\"vcardstream\"") => return Ok(Format::JCard),
        _ if begins("\"vcalendar\"") => "a calendar (jCal)",
        _ if has("\"ContactCard/") || is_object && has("\"methodResponses\"") => return Ok(Format::JsContact),
        _ if is_object && has("\"@type\"") && has("\"Card\"") && !has("\"vcardArray\"") => {
            return Ok(Format::JsContact);
        }
        // The first element of an array may be the damaged one.
        2 if has("\"vcard\"") => return Ok(Format::JCard),
        _ if is_object && RDAP_MEMBERS.into_iter().any(has) => return Ok(Format::JCard),
        _ if is_object && ["\"PidTag", "\"PidLid"].into_iter().any(has) => return Ok(Format::MapiJson),
        _ if begins("//") || begins("/*") => "JSON with comments, which must go",
        // A Card's `@type` may be missing, or come after a large photo. A JMAP response may be empty.
        _ if is_object && ["\"uid\"", "\"version\"", "\"media\"", "\"list\""].into_iter().any(has) => {
            return Ok(Format::JsContact);
        }
        _ if is_object => return Ok(Format::MapiJson),
        _ if begins("\"version\"") => "properties without their [\"vcard\", …]",
        _ => "JSON or other text that is not jCard",
    }))
}

/// The error for a text without any card, given its start.
pub(crate) fn without_cards(start: &[u8]) -> Error {
    let text = content(start);
    let first_line = text.split(|&byte| byte == b'\r' || byte == b'\n').next().unwrap_or_default();
    let has_columns = first_line.iter().find(|byte| b",;\t:".contains(byte)).is_some_and(|&first| first != b':');
    Error::not_contacts(match text {
        _ if ascii::starts_with(text, "BEGIN:VCALENDAR") && ascii::contains(text, "vcard") => {
            "a calendar (iCalendar) with a card inside one of its entries; save that card from the calendar program"
        }
        _ if ascii::starts_with(text, "BEGIN:VCALENDAR") => "a calendar (iCalendar)",
        _ if ascii::starts_with(text, "MECARD:") => "MECARD, the shorter format of some QR codes, which is not vCard",
        _ if ascii::contains(first_line, "BEGIN:VCARD") && ascii::contains(first_line, "END:VCARD") => {
            "a card on one line; each property needs a line of its own"
        }
        _ if text.starts_with(b"```") => "text in a Markdown code fence; remove the lines with ```",
        _ if (text.starts_with(b"//") || text.starts_with(b"/*")) && text.contains(&b'"') => {
            "JSON with a comment before it, which JSON does not allow"
        }
        _ if ascii::starts_with(text, "dn:") || ascii::starts_with(text, "version: 1") => {
            "an LDAP directory export (LDIF)"
        }
        [b'/', b'/' | b'*', ..] if ascii::contains(text, "\"Pid") => "mapi-json after a comment, which must go",
        _ if ascii::contains(text, "END:VCARD") => "a card that lacks its BEGIN:VCARD",
        _ if ascii::contains(text, "\"vcard\"") => "a jCard with other text before it, which must go",
        _ if text.contains(&0) => "binary data",
        #[cfg(feature = "csv")]
        _ if has_columns => "a spreadsheet (CSV) without a known column for a name or an address; --column maps them",
        #[cfg(not(feature = "csv"))]
        _ if has_columns => "a spreadsheet (CSV); export the contacts as vCard instead",
        _ => "plain text without BEGIN:VCARD",
    })
}
