//! The state of decoding one card.

use super::characters::Characters;
use crate::{Finding, Version};

pub(crate) struct Pass<'a> {
    /// The card's bytes, if they are UTF-8.
    pub(crate) text: Option<&'a str>,
    pub(crate) version: Version,
    /// The most parameter values on one property.
    pub(crate) limit: usize,
    pub(crate) characters: Characters,
    pub(crate) findings: &'a mut Vec<Finding>,
    pub(crate) versions_seen: usize,
    pub(crate) has_apple_date: bool,
}
