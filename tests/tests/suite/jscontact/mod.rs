//! JSContact, in both directions.

mod check;
mod corpus;
mod documents;
mod rfc_examples;
mod support;
mod to_card;
mod to_vcard;
mod typed;
