//! Cards come back unchanged from xCard, jCard and serde.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{cards, read, seeded};
use vcard_types::{Format, Reader, VCard};

use super::{card, jcard, write, xcard};

/// Lines that a lenient reader keeps although something is wrong or unusual.
pub(super) const ODD_LINES: &[&str] = &[
    "URL:www.example.com",
    r"URL:c:\\folder\\,a",
    "UID:plain, text",
    "REV:never",
    "GENDER:Z;x",
    "CLIENTPIDMAP:x;y",
    "LANG:not a tag",
    "LANG:EN-us",
    "BDAY;VALUE=uri:a:b",
    "N:a;b;c;d;e;f;g;h,i;j\\;k",
    "ADR:;;a;;;;;;;;;;;;;;;;;z",
    "ORG:;",
    "CATEGORIES:,",
    "NICKNAME:",
    "KIND:X-Robot",
    "EMAIL;PREF=first;PREF=2;LANGUAGE=no tag;PID=x,1:a",
    "EMAIL;TYPE=X-Boat,\"a b\";DERIVED=True;CALSCALE=GREGORIAN;ALTID=;ALTID=\"a,b\":a",
    "ADR;LABEL=\"a\\\\nb^n\";TZ=\"a:b\";GEO=x:;;;;;;",
    "NOTE;X-A=\"b,c\",d;X-A=;1=e;X_Y=f;X-XCARD-VALUE=g;X-XCARD-SURPLUS=h;GROUP=i:a",
    "X-MESSAGING/XMPP-ALL:a",
    "X-A_X002F_:a",
    "X-É:a",
    "花子:a",
    "1A:a",
    "GROUP:a",
    "PARAMETERS:a",
    "VCARD:a",
    "X-XML;VALUE=text:<a xmlns='a:b'/>",
    "XML:<a",
    "XML:<a/>",
    "XML: <a xmlns='a:b'/>",
    "XML;ALTID=1:<a xmlns='a:b'/>",
    "XML:<fn xmlns='urn:ietf:params:xml:ns:vcard-4.0'/>",
    "g.XML:<p:a xmlns:p='a:b'>\\n&amp\\;</p:a>",
    "X-MAILER:a",
    "X-CLASS:SECRET",
    "X-A;VALUE=text:a,b",
    "X-A;VALUE=text:a;b",
    "X-A;VALUE=text:a,b;c\\;",
    "X-A;VALUE=text;X-XCARD-ELEMENTS=parameters,<:a;b",
    "X-A;VALUE=text;X-XCARD-ELEMENTS=text:a",
    "X-A;VALUE=date-and-or-time:T1022,1985",
    "X-A;VALUE=time:1022",
    "X-A;VALUE=float:0.0000001,100000000000000000000000",
    "X-A;VALUE=integer:many",
    "X-A;VALUE=uri:a:b,c;d",
    "X-A;VALUE=language-tag:de-CH",
    "X-A;VALUE=colour:a\\,b;c",
    "X-A;VALUE=x-colour: a\\,b;c",
    "X-A;VALUE=parameters:a",
    "X-A: \\",
    "no colon here",
];

#[test]
fn odd_cards_survive() {
    for line in ODD_LINES {
        let card = card(line);
        for format in [Format::JCard, Format::XCard] {
            let (there, findings) = write(std::slice::from_ref(&card), format);
            assert_eq!(findings, []);
            assert_eq!(read(&there).0[0].to_string(), card.to_string(), "{there}");
        }
    }
}

/// `document` with some of its bytes replaced by pieces that mean something to a parser.
fn damaged(document: String) -> impl Strategy<Value = Vec<u8>> {
    let pieces = select(vec![
        "",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "\\",
        ",",
        ":",
        "\\n",
        "<",
        ">",
        "</",
        "/>",
        "&",
        "&#10;",
        "'",
        "<!--",
        "<![CDATA[",
        "<?",
        "<!DOCTYPE a [<!ENTITY ",
        "<vcard>",
        "</vcard>",
        "</vcards>",
        "\u{feff}",
        "é",
        "\r",
        " ",
        "=",
        "null",
    ]);
    vec((any::<prop::sample::Index>(), 0..6usize, pieces), 1..4).prop_map(move |edits| {
        let mut bytes = document.clone().into_bytes();
        for (place, length, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), piece.bytes());
        }
        bytes
    })
}

