//! `vCardProps`, for the properties that no member holds in full.

use super::{Converter, Fate};
use crate::Limits;
use crate::format::jscontact::marks::{CONVERTED, NUMBERS};
use crate::format::structured::json::JsonProperty;
use crate::jscontact::json::{Id, Kind};
use crate::property::AnyProperty;

/// The property as jCard has it.
fn jcard<'a>(any: &AnyProperty, scratch: &'a mut Vec<u8>) -> &'a str {
    scratch.clear();
    // Neither step can fail: the output is memory, and all keys are strings.
    _ = serde_json::to_writer(&mut *scratch, &JsonProperty(any));
    simdutf8::basic::from_utf8(scratch).unwrap_or_default()
}

impl Converter<'_> {
    pub(super) fn keep_the_rest(&mut self, scratch: &mut Vec<u8>) {
        for (place, any) in self.properties.iter().enumerate() {
            if matches!(self.fates[place], Fate::Converted | Fate::Object(_)) {
                continue;
            }
            let list = self.tree.entry(self.root, "vCardProps", Kind::Array);
            self.is_unusual |= any.parameters().first(CONVERTED).is_some();
            if self.fates[place] == Fate::Both {
                let mut marked = any.clone();
                marked.parameters_mut().replace(CONVERTED, Some("true"));
                self.tree.add_text(list, "", Kind::Raw, jcard(&marked, scratch));
            } else if let Some(entry) = self.with_numbers(any, scratch) {
                self.tree.attach(list, "", entry);
            } else {
                self.tree.add_text(list, "", Kind::Raw, jcard(any, scratch));
            }
        }
    }

    /// The entry for a property whose mark says that some of its parameters were numbers.
    fn with_numbers(&mut self, any: &AnyProperty, scratch: &mut Vec<u8>) -> Option<Id> {
        any.parameters().first(NUMBERS)?;
        self.is_unusual = true;
        let mut plain = any.clone();
        plain.parameters_mut().replace(NUMBERS, None);
        let entry = self.tree.parse(jcard(&plain, scratch), &Limits::new()).ok()?.root;
        let head = self.tree.find(entry, "1")?;
        for name in any.parameters().values_of(NUMBERS) {
            let old = self.tree.find(head, name)?;
            let text = self.tree.node(old).as_str()?.to_owned();
            let number = self.tree.parse(&text, &Limits::new()).ok()?.root;
            if self.tree.node(number).kind() != Kind::Number {
                return None;
            }
            self.tree.set(head, name, number);
        }
        Some(entry)
    }
}
