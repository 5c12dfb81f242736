//! The value type that the text of an element has.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::slots::{Element, Slot};
use super::{Importer, Refusal};
use crate::model::Version;
use crate::names;
use crate::relaxng::Schema;
use crate::relaxng::pattern::{Datatype, Pattern, PatternId};

const TEXT: &str = "text";
const DATE_AND_OR_TIME: &str = "date-and-or-time";
/// The elements that xCard writes a date-and-or-time as.
const DATE_FORMS: [&str; 3] = ["date", "date-time", "time"];
/// The element for a value whose type the writer did not know.
pub(super) const UNKNOWN: &str = "unknown";

/// The value type of each regular expression in `xcard.rnc`, since XML Schema has no types for vCard's dates.
pub(super) struct Notations(HashMap<String, String>);

impl Notations {
    pub(super) fn of(xcard: &Schema) -> Self {
        let (patterns, mut notations) = (&xcard.patterns, HashMap::new());
        for id in patterns.reachable(xcard.start) {
            let Pattern::Element(names, content) = &patterns[id] else { continue };
            let Some(name) = names.names().next().filter(|name| name.local != TEXT) else { continue };
            for &part in patterns[*content].parts().iter().chain([content]) {
                if let Pattern::Data(datatype, _) = &patterns[part] {
                    notations
                        .extend(datatype.expressions().map(|expression| (expression.to_owned(), name.local.clone())));
                }
            }
        }
        Self(notations)
    }
}

/// What an element's text may be.
#[derive(Debug, Clone, Default)]
pub(super) struct Content<'a> {
    pub(super) value_type: String,
    /// The listed literals of a text.
    pub(super) tokens: Vec<(PatternId, &'a str)>,
    /// Other texts are allowed too.
    pub(super) is_open: bool,
    pub(super) may_be_empty: bool,
}

impl Content<'_> {
    pub(super) fn token_set(&self) -> BTreeSet<String> {
        self.tokens.iter().map(|(_, token)| token.to_ascii_lowercase()).collect()
    }
}

/// The value type for a datatype of XML Schema.
fn of_datatype(name: &str) -> Option<&'static str> {
    Some(match name {
        "string" | "token" | "normalizedString" | "Name" | "NCName" | "NMTOKEN" | "ID" | "IDREF" => TEXT,
        "integer" | "long" | "int" | "short" | "byte" | "positiveInteger" | "negativeInteger"
        | "nonPositiveInteger" | "nonNegativeInteger" | "unsignedLong" | "unsignedInt" | "unsignedShort"
        | "unsignedByte" => "integer",
        "decimal" | "float" | "double" => "float",
        "boolean" => "boolean",
        "anyURI" => "uri",
        "language" => "language-tag",
        "date" | "gYear" | "gYearMonth" | "gMonth" | "gMonthDay" | "gDay" => "date",
        "time" => "time",
        "dateTime" => "date-time",
        _ => return None,
    })
}

impl<'a> Importer<'a> {
    /// Whether xCard writes a value as an element of this name.
    pub(super) fn is_value_element(&self, name: &str) -> bool {
        self.registry.value_types.iter().any(|row| row.name == name && row.versions.contains(&Version::V4))
    }

    fn value_type(&self, id: PatternId, datatype: &Datatype) -> Result<&str, Refusal> {
        let mut noted = datatype.expressions().filter_map(|expression| self.notations.0.get(expression));
        if let Some(found) = noted.find(|name| self.is_value_element(name)) {
            return Ok(found);
        }
        let name = datatype.known_name().ok_or_else(|| (id, "expected a datatype of XML Schema".to_owned()))?;
        of_datatype(name)
            .ok_or_else(|| (id, format!("vCard has no value type for `xsd:{name}`; use `text` or `xsd:anyURI`")))
    }

