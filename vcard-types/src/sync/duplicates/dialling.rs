//! Which line a number reaches, whatever is dialled before it.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;
use unicode_normalization::UnicodeNormalization;

use super::region::{Plan, Region};
use crate::scan::ascii::strip_prefix;
use crate::sync::phone::Phone;

/// What stands for the plus in many countries. It is tried where no region is given.
const EXIT_CODES: [&str; 6] = ["0011", "001", "002", "010", "011", "810"];
/// Digits that withhold the caller's number or choose a carrier, before a whole number.
const SERVICE_CODES: [&str; 10] = ["141", "1470", "184", "186", "1831", "1832", "3651", "12593", "17911", "17951"];
/// Fewer digits than this are not taken for a whole number after a prefix.
const WHOLE_NUMBER: usize = 10;
/// Fewer digits than this are not taken for a number that lacks its plus.
const SHORTEST_INTERNATIONAL: usize = 8;

/// One way to understand a number.
pub(super) struct Reading {
    pub(super) phone: Phone,
    /// By the country's numbering plan.
    pub(super) is_mobile: bool,
    /// It counts only where another number plainly says the same.
    pub(super) is_guess: bool,
}

/// The plain reading of `text`, and then the guesses. A text that is no number has none.
pub(super) fn readings(text: &str, region: Option<Region>) -> Vec<Reading> {
    let text = with_ascii_digits(text);
    let Some((text, phone)) = number_within(&text) else { return Vec::new() };
    let extension = phone.national.split_once('x').map_or("", |(_, extension)| extension).to_owned();
    let number = text.split(|c: char| c.is_alphabetic() || matches!(c, ',' | ';')).next().unwrap_or_default();
    let digits: String = number.chars().filter(char::is_ascii_digit).collect();
    let dialled = Dialled { digits: &digits, extension: &extension };
    let has_plus = number.contains('+');

    let mut readings = Vec::new();
    if has_plus {
        readings.extend(dialled.international(&digits));
    } else if let Some(Region(plan)) = region.filter(|_| !text.contains("phone-context")) {
        readings.extend(dialled.within(plan, phone.country.is_none()));
    }
    if readings.is_empty() && phone.country.is_some() && digits.starts_with("00") {
        readings.extend(dialled.international(&digits[2..]));
    }
    if readings.is_empty() {
        readings.push(Reading { phone, is_mobile: false, is_guess: false });
    }
    let guesses = if has_plus { dialled.with_trunk_prefix() } else { dialled.without_prefixes(region) };
    readings.extend(guesses.into_iter().map(|reading| Reading { is_guess: true, ..reading }));
    readings
}

/// Also undoes the escapes of a `tel:` URI.
fn with_ascii_digits(text: &str) -> Cow<'_, str> {
    let text = match strip_prefix(text.trim(), "tel:") {
        Some(number) => percent_decode_str(number).decode_utf8_lossy(),
        None => text.trim().into(),
    };
    if text.is_ascii() && !text.contains('~') {
        return text;
    }
    let digit = |c: char| {
        let mut zeros = ['\u{660}', '\u{6f0}', '\u{966}', '\u{9e6}', '\u{e50}'].into_iter();
        zeros.find_map(|zero| char::from_digit(u32::from(c).checked_sub(zero.into())?, 10))
    };
    text.nfkc().map(|c| if matches!(c, 'ー' | '−' | '~') { '-' } else { digit(c).unwrap_or(c) }).collect()
}

