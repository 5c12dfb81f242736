//! One `--where`.

use std::str::FromStr;

use vcard_types::VCard;
use vcard_types::property::{AnyProperty, Kind, Telephone};
use vcard_types::value::ValueRef;

use super::{Field, folded};
use crate::readable;

#[derive(Debug, Clone)]
pub struct Condition {
    field: Field,
    test: Test,
    is_negated: bool,
    /// What is looked for, folded.
    text: String,
    /// Its digits, if it is a number with nothing but punctuation.
    digits: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Test {
    Has,
    Equals,
    Contains,
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(condition: &str) -> Result<Self, String> {
        let (left, test, text) = match condition.find(['=', '~']).map(|at| condition.split_at(at)) {
            Some((left, right)) if right.starts_with('=') => (left.trim(), Test::Equals, &right[1..]),
            Some((left, right)) => (left.trim(), Test::Contains, &right[1..]),
            None => (condition.trim(), Test::Has, ""),
        };
        // `!KIND=org` and `KIND!=org` are the same.
        let negated = left.strip_prefix('!').or_else(|| left.strip_suffix('!').filter(|_| test != Test::Has));
        let (field, text) = (negated.unwrap_or(left).parse::<Field>()?, folded(text.trim()));
        if test != Test::Has && text.is_empty() {
            return Err("expected a text after the sign; NAME alone asks for a card that has one".to_owned());
        }
        let number = text.strip_prefix("tel:").unwrap_or(&text);
        let is_number = !number.contains(char::is_alphabetic) && number.contains(|c: char| c.is_ascii_digit());
        Ok(Self { field, test, is_negated: negated.is_some(), digits: is_number.then(|| digits(number)), text })
    }
}

impl Condition {
    pub fn holds_for(&self, card: &VCard) -> bool {
        let mut properties = self.field.properties(card).peekable();
        // RFC 6350 section 6.1.4: a card without KIND is an individual's.
        if self.test != Test::Has && self.field.name.is::<Kind>() && properties.peek().is_none() {
            return self.compare("individual", &self.text) != self.is_negated;
        }
        properties.any(|property| self.fits(property)) != self.is_negated
    }

    fn fits(&self, property: &AnyProperty) -> bool {
        let items = self.field.items(property);
        if self.test == Test::Has {
            return !items.is_empty();
        }
        let is_match = |text: &str| self.compare(&folded(text), &self.text);
        if items.iter().any(|item| is_match(item)) {
            return true;
        }
        if items.iter().any(|item| self.fits_number(property, item)) {
            return true;
        }
        if !self.field.is_whole_value() {
            return false;
        }
        // A value can also be given as `show` prints it, or as a card spells it.
        match property.value() {
            ValueRef::Text(_) => false,
            ValueRef::Uri(uri) if uri.as_data().is_some() => false,
            value => is_match(&readable::value(property)) || is_match(&value.to_string()),
        }
    }

    /// Compares the digits of a telephone number, or of any text that is a number with punctuation.
    fn fits_number(&self, property: &AnyProperty, item: &str) -> bool {
        let Some(wanted) = &self.digits else { return false };
        let is_text = matches!(property.value(), ValueRef::Text(_) | ValueRef::Unknown(_) | ValueRef::Structured(_));
        if !(property.is::<Telephone>() || (is_text && !item.contains(char::is_alphabetic))) {
            return false;
        }
        // An extension need not be given.
        let without_extension = item.split(char::is_alphabetic).next().unwrap_or(item);
        [item, without_extension].map(|number| digits(&folded(number))).iter().any(|found| match self.test {
            // A country code stands at the start.
            Test::Contains if self.text.starts_with('+') => found.starts_with(wanted),
            _ => self.compare(found, wanted),
        })
    }

    fn compare(&self, found: &str, wanted: &str) -> bool {
        if self.test == Test::Equals { found.trim() == wanted } else { found.contains(wanted) }
    }
}

fn digits(text: &str) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}
