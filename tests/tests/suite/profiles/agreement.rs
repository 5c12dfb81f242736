//! The generated type, the run-time check and the exported schema judge generated cards alike.

use std::fs;
use std::process::Command;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use vcard_codegen::VendorTable;
use vcard_codegen::relaxng::{Schema, Validator};
use vcard_types::check::{Checker, Report};
use vcard_types::{Contact, Format, Severity, VCard, Version};

use super::STAFF;
use super::staff::Staff;

/// For each part of a card, the lines that meet the profile and those that breach it.
const PARTS: &[(&[&str], &[&str])] = &[
    (&["FN:Ada Quill", "FN:Zoë", "fn:李 小龙"], &["FN:Ada 2", "FN:", "FN:Ada\nFN:Bea", "FN:a b c d e"]),
    (&["", "N:Quill;Ada;;;", "N:Quill,Reed;;;Dr.,Prof.;"], &["N:;Ada;;;", "N:Quill;Ada;;Dr.,Sir;"]),
    (
        &[
            "EMAIL;TYPE=work:ada@example.com",
            "EMAIL;TYPE=WORK,x-old;PREF=1:ADA@EXAMPLE.COM",
            "EMAIL;TYPE=home,work:a\\,b@example.com",
        ],
        &[
            "",
            "EMAIL;TYPE=work:ada@example.com.test",
            "EMAIL;TYPE=work:a b@example.com",
            "EMAIL;TYPE=work:a@example.com\nEMAIL;TYPE=work:b@example.com",
        ],
    ),
    (
        &["EMAIL;TYPE=home:a@b", "EMAIL;TYPE=home:a@b\nEMAIL;TYPE=home:c@d"],
        &["", "EMAIL:a@b", "EMAIL;TYPE=home:nobody"],
    ),
    (&["", "EMAIL:c@example.net"], &["EMAIL:c@d@e"]),
    (
        &["", "TEL;TYPE=voice:1", "TEL;TYPE=work,cell:1\nTEL;TYPE=cell:2\nTEL;TYPE=work,voice:3"],
        &["TEL:1", "TEL;TYPE=fax,work:1", "TEL;TYPE=cell,work:1\nTEL;TYPE=work,voice,cell:2"],
    ),
    (&["", "ADR;CC=NL:;;Mill Lane 1;Delft;;;"], &["ADR:;;Mill Lane 1;;;;", "ADR;CC=nl:;;Mill Lane 1;;;;"]),
    (
        &["", "CATEGORIES:strings", "CATEGORIES:brass,a \"b\""],
        &["CATEGORIES:strings,wood", "CATEGORIES:Brass", "CATEGORIES:brass\\,strings"],
    ),
    (&["", "KIND:individual", "KIND:INDIVIDUAL"], &["KIND:org"]),
    (
        &["VND-32473-LOCKER:7", "VND-32473-LOCKER;VALUE=integer;VND-32473-FLOOR=2:120"],
        &["", "VND-32473-LOCKER:1200", "VND-32473-LOCKER:lost", "VND-32473-LOCKER:1\nVND-32473-LOCKER:2"],
    ),
    (
        &["", "NOTE:a", "NOTE:a\nNOTE:b", "item1.X-PUBLIC:1", "LOGO:https://example.com/a.png"],
        &["PHOTO:https://example.com/a.jpg", "X-SECRET:1"],
    ),
];

/// Cards in 4.0, each with whether it was made to meet the profile.
fn samples() -> Vec<(String, bool)> {
    let part = |&(good, bad): &(&'static [&'static str], &'static [&'static str])| prop_oneof![15 => prop::sample::select(good).prop_map(|it| (it, true)), 1 => prop::sample::select(bad).prop_map(|it| (it, false))];
    let card = PARTS.iter().map(part).collect::<Vec<_>>().prop_shuffle().prop_map(|parts| {
        let lines: Vec<&str> = parts.iter().map(|part| part.0).filter(|lines| !lines.is_empty()).collect();
        (vcard_tests::vcf("4.0", &lines.join("\n")), parts.iter().all(|part| part.1))
    });
    let mut runner = TestRunner::new(vcard_tests::seeded(1));
    let samples: Vec<_> = (0..600).map(|_| card.new_tree(&mut runner).unwrap().current()).collect();
    assert!((240..=360).contains(&samples.iter().filter(|sample| sample.1).count()));
    samples
}

fn has_no_error(report: &Report) -> bool {
    report.diagnostics().iter().all(|it| it.finding().severity() < Severity::Error)
}

fn reports(checker: &Checker, input: &[u8]) -> Vec<Report> {
    checker.check(input).collect::<Result<_, _>>().unwrap()
}

fn schema() -> String {
    VendorTable::parse("staff.toml", STAFF).unwrap().profile_schema().unwrap()
}

