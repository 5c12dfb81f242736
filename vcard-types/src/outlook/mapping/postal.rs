//! One postal address of a contact.

use crate::outlook::mapi::object::Properties;
use crate::outlook::rules::AddressKeys;

/// The post office box, street, city, region, postal code and country.
#[derive(Default, Clone, PartialEq)]
pub struct Postal(pub [String; 6]);

impl Postal {
    /// Some programs store only the whole text; it then stands for the street.
    pub fn load(properties: &Properties, keys: &AddressKeys) -> Option<Self> {
        let text = |key| properties.text(key).unwrap_or_default().to_owned();
        let mut postal = Self(keys.parts.map(text));
        if postal.is_empty() {
            postal.0[1] = text(keys.whole);
        }
        (!postal.is_empty()).then_some(postal)
    }

    pub fn store(&self, properties: &mut Properties, keys: &AddressKeys) {
        for (key, part) in keys.parts.iter().zip(&self.0) {
            properties.fill(*key, part);
        }
        properties.fill(keys.whole, &self.label());
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|part| part.trim().is_empty())
    }

    /// The text for an envelope (MS-OXVCARD section 2.1.3.3.2).
    pub fn label(&self) -> String {
        let [_, street, city, region, code, country] = self.0.each_ref().map(String::as_str);
        let place = join([&join([city, region], ", "), code], " ");
        join([street, &place, country], "\r\n")
    }
}

/// Joins the parts that are not empty.
pub fn join<'a>(parts: impl IntoIterator<Item = &'a str>, separator: &str) -> String {
    let parts: Vec<&str> = parts.into_iter().filter(|p| !p.trim().is_empty()).collect();
    parts.join(separator)
}
