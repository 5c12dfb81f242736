//! Tests of the `vcard` command, in one binary.

mod cases;
mod check;
mod convert;
mod formats;
mod outlook;
mod support;
mod sync;
mod tables;
