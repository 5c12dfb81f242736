//! CSV and LDIF.

mod corpus;
mod csv_read;
mod csv_write;
mod ldif_read;
mod ldif_write;
mod peers;
mod stored;
mod support;
