//! Profiles on a card in vCard text.

use super::screen::Screen;
use super::{Typed, conclude, run_card_checks};
use crate::card::breach::{Spot, Written};
use crate::card::requirements::Judgement;
use crate::check::fault::Place;
use crate::check::rules::Validator;
use crate::check::settings::Settings;
use crate::descriptor::profile::{Profile, Test};
use crate::descriptor::registry::properties;
use crate::format::codec::ReadOptions;
use crate::format::selection::Selection;
use crate::format::text::read::CardDecoder;
use crate::raw::{Card, Line};
use crate::{Charset, Position, Rule, VCard};

/// What the profiles of one run keep from card to card.
#[derive(Debug)]
pub(in crate::check) struct Profiles {
    decoder: CardDecoder,
    runs: Vec<Run>,
}

#[derive(Debug)]
struct Run {
    judgement: Judgement,
    /// Absent if every property matters.
    selection: Option<Selection>,
    screen: Screen,
}

fn selection(profile: &Profile) -> Option<Selection> {
    let mut wanted = Vec::new();
    for requirement in profile.requirements {
        wanted.extend(requirement.when.iter().map(|condition| condition.property));
        match requirement.test {
            Test::Field(field) => wanted.push(field.property),
            Test::Forbidden(property) => wanted.push(property),
            Test::NoOthers => return None,
            Test::Versions(_) | Test::Bytes(_) | Test::Cards(_) => {}
        }
    }
    Some(Selection::of(wanted))
}

impl Profiles {
    /// `None` if there is nothing to do.
    pub(in crate::check) fn new(settings: &Settings) -> Option<Box<Self>> {
        if settings.profiles.is_empty() && settings.card_checks.is_empty() {
            return None;
        }
        let runs = settings.profiles.iter().map(|&profile| Run {
            judgement: Judgement::new(profile),
            selection: selection(profile),
            screen: Screen::default(),
        });
        Some(Box::new(Self { decoder: CardDecoder::default(), runs: runs.collect() }))
    }

    /// Follows the rules of vCard, whose faults the validator has.
    pub(in crate::check) fn check(
        &mut self,
        validator: &mut Validator<'_>,
        card: Card<'_>,
        file_charset: Option<Charset>,
    ) {
        let (settings, decoder) = (validator.settings, &mut self.decoder);
        let options = ReadOptions { limits: settings.limits, charset: settings.charset, ..ReadOptions::default() };
        let text = || simdutf8::basic::from_utf8(card.bytes).ok();
        let mut written = Written {
            version: (!settings.is_in_memory).then_some(validator.version),
            bytes: Some(card.bytes.len()),
            number: card.number(),
            has_derived_name: false,
        };
        let is_valid = !settings.allowed.contains(&Rule::INVALID_VALUE)
            && !validator.faults.list.iter().any(|fault| fault.is_error());
        let locate = &mut |spot, origin| place(card, spot, origin);
        decoder.file_charset = file_charset;
        for Run { judgement, selection, screen } in &mut self.runs {
            if is_valid && screen.count(card, selection.as_ref(), judgement).is_some() {
                judgement.finish(&written, || card.bytes.len());
                conclude(validator, judgement, Typed::default(), locate);
                continue;
            }
            let mut findings = Vec::new();
            let Ok(properties) = decoder.decode(card, text(), &options, selection.as_ref(), &mut findings) else {
                return;
            };
            let typed = Typed { properties: &properties, origins: &decoder.assembly.origins };
            judgement.judge(&properties, &Written { has_derived_name: typed.has_derived_name(), ..written });
            if is_valid && findings.is_empty() && decoder.assembly.absorbed.is_empty() {
                screen.learn(card, typed, judgement);
            }
            conclude(validator, judgement, typed, locate);
        }
        if !settings.card_checks.is_empty()
            && let Ok(properties) = decoder.decode(card, text(), &options, None, &mut Vec::new())
        {
            let origins = &decoder.assembly.origins;
            written.has_derived_name = Typed { properties: &properties, origins }.has_derived_name();
            run_card_checks(validator, &VCard { properties }, origins, &written, locate);
        }
    }
}

/// The content line that begins at `origin`.
pub(super) fn line_at(card: Card<'_>, origin: Position) -> Option<Line<'_>> {
    let (spans, line) = (&card.frame.spans, origin.line().checked_sub(card.frame.first_line)?);
    let span = spans.get(spans.partition_point(|span| u64::from(span.lines_before) < line))?;
    Some(Line { card, span })
}

fn place(card: Card<'_>, spot: Spot, origin: Option<Position>) -> Place {
    let line = match spot {
        Spot::Version => card.lines().find(|line| line.is_named(properties::VERSION.name)),
        _ => origin.and_then(|origin| line_at(card, origin)),
    };
    match (spot, line) {
        (Spot::Name(_), Some(line)) => line.span.name as usize..line.span.name_end as usize,
        (_, Some(line)) => line.value_range(),
        (_, None) => card.begin().map_or(0..0, |begin| begin.span.group as usize..begin.span.end as usize),
    }
}
