//! Character sets other than UTF-8.

use std::fmt;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use super::error::{Error, ErrorKind};
use super::finding::quoted;

/// A character set, by any of its labels in the WHATWG Encoding Standard.
///
/// ```
/// let charset: vcard_types::Charset = "latin1".parse()?;
/// assert_eq!(charset.name(), "windows-1252");
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Charset(pub(crate) &'static Encoding);

impl Charset {
    /// The preferred name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub(crate) fn labelled(label: &str) -> Option<Self> {
        // Nearly every CHARSET says this, and the general lookup is slow.
        if label.eq_ignore_ascii_case("utf-8") {
            return Some(Self(encoding_rs::UTF_8));
        }
        Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    /// The likeliest code page of the lines in `sample` that are not UTF-8.
    pub(crate) fn detect(sample: &[u8]) -> Self {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for line in sample.split(|&byte| byte == b'\n' || byte == b'\r').filter(|line| str::from_utf8(line).is_err()) {
            let colon = line.iter().take_while(|byte| byte.is_ascii()).position(|&byte| byte == b':');
            detector.feed(&line[colon.map_or(0, |colon| colon + 1)..], false);
            detector.feed(b" ", false);
        }
        detector.feed(b"", true);
        Self(detector.guess(None, Utf8Detection::Deny))
    }
}

impl FromStr for Charset {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self, Error> {
        Self::labelled(label).ok_or_else(|| {
            Error::new(
                ErrorKind::Unsupported,
                format!("expected a character set such as windows-1252 or Shift_JIS, found {}", quoted(label)),
            )
        })
    }
}

impl fmt::Display for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Charset").field(&self.name()).finish()
    }
}
