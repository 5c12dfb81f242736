//! The value types: text, lists and components, dates and times, URIs and language tags.

pub(crate) mod any;
mod custom;
#[doc(hidden)]
pub(crate) mod custom_codec;
mod date;
mod date_repair;
mod date_syntax;
mod date_time;
mod error;
pub(crate) mod escape;
#[cfg(feature = "jiff")]
mod jiff;
mod language;
pub(crate) mod layout;
mod list;
pub(crate) mod packed;
mod packer;
pub(crate) mod parse;
mod print;
pub(crate) mod rank;
pub(crate) mod scalar;
pub(crate) mod text;
mod time;
mod timestamp;
mod uri;
mod uri_data;
mod uri_geo;
mod uri_syntax;
mod uri_tel;
mod value_type;
mod zone;

pub use any::{Value, ValueRef};
pub use custom::CustomValue;
pub use date::Date;
pub(crate) use date_repair::repair_date_time;
pub use date_time::{DateAndOrTime, DateTime};
pub use error::ValueError;
pub use language::LanguageTag;
pub use list::{Items, Structured, TextList};
pub use text::Text;
pub use time::Time;
pub use timestamp::Timestamp;
pub use uri::Uri;
pub use uri_data::DataUri;
pub use uri_geo::GeoUri;
pub use uri_tel::TelUri;
pub use value_type::ValueType;
pub use zone::{UtcOffset, Zone};
