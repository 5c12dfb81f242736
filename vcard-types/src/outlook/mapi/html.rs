//! The plain text of a note that is stored as HTML.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::object::Properties;
use super::value::Value;
use crate::outlook::table::key;

/// Elements whose content is not shown.
const HIDDEN: &str = "script style template title xml";
/// Elements that stand on lines of their own.
const BLOCKS: &str = "address article blockquote dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre section table tr ul";

/// The text of the note, which MS-OXCMSG stores under one id as a string or as bytes.
pub fn note(properties: &Properties) -> Option<String> {
    let bytes = match properties.values.get(&key::BODY_HTML.descriptor.id)? {
        Value::String(html) => return Some(to_text(html)),
        Value::Binary(bytes) => bytes,
        _ => return None,
    };
    let stated = properties.get(key::INTERNET_CODEPAGE).and_then(|&number| number.try_into().ok());
    let encoding = stated.and_then(codepage::to_encoding_no_replacement).or_else(|| declared_encoding(bytes));
    let encoding = encoding.unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    Some(to_text(&encoding.decode(bytes).0))
}

/// What a `meta` element near the start says.
fn declared_encoding(html: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&html[..html.len().min(1024)]).to_ascii_lowercase();
    let label =
        start.split_once("charset=")?.1.trim_start_matches(['"', '\'']).split(['"', '\'', '>', ' ', ';']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

fn to_text(html: &str) -> String {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut text, mut hidden, mut is_preformatted) = (String::new(), 0_usize, false);
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        let (name, is_start) = match &token {
            Token::StartTag(tag) => (&tag.name, true),
            Token::EndTag(tag) => (&tag.name, false),
            Token::String(content) if hidden == 0 => {
                push_content(&mut text, &String::from_utf8_lossy(content), is_preformatted);
                continue;
            }
            _ => continue,
        };
        let name = String::from_utf8_lossy(name);
        let is_among = |list: &str| list.split(' ').any(|listed| listed == name);
        if is_among(HIDDEN) {
            hidden = if is_start { hidden + 1 } else { hidden.saturating_sub(1) };
        } else if name == "br" || (is_among(BLOCKS) && !is_at_line_start(&text)) {
            text.truncate(text.trim_end_matches([' ', '\t']).len());
            text.push('\n');
        } else if is_start && is_among("td th") && !is_at_line_start(&text) {
            text.push('\t');
        }
        if name == "pre" {
            is_preformatted = is_start;
        }
    }
    // Word fills an empty paragraph with a space that does not break.
    let lines: Vec<&str> = text.trim().lines().map(str::trim_end).collect();
    lines.join("\r\n")
}

fn is_at_line_start(text: &str) -> bool {
    text.is_empty() || text.ends_with('\n')
}

fn push_content(text: &mut String, content: &str, is_preformatted: bool) {
    for c in content.chars().filter(|&c| c != '\0') {
        if is_preformatted || !c.is_ascii_whitespace() {
            text.push(c);
        } else if !is_at_line_start(text) && !text.ends_with([' ', '\t']) {
            text.push(' ');
        }
    }
}
