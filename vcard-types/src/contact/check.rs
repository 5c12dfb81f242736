//! Lets a checker hold cards against a contact type.

use super::field::{Claim, Field};
use super::plan::Plan;
use super::traits::Contact;
use crate::card::breach::{Breach, Written};
use crate::check::Checker;
use crate::check::profile::CardCheck;
use crate::{Error, Rule, VCard};

/// With a [contact type](crate::contact).
impl Checker {
    /// Also holds each card against the contact type `C`, and checks the extensions that it names
    /// like registered ones.
    ///
    /// For a type that was generated from a profile, each breach of that profile is a finding. For
    /// a derived one, each reason for which [`from_vcard`](Contact::from_vcard) would fail is.
    ///
    /// ```
    /// use vcard_types::check::Checker;
    /// use vcard_types::property::{Email, FormattedName, Uid};
    /// use vcard_types::{Contact, VCard};
    ///
    /// #[derive(Contact)]
    /// struct Recipient {
    ///     name: FormattedName,
    ///     email: Email,
    ///     id: Uid,
    /// }
    ///
    /// let findings = Checker::new().profile::<Recipient>().check_card(&VCard::new(FormattedName::new("Ada Quill")));
    /// let messages: Vec<&str> = findings.iter().map(|finding| finding.message()).collect();
    /// assert_eq!(messages, ["the card has no EMAIL", "the card has no UID"]);
    /// ```
    #[must_use]
    pub fn profile<C: Contact>(self) -> Self {
        with_contact(self, C::FIELDS, |card| C::from_vcard(card).err())
    }
}

fn with_contact(checker: Checker, fields: &'static [Field], refusal: fn(&VCard) -> Option<Error>) -> Checker {
    let (plan, mut is_derived) = (Plan::of(fields), Vec::new());
    mark_derived(fields, &mut is_derived);
    let checker = plan.claims.iter().map(|claim| claim.descriptor).fold(checker, Checker::with_property);
    let checker = plan.profiles.iter().copied().fold(checker, Checker::with_profile);
    if is_derived.contains(&true) { checker.with_card_check(Derived { plan, is_derived, refusal }) } else { checker }
}

/// Notes for each claim of the plan whether it is outside every generated type.
fn mark_derived(fields: &[Field], is_derived: &mut Vec<bool>) {
    let is_generated = matches!(fields.last(), Some(Field::Profile(_)));
    for field in fields {
        match field {
            Field::Property(_) => is_derived.push(!is_generated),
            Field::Part(fields) => mark_derived(fields, is_derived),
            Field::Rest | Field::Profile(_) => {}
        }
    }
}

/// The fields of a derived type. They share out a card's properties just as they do for reading.
#[derive(Debug)]
struct Derived {
    plan: Plan,
    is_derived: Vec<bool>,
    refusal: fn(&VCard) -> Option<Error>,
}

fn missing(claim: &Claim) -> Breach {
    let name = claim.descriptor.name;
    let adjective = if claim.is_lenient { "well-formed " } else { "" };
    let message = format!("the card has no {adjective}{name}{}", claim.demands());
    Breach::of_card(Rule::PROFILE_MISSING_PROPERTY, message).of_property(name).same_as(Rule::MISSING_PROPERTY)
}

impl CardCheck for Derived {
    fn check(&self, card: &VCard, _: &Written, breaches: &mut Vec<Breach>) {
        let Some(error) = (self.refusal)(card) else { return };
        let (properties, before, mut owners) = (card.properties(), breaches.len(), Vec::new());
        self.plan.assign(properties, &mut owners);
        // Fields that share an instance give one finding for it.
        let leaders = (0..self.plan.claims.len()).filter(|&field| self.plan.leaders[field] == field);
        for leader in leaders.filter(|&leader| self.is_derived[leader]) {
            let members = || self.plan.members(leader).map(|field| self.plan.claims[field]);
            let mut held = (0..properties.len()).filter(|&index| owners[index] == Some(leader)).peekable();
            if held.peek().is_none() {
                breaches.extend(members().find(|claim| claim.is_required()).map(missing));
            }
            for index in held {
                let mut strict = members().filter(|claim| !claim.is_lenient);
                if let Some(error) = strict.find_map(|claim| claim.verify(&properties[index]).err()) {
                    let breach = Breach::at_value(Rule::PROFILE_VALUE, index, error.to_string());
                    breaches.push(breach.same_as(Rule::INVALID_VALUE));
                }
            }
        }
        // Whatever else makes reading fail is reported in the words of its error.
        if breaches.len() == before && self.plan.profiles.is_empty() {
            let index = properties.iter().position(|any| Some(any.name()) == error.property());
            breaches.push(match index {
                Some(index) => Breach::at_value(Rule::PROFILE_VALUE, index, error.to_string()),
                None => Breach::of_card(Rule::PROFILE_VALUE, error.to_string()),
            });
        }
    }
}
