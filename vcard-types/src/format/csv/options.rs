//! What a reader can be told about CSV.

use super::{DateOrder, Layout};
use crate::format::flat::field::Field;
use crate::format::flat::layout::Column;
use crate::{Error, ErrorKind};

/// Settles what a CSV file leaves open. [`Reader::csv`](crate::Reader::csv) takes it.
///
/// ```
/// use vcard_types::Reader;
/// use vcard_types::csv::{DateOrder, Options};
///
/// let options = Options::new().column("Who", "FN")?.date_order(DateOrder::DayFirst);
/// let mut reader = Reader::new("Who,Birthday\nAda Quill,6/3/1985\n".as_bytes()).csv(options);
/// assert!(reader.next().transpose()?.is_some_and(|card| card.to_string().contains("BDAY:19850306")));
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(super) columns: Vec<Column>,
    pub(super) layout: Option<Layout>,
    pub(super) date_order: Option<DateOrder>,
    pub(crate) is_cautious: bool,
}

impl Options {
    /// Leaves everything to the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what the column of this name holds, whatever the layouts say. A field is a property, perhaps with a part
    /// and parameters: `X-BADGE`, `N.given`, `TEL;TYPE=cell` or `ADR.locality;TYPE=home`. An empty one leaves the
    /// column out.
    pub fn column(mut self, name: &str, field: &str) -> Result<Self, Error> {
        let field = (!field.trim().is_empty()).then(|| Field::parse(field)).transpose();
        self.columns.push(Column::new(name, field.map_err(|message| Error::new(ErrorKind::InvalidValue, message))?));
        Ok(self)
    }

    /// Looks each column up in this layout before the built-in ones.
    #[must_use]
    pub fn layout(mut self, layout: Layout) -> Self {
        self.layout = Some(layout);
        self
    }

    /// Says how to read a date such as `6/3/2005`, in place of what the other dates suggest.
    #[must_use]
    pub fn date_order(mut self, order: DateOrder) -> Self {
        self.date_order = Some(order);
        self
    }

    /// Refuses a table unless its header clearly is that of contacts, with
    /// [`UnknownFormat`](ErrorKind::UnknownFormat). It is for files that nobody has chosen, as in a folder, where
    /// `Name,Price` is no address book.
    #[must_use]
    pub fn cautious(mut self, is_cautious: bool) -> Self {
        self.is_cautious = is_cautious;
        self
    }

    /// Whether it names columns that the built-in layouts may lack.
    pub(crate) fn has_names(&self) -> bool {
        !self.columns.is_empty() || self.layout.is_some()
    }
}
