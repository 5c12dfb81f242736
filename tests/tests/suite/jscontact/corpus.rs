//! The Cards and the vCards of the corpus, and generated cards.

use proptest::prelude::*;
use serde_json::Value;
use vcard_tests::{cards, read, seeded, shared};
use vcard_types::jscontact::Card;
use vcard_types::{Reader, Rule, VCard};

use super::support::*;

#[test]
#[ignore = "needs ../shared"]
fn the_good_cards_return_from_vcard_and_the_bad_ones_have_errors() {
    let (mut good, mut bad, mut with_jsprop) = (0, 0, Vec::new());
    for file in shared::corpus("jscontact") {
        let (name, json) = (file.name.trim_start_matches("jscontact-tests/"), String::from_utf8(file.bytes).unwrap());
        if !file.is_ok {
            assert_eq!(errors(&json).len(), 1, "{name}");
            assert!(Reader::new(json.as_bytes()).strict(true).next().unwrap().is_err(), "{name}");
            bad += 1;
            continue;
        }
        let (card, findings) = to_vcard(&json);
        assert_eq!((errors(&json), errors(&card.to_string()), findings), (vec![], vec![], vec![]), "{name}\n{card}");
        let (mut original, returned): (Value, Value) = (serde_json::from_str(&json).unwrap(), to_card(&card));
        let typed: Value = serde_json::from_str(&Card::from_json(&json).unwrap().to_json()).unwrap();
        assert_eq!(
            meanings(&typed),
            meanings(&serde_json::from_str(&without_empty_relation(&original)).unwrap()),
            "{name}"
        );
        // Its kept PHOTO has a member to return to.
        if name == "vCardProps_iana.json" {
            let photo = original.as_object_mut().unwrap().remove("vCardProps").unwrap();
            original["media"] = serde_json::json!({"_1": {"kind": "photo", "uri": photo[0][3]}});
        }
        assert_eq!(meanings(&returned), meanings(&original), "{name}\n{card}");
        with_jsprop.extend(card.to_string().contains("JSPROP").then(|| name.to_owned()));
        good += 1;
    }
    assert_eq!((good, bad), (50, 5));
    assert_eq!(with_jsprop, ["unknownProp.json", "vendorSpecific.json"]);
}

/// The typed Card leaves out an empty set, which is the default.
fn without_empty_relation(card: &Value) -> String {
    card.to_string().replace(r#""relation":{}"#, "")
}

/// Whether the card returns with the same content. If not, that must have been reported.
fn returns(card: &VCard) -> Result<bool, String> {
    let (json, findings) = written(card);
    let (before, after) = (content(card), content(&read(&json).0[0]));
    if before != after && !findings.iter().any(|found| found.rule() == Rule::LOSSY) {
        let only = |one: &[String], other: &[String]| {
            one.iter().filter(|line| !other.contains(line)).cloned().collect::<Vec<_>>()
        };
        return Err(format!("{:?} became {:?}", only(&before, &after), only(&after, &before)));
    }
    Ok(before == after)
}

#[test]
#[ignore = "needs ../shared"]
fn the_vcards_give_valid_cards_and_return_or_their_loss_is_reported() {
    let (mut same, mut reported, mut failures) = (0, 0, Vec::new());
    for file in ["vcf", "xcard", "jcard", "msg"].into_iter().flat_map(shared::corpus) {
        // A few files have hundreds of like cards. `run-corpus` takes all of them, with an optimised build.
        for card in Reader::new(&file.bytes[..]).flatten().take(20) {
            // By way of text, so that an extension has the type that a reader gives it.
            match returns(&card.to_string().parse().unwrap()) {
                Ok(true) => same += 1,
                Ok(false) => reported += 1,
                Err(change) => failures.push(format!("{}: {change:.600}", file.name)),
            }
        }
    }
    println!("{same} the same, {reported} with a reported change");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(reported * 20 < same, "{reported} of {same}");
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_generated_card_returns_or_its_loss_is_reported(card in cards::card()) {
        returns(&card).map_err(TestCaseError::fail)?;
    }
}