fn xcard(text: &str) -> String {
    String::from_utf8(text.parse::<VCard>().unwrap().to_bytes(Format::XCard).unwrap()).unwrap()
}

#[test]
fn the_type_and_both_checkers_agree_in_every_format() {
    let (loaded, generated) =
        (Checker::new().profile_table("staff.toml", STAFF).unwrap(), Checker::new().profile::<Staff>());
    for (text, is_good) in samples() {
        let card: VCard = text.parse().unwrap();
        let staff = Staff::from_vcard(&card);
        assert_eq!(staff.is_ok(), is_good, "{text}{staff:?}");
        staff.into_iter().for_each(|staff| assert_eq!(staff.to_vcard().properties().len(), card.properties().len()));
        assert_eq!(reports(&loaded, text.as_bytes()), reports(&generated, text.as_bytes()), "{text}");
        assert_eq!(generated.check_card(&card).iter().all(|it| it.severity() < Severity::Error), is_good, "{text}");
        for format in [Version::V4.into(), Format::XCard, Format::JCard] {
            let report = reports(&loaded, &card.to_bytes(format).unwrap()).remove(0);
            assert_eq!(has_no_error(&report), is_good, "{format}: {text}{report:?}");
        }
    }
}

/// In a book, most cards take the fast path. A card on its own never does.
#[test]
fn a_card_fares_the_same_in_a_book_as_alone() {
    let checker = Checker::new().profile::<Staff>();
    let facts = |report: &Report| {
        let findings =
            report.diagnostics().iter().map(|it| (it.finding().message().to_owned(), it.source_line().to_owned()));
        (
            findings.collect::<Vec<_>>(),
            (0..checker.requirements().count()).map(|it| report.meets(it)).collect::<Vec<_>>(),
        )
    };
    for version in [Version::V4, Version::V3, Version::V2_1] {
        let cards: Vec<Vec<u8>> = samples()
            .iter()
            .map(|it| it.0.parse::<VCard>().unwrap().to_bytes(Format::Text(version)).unwrap())
            .collect();
        for (card, in_book) in cards.iter().zip(reports(&checker, &cards.concat())) {
            assert_eq!(facts(&in_book), facts(&reports(&checker, card)[0]), "{}", String::from_utf8_lossy(card));
        }
    }
}

#[test]
fn our_validator_agrees_on_the_exported_schema() {
    let validator = Validator::new(&Schema::parse(&schema()).unwrap()).unwrap();
    for (text, is_good) in samples() {
        assert_eq!(validator.validate(&xcard(&text)).is_empty(), is_good, "{text}");
    }
    // What it cannot count, it lets pass.
    let whole = "EMAIL;TYPE=work:a@example.com\nEMAIL;TYPE=home:a@b\nVND-32473-LOCKER:7";
    for lines in ["FN;ALTID=1:Ada\nFN;ALTID=1:Ада", "item1.FN:Ada"] {
        let text = vcard_tests::vcf("4.0", &format!("{lines}\n{whole}"));
        assert!(
            Staff::from_vcard(&text.parse().unwrap()).is_ok() && validator.validate(&xcard(&text)).is_empty(),
            "{text}"
        );
    }
    assert!(!validator.validate(&xcard(&super::card(&format!("{whole}\nitem1.X-SECRET:1")))).is_empty());
}

#[test]
#[ignore = "needs jing"]
fn jing_agrees_on_the_exported_schema() {
    // jing is slow with interleaves.
    let (folder, samples) = (tempfile::tempdir().unwrap(), &samples()[..300]);
    let name = |index: usize| format!("card-{index}.xml");
    for (index, (text, _)) in samples.iter().enumerate() {
        fs::write(folder.path().join(name(index)), xcard(text)).unwrap();
    }
    let jing = |schema: String, count: usize| {
        fs::write(folder.path().join("profile.rnc"), schema).unwrap();
        let run =
            Command::new("jing").args(["-c", "profile.rnc"]).args((0..count).map(name)).current_dir(&folder).output();
        String::from_utf8(run.unwrap().stdout).unwrap()
    };
    let output = jing(schema(), samples.len());
    assert!(!output.contains("profile.rnc"), "{output}");
    for (index, (text, is_good)) in samples.iter().enumerate() {
        assert_eq!(!output.contains(&name(index)), *is_good, "{text}");
    }
    for path in [
        "spec/profiles/carddav.toml",
        "spec/profiles/icann-rdap.toml",
        "tests/stored/2/profile/branch.toml",
        "tests/tests/suite/profiles/drafted.toml",
    ] {
        let table = VendorTable::from_file(vcard_tests::shared::workspace().join(path)).unwrap();
        assert_eq!(jing(table.profile_schema().unwrap(), 0), "", "{path}");
    }
}
