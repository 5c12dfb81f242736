//! What the generated types offer beyond their tables.

use super::generated::{FormattedName, Name, Organization, Telephone, TextOrUri};

impl Telephone {
    /// The number to dial, whether the value is text or a `tel:` URI, without a URI's extension.
    ///
    /// ```
    /// use vcard_types::property::Telephone;
    ///
    /// assert_eq!(Telephone::from_uri("tel:+1-202-555-0100;ext=7".parse()?).number(), "+1-202-555-0100");
    /// # Ok::<(), vcard_types::value::ValueError>(())
    /// ```
    pub fn number(&self) -> &str {
        match self.value() {
            TextOrUri::Uri(uri) => uri.as_tel().map_or(uri.as_str(), |tel| tel.number()),
            TextOrUri::Text(text) => crate::scan::ascii::strip_prefix(text, "tel:").unwrap_or(text),
        }
    }
}

impl Organization {
    /// The organisation's own name.
    pub fn name(&self) -> &str {
        self.value().component(0).first().unwrap_or_default()
    }

    /// The units within it, from large to small.
    pub fn units(&self) -> impl Iterator<Item = &str> {
        self.value().components().skip(1).flatten()
    }
}

impl Name {
    /// The parts in Western order, for a card that lacks FN.
    pub(crate) fn spelt_out(&self) -> String {
        let parts = [self.prefix(), self.given(), self.additional(), self.family(), self.suffix()];
        parts.into_iter().flatten().map(str::trim).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// An N for a card that lacks one. Only a person's last word is taken for a family name.
    pub(crate) fn guessed(from: &FormattedName, is_person: bool) -> Self {
        let whole = from.value().trim();
        let (given, family) = match (whole.split_once(", "), whole.rsplit_once(' ')) {
            (Some((family, given)), _) if is_person => (given, family),
            (_, Some(parts)) if is_person => parts,
            _ => ("", whole),
        };
        Self::new().with_family(family).with_given(given)
    }
}
