//! Finds what a card loses by converting its Card back.

use std::collections::HashMap;

use crate::base::finding::quoted;
use crate::format::jscontact::to_vcard::{Scrutiny, ToVCard};
use crate::jscontact::json::{Node, Tree};
use crate::property::AnyProperty;
use crate::{Finding, Limits, Rule};

/// Equal for two properties that are written alike, but for the order of their parameters.
fn identity(any: &AnyProperty) -> String {
    let mut parameters: Vec<(&str, &str)> = any.parameters().iter().collect();
    parameters.sort_unstable();
    format!("{:?} {} {parameters:?} {}", any.group().map(str::to_ascii_lowercase), any.name(), any.value().printed())
}

#[cold]
pub(super) fn report_changes(properties: &[AnyProperty], card: Node<'_>, findings: &mut Vec<Finding>) {
    let limits = Limits::new().line_bytes(usize::MAX).properties(usize::MAX).parameter_values(usize::MAX);
    let (mut tree, json) = (Tree::default(), card.to_json());
    let returned = tree.parse(&json, &limits).ok().and_then(|parsed| {
        ToVCard::default().convert(&mut tree, parsed.root, json.len(), &limits, Scrutiny::Usual, &mut Vec::new()).ok()
    });
    let mut counts: HashMap<String, usize> = HashMap::new();
    returned.iter().flatten().for_each(|any| *counts.entry(identity(any)).or_default() += 1);
    for any in properties {
        match counts.get_mut(&identity(any)) {
            Some(count @ 1..) => *count -= 1,
            _ => {
                let (name, value) = (any.name(), quoted(&any.value().printed()));
                let message = format!("{name} {value} will not return from JSContact just as it is written");
                findings.push(Finding { reference: "RFC 9555 section 2", ..Finding::new(Rule::LOSSY, None, message) });
            }
        }
    }
}
