//! The derive macros, vendor tables, and what the compiler refuses.

mod compile_errors;
mod contact;
mod hygiene;
mod parameter;
mod property;
mod support;
