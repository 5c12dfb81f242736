//! Readers and checkers remember the heads of earlier lines. That must never change a result.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use vcard_tests::{read, seeded, shared, vcf};
use vcard_types::check::{Checker, Report};
use vcard_types::{Rule, raw};

/// What a reader and a checker make of the last card, with lines that count from its start.
fn last_card(book: &[u8]) -> (String, Vec<String>) {
    let checker = Checker::new().allow(Rule::DUPLICATE_UID);
    let report: Report = checker.check(book).flatten().filter(|report| report.card().is_some()).last().unwrap();
    let (cards, findings) = read(book);
    let checked = report.diagnostics().iter().map(|found| (found.finding(), found.repair(), found.width()));
    let own = findings.iter().filter(|finding| finding.card() == report.card()).map(|finding| (finding, None, 0));
    let told = own.chain(checked).map(|(finding, repair, width)| {
        let place = finding.position().map(|at| (at.line() - report.position().line(), at.column()));
        format!("{place:?} {} {} {repair:?} {width}", finding.rule(), finding.message())
    });
    (format!("{:?}", cards.last()), told.chain(report.properties().map(str::to_owned)).collect())
}

/// Enough lines for remembering to begin.
fn preamble() -> String {
    vcf("4.0", &format!("FN:A{}", "\nNOTE:a".repeat(100)))
}

fn line() -> impl Strategy<Value = String> {
    let names = select(vec!["TEL", "tel", "a.EMAIL", "N", "BDAY", "PHOTO", "URL", "X-A", "X-KIND", "LABEL", "ODD"]);
    let parameters = select(vec![
        ";TYPE=work",
        ";TYPE=home",
        ";CELL",
        ";PREF=1",
        ";PREF=0",
        ";VALUE=uri",
        ";VALUE=text",
        ";VALUE=date",
        ";ALTID=1",
        ";PID=1.1",
        ";LANGUAGE=en",
        ";SORT-AS=a,b",
        ";CALSCALE=gregorian",
        ";MEDIATYPE=a/b",
        ";ENCODING=b",
        ";CHARSET=latin1",
        ";X-\n B=c",
    ]);
    let values = select(vec!["a", "a;b,c", "tel:1", "1985", "T10", "é", "a\\b", "YWJj", "a\n b"]);
    (names, vec(parameters, 0..4), values)
        .prop_map(|(name, parameters, value)| format!("{name}{}:{value}", parameters.concat()))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_card_means_the_same_after_others(versions in vec(select(vec!["4.0", "3.0", "2.1"]), 2), lines in vec(line(), 1..8)) {
        let [other, card] = [0, 1].map(|which| vcf(versions[which], &lines.join("\n")));
        let book = [preamble(), other, card.clone(), card.clone()].concat();
        prop_assert_eq!(last_card(book.as_bytes()), last_card(card.as_bytes()));
    }
}

#[test]
fn heads_that_differ_in_one_byte_stay_apart() {
    for length in 1..70 {
        let head = |place: usize| {
            format!("X-A;X-B={}", (0..length).map(|at| if at == place { 'b' } else { 'a' }).collect::<String>())
        };
        let heads: Vec<String> = (0..=length).map(head).collect();
        let card = vcf("4.0", &format!("FN:A\n{}:x", heads.join(":x\n")));
        let (cards, _) = read([preamble(), card.clone(), card].concat());
        let found =
            cards[2].named("X-A").map(|any| format!("X-A;X-B={}", any.parameters().values("X-B").next().unwrap()));
        assert_eq!(found.collect::<Vec<_>>(), heads);
    }
}

#[test]
fn a_head_whose_fault_was_not_shown_is_still_at_fault() {
    let crowded = vcf("4.0", &format!("FN:A{}\nEMAIL;PREF=0:a", "\nnote:a".repeat(100_100)));
    let card = vcf("4.0", "FN:A\nEMAIL;PREF=0:a");
    let checker = Checker::new();
    let report = checker.check([crowded, card].concat().as_bytes()).last().unwrap().unwrap();
    let rules: Vec<Rule> = report.diagnostics().iter().map(|found| found.finding().rule()).collect();
    assert_eq!(rules, [Rule::INVALID_PARAMETER_VALUE]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_cards_mean_the_same_the_second_time() {
    let mut count = 0;
    for file in shared::corpus("vcf") {
        let mut reader = raw::Reader::new(&file.bytes[..]);
        for _ in 0..20 {
            let Some(Ok(card)) = reader.next_card() else { break };
            // A guess at the code page rightly depends on the rest of the file.
            let Ok(text) = str::from_utf8(card.as_bytes()) else { continue };
            if text.ends_with("END:VCARD\r\n") || text.ends_with("END:VCARD\n") {
                let book = [&preamble(), text, text].concat();
                assert_eq!(last_card(book.as_bytes()), last_card(text.as_bytes()), "{text}");
                count += 1;
            }
        }
    }
    assert!(count > 300, "{count}");
}
