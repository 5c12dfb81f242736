//! `mapi-json`, which people store: what these tests read must stay readable.

use serde_json::{Value, json};
use vcard_types::outlook::{ContactObject, key};
use vcard_types::{ErrorKind, Format, Reader, Writer};

use super::files::File;
use super::support::{card, json_of, object, read};

fn every_type() -> Value {
    json!({
        "PidTagDisplayName": "Ada Quill",
        "PidTagGender": 1,
        "PidTagSensitivity": 0,
        "PidLidHasPicture": false,
        "PidTagBirthday": "1999-12-31T15:00:00Z",
        "PidTagCreationTime": "2020-02-03T04:05:06.1234567Z",
        "PidLidBusinessCardDisplayDefinition": "AAEC",
        "PidLidAddressBookProviderEmailList": [0, -1],
        "PidNameKeywords": ["a", "b"],
        "PidTagUserX509Certificate": ["AAEC", ""],
        "0x3A0D:0x001F": "Portwick",
        "0x3A1B:0x101F": ["1", "2"],
        "0x0E33:0x0014": "AQIDBAUGBwg=",
        "0x6000:0x0048": "AQIDBAUGBwgBAgMEBQYHCA==",
        "{00062004-0000-0000-C000-000000000046}0x80DD:0x001F": "JP",
        "{00020329-0000-0000-C000-000000000046}'Shoe: size':0x0003": 38,
    })
}

#[test]
fn every_type_and_every_form_of_name_survives() {
    let mut json = every_type();
    let through_file = json_of(&File::of(json.clone()).contact());
    for (name, value) in json.as_object().unwrap() {
        assert_eq!(&through_file[name], value, "{name}");
    }
    json["PidTagUnheardOf"] = json!({ "a": [1.5] });
    json["attachments"] = json!([{ "PidTagAttachDataBinary": "AAEC", "0x3712:0x001F": "cid" }]);
    assert_eq!(json_of(&object(&json)), json);
    let (_, findings) = object(&json).to_msg().unwrap();
    assert!(matches!(&findings[..], [lost] if lost.message().contains("PidTagUnheardOf")));
}

#[test]
fn other_spellings_of_names_and_values_are_read() {
    let contact = object(&json!({
        "0x3001:0x001E": "Ada",
        "PidLidFileUnderId": 4_294_967_295_u32,
        "PidTagBirthday": "2000-01-01T00:00:00+09:00",
        "PidTagTitle": null,
    }));
    let canonical = json!({
        "PidTagDisplayName": "Ada",
        "PidLidFileUnderId": -1,
        "PidTagBirthday": "1999-12-31T15:00:00Z",
    });
    assert_eq!(json_of(&contact), canonical);
}

#[test]
fn a_value_of_the_wrong_type_is_kept_and_reported() {
    let json = json!({ "PidTagBirthday": "in spring" });
    let (mut contact, findings) = ContactObject::from_json(&json.to_string()).unwrap();
    assert!(findings[0].message().contains("RFC 3339"));
    assert_eq!(contact.get(key::BIRTHDAY), None);
    assert_eq!(json_of(&contact), json);
    assert!(contact.remove(key::BIRTHDAY));
    assert_eq!(contact, ContactObject::new());
}

#[test]
fn one_contact_is_an_object_and_none_or_several_are_an_array() {
    for count in 0..4 {
        let mut writer = Writer::new(Vec::new(), Format::MapiJson);
        for _ in 0..count {
            writer.write(&card("4.0", "NOTE:a")).unwrap();
        }
        let output = writer.finish().unwrap();
        let json: Value = serde_json::from_slice(&output).unwrap();
        assert_eq!(json.as_array().map(Vec::len), (count != 1).then_some(count));
        assert_eq!(Reader::new(&output[..]).map(Result::unwrap).count(), count);
    }
}

#[test]
fn a_bad_contact_costs_only_itself() {
    let input = r#"[{"PidTagTitle": "a"}, 7, {"PidTagTitle": "b", "attachments": 1}, {"PidTagTitle": "c"}]"#;
    let results: Vec<bool> = Reader::new(input.as_bytes()).map(|card| card.is_ok()).collect();
    assert_eq!(results, [true, false, false, true]);
}

#[test]
fn bad_syntax_has_a_position() {
    let error = read(b"{\"PidTagTitle\": \"a\",\n  \"PidTagBody\" 1}").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Malformed);
    assert_eq!(error.position().map(|at| (at.line(), at.column())), Some((2, 16)));
}

#[test]
fn deep_nesting_is_refused() {
    let input = format!("{{\"PidTagTitle\": {}", "[".repeat(100_000));
    assert_eq!(read(input.as_bytes()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn other_json_is_not_taken_for_a_contact() {
    let error = read(br#"{"colour": "red"}"#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownFormat);
}
