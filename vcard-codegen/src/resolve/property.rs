//! Resolves one row of a property table.

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::Resolver;
use crate::model::{Component, Layout, Legacy, ParameterUse, Presence, Property, Shape, Version};
use crate::names;
use crate::table::{ComponentRow, LegacyRow, PropertyRow, Table, Word};

/// The methods that every property has, which no component or parameter may be named after.
pub(crate) const COMMON_METHODS: [&str; 7] = ["new", "value", "group", "parameter", "parameters", "types", "default"];

impl Resolver<'_> {
    pub(super) fn add_property(&mut self, table: &Table, row: &PropertyRow) {
        let name = self.wire_name(table, &row.name, "property");
        if let Some(found) = self.registry.and_then(|registry| registry.behind_alias(&name)) {
            let message = format!("`{name}` stands for the registered {}; expected a name of its own", found.name);
            self.fault(table, &row.name, message);
        }
        let default = names::unprefixed(&name).to_upper_camel_case();
        let rust = self.identifier(table, "type", row.rust.as_ref(), &row.name, default);
        let noun = rust.to_snake_case();
        let noun = if row.cardinality.repeats() { names::plural(&noun) } else { noun };
        let accessor = match self.registry {
            None => self.identifier(table, "accessor", row.accessor.as_ref(), &row.name, noun),
            Some(_) => noun,
        };
        let methods = format!("method of {rust}");
        COMMON_METHODS.iter().for_each(|method| self.claim(table, &row.name, &methods, method));
        let versions = row.versions.clone().unwrap_or_else(|| self.default_versions());
        self.check_versions(table, row, &versions);
        let layout = self.layout(table, row, &methods);
        let property = Property {
            place: table.place(&row.name),
            registered: self.registry.is_none(),
            spelling: row.name.get_ref().clone(),
            element: name.to_ascii_lowercase(),
            alias: self.alias(table, row, &name),
            choice: self.choice(table, row, &rust, &layout),
            parameters: self.parameter_uses(table, row, &methods),
            forbidden_parameters: (row.forbidden_parameters.iter())
                .filter_map(|word| self.parameter(table, word, word.get_ref()))
                .collect(),
            single_parameters: row.single_parameters,
            exclusive_types: row.exclusive_types,
            discouraged_value: row.discouraged_value.as_ref().map(|word| self.model_type(table, Some(word))),
            name,
            rust,
            accessor,
            doc: row.doc.clone(),
            reference: row.reference.clone(),
            versions,
            cardinality: row.cardinality,
            layout,
            media: row.media.clone(),
            example: row.example.clone(),
            structural: row.structural,
            bookkeeping: row.bookkeeping,
            foreign_element: row.foreign_element,
            own_rules: row.own_rules.clone(),
            v3: row.v3.as_ref().map(|legacy| self.legacy(table, legacy)),
            v2: row.v2.as_ref().map(|legacy| self.legacy(table, legacy)),
        };
        self.model.properties.push(property);
    }

    fn check_versions(&mut self, table: &Table, row: &PropertyRow, versions: &[Version]) {
        if self.registry.is_some() {
            if row.v3.is_some() || row.v2.is_some() || row.alias.is_some() || row.structural || row.foreign_element {
                let message =
                    "expected none of `v3`, `v2`, `alias`, `structural` and `foreign_element` in a vendor's table";
                self.fault(table, &row.name, message);
            }
            if row.own_rules.is_some() {
                self.fault(table, &row.name, "expected no `own_rules` in a vendor's table");
            }
            return;
        }
        for (version, label, key, rules) in [(Version::V3, "3.0", "v3", &row.v3), (Version::V2_1, "2.1", "v2", &row.v2)]
        {
            if versions.contains(&version) != rules.is_some() {
                self.fault(
                    table,
                    &row.name,
                    format!("expected the key `{key}` exactly where `versions` lists {label}"),
                );
            }
        }
    }

    fn alias(&mut self, table: &Table, row: &PropertyRow, name: &str) -> String {
        match &row.alias {
            Some(alias) if !alias.get_ref().starts_with("X-") || !names::is_token(alias.get_ref()) => {
                self.fault(table, alias, format!("found {:?}, expected a name that begins with `X-`", alias.get_ref()));
                String::new()
            }
            Some(alias) => alias.get_ref().to_ascii_uppercase(),
            None => format!("X-{name}"),
        }
    }

    fn choice(&mut self, table: &Table, row: &PropertyRow, rust: &str, layout: &Layout) -> Option<String> {
        if layout.types.len() < 2 {
            return None;
        }
        let sorted = |layout: &Layout| layout.types.iter().cloned().collect::<std::collections::BTreeSet<String>>();
        let name = row.choice.as_ref().map_or_else(|| format!("{rust}Value"), |word| word.get_ref().clone());
        match self.model.properties.iter().find(|other| other.choice.as_ref() == Some(&name)) {
            Some(other) if sorted(&other.layout) == sorted(layout) => {}
            Some(other) => {
                let message = format!("expected the value types of {}, which shares the enum {name}", other.name);
                self.fault(table, &row.name, message);
            }
            None => return Some(self.identifier(table, "type", row.choice.as_ref(), &row.name, name)),
        }
        Some(name)
    }

    fn layout(&mut self, table: &Table, row: &PropertyRow, methods: &str) -> Layout {
        let types: Vec<String> = row.values.iter().map(|word| self.model_type(table, Some(word))).collect();
        for word in &row.values {
            self.claim(table, word, &format!("value type of {}", row.name.get_ref()), word.get_ref());
        }
        let shape = match row.shape.as_ref().map(|word| (word, word.get_ref().as_str())) {
            None if row.components.is_empty() => Shape::Single,
            None => {
                Shape::Components(row.components.iter().map(|part| self.component(table, row, part, methods)).collect())
            }
            Some((_, "list")) if row.components.is_empty() => Shape::List,
            Some((_, "sequence")) if row.components.is_empty() => Shape::Sequence,
            Some((word, found)) => {
                self.fault(table, word, format!("found {found:?}, expected `list` or `sequence`, and no components"));
                Shape::Single
            }
        };
        let enumeration = self.enumeration(table, row.enumeration.as_ref());
        let fits = match (&shape, types.as_slice()) {
            (_, []) => false,
            (Shape::Single, _) if enumeration.is_none() => true,
            (Shape::List, [only]) if enumeration.is_none() => {
                self.registry.unwrap_or(&self.model).value_types.iter().all(|row| row.name != *only || row.list)
            }
            (Shape::Single, [only]) => only == "text",
            (_, [only]) => only == "text" && enumeration.is_none(),
            _ => false,
        };
        if !fits {
            let message = "expected at least one value type, just one (of text, numbers, dates or times) for a list, and just `text` for components or an enumeration";
            self.fault(table, &row.name, message);
        }
        Layout { types, shape, enumeration }
    }

    fn component(&mut self, table: &Table, owner: &PropertyRow, row: &ComponentRow, methods: &str) -> Component {
        let element = row.element.get_ref();
        if !names::is_token(element) || !element.starts_with(|first: char| first.is_ascii_alphabetic()) {
            self.fault(
                table,
                &row.element,
                format!("found {element:?}, expected a letter, then letters, digits and hyphens"),
            );
        }
        if row.required && row.presence != Presence::Always {
            self.fault(table, &row.element, "expected no `presence` on a required component");
        }
        let repeated_in = row.repeated_in.as_ref().and_then(|word| {
            let place = owner.components.iter().position(|other| other.element.get_ref() == word.get_ref());
            if place.is_none() {
                self.fault(table, word, "expected the `element` of one of this property's components");
            }
            place
        });
        Component {
            discouraged: row.discouraged,
            repeated_in,
            element: element.clone(),
            rust: self.identifier(table, methods, row.rust.as_ref(), &row.element, element.to_snake_case()),
            doc: row.doc.clone(),
            value: self.model_type(table, row.value.as_ref()),
            enumeration: self.enumeration(table, row.enumeration.as_ref()),
            presence: row.presence,
            list: row.list,
            required: row.required,
        }
    }

    fn parameter_uses(&mut self, table: &Table, row: &PropertyRow, methods: &str) -> Vec<ParameterUse> {
        let mut uses: Vec<ParameterUse> =
            row.parameters.iter().filter_map(|word| self.parameter_use(table, row, word, methods)).collect();
        let choices = row.enumerations.iter().map(|(name, word)| (name.as_str(), word, true));
        for (name, word, is_choice) in
            choices.chain(row.required_parameters.iter().map(|word| (word.get_ref().as_str(), word, false)))
        {
            let (name, with) = name.split_once(':').map_or((name, None), |(name, value)| (name, Some(value)));
            if with.is_some_and(|value| !row.values.iter().any(|own| own.get_ref() == value)) {
                self.fault(table, word, "expected one of this property's value types after the colon");
            }
            let name = self.parameter_name(table, name);
            match uses.iter_mut().find(|used| used.parameter.name == name) {
                None => self.fault(table, word, format!("expected {name} among this property's `parameters`")),
                Some(used) if !is_choice => {
                    (used.required, used.required_with) = (with.is_none(), with.map(str::to_owned))
                }
                Some(used) => {
                    used.enumeration = self.enumeration(table, Some(word));
                    if let Some(set) = &used.enumeration {
                        self.expect_enumeration_of(table, word, set, &name);
                    }
                }
            }
        }
        for used in uses.iter().filter(|used| used.parameter.enumerated && used.enumeration.is_none()) {
            self.fault(table, &row.name, format!("expected `enumerations = {{ {} = \"…\" }}`", used.parameter.name));
        }
        uses
    }

    /// Reads `NAME` or `NAME:value-type`.
    fn parameter_use(&mut self, table: &Table, row: &PropertyRow, word: &Word, methods: &str) -> Option<ParameterUse> {
        let text = word.get_ref().as_str();
        let (name, only_with) = text.split_once(':').map_or((text, None), |(name, value)| (name, Some(value)));
        let parameter = self.parameter(table, word, name)?;
        if only_with.is_some_and(|value| !row.values.iter().any(|own| own.get_ref() == value)) {
            self.fault(table, word, "expected one of this property's value types after the colon");
        }
        if parameter.structural {
            self.fault(table, word, format!("{name} is implied; expected it not to be listed"));
        }
        if parameter.name == "PID" && !row.cardinality.repeats() {
            self.fault(table, word, "expected no PID on a once-only property (RFC 6350 section 5.5)");
        }
        self.claim(table, word, methods, &parameter.rust.to_snake_case());
        let enumeration = parameter.enumeration.clone();
        Some(ParameterUse {
            parameter,
            only_with: only_with.map(str::to_owned),
            enumeration,
            ..ParameterUse::default()
        })
    }

    fn legacy(&mut self, table: &Table, row: &LegacyRow) -> Legacy {
        Legacy {
            reference: row.reference.clone(),
            values: row
                .values
                .iter()
                .filter_map(|word| Some(self.value_type(table, word, word.get_ref())?.name))
                .collect(),
            parameters: row
                .parameters
                .iter()
                .filter_map(|word| Some(self.parameter(table, word, word.get_ref())?.name))
                .collect(),
            required: row.required,
        }
    }
}
