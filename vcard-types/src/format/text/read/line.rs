//! Hands one content line after another to the card builder.

use std::ops::Range;

use super::parameters::{self, declared_charset};
use super::strays::{continued, is_web_address, suspect_fold, suspect_fold_message};
use crate::base::finding::quoted;
use crate::base::quoted_printable;
use crate::base::unicode::Form;
use crate::convert::marks::NESTED_CARD;
use crate::descriptor::registry::properties;
use crate::format::builder::{CardBuilder, Head, Location};
use crate::format::selection::Selection;
use crate::parameter::{Group, Parameters};
use crate::property::extension::repaired_name;
use crate::raw::Line;
use crate::raw::fold::{Folding, unfold, unfold_text};
use crate::raw::head_cache::HeadCache;
use crate::raw::span::Kind;
use crate::scan::ascii;
use crate::value::text::with_plain_breaks;
use crate::value::{Text, Value, ValueRef};
use crate::{Charset, Error, Finding, Position, Rule, Version};

/// Holds a line that is no property, so that its text is not lost.
const INVALID_LINE: &str = "X-INVALID-LINE";

impl Location for Line<'_> {
    #[inline]
    fn position(&self) -> Position {
        Line::position(self)
    }

    fn value_position(&self) -> Position {
        Line::value_position(self)
    }

    fn is_transcoded(&self) -> bool {
        self.card.frame.form != Form::Bytes
    }

    fn card_sample(&self) -> Vec<u8> {
        let mut sample = Vec::new();
        for line in self.card.lines() {
            quoted_printable::decode(&line.value(), &mut sample);
            sample.push(b'\n');
        }
        sample
    }
}

/// Reads the lines of one card.
pub(super) struct LineReader<'a> {
    pub(super) builder: CardBuilder<'a>,
    /// The card's bytes, if they are UTF-8.
    pub(super) text: Option<&'a str>,
    pub(super) selection: Option<&'a Selection>,
    pub(super) unfolded: &'a mut Unfolded,
    pub(super) versions_seen: usize,
    /// The lines before this offset have become part of an earlier one.
    pub(super) joined_until: u32,
}

/// Room for a part of a folded line.
#[derive(Debug, Default)]
pub(super) struct Unfolded {
    text: String,
    bytes: Vec<u8>,
}

pub(super) type Heads = HeadCache<(Head, Parameters)>;

