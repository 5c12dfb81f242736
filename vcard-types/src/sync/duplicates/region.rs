//! How each country writes its telephone numbers.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::LazyLock;

use crate::value::ValueError;

/// Sorted by calling code. Among regions that share one, the main region is first.
static PLANS: LazyLock<Vec<Plan>> =
    LazyLock::new(|| include_str!("regions.tsv").lines().filter_map(Plan::parse).collect());

/// The country in which a book's national numbers are dialled, by its ISO 3166 code.
///
/// ```
/// use vcard_types::sync::Region;
///
/// assert_eq!("gb".parse::<Region>()?.to_string(), "GB");
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Region(pub(super) &'static Plan);

impl FromStr for Region {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        // The United Kingdom is better known by this reserved code.
        let code = if text.eq_ignore_ascii_case("UK") { "GB" } else { text };
        let plan = PLANS.iter().find(|plan| plan.region.eq_ignore_ascii_case(code));
        plan.map(Self).ok_or_else(|| ValueError::new("the two letters of a country, such as US or DE", text))
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.region)
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Region").field(&self.0.region).finish()
    }
}

/// A region's numbering plan.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Plan {
    region: &'static str,
    pub(super) calling_code: u16,
    /// Of a number without its calling code or trunk prefix.
    pub(super) lengths: RangeInclusive<usize>,
    /// What a national number begins with. It may be empty.
    pub(super) trunk_prefix: &'static str,
    /// What is dialled in place of the plus.
    pub(super) exit_codes: Vec<&'static str>,
    mobile_prefixes: Vec<&'static str>,
}

impl Plan {
    fn parse(row: &'static str) -> Option<Self> {
        let mut cells = row.split('\t').map(|cell| cell.trim_matches('-'));
        let list = |cell: &'static str| -> Vec<_> { cell.split_terminator(',').collect() };
        Some(Self {
            region: cells.next()?,
            calling_code: cells.next()?.parse().ok()?,
            lengths: cells.next()?.parse().ok()?..=cells.next()?.parse().ok()?,
            trunk_prefix: cells.next()?,
            exit_codes: list(cells.next()?),
            mobile_prefixes: list(cells.next()?),
        })
    }

    /// The plan whose calling code begins `digits`, and the digits after that code.
    pub(super) fn split(digits: &str) -> Option<(&'static Self, &str)> {
        (1..=3).find_map(|length| {
            let (code, rest) = digits.split_at_checked(length).filter(|(code, _)| !code.starts_with('0'))?;
            let code: u16 = code.parse().ok()?;
            let plan = PLANS.get(PLANS.partition_point(|plan| plan.calling_code < code))?;
            (plan.calling_code == code).then_some((plan, rest))
        })
    }

    pub(super) fn is_mobile(&self, digits: &str) -> bool {
        self.lengths.contains(&digits.len()) && self.mobile_prefixes.iter().any(|prefix| digits.starts_with(prefix))
    }
}
