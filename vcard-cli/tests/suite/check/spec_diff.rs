//! `vcard spec diff`.

use vcard_tests::shared::{self, workspace};

use super::folder;
use crate::support::{Run, vcard_in};

fn diff(text: &str) -> Run {
    vcard_in(folder(&[("file", text)]).path(), &["spec", "diff", "file"], "")
}

/// Each departure, without its place.
fn departures(text: &str) -> Vec<String> {
    let run = diff(text);
    let found: Vec<String> = run
        .stdout
        .lines()
        .filter_map(|line| Some(line.strip_prefix("file:")?.split_once(": ")?.1.to_owned()))
        .collect();
    assert_eq!(run.status, i32::from(!found.is_empty()), "{run:?}");
    found
}

fn doctored(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replacen(from, to, 1)
}

fn our_schema() -> String {
    std::fs::read_to_string(workspace().join("spec/xcard.rnc")).unwrap().replace("\r\n", "\n")
}

#[test]
fn our_schema_agrees() {
    assert_eq!(diff(&our_schema()).stdout, "file agrees with the tables.\n");
}

#[test]
fn each_change_to_our_schema_is_found() {
    let cases = [
        ("| socialprofile\n  | jsprop\n", "| socialprofile\n", "missing: the property JSPROP (RFC 9555 section 3.2.1)"),
        ("  source | kind", "  element pet { text } | source | kind", "unknown: the property element <pet>"),
        (" & p.cc\n", "\n", "missing: the parameter CC, on ADR"),
        (
            "{ p.pref & p.rest }",
            "{ p.pref & p.altid & p.rest }",
            "unknown: the parameter element <altid>, on CONTACT-URI",
        ),
        ("{ p.pref & p.rest }", "{ p.pref, p.rest }", "refuses: parameters in another order, on CONTACT-URI"),
        ("uri | utc-offset)", "uri)", "missing: the value type utc-offset, on TZ"),
        (",\n  element generation { text }*", "", "missing: the component <generation>, on N"),
        ("element street { text }+", "element street { text }", "refuses: several <street>, on ADR"),
        ("\"device\" | word", "\"device\" | \"robot\" | word", "unknown: the value robot, on KIND"),
        ("[mfonu]?", "", "refuses: a <sex> value in another letter case, on GENDER"),
        (
            "[0-9]{4}(-(0[1-9]|1[0-2]))?",
            "[0-9]{4}-(0[1-9]|1[0-2])",
            "refuses: the date 2004, on BDAY, ANNIVERSARY, DEATHDATE",
        ),
        ("{ p.jsptr & p.rest }", "{ p.jsptr? & p.rest }", "accepts: a property without JSPTR, on JSPROP"),
        (" | extension-property |", " |", "refuses: extension properties"),
        ("(property | group)+", "property+", "refuses: groups"),
    ];
    for (from, to, expected) in cases {
        assert_eq!(departures(&doctored(&our_schema(), from, to)), [expected]);
    }
}

#[test]
fn other_files_are_refused_with_their_line() {
    let deep = format!("<registry xmlns='http://www.iana.org/assignments'>{}", "<a>".repeat(100_000));
    let cases = [
        ("start =\n  element a { b }", "`b` is not defined", ":2"),
        ("\n\nelement a { text }", "no `vcard` element", ":3"),
        ("<?xml version='1.0'?>\n<html/>", "registry", ":2"),
        ("<registry xmlns='http://www.iana.org/assignments'/>", "a registry `properties`", "file"),
        (&deep, "256", ":1"),
    ];
    for (text, reason, place) in cases {
        let run = diff(text);
        assert!(run.status == 2 && run.stderr.contains(reason) && run.stderr.contains(place), "{run:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn finds_the_gaps_of_the_published_schemas() {
    // The number of the gap in errata.md, how it shows, a property that has it, and whether the errata close it.
    let gaps = [
        (1, "refuses: the date 2004,", "BDAY", false),
        (2, "refuses: the time -15,", "BDAY", true),
        (3, "refuses: a property without <parameters>", "SOURCE", true),
        (4, "missing: the value type text", "UID", false),
        (5, "refuses: extension properties", "", false),
        (6, "missing: the property BIRTHPLACE", "", false),
        (7, "refuses: elements of other namespaces", "XML", false),
        (8, "refuses: extension parameters", "EMAIL", false),
        (8, "missing: the parameter CC", "ADR", false),
        (9, "refuses: parameters in another order", " N,", false),
        (10, "refuses: a repeated TYPE", "TEL", false),
        (11, "refuses: a TYPE value in another letter case", "EMAIL", true),
        (12, "refuses: a TYPE value that is not listed", "EMAIL", true),
        (12, "missing: the TYPE value main-number", "TEL", true),
        (13, "refuses: a TYPE value in another letter case", "RELATED", false),
        (13, "refuses: a TYPE value that is not listed", "RELATED", false),
        (14, "refuses: a CALSCALE value that is not listed", "BDAY", true),
        (15, "missing: the parameter LANGUAGE", "BDAY, ANNIVERSARY, RELATED", false),
        (16, "refuses: the language-tag pt-BR", " LANG,", false),
        (17, "refuses: any parameter at all", "KIND, GENDER, PRODID, REV, UID, CLIENTPIDMAP", false),
        (18, "refuses: a <sex> value in another letter case", "GENDER", false),
        (19, "refuses: a value without <sex>", "GENDER", false),
    ];
    for (file, has_errata) in [("rfc6351-appendix-a.rnc", false), ("rfc6351-appendix-a-errata.rnc", true)] {
        let found = departures(&shared::text(&format!("specs/{file}")));
        for (number, start, property, is_closed) in gaps {
            let is_found = found.iter().any(|line| line.starts_with(start) && line.contains(property));
            assert_eq!(is_found, !(has_errata && is_closed), "gap {number} in {file}: {found:#?}");
        }
        assert!(!found.iter().any(|line| line.starts_with("unknown")), "{found:#?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_hold_the_whole_iana_registry() {
    assert_eq!(departures(&shared::text("specs/iana-vcard-elements.xml")), [""; 0]);
}

#[test]
#[ignore = "needs ../shared"]
fn each_change_to_the_registry_is_found() {
    let registry = shared::text("specs/iana-vcard-elements.xml");
    let cases: [(&str, &str, &[&str]); 7] = [
        (">JSPROP<", ">PET<", &["missing: the property JSPROP (RFC 9555 section 3.2.1)", "unknown: the property PET"]),
        (">CC<", ">BCC<", &["missing: the parameter CC (RFC 8605 section 3.1)", "unknown: the parameter BCC"]),
        (
            ">FLOAT<",
            ">REAL<",
            &["missing: the value type float (RFC 6350 section 4.6)", "unknown: the value type REAL"],
        ),
        (">device<", ">robot<", &["missing: the value device, on KIND", "unknown: the value robot, on KIND"]),
        (">muse<", ">foe<", &["missing: the TYPE value muse, on RELATED", "unknown: the TYPE value foe, on RELATED"]),
        (">ADR, N<", ">ADR, N, FN<", &["unknown: the PHONETIC value ipa, on FN"]),
        (
            "\"6.1.3\"",
            "\"6.1.30\"",
            &[
                "differs: the property SOURCE is from RFC 6350 section 6.1.30, but the tables cite RFC 6350 section 6.1.3",
            ],
        ),
    ];
    for (from, to, expected) in cases {
        assert_eq!(departures(&doctored(&registry, from, to)), expected);
    }
}
