//! Reads one jCard as it is written.

use compact_str::CompactString;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::cursor::{Cursor, Damaged, kind_name};
use crate::base::finding::quoted;
use crate::format::structured::budget::Budget;
use crate::format::structured::form::{Card, Deviation, DeviationKind, Item, Kind, Parameter, Property, Word};
use crate::format::structured::spare::Spare;
use crate::value::ValueType;
use crate::{Error, ErrorKind, Format, Position};

/// The levels of arrays in a value: its components, and their items.
const VALUE_LEVELS: usize = 2;
/// The card, its properties, one property, and its value.
const CARD_LEVELS: usize = 3 + VALUE_LEVELS;

/// A card, and what it took of the JSON.
pub(super) struct Parsed {
    pub(super) card: Card,
    pub(super) length: usize,
    /// Its arrays and objects nest no deeper than this.
    pub(super) most_levels: usize,
}

/// Reads the card that `json` begins with. `locate` gives the position of an offset in `json`, and
/// must be asked in ascending order.
pub(super) fn read(
    json: &str,
    locate: &mut dyn FnMut(usize) -> Position,
    budget: Budget,
    spare: &mut Spare,
) -> Result<Parsed, Error> {
    let position = locate(0);
    let (cursor, deviations) = (Cursor::new(json), Vec::new());
    let mut reader = CardReader { cursor, locate, budget, spare, deviations, most_levels: CARD_LEVELS };
    match reader.card(json, position) {
        Ok(properties) => {
            let card = Card { format: Format::JCard, position, properties, deviations: reader.deviations };
            Ok(Parsed { card, length: reader.cursor.offset, most_levels: reader.most_levels })
        }
        Err(Stop::Refused(error)) => Err(error),
        Err(Stop::Damaged) => Err(syntax_error(json, locate)),
    }
}

#[cold]
fn syntax_error(json: &str, locate: &mut dyn FnMut(usize) -> Position) -> Error {
    let error = Vec::<IgnoredAny>::deserialize(&mut serde_json::Deserializer::from_str(json)).err();
    let (message, offset) = error.map(|error| crate::format::json::syntax_error(json, &error)).unwrap_or_default();
    Error::new(ErrorKind::Malformed, format!("the JSON is damaged: {message}")).at(locate(offset))
}

/// Why a card was not read to its end.
enum Stop {
    Damaged,
    Refused(Error),
}

impl From<Damaged> for Stop {
    fn from(_: Damaged) -> Self {
        Self::Damaged
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

struct CardReader<'a> {
    cursor: Cursor<'a>,
    locate: &'a mut dyn FnMut(usize) -> Position,
    budget: Budget,
    spare: &'a mut Spare,
    deviations: Vec<Deviation>,
    most_levels: usize,
}

impl CardReader<'_> {
    fn note(&mut self, kind: DeviationKind, position: Position, message: impl Into<String>) {
        self.deviations.push(Deviation::new(kind, position, message));
    }

    /// Refuses the element at hand.
    #[cold]
    fn unexpected(&mut self, expected: &str) -> Stop {
        let offset = self.cursor.offset;
        self.cursor.value().map_or(Stop::Damaged, |json| self.refusal(expected, json, offset))
    }

    #[cold]
    fn refusal(&mut self, expected: &str, json: &str, offset: usize) -> Stop {
        let found = if json.starts_with('"') { quoted(json.trim_matches('"')) } else { kind_name(json).to_owned() };
        let error = Error::new(ErrorKind::Malformed, format!("expected {expected}, found {found}"));
        error.at((self.locate)(offset)).into()
    }

    /// Has `read` take each element of the array or the object at hand.
    #[inline]
    fn each(&mut self, close: u8, mut read: impl FnMut(&mut Self) -> Result<(), Stop>) -> Result<(), Stop> {
        let mut has_more = self.cursor.enter(close);
        while has_more {
            read(self)?;
            has_more = self.cursor.next(close)?;
        }
        Ok(())
    }