fn damaged_documents() -> impl Strategy<Value = Vec<u8>> {
    let both = vec![card("g.N;SORT-AS=a,b:a;b,c;;;\nXML:<p:a xmlns:p='a:b'/>\nX-A;VALUE=float:1.5"); 2];
    prop_oneof![damaged(write(&both, Format::JCard).0), damaged(write(&both, Format::XCard).0)]
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn any_cards_survive(cards in vec(cards::card(), 0..3), format in select(vec![Format::JCard, Format::XCard])) {
        let (there, findings) = write(&cards, format);
        prop_assert_eq!(findings, []);
        prop_assert_eq!(read(there), (cards, Vec::new()));
    }

    #[test]
    fn any_card_survives_serde(card in cards::card()) {
        let json = serde_json::to_value(&card).unwrap();
        prop_assert_eq!(&json, &serde_json::from_slice::<serde_json::Value>(&card.to_bytes(Format::JCard).unwrap()).unwrap());
        prop_assert_eq!(serde_json::from_value::<VCard>(json).unwrap(), card);
    }

    #[test]
    fn one_jcard_property_is_one_property_whatever_it_says(texts in vec(cards::text(), 6)) {
        let [name, group, key, parameter, value_type, value] = &texts[..] else { unreachable!() };
        let property = serde_json::json!([name, {"group": group, key: parameter}, value_type, value]);
        let found: VCard = jcard(&property.to_string()).parse().unwrap();
        prop_assert_eq!(found.properties().len(), 2);
        prop_assert!(found.properties()[1].parameters().iter().count() <= 2);
        prop_assert_eq!(found.to_string().parse::<VCard>().unwrap(), found);
    }

    #[test]
    fn one_xcard_property_is_one_property_whatever_it_says(texts in vec(cards::text(), 4)) {
        let escaped = |text: &str| text.chars().map(|c| format!("&#{};", u32::from(c))).collect::<String>();
        let named = |text: &str| text.chars().fold("a".to_owned(), |name, c| format!("{name}_x{:04x}_", u32::from(c)));
        let (name, key, group, value) = (named(&texts[0]), named(&texts[1]), escaped(&texts[2]), escaped(&texts[3]));
        let parameters = format!("<parameters><{key}><unknown>{value}</unknown></{key}></parameters>");
        let property = format!("<group name='{group}'><{name}>{parameters}<unknown>{value}</unknown></{name}></group>");
        let found: VCard = xcard(&property).parse().unwrap();
        prop_assert_eq!(found.properties().len(), 2);
        prop_assert_eq!(found.properties()[1].parameters().iter().count(), 1);
        prop_assert_eq!(found.to_string().parse::<VCard>().unwrap(), found);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn what_is_read_from_a_damaged_document_can_be_written(document in damaged_documents()) {
        let outcomes: Vec<_> = Reader::new(&document[..]).take(100).collect();
        prop_assert!(outcomes.len() < 100);
        let cards: Vec<VCard> = outcomes.into_iter().flatten().collect();
        prop_assert_eq!(read(write(&cards, Format::XCard).0).0.len(), cards.len());
        prop_assert_eq!(read(write(&cards, Format::JCard).0).0, cards);
    }
}

#[test]
fn a_name_may_begin_with_a_hyphen() {
    // It is long enough to be folded.
    let name = format!("-{}", "A".repeat(80));
    let card: VCard = vcard_tests::vcf("4.0", &format!("FN:A\n{name}:b")).parse().unwrap();
    assert_eq!(card.properties()[1].name(), name);
    for format in [Format::default(), Format::XCard, Format::JCard] {
        assert_eq!(VCard::from_bytes(&card.to_bytes(format).unwrap()).unwrap(), card);
    }
}
