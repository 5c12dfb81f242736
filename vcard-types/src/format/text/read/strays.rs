//! Lines that are not what the grammar makes of them. The reader and the checker both ask here.

use std::ops::Range;

use crate::descriptor::registry::{self, properties};
use crate::raw::fold::SHORT;
use crate::raw::span::{Kind, Span};
use crate::raw::{Line, head, physical};
use crate::scan::ascii;

/// Whether a line is a web address, which the grammar takes for a property named like its scheme.
pub(crate) fn is_web_address(line: Line<'_>) -> bool {
    let bytes = &line.card.bytes[line.span.group as usize..line.span.end as usize];
    matches!(bytes, [b'h' | b'H' | b'f' | b'F', b't' | b'T', ..])
        && ["http://", "https://", "ftp://"].iter().any(|scheme| ascii::starts_with(bytes, scheme))
}

/// If `line` is the first to go on with the value of the property before it, after a line break
/// that its writer did not escape: that property, and the last line that goes on with it.
#[cold]
pub(crate) fn continued(line: Line<'_>) -> Option<(Line<'_>, Line<'_>)> {
    let (card, spans) = (line.card, &line.card.frame.spans);
    let index = spans.partition_point(|span| span.start < line.span.start);
    let owner = Line { card, span: spans.get(index.checked_sub(1)?)? };
    let written = &card.bytes[owner.span.group as usize..owner.span.end as usize];
    if owner.span.kind != Kind::Property || is_web_address(owner) || physical::mentions(written, "ENCODING") {
        return None;
    }
    let is_text = registry::property(&owner.name()).is_none_or(|own| !own.structural && own.media.is_none());
    let has_crlf = card.begin().is_some_and(|begin| begin.as_bytes().ends_with(b"\r\n"));
    let goes_on = |pair: &&[Span]| {
        let (is_bare, later) = (card.bytes.get(pair[0].end as usize) == Some(&b'\n'), Line { card, span: &pair[1] });
        match later.span.kind {
            Kind::Malformed => has_crlf && is_bare,
            Kind::Property => is_web_address(later) && ((has_crlf && is_bare) || owner.is_named(properties::NOTE.name)),
            _ => false,
        }
    };
    let last = spans[index - 1..].windows(2).take_while(goes_on).last()?;
    is_text.then_some((owner, Line { card, span: &last[1] }))
}

/// The name in a continuation that looks like a property with a stray blank before it. Only the
/// first and the last continuation are looked at, so that a photo costs nothing.
pub(crate) fn suspect_fold(line: Line<'_>) -> Option<Range<usize>> {
    let (start, end) = (line.span.group as usize, line.span.end as usize);
    let bytes = &line.card.bytes[start..end];
    let name_after = |line_end: usize| {
        let is_short = line_end < SHORT || ascii::find(&bytes[line_end - SHORT..line_end], [b'\n']).is_some();
        if !is_short || start + line_end <= line.span.colon as usize {
            return None;
        }
        let text = bytes[line_end + 1..].trim_ascii_start();
        let text = &text[..text.len().min(2 * SHORT)];
        let head = head::split(&text[..ascii::find_line_end(text).unwrap_or(text.len())]);
        let name = &text[head.name..head.name_end];
        let is_name = registry::property(name).is_some() || name.starts_with(b"X-");
        let at = start + text.as_ptr().addr() - bytes.as_ptr().addr();
        (is_name && head.has_plain_name && head.colon.is_some() && !name.iter().any(u8::is_ascii_lowercase))
            .then_some(at + head.name..at + head.name_end)
    };
    if !line.span.has_odd_folds || line.span.has_soft_breaks || line.span.kind != Kind::Property {
        return None;
    }
    let first = ascii::find(bytes, [b'\n'])?;
    name_after(first).or_else(|| name_after(first + 1 + memchr::memrchr(b'\n', &bytes[first + 1..])?))
}

/// The message about the name that [`suspect_fold`] found.
pub(crate) fn suspect_fold_message(line: Line<'_>, name: Range<usize>) -> String {
    let name = String::from_utf8_lossy(&line.card.bytes[name]);
    format!("this line looks like the property {name:.40}, but the blank before it makes it part of the line above")
}
