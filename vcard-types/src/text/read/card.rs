//! Walks the lines of a raw card, and makes a property of each.

use std::ops::Range;

use super::characters::{Characters, declared_in, is_utf8_label};
use super::parameters::{Context, Encoding, ParameterReader, Spelling};
use super::selection::Selection;
use super::value::{self, Written};
use crate::card::assemble::{Assembly, Origin, check_parameters, flaw_finding, untyped_finding};
use crate::codec::ReadOptions;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{self, properties};
use crate::finding::quoted;
use crate::parameter::builder::{GROUP, Key};
use crate::parameter::{Group, Parameters};
use crate::property::extension::{is_delimiter, repaired_name};
use crate::property::{AnyProperty, Extension};
use crate::raw::fold::unfold;
use crate::raw::span::Kind;
use crate::raw::{Card, Line};
use crate::text::legacy::{self, NESTED_CARD, OTHER_VALUE};
use crate::text::{media, quoted_printable};
use crate::value::parse::{Flaw, ValueParser};
use crate::value::{Text, Value, ValueError, ValueType};
use crate::{Charset, Error, Finding, Rule, Version, ascii};

/// Holds a line that is no property, so that its text is not lost.
const INVALID_LINE: &str = "X-INVALID-LINE";

/// Decodes one card after another, with buffers that it keeps.
#[derive(Debug, Default)]
pub(crate) struct CardDecoder {
    pub(crate) assembly: Assembly,
    /// What the file's first bytes outside UTF-8 looked like.
    pub(crate) file_charset: Option<Charset>,
    version: Version,
    parameters: ParameterReader,
    parser: ValueParser,
    buffers: Buffers,
}

#[derive(Debug, Default)]
struct Buffers {
    unfolded: Vec<u8>,
    decoded: Vec<u8>,
    text: String,
}

/// One card's worth of decoding.
struct Pass<'a> {
    /// The card's bytes, if they are UTF-8.
    text: Option<&'a str>,
    version: Version,
    limit: usize,
    characters: Characters,
    findings: &'a mut Vec<Finding>,
    versions_seen: usize,
    has_apple_date: bool,
}

impl CardDecoder {
    /// The version by whose rules the last card was read.
    pub(crate) fn version(&self) -> Version {
        self.version
    }

    /// Decodes a card that no `Reader` is at, and drops the findings.
    pub(crate) fn decode_alone(
        &mut self,
        card: Card<'_>,
        selection: Option<&Selection>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let text = simdutf8::basic::from_utf8(card.as_bytes()).ok();
        self.decode(card, text, &ReadOptions::default(), selection, &mut Vec::new())
            .map_err(|error| error.in_card(card.number()))
    }

    /// The card's properties. Without a selection they make a well-formed card.
    pub(crate) fn decode(
        &mut self,
        card: Card<'_>,
        text: Option<&str>,
        options: &ReadOptions,
        selection: Option<&Selection>,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let findings_before = findings.len();
        self.version = card.version().unwrap_or_else(|| assumed_version(card));
        let characters = Characters { given: options.charset, of_file: self.file_charset, ..Characters::default() };
        let mut pass = Pass {
            text,
            version: self.version,
            limit: options.limits.parameter_values,
            characters,
            findings,
            versions_seen: 0,
            has_apple_date: false,
        };
        self.assembly.begin(if selection.is_some() { 8 } else { card.lines().len().saturating_sub(1) });
        for line in card.lines() {
            if let Err(error) = self.line(line, selection, &mut pass) {
                self.parameters.builder.take();
                return Err(error.at(line.position()));
            }
        }
        let Pass { versions_seen, has_apple_date, .. } = pass;
        if versions_seen == 0 {
            findings.push(Finding::new(
                Rule::MISSING_VERSION,
                card.position(),
                format!("the card has no VERSION; it is read as {}", self.version),
            ));
        }
        if card.end().is_none() {
            findings.push(Finding::new(
                Rule::MISSING_END,
                card.position(),
                "the card has no END:VCARD; it is read up to the next card",
            ));
        }
        if self.version != Version::V4 {
            legacy::upgrade(&mut self.assembly, has_apple_date);
        }
        match selection {
            None => {
                let is_required = properties::FN.legacy_rules(self.version).is_none_or(|rules| rules.required);
                Ok(self.assembly.finish(is_required.then(|| card.position()), findings).properties)
            }
            // Any property may be what FN is derived from.
            Some(selection)
                if selection.has_registered(&properties::FN) && !self.assembly.has_seen(&properties::FN) =>
            {
                findings.truncate(findings_before);
                self.decode(card, text, options, None, findings)
            }
            Some(_) => {
                self.assembly.settle(findings);
                Ok(std::mem::take(&mut self.assembly.properties))
            }
        }
    }

