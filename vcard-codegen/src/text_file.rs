//! Reads tables and schemas as editors save them.

use std::io::Read;
use std::path::Path;

const MAX_FILE_BYTES: u64 = 16 << 20;

/// Reads a file as UTF-16 if a byte order mark or its first character says so, and otherwise as UTF-8.
pub fn read(path: &Path) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(std::io::Error::other(format!("it is over the limit of {limit} MiB")));
    }
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).map_err(std::io::Error::other),
    };
    let (pairs, []) = bytes.as_chunks() else {
        return Err(std::io::Error::other("it ends within a UTF-16 character"));
    };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().map_err(std::io::Error::other)
}

/// The line, counted from 1, that holds the byte at `offset`.
#[cfg(any(feature = "_dialects", feature = "_outlook"))]
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
