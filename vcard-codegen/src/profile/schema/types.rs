//! Tells instances of a property apart by which of the TYPE values that matter they have.

use std::ops::Range;

use super::element::{in_any_case, literal};
use super::{Schema, either};
use crate::profile::model::{Constraint, Field, Part};

/// Each subset of the values gets its own pattern.
const MOST_VALUES: usize = 6;

/// The TYPE values that a property's fields name. A set of them is a number with a bit for each.
pub(super) struct TypeSets(Vec<String>);

impl Constraint {
    pub(super) fn is_on_types(&self) -> bool {
        matches!(&self.part, Part::Parameter(name) if name == "TYPE")
    }
}

impl TypeSets {
    /// `None` if they are too many.
    pub(super) fn of<'a>(fields: impl Iterator<Item = &'a Field>) -> Option<Self> {
        let named = fields.flat_map(|field| {
            let allowed = field.constraints.iter().filter(|it| it.is_on_types()).flat_map(|it| &it.values);
            field.types.iter().chain(allowed)
        });
        let mut values: Vec<String> = named.map(|value| value.to_ascii_lowercase()).collect();
        values.sort();
        values.dedup();
        (values.len() <= MOST_VALUES).then_some(Self(values))
    }

    pub(super) fn all(&self) -> Range<usize> {
        0..1 << self.0.len()
    }

    pub(super) fn has(&self, set: usize, value: &str) -> bool {
        self.members(set).any(|(_, member)| member.eq_ignore_ascii_case(value))
    }

    fn members(&self, set: usize) -> impl Iterator<Item = (usize, &String)> {
        self.0.iter().enumerate().filter(move |(index, _)| set >> index & 1 == 1)
    }

    /// The content of a `<type>` that has just the values of `set` among those that matter.
    pub(super) fn content(&self, property: &str, set: usize) -> String {
        if self.0.is_empty() { "anything".to_owned() } else { format!("{property}.types{set}") }
    }

    pub(super) fn define(&self, schema: &mut Schema, property: &str) {
        if self.0.is_empty() {
            return;
        }
        let data = |value: &String| format!("xsd:string {{ pattern = {} }}", literal(&in_any_case(value)));
        let name = |index: usize| format!("{property}.type{index}");
        for (index, value) in self.0.iter().enumerate() {
            schema.define(name(index), &format!("element text {{ {} }}", data(value)));
        }
        let listed = self.0.iter().map(data).collect::<Vec<_>>().join(" | ");
        let other =
            schema.define(format!("{property}.other-type"), &format!("element text {{ xsd:string - ({listed}) }}"));
        schema.define(self.content(property, 0), &format!("{other}*"));
        for set in self.all().skip(1) {
            // One of the values is the last to occur for the first time.
            let last = self
                .members(set)
                .map(|(index, _)| format!("({}, {})", self.content(property, set ^ 1 << index), name(index)));
            let again = self.members(set).map(|(index, _)| name(index)).chain([other.clone()]);
            schema.define(self.content(property, set), &format!("{}, {}*", either(last), either(again)));
        }
    }
}
