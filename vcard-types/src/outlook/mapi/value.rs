//! The values of MAPI properties, with the type codes of MS-OXCDATA section 2.11.1.

use super::time::Time;

/// A Rust type in which a MAPI type is held. It cannot be named outside, which seals it.
pub trait Stored: Sized {
    /// The code of the MAPI type.
    const CODE: u16;
    /// Borrows from a value of this type.
    fn within(value: &Value) -> Option<&Self>;
    /// Wraps this in a value.
    fn into_value(self) -> Value;
}

macro_rules! values {
    ($($variant:ident($rust:ty) = $constant:ident $code:literal,)*) => {
        $(pub const $constant: u16 = $code;)*

        #[derive(Debug, Clone, PartialEq, Eq)]
        pub enum Value {
            $($variant($rust),)*
            /// A type that no contact property has: its code and its little-endian bytes.
            Opaque(u16, Vec<u8>),
        }

        impl Value {
            pub fn code(&self) -> u16 {
                match self {
                    $(Self::$variant(_) => $code,)*
                    Self::Opaque(code, _) => *code,
                }
            }
        }

        $(impl Stored for $rust {
            const CODE: u16 = $code;

            fn within(value: &Value) -> Option<&Self> {
                match value {
                    Value::$variant(inner) => Some(inner),
                    _ => None,
                }
            }

            fn into_value(self) -> Value {
                Value::$variant(self)
            }
        })*
    };
}

values! {
    Integer16(i16) = INTEGER16 0x0002,
    Integer32(i32) = INTEGER32 0x0003,
    Boolean(bool) = BOOLEAN 0x000B,
    Time(Time) = TIME 0x0040,
    String(String) = STRING 0x001F,
    Binary(Vec<u8>) = BINARY 0x0102,
    Integers(Vec<i32>) = INTEGERS 0x1003,
    Strings(Vec<String>) = STRINGS 0x101F,
    Binaries(Vec<Vec<u8>>) = BINARIES 0x1102,
}

/// Strings in a code page, which become [`STRING`] and [`STRINGS`] when they are read.
pub const STRING8: u16 = 0x001E;
pub const STRINGS8: u16 = 0x101E;

/// Where a `.msg` file keeps an opaque value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// This many bytes, in the property's entry.
    Inline(usize),
    Stream,
}

/// The layout of the types that are carried as [`Value::Opaque`].
pub fn opaque_layout(code: u16) -> Option<Layout> {
    match code {
        // Floating32 and ErrorCode
        0x0004 | 0x000A => Some(Layout::Inline(4)),
        // Floating64, Currency, FloatingTime and Integer64
        0x0005..=0x0007 | 0x0014 => Some(Layout::Inline(8)),
        // Guid, and the lists of values of a fixed size
        0x0048 | 0x1002 | 0x1004..=0x1007 | 0x1014 | 0x1040 | 0x1048 => Some(Layout::Stream),
        _ => None,
    }
}

/// The bytes of a string in UTF-16LE.
pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
