//! E-mail addresses, telephone numbers and web pages.

use super::exporter::Exporter;
use super::typed_in;
use crate::outlook::mapi::entry_id::OneOff;
use crate::outlook::mapi::object::Properties;
use crate::outlook::mapping::display::{DIRECTORY_NAME_TYPE, address_type};
use crate::outlook::rules::EmailKeys;
use crate::outlook::table::{EMAILS, TYPED_RULES, key};

/// The address type of a fax number in an e-mail slot, which is written `Name@number`.
pub const FAX: &str = "FAX";

pub fn emails(exporter: &mut Exporter<'_>) {
    let properties = &exporter.contact.properties;
    for (index, keys) in EMAILS.iter().enumerate() {
        let Some(address) = exporter.take_text(keys.address) else { continue };
        let stated = properties.text(keys.address_type).map(|kind| kind.trim().to_ascii_uppercase());
        let stated = stated.filter(|kind| kind != "SMTP");
        let kind = match stated.as_deref().unwrap_or_else(|| address_type(address)) {
            FAX => {
                fax(exporter, address.rsplit('@').next().unwrap_or(address).trim());
                continue;
            }
            "SMTP" => None,
            "EX" => Some(DIRECTORY_NAME_TYPE.to_owned()),
            "X400" | "X.400" => Some("x400".to_owned()),
            other => {
                Some(format!("x-{}", other.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-")))
            }
        };
        let smtp = kind.as_ref().and_then(|_| smtp_form(properties, keys));
        let kind = kind.as_deref().filter(|_| smtp.is_none()).unwrap_or("internet");
        // Outlook writes to the first address unless it is told otherwise.
        let types = if index == 0 { vec![kind, "pref"] } else { vec![kind] };
        let shown = smtp.as_deref().unwrap_or(address);
        exporter.add("EMAIL", &types, shown);
        typed_in::display_name(exporter, keys.display_name, [address, shown]);
    }
    if let Some(number) = exporter.take_text(key::TELEX_NUMBER) {
        exporter.add("EMAIL", &["tlx"], number);
    }
}

/// Outlook's address book repeats the fax numbers, so one that has a slot of its own is left to that.
fn fax(exporter: &mut Exporter<'_>, number: &str) {
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    let slots = TYPED_RULES.iter().filter(|rule| rule.selector.names("fax")).flat_map(|rule| rule.slots);
    let mut stored = slots.filter_map(|slot| exporter.contact.properties.text(*slot));
    if !number.is_empty() && !stored.any(|own| digits(own) == digits(number)) {
        exporter.add("TEL", &["fax"], number);
    }
}

fn smtp_form(properties: &Properties, keys: &EmailKeys) -> Option<String> {
    let one_off = properties.get(keys.entry_id).and_then(|bytes| OneOff::parse(bytes));
    let in_brackets = |name: &'_ str| Some(name.trim_end().strip_suffix(')')?.rsplit_once('(')?.1.to_owned());
    let plain = |key| properties.text(key).map(str::to_owned);
    let candidates = [
        plain(keys.original_display_name),
        one_off.map(|one_off| one_off.address),
        properties.text(keys.display_name).and_then(in_brackets),
        plain(keys.display_name),
        plain(keys.address),
    ];
    candidates.into_iter().flatten().find(|text| is_smtp(text))
}

pub fn is_smtp(text: &str) -> bool {
    text.contains('@') && !text.contains(char::is_whitespace) && address_type(text) == "SMTP"
}

struct Line<'a> {
    name: &'static str,
    types: Vec<&'static str>,
    value: &'a str,
}

/// Import copies a number into the spare and the primary slot; it is one line again here.
fn add_or_merge<'a>(lines: &mut Vec<Line<'a>>, line: Line<'a>) {
    match lines.iter_mut().rfind(|earlier| (earlier.name, earlier.value) == (line.name, line.value)) {
        Some(earlier) => earlier.types.extend(line.types),
        None => lines.push(line),
    }
}

pub fn by_type(exporter: &mut Exporter<'_>) {
    let mut lines = Vec::new();
    for rule in TYPED_RULES {
        for value in rule.slots.iter().filter_map(|key| exporter.take_text(*key)) {
            let line = Line { name: rule.name, types: rule.selector.types.to_vec(), value };
            if rule.selector.is_spare() { add_or_merge(&mut lines, line) } else { lines.push(line) }
        }
    }
    if let Some(value) = exporter.take_text(key::PRIMARY_TELEPHONE_NUMBER) {
        add_or_merge(&mut lines, Line { name: "TEL", types: vec!["pref"], value });
    }
    // Outlook's form shows this page, and keeps a copy of it as the work page.
    let shown_page = exporter.take_text(key::HTML).filter(|page| lines.iter().all(|line| line.value != *page));
    lines.extend(shown_page.map(|value| Line { name: "URL", types: Vec::new(), value }));
    // Many programs dial the first number, which should not be a fax.
    lines.sort_by_key(|line| (line.name, line.types.contains(&"fax")));
    lines.iter().for_each(|line| exporter.add(line.name, &line.types, line.value));
}
