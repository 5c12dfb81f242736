//! Tests of the library from outside, in one binary.

mod check;
mod derive;
mod formats;
mod outlook;
mod sync;
