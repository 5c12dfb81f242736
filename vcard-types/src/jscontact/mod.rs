//! JSContact (RFC 9553 and 9982) as Rust types.
//!
//! [`Reader`](crate::Reader) and [`Writer`](crate::Writer) convert between JSContact and
//! [`VCard`](crate::VCard) without these types. Use a [`Card`] to build or inspect the JSContact side.
//!
//! ```
//! use vcard_types::jscontact::{Card, Phone, PhoneFeature, Version};
//!
//! let mut phone = Phone::new("tel:+1-202-555-0100");
//! phone.features.insert(PhoneFeature::Mobile);
//! let mut card = Card::new(Version::V2);
//! card.phones.insert("own".into(), phone);
//!
//! let (vcard, _findings) = card.to_vcard()?;
//! assert!(vcard.to_string().contains("TEL;VALUE=uri;TYPE=cell;PROP-ID=own:tel:+1-202-555-0100"));
//! assert_eq!(Card::from_json(&card.to_json())?, card);
//! # Ok::<(), vcard_types::Error>(())
//! ```

pub(crate) mod json;
pub(crate) mod schema;
pub(crate) mod syntax;
pub(crate) mod typed;
pub(crate) mod validate;
mod version;

pub use generated::*;
pub use typed::AnniversaryDate;
pub use version::Version;

mod generated {
    use std::collections::{BTreeMap, BTreeSet};

    use serde_json::Value;

    use super::json::Node;
    use super::typed::{AnniversaryDate, Json, Misfit, extra_members, member, object, word};
    use super::{Version, schema};

    include!(concat!(env!("OUT_DIR"), "/jscontact_types.rs"));
}