/// The number without a code such as `*31#`, `*67` or `9,` before it, or a word on either side.
fn number_within(text: &str) -> Option<(&str, Phone)> {
    let is_whole = |rest: &&str| rest.bytes().filter(u8::is_ascii_digit).count() >= 7;
    let after_code = if let Some(plus) = text.find('+').filter(|&plus| !text[..plus].contains(';')) {
        // A whole number before the plus is no code.
        Some(&text[plus..]).filter(|_| !is_whole(&&text[..plus]))
    } else if text.starts_with(['*', '#']) {
        text[1..].split_once('#').map(|(_, rest)| rest).or(text.get(3..))
    } else {
        text.split_once(',').filter(|(outside_line, _)| outside_line.len() == 1).map(|(_, rest)| rest)
    };
    let text = after_code.filter(is_whole).unwrap_or(text).trim_start_matches([',', ' ']);
    if let Some(phone) = Phone::parse(text) {
        return Some((text, phone));
    }
    let bare = text.trim_start_matches(|c: char| !c.is_ascii_digit() && c != '+');
    let bare = Some(bare.trim_end_matches(|c: char| !c.is_ascii_digit())).filter(is_whole)?;
    Some((bare, Phone::parse(bare)?))
}

#[derive(Clone, Copy)]
struct Dialled<'a> {
    digits: &'a str,
    extension: &'a str,
}

impl Dialled<'_> {
    fn phone(self, number: std::fmt::Arguments<'_>) -> Option<Phone> {
        Phone::parse(&format!("{number}x{}", self.extension))
    }

    /// The reading of `national` in a country, if it has a length that is possible there.
    fn in_country(self, plan: &Plan, national: &str) -> Option<Reading> {
        if !plan.lengths.contains(&national.len()) {
            return None;
        }
        let phone = self.phone(format_args!("+{}{national}", plan.calling_code))?;
        Some(Reading { phone, is_mobile: plan.is_mobile(national), is_guess: false })
    }

    fn national(self, plan: &Plan, digits: &str) -> Option<Reading> {
        // A trunk prefix other than zero may also be the first digit of the number itself.
        let without_trunk = digits.strip_prefix(plan.trunk_prefix).and_then(|rest| self.in_country(plan, rest));
        without_trunk.or_else(|| self.in_country(plan, digits))
    }

    fn international(self, digits: &str) -> Option<Reading> {
        let (plan, rest) = Plan::split(digits)?;
        let without_zero = rest.strip_prefix('0').and_then(|rest| self.in_country(plan, rest));
        without_zero.or_else(|| self.in_country(plan, rest))
    }

    /// What the digits reach when they are dialled in a region.
    fn within(self, plan: &Plan, may_be_national: bool) -> Option<Reading> {
        let abroad = |code: &&str| self.international(self.digits.strip_prefix(*code)?);
        let abroad = plan.exit_codes.iter().rev().find_map(abroad);
        abroad.or_else(|| self.national(plan, self.digits).filter(|_| may_be_national))
    }

    /// The national spelling of an international number, where the trunk prefix is not a plain zero.
    fn with_trunk_prefix(self) -> Vec<Reading> {
        let unusual = Plan::split(self.digits).filter(|(plan, _)| !matches!(plan.trunk_prefix, "" | "0" | "1"));
        let reading = unusual.and_then(|(plan, rest)| {
            let phone = self.phone(format_args!("{}{rest}", plan.trunk_prefix))?;
            Some(Reading { phone, is_mobile: plan.is_mobile(rest), is_guess: true })
        });
        reading.into_iter().collect()
    }

    /// What the digits are if they lack their plus, or begin with a code.
    fn without_prefixes(self, region: Option<Region>) -> Vec<Reading> {
        let after = |code: &&str| self.digits.strip_prefix(*code).filter(|rest| rest.len() >= WHOLE_NUMBER);
        let whole = Some(self.digits).filter(|digits| digits.len() >= SHORTEST_INTERNATIONAL);
        let abroad =
            whole.into_iter().chain(EXIT_CODES.iter().filter_map(after)).filter_map(|rest| self.international(rest));
        let at_home = SERVICE_CODES.iter().filter_map(after).filter_map(|rest| match region {
            Some(Region(plan)) => Dialled { digits: rest, ..self }.within(plan, true),
            None => Some(Reading { phone: self.phone(format_args!("{rest}"))?, is_mobile: false, is_guess: true }),
        });
        abroad.chain(at_home).collect()
    }
}
