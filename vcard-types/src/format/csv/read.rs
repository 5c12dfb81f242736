//! The cards of a CSV stream, one row at a time.

use std::io::Read;

use super::catalog::Catalog;
use super::cell::{damage, unguarded};
use super::columns::{Meaning, meanings};
use super::date_order::{Evidence, readings};
use super::furniture::furniture;
use super::row::{MOST_COLUMNS, Row, Splitter};
use super::{DateOrder, Options, header};
use crate::base::finding::quoted;
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Notes, ReadOptions};
use crate::format::detect::LONGEST_START;
use crate::format::flat::assemble::Assembler;
use crate::format::flat::dates::Reading;
use crate::format::flat::{note, report_encoding};
use crate::format::selection::Selection;
use crate::format::source::Source;
use crate::property::AnyProperty;
use crate::{Error, Finding, Format, Position, Rule};

/// At an ambiguous date, at least this many bytes after it are searched for dates that settle it.
const LOOK_AHEAD: usize = 4 << 20;

pub(crate) struct Decoder {
    source: Source,
    options: Options,
    state: State,
    splitter: Splitter,
    /// The offset of the next row.
    offset: usize,
    row: Row,
    header: Row,
    meanings: Vec<Meaning>,
    /// How many columns the header has.
    width: usize,
    evidence: Evidence,
    /// The offset of the first row that the search for dates has not seen, and the one up to which it has tried.
    searched: (usize, usize),
    has_told_of_order: bool,
    told_furniture: Vec<&'static str>,
    assembler: Assembler,
}

/// Whether a row is within the limits.
type Verdict = Result<(), Error>;

enum State {
    Unopened,
    Open,
    /// The row at hand was refused before its end was seen.
    InLongRow,
    Ended,
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        notes.format = Some(Format::Csv);
        self.next(input, notes).unwrap_or_else(|error| {
            self.state = State::Ended;
            Some(Err(error))
        })
    }

    fn set_options(&mut self, options: ReadOptions) {
        self.source.limits = options.limits;
    }
}

impl Decoder {
    pub(crate) fn new(window: Window, read: &ReadOptions, options: &Options) -> Self {
        Self {
            source: Source::new(window, read, |_| None),
            options: options.clone(),
            state: State::Unopened,
            splitter: Splitter::new(b','),
            offset: 0,
            row: Row::default(),
            header: Row::default(),
            meanings: Vec::new(),
            width: 0,
            evidence: Evidence::default(),
            searched: (0, 0),
            has_told_of_order: false,
            told_furniture: Vec::new(),
            assembler: Assembler::default(),
        }
    }

    /// The outer error ends the input.
    fn next(&mut self, input: &mut dyn Read, notes: &mut Notes) -> Result<Decoded, Error> {
        match self.state {
            State::Unopened => self.open(input, notes)?,
            State::InLongRow => self.skip_row(input)?,
            State::Ended => return Ok(None),
            State::Open => {}
        }
        self.state = State::Open;
        loop {
            let Some((start, verdict)) = self.read_row(input)? else {
                report_encoding(&mut self.source, usize::MAX, notes);
                return Ok(None);
            };
            let position = self.source.locate(start);
            if let Some(what) = furniture(&self.row, &self.header).filter(|_| verdict.is_ok()) {
                if !self.told_furniture.contains(&what) {
                    self.told_furniture.push(what);
                    let message = format!("this row is {what}; it and others like it are passed over");
                    notes.findings.push(note(Rule::TEXT_OUTSIDE_CARD, position, message));
                }
                continue;
            }
            if verdict.is_ok() && self.evidence.observe(&self.row, &self.meanings) && self.options.date_order.is_none()
            {
                self.look_ahead(input)?;
            }
            report_encoding(&mut self.source, self.offset, notes);
            let card = verdict.and_then(|()| self.build(start, position, &mut notes.findings));
            std::mem::swap(&mut notes.origins, &mut self.assembler.assembly.origins);
            notes.findings.sort_by_key(|finding| finding.position);
            return Ok(Some(notes.count(Some(position), card)));
        }
    }

    fn open(&mut self, input: &mut dyn Read, notes: &mut Notes) -> Result<(), Error> {
        self.source.read_to(input, LONGEST_START)?;
        let mut catalog = Catalog::new(&self.options);
        let found = header::find(self.source.rest(0), &catalog);
        let Some(header) = found.filter(|header| !self.options.is_cautious || header.fit.is_certain()) else {
            return Err(Error::not_contacts("a table of something else than contacts"));
        };
        if let Some(title) = header.title {
            let line = quoted(self.source.rest(title).lines().next().unwrap_or_default());
            let message = format!("the text above the header is passed over, from {line} on");
            notes.findings.push(note(Rule::TEXT_OUTSIDE_CARD, self.source.locate(title), message));
        }
        (self.splitter, self.offset) = (Splitter::new(header.separator), header.offset);
        if let Some((start, verdict)) = self.read_row(input)? {
            verdict.map_err(|error| error.at(self.source.locate(start)))?;
        }
        self.header = std::mem::take(&mut self.row);
        self.meanings = meanings(&self.header, &mut catalog);
        self.width = self.meanings.len();
        Ok(())
    }

