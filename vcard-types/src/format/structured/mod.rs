//! What xCard and jCard share.
//!
//! Both are read in two stages. The first gives a [`form::Card`], which holds the properties as
//! they are written and is what the checker sees. The second, in [`feed`], types it.

#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) mod budget;
pub(crate) mod feed;
pub(crate) mod form;
#[cfg(any(feature = "jcard", feature = "serde"))]
pub(crate) mod json;
#[cfg(any(feature = "jcard", feature = "serde"))]
pub(crate) mod json_feed;
pub(crate) mod outgoing;
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) mod positions;
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) mod search;
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) mod spare;
#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(crate) mod stream;
