//! Writes vCards as Cards, with one member on each line.

use super::to_card::ToCard;
use crate::format::codec::Encode;
use crate::format::json::ObjectOrArray;
use crate::jscontact::Version;
use crate::{Error, Finding, VCard};

pub(super) struct Encoder {
    version: Option<Version>,
    converter: ToCard,
    document: ObjectOrArray,
}

impl Encoder {
    pub(super) fn new(version: Option<Version>) -> Self {
        Self { version, converter: ToCard::default(), document: ObjectOrArray::default() }
    }
}

impl Encode for Encoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        self.converter.convert(card, self.version, findings)?.write_lines(self.document.next(out));
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        self.document.finish(out);
        Ok(())
    }
}
