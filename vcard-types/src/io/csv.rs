//! The settings of `Reader` and `Writer` for CSV.

use std::io::{Read, Write};

use super::reader::State;
use super::{Reader, Writer};
use crate::format::codec::Decode;
use crate::format::csv::{Layout, Options, header, read};
use crate::format::detect::{self, LONGEST_START};
use crate::scan::ascii;
use crate::{Error, Format};

impl<R: Read> Reader<R> {
    /// Says how to read the input if it is CSV. It has no effect after the first card. It needs the feature `csv`.
    #[must_use]
    pub fn csv(mut self, options: Options) -> Self {
        self.csv = Some(options);
        self
    }

    /// Opens the input with those options, if there are any and it is not open yet.
    pub(super) fn open_with_csv_options(&mut self) -> Result<(), Error> {
        if matches!(self.state, State::Unopened)
            && let Some(options) = self.csv.take()
        {
            self.state = State::Ended;
            self.state = State::Open(self.decoder(&options)?);
        }
        Ok(())
    }

    fn decoder(&mut self, csv: &Options) -> Result<Box<dyn Decode>, Error> {
        let (format, window) = detect::open(&mut self.input, &self.options.limits)?;
        let start = &window.bytes()[..window.bytes().len().min(LONGEST_START)];
        // The user's own names may show a text to be a table.
        let may_be_table = matches!(format, Format::Text(_)) && csv.has_names();
        if format == Format::Csv || (may_be_table && header::is_table(start, self.options.charset, csv)) {
            return Ok(Box::new(read::Decoder::new(window, &self.options, csv)));
        }
        // Strict reading would report each line of a table of something else as text outside a card.
        if csv.is_cautious
            && self.options.gate.is_some()
            && matches!(format, Format::Text(_))
            && !ascii::contains(start, "BEGIN:VCARD")
        {
            return Err(detect::without_cards(start));
        }
        Ok((format.codec()?.decoder)(window, self.options))
    }
}

impl<W: Write> Writer<W> {
    /// Chooses the columns of CSV, in place of Google's. It needs the feature `csv`.
    ///
    /// A layout with numbered columns, as Google's is, has a header that depends on all cards. Its rows wait in a
    /// temporary file until [`finish`](Self::finish).
    #[must_use]
    pub fn csv(mut self, layout: Layout) -> Self {
        self.options.csv = Some(layout);
        self
    }
}
