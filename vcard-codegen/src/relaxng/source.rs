//! Schema files: decoding, line ends, `\x{…}` escapes, and the way back to lines and columns.

use std::path::{Path, PathBuf};

use super::error::Error;
pub(super) use crate::text_file::read;

/// Stands for a line end, which the syntax tells apart from an escaped `\x{A}`.
/// XML has no NUL, so it cannot clash with a character of the schema.
pub(super) const NEWLINE: char = '\0';

/// A place in one of a schema's files.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Location {
    pub(super) file: usize,
    /// An offset into [`Source::text`].
    pub(super) offset: usize,
}

/// One file, ready for the lexer.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) path: Option<PathBuf>,
    pub(super) text: String,
    /// One at the start of each line and after each escape.
    anchors: Vec<Anchor>,
}

#[derive(Clone, Copy, Debug)]
struct Anchor {
    offset: usize,
    line: usize,
    column: usize,
}

impl Source {
    pub(super) fn new(written: &str, path: Option<&Path>) -> Result<Self, Error> {
        let mut rest = written.strip_prefix('\u{FEFF}').unwrap_or(written);
        let mut text = String::with_capacity(rest.len());
        let (mut line, mut column) = (1, 1);
        let mut anchors = Vec::new();
        let mut needs_anchor = true;
        loop {
            if needs_anchor {
                anchors.push(Anchor { offset: text.len(), line, column });
            }
            let Some(first) = rest.chars().next() else {
                break;
            };
            if matches!(first, '\r' | '\n') {
                rest = rest.strip_prefix("\r\n").unwrap_or(&rest[1..]);
                text.push(NEWLINE);
                (line, column, needs_anchor) = (line + 1, 1, true);
                continue;
            }
            let fail = |message| Error::new(path, line, column, message);
            let escaped = escape(rest).map_err(fail)?;
            let (character, length) = escaped.unwrap_or((first, first.len_utf8()));
            if matches!(character, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}') {
                let code = u32::from(character);
                return Err(fail(format!("U+{code:04X} is not an XML character")));
            }
            text.push(character);
            needs_anchor = escaped.is_some();
            column += if needs_anchor { length } else { 1 };
            rest = &rest[length..];
        }
        Ok(Self { path: path.map(Path::to_owned), text, anchors })
    }

    fn anchor(&self, offset: usize) -> Anchor {
        self.anchors[self.anchors.partition_point(|it| it.offset <= offset) - 1]
    }

    pub(super) fn line(&self, offset: usize) -> usize {
        self.anchor(offset).line
    }

    pub(super) fn error(&self, offset: usize, message: String) -> Error {
        let anchor = self.anchor(offset);
        let column = anchor.column + self.text[anchor.offset..offset].chars().count();
        Error::new(self.path.as_deref(), anchor.line, column, message)
    }
}

/// The character and the length of the escape that `text` starts with, if any.
fn escape(text: &str) -> Result<Option<(char, usize)>, String> {
    let Some(body) = text.strip_prefix("\\x").and_then(|rest| rest.trim_start_matches('x').strip_prefix('{')) else {
        return Ok(None);
    };
    let rest = body.trim_start_matches(|c: char| c.is_ascii_hexdigit());
    u32::from_str_radix(&body[..body.len() - rest.len()], 16)
        .ok()
        .and_then(char::from_u32)
        .filter(|_| rest.starts_with('}'))
        .map(|character| Some((character, text.len() - rest.len() + 1)))
        .ok_or_else(|| "expected a character's hexadecimal code and `}` after `\\x{`".to_owned())
}
