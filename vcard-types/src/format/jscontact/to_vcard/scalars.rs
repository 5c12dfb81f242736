//! The members that are one string or a set of strings, and the name.

use super::converter::{Converter, Use, Variant};
use super::entries::Placement;
use crate::descriptor::Shape;
use crate::descriptor::registry::{parameters, properties};
use crate::format::jscontact::values::{ALTID, DERIVED, LANGUAGE, derived_name, implied_language, property_value};
use crate::jscontact::json::Node;
use crate::jscontact::schema::{Mapping, Type, mappings_to};
use crate::jscontact::syntax::WHOLE_SECONDS;
use crate::parameter::Parameters;
use crate::property::AnyProperty;
use crate::value::{Uri, Value};

impl<'t> Converter<'_, 't> {
    pub(super) fn name(&mut self, variants: &[Variant<'t>]) {
        let ([structured], [formatted]) = (mappings_to("", "name"), mappings_to("name", "full")) else { return };
        let (name, variants) = (self.card.get("name"), self.within(variants, "name"));
        let has_parts = name.is_some_and(|name| self.object(structured, name, &Placement::default(), &variants));
        let start = self.properties.len();
        let full = self.text(name.and_then(|name| name.get("full")));
        let variants = self.within(&variants, "full");
        if let Some((full, text)) = full {
            self.take(full);
            let own = name.filter(|_| !has_parts).and_then(|name| name.get("vCardParams"));
            let kept = self.converted.parameters_of(full).or(own);
            let parameters = self.end_head(kept);
            self.push_scalar(formatted, text, text.into(), parameters, &variants);
        } else if !self.kept.has_formatted_name() {
            let text = name.map(derived_name).unwrap_or_default();
            if !text.is_empty() {
                self.head.push(DERIVED, "TRUE");
            }
            let parameters = self.head.finish();
            self.push_scalar(formatted, &text, text.as_str().into(), parameters, &variants);
        }
        if let Some(name) = name.filter(|name| name.is_object() && name.count() == 0) {
            self.ignore(name);
        }
        self.properties.rotate_left(start);
    }

    fn scalar_value(&mut self, mapping: &Mapping, node: Node<'t>) -> Option<Value> {
        let (_, text) = self.text(Some(node))?;
        match mapping.to.value {
            Type::Token(values) if !values.contains(&text) => None,
            _ => property_value(mapping.property, text, None),
        }
    }

    pub(super) fn scalar(&mut self, mapping: &Mapping, node: Node<'t>, variants: &[Variant<'t>]) {
        let Some(value) = self.scalar_value(mapping, node) else { return };
        // vCard has no fractions of a second.
        let is_rounded = matches!(value, Value::Timestamp(_)) && node.text().len() > WHOLE_SECONDS;
        if !is_rounded {
            self.take(node);
        }
        let kept = self.converted.parameters_of(node);
        let parameters = self.end_head(kept);
        self.push_scalar(mapping, node.text(), value, parameters, variants);
    }

    fn push_scalar(
        &mut self,
        mapping: &Mapping,
        text: &str,
        value: Value,
        mut head: Parameters,
        variants: &[Variant<'t>],
    ) {
        let mut others = Vec::new();
        for &(language, variant) in variants.iter().filter(|(_, variant)| variant.text() != text) {
            if let Some(value) = self.scalar_value(mapping, variant).filter(|_| mapping.has_languages()) {
                others.push((language, variant.text(), value));
            }
        }
        if !others.is_empty() && mapping.property.allows(&parameters::ALTID) && head.alt_id().is_none() {
            head.append(ALTID, "1");
        }
        let alt_id = head.alt_id().map(str::to_owned);
        if !self.kept.stands_in(mapping.property.name, None, text) {
            self.properties.push(AnyProperty::typed(mapping.property, head, value));
        }
        for (language, text, value) in others {
            if !self.kept.stands_in(mapping.property.name, None, text) {
                self.head.push(LANGUAGE, language);
                alt_id.iter().for_each(|id| self.head.push(ALTID, id));
                self.properties.push(AnyProperty::typed(mapping.property, self.head.finish(), value));
            }
        }
    }

    /// `keywords` and `members`.
    pub(super) fn set(&mut self, mapping: &Mapping, set: Node<'t>) {
        let (property, mut items, mut is_exact) = (mapping.property, Vec::new(), true);
        self.is_odd |= property.is(&properties::MEMBER) && self.card.text_of("kind") != Some("group");
        for (node, key) in self.keys(set) {
            if key.is_empty() || self.kept.stands_in(property.name, None, key) {
                self.take(node);
            } else if matches!(property.layout.shape, Shape::List) {
                items.push(key);
                self.take(node);
            } else if let Some(uri) = member_uri(key) {
                is_exact &= uri == key;
                self.take(node);
                let kept = self.converted.parameters_of(node);
                let parameters = self.end_head(kept);
                self.properties.push(AnyProperty::typed(property, parameters, uri.into()));
            }
        }
        if !is_exact {
            self.uses[set.id() as usize] = Use::No;
        }
        if !items.is_empty() {
            let kept = self.converted.parameters_of(set);
            let parameters = self.end_head(kept);
            self.properties.push(AnyProperty::typed(property, parameters, Value::TextList(items.into())));
        }
    }

    /// Adds LANGUAGE unless the FN says it, and then the properties of `vCardProps`.
    pub(super) fn language_and_kept(&mut self) {
        if let (Some(node), [mapping]) = (self.card.get("language"), mappings_to("", "language")) {
            let implied = implied_language(self.properties.iter().chain(self.kept.all()));
            let is_kept = self.kept.all().any(|any| any.is_named_like(mapping.property));
            if node.as_str().is_some_and(|text| implied.as_deref() == Some(text)) && !is_kept {
                self.take(node);
            } else {
                self.scalar(mapping, node, &[]);
            }
        }
        std::mem::take(&mut self.kept).append_to(&mut self.properties);
    }
}

/// A `uid` may be any text, but a MEMBER must be a URI. A bare UUID has one.
fn member_uri(uid: &str) -> Option<Uri> {
    if Uri::is_valid_text(uid) {
        return Some(Uri::as_written(uid));
    }
    let is_uuid =
        uid.split('-').map(str::len).eq([8, 4, 4, 4, 12]) && uid.bytes().all(|b| b == b'-' || b.is_ascii_hexdigit());
    is_uuid.then(|| Uri::as_written(&format!("urn:uuid:{uid}")))
}
