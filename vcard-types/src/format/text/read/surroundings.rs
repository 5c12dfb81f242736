//! What the text around cards says about them.

use crate::base::finding::quoted;
use crate::scan::ascii;
use crate::{Error, ErrorKind};

/// What is said of `line`, the first of a text outside cards.
pub(crate) fn outside_message(line: &[u8]) -> String {
    if ascii::starts_with(line, "BEGIN:VCALENDAR") {
        return "found a calendar (iCalendar) beside or around the cards, which has no place in a vCard file"
            .to_owned();
    }
    format!("found {} outside any card", quoted(&String::from_utf8_lossy(&line[..line.len().min(256)])))
}

/// Whether the last header of a saved e-mail in `text` says that what follows is quoted-printable.
pub(super) fn opens_encoded_part(text: &[u8]) -> bool {
    let mut lines = text.rsplit(|&byte| byte == b'\n').take_while(|line| !line.starts_with(b"--"));
    lines
        .any(|line| ascii::starts_with(line, "Content-Transfer-Encoding:") && ascii::contains(line, "quoted-printable"))
}

/// Whether `text` has a card in base64, as an e-mail's attachment does.
pub(super) fn has_encoded_card(text: &[u8]) -> bool {
    // `BEGIN:VCARD`, with a byte-order mark or without, and in lower case.
    let starts = [&b"QkVHSU46VkNBUk"[..], b"77u/QkVHSU46VkNBUk", b"YmVnaW46dmNhcm"];
    text.split(|&byte| byte == b'\n').any(|line| starts.iter().any(|start| line.starts_with(start)))
}

pub(super) fn encoded_attachment() -> Error {
    let message = "the input seems to be a saved e-mail, in which this card is still encoded; \
                   save the attachment from the mail program, and read that";
    Error::new(ErrorKind::Unsupported, message)
}
