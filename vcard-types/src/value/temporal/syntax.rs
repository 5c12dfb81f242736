//! What the date and time types share: reading and writing digits in both ISO 8601 notations.

use crate::value::error::ValueError;

/// Why a value was refused. Unlike a `ValueError` it costs no allocation.
#[derive(Clone, Copy)]
pub(super) enum SyntaxError {
    Syntax,
    Rule(&'static str),
    OutOfRange(&'static str, u16),
    NoSuchDay { month: u8, day: u8 },
    NoLeapYear(u16),
}

impl SyntaxError {
    #[cold]
    pub(super) fn into_error(self, expected: &'static str, found: &str) -> ValueError {
        let error = ValueError::new(expected, found);
        match self {
            Self::Syntax => error,
            Self::Rule(rule) => error.because(rule),
            Self::OutOfRange(part, number) => error.because(format!("there is no {part} {number}")),
            Self::NoSuchDay { month, day } => {
                let month = super::months::english(month);
                error.because(format!("{month} has no day {day}"))
            }
            Self::NoLeapYear(year) => error.because(format!("February {year:04} has no day 29")),
        }
    }
}

/// Stands for a two-digit part that is left out; half the size of an `Option<u8>`.
pub(super) const ABSENT: u8 = u8::MAX;

pub(super) fn present(part: u8) -> Option<u8> {
    (part != ABSENT).then_some(part)
}

/// Checks an optional part against its range and packs it.
#[inline]
pub(super) fn pack(name: &'static str, part: Option<u8>, min: u8, max: u8) -> Result<u8, SyntaxError> {
    match part {
        None => Ok(ABSENT),
        Some(number) if (min..=max).contains(&number) => Ok(number),
        Some(number) => Err(SyntaxError::OutOfRange(name, number.into())),
    }
}

/// Shows the arguments of a refused constructor, with dashes for those left out.
#[cold]
pub(super) fn show_parts(parts: [Option<u16>; 3], separator: &str) -> String {
    parts.map(|part| part.map_or_else(|| "--".to_owned(), |number| format!("{number:02}"))).join(separator)
}

/// A position in the text of a value.
pub(super) struct Cursor<'a> {
    rest: &'a [u8],
    /// Whether a separator was read that only the extended notation has.
    pub(super) saw_extended: bool,
}

impl Cursor<'_> {
    #[inline]
    pub(super) fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.rest = &self.rest[1..];
        }
        found
    }

    #[inline]
    pub(super) fn two_digits(&mut self) -> Result<u8, SyntaxError> {
        match self.rest {
            [tens @ b'0'..=b'9', ones @ b'0'..=b'9', rest @ ..] => {
                self.rest = rest;
                Ok((tens - b'0') * 10 + (ones - b'0'))
            }
            _ => Err(SyntaxError::Syntax),
        }
    }

    /// Reads a further part if there is one, with or without the extended notation's separator.
    #[inline]
    pub(super) fn next_part(&mut self, separator: u8) -> Result<Option<u8>, SyntaxError> {
        if self.eat(separator) {
            self.saw_extended = true;
            return self.two_digits().map(Some);
        }
        Ok(self.two_digits().ok())
    }
}

/// The text of a value, built on the stack. The longest is `1985-04-12T23:20:50+04:00`.
pub(super) struct Spelling {
    bytes: [u8; 25],
    len: usize,
    is_extended: bool,
}

impl Spelling {
    #[inline]
    pub(super) fn byte(&mut self, byte: u8) {
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    #[inline]
    pub(super) fn two_digits(&mut self, number: u8) {
        self.byte(b'0' + number / 10);
        self.byte(b'0' + number % 10);
    }

    /// Writes a further part, after `separator` in the extended notation.
    #[inline]
    pub(super) fn next_part(&mut self, separator: u8, number: u8) {
        if self.is_extended {
            self.byte(separator);
        }
        self.two_digits(number);
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).expect("only ASCII is written")
    }
}

/// A value with a basic and an extended notation.
pub(super) trait Syntax: Sized {
    /// What an error says was expected.
    const EXPECTED: &'static str;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, SyntaxError>;

    fn write(&self, out: &mut Spelling);

    /// Reads all of `text`, and tells whether it was in the basic notation throughout.
    #[inline]
    fn read_all(text: &str) -> Result<(Self, bool), SyntaxError> {
        let mut cursor = Cursor { rest: text.as_bytes(), saw_extended: false };
        let value = Self::read(&mut cursor)?;
        match cursor.rest {
            [] => Ok((value, !cursor.saw_extended)),
            _ => Err(SyntaxError::Syntax),
        }
    }

    #[inline]
    fn spell(&self, is_extended: bool) -> Spelling {
        let mut out = Spelling { bytes: [0; _], len: 0, is_extended };
        self.write(&mut out);
        out
    }
}

/// Gives a type that implements [`Syntax`] all its conversions from and to text.
macro_rules! text_conversions {
    ($type:ident) => {
        impl $type {
            /// Appends the form of vCard 4.0.
            pub(crate) fn push_basic(&self, out: &mut String) {
                out.push_str(self.spell(false).as_str());
            }

            /// The basic or the extended notation, as `{}` and `{:#}` give them.
            #[allow(dead_code, reason = "conversion asks only some of the types")]
            pub(crate) fn spelt(&self, is_extended: bool) -> String {
                self.spell(is_extended).as_str().to_owned()
            }

            /// Whether `text` is a possible value, spelled exactly as RFC 6350 demands.
            #[allow(dead_code, reason = "the check asks only some of the types")]
            pub(crate) fn is_basic(text: &str) -> bool {
                matches!(Self::read_all(text), Ok((_, true)))
            }
        }

        text_conversions!($type, public only);
    };
    ($type:ident, public only) => {
        /// Reads the basic notation, the extended notation or a mix of them.
        impl std::str::FromStr for $type {
            type Err = $crate::value::error::ValueError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                match Self::read_all(text) {
                    Ok((value, _)) => Ok(value),
                    Err(fault) => Err(fault.into_error(Self::EXPECTED, text)),
                }
            }
        }

        /// Writes the basic notation of vCard 4.0; `{:#}` writes the extended notation of jCard.
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.spell(f.alternate()).as_str())
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({self:#})", stringify!($type))
            }
        }
    };
}
pub(super) use text_conversions;
