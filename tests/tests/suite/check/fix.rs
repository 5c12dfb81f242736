//! What `fix` repairs, and what it leaves.

use vcard_types::check::Checker;
use vcard_types::{ErrorKind, Limits, Rule};

use super::support::*;

fn check(version: &str, cases: &[(&str, &str)]) {
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    let expected: Vec<String> = cases.iter().map(|(_, expected)| text(card(version, expected))).collect();
    assert_all(
        cases
            .iter()
            .zip(&expected)
            .map(|(&(lines, _), expected)| (lines, text(fix(card(version, lines))), &**expected)),
    );
    cases.iter().for_each(|(lines, _)| _ = assert_fix_is_sound(&card(version, lines), lines));
}

#[test]
fn repairs_in_4_0() {
    check(
        "4.0",
        &[
            ("NOTE:a,b\\:c\\qd\n e,f", "NOTE:a\\,b:c\\\\qd\n e\\,f"),
            ("NOTE:a\n \\\n :b", "NOTE:a\n :b"),
            ("NOTE:Caf<0xC3>\n <0xA9>\n\nTITLE:a", "NOTE:Caf\n é\nTITLE:a"),
            ("BDAY;VALUE=date:1985-04-12", "BDAY:19850412"),
            ("REV:2024-02-29T10:15:00.000Z", "REV:20240229T101500Z"),
            ("N:Quill;Ada", "N:Quill;Ada;;;"),
            ("ADR:;;a;;;;;;", "ADR:;;a;;;;"),
            ("UID:7", "UID;VALUE=text:7"),
            ("GEO:47.25;-12.5", "GEO:geo:47.25,-12.5"),
            ("GENDER:Female", "GENDER:F"),
            ("LANG:en_US", "LANG:en-US"),
            ("URL:https\\://example.com/a b", "URL:https://example.com/a%20b"),
            ("EMAIL;WORK;PREF;:a", "EMAIL;TYPE=WORK;PREF=1:a"),
            ("ADR;LABEL=a, b:;;;;;;", "ADR;LABEL=\"a, b\":;;;;;;"),
            ("PHOTO;ENCODING=b;TYPE=GIF:R0lG\n ODlhAQ", "PHOTO:data:image/gif;base64,R0lGODlhAQ=="),
            ("NOTE;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:Caf=E9,=0D=0A=\nb", "NOTE:Café\\,\\nb"),
            ("NOTE;CHARSET=ISO-8859-1:Caf<0xE9>", "NOTE:Café"),
            ("KIND:org\nKIND:org\nKIND:org", "KIND:org"),
            ("EMAIL;PREF=0:a,b", "EMAIL;PREF=0:a\\,b"),
            (
                "NOTE:0123456789,0123456789,0123456789,0123456789,0123456789,0123456789,012",
                "NOTE:0123456789\\,0123456789\\,0123456789\\,0123456789\\,0123456789\\,0123456789\n \\,012",
            ),
        ],
    );
}

#[test]
fn repairs_in_older_versions() {
    check(
        "3.0",
        &[
            ("TEL;WORK;VOICE:1", "TEL;TYPE=WORK;TYPE=VOICE:1"),
            ("PHOTO;BASE64:R0lG\nODlhAQ", "PHOTO;ENCODING=b:R0lG\n ODlhAQ=="),
            ("PHOTO:https://example.com/a", "PHOTO;VALUE=uri:https://example.com/a"),
            ("PHOTO;VALUE=URL:https://example.com/a", "PHOTO;VALUE=uri:https://example.com/a"),
            ("TZ:-0500\nTZ:Europe/Paris", "TZ:-05:00\nTZ;VALUE=text:Europe/Paris"),
            ("GEO:geo:47.25,-12.5", "GEO:47.25;-12.5"),
            ("BDAY:1985/4/12", "BDAY:1985-04-12"),
        ],
    );
    check(
        "2.1",
        &[
            ("PHOTO;BASE64:R0lGODlhAQ==", "PHOTO;BASE64:R0lGODlhAQ==\n"),
            ("NOTE;QUOTED-PRINTABLE:a=z", "NOTE;QUOTED-PRINTABLE:a=3Dz"),
        ],
    );
}

