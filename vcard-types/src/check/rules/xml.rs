//! The content of the XML property.

use crate::Limits;

const VCARD_NAMESPACE: &str = "urn:ietf:params:xml:ns:vcard-4.0";

/// Says what keeps `text` from being one element of a namespace other than vCard's.
pub(super) fn check_element(text: &str, limits: &Limits) -> Result<(), String> {
    match namespace(text, limits)? {
        Some(namespace) if namespace == VCARD_NAMESPACE => Err("the element is in vCard's own namespace".to_owned()),
        Some(namespace) if !namespace.is_empty() => Ok(()),
        _ => Err("the element does not declare its namespace with xmlns".to_owned()),
    }
}

#[cfg(feature = "xcard")]
fn namespace(text: &str, limits: &Limits) -> Result<Option<String>, String> {
    crate::format::xcard::guard::check_tags(text, limits.depth).map_err(|error| error.message().to_owned())?;
    let document = roxmltree::Document::parse(text).map_err(|error| format!("expected one XML element: {error}"))?;
    Ok(document.root_element().tag_name().namespace().map(str::to_owned))
}

/// Without an XML parser, only the start tag is read.
#[cfg(not(feature = "xcard"))]
fn namespace(text: &str, _: &Limits) -> Result<Option<String>, String> {
    let element = text.trim_ascii().strip_prefix('<').filter(|rest| rest.ends_with('>'));
    let element = element.ok_or("expected one XML element")?;
    let name_end = element.find([' ', '\t', '\n', '/', '>']).unwrap_or_default();
    let (name, mut rest) = element.split_at(name_end);
    let wanted = name.split_once(':').map_or_else(|| "xmlns".to_owned(), |(prefix, _)| format!("xmlns:{prefix}"));
    while let Some((attribute, after)) = rest.split_once('=').filter(|(attribute, _)| !attribute.contains('>')) {
        let Some((quote @ ("\"" | "'"), after)) = after.trim_ascii_start().split_at_checked(1) else { break };
        let Some((value, after)) = after.split_once(quote) else { break };
        if attribute.trim_ascii() == wanted {
            return Ok(Some(value.to_owned()));
        }
        rest = after;
    }
    Ok(None)
}
