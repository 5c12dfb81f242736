//! The card that duplicates become.

use super::duplicates::check;

/// Joins cards that share a mobile number, in both orders.
#[track_caller]
fn check_joined(one: &str, other: &str, expected: &str) {
    let [one, other, expected] = [one, other, expected].map(|lines| format!("TEL;TYPE=cell:2025550101|{lines}"));
    let sorted = |lines: &str| {
        let mut lines: Vec<String> = lines.split_terminator('|').map(str::to_owned).collect();
        lines.sort();
        lines
    };
    for cards in [[one.as_str(), &other], [&other, &one]] {
        let result = vcard_types::sync::Deduplicator::new().dedupe(super::support::book(&cards));
        assert_eq!(result.sources().collect::<Vec<_>>(), [[0, 1]]);
        assert_eq!(sorted(&super::support::lines(&result.cards()[0])), sorted(&expected));
    }
}

#[test]
fn the_fuller_name_wins() {
    check_joined("FN:Ada|N:;Ada;;;", "N:Quill;Ada;;;", "N:Quill;Ada;;;");
    check_joined("FN:A. Quill|N:Quill;A.;;Dr.;", "N:Quill;Ada;;;", "N:Quill;Ada;;Dr.;");
    check_joined("FN:QUILL, ADA|N:QUILL;ADA;;;", "N:Quill;Ada;;;", "N:Quill;Ada;;;");
    check_joined("FN:Zoe Quill", "FN:Zoë Quill", "FN:Zoë Quill");
    check_joined("FN:2025550101|N:;;;;", "N:Quill;Ada;;;", "N:Quill;Ada;;;");
    check_joined("FN:Adeline Quill", "NICKNAME:Adeline", "NICKNAME:Adeline");
}

#[test]
fn a_name_that_says_more_is_set_aside() {
    check_joined("FN:Ada Quill (work)|N:Quill (work);Ada;;;", "N:Quill;Ada;;;", "N:Quill;Ada;;;|X-FN:Ada Quill (work)");
    check_joined(
        "FN:Ada Quill Plumber|N:Plumber;Ada;Quill;;",
        "N:Quill;Ada;;;",
        "N:Quill;Ada;;;|X-FN:Ada Quill Plumber",
    );
    check_joined("FN:Ada Quilll|EMAIL:ada.quill@x.example", "", "EMAIL:ada.quill@x.example|X-FN:Ada Quilll");
}

#[test]
fn a_value_that_another_includes_goes() {
    for (part, whole) in [
        ("BDAY:--0304", "BDAY:19800304"),
        ("BDAY:1980", "BDAY:19800304"),
        ("ANNIVERSARY:--0304", "ANNIVERSARY:20100304"),
        ("ORG:Sedge", "ORG:Sedge;Labs"),
        ("ORG:SEDGE", "ORG:Sedge"),
        ("TITLE:Clerk", "TITLE:Senior Clerk"),
        ("ADR:;;2 Sedge Walk;Fenby;;;", "ADR;TYPE=home:;;2 Sedge Walk;Fenby;;40977;USA"),
        ("ADR:;;2 Sedge Walk\\, Fenby;;;;", "ADR:;;2 Sedge Walk;Fenby;;;"),
        ("URL:http://x.example", "URL:https://www.x.example/"),
        ("TEL:442079460100", "TEL:+44 20 7946 0100"),
        ("TEL:020 7946 0100", "a.TEL:+44 20 7946 0100|a.X-ABLABEL:Desk"),
        ("NOTE:Likes tea", "NOTE:Likes tea\\, no milk"),
    ] {
        check_joined(part, whole, whole);
    }
    for (one, other) in
        [("ADR;TYPE=work:;;;Fenby;;;", "ADR;TYPE=home:;;2 Sedge Walk;Fenby;;;"), ("TITLE:C++", "TITLE:C#")]
    {
        check_joined(one, other, &format!("{one}|{other}"));
    }
}

#[test]
fn nothing_stands_twice() {
    check(
        &["a.TEL:111|a.X-ABLABEL:Boat|NICKNAME:Q", "a.TEL:111|a.X-ABLABEL:boat|TITLE:|NICKNAME:q"],
        &["a.TEL:111|a.X-ABLABEL:Boat|NICKNAME:Q"],
    );
    check(&["TEL:111|NOTE:Tea\\nCode 12", "TEL:111|NOTE:Tea\\nCode 123"], &["TEL:111|NOTE:Tea\\nCode 12\\nCode 123"]);
    check(&["TEL:111|CATEGORIES:a|CATEGORIES:b", "TEL:111|CATEGORIES:B,c"], &["TEL:111|CATEGORIES:a,b,c"]);
    check(&["TEL;TYPE=home:111|TEL;TYPE=work:1-11", "TEL:111"], &["TEL;TYPE=work,home:111"]);
    check(&["TEL:111|EMAIL;PREF=1:a@x", "TEL:111|EMAIL;PREF=1:b@x"], &["TEL:111|EMAIL;PREF=1:a@x|EMAIL:b@x"]);
}