    #[inline(always)]
    fn line(&mut self, line: Line<'_>, selection: Option<&Selection>, pass: &mut Pass<'_>) -> Result<(), Error> {
        let span = line.span;
        let name_range = span.name as usize..span.name_end as usize;
        let plain = pass.text.filter(|_| span.has_plain_name && span.kind == Kind::Property);
        let Some(name) = plain.and_then(|text| text.get(name_range)) else {
            return self.unusual_line(line, selection, pass);
        };
        let group = plain.and_then(|text| text.get(span.group as usize..(span.name as usize).checked_sub(1)?));
        self.named_line(line, group, name, selection, pass)
    }

    #[cold]
    fn unusual_line(
        &mut self,
        line: Line<'_>,
        selection: Option<&Selection>,
        pass: &mut Pass<'_>,
    ) -> Result<(), Error> {
        let origin = Origin { position: Some(line.position()), is_aliased: false };
        let mut text_of = |bytes: &[u8]| pass.characters.decode(bytes, None, true, line, pass.findings);
        let (name, group) = (text_of(&line.name()), line.group().map(|group| text_of(&group)));
        if line.span.kind == Kind::Nested {
            let card = Value::Text(nested_card(line, pass));
            self.assembly.push(Extension::named(NESTED_CARD, Parameters::new(), card).into(), None, origin);
            return Ok(());
        }
        let name = name.trim_start_matches('\u{feff}');
        let is_prose = !ascii::starts_with(name.as_bytes(), "X-")
            && (name.contains(char::is_whitespace) || !name.starts_with(char::is_alphanumeric));
        if line.span.kind == Kind::Malformed
            || is_prose
            || group.as_ref().is_some_and(|group| group.contains(char::is_whitespace))
        {
            let mut bytes = Vec::new();
            unfold(&line.card.bytes[line.span.group as usize..line.span.end as usize], line.folding(false), &mut bytes);
            if bytes.iter().all(|&byte| byte == 0 || byte == 0x1a) {
                return Ok(());
            }
            let text = Text::from(pass.characters.decode(&bytes, None, true, line, pass.findings));
            let message = format!(
                "expected a name, a colon and a value, found {}; the line is kept as {INVALID_LINE}",
                quoted(&text)
            );
            pass.findings.push(Finding::new(Rule::MALFORMED_LINE, line.position(), message));
            let value = Value::Unknown(crate::value::ValueRef::Text(&text).printed().into());
            self.assembly.push(Extension::named(INVALID_LINE, Parameters::new(), value).into(), None, origin);
            return Ok(());
        }
        let has_levels = |group: &str| pass.version == Version::V2_1 && group.split('.').all(ascii::is_token);
        let odd = group
            .as_deref()
            .filter(|group| !ascii::is_token(group) && !has_levels(group))
            .or(Some(name).filter(|name| !ascii::is_token(name)));
        if let Some(odd) = odd {
            pass.findings.push(Finding::new(
                Rule::INVALID_NAME,
                line.position(),
                format!("expected letters, digits and hyphens, found the name {}", quoted(odd)),
            ));
        }
        let group = group.filter(|group| !group.is_empty()).map(|group| Group::repaired(&group));
        self.named_line(line, group.as_ref().map(Group::as_str), &repaired_name(name), selection, pass)
    }

    #[inline(always)]
    fn named_line(
        &mut self,
        line: Line<'_>,
        group: Option<&str>,
        name: &str,
        selection: Option<&Selection>,
        pass: &mut Pass<'_>,
    ) -> Result<(), Error> {
        let own = registry::property(name.as_bytes());
        if own.is_some_and(|own| own.structural) {
            version_line(line, pass);
            return Ok(());
        }
        let descriptor = own.or_else(|| PropertyDescriptor::behind_alias(name.as_bytes(), pass.version));
        if selection.is_some_and(|selection| {
            !descriptor.is_some_and(|found| selection.has_registered(found))
                && (own.is_some() || !selection.has_extension(name.as_bytes()))
        }) {
            return Ok(());
        }
        self.property(line, group, name, descriptor.map(|found| (found, own.is_none())), pass)
    }

