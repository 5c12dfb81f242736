//! The parts of a content line that all versions share.

use crate::convert::marks::ORIGINAL_NAME;
use crate::dialect::TextStyle;
use crate::format::text::caret;
use crate::parameter::builder::Key;
use crate::property::extension::portable_name;
use crate::raw::fold;
use crate::scan::ascii;
use crate::{Charset, Finding, Rule, Version};

#[derive(Debug, Clone, Copy)]
pub(crate) struct TextOptions {
    pub(crate) folds: bool,
    /// Never UTF-8.
    pub(crate) charset: Option<Charset>,
    pub(crate) line_end: &'static str,
    pub(crate) style: TextStyle,
}

impl Default for TextOptions {
    fn default() -> Self {
        Self { folds: true, charset: None, line_end: "\r\n", style: TextStyle::default() }
    }
}

#[inline]
pub(crate) fn push_name(group: Option<&str>, name: &str, out: &mut String) {
    if let Some(group) = group {
        out.push_str(group);
        out.push('.');
    }
    out.push_str(name);
}

/// The same for any name that was read. One odd character makes some readers refuse a whole file, so
/// where the version forbids it, the name is made portable and travels in a parameter.
#[inline]
pub(crate) fn push_extension_name(group: Option<&str>, name: &str, version: Version, out: &mut String) {
    if version == Version::V2_1 || name.bytes().all(ascii::is_name_byte) {
        return push_name(group, name, out);
    }
    push_name(group, &portable_name(name), out);
    push_parameters([(ORIGINAL_NAME, name)].into_iter(), version, |key| ("", key.name()), out);
}

/// Appends parameters whose equal keys are adjacent, under the prefix and name that `name_of` gives.
#[inline]
pub(crate) fn push_parameters<'a>(
    entries: impl Iterator<Item = (Key<'a>, &'a str)>,
    version: Version,
    name_of: impl Fn(Key<'a>) -> (&'static str, &'a str),
    out: &mut String,
) {
    let mut last = None;
    for (key, value) in entries {
        let descriptor = key.descriptor();
        // A second value of a parameter that has only one would read back as part of the first.
        if last == Some(key) && version != Version::V2_1 && descriptor.is_none_or(|found| found.list) {
            out.push(',');
        } else {
            let (prefix, name) = name_of(key);
            out.push(';');
            out.push_str(prefix);
            out.push_str(name);
            out.push('=');
        }
        caret::encode(value, descriptor.is_some_and(|found| found.backslash_escapes), version, out);
        last = Some(key);
    }
}

/// Whether a byte is a control character that no content line may have.
#[inline]
pub(super) fn is_forbidden(byte: u8) -> bool {
    ((byte < b' ') & (byte != b'\t') & (byte != b'\r') & (byte != b'\n')) | (byte == 0x7f)
}

#[inline]
pub(super) fn has_forbidden(text: &str) -> bool {
    // There is no branch here, so it vectorises.
    text.bytes().fold(false, |any, byte| any | is_forbidden(byte))
}

/// Takes the control characters out of `text` from `start` on, since servers refuse a card for one.
/// Those that part words become a blank.
#[cold]
pub(super) fn remove_forbidden(name: &str, start: usize, text: &mut String, findings: &mut Vec<Finding>) {
    let Some(first) = text[start..].bytes().find(|&byte| is_forbidden(byte)) else { return };
    let mut rest = text.split_off(start).replace(['\x0b', '\x0c'], " ");
    rest.retain(|c| !u8::try_from(c).is_ok_and(is_forbidden));
    text.push_str(&rest);
    let message =
        format!("{name} has the control character U+{first:04X}, which a content line cannot hold; each is left out");
    findings.push(Finding::new(Rule::LOSSY, None, message));
}

/// Ends the line that begins at `start` in `out`, and folds it if it is long.
#[inline]
pub(crate) fn end_line(start: usize, options: &TextOptions, scratch: &mut String, out: &mut String) {
    if options.folds && out.len() - start > fold::WIDTH {
        fold_line(start, options.line_end, scratch, out);
    }
    // Copying a text of known length needs no call.
    if options.line_end == "\r\n" { out.push_str("\r\n") } else { out.push_str(options.line_end) }
}

#[inline(never)]
fn fold_line(start: usize, line_end: &str, scratch: &mut String, out: &mut String) {
    scratch.clear();
    scratch.push_str(&out[start..]);
    out.truncate(start);
    fold::fold(scratch, line_end, out);
}
