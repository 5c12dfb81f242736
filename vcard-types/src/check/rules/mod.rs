//! The rules that hold in every format. A format's front end takes a card apart, and tells a
//! [`Validator`] of each name, parameter and item in turn.

mod cache;
mod card;
pub(super) mod grammar;
mod names;
mod parameters;
mod property;
mod relations;
mod state;
mod xml;

pub(super) use cache::HeadState;
pub(super) use card::Verdict;
pub(super) use state::Validator;
