//! Guesses the value type and the shape of an extension.

use std::collections::BTreeSet;

use vcard_types::Version;
use vcard_types::value::{Date, DateTime, Timestamp, Uri, ValueRef, ValueType};

/// Whether a text looks like a value of the type. The first type that fits every value is taken.
type Look = (ValueType, fn(&str) -> bool);

const LOOKS: [Look; 7] = [
    (ValueType::Boolean, |text| text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false")),
    (ValueType::Date, |text| is_likely_date(text) && text.parse::<Date>().is_ok()),
    (ValueType::Timestamp, |text| text.contains('T') && text.parse::<Timestamp>().is_ok()),
    (ValueType::DateTime, |text| text.contains('T') && text.parse::<DateTime>().is_ok()),
    // A number with a plus or a leading zero is more likely a telephone number or a code.
    (ValueType::Integer, |text| text.parse::<i64>().is_ok_and(|number| number.to_string() == text)),
    (ValueType::Float, is_decimal),
    (ValueType::Uri, is_likely_uri),
];

/// A whole date of recent centuries, or a day and month. A bare year would be a number too.
fn is_likely_date(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    (digits == 8 && ["18", "19", "20"].iter().any(|start| text.starts_with(start)))
        || (digits == 4 && text.starts_with("--"))
}

fn is_decimal(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let is_digits = |part: &str| (1..=15).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    is_digits(whole) && is_digits(fraction) && (whole == "0" || !whole.starts_with('0'))
}

/// `re:union` is a URI too, but hardly meant as one.
fn is_likely_uri(text: &str) -> bool {
    let has_scheme =
        ["mailto:", "tel:", "urn:", "data:", "geo:", "sip:", "xmpp:"].iter().any(|it| text.starts_with(it));
    (has_scheme || text.contains("://")) && !text.contains('\\') && text.parse::<Uri>().is_ok()
}

/// What the values of one extension have been like.
#[derive(Debug, Default)]
pub struct Values {
    /// For each of the looks, whether a value without a stated type has not had it.
    misfits: [bool; LOOKS.len()],
    has_unstated: bool,
    /// The types that VALUE, xCard or jCard has stated.
    stated: BTreeSet<&'static str>,
    /// Separators without an escape. `components` is the most that one value has had.
    has_commas: bool,
    components: usize,
}

/// How a table divides the value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Single,
    List,
    Sequence,
    /// This many, each a list.
    Components(usize),
}

impl Values {
    pub fn add(&mut self, value: ValueRef<'_>, is_v4_text: bool) {
        let (text, value_type) = (value.to_string(), value.value_type());
        if value_type != ValueType::Unknown && value_type.versions().contains(&Version::V4) {
            self.stated.insert(value_type.name());
        } else {
            self.has_unstated = true;
            // 4.0 writes dates and times without hyphens and colons.
            let is_extended = text.trim_start_matches('-').split('T').next().is_some_and(|date| date.contains('-'))
                || text.contains(':');
            for (misfit, (value_type, fits)) in self.misfits.iter_mut().zip(LOOKS) {
                let is_temporal = matches!(value_type, ValueType::Date | ValueType::DateTime | ValueType::Timestamp);
                *misfit = *misfit || !fits(&text) || (is_temporal && is_extended && is_v4_text);
            }
        }
        if value_type == ValueType::Uri {
            return;
        }
        let (mut components, mut is_escaped) = (1, false);
        for byte in text.bytes() {
            self.has_commas |= byte == b',' && !is_escaped;
            components += usize::from(byte == b';' && !is_escaped);
            is_escaped = byte == b'\\' && !is_escaped;
        }
        self.components = self.components.max(components);
    }

    /// The types, with the default first, and the shape. `None` if no table could describe all the values.
    pub fn guess(&self) -> Option<(Vec<&'static str>, Shape)> {
        let fitting = || LOOKS.iter().zip(self.misfits).filter(|(_, misfit)| !misfit).map(|(look, _)| look.0.name());
        let likeliest = fitting().find(|name| self.stated.contains(name)).or(fitting().next()).unwrap_or("text");
        let default = self.has_unstated.then_some(likeliest);
        let types: Vec<&str> =
            default.into_iter().chain(self.stated.iter().copied().filter(|&name| Some(name) != default)).collect();
        let shape = match (&types[..], self.has_commas, self.components) {
            (["uri"], ..) | (_, false, ..=1) => Shape::Single,
            ([_], true, ..=1) => Shape::List,
            (["text"], false, _) => Shape::Sequence,
            (["text"], true, count @ ..=32) => Shape::Components(count),
            _ => return None,
        };
        Some((types, shape))
    }
}
