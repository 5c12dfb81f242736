//! Telephone numbers, apart from how they are written.

use crate::scan::ascii::strip_prefix;

/// A number in a form that its national and international spellings share.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Phone {
    /// The country calling code, if the number was written with one.
    pub(super) country: Option<u16>,
    /// The digits without a trunk prefix, and then any extension.
    pub(super) national: String,
}

/// What may stand before an extension, longest first.
const EXTENSION_MARKS: [&str; 7] = [";ext=", "extension", "ext.", "ext", "x", ",", ";"];

impl Phone {
    /// Reads text or a `tel:` URI. Anything with words in it is no number.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = strip_prefix(text.trim(), "tel:").unwrap_or(text);
        let (text, context) = text.split_once(";phone-context=+").map_or((text, ""), |(text, context)| (text, context));
        let (number, rest) = text.split_at(text.find(|c| !is_dialled(c)).unwrap_or(text.len()));
        let extension = match rest {
            "" => "",
            _ => EXTENSION_MARKS.iter().find_map(|mark| strip_prefix(rest, mark))?,
        };
        if !extension.chars().chain(context.chars()).all(is_dialled) {
            return None;
        }
        let digits_of = |text: &str| text.chars().filter(char::is_ascii_digit).collect::<String>();
        let digits = digits_of(context) + &digits_of(number);
        let has_plus = !context.is_empty() || number.chars().find(|&c| c == '+' || c.is_ascii_digit()) == Some('+');
        let (country, national) = split_country(&digits, has_plus);
        if national.len() < 3 {
            return None;
        }
        let extension = digits_of(extension);
        let national = if extension.is_empty() { national.to_owned() } else { format!("{national}x{extension}") };
        Some(Self { country, national })
    }

    /// Whether both can be one number: at most one of them names a country, or both the same.
    pub(super) fn fits(&self, other: &Self) -> bool {
        self.national == other.national && self.country.zip(other.country).is_none_or(|(own, other)| own == other)
    }
}

/// Digits and what people put between them. Phones copy numbers with marks of writing direction.
fn is_dialled(c: char) -> bool {
    c.is_ascii_digit()
        || c.is_whitespace()
        || matches!(c, '+' | '-' | '.' | '/' | '(' | ')' | '\u{200e}'..='\u{2015}' | '\u{202a}'..='\u{202e}')
}

fn split_country(digits: &str, has_plus: bool) -> (Option<u16>, &str) {
    // North America dials abroad with 011, which also begins shorter national numbers elsewhere.
    let abroad = || digits.strip_prefix("00").or(digits.strip_prefix("011").filter(|rest| rest.len() > 9));
    let international = if has_plus { Some(digits) } else { abroad() };
    let split = international.filter(|digits| digits.len() > 6).map(|digits| digits.split_at(code_length(digits)));
    let (country, rest) = split.map_or((None, digits), |(code, rest)| (code.parse().ok(), rest));
    let rest = rest.trim_start_matches('0');
    // The trunk prefixes of the zones 1 and 7 stand before ten digits.
    (country, rest.strip_prefix(['1', '8']).filter(|rest| rest.len() == 10).unwrap_or(rest))
}

/// No country calling code begins another, so the first two digits tell its length.
fn code_length(digits: &str) -> usize {
    match digits[..2].parse::<u8>().unwrap_or_default() {
        10..=19 | 70..=79 => 1,
        20 | 27 | 30..=34 | 36 | 39..=41 | 43..=49 | 51..=58 | 60..=66 | 81 | 82 | 84 | 86 | 90..=95 | 98 => 2,
        _ => 3,
    }
}