#[test]
fn leaves_what_has_no_one_right_repair() {
    let lines = [
        "BDAY:01/02/1985",
        "REV:20240229",
        "REV:2024-02-29T10:15:00.123Z",
        "URL:www.example.com",
        "N:a;b;c;d;e;f;g;h",
        "KIND:org\nKIND:group",
        "EMAIL;PREF=0:a",
        "NOTE:Caf<0xE9>",
        "a line of prose",
    ];
    for lines in lines {
        let (output, fixed) = fix_with(&Checker::new(), card("4.0", lines));
        assert!(output == card("4.0", lines) && fixed[0].remaining().len() == 1, "{lines}");
    }
}

#[test]
fn repairs_the_frame_of_a_card() {
    let whole = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada\r\nEND:VCARD\r\n";
    let twice = whole.repeat(2);
    let cases = [
        ("BEGIN:VCARD\nVERSION:4\rFN:Ada", whole),
        ("BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada\r\n\r\n", whole),
        ("  BEGIN: VCARD \r\n  FN:Ada \r\n  VERSION:4.0 \r\n  END:VCARD \r\n\x1a", whole),
        ("BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada\r\nEND:VCARDBEGIN:VCARD\r\nFN:Ada\r\nEND:VCARD", &twice),
        (
            "BEGIN:VCARD\r\nVERSION:3.0\r\nORG:Quill\r\nEND:VCARD\r\n",
            "BEGIN:VCARD\r\nVERSION:3.0\r\nORG:Quill\r\nFN:Quill\r\nN:Quill;;;;\r\nEND:VCARD\r\n",
        ),
    ];
    assert_all(cases.map(|(input, expected)| (input, String::from_utf8_lossy(&fix(input)).into_owned(), expected)));
}

#[test]
fn keeps_utf_16() {
    let utf_16 = |lines| {
        let text = format!("\u{feff}{}", String::from_utf8_lossy(&card("3.0", lines)));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()
    };
    assert_eq!(fix(utf_16("NOTE:🎻,é")), utf_16("NOTE:🎻\\,é"));
}

#[test]
fn options_choose_what_is_repaired() {
    let fixed = |checker: Checker, lines| fix_with(&checker, card("4.0", lines)).0;
    assert_eq!(fixed(Checker::new(), "Note:a,b"), card("4.0", "Note:a\\,b"));
    assert_eq!(
        fixed(Checker::new().deny(Rule::NAME_CASE).allow(Rule::UNESCAPED_SEPARATOR), "Note:a,b"),
        card("4.0", "NOTE:a,b")
    );
    assert_eq!(
        fixed(Checker::new().charset("koi8-r".parse().expect("known")), "NOTE:<0xC4><0xC1>"),
        card("4.0", "NOTE:да")
    );
}

#[test]
fn repairs_are_placed_in_the_input_and_the_rest_in_the_output() {
    let input = [card("4.0", "\n\nNOTE;ENCODING=QUOTED-PRINTABLE:a=2Cb\nN:a"), card("4.0", "BDAY:never")].concat();
    let (_, fixed) = fix_with(&Checker::new(), input);
    let repaired = "4:1 error blank-line; 6:15 error encoding-not-allowed; 6:32 error unescaped-separator; 7:3 error component-count";
    assert_eq!(brief(fixed[0].repaired()), repaired);
    assert_eq!(brief(fixed[1].remaining()), "10:6 error invalid-value");
}

#[test]
fn stops_where_going_on_would_drop_a_card() {
    let input = [card("4.0", &format!("NOTE:{}", "a".repeat(99))), card("4.0", "NOTE:a")].concat();
    let checker = Checker::new().limits(Limits::new().line_bytes(50));
    let kinds = |kind: Result<(), vcard_types::Error>| kind.map_err(|error| error.kind());
    let fixes: Vec<_> = checker.fix(&input[..], Vec::new()).map(|fixed| kinds(fixed.map(drop))).collect();
    assert_eq!(fixes, [Err(ErrorKind::Limit)]);
    let reports: Vec<_> = checker.check(&input[..]).map(|report| kinds(report.map(drop))).collect();
    assert_eq!(reports, [Err(ErrorKind::Limit), Ok(())]);
}
