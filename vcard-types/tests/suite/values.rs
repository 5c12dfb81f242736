//! Dates, times, URIs and language tags.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::str::FromStr;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use vcard_types::value::{
    Date, DateAndOrTime, DateTime, LanguageTag, Time, Timestamp, Uri, UtcOffset, ValueError, Zone,
};

fn parse<T: FromStr<Err = ValueError>>(text: &str) -> T {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// Each pair is one value in the basic and the extended notation.
fn check_notations<T>(pairs: &[(&str, &str)])
where
    T: FromStr<Err = ValueError> + Display + Debug + PartialEq,
{
    for (basic, extended) in pairs {
        let value: T = parse(basic);
        assert_eq!(value, parse(extended));
        assert_eq!(format!("{value}"), *basic);
        assert_eq!(format!("{value:#}"), *extended);
    }
}

/// `texts` are separated by `|`. The empty text is always tried.
fn check_refused<T: FromStr>(texts: &str) {
    for text in texts.split('|').chain([""]) {
        assert!(text.parse::<T>().is_err(), "{text:?} was accepted");
    }
}

fn message<T: FromStr<Err = ValueError> + Debug>(text: &str) -> String {
    text.parse::<T>().unwrap_err().to_string()
}

#[test]
fn dates() {
    check_notations::<Date>(&[
        ("19850412", "1985-04-12"),
        ("1985-04", "1985-04"),
        ("1985", "1985"),
        ("--0412", "--04-12"),
        ("--04", "--04"),
        ("---31", "---31"),
        ("--0229", "--02-29"),
        ("20000229", "2000-02-29"),
        ("00000101", "0000-01-01"),
    ]);
    assert_eq!(parse::<Date>("1985-0412"), Date::new(1985, 4, 12).unwrap());
    check_refused::<Date>("198504|85|1985-|1985-04-|1985-4-12|19851301|19850001|19850400|19850431");
    check_refused::<Date>("19000229|--0230|---32|---00|-0412|--|1985041|198504120|1985 |١٩٨٥");
}

#[test]
fn times() {
    check_notations::<Time>(&[
        ("102200", "10:22:00"),
        ("1022", "10:22"),
        ("10", "10"),
        ("-2200", "-22:00"),
        ("-22", "-22"),
        ("--00", "--00"),
        ("235960Z", "23:59:60Z"),
        ("10-05", "10-05"),
        ("1022+0000", "10:22+00:00"),
        ("102200-0000", "10:22:00-00:00"),
    ]);
    check_refused::<Time>("24|1060|102261|1|102|10:|10::00|-220|-2200Z|--00+01|---00|10z|10+24");
    check_refused::<Time>("102200.5|102200,5|T10|10Z+01|10+0160");
}

#[test]
fn dates_with_times() {
    check_notations::<DateTime>(&[("--1022T1400", "--10-22T14:00"), ("---22T14Z", "---22T14Z")]);
    check_refused::<DateTime>("1985T10|1985-04T10|--04T10|19850412T-22|19850412T|19850412|T10");
    check_notations::<Timestamp>(&[
        ("19961022T140000", "1996-10-22T14:00:00"),
        ("19961022T140000-05", "1996-10-22T14:00:00-05"),
        ("19961022T140000+0530", "1996-10-22T14:00:00+05:30"),
    ]);
    check_refused::<Timestamp>("19961022|19961022T1400Z|--1022T140000|19961022t140000");
    check_notations::<DateAndOrTime>(&[("--10", "--10"), ("T--10", "T--10"), ("---22T1400", "---22T14:00")]);
    check_refused::<DateAndOrTime>("T|102200|10:22|1985T10|19850412T-22");
}

#[test]
fn offsets() {
    check_notations::<UtcOffset>(&[("-0500", "-05:00"), ("+01", "+01"), ("+2359", "+23:59")]);
    check_refused::<UtcOffset>("Z|0500|+5|+500|+2400|+0560|+05:|+050000");
    assert_eq!(parse::<UtcOffset>("-0030").total_minutes(), -30);
    assert_eq!(parse::<UtcOffset>("-05").with_minutes_written(), parse("-0500"));
    assert_eq!(UtcOffset::from_minutes(-330), Ok(parse("-0530")));
    assert!(UtcOffset::from_minutes(1440).is_err() && UtcOffset::from_minutes(i16::MIN).is_err());
    assert_ne!(Zone::Utc, parse("+0000"));
    assert_eq!(Zone::Utc.offset(), parse("+0000"));
}

#[test]
fn constructors_refuse_what_has_no_spelling() {
    assert!(Date::from_parts(None, None, None).is_err());
    assert!(Date::from_parts(Some(1985), None, Some(12)).is_err());
    assert!(Date::new(u16::MAX, 1, 1).is_err() && Date::new(1985, u8::MAX, 1).is_err());
    assert!(Time::from_parts(None, None, None).is_err());
    assert!(Time::from_parts(Some(10), None, Some(0)).is_err());
    assert!(parse::<Time>("-22").with_zone(Zone::Utc).is_err());
    assert!(DateTime::new(parse("1985"), parse("10")).is_err());
    assert!(Timestamp::new(parse("19850412"), parse("10")).is_err());
    assert_eq!(parse::<Date>("16040412").without_year(), Some(parse("--0412")));
    assert_eq!(parse::<Date>("1604").without_year(), None);
}

#[test]
fn errors_say_why_and_are_safe_to_print() {
    assert_eq!(message::<Date>("xyz"), r#"expected a date such as 19850412 or --0412, found "xyz""#);
    assert!(message::<Date>("--0230").ends_with(": February has no day 30"));
    assert!(message::<Date>("19000229").ends_with(": February 1900 has no day 29"));
    assert!(message::<Time>("2400").ends_with(": there is no hour 24"));
    assert!(message::<Uri>("www.example.com").ends_with(": it has no scheme"));
    let long = message::<Uri>(&"é\u{1b}\u{9b}".repeat(1000));
    assert!(long.len() < 400 && !long.contains(char::is_control), "{long}");
}

#[test]
fn unix_time() {
    for (text, seconds) in [
        ("00000101T000000Z", -62_167_219_200),
        ("19691231T235959Z", -1),
        ("20000229T000000Z", 951_782_400),
        ("99991231T235959Z", 253_402_300_799),
    ] {
        assert_eq!(parse::<Timestamp>(text).unix_seconds(), seconds);
        assert_eq!(Timestamp::from_unix_seconds(seconds), Ok(parse(text)));
    }
    for text in ["19700101T000000", "19691231T183000-0530", "19691231T235960Z"] {
        assert_eq!(parse::<Timestamp>(text).unix_seconds(), 0);
    }
    for seconds in [i64::MIN, -62_167_219_201, 253_402_300_800, i64::MAX] {
        assert!(Timestamp::from_unix_seconds(seconds).is_err());
    }
}

#[test]
fn values_are_small() {
    assert!(size_of::<DateAndOrTime>() <= 16 && size_of::<Timestamp>() <= 16);
    assert_eq!(size_of::<Uri>(), size_of::<String>());
    assert_eq!(size_of::<ValueError>(), size_of::<usize>());
}

#[test]
fn equivalent_uris_share_a_normal_form() {
    for (text, normal) in [
        ("HTTP://Example.COM:80", "http://example.com/"),
        ("https://example.com?Q#F", "https://example.com/?Q#F"),
        ("https://example.com:80/a/./b/../%7e%2f", "https://example.com:80/a/~%2F"),
        ("URN:UUID:ABCDEF01-2345-6789-ABCD-EF0123456789", "urn:uuid:abcdef01-2345-6789-abcd-ef0123456789"),
        ("urn:Example:Ada", "urn:example:Ada"),
        ("MAILTO:Ada@example.com", "mailto:Ada@example.com"),
    ] {
        assert_eq!(parse::<Uri>(text).normalized(), normal);
    }
    check_refused::<Uri>("www.example.com|:a|1a:b|a:b c|a:é|a:%2|a://h:port|a:#b#c|a:\n");
}

#[test]
fn every_character_is_judged_as_fluent_uri_judges_it() {
    let long = "A".repeat(70);
    for c in '\0'..='\u{ff}' {
        for text in [
            format!("{c}:"),
            format!("a{c}:"),
            format!("a:{c}"),
            format!("a://h{c}x/"),
            format!("a://h/{c}"),
            format!("a:{c}{long}"),
            format!("a:{long}{c}"),
        ] {
            let is_valid = fluent_uri::Uri::parse(text.as_str()).is_ok();
            assert_eq!(text.parse::<Uri>().is_ok(), is_valid, "{text:?}");
        }
    }
}

#[test]
fn tel_uris() {
    assert_eq!(Uri::tel(" +1  (555) 0100 ").unwrap(), "tel:+1-(555)-0100");
    assert_eq!(Uri::tel("*31#").unwrap(), "tel:*31%23");
    for number in ["", "+", "--", "call me", "1+1", "+1*", "1;ext=a b", "1;\r\nFN:x"] {
        assert!(Uri::tel(number).is_err(), "{number:?}");
    }
    let uri: Uri = parse("TEL:0100;EXT=7;phone-context=example.com");
    let tel = uri.as_tel().unwrap();
    assert_eq!((tel.number(), tel.extension()), ("0100", Some("7")));
    assert_eq!(tel.phone_context(), Some("example.com"));
    assert_eq!(uri.scheme(), Some("TEL"));
    assert_eq!(parse::<Uri>("sip:ada@example.com").as_tel(), None);
}

#[test]
fn geo_uris() {
    let geo = parse::<Uri>("GEO:-12.5,130,-4.25;crs=WGS84;U=30").as_geo().unwrap();
    assert_eq!((geo.latitude(), geo.longitude()), (-12.5, 130.0));
    assert_eq!((geo.altitude(), geo.uncertainty()), (Some(-4.25), Some(30.0)));
    for rest in "1|91,0|0,181|1e1,0|NaN,0|1.,2|1,2,|1,2,3,4|1,2;u=-1|1,2;crs=moon".split('|') {
        assert_eq!(parse::<Uri>(&format!("geo:{rest}")).as_geo(), None, "{rest}");
    }
    assert!(Uri::geo(90.1, 0.0).is_err() && Uri::geo(0.0, f64::NAN).is_err());
    assert_eq!(Uri::geo(1e-7, -180.0).unwrap(), "geo:0.0000001,-180");
}

#[test]
fn data_uris() {
    for (text, media_type, bytes) in [
        ("data:image/png;base64,YWI=", "image/png", "ab"),
        ("DATA:image/png;BASE64,YWI", "image/png", "ab"),
        ("data:;base64,YWI%3D#top", "text/plain", "ab"),
        ("data:text/html;charset=utf-8,a%20b,c", "text/html;charset=utf-8", "a b,c"),
        ("data:,", "text/plain", ""),
    ] {
        let uri: Uri = parse(text);
        let data = uri.as_data().unwrap();
        assert_eq!((data.media_type(), data.bytes()), (media_type, Ok(bytes.into())));
    }
    assert!(parse::<Uri>("data:;base64,Y!I=").as_data().unwrap().bytes().is_err());
    assert_eq!(parse::<Uri>("data:image/png").as_data(), None);
    assert_eq!(Uri::data("text/plain; a=b,c", b"ab"), "data:text/plain;a=b%2Cc;base64,YWI=");
}

#[test]
fn language_tags() {
    for (text, primary) in [("en", "en"), ("ZH-hant-TW", "ZH"), ("es-419", "es"), ("i-klingon", "i-klingon")] {
        let tag: LanguageTag = parse(text);
        assert_eq!((tag.as_str(), tag.primary_language()), (text, primary));
    }
    check_refused::<LanguageTag>("e|e1|en_US|en-|en-U1|en--US|en-a|toolonglanguage|fr,en");
    let tags: HashSet<LanguageTag> = ["de-CH", "DE-ch", "de"].map(parse).into();
    assert_eq!(tags.len(), 2);
    let tag: LanguageTag = parse("de-CH-1996");
    assert!(["*", "DE", "de-ch", "de-CH-1996"].iter().all(|range| tag.matches(range)));
    assert!(!["", "d", "de-", "de-1996", "de-CH-1996-x"].iter().any(|range| tag.matches(range)));
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_conversions() -> Result<(), Box<dyn std::error::Error>> {
    use jiff::{civil, tz};

    let civil: civil::DateTime = "1985-04-12T10:22:00".parse()?;
    assert_eq!(DateTime::try_from(civil)?, parse("19850412T102200"));
    assert_eq!(civil::DateTime::try_from(parse::<DateTime>("19850412T1022Z"))?, civil);
    assert_eq!(civil::Time::try_from(parse::<Time>("235960"))?.second(), 59);
    assert!(civil::Date::try_from(parse::<Date>("--0412")).is_err());
    assert!(civil::Time::try_from(parse::<Time>("-22")).is_err());
    assert!(Date::try_from(civil::Date::new(-1, 1, 1)?).is_err());

    let instant: jiff::Timestamp = "1969-12-31T23:59:59.5Z".parse()?;
    assert_eq!(Timestamp::try_from(instant)?, parse("19691231T235959Z"));
    for (seconds, text) in [(-19_800, "19691231T182959-0530"), (30, "19691231T235959Z")] {
        let zoned = instant.to_zoned_datetime(tz::TimeZone::fixed(tz::Offset::from_seconds(seconds)?));
        assert_eq!(Timestamp::try_from(&zoned)?, parse(text));
    }
    assert_eq!(tz::Offset::from(parse::<UtcOffset>("-2359")).seconds(), -86_340);
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(6350),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn dates_and_times_survive_both_notations(
        text in "([0-9]{4}|--)(0[1-9]|1[0-2])(0[1-9]|[12][0-8])\
                 (T([01][0-9]|2[0-3])([0-5][0-9]){0,2}(Z|[+-][01][0-9]([0-5][0-9])?)?)?",
    ) {
        let value: DateAndOrTime = text.parse()?;
        prop_assert_eq!(value.to_string(), text);
        prop_assert_eq!(format!("{value:#}").parse(), Ok(value));
    }

    #[test]
    fn no_digit_is_lost_from_an_accepted_date(text in "(0[0-9]|1[0-2]|19|-|--|T|:|Z|\\+){1,7}") {
        if let Ok(value) = text.parse::<DateAndOrTime>() {
            prop_assert_eq!(value.to_string().replace('-', ""), text.replace(['-', ':'], ""));
        }
    }

    #[test]
    fn unix_time_survives(seconds in -62_167_219_200_i64..253_402_000_000) {
        let timestamp = Timestamp::from_unix_seconds(seconds)?;
        prop_assert_eq!(timestamp.unix_seconds(), seconds);
        #[cfg(feature = "jiff")]
        prop_assert_eq!(format!("{timestamp:#}"), jiff::Timestamp::try_from(timestamp)?.to_string());
    }

    #[test]
    fn uris_are_judged_as_fluent_uri_judges_them(
        text in "(urn|[a1+]{0,2}):(//)?([aB1]|[aB1]{40}|[/?:@#]|%4[1g]|\\[::1\\]|\\.\\.|[ -~]){0,8}",
    ) {
        let uri = text.parse::<Uri>();
        prop_assert_eq!(uri.is_ok(), fluent_uri::Uri::parse(text.as_str()).is_ok());
        if let Ok(normal) = uri.map(|uri| uri.normalized()) {
            prop_assert!(normal.is_valid());
            prop_assert_eq!(normal.normalized(), normal);
        }
    }

    #[test]
    fn any_bytes_survive_a_data_uri(media_type in "[/;,#:@ab\\n é]{0,8}", bytes: Vec<u8>) {
        let uri = Uri::data(&media_type, &bytes);
        prop_assert!(uri.is_valid());
        prop_assert_eq!(uri.as_data().map(|data| data.bytes()), Some(Ok(bytes)));
    }
}

#[test]
fn a_urn_with_an_authority_keeps_the_case_of_its_user() {
    let uri: Uri = "urn://Ada:x@example.com".parse().unwrap();
    assert_eq!(uri.normalized(), "urn://Ada:x@example.com/");
    assert_eq!(uri.normalized().normalized(), uri.normalized());
}
