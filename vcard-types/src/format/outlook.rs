//! `.msg` and `mapi-json` as formats of the reader and the writer.

use super::codec::{Cards, Decoded, Document, Encode, ReadOptions};
use crate::outlook::mapi::json;
use crate::outlook::mapi::object::ContactObject;
use crate::outlook::mapping::export;
use crate::outlook::report::Report;
use crate::outlook::{json_document, msg};
use crate::{Error, ErrorKind, Finding, Position, VCard};

fn decoded(contact: Result<ContactObject, Error>, mut report: Report, position: Option<Position>) -> Decoded {
    let card = contact.map(|contact| export::export(&contact, &mut report)).map_err(|error| error.at(position));
    report.0.iter_mut().for_each(|finding| finding.position = position);
    Decoded { card, position, origins: Vec::new(), findings: report.0 }
}

pub(crate) fn read_msg(document: &Document, options: &ReadOptions) -> Result<Cards, Error> {
    let mut report = Report::default();
    let contact = msg::read(&document.bytes, options.limits, options.charset, &mut report)?;
    Ok(Box::new(std::iter::once(decoded(Ok(contact), report, None))))
}

pub(crate) fn read_json(document: Document, options: &ReadOptions) -> Result<Cards, Error> {
    let limits = options.limits;
    let contacts = json_document::split(&document.bytes, &limits)?;
    Ok(Box::new(contacts.into_iter().map(move |(range, position)| {
        let mut report = Report::default();
        decoded(json::read(&document.bytes[range], &limits, &mut report), report, Some(position))
    })))
}

#[derive(Default)]
pub(crate) struct MsgEncoder {
    is_full: bool,
}

impl Encode for MsgEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        if self.is_full {
            let message = "a .msg file holds one contact; give each card a file of its own, as `--split` does";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let (contact, losses) = ContactObject::from_vcard(card);
        let mut report = Report(losses);
        out.append(&mut msg::write(contact, &mut report)?);
        findings.append(&mut report.0);
        self.is_full = true;
        Ok(())
    }

    fn finish(&mut self, _: &mut Vec<u8>) -> Result<(), Error> {
        let error = || Error::new(ErrorKind::Unsupported, "a .msg file holds one contact, and there is none");
        self.is_full.then_some(()).ok_or_else(error)
    }
}

/// One contact is an object and any other number an array, so the first has to wait for the second.
#[derive(Default)]
pub(crate) enum JsonEncoder {
    #[default]
    Empty,
    One(String),
    Array,
}

impl Encode for JsonEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        let (contact, losses) = ContactObject::from_vcard(card);
        findings.extend(losses);
        let object = contact.to_json();
        match std::mem::replace(self, Self::Array) {
            Self::Empty => *self = Self::One(object),
            Self::One(first) => out.extend(format!("[\n{first},\n{object}").bytes()),
            Self::Array => out.extend(format!(",\n{object}").bytes()),
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        out.extend_from_slice(match self {
            Self::Empty => b"[]",
            Self::One(object) => object.as_bytes(),
            Self::Array => b"\n]",
        });
        out.push(b'\n');
        Ok(())
    }
}
