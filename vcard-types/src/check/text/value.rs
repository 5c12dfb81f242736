//! Splits a value into components and items, and checks its escapes.

use crate::check::fault::{Fault, Place};
use crate::check::rules::Validator;
use crate::descriptor::Shape;
use crate::scan::ascii::Marks;
use crate::value::escape::{Escape, Escapes, Stops, escape, next_item, unescape_uri};
use crate::value::{Uri, ValueType};
use crate::{Rule, Severity, Version};

/// The characters of a value, and the bytes that they came from.
#[derive(Debug, Clone)]
pub(in crate::check) struct Source<'a> {
    pub(in crate::check) text: &'a str,
    pub(in crate::check) place: Place,
    /// If decoding changed the bytes, how many at the start it left as they were.
    pub(in crate::check) unchanged: Option<usize>,
}

impl Source<'_> {
    #[inline]
    fn place_of(&self, range: Place) -> Place {
        let start = self.place.start;
        match self.unchanged {
            Some(unchanged) if range.end > unchanged => start + range.start.min(unchanged)..self.place.end,
            _ => start + range.start..start + range.end,
        }
    }
}

/// Checks a value of `value_type` that has the backslash escapes of a content line.
#[inline]
pub(in crate::check) fn check(
    validator: &mut Validator<'_>,
    source: &Source<'_>,
    value_type: ValueType,
    scratch: &mut String,
) {
    let first_fault = validator.faults.list.len();
    validator.begin_value(value_type, &source.place);
    let shape = validator.descriptor().map(|own| own.layout.shape);
    let mut count = 1;
    match value_type {
        ValueType::Text | ValueType::PhoneNumber | ValueType::Vcard => {
            count = texts(validator, source, value_type, scratch)
        }
        ValueType::Uri => uri(validator, source, scratch),
        _ if matches!(shape, None | Some(Shape::List)) && value_type.forms_lists() => list(validator, source),
        _ => drop(validator.item(0, source.text, source.place.clone())),
    }
    if let Some((fault, wanted)) = validator.end_value(count, &source.place) {
        let end = source.place.end;
        match wanted.checked_sub(count) {
            Some(missing) => fault.edit("add the empty components", end..end, ";".repeat(missing)),
            None if source.text.bytes().rev().take(count - wanted).all(|byte| byte == b';') => {
                fault.edit("remove the surplus empty components", end.saturating_sub(count - wanted)..end, "")
            }
            None => fault,
        };
    }
    if source.unchanged.is_some() {
        validator.faults.list.iter_mut().skip(first_fault).for_each(|fault| fault.repair = None);
    }
}

fn list(validator: &mut Validator<'_>, source: &Source<'_>) {
    // In 3.0 a comma also opens the fraction of a second.
    let is_one = validator.version == Version::V3
        && source.text.split_once(',').is_some_and(|(_, rest)| {
            source.text.contains(':') && !rest.contains([',', 'T']) && rest.find(':').is_none_or(|at| at > 2)
        });
    let mut start = 0;
    for item in source.text.split(|c| c == ',' && !is_one) {
        validator.item(0, item, source.place_of(start..start + item.len()));
        start += item.len() + 1;
    }
}

/// The errata leave open whether a URI has escapes, so its commas may have them or not.
#[inline]
fn uri(validator: &mut Validator<'_>, source: &Source<'_>, scratch: &mut String) {
    let mut text = source.text;
    if memchr::memchr(b'\\', text.as_bytes()).is_some() {
        unescape_uri(text, scratch);
        let mut colons = text.match_indices("\\:").map(|(at, _)| source.place_of(at..at + 1)).peekable();
        if let Some(first) = colons.peek().filter(|_| Uri::is_valid_text(scratch)) {
            let fault =
                validator.fault(Rule::INVALID_ESCAPE, first.start..first.end + 1, "found `\\:`, which is no escape");
            colons.for_each(|place| _ = fault.edit("remove the backslash", place, ""));
        }
        text = scratch;
    }
    validator.item(0, text, source.place.clone());
}

