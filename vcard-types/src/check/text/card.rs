//! Walks the lines of a raw card.

use std::collections::HashSet;

use super::encoding::Encoded;
use super::head::{self, Head, ValidHead};
use super::value::Source;
use super::{layout, offsets, property, rewrite};
use crate::base::finding::quoted;
use crate::check::fault::{Fault, Place};
use crate::check::profile::text::Profiles;
use crate::check::report::shown_name;
use crate::check::rules::{Validator, Verdict};
use crate::check::settings::Settings;
use crate::check::uids::CardInBook;
use crate::convert::downgrade::derived_name;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::properties;
use crate::format::builder::{Characters, Encoding};
use crate::format::text::read::assumed_version;
use crate::format::text::read::strays::is_web_address;
use crate::format::text::write::{TextEncoder, TextOptions};
use crate::property::FormattedName;
use crate::raw::head_cache::HeadCache;
use crate::raw::span::Kind;
use crate::raw::{self, Card, Line, fold};
use crate::scan::ascii;
use crate::scan::block::Block;
use crate::{Charset, Error, Rule, Severity, VCard, Version};

/// Checks one raw card after another, with buffers that it keeps.
#[derive(Debug)]
pub(in crate::check) struct TextValidator<'a> {
    pub(in crate::check) validator: Validator<'a>,
    /// What the file's first bytes outside UTF-8 looked like.
    pub(in crate::check) file_charset: Option<Charset>,
    profiles: Option<Box<Profiles>>,
    #[cfg(feature = "dialects")]
    program: Option<Box<crate::check::program::text::Program>>,
    head_cache: HeadCache<ValidHead>,
    unfolded: Vec<u8>,
    decoded: Vec<u8>,
    scratch: String,
}

/// What is known while one card is checked.
struct CardState<'a> {
    /// The card's bytes, if they are UTF-8.
    text: Option<&'a str>,
    has_controls: bool,
    characters: Characters,
    /// The lines before the last surplus instance, and how many they are.
    lines_seen: Option<HashSet<&'a [u8]>>,
    lines_noted: usize,
}

impl<'s> TextValidator<'s> {
    pub(in crate::check) fn new(settings: &'s Settings) -> Self {
        let validator = Validator::new(settings);
        Self {
            validator,
            file_charset: None,
            profiles: Profiles::new(settings),
            #[cfg(feature = "dialects")]
            program: settings.dialect.map(crate::check::program::text::Program::new),
            head_cache: HeadCache::default(),
            unfolded: Vec::new(),
            decoded: Vec::new(),
            scratch: String::new(),
        }
    }

    pub(in crate::check) fn card(&mut self, card: Card<'_>, in_book: Option<CardInBook<'_>>) -> Result<Verdict, Error> {
        let version = card.version().unwrap_or_else(|| self.likeliest_version(card));
        let is_utf8 = self.lines(card, version).map_err(|error| error.in_card(card.number()))?;
        let validator = &mut self.validator;
        let begin = card.begin().map_or(0..0, |begin| begin.span.group as usize..begin.span.end as usize);
        // Readers of 4.0 expect VERSION first, so what is added goes before END.
        let end = card.end().map(|end| end.span.start as usize).filter(|_| card.frame.margins.left == 0);
        validator.require_properties(&begin, |property, fault| {
            if let Some((end, line)) =
                end.zip(stand_in(card, property, version)).filter(|(_, line)| is_utf8 || line.is_ascii())
            {
                fault.edit("derive it from what the card has", end..end, line);
            }
        });
        validator.name_card(|| Some(shown_name(VCard::try_from(card).ok()?.formatted_name().value())));
        in_book.into_iter().for_each(|in_book| in_book.check_uid(validator));
        offsets::resolve(card, &mut validator.faults.list);
        if card.frame.margins.left == 0
            && validator.faults.list.iter().any(|fault| fault.is_error() && fault.repair.is_none())
        {
            rewrite::add_repairs(card, version, &mut validator.faults.list);
        }
        if card.version().is_none() {
            unknown_version(validator, card, &begin);
        }
        #[cfg(feature = "schema")]
        crate::check::schema::check_raw(validator, card);
        if let Some(profiles) = &mut self.profiles {
            profiles.check(validator, card, self.file_charset);
        }
        layout::check(validator, card);
        #[cfg(feature = "dialects")]
        if let Some(program) = &mut self.program {
            program.check(validator, card, self.file_charset);
        }
        rewrite::keep_bare_breaks(card, &mut validator.faults.list);
        if card.end().is_none() {
            missing_end(validator, card, begin);
        }
        Ok(validator.verdict())
    }

