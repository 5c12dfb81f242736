//! Inline data: base64 with a TYPE in 2.1 and 3.0, and a `data:` URI in 4.0.

use std::borrow::Cow;

use crate::Version;
use crate::descriptor::parameter::is_media_type;
use crate::descriptor::registry::{MEDIA_FORMATS, parameters};
use crate::parameter::Parameters;
use crate::parameter::builder::{Key, TYPE};
use crate::scan::ascii;
use crate::value::Uri;

pub(crate) const MEDIA_TYPE: Key<'static> = Key::of(&parameters::MEDIATYPE);
pub(crate) const UNKNOWN: &str = "application/octet-stream";

/// The digits of base64 in any layout, without padding, if that is what `text` is.
pub(crate) fn base64_digits(text: &str) -> Option<Cow<'_, str>> {
    let digits = text.trim_ascii_start().trim_end_matches(|c: char| c == '=' || c.is_ascii_whitespace());
    if ascii::is_base64(digits.as_bytes()) {
        return Some(digits.into());
    }
    let (mut joined, mut start) = (String::with_capacity(digits.len()), 0);
    for blank in ascii::Marks::new(digits.as_bytes(), *b" \t\n\x0c\r").chain([digits.len()]) {
        joined.push_str(&digits[std::mem::replace(&mut start, blank + 1)..blank]);
    }
    ascii::is_base64(joined.as_bytes()).then_some(joined.into())
}

/// `digits` without a last one that is too little for a byte. Android writes such photos, and most
/// decoders refuse them whole.
pub(crate) fn whole_bytes(digits: &str) -> &str {
    &digits[..digits.len() - usize::from(digits.len() % 4 == 1)]
}

/// The media type that base64 data begins like.
pub(crate) fn sniff(digits: &str) -> Option<&'static str> {
    MEDIA_FORMATS
        .iter()
        .find(|format| format.base64_prefix.is_some_and(|prefix| digits.starts_with(prefix)))
        .map(|format| format.media_type)
}

/// Takes the format out of TYPE. `top` is the top-level media type for a token that is not listed.
pub(crate) fn take_format(parameters: &mut Parameters, top: Option<&str>) -> Option<String> {
    let media_type = |token: &str| match MEDIA_FORMATS.iter().find(|format| format.token.eq_ignore_ascii_case(token)) {
        Some(format) => Some(format.media_type.to_owned()),
        None if token.contains('/') => Some(token.to_ascii_lowercase()),
        None => top
            .filter(|_| !ascii::starts_with(token.as_bytes(), "X-"))
            .map(|top| format!("{top}/{}", token.to_ascii_lowercase())),
    };
    let unlisted = parameters.entries().filter(|&(key, _)| key == TYPE).map(|(_, token)| token);
    let (token, found) = unlisted
        .filter_map(|token| Some((token.to_owned(), media_type(token).filter(|found| is_media_type(found))?)))
        .next()?;
    parameters.rebuild(|key, value| key != TYPE || value != token, |_| {});
    Some(found)
}

/// Makes a `data:` URI, and moves the media type into it from the parameters.
pub(crate) fn data_uri(digits: &str, parameters: &mut Parameters, top: Option<&str>) -> Uri {
    let digits = whole_bytes(digits);
    let stated = parameters.first(MEDIA_TYPE).map(str::to_owned).inspect(|_| parameters.replace(MEDIA_TYPE, None));
    let media_type = stated.or_else(|| take_format(parameters, top));
    let start = Uri::data(media_type.as_deref().or_else(|| sniff(digits)).unwrap_or(UNKNOWN), &[]);
    Uri::from_string_unchecked([start.as_str(), digits, padding(digits)].concat())
}

pub(crate) fn padding(digits: &str) -> &'static str {
    ["", "", "==", "="][digits.len() % 4]
}

/// How an older version names a media type.
pub(crate) enum FormatName<'a> {
    /// Not at all, since it says nothing.
    Unstated,
    Token(Cow<'a, str>),
    /// Only an `X-` parameter reads back as it.
    Parameter,
}

pub(crate) fn format_name<'a>(media_type: &'a str, top: Option<&str>, version: Version) -> FormatName<'a> {
    let listed = MEDIA_FORMATS.iter().find(|format| format.media_type.eq_ignore_ascii_case(media_type));
    let subtype = media_type.split_once('/').filter(|&(found, _)| Some(found) == top).map(|(_, subtype)| subtype);
    match (listed, subtype) {
        _ if media_type == UNKNOWN => FormatName::Unstated,
        // 2.1 does not list PNG, but its readers have long known it.
        (Some(format), _) if format.versions.contains(&version) || format.base64_prefix.is_some() => {
            FormatName::Token(format.token.into())
        }
        (None, Some(subtype)) if version == Version::V3 && reads_back(subtype, media_type, top) => {
            FormatName::Token(subtype.to_ascii_uppercase().into())
        }
        _ => FormatName::Parameter,
    }
}

fn reads_back(token: &str, media_type: &str, top: Option<&str>) -> bool {
    let mut parameters = Parameters::new();
    parameters.append(TYPE, token);
    ascii::is_token(token) && take_format(&mut parameters, top).as_deref() == Some(media_type)
}
