//! The photo, certificates and the design of the business card.

use super::importer::{Importer, text};
use crate::outlook::mapi::certificate::in_record;
use crate::outlook::mapi::object::Properties;
use crate::outlook::mapping::Target;
use crate::outlook::mapping::media::{self, CERTIFICATE, SIGNED_DATA};
use crate::outlook::rules::contains;
use crate::outlook::table::key;
use crate::property::{AnyProperty, Key, Photo};
use crate::value::ValueRef;
use crate::vendor::microsoft::Design;

/// The media type and the bytes of a `data:` URI.
fn inline(any: &AnyProperty) -> Option<(&str, Vec<u8>)> {
    let ValueRef::Uri(uri) = any.value() else { return None };
    let data = uri.as_data()?;
    Some((data.media_type(), data.bytes().ok()?))
}

pub fn photo(importer: &mut Importer<'_>) {
    let photo = importer.take_one::<Photo, _>(|any| {
        let (media_type, bytes) = inline(any).ok_or("Outlook needs the picture itself, not a link or broken data")?;
        let extension = media::photo_extension(media_type).or_else(|| media::photo_extension(media::sniff(&bytes)?));
        Ok((extension.ok_or("Outlook shows JPEG, PNG, GIF and BMP")?, bytes))
    });
    let Some((extension, bytes)) = photo else { return };
    let mut attachment = Properties::new();
    attachment.set(key::ATTACHMENT_CONTACT_PHOTO, true);
    attachment.set(key::ATTACH_DATA_BINARY, bytes);
    attachment.set(key::ATTACH_EXTENSION, extension);
    // MS-OXOCNTC has another name for it than MS-OXVCARD.
    let name =
        format!("{}{extension}", if importer.target == Target::Outlook { "ContactPicture" } else { "ContactPhoto" });
    for key in [key::ATTACH_LONG_FILENAME, key::DISPLAY_NAME] {
        attachment.set(key, name.as_str());
    }
    if importer.target == Target::Outlook {
        attachment.set(key::ATTACH_FILENAME, name);
    }
    attachment.fill(key::ATTACH_MIME_TAG, media::photo_type(extension).unwrap_or_default());
    importer.contact.attachments.push(attachment);
}

pub fn certificates(importer: &mut Importer<'_>) {
    let mut certificates = Vec::new();
    for any in importer.take_ranked(AnyProperty::is::<Key>) {
        match certificate(any) {
            Some(bytes) => {
                certificates.push(if importer.target == Target::Outlook { in_record(bytes) } else { bytes });
                importer.kept(any, |value| value.eq_ignore_ascii_case("x509"), &[]);
            }
            None => importer.dropped(any, "an Outlook contact holds only X.509 certificates, and no links to them"),
        }
    }
    if !certificates.is_empty() {
        importer.contact.set(key::USER_X509_CERTIFICATE, certificates);
    }
}

fn certificate(any: &AnyProperty) -> Option<Vec<u8>> {
    let Some((media_type, bytes)) = inline(any) else {
        let pem = any.value().as_str()?.trim().strip_prefix("-----BEGIN CERTIFICATE-----")?;
        return base64_simd::forgiving_decode_to_vec(pem.strip_suffix("-----END CERTIFICATE-----")?.as_bytes()).ok();
    };
    let is_declared =
        contains(&[CERTIFICATE, SIGNED_DATA, "application/x-x509-user-cert", "application/x-x509-ca-cert"], media_type);
    let is_recognised = media_type == "application/octet-stream" && media::sniff(&bytes) == Some(CERTIFICATE);
    (is_declared || is_recognised).then_some(bytes)
}

pub fn design(importer: &mut Importer<'_>) {
    let bytes = |any| Ok(inline(any).map_or_else(|| text(any).into_bytes(), |(_, bytes)| bytes));
    if let Some(design) = importer.take_one::<Design, _>(bytes) {
        importer.contact.set(key::BUSINESS_CARD_DISPLAY_DEFINITION, design);
    }
}
