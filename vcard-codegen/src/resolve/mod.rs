//! Turns tables into the model, and reports every name that leads nowhere.

pub(crate) mod property;

use std::collections::HashSet;

use heck::ToUpperCamelCase;

use crate::error::{Error, Faults};
use crate::model::{Enumeration, MediaType, Model, Parameter, Rule, Syntax, Token, ValueType, Version};
use crate::table::{EnumerationRow, ParameterRow, Table, Word};
use crate::{names, profile};

/// The newest table format that this release reads.
const FORMAT: u32 = 1;

/// Resolves `tables`. With a `registry` they are a vendor's, and may refer to what it defines.
pub(crate) fn resolve(tables: &[Table], registry: Option<&Model>) -> Result<Model, Error> {
    let mut resolver = Resolver { registry, model: Model::default(), faults: Faults::default(), taken: HashSet::new() };
    for table in tables {
        resolver.header(table);
        resolver.plain_rows(table);
    }
    for table in tables {
        table.rows.enumeration.iter().for_each(|row| resolver.add_enumeration(table, row));
    }
    for table in tables {
        table.rows.parameter.iter().for_each(|row| resolver.add_parameter(table, row));
    }
    for table in tables {
        for name in table.rows.enumeration.iter().filter_map(|row| row.parameter.as_ref()) {
            resolver.parameter(table, name, name.get_ref());
        }
        table.rows.property.iter().for_each(|row| resolver.add_property(table, row));
    }
    if let Some(registry) = registry {
        resolver.add_profile(tables, registry);
    }
    resolver.faults.finish().map(|()| resolver.model)
}

struct Resolver<'a> {
    registry: Option<&'a Model>,
    model: Model,
    faults: Faults,
    /// The names in use, each with the scope in which it must be unique.
    taken: HashSet<(String, String)>,
}

