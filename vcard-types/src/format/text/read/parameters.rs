//! The parameters of a content line, with their quotes and escapes.

use crate::descriptor::registry::{self, parameters};
use crate::format::builder::{CardBuilder, Values, bare_parameter};
use crate::format::text::caret;
use crate::raw::head;
use crate::{Charset, Error, Version};

/// What follows the `=` of one parameter.
#[derive(Clone, Copy)]
struct Quoted<'a> {
    text: &'a str,
    version: Version,
}

impl<'a> Values<'a> for Quoted<'a> {
    #[inline]
    fn as_written(self) -> &'a str {
        self.text
    }

    #[inline]
    fn whole(self) -> &'a str {
        head::unquote(self.text)
    }

    #[inline]
    fn items(self) -> impl Iterator<Item = &'a str> {
        head::items(self.text).map(head::unquote)
    }

    #[inline]
    fn unescape<'s>(self, item: &'s str, has_backslashes: bool, scratch: &'s mut String) -> &'s str {
        caret::decode(item, has_backslashes, self.version, scratch)
    }
}

/// Hands over unfolded text of the form `;A=b;C`.
#[inline]
pub(super) fn feed(text: &str, builder: &mut CardBuilder<'_>) -> Result<(), Error> {
    let version = builder.version;
    let mut all = head::parameters(text.as_bytes());
    let mut next = all.next();
    while let Some(found) = std::mem::replace(&mut next, all.next()) {
        let values = &text[found.values];
        if let Some(name) = found.name.clone().filter(|_| version == Version::V2_1 && values.ends_with('\\')) {
            let mut joined = values.to_owned();
            while let Some(rest) = next.take_if(|rest| joined.ends_with('\\') && is_rest_of_value(text, rest)) {
                joined.pop();
                joined.extend([";", &text[rest.values]]);
                next = all.next();
            }
            builder.parameter(Some(text[name].trim_ascii()), Quoted { text: &joined, version })?;
            continue;
        }
        match found.name {
            Some(name) => builder.parameter(Some(text[name].trim_ascii()), Quoted { text: values, version })?,
            None => builder.parameter(None, Quoted { text: values.trim_ascii(), version })?,
        }
    }
    Ok(())
}

/// 2.1 escapes a semicolon in a parameter with a backslash. Writers that do not know this leave a
/// backslash before the next parameter, so the escape counts only where no parameter follows.
fn is_rest_of_value(text: &str, found: &head::RawParameter) -> bool {
    let word = &text[found.values.clone()];
    found.name.is_none()
        && registry::type_bit(word.as_bytes()).is_none()
        && !word.eq_ignore_ascii_case("pref")
        && !word.starts_with("X-")
        && !bare_parameter(word, None).structural
}

/// The CHARSET of a line whose parameters may not be UTF-8 themselves.
#[cold]
pub(crate) fn declared_charset(line: &[u8]) -> Option<Charset> {
    let head = head::split(line);
    let text = &line[head.name_end..head.colon.unwrap_or(line.len())];
    let is_charset = |name: &[u8]| name.eq_ignore_ascii_case(parameters::CHARSET.name.as_bytes());
    let found = head::parameters(text).find(|found| found.name.clone().is_some_and(|name| is_charset(&text[name])))?;
    Charset::labelled(str::from_utf8(&text[found.values]).ok()?)
}
