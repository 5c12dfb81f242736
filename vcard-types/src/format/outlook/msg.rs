//! A `.msg` file, which holds one contact and is read whole.

use std::io::Read;

use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Encode, Notes, ReadOptions};
use crate::format::selection::Selection;
use crate::format::table::Codec;
use crate::outlook::mapping::{Target, display};
use crate::outlook::report::Report;
use crate::outlook::{ContactObject, msg};
use crate::{Error, ErrorKind, Finding, Format, Limits, VCard};

pub(in crate::format) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(Decoder { window: Some(window), options }),
    encoder: |options| Box::new(Encoder { target: super::target(&options), is_full: false }),
    is_vcard: false,
};

impl ContactObject {
    /// Reads a `.msg` file within the default [`Limits`]. It is an error if the file is damaged or
    /// holds another kind of item than a contact or a contact group.
    pub fn from_msg(bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        let mut report = Report::default();
        Ok((msg::read(bytes, Limits::new(), None, &mut report)?, report.0))
    }

    /// Writes a Unicode `.msg` file, with whatever Outlook needs to show the contact added.
    pub fn to_msg(&self) -> Result<(Vec<u8>, Vec<Finding>), Error> {
        let (mut contact, mut report) = (self.clone(), Report::default());
        display::complete(&mut contact);
        Ok((msg::write(contact, &mut report)?, report.0))
    }
}

struct Decoder {
    /// Absent after the contact.
    window: Option<Window>,
    options: ReadOptions,
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        let (ReadOptions { limits, charset, .. }, mut report) = (self.options, Report::default());
        let bytes = self.window.take()?.read_all(input, &limits);
        notes.format = Some(Format::Msg);
        let contact = bytes.and_then(|bytes| msg::read(&bytes, limits, charset, &mut report));
        Some(contact.and_then(|contact| super::decoded(Ok(contact), report, None, notes)))
    }
}

struct Encoder {
    target: Target,
    is_full: bool,
}

impl Encode for Encoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        if self.is_full {
            let message = "a .msg file holds one contact; give each card a file of its own, as `--split` does";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let (contact, losses) = super::imported(card, self.target);
        let mut report = Report(losses);
        out.append(&mut msg::write(contact, &mut report)?);
        findings.append(&mut report.0);
        self.is_full = true;
        Ok(())
    }

    fn finish(&mut self, _: &mut Vec<u8>) -> Result<(), Error> {
        let error = || Error::new(ErrorKind::Unsupported, "a .msg file holds one contact, and there is none");
        self.is_full.then_some(()).ok_or_else(error)
    }
}
