//! Writes a JSON or XML book in which each unchanged card keeps its bytes.

use std::ops::Range;

use super::file::File;
use super::outline;
use crate::{Finding, Format, VCard, Writer};

/// A file in which each child of the root is one card.
struct Document<'a> {
    text: &'a [u8],
    children: Vec<Range<usize>>,
    cards: Vec<VCard>,
}

impl<'a> Document<'a> {
    fn of(file: &'a File, format: Format) -> Option<Self> {
        if file.format != Some(format) || str::from_utf8(&file.text).is_err() {
            return None;
        }
        let children = outline::children(&file.text)?;
        let cards: Vec<VCard> = file.reader(&file.text).collect::<Result<_, _>>().ok()?;
        // A lone card is a root whose children are its parts.
        let is_list = children.first().is_some_and(|first| !file.text[..first.start].contains(&b'"'))
            || outline::content(&file.text).starts_with(b"<");
        (is_list && cards.len() == children.len()).then_some(Self { text: &file.text, children, cards })
    }

    /// What stands between two cards.
    fn separator(&self) -> &[u8] {
        let is_xml = outline::content(self.text).starts_with(b"<");
        match &self.children[..] {
            [one, other, ..] if self.text[one.end..other.start].trim_ascii().len() <= 1 => {
                &self.text[one.end..other.start]
            }
            _ if is_xml => b"\n  ",
            _ => b",\n",
        }
    }
}

/// Each card comes with the files and the places in them of those that it was made from. The root is
/// that of the file `main`.
pub(super) fn write(
    files: &[File],
    main: usize,
    cards: &[(&VCard, Vec<(usize, usize)>)],
    format: Format,
) -> Option<(Vec<u8>, Vec<Finding>)> {
    let documents: Vec<Option<Document<'_>>> = files.iter().map(|file| Document::of(file, format)).collect();
    let root = documents[main].as_ref().filter(|_| !cards.is_empty())?;
    let mut text = root.text[..root.children.first()?.start].to_vec();
    let (mut is_kept, mut losses) = (Vec::new(), Vec::new());
    for (index, (card, sources)) in cards.iter().enumerate() {
        if index > 0 {
            text.extend_from_slice(root.separator());
        }
        let unchanged = sources.iter().find_map(|&(file, place)| {
            let document = documents[file].as_ref().filter(|found| found.cards.get(place) == Some(card))?;
            Some(&document.text[document.children[place].clone()])
        });
        is_kept.push(unchanged.is_some());
        match unchanged {
            Some(bytes) => text.extend_from_slice(bytes),
            None => text.extend(new_child(card, index + 1, format, &mut losses)?),
        }
    }
    text.extend_from_slice(&root.text[root.children.last()?.end..]);

    // The root may declare namespaces that a card from elsewhere does not fit.
    let mut reader = files[main].reader(&text);
    for ((card, _), is_kept) in cards.iter().zip(is_kept) {
        let read = reader.next()?.ok()?;
        if read != **card && (is_kept || VCard::from_bytes(&card.to_bytes(format).ok()?).ok()? != read) {
            return None;
        }
    }
    if reader.next().is_some() {
        return None;
    }
    Some((text, losses))
}

/// A card as the child of a root. It is written twice, since one card alone may be its own root.
fn new_child(card: &VCard, number: usize, format: Format, findings: &mut Vec<Finding>) -> Option<Vec<u8>> {
    let mut writer = Writer::new(Vec::new(), format);
    writer.write(card).and_then(|()| writer.write(card)).ok()?;
    for mut finding in writer.findings().iter().cloned() {
        finding.card = Some(number);
        findings.push(finding);
    }
    let text = writer.finish().ok()?;
    Some(text[outline::children(&text)?.first()?.clone()].to_vec())
}
