//! The parameters of a content line, as they are spelt.

use crate::base::finding::quoted;
use crate::check::fault::Place;
use crate::check::rules::{HeadState, Validator};
use crate::convert::marks::OTHER_VALUE;
use crate::descriptor::ParameterDescriptor;
use crate::descriptor::parameter::is_media_type;
use crate::descriptor::registry::{self, parameters};
use crate::format::builder::bare_parameter;
use crate::format::text::caret;
use crate::raw::head;
use crate::scan::ascii;
use crate::value::ValueType;
use crate::{Error, Rule, Version};

/// A parameter that says how the value is written.
#[derive(Debug, Clone)]
pub(super) struct Stated<'a> {
    pub(super) word: &'a str,
    pub(super) place: Place,
    /// With its name and the semicolon before that.
    pub(super) whole: Place,
}

#[derive(Debug, Default)]
pub(super) struct Head<'a> {
    pub(super) value_type: Option<Stated<'a>>,
    /// What X-VALUE says, where an older version lacks the type.
    pub(super) carried_type: Option<ValueType>,
    pub(super) encoding: Option<Stated<'a>>,
    pub(super) charset: Option<Stated<'a>>,
    /// The last TYPE, which may name the format of inline data.
    pub(super) format: Option<Stated<'a>>,
    /// Where another parameter can go.
    pub(super) end: usize,
}

/// A valid head without ENCODING or CHARSET, as the cache keeps it. Its places count from its start.
#[derive(Debug)]
pub(super) struct ValidHead {
    pub(super) state: HeadState,
    /// The word of VALUE, and the whole parameter.
    value_type: Option<(Place, Place)>,
}

impl ValidHead {
    /// For the head at `start`, which has just been checked.
    pub(super) fn of(validator: &Validator<'_>, head: &Head<'_>, start: usize) -> Option<Self> {
        // Only base64, which needs an ENCODING, has a use for the format.
        let Head { value_type, carried_type: None, encoding: None, charset: None, format: _, end: _ } = head else {
            return None;
        };
        let within = |place: &Place| place.start - start..place.end - start;
        let value_type = value_type.as_ref().map(|stated| (within(&stated.place), within(&stated.whole)));
        Some(Self { state: validator.head_state()?, value_type })
    }

    /// The same head as `text`, which stands at `start` and lacks its colon.
    #[inline]
    pub(super) fn at<'a>(&self, text: &'a str, start: usize) -> Head<'a> {
        let moved = |place: &Place| start + place.start..start + place.end;
        let stated = |(word, whole): &(Place, Place)| Stated {
            word: &text[word.clone()],
            place: moved(word),
            whole: moved(whole),
        };
        Head { value_type: self.value_type.as_ref().map(stated), end: start + text.len(), ..Head::default() }
    }
}

/// Checks `text`, of the form `;A=b;C`, which stands at `start`.
#[inline]
pub(super) fn check<'a>(
    validator: &mut Validator<'_>,
    text: &'a str,
    start: usize,
    scratch: &mut String,
) -> Result<Head<'a>, Error> {
    let mut head = Head { end: start + text.len(), ..Head::default() };
    let (mut count, limit) = (0, validator.settings.limits.parameter_values);
    let place_of = |part: &str| {
        let at = start + part.as_ptr().addr() - text.as_ptr().addr();
        at..at + part.len()
    };
    // Only 2.1 allows white space around the parts.
    let is_spaced = validator.version == Version::V2_1;
    let trimmed = |part: &'a str| if is_spaced { part.trim_ascii() } else { part };
    for found in head::parameters(text.as_bytes()) {
        let whole = start + found.name.as_ref().unwrap_or(&found.values).start - 1..start + found.values.end;
        let values = trimmed(&text[found.values]);
        let name = found.name.map(|name| trimmed(&text[name]));
        if validator.version != Version::V4 && name.is_some_and(|name| name.eq_ignore_ascii_case(OTHER_VALUE.name())) {
            head.carried_type = ValueType::named(head::unquote(values));
        }
        let known = match name {
            Some(name) => validator.parameter(name, place_of(name)),
            None => bare(validator, values, place_of(values), &whole),
        };
        let word = head::unquote(values);
        let stated = || Some(Stated { word, place: place_of(word), whole: whole.clone() });
        match known {
            Some(known) if known.is(&parameters::VALUE) => head.value_type = stated(),
            Some(known) if known.is(&parameters::ENCODING) => head.encoding = stated(),
            Some(known) if known.is(&parameters::CHARSET) => head.charset = stated(),
            Some(known) if known.structural => {
                let fault = validator.fault(
                    Rule::PARAMETER_NOT_ALLOWED,
                    whole.start + 1..whole.end,
                    "GROUP is reserved for jCard",
                );
                fault.with_severity(crate::Severity::Error).with_reference("RFC 7095 section 3.3.1.2");
            }
            Some(known) if values.bytes().all(ascii::is_name_byte) => {
                if known.is(&parameters::TYPE) {
                    head.format = stated();
                }
                validator.parameter_value(known, values, place_of(values));
            }
            _ => {
                if known.is_some_and(|known| known.is(&parameters::TYPE)) && is_media_type(word) {
                    head.format = stated();
                }
                count += check_values(validator, known, values, &place_of, scratch).saturating_sub(1);
            }
        }
        count += 1;
        if count > limit {
            return Err(Error::limit("a property has more parameter values", limit, "parameter_values"));
        }
    }
    Ok(head)
}

