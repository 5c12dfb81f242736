//! The derive macros, vendor tables, and what the compiler refuses.

mod contact;
mod property;
mod support;
