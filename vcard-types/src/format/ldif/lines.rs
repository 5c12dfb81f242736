//! The lines of LDIF: unfolded, without comments, and split into an attribute and its value.

use std::io::Read;

use crate::base::unicode::BYTE_ORDER_MARK;
use crate::format::detect::LONGEST_START;
use crate::format::source::Source;
use crate::scan::ascii;
use crate::{Error, Position};

/// The most bytes in a written line.
const WIDTH: usize = 76;

/// Whether the first line that says something names an entry.
pub(crate) fn is_ldif(start: &[u8]) -> bool {
    let lines = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start).split(|&byte| byte == b'\n' || byte == b'\r');
    let mut lines = lines.filter(|line| !matches!(line, [] | [b'#' | b' ' | b'\t', ..])).peekable();
    let has_version = lines.next_if(|line| ascii::starts_with(line, "version:") && line[8..].trim_ascii() == b"1");
    lines.next().map_or(has_version.is_some(), |line| ascii::starts_with(line, "dn:"))
}

#[derive(Debug, Clone)]
pub(super) struct Attribute {
    /// With its options.
    pub(super) name: String,
    pub(super) value: Vec<u8>,
    /// Of the value.
    pub(super) position: Position,
}

impl Attribute {
    pub(super) fn new(name: &str, value: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), value: value.into(), position: Position::new(1, 1) }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub(super) fn text(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.value)
    }

    /// Appends its line. The value is in base64 unless it is plain ASCII that nothing would be trimmed from.
    pub(super) fn write(&self, folds: bool, out: &mut Vec<u8>) {
        let is_plain = self.value.iter().all(|byte| (b' '..=b'~').contains(byte))
            && !matches!(self.value[..], [b' ' | b':' | b'<', ..] | [.., b' ']);
        let mut line = format!("{}:", self.name).into_bytes();
        if !is_plain {
            line.extend_from_slice(b": ");
            base64_simd::STANDARD.encode_append(&self.value, &mut line);
        } else if !self.value.is_empty() {
            line.push(b' ');
            line.extend_from_slice(&self.value);
        }
        let (first, rest) = line.split_at(if folds { line.len().min(WIDTH) } else { line.len() });
        out.extend_from_slice(first);
        for part in rest.chunks(WIDTH - 1) {
            out.extend_from_slice(b"\n ");
            out.extend_from_slice(part);
        }
        out.push(b'\n');
    }
}

pub(super) enum Line {
    Blank,
    Attribute(Attribute),
    /// The attribute's value is a URL after `:<`.
    Reference(Attribute),
    InvalidBase64(Attribute),
    Malformed(Position),
    TooLong(Position),
}

pub(super) struct Lines {
    pub(super) source: Source,
    /// The offset of the next line.
    pub(super) offset: usize,
    /// The line at hand was refused before its end was seen.
    is_in_long_line: bool,
    text: String,
}

impl Lines {
    pub(super) fn new(source: Source) -> Self {
        Self { source, offset: 0, is_in_long_line: false, text: String::new() }
    }

    pub(super) fn next(&mut self, input: &mut dyn Read) -> Result<Option<Line>, Error> {
        if std::mem::take(&mut self.is_in_long_line) {
            self.unfold(input, false)?;
        }
        loop {
            self.source.read_to(input, self.offset + 2)?;
            let Some(first) = self.source.rest(self.offset).bytes().next() else { return Ok(None) };
            let position = self.source.locate(self.offset);
            if first == b'\r' || first == b'\n' {
                self.pass_line_end();
                return Ok(Some(Line::Blank));
            }
            self.text.clear();
            if !self.unfold(input, first != b'#')? {
                self.is_in_long_line = true;
                return Ok(Some(Line::TooLong(position)));
            }
            if first != b'#' {
                return Ok(Some(split(&self.text, position)));
            }
        }
    }

    /// Passes over a line with its folds, and perhaps keeps it. It stops early, with `false`, at the limit.
    fn unfold(&mut self, input: &mut dyn Read, keeps: bool) -> Result<bool, Error> {
        loop {
            let rest = self.source.rest(self.offset);
            let end = ascii::find(rest.as_bytes(), [b'\r', b'\n']);
            let piece = &rest[..end.unwrap_or(rest.len())];
            if keeps {
                if self.text.len() + piece.len() > self.source.limits.line_bytes {
                    self.text = String::new();
                    return Ok(false);
                }
                if self.text.capacity() - self.text.len() < piece.len() && self.text.len() > LONGEST_START {
                    // Doubling would ask for twice the limit.
                    self.text.reserve_exact(piece.len() + self.text.len() / 4);
                }
                self.text.push_str(piece);
            }
            self.offset += piece.len();
            self.source.release(self.offset);
            self.source.read_to(input, self.offset + 3)?;
            if self.source.end() == self.offset {
                return Ok(true);
            }
            if end.is_some() {
                self.pass_line_end();
                if !self.source.rest(self.offset).starts_with(' ') {
                    return Ok(true);
                }
                self.offset += 1;
            }
        }
    }

    fn pass_line_end(&mut self) {
        self.offset += if self.source.rest(self.offset).starts_with("\r\n") { 2 } else { 1 };
        self.source.release(self.offset);
    }
}

fn split(line: &str, start: Position) -> Line {
    if line.trim().is_empty() {
        return Line::Blank;
    }
    let is_name =
        |name: &str| !name.is_empty() && name.bytes().all(|b| b.is_ascii_alphanumeric() || b"-;._=*".contains(&b));
    let Some((name, rest)) = line.split_once(':').filter(|(name, _)| is_name(name.trim_end())) else {
        return Line::Malformed(start);
    };
    let value = rest.strip_prefix([':', '<']).unwrap_or(rest).trim_start_matches(' ');
    let position = Position::new(start.line(), line.len() - value.len() + 1);
    let attribute = |value: Vec<u8>| Attribute { name: name.trim_end().to_owned(), value, position };
    match rest.bytes().next() {
        Some(b'<') => Line::Reference(attribute(Vec::new())),
        Some(b':') => match base64_simd::forgiving_decode_to_vec(value.as_bytes()) {
            Ok(bytes) => Line::Attribute(attribute(bytes)),
            Err(_) => Line::InvalidBase64(attribute(Vec::new())),
        },
        _ => Line::Attribute(attribute(value.into())),
    }
}
