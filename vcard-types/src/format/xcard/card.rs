//! Reads one `<vcard>` as it is written.

use compact_str::CompactString;

use super::guard::Allowance;
use super::names::{self, CARRIED_SURPLUS, CARRIED_TYPE, CARRIED_XML, GROUP, PARAMETERS, UNKNOWN};
use super::node::Node;
use crate::base::finding::quoted;
use crate::descriptor::registry::{self, properties};
use crate::descriptor::{PropertyDescriptor, Shape};
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind, Item, Kind, Parameter, Property, Word};
use crate::format::structured::spare::Spare;
use crate::value::ValueType;
use crate::{Error, Format, Position};

pub(super) struct CardReader<'a> {
    /// Gives the position of an offset of the parser's. It must be asked in the document's order.
    pub(super) locate: &'a mut dyn FnMut(usize) -> Position,
    pub(super) budget: Budget,
    pub(super) allowance: &'a mut Allowance,
    pub(super) spare: &'a mut Spare,
    pub(super) deviations: Vec<Deviation>,
}

fn is_named<'n>(element: impl Node<'n>, name: &str) -> bool {
    element.name().eq_ignore_ascii_case(name)
}

/// The text directly in an element. Comments may have split it.
fn text_in<'n>(element: impl Node<'n>) -> CompactString {
    let mut texts = element.children().filter_map(Node::text);
    let mut text = texts.next().map(CompactString::from).unwrap_or_default();
    texts.for_each(|more| text.push_str(&more));
    text
}

fn has_words<'n>(node: impl Node<'n>) -> bool {
    node.text().is_some_and(|text| !text.trim_ascii().is_empty())
}

