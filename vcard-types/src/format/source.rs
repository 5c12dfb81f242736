//! The characters of a document that is streamed, and positions in it.

use std::io::Read;
#[cfg(any(feature = "outlook", feature = "xcard"))]
use std::ops::Range;

use encoding_rs::{Decoder, UTF_8};

use super::codec::ReadOptions;
use super::detect::LONGEST_START;
use crate::base::unicode::{BYTE_ORDER_MARK, Form};
use crate::base::window::Window;
use crate::{Charset, Error, Limits, Position};

/// The bytes that stay at hand on each side of a card, for the excerpts of a report.
const CONTEXT: usize = 256;

/// Finds what a document says about its own encoding.
pub(crate) type Declaration = fn(&[u8]) -> Option<Charset>;

/// A document as UTF-8, of which only a part is in memory. All offsets count from its start.
pub(crate) struct Source {
    pub(crate) limits: Limits,
    window: Window,
    /// How many bytes have been taken from the window.
    taken: usize,
    is_complete: bool,
    text: String,
    /// The offset of `text`.
    base: usize,
    /// What lies before this offset may be dropped.
    needed: usize,
    card_start: usize,
    /// One stays at or before `needed`, and the other serves [`locate`](Self::locate).
    behind: Locator,
    ahead: Locator,
    /// Absent once the start has been looked at.
    declaration: Option<Declaration>,
    /// What the declaration says, until the first bytes beyond ASCII show whether it is true.
    declared: Option<Charset>,
    given: Option<Charset>,
    /// Absent while all is valid UTF-8.
    decoder: Option<Decoder>,
    has_utf8: bool,
    is_recoded: bool,
    is_damaged: bool,
    /// What is still to be said about the encoding, each with its offset.
    remarks: Vec<(usize, Position, String)>,
}

impl Source {
    pub(crate) fn new(window: Window, options: &ReadOptions, declaration: Declaration) -> Self {
        Self {
            limits: options.limits,
            window,
            taken: 0,
            is_complete: false,
            text: String::new(),
            base: 0,
            needed: 0,
            card_start: 0,
            behind: Locator::default(),
            ahead: Locator::default(),
            declaration: Some(declaration),
            declared: None,
            given: options.charset,
            decoder: None,
            has_utf8: false,
            is_recoded: false,
            is_damaged: false,
            remarks: Vec::new(),
        }
    }

    /// The offset up to which the text is at hand.
    pub(crate) fn end(&self) -> usize {
        self.base + self.text.len()
    }

    /// The text at hand from `offset` on.
    pub(crate) fn rest(&self, offset: usize) -> &str {
        &self.text[offset - self.base..]
    }

    /// Reads more, and tells whether there was any. What is at hand grows by half at the least,
    /// so a caller that scans it again each time stays linear.
    pub(crate) fn read_more(&mut self, input: &mut dyn Read) -> Result<bool, Error> {
        self.drop_released();
        let had = self.text.len();
        while !self.is_complete && self.text.len() <= had + had / 2 {
            self.read_chunk(input)?;
        }
        Ok(self.text.len() > had)
    }

    /// Reads until the text reaches `offset` or the document ends.
    #[cfg(any(feature = "jcard", feature = "xcard", feature = "_flat"))]
    pub(crate) fn read_to(&mut self, input: &mut dyn Read, offset: usize) -> Result<(), Error> {
        while self.end() < offset && self.read_more(input)? {}
        Ok(())
    }

    /// Allows the text before `offset` to be dropped.
    pub(crate) fn release(&mut self, offset: usize) {
        let start = offset.saturating_sub(CONTEXT).max(self.needed) - self.base;
        self.needed = self.base + self.text.floor_char_boundary(start);
    }

    /// Says that a card begins at `offset`, so that its text is kept while it is within the limit.
    #[cfg(feature = "xcard")]
    pub(crate) fn begin_card(&mut self, offset: usize) {
        self.card_start = offset;
    }

    /// Releases the text before `offset` if the card or the gap there is larger than a card may be.
    pub(crate) fn release_surplus(&mut self, offset: usize) {
        if offset.saturating_sub(self.needed.max(self.card_start)) > self.limits.card_bytes.max(LONGEST_START) {
            self.release(offset);
        }
    }

