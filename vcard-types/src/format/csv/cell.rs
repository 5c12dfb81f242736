//! Keeps a cell from running as a formula, and notices what a spreadsheet has done to one.

use crate::descriptor::registry::properties;
use crate::format::flat::field::Field;
use crate::format::flat::words::WORDS;

/// What a formula begins with. Spreadsheets in East Asia accept the wide forms.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Appends a trimmed text as a cell.
///
/// A leading apostrophe makes a spreadsheet take a cell for text, but a contacts program would import it. So a
/// number or a date gets a space, which they drop. Should a spreadsheet drop it too, it can only do a sum.
pub(super) fn write(text: &str, out: &mut Vec<u8>) {
    let guard = if is_number(text) {
        " "
    } else if text.starts_with(FORMULA_STARTS) || is_guarded(text) {
        "'"
    } else {
        ""
    };
    // A spreadsheet may be set to split at semicolons or tabs as well.
    let quote = if text.contains([',', '"', '\r', '\n', ';', '\t']) { "\"" } else { "" };
    out.extend(quote.bytes().chain(guard.bytes()));
    for (index, part) in text.split('"').enumerate() {
        out.extend_from_slice(if index > 0 { b"\"\"" } else { b"" });
        out.extend_from_slice(part.as_bytes());
    }
    out.extend_from_slice(quote.as_bytes());
}

/// Whether a text has a sign and then digits, and nothing that could call a function or a program.
fn is_number(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(['+', '-']) else { return false };
    let calls = rest.split('(').rev().skip(1).any(|before| {
        before
            .trim_end_matches([' ', '.'])
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .ends_with(char::is_alphabetic)
    });
    rest.trim_start_matches(['-', ' ', '(']).starts_with(|c: char| c.is_ascii_digit())
        && rest.chars().all(|c| c.is_alphanumeric() || " \u{a0}\u{2011}\u{2013}()-./,;#*".contains(c))
        && !calls
}

/// Whether a text begins with the apostrophe that keeps a formula or a leading zero as it is.
fn is_guarded(text: &str) -> bool {
    let rest = text.trim_start_matches('\'');
    let is_digits = rest.starts_with('0') && rest.bytes().all(|byte| byte.is_ascii_digit() || b" -/".contains(&byte));
    rest.len() < text.len() && (rest.starts_with(FORMULA_STARTS) || is_digits)
}

/// The text of a cell without its apostrophe, or without the `="…"` that some exports use in its place.
pub(super) fn unguarded(text: &str) -> &str {
    if is_guarded(text) {
        return &text[1..];
    }
    let constant = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    constant.filter(|inner| !inner.contains('"')).map_or(text, str::trim)
}

/// What a spreadsheet has made of the cell, if it has ruined it.
pub(super) fn damage(text: &str, field: &Field) -> Option<&'static str> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_decimal = |text: &str| text.splitn(2, ['.', ',']).all(is_digits);
    match text.as_bytes().first()? {
        b'#' if WORDS.formula_errors.iter().any(|error| error == text)
            || (text.len() > 3 && text.bytes().all(|byte| byte == b'#')) =>
        {
            Some("an error in the place of what it took for a formula")
        }
        b'-' if field.is(&properties::TEL) && is_digits(&text[1..]) => {
            Some("the result of taking the number for a sum")
        }
        b'0'..=b'9' | b'+' => {
            let rounded = text.trim_start_matches('+').split_once(['E', 'e']).is_some_and(|(digits, power)| {
                let is_marked = power.starts_with('+') || (field.is(&properties::TEL) && !is_digits(digits));
                is_marked && is_decimal(digits) && is_digits(power.trim_start_matches('+'))
            });
            if rounded {
                return Some("a rounded number, whose last digits are gone");
            }
            let is_float = field.is(&properties::TEL) && text.strip_suffix(".0").is_some_and(is_digits);
            is_float.then_some("a decimal number, which has lost any leading zero or plus")
        }
        _ => None,
    }
}
