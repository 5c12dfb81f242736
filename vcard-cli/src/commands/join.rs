//! Puts the repaired text of several files into one, so that each card reads as it did alone.

use std::io::{self, Write};

use vcard_types::{Reader, VCard};

/// How much of a file's text in a code page is kept to compare guesses.
const SAMPLE_BYTES: usize = 16 << 10;

/// What is known of the files so far.
#[derive(Default)]
pub struct Join {
    /// That of the first file.
    unit: Option<Unit>,
    lacks_line_end: bool,
    /// From the first file that has cards in a code page.
    sample: Vec<u8>,
}

/// The size and the byte order of a code unit: one byte, or one of UTF-16 or UTF-32.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Unit {
    bytes: usize,
    is_big_endian: bool,
}

impl Unit {
    fn of(start: &[u8]) -> Self {
        let (bytes, is_big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (2, true),
            _ => (1, true),
        };
        Self { bytes, is_big_endian }
    }

    /// `text` has no character beyond U+FFFF.
    fn encode(self, text: &str) -> Vec<u8> {
        if self.bytes == 1 {
            return text.into();
        }
        let unit = |c: char| match self.is_big_endian {
            true => u32::from(c).to_be_bytes()[4 - self.bytes..].to_vec(),
            false => u32::from(c).to_le_bytes()[..self.bytes].to_vec(),
        };
        text.chars().flat_map(unit).collect()
    }
}

/// The output for one file. Each write to it must be whole cards or whole lines.
pub struct Part<'a, W> {
    join: &'a mut Join,
    output: W,
    has_begun: bool,
    /// Its encoding is not the first file's, so nothing of it is written.
    is_refused: bool,
    sample: Vec<u8>,
}

impl Join {
    pub fn part<W: Write>(&mut self, output: W) -> Part<'_, W> {
        Part { join: self, output, has_begun: false, is_refused: false, sample: Vec::new() }
    }
}

impl<W> Part<'_, W> {
    /// Tells what speaks against joining this file. `guesses` says that no code page was named.
    pub fn finish(self, guesses: bool) -> Result<(), &'static str> {
        if self.is_refused {
            return Err("its encoding is not that of the files before it");
        }
        if self.join.sample.is_empty() {
            self.join.sample = self.sample;
            return Ok(());
        }
        if !guesses || self.sample.is_empty() {
            return Ok(());
        }
        // A reader guesses one code page for a whole file.
        let cards = |bytes: &[u8]| Reader::new(bytes).flatten().collect::<Vec<VCard>>();
        let samples = [&self.join.sample[..], b"\r\n", &self.sample];
        if cards(&samples.concat()) != [cards(&self.join.sample), cards(&self.sample)].concat() {
            return Err("its code page seems to differ from that of a file before it (--charset names one for all)");
        }
        Ok(())
    }
}

impl<W: Write> Write for Part<'_, W> {
    fn write(&mut self, all: &[u8]) -> io::Result<usize> {
        if all.is_empty() || self.is_refused {
            return Ok(all.len());
        }
        let is_first = self.join.unit.is_none();
        let (unit, mut bytes) = (*self.join.unit.get_or_insert_with(|| Unit::of(all)), all);
        if !std::mem::replace(&mut self.has_begun, true) && !is_first {
            if Unit::of(all) != unit {
                self.is_refused = true;
                return Ok(all.len());
            }
            bytes = all.strip_prefix(&*unit.encode("\u{feff}")).unwrap_or(all);
            // An indented line would continue the last line of the file before.
            let is_indented = [" ", "\t"].iter().any(|blank| bytes.starts_with(&unit.encode(blank)));
            let line_ends = usize::from(self.join.lacks_line_end) + usize::from(is_indented);
            self.output.write_all(&unit.encode(&"\r\n".repeat(line_ends)))?;
        }
        self.output.write_all(bytes)?;
        self.join.lacks_line_end = !bytes.is_empty() && !bytes.ends_with(&unit.encode("\n"));
        if unit.bytes == 1 && self.sample.len() < SAMPLE_BYTES && str::from_utf8(bytes).is_err() {
            self.sample.extend_from_slice(bytes);
        }
        Ok(all.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
