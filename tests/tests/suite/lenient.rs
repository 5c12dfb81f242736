//! Input as it comes gives what a clean file gives, and what is wrong is reported.

use vcard_tests::{read, vcf};
use vcard_types::{ErrorKind, Reader, VCard, Version};

const CLEAN: &str = "BEGIN:VCARD\r\nVERSION:3.0\r\nN:Müller;Zoë;;;\r\nFN:Zoë Müller\r\nNOTE:one\r\n  two\r\nBDAY:1985-04-12\r\nEND:VCARD\r\n";

/// The card's lines in 4.0, and each finding as `rule@line`.
fn outcome(input: impl AsRef<[u8]>) -> (String, String) {
    let (cards, findings) = read(input);
    let lines: Vec<String> = cards.iter().flatten().map(ToString::to_string).collect();
    let findings: Vec<String> =
        findings.iter().map(|found| format!("{}@{}", found.rule(), found.position().unwrap().line())).collect();
    (lines.join("\n"), findings.join(" "))
}

#[track_caller]
fn check(version: &str, input: &str, lines: &str, findings: &str) {
    assert_eq!(outcome(vcf(version, &format!("FN:A\n{input}"))), (format!("FN:A\n{lines}"), findings.to_owned()));
}

#[test]
fn layout_and_unicode_forms_change_nothing() {
    let twice = CLEAN.repeat(2);
    let marked = format!("\u{feff}{CLEAN}").repeat(2);
    let mut variants: Vec<Vec<u8>> =
        ["\n", "\r", "\r\r\n", "\r\n\r\n", "  \r\n"].map(|end| twice.replace("\r\n", end).into()).into();
    variants.push(twice.lines().map(|line| format!("    {line}\n")).collect::<String>().into());
    variants.push(CLEAN.trim_end().repeat(2).into());
    variants.push(format!("\r\n{twice}\x1a").into());
    variants.push(twice.replace("BEGIN:VCARD", "a.begin : vCard").replace("END:VCARD", "a.End:vcard").into());
    variants.push(twice.replace("VCARD", "VC\r\n ARD").replace("VERSION:3.0", "VERS\r\n ION:3.\r\n 0").into());
    variants.push(twice.replace("VERSION:3.0\r\n", "").replace("END", "VERSION:3.0\r\nEND").into());
    variants.push(marked.clone().into());
    for text in [&twice, &marked] {
        variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        variants.push(text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect());
        variants.push(text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect());
    }
    for variant in variants {
        assert_eq!(outcome(&variant), outcome(&twice), "{:?}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn an_undeclared_code_page_is_detected_and_named_unless_it_is_given() {
    let input = b"BEGIN:VCARD\nVERSION:2.1\nFN:\xc8\xf0\xe8\xed\xe0 \xc1\xe5\xf0\xe5\xe7\xea\xe8\xed\xe0\nEND:VCARD\n";
    let (cards, findings) = read(input);
    assert_eq!(cards[0].formatted_name().value(), "Ирина Березкина");
    assert!(findings[0].message().contains("windows-1251"), "{findings:?}");
    let mut reader = Reader::new(&input[..]).charset("windows-1253".parse().unwrap());
    assert!(reader.next().unwrap().unwrap().formatted_name().value().starts_with("Θπ"));
    assert_eq!(reader.findings(), []);
}

#[test]
fn charsets_are_followed_unless_they_are_plainly_wrong() {
    check("2.1", "NOTE;CHARSET=ISO-8859-1;QUOTED-PRINTABLE:Gr=FC=DFe", "NOTE:Grüße", "");
    check("2.1", "NOTE;CHARSET=ISO-2022-JP:\x1b$B2V;R\x1b(B", "NOTE:花子", "");
    check("2.1", "NOTE;CHARSET=UTF-16;ENCODING=BASE64://5IAGkA", "NOTE:Hi", "");
    check("2.1", "NOTE;CHARSET=ISO-8859-1:Grüße", "NOTE:Grüße", "invalid-encoding@4");
    check("2.1", "NOTE;CHARSET=UTF-8;QUOTED-PRINTABLE:Sch=F6ne Gr=FC=DFe", "NOTE:Schöne Grüße", "invalid-encoding@4");
    check("2.1", "NOTE;QUOTED-PRINTABLE:=D0=98=D1=80=D0=B8=D0", "NOTE:Ири\u{fffd}", "invalid-encoding@4");
}

#[test]
fn a_bad_line_costs_nothing_and_is_reported() {
    check("3.0", "just words\nTEL:1", "X-INVALID-LINE:just words\nTEL:1", "malformed-line@4");
    check("3.0", "Call after: 10\nTEL:1", "X-INVALID-LINE:Call after: 10\nTEL:1", "malformed-line@4");
    check(
        "3.0",
        "X-messaging/irc_all:ada",
        "X-MESSAGING--IRC--ALL;X-ORIGINAL-NAME=X-MESSAGING/IRC_ALL:ada",
        "invalid-name@4",
    );
    check("3.0", "X-My Label:ada", "X-MY-LABEL:ada", "invalid-name@4");
    check("3.0", "BEGIN:VEVENT", "X-BEGIN:VEVENT", "");
    check("4.0", "TEL;X-A=\"open:1\nTEL;X-B=5\" disk:2", "TEL;X-A=^'open:1\nTEL;X-B=5^' disk:2", "");
    check("4.0", r#"ADR;LABEL="\"a, b\"":;;;;;;"#, "ADR;LABEL=\"^'a, b^'\":;;;;;;", "");
    check("4.0", "EMAIL;PREF=0:a", "EMAIL;PREF=0:a", "invalid-parameter-value@4");
}

#[test]
fn a_value_that_does_not_fit_is_kept() {
    check("4.0", "BDAY:19850230", "BDAY;VALUE=text:19850230", "invalid-value@4");
    check("3.0", "BDAY:1985/4/2", "BDAY:19850402", "invalid-value@4");
    check("4.0", "REV:soon", "REV:soon", "invalid-value@4");
    check("3.0", "REV:2024-01-02", "REV:20240102T000000Z", "");
    check("4.0", "URL:www.example.com", "URL:www.example.com", "invalid-value@4");
    check("4.0", "URL;VALUE=text:https://example.com", "URL:https://example.com", "value-type-not-allowed@4");
    check("4.0", "GEO:1.5;2.5", "GEO:geo:1.5,2.5", "invalid-value@4");
    check("4.0", "X-A;VALUE=date:never", "X-A;X-VALUE=date:never", "invalid-value@4");
    check("4.0", "X-A;VALUE=x-colour:red\\,ish", "X-A;VALUE=x-colour:red\\,ish", "");
    check("3.0", "N:a;b;c;d;e;;;", "N:a;b;c;d;e", "");
    check("3.0", "N:a;b;c;d;e;f;g;h", "N:a;b;c;d;e;f;g;h", "component-count@4");
    check("3.0", "NOTE:C:\\temp\\", "NOTE:C:\\\\temp\\\\", "");
}

#[test]
fn base64_is_read_in_any_layout() {
    let photo = "PHOTO:data:image/png;base64,iVBORw0KGgoAAAANSUhEUg==\nTEL:1";
    for layout in [
        "iVBORw0KGgoAAAANSUhEUg",
        "\n  iVBORw0KGgoA\n  AAANSUhEUg==\n",
        "iVBORw0KGgoA\nAAANSU\n\nhEUg==",
        "iVBOR w0KGgoAAAANSUhEUg= =",
    ] {
        check("3.0", &format!("PHOTO;ENCODING=b:{layout}\nTEL:1"), photo, "");
        check("2.1", &format!("PHOTO;BASE64;PNG:{layout}\nTEL:1"), photo, "");
    }
    check("3.0", "PHOTO:iVBORw0KGgoAAAANSUhEUg==\nTEL:1", photo, "invalid-value@4");
    check("4.0", "PHOTO:data:image/png;base64,iVBORw0KGgoA\n   AAANSUhEUg==\nTEL:1", photo, "");
    check("2.1", "PHOTO;BASE64;JPEG:/9j/2==", "PHOTO:data:image/jpeg;base64,/9j/", "invalid-value@4");
    check("3.0", "PHOTO;ENCODING=b:https://example.com/a", "PHOTO:https://example.com/a", "");
}

#[test]
fn surplus_instances_collapse_or_get_an_x_name() {
    check("4.0", "BDAY:1985\nBDAY:1985\nBDAY:1986", "BDAY:1985\nX-BDAY:1986", "cardinality@5 cardinality@6");
    check("4.0", "REV:20240101T000000Z\nREV:20230101T000000Z", "REV:20240101T000000Z", "cardinality@5");
    check(
        "4.0",
        "BDAY;ALTID=1:1985\nBDAY;ALTID=1;VALUE=text:then",
        "BDAY;ALTID=1:1985\nBDAY;VALUE=text;ALTID=1:then",
        "",
    );
    check("3.0", "X-BDAY:1986\nBDAY:1985-01-02", "X-BDAY:1986\nBDAY:19850102", "");
}

#[test]
fn text_around_cards_and_missing_frames_are_reported() {
    let input = "Dear Ada,\nBEGIN:VCARD\nTEL;CELL:1\nBEGIN:VCARD\nVERSION:5\nORG:Kiln\nEND:VCARD\nBye";
    let findings =
        "text-outside-card@1 missing-version@2 missing-end@2 unknown-version@5 missing-property@4 text-outside-card@8";
    assert_eq!(outcome(input), ("FN:1\nTEL;TYPE=cell:1\nFN:Kiln\nORG:Kiln".to_owned(), findings.to_owned()));
}

#[test]
fn a_damaged_begin_costs_that_line_and_not_its_card() {
    let input =
        vcf("4.0", "FN:A").replace("BEGIN", "BEGN") + &vcf("4.0", "FN:B") + "VERSION:4.0\nFN:C\nREV:soon\nEND:VCARD";
    let findings = "text-outside-card@1 missing-begin@2 missing-begin@9 invalid-value@11";
    assert_eq!(outcome(input), ("FN:A\nFN:B\nFN:C\nREV:soon".to_owned(), findings.to_owned()));
}

#[test]
fn a_name_of_letters_outside_ascii_is_written_so_that_it_reads_back() {
    let card: VCard = vcf("3.0", "FN:A\nャャVERSION:3.0").parse().unwrap();
    assert_eq!(card.to_string().parse::<VCard>().unwrap(), card);
}

#[test]
fn a_file_that_is_no_vcard_is_told_what_it_seems() {
    let inputs: [(&[u8], &str); 5] = [
        (b"Day,Sum\nMonday,1\n", "spreadsheet"),
        (b"BEGIN:VCALENDAR\nEND:VCALENDAR\n", "calendar"),
        (b"\x89PNG\r\n\x1a\n", "PNG image"),
        (b"PK\x03\x04", "ZIP"),
        (b"FN:Ada\nEND:VCARD\n", "lacks its BEGIN"),
    ];
    for (input, seems) in inputs {
        let results: Vec<_> = Reader::new(input).collect();
        let [Err(error)] = &results[..] else { panic!("{results:?}") };
        assert!(error.kind() == ErrorKind::UnknownFormat && error.message().contains(seems), "{error}");
    }
    assert_eq!(Reader::new(&b"\xef\xbb\xbf\r\n"[..]).count(), 0);
    assert_eq!("".parse::<VCard>().unwrap_err().kind(), ErrorKind::Malformed);
}

#[test]
fn strict_reading_refuses_one_card_and_goes_on() {
    let input = vcf("4.0", "FN:A\nBDAY:19850230") + &vcf("4.0", "FN:B");
    let results: Vec<_> = Reader::new(input.as_bytes()).strict(true).collect();
    let [Err(error), Ok(_)] = &results[..] else { panic!("{results:?}") };
    let position = error.position().unwrap();
    assert_eq!((error.kind(), error.card(), position.line(), position.column()), (ErrorKind::Malformed, Some(1), 4, 6));
}

#[test]
fn messages_carry_no_control_sequences() {
    let (_, findings) = read(vcf("4.0", "FN:A\nREV:\x1b[2J\u{9b}\nX-\x1b]0;:a\n\x1b[31m"));
    assert_eq!(findings.len(), 3);
    assert!(findings.iter().all(|finding| !finding.to_string().contains(char::is_control)), "{findings:?}");
}

#[test]
fn a_link_with_a_line_break_is_kept_as_written_in_every_round() {
    let kept = ("FN:A\nURL:one\\ntwo".to_owned(), "invalid-value@4".to_owned());
    assert_eq!(outcome(vcf("2.1", "FN:A\nURL;QUOTED-PRINTABLE:one=0D=0Atwo")), kept);
    assert_eq!(outcome(vcf("4.0", "FN:A\nURL:one\\ntwo")), kept);
    let (cards, _) = read(vcf("4.0", "FN:A\nURL:C:\\\\new"));
    assert_eq!(cards[0].urls().next().unwrap().value(), "C:\\new");
}

#[test]
fn a_broken_link_to_a_picture_is_not_written_as_if_it_were_base64() {
    for line in ["PHOTO:one\\ntwo", "LOGO;VALUE=text:one\\ntwo", "PHOTO;ENCODING=b:*one\\ntwo"] {
        let (cards, _) = read(vcf("4.0", &format!("FN:A\nN:;A;;;\n{line}")));
        for (version, stated) in [(Version::V3, ";VALUE=uri"), (Version::V2_1, ";VALUE=URL")] {
            let written = String::from_utf8(cards[0].to_bytes(version).unwrap()).unwrap();
            assert!(written.contains(stated), "{written}");
            assert_eq!(read(written).0, cards);
        }
    }
}