    /// `described` is the registry's entry, and whether `name` is only its alias.
    fn property(
        &mut self,
        line: Line<'_>,
        group: Option<&str>,
        name: &str,
        described: Option<(&'static PropertyDescriptor, bool)>,
        pass: &mut Pass<'_>,
    ) -> Result<(), Error> {
        let (descriptor, position) = (described.map(|(descriptor, _)| descriptor), Some(line.position()));
        if let Some(group) = group {
            self.parameters.builder.push(GROUP, group);
        }
        let mut spelling = Spelling::default();
        if !line.parameter_range().is_empty() {
            let text = self.buffers.text_of(line, line.parameter_range(), None, pass);
            spelling = self
                .parameters
                .read(text, Context { version: pass.version, property: descriptor, limit: pass.limit })?;
        }
        let mut parameters = Parameters::from(&mut self.parameters.builder);
        if std::mem::take(&mut self.parameters.needs_check) {
            check_parameters(&parameters, position, pass.findings);
        }
        let origin = Origin { position, is_aliased: described.is_some_and(|(_, is_aliased)| is_aliased) };
        if let (Kind::Agent, Some(descriptor)) = (line.span.kind, descriptor) {
            self.assembly.push(
                AnyProperty::typed(descriptor, parameters, Value::Text(nested_card(line, pass))),
                Some(descriptor),
                origin,
            );
            return Ok(());
        }
        // Only pictures, sounds and keys stay in base64. Any other registered value is text.
        let holds_text = descriptor.is_some_and(|descriptor| descriptor.media.is_none());
        let text = self.buffers.text_of(line, line.value_range(), Some((&mut spelling, holds_text)), pass);
        let written = Written { text, spelling, version: pass.version, is_aliased: origin.is_aliased };
        let Some(descriptor) = descriptor else {
            pass.has_apple_date |= legacy::is_apple_date(name);
            let value = value::extension(&mut self.parser, &written, &mut parameters).unwrap_or_else(|error| {
                pass.findings.push(untyped_finding(name, &error, Some(line.value_position())));
                as_written(&mut self.parser, &written, None, &mut parameters)
            });
            let extension = if is_delimiter(name) {
                Extension::named(&repaired_name(name), parameters, value)
            } else {
                Extension::named(name, parameters, value)
            };
            self.assembly.push(extension.into(), None, origin);
            return Ok(());
        };
        match value::registered(&mut self.parser, descriptor, &written, &mut parameters) {
            Ok(value) if self.parser.flaw.is_none() => {
                self.assembly.push(AnyProperty::typed(descriptor, parameters, value), Some(descriptor), origin)
            }
            result => {
                let property =
                    flawed(&mut self.parser, descriptor, result, &written, parameters, (line, pass.findings));
                let entry = property.registry_entry();
                self.assembly.push(property, entry, origin);
            }
        }
        Ok(())
    }
}

/// Makes what can be made of a registered property whose value is not as it should be.
#[cold]
fn flawed(
    parser: &mut ValueParser,
    descriptor: &'static PropertyDescriptor,
    result: Result<Value, ValueError>,
    written: &Written<'_>,
    mut parameters: Parameters,
    (line, findings): (Line<'_>, &mut Vec<Finding>),
) -> AnyProperty {
    let (flaw, position) = (parser.flaw.take(), Some(line.value_position()));
    let is_no_uri = matches!(&result, Ok(Value::Uri(uri)) if !uri.is_valid());
    // The SOUND of 2.1 can be plain text, for which 4.0 has no place.
    let is_older_text =
        is_no_uri && descriptor.legacy_rules(written.version).is_some_and(|rules| rules.has(ValueType::Text));
    let (value, flaw) = match (result, flaw) {
        (Ok(value), Some(flaw @ Flaw::Surplus(_))) => (value, flaw),
        _ if written.is_aliased || is_older_text => {
            let value = value::extension(parser, written, &mut parameters)
                .unwrap_or_else(|_| as_written(parser, written, None, &mut parameters));
            return Extension::named(descriptor.alias, parameters, value).into();
        }
        (Ok(value), Some(flaw)) => (value, flaw),
        (Ok(value), None) => return AnyProperty::typed(descriptor, parameters, value),
        (Err(error), _) => {
            findings.push(untyped_finding(descriptor.name, &error, position));
            let value = as_written(parser, written, Some(descriptor), &mut parameters);
            return Extension::named(descriptor.name, parameters, value).into();
        }
    };
    findings.push(flaw_finding(descriptor, flaw, &value, position));
    AnyProperty::typed(descriptor, parameters, value)
}

/// Keeps a value that could not be typed, with what VALUE and ENCODING claimed as `X-` parameters.
#[cold]
fn as_written(
    parser: &mut ValueParser,
    written: &Written<'_>,
    descriptor: Option<&PropertyDescriptor>,
    parameters: &mut Parameters,
) -> Value {
    if let Some(declared) = written
        .spelling
        .value_type
        .filter(|&declared| descriptor.is_none_or(|found| found.layout.default_type() != declared))
    {
        parameters.append(OTHER_VALUE, declared.name());
    }
    if written.spelling.encoding == Encoding::Base64 {
        parameters.append(Key::Extension("X-ENCODING"), "b");
    }
    parser.unknown(written.text, written.escapes())
}

fn version_line(line: Line<'_>, pass: &mut Pass<'_>) {
    pass.versions_seen += 1;
    if pass.versions_seen == 1 && line.folded_value() == pass.version.as_str().as_bytes() {
        return;
    }
    let value = line.value();
    let found = quoted(&String::from_utf8_lossy(&value));
    if pass.versions_seen > 1 {
        pass.findings.push(Finding::new(
            Rule::CARDINALITY,
            line.position(),
            format!("found another VERSION, {found}; the card is read as {}", pass.version),
        ));
    } else if value.trim_ascii() != pass.version.as_str().as_bytes() {
        pass.findings.push(Finding::new(
            Rule::UNKNOWN_VERSION,
            line.value_position(),
            format!("expected 2.1, 3.0 or 4.0, found {found}; the card is read as {}", pass.version),
        ));
    }
}

/// The version of a card that states none: 2.1 if it has that version's habits, else 3.0.
#[cold]
pub(crate) fn assumed_version(card: Card<'_>) -> Version {
    let has_old_habit = card.lines().any(|line| {
        matches!(line.span.kind, Kind::Agent | Kind::Nested)
            || line.parameters().any(|(name, value)| name.is_none() || value.eq_ignore_ascii_case(b"QUOTED-PRINTABLE"))
    });
    if has_old_habit { Version::V2_1 } else { Version::V3 }
}

/// The lines of a card within a card, as they are. To convert them would escape them once more at
/// every level, which doubles their backslashes each time.
fn nested_card(line: Line<'_>, pass: &mut Pass<'_>) -> Text {
    let bytes = line.value();
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').map(|physical| {
        let declared = declared_in(physical).filter(|_| str::from_utf8(physical).is_err());
        pass.characters.decode(physical, declared, true, line, pass.findings)
    });
    (lines.collect::<String>().trim_end().to_owned() + "\n").into()
}

