//! Holds a typed card against a profile. A generated contact type and the checker both come here,
//! so they cannot disagree.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::breach::{Breach, Spot, Written};
use super::vcard::VCard;
use crate::base::finding::printable;
use crate::descriptor::profile::{Field, Profile, Requirement, Test};
use crate::descriptor::registry::properties;
use crate::property::AnyProperty;
use crate::{Rule, Version};

/// The name under which a card keeps the roles of its RDAP entity, which are none of its own properties.
const RDAP_ROLES: &str = "X-RDAP-ROLES";

/// How one card fares under one profile. It can be used for card after card.
#[derive(Debug)]
pub(crate) struct Judgement {
    pub(crate) profile: &'static Profile,
    pub(crate) breaches: Vec<Breach>,
    /// For each requirement, how many properties it has counted. `None` if it does not hold for the card.
    pub(crate) counts: Vec<Option<usize>>,
}

impl Profile {
    pub(crate) fn fields(&self) -> impl Iterator<Item = (usize, &'static Requirement, &'static Field)> + use<> {
        self.requirements.iter().enumerate().filter_map(|(number, requirement)| match &requirement.test {
            Test::Field(field) => Some((number, requirement, field)),
            _ => None,
        })
    }

    /// The number of the field that holds `any`: the most particular one, as in a derived contact
    /// type. A field with a condition holds nothing, and counts all that it matches.
    pub(crate) fn holder(&self, any: &AnyProperty) -> Option<usize> {
        let matching =
            self.fields().filter(|(_, requirement, field)| requirement.when.is_empty() && field.matches(any));
        matching.min_by_key(|(_, _, field)| (Reverse(field.types.len()), field.max > 1)).map(|(number, ..)| number)
    }
}

impl Judgement {
    pub(crate) fn new(profile: &'static Profile) -> Self {
        Self { profile, breaches: Vec::new(), counts: Vec::new() }
    }

    /// Starts on a card. `applies` tells whether a requirement holds for it.
    pub(crate) fn begin(&mut self, applies: impl Fn(&Requirement) -> bool) {
        self.breaches.clear();
        self.counts.clear();
        self.counts.extend(self.profile.requirements.iter().map(|requirement| applies(requirement).then_some(0)));
    }

    /// Judges a card. It needs only the properties that the profile speaks of, if `written` has its size.
    pub(crate) fn judge(&mut self, card: &[AnyProperty], written: &Written) {
        self.begin(|requirement| requirement.when.iter().all(|when| card.iter().any(|any| when.is_met_by(any))));
        let mut alternatives = HashSet::new();
        for (index, any) in card.iter().enumerate().skip(written.has_derived_name.into()) {
            self.property(any, index, &mut alternatives);
        }
        let size = || VCard { properties: card.to_vec() }.to_string().len();
        self.finish(written, || written.bytes.unwrap_or_else(size));
    }

    fn property(&mut self, any: &AnyProperty, index: usize, alternatives: &mut HashSet<(usize, String)>) {
        let (profile, name) = (self.profile, any.name());
        if let Some(number) = self.gravest(|test| matches!(test, Test::Forbidden(it) if any.is_named_like(it))) {
            return self.add(
                number,
                Breach::at_name(Rule::PROFILE_FORBIDDEN_PROPERTY, index, format!("{name} is not allowed")),
            );
        }
        let (holder, mut is_matched) = (profile.holder(any), false);
        for (number, requirement, field) in profile.fields().filter(|(.., field)| field.matches(any)) {
            let Some(count) = self.counts[number] else { continue };
            is_matched = true;
            field.check(any, index, |breach| self.add(number, breach));
            let is_counted = (holder == Some(number) || !requirement.when.is_empty())
                && any.parameters().alt_id().is_none_or(|id| alternatives.insert((number, id.to_ascii_lowercase())));
            self.counts[number] = Some(count + usize::from(is_counted));
            if is_counted && count >= field.max {
                let most = if field.max == 1 { "one".to_owned() } else { field.max.to_string() };
                let message = format!("found more than {most} {}, expected at most {most}", field.label());
                self.add(number, Breach::at_name(Rule::PROFILE_CARDINALITY, index, message).same_as(Rule::CARDINALITY));
            }
        }
        if !is_matched
            && let Some(number) = self.gravest(|test| matches!(test, Test::NoOthers))
            && !any.is_named_like(&properties::FN)
            && name != RDAP_ROLES
        {
            let is_listed = profile.fields().any(|(.., field)| any.is_named_like(field.property));
            let message =
                format!("{name}{} is not among the allowed properties", if is_listed { " of this TYPE" } else { "" });
            self.add(number, Breach::at_name(Rule::PROFILE_FORBIDDEN_PROPERTY, index, message));
        }
    }

