//! Cards that real programs wrote, from the corpus in the folder `shared` beside the checkout.

use std::fs;
use std::path::Path;

use calcard::vcard::VCardProperty;
use vcard_types::VCard;

/// Larger cards are mostly a picture.
const LARGEST: usize = 2 << 10;

/// The sound files of one small card in UTF-8, which is all that calcard takes. A file in which we
/// and calcard do not see the same e-mail addresses is left out, since the two would do other work.
pub fn single_cards() -> Vec<String> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let index = fs::read_to_string(corpus.join("cards.tsv")).expect("the corpus beside the checkout");
    let paths = index.lines().filter_map(|row| match row.split('\t').collect::<Vec<_>>()[..] {
        [path, "vcf", _, _, "1", "ok"] => Some(corpus.join(path)),
        _ => None,
    });
    let texts = paths.filter_map(|path| String::from_utf8(fs::read(path).expect("a listed file")).ok());
    texts.filter(|text| text.len() < LARGEST && is_read_alike(text)).collect()
}

fn is_read_alike(text: &str) -> bool {
    let (Ok(ours), Ok(theirs)) = (text.parse::<VCard>(), calcard::vcard::VCard::parse(text)) else { return false };
    ours.emails().count() == theirs.entries.iter().filter(|entry| entry.name == VCardProperty::Email).count()
}

/// A book of those cards that have nothing around or within them, each once, so that no head comes from a repeat.
pub fn book(cards: &[String]) -> String {
    let is_bare = |card: &&str| card.starts_with("BEGIN:VCARD") && card.ends_with("END:VCARD") && is_one_entry(card);
    cards.iter().map(|card| card.trim_end()).filter(is_bare).flat_map(|card| [card, "\r\n"]).collect()
}

/// calcard ends a card at the END of one that is nested in it, and fails on the rest.
fn is_one_entry(text: &str) -> bool {
    let mut parser = calcard::Parser::new(text);
    matches!((parser.entry(), parser.entry()), (calcard::Entry::VCard(_), calcard::Entry::Eof))
}
