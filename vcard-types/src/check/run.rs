//! The iterators over an input in any format.

use std::fmt;
use std::io::{Read, Write};
use std::iter::FusedIterator;

use super::report::{Fixed, Outcome, Report};
use super::settings::Settings;
#[cfg(any(feature = "jcard", feature = "xcard"))]
use super::structured::{self, Reading};
use super::text::book::Book;
use super::uids::{SeenUids, Uids};
use crate::format::detect;
#[cfg(any(feature = "jcard", feature = "xcard"))]
use crate::format::structured::stream::Syntax;
use crate::{Error, ErrorKind};

/// The reports on an input: one for each card, and one for each faulty stretch outside cards.
///
/// An error of the kind [`ErrorKind::Limit`] costs one card. Any other is the last item.
pub struct Reports<'a, R> {
    settings: &'a Settings,
    input: R,
    source: Source<'a>,
    /// Those of other inputs, until the source is opened.
    uids: Option<Uids>,
}

enum Source<'a> {
    Unopened,
    Text(Box<Book<'a>>),
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    Document(Box<Reading<'a>>),
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    Repaired(std::vec::IntoIter<Outcome>),
    #[cfg(feature = "jscontact")]
    JsContact(Box<super::jscontact::Reading<'a>>),
    Ended,
}

impl<'a, R: Read> Reports<'a, R> {
    pub(super) fn new(settings: &'a Settings, input: R) -> Self {
        Self { settings, input, source: Source::Unopened, uids: None }
    }

    /// Takes the input for one part of a book, so that a UID which an earlier part has is a duplicate too.
    /// Findings in later parts call this one `name`. It has no effect after the first report.
    #[must_use]
    pub fn among(mut self, seen: &SeenUids, name: &str) -> Self {
        self.uids = Some(seen.add_input(name));
        self
    }

    fn outcome(&mut self, mut output: Option<&mut (dyn Write + '_)>) -> Option<Result<Outcome, Error>> {
        if matches!(self.source, Source::Unopened) {
            self.source = Source::Ended;
            match self.open(output.as_deref_mut()) {
                Ok(source) => self.source = source,
                Err(error) => return Some(Err(error)),
            }
            match (&mut self.source, self.uids.take()) {
                (Source::Text(book), Some(uids)) => book.set_uids(uids),
                #[cfg(any(feature = "jcard", feature = "xcard"))]
                (Source::Document(reading), Some(uids)) => reading.set_uids(uids),
                _ => {}
            }
        }
        let item = match &mut self.source {
            Source::Text(book) => book.next(&mut self.input, output),
            #[cfg(any(feature = "jcard", feature = "xcard"))]
            Source::Document(reading) => reading.next(&mut self.input),
            #[cfg(any(feature = "jcard", feature = "xcard"))]
            Source::Repaired(outcomes) => outcomes.next().map(Ok),
            #[cfg(feature = "jscontact")]
            Source::JsContact(reading) => reading.next(&mut self.input),
            Source::Unopened | Source::Ended => None,
        };
        if item.as_ref().is_none_or(|item| item.as_ref().is_err_and(|error| error.kind() != ErrorKind::Limit)) {
            self.source = Source::Ended;
        }
        item
    }

    #[cfg_attr(not(any(feature = "jcard", feature = "xcard")), expect(unused_variables))]
    fn open(&mut self, output: Option<&mut (dyn Write + '_)>) -> Result<Source<'a>, Error> {
        let (settings, input) = (self.settings, &mut self.input);
        let (format, window) = detect::open(input, &settings.limits)?;
        #[cfg(feature = "jscontact")]
        if format == crate::Format::JsContact && output.is_none() {
            return Ok(Source::JsContact(Box::new(super::jscontact::Reading::new(settings, window))));
        }
        if !format.codec()?.is_vcard {
            let message = format!("the input is {format}, which the rules of vCard do not apply to; convert it first");
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        #[cfg(any(feature = "jcard", feature = "xcard"))]
        if let Some(syntax) = Syntax::of(format) {
            return Ok(match output {
                Some(output) => Source::Repaired(structured::fix(settings, syntax, window, input, output)?.into_iter()),
                None => Source::Document(Box::new(Reading::new(settings, syntax, window, input, settings.limits)?)),
            });
        }
        Ok(Source::Text(Box::new(Book::new(settings, window))))
    }
}

impl<R: Read> Iterator for Reports<'_, R> {
    type Item = Result<Report, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.outcome(None)?.map(|outcome| outcome.report))
    }
}

impl<R: Read> FusedIterator for Reports<'_, R> {}

impl<R> fmt::Debug for Reports<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reports").finish_non_exhaustive()
    }
}

/// The repairs of an input, card by card. The output is written as they are iterated.
///
/// An error is the last item, and leaves the output incomplete.
#[must_use = "nothing is written until this is iterated"]
pub struct Fixes<'a, R, W> {
    reports: Reports<'a, R>,
    /// Absent after the end.
    output: Option<W>,
}

impl<'a, R, W> Fixes<'a, R, W> {
    pub(super) fn new(reports: Reports<'a, R>, output: W) -> Self {
        Self { reports, output: Some(output) }
    }
}

impl<R: Read, W: Write> Iterator for Fixes<'_, R, W> {
    type Item = Result<Fixed, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.reports.outcome(Some(self.output.as_mut()?)) {
            Some(Ok(outcome)) => Some(Ok(outcome.into())),
            Some(Err(error)) => self.output.take().map(|_| Err(error)),
            None => self.output.take()?.flush().err().map(|error| Err(error.into())),
        }
    }
}

impl<R: Read, W: Write> FusedIterator for Fixes<'_, R, W> {}

impl<R, W> fmt::Debug for Fixes<'_, R, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fixes").finish_non_exhaustive()
    }
}