    /// Judges the card as a whole, once its properties have been counted.
    pub(crate) fn finish(&mut self, written: &Written, size: impl Fn() -> usize) {
        for (number, _, field) in self.profile.fields() {
            let Some(count) = self.counts[number].filter(|&count| count < field.min) else { continue };
            let message = match count {
                0 => format!("the card has no {}{}", field.label(), self.rivals(field)),
                _ => format!("the card has {count} of {}, expected at least {}", field.label(), field.min),
            };
            let breach = Breach::of_card(Rule::PROFILE_MISSING_PROPERTY, message).of_property(field.property.name);
            self.add(number, breach.same_as(Rule::MISSING_PROPERTY));
        }
        for (number, requirement) in self.profile.requirements.iter().enumerate() {
            let breach = match (requirement.test, written.version) {
                _ if self.counts[number].is_none() => continue,
                (Test::Versions(allowed), Some(version)) if !allowed.contains(&version) => {
                    let allowed: Vec<&str> = allowed.iter().copied().map(Version::as_str).collect();
                    let message = format!("found the version {version}, expected {}", allowed.join(" or "));
                    Breach::new(Rule::PROFILE_VERSION, Spot::Version, message).of_property(properties::VERSION.name)
                }
                (Test::Bytes(most), _) if size() > most => Breach::of_card(
                    Rule::PROFILE_SIZE,
                    format!("the card has {} bytes, expected at most {most}", size()),
                ),
                (Test::Cards(most), _) if written.number.checked_sub(1) == Some(most) => {
                    let cards = if most == 1 { "one card".to_owned() } else { format!("{most} cards") };
                    Breach::of_card(Rule::PROFILE_SIZE, format!("the input has more than {cards}"))
                }
                _ => continue,
            };
            self.add(number, breach);
        }
    }

    /// Explains why a field is empty although the card has its property.
    fn rivals(&self, field: &Field) -> &'static str {
        let is_rival = |(number, _, other): (usize, _, &Field)| {
            other.property.name == field.property.name
                && field.types.iter().all(|value| other.types.contains(value))
                && self.counts[number].is_some_and(|count| count > 0)
        };
        if self.profile.fields().any(is_rival) { " beside those that other fields hold" } else { "" }
    }

    /// The number of the gravest requirement that holds for the card and is of this kind.
    fn gravest(&self, is_wanted: impl Fn(&Test) -> bool) -> Option<usize> {
        let all = self.profile.requirements.iter().enumerate();
        let wanted = all.filter(|&(number, requirement)| is_wanted(&requirement.test) && self.counts[number].is_some());
        wanted.min_by_key(|(_, requirement)| Reverse(requirement.severity)).map(|(number, _)| number)
    }

    #[cold]
    fn add(&mut self, number: usize, breach: Breach) {
        let requirement = &self.profile.requirements[number];
        let mut breach = breach.with_severity(requirement.severity).with_reference(requirement.reference);
        breach.requirement = Some(number);
        breach.finding.rule = requirement.rule.unwrap_or(breach.finding.rule);
        if !requirement.doc.is_empty() {
            breach.finding.message = printable(format!("{}. {}", breach.finding.message, requirement.doc));
        }
        self.breaches.push(breach);
    }
}
