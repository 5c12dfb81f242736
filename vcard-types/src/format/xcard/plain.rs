//! Fast path for a card in plain XML, as nearly all are: elements without a prefix, text, and the
//! `name` of a group. It finds the card's end and its nodes in one pass.
//!
//! It only accepts. All else, and so every fault, is left to the splitter and roxmltree, which give
//! the same result for a plain card.

use std::borrow::Cow;
use std::ops::Range;

use super::names::NAMESPACE;
use super::node::Node;
use crate::format::structured::search::length_before;
use crate::scan::ascii;
use crate::value::text::with_plain_breaks;

const USUAL_NODES: usize = 256;
/// Bounds the memory that is taken before the card is held against the limits.
const MOST_NODES: usize = 1 << 14;

/// Whether `tag` is a well-formed start of `<vcards>`, in which names without a prefix are vCard's.
pub(super) fn opens_book(tag: &str, name: &str) -> bool {
    roxmltree::Document::parse(&[tag, "</", name, ">"].concat()).is_ok_and(|document| {
        let root = document.root_element();
        root.has_tag_name((NAMESPACE, "vcards")) && root.default_namespace() == Some(NAMESPACE)
    })
}

/// Why a card was not read.
pub(super) enum Declined {
    /// It is plain as far as the text goes.
    CutShort,
    NotPlain,
}

/// A node. In a list of them, its descendants follow it.
pub(super) struct Entry<'a> {
    kind: Kind,
    /// An element's name, or a text as it is written.
    written: &'a str,
    name_attribute: Option<&'a str>,
    range: Range<usize>,
    descendants: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Element,
    Text,
    TextWithReturns,
    TextWithReferences,
}

/// The nodes of the `<vcard>` that `xml` begins with, if it has at most `levels` of elements.
pub(super) fn read(xml: &str, levels: usize) -> Result<Vec<Entry<'_>>, Declined> {
    if !xml.starts_with("<vcard>") {
        return Err(Declined::NotPlain);
    }
    let mut scanner = Scanner { xml, offset: 0, nodes: Vec::with_capacity(USUAL_NODES), open: Vec::with_capacity(8) };
    loop {
        match xml.as_bytes()[scanner.offset..] {
            [] | [b'<'] => return Err(Declined::CutShort),
            [b'<', b'/', ..] => scanner.end_tag()?,
            [b'<', ..] if scanner.open.len() < levels && scanner.nodes.len() < MOST_NODES => scanner.start_tag()?,
            [b'<', ..] => return Err(Declined::NotPlain),
            _ => scanner.text()?,
        }
        if scanner.open.is_empty() {
            return Ok(scanner.nodes);
        }
    }
}

struct Scanner<'a> {
    xml: &'a str,
    offset: usize,
    nodes: Vec<Entry<'a>>,
    /// The indices of the elements whose end is still to come.
    open: Vec<usize>,
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn rest(&self) -> &'a [u8] {
        &self.xml.as_bytes()[self.offset..]
    }

    #[inline(always)]
    fn take(&mut self, wanted: &str) -> bool {
        let is_next = self.rest().starts_with(wanted.as_bytes());
        if is_next {
            self.offset += wanted.len();
        }
        is_next
    }

    /// Takes letters, digits and hyphens.
    #[inline(always)]
    fn token(&mut self) -> &'a str {
        let (start, rest) = (self.offset, self.rest());
        self.offset += match rest.first_chunk().map(ascii::name_length) {
            Some(length @ ..16) => length,
            _ => rest.iter().take_while(|&&byte| ascii::is_name_byte(byte)).count(),
        };
        &self.xml[start..self.offset]
    }

    /// Gives up on the tag at hand.
    #[cold]
    fn decline(&self) -> Declined {
        if self.rest().contains(&b'>') { Declined::NotPlain } else { Declined::CutShort }
    }

    #[inline(always)]
    fn start_tag(&mut self) -> Result<(), Declined> {
        let start = self.offset;
        self.offset += 1;
        let name = self.token();
        // A card directly in a card means that the first lacks its end.
        if !name.as_bytes().first().is_some_and(u8::is_ascii_alphabetic) || (self.open.len() == 1 && name == "vcard") {
            return Err(self.decline());
        }
        let mut name_attribute = None;
        if self.take(" name=\"") {
            name_attribute = Some(self.token());
            if !self.take("\"") {
                return Err(self.decline());
            }
        }
        if self.take(">") {
            self.open.push(self.nodes.len());
        } else if !self.take("/>") && !self.take(" />") {
            return Err(self.decline());
        }
        let range = start..self.offset;
        self.nodes.push(Entry { kind: Kind::Element, written: name, name_attribute, range, descendants: 0 });
        Ok(())
    }

    #[inline(always)]
    fn end_tag(&mut self) -> Result<(), Declined> {
        self.offset += "</".len();
        let index = self.open.pop().ok_or(Declined::NotPlain)?;
        if !self.take(self.nodes[index].written) || !self.take(">") {
            return Err(self.decline());
        }
        self.nodes[index].range.end = self.offset;
        self.nodes[index].descendants = self.nodes.len() - index - 1;
        Ok(())
    }

    #[inline(always)]
    fn text(&mut self) -> Result<(), Declined> {
        let (start, mut kind) = (self.offset, Kind::Text);
        loop {
            self.offset += length_before(self.rest(), |block| {
                let controls = block.is_between(0, 0x08).or(block.is_between(0x0b, 0x1f));
                controls.or(block.is(b'<')).or(block.is(b'&')).or(block.is(b']')).or(block.is(0xef))
            });
            match self.rest() {
                [b'<', ..] => break,
                [] => return Err(Declined::CutShort),
                // XML forbids `]]>`, U+FFFE and U+FFFF.
                [b']', b']', b'>', ..] | [0xef, 0xbf, 0xbe | 0xbf, ..] => return Err(Declined::NotPlain),
                [b']' | 0xef, ..] => {}
                [b'\r', ..] if kind != Kind::TextWithReferences => kind = Kind::TextWithReturns,
                [b'&', ..] if kind != Kind::TextWithReturns && reference(&self.xml[self.offset + 1..]).is_some() => {
                    kind = Kind::TextWithReferences;
                }
                _ => return Err(Declined::NotPlain),
            }
            self.offset += 1;
        }
        let range = start..self.offset;
        self.nodes.push(Entry { kind, written: &self.xml[range.clone()], name_attribute: None, range, descendants: 0 });
        Ok(())
    }
}

