//! The findings and errors of this module.

use std::fmt::Display;

use crate::base::error::{Error, ErrorKind};
use crate::base::finding::{Finding, Rule};
use crate::base::limits::Limits;

#[derive(Default)]
pub struct Report(pub Vec<Finding>);

impl Report {
    pub fn lossy(&mut self, message: impl Into<String>) {
        self.0.push(Finding::new(Rule::LOSSY, None, message));
    }

    pub fn encoding(&mut self, message: String) {
        self.0.push(Finding::new(Rule::INVALID_ENCODING, None, message));
    }

    pub fn invalid(&mut self, message: String) {
        self.0.push(Finding::new(Rule::INVALID_VALUE, None, message));
    }
}

pub fn damaged(what: impl Display) -> Error {
    let message = format!("the .msg file is cut short or damaged: {what}");
    Error::new(ErrorKind::Malformed, message)
}

pub fn invalid_json(what: impl Display) -> Error {
    Error::new(ErrorKind::Malformed, format!("not valid mapi-json: {what}"))
}

pub fn not_a_contact(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::UnknownFormat, why)
}

pub fn check_size(bytes: usize, limits: &Limits) -> Result<(), Error> {
    if bytes > limits.card_bytes {
        let what = "the contact has more bytes";
        return Err(Error::limit(what, limits.card_bytes, "card_bytes"));
    }
    Ok(())
}

pub fn check_count(values: usize, limits: &Limits) -> Result<(), Error> {
    if values > limits.properties {
        let what = "the contact has more properties";
        return Err(Error::limit(what, limits.properties, "properties"));
    }
    Ok(())
}
