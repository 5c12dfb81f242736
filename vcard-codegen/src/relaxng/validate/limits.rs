//! A quick pass over the markup that refuses what would cost the XML parser more than linear
//! time or memory. Whatever is malformed is left for the parser to report.

use std::collections::HashMap;

use super::violation::Violation;

const MAX_ATTRIBUTES: usize = 1024;
const MAX_NAMESPACES: usize = 1024;
const MAX_ENTITIES: usize = 1024;
/// Entities may add this many bytes, and as many again as the document has.
const FREE_EXPANSION: usize = 1 << 20;
/// The parser refuses entities that nest deeper.
const MAX_ENTITY_DEPTH: usize = 10;

pub(super) const LEVELS: &str = "levels of elements";

pub(super) fn check(xml: &str, max_depth: usize) -> Result<(), Violation> {
    let mut scan = Scan { max_depth, entities: HashMap::new(), sizes: HashMap::new() };
    scan.markup(xml, 0, true)?;
    if scan.entities.is_empty() {
        return Ok(());
    }
    let limit = FREE_EXPANSION + xml.len();
    let mut total = 0_usize;
    for (offset, name) in references(xml) {
        total = total.saturating_add(scan.size(name, 0));
        if total > limit {
            return Err(Violation::limit(offset, limit, "bytes from entities"));
        }
    }
    Ok(())
}

struct Scan<'a> {
    max_depth: usize,
    entities: HashMap<&'a str, &'a str>,
    sizes: HashMap<(&'a str, usize), usize>,
}

impl<'a> Scan<'a> {
    /// Checks the document, or the value of an entity, which starts at `base`.
    fn markup(&mut self, text: &'a str, base: usize, is_document: bool) -> Result<(), Violation> {
        // For each open element, the namespaces declared by it and around it.
        let mut open: Vec<usize> = Vec::new();
        let (mut rest, mut declarations) = (text, 0);
        while let Some(start) = rest.find('<') {
            rest = &rest[start..];
            let offset = base + text.len() - rest.len();
            let within = |count, limit, what| match count > limit {
                true => Err(Violation::limit(offset, limit, what)),
                false => Ok(()),
            };
            rest = if let Some(body) = rest.strip_prefix("<!--") {
                after(body, "-->")
            } else if let Some(body) = rest.strip_prefix("<![CDATA[") {
                after(body, "]]>")
            } else if let Some(body) = rest.strip_prefix("<?") {
                after(body, "?>")
            } else if rest.starts_with("<!DOCTYPE") {
                tag(rest, |_, _, _| {})
            } else if is_document && rest.starts_with("<!ENTITY") {
                declarations += 1;
                within(declarations, MAX_ENTITIES, "entities")?;
                self.entity(rest, offset)?
            } else if rest.starts_with("<!") {
                after(rest, ">")
            } else if rest.starts_with("</") {
                open.pop();
                after(rest, ">")
            } else {
                let (mut attributes, mut namespaces) = (0, open.last().copied().unwrap_or(0));
                let next = tag(rest, |before, _, _| {
                    attributes += 1;
                    namespaces += usize::from(before.contains("xmlns"));
                });
                within(open.len() + 1, self.max_depth, LEVELS)?;
                within(attributes, MAX_ATTRIBUTES, "attributes on one element")?;
                within(namespaces, MAX_NAMESPACES, "namespaces in scope")?;
                if !rest[..rest.len() - next.len()].ends_with("/>") {
                    open.push(namespaces);
                }
                next
            };
        }
        Ok(())
    }

    fn entity(&mut self, declaration: &'a str, offset: usize) -> Result<&'a str, Violation> {
        let mut first = None;
        let rest = tag(declaration, |before, value, start| {
            first.get_or_insert((before, value, start));
        });
        // External and parameter entities have a third word, and are never expanded.
        if let Some((before, value, start)) = first
            && let [_, name] = before.split_ascii_whitespace().take(3).collect::<Vec<_>>()[..]
        {
            self.entities.entry(name).or_insert(value);
            self.markup(value, offset + start, false)?;
        }
        Ok(rest)
    }

    /// The bytes that a reference to `name` expands to.
    fn size(&mut self, name: &'a str, depth: usize) -> usize {
        let Some(&value) = self.entities.get(name).filter(|_| depth <= MAX_ENTITY_DEPTH) else {
            return 0;
        };
        if let Some(&size) = self.sizes.get(&(name, depth)) {
            return size;
        }
        let size =
            references(value).fold(value.len(), |sum, (_, inner)| sum.saturating_add(self.size(inner, depth + 1)));
        self.sizes.insert((name, depth), size);
        size
    }
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

/// Skips a tag up to its `>` or `[`. `visit` gets each quoted value, with the text before it
/// and its offset.
fn tag<'a>(text: &'a str, mut visit: impl FnMut(&'a str, &'a str, usize)) -> &'a str {
    let mut rest = text;
    while let Some(at) = rest.find(['"', '\'', '>', '[']) {
        let (before, mark, tail) = (&rest[..at], &rest[at..=at], &rest[at + 1..]);
        if matches!(mark, ">" | "[") {
            return tail;
        }
        let Some((value, next)) = tail.split_once(mark) else {
            break;
        };
        visit(before, value, text.len() - tail.len());
        rest = next;
    }
    ""
}

/// The offset and the name of each `&name;`.
fn references(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('&').filter_map(|(offset, _)| {
        let rest = &text[offset + 1..];
        Some((offset, &rest[..rest.find([';', '&'])?]))
    })
}
