//! The derive macros, vendor tables, and what the compiler refuses.

mod compile_errors;
mod conformance;
mod contact;
mod hygiene;
mod outside;
mod parameter;
mod property;
mod reordered;
mod support;
mod table;
mod templates;