    /// For a card that does not say: what a lenient reader assumes, unless 4.0 fits better.
    #[cold]
    fn likeliest_version(&mut self, card: Card<'_>) -> Version {
        let errors = |version: &Version| {
            let Ok(_) = self.lines(card, *version) else { return usize::MAX };
            self.validator.require_properties(&(0..0), |_, _| {});
            self.validator.faults.list.iter().filter(|fault| fault.is_error()).count()
        };
        [assumed_version(card), Version::V4].into_iter().min_by_key(errors).unwrap_or_default()
    }

    /// Checks what stands between BEGIN and END, and tells whether the card is UTF-8.
    fn lines(&mut self, card: Card<'_>, version: Version) -> Result<bool, Error> {
        self.validator.begin_card(version.into());
        let text = simdutf8::basic::from_utf8(card.bytes).ok();
        let mut state = CardState {
            text,
            has_controls: may_have_controls(card.bytes),
            characters: Characters::of_card(self.validator.settings.charset, self.file_charset, text.is_some()),
            lines_seen: None,
            lines_noted: 0,
        };
        for line in card.lines() {
            match line.span.kind {
                Kind::Malformed => malformed(&mut self.validator, line),
                Kind::Property
                    if card.bytes.get(line.span.colon as usize + 1) == Some(&b'/') && is_web_address(line) =>
                {
                    malformed(&mut self.validator, line)
                }
                Kind::Nested => self.nested(line)?,
                _ => self.property(line, &mut state).map_err(|error| error.at(line.position()))?,
            }
        }
        self.validator.check_relations();
        Ok(state.text.is_some())
    }

    #[inline]
    fn property<'a>(&mut self, line: Line<'a>, state: &mut CardState<'a>) -> Result<(), Error> {
        let Self { validator, head_cache, unfolded, decoded, scratch, .. } = self;
        let (span, start) = (line.span, line.span.group as usize);
        let [(head_range, _), (value_range, _)] = offsets::parts(line);
        let whole = state
            .text
            .filter(|_| !span.is_folded)
            .and_then(|text| text.get(head_range.clone()).zip(text.get(value_range.clone())));
        let (head_text, bytes, value_text, stray_byte) = match whole {
            Some((head, value)) => (head, value.as_bytes(), Some(value), None),
            None => unfold(line, unfolded),
        };
        let (name_start, name_end) = match span.is_folded && !span.has_plain_name {
            false => (span.name as usize - start, span.name_end as usize - start),
            true => {
                let found = raw::head::split(head_text.as_bytes());
                (found.name, found.name_end)
            }
        };
        let colon = head_text.len().saturating_sub(1).max(name_end);
        let (name, name_place) = (&head_text[name_start..name_end], start + name_start..start + name_end);
        let (written, faults_before) = (&head_text[..colon], validator.faults.list.len());
        let head = if span.has_plain_name
            && let Some(valid) = head_cache.get(written.as_bytes(), validator.version)
        {
            validator.restore_head(&valid.state, name, name_place.clone());
            valid.at(written, start)
        } else {
            validator.begin_property(
                if validator.version == Version::V2_1 { name.trim_ascii_end() } else { name },
                name_place.clone(),
            );
            if name_start > 0 && !span.has_plain_name {
                validator.is_well_formed("group", &head_text[..name_start - 1], &(start..start + name_start - 1));
            }
            let head = head::check(validator, &head_text[name_end..colon], start + name_end, scratch)?;
            if span.has_plain_name
                && validator.faults.has_none_since(faults_before)
                && let Some(valid) = ValidHead::of(validator, &head, start)
            {
                head_cache.insert(written.as_bytes(), validator.version, || valid);
            }
            head
        };
        let place = start + head_text.len()..start + head_text.len() + bytes.len();
        if validator.version == Version::V4
            && let Some(at) = stray_byte.map(|at| start + at)
        {
            validator.fault(Rule::INVALID_ENCODING, at..at + 1, "found bytes that are not UTF-8");
        }
        if state.has_controls {
            let shifts = state.characters.implied.is_some_and(|implied| !implied.0.is_ascii_compatible());
            control_characters(validator, &head, shifts, head_text.bytes().chain(bytes.iter().copied()), start);
        }
        let is_plain = head.encoding.is_none()
            && head.charset.is_none()
            && state.characters.implied.is_none()
            && (validator.version != Version::V2_1 || bytes.is_ascii());
        match value_text {
            _ if span.kind == Kind::Agent => {}
            Some(text) if is_plain => value(validator, line, &head, &Source { text, place, unchanged: None }, scratch),
            _ => {
                let encoded =
                    Encoded { line, head: &head, bytes, place: place.clone(), is_utf8_card: state.text.is_some() };
                match encoded.encoding(validator) {
                    None => {}
                    Some(Encoding::Base64) => encoded.check_base64(validator),
                    Some(encoding) => {
                        let text = encoded.characters(validator, encoding, &mut state.characters, decoded);
                        let unchanged = (text.as_bytes() != bytes)
                            .then(|| text.bytes().zip(bytes).take_while(|(one, other)| one == *other).count());
                        value(validator, line, &head, &Source { text: &text, place, unchanged }, scratch);
                    }
                }
            }
        }
        if span.kind == Kind::Agent && validator.version != Version::V2_1 {
            validator.fault(Rule::INVALID_VALUE, name_place, "only 2.1 can have the lines of a card as a value");
        }
        if let Some(fault) = validator.end_property() {
            remove_if_repeated(fault, line, state);
        }
        if span.kind == Kind::Agent { self.nested(line) } else { Ok(()) }
    }

    /// Checks a card within a card. It takes its version from the outer one, and can be a mere sketch.
    #[cold]
    fn nested(&mut self, line: Line<'_>) -> Result<(), Error> {
        let (value, settings) = (line.value_range(), self.validator.settings);
        let start = value.end - line.value().len().min(value.len());
        let mut reader = raw::Reader::new(&line.card.bytes[start..value.end]).limits(settings.limits);
        let Some(Ok(card)) = reader.next_card().filter(|_| line.card.frame.margins.left == 0) else { return Ok(()) };
        let mut inner = TextValidator { file_charset: self.file_charset, ..TextValidator::new(settings) };
        inner.lines(card, card.version().unwrap_or(Version::V2_1))?;
        offsets::resolve(card, &mut inner.validator.faults.list);
        for mut fault in inner.validator.faults.take() {
            fault.relocate(|place| start + place.start..start + place.end);
            self.validator.faults.push(fault);
        }
        Ok(())
    }
}

