//! Turns the profiles of a line of tables into one.

use toml::Spanned;

use super::model::{Condition, Profile, Requirement, Subject, Test};
use super::table::{Conditions, RequirementRow};
use super::{name_of, narrow, words};
use crate::error::{Faults, Place};
use crate::model::{Model, Property, Severity};
use crate::names;
use crate::table::{Table, Word};

/// Each of `tables` extends the one before it. `models` are the registry and what the tables define.
pub(crate) fn resolve(tables: &[Table], rust: String, models: [&Model; 2], faults: &mut Faults) -> Profile {
    let mut profile = Profile { rust, ..Profile::default() };
    for (index, table) in tables.iter().enumerate() {
        let Some(row) = table.rows.profile.as_ref().map(Spanned::get_ref) else { continue };
        let mut resolver = Resolver { table, models, faults, own: Vec::new() };
        row.fields.iter().for_each(|field| resolver.add_field(field));
        resolver.add_requirements(&row.own_requirement());
        for requirement in &row.requirement {
            if !resolver.add_requirements(requirement.get_ref()) {
                resolver.fault(requirement, "expected `forbidden`, `others`, `versions`, `max_bytes` or `max_cards`");
            }
        }
        for rule in &row.deny {
            if !models[0].rules.iter().any(|known| known.name == *rule.get_ref()) {
                resolver.fault(rule, format!("unknown rule {:?}; `vcard spec list rules` names them", rule.get_ref()));
            }
            profile.denied.push(rule.get_ref().clone());
        }
        let is_closed = profile.requirements.iter().any(|inherited| matches!(inherited.test, Test::NoOthers));
        if let Some(others) = row.own_requirement().others.filter(|others| is_closed && *others.get_ref()) {
            resolver.fault(&others, "the profile that this one extends allows no other properties");
        }
        profile.name = name_of(&table.file);
        profile.doc =
            if row.doc.is_empty() { format!("A card of the profile `{}`.", profile.name) } else { row.doc.clone() };
        profile.reference.clone_from(&row.reference);
        let mut own = resolver.own;
        for requirement in own.iter_mut().filter(|requirement| requirement.reference.is_empty()) {
            requirement.reference =
                if row.reference.is_empty() { format!("profile {}", profile.name) } else { row.reference.clone() };
        }
        narrow::extend(&mut profile.requirements, own, faults);
        if index + 1 < tables.len() && !vcard_spec::PROFILES.iter().any(|file| file.path == table.file) {
            profile.ancestor_files.push(table.file.clone());
        }
    }
    narrow::check_consistency(&profile, faults);
    for requirement in &mut profile.requirements {
        requirement.summary = words::summary(requirement);
    }
    profile
}

/// Resolves the rows of one table.
pub(super) struct Resolver<'a> {
    pub(super) table: &'a Table,
    pub(super) models: [&'a Model; 2],
    faults: &'a mut Faults,
    pub(super) own: Vec<Requirement>,
}

impl<'a> Resolver<'a> {
    pub(super) fn fault<T>(&mut self, at: &Spanned<T>, message: impl Into<String>) {
        self.faults.add(&self.table.place(at), message);
    }

    /// The name as it is given, and as the table's `vendor` would complete it.
    pub(super) fn spellings(&self, word: &Word) -> Vec<String> {
        let name = word.get_ref().to_ascii_uppercase();
        let prefixed = self.table.rows.vendor.as_ref().map(|vendor| format!("VND-{}-{name}", vendor.get_ref()));
        [name].into_iter().chain(prefixed).collect()
    }

    pub(super) fn property(&self, word: &Word) -> Option<&'a Property> {
        let models = self.models;
        self.spellings(word).iter().find_map(|name| models.iter().find_map(|model| model.property(name)))
    }

    /// A property that a card can hold, described or not.
    pub(super) fn subject(&mut self, word: &Word) -> Option<Subject> {
        let name = word.get_ref().to_ascii_uppercase();
        let message = match self.property(word) {
            Some(property) if property.structural => {
                format!("{name} belongs to the text and not to the card; `versions` chooses among the versions")
            }
            Some(property) => return Some(Subject::of(property)),
            None if names::is_extension(&name) => return Some(Subject::Undeclared(name)),
            None => format!("unknown property {:?}; expected a registered one or an extension", word.get_ref()),
        };
        self.fault(word, message);
        None
    }

    pub(super) fn conditions(&mut self, rows: &Conditions) -> Vec<Condition> {
        let resolved = rows
            .0
            .iter()
            .filter_map(|row| Some(Condition { property: self.subject(&row.property)?, values: row.values.clone() }));
        resolved.collect()
    }

    /// Tells whether the row demands anything.
    fn add_requirements(&mut self, row: &RequirementRow) -> bool {
        let table = self.table;
        let mut tests: Vec<(Place, Test)> = Vec::new();
        for word in &row.forbidden {
            if let Some(property) = self.property(word).filter(|it| !it.structural && it.cardinality.is_required()) {
                self.fault(word, format!("every card has {}; a profile can only narrow vCard", property.name));
            }
            tests.extend(self.subject(word).map(|subject| (table.place(word), Test::Forbidden(subject))));
        }
        tests.extend(row.others.iter().filter(|it| !it.get_ref()).map(|it| (table.place(it), Test::NoOthers)));
        if let Some(versions) = &row.versions {
            if versions.get_ref().is_empty() {
                self.fault(versions, "found no versions, expected at least one");
            }
            tests.push((table.place(versions), Test::Versions(versions.get_ref().clone())));
        }
        for limit in row.max_bytes.iter().chain(&row.max_cards).filter(|limit| *limit.get_ref() == 0) {
            self.fault(limit, "found the limit 0, expected at least 1");
        }
        tests.extend(row.max_bytes.iter().map(|most| (table.place(most), Test::Bytes(*most.get_ref()))));
        tests.extend(row.max_cards.iter().map(|most| (table.place(most), Test::Cards(*most.get_ref()))));
        let (when, has_tests) = (self.conditions(&row.when), !tests.is_empty() || !row.forbidden.is_empty());
        self.own.extend(tests.into_iter().map(|(place, test)| Requirement {
            place,
            test,
            when: when.clone(),
            severity: row.severity.unwrap_or(Severity::Error),
            summary: String::new(),
            doc: row.doc.clone(),
            reference: row.reference.clone(),
        }));
        has_tests
    }
}
