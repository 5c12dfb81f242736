//! A profile as a reference page.

use super::model::{Profile, Requirement, Test};
use crate::model::{Model, Property, Severity, Shape};

pub(super) fn markdown(profile: &Profile, model: &Model) -> String {
    let mut page = format!("# The profile {}\n\n{}", text(&profile.name), text(&profile.doc));
    if !profile.reference.is_empty() {
        page += &format!(" See {}.", text(&profile.reference));
    }
    page += &format!("\n\nA card must also be valid vCard. In Rust it is a `{}`.\n", profile.rust);
    let fields = profile.fields().map(|(requirement, field)| {
        let own =
            [format!("`{}`", field.name), field.property.name.clone(), format!("`{}`", field.cardinality.as_str())];
        own.into_iter().chain(cells(requirement)).collect()
    });
    page += &table("Fields", &["Field", "Property", "Count", "Requirement", "Severity", "Reason", "Reference"], fields);
    let others = profile.requirements.iter().filter(|requirement| !matches!(requirement.test, Test::Field(_)));
    page += &table("The card as a whole", &["Requirement", "Severity", "Reason", "Reference"], others.map(cells));
    if !profile.requirements.iter().any(|requirement| matches!(requirement.test, Test::NoOthers)) {
        page += "\nProperties that the profile does not name are allowed.\n";
    }
    if !profile.denied.is_empty() {
        page += &format!("\nEach breach of these rules is an error: `{}`.\n", profile.denied.join("`, `"));
    }
    let properties = model.properties.iter().map(|property| {
        vec![
            property.name.clone(),
            format!("`{}`", property.cardinality.as_str()),
            value(property),
            property.doc.clone(),
        ]
    });
    page += &table("Extension properties", &["Property", "Count", "Value", "Meaning"], properties);
    let parameters = model.parameters.iter().map(|it| vec![it.name.clone(), it.value.clone(), it.doc.clone()]);
    page + &table("Extension parameters", &["Parameter", "Value", "Meaning"], parameters)
}

fn cells(requirement: &Requirement) -> Vec<String> {
    let severity = match requirement.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    vec![requirement.summary.clone(), severity.to_owned(), requirement.doc.clone(), requirement.reference.clone()]
}

fn value(property: &Property) -> String {
    let types = match &property.layout.enumeration {
        Some(set) => set.tokens.iter().map(|token| format!("`{}`", token.value)).collect::<Vec<_>>().join(", "),
        None => property.layout.types.join(" or "),
    };
    match &property.layout.shape {
        Shape::Single => types,
        Shape::List => format!("{types}, a list"),
        Shape::Sequence => format!("{types}, between semicolons"),
        Shape::Components(all) => {
            all.iter().map(|it| format!("`{}` ({})", it.element, it.value)).collect::<Vec<_>>().join("; ")
        }
    }
}

/// A section with one table, or nothing if there are no rows.
fn table(title: &str, heading: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line =
        |cells: Vec<String>| cells.iter().map(|cell| text(cell).replace('|', "\\|")).collect::<Vec<_>>().join(" | ");
    let rows: String = rows.map(|cells| format!("| {} |\n", line(cells))).collect();
    if rows.is_empty() {
        return rows;
    }
    format!("\n## {title}\n\n| {} |\n|{}\n{rows}", heading.join(" | "), " --- |".repeat(heading.len()))
}

/// On one line, and with no markup but code between backticks.
fn text(prose: &str) -> String {
    let prose = prose.replace(char::is_control, " ");
    let is_balanced = prose.matches('`').count().is_multiple_of(2) && !prose.contains("``");
    let (mut out, mut is_code) = (String::new(), false);
    for c in prose.chars() {
        if c == '`' && is_balanced {
            is_code = !is_code;
        } else if !is_code && "\\<*[`".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}
