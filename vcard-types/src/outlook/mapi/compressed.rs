//! The container of a note in RTF, and its compression (MS-OXRTFCP).
//!
//! The compressed-rtf crate ends its output at the first zero byte, which any picture has.

use std::borrow::Cow;

use crate::Limits;

const HEADER_LENGTH: usize = 16;
/// A run of 17 bytes gives at most 8 × 17.
const GREATEST_EXPANSION: usize = 8;
/// What cannot grow beyond the default limit for a card.
const LONGEST_COMPRESSED: usize = Limits::new().card_bytes / GREATEST_EXPANSION;
const WINDOW: usize = 4096;
/// What the window holds at the start (section 2.1.2.1).
const PRELUDE: &[u8] = b"{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \
    \\fscript \\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n\\par \
    \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx";

/// The RTF within `stored`, or what is wrong.
pub fn unpack(stored: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let (header, contents) = stored.split_first_chunk::<HEADER_LENGTH>().ok_or("its header is cut short")?;
    let field = |at: usize| u32::from_le_bytes([header[at], header[at + 1], header[at + 2], header[at + 3]]);
    match &header[8..12] {
        b"MELA" => return Ok(contents.into()),
        b"LZFu" => {}
        _ => return Err("its kind of compression is unknown".to_owned()),
    }
    // The stored size counts all but its own four bytes. Some programs pad the value.
    let length = (field(0) as usize).checked_sub(HEADER_LENGTH - 4);
    let contents = length.and_then(|length| contents.get(..length)).ok_or("it is shorter than its header says")?;
    if contents.len() > LONGEST_COMPRESSED {
        return Err(format!("it has more bytes than the limit of {LONGEST_COMPRESSED}"));
    }
    if field(4) as usize > contents.len() * GREATEST_EXPANSION {
        return Err(format!("it claims a false size of {} bytes", field(4)));
    }
    // It is CRC-32 without the inversions at the start and the end.
    let mut checksum = crc32fast::Hasher::new_with_initial(!0);
    checksum.update(contents);
    if !checksum.finalize() != field(12) {
        return Err("its checksum is wrong".to_owned());
    }
    Ok(decompress(contents).into())
}

/// Each bit of a control byte tells whether a literal byte follows, or a reference into the window.
fn decompress(mut rest: &[u8]) -> Vec<u8> {
    let mut output = PRELUDE.to_vec();
    'runs: while let Some(&control) = rest.split_off_first() {
        for bit in 0..8 {
            let Some(&first) = rest.split_off_first() else { break 'runs };
            if control >> bit & 1 == 0 {
                output.push(first);
                continue;
            }
            let Some(&second) = rest.split_off_first() else { break 'runs };
            let reference = usize::from(u16::from_be_bytes([first, second]));
            let distance = (output.len() + WINDOW - (reference >> 4)) % WINDOW;
            // A reference to the place of the next byte marks the end.
            if distance == 0 {
                break 'runs;
            }
            for _ in 0..(reference & 0xF) + 2 {
                output.push(output.len().checked_sub(distance).map_or(0, |place| output[place]));
            }
        }
    }
    output.split_off(PRELUDE.len())
}
