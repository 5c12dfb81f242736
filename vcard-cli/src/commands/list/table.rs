//! Rows in columns that fit the terminal.

use std::io::{self, Write};

use annotate_snippets::renderer::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

/// How many rows decide the widths of a table that is streamed.
const MEASURED_ROWS: usize = 1000;

const GAP: &str = "  ";

/// No terminal shows more of a cell.
const MOST_CHARACTERS: usize = 1000;

pub struct Table {
    /// The heading and the rows after it, until the widths are decided.
    waiting: Vec<Vec<String>>,
    widths: Option<Vec<usize>>,
    has_colour: bool,
}

impl Table {
    pub fn new(heading: Vec<String>, has_colour: bool) -> Self {
        Self { waiting: vec![heading], widths: None, has_colour }
    }

    pub fn row(&mut self, out: &mut impl Write, row: Vec<String>) -> io::Result<()> {
        if self.widths.is_some() {
            return self.write(out, &row, false);
        }
        self.waiting.push(row);
        if self.waiting.len() > MEASURED_ROWS { self.write_waiting(out, true) } else { Ok(()) }
    }

    /// Ends the table with `rows`. One without any row has no heading either.
    pub fn finish(mut self, out: &mut impl Write, rows: impl Iterator<Item = Vec<String>>) -> io::Result<()> {
        self.waiting.extend(rows);
        if self.waiting.len() > 1 { self.write_waiting(out, false) } else { Ok(()) }
    }

    fn write_waiting(&mut self, out: &mut impl Write, has_more: bool) -> io::Result<()> {
        let rows = std::mem::take(&mut self.waiting);
        let columns = 0..rows[0].len();
        let room = terminal_width().saturating_sub(GAP.len() * (columns.len() - 1));
        let mut wanted: Vec<usize> =
            columns.map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0)).collect();
        if has_more {
            // Later rows may be wider, so no room is left unused.
            let spare = room.saturating_sub(wanted.iter().sum()) / wanted.len();
            wanted.iter_mut().for_each(|width| *width += spare);
        }
        self.widths = Some(fitted(&wanted, room));
        rows.iter().enumerate().try_for_each(|(index, row)| self.write(out, row, index == 0))
    }

    fn write(&self, out: &mut impl Write, row: &[String], is_heading: bool) -> io::Result<()> {
        let used = row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        for (index, (cell, &width)) in row[..used].iter().zip(self.widths.iter().flatten()).enumerate() {
            let style = match (self.has_colour, is_heading, index) {
                (true, true, _) => Style::new().bold(),
                (true, false, 0) => AnsiColor::Cyan.on_default(),
                _ => Style::new(),
            };
            let cell = cut(cell, width);
            write!(out, "{style}{cell}{style:#}")?;
            if index + 1 < used {
                write!(out, "{}{GAP}", " ".repeat(width.saturating_sub(cell.width())))?;
            }
        }
        writeln!(out)
    }
}

fn terminal_width() -> usize {
    let measured = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
    let named = || std::env::var("COLUMNS").ok()?.parse().ok().filter(|&width| width > 0);
    usize::from(measured.or_else(named).unwrap_or(80))
}

/// Narrow columns get what they want, and the wide ones share the rest.
fn fitted(wanted: &[usize], mut room: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..wanted.len()).collect();
    order.sort_by_key(|&column| wanted[column]);
    let mut widths = wanted.to_vec();
    for (done, column) in order.into_iter().enumerate() {
        widths[column] = wanted[column].min(room / (wanted.len() - done)).max(1);
        room = room.saturating_sub(widths[column]);
    }
    widths
}

/// `text`, or as much of it as fits `width` with an ellipsis.
fn cut(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    // The width of a sequence, such as an emoji, is not the sum of its characters' widths.
    let ends: Vec<usize> = text.char_indices().map(|(at, _)| at).take(MOST_CHARACTERS).collect();
    let fitting = ends.partition_point(|&end| text[..end].width() < width);
    format!("{}…", &text[..ends[fitting.saturating_sub(1)]])
}
