//! Finds the outermost elements of a JSON array or of an XML document, without reading them.

use std::ops::Range;

use crate::base::unicode::BYTE_ORDER_MARK;

/// Where the children of the root lie. There are none to tell if the text is neither JSON nor XML in
/// UTF-8, or if its root is never closed.
pub(super) fn children(text: &[u8]) -> Option<Vec<Range<usize>>> {
    let next_mark = match content(text).first()? {
        b'[' | b'{' => json_mark,
        b'<' => xml_mark,
        _ => return None,
    };
    let (mut children, mut depth, mut start, mut at) = (Vec::new(), 0usize, 0, 0);
    loop {
        let Mark { range, opens, closes } = next_mark(text, at)?;
        at = range.end;
        if opens {
            depth += 1;
            start = if depth == 2 { range.start } else { start };
        }
        if closes {
            depth = depth.checked_sub(1)?;
            match depth {
                0 => return Some(children),
                1 => children.push(start..range.end),
                _ => {}
            }
        }
    }
}

pub(super) fn content(text: &[u8]) -> &[u8] {
    text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).trim_ascii_start()
}

/// A bracket or a tag.
struct Mark {
    range: Range<usize>,
    opens: bool,
    closes: bool,
}

fn json_mark(text: &[u8], mut at: usize) -> Option<Mark> {
    let mut is_in_string = false;
    loop {
        match *text.get(at)? {
            b'"' => is_in_string = !is_in_string,
            b'\\' => at += 1,
            byte @ (b'[' | b'{' | b']' | b'}') if !is_in_string => {
                let opens = matches!(byte, b'[' | b'{');
                return Some(Mark { range: at..at + 1, opens, closes: !opens });
            }
            _ => {}
        }
        at += 1;
    }
}

fn xml_mark(text: &[u8], mut at: usize) -> Option<Mark> {
    const OTHER_MARKUP: [(&str, &str); 4] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
    loop {
        at += memchr::memchr(b'<', &text[at..])?;
        let rest = &text[at..];
        if let Some((_, end)) = OTHER_MARKUP.iter().find(|(start, _)| rest.starts_with(start.as_bytes())) {
            at += memchr::memmem::find(rest, end.as_bytes())? + end.len();
            continue;
        }
        let mut quote = None;
        let end = rest.iter().position(|&byte| {
            match quote {
                Some(open) if byte == open => quote = None,
                None if byte == b'"' || byte == b'\'' => quote = Some(byte),
                _ => {}
            }
            quote.is_none() && byte == b'>'
        })?;
        let is_end_tag = rest.starts_with(b"</");
        return Some(Mark { range: at..at + end + 1, opens: !is_end_tag, closes: is_end_tag || rest[end - 1] == b'/' });
    }
}
