//! Reads a contact type straight from a reader.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use super::plan::Plan;
use super::read::read;
use super::traits::Contact;
use crate::format::selection::Selection;
use crate::{Error, Finding, Reader};

/// The cards of a [`Reader`] as the contact type `C`. [`Reader::contacts`] makes it.
pub struct Contacts<R, C> {
    reader: Reader<R>,
    plan: Plan,
    selection: Option<Selection>,
    owners: Vec<Option<usize>>,
    contact: PhantomData<fn() -> C>,
}

impl<R: Read> Reader<R> {
    /// Reads each card as a `C`. Of a text file, only the properties that `C` names are decoded,
    /// unless it keeps the rest or the reader is strict. An error costs one card.
    ///
    /// ```
    /// use vcard_types::property::{Email, FormattedName};
    /// use vcard_types::{Contact, Reader};
    ///
    /// #[derive(Contact)]
    /// struct Recipient {
    ///     name: FormattedName,
    ///     email: Email,
    /// }
    ///
    /// let file = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada Quill\nEMAIL:ada@example.com\nEND:VCARD\n".as_bytes();
    /// for recipient in Reader::new(file).contacts::<Recipient>() {
    ///     assert_eq!(recipient?.email.value(), "ada@example.com");
    /// }
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn contacts<C: Contact>(self) -> Contacts<R, C> {
        let plan = Plan::of(C::FIELDS);
        Contacts { reader: self, selection: plan.selection(), plan, owners: Vec::new(), contact: PhantomData }
    }
}

impl<R: Read, C> Contacts<R, C> {
    /// What the last call of `next` found in the properties that it decoded.
    pub fn findings(&self) -> &[Finding] {
        self.reader.findings()
    }
}

impl<R: Read, C: Contact> Iterator for Contacts<R, C> {
    type Item = Result<C, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let properties = self.reader.next_properties(self.selection.as_ref())?;
        let reader = &self.reader;
        Some(properties.and_then(|properties| {
            read(&self.plan, properties, &reader.notes.origins, &mut self.owners)
                .map(|(contact, _)| contact)
                .map_err(|error| error.at(reader.notes.position).in_card(reader.notes.number))
        }))
    }
}

impl<R: Read, C: Contact> std::iter::FusedIterator for Contacts<R, C> {}

impl<R, C> fmt::Debug for Contacts<R, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Contacts").field("reader", &self.reader).finish_non_exhaustive()
    }
}
