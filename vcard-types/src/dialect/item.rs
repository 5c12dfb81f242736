//! One fact of a card in the standard meaning.

use super::vocabulary::Terms;
use crate::base::finding::quoted;
use crate::descriptor::registry::{self, parameters};
use crate::parameter::Parameters;
use crate::parameter::builder::Key;
use crate::property::{AnyProperty, Extension};
use crate::value::Value;

/// The property that gives the others of its group a label. RFC 9555 has taken it over from Apple.
pub(crate) const LABEL_PROPERTY: &str = super::Spellings::USUAL.anniversary.label_property;

/// Keeps the kinds that a program does not show. Plain conversion uses it likewise.
pub(crate) const OTHER_TYPE: Key<'static> = Key::Extension("X-TYPE");
/// Keeps a label where no group can have it.
pub(crate) const CAPTION: Key<'static> = Key::Extension("X-CAPTION");
pub(crate) const SERVICE_TYPE: Key<'static> = Key::of(&parameters::SERVICE_TYPE);
pub(crate) const USERNAME: Key<'static> = Key::of(&parameters::USERNAME);

#[derive(Debug, Clone)]
pub(crate) struct Item {
    /// If it has `terms`, it has no TYPE: those are in `kinds`.
    pub(crate) property: AnyProperty,
    /// Absent for a property that no table respells.
    pub(crate) terms: Option<&'static Terms>,
    pub(crate) kinds: Vec<String>,
    /// The kinds that its label was made of, for a program that has no word for them.
    pub(crate) shown_kinds: Vec<&'static str>,
    /// A person's own caption, which none of the tables knows as a kind.
    pub(crate) label: Option<String>,
    pub(crate) grouping: Grouping,
    /// Whether a vendor's property became this one.
    pub(crate) is_respelled: bool,
    /// Whether the target cannot take it, and that has been reported.
    pub(crate) is_set_aside: bool,
    /// The place in the card of the property that it was made from.
    pub(crate) origin: Option<usize>,
}

/// What an item's group is for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Grouping {
    /// It has none, or is the only fact in it.
    #[default]
    Own,
    /// It only tied a label or a country code to the item, and goes if nothing needs it.
    Tie,
    /// It has other facts too, and with `true` a label that is the item's.
    Shared(bool),
}

/// Something that the target will not show, or that had to be changed for it.
#[derive(Debug)]
pub(crate) struct Loss {
    #[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only the checker has positions"))]
    pub(crate) origin: Option<usize>,
    pub(crate) message: String,
}

impl Item {
    pub(crate) fn new(property: AnyProperty, origin: Option<usize>) -> Self {
        let grouping = Grouping::Own;
        Self {
            property,
            terms: None,
            kinds: Vec::new(),
            shown_kinds: Vec::new(),
            label: None,
            grouping,
            is_respelled: false,
            is_set_aside: false,
            origin,
        }
    }

    pub(crate) fn name(&self) -> &str {
        self.property.name()
    }

    pub(crate) fn parameters(&self) -> &Parameters {
        self.property.parameters()
    }

    pub(crate) fn service(&self) -> Option<&str> {
        self.parameters().first(SERVICE_TYPE)
    }

    /// The kinds that say more than their absence would.
    pub(crate) fn telling_kinds(&self) -> impl Iterator<Item = &str> {
        self.kinds.iter().map(String::as_str).filter(|kind| !self.is_implied(kind))
    }

    pub(crate) fn is_implied(&self, kind: &str) -> bool {
        self.terms.is_some_and(|terms| terms.fact.implied.contains(&kind))
    }

    pub(crate) fn has_kinds(&self, kinds: &[&str]) -> bool {
        kinds.iter().all(|wanted| self.kinds.iter().any(|kind| kind == wanted))
    }

    /// Puts the kinds in one order, the finer ones first, and leaves each once.
    pub(crate) fn sort_kinds(&mut self) {
        self.kinds.sort_by_cached_key(|kind| (super::vocabulary::is_registered(kind), kind.to_ascii_lowercase()));
        self.kinds.dedup_by(|kind, earlier| kind.eq_ignore_ascii_case(earlier));
    }

    pub(crate) fn set_value(&mut self, value: Value) {
        self.property = property(self.property.name(), self.parameters().clone(), value);
    }

    /// Its name and its value, for a message.
    pub(crate) fn described(&self) -> String {
        format!("{} {}", self.name(), quoted(&super::notation::text(self.property.value())))
    }
}

/// A property with its own type, if the name is registered and the value has been typed.
pub(crate) fn property(name: &str, parameters: Parameters, value: Value) -> AnyProperty {
    match registry::property(name.as_bytes()) {
        Some(descriptor) if !matches!(value, Value::Unknown(_)) => AnyProperty::typed(descriptor, parameters, value),
        _ => Extension::named(name, parameters, value).into(),
    }
}

/// The key of a parameter whose name is in upper case.
pub(crate) fn parameter_key(name: &str) -> Key<'_> {
    registry::parameter(name.as_bytes()).map_or(Key::Extension(name), Key::of)
}

/// Removes a parameter and returns its first value.
pub(crate) fn take(parameters: &mut Parameters, key: Key<'_>) -> Option<String> {
    let value = parameters.first(key)?.to_owned();
    parameters.replace(key, None);
    Some(value)
}

/// Moves the item at `from` to the earlier place `to`.
pub(crate) fn move_up(items: &mut [Item], from: usize, to: usize) {
    items[to..=from].rotate_right(1);
}
