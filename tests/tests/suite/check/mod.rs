//! The checker and `fix`.

mod cases;
mod corpus;
mod documents;
mod extensions;
mod fix;
mod generated;
mod reports;
mod rfc_examples;
mod rules;
mod support;
