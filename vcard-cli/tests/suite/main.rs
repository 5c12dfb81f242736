//! Tests of the `vcard` command, in one binary.

mod cases;
mod check;
mod convert;
mod dedupe;
mod files;
mod formats;
mod look;
mod outlook;
mod profiles;
mod support;
mod sync;
