//! What a repair would change, as a unified diff.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::time::{Duration, Instant};

use annotate_snippets::renderer::{AnsiColor, Style};
use similar::algorithms::{Capture, Replace, diff_deadline};
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, DiffOp, DiffTag};

use crate::outcome::printable;

const CONTEXT_LINES: usize = 3;

/// After this long on one card the diff stays right, but may not be the shortest.
const PATIENCE: Duration = Duration::from_secs(2);

/// Where a diff goes, which decides how much of the cards' bytes it may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// Every byte, so that `patch` takes it.
    File,
    /// The same, but with control characters escaped, since a terminal may be at its end.
    Pipe,
    /// Only text, with any line end but CRLF spelt out.
    Terminal,
}

pub struct Diff {
    pub target: Target,
    pub colour: bool,
}

impl Diff {
    pub fn write(&self, out: &mut impl Write, file: &str, before: &[u8], after: &[u8]) -> io::Result<()> {
        if before == after {
            return Ok(());
        }
        let (before, after) = (self.readable(before), self.readable(after));
        let (old, new) = (lines(&before), lines(&after));
        writeln!(out, "--- {file}\n+++ {file}")?;
        for hunk in similar::group_diff_ops(operations(&old, &new), CONTEXT_LINES) {
            let style = self.style(Some(AnsiColor::Cyan));
            writeln!(out, "{style}{}{style:#}", UnifiedHunkHeader::new(&hunk))?;
            for (tag, removed, added) in hunk.iter().map(DiffOp::as_tag_tuple) {
                if tag == DiffTag::Equal {
                    self.write_lines(out, ' ', None, &old[removed])?;
                } else {
                    self.write_lines(out, '-', Some(AnsiColor::Red), &old[removed])?;
                    self.write_lines(out, '+', Some(AnsiColor::Green), &new[added])?;
                }
            }
        }
        Ok(())
    }

    /// UTF-16 with a byte-order mark is decoded for people.
    fn readable<'a>(&self, bytes: &'a [u8]) -> Cow<'a, [u8]> {
        let unit = match bytes {
            _ if self.target == Target::File => return bytes.into(),
            [0xFF, 0xFE, first, ..] if *first != 0 => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            _ => return bytes.into(),
        };
        let units: Vec<u16> = bytes[2..].as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into_bytes().into()
    }

    fn style(&self, colour: Option<AnsiColor>) -> Style {
        colour.filter(|_| self.colour).map(AnsiColor::on_default).unwrap_or_default()
    }

    fn write_lines(
        &self,
        out: &mut impl Write,
        sign: char,
        colour: Option<AnsiColor>,
        lines: &[&[u8]],
    ) -> io::Result<()> {
        let style = self.style(colour);
        for line in lines {
            let (text, end) = match line {
                [text @ .., b'\r', b'\n'] if self.target == Target::Terminal => (text, "\n"),
                [text @ .., b'\r', b'\n'] => (text, "\r\n"),
                [text @ .., b'\n'] if self.target == Target::Terminal => (text, "\\n\n"),
                [text @ .., b'\n'] => (text, "\n"),
                text => (*text, "\n\\ No newline at end of file\n"),
            };
            write!(out, "{style}{sign}")?;
            self.write_text(out, text)?;
            write!(out, "{style:#}{end}")?;
        }
        Ok(())
    }

    fn write_text(&self, out: &mut impl Write, text: &[u8]) -> io::Result<()> {
        if self.target == Target::File {
            return out.write_all(text);
        }
        for chunk in text.utf8_chunks() {
            write!(out, "{}", chunk.valid().split('\t').map(printable).collect::<Vec<_>>().join("\t"))?;
            match self.target {
                Target::Terminal => write!(out, "{}", chunk.invalid().escape_ascii())?,
                _ => out.write_all(chunk.invalid())?,
            }
        }
        Ok(())
    }
}

/// A file's name as `git apply -p0` and `patch -p0` take it. They refuse `.`, `..`, links and absolute
/// paths, so a file below the working folder is named by the direct way there.
pub fn header_name(path: &Path) -> String {
    let direct = || Some(path.canonicalize().ok()?.strip_prefix(Path::new(".").canonicalize().ok()?).ok()?.to_owned());
    let path: PathBuf = direct().unwrap_or_else(|| path.components().filter(|&it| it != Component::CurDir).collect());
    let slashed = |&byte: &u8| if byte == std::path::MAIN_SEPARATOR as u8 { b'/' } else { byte };
    let bytes: Vec<u8> = path.as_os_str().as_encoded_bytes().iter().map(slashed).collect();
    match str::from_utf8(&bytes) {
        Ok(name) if name == printable(name) && name == name.trim() && !name.contains(['"', '\\']) => {
            // A tab ends a name that has blanks.
            if name.contains(' ') { format!("{name}\t") } else { name.to_owned() }
        }
        _ => {
            let escaped = |&byte: &u8| match byte {
                b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"{}\"", bytes.iter().map(escaped).collect::<String>())
        }
    }
}

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

/// Compares card with card where both sides have as many, which keeps the cost linear in a book.
fn operations(old: &[&[u8]], new: &[&[u8]]) -> Vec<DiffOp> {
    let (old_cards, new_cards) = (cards(old), cards(new));
    let pairs = match old_cards.len() == new_cards.len() {
        true => old_cards.into_iter().zip(new_cards).collect(),
        false => vec![(0..old.len(), 0..new.len())],
    };
    let mut hook = Replace::new(Capture::new());
    for (old_card, new_card) in pairs {
        let (deadline, mut open_ended) = (Instant::now() + PATIENCE, similar::algorithms::NoFinishHook::new(&mut hook));
        let Ok(()) = diff_deadline(Algorithm::Myers, &mut open_ended, old, old_card, new, new_card, Some(deadline));
    }
    let Ok(()) = similar::algorithms::DiffHook::finish(&mut hook);
    hook.into_inner().into_ops()
}

fn cards(lines: &[&[u8]]) -> Vec<Range<usize>> {
    let begins = |index: &usize| lines[*index].trim_ascii().eq_ignore_ascii_case(b"BEGIN:VCARD");
    let bounds: Vec<usize> = [0].into_iter().chain((1..lines.len()).filter(begins)).chain([lines.len()]).collect();
    bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
}
