//! What the targets hold every card to.

use vcard_types::check::Checker;
use vcard_types::{Format, Reader, Rule, VCard, Writer};

/// Reads all cards of `input`. Each must be writable in every format and read back as one card, and
/// in those of `stable` a second round must give the bytes of the first that reports no loss.
pub fn read_and_write(input: &[u8], stable: &[Format]) {
    for card in Reader::new(input).take(4).flatten() {
        for &format in Format::ALL {
            // One slow format for each input keeps the fuzzer fast.
            if stable.contains(&format) || Format::ALL[input.len() % Format::ALL.len()] == format {
                round(&card, format, stable.contains(&format));
            }
        }
    }
}

fn round(card: &VCard, format: Format, is_stable: bool) {
    let Ok(first) = card.to_bytes(format) else {
        return assert!(matches!(format, Format::Msg | Format::MapiJson), "{format} refused {card:?}");
    };
    let shown = String::from_utf8_lossy(&first);
    // A row of nothing but dashes, or one like a total, is not read as a contact.
    if format == Format::Csv && Reader::new(&first[..]).next().is_none() {
        return;
    }
    let again = VCard::from_bytes(&first).unwrap_or_else(|error| panic!("{format}: {error}\n{shown}"));
    if is_stable {
        // Without the control characters that a writer leaves out, a value may read as another type.
        let (first, again) = if is_lossy(card, format) { rewritten(&again, format) } else { (first, again) };
        let (second, _) = rewritten(&again, format);
        let [first, second] = [&first, &second].map(|bytes| String::from_utf8_lossy(bytes));
        assert!(second == first, "{format} is not stable:\n{first:?}\n{second:?}");
    }
}

fn is_lossy(card: &VCard, format: Format) -> bool {
    let mut writer = Writer::new(std::io::sink(), format);
    writer.write(card).expect("it was written before");
    writer.findings().iter().any(|finding| finding.rule() == Rule::LOSSY)
}

/// The bytes of `card`, and what they read as.
fn rewritten(card: &VCard, format: Format) -> (Vec<u8>, VCard) {
    let bytes = card.to_bytes(format).expect("it was written before");
    let again = VCard::from_bytes(&bytes).expect("what was written can be read");
    (bytes, again)
}

/// Checks and repairs `input`, of which no more is asked than to end without a panic.
pub fn check_and_fix(input: &[u8]) {
    Checker::new().fix(input, std::io::sink()).take(4).for_each(drop);
}
