//! Our verdicts beside those of Jing, the reference validator.
#![cfg(feature = "validate")]

use std::collections::HashSet;
use std::process::Command;

use vcard_codegen::relaxng::{Schema, Validator};

use crate::validate::{UNUSABLE, validator};
use crate::validate_datatypes::{CASES, PREAMBLE, document};
use crate::validate_generated::{content, pattern, sample, xcard};
use crate::validate_xcard::{GAPS, SCHEMA, WRONG, card, published};

/// The lines that one run of Jing prints.
fn jing(schema: &str, documents: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("schema.rnc"), schema).unwrap();
    let mut command = Command::new("jing");
    command.current_dir(&folder).args(["-c", "schema.rnc"]);
    for (number, document) in documents.iter().enumerate() {
        let name = format!("{number}.xml");
        std::fs::write(folder.path().join(&name), document).unwrap();
        command.arg(name);
    }
    let output = command.output().expect("jing must be installed");
    let printed = String::from_utf8_lossy(&output.stdout);
    assert_eq!(output.status.success(), printed.is_empty(), "{output:?}");
    printed.lines().map(str::to_owned).collect()
}

/// Asserts that the verdicts agree, and returns how many documents are invalid.
fn compare(schema: &str, documents: &[String]) -> usize {
    let number = |line: &String| -> Option<usize> {
        let (path, _) = line.split_once(".xml:").filter(|_| !line.contains(": fatal: "))?;
        path.rsplit(['/', '\\']).next()?.parse().ok()
    };
    let lines = jing(schema, documents);
    let refused: HashSet<_> = lines.iter().map(|line| number(line).expect(line)).collect();
    let validator = validator(schema);
    let disagreements: Vec<_> = (documents.iter().enumerate())
        .map(|(number, xml)| (refused.contains(&number), validator.validate(xml), xml))
        .filter(|(is_refused, ours, _)| *is_refused == ours.is_empty())
        .map(|(_, ours, xml)| format!("{xml}: only we say {ours:?}"))
        .collect();
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    println!("{} documents, {} invalid", documents.len(), refused.len());
    refused.len()
}

fn compare_xcards(schema: &str) {
    let mut documents = sample(xcard(), 2000);
    let listed = GAPS.iter().map(|it| it.1).chain(WRONG.iter().copied());
    documents.extend(listed.map(card));
    let percent = compare(schema, &documents) * 100 / documents.len();
    assert!((35..=65).contains(&percent), "{percent}% are invalid");
}

#[test]
#[ignore = "needs jing"]
fn xcards_under_our_schema() {
    compare_xcards(SCHEMA);
}

#[test]
#[ignore = "needs jing and ../shared"]
fn xcards_under_the_published_schema() {
    compare_xcards(&published("rfc6351-appendix-a-errata.rnc"));
}

/// One schema in which the element `tN` has the Nth content.
fn numbered<T: std::fmt::Display>(contents: impl Iterator<Item = T>) -> String {
    let one = |(number, content)| format!("start |= element t{number} {{ {content} }}\n");
    PREAMBLE.to_owned() + &contents.enumerate().map(one).collect::<String>()
}

#[test]
#[ignore = "needs jing"]
fn datatypes() {
    let mut documents = Vec::new();
    for (number, (_, allowed, refused)) in CASES.iter().enumerate() {
        let texts = allowed.iter().chain(*refused);
        documents.extend(texts.map(|text| document(&format!("t{number}"), text)));
    }
    let refused: usize = CASES.iter().map(|case| case.2.len()).sum();
    assert_eq!(compare(&numbered(CASES.iter().map(|case| case.0)), &documents), refused);
}

#[test]
#[ignore = "needs jing"]
fn generated_schemas() {
    let mut patterns = sample(pattern(), 600);
    patterns.retain(|content| Validator::new(&Schema::parse(&format!("element t {{ {content} }}")).unwrap()).is_ok());
    let documents: Vec<_> = (sample(content(), 6000).iter().zip((0..patterns.len()).cycle()))
        .map(|((attributes, children), n)| format!("<t{n}{attributes}>{children}</t{n}>"))
        .collect();
    let invalid = compare(&numbered(patterns.iter()), &documents);
    println!("{} patterns", patterns.len());
    assert!(patterns.len() >= 200 && (500..5500).contains(&invalid));
}

#[test]
#[ignore = "needs jing"]
fn unusable_schemas() {
    for (content, _) in UNUSABLE {
        let lines = jing(&format!("element a {{ {content} }}"), &[]);
        assert!(lines.iter().any(|it| it.contains("error")), "{content}");
    }
}
