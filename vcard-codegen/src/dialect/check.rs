//! Finds what is wrong with a dialect's table.

use super::STANDARD;
use super::table::{Fact, Spelling, Subject, Table};
use crate::error::{Error, Faults, Place};
use crate::model::Model;
use crate::names::is_extension;
use crate::text_file::line_at;

const VERSIONS: [&str; 3] = ["2.1", "3.0", "4.0"];

/// `table` was read from `text`, and `all` are the built-in tables.
pub(super) fn check(table: &Table, all: &[Table], registry: &Model, file: &str, text: &str) -> Result<(), Error> {
    let upper = text.to_ascii_uppercase();
    // A fault is placed at the first line that has the offending text in quotes.
    let place = |word: &str| {
        let line = upper.find(&format!("\"{}\"", word.to_ascii_uppercase())).map_or(0, |at| line_at(text, at));
        Place { file: file.to_owned(), line }
    };
    let mut checker = Checker { registry, found: Vec::new() };
    checker.table(table, all);
    let mut faults = Faults::default();
    checker.found.into_iter().for_each(|(word, expected)| {
        faults.add(&place(&word), format!("expected {expected}, found {word:?}"));
    });
    faults.finish()
}

struct Checker<'a> {
    registry: &'a Model,
    /// Each wrong text, and what was expected in its place.
    found: Vec<(String, &'static str)>,
}

impl Checker<'_> {
    fn expect(&mut self, holds: bool, word: &str, expected: &'static str) {
        if !holds {
            self.found.push((word.to_owned(), expected));
        }
    }

    fn version(&mut self, version: &str) {
        self.expect(VERSIONS.contains(&version), version, "a version: 2.1, 3.0 or 4.0");
    }

    fn property(&mut self, name: &str) {
        let is_registered = self.registry.properties.iter().any(|row| row.name == name) && name != "VERSION";
        let holds = is_registered || (is_word(name) && is_extension(&name.replace('_', "-")));
        self.expect(holds, name, "the name of a registered property, or one that begins with X- or VND-");
    }

    fn word(&mut self, word: &str) {
        self.expect(is_word(word), word, "a word of letters, digits and hyphens");
    }

    fn table(&mut self, table: &Table, all: &[Table]) {
        let name = &table.name;
        let is_name = name.starts_with(|c: char| c.is_ascii_lowercase()) && is_word(name) && name != "all";
        self.expect(is_name, name, "a `name` that begins with a small letter and has only letters, digits and hyphens");
        self.version(&table.version);
        let has_base =
            table.based_on.is_empty() || all.iter().any(|base| base.name == table.based_on && base.based_on.is_empty());
        self.expect(has_base, &table.based_on, "the name of a dialect that is based on no other");
        let has_day = |date: &str| date.contains("MM") && date.contains("DD") && !date.contains(['\n', '\r', '\\']);
        self.expect(has_day(&table.date) && table.date.contains("YYYY"), &table.date, "a pattern with YYYY, MM and DD");
        let short = &table.date_without_year;
        self.expect(short.is_empty() || (has_day(short) && !short.contains("YYYY")), short, "a pattern with MM and DD");
        table.shows.iter().for_each(|name| self.property(name));
        table.type_order.iter().for_each(|word| self.word(word));
        for limit in &table.limit {
            if !limit.version.is_empty() {
                self.version(&limit.version);
            }
            for name in &limit.names {
                match limit.on {
                    Subject::Version => self.version(name),
                    Subject::Parameter | Subject::Encoding => self.word(name),
                    Subject::Property | Subject::Misread => {
                        self.property(name);
                        self.expect(name != "FN", name, "a property that a card can do without");
                    }
                    _ => self.property(name),
                }
            }
        }
        let standard = all.iter().find(|other| other.name == STANDARD);
        for fact in &table.fact {
            let is_first = table.find(&fact.name).is_some_and(|first| std::ptr::eq(first, fact));
            self.expect(is_first, &fact.name, "each fact once");
            self.fact(fact);
            if !fact.other_schemes.is_empty() {
                let is_listed = standard.is_some_and(|standard| standard.find(&fact.other_schemes).is_some());
                self.expect(is_listed, &fact.other_schemes, "a fact of the standard");
            }
        }
    }

    fn fact(&mut self, fact: &Fact) {
        self.property(&fact.name);
        fact.kinds.iter().for_each(|kind| self.word(kind));
        let schemes = fact.services.iter().map(|service| &service.scheme).chain([&fact.scheme]);
        schemes.filter(|scheme| !scheme.is_empty()).for_each(|scheme| self.word(scheme));
        fact.writes.iter().chain(&fact.reads).for_each(|spelling| self.spelling(spelling));
        let keeps_name = fact.name != "FN" || fact.writes.iter().all(|spelling| spelling.property == "FN");
        self.expect(keeps_name, &fact.name, "FN to be written as FN");
        for row in &fact.parameters {
            let is_registered = self.registry.parameters.iter().any(|known| known.name == row.name);
            self.expect(is_registered, &row.name, "the name of a registered parameter");
            self.expect(row.parameter.is_empty() != row.property.is_empty(), &row.name, "`parameter` or `property`");
            if !row.version.is_empty() {
                self.version(&row.version);
            }
            if !row.property.is_empty() {
                self.property(&row.property);
            } else if !row.parameter.is_empty() {
                self.word(&row.parameter);
            }
        }
    }

    fn spelling(&mut self, spelling: &Spelling) {
        self.property(&spelling.property);
        spelling.parts.iter().for_each(|part| self.property(part));
        spelling.is.iter().for_each(|kind| self.word(kind));
        let is_service = |word: &&String| word.eq_ignore_ascii_case("{service}");
        spelling.types.iter().filter(|word| !is_service(word)).for_each(|word| self.word(word));
        let (label, columns) = (&spelling.label, &spelling.columns);
        let holds = !label.starts_with('{') || ["{label}", "{service}"].contains(&label.as_str());
        self.expect(holds, label, "a label, {label} or {service}");
        let is_column = |column: &str| {
            ["{value}", "{label}", "{service}"].contains(&column) || !column.contains(['{', '\\', '\n', '\r'])
        };
        let holds = columns.split(';').all(is_column) && columns.split(';').any(|column| column == "{value}");
        self.expect(columns.is_empty() || holds, columns, "columns with {value}, and perhaps {label} and {service}");
        self.expect(spelling.means.is_empty() == spelling.value.is_empty(), &spelling.fact, "`means` with `value`");
    }
}

/// Some programs have an underscore in their names, which vCard 2.1 allows.
fn is_word(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
}
