//! Walks the properties of an xCard or a jCard.

use super::places::Spots;
use super::value::{self, misshapen, text_of};
use crate::base::finding::quoted;
use crate::check::rules::Judge;
use crate::check::settings::Settings;
use crate::descriptor::registry::parameters;
use crate::format::structured::form::{Card, Odd, Oddity, Parameter, Property};
use crate::property::extension::is_delimiter;
use crate::value::ValueType;
use crate::{Finding, Format, Rule, Severity, Version};

/// The first error that a default check finds in a card.
pub(in crate::check) fn first_error(card: &Card) -> Option<Finding> {
    let settings = Settings::default();
    let mut judge = Judge::new(&settings);
    let spots = check(&mut judge, card);
    let errors = judge.verdict().faults.into_iter().filter(|fault| fault.is_error());
    errors
        .map(|fault| Finding { position: spots.position(&fault.place), ..fault.finding })
        .min_by_key(Finding::position)
}

/// Leaves the card's faults with the judge, at the places of the result.
pub(super) fn check<'a>(judge: &mut Judge<'_>, card: &'a Card) -> Spots<'a> {
    let mut spots = Spots::default();
    judge.begin_card(card.format);
    card.oddities.iter().for_each(|odd| oddity(judge, odd, &mut spots));
    card.properties.iter().for_each(|one| property(judge, one, &mut spots));
    judge.check_relations();
    judge.require_properties(&spots.at(card.position), |_, _| {});
    spots
}

fn oddity(judge: &mut Judge<'_>, odd: &Oddity, spots: &mut Spots<'_>) {
    let (place, is_xml) = (spots.at(odd.position), judge.format == Format::XCard);
    // What follows the semicolon is what a lenient reader does about it.
    let lenient = ["; it ", "; its ", "; they ", "; the empty"].iter().find_map(|start| odd.message.rfind(start));
    let message = lenient.filter(|_| odd.kind != Odd::UnknownElement).map_or(&*odd.message, |end| &odd.message[..end]);
    let (rule, severity, reference) = match odd.kind {
        Odd::MissingVersion => (Rule::MISSING_VERSION, Severity::Error, "RFC 7095 section 3.3.1.1"),
        Odd::LateVersion => (Rule::VERSION_POSITION, Severity::Error, "RFC 7095 section 3.3.1.1"),
        Odd::Case => {
            (Rule::NAME_CASE, Severity::Error, if is_xml { "RFC 6351 section 5.1" } else { "RFC 7095 section 3.3" })
        }
        Odd::Order => (Rule::ELEMENT_ORDER, Severity::Error, ""),
        Odd::Encoding => (Rule::INVALID_ENCODING, Severity::Error, ""),
        Odd::UnknownElement => (Rule::LOSSY, Severity::Warning, "RFC 6351 section 6"),
        Odd::UnknownAttribute => (Rule::LOSSY, Severity::Note, "RFC 6351 section 6"),
        Odd::Shape | Odd::JsonKind | Odd::EmptyThirdElement | Odd::Root => {
            misshapen(judge, place, message);
            return;
        }
    };
    judge.fault(rule, place, message).weighs(severity).cites(reference);
}

fn property<'a>(judge: &mut Judge<'_>, property: &'a Property, spots: &mut Spots<'a>) {
    let place = spots.word(&property.name);
    if is_delimiter(&property.name.text) {
        misshapen(judge, place, "BEGIN and END are no properties here");
        return;
    }
    judge.begin_property(&property.name.text, place);
    if let Some(group) = &property.group {
        judge.is_well_formed("group", &group.text, &spots.word(group));
    }
    property.parameters.iter().for_each(|one| parameter(judge, one, spots));
    let is_version = judge.descriptor().is_some_and(|own| own.structural) && judge.is_first_of_its_name();
    if let Some(item) = property.values.first().filter(|item| is_version && item.text != Version::V4.as_str()) {
        let message = format!("expected the version 4.0, found {}", quoted(&item.text));
        judge.fault(Rule::UNKNOWN_VERSION, spots.item(item), message);
    }
    value::check(judge, property, spots);
    judge.end_property();
}

fn parameter<'a>(judge: &mut Judge<'_>, parameter: &'a Parameter, spots: &mut Spots<'a>) {
    let place = spots.word(&parameter.name);
    let known = judge.parameter(&parameter.name.text, place.clone());
    match known.filter(|known| known.structural) {
        Some(known) if !known.versions.contains(&Version::V4) => return judge.parameter_of_other_version(known, place),
        // The reader of jCard has said so.
        Some(known) if known.is(&parameters::VALUE) && judge.format == Format::JCard => return,
        Some(known) => {
            misshapen(judge, place, format!("{} cannot stand among the parameters", known.name));
            return;
        }
        None => {}
    }
    for (index, item) in parameter.values.iter().enumerate() {
        let place = spots.item(item);
        let Some((text, known)) = text_of(judge, item, &place).zip(known) else { continue };
        let is_typed = |name: &str| match ValueType::named(name) {
            Some(ValueType::Unknown) => true,
            Some(ValueType::Uri) if known.or_uri => true,
            named => named == Some(known.value_type),
        };
        if index == 1 && !known.list {
            judge
                .fault(Rule::INVALID_PARAMETER_VALUE, place, format!("{} takes one value", known.name))
                .cites(known.reference);
        } else if let Some(name) = item.element().filter(|name| !is_typed(name) && known.index.is_some()) {
            let message = format!("expected <{}> in {}, found {}", known.value_type, known.name, quoted(name));
            misshapen(judge, spots.at(item.position), message);
        } else {
            judge.parameter_value(known, text, place);
        }
    }
}
