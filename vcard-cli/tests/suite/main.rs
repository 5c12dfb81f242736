//! Tests of the `vcard` command, in one binary.

mod cases;
mod check;
mod convert;
mod dedupe;
mod formats;
mod outlook;
mod support;
mod sync;