impl Buffers {
    /// The characters of a part of a line: unfolded, and for a value also decoded as its parameters
    /// say. The flag tells that base64 holds text.
    #[inline(always)]
    fn text_of<'a, 'p: 'a>(
        &'a mut self,
        line: Line<'a>,
        range: Range<usize>,
        value: Option<(&mut Spelling, bool)>,
        pass: &mut Pass<'p>,
    ) -> &'a str {
        let is_plain = !line.span.is_folded
            && value
                .as_ref()
                .is_none_or(|(spelling, _)| spelling.encoding == Encoding::Plain && spelling.charset.is_none());
        match pass.text.filter(|_| is_plain).and_then(|text| text.get(range.clone())) {
            Some(text) => text,
            None => self.decoded(line, range, value, pass),
        }
    }

    fn decoded<'a>(
        &'a mut self,
        line: Line<'a>,
        range: Range<usize>,
        value: Option<(&mut Spelling, bool)>,
        pass: &mut Pass<'_>,
    ) -> &'a str {
        let mut bytes = &line.card.bytes[range];
        if line.span.is_folded {
            self.unfolded.clear();
            unfold(bytes, line.folding(value.is_some()), &mut self.unfolded);
            bytes = &self.unfolded;
        }
        let (mut charset, mut is_literal) = (None, true);
        if value.is_none() && pass.text.is_none() && str::from_utf8(bytes).is_err() {
            charset = declared_in(&[bytes, b":"].concat());
        }
        if let Some((spelling, holds_text)) = value {
            charset = spelling.charset;
            self.decoded.clear();
            match spelling.encoding {
                Encoding::QuotedPrintable => {
                    quoted_printable::decode(bytes, &mut self.decoded);
                    is_literal = false;
                }
                Encoding::Base64 if holds_text => {
                    let digits = str::from_utf8(bytes).ok().and_then(media::base64_digits);
                    is_literal = digits.is_none_or(|digits| {
                        base64_simd::STANDARD_NO_PAD.decode_append(digits.as_bytes(), &mut self.decoded).is_err()
                    });
                    spelling.encoding = if is_literal { Encoding::Base64 } else { Encoding::Plain };
                }
                _ => {}
            }
            bytes = if is_literal { bytes } else { &self.decoded };
        }
        let has_returns = |text: &str| !is_literal && ascii::find(text.as_bytes(), [b'\r']).is_some();
        match simdutf8::basic::from_utf8(bytes).ok().filter(|_| is_utf8_label(charset, bytes)) {
            Some(text) if !has_returns(text) => return text,
            Some(text) => plain_breaks(text, &mut self.text),
            None => {
                plain_breaks(&pass.characters.decode(bytes, charset, is_literal, line, pass.findings), &mut self.text)
            }
        }
        &self.text
    }
}

fn plain_breaks(mut text: &str, out: &mut String) {
    out.clear();
    while let Some(at) = ascii::find(text.as_bytes(), [b'\r']) {
        out.push_str(&text[..at]);
        out.push('\n');
        text = text[at + 1..].strip_prefix('\n').unwrap_or(&text[at + 1..]);
    }
    out.push_str(text);
}
