//! The row for the element of a property.

use std::collections::HashSet;

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::rows::claim;
use super::slots::{Element, Slot};
use super::{Importer, Refusal};
use crate::model::{Cardinality, Presence};
use crate::names;
use crate::resolve::property::COMMON_METHODS;
use crate::table::{ComponentRow, PropertyRow, Word};

impl<'a> Importer<'a> {
    pub(super) fn add_property(
        &mut self,
        element: Element<'a>,
        rust: &str,
        cardinality: Cardinality,
    ) -> Result<(), Refusal> {
        let (id, name) = (element.id, element.name.to_ascii_uppercase());
        let doc = self.comment(id).unwrap_or_else(|| format!("The property {name}."));
        let mut row = blank(self.word(id, &name), self.word(id, rust), doc, cardinality);
        let mut methods: HashSet<String> = COMMON_METHODS.map(str::to_owned).into();
        let mut slots = Vec::new();
        for slot in self.slots(element.content)? {
            match slot.only().filter(|child| child.name == "parameters") {
                Some(parameters) => {
                    methods.extend(self.list_parameters(parameters, slot.is_optional, rust, &mut row)?)
                }
                None => slots.push(slot),
            }
        }
        let is_text = |slot: &Slot<'_>| slot.only().is_some_and(|child| child.name == "text");
        match &slots[..] {
            [] => {
                return Err((
                    id,
                    format!("`{}` has no value; expected a value element such as `text`, or components", element.name),
                ));
            }
            [slot] if self.is_value(slot) => self.add_value(slot, rust, &mut row)?,
            // This is how our fragments tell the units of ORG from the items of a list.
            [first, others] if is_text(first) && is_text(others) && !first.repeats && others.repeats => {
                (row.values, row.shape) = (vec![self.word(id, "text")], Some(self.word(id, "sequence")));
            }
            _ => {
                row.values.push(self.word(id, "text"));
                let mut elements = HashSet::new();
                for slot in &slots {
                    let component = self.component(slot, rust, &mut methods)?;
                    if !elements.insert(component.element.get_ref().to_ascii_lowercase()) {
                        let message =
                            format!("the component `{}` stands twice; repeat it with `+`", component.element.get_ref());
                        return Err((slot.id, message));
                    }
                    row.components.push(component);
                }
            }
        }
        self.rows.property.push(row);
        Ok(())
    }

    fn add_value(&mut self, slot: &Slot<'a>, rust: &str, row: &mut PropertyRow) -> Result<(), Refusal> {
        let (types, content) = self.value(slot)?;
        row.values = types.iter().map(|name| self.word(slot.id, name)).collect();
        let forms_lists = |name: &String| self.registry.value_types.iter().any(|row| row.name == *name && row.list);
        match (&types[..], slot.repeats) {
            ([only], true) if forms_lists(only) => row.shape = Some(self.word(slot.id, "list")),
            (_, true) => {
                let message =
                    "a vCard list holds texts, numbers, dates or times of one type; let the property repeat instead";
                return Err((slot.id, message.to_owned()));
            }
            ([_], false) => row.enumeration = self.enumeration(&content, &format!("{rust}Value"), None),
            _ => {
                let choice = claim(&mut self.type_names, &format!("{rust}Value"));
                row.choice = Some(self.word(slot.id, &choice));
            }
        }
        Ok(())
    }

    fn component(
        &mut self,
        slot: &Slot<'a>,
        owner: &str,
        methods: &mut HashSet<String>,
    ) -> Result<ComponentRow, Refusal> {
        if let Some(refusal) = &slot.has_foreign {
            return Err(refusal.clone());
        }
        let Some(element) = slot.only() else {
            let message = match slot.texts.is_empty() {
                true => {
                    "each component has its own place, so there is no choice between them; make each optional with `?`"
                }
                false => "text beside elements has no vCard form; put it in an element of its own",
            };
            return Err((slot.id, message.to_owned()));
        };
        let (id, content) = (element.id, self.content(element)?);
        let method = element.name.to_snake_case();
        let is_free = names::is_identifier(&method) && !methods.contains(&method);
        let method = claim(methods, &if is_free { method } else { method + "_" });
        // xCard writes an empty list as one empty element, which any text allows.
        let may_be_empty = content.may_be_empty || (slot.repeats && content.is_open && content.tokens.is_empty());
        Ok(ComponentRow {
            element: self.word(id, element.name),
            rust: Some(self.word(id, &method)),
            doc: self.comment(id).unwrap_or_else(|| format!("The component `{}`.", element.name)),
            value: Some(self.word(id, &content.value_type)),
            enumeration: self.enumeration(&content, &format!("{owner}{}", element.name.to_upper_camel_case()), None),
            presence: if slot.is_optional { Presence::Optional } else { Presence::Always },
            list: slot.repeats,
            required: !slot.is_optional && !may_be_empty,
            discouraged: false,
            repeated_in: None,
        })
    }
}

/// A row that has no value yet.
fn blank(name: Word, rust: Word, doc: String, cardinality: Cardinality) -> PropertyRow {
    PropertyRow {
        name,
        rust: Some(rust),
        accessor: None,
        doc,
        reference: String::new(),
        versions: None,
        cardinality,
        values: Vec::new(),
        choice: None,
        shape: None,
        enumeration: None,
        components: Vec::new(),
        parameters: Vec::new(),
        required_parameters: Vec::new(),
        forbidden_parameters: Vec::new(),
        single_parameters: false,
        exclusive_types: false,
        discouraged_value: None,
        enumerations: Default::default(),
        alias: None,
        media: None,
        example: None,
        structural: false,
        bookkeeping: false,
        foreign_element: false,
        own_rules: None,
        v3: None,
        v2: None,
    }
}
