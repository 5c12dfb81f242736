//! A contact group as a card of the KIND `group`.

use std::collections::HashSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::exporter::Exporter;
use super::reach::{FAX, is_smtp};
use crate::base::finding::quoted;
use crate::outlook::mapi::entry_id::OneOff;
use crate::outlook::table::key;

const ESCAPED_IN_MAILTO: &AsciiSet = &NON_ALPHANUMERIC.remove(b'@').remove(b'.').remove(b'-').remove(b'_').remove(b'+');

pub fn members(exporter: &mut Exporter<'_>) {
    exporter.add("KIND", &[], "group");
    let Some(members) = listed(exporter) else {
        return exporter
            .report
            .lossy("this contact group lists no members in a form that can be read outside its mailbox");
    };
    let (mut has_names, mut seen) = (false, HashSet::new());
    for member in members {
        match member {
            Some(OneOff { address, .. }) if !address.is_empty() && !seen.insert(address.to_lowercase()) => {}
            Some(OneOff { name, address_type, address })
                if is_smtp(&address) && !address_type.eq_ignore_ascii_case(FAX) =>
            {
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

/// The members, of which some may be listed twice. `None` stands for one that is only a link into a mailbox.
fn listed(exporter: &mut Exporter<'_>) -> Option<Vec<Option<OneOff>>> {
    let lists = [key::DISTRIBUTION_LIST_ONE_OFF_MEMBERS, key::DISTRIBUTION_LIST_MEMBERS].map(|key| exporter.take(key));
    if let Some(stream) = exporter.take(key::DISTRIBUTION_LIST_STREAM).filter(|stream| !stream.is_empty()) {
        let members = OneOff::all_in_stream(stream);
        if !members.is_empty() {
            return Some(members.into_iter().map(Some).collect());
        }
        exporter.report.lossy("members of this contact group may be missing: its stream of members cannot be read");
    }
    let mut members = Vec::new();
    for index in 0..lists.iter().flatten().map(|list| list.len()).max()? {
        let both = lists.iter().flatten().filter_map(|list| OneOff::within(list.get(index)?));
        let (usable, others): (Vec<_>, Vec<_>) = both.partition(|member| is_smtp(&member.address));
        if usable.is_empty() {
            members.push(others.into_iter().next());
        }
        members.extend(usable.into_iter().map(Some));
    }
    Some(members)
}
