//! XML Schema's dates, times and durations, which are only partly ordered.
//!
//! Their years and fractions outrun what calendar crates hold, so they are counted here, in
//! attoseconds.

use std::cmp::Ordering;

const FRACTION_DIGITS: usize = 18;
const SECOND: i128 = 10_i128.pow(FRACTION_DIGITS as u32);
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;
const WIDEST_ZONE: i128 = 14 * HOUR;
/// Keeps every sum within an `i128`.
const MAX_DIGITS: usize = 12;

pub(super) struct Moment {
    instant: i128,
    has_zone: bool,
}

impl Moment {
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        let is_certain = self.has_zone == other.has_zone || (self.instant - other.instant).abs() > WIDEST_ZONE;
        is_certain.then(|| self.instant.cmp(&other.instant))
    }
}

pub(super) struct Duration {
    months: i128,
    rest: i128,
}

impl Duration {
    /// Two durations are ordered if they agree from each of four months of awkward lengths.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        let [first, others @ ..] = [(1696, 9), (1697, 2), (1903, 3), (1903, 7)].map(|(year, month)| {
            let end = |it: &Self| days_before(year, month + it.months) * DAY + it.rest;
            end(self).cmp(&end(other))
        });
        others.iter().all(|&it| it == first).then_some(first)
    }
}

/// The days from a fixed date to the start of a month, which may lie outside 1 to 12.
fn days_before(year: i128, month: i128) -> i128 {
    // Years that start in March have the leap day last.
    let months = year * 12 + month - 3;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5
}

struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn eat(&mut self, character: char) -> bool {
        let rest = self.0.strip_prefix(character);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn digits(&mut self) -> &'a str {
        let count = self.0.bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.0) = self.0.split_at(count);
        digits
    }

    fn two_digits(&mut self, least: i128, greatest: i128) -> Option<i128> {
        let number = Some(self.digits()).filter(|it| it.len() == 2)?.parse().ok()?;
        (least..=greatest).contains(&number).then_some(number)
    }

    /// A point and digits, or nothing.
    fn fraction(&mut self) -> Option<i128> {
        if !self.eat('.') {
            return Some(0);
        }
        let digits = Some(self.digits()).filter(|it| !it.is_empty())?;
        format!("{digits:0<FRACTION_DIGITS$.FRACTION_DIGITS$}").parse().ok()
    }

    /// There is no year 0: the year before `0001` is `-0001`.
    fn year(&mut self) -> Option<i128> {
        let is_negative = self.eat('-');
        let digits = self.digits();
        let is_valid = digits.len() == 4 || (digits.len() > 4 && !digits.starts_with('0'));
        let year = number(digits).filter(|&year| is_valid && year > 0)?;
        Some(if is_negative { 1 - year } else { year })
    }

    fn zone(&mut self) -> Option<i128> {
        if self.eat('Z') {
            return Some(0);
        }
        let sign = if self.eat('-') { -1 } else { self.eat('+').then_some(1)? };
        let hours = self.two_digits(0, 14).filter(|_| self.eat(':'))?;
        let offset = hours * HOUR + self.two_digits(0, 59)? * MINUTE;
        (offset <= WIDEST_ZONE).then_some(sign * offset)
    }
}

fn number(digits: &str) -> Option<i128> {
    digits.parse().ok().filter(|_| digits.trim_start_matches('0').len() <= MAX_DIGITS)
}

/// Reads `text` by a layout in which `YMDhms` are fields. A zone may follow.
pub(super) fn moment(layout: &str, text: &str) -> Option<Moment> {
    let mut cursor = Cursor(text);
    // A leap year and a long month, so that any day fits where they are not given.
    let (mut year, mut month, mut day, mut time) = (2000, 1, 1, 0);
    for field in layout.chars() {
        match field {
            'Y' => year = cursor.year()?,
            'M' => month = cursor.two_digits(1, 12)?,
            'D' => {
                let length = days_before(year, month + 1) - days_before(year, month);
                day = cursor.two_digits(1, length)?;
            }
            'h' => time += cursor.two_digits(0, 24)? * HOUR,
            'm' => time += cursor.two_digits(0, 59)? * MINUTE,
            's' => time += cursor.two_digits(0, 59)? * SECOND + cursor.fraction()?,
            separator => cursor.eat(separator).then_some(())?,
        }
    }
    if time == DAY && !layout.contains('D') {
        time = 0;
    }
    let has_zone = !cursor.0.is_empty();
    let offset = if has_zone { cursor.zone()? } else { 0 };
    let instant = (days_before(year, month) + day) * DAY + time - offset;
    (cursor.0.is_empty() && time <= DAY).then_some(Moment { instant, has_zone })
}

pub(super) fn duration(text: &str) -> Option<Duration> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let text = text.strip_prefix('P').filter(|it| !it.is_empty() && !it.ends_with('T'))?;
    let (date, time) = text.split_once('T').unwrap_or((text, ""));
    let [years, months, days] = fields(date, ['Y', 'M', 'D'])?.map(|it| it / SECOND);
    let [hours, minutes, seconds] = fields(time, ['H', 'M', 'S'])?;
    Some(Duration {
        months: sign * (years * 12 + months),
        rest: sign * (days * DAY + hours * 3600 + minutes * 60 + seconds),
    })
}

/// The numbers before each of `units`, times [`SECOND`]. Only seconds may have a fraction.
fn fields(mut text: &str, units: [char; 3]) -> Option<[i128; 3]> {
    let mut found = [0; 3];
    for (slot, unit) in found.iter_mut().zip(units) {
        if let Some((field, rest)) = text.split_once(unit) {
            let mut cursor = Cursor(field);
            *slot = number(cursor.digits())? * SECOND;
            if unit == 'S' {
                *slot += cursor.fraction()?;
            }
            text = cursor.0.is_empty().then_some(rest)?;
        }
    }
    text.is_empty().then_some(found)
}