/// The part up to the colon and the value, the latter as text too if it is UTF-8. In the former, `?`
/// stands for each byte that is not UTF-8, and the last result is where the first one was.
fn unfold<'a>(line: Line<'_>, out: &'a mut Vec<u8>) -> (&'a str, &'a [u8], Option<&'a str>, Option<usize>) {
    let [(head, _), (value, _)] = offsets::parts(line);
    out.clear();
    fold::unfold(&line.card.bytes[head], line.folding(false), out);
    let (length, stray_byte) = (out.len(), str::from_utf8(out).err().map(|error| error.valid_up_to()));
    if stray_byte.is_some() {
        out.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
    }
    if line.span.kind != Kind::Agent {
        fold::unfold(&line.card.bytes[value], line.folding(true), out);
    }
    let (head, value) = out.split_at(length);
    (str::from_utf8(head).unwrap_or_default(), value, simdutf8::basic::from_utf8(value).ok(), stray_byte)
}

#[inline]
fn value(validator: &mut Validator<'_>, line: Line<'_>, head: &Head<'_>, source: &Source<'_>, scratch: &mut String) {
    if validator.descriptor().is_some_and(|own| own.structural) && validator.is_first_of_its_name() {
        version_line(validator, line, source);
    }
    property::check(validator, head, source, scratch);
}

fn version_line(validator: &mut Validator<'_>, line: Line<'_>, source: &Source<'_>) {
    let (version, span) = (validator.version, line.span);
    if source.text != version.as_str() {
        let meant =
            Version::recognise(source.text.as_bytes()).filter(|&meant| meant == version && source.unchanged.is_none());
        let message =
            format!("expected 2.1, 3.0 or 4.0, found {}; the card is judged as {version}", quoted(source.text));
        validator
            .property_fault(Rule::UNKNOWN_VERSION, source.place.clone(), message)
            .replace("write the version exactly", meant.map(Version::as_str));
    }
    if let Some(first) =
        line.card.lines().next().filter(|first| first.span.start != span.start && version == Version::V4)
    {
        let name = span.group as usize..span.group as usize + properties::VERSION.name.len();
        let fault = validator.fault(Rule::VERSION_POSITION, name, "expected VERSION right after BEGIN:VCARD");
        if span.next > span.end
            && let Ok(text) = str::from_utf8(line.as_bytes())
        {
            let (action, to) = ("move VERSION", first.span.start as usize);
            fault.edit(action, to..to, text.to_owned()).edit(action, span.start as usize..span.next as usize, "");
        }
    }
}

