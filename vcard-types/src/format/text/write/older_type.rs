//! TYPE values as 3.0 and 2.1 spell them.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::Version;
use crate::descriptor::registry::{self, parameters};
use crate::dialect::TextStyle;
use crate::format::text::caret;
use crate::scan::ascii;

/// The TYPE values and names of formats that 2.1 defines.
static V2_WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let properties = registry::PROPERTIES.iter().filter(|found| found.v2.is_some());
    let sets = properties.filter_map(|found| found.use_of(&parameters::TYPE)?.enumeration);
    let tokens = sets.flat_map(|set| set.tokens()).map(|token| (token.as_str(), token.versions()));
    let formats = registry::MEDIA_FORMATS.iter().map(|format| (format.token, format.versions));
    tokens.chain(formats).filter(|(_, versions)| versions.contains(&Version::V2_1)).map(|(word, _)| word).collect()
});

/// The bits of those among them that are listed TYPE values, which spare the usual word its hashing.
static V2_BITS: LazyLock<u64> = LazyLock::new(|| {
    V2_WORDS.iter().filter_map(|word| registry::type_bit(word.as_bytes())).fold(0, |bits, bit| bits | 1 << bit)
});

/// 2.1 writes the words that it knows bare, and 3.0 writes a list. Both prefer upper case.
pub(super) fn push_type(value: &str, is_first: bool, version: Version, style: &TextStyle, out: &mut String) {
    let bit = registry::type_bit(value.as_bytes());
    match version {
        Version::V2_1 if may_be_bare(value, bit) => out.push(';'),
        Version::V3 if !is_first && !style.separate_types => out.push(','),
        _ => out.push_str(";TYPE="),
    }
    let start = out.len();
    if bit.is_some() || value == "pref" {
        out.push_str(value);
        return out[start..].make_ascii_uppercase();
    }
    caret::encode(value, false, version, out);
    if style.quotes_blanks && version == Version::V3 && value.contains(' ') && !out.ends_with('"') {
        out.insert(start, '"');
        out.push('"');
    }
}

fn may_be_bare(value: &str, bit: Option<u32>) -> bool {
    value == "pref"
        || bit.map_or_else(|| V2_WORDS.contains(value), |bit| *V2_BITS >> bit & 1 == 1)
        || (ascii::starts_with(value.as_bytes(), "X-") && ascii::is_token(value))
}
