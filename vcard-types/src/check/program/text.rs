//! What a program makes of the content lines of a card, as they are written.

use std::collections::HashMap;

use super::rule;
use super::spelling::{self, Source};
use crate::base::finding::quoted;
use crate::base::quoted_printable;
use crate::check::fault::{Fault, Place};
use crate::check::profile::text::line_at;
use crate::check::report::shown_name;
use crate::check::rules::Validator;
use crate::descriptor::registry::{parameters, properties};
use crate::dialect::Dialect;
use crate::dialect::lift::lift;
use crate::dialect::limits;
use crate::dialect::lower::Target;
use crate::dialect::lower::line::{Lines, is_plain_language};
use crate::dialect::table::{Limit, Subject};
use crate::format::codec::ReadOptions;
use crate::format::text::read::CardDecoder;
use crate::raw::{Card, Line};
use crate::scan::ascii;
use crate::{Charset, Position, Rule, VCard, Version};

/// The rules of vCard that a program's own spelling may break.
const EXCUSED: [Rule; 5] = [
    Rule::PROPERTY_FROM_OTHER_VERSION,
    Rule::PARAMETER_FROM_OTHER_VERSION,
    Rule::UNREGISTERED_NAME,
    Rule::UNREGISTERED_VALUE,
    Rule::TYPE_OF_OTHER_PROPERTY,
];

/// What the check for one program keeps from card to card.
#[derive(Debug)]
pub(in crate::check) struct Program {
    dialect: Dialect,
    decoder: CardDecoder,
    first_version: Option<Version>,
}

impl Program {
    pub(in crate::check) fn new(dialect: Dialect) -> Box<Self> {
        Box::new(Self { dialect, decoder: CardDecoder::default(), first_version: None })
    }

    /// Follows all other checks of the card.
    pub(in crate::check) fn check(&mut self, validator: &mut Validator<'_>, card: Card<'_>, charset: Option<Charset>) {
        if validator.settings.is_in_memory {
            return;
        }
        let target = Target::new(self.dialect, validator.version);
        if target.table.unfolded {
            validator.faults.list.retain(|fault| fault.finding.rule != Rule::LINE_TOO_LONG);
        }
        self.decoder.file_charset = charset;
        self.spellings(validator, card, &target);
        let first_version = *self.first_version.get_or_insert(target.version);
        let mut values = HashMap::new();
        for line in card.lines() {
            let source = Source::of(line);
            let mut report = |limit: &Limit, found: String| {
                let message = limits::message(&found, limit, target.table);
                add(validator, rule(limit), line, &source, message);
            };
            for limit in
                target.table.limit.iter().filter(|it| crate::dialect::table::holds_in(it.version, target.version))
            {
                let found = match limit.on {
                    Subject::MixedVersions
                        if source.name == properties::VERSION.name && target.version != first_version =>
                    {
                        Some(format!("the card is in {}, and the file's first in {first_version}", target.version))
                    }
                    Subject::Repeated if limit.names.contains(&source.name.as_str()) => {
                        repeated(&source, line, &mut values)
                    }
                    _ => breach(limit, line, &source, target.version),
                };
                found.into_iter().for_each(|found| report(limit, found));
            }
        }
    }

    /// Reports each fact that the program could show, but not in the spelling that it has.
    fn spellings(&mut self, validator: &mut Validator<'_>, card: Card<'_>, target: &Target) {
        let settings = validator.settings;
        let options = ReadOptions { limits: settings.limits, charset: settings.charset, ..ReadOptions::default() };
        let text = simdutf8::basic::from_utf8(card.bytes).ok();
        let Ok(properties) = self.decoder.decode(card, text, &options, None, &mut Vec::new()) else { return };
        let (typed, assembly) = (VCard { properties }, &self.decoder.assembly);
        let mut guests: HashMap<Position, Vec<Position>> = HashMap::new();
        for (host, guest) in assembly.absorbed.iter().filter_map(|(host, guest)| host.position.zip(guest.position)) {
            guests.entry(host).or_default().push(guest);
        }
        let labels = spelling::labels(&typed);
        let (mut lines, mut excused, mut reported) = (Lines::new(target), Vec::new(), None);
        for item in lift(&typed, target.vocabulary, &mut Vec::new()) {
            let own =
                item.origin.iter().chain(&item.repeats).filter_map(|&place| assembly.origins.get(place)?.position);
            let all = own.flat_map(|at| guests.get(&at).into_iter().flatten().copied().chain([at]).rev());
            let sources: Vec<_> = all.filter_map(|at| line_at(card, at)).map(|line| (line, Source::of(line))).collect();
            let written = lines.write(item.clone());
            let faults: Vec<Option<String>> =
                sources.iter().map(|(_, source)| spelling::fault(source, &item, &written, &labels, target)).collect();
            let arrives = faults.iter().position(Option::is_none).map(|place| sources[place].0);
            if let Some(line) =
                arrives.filter(|_| target.spellings.find(item.name()).is_some() && !target.is_standard())
            {
                let is_own_value = written.property.registered().is_none() && item.property.registered().is_some();
                excused.push((line.span.start as usize..line.span.end as usize, is_own_value));
            }
            if let (None, Some((line, source)), Some(Some(message))) = (arrives, sources.first(), faults.first())
                && reported.replace(line.span.start) != Some(line.span.start)
            {
                add(validator, Rule::PROGRAM_LOSES, *line, source, message.clone());
            }
        }
        let hosts = typed.properties.iter().map(|any| any.name()).collect();
        for (line, source) in card.lines().map(|line| (line, Source::of(line))) {
            if let Some(message) = spelling::unread_satellite(&source, &hosts, target) {
                add(validator, Rule::PROGRAM_LOSES, line, &source, message);
            }
        }
        if !target.table.limit.iter().any(|limit| limit.on == Subject::Invalid) {
            excuse(&mut validator.faults.list, excused);
        }
    }
}

