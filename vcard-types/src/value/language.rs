//! Language tags.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use compact_str::CompactString;

use super::error::ValueError;

/// A well-formed language tag of RFC 5646, such as `en` or `zh-Hant-TW` (RFC 6350, section 4.8).
///
/// It keeps its spelling, but compares and hashes without regard to case. Its subtags are not
/// looked up in the registry.
///
/// ```
/// use vcard_types::value::LanguageTag;
///
/// let tag: LanguageTag = "de-CH".parse()?;
/// assert_eq!(tag, "DE-ch".parse::<LanguageTag>()?);
/// assert!(tag.matches("de"));
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Debug, Clone)]
pub struct LanguageTag(CompactString);

impl LanguageTag {
    /// Whether `text` would parse.
    #[inline]
    pub(crate) fn is_valid_text(text: &str) -> bool {
        // Nearly every tag is a language, or a language and a region.
        let is_common = match *text.as_bytes() {
            [a, b] => [a, b].iter().all(u8::is_ascii_alphabetic),
            [a, b, b'-', c, d] => [a, b, c, d].iter().all(u8::is_ascii_alphabetic),
            _ => false,
        };
        is_common || oxilangtag::LanguageTag::parse(text).is_ok()
    }

    /// The tag as written.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The first subtag as written: `zh` of `zh-Hant-TW`.
    ///
    /// A tag that begins with `x-` or `i-` has no such subtag and is returned whole.
    pub fn primary_language(&self) -> &str {
        match self.0.split_once('-') {
            Some((first, _)) if first.len() > 1 => first,
            _ => &self.0,
        }
    }

    /// Whether the tag falls within `range`, by the basic filtering of RFC 4647.
    ///
    /// `de` matches `de` and `de-CH` but not `den`, and `*` matches every tag.
    pub fn matches(&self, range: &str) -> bool {
        range == "*"
            || self.0.split_at_checked(range.len()).is_some_and(|(head, rest)| {
                head.eq_ignore_ascii_case(range) && (rest.is_empty() || rest.starts_with('-'))
            })
    }
}

fn malformed(text: &str) -> ValueError {
    ValueError::new("a language tag such as en or de-CH", text)
}

impl FromStr for LanguageTag {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if Self::is_valid_text(text) { Ok(Self(text.into())) } else { Err(malformed(text)) }
    }
}

impl fmt::Display for LanguageTag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl AsRef<str> for LanguageTag {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl PartialEq for LanguageTag {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl Eq for LanguageTag {}

impl Hash for LanguageTag {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.0.len());
        for byte in self.0.bytes() {
            state.write_u8(byte.to_ascii_lowercase());
        }
    }
}
