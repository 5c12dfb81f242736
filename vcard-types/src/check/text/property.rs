//! Which type a content line's value has in its version, and the forms that only older versions have.

use super::head::{Head, Stated};
use super::value::{self, Source};
use crate::base::finding::quoted;
use crate::check::fault::Fault;
use crate::check::rules::{Validator, grammar};
use crate::convert::media;
use crate::format::builder::{ValueWord, is_undeclared_data};
use crate::scan::ascii;
use crate::value::scalar::Scalar;
use crate::value::{Uri, ValueType};
use crate::{Rule, Version};

/// The type that VALUE declares.
enum Declared {
    Nothing,
    Type(ValueType),
    /// A type whose values cannot be checked.
    Opaque,
}

/// Checks a value that is not in base64.
#[inline]
pub(super) fn check(validator: &mut Validator<'_>, head: &Head<'_>, source: &Source<'_>, scratch: &mut String) {
    let is_of_extension = |carried: &ValueType| {
        validator.descriptor().is_some_and(|own| own.index.is_none() && own.layout.types.contains(carried))
    };
    let carried = head.carried_type.filter(is_of_extension).map_or(Declared::Nothing, Declared::Type);
    let declared = head.value_type.as_ref().map_or(carried, |stated| declared(validator, stated, source.text));
    let value_type = match (declared, validator.value_types()) {
        (Declared::Opaque, _) | (Declared::Nothing, []) => return,
        (Declared::Type(value_type), _) | (Declared::Nothing, &[value_type]) => value_type,
        // The examples of RFC 2426 tell a date from a date-time without VALUE, and its grammar a text KEY.
        (_, [ValueType::Date, ValueType::DateTime] | [ValueType::DateTime, ValueType::Date]) => {
            if source.text.contains(['T', 't', ':']) { ValueType::DateTime } else { ValueType::Date }
        }
        (_, [ValueType::Binary, ValueType::Text]) => ValueType::Text,
        (_, [default, ..]) => *default,
    };
    let first_fault = validator.faults.list.len();
    let is_older_form =
        validator.version != Version::V4 && validator.descriptor().is_some_and(|own| own.index.is_some());
    match value_type {
        ValueType::Binary => unencoded_data(validator, head, source),
        ValueType::Float if is_older_form => coordinates(validator, source),
        ValueType::Vcard if !is_card(source.text) => {
            let message = format!(
                "{}: expected a card from BEGIN:VCARD to END:VCARD, found {}",
                validator.name(),
                quoted(source.text)
            );
            validator.property_fault(Rule::INVALID_VALUE, source.place.clone(), message);
        }
        // In 2.1 any value can be a link.
        ValueType::Uri if !validator.allows_type(value_type) => {}
        _ => value::check(validator, source, value_type, scratch),
    }
    if validator.faults.list.len() > first_fault && source.unchanged.is_none() {
        reinterpret(validator, head, source, value_type, first_fault);
    }
}

fn declared(validator: &mut Validator<'_>, stated: &Stated<'_>, text: &str) -> Declared {
    let version = validator.version;
    let word = ValueWord::named(stated.word);
    let own = match (version, word) {
        (Version::V2_1, Some(ValueWord::Link)) => return Declared::Type(ValueType::Uri),
        (Version::V2_1, Some(ValueWord::Inline)) => return Declared::Nothing,
        (Version::V2_1, Some(ValueWord::ContentId)) => return Declared::Opaque,
        (Version::V2_1, None) if ascii::starts_with(stated.word.as_bytes(), "X-") => return Declared::Opaque,
        (Version::V2_1, _) => None,
        (Version::V3, Some(ValueWord::ParameterText)) => Some(ValueType::Text),
        (_, Some(ValueWord::Type(named))) if named.versions().contains(&version) => Some(named),
        _ => None,
    };
    match own {
        Some(ValueType::Unknown) => {
            let fault = validator.fault(
                Rule::VALUE_TYPE_NOT_ALLOWED,
                stated.place.clone(),
                "the type `unknown` is for xCard and jCard",
            );
            fault.with_reference("RFC 7095 section 5").edit("remove VALUE", stated.whole.clone(), "");
            Declared::Nothing
        }
        Some(own) if validator.allows_type(own) => Declared::Type(own),
        Some(ValueType::Text) if validator.value_types() == [ValueType::PhoneNumber] => Declared::Nothing,
        None if validator.descriptor().is_none() => {
            validator.unlisted_type(stated.word, stated.place.clone());
            Declared::Opaque
        }
        _ => misdeclared(validator, stated, word.and_then(ValueWord::value_type), text),
    }
}

