//! The parameters of a property, and those that a schema defines alone.

use std::collections::BTreeSet;

use heck::ToSnakeCase;

use super::content::{Content, UNKNOWN};
use super::slots::Element;
use super::{Importer, Refusal, unregistered};
use crate::names;
use crate::table::{ParameterRow, PropertyRow};

/// An extension parameter that has a row.
pub(super) struct Defined {
    rust: String,
    /// Its value type and its tokens.
    form: (String, BTreeSet<String>),
    row: usize,
}

impl<'a> Importer<'a> {
    /// Whether an element outside any property is a parameter. Only a parameter can have its value
    /// either under the name of its type or as `unknown` (RFC 6351 section 6).
    pub(super) fn is_parameter(&self, element: Element<'a>) -> bool {
        let has_text = |unknown: &Element<'a>| self.slots(unknown.content).is_ok_and(|slots| !slots.is_empty());
        let slots = self.slots(element.content).unwrap_or_default();
        let [slot] = &slots[..] else { return false };
        slot.elements.len() > 1 && slot.elements.iter().any(|child| child.name == UNKNOWN && has_text(child))
    }

    /// The value types of a parameter, its tokens, and whether it has several values.
    fn parameter_value(&self, element: Element<'a>) -> Result<(Vec<String>, Content<'a>, bool), Refusal> {
        match &self.slots(element.content)?[..] {
            [slot] if self.is_value(slot) => self.value(slot).map(|(types, content)| (types, content, slot.repeats)),
            _ => Err((
                element.id,
                format!("the parameter `{}` needs a value element such as `text`, and nothing else", element.name),
            )),
        }
    }

    /// Adds the row of an extension parameter, unless it has one, and returns its Rust name.
    pub(super) fn add_parameter(&mut self, element: Element<'a>, repeats: bool) -> Result<String, Refusal> {
        let (id, name) = (element.id, element.name.to_ascii_uppercase());
        let (types, content, is_list) = self.parameter_value(element)?;
        let [value_type] = &types[..] else {
            return Err((
                id,
                format!("the parameter `{}` has several value types, and VALUE cannot choose one", element.name),
            ));
        };
        let (form, list) = ((value_type.clone(), content.token_set()), is_list || repeats);
        if let Some(defined) = self.parameters.get(&name) {
            if defined.form != form {
                return Err((
                    id,
                    format!(
                        "the parameter `{}` has another value elsewhere; expected the same everywhere",
                        element.name
                    ),
                ));
            }
            self.rows.parameter[defined.row].list |= list;
            return Ok(defined.rust.clone());
        }
        let rust = self.type_name(&name, "Parameter");
        if !content.tokens.is_empty() {
            // The enum stands for the parameter, and takes its name.
            self.type_names.remove(&rust);
            self.enumeration(&content, &rust, Some(&name));
        }
        let row = ParameterRow {
            name: self.word(id, &name),
            rust: Some(self.word(id, &rust)),
            doc: self.comment(id).unwrap_or_else(|| format!("The parameter {name}.")),
            reference: String::new(),
            versions: None,
            value: Some(self.word(id, value_type)),
            syntax: None,
            enumeration: None,
            list,
            everywhere: false,
            structural: false,
            or_uri: false,
            backslash_escapes: false,
        };
        self.parameters.insert(name, Defined { rust: rust.clone(), form, row: self.rows.parameter.len() });
        self.rows.parameter.push(row);
        Ok(rust)
    }

    /// Lists the children of the element `parameters` in `row`, and returns the names of their methods.
    pub(super) fn list_parameters(
        &mut self,
        parameters: Element<'a>,
        is_optional: bool,
        owner: &str,
        row: &mut PropertyRow,
    ) -> Result<Vec<String>, Refusal> {
        let mut methods = Vec::new();
        for slot in self.slots(parameters.content)? {
            if let Some(&text) = slot.texts.first() {
                return Err((text, "`parameters` holds an element for each parameter, and no text".to_owned()));
            }
            for &element in &slot.elements {
                let name = element.name.to_ascii_uppercase();
                let rust = match self.registry.parameter(&name) {
                    Some(registered) => {
                        if registered.enumerated {
                            self.narrow_tokens(element, owner, row)?;
                        }
                        registered.rust.clone()
                    }
                    // A repeated choice is the usual way to allow parameters in any order.
                    None if names::is_extension(&name) => {
                        self.add_parameter(element, slot.repeats && slot.only().is_some())?
                    }
                    None => return Err((element.id, unregistered(element.name))),
                };
                methods.push(rust.to_snake_case());
                row.parameters.push(self.word(element.id, &name));
                if !is_optional && !slot.is_optional && slot.only().is_some() {
                    row.required_parameters.push(self.word(element.id, &name));
                }
            }
        }
        Ok(methods)
    }

    /// Gives a registered parameter, such as TYPE, the tokens that this property lists for it.
    fn narrow_tokens(&mut self, element: Element<'a>, owner: &str, row: &mut PropertyRow) -> Result<(), Refusal> {
        let Some(registered) = self.registry.parameter(element.name) else { return Ok(()) };
        let (_, content, _) = self.parameter_value(element)?;
        let is_usual = registered.enumeration.as_ref().is_some_and(|usual| {
            let tokens = usual.tokens.iter().map(|token| token.value.to_ascii_lowercase());
            usual.open == content.is_open && content.token_set() == tokens.collect()
        });
        if !is_usual {
            let own = self.enumeration(&content, &format!("{owner}{}", registered.rust), Some(&registered.name));
            row.enumerations.extend(own.map(|own| (registered.name.clone(), own)));
        }
        Ok(())
    }
}
