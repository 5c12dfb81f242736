//! UTF-16 and UTF-32 as UTF-8, and back again without loss.

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// How a file spells its characters.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Form {
    /// UTF-8, or a code page that agrees with ASCII.
    #[default]
    Bytes,
    Utf16 {
        big_endian: bool,
    },
    Utf32 {
        big_endian: bool,
    },
}

/// Opens three bytes that stand for one byte of a unit that is no character. UTF-8 never has it.
const DAMAGE: u8 = 0xff;

impl Form {
    /// Tells by the byte-order mark, or else by where the zeros of an ASCII character stand.
    pub(crate) fn of(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => Self::Utf32 { big_endian: false },
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => Self::Utf32 { big_endian: true },
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Self::Utf16 { big_endian: false },
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Self::Utf16 { big_endian: true },
            _ => Self::Bytes,
        }
    }

    fn unit(self) -> (usize, bool) {
        match self {
            Self::Bytes => (1, true),
            Self::Utf16 { big_endian } => (2, big_endian),
            Self::Utf32 { big_endian } => (4, big_endian),
        }
    }

    /// Appends the whole characters of `input` to `out`, and returns how many bytes they took.
    pub(crate) fn decode(self, input: &[u8], is_last: bool, out: &mut Vec<u8>) -> usize {
        let (width, big_endian) = self.unit();
        let unit_at = |at: usize| {
            let bytes = input.get(at..at + width)?.iter();
            let add = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
            Some(if big_endian { bytes.fold(0, add) } else { bytes.rev().fold(0, add) })
        };
        let mut at = 0;
        while at < input.len() {
            let (code, length) = match unit_at(at) {
                Some(high @ 0xd800..=0xdbff) if width == 2 => match unit_at(at + 2) {
                    Some(low @ 0xdc00..=0xdfff) => (0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff), 4),
                    None if !is_last => break,
                    _ => (high, 2),
                },
                Some(unit) => (unit, width),
                None if is_last => (u32::MAX, input.len() - at),
                None => break,
            };
            match char::from_u32(code) {
                Some(c) => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                None => out.extend(
                    input[at..at + length].iter().flat_map(|byte| [DAMAGE, 0x80 | byte >> 4, 0x80 | byte & 0xf]),
                ),
            }
            at += length;
        }
        at
    }

    /// Appends the bytes from which [`decode`](Self::decode) made `text`.
    pub(crate) fn encode(self, mut text: &[u8], out: &mut Vec<u8>) {
        if self == Self::Bytes {
            return out.extend_from_slice(text);
        }
        let (width, big_endian) = self.unit();
        let push = |unit: u32, out: &mut Vec<u8>| match big_endian {
            true => out.extend_from_slice(&unit.to_be_bytes()[4 - width..]),
            false => out.extend_from_slice(&unit.to_le_bytes()[..width]),
        };
        while let Some(chunk) = text.utf8_chunks().next() {
            match width {
                2 => chunk.valid().encode_utf16().for_each(|unit| push(unit.into(), out)),
                _ => chunk.valid().chars().for_each(|c| push(c.into(), out)),
            }
            text = match &text[chunk.valid().len()..] {
                [DAMAGE, high, low, rest @ ..] => {
                    out.push(high << 4 | low & 0xf);
                    rest
                }
                rest => &rest[chunk.invalid().len()..],
            };
        }
    }
}
