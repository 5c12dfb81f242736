//! The value types: text, lists and components, dates and times, URIs and language tags.

pub(crate) mod any;
pub(crate) mod compound;
pub(crate) mod custom;
mod error;
pub(crate) mod escape;
mod language;
pub(crate) mod layout;
pub(crate) mod parse;
mod print;
pub(crate) mod rank;
pub(crate) mod repair;
pub(crate) mod scalar;
pub(crate) mod temporal;
pub(crate) mod text;
mod uri;
mod value_type;

pub use any::{Value, ValueRef};
pub use compound::list::{Items, Structured, TextList};
pub use custom::CustomValue;
pub use error::ValueError;
pub use language::LanguageTag;
pub use temporal::date::Date;
pub use temporal::date_time::{DateAndOrTime, DateTime};
pub use temporal::time::Time;
pub use temporal::timestamp::Timestamp;
pub use temporal::zone::{UtcOffset, Zone};
pub use text::Text;
pub use uri::Uri;
pub use uri::data::DataUri;
pub use uri::geo::GeoUri;
pub use uri::tel::TelUri;
pub use value_type::ValueType;
