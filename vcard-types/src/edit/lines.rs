//! Works out the fewest lines to rewrite when a property changes.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::format::text::write::{TextEncoder, TextOptions};
use crate::property::AnyProperty;
use crate::raw::{self, Line, fold, head};
use crate::scan::ascii;
use crate::vendor::labels::described_group;
use crate::{Charset, Position, Version};

/// The replacements that one change makes in a card's bytes.
pub(super) struct Splices<'a> {
    card: raw::Card<'a>,
    lines: Vec<Line<'a>>,
    properties: &'a [AnyProperty],
    version: Version,
    options: TextOptions,
    list: Vec<(Range<usize>, Vec<u8>)>,
    /// How many properties each group has, apart from its labels.
    members: HashMap<String, usize>,
    /// The first lines of the properties that have been replaced.
    replaced: HashSet<usize>,
}

/// One content line as our writer spells it.
#[derive(PartialEq)]
struct Written {
    bytes: Vec<u8>,
    name: Vec<u8>,
    /// Unfolded, up to and with the colon.
    head: Vec<u8>,
    value: Vec<u8>,
}

impl<'a> Splices<'a> {
    pub(super) fn new(
        card: raw::Card<'a>,
        version: Version,
        charset: Option<Charset>,
        properties: &'a [AnyProperty],
    ) -> Self {
        let begin = card.begin().map_or(&[][..], |begin| begin.as_bytes());
        let line_end =
            ["\r\r\n", "\r\n", "\n", "\r"].into_iter().find(|end| begin.ends_with(end.as_bytes())).unwrap_or("\r\n");
        let charset =
            charset.filter(|charset| version != Version::V4 && charset.0.output_encoding() != encoding_rs::UTF_8);
        let options = TextOptions { charset, line_end, ..TextOptions::default() };
        let mut members = HashMap::new();
        properties.iter().filter_map(described_group).for_each(|group| *members.entry(group).or_default() += 1);
        let (list, replaced) = Default::default();
        Self { card, lines: card.lines().collect(), properties, version, options, list, members, replaced }
    }

    /// The groups, in lower case, that have lost all but their labels.
    pub(super) fn emptied_groups(&self) -> HashSet<String> {
        self.members.iter().filter(|(_, count)| **count == 0).map(|(group, _)| group.clone()).collect()
    }

    pub(super) fn has_replaced(&self, places: &[usize]) -> bool {
        places.first().is_some_and(|place| self.replaced.contains(place))
    }

    fn count(&mut self, old: Option<&AnyProperty>, new: Option<&AnyProperty>) {
        if let Some(count) = old.and_then(described_group).and_then(|group| self.members.get_mut(&group)) {
            *count = count.saturating_sub(1);
        }
        if let Some(group) = new.and_then(described_group) {
            *self.members.entry(group).or_default() += 1;
        }
    }

    /// Adds `new` before the line at `place`, or else before the card's END.
    pub(super) fn insert(&mut self, place: Option<usize>, new: &AnyProperty) {
        let Some(place) = place else { return self.replace(&[], None, Some(new)) };
        self.count(None, Some(new));
        let start = self.lines[place].span.start as usize;
        let lines = self.written(Some(new));
        self.list.extend(lines.into_iter().map(|written| (start..start, written.bytes)));
    }

    pub(super) fn position(&self, places: &[usize]) -> Option<Position> {
        places.first().map(|&place| self.lines[place].position())
    }

    /// Replaces `old`, which was read from the lines at `places`, by `new`. In an older version one
    /// property can be several lines, such as ADR and LABEL; those that read the same stay.
    pub(super) fn replace(&mut self, places: &[usize], old: Option<&AnyProperty>, new: Option<&AnyProperty>) {
        self.count(old, new);
        self.replaced.extend(places.first());
        let (before, mut after) = (self.written(old), self.written(new));
        let mut end = self.card.end().map_or(self.card.bytes.len(), |end| end.span.start as usize);
        for (index, &place) in places.iter().enumerate() {
            let line = self.lines[place];
            // The first line may have an alias for its name, and a later one may be its duplicate.
            let is_counterpart = |written: &Written| line.name().eq_ignore_ascii_case(&written.name);
            let was =
                if index == 0 { before.first() } else { before.iter().skip(1).find(|written| is_counterpart(written)) };
            let becomes =
                if index == 0 { (!after.is_empty()).then_some(0) } else { after.iter().position(is_counterpart) };
            let range = line.span.start as usize..line.span.next as usize;
            end = if index == 0 { range.end } else { end };
            match (was, becomes.map(|found| after.remove(found))) {
                (Some(was), Some(becomes)) if *was == becomes => {}
                (was, Some(becomes)) => {
                    let kept =
                        was.filter(|was| was.head == becomes.head).and_then(|_| self.under_old_head(line, &becomes));
                    self.list.push((range, kept.unwrap_or(becomes.bytes)));
                }
                (_, None) => self.list.push((range, Vec::new())),
            }
        }
        // What our writer would add to an unchanged property was not in the file, and stays out.
        let added = after.into_iter().filter(|written| !before.contains(written));
        self.list.extend(added.map(|written| (end..end, written.bytes)));
    }

