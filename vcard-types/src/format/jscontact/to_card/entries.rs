//! The properties that become an object.

use compact_str::CompactString;

use super::parameters::Taken;
use super::{Converter, Fate};
use crate::format::jscontact::marks::{NO_SERVICE, SAME_LINE};
use crate::format::jscontact::values::{
    ALTID, LANGUAGE, PROP_ID, SERVICE_TYPE, generated_key, member_text, numbered, value_type,
};
use crate::jscontact::json::{Id, Kind, pointer};
use crate::jscontact::schema::{Form, Mapping};
use crate::jscontact::syntax::Syntax;
use crate::property::AnyProperty;
use crate::value::ValueRef;

impl<'a> Converter<'a> {
    pub(super) fn entry(&mut self, place: usize, mapping: &'static Mapping) {
        let any = &self.properties[place];
        let ValueRef::TextList(list) = any.value() else { return self.item(place, mapping, any.value(), false) };
        self.is_unusual |= list.iter().any(str::is_empty);
        for item in list.iter().filter(|item| !item.is_empty()) {
            self.item(place, mapping, ValueRef::Text(item), self.fates[place] != Fate::Kept);
        }
    }

    /// Converts a property, or one item of its list.
    fn item(&mut self, place: usize, mapping: &'static Mapping, value: ValueRef<'a>, goes_on: bool) {
        let any = &self.properties[place];
        let outer =
            if mapping.to.parent.is_empty() { Some(self.root) } else { self.tree.find(self.root, mapping.to.parent) };
        let map = outer.and_then(|outer| self.tree.find(outer, mapping.to.name));
        let position = 1 + map.map_or(0, |map| self.tree.node(map).count());
        let mut taken = Taken::default();
        let (holder, key): (Option<Id>, CompactString) = match mapping.form {
            Form::Name if map.is_some() => return,
            Form::Name => (Some(self.root), mapping.to.name.into()),
            Form::Place => match self.of_kind(map, mapping).filter(|&date| self.tree.node(date).get("place").is_none())
            {
                Some(date) => (Some(date), "place".into()),
                None => return,
            },
            Form::Date if self.of_kind(map, mapping).is_some() => return,
            Form::Relation => match value.as_str().filter(|key| !key.is_empty() && self.is_free(map, key)) {
                Some(key) => (map, key.into()),
                None => return,
            },
            _ if goes_on => {
                taken.add(PROP_ID);
                (map, self.free_key(map, position))
            }
            _ => (map, self.key(any, map, position, &mut taken)),
        };
        let Some(object) = self.object(mapping, any, value, taken) else { return };
        if goes_on {
            self.keep_parameter(object, SAME_LINE, "true");
        }
        let holder = holder.unwrap_or_else(|| {
            let outer = self.tree.entry(self.root, mapping.to.parent, Kind::Object);
            self.tree.add(outer, mapping.to.name, Kind::Object)
        });
        self.tree.attach(holder, &key, object);
        if !goes_on {
            self.fates[place] = Fate::Object(object);
            let is_single = matches!(mapping.form, Form::Name | Form::Place);
            self.translate(place, mapping, object, if is_single { 1 } else { position });
        }
    }

    /// The anniversary of the mapping's kind. There are three at most.
    fn of_kind(&self, map: Option<Id>, mapping: &Mapping) -> Option<Id> {
        self.tree.node(map?).children().find(|entry| entry.text_of("kind") == mapping.kind).map(|entry| entry.id())
    }

    fn is_free(&mut self, map: Option<Id>, key: &str) -> bool {
        map.is_none_or(|map| self.tree.find(map, key).is_none())
    }

    /// The property's PROP-ID, if that can be its key.
    fn key(&mut self, any: &AnyProperty, map: Option<Id>, position: usize, taken: &mut Taken) -> CompactString {
        let Some(id) = any.parameters().first(PROP_ID) else { return self.free_key(map, position) };
        if !Syntax::Id.allows(id) || !self.is_free(map, id) || any.parameters().values_of(PROP_ID).nth(1).is_some() {
            return self.free_key(map, position);
        }
        self.has_own_keys = true;
        // One that looks generated would not return by itself.
        if id != generated_key(position) {
            taken.add(PROP_ID);
        }
        id.into()
    }

