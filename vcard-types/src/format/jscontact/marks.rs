//! The parameters by which a Card remembers how its vCard was written.

use crate::parameter::builder::Key;

/// On an entry of `vCardProps` whose value a member holds too, but not its parameters or its spelling.
/// It stands in for the member as long as the two agree.
pub(super) const CONVERTED: Key<'static> = Key::Extension("X-CONVERTED");

/// In `vCardParams` of an entry that was one more item of the list before it.
pub(super) const SAME_LINE: &str = "x-same-line";

/// In `vCardParams` of an organisation: how many empty components its ORG ended with.
pub(super) const EMPTY_UNITS: &str = "x-empty-units";
pub(super) const MOST_EMPTY_UNITS: usize = 16;

/// The one mark that goes the other way. It is on a property from `vCardProps`, and names the
/// parameters that were JSON numbers there, as some programs write PREF.
pub(super) const NUMBERS: Key<'static> = Key::Extension("X-JSON-NUMBER");

/// The SERVICE-TYPE of a user name without a service, since SOCIALPROFILE must have one.
pub(super) const NO_SERVICE: &str = "unknown";

/// The property that gives the others of its group a caption.
pub(super) const LABEL: &str = "X-ABLABEL";
