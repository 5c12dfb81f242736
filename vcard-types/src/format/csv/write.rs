//! Writes cards as the rows of a layout.

use std::io::{BufWriter, Write};
use std::sync::Arc;

use super::cell;
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::format::codec::Encode;
use crate::format::flat::assemble::{Assembler, Cell};
use crate::format::flat::layout::{Layout, NUMBER};
use crate::format::flat::losses::Losses;
use crate::format::flat::place::{Placed, in_standard_form, place};
use crate::format::flat::spool::Spool;
use crate::format::flat::words::{WORDS, trim};
use crate::property::FormattedName;
use crate::{Error, Finding, Limits, Position, Rule, VCard};

/// Adjacent columns that a file has once, or as many times as its fullest card needs.
struct Run {
    columns: Vec<usize>,
    is_numbered: bool,
    /// How many times the file has them.
    count: usize,
}

pub(super) struct Encoder {
    layout: Arc<Layout>,
    runs: Vec<Run>,
    /// The header of a layout with numbered columns depends on all cards, so the rows wait here.
    spool: Option<Spool>,
    has_header: bool,
    /// The cells at hand, each after a comma.
    cells: Vec<u8>,
    assembler: Assembler,
    losses: Losses,
}

impl Encoder {
    pub(super) fn new(super::Layout(layout): super::Layout) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for (index, column) in layout.columns.iter().enumerate().filter(|(_, column)| column.is_written) {
            let is_numbered = column.is_numbered();
            let goes_on = |run: &&mut Run| {
                run.is_numbered == is_numbered
                    && (!is_numbered || layout.families[run.columns[0]] == layout.families[index])
            };
            match runs.last_mut().filter(goes_on) {
                Some(run) => run.columns.push(index),
                None => runs.push(Run { columns: vec![index], is_numbered, count: usize::from(!is_numbered) }),
            }
        }
        let spool = runs.iter().any(|run| run.is_numbered).then(Spool::default);
        let (assembler, losses) = Default::default();
        Self { layout, runs, spool, has_header: false, cells: Vec::new(), assembler, losses }
    }

    fn header(&mut self, out: &mut Vec<u8>) {
        if std::mem::replace(&mut self.has_header, true) {
            return;
        }
        self.cells.clear();
        for run in &self.runs {
            for (number, &index) in (1..=run.count).flat_map(|number| run.columns.iter().map(move |at| (number, at))) {
                self.cells.push(b',');
                cell::write(&self.layout.columns[index].name().replace(NUMBER, &number.to_string()), &mut self.cells);
            }
        }
        if self.layout.has_byte_order_mark {
            out.extend_from_slice(BYTE_ORDER_MARK);
        }
        end_row(&mut self.cells, out);
    }

    /// The cells of a card, without the control characters that could hide a formula or act on a terminal.
    fn place(&self, card: &VCard) -> Vec<Placed> {
        let is_control = |c: char| c.is_control() && c != '\n' && c != '\t';
        let mut placed = place(card, &self.layout, |_| true);
        for cell in placed.iter_mut().filter(|cell| cell.text.contains(is_control)) {
            cell.text = trim(&cell.text.replace(is_control, "")).to_owned();
        }
        placed.retain(|cell| !cell.text.is_empty());
        placed
    }

    fn report_losses(
        &mut self,
        card: (&VCard, &VCard),
        placed: &[Placed],
        findings: &mut Vec<Finding>,
    ) -> Result<(), Error> {
        let (layout, position) = (&*self.layout, Position::new(1, 1));
        let mut cells = Vec::with_capacity(placed.len());
        for placed in placed {
            let column = &layout.columns[placed.column];
            let Some(field) = &column.field else { continue };
            let slot = (layout.families[placed.column], if column.is_numbered() { placed.instance } else { 0 });
            cells.push(Cell {
                slot,
                rank: placed.column,
                ..Cell::new(column, field, placed.text.as_str().into(), position)
            });
        }
        let back = self.assembler.card(&mut cells, &Limits::new().properties(usize::MAX), position, &mut Vec::new())?;
        self.losses.report(card, &back, &layout.title, findings);
        Ok(())
    }
}

/// Moves cells that each follow a comma to `out` as a row.
fn end_row(cells: &mut Vec<u8>, out: &mut Vec<u8>) {
    out.extend_from_slice(cells.get(1..).unwrap_or_default());
    out.extend_from_slice(b"\r\n");
    cells.clear();
}

impl Encode for Encoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        let standard = in_standard_form(card, &self.layout);
        let mut placed = self.place(&standard);
        self.report_losses((card, &standard), &placed, findings)?;
        if placed.is_empty() {
            // An empty row is no contact to any program.
            placed = self.place(&VCard::new(FormattedName::new(WORDS.unnamed.as_str())));
            let fate =
                if placed.is_empty() { "is left out".to_owned() } else { format!("is called {}", WORDS.unnamed) };
            let message = format!("{} holds nothing of the card, so it {fate}", self.layout.title);
            findings.push(Finding::new(Rule::LOSSY, None, message));
        }
        if self.spool.is_none() {
            self.header(out);
        }
        self.cells.clear();
        for run in &mut self.runs {
            let start = placed.partition_point(|cell| cell.column < run.columns[0]);
            let own = &placed[start..placed.partition_point(|cell| Some(&cell.column) <= run.columns.last())];
            let count = if run.is_numbered { own.iter().map(|cell| cell.instance + 1).max().unwrap_or(0) } else { 1 };
            for (instance, &column) in (0..count).flat_map(|instance| run.columns.iter().map(move |at| (instance, at)))
            {
                self.cells.push(b',');
                let place = |cell: &Placed| (cell.column, if run.is_numbered { cell.instance } else { 0 });
                if let Ok(found) = own.binary_search_by_key(&(column, instance), place) {
                    cell::write(&own[found].text, &mut self.cells);
                }
            }
            run.count = run.count.max(count);
            if let Some(spool) = &mut self.spool {
                spool.push(count, &self.cells)?;
                self.cells.clear();
            }
        }
        if self.spool.is_none() {
            end_row(&mut self.cells, out);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        self.header(out);
        Ok(())
    }

    fn write_held(&mut self, output: &mut dyn Write) -> Result<(), Error> {
        let Some(spool) = self.spool.take() else { return Ok(()) };
        let (mut output, mut row, mut index) = (BufWriter::with_capacity(64 << 10, output), Vec::new(), 0);
        spool.drain(|count, cells| {
            let run = &self.runs[index];
            self.cells.extend_from_slice(cells);
            self.cells.extend(std::iter::repeat_n(b',', (run.count - count) * run.columns.len()));
            index = (index + 1) % self.runs.len();
            if index == 0 {
                row.clear();
                end_row(&mut self.cells, &mut row);
                output.write_all(&row)?;
            }
            Ok(())
        })?;
        Ok(output.flush()?)
    }
}
