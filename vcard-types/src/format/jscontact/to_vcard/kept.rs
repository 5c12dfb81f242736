//! The properties that a Card keeps as jCard: in `vCardProps`, or in the `properties` of `vCard`.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{ToVCard, at};
use crate::descriptor::registry::{self, properties};
use crate::format::builder::CardBuilder;
use crate::format::jscontact::marks::{CONVERTED, LABEL, NUMBERS};
use crate::format::jscontact::values::{label_text, member_text};
use crate::format::structured::form::{Item, Kind as ItemKind, Parameter, Property, Word};
use crate::format::structured::{feed, json_feed};
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::{Form, Mapping};
use crate::jscontact::validate::is_jcard_property;
use crate::property::AnyProperty;
use crate::value::{Value, ValueRef};
use crate::{Error, Finding, Limits, Rule, Version};

/// A property's name, its group in lower case where that matters, and the text that a member has of it.
type Identity = (String, String, String);

#[derive(Debug, Default)]
pub(super) struct Kept {
    properties: Vec<AnyProperty>,
    /// For the values that are marked as [`CONVERTED`]: how many there are, and how many members have agreed.
    converted: HashMap<Identity, (usize, usize)>,
    pub(super) is_odd: bool,
}

fn identity(name: &str, group: Option<&str>, text: &str) -> Identity {
    (name.to_owned(), group.unwrap_or_default().to_ascii_lowercase(), text.to_owned())
}

fn is_converted(any: &AnyProperty) -> bool {
    any.parameters().first(CONVERTED).is_some()
}

/// One for each text that members hold of the property.
fn identities(any: &AnyProperty) -> Vec<Identity> {
    let mapping = any.registered().and_then(Mapping::of);
    let texts: Vec<Cow<'_, str>> = match (mapping, any.value()) {
        (Some(_), ValueRef::TextList(list)) => list.iter().map(Cow::from).collect(),
        (Some(mapping), value) if mapping.form == Form::Keys => value.as_str().map(Cow::from).into_iter().collect(),
        (Some(mapping), value) => {
            member_text(value, mapping.value.as_ref().unwrap_or(&mapping.to).value).into_iter().collect()
        }
        (None, _) => label_text(any).into_iter().collect(),
    };
    let group = any.group().filter(|_| any.name() == LABEL || mapping.is_some_and(|row| row.form == Form::Geography));
    texts.iter().map(|text| identity(any.name(), group, text)).collect()
}

impl Kept {
    pub(super) fn all(&self) -> impl Iterator<Item = &AnyProperty> {
        self.properties.iter()
    }

    /// Whether there is an FN that no member holds.
    pub(super) fn has_formatted_name(&self) -> bool {
        self.all().any(|any| any.is_named_like(&properties::FN) && !is_converted(any))
    }

    /// Whether a kept property is the one that a member with this text was made from.
    #[inline]
    pub(super) fn stands_in(&mut self, name: &str, group: Option<&str>, text: &str) -> bool {
        if self.converted.is_empty() {
            return false;
        }
        let Some((count, agreed)) = self.converted.get_mut(&identity(name, group, text)) else { return false };
        *agreed += 1;
        agreed <= count
    }

    /// Gives the properties, without the converted values that have been changed or removed since.
    pub(super) fn append_to(self, out: &mut Vec<AnyProperty>) {
        let is_current = |identity: &Identity| self.converted.get(identity).is_some_and(|&(_, agreed)| agreed > 0);
        for mut any in self.properties {
            if !is_converted(&any) {
                out.push(any);
                continue;
            }
            any.parameters_mut().replace(CONVERTED, None);
            let mut current = identities(&any);
            current.retain(|identity| identity.2.is_empty() || is_current(identity));
            match (any.registered(), any.value()) {
                _ if current.iter().all(|identity| identity.2.is_empty()) => {}
                (Some(descriptor), ValueRef::TextList(_)) => {
                    let items = Value::TextList(current.iter().map(|(_, _, text)| text).collect());
                    out.push(AnyProperty::typed(descriptor, any.into_parts().0, items));
                }
                _ => out.push(any),
            }
        }
    }
}

