//! What people call each property, taken from the names of the types in the tables.

use std::collections::HashMap;

use serde::Deserialize;

#[derive(Deserialize)]
struct Table {
    #[serde(default)]
    property: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    name: String,
    rust: Option<String>,
}

/// From `BDAY` to `Birthday`, and from `X-MAIDENNAME` to `Maiden name`.
pub fn all() -> HashMap<String, String> {
    let files = vcard_spec::TABLES.iter().chain(vcard_spec::VENDOR_TABLES);
    let tables = files.filter(|file| file.text.contains("[[property]]")).map(|file| toml::from_str::<Table>(file.text));
    let rows = tables.flatten().flat_map(|table| table.property);
    rows.filter_map(|row| Some((row.name.to_ascii_uppercase(), caption(&row.rust?)))).collect()
}

fn caption(type_name: &str) -> String {
    let mut words: Vec<String> = Vec::new();
    for c in type_name.chars() {
        match words.last_mut() {
            Some(word) if !c.is_uppercase() => word.push(c),
            Some(_) => words.push(c.to_ascii_lowercase().into()),
            None => words.push(c.into()),
        }
    }
    let is_acronym = |word: &str| ["id", "uid", "uri", "url", "xml"].iter().any(|it| it.eq_ignore_ascii_case(word));
    words.iter_mut().filter(|word| is_acronym(word)).for_each(|word| word.make_ascii_uppercase());
    words.join(" ")
}
