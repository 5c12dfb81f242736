//! Writes jCard, with one property on each line.

use crate::format::codec::Encode;
use crate::format::structured::json::{JsonProperty, VersionProperty};
use crate::{Error, Finding, VCard};

/// One card is a jCard and any other number an array, so the first card waits for the second.
#[derive(Debug, Default)]
pub(super) struct JCardEncoder {
    first: Vec<u8>,
    count: usize,
}

impl Encode for JCardEncoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, _: &mut Vec<Finding>) -> Result<(), Error> {
        let card = &*crate::format::structured::outgoing::with_portable_names(card);
        self.count += 1;
        if self.count == 1 {
            return push_card(card, &mut self.first);
        }
        if self.count == 2 {
            out.extend_from_slice(b"[\n");
            out.extend(std::mem::take(&mut self.first));
        }
        out.extend_from_slice(b",\n");
        push_card(card, out)
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        out.append(&mut self.first);
        out.extend_from_slice(match self.count {
            0 => b"[]\n",
            1 => b"\n",
            _ => b"\n]\n",
        });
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
