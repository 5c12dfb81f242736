//! Reading xCard.

use vcard_tests::read;

use super::{NAMESPACE, check, check_unknown_format, names, xcard};

#[test]
fn value_elements_give_the_type() {
    for (element, line) in [
        ("<tel><uri> tel:1 </uri></tel>", "TEL;VALUE=uri:tel:1"),
        ("<note><text> a,b\n</text></note>", r"NOTE: a\,b\n"),
        ("<bday><time>1022</time></bday>", "BDAY:T1022"),
        ("<bday><text>spring</text></bday>", "BDAY;VALUE=text:spring"),
        ("<org><text>a</text><text>b</text></org>", "ORG:a;b"),
        ("<nickname><text>a</text><text>b</text></nickname>", "NICKNAME:a,b"),
        ("<n><given>A</given><surname>Q</surname><given>B</given></n>", "N:Q;A,B;;;"),
        ("<gender><identity>they</identity></gender>", "GENDER:;they"),
        ("<clientpidmap><sourceid>1</sourceid><uri>urn:a</uri></clientpidmap>", "CLIENTPIDMAP:1;urn:a"),
        (r"<x-a><unknown>a;b\,c</unknown></x-a>", r"X-A:a;b\,c"),
        ("<x-a><boolean>1</boolean></x-a>", "X-A;VALUE=boolean:TRUE"),
        ("<x-a><p>1</p><q>2;</q><q>3</q></x-a>", r"X-A;VALUE=text;X-XCARD-ELEMENTS=p,q:1;2\;,3"),
        ("<x-a><parameters><x-b><unknown>c,d</unknown></x-b></parameters><text/></x-a>", "X-A;VALUE=text;X-B=\"c,d\":"),
        ("<group name='g'><url><uri>a:b</uri></url></group><url><uri>a:b</uri></url>", "g.URL:a:b\nURL:a:b"),
    ] {
        check(xcard(element), line, &[]);
    }
}

#[test]
fn attributes_comments_and_instructions_are_ignored() {
    check(
        xcard("<!-- <vcard> --><note id='1'><?a b?><text>a<!-- -->b<![CDATA[<&]]>&#233;&amp;</text></note>"),
        "NOTE:ab<&é&",
        &[],
    );
}

#[test]
fn what_is_odd_is_reported_where_it_stands() {
    check(xcard("<note><text>é</text><b/></note>"), "NOTE:é", &["lossy 2:21"]);
    check(xcard("<note>a</note>"), "NOTE:a", &["invalid-structure 2:1"]);
    check(xcard("<NOTE><text>a</text></NOTE>"), "NOTE:a", &["invalid-structure 2:1"]);
    check(xcard("\r\n <rev><timestamp>x</timestamp></rev>"), "REV:x", &["invalid-value 3:7"]);
    check(xcard("<url><uri>a:b\n  c</uri></url>"), "URL:a:bc", &["invalid-value 2:1"]);
    check(
        xcard("<group name='a:&#10;'><end><text>VCARD</text></end></group>"),
        "a-3A--A-.X-END;VALUE=text:VCARD",
        &["invalid-name 2:1", "invalid-name 2:23"],
    );
    check(xcard("").replace("</vcards>", "<other/></vcards>"), "", &["lossy 2:9"]);
}

#[test]
fn cards_are_found_under_any_prefix_and_in_any_document() {
    let card = "<v:vcard><v:fn><v:text>A</v:text></v:fn></v:vcard>";
    check(format!("<v:vcards xmlns:v='{NAMESPACE}'>{card}</v:vcards>"), "", &[]);
    check(
        format!("<iq xmlns='a:b' xmlns:v='{NAMESPACE}'><vcard/><item>\n{card}</item></iq>"),
        "",
        &["invalid-structure 2:1"],
    );
    check(format!("<vcard xmlns='{NAMESPACE}'><fn><text>A</text></fn></vcard>"), "", &["invalid-structure 1:1"]);
    check("<vcards><vcard><fn><text>A</text></fn></vcard></vcards>", "", &["invalid-structure 1:9"]);
    assert_eq!(read(format!("<vcards xmlns='{NAMESPACE}'/>")).0, []);
}

