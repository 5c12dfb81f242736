//! What people and programs really write.

use vcard_tests::{read, vcf};
use vcard_types::{ErrorKind, Reader};

use super::{assert_read, outcome};

#[test]
fn dates_with_one_reading() {
    for date in [
        "23.09.1979",
        "9/23/1979",
        "23-9-1979",
        "Sep 23, 1979",
        "23rd of September 1979",
        "23. Sept. 1979",
        "1979年9月23日",
    ] {
        assert_read(&[("3.0", &format!("BDAY:{date}"), "BDAY:19790923", "invalid-value")]);
    }
    assert_read(&[
        ("3.0", "BDAY:04/04/1985", "BDAY:19850404", "invalid-value"),
        ("3.0", "BDAY:31.02.1985", "BDAY;VALUE=text:31.02.1985", "invalid-value"),
        ("3.0", "BDAY:March 12", "BDAY;VALUE=text:March 12", "invalid-value"),
        ("3.0", "BDAY:1604-03-09", "BDAY:--0309", "lossy"),
        ("2.1", "BDAY:00000412", "BDAY:--0412", "lossy"),
        ("4.0", "BDAY:00000412", "BDAY:--0412", "lossy"),
        ("4.0", "BDAY:16040309", "BDAY:16040309", ""),
    ]);
    let (cards, findings) = read(vcf("3.0", "FN:A\nBDAY:03/04/1985"));
    assert!(cards[0].to_string().contains("BDAY;VALUE=text:03/04/1985"));
    assert!(findings[0].message().contains("the day or the month comes first"), "{findings:?}");
}

#[test]
fn values() {
    assert_read(&[
        ("4.0", "LANG:en_US", "LANG:en-US", "invalid-value"),
        ("4.0", "NOTE;LANGUAGE=de_CH:a", "NOTE;LANGUAGE=de-CH:a", "invalid-parameter-value"),
        ("3.0", "URL:http://example.com/a b?c=é", "URL:http://example.com/a%20b?c=%C3%A9", "invalid-value"),
        ("4.0", "X-A;VALUE=uri:http://example.com/a b", "X-A;VALUE=uri:http://example.com/a%20b", "invalid-value"),
        ("4.0", "TEL;VALUE=uri:tel:+44 20 7946 0101", "TEL;VALUE=uri:tel:+44-20-7946-0101", "invalid-value"),
        ("3.0", "GEO:1,5;2,5", "GEO:geo:1.5,2.5", "invalid-value"),
        ("3.0", "URL:\nTEL:1", "TEL:1", "invalid-value"),
        ("2.1", "N:\nN:Reed;Ann", "N:Reed;Ann;;;", "cardinality"),
        ("2.1", "NOTE;BASE64:SGl=\n", "NOTE:Hi", ""),
        ("2.1", "TITLE;ENCODING=QP:G=C3=\n=A9rante", "TITLE:Gérante", "encoding-not-allowed"),
        ("3.0", "PHOTO;ENCODING=b:R0lG\\nODlh\\n", "PHOTO:data:image/gif;base64,R0lGODlh", "invalid-value"),
        (
            "3.0",
            "ADR:;;1 Pier Rd; Flat 2;Portwick;Kent;CT1;UK",
            "ADR:;;1 Pier Rd; Flat 2;Portwick;Kent;CT1\\;UK",
            "component-count",
        ),
        ("4.0", "N:Quill;Ada;;Dr.;Jr.;PhD", "N:Quill;Ada;;Dr.;Jr.;PhD;", "component-count"),
        ("3.0", "N;X-ALTID=1:a;b;;;\nX-N;X-ALTID=1:c\\;d\\;\\;\\;", "N;ALTID=1:a;b;;;\nN;ALTID=1:c;d;;;", ""),
        ("4.0", "N;ALTID=a:a;b;;;\nN;ALTID=A:c;d;;;", "N;ALTID=a:a;b;;;\nN;ALTID=A:c;d;;;", ""),
    ]);
}

#[test]
fn parameters() {
    assert_read(&[
        ("3.0", "TEL;TYPE=WORK\\,VOICE:1", "TEL;TYPE=work,voice:1", "invalid-parameter-value"),
        ("4.0", "EMAIL;TYPE=home\":a", "EMAIL;TYPE=home:a", "invalid-parameter-value"),
        ("4.0", "TEL;TYPE=HOME,TYPE=VOICE:1", "TEL;TYPE=home,voice:1", "invalid-parameter-value"),
        ("3.0", "EMAIL;LANGUAGE:a", "EMAIL:a", "bare-parameter"),
        ("2.1", "NOTE;X-A=a\\;b:x", "NOTE;X-A=\"a;b\":x", ""),
        ("2.1", "NOTE;X-A=a\\;X-B=b:x", "NOTE;X-A=a\\;X-B=b:x", ""),
        ("2.1", "NOTE;CHARSET=UTF-7:Zo+AOs-", "NOTE;X-CHARSET=UTF-7:Zo+AOs-", "invalid-encoding"),
        ("3.0", "ADR;X-CC=Spain:;;a;;;;\nADR;X-CC=ES:;;b;;;;", "ADR;X-CC=Spain:;;a;;;;\nADR;CC=ES:;;b;;;;", ""),
        (
            "3.0",
            "EMAIL;X-PID=1.1:a\nX-ADDRESSBOOKSERVER-MEMBER:a:b",
            "EMAIL;X-PID=1.1:a\nX-ADDRESSBOOKSERVER-MEMBER:a:b",
            "",
        ),
    ]);
    let (cards, _) =
        read(vcf("4.0", "FN:A\nORG;SORT-AS=\"Heron, Inc.\":The Heron\nN;SORT-AS=\"Quill,Ada\":Quill;Ada;;;"));
    let keys: Vec<&str> = cards[0].properties().iter().flat_map(|any| any.parameters().values("SORT-AS")).collect();
    assert_eq!(keys, ["Heron, Inc.", "Quill", "Ada"]);
}

