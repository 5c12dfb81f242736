//! Walks the lines of a raw card, and makes a property of each.

use compact_str::CompactString;

use super::characters::Characters;
use super::head::{Head, Route, Subject};
use super::parameters::{Context, ParameterReader, Spelling};
use super::pass::Pass;
use super::property::{PropertyReader, nested_card};
use super::selection::Selection;
use crate::base::finding::quoted;
use crate::card::assemble::{Assembly, Origin, check_parameters};
use crate::convert::legacy::{self, NESTED_CARD, ORIGINAL_NAME};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::registry::{self, properties};
use crate::format::codec::ReadOptions;
use crate::parameter::builder::GROUP;
use crate::parameter::{Group, Parameters};
use crate::property::extension::{is_delimiter, portable_name, repaired_name};
use crate::property::{AnyProperty, Extension};
use crate::raw::fold::unfold;
use crate::raw::head_cache::HeadCache;
use crate::raw::span::Kind;
use crate::raw::{Card, Line};
use crate::scan::ascii;
use crate::value::{Text, Value};
use crate::{Charset, Error, Finding, Rule, Version};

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
    head_cache: HeadCache<(Head, Parameters)>,
    values: PropertyReader,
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
        if !span.has_plain_name || span.kind != Kind::Property {
            return self.unusual_line(line, selection, pass);
        }
        let name = || &line.card.bytes[span.name as usize..span.name_end as usize];
        if selection.is_some_and(|selection| !selection.has(name(), pass.version)) {
            return Ok(());
        }
        let written = &line.card.bytes[span.group as usize..span.colon as usize];
        let Some((head, parameters)) = self.head_cache.get(written, pass.version) else {
            return self.new_line(line, written, pass);
        };
        self.values.read(head, parameters.clone(), line, pass, &mut self.assembly);
        Ok(())
    }

    /// Reads a line with a plain name, whose head is `written` and not known.
    #[inline(never)]
    fn new_line(&mut self, line: Line<'_>, written: &[u8], pass: &mut Pass<'_>) -> Result<(), Error> {
        let (name, group, findings_before) = (line.name(), line.group(), pass.findings.len());
        if is_version(&name) {
            version_line(line, pass);
            return Ok(());
        }
        let text = |bytes| str::from_utf8(bytes).unwrap_or_default();
        let found = self.head(line, group.as_deref().map(text), text(&name), pass)?;
        if pass.findings.len() == findings_before {
            self.head_cache.insert(written, pass.version, || found.clone());
        }
        self.values.read_once(&found.0, found.1, line, pass, &mut self.assembly);
        Ok(())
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
            && !ascii::is_token(name)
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
        let is_word_byte = |byte: u8| byte.is_ascii_graphic() && !b"[]=,".contains(&byte);
        let is_v2_name = |name: &str| {
            pass.version == Version::V2_1 && ascii::starts_with(name.as_bytes(), "X-") && name.bytes().all(is_word_byte)
        };
        let has_levels = |group: &str| pass.version == Version::V2_1 && group.split('.').all(ascii::is_token);
        let odd = group
            .as_deref()
            .filter(|group| !ascii::is_token(group) && !has_levels(group))
            .or(Some(name).filter(|name| !ascii::is_token(name) && !is_v2_name(name)));
        if let Some(odd) = odd {
            pass.findings.push(Finding::new(
                Rule::INVALID_NAME,
                line.position(),
                format!("expected letters, digits and hyphens, found the name {}", quoted(odd)),
            ));
        }
        let group = group.filter(|group| !group.is_empty()).map(|group| Group::repaired(&group));
        let name = repaired_name(name);
        if is_version(name.as_bytes()) {
            version_line(line, pass);
        } else if selection.is_none_or(|selection| selection.has(name.as_bytes(), pass.version)) {
            let (head, parameters) = self.head(line, group.as_ref().map(Group::as_str), &name, pass)?;
            self.values.read_once(&head, parameters, line, pass, &mut self.assembly);
        }
        Ok(())
    }

    fn head(
        &mut self,
        line: Line<'_>,
        group: Option<&str>,
        name: &str,
        pass: &mut Pass<'_>,
    ) -> Result<(Head, Parameters), Error> {
        let own = registry::property(name.as_bytes());
        let descriptor = own.or_else(|| PropertyDescriptor::behind_alias(name.as_bytes(), pass.version));
        if let Some(group) = group {
            self.parameters.builder.push(GROUP, group);
        }
        let mut spelling = Spelling::default();
        if !line.parameter_range().is_empty() {
            let text = self.values.buffers.parameters(line, pass);
            spelling = self
                .parameters
                .read(text, Context { version: pass.version, property: descriptor, limit: pass.limit })?;
        }
        let mut parameters = Parameters::from(&mut self.parameters.builder);
        if std::mem::take(&mut self.parameters.needs_check) {
            check_parameters(&parameters, Some(line.position()), pass.findings);
        }
        let subject = match descriptor {
            Some(descriptor) => {
                let route = Route::of(descriptor, spelling, pass.version, &parameters);
                Subject::Registered { descriptor, is_aliased: own.is_none(), route }
            }
            None if is_delimiter(name) => Subject::Extension(repaired_name(name)),
            None => match parameters
                .first(ORIGINAL_NAME)
                .map(repaired_name)
                .filter(|original| !ascii::is_token(original) && portable_name(original).eq_ignore_ascii_case(name))
            {
                Some(original) => {
                    parameters.replace(ORIGINAL_NAME, None);
                    Subject::Extension(original)
                }
                None => Subject::Extension(CompactString::new(name).to_ascii_uppercase()),
            },
        };
        Ok((Head::new(subject, spelling), parameters))
    }
}

fn is_version(name: &[u8]) -> bool {
    name.eq_ignore_ascii_case(properties::VERSION.name.as_bytes())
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