    /// The content of an element that holds only text.
    pub(super) fn content(&self, element: Element<'a>) -> Result<Content<'a>, Refusal> {
        match &self.slots(element.content)?[..] {
            [] => Ok(Content { value_type: TEXT.to_owned(), may_be_empty: true, ..Content::default() }),
            [slot] if slot.elements.is_empty() && slot.has_foreign.is_none() => self.text(slot),
            slots => {
                let inner = slots.iter().find_map(|slot| slot.elements.first()).map_or(element.id, |inner| inner.id);
                Err((inner, format!("`{}` can hold only one text, since a vCard value does not nest", element.name)))
            }
        }
    }

    pub(super) fn text(&self, slot: &Slot<'a>) -> Result<Content<'a>, Refusal> {
        let mut content = Content { may_be_empty: slot.is_optional, ..Content::default() };
        let (mut types, mut seen) = (BTreeSet::new(), HashSet::new());
        for &id in &slot.texts {
            let (found, literal) = match &self.schema.patterns[id] {
                Pattern::Data(datatype, _) => (self.value_type(id, datatype)?, None),
                Pattern::Value(datatype, literal) => (self.value_type(id, datatype)?, Some(literal.trim())),
                _ => (TEXT, None),
            };
            match literal {
                Some("") => content.may_be_empty = true,
                Some(literal) if found == TEXT => {
                    content.tokens.extend(seen.insert(literal.to_ascii_lowercase()).then_some((id, literal)));
                }
                _ => _ = types.insert(found),
            }
        }
        content.is_open = types.contains(TEXT);
        let is_truth = |(_, token): &(PatternId, &str)| ["true", "false"].contains(&&*token.to_ascii_lowercase());
        let types: Vec<&str> = types.into_iter().collect();
        let value_type = match types[..] {
            // The last is a time with its `T`, for which xCard has no element.
            ["date", "date-time", TEXT] => DATE_AND_OR_TIME,
            _ if types.is_empty() || content.is_open => TEXT,
            ["boolean"] if content.tokens.iter().all(is_truth) => "boolean",
            [only] if content.tokens.is_empty() => only,
            ["float", "integer"] if content.tokens.is_empty() => "float",
            _ if content.tokens.is_empty() && types.iter().all(|found| DATE_FORMS.contains(found)) => DATE_AND_OR_TIME,
            _ => {
                let message =
                    "this text has several types, and vCard needs one; use `text`, or choose between value elements";
                return Err((slot.id, message.to_owned()));
            }
        };
        if value_type != TEXT {
            content.tokens.clear();
        }
        if let Some(&(id, token)) = content.tokens.iter().find(|(_, token)| !names::is_token(token)) {
            return Err((id, format!("found the literal {token:?}, expected a token of letters, digits and hyphens")));
        }
        Ok(Content { value_type: value_type.to_owned(), ..content })
    }

    /// The value types of a slot that holds text or value elements, and the content of its text.
    pub(super) fn value(&self, slot: &Slot<'a>) -> Result<(Vec<String>, Content<'a>), Refusal> {
        if slot.elements.is_empty() {
            return self.text(slot).map(|content| (vec![content.value_type.clone()], content));
        }
        let (mut types, mut text): (Vec<&str>, _) = (Vec::new(), Content::default());
        for &element in slot.elements.iter().filter(|element| element.name != UNKNOWN) {
            let content = self.content(element)?;
            if element.name == TEXT {
                text = content;
            }
            types.push(element.name);
            if types.ends_with(&DATE_FORMS) {
                types.splice(types.len() - DATE_FORMS.len().., [DATE_AND_OR_TIME]);
            }
        }
        let mut seen = HashSet::new();
        types.retain(|&name| seen.insert(name));
        types.extend(types.is_empty().then_some(TEXT));
        Ok((types.into_iter().map(str::to_owned).collect(), text))
    }

    /// Whether the slot holds a value, and no component.
    pub(super) fn is_value(&self, slot: &Slot<'a>) -> bool {
        let has_value_elements =
            slot.texts.is_empty() && slot.elements.iter().all(|element| self.is_value_element(element.name));
        slot.has_foreign.is_none() && (slot.elements.is_empty() || has_value_elements)
    }
}
