//! What the generated types offer beyond their tables.

use super::generated::{Organization, Telephone, TextOrUri};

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