#[test]
fn lines_that_are_not_what_the_grammar_makes_of_them() {
    let whole = ("N:Reed;Ann;;;\nTEL:1".to_owned(), String::new());
    assert_eq!(
        outcome("BEGIN:VCARD\n    VERSION:4.0\n    FN:A\n    N:Reed;\n     Ann;;;\n    TEL:1\n    END:VCARD"),
        whole
    );
    assert_eq!(outcome("BEGIN:VCARD\nVERSION:4.0\n  FN:A\n  N:Reed;Ann;;;\n  TEL:1\nEND:VCARD"), whole);
    assert_eq!(outcome("BEGIN:VCARD\nVERSION:4.0\n FN:A\nN:Reed;Ann;;;\nTEL:1\nEND:VCARD"), whole);
    let broken = "BEGIN:VCARD\r\nVERSION:3.0\r\nFN:A\r\nTITLE:a\n\nb\nc\r\nTEL:1\r\nEND:VCARD\r\n";
    assert_eq!(outcome(broken), ("TITLE:a\\n\\nb\\nc\nTEL:1".to_owned(), "malformed-line".to_owned()));
    assert_read(&[
        ("3.0", "TEL:1\n EMAIL:a@example.com", "TEL:1EMAIL:a@example.com", "suspect-fold"),
        ("3.0", "NOTE:see\n  Email: above", "NOTE:see Email: above", ""),
        ("3.0", "NOTE:a\nhttps://example.com/b", "NOTE:a\\nhttps://example.com/b", "malformed-line"),
        ("3.0", "TEL:1\nhttps://example.com/b", "TEL:1\nX-INVALID-LINE:https://example.com/b", "malformed-line"),
        ("2.1", "NOTE;QUOTED-PRINTABLE:=C3=\n =A9", "NOTE:é", ""),
        ("2.1", "NOTE;QUOTED-PRINTABLE:one=\n two", "NOTE:one two", ""),
    ]);
}

#[test]
fn a_label_joins_the_address_whose_text_it_has() {
    let (pier, mill) = ("ADR;TYPE=home:;;1 Pier Rd;Portwick;;;", "ADR;TYPE=home:;;9 Mill St;Fenby;;;");
    let labelled = "ADR;TYPE=home;LABEL=1 Pier Rd^nPortwick:;;1 Pier Rd;Portwick;;;";
    let label = "LABEL;TYPE=home:1 Pier Rd\\nPortwick";
    assert_read(&[
        ("3.0", &format!("{pier}\n{mill}\n{label}"), &format!("{labelled}\n{mill}"), ""),
        ("3.0", &format!("{mill}\n{label}\n{pier}"), &format!("{mill}\n{labelled}"), ""),
    ]);
}

#[test]
fn a_list_of_sogo_is_a_group() {
    let list =
        "BEGIN:VLIST\r\nVERSION:1.0\r\nFN:Choir\r\nCARD;EMAIL=ada@example.org;FN=Ada Quill:a1.vcf\r\nEND:VLIST\r\n";
    let (cards, _) = read(list);
    let lines: Vec<String> = cards[0].properties().iter().map(ToString::to_string).collect();
    assert_eq!(lines, ["KIND:group", "FN:Choir", "MEMBER;X-CARD=a1.vcf;X-FN=Ada Quill:mailto:ada@example.org"]);
}

#[test]
fn messages_name_the_cause() {
    let mail = |encoding: &str, body: &str| {
        format!("From: a@example.com\r\nContent-Transfer-Encoding: {encoding}\r\n\r\n{body}")
    };
    for (input, kind, words) in [
        ("BEGIN:VCARD VERSION:3.0 FN:A END:VCARD".to_owned(), ErrorKind::UnknownFormat, "on one line"),
        ("MECARD:N:Quill,Ada;;".to_owned(), ErrorKind::UnknownFormat, "MECARD"),
        (
            "BEGIN:VCALENDAR\nATTACH;FMTTYPE=text/vcard:a\nEND:VCALENDAR".to_owned(),
            ErrorKind::UnknownFormat,
            "a card inside",
        ),
        (mail("quoted-printable", &vcf("3.0", "FN:Gr=C3=BCn")), ErrorKind::Unsupported, "saved e-mail"),
        (mail("base64", "QkVHSU46VkNBUkQNCg==\r\n"), ErrorKind::Unsupported, "saved e-mail"),
    ] {
        let error = Reader::new(input.as_bytes()).next().unwrap().unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{error}");
    }
    assert_eq!(read(mail("8bit", &vcf("3.0", "FN:Grün"))).0[0].formatted_name().value(), "Grün");
}
