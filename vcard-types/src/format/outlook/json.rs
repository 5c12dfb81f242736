//! A `mapi-json` document: one contact, or an array of them.

use std::io::Read;

use super::json_text;
use crate::base::window::Window;
use crate::format::codec::{Decode, Decoded, Encode, Notes, ReadOptions};
use crate::format::json::{ObjectOrArray, Objects, stray, syntax_error};
use crate::format::selection::Selection;
use crate::format::source::Source;
use crate::format::table::Codec;
use crate::outlook::ContactObject;
use crate::outlook::mapi::json;
use crate::outlook::mapping::Target;
use crate::outlook::report::{Report, invalid_json};
use crate::{Error, Finding, Format, Position, VCard};

pub(in crate::format) const CODEC: Codec = Codec {
    decoder: |window, options| Box::new(Decoder::new(window, &options)),
    encoder: |options| Box::new(Encoder { target: super::target(&options), document: ObjectOrArray::default() }),
    is_vcard: false,
};

impl ContactObject {
    /// Reads exactly one contact in `mapi-json`, within the default [`Limits`](crate::Limits).
    pub fn from_json(text: &str) -> Result<(Self, Vec<Finding>), Error> {
        let (mut decoder, mut input) = (Decoder::new(Window::default(), &ReadOptions::default()), text.as_bytes());
        let (mut report, mut contacts) = (Report::default(), Vec::new());
        while let Some((_, contact)) = decoder.contact(&mut input, &mut report)? {
            contacts.push(contact);
        }
        let [only] = <[_; 1]>::try_from(contacts)
            .map_err(|all| invalid_json(format_args!("expected one contact, found {}", all.len())))?;
        Ok((only?, report.0))
    }

    /// Writes every property as one object of `mapi-json`.
    pub fn to_json(&self) -> String {
        format!("{:#}", json::write(self))
    }
}

struct Decoder {
    source: Source,
    objects: Objects,
}

type Contact = (Position, Result<ContactObject, Error>);

impl Decoder {
    fn new(window: Window, options: &ReadOptions) -> Self {
        Self { source: Source::new(window, options, |_| None), objects: Objects::new(Format::MapiJson) }
    }

    /// The next contact. The outer error ends the document.
    fn contact(&mut self, input: &mut dyn Read, report: &mut Report) -> Result<Option<Contact>, Error> {
        let limits = self.source.limits;
        let Some((position, range)) = self.objects.next(&mut self.source, input)? else { return Ok(None) };
        let contact = range.and_then(|range| {
            report.0.extend(self.source.encoding_findings(range.end));
            let (text, mut locate) = self.source.located(range);
            let (mended, notes) = json_text::mend(text);
            let value = serde_json::from_str(&mended).map_err(|error| {
                let (message, offset) = syntax_error(text, &error);
                let (message, offset) = match json_text::trailing_comma(text, offset) {
                    Some(comma) => ("trailing comma", comma),
                    None => (stray(&text[offset..]).unwrap_or(&message), offset),
                };
                invalid_json(message).at(locate(offset))
            })?;
            let located = |(offset, rule, message)| Finding::new(rule, Some(locate(offset)), message);
            report.0.extend(notes.into_iter().map(located));
            json::read(value, &limits, report)
        });
        Ok(Some((position, contact)))
    }
}

impl Decode for Decoder {
    fn card(&mut self, input: &mut dyn Read, _: Option<&Selection>, notes: &mut Notes) -> Decoded {
        notes.format = Some(Format::MapiJson);
        let mut report = Report::default();
        let next = self.contact(input, &mut report).transpose()?;
        Some(next.and_then(|(position, contact)| super::decoded(contact, report, Some(position), notes)))
    }
}

struct Encoder {
    target: Target,
    document: ObjectOrArray,
}

impl Encode for Encoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        let (contact, losses) = super::imported(card, self.target);
        findings.extend(losses);
        self.document.next(out).extend(contact.to_json().bytes());
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        self.document.finish(out);
        Ok(())
    }
}
