//! Finds the separator and the header row, and so tells whether a text is a table of contacts at all.

use super::Options;
use super::catalog::{Catalog, Name};
use super::row::{Row, Splitter};
use crate::Charset;
use crate::descriptor::registry::properties;
use crate::format::flat::field::Field;
use crate::scan::ascii;

const SEPARATORS: &[u8] = b",;\t|";

/// The most rows, not counting empty ones, that may stand above the header.
const MOST_TITLE_ROWS: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) offset: usize,
    /// The offset of the first text above it.
    pub(super) title: Option<usize>,
    pub(super) fit: Fit,
}

/// How much a row is like a header.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Fit {
    cells: usize,
    known: usize,
    resembling: usize,
    has_given: bool,
    /// It has a column for a whole name or a company.
    has_name: bool,
    has_name_part: bool,
    /// It has a column for an e-mail address or a number.
    has_reach: bool,
}

impl Fit {
    fn of(row: &Row, catalog: &Catalog) -> Self {
        let mut fit = Self { cells: row.cells().len(), ..Self::default() };
        for name in row.cells().map(|cell| Name::of(cell.text)) {
            let Some((column, is_given)) = catalog.column(&name) else {
                fit.resembling += usize::from(catalog.resembles(&name));
                continue;
            };
            let is = |descriptor| column.field.as_ref().is_some_and(|field: &Field| field.is(descriptor));
            fit.known += 1;
            fit.has_given |= is_given;
            fit.has_name |= is(&properties::FN) || is(&properties::ORG) || is(&properties::NICKNAME);
            fit.has_name_part |= is(&properties::N);
            fit.has_reach |= is(&properties::EMAIL) || is(&properties::TEL);
        }
        fit
    }

    fn score(&self) -> usize {
        2 * self.known + self.resembling
    }

    fn is_plausible(&self) -> bool {
        let is_alike = self.known == 0 && self.resembling >= 2 && 2 * self.resembling > self.cells;
        self.has_given || self.has_name || self.has_name_part || self.has_reach || is_alike
    }

    /// Whether it could hardly be a table of anything but contacts.
    pub(super) fn is_certain(&self) -> bool {
        let is_mostly_known = 2 * self.known > self.cells;
        let has_any_name = self.has_name || self.has_name_part;
        (has_any_name && self.has_reach)
            || (is_mostly_known && (self.has_name_part || self.has_reach || self.has_given))
    }
}

/// Whether the start of an input is that of a table with a header that we or `options` know.
pub(crate) fn is_table(start: &[u8], charset: Option<Charset>, options: &Options) -> bool {
    let is_utf8 = str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none());
    let encoding = if is_utf8 { encoding_rs::UTF_8 } else { charset.unwrap_or_else(|| Charset::detect(start)).0 };
    find(&encoding.decode(start).0, &Catalog::new(options)).is_some()
}

pub(super) fn find(text: &str, catalog: &Catalog) -> Option<Header> {
    let (start, stated) = stated_separator(text).map_or((0, None), |(length, separator)| (length, Some([separator])));
    let separators = stated.as_ref().map_or(SEPARATORS, |stated| stated);
    let is_present = |&&separator: &&u8| separator == separators[0] || text.as_bytes().contains(&separator);
    let headers =
        separators.iter().filter(is_present).filter_map(|&separator| best_row(text, start, separator, catalog));
    let header = headers.min_by_key(|header| std::cmp::Reverse(header.fit.score()))?;
    (!has_content_lines(text, header.separator)).then_some(header)
}

/// The length of Excel's first line `sep=;`, and the separator that it states.
fn stated_separator(text: &str) -> Option<(usize, u8)> {
    let length = text.find(['\r', '\n'])?;
    let line = text[..length].strip_prefix('"').unwrap_or(&text[..length]);
    let separator = *ascii::strip_prefix(line, "sep=")?.as_bytes().first()?;
    (separator == b'\t' || (separator.is_ascii_punctuation() && separator != b'"')).then_some((length, separator))
}

fn best_row(text: &str, mut offset: usize, separator: u8, catalog: &Catalog) -> Option<Header> {
    let (mut splitter, mut row) = (Splitter::new(separator), Row::default());
    let (mut best, mut title, mut above, mut widest) = (None::<Header>, None, 0, 0);
    while offset < text.len() && above <= MOST_TITLE_ROWS {
        let start = offset;
        offset += splitter.row(&text[offset..], true, &mut row)?;
        if row.is_empty() {
            continue;
        }
        if row.cells().any(|cell| is_data(cell.text)) {
            if best.is_some_and(|best| best.fit.is_certain()) {
                break;
            }
        } else {
            let fit = Fit::of(&row, catalog);
            // One known word may be chance, in a line of prose or in a row of a table that has no header.
            let is_set_apart = above == 0 || text[..start].ends_with("\n\n") || text[..start].ends_with("\n\r\n");
            let is_widest = fit.cells > widest || (fit.cells == widest && is_set_apart);
            let stands_out = fit.known > 1 || fit.has_given || is_widest;
            if fit.is_plausible() && stands_out && best.is_none_or(|best| fit.score() > best.fit.score()) {
                best = Some(Header { separator, offset: start, title, fit });
            }
        }
        title.get_or_insert(start);
        (above, widest) = (above + 1, widest.max(row.cells().len()));
    }
    best
}

/// Whether a cell holds an e-mail address or the parameter of a content line, as no header does.
fn is_data(text: &str) -> bool {
    let is_inner = |three: &[u8]| b"@=".contains(&three[1]) && three.iter().step_by(2).all(u8::is_ascii_alphanumeric);
    text.as_bytes().windows(3).any(is_inner)
}

/// Whether a card or a calendar begins or ends outside the quotes of a cell.
fn has_content_lines(text: &str, separator: u8) -> bool {
    if !ascii::contains(text.as_bytes(), ":VCA") {
        return false;
    }
    let (mut splitter, mut row, mut rest) = (Splitter::new(separator), Row::default(), text);
    // The sample may end within a quoted cell, so a last row that is not whole is left out.
    loop {
        let line = rest.lines().next().unwrap_or_default().split('\r').next().unwrap_or_default().trim();
        if ["BEGIN:VCARD", "END:VCARD", "BEGIN:VCALENDAR"].iter().any(|mark| line.eq_ignore_ascii_case(mark)) {
            return true;
        }
        let Some(length) = splitter.row(rest, false, &mut row) else { return false };
        rest = &rest[length..];
    }
}
