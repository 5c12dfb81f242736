//! A contact as MAPI holds it: properties with ids and typed values.

pub(crate) mod certificate;
pub(crate) mod class;
mod compressed;
pub(crate) mod entry_id;
pub(crate) mod html;
pub(crate) mod id;
pub(crate) mod json;
pub(crate) mod object;
pub(crate) mod rtf;
pub(crate) mod time;
pub(crate) mod value;
