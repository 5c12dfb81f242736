//! XML names for vCard names, and the elements that carry what xCard has no place for.

use std::fmt::Write;

use compact_str::CompactString;

use crate::scan::ascii;
use crate::value::ValueType;

pub(super) const NAMESPACE: &str = "urn:ietf:params:xml:ns:vcard-4.0";
pub(super) const GROUP: &str = "group";
pub(super) const PARAMETERS: &str = "parameters";
pub(super) const UNKNOWN: &str = "unknown";

/// An XML property that cannot stand for itself.
pub(super) const CARRIED_XML: &str = "x-xml";
/// A parameter with the type of an `<unknown>` value that no element could hold. Beside other
/// value elements, it tells that they are components and no list.
pub(super) const CARRIED_TYPE: &str = "x-xcard-value";
/// A parameter with the components beyond a property's last, as vCard 4.0 spells them.
pub(super) const CARRIED_SURPLUS: &str = "x-xcard-surplus";
/// A processing instruction with the letter case of the element before it.
pub(super) const SPELLING: &str = "vcard-spelling";

/// Whether `name` can be an element's name as it is.
pub(super) fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| ascii::is_name_byte(byte) || byte == b'_' || byte == b'.')
}

/// Whether elements of one name, in a property that is not known, are values and not a component.
pub(super) fn is_value_element(name: &str) -> bool {
    ValueType::named(name).is_some() || ["x-", "vnd-"].iter().any(|prefix| ascii::starts_with(name.as_bytes(), prefix))
}

/// The element for a name in lower case. What XML forbids becomes `_x002f_`, as in SQL/XML. So
/// does the first letter of a name that is `taken`.
pub(super) fn encode(name: CompactString, taken: &[&str]) -> CompactString {
    let is_taken = taken.contains(&name.as_str());
    if !is_taken && ascii::is_token(&name) && is_plain(&name) {
        return name;
    }
    let mut encoded = CompactString::default();
    for (at, c) in name.char_indices() {
        let stays = match c {
            _ if at == 0 => c.is_ascii_alphabetic() && !is_taken,
            '_' => !name[at..].starts_with("_x"),
            _ => c.is_ascii_alphanumeric() || c == '-',
        };
        if stays {
            encoded.push(c);
        } else {
            write!(encoded, "_x{:04x}_", u32::from(c)).ok();
        }
    }
    encoded
}

/// Undoes [`encode`].
pub(super) fn decode(mut rest: &str) -> CompactString {
    let mut name = CompactString::default();
    while let Some(at) = rest.find('_') {
        name.push_str(&rest[..at]);
        rest = &rest[at + 1..];
        let escaped = rest.strip_prefix('x').and_then(|digits| digits.split_once('_')).and_then(|(digits, after)| {
            let code = u32::from_str_radix(digits, 16).ok().filter(|_| (4..=6).contains(&digits.len()))?;
            Some((char::from_u32(code)?, after))
        });
        let (c, after) = escaped.unwrap_or(('_', rest));
        name.push(c);
        rest = after;
    }
    name.push_str(rest);
    name
}
