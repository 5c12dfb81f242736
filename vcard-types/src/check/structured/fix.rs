//! Repairs an xCard or a jCard document, which is held whole for that.

use std::io::{self, Read, Write};
use std::iter::Peekable;

use super::document::Reading;
use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::base::window::Window;
use crate::check::fault::Fault;
use crate::check::fix::repair;
use crate::check::locate::Locator;
use crate::check::report::{Outcome, Report, Summary};
use crate::check::settings::Settings;
use crate::format::codec::ReadOptions;
use crate::format::source::Source;
use crate::format::structured::stream::Syntax;
use crate::raw::Outside;
use crate::{Error, Limits, Position};

/// A whole document's verdicts, with all their faults in one list.
struct Verdicts {
    /// The document's characters, which all places count in.
    source: Source,
    cards: Vec<(usize, Position, Summary)>,
    faults: Vec<Fault>,
}

impl AsRef<[Fault]> for Verdicts {
    fn as_ref(&self) -> &[Fault] {
        &self.faults
    }
}

fn verdicts(
    settings: &Settings,
    syntax: &'static Syntax,
    bytes: &[u8],
    form: Form,
    limits: Limits,
) -> Result<Verdicts, Error> {
    let (window, input) = (|| Window::holding(bytes.to_vec(), form), &mut io::empty());
    let mut source = Source::new(window(), &ReadOptions { limits, ..settings.read_options() }, syntax.declaration);
    source.read_to(input, usize::MAX)?;
    let is_editable = source.rest(0).as_bytes() == without_mark(bytes);
    let (mut reading, mut cards, mut faults) =
        (Reading::new(settings, syntax, window(), input, limits)?, vec![], vec![]);
    while let Some(checked) = reading.checked(input).transpose()? {
        for mut fault in checked.verdict.faults {
            fault.relocate(|place| checked.offset + place.start..checked.offset + place.end);
            if !is_editable {
                fault.repair = None;
            }
            faults.push(fault);
        }
        cards.push((checked.number, checked.position, checked.verdict.summary));
    }
    Ok(Verdicts { source, cards, faults })
}

/// Writes the repaired document in the input's own encoding.
pub(in crate::check) fn fix(
    settings: &Settings,
    syntax: &'static Syntax,
    window: Window,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<Vec<Outcome>, Error> {
    let (form, bytes) = (window.form(), window.read_all(input, &settings.limits)?);
    let (before, body) = (verdicts(settings, syntax, &bytes, form, settings.limits)?, without_mark(&bytes));
    let mark = &bytes[..bytes.len() - body.len()];
    let repaired_text = repair(body, &before, |edited| {
        let again = verdicts(settings, syntax, &[mark, edited].concat(), form, settings.unbounded()).ok()?;
        (again.cards.len() == before.cards.len()).then_some(again)
    });
    for bytes in [mark, repaired_text.as_ref().map_or(body, |repaired_text| &repaired_text.bytes)] {
        Outside { bytes, form, first_line: 1 }.write_to(&mut *output)?;
    }
    let (repaired, after) =
        repaired_text.map_or((Vec::new(), before), |repaired_text| (repaired_text.repaired, repaired_text.verdict));
    let (mut repaired, mut remaining) = (repaired.into_iter().peekable(), after.faults.into_iter().peekable());
    let (mut in_input, mut in_output) = (Locator::new(1, None), Locator::new(1, None));
    let outcomes = after.cards.into_iter().map(|(number, position, summary)| {
        let card = Some(number);
        let of_card = |faults: &mut Peekable<_>| -> Vec<Fault> {
            std::iter::from_fn(|| faults.next_if(|fault: &Fault| fault.finding.card <= card)).collect()
        };
        let left = of_card(&mut remaining).into_iter().map(|fault| Fault { repair: None, ..fault }).collect();
        let diagnostics = in_output.diagnose_all(after.source.rest(0).as_bytes(), left, card);
        let report = Report { card, format: syntax.format, position, summary, diagnostics };
        Outcome { report, repaired: in_input.diagnose_all(body, of_card(&mut repaired), card) }
    });
    Ok(outcomes.collect())
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes)
}
