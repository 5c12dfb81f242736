//! Reads JSON (RFC 8259) into a tree.

use super::tree::{Id, Kind, NONE, Span, Tree};
use crate::{Error, ErrorKind, Limits};

/// The most levels that are read whatever the limits say, since the walks over a tree recurse.
pub(crate) const DEEPEST: usize = 127;

/// A card may have this many values for each property that it may have.
const VALUES_PER_PROPERTY: usize = 10;

/// Why reading ended, and at which offset.
#[derive(Debug)]
pub(crate) struct Stop {
    pub(crate) error: Error,
    pub(crate) offset: usize,
}

#[derive(Debug)]
pub(crate) struct Parsed {
    pub(crate) root: Id,
    /// The offset after the value.
    pub(crate) end: usize,
    /// Where the first half of a surrogate pair stands that was read as U+FFFD.
    pub(crate) half_pair: Option<usize>,
}

impl Tree {
    /// Reads the value with which `json` begins. It belongs to nothing.
    pub(crate) fn parse_start(&mut self, json: &str, limits: &Limits) -> Result<Parsed, Stop> {
        let most_values = limits.properties.max(Limits::new().properties).saturating_mul(VALUES_PER_PROPERTY);
        let root = self.slots.len() as Id;
        let mut parser = Parser { tree: self, json, at: 0, limits, most_values, half_pair: None };
        parser.peek();
        match parser.value(NONE, (0, 0), parser.at, 0) {
            Ok(()) => Ok(Parsed { root, end: parser.at, half_pair: parser.half_pair }),
            Err(error) => Err(Stop { error, offset: json.floor_char_boundary(parser.at) }),
        }
    }

    /// The same for a text that holds nothing else.
    pub(crate) fn parse(&mut self, json: &str, limits: &Limits) -> Result<Parsed, Stop> {
        let parsed = self.parse_start(json, limits)?;
        match json[parsed.end..].trim_start_matches([' ', '\t', '\r', '\n']).len() {
            0 => Ok(parsed),
            rest => Err(Stop { error: damage("trailing characters"), offset: json.len() - rest }),
        }
    }
}

#[cold]
fn damage(what: &str) -> Error {
    Error::new(ErrorKind::Malformed, format!("the JSON is damaged: {what}"))
}

/// How many bytes a string can hold as they are: those before a quote, a backslash or a control character.
#[inline]
pub(super) fn plain_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        // Each term sets the top bit of the first byte that is below its bound, and of no earlier one.
        let word = u64::from_le_bytes(*word);
        let below = |word: u64, bound: u64| word.wrapping_sub(ONES * bound) & !word;
        let found = (below(word, 0x20) | below(word ^ (ONES * 0x22), 1) | below(word ^ (ONES * 0x5c), 1)) & (ONES << 7);
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().position(|byte| matches!(byte, ..0x20 | b'"' | b'\\')).unwrap_or(rest.len())
}

struct Parser<'a> {
    tree: &'a mut Tree,
    json: &'a str,
    at: usize,
    limits: &'a Limits,
    most_values: usize,
    half_pair: Option<usize>,
}

