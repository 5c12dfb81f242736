//! Jing judges our xCard, and ez-vcard exchanges xCard and jCard with us.

use std::path::{Path, PathBuf};
use std::process::Command;

use vcard_tests::{read, shared};
use vcard_types::check::Checker;
use vcard_types::{Format, Reader, Severity, VCard};

use super::references::{passage, rfc};
use super::{card, write};

/// What Jing has against the xCards of these cards, each of which has a name for its file.
fn jing(schema: &Path, cards: impl IntoIterator<Item = (String, VCard)>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let files = cards.into_iter().map(|(name, card)| {
        let path = folder.path().join(name.replace(|c: char| !c.is_ascii_alphanumeric(), "-") + ".xml");
        std::fs::write(&path, card.to_bytes(Format::XCard).unwrap()).unwrap();
        path
    });
    let output = Command::new("jing").arg("-c").arg(schema).args(files).output().expect("this test needs jing");
    let complaints = String::from_utf8_lossy(&output.stdout).into_owned();
    assert_eq!(output.status.success(), complaints.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    complaints
}

#[test]
#[ignore = "needs ../shared and jing"]
fn jing_accepts_every_conforming_card_of_the_corpus() {
    let (checker, mut cards) = (Checker::new(), Vec::new());
    for file in ["vcf", "xcard", "jcard"].into_iter().flat_map(shared::corpus).filter(|file| file.is_ok) {
        // What counts is the card that is written, so one that the reader could mend is judged too.
        for (index, card) in Reader::new(&file.bytes[..]).map(Result::unwrap).enumerate() {
            if checker.check_card(&card).iter().all(|found| found.severity() < Severity::Error) {
                cards.push((format!("{}-{index}", file.name), card));
            }
        }
    }
    println!("{} conforming cards", cards.len());
    assert!(cards.len() > 300);
    assert_eq!(jing(&shared::workspace().join("spec/xcard.rnc"), cards), "");
}

#[test]
#[ignore = "needs ../shared and jing"]
fn the_published_schema_accepts_what_has_only_rfc_6350_content() {
    let schema = shared::path("specs/rfc6351-appendix-a-errata.rnc");
    let author = passage(&rfc(6350), "\n8.  Example", "BEGIN:VCARD", "END:VCARD").parse().unwrap();
    let gaps = card(
        "SOURCE:a:b\nN;ALTID=1;SORT-AS=a:a;;;;\nRELATED;TYPE=FRIEND;PREF=1;TYPE=kin:a:b\nLANG:en-US\n\
         NOTE;LANGUAGE=zh-Hant:a\nGENDER:;they\nBDAY;CALSCALE=GREGORIAN:T-22",
    );
    assert_eq!(jing(&schema, [("author".to_owned(), author), ("gaps".to_owned(), gaps)]), "");
    assert_ne!(jing(&schema, [("extension".to_owned(), card("X-A:b"))]), "");
}

/// Runs ez-vcard on pairs of an input and an output. `VCARD_CLASSPATH` overrides Debian's places.
fn ez_vcard(paths: &[PathBuf]) {
    let jars = ["ez-vcard", "vinnie", "jackson-core"].map(|name| format!("/usr/share/java/{name}.jar")).join(":");
    let mut java = Command::new("java");
    java.args(["-Dfile.encoding=UTF-8", "-cp", &std::env::var("VCARD_CLASSPATH").unwrap_or(jars)]);
    let output = java.arg(shared::workspace().join("tests/interop/xcard/Convert.java")).args(paths).output();
    let output = output.expect("this test needs a JDK");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The lines of each card in a fixed order, since ez-vcard sorts properties by kind.
fn values(cards: &[VCard]) -> Vec<Vec<String>> {
    let sorted = |card: &VCard| {
        let mut lines: Vec<String> = card.properties().iter().map(ToString::to_string).collect();
        lines.sort();
        lines
    };
    cards.iter().map(sorted).collect()
}

/// The sample has no MEMBER, which ez-vcard 0.11 takes for text against both RFCs, and no time with
/// a zone, which it moves into the local one.
#[test]
#[ignore = "needs a JDK and ez-vcard"]
fn ez_vcard_reads_ours_and_we_read_its() {
    let (source, folder) = (shared::workspace().join("tests/interop/xcard/people.vcf"), tempfile::tempdir().unwrap());
    let (cards, at) = (read(std::fs::read(&source).unwrap()).0, |name: &str| folder.path().join(name));
    std::fs::write(at("ours.xml"), write(&cards, Format::XCard).0).unwrap();
    std::fs::write(at("ours.json"), write(&cards, Format::JCard).0).unwrap();
    let jobs = [
        [at("ours.xml"), at("from-xcard.vcf")],
        [at("ours.json"), at("from-jcard.vcf")],
        [source.clone(), at("theirs.xml")],
        [source, at("theirs.json")],
    ];
    ez_vcard(jobs.as_flattened());
    for [_, result] in jobs {
        assert_eq!(values(&read(std::fs::read(&result).unwrap()).0), values(&cards), "{}", result.display());
    }
}
