//! Tests of the `vcard` command, in one binary.

mod cases;
mod check;
mod convert;
mod files;
mod formats;
mod look;
mod outlook;
mod support;
mod sync;
mod tables;
