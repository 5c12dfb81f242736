//! Distinguished names (RFC 4514), and the URIs that stand for them in a card.

use std::fmt::{self, Write};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use unicode_normalization::UnicodeNormalization;

use crate::scan::ascii;
use crate::value::Uri;

pub(super) const CN: &str = "cn";
pub(super) const MAIL: &str = "mail";
pub(super) const UID: &str = "uid";

/// An LDAP URL without a host (RFC 4516).
const LDAP_URL: &str = "ldap:///";
const MAILTO: &str = "mailto:";
const ENCODED_IN_ADDRESS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'@').remove(b'.').remove(b'-').remove(b'_').remove(b'+');
const ENCODED_IN_URL: &AsciiSet = &ENCODED_IN_ADDRESS.remove(b'=').remove(b',');

#[derive(Debug, Clone, Default)]
pub(super) struct Dn {
    pub(super) parts: Vec<Assertion>,
    /// Whether the text was as the RFC asks. Thunderbird escapes nothing.
    pub(super) is_valid: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Assertion {
    pub(super) attribute: String,
    pub(super) value: String,
    /// A plus stands before it, and no comma.
    is_joined: bool,
}

impl Dn {
    pub(super) fn of<'a>(parts: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let part = |(attribute, value): (&str, &str)| Assertion {
            attribute: attribute.to_owned(),
            value: value.to_owned(),
            is_joined: false,
        };
        Self { parts: parts.into_iter().map(part).collect(), is_valid: true }
    }

    /// A comma or a plus that no `attribute=` follows is taken for a part of the value.
    pub(super) fn parse(text: &str) -> Self {
        let mut dn = Self { parts: Vec::new(), is_valid: true };
        let (mut rest, mut is_joined) = (text.trim_start(), false);
        while !rest.is_empty() {
            let Some((attribute, after)) = attribute(rest) else {
                dn.is_valid = false;
                break;
            };
            let (bytes, mut value, mut at) = (after.as_bytes(), Vec::new(), 0);
            while let Some(&byte) = bytes.get(at) {
                let hex = after.get(at + 1..at + 3).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
                let (byte, length) = match (byte, hex, bytes.get(at + 1)) {
                    (b',' | b'+', ..) if self::attribute(&after[at + 1..]).is_some() => break,
                    (b'\\', Some(digits), _) => (u8::from_str_radix(digits, 16).unwrap_or(0), 3),
                    (b'\\', _, Some(&next)) => (next, 2),
                    _ => (byte, 1),
                };
                dn.is_valid &= length > 1 || !b",+\\".contains(&byte);
                value.push(byte);
                at += length;
            }
            let value = String::from_utf8_lossy(&value).trim().to_owned();
            dn.is_valid &= !value.is_empty();
            dn.parts.push(Assertion { attribute: attribute.to_owned(), value, is_joined });
            is_joined = bytes.get(at) == Some(&b'+');
            rest = after.get(at + 1..).unwrap_or_default();
        }
        dn
    }

    /// The name in an LDAP URL that [`link`](Self::link) made.
    pub(super) fn of_url(url: &str) -> Option<Self> {
        Some(Self::parse(&percent_decode_str(ascii::strip_prefix(url, LDAP_URL)?).decode_utf8().ok()?))
    }

    /// A text that is equal for names that a directory takes for the same.
    pub(super) fn normalized(&self) -> String {
        let mut dn = self.clone();
        for part in &mut dn.parts {
            part.attribute.make_ascii_lowercase();
            part.value = folded(&part.value);
        }
        dn.to_string()
    }

    fn value_of(&self, attribute: &str) -> Option<&str> {
        self.parts.iter().find(|part| part.attribute.eq_ignore_ascii_case(attribute)).map(|part| part.value.as_str())
    }

    /// The URI that a writer put into the name, as `uid=urn:uuid:…`.
    fn own_uri(&self) -> Option<&str> {
        let first = self.parts.first().filter(|first| first.attribute.eq_ignore_ascii_case(UID))?;
        Uri::is_valid_text(&first.value).then_some(&first.value)
    }

    /// The URI by which a card points to the entry of this name.
    pub(super) fn link(&self) -> String {
        match (self.own_uri(), self.value_of(MAIL)) {
            (Some(uri), _) => uri.to_owned(),
            (None, Some(address)) => mailto(address),
            (None, None) => format!("{LDAP_URL}{}", utf8_percent_encode(&self.normalized(), ENCODED_IN_URL)),
        }
    }

    /// The UID of the entry of this name. Thunderbird's names change with the contact, so they are none.
    pub(super) fn uid(&self) -> Option<String> {
        let is_in_directory = self.parts.len() > 1 && self.value_of(MAIL).is_none();
        (is_in_directory || self.own_uri().is_some()).then(|| self.link())
    }
}

impl fmt::Display for Dn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, part) in self.parts.iter().enumerate() {
            if index > 0 {
                f.write_char(if part.is_joined { '+' } else { ',' })?;
            }
            write!(f, "{}=", part.attribute)?;
            for (at, c) in part.value.char_indices() {
                match c {
                    '"' | '+' | ',' | ';' | '<' | '>' | '\\' | '=' => write!(f, "\\{c}")?,
                    '#' if at == 0 => f.write_str("\\#")?,
                    _ if c.is_ascii_control() => write!(f, "\\{:02X}", u32::from(c))?,
                    _ => f.write_char(c)?,
                }
            }
        }
        Ok(())
    }
}

/// The attribute at the start of `text`, and what follows its `=`.
fn attribute(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(' ');
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-' || c == '.');
    let name = &text[..text.len() - rest.len()];
    Some((name, rest.trim_start_matches(' ').strip_prefix('=')?)).filter(|_| !name.is_empty())
}

pub(super) fn mailto(address: &str) -> String {
    format!("{MAILTO}{}", utf8_percent_encode(address, ENCODED_IN_ADDRESS))
}

/// The address in a `mailto:` URI.
pub(super) fn address_of(uri: &str) -> Option<String> {
    Some(percent_decode_str(ascii::strip_prefix(uri, MAILTO)?).decode_utf8().ok()?.trim().to_owned())
}

/// A text as a directory compares it: without regard to case, compatibility forms and runs of blanks (RFC 4518).
pub(super) fn folded(text: &str) -> String {
    let lower =
        if text.is_ascii() { text.to_ascii_lowercase() } else { text.nfkc().collect::<String>().to_lowercase() };
    lower.split_whitespace().collect::<Vec<_>>().join(" ")
}
