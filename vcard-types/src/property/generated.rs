//! The types that the generator makes of the property tables in `spec/`.

include!(concat!(env!("OUT_DIR"), "/property.rs"));
