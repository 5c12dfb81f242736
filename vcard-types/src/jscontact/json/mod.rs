//! The JSON of one Card, as a tree in two buffers that serve card after card.
//!
//! `serde_json::Value` would allocate for each key and value, sort the members, round the numbers,
//! and know no offsets.

mod node;
mod parse;
pub(crate) mod pointer;
mod tree;
mod write;

pub(crate) use node::{Index, Node};
pub(crate) use parse::{DEEPEST, Stop};
pub(crate) use tree::{Id, Kind, Tree};