impl ToVCard {
    pub(super) fn kept(&mut self, card: Node<'_>, limits: &Limits, findings: &mut Vec<Finding>) -> Result<Kept, Error> {
        let lists = [card.get("vCardProps"), card.get("vCard").and_then(|inner| inner.get("properties"))];
        let mut kept = Kept::default();
        self.assembly.begin(0);
        let mut builder = CardBuilder::new(Version::V4, limits, &mut self.buffers, &mut self.assembly, findings);
        for node in lists.into_iter().flatten().filter(|list| list.is_array()).flat_map(Node::children) {
            let Some(property) = property(node) else {
                let message =
                    format!("{} is no jCard property; it is dropped", crate::base::finding::quoted(&node.to_json()));
                builder.findings.push(Finding::new(Rule::LOSSY, at(node.offset()), message));
                kept.is_odd = true;
                continue;
            };
            if !registry::property(property.name.text.as_bytes()).is_some_and(|known| known.structural) {
                feed::add(&property, json_feed::feed, &mut self.scratch, &mut builder)?;
            }
        }
        kept.properties = std::mem::take(&mut self.assembly.properties);
        for identity in kept.properties.iter().filter(|any| is_converted(any)).flat_map(identities) {
            kept.converted.entry(identity).or_default().0 += 1;
        }
        Ok(kept)
    }
}

/// The property as the reader of jCard would hand it over.
fn property(node: Node<'_>) -> Option<Property> {
    let mut elements = Some(node).filter(|node| is_jcard_property(*node))?.children();
    let (name, head, value_type) = (elements.next()?, elements.next()?, elements.next()?);
    let word = |node: Node<'_>, text: &str| Word { position: at(node.offset()), text: text.into() };
    let (mut group, mut parameters) = (None, Vec::new());
    for parameter in head.children() {
        match parameter.as_str() {
            Some(text) if group.is_none() && parameter.key().eq_ignore_ascii_case("group") => {
                group = Some(word(parameter, text))
            }
            _ => {
                let values = parameter
                    .children()
                    .filter(|_| parameter.is_array())
                    .chain((!parameter.is_array()).then_some(parameter));
                let values = values.map(|value| item(value, 0)).collect();
                parameters.push(Parameter { name: word(parameter, parameter.key()), values });
            }
        }
    }
    let numbers = head.children().filter(|parameter| parameter.kind() == Kind::Number);
    let name_of =
        |number: Node<'_>| Item { position: at(number.offset()), kind: ItemKind::String, text: number.key().into() };
    let values: Vec<Item> = numbers.map(name_of).collect();
    if !values.is_empty() {
        parameters.push(Parameter { name: word(head, NUMBERS.name()), values });
    }
    Some(Property {
        position: at(node.offset()),
        group,
        name: word(name, name.text()),
        parameters,
        value_type: Some(word(value_type, value_type.text())),
        // A value has components, and those have items.
        values: elements.map(|value| item(value, 2)).collect(),
    })
}

fn item(node: Node<'_>, levels: usize) -> Item {
    let (kind, text) = match node.kind() {
        Kind::Array if levels > 0 => {
            (ItemKind::Array(node.children().map(|inner| item(inner, levels - 1)).collect()), "".into())
        }
        Kind::Array | Kind::Object => (ItemKind::Other, node.to_json().into()),
        Kind::Number => (ItemKind::Number, node.text().into()),
        Kind::True | Kind::False => (ItemKind::Boolean, node.text().into()),
        Kind::Null => (ItemKind::Null, "".into()),
        _ => (ItemKind::String, node.text().into()),
    };
    Item { position: at(node.offset()), kind, text }
}
