//! Tests of the `vcard` command, in one binary.

mod check;
mod formats;
mod outlook;
mod support;
mod sync;
mod cases;
mod convert;
