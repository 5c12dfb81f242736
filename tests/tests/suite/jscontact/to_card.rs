//! From vCard to JSContact.

use serde_json::{Value, json};
use vcard_types::jscontact::Version;
use vcard_types::vendor::apple;
use vcard_types::{Format, Property, Rule, VCard, Writer};

use super::support::*;

/// The lines give a Card with these values at these pointers, without a finding, and return as they are.
#[track_caller]
fn check(text: &str, expected: Value) {
    let source = vcard(&if text.starts_with("FN") { text.to_owned() } else { format!("FN:Ada\n{text}") });
    let ((json, findings), card) = (written(&source), to_card(&source));
    for (pointer, value) in expected.as_object().unwrap() {
        assert_eq!(card.pointer(&format!("/{pointer}")).unwrap_or(&Value::Null), value, "{pointer} in {json}");
    }
    assert_eq!((lines(&to_vcard(&json).0), findings), (lines(&source), vec![]), "{json}");
}

#[test]
fn parameters_become_members_or_are_kept() {
    check(
        "TEL;TYPE=cell,home,car;PREF=2;PROP-ID=own;X-A=1,2:+1 202 555 0100",
        json!({"phones/own": {"number": "+1 202 555 0100", "features": {"mobile": true}, "contexts": {"private": true},
            "pref": 2, "vCardParams": {"type": "car", "x-a": ["1", "2"]}}}),
    );
    check("EMAIL;PREF=0:ada@example.com", json!({"emails/_1/vCardParams/pref": "0"}));
    check("TEL:tel:+1-202-555-0100", json!({"phones/_1/vCardParams/value": "text"}));
    check(
        "EXPERTISE;LEVEL=average;INDEX=3:Maps",
        json!({"personalInfo/_1/level": "medium", "personalInfo/_1/listAs": 3}),
    );
    check("N;SORT-AS=Quill:;;;;", json!({"name": {"full": "Ada"}, "vCardProps/0/0": "n"}));
    check("ORG;SORT-AS=,Lab:;The Lab;", json!({"organizations/_1/units": [{"name": "The Lab", "sortAs": "Lab"}]}));
}

#[test]
fn keys_come_from_prop_id() {
    check(
        "EMAIL;PROP-ID=a:a@example.com\nEMAIL;PROP-ID=a:b@example.com\nEMAIL;PROP-ID=_3:c@example.com\nEMAIL:d@example.com",
        json!({"emails/a/address": "a@example.com", "emails/_2/vCardParams/prop-id": "a", "emails/_4/address": "d@example.com"}),
    );
}

#[test]
fn what_would_make_the_card_invalid_is_kept_as_jcard() {
    for line in [
        "URL:www.example.com",
        "EMAIL:Ada <a@example.com>",
        "BDAY:---12",
        "BDAY:19850412T101500",
        "MEMBER:urn:a",
        "TZ:+05:30",
        "KIND:x-robot",
    ] {
        check(line, json!({"vCardProps/1": null, "vCardProps/0/1": {}}));
    }
}

#[test]
fn lists_return_as_they_were_split() {
    check(
        "NICKNAME;TYPE=work:Addy,Quillo\nNICKNAME:Q",
        json!({"nicknames/_2/name": "Quillo", "nicknames/_3": {"name": "Q"}}),
    );
    check("CATEGORIES:a,b\nCATEGORIES;TYPE=work:b,c", json!({"keywords": {"a": true, "b": true, "c": true}}));
}

#[test]
fn groups_give_labels_ties_and_locations() {
    check(
        "a.EMAIL:a@example.com\na.X-ABLABEL:Boat\\, shed",
        json!({"emails/_1/label": "Boat, shed", "vCardProps": null}),
    );
    check("a.X-ABDATE:20010203\na.X-ABLABEL:Launch", json!({"vCardProps/1/3": "Launch"}));
    check("a.TITLE:Cellist\na.ORG:Portwick Strings", json!({"titles/_1/organizationId": "_1"}));
    check("a.TITLE:Cellist\na.ORG:One\na.ORG:Two", json!({"titles/_1/organizationId": null}));
    check(
        "a.ADR:;;;Portwick;;;\na.GEO:geo:1,2\nGEO:geo:3,4\nTZ;VALUE=utc-offset:-0500",
        json!({"addresses/_1/coordinates": "geo:1,2", "addresses/_2": {"coordinates": "geo:3,4", "timeZone": "Etc/GMT+5"}}),
    );
    check("ADR;GEO=\"geo:1,2\":;;;;;;", json!({"addresses/_1/coordinates": "geo:1,2"}));
}

