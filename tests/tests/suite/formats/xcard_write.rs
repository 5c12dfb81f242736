//! Writing xCard.

use vcard_tests::read;
use vcard_types::property::FormattedName;
use vcard_types::{Format, Property, Rule, VCard};

use super::{card, lines, write, xcard};

/// The elements after FN, without the white space between them.
fn elements(card: &VCard) -> String {
    let xml = write(std::slice::from_ref(card), Format::XCard).0;
    roxmltree::Document::parse(&xml).unwrap();
    xml.lines().skip(4).map(str::trim).take_while(|&line| line != "</vcard>").collect()
}

#[test]
fn each_kind_of_value_has_its_elements() {
    for (line, expected) in [
        ("NOTE:a<b&c]]>", "<note><text>a&lt;b&amp;c]]&gt;</text></note>"),
        ("BDAY:T1022", "<bday><time>1022</time></bday>"),
        ("BDAY:--0412", "<bday><date>--0412</date></bday>"),
        ("N:Q;A,B;;;", "<n><surname>Q</surname><given>A</given><given>B</given><additional/><prefix/><suffix/></n>"),
        (
            "X-A;X-B=c:d\\,e",
            r"<x-a><parameters><x-b><unknown>c</unknown></x-b></parameters><unknown>d\,e</unknown></x-a>",
        ),
        ("X-A;VALUE=boolean:TRUE", "<x-a><boolean>true</boolean></x-a>"),
        (
            "X-A/B:c",
            "<x-a--b><parameters><x-original-name><unknown>X-A/B</unknown></x-original-name></parameters><unknown>c</unknown></x-a--b>",
        ),
        (
            "URL;ALTID=1;ALTID=2:a:b",
            "<url><parameters><altid><text>1</text></altid><_x0061_ltid><text>2</text></_x0061_ltid>\
             </parameters><uri>a:b</uri></url>",
        ),
        ("XML:<a xmlns='a:b'/>", "<a xmlns='a:b'/>"),
        ("XML:<p:a xmlns:p='a:b'><c/></p:a>", "<p:a xmlns=\"\" xmlns:p='a:b'><c/></p:a>"),
        ("XML:</vcard>", "<x-xml><text>&lt;/vcard&gt;</text></x-xml>"),
        ("g.URL:a:b\ng.X-A:c", "<group name=\"g\"><url><uri>a:b</uri></url><x-a><unknown>c</unknown></x-a></group>"),
    ] {
        assert_eq!(elements(&card(line)), expected);
    }
}

#[test]
fn what_the_published_schema_needlessly_refuses_is_avoided() {
    for (line, expected) in [
        ("SOURCE:a:b", "<source><parameters></parameters><uri>a:b</uri></source>"),
        ("GENDER:m", "<gender><sex>M</sex></gender>"),
        ("GENDER:;they", "<gender><sex/><identity>they</identity></gender>"),
        ("LANG:en-US", "<lang><language-tag>en-us</language-tag><?vcard-spelling en-US?></lang>"),
        (
            "TEL;TYPE=WORK;PREF=1;TYPE=voice:1",
            "<tel><parameters><pref><integer>1</integer></pref><type><text>work</text><text>voice</text></type>\
             </parameters><text>1</text></tel>",
        ),
    ] {
        assert_eq!(elements(&card(line)), expected);
    }
}

#[test]
fn a_character_that_xml_lacks_is_a_reported_loss() {
    let (xml, findings) = write(&[card("NOTE;X-A=\u{ffff}:a\u{b}b\nTITLE:\u{fffd}")], Format::XCard);
    assert_eq!(findings.iter().map(|found| found.rule()).collect::<Vec<_>>(), [Rule::LOSSY]);
    assert_eq!(lines(&read(xml).0[0]), "NOTE;X-A=\u{fffd}:a\u{fffd}b\nTITLE:\u{fffd}");
}

#[test]
fn unknown_components_keep_their_names_also_through_text() {
    let element = "<x-custom><identifier>a,</identifier><app/><value>b</value><value>c</value></x-custom>";
    let first: VCard = xcard(element).parse().unwrap();
    assert_eq!(elements(&first), element);
    assert_eq!(elements(&first.to_string().parse().unwrap()), element);
}

#[derive(Property, Debug, Clone, PartialEq)]
#[vcard(name = "X-DESK")]
struct Desk {
    building: String,
    room: Option<u32>,
    uri: String,
}

#[test]
fn a_derived_property_has_the_elements_of_its_components() {
    let desk = Desk { building: "Mill; east".to_owned(), room: None, uri: "b".to_owned() };
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.push(desk.clone());
    assert_eq!(elements(&card), "<x-desk><building>Mill; east</building><room/><uri>b</uri></x-desk>");
    assert_eq!(VCard::from_bytes(&card.to_bytes(Format::XCard).unwrap()).unwrap(), card);
    let shuffled: VCard = xcard("<x-desk><uri>b</uri><building>Mill; east</building></x-desk>").parse().unwrap();
    assert_eq!(shuffled.get::<Desk>().unwrap().unwrap(), desk);
}
