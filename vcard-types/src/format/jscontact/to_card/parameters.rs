//! Parameters as members, and in `vCardParams`.

use super::Converter;
use crate::format::jscontact::marks::{EMPTY_UNITS, SAME_LINE};
use crate::format::jscontact::values::utc_text;
use crate::format::structured::outgoing::lowercase;
use crate::jscontact::json::{Id, Kind};
use crate::jscontact::schema::{Mapping, Target, Type};
use crate::jscontact::syntax::Syntax;
use crate::parameter::builder::{Key, TYPE};
use crate::property::AnyProperty;
use crate::value::{Timestamp, Zone};

/// The registered parameters that have been converted together with the value.
#[derive(Debug, Default, Clone, Copy)]
pub(super) struct Taken(u128);

impl Taken {
    pub(super) fn add(&mut self, key: Key<'_>) {
        if let Key::Registered(index) = key {
            self.0 |= 1 << index;
        }
    }

    fn has(self, key: Key<'_>) -> bool {
        matches!(key, Key::Registered(index) if self.0 >> index & 1 == 1)
    }
}

impl Converter<'_> {
    pub(super) fn parameters(&mut self, mapping: &Mapping, any: &AnyProperty, object: Id, taken: &Taken) {
        let parameters = any.parameters();
        if parameters.is_empty() {
            return;
        }
        let mut other_types = Vec::new();
        for token in parameters.types() {
            let Some(value) = mapping.types.iter().find(|value| value.token.eq_ignore_ascii_case(token)) else {
                other_types.push(token);
                continue;
            };
            let set = self.tree.entry(object, value.set, Kind::Object);
            self.tree.entry(set, value.key, Kind::True);
        }
        self.keep_values(object, "type", &other_types);
        let mut entries = parameters.entries().filter(|&(key, _)| key != TYPE && !taken.has(key)).peekable();
        while let Some((key, value)) = entries.next() {
            if entries.peek().is_some_and(|&(next, _)| next == key) {
                let others = std::iter::from_fn(|| entries.next_if(|&(next, _)| next == key)).map(|(_, value)| value);
                let values: Vec<&str> = std::iter::once(value).chain(others).collect();
                self.keep_values(object, &lowercase(key.name()), &values);
                continue;
            }
            let target = mapping.parameters.iter().find(|(parameter, _)| Key::of(parameter) == key);
            if target.and_then(|(_, target)| self.member(mapping, target, value, object)).is_none() {
                let name = lowercase(key.name());
                self.is_unusual |= name == SAME_LINE || name == EMPTY_UNITS;
                self.keep_parameter(object, &name, value);
            }
        }
    }

    /// Puts the value of a parameter into its member, if that can hold it as it is.
    fn member(&mut self, mapping: &Mapping, target: &Target, value: &str, object: Id) -> Option<Id> {
        let instant;
        let (kind, text) = match target.value {
            Type::Integer(least, most) => {
                let is_plain = value.starts_with(|first: char| matches!(first, '1'..='9'));
                value.parse::<u64>().ok().filter(|number| is_plain && (least..=most).contains(number))?;
                (Kind::Number, value)
            }
            Type::Text(Syntax::UtcDateTime) => {
                let parsed: Timestamp = value.parse().ok()?;
                instant = utc_text(parsed)?;
                self.is_unusual |= parsed.time().zone() != Some(Zone::Utc) || parsed.to_string() != value;
                (Kind::String, instant.as_str())
            }
            Type::Text(syntax) if !value.is_empty() && syntax.allows(value) => (Kind::String, value),
            Type::Token(words) => {
                let spelling =
                    |word: &'static str| mapping.words.iter().find(|(own, _)| *own == word).map_or(word, |pair| pair.1);
                let word = words.iter().copied().find(|word| spelling(word).eq_ignore_ascii_case(value))?;
                self.is_unusual |= spelling(word) != value;
                (Kind::String, word)
            }
            _ => return None,
        };
        let holder = self.tree.entry(object, target.parent, Kind::Object);
        self.tree.find(holder, target.name).is_none().then(|| self.tree.add_text(holder, target.name, kind, text))
    }

    pub(super) fn keep_parameter(&mut self, object: Id, name: &str, value: &str) {
        self.keep_values(object, name, &[value]);
    }

    fn keep_values(&mut self, object: Id, name: &str, values: &[&str]) {
        if values.is_empty() {
            return;
        }
        let kept = self.tree.entry(object, "vCardParams", Kind::Object);
        if self.tree.find(kept, name).is_some() {
            self.is_unusual = true;
        } else if let [only] = values {
            self.tree.add_string(kept, name, only);
        } else {
            let list = self.tree.add(kept, name, Kind::Array);
            values.iter().for_each(|value| _ = self.tree.add_string(list, "", value));
        }
    }
}
