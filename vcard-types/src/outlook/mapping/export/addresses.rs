//! ADR, with the LABEL that 3.0 writes beside it.

use super::exporter::{Exporter, with_types};
use crate::base::finding::quoted;
use crate::outlook::mapping::postal::Postal;
use crate::outlook::rules::AddressKeys;
use crate::outlook::table::{ADDRESS_RULES, MAILING_ADDRESS, key};
use crate::property::Address;

pub fn addresses(exporter: &mut Exporter<'_>) {
    let mut stored: Vec<Option<Postal>> = ADDRESS_RULES.iter().map(|rule| take(exporter, &rule.keys)).collect();
    let preferred = mailing_address(exporter, &mut stored);
    let mut lines: Vec<(Postal, Vec<&str>)> = Vec::new();
    for (index, (rule, postal)) in ADDRESS_RULES.iter().zip(stored).enumerate() {
        let Some(postal) = postal else { continue };
        let types = rule.selector.types.iter().copied().chain((preferred == Some(index)).then_some("pref"));
        // Import copies an address into the spare slot; it is one line again here.
        match lines.iter_mut().find(|(earlier, _)| rule.selector.is_spare() && *earlier == postal) {
            Some((_, earlier_types)) => earlier_types.extend(types),
            None => lines.push((postal, types.collect())),
        }
    }
    for (postal, types) in lines {
        let [post_office_box, street, city, region, code, country] = postal.0.each_ref().map(String::as_str);
        let mut address = Address::new()
            .with_post_office_box(post_office_box)
            .with_street(street)
            .with_locality(city)
            .with_region(region)
            .with_postal_code(code)
            .with_country(country);
        address.parameters = with_types(&types);
        let label = postal.label();
        exporter.push(if label.is_empty() { address } else { address.with_label(label) });
    }
}

fn take(exporter: &mut Exporter<'_>, keys: &AddressKeys) -> Option<Postal> {
    for key in keys.parts.iter().chain([&keys.whole]) {
        exporter.take(*key);
    }
    Postal::load(&exporter.contact.properties, keys)
}

/// Which of `stored` is the mailing address. Older programs store the work address only as that.
fn mailing_address(exporter: &mut Exporter<'_>, stored: &mut [Option<Postal>]) -> Option<usize> {
    let id = exporter.take(key::POSTAL_ADDRESS_ID);
    let chosen = ADDRESS_RULES.iter().position(|rule| Some(&rule.id) == id);
    let Some(mailing) = take(exporter, &MAILING_ADDRESS) else { return chosen };
    if let Some(same) = stored.iter().position(|postal| postal.as_ref() == Some(&mailing)) {
        return chosen.or(Some(same));
    }
    let index = chosen.unwrap_or_default();
    match stored.get_mut(index)? {
        empty @ None => *empty = Some(mailing),
        // Where only its whole text is stored, it is the chosen address in another layout.
        Some(_)
            if chosen.is_some()
                && MAILING_ADDRESS.parts.iter().all(|key| exporter.contact.properties.text(*key).is_none()) => {}
        Some(_) => {
            let shown = quoted(&mailing.label());
            exporter.report.lossy(format!("the mailing address {shown} is dropped: it is none of the three addresses"));
            return chosen;
        }
    }
    Some(index)
}
