//! The parameters that a property has in 3.0 or 2.1.

use super::downgrade::Part;
use super::media::{self, FormatName, MEDIA_TYPE};
use super::older::{Body, Older};
use crate::Version;
use crate::descriptor::{ParameterDescriptor, registry};
use crate::parameter::builder::{Key, PREF};
use crate::value::ValueRef;

/// JSCOMPS, which the older versions never get: iOS splits the value at the semicolons within its quotes.
pub(crate) const COMPONENT_ORDER: Key<'static> = Key::of(&registry::parameters::JSCOMPS);

/// The parameters of `part` in the form `older`, apart from VALUE, ENCODING and CHARSET.
pub(crate) struct OlderParameters<'a> {
    part: &'a Part<'a>,
    older: &'a Older<'a>,
    version: Version,
    /// The media type of inline data.
    inline_type: Option<&'a str>,
    format: Option<FormatName<'a>>,
}

impl<'a> Older<'a> {
    pub(crate) fn parameters(&'a self, part: &'a Part<'a>, version: Version) -> OlderParameters<'a> {
        let any = &*part.property;
        let top = any.registered().and_then(|found| found.media);
        let inline_type = if let Body::Base64 { media_type, .. } = self.body { Some(media_type) } else { None };
        let is_link = top.is_some() && matches!(any.value(), ValueRef::Uri(_));
        let linked_type = if is_link { any.parameters().first(MEDIA_TYPE) } else { None };
        let format = inline_type.or(linked_type).map(|media_type| media::format_name(media_type, top, version));
        OlderParameters { part, older: self, version, inline_type, format }
    }
}

impl OlderParameters<'_> {
    fn format_token(&self) -> Option<&str> {
        if let Some(FormatName::Token(token)) = &self.format { Some(token) } else { None }
    }

    pub(crate) fn types(&self) -> impl Iterator<Item = &str> {
        let own = self.part.property.parameters().types();
        self.format_token().into_iter().chain(own).chain(self.part.is_preferred.then_some("pref"))
    }

    /// All but TYPE, with equal keys adjacent.
    pub(crate) fn others(&self) -> impl Iterator<Item = (Key<'_>, &str)> {
        // TYPE=pref alone reads back as PREF=1, and a format's token as its MEDIATYPE.
        let says_media_type = self.format_token().is_some() || self.inline_type.is_some();
        let is_said = move |key, value: &str| (key == PREF && value == "1") || (key == MEDIA_TYPE && says_media_type);
        let unsaid_type = if matches!(self.format, Some(FormatName::Parameter)) { self.inline_type } else { None };
        (self.part.property.parameters().others())
            .filter(move |&(key, value)| !is_said(key, value) && key != COMPONENT_ORDER)
            .chain(unsaid_type.map(|media_type| (MEDIA_TYPE, media_type)))
            .chain(self.older.marks.iter().map(|(key, value)| (*key, &**value)))
    }

    /// A parameter that the version lacks gets an `X-`, and one that only it allows here loses its own.
    pub(crate) fn prefix_and_name<'k>(&self, key: Key<'k>) -> (&'static str, &'k str) {
        let is_allowed = |name: &str| {
            let rules = registry::property(self.older.name.as_bytes()).and_then(|own| own.legacy_rules(self.version));
            ParameterDescriptor::named(name).zip(rules).is_some_and(|(known, rules)| rules.allows(known))
        };
        match (key.descriptor(), key.name().strip_prefix("X-")) {
            (Some(known), _) if !known.versions.contains(&self.version) => ("X-", key.name()),
            (None, Some(name)) if is_allowed(name) => ("", name),
            _ => ("", key.name()),
        }
    }
}
