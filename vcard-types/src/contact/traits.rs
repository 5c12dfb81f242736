//! What makes a type a contact.

use super::field::Field;
use super::plan::Plan;
use super::read::{Source, read};
use super::write::Sink;
use crate::format::text::read::CardDecoder;
use crate::{Error, VCard, raw};

/// An application's own view of a card. Derive it.
///
/// [`Reader::contacts`](crate::Reader::contacts) reads a whole file into such a type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vCard contact type",
    label = "not a contact",
    note = "put `#[derive(Contact)]` on it"
)]
pub trait Contact: Sized {
    #[doc(hidden)]
    const FIELDS: &'static [Field];

    #[doc(hidden)]
    fn read_fields(source: &mut Source<'_>) -> Result<Self, Error>;

    /// Copies the fields out of a card. It is an error if a property that a field takes is
    /// malformed, or if one that it needs is not there.
    fn from_vcard(card: &VCard) -> Result<Self, Error> {
        let plan = Plan::of(Self::FIELDS);
        let properties = card.properties().iter().filter(|any| plan.wants(any)).cloned().collect();
        read(&plan, properties, &[], &mut Vec::new()).map(|(contact, _)| contact)
    }

    /// Decodes only those lines of a raw card that the fields name. An error tells the card, the
    /// line and the property.
    fn from_raw(card: raw::Card<'_>) -> Result<Self, Error> {
        let (plan, mut decoder) = (Plan::of(Self::FIELDS), CardDecoder::default());
        let properties = decoder.decode_alone(card, plan.selection().as_ref())?;
        read(&plan, properties, &decoder.assembly.origins, &mut Vec::new())
            .map(|(contact, _)| contact)
            .map_err(|error| error.at(card.position()).in_card(card.number()))
    }

    /// Makes a card. With a [`Rest`](super::Rest), all else that was read is there too, in its order.
    fn to_vcard(&self) -> VCard
    where
        Self: Writable,
    {
        let mut sink = Sink::default();
        self.write_fields(&mut sink);
        sink.finish(&Plan::for_writing(Self::FIELDS))
    }
}

/// Marks a contact type that always has a formatted name, and so can become a card.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot become a vCard",
    label = "this contact type is `read_only` or a `part`",
    note = "give it a `FormattedName` field, and remove that attribute"
)]
pub trait Writable: WriteFields {}

/// A contact type or a part of one that can be written.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be written as a part of a vCard",
    label = "not a contact type that can be written",
    note = "put `#[derive(Contact)]` and `#[vcard(part)]` on it, and not `read_only`"
)]
pub trait WriteFields: Contact {
    fn write_fields<'a>(&'a self, sink: &mut Sink<'a>);
}
