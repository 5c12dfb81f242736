//! The rows below a header that are no contacts.

use super::row::Row;
use crate::format::flat::words::{WORDS, key};

/// A count or a sum has fewer digits than a telephone number.
const MOST_DIGITS: usize = 6;

/// What the row is, if it only belongs to the look of the sheet.
pub(super) fn furniture(row: &Row, header: &Row) -> Option<&'static str> {
    if row.has_cells_of(header) {
        return Some("the header again");
    }
    let is_sign = |c: char| c.is_whitespace() || "-–—_=`~*#.:".contains(c);
    if row.cells().all(|cell| cell.text.chars().all(is_sign)) {
        return Some("a dividing line");
    }
    let mut cells = row.cells();
    let first = cells.next()?.text;
    if cells.len() == 0 && first.starts_with("# ") {
        return Some("a comment");
    }
    // A company may be called Total, but it then has more than numbers to its name.
    let is_figure = |text: &str| {
        let whole = text.split(['.', ',']).next().unwrap_or_default();
        whole.len() <= MOST_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',')
    };
    let label = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let has_figure = cells.len() > 0 || label.len() < first.len();
    let is_total = has_figure && cells.all(|cell| is_figure(cell.text)) && WORDS.totals.contains(&key(label));
    is_total.then_some("a total")
}