/// The character that a reference stands for, and the text after it. `text` follows the `&`.
fn reference(text: &str) -> Option<(char, &str)> {
    let end = text.bytes().take("#x10FFFF;".len()).position(|byte| byte == b';')?;
    let character = match &text[..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        name => {
            let number = name.strip_prefix('#').filter(|number| !number.contains('+'))?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    };
    matches!(character, '\t' | '\n' | ' '..='\u{fffd}' | '\u{10000}'..).then(|| (character, &text[end + 1..]))
}

fn without_references(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('&')
        && let Some((character, rest)) = reference(after)
    {
        plain.push_str(before);
        plain.push(character);
        text = rest;
    }
    plain + text
}

/// A node and its descendants.
#[derive(Clone, Copy)]
pub(super) struct Plain<'a> {
    entry: &'a Entry<'a>,
    descendants: &'a [Entry<'a>],
}

impl<'a> Plain<'a> {
    #[inline]
    pub(super) fn first(nodes: &'a [Entry<'a>]) -> Option<Self> {
        let (entry, rest) = nodes.split_first()?;
        Some(Self { entry, descendants: &rest[..entry.descendants] })
    }
}

impl<'a> Node<'a> for Plain<'a> {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        let mut rest = self.descendants;
        std::iter::from_fn(move || {
            let child = Self::first(rest)?;
            rest = &rest[1 + child.descendants.len()..];
            Some(child)
        })
    }

    fn descendants(self) -> impl Iterator<Item = Self> {
        let within = (0..self.descendants.len()).filter_map(move |index| Self::first(&self.descendants[index..]));
        std::iter::once(self).chain(within)
    }

    #[inline]
    fn range(self) -> Range<usize> {
        self.entry.range.clone()
    }

    #[inline]
    fn is_element(self) -> bool {
        self.entry.kind == Kind::Element
    }

    #[inline]
    fn is_own(self) -> bool {
        self.is_element()
    }

    #[inline]
    fn name(self) -> &'a str {
        if self.is_element() { self.entry.written } else { "" }
    }

    #[inline]
    fn text(self) -> Option<Cow<'a, str>> {
        let written = self.entry.written;
        match self.entry.kind {
            Kind::Element => None,
            Kind::Text => Some(written.into()),
            Kind::TextWithReturns => Some(with_plain_breaks(written)),
            Kind::TextWithReferences => Some(without_references(written).into()),
        }
    }

    #[inline]
    fn attributes(self) -> impl Iterator<Item = &'a str> {
        self.entry.name_attribute.map(|_| "name").into_iter()
    }

    fn name_attribute(self) -> Option<&'a str> {
        self.entry.name_attribute
    }

    #[inline]
    fn spelling(self) -> Option<&'a str> {
        None
    }

    #[inline]
    fn foreign_markup(self) -> Option<String> {
        None
    }
}
