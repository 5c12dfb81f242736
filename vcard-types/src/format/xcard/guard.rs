//! Refuses what would cost the XML parser more than linear time or memory, before it starts.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};

use crate::format::structured::budget::within;
use crate::{Error, ErrorKind};

/// The parser searches lists for attributes, for namespaces and for entities.
const LONGEST_LIST: usize = 1024;
/// Entities may add this many bytes, and as many again as the document has.
const FREE_EXPANSION: usize = 1 << 20;
/// The parser refuses entities that nest deeper.
const ENTITY_LEVELS: usize = 10;

fn fixed(count: usize, limit: usize, what: &str) -> Result<(), Error> {
    match count > limit {
        true => Err(Error::new(ErrorKind::Limit, format!("the XML has more {what} than the limit of {limit}"))),
        false => Ok(()),
    }
}

/// What a document may make the reader copy: the declarations around each card, and the names of
/// groups and namespaces for each property.
#[derive(Debug, Default)]
pub(super) struct Allowance {
    spent: usize,
    limit: usize,
}

impl Allowance {
    /// Sets the limit for a document of which `bytes` have been read.
    pub(super) fn grow_to(&mut self, bytes: usize) {
        self.limit = bytes.saturating_mul(64).saturating_add(16 << 20);
    }

    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(bytes);
        fixed(self.spent, self.limit, "bytes of inherited declarations and group names")
    }
}

/// A tokeniser that leaves all judging to the parser.
pub(super) fn tokens(xml: &str) -> quick_xml::Reader<&[u8]> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) = (false, true, true);
    reader
}

/// Holds a start tag against the limits, and returns the count of namespaces in scope within it.
pub(super) fn check_tag(tag: &BytesStart<'_>, level: usize, namespaces: usize, depth: usize) -> Result<usize, Error> {
    within(level, depth, "the XML has more levels", "depth")?;
    if tag.attributes_raw().is_empty() {
        return Ok(namespaces);
    }
    let (mut count, mut namespaces) = (0, namespaces);
    for attribute in tag.attributes().with_checks(false).map_while(Result::ok) {
        count += 1;
        namespaces += usize::from(attribute.key.as_namespace_binding().is_some());
    }
    fixed(count, LONGEST_LIST, "attributes on one element")?;
    fixed(namespaces, LONGEST_LIST, "namespaces in scope")?;
    Ok(namespaces)
}

/// Holds every tag of `xml` against the limits.
pub(crate) fn check_tags(xml: &str, depth: usize) -> Result<(), Error> {
    let (mut reader, mut open) = (tokens(xml), Vec::new());
    loop {
        let around = open.last().copied().unwrap_or(0);
        match reader.read_event().map_err(|error| damaged(&error))? {
            Event::Start(tag) => open.push(check_tag(&tag, open.len() + 1, around, depth)?),
            Event::Empty(tag) => drop(check_tag(&tag, open.len() + 1, around, depth)?),
            Event::End(_) => drop(open.pop()),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

#[cold]
pub(super) fn damaged(why: &dyn std::fmt::Display) -> Error {
    let why: String = why.to_string().chars().take(200).collect();
    Error::new(ErrorKind::Malformed, format!("the XML is not well-formed: {why}"))
}

/// Bounds what the entities of `xml` can expand to. It errs on the safe side: all that looks like
/// a declaration counts as one, even in a comment.
pub(super) fn check_entities(xml: &str) -> Result<(), Error> {
    let mut entities = Vec::new();
    for (at, keyword) in xml.match_indices("<!ENTITY") {
        fixed(entities.len() + 1, LONGEST_LIST, "entities")?;
        let declaration = &xml[at + keyword.len()..];
        let Some(quote) = declaration.find(['"', '\'']) else { break };
        let name = declaration[..quote].split_ascii_whitespace().find(|&word| word != "%").unwrap_or_default();
        entities.push((name, declaration[quote + 1..].split(&declaration[quote..=quote]).next().unwrap_or_default()));
    }
    let limit = FREE_EXPANSION + xml.len();
    fixed(entities.iter().map(|(_, value)| value.len()).sum(), limit, "bytes in entities")?;
    let markup = entities.iter().filter(|(_, value)| value.contains('<'));
    fixed(markup.map(|(_, value)| value.matches('=').count()).sum(), LONGEST_LIST, "attributes in entities")?;
    // Each round finds the sizes with one more level of references.
    let mut sizes = HashMap::new();
    for _ in 0..=ENTITY_LEVELS {
        let mut next = HashMap::new();
        for &(name, value) in &entities {
            let size: &mut usize = next.entry(name).or_default();
            *size = expansion(value, &sizes).saturating_add(value.len()).max(*size);
        }
        sizes = next;
    }
    fixed(expansion(xml, &sizes), limit, "bytes from entities")
}

/// The bytes that the references in `text` stand for.
fn expansion(text: &str, sizes: &HashMap<&str, usize>) -> usize {
    let names = text.split('&').skip(1).filter_map(|rest| rest.split_once(';'));
    names.filter_map(|(name, _)| sizes.get(name)).fold(0, |sum, &size| sum.saturating_add(size))
}
