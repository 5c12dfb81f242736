//! The derive macros, vendor tables, and what the compiler refuses.

mod compile_errors;
mod conformance;
mod contact;
mod hygiene;
mod outside;
mod parameter;
mod plain;
mod plain_round_trips;
mod property;
mod reordered;
mod schema;
mod stored_rest;
mod support;
mod table;
mod templates;
mod update;
