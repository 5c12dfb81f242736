//! The group and the parameters of the property that is being made.

use super::at;
use super::converter::Converter;
use crate::card::assemble::check_parameters;
use crate::descriptor::registry::parameters;
use crate::format::jscontact::marks::SAME_LINE;
use crate::format::jscontact::values::numbered;
use crate::format::structured::budget::within;
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::{Mapping, Target, Type};
use crate::jscontact::syntax::{Syntax, WHOLE_SECONDS, utc_date_time};
use crate::parameter::builder::{Builder, GROUP, Key, TYPE, VALUE};
use crate::parameter::parameters::key_of;
use crate::parameter::{Group, Parameters};
use crate::scan::ascii;

pub(super) struct Head<'a> {
    builder: &'a mut Builder,
    /// A bit for each registered parameter that has a value.
    given: u128,
}

impl<'a> Head<'a> {
    pub(super) fn new(builder: &'a mut Builder) -> Self {
        Self { builder, given: 0 }
    }

    #[inline]
    pub(super) fn push(&mut self, key: Key<'_>, value: &str) {
        if let Key::Registered(index) = key {
            self.given |= 1 << index;
        }
        self.builder.push_text(key, value);
    }

    pub(super) fn has(&self, key: Key<'_>) -> bool {
        matches!(key, Key::Registered(index) if self.given >> index & 1 == 1)
    }

    #[inline]
    pub(super) fn finish(&mut self) -> Parameters {
        self.given = 0;
        Parameters::from(&mut *self.builder)
    }
}

impl<'t> Converter<'_, 't> {
    /// Turns the members of `object` that no property has taken yet into the parameters of `mapping`.
    pub(super) fn members(&mut self, mapping: &Mapping, object: Node<'t>) {
        for member in object.children() {
            if self.is_used(member) {
                continue;
            }
            let name = member.key();
            if mapping.types.iter().any(|value| value.set == name) {
                self.types(mapping, member);
                continue;
            }
            for (parameter, target) in mapping.parameters {
                let node = match target.parent {
                    "" if target.name == name => Some(member),
                    parent if parent == name => member.get(target.name),
                    _ => None,
                };
                if let Some(node) = node.filter(|_| !self.head.has(Key::of(parameter))) {
                    self.parameter(mapping, Key::of(parameter), target, node);
                }
            }
        }
    }

    fn types(&mut self, mapping: &Mapping, set: Node<'t>) {
        for (node, key) in self.keys(set) {
            if let Some(value) = mapping.types.iter().find(|value| value.key == key && value.set == set.key()) {
                self.head.builder.push(TYPE, value.token);
                self.take(node);
            }
        }
    }

    fn parameter(&mut self, mapping: &Mapping, key: Key<'_>, target: &Target, node: Node<'t>) {
        if let Type::Integer(least, most) = target.value {
            if let Some(number) = node.as_integer().filter(|number| (least..=most).contains(number)) {
                self.head.push(key, &compact_str::ToCompactString::to_compact_string(&number));
                self.take(node);
            }
            return;
        }
        let Some((_, text)) = self.text(Some(node)) else { return };
        match target.value {
            Type::Text(Syntax::UtcDateTime) => {
                let Some(instant) = utc_date_time(text) else { return };
                self.head.push(key, &instant.to_string());
                // vCard has no fractions of a second.
                if text.len() > WHOLE_SECONDS {
                    return;
                }
            }
            Type::Text(syntax) if syntax.allows(text) => self.head.push(key, text),
            Type::Token(values) if values.contains(&text) => {
                let renamed = mapping.words.iter().find(|(word, _)| *word == text);
                self.head.push(key, renamed.map_or(text, |(_, vcard)| vcard));
            }
            _ => return,
        }
        self.take(node);
    }

    /// Ends the head with the parameters of `vCardParams`. One that a member has given is left out.
    pub(super) fn end_head(&mut self, kept: Option<Node<'t>>) -> Parameters {
        let Some(kept) = kept.filter(|kept| kept.is_object()) else { return self.head.finish() };
        let (mut upper, mut count, mut needs_check) = (String::new(), 0, false);
        for parameter in self.children(kept, Kind::Object) {
            let is_text =
                |node: Node<'_>| matches!(node.kind(), Kind::String | Kind::Number | Kind::True | Kind::False);
            let values = parameter.children().chain((!parameter.is_array()).then_some(parameter));
            if self.is_used(parameter) || !ascii::is_token(parameter.key()) || !values.clone().all(is_text) {
                continue;
            }
            let key = key_of(parameter.key(), &mut upper);
            match key {
                GROUP if parameter.text().is_empty() || self.head.has(key) => {}
                GROUP if ascii::is_token(parameter.text()) => self.head.push(key, parameter.text()),
                GROUP => self.head.push(key, Group::repaired(parameter.text()).as_str()),
                VALUE => {}
                _ if key.descriptor().is_some_and(|known| known.structural && !known.is(&parameters::CHARSET)) => {
                    continue;
                }
                _ if key.descriptor().is_some_and(|known| known.structural) || key != TYPE && self.head.has(key) => {}
                _ => {
                    self.has_lists |= parameter.key() == SAME_LINE;
                    needs_check |= key.descriptor().is_some();
                    for value in values.take(self.limits.parameter_values.saturating_add(1)) {
                        self.head.push(key, value.text());
                        count += 1;
                    }
                }
            }
            self.take(parameter);
            let limit = self.limits.parameter_values;
            if let Err(error) = within(count, limit, "a property has more parameter values", "parameter_values") {
                self.refusal = Some(error);
                break;
            }
        }
        let parameters = self.head.finish();
        if needs_check {
            check_parameters(&parameters, Some(at(kept.offset())), self.findings);
        }
        parameters
    }
}

/// The ALTID that ties the forms of the entry at `position` together, unless `is_taken` says no.
pub(super) fn free_alt_id(position: usize, is_taken: impl Fn(&str) -> bool) -> compact_str::CompactString {
    let first = numbered("", position);
    let others = (1..).map(|number| numbered(&format!("{position}-"), number));
    std::iter::once(first).chain(others).find(|id| !is_taken(id)).unwrap_or_default()
}