    fn free_key(&mut self, map: Option<Id>, position: usize) -> CompactString {
        let (mut key, mut number) = (generated_key(position), 0);
        while self.has_own_keys && !self.is_free(map, &key) {
            number += 1;
            key = numbered(&format!("_{position}-"), number);
            self.is_unusual = true;
        }
        key
    }

    /// The object for another form of a property, without what ties it to the first.
    pub(super) fn bare_object(&mut self, mapping: &Mapping, any: &'a AnyProperty) -> Option<Id> {
        let value = match any.value() {
            ValueRef::TextList(list) if list.iter().count() == 1 => ValueRef::Text(list.iter().first()?),
            value => value,
        };
        let mut taken = Taken::default();
        [ALTID, LANGUAGE, PROP_ID].into_iter().for_each(|key| taken.add(key));
        self.object(mapping, any, value, taken)
    }

    /// An object that belongs to nothing yet, unless the property cannot give a valid one.
    fn object(&mut self, mapping: &Mapping, any: &'a AnyProperty, value: ValueRef<'a>, mut taken: Taken) -> Option<Id> {
        let object = self.tree.new_object();
        if let Some(kind) = mapping.kind.filter(|_| mapping.form != Form::Place) {
            self.tree.add_string(object, "kind", kind);
        }
        let mut has_content = true;
        match (mapping.form, value) {
            (Form::Name | Form::Address, ValueRef::Structured(value)) => {
                has_content = self.components(mapping, any, value, object, &mut taken)?;
            }
            (Form::Organization, ValueRef::Structured(value)) => self.organization(any, value, object, &mut taken)?,
            (Form::Date, ValueRef::DateAndOrTime(value)) => self.date(any, value, object, &mut taken)?,
            (Form::Relation, _) => {
                self.tree.add(object, "relation", Kind::Object);
                self.keep_value_type(mapping, value, value.as_str()?, object);
            }
            (_, ValueRef::Text(text)) if mapping.text.is_some() => {
                self.tree.add_string(object, mapping.text.as_ref()?.name, Some(text).filter(|text| !text.is_empty())?);
                if mapping.form == Form::Entry && any.parameters().values_of(SERVICE_TYPE).eq([NO_SERVICE]) {
                    taken.add(SERVICE_TYPE);
                }
                self.is_unusual |= mapping.form == Form::Entry && any.parameters().first(SERVICE_TYPE).is_none();
            }
            _ => {
                let target = mapping.value.as_ref()?;
                let text = member_text(value, target.value)?;
                self.tree.add_string(object, target.name, &text);
                self.keep_value_type(mapping, value, &text, object);
            }
        }
        self.parameters(mapping, any, object, &taken);
        let node = self.tree.node(object);
        let has = |name: &&str| node.get(name).is_some();
        // Without components, an address is an ADR by its LABEL or CC, or else by its name.
        let needs_name = !has_content && !["full", "countryCode"].iter().any(has);
        if needs_name && (mapping.form == Form::Name || !["coordinates", "timeZone"].iter().any(has)) {
            return None;
        }
        if mapping.is_named || needs_name {
            self.tree.add_string(object, "vCardName", mapping.property.element);
        }
        Some(object)
    }

    /// Notes the value's type if the way back would take it for another.
    fn keep_value_type(&mut self, mapping: &Mapping, value: ValueRef<'_>, text: &str, object: Id) {
        if value_type(mapping.property, text, None) != value.value_type() {
            self.keep_parameter(object, "value", value.value_type().name());
            self.is_unusual |= matches!(value, ValueRef::UtcOffset(_));
        }
    }

    /// The pointer to an object of the Card.
    pub(super) fn pointer_to(&self, object: Id) -> String {
        let outward = std::iter::successors(Some(self.tree.node(object)), |node| node.parent());
        let mut names: Vec<_> =
            outward.filter(|node| node.id() != self.root).map(|node| pointer::escaped(node.key())).collect();
        names.reverse();
        names.join("/")
    }
}
