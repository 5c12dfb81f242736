//! A pattern must match the whole value, and none can make a check hang.

use vcard_codegen::VendorTable;
use vcard_types::VCard;
use vcard_types::check::Checker;
use vcard_types::property::{FormattedName, Note};

fn table(pattern: &str) -> String {
    format!("[profile]\nfields = [{{ name = 'notes', property = 'NOTE', pattern = '{pattern}' }}]")
}

fn matches(pattern: &str, text: &str) -> bool {
    let mut card = VCard::new(FormattedName::new("Ada Quill"));
    card.push(Note::new(text));
    Checker::new().profile_table("own.toml", &table(pattern)).unwrap().check_card(&card).is_empty()
}

#[test]
fn the_whole_value_must_match() {
    let cases = [
        ("a|ab", "ab", "abc"),
        ("^a+$", "aa", "ba"),
        ("a*?", "aaa", "b"),
        ("", "", "a"),
        (r"\p{Greek}{2,200}", "αβγ", "αb"),
        (r"\w{1,255}", "Zoë_9", "Zoë 9"),
        ("(?i)straße", "STRAẞE", "strasse"),
        (".*", "a;b,c", "a\nb"),
        ("[^😀]+", "😁", "a😀"),
    ];
    for (pattern, good, bad) in cases {
        assert!(matches(pattern, good) && !matches(pattern, bad), "{pattern}");
    }
}

#[test]
fn a_pattern_that_makes_other_engines_backtrack_is_linear() {
    let text = "a".repeat(200_000) + "!";
    for pattern in ["(a+)+", "(a|aa)*b", "(a*)*(a*)*c", "(.*a){12}"] {
        assert!(!matches(pattern, &text), "{pattern}");
    }
}

#[test]
fn what_cannot_be_compiled_is_refused_with_its_line() {
    let cases = [
        ("(a", "unclosed group"),
        (r"(a)\1", "backreferences"),
        ("(?=a)a", "look-around"),
        (r"\ba", "assertions"),
        ("[ab]*a[ab]{40}", "too large"),
        ("((a{1000}){1000}){1000}", "too large"),
    ];
    for (pattern, reason) in cases {
        let error = VendorTable::parse("own.toml", &table(pattern)).unwrap_err().to_string();
        assert!(error.starts_with("own.toml:2: cannot use the pattern") && error.contains(reason), "{error}");
    }
}
