//! The properties that cards use, against the rules that they break.

use std::collections::BTreeMap;

use serde::Serialize;
use vcard_types::check::Report;
use vcard_types::descriptor::PropertyDescriptor;

/// Beyond this many rows, unregistered names share one.
const ROWS: usize = 150;
const OTHER_NAMES: &str = "(other names)";
const WHOLE_CARD: &str = "(no property)";

#[derive(Default, Serialize)]
pub struct Matrix(BTreeMap<String, Row>);

#[derive(Default, Serialize)]
struct Row {
    /// How many cards use the property.
    cards: u64,
    findings: BTreeMap<&'static str, u64>,
}

impl Matrix {
    /// The row that counts findings on `property`.
    pub fn row_name<'a>(&self, property: Option<&'a str>) -> &'a str {
        let has_room =
            |name| self.0.contains_key(name) || self.0.len() < ROWS || PropertyDescriptor::named(name).is_some();
        property.map_or(WHOLE_CARD, |name| if has_room(name) { name } else { OTHER_NAMES })
    }

    fn row(&mut self, name: &str) -> &mut Row {
        self.0.entry(name.to_owned()).or_default()
    }

    pub fn add(&mut self, report: &Report) {
        let mut has_others = false;
        for property in report.properties() {
            match self.row_name(Some(property)) {
                OTHER_NAMES if std::mem::replace(&mut has_others, true) => {}
                name => self.row(name).cards += 1,
            }
        }
        for diagnostic in report.diagnostics() {
            let row = self.row(self.row_name(diagnostic.property()));
            *row.findings.entry(diagnostic.finding().rule().name()).or_default() += 1;
        }
    }
}
