//! Writes typed cards in any format.

use std::fmt;
use std::io::Write;

#[cfg(feature = "dialects")]
use crate::dialect::{Dialect, pass::Pass};
use crate::format::codec::{Encode, WriteOptions};
use crate::format::text::write::{TextEncoder, TextOptions};
use crate::{Charset, Error, ErrorKind, Finding, Format, VCard, Version};

/// Writes cards one after another. Call [`finish`](Self::finish) after the last.
///
/// Each card is one write to the output, so give it a buffered one for many small cards.
///
/// ```
/// use vcard_types::property::FormattedName;
/// use vcard_types::{VCard, Version, Writer};
///
/// let mut writer = Writer::new(Vec::new(), Version::V3);
/// writer.write(&VCard::new(FormattedName::new("Ada Quill")))?;
/// let bytes = writer.finish()?;
/// assert_eq!(bytes, b"BEGIN:VCARD\r\nVERSION:3.0\r\nN:Quill;Ada;;;\r\nFN:Ada Quill\r\nEND:VCARD\r\n");
/// # Ok::<(), vcard_types::Error>(())
/// ```
pub struct Writer<W> {
    output: W,
    pub(super) options: WriteOptions,
    encoder: Option<Box<dyn Encode>>,
    #[cfg(feature = "dialects")]
    pass: Option<Pass>,
    buffer: Vec<u8>,
    findings: Vec<Finding>,
    count: usize,
}

impl<W: Write> Writer<W> {
    /// Writes `format`, which may be given as a [`Version`], to `output`.
    pub fn new(output: W, format: impl Into<Format>) -> Self {
        Self {
            output,
            options: WriteOptions {
                #[cfg(feature = "csv")]
                csv: None,
                #[cfg(feature = "ldif")]
                ldif: Default::default(),
                format: format.into(),
                text: TextOptions::default(),
                #[cfg(feature = "jscontact")]
                jscontact_version: None,
                #[cfg(feature = "dialects")]
                dialect: None,
            },
            encoder: None,
            #[cfg(feature = "dialects")]
            pass: None,
            buffer: Vec::new(),
            findings: Vec::new(),
            count: 0,
        }
    }

    /// Whether long lines of text formats are folded at 75 octets. They are by default.
    #[must_use]
    pub fn fold(mut self, folds: bool) -> Self {
        self.options.text.folds = folds;
        self
    }

    /// Writes 2.1 or 3.0 in a code page, for old programs. A value that the code page cannot hold
    /// stays UTF-8, and each says which it is with CHARSET. Other formats refuse this.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.options.text.charset = Some(charset).filter(|charset| charset.0 != encoding_rs::UTF_8);
        self
    }

    /// Writes each card as a program reads it, whichever program it came from. [`Dialect::version`]
    /// is the format that suits it best, and [`findings`](Self::findings) tells what it will not
    /// show. With the feature `dialects`.
    #[cfg(feature = "dialects")]
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        let version = if let Format::Text(version) = self.options.format { version } else { Version::V4 };
        self.pass = Some(Pass::new(dialect, version));
        self.options.dialect = Some(dialect);
        self.options.text.style = dialect.text_style();
        self
    }

    /// Gives every JSContact Card this version. By default a card with a UID becomes 1.0, and one
    /// without becomes 2.0. In 1.0 such a card gets a `uid` that is derived from its content.
    #[cfg(feature = "jscontact")]
    #[must_use]
    pub fn jscontact_version(mut self, version: crate::jscontact::Version) -> Self {
        self.options.jscontact_version = Some(version);
        self
    }

    /// Writes a card. If it cannot be converted, nothing of it is written and the next may follow.
    pub fn write(&mut self, card: &VCard) -> Result<(), Error> {
        self.count += 1;
        self.findings.clear();
        self.buffer.clear();
        let encoder = open(&mut self.encoder, &self.options)?;
        #[cfg(feature = "dialects")]
        let respelled = self.pass.as_mut().map(|pass| pass.card(card, &mut self.findings));
        #[cfg(feature = "dialects")]
        let card = respelled.as_ref().unwrap_or(card);
        // A format that is no vCard has fields of its own, and reports what they cannot hold.
        #[cfg(feature = "dialects")]
        if !self.options.format.codec()?.is_vcard {
            self.findings.clear();
        }
        encoder.card(card, &mut self.buffer, &mut self.findings).map_err(|error| error.in_card(self.count))?;
        #[cfg(feature = "dialects")]
        if let (Some(pass), Format::Text(_)) = (&self.pass, self.options.format) {
            pass.written(card, self.buffer.len(), &mut self.findings);
        }
        self.findings.iter_mut().for_each(|finding| finding.card = Some(self.count));
        Ok(self.output.write_all(&self.buffer)?)
    }

    /// What the format could not carry of the last card, or the program will not show.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Closes the document, flushes the output and returns it.
    pub fn finish(mut self) -> Result<W, Error> {
        self.buffer.clear();
        open(&mut self.encoder, &self.options)?.finish(&mut self.buffer)?;
        self.output.write_all(&self.buffer)?;
        open(&mut self.encoder, &self.options)?.write_held(&mut self.output)?;
        self.output.flush()?;
        Ok(self.output)
    }
}

fn open<'a>(
    encoder: &'a mut Option<Box<dyn Encode>>,
    options: &WriteOptions,
) -> Result<&'a mut Box<dyn Encode>, Error> {
    if let Some(encoder) = encoder {
        return Ok(encoder);
    }
    let format = options.format;
    if let Some(charset) = options.text.charset
        && (!matches!(format, Format::Text(Version::V2_1 | Version::V3)) || charset.0.output_encoding() != charset.0)
    {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("cannot write {format} in {charset}; only 2.1 and 3.0 take a code page, and none takes UTF-16"),
        ));
    }
    #[cfg(feature = "dialects")]
    let options = &{
        let folds = options.text.folds && !options.dialect.is_some_and(|dialect| dialect.table.unfolded);
        WriteOptions { text: TextOptions { folds, ..options.text }, ..options.clone() }
    };
    Ok(encoder.insert((format.codec()?.encoder)(options)))
}

impl<W> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("format", &self.options.format)
            .field("cards", &self.count)
            .finish_non_exhaustive()
    }
}

impl VCard {
    /// The card as a whole document in any format. Use a [`Writer`] to see what is lost.
    pub fn to_bytes(&self, format: impl Into<Format>) -> Result<Vec<u8>, Error> {
        let mut writer = Writer::new(Vec::new(), format);
        writer.write(self)?;
        writer.finish()
    }
}

/// Writes vCard 4.0.
impl fmt::Display for VCard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(TextEncoder::new(Version::V4, TextOptions::default()).standard_card(self, &mut Vec::new()))
    }
}
