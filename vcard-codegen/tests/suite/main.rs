//! Tests of `vcard-codegen` through its public API.

mod relaxng;
mod tables;
mod validate;
mod validate_datatypes;
mod validate_generated;
mod validate_jing;
mod validate_xcard;
