//! Writes jCard, with one property on each line.

use crate::format::codec::Encode;
use crate::format::json::ObjectOrArray;
use crate::format::structured::json::{JsonProperty, VersionProperty};
use crate::format::structured::outgoing::with_portable_names;
use crate::{Error, Finding, VCard};

#[derive(Debug, Default)]
pub(super) struct JCardEncoder(ObjectOrArray);

impl Encode for JCardEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, _: &mut Vec<Finding>) -> Result<(), Error> {
        push_card(&with_portable_names(card), self.0.next(out))
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        self.0.finish(out);
        Ok(())
    }
}

fn push_card(card: &VCard, out: &mut Vec<u8>) -> Result<(), Error> {
    out.extend_from_slice(b"[\"vcard\",[\n  ");
    serde_json::to_writer(&mut *out, &VersionProperty).map_err(std::io::Error::from)?;
    for any in card {
        out.extend_from_slice(b",\n  ");
        serde_json::to_writer(&mut *out, &JsonProperty(any)).map_err(std::io::Error::from)?;
    }
    out.extend_from_slice(b"\n]]");
    Ok(())
}
