//! Tests of `vcard-codegen` through its public API.

mod relaxng;
mod validate;
mod validate_datatypes;
mod validate_generated;
mod validate_jing;
mod validate_xcard;
mod tables;
