//! Evidence for and against a join, and the pairs that are left for review.

use vcard_types::sync::{Deduplicator, Doubt};

use super::duplicates::count;
use super::support::book;

const MOBILE: &str = "TEL;TYPE=cell:+1 202 555 0101";
const HOME: &str = "TEL;TYPE=home:+1 202 555 0100";

fn sharing(line: &str, names: &[&str]) -> Vec<String> {
    names.iter().map(|name| format!("FN:{name}|{line}")).collect()
}

fn doubts(cards: &[String]) -> Vec<Doubt> {
    let result = Deduplicator::new().dedupe(book(&cards.iter().map(String::as_str).collect::<Vec<_>>()));
    result.reviews().iter().map(|review| review.doubt()).collect()
}

#[test]
fn like_names_need_a_personal_line() {
    for names in [
        ["Ada Quill", ""],
        ["Ada Quill", "+1 202 555 0101"],
        ["Ada Quill", "ada@x.example"],
        ["Ada Quill", "Ada Quil"],
        ["Ada Quill", "Ada Qiull"],
        ["Eleanor Quill", "Elenor Quill"],
        ["Ada Quill", "Ada Quill (work)|N:Quill (work);Ada;;;"],
        ["Ada Quill", "Ada Quill (old phone)|N:phone);Ada;Quill (old;;"],
        ["Ada Quill", "Ada Quill - plumber"],
        ["Ada Quill", "Ada Quill Plumber"],
        ["Ada Quill", "Ada 🌻"],
        ["Ada Quill", "Ada Sedge|ORG:Sedge"],
        ["Ada Quill", "Dr. Quill"],
        ["Ada Quill", "Ada Q."],
        ["鈴木 恵", "鈴木恵さん"],
        ["김민|N:김;민;;;", "김민님|N:김;민님;;;"],
        ["Robert Marl|NICKNAME:Rob,Bob", "Bob Marl"],
        ["Robert Marl|NICKNAME:Bob", "Bob"],
        ["Robert \"Bob\" Marl", "Bob"],
        ["Ada Quill|X-MAIDENNAME:Ash", "Ada Ash"],
    ] {
        for line in [MOBILE, "TEL:+44 7700 900123", "EMAIL:ada@x.example"] {
            assert_eq!(count(&sharing(line, &names)), 1, "{names:?} {line}");
        }
        for line in [HOME, "EMAIL:info@x.example"] {
            assert_eq!(doubts(&sharing(line, &names)), [Doubt::SharedLine], "{names:?} {line}");
        }
    }
}

#[test]
fn relatives_may_share_a_personal_line() {
    for names in [
        ["Mario Rossi", "Maria Rossi"],
        ["Paul Quill", "Paula Quill"],
        ["Julia Quill", "Julian Quill"],
        ["Jana Quill", "Lana Quill"],
        ["René Quill", "Renée Quill"],
        ["Émile Quill", "Émilie Quill"],
        ["A. Ivanov", "A. Ivanova"],
        ["Bram Quill", "Bram Quill Jr."],
        ["Bram Quill", "Bram Quill (junior)"],
        ["Bram Quill", "Bram Quill mum"],
        ["Bram Quill", "Bram Quill (assistant)"],
        ["Quill (mother)", "Quill (father)"],
        ["Mr Quill", "Ada Quill"],
        ["Ada Quill", "Ada Stone"],
        ["鈴木恵", "鈴木恵子"],
        ["김민", "김민준"],
    ] {
        assert_eq!(doubts(&sharing(MOBILE, &names)), [Doubt::Names], "{names:?}");
    }
    assert_eq!(count(&sharing(MOBILE, &["Ada Quill", "Ada & Bram Quill"])), 2);
    assert_eq!(count(&sharing(MOBILE, &["Ada Quill", "", "Bram Quill"])), 3);
    assert_eq!(count(&sharing(MOBILE, &["Ada Quill", "Ada (work)", "Ada Stone"])), 3);
    assert_eq!(count(&[format!("{MOBILE}|BDAY:19800304"), format!("FN:Ada Stone|{MOBILE}|BDAY:19800304")]), 1);
}

#[test]
fn a_card_without_a_name_ties_no_two_people_together() {
    let email = "EMAIL:bram@x.example";
    assert_eq!(count(&[MOBILE.to_owned(), format!("FN:|{MOBILE}|{email}"), format!("FN:Bram Stone|{email}")]), 3);
}

#[test]
fn a_parent_and_a_child_of_one_name_stay_apart() {
    let (father, son) = (format!("{HOME}|BDAY:19500304"), format!("{HOME}|{MOBILE}|BDAY:19820809"));
    assert_eq!(count(&[&father, &son]), 2);
    assert_eq!(doubts(&[father.clone(), son.clone()]), []);
    assert_eq!(count(&[&father, &son, &format!("{HOME}|{MOBILE}"), &format!("{father}|NOTE:a")]), 2);
    for either in [HOME.to_owned(), format!("FN:A. Quill|{HOME}")] {
        assert_eq!(count(&[&father, &either, &son]), 3);
        assert_eq!(doubts(&[father.clone(), either, son.clone()]), [Doubt::Ambiguous; 2]);
    }
    assert_eq!(doubts(&[format!("{father}|{MOBILE}"), son.clone()]), [Doubt::Birthdays]);
    assert_eq!(doubts(&[format!("{HOME}|TEL;TYPE=cell:202 555 0102"), son]), [Doubt::Mobiles]);
    assert_eq!(count(&["UID:urn:x:1|BDAY:19500304", "UID:urn:x:1|BDAY:19820809"]), 1);
}

#[test]
fn an_address_that_a_household_shares_is_not_personal() {
    let card = |name: &str, digit: u8| format!("FN:{name}|TEL;TYPE=cell:202 555 010{digit}|EMAIL:quills@x.example");
    assert_eq!(count(&[card("Ada Quill", 1), card("Ada Quill", 2)]), 1);
    assert_eq!(count(&[card("Ada Quill", 1), card("Ada Quill", 2), card("Bram Quill", 3)]), 3);
}

#[test]
fn a_name_alone_is_for_review() {
    assert_eq!(doubts(&[MOBILE.to_owned(), "EMAIL:ada@x.example".to_owned()]), [Doubt::NoSharedLine]);
    assert_eq!(doubts(&[MOBILE.to_owned(), "TEL;TYPE=cell:202 555 0102".to_owned()]), []);
}

#[test]
fn a_region_tells_what_a_national_number_is() {
    let joins =
        |region: &str, cards: &[&str]| Deduplicator::new().region(region.parse().unwrap()).find(&book(cards)).len();
    let cards = ["TEL:+44 20 7946 0100", "TEL:020 7946 0100"];
    assert_eq!((joins("GB", &cards), joins("de", &cards)), (1, 0));
    assert_eq!(joins("GB", &[cards[0], cards[1], "TEL:+49 20 7946 0100"]), 1);
    assert_eq!(joins("GB", &["TEL:07700 900123", "FN:|TEL:07700 900123"]), 1);
    assert_eq!(joins("BR", &["TEL:+44 20 7946 0100", "TEL:0021 44 20 7946 0100"]), 1);
    assert!("Atlantis".parse::<vcard_types::sync::Region>().is_err());
}
