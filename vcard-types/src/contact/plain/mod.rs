//! Fields that hold plain Rust values in place of properties.
//!
//! A field sees an instance as a list of values: the whole value, the items of a list, or what one
//! component has. Reading converts each. Writing compares them with those of the instance as it was
//! read, and changes only what differs.

mod field;
mod fit;
mod part;
mod read;
mod value;
mod write;

pub use field::{PlainField, parsed, plain};
pub use part::{Part, Plain};
pub(super) use read::{is_held, read_part, read_whole, verify};
pub use value::PlainValue;
pub(super) use write::{Member, write};