/// Drops the faults that lie in the program's own spellings. The flag of a line tells whether its
/// value has the program's own notation too.
fn excuse(faults: &mut Vec<Fault>, mut lines: Vec<(Place, bool)>) {
    lines.sort_by_key(|(place, _)| place.start);
    faults.retain(|fault| {
        let line = lines.get(lines.partition_point(|(place, _)| place.end < fault.place.start));
        let broken = fault.finding.rule;
        let is_excused = |(place, is_own_value): &(Place, bool)| {
            place.start <= fault.place.start
                && (EXCUSED.contains(&broken) || (*is_own_value && broken == Rule::INVALID_VALUE))
        };
        !line.is_some_and(is_excused)
    });
}

fn add(validator: &mut Validator<'_>, rule: Rule, line: Line<'_>, source: &Source, message: String) {
    let mut fault = Fault::new(rule, line.span.name as usize..line.span.name_end as usize, message);
    fault.property = Some(shown_name(&source.name));
    validator.faults.push(fault);
}

/// A second FN always counts. A once-only property that only repeats its value is dropped by servers too.
fn repeated(source: &Source, line: Line<'_>, values: &mut HashMap<String, Vec<u8>>) -> Option<String> {
    let Some(first) = values.get(&source.name) else {
        values.insert(source.name.clone(), line.value().into_owned());
        return None;
    };
    let may_repeat =
        crate::descriptor::PropertyDescriptor::named(&source.name).is_none_or(|it| it.cardinality.repeats());
    (may_repeat || *first != *line.value()).then(|| format!("the card has a second {}", source.name))
}

/// What a line has that breaks `limit`.
fn breach(limit: &Limit, line: Line<'_>, source: &Source, version: Version) -> Option<String> {
    let named = || source.parameters.iter().filter_map(|(name, value)| Some((name.as_deref()?, value.as_str())));
    let charset = source.parameter(parameters::CHARSET.name);
    match limit.on {
        Subject::Parameter => named()
            .find(|(name, _)| !name.starts_with("X-") && !limit.names.contains(name))
            .map(|(name, _)| format!("{version} has no parameter {}", quoted(name))),
        Subject::Language => (source.parameter(parameters::LANGUAGE.name).filter(|tag| !is_plain_language(tag)))
            .map(|tag| format!("the LANGUAGE {} is not two runs of letters, such as de-DE", quoted(tag))),
        Subject::Encoding => (source.parameter(parameters::ENCODING.name))
            .filter(|encoding| !limit.names.iter().any(|allowed| allowed.eq_ignore_ascii_case(encoding)))
            .map(|encoding| format!("the value has the ENCODING {}", quoted(encoding))),
        Subject::BareEncoding => (source.bare().find(|word| is_encoding(word)))
            .map(|word| format!("{} stands without ENCODING=", quoted(word))),
        Subject::LowerCaseName => (line.name().iter().any(u8::is_ascii_lowercase) && !source.name.starts_with("X-"))
            .then(|| format!("the name of {} is not in upper case", source.name)),
        Subject::LowerCasePref if limit.names.contains(&source.name.as_str()) => {
            let word = source.types().find(|word| word.eq_ignore_ascii_case("pref") && *word != "PREF");
            word.map(|word| format!("the type {} is not in upper case", quoted(word)))
        }
        Subject::StrayText if version == Version::V2_1 => ascii::starts_with(line.value().trim_ascii(), "BEGIN:VCARD")
            .then(|| "a card stands within the card".to_owned()),
        Subject::UndeclaredCharset if charset.is_none() => {
            goes_beyond_ascii(line, source).then(|| "the text goes beyond ASCII, and has no CHARSET".to_owned())
        }
        Subject::NotUtf8 => (charset
            .filter(|name| !name.eq_ignore_ascii_case("UTF-8") && goes_beyond_ascii(line, source)))
        .map(|name| format!("the text has the CHARSET {}", quoted(name))),
        _ => None,
    }
}

fn is_encoding(word: &str) -> bool {
    ["QUOTED-PRINTABLE", "BASE64"].iter().any(|encoding| encoding.eq_ignore_ascii_case(word))
}

fn goes_beyond_ascii(line: Line<'_>, source: &Source) -> bool {
    let mut encodings = source.bare().chain(source.parameter(parameters::ENCODING.name));
    let (value, mut decoded) = (line.value(), Vec::new());
    if encodings.any(|word| word.eq_ignore_ascii_case("QUOTED-PRINTABLE")) {
        quoted_printable::decode(&value, &mut decoded);
    }
    !(value.is_ascii() && decoded.is_ascii())
}
