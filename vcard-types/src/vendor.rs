//! Properties that well-known programs write, generated from the tables in `spec/vendor/` just as
//! anyone's are.
//!
//! ```
//! use vcard_types::VCard;
//! use vcard_types::vendor::apple;
//!
//! let card: VCard = "BEGIN:VCARD\nVERSION:3.0\nFN:Ada Quill\n\
//!     item1.X-ABRELATEDNAMES:Bram Quill\nitem1.X-ABLabel:_$!<Brother>!$_\nEND:VCARD".parse()?;
//! let brother = card.get::<apple::RelatedName>().ok_or("absent")??;
//! assert_eq!(brother.value(), "Bram Quill");
//! assert_eq!(card.label_of(brother.parameters()).as_deref(), Some("Brother"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod labels;

/// What Android's contacts provider writes.
pub mod android {
    include!(concat!(env!("OUT_DIR"), "/vendor/android.rs"));

    impl Custom {
        /// The kind of row, such as `vnd.android.cursor.item/nickname`.
        pub fn mime_type(&self) -> &str {
            self.column(0).unwrap_or_default()
        }

        /// The column `data1` for 1, `data2` for 2 and so on, unless it is empty.
        pub fn column(&self, number: usize) -> Option<&str> {
            self.value().component(number).first()
        }
    }
}

/// What Apple's Contacts writes, and many other programs have taken over.
pub mod apple {
    include!(concat!(env!("OUT_DIR"), "/vendor/apple.rs"));

    impl Label {
        /// The caption, without the `_$!<` and `>!$_` around one that Apple translates.
        pub fn caption(&self) -> &str {
            super::labels::unwrapped(self.value())
        }
    }
}

/// Messaging accounts as programs wrote them before IMPP.
pub mod messengers {
    include!(concat!(env!("OUT_DIR"), "/vendor/messengers.rs"));
}

/// What Outlook and Exchange write.
pub mod microsoft {
    include!(concat!(env!("OUT_DIR"), "/vendor/microsoft.rs"));
}

/// What an RDAP response says about a card from outside it.
pub mod rdap {
    include!(concat!(env!("OUT_DIR"), "/vendor/rdap.rs"));
}

/// The properties of all these tables.
#[cfg(any(feature = "check", feature = "sync"))]
pub(crate) static DESCRIPTORS: &[&crate::descriptor::PropertyDescriptor] = {
    use crate::property::Property;
    include!(concat!(env!("OUT_DIR"), "/vendor_descriptors.rs"))
};

/// An upper-case name in the letter case that its vendor writes. Some programs know no other.
pub(crate) fn spelling(name: &str) -> &str {
    const MIXED_CASE: &[&str] = include!(concat!(env!("OUT_DIR"), "/vendor_spellings.rs"));
    MIXED_CASE.iter().copied().find(|spelt| spelt.eq_ignore_ascii_case(name)).unwrap_or(name)
}
