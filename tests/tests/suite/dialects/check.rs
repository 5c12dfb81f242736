//! What a check for a program reports, and where. The expectations are model-labelled.

use vcard_tests::vcf;
use vcard_types::Severity;
use vcard_types::dialect::Dialect;

use super::errors;

/// The lines are the card's fifth and later ones.
fn card(version: &str, lines: &str) -> String {
    vcf(version, &format!("N:Quill;Ada;;;\nFN:Ada Quill\n{}", lines.replace('|', "\n")))
}

/// Each case has a version, lines, and a part of the one finding of the program's rules, or nothing for none.
#[track_caller]
fn check(dialect: Dialect, severity: Severity, cases: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for (version, lines, expected) in cases {
        let mut found = errors(card(version, lines), dialect, severity);
        found.retain(|finding| expected.is_empty() || finding.contains(" program-"));
        let is_right = match found.as_slice() {
            [] => expected.is_empty(),
            [only] => !expected.is_empty() && expected.split('…').all(|part| only.contains(part)),
            _ => false,
        };
        faults.extend((!is_right).then(|| format!("{lines}: {found:?}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn what_a_program_refuses_is_an_error() {
    check(
        Dialect::ANDROID,
        Severity::Error,
        &[
            ("4.0", "NOTE:a", "2 program-refuses…refuses the whole file"),
            ("2.1", "TEL;PREF=1:555", "5 …no parameter \"PREF\""),
            ("2.1", "NOTE;LANGUAGE=de:a", "5 …two runs of letters"),
            ("2.1", "NOTE;LANGUAGE=de-DE:a", ""),
            ("3.0", "TEL;PREF=1:555|BDAY:soon", ""),
        ],
    );
    check(
        Dialect::NEXTCLOUD,
        Severity::Error,
        &[
            ("2.1", "NOTE:a", "2 …refuses the card"),
            ("3.0", "FN:Second", "5 …a second FN"),
            ("4.0", "BDAY;ALTID=1:19800102|BDAY;ALTID=1;VALUE=text:early", "6 …a second BDAY"),
            ("3.0", "NOTE;ENCODING=QUOTED-PRINTABLE:a", "5 …ENCODING"),
        ],
    );
    check(
        Dialect::CARDDAV,
        Severity::Error,
        &[("3.0", "NOTE:a", "1 …no UID"), ("3.0", "UID:1|PROFILE:VCARD", "6 …Radicale"), ("3.0", "UID:1", "")],
    );
    let mixed = errors(card("3.0", "NOTE:a") + &card("2.1", "NOTE:a"), Dialect::ANDROID, Severity::Error);
    assert!(matches!(mixed.as_slice(), [only] if only.starts_with("8 program-refuses")), "{mixed:?}");
    let twice = errors(card("3.0", "UID:1").repeat(2), Dialect::CARDDAV, Severity::Error);
    assert!(matches!(twice.as_slice(), [only] if only.starts_with("11 duplicate-uid")), "{twice:?}");
    let stray =
        errors(card("4.0", "NOTE:a") + "stray\r\n" + &card("4.0", "NOTE:a"), Dialect::THUNDERBIRD, Severity::Error);
    assert!(matches!(stray.as_slice(), [only] if only.ends_with("stops the import")), "{stray:?}");
}

#[test]
fn what_is_not_confirmed_is_never_an_error() {
    for dialect in [Dialect::APPLE, Dialect::GOOGLE, Dialect::OUTLOOK] {
        let book = vcf("4.0", "FN:\nBDAY:soon") + &vcf("3.0", "FN:Åsa") + &vcf("2.1", "N:Quill");
        assert_eq!(errors(&book, dialect, Severity::Error), [""; 0], "{dialect}");
        assert!(!errors(&book, dialect, Severity::Warning).is_empty(), "{dialect}");
    }
    assert_eq!(errors("BEGIN:VCARD\r\nVERSION:3.0\r\nFN:a\r\nN:a;;;;\r\n", Dialect::APPLE, Severity::Error).len(), 1);
}

#[test]
fn what_a_program_loses_is_a_warning_at_its_line() {
    check(
        Dialect::ANDROID,
        Severity::Warning,
        &[
            ("3.0", "BDAY;X-APPLE-OMIT-YEAR=1604:1604-04-12", "5 …\"--04-12\""),
            ("3.0", "NOTE:a|X-ANNIVERSARY:2008-06-21", "6 …not known to read X-ANNIVERSARY"),
            ("3.0", "a.X-ABRELATEDNAMES:Bo|a.X-ABLabel:_$!<Spouse>!$_", "5 …X-ABRELATEDNAMES"),
            ("3.0", "TEL:555 0100 x42", "5 …555 0100p42"),
            ("3.0", "a.TEL:555 0100|a.X-ABLabel:Boat", "5 …the label \"Boat\""),
            ("3.0", "TEL;TYPE=WORK,CELL:555 0100", "5 …TEL of the kind"),
            ("3.0", "TEL;TYPE=CELL,pref:555 0100", "5 …upper case"),
            ("3.0", "EMAIL;TYPE=INTERNET:a@example.org", "5 …INTERNET"),
            ("3.0", "tel:555 0100", "5 …drops the property"),
            ("3.0", "IMPP:skype:ada", "5 …X-SKYPE-USERNAME"),
            ("3.0", "NICKNAME:a,b", "5 …a line for each"),
            ("3.0", "CATEGORIES:a", "5 …not known to show"),
            ("3.0", "BDAY:--04-12|ANNIVERSARY:2008-06-21|IMPP:sip:a@example.org|TEL;TYPE=X-Boat:555 0100w1", ""),
        ],
    );
    check(
        Dialect::APPLE,
        Severity::Warning,
        &[
            ("3.0", "X-ANDROID-CUSTOM:vnd.android.cursor.item/relation;Bo;14", "5 …X-ABRELATEDNAMES"),
            ("3.0", "BDAY:--04-12", "5 …1604-04-12"),
            (
                "3.0",
                "X-ANNIVERSARY:2008-06-21|anniversary.X-ABDATE:2008-06-21|anniversary.X-ABLabel:_$!<Anniversary>!$_",
                "",
            ),
            ("3.0", "X-AIM:ada|TEL;TYPE=CELL:555 0100|EMAIL:a@example.org|ADR:;;a;;;;", ""),
        ],
    );
    check(
        Dialect::THUNDERBIRD,
        Severity::Warning,
        &[
            ("4.0", "TEL;TYPE=work,cell:555 0100", "5 …cell first"),
            ("3.0", "EMAIL;TYPE=pref:a@example.org", "5 …PREF=1"),
            ("4.0", "NOTE:a|NOTE:b", "6 …no free field"),
        ],
    );
    check(
        Dialect::OUTLOOK,
        Severity::Warning,
        &[("3.0", "NOTE:Köchin", "5 …CHARSET"), ("2.1", "TEL;VOICE:1|TEL;VOICE:2", "6 …no free field")],
    );
    let two = errors(card("2.1", "NOTE:a").repeat(2), Dialect::OUTLOOK, Severity::Warning);
    assert!(matches!(two.as_slice(), [only] if only.starts_with("7 ") && only.contains("--split")), "{two:?}");
    let marked = errors(format!("\u{feff}{}", card("3.0", "NOTE:a")), Dialect::ANDROID, Severity::Warning);
    assert!(matches!(marked.as_slice(), [only] if only.ends_with("skips the first card")), "{marked:?}");
}