impl LineReader<'_> {
    #[inline(always)]
    pub(super) fn read(&mut self, line: Line<'_>, heads: &mut Heads) -> Result<(), Error> {
        let span = line.span;
        if !span.has_plain_name || span.kind != Kind::Property {
            return self.unusual_line(line);
        }
        let name = || &line.card.bytes[span.name as usize..span.name_end as usize];
        // A web address may be part of the line before it.
        if self.selection.is_some_and(|selection| !selection.has(name(), self.builder.version)) && !is_web_address(line)
        {
            return Ok(());
        }
        let written = &line.card.bytes[span.group as usize..span.colon as usize];
        let Some((head, parameters)) = heads.get(written, self.builder.version) else {
            return self.uncached_line(line, written, heads);
        };
        self.value(head, parameters.clone_inline(), line);
        Ok(())
    }

    /// Reads a line with a plain name, whose head is `written` and not in the cache.
    #[inline(never)]
    fn uncached_line(&mut self, line: Line<'_>, written: &[u8], heads: &mut Heads) -> Result<(), Error> {
        let (span, findings_before) = (line.span, self.builder.findings.len());
        let named = span.group as usize..span.name_end as usize;
        let named = match self.text {
            Some(text) => text.get(named),
            None => str::from_utf8(&line.card.bytes[named]).ok(),
        };
        let (group, name) =
            named.and_then(|it| it.split_at_checked((span.name - span.group) as usize)).unwrap_or_default();
        if is_version(name.as_bytes()) {
            self.version_line(line);
            return Ok(());
        }
        if is_web_address(line) {
            return self.malformed_line(line);
        }
        let found = self.head(line, group.strip_suffix('.'), name)?;
        if self.builder.findings.len() == findings_before {
            heads.insert(written, self.builder.version, || found.clone());
        }
        self.uncached_value(&found.0, found.1, line);
        Ok(())
    }

    fn head(&mut self, line: Line<'_>, group: Option<&str>, name: &str) -> Result<(Head, Parameters), Error> {
        self.builder.begin_head(group, name);
        let range = line.parameter_range();
        match self.text.and_then(|text| text.get(range.clone())) {
            Some("") => {}
            Some(text) if line.span.is_folded && ascii::find(text.as_bytes(), [b'\r', b'\n']).is_some() => {
                parameters::feed(unfold_text(text, line.folding(false), &mut self.unfolded.text), &mut self.builder)?
            }
            Some(text) => parameters::feed(text, &mut self.builder)?,
            None => self.encoded_parameters(line, range)?,
        }
        Ok(self.builder.end_head(name, line.position()))
    }

    /// Hands over parameters that stand in a card that is not UTF-8.
    fn encoded_parameters(&mut self, line: Line<'_>, range: Range<usize>) -> Result<(), Error> {
        let bytes = unfolded(line, range, false, &mut self.unfolded.bytes);
        if let Ok(text) = str::from_utf8(bytes) {
            return parameters::feed(text, &mut self.builder);
        }
        let text = characters(&mut self.builder, bytes, declared_charset(&[bytes, b":"].concat()), line);
        parameters::feed(&with_plain_breaks(&text), &mut self.builder)
    }

    #[inline(always)]
    fn value(&mut self, head: &Head, parameters: Parameters, line: Line<'_>) {
        if head.is_literal
            && !line.span.is_folded
            && let Some(text) = self.text.and_then(|text| text.get(line.value_range()))
        {
            return self.builder.value(head, parameters, text, &line);
        }
        self.folded_or_encoded_value(head, parameters, line);
    }

    #[inline(never)]
    fn folded_or_encoded_value(&mut self, head: &Head, parameters: Parameters, line: Line<'_>) {
        if let Some(name) = suspect_fold(line) {
            let position = line.position_of(name.start);
            self.builder.findings.push(Finding::new(Rule::SUSPECT_FOLD, position, suspect_fold_message(line, name)));
        }
        if let Some(text) = self.text.filter(|_| head.is_literal).and_then(|text| text.get(line.value_range())) {
            let text = unfold_text(text, line.folding(true), &mut self.unfolded.text);
            return self.builder.value(head, parameters, text, &line);
        }
        let bytes = unfolded(line, line.value_range(), true, &mut self.unfolded.bytes);
        self.builder.encoded_value(head, parameters, bytes, &line);
    }

    /// Keeps the inlined [`value`](Self::value) out of the rarer callers.
    #[inline(never)]
    fn uncached_value(&mut self, head: &Head, parameters: Parameters, line: Line<'_>) {
        if line.span.kind == Kind::Agent && head.is_registered() {
            let card = self.nested_card(line);
            return self.builder.typed_value(head, parameters, Value::Text(card), line.position());
        }
        self.value(head, parameters, line);
    }

    /// Reads a line that is not simply a plain name, parameters and a value.
    #[cold]
    fn unusual_line(&mut self, line: Line<'_>) -> Result<(), Error> {
        let mut text_of = |bytes: &[u8]| characters(&mut self.builder, bytes, None, line);
        let (name, group) = (text_of(&line.name()), line.group().map(|group| text_of(&group)));
        if line.span.kind == Kind::Nested {
            let card = self.nested_card(line);
            self.builder.keep(NESTED_CARD, Value::Text(card), line.position());
            return Ok(());
        }
        let name = name.trim_start_matches('\u{feff}');
        if line.span.kind == Kind::Malformed || is_prose(group.as_deref(), name) {
            return self.malformed_line(line);
        }
        if let Some(odd) = invalid_name(group.as_deref(), name, self.builder.version) {
            let message = format!("expected letters, digits and hyphens, found the name {}", quoted(odd));
            self.builder.findings.push(Finding::new(Rule::INVALID_NAME, line.position(), message));
        }
        let group = group.filter(|group| !group.is_empty()).map(|group| Group::repaired(&group));
        let name = repaired_name(name);
        if is_version(name.as_bytes()) {
            self.version_line(line);
        } else if self.selection.is_none_or(|selection| selection.has(name.as_bytes(), self.builder.version)) {
            let (head, parameters) = self.head(line, group.as_ref().map(Group::as_str), &name)?;
            self.uncached_value(&head, parameters, line);
        }
        Ok(())
    }

    #[cold]
    fn malformed_line(&mut self, line: Line<'_>) -> Result<(), Error> {
        if line.span.start < self.joined_until {
            return Ok(());
        }
        match continued(line).filter(|(owner, _)| owner.span.has_plain_name) {
            Some((owner, last)) => self.read_again(owner, line, last)?,
            None => self.keep_line(line),
        }
        Ok(())
    }

    /// Reads `owner` with the lines from `first` to `last` as part of its value.
    fn read_again(&mut self, owner: Line<'_>, first: Line<'_>, last: Line<'_>) -> Result<(), Error> {
        self.joined_until = last.span.next;
        if !self.builder.take_back(owner.position()) && self.selection.is_some() {
            return Ok(());
        }
        let (name, group) = (owner.name(), owner.group());
        let text = |bytes| str::from_utf8(bytes).unwrap_or_default();
        let (head, parameters) = self.head(owner, group.as_deref().map(text), text(&name))?;
        let (mut value, folding) = (Vec::new(), Folding { has_bare_breaks: true, ..owner.folding(true) });
        unfold(&owner.card.bytes[owner.value_range().start..last.span.end as usize], folding, &mut value);
        self.builder.encoded_value(&head, parameters, &value, &owner);
        let message = format!("found a line break without an escape; the line is read as part of {}", text(&name));
        self.builder.repaired(Rule::MALFORMED_LINE, first.position(), message);
        Ok(())
    }

    fn keep_line(&mut self, line: Line<'_>) {
        let mut bytes = Vec::new();
        unfold(&line.card.bytes[line.span.group as usize..line.span.end as usize], line.folding(false), &mut bytes);
        // Old programs pad a file with NULs or end it with Ctrl-Z.
        if bytes.iter().all(|&byte| byte == 0 || byte == 0x1a) {
            return;
        }
        let text = Text::from(characters(&mut self.builder, &bytes, None, line));
        let message = format!(
            "expected a name, a colon and a value, found {}; the line is kept as {INVALID_LINE}",
            quoted(&text)
        );
        self.builder.findings.push(Finding::new(Rule::MALFORMED_LINE, line.position(), message));
        self.builder.keep(INVALID_LINE, Value::Unknown(ValueRef::Text(&text).printed().into()), line.position());
    }

    /// The lines of a card within a card, as they are. To convert them would escape them once more
    /// at every level, which doubles their backslashes each time.
    fn nested_card(&mut self, line: Line<'_>) -> Text {
        let mut card = String::new();
        for physical in line.value().split_inclusive(|&byte| byte == b'\n') {
            let declared = if str::from_utf8(physical).is_err() { declared_charset(physical) } else { None };
            card += &characters(&mut self.builder, physical, declared, line);
        }
        (card.trim_end().to_owned() + "\n").into()
    }

    fn version_line(&mut self, line: Line<'_>) {
        let version = self.builder.version;
        self.versions_seen += 1;
        if self.versions_seen == 1 && line.folded_value() == version.as_str().as_bytes() {
            return;
        }
        let value = line.value();
        let found = quoted(&String::from_utf8_lossy(&value));
        if self.versions_seen > 1 {
            let message = format!("found another VERSION, {found}; the card is read as {version}");
            self.builder.findings.push(Finding::new(Rule::CARDINALITY, line.position(), message));
        } else if value.trim_ascii() != version.as_str().as_bytes() {
            let message = format!("expected 2.1, 3.0 or 4.0, found {found}; the card is read as {version}");
            self.builder.findings.push(Finding::new(Rule::UNKNOWN_VERSION, line.value_position(), message));
        }
    }
}

