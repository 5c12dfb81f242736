//! Walks the properties of an xCard or a jCard.

use super::places::Places;
use super::value::{self, invalid_structure, text_of};
use crate::base::finding::quoted;
use crate::check::rules::Validator;
use crate::check::settings::Settings;
use crate::descriptor::registry::parameters;
use crate::format::structured::form::{Card, Deviation, DeviationKind, Parameter, Property};
use crate::property::extension::is_delimiter;
use crate::value::ValueType;
use crate::{Finding, Format, Rule, Severity, Version};

/// The first error that a default check finds in a card.
pub(in crate::check) fn first_error(card: &Card) -> Option<Finding> {
    let settings = Settings::default();
    let mut validator = Validator::new(&settings);
    let places = check(&mut validator, card);
    let errors = validator.verdict().faults.into_iter().filter(|fault| fault.is_error());
    errors
        .map(|fault| Finding { position: places.position(&fault.place), ..fault.finding })
        .min_by_key(Finding::position)
}

/// Leaves the card's faults with the validator, at the places of the result.
pub(super) fn check<'a>(validator: &mut Validator<'_>, card: &'a Card) -> Places<'a> {
    let mut places = Places::default();
    validator.begin_card(card.format);
    card.deviations.iter().for_each(|deviation| check_deviation(validator, deviation, &mut places));
    card.properties.iter().for_each(|one| property(validator, one, &mut places));
    validator.check_relations();
    validator.require_properties(&places.at(card.position), |_, _| {});
    places
}

fn check_deviation(validator: &mut Validator<'_>, deviation: &Deviation, places: &mut Places<'_>) {
    let (place, is_xml) = (places.at(deviation.position), validator.format == Format::XCard);
    // What follows the semicolon is what a lenient reader does about it.
    let lenient = ["; it ", "; its ", "; they ", "; the empty"].iter().find_map(|start| deviation.message.rfind(start));
    let message = match lenient {
        Some(end) if deviation.kind != DeviationKind::UnknownElement => &deviation.message[..end],
        _ => &deviation.message,
    };
    let (rule, severity, reference) = match deviation.kind {
        DeviationKind::MissingVersion => (Rule::MISSING_VERSION, Severity::Error, "RFC 7095 section 3.3.1.1"),
        DeviationKind::LateVersion => (Rule::VERSION_POSITION, Severity::Error, "RFC 7095 section 3.3.1.1"),
        DeviationKind::Case => {
            (Rule::NAME_CASE, Severity::Error, if is_xml { "RFC 6351 section 5.1" } else { "RFC 7095 section 3.3" })
        }
        DeviationKind::Order => (Rule::ELEMENT_ORDER, Severity::Error, ""),
        DeviationKind::Encoding => (Rule::INVALID_ENCODING, Severity::Error, ""),
        DeviationKind::UnknownElement => (Rule::LOSSY, Severity::Warning, "RFC 6351 section 6"),
        DeviationKind::UnknownAttribute => (Rule::LOSSY, Severity::Note, "RFC 6351 section 6"),
        DeviationKind::Shape | DeviationKind::JsonKind | DeviationKind::EmptyThirdElement | DeviationKind::Root => {
            invalid_structure(validator, place, message);
            return;
        }
    };
    validator.fault(rule, place, message).with_severity(severity).with_reference(reference);
}

fn property<'a>(validator: &mut Validator<'_>, property: &'a Property, places: &mut Places<'a>) {
    let place = places.word(&property.name);
    if is_delimiter(&property.name.text) {
        invalid_structure(validator, place, "BEGIN and END are no properties here");
        return;
    }
    validator.begin_property(&property.name.text, place);
    if let Some(group) = &property.group {
        validator.is_well_formed("group", &group.text, &places.word(group));
    }
    property.parameters.iter().for_each(|one| parameter(validator, one, places));
    let is_version = validator.descriptor().is_some_and(|own| own.structural) && validator.is_first_of_its_name();
    if let Some(item) = property.values.first().filter(|item| is_version && item.text != Version::V4.as_str()) {
        let message = format!("expected the version 4.0, found {}", quoted(&item.text));
        validator.fault(Rule::UNKNOWN_VERSION, places.item(item), message);
    }
    value::check(validator, property, places);
    validator.end_property();
}

fn parameter<'a>(validator: &mut Validator<'_>, parameter: &'a Parameter, places: &mut Places<'a>) {
    let place = places.word(&parameter.name);
    let known = validator.parameter(&parameter.name.text, place.clone());
    match known.filter(|known| known.structural) {
        Some(known) if !known.versions.contains(&Version::V4) => {
            return validator.parameter_of_other_version(known, place);
        }
        // The reader of jCard has said so.
        Some(known) if known.is(&parameters::VALUE) && validator.format == Format::JCard => return,
        Some(known) => {
            invalid_structure(validator, place, format!("{} cannot stand among the parameters", known.name));
            return;
        }
        None => {}
    }
    for (index, item) in parameter.values.iter().enumerate() {
        let place = places.item(item);
        let Some((text, known)) = text_of(validator, item, &place).zip(known) else { continue };
        let is_typed = |name: &str| match ValueType::named(name) {
            Some(ValueType::Unknown) => true,
            Some(ValueType::Uri) if known.or_uri => true,
            named => named == Some(known.value_type),
        };
        if index == 1 && !known.list {
            validator
                .fault(Rule::INVALID_PARAMETER_VALUE, place, format!("{} takes one value", known.name))
                .with_reference(known.reference);
        } else if let Some(name) = item.element().filter(|name| !is_typed(name) && known.index.is_some()) {
            let message = format!("expected <{}> in {}, found {}", known.value_type, known.name, quoted(name));
            invalid_structure(validator, places.at(item.position), message);
        } else {
            validator.parameter_value(known, text, place);
        }
    }
}
