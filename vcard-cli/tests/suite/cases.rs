//! The small inputs of `tests/cases`, each a known kind of fault, and the corpus of real files.
//!
//! A case's expectation, which is model-labelled, states facts about its jCard or patterns for its
//! unfolded output in another format.

use std::path::Path;

use serde_json::Value;
use vcard_tests::shared;

use crate::support::vcard;

fn strings(value: &Value) -> Vec<String> {
    match value {
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        Value::String(text) => vec![text.clone()],
        other => vec![other.to_string()],
    }
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn matches(property: &Value, wanted: &Value) -> bool {
    let values = &items(property)[3..];
    let lower = |value: &Value| strings(value).iter().map(|text| text.to_lowercase()).collect::<Vec<_>>();
    let mut parameters = wanted["params"].as_object().into_iter().flatten();
    property[0] == wanted["name"]
        && wanted.get("value").is_none_or(|value| values == std::slice::from_ref(value))
        && wanted.get("values").is_none_or(|all| values == items(all))
        && wanted["contains"]
            .as_str()
            .is_none_or(|part| values.iter().flat_map(strings).any(|text| text.contains(part)))
        && parameters.all(|(name, values)| lower(values).iter().all(|value| lower(&property[1][name]).contains(value)))
}

fn check(input: &Path, expected: &Value) {
    let to = expected["to"].as_str().unwrap_or("jcard");
    let run = vcard(&["convert", "--to", to, input.to_str().unwrap()], "");
    assert_eq!(run.status, 0, "{input:?}: {}", run.stderr);
    if expected.get("to").is_some() {
        let output = if to == "xcard" { run.stdout } else { run.stdout.replace("\r\n ", "") };
        for (key, is_wanted) in [("output_matches", true), ("output_lacks", false)] {
            for pattern in items(&expected[key]).iter().filter_map(Value::as_str) {
                let is_found = fancy_regex::Regex::new(&format!("(?im){pattern}")).unwrap().is_match(&output).unwrap();
                assert_eq!(is_found, is_wanted, "{input:?}: {pattern} in\n{output}");
            }
        }
        return;
    }
    let document: Value = serde_json::from_str(&run.stdout).unwrap();
    let cards = if document[0] == "vcard" { std::slice::from_ref(&document) } else { items(&document) };
    assert_eq!(cards.len(), expected["cards"], "{input:?}");
    for (key, is_wanted) in [("has", true), ("lacks", false)] {
        for wanted in items(&expected[key]) {
            let properties = items(&cards[wanted["card"].as_u64().unwrap() as usize][1]);
            assert_eq!(properties.iter().any(|property| matches(property, wanted)), is_wanted, "{input:?}: {wanted}");
        }
    }
}

#[test]
fn every_case_gives_its_expected_result() {
    let files = std::fs::read_dir(shared::workspace().join("tests/cases")).unwrap().map(|entry| entry.unwrap().path());
    let inputs: Vec<_> = files.filter(|path| !path.to_str().unwrap().ends_with(".expect.json")).collect();
    assert!(inputs.len() >= 40);
    for input in inputs {
        check(&input, &serde_json::from_slice(&std::fs::read(input.with_extension("expect.json")).unwrap()).unwrap());
    }
}
