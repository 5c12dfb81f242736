//! Decimals of any size, integers and floats.

use std::cmp::Ordering;
use std::str::FromStr;

/// Digits without leading or trailing zeros, so zero has none and no sign.
pub(super) struct Decimal {
    negative: bool,
    pub(super) whole: String,
    pub(super) fraction: String,
}

impl Decimal {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut all = whole.bytes().chain(fraction.bytes()).peekable();
        if all.peek().is_none() || !all.all(|it| it.is_ascii_digit()) {
            return None;
        }
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        Some(Self {
            negative: text.starts_with('-') && whole.len() + fraction.len() > 0,
            whole: whole.to_owned(),
            fraction: fraction.to_owned(),
        })
    }

    fn magnitude(&self) -> impl Ord {
        (self.whole.len(), &self.whole, &self.fraction)
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.magnitude().cmp(&other.magnitude()),
            (true, true) => other.magnitude().cmp(&self.magnitude()),
            (own, other) => other.cmp(&own),
        }
    }
}

pub(super) fn integer(text: &str, least: Option<i128>, greatest: Option<i128>) -> Option<Decimal> {
    let decimal = Decimal::parse(text).filter(|_| !text.contains('.'))?;
    let beyond = if decimal.negative { i128::MIN } else { i128::MAX };
    let value = text.parse().unwrap_or(beyond);
    let range = least.unwrap_or(i128::MIN)..=greatest.unwrap_or(i128::MAX);
    range.contains(&value).then_some(decimal)
}

/// The value of `text` at the precision of `F`.
pub(super) fn float<F: FromStr + Into<f64>>(text: &str) -> Option<f64> {
    // Rust reads the same numbers, but more words for infinity and NaN.
    let is_numeral = text.bytes().all(|it| it.is_ascii_digit() || b"+-.eE".contains(&it));
    let is_allowed = is_numeral || matches!(text, "INF" | "-INF" | "NaN");
    text.parse::<F>().ok().filter(|_| is_allowed).map(Into::into)
}
