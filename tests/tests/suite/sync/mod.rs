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
mod pids;
mod rfc;
mod support;
