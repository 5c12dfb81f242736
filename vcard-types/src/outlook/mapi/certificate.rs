//! The two forms of a value of PidTagUserX509Certificate (MS-OXOABK section 2.2.4.36).

const SEQUENCE: u8 = 0x30;
const OBJECT_IDENTIFIER: u8 = 0x06;
const CERTIFICATE_TAG: u16 = 8;
/// A record's tag and its length, which counts these four bytes too.
const HEADER_LENGTH: u16 = 4;

pub enum Stored<'a> {
    /// In DER: those of the records, or the value itself, as programs other than Outlook store it.
    Certificates(Vec<&'a [u8]>),
    /// PKCS #7, with the certificates inside.
    SignedData,
    Unknown,
}

pub fn read(value: &[u8]) -> Stored<'_> {
    let [SEQUENCE, length, rest @ ..] = value else {
        return records(value).filter(|found| !found.is_empty()).map_or(Stored::Unknown, Stored::Certificates);
    };
    // PKCS #7 begins with the identifier of its content, and a certificate with another sequence.
    let length_bytes = usize::from(length.saturating_sub(0x80));
    if rest.get(length_bytes) == Some(&OBJECT_IDENTIFIER) {
        Stored::SignedData
    } else {
        Stored::Certificates(vec![value])
    }
}

fn records(mut rest: &[u8]) -> Option<Vec<&[u8]>> {
    let mut certificates = Vec::new();
    // Zeros may pad the list.
    while let Some((&[a, b, c, d], after)) = rest.split_first_chunk().filter(|(header, _)| **header != [0; 4]) {
        let (data, after) = after.split_at_checked(u16::from_le_bytes([c, d]).checked_sub(HEADER_LENGTH)?.into())?;
        if u16::from_le_bytes([a, b]) == CERTIFICATE_TAG && !data.is_empty() {
            certificates.push(data);
        }
        rest = after;
    }
    Some(certificates)
}

/// A certificate as a list of one record, since Outlook takes a bare one for PKCS #7. Anything else is unchanged.
pub fn in_record(value: Vec<u8>) -> Vec<u8> {
    let is_bare = value.first() == Some(&SEQUENCE) && matches!(read(&value), Stored::Certificates(_));
    match u16::try_from(value.len() + usize::from(HEADER_LENGTH)) {
        Ok(length) if is_bare => [&CERTIFICATE_TAG.to_le_bytes()[..], &length.to_le_bytes(), &value].concat(),
        _ => value,
    }
}
