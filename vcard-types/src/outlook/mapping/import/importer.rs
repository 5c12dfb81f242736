//! What the rules share: the properties still to be placed, and the account of what is lost.

use crate::VCard;
use crate::base::finding::quoted;
use crate::card::vcard::rank;
use crate::descriptor::registry::properties;
use crate::outlook::mapi::id::Key;
use crate::outlook::mapi::object::ContactObject;
use crate::outlook::mapping::Target;
use crate::outlook::mapping::display::PRODUCT;
use crate::outlook::report::Report;
use crate::outlook::rules::contains;
use crate::property::{AnyProperty, Kind, Mailer, Name, ProductId, Property};
use crate::value::parse::ValueParser;
use crate::value::{Value, ValueRef};

pub const NO_PLACE: &str = "an Outlook contact has no place for it";
pub const NO_ROOM: &str = "an Outlook contact has no room for another of its kind";

pub struct Importer<'a> {
    pub contact: ContactObject,
    pub report: &'a mut Report,
    pub target: Target,
    remaining: Vec<&'a AnyProperty>,
}

impl<'a> Importer<'a> {
    pub fn new(card: &'a VCard, target: Target, report: &'a mut Report) -> Self {
        Self { contact: ContactObject::new(), report, target, remaining: card.properties().iter().collect() }
    }

    /// Hands some properties over to a rule, in the card's order. Empty ones are simply gone.
    pub fn take(&mut self, wanted: impl Fn(&AnyProperty) -> bool) -> Vec<&'a AnyProperty> {
        let taken = self.remaining.extract_if(.., |any| wanted(any));
        taken.filter(|any| !is_blank(any)).collect()
    }

    /// As `take`, but the most preferred comes first.
    pub fn take_ranked(&mut self, wanted: impl Fn(&AnyProperty) -> bool) -> Vec<&'a AnyProperty> {
        let mut taken = self.take(wanted);
        taken.sort_by_key(|any| rank(any.parameters()));
        taken
    }

    /// Takes every `P`, and gives the best one that `convert` accepts. The others are reported.
    pub fn take_one<P: Property, T>(
        &mut self,
        convert: impl Fn(&'a AnyProperty) -> Result<T, &'static str>,
    ) -> Option<T> {
        let mut found = None;
        for any in self.take_ranked(AnyProperty::is::<P>) {
            match convert(any) {
                Ok(_) if found.is_some() => self.dropped(any, NO_ROOM),
                Ok(value) => {
                    self.kept(any, |_| false, &[]);
                    found = Some(value);
                }
                Err(why) => self.dropped(any, why),
            }
        }
        found
    }

    /// Sets a string that is not empty, with the line ends of Windows.
    pub fn set(&mut self, key: Key<String>, text: &str) {
        self.contact.properties.fill(key, &with_crlf(text));
    }

    /// Puts a text into the first of `slots` that is free. If all are taken, one may hold it already.
    pub fn store(&mut self, slots: &[Key<String>], text: &str) -> bool {
        let (properties, text) = (&mut self.contact.properties, with_crlf(text));
        if let Some(free) = slots.iter().find(|key| properties.get(**key).is_none()) {
            properties.fill(*free, &text);
            return true;
        }
        slots.iter().any(|key| properties.get(*key) == Some(&text))
    }

    pub fn dropped(&mut self, any: &AnyProperty, why: &str) {
        self.report.lossy(format!("{} is dropped: {why}", describe(any)));
    }

    /// Reports the parameters of an imported property, apart from the TYPE values and the
    /// parameters that its rule has used. PREF has done its work by choosing the slot.
    pub fn kept(&mut self, any: &AnyProperty, uses_type: impl Fn(&str) -> bool, used: &[&str]) {
        let is_used = |name, value: &str| match name {
            "TYPE" => uses_type(value),
            _ if value.is_empty() && uses_type(name) => true,
            "SORT-AS" => self.target == Target::Outlook && any.is::<Name>(),
            _ => contains(&["PREF", "ALTID", "MEDIATYPE"], name) || contains(used, name),
        };
        let lost = any.parameters().iter().filter(|(name, value)| !is_used(*name, value));
        let lost: Vec<String> = lost.take(8).map(|(name, value)| format!("{name:.60}={value:.60}")).collect();
        if !lost.is_empty() {
            self.report.lossy(format!("{} loses {} in an Outlook contact", describe(any), lost.join(", ")));
        }
    }

    pub fn finish(mut self) -> ContactObject {
        // Export writes these two again.
        let is_ours = |any: &AnyProperty| (any.is::<ProductId>() || any.is::<Mailer>()) && text(any) == PRODUCT;
        for any in self.take(|any| any.name() != "VERSION" && !is_ours(any) && !is_individual(any)) {
            self.dropped(any, NO_PLACE);
        }
        self.contact
    }
}

fn is_individual(any: &AnyProperty) -> bool {
    any.is::<Kind>() && text(any).eq_ignore_ascii_case("individual")
}

fn is_blank(any: &AnyProperty) -> bool {
    let is_blank = match any.value() {
        ValueRef::Structured(value) => value.components().flatten().all(|item| item.trim().is_empty()),
        ValueRef::TextList(list) => list.iter().all(|item| item.trim().is_empty()),
        ValueRef::Unknown(_) => text(any).trim().is_empty(),
        value => value.as_str().is_some_and(|text| text.trim().is_empty()),
    };
    is_blank && any.parameters().values("LABEL").next().is_none()
}

pub fn describe(any: &AnyProperty) -> String {
    format!("{:.60} {}", any.name(), quoted(&text(any)))
}

/// The TYPE values. Servers rewrite a bare one of 2.1 as a parameter without a value, `ASSISTANT=`.
pub fn types(any: &AnyProperty) -> Vec<&str> {
    let rewritten = any.parameters().iter().filter(|(_, value)| value.is_empty()).map(|(name, _)| name);
    any.parameters().types().chain(rewritten).collect()
}

pub fn with_crlf(text: &str) -> String {
    text.replace('\n', "\r\n")
}

/// The whole value as one text, without escapes.
pub fn text(any: &AnyProperty) -> String {
    match any.value().as_str() {
        Some(text) => text.to_owned(),
        None => {
            let text = ValueParser::default().conform(&properties::NOTE.layout, &spelt(any));
            text.ok().and_then(|text| text.view().as_str().map(str::to_owned)).unwrap_or_default()
        }
    }
}

/// The value as a list of texts.
pub fn items(any: &AnyProperty) -> Vec<String> {
    match ValueParser::default().conform(&properties::CATEGORIES.layout, &spelt(any)) {
        Ok(Value::TextList(list)) => list.iter().map(str::to_owned).collect(),
        _ => vec![text(any)],
    }
}

fn spelt(any: &AnyProperty) -> Value {
    Value::Unknown(any.value().printed().into())
}
