//! `Serialize` and `Deserialize` for the model. docs/xcard-and-jcard.md states the forms.

mod card;
mod loose;
mod parameters;
mod property;
mod value;

/// What the macros of generated code call.
pub mod support {
    pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub use super::property::{deserialize_property, serialize_property};
    pub use super::value::{deserialize_choice, deserialize_text};
}
