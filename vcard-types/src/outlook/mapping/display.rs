//! The properties that Outlook needs in order to show a contact, and would work out itself.

use super::postal::join;
use crate::outlook::mapi::class;
use crate::outlook::mapi::entry_id::OneOff;
use crate::outlook::mapi::object::{ContactObject, Properties};
use crate::outlook::table::{EMAILS, key};
use crate::scan::ascii;

/// The value of MAILER and PRODID. It has no version, so that output stays the same between releases.
pub const PRODUCT: &str = "vcard-types";
/// The TYPE of an EMAIL that is a name in Exchange's directory.
pub const DIRECTORY_NAME_TYPE: &str = "x-ex";

const CONTACT_ICON: i32 = 512;
/// The value of PidLidFileUnderId for a text that follows no pattern.
pub const CUSTOM_FILE_UNDER: i32 = -1;

/// Adds each of them that is missing.
pub fn complete(contact: &mut ContactObject) {
    let has_photo = contact.attachments.iter().any(is_photo);
    let properties = &mut contact.properties;
    properties.fill(key::MESSAGE_CLASS, class::CONTACT);
    let name = full_name(properties);
    for key in [key::DISPLAY_NAME, key::SUBJECT, key::NORMALIZED_SUBJECT] {
        properties.fill(key, &name);
    }
    if class::is_group(properties) {
        return;
    }
    properties.set_if_absent(key::ICON_INDEX, CONTACT_ICON);
    properties.fill(key::FILE_UNDER, &file_under(properties, &name));
    properties.set_if_absent(key::FILE_UNDER_ID, CUSTOM_FILE_UNDER);
    if has_photo {
        properties.set(key::HAS_PICTURE, true);
    }
    let pages = [key::BUSINESS_HOME_PAGE, key::PERSONAL_HOME_PAGE];
    if let Some(page) = pages.into_iter().find_map(|key| properties.text(key)) {
        let page = page.to_owned();
        properties.fill(key::HTML, &page);
    }
    complete_emails(properties, &name);
}

pub fn is_photo(attachment: &Properties) -> bool {
    attachment.get(key::ATTACHMENT_CONTACT_PHOTO) == Some(&true)
}

/// The type of an address by its form. A name in Exchange's directory is `/o=Example/cn=ada`, and an
/// X.400 address `c=US;a= ;p=Example;s=Quill`.
pub fn address_type(address: &str) -> &'static str {
    if ascii::starts_with(address.as_bytes(), "/o=") {
        "EX"
    } else if ascii::starts_with(address.as_bytes(), "c=") && address.contains(';') {
        "X400"
    } else {
        "SMTP"
    }
}

/// The name to show (MS-OXVCARD section 2.1.3.2.1), or failing that the best stand-in.
pub fn full_name(properties: &Properties) -> String {
    let first = |keys: &[_]| keys.iter().find_map(|key| properties.text(*key));
    if let Some(name) = first(&[key::DISPLAY_NAME, key::NORMALIZED_SUBJECT]) {
        return name.to_owned();
    }
    let parts = [key::DISPLAY_NAME_PREFIX, key::GIVEN_NAME, key::MIDDLE_NAME, key::SURNAME, key::GENERATION];
    let name = join(parts.iter().filter_map(|key| properties.text(*key)), " ");
    let stand_in = first(&[
        key::DISTRIBUTION_LIST_NAME,
        key::SUBJECT,
        key::FILE_UNDER,
        key::COMPANY_NAME,
        key::NICKNAME,
        key::EMAIL1_EMAIL_ADDRESS,
    ]);
    match stand_in {
        Some(stand_in) if name.is_empty() => stand_in.to_owned(),
        _ => name,
    }
}

pub fn file_under(properties: &Properties, name: &str) -> String {
    let part = |key| properties.text(key).unwrap_or_default();
    match (part(key::SURNAME), part(key::GIVEN_NAME)) {
        ("", _) | (_, "") => name.to_owned(),
        (surname, given) => format!("{surname}, {}", join([given, part(key::MIDDLE_NAME)], " ")),
    }
}

fn complete_emails(properties: &mut Properties, name: &str) {
    let mut present = Vec::new();
    for (index, keys) in (0..).zip(EMAILS) {
        let Some(address) = properties.text(keys.address).map(str::to_owned) else {
            continue;
        };
        present.push(index);
        properties.fill(keys.address_type, address_type(&address));
        properties.fill(keys.original_display_name, &address);
        if name == address {
            properties.fill(keys.display_name, name);
        }
        properties.fill(keys.display_name, &format!("{name} ({address})"));
        let text = |key| properties.text(key).unwrap_or_default().to_owned();
        let one_off = OneOff { name: text(keys.display_name), address_type: text(keys.address_type), address };
        properties.set_if_absent(keys.entry_id, one_off.to_bytes());
    }
    // These two put the contact into Outlook's address book.
    if !present.is_empty() {
        let bits: i32 = present.iter().map(|index| 1 << index).sum();
        properties.set_if_absent(key::ADDRESS_BOOK_PROVIDER_ARRAY_TYPE, bits);
        properties.set_if_absent(key::ADDRESS_BOOK_PROVIDER_EMAIL_LIST, present);
    }
}