impl Parser<'_> {
    /// Moves past white space, and gives the byte there.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            let byte = *self.json.as_bytes().get(self.at)?;
            if !matches!(byte, b' ' | b'\t' | b'\r' | b'\n') {
                return Some(byte);
            }
            self.at += 1;
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.json.as_bytes().get(self.at) == Some(&byte);
        self.at += usize::from(is_next);
        is_next
    }

    #[cold]
    fn expected(&self, what: &str) -> Error {
        if self.at < self.json.len() { damage(&format!("expected {what}")) } else { damage("it is cut short") }
    }

    #[inline]
    fn value(&mut self, parent: Id, key: Span, offset: usize, depth: usize) -> Result<(), Error> {
        if self.tree.slots.len() >= self.most_values {
            return Err(Error::limit("the card has more values", self.most_values, "ten times properties"));
        }
        let (kind, content) = match self.peek() {
            Some(b'"') => (Kind::String, self.string()?),
            Some(b'{') => (Kind::Object, (NONE, NONE)),
            Some(b'[') => (Kind::Array, (NONE, NONE)),
            Some(b'-' | b'0'..=b'9') => (Kind::Number, self.number()?),
            _ => (self.word()?, (0, 0)),
        };
        let id = self.tree.push(parent, key, kind, content, offset as u32);
        if matches!(kind, Kind::Object | Kind::Array) { self.children(id, kind, depth + 1) } else { Ok(()) }
    }

    #[inline(never)]
    fn children(&mut self, parent: Id, kind: Kind, depth: usize) -> Result<(), Error> {
        if depth > self.limits.depth.min(DEEPEST) {
            return Err(Error::limit("the JSON has more levels", self.limits.depth.min(DEEPEST), "depth"));
        }
        let close = if kind == Kind::Object { b'}' } else { b']' };
        self.at += 1;
        self.peek();
        if self.eat(close) {
            return Ok(());
        }
        loop {
            self.peek();
            let offset = self.at;
            let key = if kind == Kind::Object { self.key()? } else { (0, 0) };
            self.value(parent, key, offset, depth)?;
            self.peek();
            if self.eat(b',') {
                continue;
            }
            if self.eat(close) {
                return Ok(());
            }
            return Err(self.expected(if kind == Kind::Object { "`,` or `}`" } else { "`,` or `]`" }));
        }
    }

    #[inline]
    fn key(&mut self) -> Result<Span, Error> {
        if self.peek() != Some(b'"') {
            return Err(self.expected("a name in quotes"));
        }
        let key = self.string()?;
        self.peek();
        if self.eat(b':') { Ok(key) } else { Err(self.expected("`:`")) }
    }

    fn word(&mut self) -> Result<Kind, Error> {
        let rest = &self.json.as_bytes()[self.at..];
        let (kind, length) = match rest {
            [b't', b'r', b'u', b'e', ..] => (Kind::True, 4),
            [b'f', b'a', b'l', b's', b'e', ..] => (Kind::False, 5),
            [b'n', b'u', b'l', b'l', ..] => (Kind::Null, 4),
            _ => return Err(self.expected("a value")),
        };
        self.at += length;
        Ok(kind)
    }

    fn number(&mut self) -> Result<Span, Error> {
        let start = self.at;
        self.eat(b'-');
        if !self.eat(b'0') {
            self.digits()?;
        }
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            _ = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        Ok(self.tree.store(&self.json[start..self.at]))
    }

    fn digits(&mut self) -> Result<(), Error> {
        let count = self.json.as_bytes()[self.at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.at += count;
        if count > 0 { Ok(()) } else { Err(self.expected("a digit")) }
    }

    #[inline]
    fn string(&mut self) -> Result<Span, Error> {
        let (start, opening) = (self.tree.text.len() as u32, self.at);
        self.at += 1;
        loop {
            let end = self.at + plain_length(&self.json.as_bytes()[self.at..]);
            if end - opening > self.limits.line_bytes {
                self.at = opening;
                return Err(Error::limit("a string has more bytes", self.limits.line_bytes, "line_bytes"));
            }
            self.tree.text.push_str(&self.json[self.at..end]);
            self.at = end;
            if self.eat(b'"') {
                return Ok((start, self.tree.text.len() as u32));
            }
            self.escape()?;
        }
    }

    #[inline(never)]
    fn escape(&mut self) -> Result<(), Error> {
        let start = self.at;
        let character = match self.json.as_bytes()[start..] {
            [b'\\', byte @ (b'"' | b'\\' | b'/'), ..] => char::from(byte),
            [b'\\', b'b', ..] => '\u{8}',
            [b'\\', b'f', ..] => '\u{c}',
            [b'\\', b'n', ..] => '\n',
            [b'\\', b'r', ..] => '\r',
            [b'\\', b't', ..] => '\t',
            [b'\\', ..] => {
                let first = self.unit(start).ok_or_else(|| self.expected("an escape such as \\n or \\u00e9"))?;
                let decoded =
                    char::decode_utf16([first, self.unit(start + 6).unwrap_or(0)]).next().and_then(Result::ok);
                if decoded.is_none() {
                    self.half_pair.get_or_insert(start);
                }
                self.at += 6 * decoded.map_or(1, char::len_utf16) - 2;
                decoded.unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            _ => return Err(self.expected("the end of the string, or an escape for this control character")),
        };
        self.at += 2;
        self.tree.text.push(character);
        Ok(())
    }

    /// The code unit of a `\u` escape at `at`.
    fn unit(&self, at: usize) -> Option<u16> {
        let digits = self.json.get(at..at + 6)?.strip_prefix("\\u").filter(|digits| !digits.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    }
}
