//! Tries texts on single elements of a schema, since patterns cannot be compared by reading them.

use std::collections::HashMap;

use crate::outline::ChildOutline;
use crate::relaxng::pattern::PatternId;
use crate::relaxng::{Schema, Validator};

/// Texts that a value type's grammar (RFC 6350 section 4) allows, and texts that it forbids.
pub(super) fn samples(value_type: &str) -> (&'static [&'static str], &'static [&'static str]) {
    match value_type {
        "date" => (&["20040229", "2004-02", "2004", "--0229", "--02", "---29"], &["20041399", "２００４0229"]),
        "time" => (&["081530", "0815", "08", "-1530", "-15", "--30", "081530Z", "081530-0330"], &["-153", "-1530Z"]),
        "date-time" => (&["20040229T081530", "--0229T0815", "---29T08", "20040229T08+01"], &["2004T08"]),
        "timestamp" => (&["20040229T081530", "20040229T081530Z", "20040229T081530+0545"], &["20040229T0815"]),
        "utc-offset" => (&["+0545", "-03"], &["0545"]),
        "language-tag" => (&["nl", "pt-br", "pt-BR", "sr-Latn"], &["pt_BR"]),
        "boolean" => (&["true", "false"], &["maybe"]),
        "uri" => (&["https://example.com/a?b#c", "urn:example:a"], &[]),
        _ => (&[], &[]),
    }
}

pub(super) struct Probe {
    /// Its `start` is moved to each element that is tried.
    schema: Schema,
    namespace: String,
    validators: HashMap<PatternId, Option<Validator>>,
}

impl Probe {
    pub(super) fn new(schema: &Schema, namespace: &str) -> Self {
        let namespace = namespace.chars().map(|character| format!("&#{};", u32::from(character))).collect();
        Self { schema: schema.clone(), namespace, validators: HashMap::new() }
    }

    /// Whether `child` may hold `text`, which has no markup.
    pub(super) fn accepts(&mut self, child: &ChildOutline, text: &str) -> bool {
        let xml = format!("<{0} xmlns='{1}'>{text}</{0}>", child.element, self.namespace);
        child.patterns.iter().any(|&pattern| {
            let validator = self.validators.entry(pattern).or_insert_with(|| {
                self.schema.start = pattern;
                Validator::new(&self.schema).ok()
            });
            validator.as_ref().is_some_and(|validator| validator.validate(&xml).is_empty())
        })
    }
}
