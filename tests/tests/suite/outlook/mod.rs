//! Outlook and Exchange contacts: MS-OXVCARD, `.msg` files and `mapi-json`.

mod damage;
mod dates;
mod documents;
mod export;
mod files;
mod for_outlook;
mod import;
mod json;
mod msg;
mod peers;
mod real_files;
mod stored_forms;
mod support;
mod table;
mod vendor;
