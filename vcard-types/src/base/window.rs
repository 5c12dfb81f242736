//! The part of a stream that is in memory.

use std::io::{self, Read};

use super::unicode::Form;

/// The buffer starts small, for the sake of single cards, and doubles up to this.
const CHUNK: usize = 128 << 10;

/// Unconsumed input, as UTF-8 if the stream is UTF-16 or UTF-32.
#[derive(Debug, Default)]
pub(crate) struct Window {
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    is_exhausted: bool,
    form: Option<Form>,
    /// Bytes that do not yet make a whole character.
    undecoded: Vec<u8>,
}

impl Window {
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub(crate) fn form(&self) -> Form {
        self.form.unwrap_or_default()
    }

    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// Reads more. False means that the stream has ended.
    #[cold]
    pub(crate) fn fill(&mut self, input: &mut dyn Read) -> io::Result<bool> {
        let had = self.bytes().len();
        while !self.is_exhausted && self.bytes().len() == had {
            self.make_room();
            let count = match input.read(&mut self.buffer[self.end..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            self.is_exhausted = count == 0;
            self.accept(count);
        }
        Ok(self.bytes().len() > had)
    }

    /// Reads until `count` bytes are at hand or the stream ends.
    pub(crate) fn fill_to(&mut self, input: &mut dyn Read, count: usize) -> io::Result<()> {
        while self.bytes().len() < count && self.fill(input)? {}
        Ok(())
    }

    /// The rest of the stream, for work that cannot be streamed.
    #[cfg(any(feature = "outlook", all(feature = "check", any(feature = "jcard", feature = "xcard"))))]
    pub(crate) fn read_all(mut self, input: &mut dyn Read, limits: &crate::Limits) -> Result<Vec<u8>, crate::Error> {
        let limit = limits.document_bytes;
        self.fill_to(input, limit.saturating_add(1))?;
        if self.bytes().len() > limit {
            return Err(crate::Error::limit("the document has more bytes", limit, "document_bytes"));
        }
        self.buffer.truncate(self.end);
        self.buffer.drain(..self.start);
        Ok(self.buffer)
    }

    /// A whole stream that is in memory, as UTF-8 if its form was another.
    #[cfg(all(feature = "check", any(feature = "jcard", feature = "xcard")))]
    pub(crate) fn holding(bytes: Vec<u8>, form: Form) -> Self {
        Self { end: bytes.len(), buffer: bytes, is_exhausted: true, form: Some(form), ..Self::default() }
    }

    fn make_room(&mut self) {
        if self.end < self.buffer.len() {
            return;
        }
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        // Keeping a fifth free makes the copying above linear in the length of the stream.
        let wanted = (self.buffer.len() * 2).clamp(2 << 10, CHUNK).max(self.end + (self.end / 4).max(1 << 10));
        if wanted > self.buffer.len() {
            self.buffer.reserve_exact(wanted - self.buffer.len());
            self.buffer.resize(wanted, 0);
        }
    }

    fn accept(&mut self, count: usize) {
        if self.form.is_none() && self.undecoded.is_empty() && count >= 4 {
            self.form = Some(Form::of(&self.buffer[self.end..self.end + count]));
        }
        if self.form == Some(Form::Bytes) {
            self.end += count;
            return;
        }
        self.undecoded.extend_from_slice(&self.buffer[self.end..self.end + count]);
        if self.undecoded.len() < 4 && self.form.is_none() && !self.is_exhausted {
            return;
        }
        let mut decoded = Vec::new();
        match *self.form.get_or_insert_with(|| Form::of(&self.undecoded)) {
            Form::Bytes => decoded = std::mem::take(&mut self.undecoded),
            form => {
                let taken = form.decode(&self.undecoded, self.is_exhausted, &mut decoded);
                self.undecoded.drain(..taken);
            }
        }
        let end = self.end + decoded.len();
        self.buffer.resize(end.max(self.buffer.len()), 0);
        self.buffer[self.end..end].copy_from_slice(&decoded);
        self.end = end;
    }
}
