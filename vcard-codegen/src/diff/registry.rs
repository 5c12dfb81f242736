//! IANA's registry of vCard elements against the tables.

use std::collections::HashSet;

use roxmltree::{Document, Node};

use super::departure::DepartureKind::{Differs, Missing, Unknown};
use super::departure::{Departure, Departures};
use crate::error::{Error, Place};
use crate::model::{Enumeration, Model, ParameterUse, Version};
use crate::relaxng::{Schema, Validator};
use crate::tables::registry_tables;

/// Validating against it refuses other documents, and any that nests too deeply to be parsed.
const REGISTRY_SCHEMA: &str = r#"
    default namespace = "http://www.iana.org/assignments"
    start = element registry { anything }
    anything = (attribute * { text } | text | element * { anything })*
"#;

/// Holds the XML form of IANA's "vCard Elements" registry against the tables: its properties,
/// parameters, value types and values, and the section that it cites for each name. `file` names it
/// in errors.
///
/// # Errors
///
/// The text is not that registry.
pub fn registry(file: &str, xml: &str) -> Result<Vec<Departure>, Error> {
    let validator = Schema::parse(REGISTRY_SCHEMA).and_then(|schema| Validator::new(&schema));
    if let Some(violation) = validator.map_err(|error| Error::in_file(file, error))?.validate(xml).first() {
        return Err(Error::new(Place { file: file.to_owned(), line: violation.line() }, violation.message()));
    }
    let document = Document::parse(xml).map_err(|error| Error::in_file(file, error))?;
    let line_starts: Vec<usize> = std::iter::once(0).chain(xml.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let part = |id: &str| {
        let found = document.root_element().children().find(|node| node.attribute("id") == Some(id));
        let missing = || Error::in_file(file, format!("expected IANA's vCard Elements, with a registry `{id}`"));
        found.map(|node| Part::of(node, &line_starts)).ok_or_else(missing)
    };
    let (model, mut departures) = (registry_tables()?, Departures::default());
    let properties = model.properties.iter().map(|it| (&it.name, &it.reference, &it.versions));
    part("properties")?.names("property", properties, &mut departures);
    let parameters = model.parameters.iter().map(|it| (&it.name, &it.reference, &it.versions));
    part("parameters")?.names("parameter", parameters, &mut departures);
    let value_types = model.value_types.iter().map(|it| (&it.name, &it.reference, &it.versions));
    part("value-data-types")?.names("value type", value_types, &mut departures);
    part("property-values")?.property_values(&model, &mut departures);
    part("parameter-values")?.parameter_values(&model, &mut departures);
    Ok(departures.finish())
}

/// One of the five registries.
struct Part {
    line: usize,
    records: Vec<Record>,
}

/// A row, whose columns mean something else in each part.
struct Record {
    line: usize,
    name: String,
    description: String,
    value: String,
    references: Vec<String>,
}

impl Record {
    fn of(node: Node<'_, '_>, line: usize) -> Self {
        let column = |name: &str| {
            let text = node.children().find(|child| child.has_tag_name(name)).and_then(|child| child.text());
            text.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let references = node.descendants().filter(|it| it.has_tag_name("xref")).filter_map(|xref| {
            let section = xref.attribute("section").map(|number| format!(" section {number}")).unwrap_or_default();
            Some(format!("RFC {}{section}", xref.attribute("data")?.strip_prefix("rfc")?))
        });
        let references = references.collect();
        Self { line, name: column("name"), description: column("description"), value: column("value"), references }
    }

    /// Whether it cites the RFC and section of `reference`, or a part or the whole of that.
    fn cites(&self, reference: &str) -> bool {
        let contains = |whole: &str, part: &str| {
            part.strip_prefix(whole).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', ' ']))
        };
        self.references.iter().any(|cited| contains(cited, reference) || contains(reference, cited))
    }
}

impl Part {
    fn of(node: Node<'_, '_>, line_starts: &[usize]) -> Self {
        let line = |node: Node<'_, '_>| line_starts.partition_point(|&start| start <= node.range().start);
        let records = node.children().filter(|child| child.has_tag_name("record"));
        Self { line: line(node), records: records.map(|record| Record::of(record, line(record))).collect() }
    }

    fn names<'a>(
        &self,
        what: &str,
        rows: impl Iterator<Item = (&'a String, &'a String, &'a Vec<Version>)>,
        departures: &mut Departures,
    ) {
        let rows: Vec<_> = rows.filter(|row| row.2.contains(&Version::V4)).collect();
        let mut seen = HashSet::new();
        for record in &self.records {
            // Beside a description, the name is a vendor's namespace.
            let name = format!("{}{}", record.name, record.description);
            match rows.iter().find(|row| row.0.eq_ignore_ascii_case(&name)) {
                None => departures.add(Unknown, record.line, None, &format!("the {what} {name}")),
                Some(&(name, reference, _)) => {
                    seen.insert(name);
                    if !record.references.is_empty() && !record.cites(reference) {
                        let cited = record.references.join(" and ");
                        let message = format!("the {what} {name} is from {cited}, but the tables cite {reference}");
                        departures.add(Differs, record.line, None, &message);
                    }
                }
            }
        }
        for (name, reference, _) in rows.iter().filter(|row| !seen.contains(row.0)) {
            departures.add(Missing, self.line, None, &format!("the {what} {name} ({reference})"));
        }
    }

    fn property_values(&self, model: &Model, departures: &mut Departures) {
        for record in &self.records {
            let (name, value) = (&record.name, &record.description);
            // The frame of a card is the formats' matter, so no table lists its values.
            let frame = [("BEGIN", "VCARD"), ("END", "VCARD"), ("VERSION", "4.0")];
            let set = model.property(name).and_then(|property| property.layout.enumeration.as_ref());
            if !frame.contains(&(name, value)) && !tokens(set).any(|token| token.eq_ignore_ascii_case(value)) {
                departures.add(Unknown, record.line, Some(name), &format!("the value {value}"));
            }
        }
        for property in &model.properties {
            for token in
                tokens(property.layout.enumeration.as_ref()).filter(|_| property.versions.contains(&Version::V4))
            {
                let is_it = |it: &Record| it.name == property.name && it.description.eq_ignore_ascii_case(token);
                if !self.records.iter().any(is_it) {
                    departures.add(Missing, self.line, Some(&property.name), &format!("the value {token}"));
                }
            }
        }
    }

    fn parameter_values(&self, model: &Model, departures: &mut Departures) {
        for record in &self.records {
            let (parameter, value) = (&record.description, &record.value);
            for name in record.name.split([',', ' ']).filter(|word| !["", "and"].contains(word)) {
                let uses = model.property(name).into_iter().flat_map(|property| &property.parameters);
                let mut known = uses.filter(|used| used.parameter.name == *parameter).flat_map(tokens_of_use);
                if !known.any(|token| token.eq_ignore_ascii_case(value)) {
                    departures.add(Unknown, record.line, Some(name), &format!("the {parameter} value {value}"));
                }
            }
        }
        // The registry does not repeat a value for each property that takes it up later.
        for property in model.properties.iter().filter(|property| property.versions.contains(&Version::V4)) {
            for used in &property.parameters {
                let parameter = &used.parameter.name;
                for token in tokens_of_use(used) {
                    let is_it = |it: &Record| it.description == *parameter && it.value.eq_ignore_ascii_case(token);
                    if !self.records.iter().any(is_it) {
                        let message = format!("the {parameter} value {token}");
                        departures.add(Missing, self.line, Some(&property.name), &message);
                    }
                }
            }
        }
    }
}

fn tokens(set: Option<&Enumeration>) -> impl Iterator<Item = &str> {
    let all = set.into_iter().flat_map(|set| &set.tokens);
    all.filter(|token| token.versions.contains(&Version::V4)).map(|token| token.value.as_str())
}

fn tokens_of_use(used: &ParameterUse) -> impl Iterator<Item = &str> {
    tokens(used.enumeration.as_ref().or(used.parameter.enumeration.as_ref()))
}
