//! Makes typed cards of the properties that any format has decoded.
//!
//! A format hands over a name, parameters, a value and a [`Location`] for each property. The
//! builder chooses the value's type and makes the repairs, so that all formats read alike.

mod card;
mod characters;
mod head;
mod location;
mod parameters;
mod property;
mod spelling;
mod transfer;
mod value;

pub(crate) use card::{Buffers, CardBuilder};
pub(crate) use characters::Characters;
pub(crate) use head::Head;
pub(crate) use location::Location;
pub(crate) use parameters::Values;
#[cfg(any(feature = "check", feature = "jcard", feature = "serde", feature = "xcard"))]
pub(crate) use spelling::Encoding;
pub(crate) use spelling::bare_parameter;
#[cfg(feature = "check")]
pub(crate) use {
    characters::is_utf8_label,
    spelling::{ValueWord, charset_named, is_undeclared_data},
};