/// Reports a VALUE that the property cannot have here. `meant` is what it says in any version.
#[cold]
fn misdeclared(validator: &mut Validator<'_>, stated: &Stated<'_>, meant: Option<ValueType>, text: &str) -> Declared {
    let (version, types, notation) = (validator.version, validator.value_types(), validator.notation());
    let default = types.first().copied().unwrap_or(ValueType::Text);
    let is_needless = meant.is_some_and(|meant| {
        meant == default
            || (meant.is_temporal() && meant != ValueType::Time && default.is_temporal())
            || (meant == ValueType::Text
                && default == ValueType::Uri
                && grammar::check(default, text, notation).is_ok())
    });
    let fault = match version {
        Version::V2_1 => {
            let message = format!("expected the VALUE INLINE, URL or CONTENT-ID, found {}", quoted(stated.word));
            validator.fault(Rule::VALUE_TYPE_NOT_ALLOWED, stated.place.clone(), message)
        }
        _ => validator.type_not_allowed(stated.word, stated.place.clone()),
    };
    if is_needless {
        fault.edit("remove VALUE", stated.whole.clone(), "");
        return Declared::Nothing;
    }
    if meant == Some(ValueType::Uri) && types.contains(&ValueType::Uri) {
        fault.replace("rename the type", Some(link_word(version)));
        return Declared::Type(ValueType::Uri);
    }
    Declared::Opaque
}

fn link_word(version: Version) -> &'static str {
    if version == Version::V2_1 { "URL" } else { "uri" }
}

fn is_card(text: &str) -> bool {
    let begins = ["BEGIN:VCARD", "BEGIN\\:VCARD"].iter().any(|begin| ascii::starts_with(text.as_bytes(), begin));
    begins && ["END:VCARD", "END\\:VCARD"].iter().any(|end| ascii::contains(text.as_bytes(), end))
}

#[cold]
fn unencoded_data(validator: &mut Validator<'_>, head: &Head<'_>, source: &Source<'_>) {
    let encoding = if validator.version == Version::V3 { ";ENCODING=b" } else { ";ENCODING=BASE64" };
    let message = format!(
        "{} needs {} for inline data, or VALUE={} for a link",
        validator.name(),
        &encoding[1..],
        link_word(validator.version)
    );
    let fault = validator.property_fault(Rule::INVALID_VALUE, source.place.clone(), message);
    if head.encoding.is_none() && media::base64_digits(source.text).is_some_and(|digits| is_undeclared_data(&digits)) {
        fault.edit("add ENCODING", head.end..head.end, encoding);
    }
}

/// Latitude and longitude, if `text` is two decimal numbers and one of `separators`.
fn pair<'a>(text: &'a str, separators: &[char]) -> Option<(&'a str, &'a str)> {
    text.split_once(separators)
        .filter(|(latitude, longitude)| [latitude, longitude].iter().all(|part| f64::from_text(part).is_ok()))
}

fn coordinates(validator: &mut Validator<'_>, source: &Source<'_>) {
    // The text of 2.1 has no grammar for it, and programs use either.
    let separators: &[char] = if validator.version == Version::V2_1 { &[',', ';'] } else { &[';'] };
    if pair(source.text, separators).is_none() {
        let separator = separators[0];
        let bare = ascii::strip_prefix(source.text, "geo:").unwrap_or(source.text).replace(['\\', ' '], "");
        let meant = pair(&bare, &[',', ';']).filter(|_| bare.contains('.') && source.unchanged.is_none());
        let message = format!(
            "{}: expected two numbers such as 47.25{separator}-12.5, found {}",
            validator.name(),
            quoted(source.text)
        );
        let fault = validator.property_fault(Rule::INVALID_VALUE, source.place.clone(), message);
        fault.replace(
            "write the two numbers",
            meant.map(|(latitude, longitude)| format!("{latitude}{separator}{longitude}")),
        );
    }
}

/// Repairs a value that is right for another type or version than the one that it was held against.
#[cold]
fn reinterpret(
    validator: &mut Validator<'_>,
    head: &Head<'_>,
    source: &Source<'_>,
    judged: ValueType,
    first_fault: usize,
) {
    let (text, types, version, own) = (source.text, validator.value_types(), validator.version, validator.descriptor());
    let lacks_repair = |fault: &&mut Fault| fault.finding.rule == Rule::INVALID_VALUE && fault.repair.is_none();
    let Some(fault) = validator.faults.list[first_fault..].iter_mut().find(lacks_repair) else { return };
    let was_pair = own.and_then(|own| own.v3).is_some_and(|rules| rules.has(ValueType::Float));
    if let Some((latitude, longitude)) =
        pair(text, &[',', ';']).filter(|_| was_pair && judged == ValueType::Uri && text.contains('.'))
    {
        let uri = format!("geo:{},{}", latitude.trim_start_matches('+'), longitude.trim_start_matches('+'));
        fault.replace("write a `geo:` URI", Some(uri));
    }
    // Calling a wrong date or a damaged URI text would only hide the mistake.
    let is_prose = match judged {
        ValueType::Uri => {
            !text.contains(':') && own.is_some_and(|own| own.parameters.iter().all(|used| used.required_with.is_none()))
        }
        ValueType::UtcOffset => text.starts_with(char::is_alphabetic),
        ValueType::Vcard => !text.contains(':'),
        _ => false,
    };
    let word = match () {
        () if head.value_type.is_some() || fault.repair.is_some() => return,
        () if judged != ValueType::Uri
            && types.contains(&ValueType::Uri)
            && Uri::is_valid_text(&text.replace("\\:", ":")) =>
        {
            link_word(version)
        }
        () if is_prose && types.contains(&ValueType::Text) && version != Version::V2_1 => "text",
        () => return,
    };
    fault.edit("name the value's type with VALUE", head.end..head.end, format!(";VALUE={word}"));
}