    /// Whether the text at `offset` has not been released.
    #[cfg(feature = "jcard")]
    pub(crate) fn holds(&self, offset: usize) -> bool {
        offset >= self.needed
    }

    /// The position of `offset`, or of the last one if that lies further on.
    pub(crate) fn locate(&mut self, offset: usize) -> Position {
        self.ahead.locate(&self.text, offset.saturating_sub(self.base))
    }

    /// The text of `range`, and what finds the position of an offset within that.
    #[cfg(any(feature = "outlook", feature = "xcard"))]
    pub(crate) fn located(&mut self, range: Range<usize>) -> (&str, impl FnMut(usize) -> Position) {
        let (text, ahead, start) = (&self.text, &mut self.ahead, range.start - self.base);
        (&text[start..range.end - self.base], move |offset| ahead.locate(text, start + offset))
    }

    /// What was wrong with the encoding before `end`. Each remark is given once.
    pub(crate) fn take_remarks(&mut self, end: usize) -> impl Iterator<Item = (Position, String)> {
        self.remarks.extract_if(.., move |remark| remark.0 < end).map(|(_, position, message)| (position, message))
    }

    /// The same as findings.
    #[cfg(any(feature = "jscontact", feature = "outlook"))]
    pub(crate) fn encoding_findings(&mut self, end: usize) -> impl Iterator<Item = crate::Finding> {
        self.take_remarks(end)
            .map(|(position, message)| crate::Finding::new(crate::Rule::INVALID_ENCODING, position, message))
    }

    /// Whether the characters so far are the document's own bytes, so that they can be edited.
    #[cfg(all(feature = "check", any(feature = "jcard", feature = "xcard")))]
    pub(crate) fn is_utf8(&self) -> bool {
        !self.is_recoded
    }

    /// The text that has not been released, up to a little after `end`, with its offset and position.
    #[cfg(all(feature = "check", any(feature = "jcard", feature = "xcard")))]
    pub(crate) fn excerpt(&mut self, end: usize) -> (&str, usize, Position) {
        let start = self.needed - self.base;
        let end = self.text.ceil_char_boundary(end.saturating_add(CONTEXT).saturating_sub(self.base)).max(start);
        (&self.text[start..end], self.needed, self.behind.locate(&self.text, start))
    }

    /// Makes sure that an excerpt up to `end` can have its context.
    #[cfg(any(feature = "jcard", feature = "xcard"))]
    pub(crate) fn read_context(&mut self, input: &mut dyn Read, end: usize) -> Result<(), Error> {
        self.read_to(input, end.saturating_add(CONTEXT))
    }

    fn drop_released(&mut self) {
        let count = self.needed - self.base;
        if self.ahead.offset > self.behind.offset && self.ahead.offset <= count {
            self.behind = self.ahead.clone();
        }
        self.behind.locate(&self.text, count);
        if self.ahead.offset < count {
            self.ahead = self.behind.clone();
        }
        self.text.drain(..count);
        self.base += count;
        self.behind.offset -= count;
        self.ahead.offset -= count;
    }

    fn read_chunk(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        // A guess at the code page needs a good sample.
        self.window.fill_to(input, LONGEST_START)?;
        let (count, limit) = (self.window.bytes().len(), self.limits.document_bytes);
        if self.taken + count > limit {
            return Err(Error::limit("the document has more bytes", limit, "document_bytes"));
        }
        self.is_complete = count < LONGEST_START;
        if let Some(declaration) = self.declaration.take() {
            self.begin(declaration);
        }
        if self.text.capacity() - self.text.len() < count {
            // Doubling would ask for twice the limit.
            self.text.reserve_exact(count + self.text.len() / 4);
        }
        self.weigh_declaration();
        let used = self.decode();
        self.window.consume(used);
        self.taken += used;
        Ok(())
    }

    fn begin(&mut self, declaration: Declaration) {
        if self.window.bytes().starts_with(BYTE_ORDER_MARK) {
            self.window.consume(BYTE_ORDER_MARK.len());
            self.taken = BYTE_ORDER_MARK.len();
        } else if self.window.form() == Form::Bytes {
            // A declaration that could be read at all is not in UTF-16, whatever it says.
            self.declared = declaration(self.window.bytes()).filter(|declared| declared.0.output_encoding() != UTF_8);
        }
    }

