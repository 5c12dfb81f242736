//! The `X-` names that let a card read back whole from a version that cannot hold it.

use crate::parameter::builder::Key;

/// The TYPE of a label, where it differs from that of its address.
pub(crate) const LABEL_TYPE: Key<'static> = Key::Extension("X-LABEL-TYPE");
/// Marks a telephone number that was a URI.
pub(crate) const SCHEME: Key<'static> = Key::Extension("X-SCHEME");
/// A VALUE that the version lacks, or that did not fit the value.
pub(crate) const OTHER_VALUE: Key<'static> = Key::Extension("X-VALUE");
/// The components that RFC 9554 added, as 4.0 spells them.
pub(crate) const MORE_COMPONENTS: Key<'static> = Key::Extension("X-MORE-COMPONENTS");
/// A name with characters that only 2.1 allows.
pub(crate) const ORIGINAL_NAME: Key<'static> = Key::Extension("X-ORIGINAL-NAME");
/// Holds a card that stood among the properties of a 2.1 card.
pub(crate) const NESTED_CARD: &str = "X-NESTED-VCARD";
/// What a `tel:` or `geo:` URI has beyond the number or the two coordinates.
pub(super) const URI_PARAMETERS: Key<'static> = Key::Extension("X-URI-PARAMETERS");
/// The time of a date, where the version cannot hold it.
pub(crate) const TIME: Key<'static> = Key::Extension("X-TIME-OF-DAY");
/// Marks a year that would otherwise be taken for a stand-in.
pub(crate) const TRUE_YEAR: Key<'static> = Key::Extension("X-TRUE-YEAR");
/// The components that were empty, and were filled from those of RFC 9554.
pub(super) const FILLED: Key<'static> = Key::Extension("X-FILLED-COMPONENT");
