//! The names and sizes that MS-OXMSG fixes.

pub const PROPERTY_STREAM: &str = "__properties_version1.0";
pub const NAME_STORAGE: &str = "/__nameid_version1.0";
pub const ATTACHMENT_PREFIX: &str = "__attach_version1.0_#";

pub const MESSAGE_HEADER_LENGTH: usize = 32;
pub const ATTACHMENT_HEADER_LENGTH: usize = 8;
pub const ENTRY_LENGTH: usize = 16;

pub const FIRST_NAMED_ID: u16 = 0x8000;
pub const MOST_ATTACHMENTS: usize = 2048;

/// The path of the stream that holds a property's value, or the lengths of its values.
pub fn value_stream(storage: &str, id: u16, code: u16) -> String {
    format!("{storage}/__substg1.0_{id:04X}{code:04X}")
}

/// The path of one value of a list.
pub fn item_stream(value_stream: &str, index: usize) -> String {
    format!("{value_stream}-{index:08X}")
}
