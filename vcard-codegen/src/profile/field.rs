//! Resolves one field of a profile, and holds it against what vCard says of its property.

use super::model::{Constraint, Field, Part, Pattern, Profile, Requirement, Subject, Test};
use super::resolve::Resolver;
use super::table::{FieldRow, TextsRow};
use super::words;
use crate::model::{Cardinality, Enumeration, Property, Severity};
use crate::names;
use crate::table::Word;

/// A part of a property, with what its texts are.
struct Target<'a> {
    part: Part,
    value_type: &'a str,
    tokens: Option<&'a Enumeration>,
}

impl<'a> Resolver<'a> {
    pub(super) fn add_field(&mut self, row: &FieldRow) {
        let name = row.name.get_ref();
        if !names::is_identifier(name) || name == Profile::REST_FIELD {
            self.fault(&row.name, format!("found {name:?}, expected a Rust identifier other than `rest`"));
        }
        if let Some(Subject::Undeclared(name)) = self.subject(&row.property) {
            self.fault(&row.property, format!("{name} is not described; add a `[[property]]` for it"));
        }
        let Some(property) = self.property(&row.property) else { return };
        let types = row.types.as_ref().map(|word| self.types(word, property)).unwrap_or_default();
        let is_selective = !types.is_empty();
        let field = Field {
            name: name.clone(),
            property: property.clone(),
            types,
            cardinality: self.cardinality(row, property, is_selective),
            constraints: self.constraints(row, property),
        };
        let when = self.conditions(&row.when);
        self.own.push(Requirement {
            place: self.table.place(&row.name),
            test: Test::Field(Box::new(field)),
            when,
            severity: row.severity.unwrap_or(Severity::Error),
            summary: String::new(),
            doc: row.doc.clone(),
            reference: row.reference.clone(),
        });
    }

    /// A field that selects by TYPE may stay empty even if every card has its property.
    fn cardinality(&mut self, row: &FieldRow, property: &Property, is_selective: bool) -> Cardinality {
        let widest = match (property.cardinality, is_selective) {
            (Cardinality::ExactlyOne, true) => Cardinality::AtMostOne,
            (Cardinality::AtLeastOne, true) => Cardinality::Any,
            (own, _) => own,
        };
        let Some(given) = &row.cardinality else { return widest };
        let (cardinality, name) = (*given.get_ref(), &property.name);
        let found = format!("found the cardinality {:?}", cardinality.as_str());
        if cardinality.repeats() && !widest.repeats() {
            self.fault(given, format!("{found}, but a card has at most one {name}; a profile can only narrow vCard"));
        } else if widest.is_required() && !cardinality.is_required() {
            self.fault(given, format!("{found}, but every card has {name}; a profile can only narrow vCard"));
        }
        cardinality
    }

    fn types(&mut self, word: &Word, property: &Property) -> Vec<String> {
        let mut types: Vec<String> = word.get_ref().split(',').map(|value| value.trim().to_ascii_lowercase()).collect();
        types.sort();
        types.dedup();
        let usage = property.parameters.iter().find(|usage| usage.parameter.name == "TYPE");
        let Some(usage) = usage.filter(|_| !property.is_formatted_name()) else {
            self.fault(word, format!("{} cannot be selected by TYPE; remove `type`", property.name));
            return types;
        };
        let listed: Vec<&str> = usage.enumeration.iter().flat_map(|set| &set.tokens).map(|it| &*it.value).collect();
        let is_allowed =
            |value: &str| names::is_extension(value) || listed.iter().any(|it| it.eq_ignore_ascii_case(value));
        for value in types.iter().filter(|value| !is_allowed(value)) {
            let (name, listed) = (&property.name, listed.join(", "));
            self.fault(
                word,
                format!("{value:?} is no TYPE of {name}; expected one of {listed}, or one that begins with `x-`"),
            );
        }
        types
    }

    fn constraints(&mut self, row: &FieldRow, property: &'a Property) -> Vec<Constraint> {
        let (mut constraints, any) = (Vec::new(), TextsRow::default());
        if let Some(texts) = row.value() {
            let value_type = if let [only] = &property.layout.types[..] { only } else { "text" };
            let target = Target { part: Part::Value, value_type, tokens: property.layout.enumeration.as_ref() };
            constraints.push(self.constraint(target, &texts, false));
        }
        let required = row.required_components.iter().map(|word| (word, &any, true));
        for (word, texts, is_required) in
            required.chain(row.components.iter().map(|(word, texts)| (word, texts, false)))
        {
            constraints
                .extend(self.component(word, property).map(|target| self.constraint(target, texts, is_required)));
        }
        let required = row.required_parameters.iter().map(|word| (word, &any, true));
        for (word, texts, is_required) in
            required.chain(row.parameters.iter().map(|(word, texts)| (word, texts, false)))
        {
            constraints
                .extend(self.parameter(word, property).map(|target| self.constraint(target, texts, is_required)));
        }
        constraints
    }

