//! From a card to a Contact object (MS-OXVCARD section 2.1.3).

mod addresses;
mod binary;
mod importer;
mod placement;
mod plain;
mod reach;

use super::Target;
use crate::VCard;
use crate::outlook::mapi::object::ContactObject;
use crate::outlook::report::Report;
use importer::Importer;

/// `read_card` reads the text of an AGENT as a card, which takes a layer above this one.
pub fn import(
    card: &VCard,
    read_card: fn(&str) -> Option<VCard>,
    target: Target,
    report: &mut Report,
) -> ContactObject {
    let mut importer = Importer::new(card, target, report);
    plain::names(&mut importer);
    plain::organization(&mut importer);
    plain::by_table(&mut importer);
    plain::class(&mut importer);
    plain::revision(&mut importer);
    addresses::addresses(&mut importer);
    reach::by_type(&mut importer);
    reach::emails(&mut importer);
    reach::agent(&mut importer, read_card);
    binary::photo(&mut importer);
    binary::certificates(&mut importer);
    binary::design(&mut importer);
    importer.finish()
}