/// What would be right in one version is wrong in another, so the content is left alone.
#[cold]
fn unknown_version(validator: &mut Validator<'_>, card: Card<'_>, begin: &Place) {
    let version = validator.version;
    let is_of_that_version = validator
        .faults
        .list
        .iter()
        .all(|fault| fault.finding.severity == Severity::Note || fault.finding.rule == Rule::MISSING_PROPERTY);
    validator.faults.list.iter_mut().for_each(|fault| fault.repair = None);
    if !validator.has_seen(&properties::VERSION) {
        let can_add = is_of_that_version && card.frame.margins.left == 0 && card.lines().len() > 0;
        let fault = validator.fault(
            Rule::MISSING_VERSION,
            begin.clone(),
            format!("the card has no VERSION; it is judged as {version}"),
        );
        if can_add && let Some(next) = card.begin().map(|line| line.span.next as usize) {
            fault.edit("add the VERSION that the card follows", next..next, format!("VERSION:{version}\r\n"));
        }
        fault.with_property(properties::VERSION.name);
    }
}

#[cold]
fn missing_end(validator: &mut Validator<'_>, card: Card<'_>, begin: Place) {
    let fault = validator.fault(Rule::MISSING_END, begin, "the card has no END:VCARD");
    if card.frame.spans.last().is_some_and(|last| last.kind != Kind::Agent) {
        let (at, has_line_end) = (card.bytes.len(), matches!(card.bytes.last(), Some(b'\r' | b'\n')));
        fault.edit("add END:VCARD", at..at, if has_line_end { "END:VCARD\r\n" } else { "\r\nEND:VCARD" });
    }
}

/// The line that conversion would add for a required property.
#[cold]
fn stand_in(card: Card<'_>, property: &PropertyDescriptor, version: Version) -> Option<String> {
    let read = VCard::try_from(card).ok()?;
    let property = if property.is(&properties::N) {
        derived_name(&read).into()
    } else if property.is(&properties::FN) && !read.formatted_name().value().is_empty() {
        FormattedName::new(read.formatted_name().value()).into()
    } else {
        return None;
    };
    let mut line = Vec::new();
    TextEncoder::new(version, TextOptions::default()).property(&property, &mut line, &mut Vec::new());
    String::from_utf8(line).ok()
}

#[cold]
fn malformed(validator: &mut Validator<'_>, line: Line<'_>) {
    let place = line.span.group as usize..line.span.end as usize;
    let text = &line.card.bytes[place.clone()];
    let found = quoted(&String::from_utf8_lossy(&text[..text.len().min(256)]));
    validator.fault(Rule::MALFORMED_LINE, place, format!("expected a name, a colon and a value, found {found}"));
}

#[inline]
fn is_control(byte: u8) -> bool {
    ((byte < b' ') & (byte != b'\t') & (byte != b'\r') & (byte != b'\n')) | (byte == 0x7f)
}

/// Whether any byte is below a space and no line end, or is DEL.
fn may_have_controls(bytes: &[u8]) -> bool {
    let has_one = |chunk: &[u8; 16]| {
        let block = Block::of(chunk);
        block.is_between(0, 0x1f).or(block.is(0x7f)).bits() != block.is(b'\r').or(block.is(b'\n')).bits()
    };
    bytes.as_chunks().0.iter().any(has_one) || bytes.last_chunk().is_none_or(has_one)
}

#[cold]
fn control_characters(
    validator: &mut Validator<'_>,
    head: &Head<'_>,
    shifts: bool,
    line: impl Iterator<Item = u8>,
    start: usize,
) {
    // ISO-2022-JP, which older versions can declare, switches sets with ESC.
    let has_shifts = validator.version != Version::V4
        && (shifts || head.charset.as_ref().is_some_and(|stated| ascii::contains(stated.word.as_bytes(), "2022")));
    if let Some((at, byte)) = line.enumerate().find(|&(_, byte)| is_control(byte) && !(has_shifts && byte == 0x1b)) {
        validator.fault(
            Rule::CONTROL_CHARACTER,
            start + at..start + at + 1,
            format!("found the control character U+{byte:04X}"),
        );
    }
}

/// A surplus instance can go if it is the very same line as an earlier one.
#[cold]
fn remove_if_repeated<'a>(fault: &mut Fault, line: Line<'a>, state: &mut CardState<'a>) {
    let text = |line: Line<'a>| &line.card.bytes[line.span.group as usize..line.span.end as usize];
    let seen = state.lines_seen.get_or_insert_with(HashSet::new);
    let unnoted = line.card.frame.spans[state.lines_noted..].iter().take_while(|span| span.start < line.span.start);
    seen.extend(unnoted.inspect(|_| state.lines_noted += 1).map(|span| text(Line { span, ..line })));
    if seen.contains(text(line)) {
        fault.edit("remove the repeated line", line.span.start as usize..line.span.next as usize, "");
    }
}
