//! A contact group as a card of the KIND `group`.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::exporter::Exporter;
use super::reach::is_smtp;
use crate::base::finding::quoted;
use crate::outlook::mapi::entry_id::OneOff;
use crate::outlook::table::key;

const ESCAPED_IN_MAILTO: &AsciiSet = &NON_ALPHANUMERIC.remove(b'@').remove(b'.').remove(b'-').remove(b'_').remove(b'+');

pub fn members(exporter: &mut Exporter<'_>) {
    exporter.add("KIND", &[], "group");
    let Some(members) = exporter.take(key::DISTRIBUTION_LIST_ONE_OFF_MEMBERS) else {
        return exporter
            .report
            .lossy("this contact group lists no members in a form that can be read outside its mailbox");
    };
    let mut has_names = false;
    for member in members.iter().map(|bytes| OneOff::parse(bytes)) {
        match member {
            Some(OneOff { name, address, .. }) if is_smtp(&address) => {
                has_names |= !name.is_empty() && name != address;
                exporter.add("MEMBER", &[], format!("mailto:{}", utf8_percent_encode(&address, ESCAPED_IN_MAILTO)));
            }
            other => {
                let name = quoted(&other.map(|member| member.name).unwrap_or_default());
                exporter.report.lossy(format!("the member {name} is dropped: it has no Internet address"));
            }
        }
    }
    if has_names {
        exporter.report.lossy("the names of the members are dropped: MEMBER holds only an address");
    }
}
