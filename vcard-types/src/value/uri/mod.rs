//! URIs of any scheme.

pub(crate) mod data;
pub(crate) mod geo;
mod syntax;
pub(crate) mod tel;

use std::fmt;
use std::str::FromStr;

use compact_str::CompactString;

use super::error::ValueError;
use super::uri::syntax::{is_uri, scheme_len};

/// A URI (RFC 6350, section 4.2).
///
/// Parsing accepts exactly the URIs of RFC 3986, which have a scheme. Real cards also hold the
/// likes of `www.example.com`, which a lenient reader keeps as written; [`is_valid`](Self::is_valid)
/// tells them apart. Equality is that of the text; compare [`normalized`](Self::normalized) forms
/// for equivalence.
///
/// ```
/// use vcard_types::value::Uri;
///
/// let uri: Uri = "HTTPS://Example.com:443/a/../%7Eada".parse()?;
/// assert_eq!(uri.normalized(), "https://example.com/~ada");
/// assert!("www.example.com".parse::<Uri>().is_err());
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Uri(CompactString);

impl Uri {
    /// Keeps `text` unchecked. The caller has made sure that it holds no control character.
    #[inline]
    pub(crate) fn as_written(text: &str) -> Self {
        Self(text.into())
    }

    /// Like [`as_written`](Self::as_written), but takes over the allocation.
    pub(crate) fn from_string_unchecked(text: String) -> Self {
        Self(text.into())
    }

    /// Whether `text` would parse.
    #[inline]
    pub(crate) fn is_valid_text(text: &str) -> bool {
        is_uri(text)
    }

    /// Whether this follows RFC 3986. Only a URI from a leniently read card may not.
    pub fn is_valid(&self) -> bool {
        is_uri(&self.0)
    }

    /// The text of the URI.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The scheme as written, without its colon. Every valid URI has one.
    pub fn scheme(&self) -> Option<&str> {
        scheme_len(self.0.as_bytes()).map(|len| &self.0[..len])
    }

    /// What follows `prefix`, in whatever case that is written.
    pub(super) fn after(&self, prefix: &str) -> Option<&str> {
        strip_prefix_in_any_case(&self.0, prefix)
    }

    /// The form that equivalent URIs share (RFC 3986, section 6).
    ///
    /// The scheme, the host, the namespace of a URN and all of a `urn:uuid:` are put in lower case.
    /// Needless percent-encoding, dot segments and a default port are removed, and an empty path
    /// after a host becomes `/`. An invalid URI is returned unchanged.
    #[must_use]
    pub fn normalized(&self) -> Self {
        let Ok(parsed) = fluent_uri::Uri::parse(self.as_str()) else {
            return self.clone();
        };
        let normal = parsed.normalize();
        let lacks_root = normal.has_authority() && normal.path().is_empty();
        let mut text = normal.into_string();
        let path_end = text.find(['?', '#']).unwrap_or(text.len());
        if lacks_root {
            text.insert(path_end, '/');
        } else if let Some((namespace, name)) = text[..path_end]
            .strip_prefix("urn:")
            .filter(|urn| !urn.starts_with("//"))
            .and_then(|urn| urn.split_once(':'))
        {
            let is_uuid = namespace.eq_ignore_ascii_case("uuid");
            let end = if is_uuid { path_end } else { path_end - name.len() };
            // Percent-encoding stays in upper case.
            let end = text[..end].find('%').unwrap_or(end);
            text[..end].make_ascii_lowercase();
        }
        Self::from_string_unchecked(text)
    }
}

pub(super) fn strip_prefix_in_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Finds a value among the `;name=value` parameters of a URI. `prefix` is a name and its `=`.
pub(super) fn parameter<'a>(parameters: &'a str, prefix: &str) -> Option<&'a str> {
    parameters.split(';').find_map(|parameter| strip_prefix_in_any_case(parameter, prefix))
}

impl FromStr for Uri {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if is_uri(text) {
            return Ok(Self::as_written(text));
        }
        let error = ValueError::new("a URI such as https://example.com/", text);
        Err(match fluent_uri::Uri::parse(text) {
            Err(cause) if scheme_len(text.as_bytes()).is_some() => error.because(cause),
            _ => error.because("it has no scheme"),
        })
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl AsRef<str> for Uri {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl PartialEq<str> for Uri {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl PartialEq<&str> for Uri {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}
