//! Code pages, read and written.

use vcard_types::check::Checker;
use vcard_types::{Reader, VCard, Version, Writer};

use super::{card, outcome, rules};

fn with(version: &str, lines: &[u8]) -> Vec<u8> {
    [format!("BEGIN:VCARD\r\nVERSION:{version}\r\nFN:A\r\n").as_bytes(), lines, b"\r\nEND:VCARD\r\n"].concat()
}

#[test]
fn a_declared_code_page_holds_unless_the_text_is_plainly_utf8() {
    for (line, expected, findings) in [
        (&b"TITLE;CHARSET=GBK:\xca\xb5\xcf\xb0\xd2\xbd\xca\xa6"[..], "实习医师", ""),
        (b"TITLE;CHARSET=CP936:\xcd\xf5", "王", ""),
        (b"TITLE;CHARSET=1251:\xc2\xe5\xf0\xe0", "Вера", ""),
        ("TITLE;CHARSET=GBK:Müller".as_bytes(), "Müller", "invalid-encoding"),
        ("TITLE;CHARSET=GBK:Липина".as_bytes(), "Липина", "invalid-encoding"),
        (b"TITLE;CHARSET=UTF-8:\xc3\xbc \xed\xa0\xbd\xed\xb8\x80", "ü 😀", "invalid-encoding"),
        (b"TITLE;CHARSET=UTF-8:\xc3\xbc \xed\xa0\xbd", "ü \u{fffd}\u{fffd}\u{fffd}", "invalid-encoding"),
    ] {
        assert_eq!(outcome(with("2.1", line)), (format!("TITLE:{expected}"), findings.to_owned()));
    }
    let xml = "<?xml version='1.0' encoding='latin1'?><vcard xmlns='urn:ietf:params:xml:ns:vcard-4.0'><fn><text>A</text></fn>\
               <title><text>Müller</text></title></vcard>";
    assert_eq!(outcome(xml).0, "TITLE:Müller");
}

#[test]
fn a_named_code_page_holds_for_the_whole_card() {
    for (charset, lines, expected) in [
        ("GBK", &b"TITLE:\xd6\xa3\r\nNOTE:\xb1\xb1\xbe\xa9"[..], "TITLE:郑"),
        ("ISO-2022-JP", b"TITLE:\x1b$B;3ED\x1b(B", "TITLE:山田"),
    ] {
        let card = Reader::new(&with("3.0", lines)[..]).charset(charset.parse().unwrap()).next().unwrap().unwrap();
        assert_eq!(card.properties()[1].to_string(), expected);
    }
}

fn written(card: &VCard, version: Version, charset: &str) -> (Vec<u8>, String) {
    let mut writer = Writer::new(Vec::new(), version).charset(charset.parse().unwrap());
    writer.write(card).unwrap();
    let findings = rules(writer.findings());
    (writer.finish().unwrap(), findings)
}

#[test]
fn our_own_output_reads_back_without_a_flag() {
    let card = card(&format!("FN:山田\nN:許;表;;;\nNOTE;X-A=山:{}", "山田太郎 a".repeat(30)));
    for charset in ["ISO-2022-JP", "Shift_JIS", "big5", "GBK", "latin1"] {
        for version in [Version::V2_1, Version::V3] {
            assert_eq!(VCard::from_bytes(&written(&card, version, charset).0).unwrap(), card, "{charset} {version}");
        }
    }
}

#[test]
fn output_is_in_the_set_that_was_asked_for_or_says_why_not() {
    let (bytes, findings) = written(&card("FN:é\nN:€;;;;"), Version::V2_1, "ISO-8859-1");
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains("FN;CHARSET=ISO-8859-1;") && text.contains("\nN;CHARSET=UTF-8;"), "{text}");
    assert_eq!(findings, "lossy");
    let name = card("FN:A\nN:許;志明;;;");
    assert!(String::from_utf8(written(&name, Version::V2_1, "big5").0).unwrap().contains(":=B3=5C;"));
    assert_eq!(written(&name, Version::V3, "big5").1, "lossy");
}

#[test]
fn columns_count_the_characters_of_a_declared_code_page() {
    let input = with("3.0", b"N:A;;;;\r\nX-A;CHARSET=Big5;X-B=\xb3\xa1;WORK:a");
    let checker = Checker::new();
    let report = checker.check(&input[..]).next().unwrap().unwrap();
    let bare = report.diagnostics().iter().find(|found| found.finding().rule().name() == "bare-parameter").unwrap();
    assert_eq!(bare.finding().position().unwrap().column(), 24);
}
