//! The JSON and SARIF reports.

use std::process::Command;

use serde_json::{Value, json};
use vcard_tests::shared::workspace;

use super::{card, folder, json_report};
use crate::support::{vcard, vcard_in};

#[test]
fn json_has_the_fixed_fields() {
    let mut report = json_report(&[], card("Ada", &[]) + &card("Bram", &["BDAY:someday"]));
    let finding = report["findings"][0].as_object_mut().unwrap();
    assert!(finding.remove("message").unwrap().as_str().unwrap().contains("someday"));
    assert!(finding.remove("reference").unwrap().as_str().unwrap().starts_with("RFC 6350 section "));
    let expected = json!({
        "findings": [
            { "file": "<stdin>", "line": 8, "column": 6, "card": 2, "severity": "error", "rule": "invalid-value" },
        ],
        "summary": {
            "files": 1, "cards": 2, "cards_with_errors": 1, "errors": 1, "warnings": 0, "notes": 0,
            "fixable": 0, "failures": 0, "rules": { "invalid-value": 1 },
        },
    });
    assert_eq!(report, expected);
}

#[test]
fn a_finding_outside_the_cards_has_no_card() {
    let report = json_report(&[], card("Ada", &[]) + "stray words\r\n");
    let finding = &report["findings"][0];
    assert_eq!(
        (&finding["rule"], &finding["line"], &finding["card"]),
        (&json!("text-outside-card"), &json!(5), &Value::Null)
    );
    assert_eq!((&report["summary"]["cards"], &report["summary"]["cards_with_errors"]), (&json!(1), &json!(0)));
}

#[test]
fn sarif_locates_results_and_describes_their_rules() {
    let folder = folder(&[("my cards/é#1.vcf", &card("Ada", &["BDAY:{0}[a](1)", "no colon"]))]);
    let run = vcard_in(&folder, &["check", "--format", "sarif", "."], "");
    let log: Value = serde_json::from_str(&run.stdout).unwrap();
    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!((run.status, &log["version"], results.len()), (1, &json!("2.1.0"), 2));
    let location = json!({
        "artifactLocation": { "uri": "my%20cards/%C3%A9%231.vcf" },
        "region": { "startLine": 4, "startColumn": 6, "endColumn": 15 },
    });
    assert_eq!(results[0]["locations"][0]["physicalLocation"], location);
    assert!(results[0]["message"]["text"].as_str().unwrap().contains(r"{{0}}\[a\](1)"));
    for result in results {
        let rule = &log["runs"][0]["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
        assert_eq!((&rule["id"], &result["level"]), (&result["ruleId"], &json!("error")));
        assert!(rule["helpUri"].as_str().unwrap().contains("/rfc6350#section-"));
    }
}

#[test]
fn sarif_owns_up_to_an_input_that_was_not_checked() {
    let run = vcard(&["check", "--format", "sarif", "absent.vcf"], "");
    let invocation = &serde_json::from_str::<Value>(&run.stdout).unwrap()["runs"][0]["invocations"][0];
    assert_eq!((run.status, &invocation["executionSuccessful"]), (2, &json!(false)));
    assert!(invocation["toolExecutionNotifications"][0]["message"]["text"].as_str().unwrap().starts_with("absent.vcf"));
}

#[test]
#[ignore = "needs Node.js and the packages of tests/interop/report"]
fn sarif_is_valid_under_its_schema() {
    let (folder, example) = (folder(&[]), workspace().join("examples/faulty.vcf"));
    let arguments = ["check", "--format", "sarif", "-o", "log", example.to_str().unwrap(), "-", "absent.vcf"];
    assert_eq!(vcard_in(&folder, &arguments, card("Ada", &[]) + "stray words").status, 2);
    let script = workspace().join("tests/interop/report/validate_sarif.cjs");
    let is_valid = || Command::new("node").arg(&script).arg("log").current_dir(&folder).output().unwrap();
    assert!(is_valid().status.success(), "{:?}", is_valid());

    let log = std::fs::read_to_string(folder.path().join("log")).unwrap();
    std::fs::write(folder.path().join("log"), log.replacen("startLine", "firstLine", 1)).unwrap();
    assert!(!is_valid().status.success());
}

/// The reports stream: with its heap capped, the command still gets through more findings than
/// would fit.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs prlimit"]
fn memory_does_not_grow_with_the_findings() {
    let book: String = (0..60_000).map(|n| card("Ada", &[&format!("X-{n};VALUE=date:{n:x<50}")])).collect();
    let folder = folder(&[("book.vcf", &book)]);
    for format in ["text", "json", "sarif", "html"] {
        let mut command = Command::new("prlimit");
        command.arg(format!("--data={}", 8 << 20)).arg(crate::support::VCARD).current_dir(&folder);
        let run = command.args(["check", "--format", format, "-o", "/dev/null", "book.vcf"]).output().unwrap();
        assert_eq!((run.status.code(), &run.stderr[..]), (Some(1), &b""[..]), "{format}");
    }
}
