//! Tests of the library from outside, in one binary.

mod check;
mod derive;
mod dialects;
mod edit;
mod files;
mod formats;
mod jscontact;
mod layers;
mod lenient;
mod limits;
mod model;
mod new_property;
mod outlook;
mod profiles;
mod raw;
mod repairs;
mod repetition;
mod rfc_examples;
mod round_trips;
mod stored;
mod sync;
mod text_peers;
mod versions;
