//! How programs spell what the standard has a form for.

mod spellings;

pub(crate) use spellings::Spellings;
