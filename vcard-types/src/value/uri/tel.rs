//! `tel:` URIs (RFC 3966).

use super::{Uri, parameter};
use crate::value::error::ValueError;

/// The parts of a `tel:` URI (RFC 3966), from [`Uri::as_tel`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TelUri<'a> {
    number: &'a str,
    parameters: &'a str,
}

impl<'a> TelUri<'a> {
    /// The number as written, with its separators and any percent-encoding (`%23` for `#`).
    pub fn number(&self) -> &'a str {
        self.number
    }

    /// The extension: the `ext` parameter.
    pub fn extension(&self) -> Option<&'a str> {
        parameter(self.parameters, "ext=")
    }

    /// Where a local number is valid: the `phone-context` parameter.
    pub fn phone_context(&self) -> Option<&'a str> {
        parameter(self.parameters, "phone-context=")
    }
}

impl Uri {
    /// Makes a `tel:` URI. Spaces in the number become hyphens, and parameters may follow it.
    ///
    /// Fails unless the number is made of digits and the separators `-.()`, after a `+` if it is
    /// global. A local number may also hold `*`, `#` and the letters A to F. It is accepted without
    /// the `phone-context` that RFC 3966 asks for, as address books seldom know it.
    ///
    /// ```
    /// use vcard_types::value::Uri;
    ///
    /// let uri = Uri::tel("+1 555 0100;ext=42")?;
    /// assert_eq!(uri, "tel:+1-555-0100;ext=42");
    /// assert_eq!(uri.as_tel().and_then(|tel| tel.extension()), Some("42"));
    /// # Ok::<(), vcard_types::value::ValueError>(())
    /// ```
    pub fn tel(number: &str) -> Result<Self, ValueError> {
        let (dialled, parameters) = number.split_at(number.find(';').unwrap_or(number.len()));
        let dialled = dialled.split_whitespace().collect::<Vec<_>>().join("-");
        let text = format!("tel:{}{parameters}", dialled.replace('#', "%23"));
        if is_phone_number(&dialled) && Self::is_valid_text(&text) {
            Ok(Self::from_string_unchecked(text))
        } else {
            Err(ValueError::new("a telephone number such as +1 555 0100", number))
        }
    }

    /// The parts of a `tel:` URI, or `None` if the scheme is another or there is no number.
    pub fn as_tel(&self) -> Option<TelUri<'_>> {
        let rest = self.after("tel:")?;
        let (number, parameters) = rest.split_once(';').unwrap_or((rest, ""));
        (!number.is_empty()).then_some(TelUri { number, parameters })
    }
}

fn is_phone_number(number: &str) -> bool {
    let global = number.strip_prefix('+');
    let mut keys = global.unwrap_or(number).bytes().filter(|byte| !b"-.()".contains(byte));
    let is_local_key = |key: u8| key.is_ascii_hexdigit() || b"*#".contains(&key);
    keys.clone().any(|key| key.is_ascii_digit())
        && keys.all(|key| key.is_ascii_digit() || (global.is_none() && is_local_key(key)))
}