    /// Reads the next row that is not empty, and gives its offset.
    fn read_row(&mut self, input: &mut dyn Read) -> Result<Option<(usize, Verdict)>, Error> {
        let (limits, mut is_last) = (self.source.limits, false);
        let check = |length: usize| match length {
            _ if length > limits.line_bytes => {
                Err(Error::limit("the row has more bytes", limits.line_bytes, "line_bytes"))
            }
            _ if length > limits.card_bytes => {
                Err(Error::limit("the row has more bytes", limits.card_bytes, "card_bytes"))
            }
            _ => Ok(()),
        };
        loop {
            let start = self.offset;
            self.source.release(start);
            let text = self.source.rest(start);
            match self.splitter.row(text, is_last, &mut self.row) {
                Some(0) => return Ok(None),
                Some(length) => {
                    self.offset += length;
                    if self.row.is_too_wide {
                        return Ok(Some((start, Err(Error::limit("the row has more cells", MOST_COLUMNS, "columns")))));
                    }
                    if !self.row.is_empty() {
                        return Ok(Some((start, check(length))));
                    }
                }
                None if check(text.len()).is_err() && text.len() > LONGEST_START => {
                    self.state = State::InLongRow;
                    return Ok(Some((start, check(text.len()))));
                }
                None => is_last = !self.source.read_more(input)?,
            }
        }
    }

    fn skip_row(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        let mut is_start = true;
        loop {
            if let Some(length) = self.splitter.skip(self.source.rest(self.offset), is_start) {
                self.offset += length;
                return Ok(());
            }
            (self.offset, is_start) = (self.source.end(), false);
            self.source.release(self.offset);
            if !self.source.read_more(input)? {
                return Ok(());
            }
        }
    }

    /// Shows the dates of the coming rows to the evidence. It goes twice as far as it must, so it runs seldom.
    fn look_ahead(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        if self.offset + LOOK_AHEAD <= self.searched.1 {
            return Ok(());
        }
        let (mut at, goal) = (self.searched.0.max(self.offset), self.offset + 2 * LOOK_AHEAD);
        self.source.read_to(input, goal)?;
        let (is_last, mut row) = (self.source.end() < goal, Row::default());
        while at < goal
            && let Some(length @ 1..) = self.splitter.row(self.source.rest(at), is_last, &mut row)
        {
            self.evidence.observe(&row, &self.meanings);
            at += length;
        }
        self.searched = (at, goal);
        Ok(())
    }

    /// Makes a card of the row at hand, which begins at the offset `start`.
    fn build(
        &mut self,
        start: usize,
        position: Position,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        let positions: Vec<Position> = self.row.cells().map(|cell| self.source.locate(start + cell.offset)).collect();
        self.check_shape(&positions, findings);
        let mut cells = Vec::with_capacity(positions.len());
        for (raw, &position) in self.row.cells().zip(&positions) {
            let (meaning, text) = (&self.meanings[raw.column], unguarded(raw.text));
            let Some(mut cell) = meaning.cell(text, position) else { continue };
            if let Some(what) = damage(text, cell.field) {
                let message = format!(
                    "{}: a spreadsheet has left {}, {what}; format the column as text and enter it again",
                    cell.field.name,
                    quoted(text)
                );
                findings.push(Finding::new(Rule::INVALID_VALUE, position, message));
            }
            if meaning.column.is_date {
                let own = || readings(&self.row, &self.meanings).filter(|(column, _)| *column == raw.column);
                let found = self.evidence.order(raw.column, meaning);
                // The countries that put the month first do not write dates with dots.
                let is_dotted = found.is_none() && text.contains('.');
                let usual = if is_dotted { Some(DateOrder::DayFirst) } else { found.flatten() };
                cell.date_order = self.options.date_order.or(usual);
                let remark = match self.options.date_order {
                    _ if self.has_told_of_order => None,
                    None if is_dotted && own().any(|(_, reading)| matches!(reading, Reading::Ambiguous { .. })) => {
                        Some("has dots, so its day is taken to come first; --date-order month-first says otherwise")
                    }
                    Some(given) if found.is_some_and(|found| found != Some(given)) => {
                        Some("or a date near it can only be read against the order that --date-order gives")
                    }
                    _ => None,
                };
                if let Some(remark) = remark {
                    self.has_told_of_order = true;
                    findings.push(note(Rule::INVALID_VALUE, position, format!("{} {remark}", quoted(text))));
                }
            }
            cells.push(cell);
        }
        self.assembler.card(&mut cells, &self.source.limits, position, findings)
    }

    /// Reports stray quotes, surplus cells and unknown columns, and gives each cell's column a meaning.
    fn check_shape(&mut self, positions: &[Position], findings: &mut Vec<Finding>) {
        let mut has_surplus = false;
        for (cell, &position) in self.row.cells().zip(positions) {
            if self.row.misquoted == Some(cell.offset) {
                let message = "the quotes of this cell do not pair up; they are read as text";
                findings.push(Finding::new(Rule::INVALID_STRUCTURE, position, message));
            }
            let known = self.meanings.len();
            self.meanings.extend((known..=cell.column).map(|index| Meaning::unknown("", index)));
            let meaning = &mut self.meanings[cell.column];
            let name = meaning.column.field.as_ref().map_or("", |field| &field.name);
            if cell.column >= self.width {
                if !std::mem::replace(&mut has_surplus, true) {
                    let message = format!(
                        "the header has {} columns, and this cell lies beyond them; it is kept as {name}. If a cell \
                         before it lacks its quotes, others are in the wrong column too",
                        self.width
                    );
                    findings.push(Finding::new(Rule::INVALID_STRUCTURE, position, message));
                }
            } else if std::mem::take(&mut meaning.is_unreported) {
                let column = quoted(meaning.column.name());
                let message = format!("the column {column} is unknown, and is kept as {name}; --column maps it");
                findings.push(Finding::new(Rule::UNREGISTERED_NAME, position, message));
            }
        }
    }
}
