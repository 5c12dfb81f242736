//! RDAP responses as an input.

use vcard_tests::{read, shared};
use vcard_types::check::Checker;
use vcard_types::vendor::rdap::Roles;
use vcard_types::{ErrorKind, Limits, Reader, VCard};

use super::diagnostics;

fn jcard(name: &str) -> String {
    format!(r#""vcardArray":["vcard",[["version",{{}},"text","4.0"],["fn",{{}},"text","{name}"]]]"#)
}

/// Such as `Ada:registrar,abuse Bram:`.
fn summary(cards: &[VCard]) -> String {
    let roles =
        |card: &VCard| card.get::<Roles>().map(|roles| roles.unwrap().value().iter().collect::<Vec<_>>().join(","));
    let each =
        cards.iter().map(|card| format!("{}:{}", card.formatted_name().value(), roles(card).unwrap_or_default()));
    each.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_card_comes_in_order_with_its_own_roles() {
    let [a, b, c] = ["A", "B", "C"].map(jcard);
    let cases = [
        (
            format!(r#"{{{a},"entities":[{{"roles":["abuse"],{b}}},{{{c}}}],"roles":["registrar","sponsor"]}}"#),
            "A:registrar,sponsor B:abuse C:",
        ),
        (format!(r#"{{"entities":[{{{a},"roles":"noc"}}],{b},"x":{{"roles":["no"]}}}}"#), "A:noc B:"),
        (format!(r#"[{{{a}}},{{"entitySearchResults":[{{{b}}}]}}] {{{c}}}"#), "A: B: C:"),
        (
            format!(r#"{{"remarks":["vcardArray","\"vcardArray\":[é\\"],"vcardArray":null,"e":{{{a},"roles":[]}}}}"#),
            "A:",
        ),
        (r#"{"rdapConformance":["rdap_level_0"],"ldhName":"example.com"}"#.to_owned(), ""),
    ];
    for (response, expected) in cases {
        let (cards, findings) = read(&response);
        assert_eq!((summary(&cards).as_str(), findings), (expected, Vec::new()), "{response}");
    }
}

#[test]
fn a_large_response_is_streamed() {
    let entity = |n: usize| {
        format!(r#"{{{},"remarks":"{}","roles":["r{n}"]}}"#, jcard(&format!("P{n}")), "é\\\"".repeat(n % 900))
    };
    let entities: Vec<String> = (0..1000).map(entity).collect();
    let response = format!(
        r#"{{"rdapConformance":[],"notices":"{}","entities":[{}]}}"#,
        "x".repeat(200_000),
        entities.join(",\n")
    );
    let expected: Vec<String> = (0..1000).map(|n| format!("P{n}:r{n}")).collect();
    assert_eq!(summary(&read(&response).0), expected.join(" "));
    let checker = Checker::new();
    let lines: Vec<u64> = checker.check(response.as_bytes()).map(|report| report.unwrap().position().line()).collect();
    assert_eq!(lines, (1..=1000).collect::<Vec<_>>());
}

#[test]
fn findings_have_their_places_in_the_response() {
    let response = "{\n  \"handle\": \"é\", \"vcardArray\": [\"vcard\", [[\"version\", {}, \"text\", \"4.0\"], [\"fn\", {}, \"text\", \"A\"],\n    [\"bday\", {}, \"date\", \"never\"],\n    [\"rev\", \"timestamp\", \"later\"]]]}";
    let found = diagnostics(&Checker::new(), response);
    let places: Vec<_> =
        found.iter().map(|it| (it.finding().position().unwrap().line(), &it.source_line()[it.culprit()])).collect();
    assert_eq!(places, [(3, "never"), (4, "["), (4, "later")]);
}

#[test]
fn a_sloppy_card_is_read_as_far_as_it_goes() {
    let (name, email) = (r#"["fn",{},"text","A"]"#, r#"["email",{},"text","a@b"]"#);
    let cards = [
        format!(r#"["vcard",[{name},null,{email}]]"#),
        format!(r#"["vcard",[{name},[],["tel",7,"text","1"],{email},]]"#),
        format!(r#"["vcard",{name},{email}]"#),
        format!(r#"[{name},{email}]"#),
        format!(r#"[["vcard",[[{name},{email}]]]]"#),
        format!(r#"["vcard",[["fn","text","A"],["adr",[],"text",null],{email}]]"#),
    ];
    for card in cards {
        let (cards, findings) =
            read(format!(r#"{{"vcardArray":{card},"roles":["noc"],"entities":[{{{}}}]}}"#, jcard("B")));
        assert_eq!((summary(&cards).as_str(), cards[0].emails().count()), ("A:noc B:", 1), "{card}");
        assert!(findings.iter().any(|finding| finding.rule().name() == "invalid-structure"), "{card}");
    }
}

#[test]
fn a_response_that_is_cut_anywhere_keeps_its_earlier_cards_and_says_so() {
    let first = format!(r#"{{"entities":[{{"roles":["noc"],{}}}"#, jcard("A"));
    let response = format!(r#"{first},{{{},"roles":["é\"x"]}}]}}"#, jcard("Bé\\\\"));
    for end in first.len()..response.len() {
        let input = &response.as_bytes()[..end];
        let cards: Vec<_> = Reader::new(input).collect();
        assert_eq!(cards[0].as_ref().unwrap().formatted_name().value(), "A");
        assert_ne!(diagnostics(&Checker::new(), input), [], "{end}");
    }
}

#[test]
fn the_limits_hold() {
    let response =
        format!(r#"{{"entities":[{{{}}},{{{},"roles":["noc"]}}]}}"#, jcard(&"x".repeat(300_000)), jcard("B"));
    let mut reader = Reader::new(response.as_bytes()).limits(Limits::new().card_bytes(1000));
    assert_eq!(reader.next().unwrap().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(summary(&[reader.next().unwrap().unwrap()]), "B:noc");
    let deep = format!(r#"{{"rdapConformance":{}"#, "[".repeat(100_000));
    assert_eq!(Reader::new(deep.as_bytes()).next().unwrap().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn stored_roles_open() {
    let bytes = std::fs::read(shared::workspace().join("tests/stored/2/rdap-roles/card.vcf")).unwrap();
    assert_eq!(summary(&read(bytes).0), "Mill Names:registrar,sponsor");
}

#[test]
#[ignore = "needs ../shared"]
fn the_responses_of_real_registries_are_read_and_checked() {
    let (listing, checker) = (shared::text("exports/cards.tsv"), Checker::new().profile_named("icann-rdap").unwrap());
    let rows: Vec<Vec<&str>> =
        listing.lines().map(|line| line.split('\t').collect()).filter(|row: &Vec<_>| row[1] == "rdap").collect();
    assert!(!rows.is_empty());
    for row in rows {
        let (response, count) = (shared::text(&format!("exports/{}", row[0])), row[2].parse::<usize>().unwrap());
        assert_eq!(
            (read(&response).0.len(), checker.check(response.as_bytes()).flatten().count()),
            (count, count),
            "{}",
            row[0]
        );
    }
}
