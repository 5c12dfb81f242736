//! The table of formats. A new format is one module and one row here.

use super::codec::{Decode, Encode, ReadOptions, WriteOptions};
use crate::base::window::Window;
use crate::{Error, ErrorKind, Format, Version};

pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) extension: &'static str,
    /// The cargo feature that it needs.
    feature: &'static str,
    /// Absent in a build without that feature.
    codec: Option<Codec>,
}

pub(crate) struct Codec {
    /// The window holds the start of the input.
    pub(crate) decoder: fn(Window, ReadOptions) -> Box<dyn Decode>,
    pub(crate) encoder: fn(&WriteOptions) -> Box<dyn Encode>,
    /// Whether it is a form of vCard, to which the checker's rules apply as it is written.
    #[cfg_attr(not(any(feature = "check", feature = "dialects")), expect(dead_code))]
    pub(crate) is_vcard: bool,
}

macro_rules! formats {
    ($($variant:ident $(($version:ident))?: $name:literal, $extension:literal, $codec:path $(, $feature:literal)?;)*) => {
        impl Format {
            /// Every format. Later releases add theirs at the end.
            pub const ALL: &[Self] = &[$(Self::$variant $((Version::$version))?),*];

            pub(crate) const fn row(self) -> &'static Row {
                match self {
                    $(Self::$variant $((Version::$version))? => &Row {
                        name: $name,
                        extension: $extension,
                        feature: concat!($($feature)?),
                        #[cfg(all($(feature = $feature)?))]
                        codec: Some($codec),
                        #[cfg(not(all($(feature = $feature)?)))]
                        codec: None,
                    },)*
                }
            }
        }
    };
}

formats! {
    Text(V4): "4.0", "vcf", super::text::CODEC;
    Text(V3): "3.0", "vcf", super::text::CODEC;
    Text(V2_1): "2.1", "vcf", super::text::CODEC;
    XCard: "xcard", "xml", super::xcard::CODEC, "xcard";
    JCard: "jcard", "json", super::jcard::CODEC, "jcard";
    Msg: "msg", "msg", super::outlook::msg::CODEC, "outlook";
    MapiJson: "mapi-json", "json", super::outlook::json::CODEC, "outlook";
    Csv: "csv", "csv", super::csv::CODEC, "csv";
    Ldif: "ldif", "ldif", super::ldif::CODEC, "ldif";
    JsContact: "jscontact", "json", super::jscontact::CODEC, "jscontact";
}

impl Format {
    pub(crate) fn codec(self) -> Result<&'static Codec, Error> {
        let Row { codec, feature, .. } = self.row();
        codec.as_ref().ok_or_else(|| {
            let message = format!("the format {self} needs the `{feature}` feature of vcard-types");
            Error::new(ErrorKind::Unsupported, message)
        })
    }
}