    /// The lines that our writer makes of a property.
    fn written(&self, property: Option<&AnyProperty>) -> Vec<Written> {
        let Some(property) = property else { return Vec::new() };
        let mut bytes = ["BEGIN:VCARD\nVERSION:", self.version.as_str(), "\n"].concat().into_bytes();
        TextEncoder::new(self.version, self.options).property_among(
            property,
            self.properties,
            &mut bytes,
            &mut Vec::new(),
        );
        bytes.extend_from_slice(b"END:VCARD");
        let mut reader =
            raw::Reader::new(&bytes[..]).limits(crate::Limits::new().line_bytes(usize::MAX).card_bytes(usize::MAX));
        let Some(Ok(card)) = reader.next_card() else { return Vec::new() };
        let starts: Vec<usize> = card.lines().chain(card.end()).map(|line| line.span.start as usize).skip(1).collect();
        let lines = card.lines().skip(1).zip(starts.windows(2));
        lines
            .map(|(line, range)| Written {
                bytes: card.bytes[range[0]..range[1]].to_vec(),
                name: line.name().into(),
                head: unfolded_head(line),
                value: line.value().into(),
            })
            .collect()
    }

    /// The new value after the line's own name and parameters, if those say nothing about its form.
    fn under_old_head(&self, line: Line<'_>, new: &Written) -> Option<Vec<u8>> {
        let own = unfolded_head(line);
        let speaks_of_form = |head: &[u8]| {
            let parameters = &head[head::split(head).name_end..];
            ["ENCODING", "QUOTED-PRINTABLE", "BASE64", "CHARSET", "VALUE", "URL", "CID", "CONTENT-ID", "OMIT-YEAR"]
                .iter()
                .any(|word| ascii::contains(parameters, word))
        };
        let is_plain =
            !speaks_of_form(&own) && !speaks_of_form(&new.head) && line.span.kind == raw::span::Kind::Property;
        let mut text = String::from_utf8([&own[..], &new.value].concat())
            .ok()
            .filter(|text| is_plain && !text.contains(['\r', '\n']))?;
        if self.version != Version::V2_1 {
            fold::fold(&std::mem::take(&mut text), self.options.line_end, &mut text);
        }
        Some((text + self.options.line_end).into_bytes())
    }

    /// The card's bytes with every replacement made.
    pub(super) fn apply(mut self) -> Vec<u8> {
        self.list.sort_by_key(|(range, _)| (range.start, range.end));
        let (old, line_end) = (self.card.bytes, self.options.line_end.as_bytes());
        let (mut bytes, mut copied) = (Vec::with_capacity(old.len()), 0);
        for (range, new) in &self.list {
            bytes.extend_from_slice(&old[copied..range.start]);
            if !new.is_empty() && !bytes.ends_with(b"\n") && !bytes.ends_with(b"\r") {
                bytes.extend_from_slice(line_end);
            }
            for physical in new.split_inclusive(|byte| Some(byte) == line_end.last()) {
                bytes.extend(std::iter::repeat_n(b' ', self.card.frame.margins.left).chain(physical.iter().copied()));
            }
            copied = range.end;
        }
        bytes.extend_from_slice(&old[copied..]);
        bytes
    }
}

fn unfolded_head(line: Line<'_>) -> Vec<u8> {
    let mut head = Vec::new();
    fold::unfold(&line.card.bytes[line.span.group as usize..line.span.colon as usize], line.folding(false), &mut head);
    head.push(b':');
    head
}
