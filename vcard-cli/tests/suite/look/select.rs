//! `--where`, `--drop` and `--only`.

use vcard_tests::vcf;

use super::{book, printed};
use crate::support::vcard;

#[test]
fn conditions_select_cards() {
    let cases: &[(&[&str], &str)] = &[
        (&["FN~ida"], "Í"),
        (&["fn~I\u{301}DA"], "Í"),
        (&["FN~bjorn"], "B"),
        (&["FN=ida"], ""),
        (&["FN=ida fenn"], "Í"),
        (&["KIND=org"], "H"),
        (&["KIND=individual"], "ÍB"),
        (&["KIND!=org"], "ÍB"),
        (&["!FN~ida"], "HB"),
        (&["EMAIL"], "ÍB"),
        (&["!PHOTO"], "HB"),
        (&["EMAIL", "!PHOTO"], "B"),
        (&["ADR~fenby"], "ÍH"),
        (&["ADR.locality~fenby"], "Í"),
        (&["ADR.code"], "Í"),
        (&["TEL~2025550101"], "Í"),
        (&["TEL=+1 (202) 555 0102"], "Í"),
        (&["TEL~555.0103"], ""),
        (&["TEL~+1 202"], "Í"),
        (&["TEL~+55"], ""),
        (&["ADR.code=409 77"], "Í"),
        (&["TEL.type=HOME"], "Í"),
        (&["CATEGORIES=work"], "Í"),
        (&["ORG=quill & co"], "Í"),
        (&["NOTE~one, two"], "Í"),
        (&["BDAY=1985-03-12"], "Í"),
        (&["BDAY=19850312"], "Í"),
        (&["BDAY~december"], "B"),
        (&["PHOTO~iVBOR"], ""),
        (&["X-ABLabel~studio"], "Í"),
    ];
    for (conditions, initials) in cases {
        let flags = conditions.iter().flat_map(|condition| ["--where", condition]);
        let list = printed(&["list"].into_iter().chain(flags).collect::<Vec<_>>(), book());
        assert_eq!(
            list.lines().filter_map(|line| line.chars().next()).collect::<String>(),
            *initials,
            "{conditions:?}"
        );
    }
    for command in ["convert", "show"] {
        let text = printed(&[command, "--where", "KIND=org"], book());
        assert!(text.contains("Harbour") && !text.contains("Aas"), "{text}");
    }
}

#[test]
fn a_wrong_name_gets_a_hint() {
    let cases = [
        ("--where", "EMIAL~a", "did you mean EMAIL?"),
        ("--where", "ADR.localty~a", "did you mean locality?"),
        ("--where", "ADR.zip=1", "code, country"),
        ("--where", "FN~", "expected a text"),
        ("--drop", "FOTO", "did you mean PHOTO?"),
        ("--where", "phone~555", "did you mean TEL?"),
        ("--where", "birthday", "did you mean BDAY?"),
        ("--drop", "FN", "every card needs its FN"),
        ("--only", "TELL", "did you mean TEL?"),
    ];
    for (flag, value, hint) in cases {
        let run = vcard(&["convert", flag, value], book());
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(hint), "{run:?}");
    }
}

#[test]
fn a_label_goes_with_its_property() {
    let (email, address) = ("a.EMAIL:ada@example.com\na.X-ABLABEL:Studio", "b.ADR:;;;Fenby;;;\nb.X-ABADR:gb");
    let card = vcf("4.0", &format!("FN:Ada\n{email}\n{address}\nX-PET:cat"));
    let cases = [
        (["--drop", "email,x-pet"], format!("FN:Ada\n{address}")),
        (["--only", "EMAIL"], format!("FN:Ada\n{email}")),
        (["--only", "ADR"], format!("FN:Ada\n{address}")),
        (["--drop", "X-*"], "FN:Ada\na.EMAIL:ada@example.com\nb.ADR:;;;Fenby;;;".to_owned()),
    ];
    for ([flag, names], lines) in cases {
        assert_eq!(printed(&["convert", flag, names], &card).replace("ABLabel", "ABLABEL"), vcf("4.0", &lines));
    }
}