    /// A component goes by its element in xCard or by its method in Rust.
    fn component(&mut self, word: &Word, property: &'a Property) -> Option<Target<'a>> {
        let (name, components) = (word.get_ref(), property.components());
        let Some(index) = components.iter().position(|it| it.element.eq_ignore_ascii_case(name) || it.rust == *name)
        else {
            let known: Vec<&str> = components.iter().map(|component| &*component.element).collect();
            let advice = if known.is_empty() {
                "it has none".to_owned()
            } else {
                format!("expected one of {}", known.join(", "))
            };
            self.fault(word, format!("{name:?} is no component of {}; {advice}", property.name));
            return None;
        };
        let component = &components[index];
        Some(Target {
            part: Part::Component(index),
            value_type: &component.value,
            tokens: component.enumeration.as_ref(),
        })
    }

    fn parameter(&mut self, word: &Word, property: &'a Property) -> Option<Target<'a>> {
        let (spellings, models) = (self.spellings(word), self.models);
        let Some(parameter) = spellings.iter().find_map(|name| models.iter().find_map(|model| model.parameter(name)))
        else {
            if names::is_extension(&spellings[0]) {
                return Some(Target { part: Part::Parameter(spellings[0].clone()), value_type: "text", tokens: None });
            }
            self.fault(
                word,
                format!("unknown parameter {:?}; expected a registered one or an extension", word.get_ref()),
            );
            return None;
        };
        let usage = property.parameters.iter().find(|usage| usage.parameter.name == parameter.name);
        // Any extension parameter may stand on any property, and any parameter on an extension.
        let is_allowed = usage.is_some() || parameter.everywhere || !parameter.registered || !property.registered;
        if parameter.structural
            || !is_allowed
            || property.forbidden_parameters.iter().any(|it| it.name == parameter.name)
        {
            self.fault(
                word,
                format!("{} has no parameter {}; a profile can only narrow vCard", property.name, parameter.name),
            );
        }
        let tokens = usage.and_then(|usage| usage.enumeration.as_ref()).or(parameter.enumeration.as_ref());
        Some(Target { part: Part::Parameter(parameter.name.clone()), value_type: &parameter.value, tokens })
    }

    fn constraint(&mut self, target: Target<'_>, row: &TextsRow, is_required: bool) -> Constraint {
        if let Some(values) = row.values.as_ref().filter(|values| values.get_ref().is_empty()) {
            self.fault(values, "found no values, expected at least one");
        }
        let listed = row.values.iter().flat_map(|values| values.get_ref());
        let values: Vec<String> = listed.map(|word| self.allowed_value(word, &target)).collect();
        let pattern = row.pattern.as_ref().and_then(|word| self.pattern(word));
        Constraint {
            is_required,
            ignores_case: target.tokens.is_some()
                || ["language-tag", "boolean"].contains(&target.value_type)
                || target.part == Part::Parameter("TYPE".to_owned()),
            expected: row.expected.clone().unwrap_or_else(|| words::texts(&values, pattern.as_ref())),
            part: target.part,
            values,
            pattern,
        }
    }

    /// The value as a card spells it.
    fn allowed_value(&mut self, word: &Word, target: &Target<'_>) -> String {
        let value = word.get_ref();
        let token =
            target.tokens.and_then(|set| set.tokens.iter().find(|token| token.value.eq_ignore_ascii_case(value)));
        if let Some(token) = token {
            return token.value.clone();
        }
        if let Some(set) = target.tokens.filter(|set| !set.open && !value.is_empty()) {
            let listed: Vec<&str> = set.tokens.iter().map(|token| &*token.value).collect();
            self.fault(
                word,
                format!("found {value:?}, expected one of {}; a profile can only narrow vCard", listed.join(", ")),
            );
        }
        if target.value_type != "integer" || value.is_empty() {
            return value.clone();
        }
        let number =
            value.parse::<i64>().inspect_err(|_| self.fault(word, format!("found {value:?}, expected an integer")));
        number.unwrap_or_default().to_string()
    }

    fn pattern(&mut self, word: &Word) -> Option<Pattern> {
        #[cfg(feature = "patterns")]
        let compiled = super::pattern::compile(word.get_ref());
        #[cfg(not(feature = "patterns"))]
        let compiled: Result<Pattern, &str> = Err("it needs the feature `patterns` of vcard-codegen");
        compiled.map_err(|reason| self.fault(word, format!("cannot use the pattern: {reason}"))).ok()
    }
}
