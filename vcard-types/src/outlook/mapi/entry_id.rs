//! One-off entry ids, which hold a name and an address (MS-OXCDATA section 2.2.5.1).

use encoding_rs::{UTF_16LE, WINDOWS_1252};

use super::value::utf16;

/// The flags, the provider and the version.
const PREFIX: &[u8] = b"\0\0\0\0\x81\x2B\x1F\xA4\xBE\xA3\x10\x19\x9D\x6E\x00\xDD\x01\x0F\x54\x02\0\0";
const MIME: u16 = 0x0001;
const UNICODE: u16 = 0x8000;

pub struct OneOff {
    pub name: String,
    pub address_type: String,
    pub address: String,
}

impl OneOff {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let (flags, strings) = bytes.strip_prefix(PREFIX)?.split_first_chunk()?;
        let unicode = u16::from_le_bytes(*flags) & UNICODE != 0;
        let encoding = if unicode { UTF_16LE } else { WINDOWS_1252 };
        let (strings, _) = encoding.decode_without_bom_handling(strings);
        let mut strings = strings.split('\0').map(str::to_owned);
        Some(Self { name: strings.next()?, address_type: strings.next()?, address: strings.next()? })
    }

    /// A one-off entry id by itself, or wrapped in that of another provider.
    pub fn within(bytes: &[u8]) -> Option<Self> {
        Self::parse(&bytes[memchr::memmem::find(bytes, PREFIX)?..])
    }

    /// Each one-off entry id in a stream that puts the size of each before it, in four bytes.
    pub fn all_in_stream(stream: &[u8]) -> Vec<Self> {
        let (mut found, mut end) = (Vec::new(), 0);
        for start in memchr::memmem::find_iter(stream, PREFIX) {
            let size = stream[..start].last_chunk().map(|size| u32::from_le_bytes(*size) as usize);
            if let Some(blob) = size.and_then(|size| stream[start..].get(..size)).filter(|_| start >= end) {
                found.extend(Self::parse(blob));
                end = start + blob.len();
            }
        }
        found
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = [PREFIX, &(MIME | UNICODE).to_le_bytes()].concat();
        for string in [&self.name, &self.address_type, &self.address] {
            // A NUL would end the field early, and make the rest of a name the address.
            bytes.extend(utf16(&string.replace('\0', "")));
            bytes.extend([0, 0]);
        }
        bytes
    }
}
