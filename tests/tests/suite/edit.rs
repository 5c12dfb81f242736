//! Editing in place leaves every other byte.

use vcard_tests::{shared, vcf};
use vcard_types::edit::Document;
use vcard_types::parameter::TelephoneType;
use vcard_types::property::*;
use vcard_types::vendor::apple;
use vcard_types::{Error, ErrorKind, edit};

fn edited(input: impl AsRef<[u8]>, change: impl Fn(&mut edit::Card) -> Result<(), Error>) -> Vec<u8> {
    let mut document = Document::read(input.as_ref()).unwrap();
    document.cards_mut().try_for_each(change).unwrap();
    document.to_bytes()
}

#[track_caller]
fn check(version: &str, before: &str, change: impl Fn(&mut edit::Card) -> Result<(), Error>, after: &str) {
    assert_eq!(String::from_utf8(edited(vcf(version, before), change)).unwrap(), vcf(version, after));
}

#[test]
fn a_new_value_keeps_the_spelling_of_its_line_and_of_all_others() {
    let renumber = |card: &mut edit::Card| {
        card.edit(|phone: &mut Telephone| {
            if phone.has_type(TelephoneType::Cell) {
                phone.set_value("555-0199");
            }
        })
    };
    let before = "fn:A\n da\nitem1.tel;type=pref;type=CELL:555-0100\n\nTEL;type=HOME:555-\n 0101";
    check("3.0", before, renumber, &before.replace("0100", "0199"));
    check("2.1", "N:Q\nTEL;PREF;CELL:555-0100", renumber, "N:Q\nTEL;PREF;CELL:555-0199");
}

#[test]
fn a_change_is_written_in_the_version_of_the_card() {
    let note = |card: &mut edit::Card| card.set(Note::new("Tür, 2\nRing"));
    check("4.0", "FN:A\nNOTE:x\nNOTE:y", note, "FN:A\nNOTE:Tür\\, 2\\nRing");
    check("2.1", "NOTE:x\nN:A", note, "NOTE;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:T=C3=BCr, 2=0D=0ARing\nN:A");
    let birthday = |card: &mut edit::Card| card.set(Birthday::new("19850412".parse().unwrap()));
    check("3.0", "FN:A\nBDAY;X-APPLE-OMIT-YEAR=1604:1604-04-12", birthday, "FN:A\nBDAY:1985-04-12");
    check("3.0", "N:Q;A", |card| card.set(FormattedName::new("A Q")), "N:Q;A\nFN:A Q");
}

#[test]
fn an_address_and_its_label_change_apart_and_go_together() {
    let before = "FN:A\nadr;type=home:;;1 Way;Fenby\nNOTE:n\nlabel;type=home:1 Way";
    let street = |card: &mut edit::Card| card.edit(|address: &mut Address| address.set_street("2 Way"));
    check("3.0", before, street, "FN:A\nadr;type=home:;;2 Way;Fenby;;;\nNOTE:n\nlabel;type=home:1 Way");
    let label = |card: &mut edit::Card| card.edit(|address: &mut Address| address.set_label("2 Way"));
    check("3.0", before, label, &before.replace("home:1 Way", "home:2 Way"));
    check("3.0", before, |card| card.remove::<Address>().map(|count| assert_eq!(count, 1)), "FN:A\nNOTE:n");
}

#[test]
fn extensions_are_edited_like_any_property() {
    let before = "FN:A\nitem1.X-ABLabel:Boat\nitem2.X-ABLabel:Barn";
    let keep_barn = |card: &mut edit::Card| card.retain_of(|label: &apple::Label| label.value() == "Barn");
    check("3.0", before, keep_barn, "FN:A\nitem2.X-ABLabel:Barn");
}

#[test]
fn a_label_goes_with_the_last_property_of_its_group() {
    let (shared, stray) = ("item2.X-ABLabel:Barn\nitem2.URL:a:b", "item3.X-ABLabel:Stray");
    let before = format!("FN:A\nitem1.TEL:1\nITEM1.X-ABLabel:Boat\nitem2.TEL:2\n{shared}\n{stray}");
    check("3.0", &before, |card| card.remove::<Telephone>().map(drop), &format!("FN:A\n{shared}\n{stray}"));
    let second = |card: &mut edit::Card| card.retain_of(|phone: &Telephone| phone.number() == "2");
    check("3.0", &before, second, &format!("FN:A\nitem2.TEL:2\n{shared}\n{stray}"));
    check("3.0", &before, |card| card.set(Telephone::new("3")), &format!("FN:A\nTEL:3\n{shared}\n{stray}"));
}

#[test]
fn a_malformed_property_stops_the_edit_and_is_named() {
    let input = vcf("4.0", "FN:A\nREV:soon");
    let mut document = Document::read(input.as_bytes()).unwrap();
    let error = document.cards_mut().next().unwrap().edit(|_: &mut Revision| {}).unwrap_err();
    assert_eq!((error.kind(), error.position().unwrap().line()), (ErrorKind::InvalidValue, 4));
    assert_eq!(document.to_bytes(), input.as_bytes());
}

#[test]
fn new_lines_have_the_encoding_and_the_line_ends_of_the_file() {
    let add = |card: &mut edit::Card| card.push(Note::new("Grüße"));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let file = "\u{feff}hello\rBEGIN:VCARD\rVERSION:3.0\rFN:A\rEND:VCARD\r\rbye";
    assert_eq!(edited(utf16(file), add), utf16(&file.replace("END", "NOTE:Grüße\rEND")));
    assert_eq!(
        edited(b"BEGIN:VCARD\nVERSION:3.0\nFN:J\xfcrgen M\xfcller", add),
        b"BEGIN:VCARD\nVERSION:3.0\nFN:J\xfcrgen M\xfcller\nNOTE;CHARSET=windows-1252:Gr\xfc\xdfe\n"
    );
}

#[test]
fn a_removed_card_leaves_the_byte_order_mark_and_the_text_around_it() {
    let (first, second) = (vcf("4.0", "FN:A"), vcf("4.0", "FN:B"));
    let mut document = Document::read(format!("\u{feff}{first}\n{second}\n").as_bytes()).unwrap();
    document.retain(|card| card.to_vcard().unwrap().formatted_name().value() == "B");
    assert_eq!(document.to_bytes(), format!("\u{feff}\n{second}\n").as_bytes());
}

#[test]
#[ignore = "needs ../shared"]
fn adding_and_removing_a_property_gives_back_every_corpus_file() {
    let mut count = 0;
    for file in shared::corpus("vcf").into_iter().filter(|file| file.is_ok) {
        let changed = edited(&file.bytes, |card| card.push(Hobby::new("Rowing, größer")));
        let (cards, _) = vcard_tests::read(&changed);
        assert!(
            cards.iter().all(|card| card.hobbies().any(|hobby| hobby.value() == "Rowing, größer")),
            "{}",
            file.name
        );
        let restored = edited(changed, |card| card.retain_of(|hobby: &Hobby| hobby.value() != "Rowing, größer"));
        assert!(restored == file.bytes, "{}", file.name);
        count += 1;
    }
    assert!(count > 200);
}