    fn card(&mut self, json: &str, position: Position) -> Result<Vec<Property>, Stop> {
        if !json.starts_with('[') {
            return Err(self.refusal("a jCard", json, 0));
        }
        let (mut count, mut properties) = (0, self.spare.properties.take());
        self.each(b']', |this| {
            count += 1;
            match count {
                1 => this.tag(),
                2 if this.cursor.peek() == Some(b'[') => this.properties(&mut properties),
                3 if this.cursor.is_at_empty_array() => {
                    let position = (this.locate)(this.cursor.offset);
                    let message = "a jCard has two elements; the empty third is ignored";
                    this.note(DeviationKind::EmptyThirdElement, position, message);
                    this.cursor.enter(b']');
                    Ok(())
                }
                2 => Err(this.unexpected("an array of properties")),
                _ => Err(this.unexpected("the end of the jCard after its properties")),
            }
        })?;
        if count < 2 {
            return Err(self.refusal("\"vcard\" and an array of properties", "", json.len()));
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

    fn tag(&mut self) -> Result<(), Stop> {
        let start = self.cursor;
        let word = self.word("\"vcard\"")?;
        word.check_case(&mut self.deviations);
        if !word.text.eq_ignore_ascii_case("vcard") {
            self.cursor = start;
            return Err(self.unexpected("\"vcard\""));
        }
        Ok(())
    }

    fn properties(&mut self, properties: &mut Vec<Property>) -> Result<(), Stop> {
        let mut start = self.cursor;
        let result = self.each(b']', |this| this.property(properties));
        // Damage is reported before a refusal, which may only be its consequence.
        if let Err(Stop::Refused(_)) = result {
            start.value()?;
        }
        result
    }

    fn property(&mut self, properties: &mut Vec<Property>) -> Result<(), Stop> {
        let mut start = self.cursor;
        start.peek().ok_or(Stop::Damaged)?;
        let position = (self.locate)(start.offset);
        let result = self.elements(position, properties);
        let length = if result.is_ok() { self.cursor.offset - start.offset } else { start.value()?.len() };
        match self.budget.property(length).map_err(Stop::Refused).and(result) {
            Err(Stop::Refused(error)) => Err(error.at(position).into()),
            result => result,
        }
    }

    fn elements(&mut self, position: Position, properties: &mut Vec<Property>) -> Result<(), Stop> {
        if self.cursor.peek() != Some(b'[') || self.cursor.is_at_empty_array() {
            return Err(self.unexpected("a property: an array of a name, parameters, a type and a value"));
        }
        self.cursor.enter(b']');
        let (name, values) = (self.word("the name of a property")?, self.spare.items.take());
        properties.push(Property { position, group: None, name, parameters: Vec::new(), value_type: None, values });
        let last = properties.len() - 1;
        let (property, mut count) = (&mut properties[last], 1);
        while self.cursor.next(b']')? {
            count += 1;
            match count {
                2 => self.parameters(property)?,
                3 => property.value_type = Some(self.word("the name of a value type")?),
                _ => self.item(VALUE_LEVELS, &mut property.values)?,
            }
        }
        self.check_value_kinds(property);
        Ok(())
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

    fn parameters(&mut self, property: &mut Property) -> Result<(), Stop> {
        match self.cursor.peek() {
            Some(b'{') => self.each(b'}', |this| this.parameter(property)),
            // PHP writes an empty object as an empty array.
            first if first == Some(b'n') || self.cursor.is_at_empty_array() => {
                let position = (self.locate)(self.cursor.offset);
                let message = format!("expected {{}} for no parameters, found {}", kind_name(self.cursor.value()?));
                self.note(DeviationKind::Shape, position, message);
                Ok(())
            }
            _ => Err(self.unexpected("an object of parameters")),
        }
    }

    fn parameter(&mut self, property: &mut Property) -> Result<(), Stop> {
        if self.cursor.peek() != Some(b'"') {
            return Err(Stop::Damaged);
        }
        let name = self.word("the name of a parameter")?;
        name.check_case(&mut self.deviations);
        self.cursor.pass(b':')?;
        let mut values = self.spare.items.take();
        if self.cursor.peek() == Some(b'[') && !self.cursor.is_at_empty_array() {
            self.each(b']', |this| this.parameter_value(&mut values))?;
        } else {
            self.parameter_value(&mut values)?;
        }
        match &mut values[..] {
            [only] if name.text.eq_ignore_ascii_case("group") && property.group.is_none() => {
                property.group = Some(Word { position: only.position, text: std::mem::take(&mut only.text) });
            }
            _ => {
                if name.text.eq_ignore_ascii_case("value") {
                    let message = "the type is a property's third element, and no parameter";
                    self.note(DeviationKind::Shape, name.position, message);
                }
                if property.parameters.is_empty() {
                    property.parameters = self.spare.parameters.take();
                }
                property.parameters.push(Parameter { name, values });
            }
        }
        Ok(())
    }

    fn parameter_value(&mut self, values: &mut Vec<Item>) -> Result<(), Stop> {
        self.budget.parameter_value()?;
        let mut start = self.cursor;
        self.item(0, values)?;
        if let Some(item) = values.last_mut().filter(|item| !matches!(item.kind, Kind::String)) {
            if start.is_at_empty_array() {
                item.text.clear();
            }
            let message = format!(
                "expected a string as a parameter's value, found {}; it is read as {}",
                kind_name(start.value()?),
                quoted(&item.text)
            );
            self.note(DeviationKind::JsonKind, item.position, message);
        }
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self, expected: &str) -> Result<Word, Stop> {
        if self.cursor.peek() != Some(b'"') {
            return Err(self.unexpected(expected));
        }
        let position = (self.locate)(self.cursor.offset);
        let text = match self.cursor.plain_string() {
            Some(text) => text.into(),
            None => self.escaped_string(position)?,
        };
        Ok(Word { position, text })
    }

    fn escaped_string(&mut self, position: Position) -> Result<CompactString, Damaged> {
        Ok(self.cursor.any_string()?.unwrap_or_else(|repaired| {
            self.note(DeviationKind::Encoding, position, "half a surrogate pair is no character; it is read as U+FFFD");
            repaired
        }))
    }

    /// Appends the element at hand, in which `levels` of arrays are split into their items.
    fn item(&mut self, levels: usize, items: &mut Vec<Item>) -> Result<(), Stop> {
        self.budget.item()?;
        match self.cursor.peek().ok_or(Stop::Damaged)? {
            b'"' => {
                let Word { position, text } = self.word("a string")?;
                items.push(Item { position, kind: Kind::String, text });
            }
            b'[' if levels > 0 => {
                let (position, mut inner) = ((self.locate)(self.cursor.offset), self.spare.items.take());
                self.each(b']', |this| this.item(levels - 1, &mut inner))?;
                items.push(Item { position, kind: Kind::Array(inner), text: CompactString::default() });
            }
            first => items.push(self.other_item(first)?),
        }
        Ok(())
    }

    #[inline(never)]
    fn other_item(&mut self, first: u8) -> Result<Item, Damaged> {
        let position = (self.locate)(self.cursor.offset);
        let json = self.cursor.value()?;
        let (kind, text) = match first {
            b'[' | b'{' => {
                self.most_levels = self.most_levels.max(CARD_LEVELS + json.matches(['[', '{']).count());
                (Kind::Other, json)
            }
            b't' | b'f' => (Kind::Boolean, json),
            b'n' => (Kind::Null, ""),
            _ => (Kind::Number, json),
        };
        Ok(Item { position, kind, text: text.into() })
    }
}
