//! From a Contact object to a card (MS-OXVCARD section 2.1.3).

mod addresses;
mod binary;
mod exporter;
mod group;
mod plain;
mod reach;
mod typed_in;

use crate::VCard;
use crate::outlook::mapi::class;
use crate::outlook::mapi::object::ContactObject;
use crate::outlook::report::Report;
use crate::outlook::table::key;
use exporter::Exporter;

pub fn export(contact: &ContactObject, report: &mut Report) -> VCard {
    let mut exporter = Exporter::new(contact, report);
    plain::formatted_name(&mut exporter);
    if class::is_group(&contact.properties) {
        group::members(&mut exporter);
        if let Some(text) = typed_in::file_as(&contact.properties) {
            typed_in::dropped(&mut exporter, key::FILE_UNDER, text);
        }
    } else {
        plain::name(&mut exporter);
        typed_in::initials(&mut exporter);
    }
    plain::organization(&mut exporter);
    reach::emails(&mut exporter);
    reach::by_type(&mut exporter);
    addresses::addresses(&mut exporter);
    plain::by_table(&mut exporter);
    binary::certificates(&mut exporter);
    binary::design(&mut exporter);
    binary::attachments(&mut exporter);
    plain::bookkeeping(&mut exporter);
    exporter.finish()
}
