//! Character sets other than UTF-8.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use super::error::{Error, ErrorKind};
use super::finding::quoted;
use crate::scan::ascii;

/// A character set, by any of its labels in the WHATWG Encoding Standard, or by its number in
/// Windows, such as `CP936`.
///
/// ```
/// let charset: vcard_types::Charset = "latin1".parse()?;
/// assert_eq!(charset.name(), "windows-1252");
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Clone, Copy, Eq)]
pub struct Charset(pub(crate) &'static Encoding, Option<&'static Subset>);

/// A character set that the standard reads as a larger one. Old programs know only the smaller.
#[derive(PartialEq, Eq)]
struct Subset {
    name: &'static str,
    within: &'static str,
    /// What only its labels have in them.
    words: &'static [&'static str],
    /// The lowest byte beyond ASCII that it has.
    lowest: u16,
}

static SUBSETS: [Subset; 5] = [
    Subset { name: "US-ASCII", within: "windows-1252", words: &["ascii", "ansi_x3"], lowest: 0x100 },
    Subset {
        name: "ISO-8859-1",
        within: "windows-1252",
        words: &["8859", "l1", "latin1", "819", "ir-100"],
        lowest: 0xa0,
    },
    Subset { name: "ISO-8859-9", within: "windows-1254", words: &["8859", "l5", "latin5", "ir-148"], lowest: 0xa0 },
    Subset { name: "TIS-620", within: "windows-874", words: &["tis"], lowest: 0xa1 },
    Subset { name: "GB2312", within: "GBK", words: &["2312", "chinese", "ir-58"], lowest: 0xa1 },
];

impl PartialEq for Charset {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl std::hash::Hash for Charset {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Charset {
    pub(crate) const fn of(encoding: &'static Encoding) -> Self {
        Self(encoding, None)
    }

    /// The preferred name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub(crate) fn labelled(label: &str) -> Option<Self> {
        // Nearly every CHARSET says this, and the general lookup is slow.
        if label.eq_ignore_ascii_case("utf-8") {
            return Some(Self::of(encoding_rs::UTF_8));
        }
        let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) else { return Self::numbered(label) };
        let is_meant = |subset: &&Subset| {
            subset.within == encoding.name() && subset.words.iter().any(|word| ascii::contains(label.as_bytes(), word))
        };
        Some(Self(encoding, SUBSETS.iter().find(is_meant)))
    }

    /// A code page by its number in Windows, as in `CP936`, `MS949` or `1251`.
    fn numbered(label: &str) -> Option<Self> {
        let label = label.trim_ascii();
        let number = ["x-", "windows", "win", "cp", "ms", "-", "_", " "]
            .iter()
            .fold(label, |rest, prefix| ascii::strip_prefix(rest, prefix).unwrap_or(rest));
        codepage::to_encoding_no_replacement(number.parse().ok()?).map(Self::of)
    }

    /// The name to write in CHARSET: that of the very set which was asked for.
    pub(crate) fn label(self) -> &'static str {
        self.1.map_or(self.name(), |subset| subset.name)
    }

    /// Whether `bytes`, which are in this encoding, keep to the set that [`label`](Self::label) names.
    pub(crate) fn has(self, bytes: &[u8]) -> bool {
        let Some(subset) = self.1 else { return true };
        let mut runs = bytes.split(u8::is_ascii);
        runs.all(|run| {
            run.iter().all(|&byte| u16::from(byte) >= subset.lowest) && (self.0.is_single_byte() || run.len() % 2 == 0)
        })
    }

    /// Whether `text`, which claims to be in this set, is plainly UTF-8. Text in a code page is hardly
    /// ever valid UTF-8 by chance, except in a double-byte one, and then it is a jumble of scripts.
    pub(crate) fn is_belied_by(self, text: &str) -> bool {
        if !self.0.is_ascii_compatible() || text.is_ascii() {
            return false;
        }
        let others = || text.chars().filter(|c| !c.is_ascii());
        let is_all = |script: &RangeInclusive<char>| others().all(|c| script.contains(&c));
        let is_in_latin_word = |word: &str| word.is_ascii() || word.contains(|c: char| c.is_ascii_alphabetic());
        // Greek, Cyrillic, Hebrew and Arabic.
        let scripts = ['\u{386}'..='\u{3ce}', '\u{400}'..='\u{491}', '\u{5d0}'..='\u{5ea}', '\u{621}'..='\u{6cc}'];
        let is_long = |word: &str| scripts.iter().any(|script| word.chars().filter(|c| script.contains(c)).count() > 3);
        let words = || text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
        self.0.is_single_byte()
            || others().any(|c| c.len_utf8() > 2)
            || (is_all(&('\u{c0}'..='\u{17f}')) && words().all(is_in_latin_word))
            || (scripts.iter().any(is_all) && words().any(is_long))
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
        Self::of(detector.guess(None, Utf8Detection::Deny))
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
