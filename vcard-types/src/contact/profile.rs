//! Holds a card against the profile of a generated contact type, before the fields are read.

use super::read::Source;
use crate::card::assemble::Origin;
use crate::card::breach::Written;
use crate::card::requirements::Judgement;
use crate::descriptor::profile::Profile;
use crate::property::AnyProperty;
use crate::{Error, ErrorKind, Rule, Severity};

/// The first breach that is an error. `origins` may be empty.
pub(super) fn refusal(profile: &'static Profile, properties: &[AnyProperty], origins: &[Origin]) -> Option<Error> {
    let mut judgement = Judgement::new(profile);
    let has_derived_name = origins.first().is_some_and(|origin| origin.position.is_none());
    judgement.judge(properties, &Written { has_derived_name, ..Written::default() });
    let breach = judgement.breaches.into_iter().find(|breach| breach.finding.severity == Severity::Error)?;
    let is_missing = breach.finding.rule == Rule::PROFILE_MISSING_PROPERTY;
    let kind = if is_missing { ErrorKind::MissingProperty } else { ErrorKind::InvalidValue };
    let index = breach.spot.index();
    let name = breach.property.as_deref().or(index.map(|index| properties[index].name()));
    // The error shows the property's name by itself.
    let message = &breach.finding.message;
    let message = name.and_then(|name| message.strip_prefix(name)?.strip_prefix(": ")).unwrap_or(message);
    let error = Error::new(kind, message).at(index.and_then(|index| origins.get(index)?.position));
    Some(name.into_iter().fold(error, Error::of_property))
}

impl Source<'_> {
    /// Fails if the card breaches a profile.
    pub fn admit(&mut self) -> Result<(), Error> {
        self.refusal.take().map_or(Ok(()), Err)
    }
}