/// A word without a name, which 2.1 allows for TYPE, ENCODING and VALUE.
fn bare(
    validator: &mut Validator<'_>,
    word: &str,
    place: Place,
    whole: &Place,
) -> Option<&'static ParameterDescriptor> {
    if word.trim_ascii().is_empty() {
        let fault =
            validator.fault(Rule::BARE_PARAMETER, whole.clone(), "found a semicolon without a parameter after it");
        fault.replace("remove the semicolon", Some(""));
        return None;
    }
    let meant = bare_parameter(word, validator.descriptor());
    if validator.version != Version::V2_1 {
        let is_pref = validator.version == Version::V4 && word.eq_ignore_ascii_case("pref");
        let is_name = registry::parameter(word.as_bytes()).is_some() && !word.eq_ignore_ascii_case("pref");
        let named = if is_pref { "PREF=1".to_owned() } else { format!("{}={word}", meant.name) };
        let message = format!("expected a name, `=` and a value, found only {}", quoted(word));
        let is_plain = word.split(',').all(ascii::is_token) && !is_name;
        validator
            .fault(Rule::BARE_PARAMETER, place.clone(), message)
            .replace("name the parameter", is_plain.then_some(named));
        if is_pref || !is_plain {
            return None;
        }
    }
    if meant.versions.contains(&validator.version) {
        validator.known_parameter(meant, place);
    }
    Some(meant)
}

/// Checks values with commas, quotes or escapes, and counts them.
fn check_values(
    validator: &mut Validator<'_>,
    known: Option<&'static ParameterDescriptor>,
    values: &str,
    place_of: &impl Fn(&str) -> Place,
    scratch: &mut String,
) -> usize {
    let (version, most) = (validator.version, validator.settings.limits.parameter_values.saturating_add(1));
    let single = known.filter(|known| !known.list);
    let is_cut = single.is_some() && head::items(values).nth(1).is_some();
    if let Some(known) = single.filter(|known| is_cut && version != Version::V2_1 && known.validate(values).is_ok()) {
        let message = format!("{} takes one value, so a comma in it needs quotes", known.name);
        let in_quotes = (!values.contains('"')).then(|| format!("\"{values}\""));
        validator
            .fault(Rule::PARAMETER_QUOTING, place_of(values), message)
            .replace("put the value in quotes", in_quotes);
    }
    let mut count = 0;
    for item in head::items(values).filter(|_| !is_cut).chain(is_cut.then_some(values)).take(most) {
        let text = item.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(item);
        if let Some(at) = ascii::find(text.as_bytes(), [b'"']).filter(|_| version != Version::V2_1 && !is_cut) {
            let message = "found a quotation mark within a parameter's value; `^'` stands for one";
            validator.fault(Rule::PARAMETER_QUOTING, place_of(&text[at..=at]), message);
        } else if let Some(known) = known {
            // The errata leave open whether a quoted list is a list. Readers take it for one.
            let parts = known.list.then(|| known.split(text)).into_iter().flatten();
            for part in parts.chain((!known.list).then_some(text)).take(most - count.min(most)) {
                let decoded = if known.backslash_escapes { part } else { caret::decode(part, false, version, scratch) };
                validator.parameter_value(known, decoded, place_of(part));
                count += 1;
            }
            continue;
        }
        count += 1;
    }
    count
}
