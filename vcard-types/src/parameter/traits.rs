//! What makes a type a parameter, and where it may stand.

use crate::descriptor::{Enumeration, ParameterDescriptor};
use crate::value::{Text, ValueError};

/// A type that stands for one value of a parameter. Derive it, or get it from a table.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vCard parameter",
    label = "not a parameter",
    note = "use a type of `vcard_types::parameter`, or put `#[derive(Parameter)]` on your own"
)]
pub trait Parameter: Sized {
    /// The parameter's name and grammar.
    const DESCRIPTOR: &'static ParameterDescriptor;

    /// The tokens of this type, where several types stand for one parameter.
    #[doc(hidden)]
    const TOKENS: Option<&'static Enumeration> = Self::DESCRIPTOR.enumeration;

    #[doc(hidden)]
    fn from_text(text: &str) -> Result<Self, ValueError>;

    #[doc(hidden)]
    fn to_text(&self) -> Text;
}

/// Marks a parameter that the property `P` allows. Extension parameters are allowed on all.
#[diagnostic::on_unimplemented(
    message = "the vCard property `{P}` does not allow the parameter `{Self}`",
    label = "not allowed on `{P}`",
    note = "the documentation of `{P}` has a method for each parameter that it allows; `X-` and `VND-` parameters are allowed everywhere"
)]
pub trait AllowedOn<P>: Parameter {}

/// Marks a set of TYPE values that the property `P` allows.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` is no TYPE of the vCard property `{P}`",
    label = "this TYPE belongs to another property",
    note = "use the enum that `{P}::types` yields, or `GeneralType` for `work` and `home`"
)]
pub trait TypeOf<P>: Parameter {}