impl Resolver<'_> {
    fn fault(&mut self, table: &Table, at: &Word, message: impl Into<String>) {
        self.faults.add(&table.place(at), message);
    }

    fn claim(&mut self, table: &Table, at: &Word, scope: &str, name: &str) {
        if !self.taken.insert((scope.to_owned(), name.to_owned())) {
            self.fault(table, at, format!("the {scope} `{name}` is defined twice; expected a name of its own"));
        }
    }

    fn header(&mut self, table: &Table) {
        let rows = &table.rows;
        if let Some(format) = rows.format.as_ref().filter(|format| !(1..=FORMAT).contains(format.get_ref())) {
            self.faults
                .add(&table.place(format), format!("found table format {}, expected {FORMAT}", format.get_ref()));
        }
        if let Some(vendor) = rows.vendor.as_ref().filter(|vendor| *vendor.get_ref() == 0) {
            self.faults.add(&table.place(vendor), "found vendor 0, expected an IANA enterprise number");
        }
        let mut reserved = (rows.value_type.iter().map(|row| &row.name))
            .chain(rows.media_type.iter().map(|row| &row.token))
            .chain(rows.rule.iter().map(|row| &row.name));
        let message = "expected only properties, parameters and enumerations in a vendor's table";
        if let (Some(_), Some(name)) = (self.registry, reserved.next()) {
            self.fault(table, name, message);
        }
        match &rows.spellings {
            Some(_) if self.registry.is_some() => self.faults.add(&table.place_at(0), message),
            Some(spellings) => self.model.spellings = spellings.clone(),
            None => {}
        }
    }

    /// The profile of the last table, which extends those before it.
    fn add_profile(&mut self, tables: &[Table], registry: &Model) {
        let Some((table, row)) = tables.last().and_then(|table| Some((table, table.rows.profile.as_ref()?))) else {
            return;
        };
        let stem = Word::new(row.span(), profile::name_of(&table.file));
        let default = format!("{}Card", stem.get_ref().to_upper_camel_case());
        let default = if names::is_identifier(&default) { default } else { "Card".to_owned() };
        let rust = self.identifier(table, "type", row.get_ref().rust.as_ref(), &stem, default);
        self.model.profile = Some(profile::resolve(tables, rust, [registry, &self.model], &mut self.faults));
    }

    /// The rows that refer to nothing.
    fn plain_rows(&mut self, table: &Table) {
        for row in &table.rows.value_type {
            self.claim(table, &row.name, "value type", row.name.get_ref());
            self.model.value_types.push(ValueType {
                name: row.name.get_ref().clone(),
                doc: row.doc.clone(),
                reference: row.reference.clone(),
                versions: row.versions.clone(),
                list: row.list,
            });
        }
        self.model.media_types.extend(table.rows.media_type.iter().map(|row| MediaType {
            token: row.token.get_ref().clone(),
            name: row.name.clone(),
            base64_prefix: row.base64_prefix.clone(),
            versions: row.versions.clone(),
        }));
        for row in &table.rows.rule {
            self.claim(table, &row.name, "rule", row.name.get_ref());
            self.model.rules.push(Rule {
                name: row.name.get_ref().clone(),
                severity: row.severity,
                reference: row.reference.clone(),
                summary: row.summary.clone(),
                help: row.help.clone(),
                wrong: row.wrong.clone(),
                right: row.right.clone(),
            });
        }
    }

    /// The name on the wire, in upper case and with the vendor's prefix.
    fn wire_name(&mut self, table: &Table, word: &Word, scope: &str) -> String {
        let mut name = word.get_ref().to_ascii_uppercase();
        if let Some(vendor) = table.rows.vendor.as_ref().filter(|_| !names::is_extension(&name)) {
            name = format!("VND-{}-{name}", vendor.get_ref());
        }
        if !names::is_token(word.get_ref()) {
            self.fault(
                table,
                word,
                format!("found the name {:?}, expected letters, digits and hyphens", word.get_ref()),
            );
        } else if self.registry.is_some() && !names::is_extension(&name) {
            let message = format!(
                "found `{name}`, expected a name that begins with `X-` or `VND-number-`, or `vendor = number` at the top"
            );
            self.fault(table, word, message);
        }
        self.claim(table, word, scope, &name);
        name
    }

    /// The identifier that `given` states, or else `default`, which stems from `origin`.
    fn identifier(
        &mut self,
        table: &Table,
        scope: &str,
        given: Option<&Word>,
        origin: &Word,
        default: String,
    ) -> String {
        let name = given.map_or(default, |word| word.get_ref().clone());
        let at = given.unwrap_or(origin);
        if !names::is_identifier(&name) {
            self.fault(table, at, format!("found {name:?}, expected a Rust identifier; give one with `rust = \"…\"`"));
        }
        if scope == "type" && names::PRELUDE.contains(&name.as_str()) {
            self.fault(table, at, format!("`{name}` would hide Rust's own; give another name with `rust = \"…\"`"));
        }
        self.claim(table, at, scope, &name);
        name
    }

    /// A vendor's types share one file; the registered ones have a module for each kind.
    fn type_scope(&self, is_parameter: bool) -> &'static str {
        if is_parameter && self.registry.is_none() { "parameter type" } else { "type" }
    }

    fn default_versions(&self) -> Vec<Version> {
        if self.registry.is_some() { Version::ALL.to_vec() } else { vec![Version::V4] }
    }

    /// Finds what `name` refers to, here or in the registry.
    fn find<T: Clone>(
        &mut self,
        (table, at): (&Table, &Word),
        what: &str,
        name: &str,
        rows: impl Fn(&Model) -> &Vec<T>,
        key: impl Fn(&T) -> &str,
    ) -> Option<T> {
        let all = || rows(&self.model).iter().chain(self.registry.into_iter().flat_map(&rows));
        let found = all().find(|row| key(row) == name).cloned();
        if found.is_none() {
            let known: Vec<&str> = all().map(&key).collect();
            let message = format!("unknown {what} {name:?}; expected one of {}", known.join(", "));
            self.fault(table, at, message);
        }
        found
    }

    fn value_type(&mut self, table: &Table, at: &Word, name: &str) -> Option<ValueType> {
        self.find((table, at), "value type", name, |model| &model.value_types, |row| &row.name)
    }

    /// A value type that has a Rust type.
    fn model_type(&mut self, table: &Table, word: Option<&Word>) -> String {
        let Some(word) = word else { return "text".to_owned() };
        let found = self.value_type(table, word, word.get_ref());
        if found.is_some_and(|found| !found.versions.contains(&Version::V4) || found.name == "unknown") {
            self.fault(table, word, format!("found `{}`, expected a value type of RFC 6350", word.get_ref()));
        }
        word.get_ref().clone()
    }

    fn enumeration(&mut self, table: &Table, word: Option<&Word>) -> Option<Enumeration> {
        let word = word?;
        self.find((table, word), "enumeration", word.get_ref(), |model| &model.enumerations, |row| &row.rust)
    }

    fn parameter(&mut self, table: &Table, at: &Word, name: &str) -> Option<Parameter> {
        let name = self.parameter_name(table, name);
        self.find((table, at), "parameter", &name, |model| &model.parameters, |row| &row.name)
    }

    /// A vendor refers to its own parameters by their short names.
    fn parameter_name(&self, table: &Table, name: &str) -> String {
        let name = name.to_ascii_uppercase();
        let is_own = table.rows.parameter.iter().any(|row| row.name.get_ref().eq_ignore_ascii_case(&name));
        match &table.rows.vendor {
            Some(vendor) if is_own && !names::is_extension(&name) => format!("VND-{}-{name}", vendor.get_ref()),
            _ => name,
        }
    }

    fn add_enumeration(&mut self, table: &Table, row: &EnumerationRow) {
        let scope = self.type_scope(row.parameter.is_some());
        let rust = self.identifier(table, scope, Some(&row.rust), &row.rust, String::new());
        let mut tokens = self.enumeration(table, row.extends.as_ref()).map(|base| base.tokens).unwrap_or_default();
        let (variants, values) = (format!("variant of {rust}"), format!("value of {rust}"));
        for token in &tokens {
            self.claim(table, &row.rust, &variants, &token.rust);
        }
        if row.open {
            self.claim(table, &row.rust, &variants, "Other");
        }
        for token in &row.values {
            let value = token.value.get_ref();
            if !names::is_token(value) {
                self.fault(table, &token.value, format!("found {value:?}, expected letters, digits and hyphens"));
            }
            self.claim(table, &token.value, &values, &value.to_ascii_lowercase());
            tokens.push(Token {
                value: value.clone(),
                rust: self.identifier(table, &variants, token.rust.as_ref(), &token.value, value.to_upper_camel_case()),
                doc: token.doc.clone().unwrap_or_default(),
                alias: token.alias.clone(),
                versions: token.versions.clone().unwrap_or_else(|| self.default_versions()),
            });
        }
        if tokens.is_empty() {
            self.fault(table, &row.rust, "found no values, expected at least one");
        }
        self.model.enumerations.push(Enumeration {
            registered: self.registry.is_none(),
            rust,
            doc: row.doc.clone(),
            reference: row.reference.clone(),
            parameter: row.parameter.as_ref().map(|name| self.parameter_name(table, name.get_ref())),
            open: row.open,
            tokens,
        });
    }

    fn add_parameter(&mut self, table: &Table, row: &ParameterRow) {
        let name = self.wire_name(table, &row.name, "parameter");
        let enumerated = self.model.enumerations.iter().any(|set| set.parameter.as_ref() == Some(&name));
        let scope = if enumerated { "enumerated parameter" } else { self.type_scope(true) };
        let default = names::unprefixed(&name).to_upper_camel_case();
        let enumeration = self.enumeration(table, row.enumeration.as_ref());
        if let (Some(word), Some(set)) = (&row.enumeration, &enumeration) {
            self.expect_enumeration_of(table, word, set, &name);
        }
        if self.registry.is_some() && (row.structural || matches!(row.syntax, Some(Syntax::Pref | Syntax::Pid))) {
            self.fault(
                table,
                &row.name,
                "expected neither `structural` nor the syntax `pref` or `pid` in a vendor's table",
            );
        }
        let own_set = self.model.enumerations.iter().find(|set| set.parameter.as_ref() == Some(&name));
        let parameter = Parameter {
            place: table.place(&row.name),
            registered: self.registry.is_none(),
            enumeration: enumeration.or(own_set.filter(|_| self.registry.is_some()).cloned()),
            rust: self.identifier(table, scope, row.rust.as_ref(), &row.name, default),
            name,
            doc: row.doc.clone(),
            reference: row.reference.clone(),
            versions: row.versions.clone().unwrap_or_else(|| self.default_versions()),
            value: self.model_type(table, row.value.as_ref()),
            syntax: row.syntax,
            enumerated,
            list: row.list,
            everywhere: row.everywhere,
            structural: row.structural,
            or_uri: row.or_uri,
            backslash_escapes: row.backslash_escapes,
        };
        self.model.parameters.push(parameter);
    }

    fn expect_enumeration_of(&mut self, table: &Table, at: &Word, set: &Enumeration, parameter: &str) {
        if set.parameter.as_deref() != Some(parameter) {
            self.fault(table, at, format!("expected `parameter = \"{parameter}\"` on the enumeration {}", set.rust));
        }
    }
}
