//! Outlook's `.msg` files (MS-OXMSG).

mod code_page;
mod container;
mod layout;
mod names;
mod read;
mod write;

pub use read::read;
pub use write::write;
