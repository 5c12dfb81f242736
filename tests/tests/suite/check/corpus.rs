//! The checker and `fix` on files that other programs wrote.

use vcard_tests::shared::{self, CorpusFile};
use vcard_types::check::Checker;
use vcard_types::{Rule, Severity};

use super::support::*;

/// The files that hold cards in a format with rules.
fn files() -> Vec<CorpusFile> {
    let all = ["vcf", "xcard", "jcard"].into_iter().flat_map(shared::corpus);
    all.filter(|file| {
        Checker::new().check(&file.bytes[..]).all(|report| report.is_ok()) || {
            assert!(!file.is_ok, "{} cannot be checked", file.name);
            false
        }
    })
    .collect()
}

#[test]
#[ignore = "needs ../shared"]
fn fix_never_adds_errors_and_a_second_run_changes_nothing() {
    let (files, mut before, mut after, mut unkept) = (files(), 0, 0, String::new());
    for file in &files {
        let (had, has) = assert_fix_is_sound(&file.bytes, &file.name);
        (before, after) = (before + had, after + has);
        let promised = errors(fix(&file.bytes)).into_iter().filter(|error| error.repair().is_some());
        unkept.extend(promised.map(|error| format!("{}: {}\n", file.name, error.finding())));
    }
    println!("{} files: {before} errors before, {after} after", files.len());
    assert!(after < before);
    assert!(unkept.is_empty(), "repairs were promised and not made:\n{unkept}");
}

#[test]
#[ignore = "needs ../shared"]
fn strict_reading_refuses_exactly_the_cards_with_errors() {
    files().iter().for_each(|file| assert_strict_agrees(&file.bytes, &file.name));
}

#[test]
#[ignore = "needs ../shared"]
fn what_is_written_from_a_conforming_card_has_no_error() {
    let (mut count, mut failures) = (0, String::new());
    for file in files() {
        // Repairs make many more cards conform.
        let fixed = fix(&file.bytes);
        let checker = Checker::new().deny(Rule::PROPERTY_FROM_OTHER_VERSION);
        let reports = checker.check(&fixed[..]).flatten().filter(|report| report.card().is_some());
        for (report, card) in reports.zip(vcard_types::Reader::new(&fixed[..])) {
            // A property that the version lacks has no rules there, so nobody has judged its value.
            if report.diagnostics().iter().all(|found| found.finding().severity() != Severity::Error) {
                count += 1;
                let errors = errors_when_written(&card.expect("a conforming card is readable"));
                failures.extend((!errors.is_empty()).then(|| format!("{}: {errors}", file.name)));
            }
        }
    }
    println!("{count} conforming cards");
    assert!(count > 500 && failures.is_empty(), "{failures}");
}

#[test]
#[ignore = "needs ../shared and Python"]
fn generated_books_have_no_error_in_any_format() {
    for kind in ["v4", "v3", "v21", "photos"] {
        let count = if kind == "photos" { "5" } else { "300" };
        let made =
            shared::python().arg(shared::path("bench/make-corpus")).args([kind, count]).output().expect("Python");
        assert_eq!(explained(&errors(&made.stdout)), "", "{kind}");
        let (cards, _) = vcard_tests::read(&made.stdout);
        assert_eq!(cards.len().to_string(), count);
        cards.iter().for_each(|card| assert_eq!(errors_when_written(card), "", "{kind}"));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_cases_of_another_validator_get_the_fault_in_their_name() {
    let expected = [
        ("continuation_at_start", "1:1 error stray-whitespace"),
        (
            "dot_at_line_start",
            "1:1 error invalid-delimiter; 2:1 error invalid-name; 3:1 error invalid-name; 4:1 error invalid-name; 5:1 error invalid-delimiter",
        ),
        ("invalid_begin", "1:1 error missing-begin"),
        ("invalid_language_value", "3:12 error invalid-parameter-value"),
        ("invalid_param_name", "5:7 warning unregistered-name; 5:19 error invalid-value"),
        // The grammar allows any token that IANA may come to register, so these two are warnings.
        ("invalid_param_value", "5:10 warning unregistered-value"),
        ("invalid_property_foo", "3:1 warning unregistered-name"),
        // N may end early in 3.0. The bare commas are what makes two values of a LABEL.
        (
            "invalid_value_count_wp",
            "10:42 error unescaped-separator; 10:76 warning line-too-long; 12:44 error unescaped-separator; 12:76 warning line-too-long",
        ),
        ("line_ending_mac", "1:12 error line-ending"),
        ("line_ending_mixed", "2:12 error line-ending"),
        ("line_ending_unix", "1:12 error line-ending"),
        ("maximal", ""),
        ("minimal", ""),
        // These two conform: each line has its own group or none, and nothing ties it to BEGIN's.
        ("mismatch_group", ""),
        ("missing_group", ""),
        ("missing_end", "1:1 error missing-end"),
        ("missing_fn", "1:1 error missing-property"),
        ("missing_n", "1:1 error missing-property"),
        ("missing_n_value", "1:1 error missing-property; 3:1 error malformed-line"),
        ("missing_param_value", "5:5 error bare-parameter; 5:5 note parameter-not-allowed"),
        ("missing_photo_param", "5:7 error invalid-value"),
        ("missing_properties", "1:1 error missing-property; 1:1 error missing-version; 3:1 warning blank-line"),
        ("missing_start", "1:1 error missing-begin"),
        ("missing_version", "1:1 error missing-version"),
        // They lack N (erratum 872).
        ("rfc_2426_a", "1:1 error missing-property"),
        ("rfc_2426_b", "1:1 error missing-property; 1:12 error line-ending"),
        ("scrambled_case", ""),
    ];
    let folder = shared::path("corpus/l0b0-vcard");
    assert_eq!(folder.read_dir().expect("a folder").count(), expected.len());
    assert_all(expected.map(|(name, expected)| {
        (name, found(std::fs::read(folder.join(name).with_extension("vcf")).expect("a case")), expected)
    }));
}
