//! Finds what is wrong with a table that has the right shape.

use std::collections::{BTreeMap, BTreeSet};

use super::table::{Property, Reference, Table, Type, constant_name, parse_guid};

/// An offset into the table's text, and what is wrong there.
pub type Fault = (usize, String);

pub fn faults(table: &Table) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut report = |at: &Reference, message| faults.push((at.span().start, message));

    for guid in table.sets.values() {
        if parse_guid(guid.get_ref()).is_none() {
            report(guid, format!("expected a GUID, found `{guid}`"));
        }
    }

    let (mut ids, mut constants) = (BTreeMap::new(), BTreeMap::new());
    for (name, property) in &table.properties {
        let id = (&property.set, property.id, &property.name);
        if let Some(expected) = unmet_by(table, name.get_ref(), property) {
            report(name, format!("{name}: expected {expected}"));
        } else if let Some(other) = ids.insert(id, name) {
            report(name, format!("{name} has the same id as {other}"));
        } else if let Some(other) = constants.insert(constant_name(name.get_ref()), name) {
            report(name, format!("{name} gives the same constant as {other}"));
        }
    }

    let mut mapped = BTreeSet::new();
    for (name, expected) in references(table) {
        match table.properties.get(name).map(|found| found.value_type) {
            None => report(name, format!("{name} is not in [properties]")),
            Some(found) if found != expected => {
                report(name, format!("{name} is {found:?}, expected {expected:?}"));
            }
            Some(_) if !mapped.insert(name) => report(name, format!("{name} has two rules")),
            Some(_) => {}
        }
    }
    for name in table.overflow.iter().flat_map(|rule| &rule.slots) {
        if !table.typed.iter().any(|rule| rule.slots.contains(name)) {
            report(name, format!("{name} is the slot of no [[typed]] rule, so it would not be exported"));
        }
    }
    faults.sort();
    faults
}

/// What a property's definition lacks.
fn unmet_by(table: &Table, canonical: &str, property: &Property) -> Option<&'static str> {
    let Property { set, id, name, .. } = property;
    let (met, expected) = if syn::parse_str::<syn::Ident>(&constant_name(canonical)).is_err() {
        (false, "a name that gives a Rust identifier")
    } else if set.as_ref().is_some_and(|s| !table.sets.contains_key(s)) {
        (false, "a `set` from [sets]")
    } else if canonical.starts_with("PidTag") {
        let met = matches!((set, id, name), (None, Some(..0x8000), None));
        (met, "an `id` below 0x8000, and no `set` or `name`")
    } else if canonical.starts_with("PidLid") {
        let met = matches!((set, id, name), (Some(_), Some(_), None));
        (met, "a `set` and an `id`, and no `name`")
    } else if canonical.starts_with("PidName") {
        let met = matches!((set, id, name), (Some(_), None, Some(_)));
        (met, "a `set` and a `name`, and no `id`")
    } else {
        (false, "a name that starts with PidTag, PidLid or PidName")
    };
    (!met).then_some(expected)
}

/// Every property that a rule names, with the type that the rule needs.
fn references(table: &Table) -> Vec<(&Reference, Type)> {
    let mut strings: Vec<&Reference> = table.name.parts.iter().collect();
    let mut others = Vec::new();
    strings.extend(table.text.iter().flat_map(|rule| &rule.slots));
    strings.extend(table.typed.iter().flat_map(|rule| &rule.slots));
    strings.extend(table.mailing.parts.iter().chain([&table.mailing.whole]));
    for rule in &table.address {
        strings.extend(rule.parts.iter().chain([&rule.whole]));
    }
    for rule in &table.email {
        strings.extend([&rule.address, &rule.address_type]);
        strings.extend([&rule.display_name, &rule.original_display_name]);
        others.push((&rule.entry_id, Type::PtypBinary));
    }
    let lists = table.list.iter().flat_map(|rule| &rule.copies);
    others.extend(lists.map(|name| (name, Type::PtypMultipleString)));
    let dates = table.date.iter().flat_map(|rule| [&rule.utc, &rule.local]);
    others.extend(dates.map(|name| (name, Type::PtypTime)));
    others.extend(strings.into_iter().map(|name| (name, Type::PtypString)));
    others
}
