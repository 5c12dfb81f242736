//! The syntaxes of LDAP's values (RFC 4517), from and to the texts of cells.

use std::borrow::Cow;

use super::dn::{Dn, folded};
use crate::format::flat::layout::Syntax;
use crate::value::{Timestamp, Uri};

/// The text of a cell for a value that is not binary.
pub(super) fn read(syntax: Syntax, text: &str) -> Cow<'_, str> {
    match syntax {
        Syntax::Lines => {
            let lines: Vec<&str> = text.split('$').map(str::trim).collect();
            lines.join("\n").replace("\\24", "$").replace("\\5C", "\\").replace("\\5c", "\\").into()
        }
        // Each language may have a weight, as in HTTP's Accept-Language.
        Syntax::Languages => {
            let languages = text.split(',').map(|language| language.split(';').next().unwrap_or_default().trim());
            languages.collect::<Vec<_>>().join(", ").into()
        }
        Syntax::Time => time(text),
        Syntax::Dn => {
            // `uniqueMember` may add a bit string.
            let dn = Dn::parse(text.rsplit_once("#'").filter(|_| text.ends_with("'B")).map_or(text, |(dn, _)| dn));
            if dn.parts.is_empty() { text.into() } else { dn.link().into() }
        }
        Syntax::OwnDn => Dn::parse(text).uid().unwrap_or_default().into(),
        _ => text.into(),
    }
}

/// A generalized time, or Thunderbird's seconds since 1970, in which zero is no time.
fn time(text: &str) -> Cow<'_, str> {
    let zone = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &text[..text.len() - zone.len()];
    if digits.len() == 14 {
        let zone = zone.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
        return format!("{}T{}{zone}", &digits[..8], &digits[8..]).into();
    }
    match digits.parse() {
        Ok(0) => "".into(),
        Ok(seconds) if zone.is_empty() => {
            Timestamp::from_unix_seconds(seconds).map_or(text.into(), |time| time.to_string().into())
        }
        _ => text.into(),
    }
}

/// The value for the text of a cell, or `None` if the syntax cannot hold it.
pub(super) fn write(syntax: Syntax, text: &str) -> Option<Vec<u8>> {
    let data = || Uri::as_written(text).as_data()?.bytes().ok();
    match syntax {
        Syntax::Ascii => text.is_ascii().then(|| text.into()),
        Syntax::Telephone => {
            let plain = |c: char| match c {
                '\u{2010}'..='\u{2015}' | '\u{2212}' => Some(b'-'),
                _ if c.is_whitespace() => Some(b' '),
                _ if c.is_ascii_alphanumeric() || "'()+,-./:?=".contains(c) => u8::try_from(c).ok(),
                _ => None,
            };
            // Phones put marks of direction around a number.
            let text = text.replace(";ext=", " x").replace(['\u{200e}', '\u{202a}', '\u{202c}', '\u{202d}'], "");
            text.chars().map(plain).collect()
        }
        Syntax::Lines => {
            let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
            Some(lines.map(|line| line.replace('\\', "\\5C").replace('$', "\\24")).collect::<Vec<_>>().join("$").into())
        }
        Syntax::Time => {
            let seconds = text.parse::<Timestamp>().ok()?.unix_seconds();
            (seconds > 0).then(|| seconds.to_string().into())
        }
        Syntax::Jpeg => data().filter(|bytes| bytes.starts_with(b"\xff\xd8\xff")),
        Syntax::Certificate => data().filter(|bytes| is_certificate(bytes)),
        Syntax::Pkcs7 => None,
        _ => Some(text.into()),
    }
}

/// Whether DER has the outline of an X.509 certificate: a sequence of two sequences and a bit string. A private key
/// begins with a number.
pub(super) fn is_certificate(bytes: &[u8]) -> bool {
    let outline = || {
        let (content, []) = element(bytes, 0x30)? else { return None };
        let (_, rest) = element(content, 0x30)?;
        let (_, rest) = element(rest, 0x30)?;
        Some(element(rest, 0x03)?.1.is_empty())
    };
    outline() == Some(true)
}

/// The content of the DER element at the start of `bytes`, and what follows it.
fn element(bytes: &[u8], tag: u8) -> Option<(&[u8], &[u8])> {
    let (&first, rest) = bytes.strip_prefix(&[tag])?.split_first()?;
    match first {
        0..=0x7f => rest.split_at_checked(first.into()),
        0x81..=0x83 => {
            let (digits, rest) = rest.split_at_checked(usize::from(first & 0x7f))?;
            rest.split_at_checked(digits.iter().fold(0, |length, &digit| length << 8 | usize::from(digit)))
        }
        _ => None,
    }
}

/// What is equal for two values that a directory refuses to hold side by side.
pub(super) fn identity(syntax: Syntax, value: &[u8]) -> Vec<u8> {
    let text = || folded(&String::from_utf8_lossy(value));
    match syntax {
        _ if syntax.media_type().is_some() => value.to_owned(),
        Syntax::Telephone => text().replace([' ', '-'], "").into(),
        _ => text().into(),
    }
}
