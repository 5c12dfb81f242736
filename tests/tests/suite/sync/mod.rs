//! Merging, stamping, diffs and duplicates.

mod books;
mod bundles;
mod cards;
mod corpus;
mod devices;
mod duplicates;
mod joined;
mod laws;
mod likely;
mod meaning;
mod pids;
mod rfc;
mod support;
