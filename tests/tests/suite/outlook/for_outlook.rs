//! Where an import for Outlook itself goes beyond MS-OXVCARD.

use serde_json::json;

use super::support::{CERTIFICATE, FULL_CARD, export, import, import_for_outlook};

#[test]
fn every_number_takes_one_free_field() {
    let lines = "TEL;TYPE=arbeit:1\nitem1.TEL:2\nitem1.X-ABLabel:Boat\nTEL:3\nTEL;TYPE=work,voice:4\nTEL;TYPE=cell:5\n\
                 TEL;TYPE=cell:6\nTEL;TYPE=fax:7\nTEL;TYPE=fax:8";
    let contact = import_for_outlook(lines);
    contact.has(json!({ "PidTagBusinessTelephoneNumber": "4", "PidTagMobileTelephoneNumber": "5" }));
    for number in 1..=8 {
        let fields = contact.holding(&number.to_string());
        assert!(matches!(fields[..], [field] if field.contains("Fax") == (number > 6)), "{number}: {fields:?}");
    }
    assert!(import(lines).holding("3").is_empty());
}

#[test]
fn a_preferred_number_has_an_ordinary_field_too() {
    import_for_outlook("TEL;TYPE=pref:1")
        .has(json!({ "PidTagPrimaryTelephoneNumber": "1", "PidTagOtherTelephoneNumber": "1" }))
        .loses(&[]);
}

#[test]
fn a_type_that_a_server_rewrote_still_counts() {
    for import in [import, import_for_outlook] {
        import("X-MS-TEL;TYPE=VOICE;ASSISTANT=:1").has(json!({ "PidTagAssistantTelephoneNumber": "1" }));
    }
}

#[test]
fn apples_spouse_becomes_outlooks() {
    let lines = "item1.X-ABRELATEDNAMES:Bo Reed\nitem1.X-ABLabel:_$!<Spouse>!$_";
    import_for_outlook(lines).has(json!({ "PidTagSpouseName": "Bo Reed" })).loses(&[]);
    import(lines).has(json!({ "PidTagSpouseName": null }));
}

#[test]
fn a_day_a_certificate_and_file_as_read_back() {
    let lines =
        format!("N:Quill;Ada;;;\nSORT-STRING:Zz Plumber\nBDAY:1985-12-10\nKEY;ENCODING=b;TYPE=X509:{CERTIFICATE}");
    let contact = import_for_outlook(&lines);
    contact.has(json!({
        "PidLidFileUnder": "Zz Plumber",
        "PidTagBirthday": "1985-12-10T11:59:00Z",
        "PidLidBirthdayLocal": "1985-12-10T00:00:00Z",
        "PidTagUserX509Certificate": ["CAANADCCAQoCggEBAA=="],
    }));
    export(contact.loses(&[]).json.clone())
        .has("SORT-STRING", &[":Zz Plumber"])
        .has("BDAY", &[":1985-12-10"])
        .has("KEY", &[&format!(";ENCODING=B;X509:{CERTIFICATE}")]);
}

#[test]
fn all_that_the_specification_maps_is_still_there() {
    let (plain, ours) = (import(FULL_CARD).json, import_for_outlook(FULL_CARD).json);
    let fields = plain.as_object().unwrap().keys();
    assert_eq!(fields.filter(|field| ours.get(field).is_none()).collect::<Vec<_>>(), [""; 0]);
}
