//! The grammars of JSContact's strings.

use crate::descriptor::registry::parameters;
use crate::scan::ascii;
use crate::value::{Date, LanguageTag, Time, Timestamp, Uri, Zone};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    String,
    NonEmptyString,
    Id,
    Uri,
    GeoUri,
    AddrSpec,
    LanguageTag,
    UtcDateTime,
    MediaType,
    CountryCode,
    Script,
    TimeZone,
    CalendarScale,
}

impl Syntax {
    pub(crate) fn allows(self, text: &str) -> bool {
        match self {
            Self::String => true,
            Self::NonEmptyString => !text.is_empty(),
            Self::Id => parameters::PROP_ID.validate(text).is_ok(),
            Self::Uri => Uri::is_valid_text(text),
            Self::GeoUri => {
                // Other reference systems than the usual one have other ranges.
                let has_own_system =
                    ascii::starts_with(text.as_bytes(), "geo:") && ascii::contains(text.as_bytes(), ";crs=");
                Uri::is_valid_text(text) && (has_own_system || Uri::as_written(text).as_geo().is_some())
            }
            Self::AddrSpec => is_addr_spec(text),
            Self::LanguageTag => LanguageTag::is_valid_text(text),
            Self::UtcDateTime => utc_date_time(text).is_some() && !(text.contains('.') && text.ends_with("0Z")),
            Self::MediaType => parameters::MEDIATYPE.validate(text).is_ok(),
            Self::CountryCode => parameters::CC.validate(text).is_ok(),
            Self::Script => parameters::SCRIPT.validate(text).is_ok(),
            Self::TimeZone => text.split('/').all(|part| {
                part.starts_with(|first: char| first.is_ascii_alphabetic())
                    && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_+-".contains(&byte))
            }),
            Self::CalendarScale => {
                is_vendor_name(text) || ascii::is_token(text) && !text.bytes().any(|byte| byte.is_ascii_uppercase())
            }
        }
    }

    /// What a message calls it.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::String => "a string",
            Self::NonEmptyString => "some text",
            Self::Id => "an id of 1 to 255 letters, digits, hyphens and underscores",
            Self::Uri => "a URI",
            Self::GeoUri => "a geo: URI",
            Self::AddrSpec => "an e-mail address such as ada@example.com",
            Self::LanguageTag => "a language tag such as de-AT",
            Self::UtcDateTime => "a time such as 2024-05-17T09:30:00Z, without zeros at the end of a fraction",
            Self::MediaType => "a media type such as image/png",
            Self::CountryCode => "a country code of two letters",
            Self::Script => "a script of four letters, such as Latn",
            Self::TimeZone => "the name of a time zone, such as Europe/Vienna",
            Self::CalendarScale => "the name of a calendar in lower case",
        }
    }
}

/// The length of a UTCDateTime that has no fraction of a second.
pub(crate) const WHOLE_SECONDS: usize = "2024-05-17T09:30:00Z".len();

/// The instant, without any fraction of a second.
pub(crate) fn utc_date_time(text: &str) -> Option<Timestamp> {
    let (whole, fraction) = text.strip_suffix('Z')?.split_at_checked(WHOLE_SECONDS - 1)?;
    let fits = |(byte, shape): (u8, u8)| if shape == b'0' { byte.is_ascii_digit() } else { byte == shape };
    let is_digits = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if !whole.bytes().zip(*b"0000-00-00T00:00:00").all(fits)
        || !(fraction.is_empty() || fraction.strip_prefix('.').is_some_and(is_digits))
    {
        return None;
    }
    let pair = |at: usize| whole[at..at + 2].parse::<u8>().ok();
    let date = Date::new(whole[..4].parse().ok()?, pair(5)?, pair(8)?).ok()?;
    Timestamp::new(date, Time::new(pair(11)?, pair(14)?, pair(17)?).ok()?.with_zone(Zone::Utc).ok()?).ok()
}

/// RFC 5322 section 3.4.1 without comments and obsolete forms, and with the characters of RFC 6532.
fn is_addr_spec(text: &str) -> bool {
    let is_dot_atom = |text: &str| {
        let mut last = b'.';
        let is_plain = text.bytes().all(|byte| {
            let before = std::mem::replace(&mut last, byte);
            match byte {
                b'.' => before != b'.',
                b'(' | b')' | b'<' | b'>' | b'[' | b']' | b':' | b';' | b'@' | b'\\' | b',' | b'"' | 0x7f => false,
                _ => byte > b' ',
            }
        });
        is_plain && last != b'.'
    };
    let is_enclosed = |text: &str, open: char, close: char| {
        let inner = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        inner.is_some_and(|inner| {
            !inner.replace("\\\\", "").replace("\\\"", "").contains(|c: char| c.is_control() || c == close)
        })
    };
    text.rsplit_once('@').is_some_and(|(local, domain)| {
        (is_dot_atom(local) || is_enclosed(local, '"', '"')) && (is_dot_atom(domain) || is_enclosed(domain, '[', ']'))
    })
}

/// Whether it is a domain, a colon and a name (RFC 9553 section 1.8.1). The name may have a slash or
/// a tilde, as one in RFC 9555 does.
pub(crate) fn is_vendor_name(text: &str) -> bool {
    let is_label = |label: &str| {
        !label.is_empty()
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.bytes().all(|byte| ascii::is_name_byte(byte) || !byte.is_ascii())
    };
    text.split_once(':').is_some_and(|(domain, name)| {
        domain.split('.').all(is_label)
            && !name.is_empty()
            && !name.contains(|c: char| c == '"' || c.is_ascii_control() && c != '\t')
    })
}