fn unfolded<'a>(line: Line<'a>, range: Range<usize>, is_value: bool, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    let bytes = &line.card.bytes[range];
    if !line.span.is_folded {
        return bytes;
    }
    buffer.clear();
    unfold(bytes, line.folding(is_value), buffer);
    buffer
}

/// The characters of bytes that stand in the file as they are.
fn characters(builder: &mut CardBuilder<'_>, bytes: &[u8], declared: Option<Charset>, line: Line<'_>) -> String {
    builder.characters.decode(bytes, declared, true, &line, builder.findings)
}

fn is_version(name: &[u8]) -> bool {
    name.eq_ignore_ascii_case(properties::VERSION.name.as_bytes())
}

/// Whether a line with a colon is a sentence, and no property with a damaged name.
fn is_prose(group: Option<&str>, name: &str) -> bool {
    let is_name = ascii::starts_with(name.as_bytes(), "X-")
        || ascii::is_token(name)
        || (name.starts_with(char::is_alphanumeric) && !name.contains(char::is_whitespace));
    !is_name || group.is_some_and(|group| group.contains(char::is_whitespace))
}

/// The group or the name, if the version does not allow it. 2.1 has nested groups and freer `X-` names.
fn invalid_name<'a>(group: Option<&'a str>, name: &'a str, version: Version) -> Option<&'a str> {
    let is_v2 = version == Version::V2_1;
    let is_group = |group: &str| ascii::is_token(group) || (is_v2 && group.split('.').all(ascii::is_token));
    if group.is_some_and(|group| !is_group(group)) {
        return group;
    }
    let is_word_byte = |byte: u8| byte.is_ascii_graphic() && !b"[]=,".contains(&byte);
    let is_v2_name = is_v2 && ascii::starts_with(name.as_bytes(), "X-") && name.bytes().all(is_word_byte);
    (!ascii::is_token(name) && !is_v2_name).then_some(name)
}
