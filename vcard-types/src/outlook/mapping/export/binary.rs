//! The photo, certificates and the design of the business card.

use super::exporter::Exporter;
use crate::base::finding::quoted;
use crate::outlook::mapi::certificate::{self, Stored};
use crate::outlook::mapi::object::Properties;
use crate::outlook::mapping::display::is_photo;
use crate::outlook::mapping::media::{self, CERTIFICATE, SIGNED_DATA};
use crate::outlook::table::key;
use crate::parameter::Parameters;
use crate::property::{Extension, Key, Photo, Property};
use crate::value::Uri;
use crate::vendor::microsoft::Design;

const UNKNOWN: &str = "application/octet-stream";

pub fn attachments(exporter: &mut Exporter<'_>) {
    for attachment in &exporter.contact.attachments {
        match attachment.get(key::ATTACH_DATA_BINARY).filter(|bytes| is_photo(attachment) && !bytes.is_empty()) {
            Some(bytes) => exporter.push(Photo::new(Uri::data(photo_type(attachment, bytes), bytes))),
            None => {
                let name = quoted(file_name(attachment).unwrap_or_default());
                exporter.report.lossy(format!("the attachment {name} is dropped: a card holds only the photo"));
            }
        }
    }
}

fn file_name(attachment: &Properties) -> Option<&str> {
    [key::ATTACH_LONG_FILENAME, key::ATTACH_FILENAME, key::DISPLAY_NAME].iter().find_map(|key| attachment.text(*key))
}

/// The bytes come first, since a file's name is often wrong about them.
fn photo_type<'a>(attachment: &'a Properties, bytes: &[u8]) -> &'a str {
    let of_name = || file_name(attachment).and_then(|name| name.get(name.rfind('.')?..));
    media::sniff(bytes)
        .or_else(|| media::photo_type(attachment.text(key::ATTACH_EXTENSION).or_else(of_name)?))
        .or_else(|| attachment.text(key::ATTACH_MIME_TAG))
        .unwrap_or(UNKNOWN)
}

pub fn certificates(exporter: &mut Exporter<'_>) {
    for bytes in exporter.take(key::USER_X509_CERTIFICATE).into_iter().flatten().filter(|bytes| !bytes.is_empty()) {
        let (media_type, keys) = match certificate::read(bytes) {
            Stored::Certificates(certificates) => (CERTIFICATE, certificates),
            Stored::SignedData => (SIGNED_DATA, vec![&bytes[..]]),
            Stored::Unknown => {
                let why = "a value of PidTagUserX509Certificate holds no certificate; it is kept as plain bytes";
                exporter.report.invalid(why.to_owned());
                (UNKNOWN, vec![&bytes[..]])
            }
        };
        keys.into_iter().for_each(|key| exporter.push(Key::new(Uri::data(media_type, key))));
    }
}

/// The bytes are opaque: they go as text where any format keeps them so, and else as binary data.
pub fn design(exporter: &mut Exporter<'_>) {
    let Some(bytes) = exporter.take(key::BUSINESS_CARD_DISPLAY_DEFINITION).filter(|bytes| !bytes.is_empty()) else {
        return;
    };
    let name = Design::DESCRIPTOR.name;
    match str::from_utf8(bytes) {
        Ok(text) if text.trim() == text && !text.contains(char::is_control) => exporter.add(name, &[], text),
        _ => exporter.push(Extension::named(name, Parameters::new(), Uri::data(UNKNOWN, bytes).into())),
    }
}
