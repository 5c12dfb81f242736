//! Rewrites of the misspelt dates and times of real exports, where only one reading is possible.

use super::date_time::DateAndOrTime;
use super::months;
use super::syntax::Syntax;
use super::time::Time;

/// Respells a date, date-time or time that did not parse, so that it does.
///
/// A fraction of a second is dropped. Gives `None` if the text is ambiguous (`01/02/1985`) or
/// impossible, or needs no repair.
pub(crate) fn repair_date_time(text: &str) -> Option<String> {
    let trimmed = text.trim_ascii();
    if let Some(date) = with_month_name(trimmed).or_else(|| with_year_last(trimmed)) {
        return DateAndOrTime::read_all(&date).is_ok().then_some(date);
    }
    let dated = match trimmed.split_once(['T', 't', ' ']) {
        Some((date, time)) => format!("{}T{}", repair_date(date), repair_time(time)),
        None => repair_date(trimmed),
    };
    let repaired = if DateAndOrTime::read_all(&dated).is_ok() {
        dated
    } else {
        Some(repair_time(trimmed)).filter(|time| Time::read_all(time).is_ok())?
    };
    (repaired != text).then_some(repaired)
}

/// Whether `text` is a date like `03/04/1985`, whose day and month could be either way round.
pub(crate) fn has_two_readings(text: &str) -> bool {
    numbers(text.trim_ascii()).is_some_and(|(one, other, _)| one != other && one.max(other) <= 12 && one.min(other) > 0)
}

/// The two small numbers of a date that ends in its year, and that year.
fn numbers(date: &str) -> Option<(u8, u8, &str)> {
    let separator = date.chars().find(|c| matches!(c, '.' | '/' | '-'))?;
    let mut parts = date.split(separator).map(str::trim_ascii);
    let (one, other, year) = (small_number(parts.next()?)?, small_number(parts.next()?)?, parts.next()?);
    (is_year(year) && parts.next().is_none()).then_some((one, other, year))
}

fn small_number(text: &str) -> Option<u8> {
    (text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().ok())?
}

fn is_year(text: &str) -> bool {
    text.len() == 4 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `23.09.1979` or `9/23/1979`, where only one of the numbers can be the month.
fn with_year_last(date: &str) -> Option<String> {
    let (one, other, year) = numbers(date)?;
    (one == other || one.max(other) > 12).then(|| format!("{year}-{:02}-{:02}", one.min(other), one.max(other)))
}

/// `Mar 4, 1982`, `4. März 1982`, `4th of March 1982` and the like, and `1982年3月4日`.
fn with_month_name(date: &str) -> Option<String> {
    let lower = (date.len() <= 40).then(|| date.to_lowercase())?;
    if let Some((year, rest)) = lower.split_once(['年', '년']).filter(|(year, _)| is_year(year)) {
        let (month, day) = rest.strip_suffix(['日', '일'])?.split_once(['月', '월'])?;
        return Some(format!("{year}-{:02}-{:02}", small_number(month.trim())?, small_number(day.trim())?));
    }
    let (mut year, mut month, mut day) = (None, None, None);
    for word in lower.split([' ', ',', '.', '-', '/']).filter(|word| !["", "of", "de"].contains(word)) {
        let ordinal = ["st", "nd", "rd", "th", "er"].iter().find_map(|ending| word.strip_suffix(ending));
        let is_repeated = match small_number(ordinal.unwrap_or(word)) {
            Some(number) => day.replace(number).is_some(),
            None if is_year(word) => year.replace(word).is_some(),
            None => month.replace(months::named(word)?).is_some(),
        };
        if is_repeated {
            return None;
        }
    }
    // Without a year, `March 12` could be a month of the year 2012.
    Some(format!("{}-{:02}-{:02}", year?, month?, day?))
}

fn repair_date(date: &str) -> String {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let Some(&separator @ (b'-' | b'/' | b'.')) = date.as_bytes().get(4) else {
        return date.to_owned();
    };
    let parts: Vec<&str> = date.splitn(3, char::from(separator)).collect();
    match parts[..] {
        _ if !parts.iter().all(|part| is_number(part)) => date.to_owned(),
        [year, month, day] => format!("{year}-{month:0>2}-{day:0>2}"),
        // With another separator, two numbers could be a span of years or a decimal.
        [year, month] if separator == b'-' && month.len() == 1 => format!("{year}-0{month}"),
        _ => date.to_owned(),
    }
}

fn repair_time(time: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let after_clock = time.trim_start_matches(|c| is_digit(c) || c == ':');
    let clock = &time[..time.len() - after_clock.len()];
    // A fraction of an hour or a minute is too much to drop.
    let has_seconds = clock.matches(is_digit).count() == 6;
    let zone = match after_clock.strip_prefix(['.', ',']) {
        Some(fraction) if has_seconds && fraction.starts_with(is_digit) => fraction.trim_start_matches(is_digit),
        _ => after_clock,
    };
    match zone {
        "z" | " z" | " Z" => format!("{clock}Z"),
        _ if has_seconds && (zone.starts_with(" +") || zone.starts_with(" -")) => {
            format!("{clock}{}", &zone[1..])
        }
        _ => format!("{clock}{zone}"),
    }
}

#[cfg(test)]
mod tests {
    use super::repair_date_time;

    #[test]
    fn repairs_what_has_one_reading() {
        for (text, repaired) in [
            ("1985/04/12", "1985-04-12"),
            ("1985.4.2", "1985-04-02"),
            ("1985-4-12", "1985-04-12"),
            ("1985-4", "1985-04"),
            ("0000/04/12", "0000-04-12"),
            (" 19850412 ", "19850412"),
            ("1985-04-12 10:22:00", "1985-04-12T10:22:00"),
            ("1985-04-12 10:22:00 +0100", "1985-04-12T10:22:00+0100"),
            ("19850412t102200z", "19850412T102200Z"),
            ("1985-04-12T10:22:00.123Z", "1985-04-12T10:22:00Z"),
            ("19850412T102200,5-05", "19850412T102200-05"),
            ("t1022", "T1022"),
            ("10:22:00.33Z", "10:22:00Z"),
        ] {
            assert_eq!(repair_date_time(text).as_deref(), Some(repaired), "{text}");
        }
    }

    #[test]
    fn leaves_the_rest() {
        for text in [
            "",
            "01/02/1985",
            "1.2.1985",
            "85/04/12",
            "1985/04",
            "1985/02/30",
            "1985/04.12",
            "19850412T1022.5",
            "19850412T102200.",
            "0000-04-12",
            "circa 1800",
            "198é-1-1",
        ] {
            assert_eq!(repair_date_time(text), None, "{text}");
        }
    }
}
