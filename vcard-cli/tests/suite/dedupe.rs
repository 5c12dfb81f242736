//! What `vcard dedupe` tells, and what it leaves as it was.

use serde_json::{Value, json};
use vcard_tests::vcf;

use crate::support::vcard;

fn book() -> String {
    let card = |name: &str, number: &str| vcf("3.0", &format!("FN:{name}\nTEL:{number}"));
    card("Ada Quill", "07700 900123") + &card("Ada Quil", "07700900123") + &card("Mum", "07700 900123")
}

#[test]
fn a_region_shows_which_numbers_are_mobile() {
    let doubt = "review: \"Ada Quill\" (<stdin>, card 1) and \"Ada Quil\" (<stdin>, card 2) have the number \
                 \"07700900123\", but a household or a firm may share that\n";
    assert_eq!(vcard(&["dedupe", "--dry-run"], book()).stdout, doubt);
    assert!(vcard(&["dedupe", "--dry-run", "--region", "gb"], book()).stdout.starts_with("join: "));
    let refused = vcard(&["dedupe", "--region", "Atlantis"], "");
    assert!(refused.status == 2 && refused.stderr.contains("two letters"), "{}", refused.stderr);
}

#[test]
fn json_has_the_joins_and_the_pairs_to_review() {
    let run = vcard(&["dedupe", "--dry-run", "--region", "GB", "--format", "json"], book());
    let card = |name, number| json!({ "name": name, "uid": null, "file": "<stdin>", "number": number });
    let expected = json!({
        "cards": 2,
        "joins": [{ "cards": [card("Ada Quill", 1), card("Ada Quil", 2)], "evidence": "telephone", "value": "07700 900123" }],
        "review": [{
            "cards": [card("Ada Quill", 1), card("Mum", 3)],
            "evidence": "telephone", "value": "07700 900123", "doubt": "names",
        }],
    });
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap(), expected);
}

#[test]
fn unchanged_cards_and_lines_keep_their_bytes() {
    let other = "begin:vcard\nversion:3.0\nfn:Bo\n  Reed\nn:Reed;Bo\ntel;type=HOME;type=pref:1\nend:vcard\n";
    let first = "BEGIN:VCARD\nVERSION:3.0\nfn:Ada Quill\nn:Quill;Ada\nemail;type=INTERNET:ada@x.example\nEND:VCARD\n";
    let second = vcf("3.0", "FN:Ada Quill\nN:Quill;Ada;;;\nEMAIL;TYPE=INTERNET:ada@x.example\nNOTE:Tea");
    assert_eq!(vcard(&["dedupe"], format!("{other}{first}")).stdout, format!("{other}{first}"));
    let joined = first.replace("END:", "NOTE:Tea\nEND:");
    assert_eq!(vcard(&["dedupe"], format!("{other}{first}{second}")).stdout, format!("{other}{joined}"));
}
