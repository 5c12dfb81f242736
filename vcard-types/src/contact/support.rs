//! What `#[derive(Contact)]` calls.
//!
//! It names the type of a field once, to make a constant of one of these structs. Nothing that uses
//! the constant has a bound, so an unsupported type gives one compile error.

pub use super::field::{Claim, Clash, Count, Field};
use super::lists::{Alternatives, NonEmpty};
pub use super::plain::{PlainField, PlainValue, parsed, plain};
use super::read::Decode;
pub use super::read::Source;
use super::rest::Rest;
use super::traits::Contact;
pub use super::traits::WriteFields;
use super::write::Held;
pub use super::write::Sink;
use crate::Error;
use crate::property::{AnyProperty, Property};

/// A field that holds instances of the property `P`.
#[derive(Debug)]
pub struct PropertyField<P> {
    pub claim: Claim,
    decode: Decode<P>,
    encode: fn(P) -> AnyProperty,
}

pub const fn property<P: Property>() -> PropertyField<P> {
    let claim = Claim {
        name: "",
        descriptor: P::DESCRIPTOR,
        count: Count::One,
        types: &[],
        excluded: &[],
        label: None,
        is_preferred: false,
        has_default: false,
        is_lenient: false,
        recode: |any| any.clone().decode::<P>().ok().map(P::into),
        value_of: |any| Ok(any.decode::<P>()?.into_parts().1),
        plain: None,
    };
    PropertyField { claim, decode: AnyProperty::decode, encode: P::into }
}

impl<P> PropertyField<P> {
    #[inline]
    pub fn one(&self, source: &mut Source<'_>) -> Result<P, Error> {
        self.optional(source)?.ok_or_else(|| source.missing())
    }

    #[inline]
    pub fn optional(&self, source: &mut Source<'_>) -> Result<Option<P>, Error> {
        source.next_field(self.decode).next().transpose()
    }

    #[inline]
    pub fn many(&self, source: &mut Source<'_>) -> Result<Vec<P>, Error> {
        source.next_field(self.decode).collect()
    }

    pub fn non_empty(&self, source: &mut Source<'_>) -> Result<NonEmpty<P>, Error> {
        NonEmpty::from_vec(self.many(source)?).ok_or_else(|| source.missing())
    }

    pub fn alternatives(&self, source: &mut Source<'_>) -> Result<Alternatives<P>, Error> {
        self.many(source).map(Into::into)
    }

    pub fn write(&self, instances: &[P], clone: fn(&P) -> P, sink: &mut Sink<'_>) {
        sink.fields.push(Held::Properties(instances.iter().map(clone).map(self.encode).collect()));
    }
}

/// A flattened part, or the rest.
#[derive(Debug)]
pub struct PartField<T> {
    pub field: Field,
    pub read: fn(&mut Source<'_>) -> Result<T, Error>,
    pub write: for<'a> fn(&'a T, &mut Sink<'a>),
}

/// For a contact type that is `read_only`, and so never writes.
pub const fn read_only_part<T: Contact>() -> PartField<T> {
    PartField { field: Field::Part(T::FIELDS), read: T::read_fields, write: |_, _| {} }
}

pub const fn part<T: WriteFields>() -> PartField<T> {
    PartField { write: T::write_fields, ..read_only_part() }
}

#[diagnostic::on_unimplemented(
    message = "the other properties of a vCard cannot be kept in a `{Self}`",
    label = "expected `vcard_types::contact::Rest`"
)]
pub trait RestField: Sized {
    const FIELD: PartField<Self>;
}

#[diagnostic::do_not_recommend]
impl RestField for Rest {
    const FIELD: PartField<Self> = PartField {
        field: Field::Rest,
        read: |source| Ok(source.take_rest()),
        write: |rest, sink| sink.rest = Some(rest),
    };
}

pub const fn rest<T: RestField>() -> PartField<T> {
    T::FIELD
}
