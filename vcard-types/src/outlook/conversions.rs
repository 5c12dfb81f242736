//! The public ways into and out of a [`ContactObject`].

use super::mapi::json;
use super::mapi::object::ContactObject;
use super::mapping::{display, export, import};
use super::report::{Report, invalid_json};
use super::{json_document, msg};
use crate::{Error, Finding, Limits, VCard};

impl ContactObject {
    /// Imports a card by MS-OXVCARD, and adds what Outlook needs to show it. Each thing that a
    /// contact has no place for gives a `lossy` finding.
    pub fn from_vcard(card: &VCard) -> (Self, Vec<Finding>) {
        let mut report = Report::default();
        let mut contact = import::import(card, &mut report);
        display::complete(&mut contact);
        (contact, report.0)
    }

    /// Exports a card by MS-OXVCARD; write it as 3.0 to get that document's form. Each thing that a
    /// person entered and that the card lacks gives a `lossy` finding.
    pub fn to_vcard(&self) -> (VCard, Vec<Finding>) {
        let mut report = Report::default();
        (export::export(self, &mut report), report.0)
    }

    /// Reads a `.msg` file within the default [`Limits`]. It is an error if the file is damaged or
    /// holds another kind of item than a contact or a contact group.
    pub fn from_msg(bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        let mut report = Report::default();
        Ok((msg::read(bytes, Limits::new(), None, &mut report)?, report.0))
    }

    /// Writes a Unicode `.msg` file, with whatever Outlook needs to show the contact added.
    pub fn to_msg(&self) -> Result<(Vec<u8>, Vec<Finding>), Error> {
        let (mut contact, mut report) = (self.clone(), Report::default());
        display::complete(&mut contact);
        Ok((msg::write(contact, &mut report)?, report.0))
    }

    /// Reads exactly one contact in `mapi-json`, within the default [`Limits`].
    pub fn from_json(text: &str) -> Result<(Self, Vec<Finding>), Error> {
        let (limits, mut report) = (Limits::new(), Report::default());
        match &json_document::split(text.as_bytes(), &limits)?[..] {
            [(range, _)] => Ok((json::read(&text.as_bytes()[range.clone()], &limits, &mut report)?, report.0)),
            all => Err(invalid_json(format_args!("expected one contact, found {}", all.len()))),
        }
    }

    /// Writes every property as one object of `mapi-json`.
    pub fn to_json(&self) -> String {
        format!("{:#}", json::write(self))
    }
}
