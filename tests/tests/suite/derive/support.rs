//! Checks that the tests of derived and generated types share.

use std::fmt::Debug;

use vcard_tests::vcf;
use vcard_types::property::{AnyProperty, FormattedName};
use vcard_types::{Error, Format, Property, VCard, Version};

pub const FORMATS: [Format; 5] =
    [Format::Text(Version::V4), Format::Text(Version::V3), Format::Text(Version::V2_1), Format::JCard, Format::XCard];

/// A 4.0 card with a name and these lines.
pub fn card(lines: &str) -> VCard {
    vcf("4.0", &format!("FN:Ada Quill\n{lines}")).parse().unwrap()
}

/// The content lines of a card, unfolded.
pub fn lines(card: &VCard) -> Vec<String> {
    card.properties().iter().map(ToString::to_string).collect()
}

pub fn written(card: &VCard, format: Format) -> Vec<u8> {
    card.to_bytes(format).unwrap()
}

/// A property that a card holds as an extension.
pub trait Extension: for<'a> Property<Found<'a> = Result<Self, Error>> + Clone + PartialEq + Debug {}

impl<P: for<'a> Property<Found<'a> = Result<P, Error>> + Clone + PartialEq + Debug> Extension for P {}

pub fn card_with(property: impl Property) -> VCard {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.set(property);
    card
}

/// The property comes back from every format, also after a program that does not know it has
/// carried it on to any other.
#[track_caller]
pub fn travels<P: Extension>(property: &P) {
    let card = card_with(property.clone());
    for first in FORMATS {
        let carried = VCard::from_bytes(&written(&card, first)).unwrap();
        let legs = FORMATS.map(|second| written(&carried, second));
        for bytes in [written(&card, first)].iter().chain(&legs) {
            let found =
                VCard::from_bytes(bytes).unwrap().get::<P>().map(|found| found.map_err(|error| error.to_string()));
            assert_eq!(found, Some(Ok(property.clone())), "by way of {first}:\n{}", String::from_utf8_lossy(bytes));
        }
    }
}

/// The property is written as `line`, and travels.
#[track_caller]
pub fn check<P: Extension>(property: P, line: &str) {
    let any: AnyProperty = property.clone().into();
    assert_eq!(any.to_string(), line);
    travels(&property);
}

/// What `line` gives as a `P`.
pub fn decoded<P: Extension>(line: &str) -> Result<P, String> {
    card(line).get::<P>().expect("the line has the property's name").map_err(|error| error.to_string())
}