    fn weigh_declaration(&mut self) {
        let bytes = self.window.bytes();
        let Some(declared) = self.declared.take_if(|declared| !bytes.is_ascii() || !declared.0.is_ascii_compatible())
        else {
            return;
        };
        if whole_characters(bytes, self.is_complete).is_ok_and(|text| declared.is_belied_by(text)) {
            let message = format!("the document declares {declared}, but it is UTF-8; it is read as that");
            self.remarks.push((0, self.behind.clone().locate(&self.text, 0), message));
        } else {
            self.decoder = Some(declared.0.new_decoder_without_bom_handling());
        }
    }

    /// Appends the characters of the window, and tells how many bytes they took.
    fn decode(&mut self) -> usize {
        let (bytes, start) = (self.window.bytes(), self.text.len());
        let mut guessed_at = None;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => match whole_characters(bytes, self.is_complete) {
                Ok(text) => {
                    self.has_utf8 = self.has_utf8 || !text.is_ascii();
                    self.text.push_str(text);
                    return text.len();
                }
                Err(good) => {
                    guessed_at = self.given.is_none().then_some(start + good);
                    let guess = || if self.has_utf8 { Charset::of(UTF_8) } else { likeliest(bytes) };
                    self.decoder.insert(self.given.unwrap_or_else(guess).0.new_decoder_without_bom_handling())
                }
            },
        };
        self.text.reserve_exact(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        let (_, used, is_damaged) = decoder.decode_to_string(bytes, &mut self.text, self.is_complete);
        let charset = Charset::of(decoder.encoding());
        self.is_recoded |= self.text.as_bytes()[start..] != bytes[..used];
        if is_damaged && !std::mem::replace(&mut self.is_damaged, true) {
            let at = start + self.text[start..].find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            self.remark(at, charset, ", with U+FFFD for what that lacks");
        } else if let Some(at) = guessed_at {
            self.remark(self.text.floor_char_boundary(at), charset, "");
        }
        used
    }

    fn remark(&mut self, at: usize, charset: Charset, damage: &str) {
        let message =
            format!("some bytes are no characters in the document's encoding; it is read as {charset}{damage}");
        self.remarks.push((self.base + at, self.behind.clone().locate(&self.text, at), message));
    }
}

/// `bytes` as UTF-8, without a last character that the next chunk completes. The error is the
/// length of the valid part.
fn whole_characters(bytes: &[u8], is_last: bool) -> Result<&str, usize> {
    simdutf8::compat::from_utf8(bytes).or_else(|error| match error.error_len() {
        None if !is_last => whole_characters(&bytes[..error.valid_up_to()], true),
        _ => Err(error.valid_up_to()),
    })
}

/// UTF-8 if most of the bytes beyond ASCII are that, and otherwise a code page.
fn likeliest(bytes: &[u8]) -> Charset {
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count(), bad + chunk.invalid().len())
    });
    if good > 4 * bad { Charset::of(UTF_8) } else { Charset::detect(bytes) }
}

/// Turns offsets into positions. It only moves forward, so all lookups together take linear time.
#[derive(Debug, Clone, Default)]
pub(crate) struct Locator {
    offset: usize,
    /// Both count from 0.
    line: u64,
    column: usize,
}

impl Locator {
    /// The position of `offset`, or of the last one if that lies further on.
    pub(crate) fn locate(&mut self, text: &str, offset: usize) -> Position {
        let (bytes, end) = (text.as_bytes(), offset.min(text.len()));
        while self.offset < end {
            let rest = &bytes[self.offset..end];
            let Some(at) = crate::scan::ascii::find(rest, [b'\r', b'\n']) else {
                self.column += rest.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
                self.offset = end;
                break;
            };
            self.offset += at + 1;
            if rest[at] == b'\n' || bytes.get(self.offset) != Some(&b'\n') {
                self.line += 1;
            }
            self.column = 0;
        }
        Position::new(self.line + 1, self.column + 1)
    }
}