impl CardReader<'_> {
    pub(super) fn card<'n>(mut self, card: impl Node<'n>) -> Result<Card, Error> {
        let position = self.enter(card)?.position;
        let mut properties = self.spare.properties.take();
        let mut open = vec![(card.children(), None::<Word>)];
        while let Some((children, group)) = open.last_mut() {
            match children.next() {
                None => drop(open.pop()),
                Some(node) if !node.is_element() => self.skip(node)?,
                Some(node) if node.is_own() && is_named(node, GROUP) => {
                    let name = self.group(node, open.len() > 1)?;
                    open.push((node.children(), name));
                }
                Some(node) => {
                    let position = self.position(node);
                    let property = self.property(node, position, group.as_ref());
                    properties.push(property.map_err(|error| error.at(position))?);
                }
            }
        }
        Ok(Card { format: Format::XCard, position, properties, deviations: self.deviations })
    }

    fn position<'n>(&mut self, node: impl Node<'n>) -> Position {
        (self.locate)(node.range().start)
    }

    fn note(&mut self, kind: DeviationKind, position: Position, message: impl Into<String>) {
        self.deviations.push(Deviation::new(kind, position, message));
    }

    /// The name of an element of the vCard namespace.
    fn enter<'n>(&mut self, element: impl Node<'n>) -> Result<Word, Error> {
        self.budget.item()?;
        let name = Word { position: self.position(element), text: element.name().into() };
        name.check_case(&mut self.deviations);
        if let Some(unknown) = element.attributes().find(|&found| found != "name" || !is_named(element, GROUP)) {
            self.note(
                DeviationKind::UnknownAttribute,
                name.position,
                format!("the attribute {} is ignored", quoted(unknown)),
            );
        }
        Ok(name)
    }

    /// Notes an element or a text that has no place where it stands.
    fn skip<'n>(&mut self, node: impl Node<'n>) -> Result<(), Error> {
        if node.is_element() {
            let position = self.position(node);
            self.drop_element(node.name(), position);
        } else if has_words(node) {
            let (position, text) = (self.position(node), quoted(node.text().unwrap_or_default().trim_ascii()));
            self.note(
                DeviationKind::Shape,
                position,
                format!("expected an element, found the text {text}; it is dropped"),
            );
        } else {
            return Ok(());
        }
        self.budget.item()
    }

    fn drop_element(&mut self, name: &str, position: Position) {
        self.note(
            DeviationKind::UnknownElement,
            position,
            format!("the element {} is not known here; it is dropped", quoted(name)),
        );
    }

    fn group<'n>(&mut self, element: impl Node<'n>, is_nested: bool) -> Result<Option<Word>, Error> {
        let position = self.enter(element)?.position;
        if is_nested {
            self.note(DeviationKind::Shape, position, "a group cannot hold another; its properties get the inner name");
        }
        let name = element.name_attribute().filter(|name| !name.is_empty());
        if name.is_none() {
            self.note(DeviationKind::Shape, position, "expected a name on the group; its properties get no group");
        }
        Ok(name.map(|name| Word { position, text: name.into() }))
    }

    fn property<'n>(
        &mut self,
        element: impl Node<'n>,
        position: Position,
        group: Option<&Word>,
    ) -> Result<Property, Error> {
        self.budget.property(element.range().len())?;
        self.allowance.spend(group.map_or(0, |group| group.text.len()))?;
        let name = Word { position, text: properties::XML.element.into() };
        let mut property = Property {
            position,
            group: group.cloned(),
            name,
            parameters: Vec::new(),
            value_type: None,
            values: self.spare.items.take(),
        };
        if let Some(markup) = element.foreign_markup() {
            self.allowance.spend(markup.len())?;
            property.values.push(Item { position, kind: Kind::Markup, text: markup.into() });
            return Ok(property);
        }
        let written = self.enter(element)?.text;
        let is_carried = written == CARRIED_XML && element.children().any(|child| is_named(child, "text"));
        if !is_carried {
            property.name.text = names::decode(&written);
        }
        let descriptor = registry::property(property.name.text.as_bytes());
        if descriptor.is_some_and(|found| found.structural || (found.foreign_element && !is_carried)) {
            self.note(DeviationKind::Shape, position, format!("xCard has no element {}", quoted(&written)));
        }
        let has_values = element.children().any(|child| child.is_own() && !is_named(child, PARAMETERS));
        let (mut surplus, mut has_parameters) = (None, false);
        for child in element.children() {
            if !child.is_own() {
                if has_values || child.is_element() {
                    self.skip(child)?;
                }
            } else if is_named(child, PARAMETERS) {
                let position = self.enter(child)?.position;
                if std::mem::replace(&mut has_parameters, true) || !property.values.is_empty() {
                    self.note(DeviationKind::Shape, position, "expected one <parameters>, before the value");
                }
                surplus = self.parameters(child, &mut property)?.or(surplus);
            } else if descriptor.is_none() && child.children().any(|inner| inner.is_own()) {
                self.leaves(child, &mut property.values)?;
            } else {
                property.values.push(self.item(child)?);
            }
        }
        if !has_values {
            property.values.push(self.bare_text(element, position));
        }
        self.settle_values(&mut property, descriptor);
        property.values.extend(surplus);
        descriptor.into_iter().for_each(|descriptor| self.check_order(&property, descriptor));
        Ok(property)
    }

    /// Returns the surplus components, if a parameter carries any.
    fn parameters<'n>(&mut self, element: impl Node<'n>, property: &mut Property) -> Result<Option<Item>, Error> {
        let mut surplus = None;
        if property.parameters.is_empty() {
            property.parameters = self.spare.parameters.take();
        }
        for child in element.children() {
            if !child.is_own() {
                self.skip(child)?;
                continue;
            }
            let (name, mut values) = (self.enter(child)?, self.spare.items.take());
            let has_values = child.children().any(|inner| inner.is_own());
            for inner in child.children() {
                if inner.is_own() {
                    self.budget.parameter_value()?;
                    values.push(self.item(inner)?);
                } else if has_values || inner.is_element() {
                    self.skip(inner)?;
                }
            }
            if !has_values {
                self.budget.parameter_value()?;
                values.push(self.bare_text(child, name.position));
            }
            let has_components = || {
                registry::property(property.name.text.as_bytes())
                    .is_some_and(|found| !found.layout.components().is_empty())
            };
            match (name.text.as_str(), &mut values[..]) {
                (CARRIED_TYPE, [only]) => property.value_type = Some(Word { text: only.text.clone(), ..name }),
                (CARRIED_SURPLUS, [only]) if has_components() => {
                    only.kind = Kind::Element { name: UNKNOWN.into(), spelling: None };
                    surplus = values.pop();
                }
                _ => property
                    .parameters
                    .push(Parameter { name: Word { text: names::decode(&name.text), ..name }, values }),
            }
        }
        Ok(surplus)
    }

    fn bare_text<'n>(&mut self, element: impl Node<'n>, position: Position) -> Item {
        let message = format!("expected a value element such as <text> in {}", quoted(element.name()));
        self.note(DeviationKind::Shape, position, message);
        Item { position, kind: Kind::String, text: text_in(element).trim_ascii().into() }
    }

    fn item<'n>(&mut self, element: impl Node<'n>) -> Result<Item, Error> {
        let Word { position, text: name } = self.enter(element)?;
        let mut elements = element.children().filter(|node| node.is_element());
        let wrapped = elements.next().filter(|&inner| {
            let is_alone = elements.next().is_none() && !element.children().any(has_words);
            is_alone
                && inner.is_own()
                && names::is_value_element(inner.name())
                && !inner.children().any(Node::is_element)
        });
        match wrapped {
            Some(inner) => {
                let message = format!("expected text in {}, found an element; its text is taken", quoted(&name));
                let position = self.position(inner);
                self.note(DeviationKind::Shape, position, message);
            }
            None => element.children().filter(|node| node.is_element()).try_for_each(|inner| self.skip(inner))?,
        }
        let mut text = text_in(wrapped.unwrap_or(element));
        // White space around a value that cannot hold any is only the document's layout.
        let is_free = |found| matches!(found, ValueType::Text | ValueType::Unknown);
        if text.trim_ascii().len() < text.len() && !ValueType::named(&name).is_none_or(is_free) {
            text = text.trim_ascii().into();
        }
        let spelling = element.spelling().filter(|found| found.eq_ignore_ascii_case(&text));
        Ok(Item { position, kind: Kind::Element { name, spelling: spelling.map(Into::into) }, text })
    }

    /// A component that has elements in it: their texts become its items.
    fn leaves<'n>(&mut self, element: impl Node<'n>, values: &mut Vec<Item>) -> Result<(), Error> {
        let Word { position, text: name } = self.enter(element)?;
        let message = format!("vCard has no place for the elements within {}; only their text is kept", quoted(&name));
        self.note(DeviationKind::UnknownElement, position, message);
        let texts = element.descendants().filter(|&node| has_words(node)).filter_map(Node::text);
        let mut texts = texts.peekable();
        let blank = texts.peek().is_none().then_some("".into());
        for text in texts.chain(blank) {
            self.budget.item()?;
            self.allowance.spend(name.len())?;
            values.push(Item {
                position,
                kind: Kind::Element { name: name.clone(), spelling: None },
                text: text.into(),
            });
        }
        Ok(())
    }

    /// Drops the elements that are neither values nor components, and finds the type of the rest.
    fn settle_values(&mut self, property: &mut Property, descriptor: Option<&PropertyDescriptor>) {
        let components = descriptor.map_or(&[][..], |found| found.layout.components());
        let is_component = |name: &str| components.iter().any(|found| found.element.eq_ignore_ascii_case(name));
        let has_components = property.values.iter().filter_map(Item::element).any(is_component);
        let is_known = |name: &str| if has_components { is_component(name) } else { ValueType::named(name).is_some() };
        if descriptor.is_some() && property.values.iter().filter_map(Item::element).any(is_known) {
            for unknown in property.values.extract_if(.., |item| !item.element().is_some_and(is_known)) {
                self.drop_element(unknown.element().unwrap_or_default(), unknown.position);
            }
        }
        let Some((first, name)) = property.values.first().and_then(|first| Some((first, first.element()?))) else {
            return;
        };
        if has_components {
            return;
        }
        if property.value_type.is_some() {
            let (position, components) = (first.position, std::mem::take(&mut property.values));
            return property.values.push(Item {
                position,
                kind: Kind::Array(components),
                text: CompactString::default(),
            });
        }
        let is_uniform = property.values.iter().all(|item| item.element() == Some(name));
        if descriptor.is_some() || (is_uniform && names::is_value_element(name)) {
            property.value_type = Some(Word { position: first.position, text: name.into() });
        }
        match (descriptor.map(|found| found.layout.shape()), property.values.get(1)) {
            (Some(Shape::Single), Some(second)) => {
                self.note(
                    DeviationKind::Shape,
                    second.position,
                    "expected one value, found more; they are joined with commas",
                );
            }
            (Some(Shape::Components(_)), _) if name != UNKNOWN => {
                self.note(
                    DeviationKind::Shape,
                    first.position,
                    format!("expected the elements of components, found {}", quoted(name)),
                );
            }
            _ => {}
        }
    }

    fn check_order(&mut self, property: &Property, descriptor: &PropertyDescriptor) {
        let parameters = property.parameters.iter().filter_map(|found| {
            let is_it = |name: &str| name.eq_ignore_ascii_case(&found.name.text);
            Some((descriptor.parameters.iter().position(|used| is_it(used.parameter.name))?, found.name.position))
        });
        let components = property.values.iter().filter_map(|item| {
            let place = descriptor.layout.components().iter().position(|found| item.element() == Some(found.element));
            Some((place?, item.position))
        });
        for (what, position) in [("parameters", first_descent(parameters)), ("components", first_descent(components))] {
            if let Some(position) = position {
                self.note(
                    DeviationKind::Order,
                    position,
                    format!("the {what} of {} are not in the order of the schema", descriptor.name),
                );
            }
        }
    }
}

/// Where a rank is lower than the one before it.
fn first_descent(mut ranks: impl Iterator<Item = (usize, Position)>) -> Option<Position> {
    let mut last = 0;
    ranks.find(|&(rank, _)| rank < std::mem::replace(&mut last, rank)).map(|(_, position)| position)
}
