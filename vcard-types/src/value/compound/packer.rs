//! Splits the text of a content line at its separators, into the packed form of lists and components.

use super::list::EMPTY_COMPONENT;
use super::packed;
use crate::scan::ascii;
use crate::value::escape::{Escapes, Stops, next_item};
use crate::value::layout::{Component, Layout, written_count};

/// Room to spare, so that the buffer seldom grows again within a card.
const USUAL_BYTES: usize = 64;

/// Holds the buffers that values are packed in.
#[derive(Debug, Default)]
pub(in crate::value) struct Packer {
    packed: String,
    item: String,
}

#[derive(Debug, Default)]
pub(in crate::value) struct Counts {
    pub(in crate::value) components: usize,
    pub(in crate::value) items: usize,
    /// The components, and the packed bytes, up to the last text.
    used: usize,
    used_bytes: usize,
}

impl Packer {
    #[inline]
    pub(in crate::value) fn packed(&self) -> &str {
        &self.packed
    }

    /// Packs as many components as the layout writes, and tells how many are in use.
    pub(in crate::value) fn pack_components(&mut self, layout: &Layout, text: &str, escapes: Escapes) -> usize {
        let components = layout.components();
        let stops = Stops { semicolon: true, comma: escapes == Escapes::Standard };
        let Counts { used, used_bytes, .. } = self.pack(text, escapes, components, stops);
        self.packed.truncate(used_bytes);
        let written =
            if used <= layout.always_written { layout.always_written } else { written_count(components, used) };
        (used..written).for_each(|_| self.packed.push_str(EMPTY_COMPONENT));
        used
    }

    /// Packs the items of `text`. `stops` holds for each component that is a list or not among `components`.
    pub(in crate::value) fn pack(
        &mut self,
        text: &str,
        escapes: Escapes,
        components: &[Component],
        stops: Stops,
    ) -> Counts {
        self.packed.clear();
        self.packed.reserve(text.len() + USUAL_BYTES);
        // A last component that is no list takes the rest, since a URI or free text may have semicolons.
        let stops_of = |index: usize| match components.get(index) {
            Some(component) if !component.list => Stops { semicolon: index + 1 < components.len(), comma: false },
            _ => stops,
        };
        let (bytes, mut counts, mut is_first) = (text.as_bytes(), Counts::default(), true);
        let (mut marks, mut start) = (ascii::Marks::new(bytes, [b'\\', b';', b',']), 0);
        loop {
            let (item, separator) = match marks.next() {
                None => (&text[start..], None),
                Some(at) if bytes[at] == b'\\' => {
                    let mut rest = &text[start..];
                    let found = next_item(&mut rest, stops_of(counts.components), escapes, &mut self.item);
                    start = text.len() - rest.len();
                    marks.skip_to(start);
                    found
                }
                Some(at) if stops_of(counts.components).has(bytes[at]) => {
                    (&text[std::mem::replace(&mut start, at + 1)..at], Some(bytes[at]))
                }
                Some(_) => continue,
            };
            packed::push(&mut self.packed, item, is_first);
            counts.items += 1;
            if !item.is_empty() || !is_first {
                (counts.used, counts.used_bytes) = (counts.components + 1, self.packed.len());
            }
            is_first = separator != Some(b',');
            counts.components += usize::from(is_first);
            if separator.is_none() {
                return counts;
            }
        }
    }
}
