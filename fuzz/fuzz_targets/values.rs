//! The value types.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use vcard_types::parameter::{MediaType, Pid, Pref};
use vcard_types::value::{Date, DateAndOrTime, DateTime, LanguageTag, Time, Timestamp, Uri, UtcOffset};

/// What parses displays, in either notation, as a text that parses to the same.
fn check<T: FromStr<Err: Display> + Display + Debug + PartialEq>(text: &str) -> Option<T> {
    let value: T =
        text.parse().inspect_err(|error: &T::Err| assert!(!error.to_string().contains(char::is_control))).ok()?;
    for shown in [format!("{value}"), format!("{value:#}")] {
        assert_eq!(shown.parse::<T>().ok().as_ref(), Some(&value), "{shown}");
    }
    Some(value)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check::<Date>(text);
    check::<Time>(text);
    check::<DateTime>(text);
    check::<DateAndOrTime>(text);
    check::<UtcOffset>(text);
    check::<Pref>(text);
    check::<Pid>(text);
    check::<MediaType>(text);
    check::<Timestamp>(text).map(Timestamp::unix_seconds);
    check::<LanguageTag>(text).map(|tag| tag.matches(text));
    if let Ok(uri) = Uri::tel(text) {
        assert!(uri.is_valid());
    }
    assert_eq!(
        Uri::data(text, text.as_bytes()).as_data().and_then(|data| data.bytes().ok()).as_deref(),
        Some(text.as_bytes())
    );
    if let Some(uri) = check::<Uri>(text) {
        let _ = (uri.as_tel(), uri.as_geo(), uri.as_data().map(|data| data.bytes()));
        assert_eq!(uri.normalized().normalized(), uri.normalized());
    }
});
