//! The plain text of a note that is stored as compressed RTF (MS-OXRTFCP).

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::compressed;
use crate::Limits;

const DEEPEST: usize = Limits::new().depth;

/// Groups that hold no text of the note, and are not marked `\*`.
const SKIPPED_GROUPS: [&str; 11] = [
    "colortbl",
    "fldinst",
    "fonttbl",
    "footer",
    "footnote",
    "header",
    "info",
    "nonshppict",
    "object",
    "pict",
    "stylesheet",
];

/// Decompresses and converts, or says what is wrong.
pub fn to_text(stored: &[u8]) -> Result<String, String> {
    plain_text(&compressed::unpack(stored)?)
}

/// What a group inherits from the one around it.
#[derive(Clone, Copy, Default)]
struct Group {
    skipped: bool,
    hidden: bool,
    font: Option<i32>,
    /// How many characters after `\u` repeat it for older readers.
    fallback_length: u8,
}

struct Converter {
    group: Group,
    code_page: &'static Encoding,
    default_font: i32,
    fonts: HashMap<i32, &'static Encoding>,
    fallback_left: u8,
    /// Bytes that wait for the rest of their character.
    pending: Vec<u8>,
    /// In UTF-16, because `\u` gives the halves of a surrogate pair one by one.
    text: Vec<u16>,
}

fn plain_text(mut rest: &[u8]) -> Result<String, String> {
    let mut converter = Converter {
        group: Group { fallback_length: 1, ..Group::default() },
        code_page: WINDOWS_1252,
        default_font: 0,
        fonts: HashMap::new(),
        fallback_left: 0,
        pending: Vec::new(),
        text: Vec::new(),
    };
    let mut outer = Vec::new();
    while let Some(byte) = rest.split_off_first() {
        match byte {
            b'{' if outer.len() == DEEPEST => return Err(format!("it has more levels than the limit of {DEEPEST}")),
            b'{' | b'}' => {
                converter.flush();
                converter.fallback_left = 0;
                if *byte == b'{' {
                    outer.push(converter.group);
                } else {
                    converter.group = outer.pop().unwrap_or(converter.group);
                }
            }
            b'\\' => converter.control(&mut rest),
            b'\r' | b'\n' | 0 => {}
            _ => converter.byte(*byte),
        }
    }
    converter.flush();
    Ok(String::from_utf16_lossy(&converter.text))
}

impl Converter {
    /// Reads what follows a backslash.
    fn control(&mut self, rest: &mut &[u8]) {
        let word = take_while(rest, |_, byte| byte.is_ascii_alphabetic());
        if word.is_empty() {
            return self.symbol(rest);
        }
        let is_digit = |index, byte: u8| byte.is_ascii_digit() || (index == 0 && byte == b'-');
        let number = take_while(rest, is_digit).parse().ok();
        *rest = rest.strip_prefix(b" ").unwrap_or(rest);
        self.flush();
        if word == "bin" {
            let length = usize::try_from(number.unwrap_or(0)).unwrap_or(0);
            *rest = rest.get(length..).unwrap_or_default();
        } else {
            self.word(word, number);
        }
    }

    fn symbol(&mut self, rest: &mut &[u8]) {
        match rest.split_off_first() {
            Some(b'\'') => {
                let digits = take_while(rest, |index, byte| index < 2 && byte.is_ascii_hexdigit());
                if let Ok(byte) = u8::from_str_radix(digits, 16) {
                    self.byte(byte);
                }
            }
            Some(byte @ (b'\\' | b'{' | b'}')) => self.byte(*byte),
            Some(b'*') => self.group.skipped = true,
            Some(b'\r' | b'\n') => self.characters("\r\n"),
            Some(b'~') => self.characters("\u{A0}"),
            Some(b'_') => self.characters("\u{2011}"),
            _ => {}
        }
    }

    fn word(&mut self, word: &str, number: Option<i32>) {
        match (word, number) {
            ("ansicpg", Some(number)) => {
                self.code_page = encoding(number).unwrap_or(self.code_page);
            }
            ("deff", Some(font)) => self.default_font = font,
            ("f", _) => self.group.font = number,
            ("fcharset", Some(charset)) => {
                let font = self.group.font.zip(encoding(code_page_of(charset)));
                self.fonts.extend(font);
            }
            ("plain", _) => (self.group.font, self.group.hidden) = (None, false),
            ("v", _) => self.group.hidden = number != Some(0),
            ("uc", Some(length)) => self.group.fallback_length = length.try_into().unwrap_or(0),
            ("u", Some(unit)) => {
                self.fallback_left = 0;
                if self.shows() {
                    // Units from 0x8000 are written as negative numbers.
                    self.text.push(unit as u16);
                }
                self.fallback_left = self.group.fallback_length;
            }
            ("par" | "line" | "row" | "sect" | "page", _) => self.characters("\r\n"),
            ("tab" | "cell", _) => self.characters("\t"),
            ("emspace" | "enspace", _) => self.characters(" "),
            ("emdash", _) => self.characters("—"),
            ("endash", _) => self.characters("–"),
            ("bullet", _) => self.characters("•"),
            ("lquote", _) => self.characters("‘"),
            ("rquote", _) => self.characters("’"),
            ("ldblquote", _) => self.characters("“"),
            ("rdblquote", _) => self.characters("”"),
            _ => self.group.skipped |= SKIPPED_GROUPS.contains(&word),
        }
    }

    /// Whether the next character is text. Counts it off if it is the fallback of a `\u`.
    fn shows(&mut self) -> bool {
        let is_fallback = self.fallback_left > 0;
        self.fallback_left = self.fallback_left.saturating_sub(1);
        !(is_fallback || self.group.skipped || self.group.hidden)
    }

    fn byte(&mut self, byte: u8) {
        if self.shows() {
            self.pending.push(byte);
        }
    }

    fn characters(&mut self, text: &str) {
        self.flush();
        if self.shows() {
            self.text.extend(text.encode_utf16());
        }
    }

    fn flush(&mut self) {
        if !self.pending.is_empty() {
            let font = self.group.font.unwrap_or(self.default_font);
            let encoding = self.fonts.get(&font).unwrap_or(&self.code_page);
            let (text, _) = encoding.decode_without_bom_handling(&self.pending);
            self.text.extend(text.encode_utf16());
            self.pending.clear();
        }
    }
}

/// Takes a run of ASCII bytes, chosen by index and value.
fn take_while<'a>(rest: &mut &'a [u8], wanted: impl Fn(usize, u8) -> bool) -> &'a str {
    let run = rest.iter().enumerate().take_while(|(i, b)| wanted(*i, **b));
    let (taken, after) = rest.split_at(run.count());
    *rest = after;
    str::from_utf8(taken).unwrap_or_default()
}

fn encoding(code_page: i32) -> Option<&'static Encoding> {
    codepage::to_encoding_no_replacement(code_page.try_into().ok()?)
}

/// The code page of a font's Windows character set, or 0 if the document's own applies.
fn code_page_of(charset: i32) -> i32 {
    match charset {
        0 => 1252,
        128 => 932,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => 1251,
        222 => 874,
        238 => 1250,
        _ => 0,
    }
}