#[test]
fn alternatives_become_localizations() {
    check(
        "FN;ALTID=1:Ada\nFN;LANGUAGE=ru;ALTID=1:Ада\nBDAY:1985\nBIRTHPLACE;ALTID=x:Vienna\nBIRTHPLACE;LANGUAGE=de;ALTID=x:Wien",
        json!({"localizations": {"ru": {"name/full": "Ада"}, "de": {"anniversaries/_1/place/full": "Wien"}}, "vCardProps": null}),
    );
    check(
        "N;ALTID=1:山田;花子;;;\nN;ALTID=1;PHONETIC=script;SCRIPT=Kana:ヤマダ;;;;\nN;LANGUAGE=en;ALTID=1:Yamada;Hanako;;;",
        json!({"name/phoneticScript": "Kana", "name/components/0/phonetic": "ヤマダ", "localizations/en/name~1components/1/value": "Hanako"}),
    );
    check(
        "GRAMGENDER:feminine\nGRAMGENDER;LANGUAGE=de:neuter",
        json!({"localizations/de/speakToAs~1grammaticalGender": "neuter"}),
    );
    check("TITLE;ALTID=1:One\nTITLE;ALTID=1:Two", json!({"titles/_2/name": "Two"}));
}

#[test]
fn an_invalid_order_is_ignored() {
    for order in [";1", ";1;0;2", ";1;1", ";1;0,1", "1;0", ";1;s,-;s,-;0", ";1;99"] {
        check(
            &format!("N;JSCOMPS=\"{order}\":Quill;Ada;;;"),
            json!({"name/isOrdered": null, "name/components/0/value": "Quill"}),
        );
    }
    check(
        "N:Ruiz,Ruiz;Ana;;;;Ruiz;",
        json!({"name/components/0/kind": "surname", "name/components/2/kind": "surname2"}),
    );
}

#[test]
fn a_kept_copy_yields_to_an_edit_of_its_member() {
    let mut card = to_card(&vcard("FN;X-A=1:Ada\nN:Quill;Ada;;;\nCATEGORIES;X-A=1:a,b"));
    (card["name"]["full"], card["keywords"]) = (json!("Ada Q."), json!({"b": true, "c": true}));
    assert_eq!(lines(&to_vcard(card).0), ["CATEGORIES:c", "CATEGORIES;X-A=1:b", "FN:Ada Q.", "N:Quill;Ada;;;"]);
}

#[test]
fn a_change_is_reported() {
    for line in ["ADR:;;Old Road 1;;;;;;;;9;Ropewalk;;;;;;", "BDAY:19850412T101500+0200", "ORG:A;;B"] {
        let (_, findings) = written(&vcard(&format!("FN:Ada\n{line}")));
        assert_eq!(findings.iter().map(|found| found.rule()).collect::<Vec<_>>(), [Rule::LOSSY], "{line}");
    }
}

#[test]
fn a_jsprop_that_cannot_be_applied_costs_only_itself() {
    for bad in [
        "JSPTR=phones/p1/x:1",
        "JSPTR=x:{",
        "JSPTR=emails:[]",
        "JSPTR=name/extra:1",
        "JSPTR=name/defaultSeparator:\"-\"",
        "JSPTR=version:\"3.0\"",
        "X-A=1:1",
    ] {
        let source = vcard(&format!("FN:Ada\nJSPROP;{bad}\nJSPROP;JSPTR=name/mood:\"calm\""));
        let (json, findings) = written(&source);
        assert_eq!(findings.iter().map(|found| found.rule()).collect::<Vec<_>>(), [Rule::INVALID_PATCH], "{bad}");
        assert_eq!(to_card(&source)["name"], json!({"full": "Ada", "mood": "calm"}));
        assert_eq!(lines(&to_vcard(json).0), lines(&source));
    }
}

#[test]
fn the_version_follows_the_uid_unless_it_is_chosen() {
    let of = |text: &str, version: Option<Version>| {
        let writer = Writer::new(Vec::new(), Format::JsContact);
        let mut writer = version.into_iter().fold(writer, Writer::jscontact_version);
        writer.write(&vcard(text)).unwrap();
        let card: Value = serde_json::from_slice(&writer.finish().unwrap()).unwrap();
        (card["version"].as_str().unwrap().to_owned(), card["uid"].as_str().map(str::to_owned))
    };
    assert_eq!(of("FN:Ada", None), ("2.0".into(), None));
    assert_eq!(of("FN:Ada\nUID:urn:a", None), ("1.0".into(), Some("urn:a".into())));
    assert_eq!(of("FN:Ada\nUID:urn:a", Some(Version::V2)), ("2.0".into(), Some("urn:a".into())));
    let (version, uid) = of("FN:Ada", Some(Version::V1));
    assert!(version == "1.0" && uid.as_ref().is_some_and(|uid| uid.len() == 45 && uid[23..].starts_with('8')));
    assert_eq!(of("FN:Ada", Some(Version::V1)).1, uid);
    assert_ne!(of("FN:Bea", Some(Version::V1)).1, uid);
}

#[derive(Debug, PartialEq, Property)]
#[vcard(name = "X-BERTH")]
struct Berth {
    pier: String,
    number: u16,
}

#[test]
fn an_extension_stays_typed() {
    let mut card = vcard("FN:Ada");
    card.set(Berth { pier: "North; outer".into(), number: 7 });
    card.push(apple::Label::new("Boat, shed"));
    let returned = VCard::from_bytes(&card.to_bytes(Format::JsContact).unwrap()).unwrap();
    assert_eq!(returned.get::<Berth>().unwrap().unwrap(), Berth { pier: "North; outer".into(), number: 7 });
    assert_eq!(returned.get::<apple::Label>().unwrap().unwrap().caption(), "Boat, shed");
}
