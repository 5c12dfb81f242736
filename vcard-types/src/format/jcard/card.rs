//! Reads one jCard as it is written.

use compact_str::CompactString;

use super::elements::{self, Stop, each, kind_name};
use crate::base::finding::quoted;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind, Item, Kind, Parameter, Property, Word};
use crate::value::ValueType;
use crate::{Error, ErrorKind, Format, Position};

/// The levels of arrays in a value: its components, and their items.
const VALUE_LEVELS: usize = 2;

/// `locate` gives the position of an offset in `json`, and must be asked in ascending order.
pub(super) fn read(
    json: &str,
    locate: &mut dyn FnMut(usize) -> Position,
    budget: Budget,
    deviations: Vec<Deviation>,
) -> Result<Card, Error> {
    let mut reader = CardReader { whole: json, locate, budget, deviations };
    let position = reader.locate(json);
    match reader.card(json, position) {
        Ok(properties) => Ok(Card { format: Format::JCard, position, properties, deviations: reader.deviations }),
        Err(Stop::Refused(error)) => Err(error),
        Err(Stop::Syntax(error)) => Err(reader.syntax_error(json, &error)),
    }
}

struct CardReader<'a> {
    whole: &'a str,
    locate: &'a mut dyn FnMut(usize) -> Position,
    budget: Budget,
    deviations: Vec<Deviation>,
}

