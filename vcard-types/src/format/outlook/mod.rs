//! `.msg` and `mapi-json` as formats, and the public ways into and out of a [`ContactObject`].

pub(super) mod json;
mod json_text;
pub(super) mod msg;

use super::codec::{Notes, WriteOptions};
use super::text::read::first_card;
use crate::outlook::ContactObject;
use crate::outlook::mapping::{Target, display, export, import};
use crate::outlook::report::Report;
use crate::property::AnyProperty;
use crate::{Error, Finding, Position, VCard};

impl ContactObject {
    /// Imports a card by MS-OXVCARD, and adds what Outlook needs to show it. Each thing that a
    /// contact has no place for gives a `lossy` finding.
    pub fn from_vcard(card: &VCard) -> (Self, Vec<Finding>) {
        imported(card, Target::Specification)
    }

    /// Exports a card by MS-OXVCARD; write it as 3.0 to get that document's form. Each thing that a
    /// person entered and that the card lacks gives a `lossy` finding.
    pub fn to_vcard(&self) -> (VCard, Vec<Finding>) {
        let mut report = Report::default();
        (export::export(self, &mut report), report.0)
    }
}

#[cfg_attr(not(feature = "dialects"), expect(unused_variables))]
fn target(options: &WriteOptions) -> Target {
    #[cfg(feature = "dialects")]
    if options.dialect == Some(crate::dialect::Dialect::OUTLOOK) {
        return Target::Outlook;
    }
    Target::Specification
}

fn imported(card: &VCard, target: Target) -> (ContactObject, Vec<Finding>) {
    let mut report = Report::default();
    let mut contact = import::import(card, first_card, target, &mut report);
    display::complete(&mut contact);
    (contact, report.0)
}

/// Exports a contact that was read at `position`, with the findings of `report`.
fn decoded(
    contact: Result<ContactObject, Error>,
    mut report: Report,
    position: Option<Position>,
    notes: &mut Notes,
) -> Result<Vec<AnyProperty>, Error> {
    let properties = contact.map(|contact| export::export(&contact, &mut report).properties);
    let located = |finding: Finding| Finding { position: finding.position.or(position), ..finding };
    notes.findings.extend(report.0.into_iter().map(located));
    notes.count(position, properties)
}