#[test]
fn foreign_elements_keep_the_declarations_that_they_use() {
    let within =
        |element| xcard(element).replace("<vcards ", "<vcards xmlns:p='a:p' xmlns:q='a:q' xmlns:unused='a:u' ");
    check(within("<a  xmlns='a:b'><!--c--></a>"), "XML:<a  xmlns='a:b'><!--c--></a>", &[]);
    check(within("<p:a b='q:c'/>"), r#"XML:<p:a xmlns:p="a:p" xmlns:q="a:q" b='q:c'/>"#, &[]);
    check(within("<p:a><text/></p:a>"), &format!(r#"XML:<p:a xmlns:p="a:p" xmlns="{NAMESPACE}"><text/></p:a>"#), &[]);
}

#[test]
fn internal_entities_are_expanded() {
    let declarations = "<!DOCTYPE vcards [<!ENTITY who 'Ada'><!ENTITY note '<note><text>&who;</text></note>'>]>";
    check(format!("{declarations}{}", xcard("&note;")), "NOTE:Ada", &[]);
    let foreign = xcard("<a xmlns='a:b' c='&who;'><d>&who;</d></a>");
    check(format!("{declarations}{foreign}"), r#"XML:<a xmlns="a:b" c="Ada"><d>Ada</d></a>"#, &[]);
}

#[test]
fn an_external_entity_is_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("secret.txt");
    std::fs::write(&path, "secret").unwrap();
    let card = xcard("<note><text>&e;</text></note>");
    assert_eq!(names(&format!("<!DOCTYPE vcards [<!ENTITY e SYSTEM '{}'>]>{card}", path.display())), [Err(2)]);
}

#[test]
fn the_encoding_is_taken_from_the_mark_or_the_declaration() {
    let document =
        |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>{}", xcard("<note><text>é</text></note>"));
    let latin = |text: String| text.chars().map(|c| u8::try_from(c).unwrap()).collect::<Vec<_>>();
    let marked = format!("\u{feff}{}", document("UTF-16"));
    check(marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "NOTE:é", &[]);
    check(marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "NOTE:é", &[]);
    check(marked, "NOTE:é", &[]);
    check(latin(document("ISO-8859-1")), "NOTE:é", &[]);
    check(latin(document("windows-1251")), "NOTE:й", &[]);
    assert_eq!(read(latin(document("UTF-8"))).1[0].rule().name(), "invalid-encoding");
}

#[test]
fn an_error_costs_one_card() {
    let (good, ada) = ("<vcard><fn><text>Ada</text></fn></vcard>", || Ok("Ada".to_owned()));
    for bad in
        ["<fn><text>a & b</text></fn></vcard>", "<fn><text>a</fn></vcard>", "<p:a/></vcard>", "<a>\u{b}</a></vcard>"]
    {
        let book = format!("<vcards xmlns='{NAMESPACE}'>{good}\n<vcard>{bad}\n{good}</vcards>");
        assert_eq!(names(&book), [ada(), Err(2), ada()], "{bad}");
    }
    assert_eq!(names(&format!("<vcards xmlns='{NAMESPACE}'>\n<vcard>{good}</vcards>")), [Err(2), ada()]);
    assert_eq!(names(&format!("<vcards xmlns='{NAMESPACE}'>{good}\n<vcard><fn><te")), [ada(), Err(2)]);
    assert_eq!(names(&format!("<vcards xmlns='{NAMESPACE}'>{good}\n")), [ada(), Err(2)]);
}

#[test]
fn xml_without_cards_is_named() {
    check_unknown_format("<!DOCTYPE html><html><p>a<br></p></html>", "HTML");
    check_unknown_format("<vCard xmlns='vcard-temp'><FN>A</FN></vCard>", "vcard-temp");
    check_unknown_format("<?xml version='1.0'?><contacts><a/></contacts>", "\"contacts\"");
}
