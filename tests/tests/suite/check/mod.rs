//! The checker and `fix`.

mod rules;
mod support;