/// Returns the number of components.
#[inline]
fn texts(validator: &mut Validator<'_>, source: &Source<'_>, value_type: ValueType, scratch: &mut String) -> usize {
    let (bytes, version) = (source.text.as_bytes(), validator.version);
    let mut marks = Marks::new(bytes, [b'\\', b',', b';']).peekable();
    if marks.peek().is_none() {
        validator.item(0, source.text, source.place.clone());
        return 1;
    }
    let (own, escapes) = (validator.descriptor(), Escapes::of(version));
    let (shape, reads_text) = (own.map(|own| own.layout.shape), validator.reads_text());
    // 2.1 has no lists of its own, but an extension keeps the form that 4.0 gives it.
    let has_lists = version != Version::V2_1 || own.is_some_and(|own| own.index.is_none());
    let mut escape_faults = EscapeFaults { source, escape: None, separator: None };
    let (mut index, mut start, mut at, mut has_escape) = (0, 0, 0, false);
    loop {
        at = marks.find(|&mark| mark >= at).unwrap_or(bytes.len());
        let (stops, is_text) = stops(shape, index);
        match bytes.get(at) {
            Some(b'\\') => {
                has_escape = true;
                at += escape_faults.escape(at, escapes, value_type);
                continue;
            }
            Some(&separator) if !(if separator == b';' { stops.semicolon } else { stops.comma && has_lists }) => {
                // The XML property's own section escapes only backslashes and line breaks.
                let is_exempt = !is_text || version == Version::V2_1 || own.is_some_and(|own| own.foreign_element);
                if !is_exempt && (separator == b',' || version == Version::V3) {
                    escape_faults.separator(at);
                }
                at += 1;
                continue;
            }
            _ => {}
        }
        let mut item = &source.text[start..at];
        if std::mem::take(&mut has_escape) && (reads_text || !is_text) {
            item = next_item(&mut item, Stops::NONE, escapes, scratch).0;
        }
        validator.item(index, item, source.place_of(start..at));
        match bytes.get(at) {
            None => break,
            Some(&separator) => index += usize::from(separator == b';'),
        }
        (start, at) = (at + 1, at + 1);
    }
    escape_faults.report(validator);
    index + 1
}

/// What ends an item of the component at `index`, and whether that is text.
#[inline]
fn stops(shape: Option<Shape>, index: usize) -> (Stops, bool) {
    match shape {
        None => (Stops::BOTH, true),
        Some(Shape::Single) => (Stops::NONE, true),
        Some(Shape::List) => (Stops { semicolon: false, comma: true }, true),
        Some(Shape::Sequence) => (Stops { semicolon: true, comma: false }, true),
        // A last component that is no list takes the rest, since a URI or free text may have semicolons.
        Some(Shape::Components(all)) => all.get(index).map_or((Stops::BOTH, true), |one| {
            (Stops { semicolon: one.list || index + 1 < all.len(), comma: one.list }, one.value_type == ValueType::Text)
        }),
    }
}

/// The wrong and the missing escapes of one value, each kind as one fault.
struct EscapeFaults<'a> {
    source: &'a Source<'a>,
    escape: Option<Fault>,
    separator: Option<Fault>,
}

impl EscapeFaults<'_> {
    /// Checks the escape at `at`, and returns its length. A repair keeps what a lenient reader reads.
    #[inline]
    fn escape(&mut self, at: usize, escapes: Escapes, value_type: ValueType) -> usize {
        let tail = &self.source.text[at..];
        let read = Escape::at(tail, escapes);
        // The value type `vcard` of 3.0 escapes its colons too.
        if read.is_valid || (read.meaning == ":" && value_type == ValueType::Vcard) {
            return read.length;
        }
        let mut right = String::new();
        escape(read.meaning, &mut right);
        let found = &tail[..tail.ceil_char_boundary(2)];
        let fault = self.escape.get_or_insert_with(|| {
            let message = format!("found `{found}`, which is no escape");
            Fault::new(Rule::INVALID_ESCAPE, self.source.place_of(at..at + found.len()), message)
        });
        fault.edit("mend the escape", self.source.place_of(at..at + read.length), right);
        read.length
    }

    #[cold]
    fn separator(&mut self, at: usize) {
        let place = self.source.place_of(at..at + 1);
        let (name, escaped) =
            if self.source.text.as_bytes()[at] == b',' { ("comma", "\\,") } else { ("semicolon", "\\;") };
        let message = || format!("found a {name} in text, expected `{escaped}`");
        let fault =
            self.separator.get_or_insert_with(|| Fault::new(Rule::UNESCAPED_SEPARATOR, place.clone(), message()));
        fault.edit("escape the separator", place, escaped);
    }

    #[inline]
    fn report(self, validator: &mut Validator<'_>) {
        // RFC 2426's own example of a TZ as text has bare semicolons.
        let is_excused = |fault: &Fault| {
            fault.repair.iter().flat_map(|repair| &repair.edits).all(|edit| edit.with == "\\;")
                && validator.value_types().first() == Some(&ValueType::UtcOffset)
        };
        let severity =
            if self.separator.as_ref().is_some_and(is_excused) { Severity::Warning } else { Severity::Error };
        for (fault, severity) in [(self.escape, Severity::Error), (self.separator, severity)] {
            if let Some(fault) = fault {
                validator
                    .fault(fault.finding.rule, fault.place, fault.finding.message)
                    .with_severity(severity)
                    .repair = fault.repair;
            }
        }
    }
}
