//! Writes the result of a merge or of a deduplication with the bytes of all that did not change.

mod document;
mod ending;
mod file;
mod lines;
mod outline;

pub use ending::is_cut_off;

use self::file::{File, Stretch};
use crate::base::unicode::BYTE_ORDER_MARK;
use crate::{Charset, Finding, Format, VCard, Version};

/// The files that cards were read from, so that a book under version control or on a server shows
/// only what has changed.
///
/// In vCard text, JSON and XML, a card that did not change keeps its bytes. In vCard text, a changed one
/// keeps its other lines. A file of any format comes back byte for byte if none of its cards has changed.
///
/// ```
/// use vcard_types::sync::{Merger, Originals};
/// use vcard_types::{Reader, VCard};
///
/// let ours = "begin:vcard\nversion:3.0\nuid:1\nfn:Ada Quill\ntel;type=CELL:555-0100\nend:vcard\n";
/// let theirs = "BEGIN:VCARD\nVERSION:4.0\nUID:1\nFN:Ada Quill\nTEL;TYPE=cell:5550100\nNOTE:Cellist\nEND:VCARD\n";
/// let read = |file: &str| Reader::new(file.as_bytes()).collect::<Result<Vec<VCard>, _>>();
/// let (first, second) = (read(ours)?, read(theirs)?);
/// let mut originals = Originals::new();
/// originals.add(ours.as_bytes(), &first);
///
/// let merged = Merger::new().merge_books(None, &first, &second);
/// let sources = merged.origins().iter().map(|origin| origin.first());
/// let (bytes, _losses) = originals.to_bytes(merged.result().iter().zip(sources), None).ok_or("nothing is kept")?;
/// assert_eq!(bytes, ours.replace("end:", "NOTE:Cellist\nend:").as_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Originals {
    files: Vec<File>,
    /// The first file that has cards.
    main: Option<usize>,
    /// For each card that has a text of its own, its file and the place of that text among the file's cards.
    cards: Vec<Option<(usize, usize)>>,
    charset: Option<Charset>,
}

impl Originals {
    /// Holds no file yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the code page that the files were read with, as [`Reader::charset`](crate::Reader::charset) does.
    #[must_use]
    pub fn charset(mut self, charset: Charset) -> Self {
        self.charset = Some(charset);
        self
    }

    /// Adds a file and the cards that were read from it. Cards are numbered from 0 through all files.
    pub fn add(&mut self, file: &[u8], cards: &[VCard]) {
        let file = File::new(file, self.charset);
        let index = self.files.len();
        if !cards.is_empty() {
            self.main.get_or_insert(index);
        }
        self.cards.extend(file.stretches_of(cards).into_iter().map(|stretch| Some((index, stretch?))));
        self.files.push(file);
    }

    /// Writes a book. Each card comes with the numbers of those that it was made from, and keeps what it
    /// can of the first of them that is in the right version.
    ///
    /// The encoding, the line ends of new cards and the default `format` are those of the first file that
    /// has cards. Without a `format`, each card of that file stays in its own version. The findings tell
    /// what a version cannot carry.
    ///
    /// It gives `None` where no bytes can be kept, as in a changed `.msg` file. Use a
    /// [`Writer`](crate::Writer) then.
    pub fn to_bytes<'a, S: IntoIterator<Item = usize>>(
        &self,
        cards: impl IntoIterator<Item = (&'a VCard, S)>,
        format: Option<Format>,
    ) -> Option<(Vec<u8>, Vec<Finding>)> {
        let located = |sources: S| sources.into_iter().filter_map(|number| *self.cards.get(number)?).collect();
        let cards: Vec<(&VCard, Vec<(usize, usize)>)> =
            cards.into_iter().map(|(card, sources)| (card, located(sources))).collect();
        let main = self.main.unwrap_or(0);
        let file = self.files.get(main)?;
        if file.holds_just(&cards.iter().map(|&(card, _)| card).collect::<Vec<_>>(), format) {
            return Some((file.encoded(&file.text), Vec::new()));
        }
        let version = match format.or(file.format)? {
            Format::Text(version) => version,
            other => return document::write(&self.files, main, &cards, other),
        };
        let plain = File::default();
        // What a file of another version has around its cards, and its encoding, need not suit this one.
        let frame = if file.format == Some(Format::Text(version)) { file } else { &plain };
        let mut draft =
            Draft { frame, version, text: frame.head().to_vec(), findings: Vec::new(), expected: Vec::new() };
        let mut last = None;
        for (card, sources) in cards {
            let suits = |&(index, stretch): &(usize, usize)| {
                let own = &self.files[index];
                let keeps_version = index == main && format.is_none();
                own.stretches.get(stretch).is_some_and(|found| keeps_version || found.version == version)
                    && own.can_join(stretch, frame)
            };
            let source = sources.into_iter().find(suits);
            if source.is_none() || source != last.map(|(index, stretch)| (index, stretch + 1)) {
                draft.end_line();
            }
            draft.push(
                card,
                source.map(|(index, stretch)| (&self.files[index], &self.files[index].stretches[stretch])),
            )?;
            last = source;
        }
        draft.finish()
    }
}

/// The text of a book that is being written.
struct Draft<'a> {
    /// The file whose encoding it has.
    frame: &'a File,
    version: Version,
    text: Vec<u8>,
    findings: Vec<Finding>,
    /// For each card, what it must read back as, if it has kept bytes.
    expected: Vec<Option<&'a VCard>>,
}

impl<'a> Draft<'a> {
    fn end_line(&mut self) {
        if !self.expected.is_empty() && !matches!(self.text.last(), Some(b'\n' | b'\r')) {
            self.text.extend_from_slice(self.frame.line_end().as_bytes());
        }
    }

    fn push(&mut self, card: &'a VCard, source: Option<(&File, &Stretch)>) -> Option<()> {
        let mut findings = Vec::new();
        let kept = source.and_then(|(file, stretch)| lines::rewrite(file, stretch, card, &mut findings));
        self.expected.push(kept.as_ref().is_some_and(|kept| kept.is_exact).then_some(card));
        match kept {
            Some(lines::Rewritten { bytes, .. }) => {
                self.text.extend_from_slice(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes))
            }
            None => {
                let version = source.map_or(self.version, |(_, stretch)| stretch.version);
                findings.clear();
                self.text.extend(self.frame.new_card(card, version, &mut findings)?);
            }
        }
        if let Some((file, stretch)) = source {
            self.text.extend_from_slice(file.gap_after(stretch, std::ptr::eq(file, self.frame)));
        }
        findings.iter_mut().for_each(|finding| finding.card = Some(self.expected.len()));
        self.findings.append(&mut findings);
        Some(())
    }

    fn finish(mut self) -> Option<(Vec<u8>, Vec<Finding>)> {
        if self.expected.is_empty() {
            return Some((Vec::new(), Vec::new()));
        }
        if !self.frame.tail().is_empty() {
            self.end_line();
            self.text.extend_from_slice(self.frame.tail());
        }
        let bytes = self.frame.encoded(&self.text);
        // A code page is guessed from the whole file, so other neighbours can change how a card reads.
        if !self.frame.is_plain() {
            let mut reader = self.frame.reader(&bytes);
            let mut reads_back = |expected: &Option<&VCard>| {
                reader
                    .next()
                    .and_then(Result::ok)
                    .is_some_and(|read| expected.is_none_or(|card| lines::agree(&read, card)))
            };
            if !self.expected.iter().all(&mut reads_back) || reader.next().is_some() {
                return None;
            }
        }
        Some((bytes, self.findings))
    }
}