impl CardReader<'_> {
    /// Where a slice of the card begins.
    fn locate(&mut self, json: &str) -> Position {
        (self.locate)(json.as_ptr().addr() - self.whole.as_ptr().addr())
    }

    fn note(&mut self, kind: DeviationKind, position: Position, message: impl Into<String>) {
        self.deviations.push(Deviation::new(kind, position, message));
    }

    #[cold]
    fn refusal(&mut self, expected: &str, json: &str) -> Stop {
        let found = if json.starts_with('"') { quoted(json.trim_matches('"')) } else { kind_name(json).to_owned() };
        Error::new(ErrorKind::Malformed, format!("expected {expected}, found {found}")).at(self.locate(json)).into()
    }

    #[cold]
    fn syntax_error(&mut self, json: &str, error: &serde_json::Error) -> Error {
        let (message, offset) = crate::format::json::syntax_error(json, error);
        Error::new(ErrorKind::Malformed, format!("the JSON is damaged: {message}")).at(self.locate(&json[offset..]))
    }

    fn card(&mut self, json: &str, position: Position) -> Result<Vec<Property>, Stop> {
        if !json.starts_with('[') {
            return Err(self.refusal("a jCard", json));
        }
        let (mut count, mut properties) = (0, Vec::new());
        each(json, |element| {
            count += 1;
            match count {
                1 => {
                    let word = self.word(element, "\"vcard\"")?;
                    word.check_case(&mut self.deviations);
                    word.text
                        .eq_ignore_ascii_case("vcard")
                        .then_some(())
                        .ok_or_else(|| self.refusal("\"vcard\"", element))
                }
                2 if element.starts_with('[') => each(element, |property| {
                    properties.push(self.property(property)?);
                    Ok(())
                }),
                3 if element.starts_with('[') && element[1..].trim_ascii() == "]" => {
                    let position = self.locate(element);
                    self.note(
                        DeviationKind::EmptyThirdElement,
                        position,
                        "a jCard has two elements; the empty third is ignored",
                    );
                    Ok(())
                }
                2 => Err(self.refusal("an array of properties", element)),
                _ => Err(self.refusal("the end of the jCard after its properties", element)),
            }
        })?;
        if count < 2 {
            return Err(self.refusal("\"vcard\" and an array of properties", &json[json.len()..]));
        }
        match properties.iter().position(|property| property.name.text.eq_ignore_ascii_case("version")) {
            None => self.note(DeviationKind::MissingVersion, position, "the card has no version; it is read as 4.0"),
            Some(0) => {}
            Some(late) => self.note(
                DeviationKind::LateVersion,
                properties[late].position,
                "expected version as the first property",
            ),
        }
        Ok(properties)
    }

    fn property(&mut self, json: &str) -> Result<Property, Stop> {
        let position = self.locate(json);
        self.budget.property(json.len()).map_err(|error| error.at(position))?;
        if !json.starts_with('[') || json[1..].trim_ascii_start().starts_with(']') {
            return Err(self.refusal("a property: an array of a name, parameters, a type and a value", json));
        }
        let name = Word { position, text: CompactString::default() };
        let mut property =
            Property { position, group: None, name, parameters: Vec::new(), value_type: None, values: Vec::new() };
        let mut count = 0;
        each(json, |element| {
            count += 1;
            match (count, element.as_bytes()[0]) {
                (1, _) => property.name = self.word(element, "the name of a property")?,
                (2, b'{') => self.parameters(element, &mut property)?,
                // PHP writes an empty object as an empty array.
                (2, b'[' | b'n') if element == "null" || element[1..].trim_ascii() == "]" => {
                    let position = self.locate(element);
                    self.note(
                        DeviationKind::Shape,
                        position,
                        format!("expected {{}} for no parameters, found {}", kind_name(element)),
                    );
                }
                (2, _) => return Err(self.refusal("an object of parameters", element)),
                (3, _) => property.value_type = Some(self.word(element, "the name of a value type")?),
                _ => property.values.push(self.item(element, VALUE_LEVELS)?),
            }
            Ok(())
        })
        .map_err(|stop| if let Stop::Refused(error) = stop { error.at(position).into() } else { stop })?;
        self.check_value_kinds(&property);
        Ok(property)
    }

    fn check_value_kinds(&mut self, property: &Property) {
        property.name.check_case(&mut self.deviations);
        let Some(stated) = property.value_type.as_ref().filter(|_| !property.values.is_empty()) else {
            return self.note(
                DeviationKind::Shape,
                property.position,
                "expected a type and a value; the value is read as empty",
            );
        };
        stated.check_case(&mut self.deviations);
        let value_type = ValueType::named(&stated.text);
        let mut items = property.values.iter().flat_map(Item::parts).flat_map(Item::parts);
        let misfit = items.find_map(|item| match (value_type, &item.kind) {
            (Some(ValueType::Integer | ValueType::Float), Kind::Number) | (Some(ValueType::Boolean), Kind::Boolean) => {
                None
            }
            (Some(ValueType::Integer | ValueType::Float), _) => Some((item, "a number")),
            (Some(ValueType::Boolean), _) => Some((item, "true or false")),
            (_, Kind::String) | (None, Kind::Number | Kind::Boolean) => None,
            _ => Some((item, "a string")),
        });
        if let Some((item, expected)) = misfit {
            let message = format!(
                "expected {expected} for the type {}; it is read as {}",
                quoted(&stated.text),
                quoted(&item.text)
            );
            self.note(DeviationKind::JsonKind, item.position, message);
        }
    }

    fn parameters(&mut self, json: &str, property: &mut Property) -> Result<(), Stop> {
        let mut key = None;
        each(json, |element| {
            let Some(name) = key.take() else {
                key = Some(self.word(element, "the name of a parameter")?);
                return Ok(());
            };
            name.check_case(&mut self.deviations);
            let mut values = Vec::new();
            if element.starts_with('[') {
                each(element, |value| self.parameter_value(value).map(|value| values.push(value)))?;
            }
            if values.is_empty() {
                values.push(self.parameter_value(element)?);
            }
            match &mut values[..] {
                [only] if name.text.eq_ignore_ascii_case("group") && property.group.is_none() => {
                    property.group = Some(Word { position: only.position, text: std::mem::take(&mut only.text) });
                }
                _ => {
                    if name.text.eq_ignore_ascii_case("value") {
                        self.note(
                            DeviationKind::Shape,
                            name.position,
                            "the type is a property's third element, and no parameter",
                        );
                    }
                    property.parameters.push(Parameter { name, values });
                }
            }
            Ok(())
        })
    }

    fn parameter_value(&mut self, json: &str) -> Result<Item, Stop> {
        self.budget.parameter_value()?;
        let mut item = self.item(json, 0)?;
        if json.starts_with('[') && json[1..].trim_ascii() == "]" {
            item.text.clear();
        }
        if !matches!(item.kind, Kind::String) {
            let message = format!(
                "expected a string as a parameter's value, found {}; it is read as {}",
                kind_name(json),
                quoted(&item.text)
            );
            self.note(DeviationKind::JsonKind, item.position, message);
        }
        Ok(item)
    }

    fn word(&mut self, json: &str, expected: &str) -> Result<Word, Stop> {
        if !json.starts_with('"') {
            return Err(self.refusal(expected, json));
        }
        let position = self.locate(json);
        Ok(Word { position, text: self.string(json, position) })
    }

    fn string(&mut self, json: &str, position: Position) -> CompactString {
        elements::string(json).unwrap_or_else(|repaired| {
            self.note(DeviationKind::Encoding, position, "half a surrogate pair is no character; it is read as U+FFFD");
            repaired
        })
    }

    fn item(&mut self, json: &str, levels: usize) -> Result<Item, Stop> {
        self.budget.item()?;
        let position = self.locate(json);
        let (kind, text) = match json.as_bytes()[0] {
            b'"' => (Kind::String, self.string(json, position)),
            b'[' if levels > 0 => {
                let mut items = Vec::new();
                each(json, |inner| self.item(inner, levels - 1).map(|item| items.push(item)))?;
                (Kind::Array(items), CompactString::default())
            }
            b'[' | b'{' => (Kind::Other, json.into()),
            b't' | b'f' => (Kind::Boolean, json.into()),
            b'n' => (Kind::Null, CompactString::default()),
            _ => (Kind::Number, json.into()),
        };
        Ok(Item { position, kind, text })
    }
}
