//! Several texts in one string, so that a list costs one allocation at most.
//!
//! Each text follows a header: twice its length plus a flag, in groups of six bits. The header
//! bytes are ASCII, so the whole is a `str`, and no text needs escaping.

const MORE: u8 = 0x40;

#[inline]
pub(crate) fn push(out: &mut String, text: &str, flag: bool) {
    let mut header = text.len() << 1 | usize::from(flag);
    while header >= usize::from(MORE) {
        out.push(char::from(header as u8 & (MORE - 1) | MORE));
        header >>= 6;
    }
    out.push(char::from(header as u8 & (MORE - 1)));
    if !text.is_empty() {
        out.push_str(text);
    }
}

/// Takes the first text and its flag off `rest`.
#[inline]
pub(crate) fn pop<'a>(rest: &mut &'a str) -> Option<(&'a str, bool)> {
    let (mut header, mut size) = (0, 0);
    loop {
        let byte = *rest.as_bytes().get(size)?;
        header |= usize::from(byte & (MORE - 1)) << (6 * size);
        size += 1;
        if byte & MORE == 0 {
            break;
        }
    }
    let (text, after) = rest.get(size..)?.split_at_checked(header >> 1)?;
    *rest = after;
    Some((text, header & 1 == 1))
}
