//! The members that are maps of objects, each of which becomes a property.

use std::collections::HashSet;

use compact_str::CompactString;

use super::converter::{Converter, Variant};
use super::head::free_alt_id;
use crate::descriptor::registry::properties;
use crate::format::jscontact::marks::{NO_SERVICE, SAME_LINE};
use crate::format::jscontact::values::{ALTID, LANGUAGE, PROP_ID, SERVICE_TYPE, generated_key, property_value};
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::{Form, Mapping, Target, Type};
use crate::jscontact::syntax::Syntax;
use crate::parameter::builder::GROUP;
use crate::property::AnyProperty;
use crate::value::{Value, ValueRef, ValueType};

/// What the property of an object gets from the object's place in the Card.
#[derive(Debug, Default)]
pub(super) struct Placement<'a> {
    id: Option<&'a str>,
    group: Option<&'a str>,
    /// For an object that has several forms and no ALTID of its own. The default is 1.
    alt_id: Option<&'a str>,
}

/// One of an object's `vCardParams`.
pub(super) fn kept_parameter<'t>(object: Node<'t>, name: &str) -> Option<&'t str> {
    object.get("vCardParams")?.text_of(name)
}

impl<'t> Converter<'_, 't> {
    pub(super) fn map(&mut self, mappings: &'static [Mapping], map: Node<'t>, variants: &[Variant<'t>]) {
        let (mut position, mut used_up, mut alt_ids) = (1, Vec::new(), None);
        for entry in self.children(map, Kind::Object).filter(|entry| entry.is_object()) {
            let variants = self.within(variants, entry.key());
            let Some(mapping) = self.choose(mappings, entry, &variants) else { continue };
            if used_up.contains(&mapping.property.index) {
                continue;
            }
            let has_id = mapping.form != Form::Relation && entry.key() != generated_key(position);
            let id = has_id.then_some(entry.key()).filter(|key| Syntax::Id.allows(key));
            self.is_odd |= has_id && id.is_none();
            let alt_id = (!variants.is_empty() || mapping.form == Form::Address).then(|| {
                let all = || map.children().filter_map(|entry| kept_parameter(entry, "altid")).collect();
                let taken: &HashSet<&str> = alt_ids.get_or_insert_with(all);
                free_alt_id(position, |id| taken.contains(id))
            });
            let group = self.group_for(mapping, entry);
            let placement = Placement { id, group: group.as_deref(), alt_id: alt_id.as_deref() };
            if !self.object(mapping, entry, &placement, &variants) {
                continue;
            }
            position += 1;
            if !mapping.property.cardinality.repeats() {
                used_up.push(mapping.property.index);
            }
            if let Some(kind) =
                entry.get("kind").filter(|kind| kind.as_str().is_some_and(|kind| Some(kind) == mapping.kind))
            {
                self.take(kind);
            }
            self.after_entry(mapping, entry, group);
            if mapping.form == Form::Date {
                self.place(mappings, mapping, entry, &variants);
            }
        }
    }

    /// The property that an entry becomes.
    fn choose(
        &mut self,
        mappings: &'static [Mapping],
        entry: Node<'t>,
        variants: &[Variant<'t>],
    ) -> Option<&'static Mapping> {
        if mappings.iter().any(|mapping| mapping.form == Form::Address) {
            return self.choose_for_address(mappings, entry, variants);
        }
        if let [only] = mappings {
            return Some(only);
        }
        let (kind, name) = (entry.text_of("kind"), entry.text_of("vCardName").unwrap_or_default());
        let is_meant = |mapping: &&Mapping| match mapping.kind {
            _ if mapping.is_named => {
                name.eq_ignore_ascii_case(mapping.property.name)
                    && mapping.value.as_ref().is_some_and(|value| entry.text_of(value.name).is_some())
            }
            Some(own) => mapping.form != Form::Place && kind == Some(own),
            None => false,
        };
        let is_default = |mapping: &&Mapping| mapping.is_default || mapping.kind.is_none() && !mapping.is_named;
        mappings.iter().find(is_meant).or_else(|| mappings.iter().find(is_default))
    }

    /// GEO or TZ for an address that has nothing else, and otherwise ADR.
    fn choose_for_address(
        &mut self,
        mappings: &'static [Mapping],
        entry: Node<'t>,
        variants: &[Variant<'t>],
    ) -> Option<&'static Mapping> {
        let (mut count, mut last) = (0, None);
        for mapping in mappings {
            let Some(name) = mapping.value.as_ref().map(|value| value.name) else { continue };
            let Some((node, text)) = self.text(entry.get(name)) else { continue };
            if self.kept.stands_in(mapping.property.name, kept_parameter(entry, "group"), text) {
                self.take(node);
                variants.iter().filter_map(|(_, variant)| variant.get(name)).for_each(|node| self.take(node));
            } else {
                (count, last) = (count + 1, Some(mapping));
            }
        }
        let address = mappings.iter().find(|mapping| mapping.form == Form::Address)?;
        let is_postal = || {
            ["components", "full", "countryCode"].iter().any(|name| entry.get(name).is_some())
                || entry.text_of("vCardName").is_some_and(|name| name.eq_ignore_ascii_case(address.property.name))
        };
        if count == 1 && !is_postal() { last } else { Some(address) }
    }

    fn place(&mut self, mappings: &[Mapping], date: &Mapping, entry: Node<'t>, variants: &[Variant<'t>]) {
        let mapping = mappings.iter().find(|mapping| mapping.form == Form::Place && mapping.kind == date.kind);
        if let (Some(mapping), Some(place)) = (mapping, entry.get("place")) {
            let variants = self.within(variants, "place");
            self.object(mapping, place, &Placement::default(), &variants);
        }
    }

    /// Adds the property of an object, with its pronunciation and its translations, if it gives one.
    pub(super) fn object(
        &mut self,
        mapping: &Mapping,
        object: Node<'t>,
        placement: &Placement<'_>,
        variants: &[Variant<'t>],
    ) -> bool {
        let Some(mut base) = self.property(mapping, object, placement) else { return false };
        let spoken = self.phonetic(mapping, object);
        let mut others: Vec<(Option<CompactString>, AnyProperty)> = Vec::new();
        others.extend(spoken.iter().map(|spoken| (base.parameters().first(LANGUAGE).map(Into::into), spoken.clone())));
        for &(language, variant) in variants.iter().filter(|_| mapping.has_languages()) {
            let written = self.property(mapping, variant, placement).filter(|written| *written != base);
            let own = self.phonetic(mapping, variant).filter(|own| written.is_some() || Some(own) != spoken.as_ref());
            others.extend(written.into_iter().chain(own).map(|other| (Some(language.into()), other)));
        }
        if others.is_empty() {
            self.properties.push(base);
            return true;
        }
        let alt_id = CompactString::new(base.parameters().alt_id().or(placement.alt_id).unwrap_or("1"));
        base.parameters_mut().replace(ALTID, Some(&alt_id));
        self.properties.push(base);
        for (language, mut other) in others {
            other.parameters_mut().replace(ALTID, Some(&alt_id));
            other.parameters_mut().replace(LANGUAGE, language.as_deref());
            self.properties.push(other);
        }
        true
    }

    fn property(&mut self, mapping: &Mapping, object: Node<'t>, placement: &Placement<'_>) -> Option<AnyProperty> {
        let kept = object.get("vCardParams");
        let stated = kept.and_then(|kept| kept.text_of("value")).and_then(ValueType::named);
        let value = match mapping.form {
            Form::Name | Form::Address => self.components(mapping, object)?,
            Form::Organization => self.organization(object)?,
            Form::Date => self.date(object.get("date")?)?,
            Form::Relation => {
                property_value(mapping.property, Some(object.key()).filter(|key| !key.is_empty())?, stated)?
            }
            // A place is better known by its name, and an account by its URI.
            Form::Place => self.only_text(mapping, object).or_else(|| self.value(mapping, object, stated))?,
            _ => self.value(mapping, object, stated).or_else(|| self.only_text(mapping, object))?,
        };
        self.touch(Some(object));
        placement.group.into_iter().for_each(|group| self.head.push(GROUP, group));
        self.members(mapping, object);
        placement.id.into_iter().for_each(|id| self.head.push(PROP_ID, id));
        if mapping.property.is(&properties::SOCIALPROFILE)
            && matches!(value, Value::Text(_))
            && !self.head.has(SERVICE_TYPE)
            && kept.is_none_or(|kept| kept.get("service-type").is_none())
        {
            self.head.push(SERVICE_TYPE, NO_SERVICE);
        }
        if let Some(name) =
            object.get("vCardName").filter(|name| name.text().eq_ignore_ascii_case(mapping.property.name))
        {
            self.take(name);
        }
        Some(AnyProperty::typed(mapping.property, self.end_head(kept), value))
    }

    fn value(&mut self, mapping: &Mapping, object: Node<'t>, stated: Option<ValueType>) -> Option<Value> {
        let target: &Target = mapping.value.as_ref()?;
        let (node, text) = self.text(object.get(target.name))?;
        let value = property_value(mapping.property, text, stated)?;
        self.is_odd |= matches!(target.value, Type::Text(syntax) if !syntax.allows(text));
        self.take(node);
        Some(value)
    }

    fn only_text(&mut self, mapping: &Mapping, object: Node<'t>) -> Option<Value> {
        let (node, text) = self.text(object.get(mapping.text.as_ref()?.name))?;
        self.take(node);
        Some(text.into())
    }

    /// Makes one property again of the entries that were the items of one list.
    #[cold]
    pub(super) fn join_lists(&mut self) {
        let mut joined: Vec<(AnyProperty, Vec<AnyProperty>)> = Vec::new();
        for mut any in std::mem::take(&mut self.properties) {
            let goes_on =
                matches!(any.value(), ValueRef::TextList(_)) && any.parameters().values(SAME_LINE).next().is_some();
            if goes_on {
                any.parameters_mut().retain(|name, _| !name.eq_ignore_ascii_case(SAME_LINE));
            }
            let is_alike = |first: &AnyProperty| {
                let theirs = first.parameters().iter().filter(|(name, _)| *name != PROP_ID.name());
                first.name() == any.name() && first.group() == any.group() && theirs.eq(any.parameters().iter())
            };
            match joined.last_mut() {
                Some((first, rest)) if goes_on && is_alike(first) => rest.push(any),
                _ => joined.push((any, Vec::new())),
            }
        }
        for (first, rest) in joined {
            let Some(descriptor) = first.registered().filter(|_| !rest.is_empty()) else {
                self.properties.push(first);
                continue;
            };
            let lists = std::iter::once(&first).chain(&rest).map(AnyProperty::value);
            let items = lists.filter_map(|list| if let ValueRef::TextList(list) = list { Some(list) } else { None });
            let value = Value::TextList(items.flatten().collect());
            self.properties.push(AnyProperty::typed(descriptor, first.into_parts().0, value));
        }
    }
}
