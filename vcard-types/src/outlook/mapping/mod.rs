//! Between a card and a Contact object, by MS-OXVCARD.

mod days;
pub(crate) mod display;
pub(crate) mod export;
pub(crate) mod import;
mod media;
mod postal;

use crate::descriptor::registry::parameters;
use crate::parameter::builder::Key;

const SORT_AS: Key<'static> = Key::of(&parameters::SORT_AS);

/// Whose rules an import follows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Target {
    /// MS-OXVCARD as it is written.
    #[default]
    Specification,
    /// What makes Outlook show the most of a card.
    Outlook,
}
