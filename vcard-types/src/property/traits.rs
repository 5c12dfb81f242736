//! What makes a type a property, and how often a card may have it.

use super::AnyProperty;
use crate::descriptor::PropertyDescriptor;
use crate::parameter::Parameters;
use crate::value::{Value, ValueError};

/// A type that stands for one vCard property. Derive it, or get it from a table.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vCard property",
    label = "not a property",
    note = "use a type of `vcard_types::property`, or put `#[derive(Property)]` on your own",
    note = "a plain field of a contact type names its property, as in `#[vcard(property = FormattedName)] name: String`"
)]
pub trait Property: Into<AnyProperty> + 'static {
    /// The property's name, cardinality, value and parameters.
    const DESCRIPTOR: &'static PropertyDescriptor;

    /// What a card's getters give for it.
    ///
    /// For a registered property that is `&Self`. An extension is decoded when it is asked for,
    /// and may be malformed, so there it is `Result<Self, Error>`.
    type Found<'a>;

    #[doc(hidden)]
    fn find(any: &AnyProperty) -> Option<Self::Found<'_>>;

    /// `value` has a type and the shape of the descriptor's layout.
    #[doc(hidden)]
    fn from_parts(parameters: Parameters, value: Value) -> Result<Self, ValueError>;

    #[doc(hidden)]
    fn into_parts(self) -> (Parameters, Value);
}

/// Marks a property that a card may have several of: cardinality `*` or `1*`.
#[diagnostic::on_unimplemented(
    message = "a vCard has at most one `{Self}`",
    label = "this property does not repeat",
    note = "use `set`, which replaces it; a derived property repeats unless its `cardinality` is \"*1\" or \"1\""
)]
pub trait Repeats: Into<AnyProperty> {}

/// Marks a property that a card may have one of: cardinality `*1` or `1`.
#[diagnostic::on_unimplemented(
    message = "a vCard can have any number of `{Self}`",
    label = "this property repeats",
    note = "use `push` on a card and `Vec<{Self}>` in a contact"
)]
pub trait OnceOnly: Property {}

/// Marks a property that a card can do without.
#[diagnostic::on_unimplemented(
    message = "every vCard has a `{Self}`",
    label = "this property cannot be removed",
    note = "use `set` to replace it"
)]
pub trait Removable: Property {}

/// Marks a property of the registry. A card holds it as its own type, so it can be borrowed.
#[diagnostic::on_unimplemented(
    message = "a card holds the extension `{Self}` as text, so it cannot lend one",
    label = "not a registered property",
    note = "use `edit`, which decodes it and writes it back"
)]
pub trait Registered: Property {
    #[doc(hidden)]
    fn find_mut(any: &mut AnyProperty) -> Option<&mut Self>;
}
