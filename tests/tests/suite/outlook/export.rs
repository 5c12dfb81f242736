//! Every rule of MS-OXVCARD section 2.1.3, from a Contact object to a card.

use serde_json::json;

use super::support::{CERTIFICATE, FULL_CARD, JPEG, PNG, export, import, import_text, normalise};

#[test]
fn an_empty_contact_gives_the_frame_and_nothing_else() {
    assert_eq!(
        export(json!({ "PidTagDisplayName": "Ada", "PidTagBody": "\r\n", "PidTagTitle": "" })).lines,
        ["BEGIN:VCARD", "VERSION:3.0", "FN:Ada", "N:;;;;", "MAILER:vcard-types", "PRODID:vcard-types", "END:VCARD"]
    );
}

#[test]
fn formatted_name_is_the_display_name_or_else_the_subject() {
    export(json!({ "PidTagDisplayName": "a", "PidTagNormalizedSubject": "b" })).has("FN", &[":a"]);
    export(json!({ "PidTagNormalizedSubject": "b", "PidTagSurname": "c" })).has("FN", &[":b"]);
    export(json!({ "PidTagGivenName": "c", "PidTagSurname": "d" })).has("FN", &[":c d"]);
    export(json!({ "PidTagCompanyName": "e" })).has("FN", &[":e"]);
    export(json!({ "PidTagCarTelephoneNumber": "1" })).has("FN", &[":1"]);
}

#[test]
fn name_has_five_components() {
    export(json!({
        "PidTagSurname": "Quill;Reed",
        "PidTagGivenName": "Ada",
        "PidTagMiddleName": "Bee,Cee",
        "PidTagDisplayNamePrefix": "Dr.",
        "PidTagGeneration": "Jr., PhD",
    }))
    .has("N", &[":Quill\\;Reed;Ada;Bee,Cee;Dr.;Jr.\\, PhD"])
    .loses(&[]);
}

#[test]
fn each_string_has_its_line() {
    for (property, name, parameters) in [
        ("PidTagNickname", "NICKNAME", ""),
        ("PidTagTitle", "TITLE", ""),
        ("PidTagProfession", "ROLE", ""),
        ("PidTagBody", "NOTE", ""),
        ("PidTagCompanyName", "ORG", ""),
        ("PidLidFreeBusyLocation", "FBURL", ""),
        ("PidTagPersonalHomePage", "URL", ";HOME"),
        ("PidTagBusinessHomePage", "URL", ";WORK"),
        ("PidTagHomeTelephoneNumber", "TEL", ";HOME"),
        ("PidTagHome2TelephoneNumber", "TEL", ";HOME"),
        ("PidTagBusinessTelephoneNumber", "TEL", ";WORK"),
        ("PidTagBusiness2TelephoneNumber", "TEL", ";WORK"),
        ("PidTagOtherTelephoneNumber", "TEL", ";VOICE"),
        ("PidTagMobileTelephoneNumber", "TEL", ";CELL"),
        ("PidTagPagerTelephoneNumber", "TEL", ";PAGER"),
        ("PidTagCarTelephoneNumber", "TEL", ";CAR"),
        ("PidTagIsdnNumber", "TEL", ";ISDN"),
        ("PidTagHomeFaxNumber", "TEL", ";FAX;HOME"),
        ("PidTagBusinessFaxNumber", "TEL", ";FAX;WORK"),
        ("PidTagPrimaryFaxNumber", "TEL", ";FAX"),
        ("PidTagPrimaryTelephoneNumber", "TEL", ";PREF"),
        ("PidTagTelexNumber", "EMAIL", ";TLX"),
        ("PidTagAssistantTelephoneNumber", "X-MS-TEL", ";ASSISTANT"),
        ("PidTagCallbackTelephoneNumber", "X-MS-TEL", ";CALLBACK"),
        ("PidTagCompanyMainTelephoneNumber", "X-MS-TEL", ";COMPANY"),
        ("PidTagRadioTelephoneNumber", "X-MS-TEL", ";RADIO"),
        ("PidTagTelecommunicationsDeviceForDeafTelephoneNumber", "X-MS-TEL", ";TTYTDD"),
        ("PidLidInstantMessagingAddress", "X-MS-IMADDRESS", ""),
        ("PidTagSpouseName", "X-MS-SPOUSE", ";N"),
        ("PidTagManagerName", "X-MS-MANAGER", ";N"),
        ("PidTagAssistant", "X-MS-ASSISTANT", ";N"),
        ("PidTagHobbies", "X-MS-INTERESTS", ""),
    ] {
        let card = export(json!({ "PidTagDisplayName": "Ada", property: "a:b" }));
        card.has(name, &[&format!("{parameters}:a:b")]).has("AGENT", &[]).loses(&[]);
    }
}

#[test]
fn the_photo_is_the_attachment_that_is_marked_so() {
    for (data, extension, kind) in
        [(JPEG, ".jpg", "JPEG"), (PNG, ".jpg", "PNG"), ("AAEC", ".GIF", "GIF"), ("AAEC", ".bmp", "BMP")]
    {
        export(json!({ "attachments": [
            { "PidTagAttachDataBinary": JPEG, "PidTagAttachLongFilename": "map.jpg" },
            {
                "PidTagAttachmentContactPhoto": true,
                "PidTagAttachDataBinary": data,
                "PidTagAttachExtension": extension,
            },
        ]}))
        .has("PHOTO", &[&normalise(&format!(";ENCODING=b;TYPE={kind}:{data}"))])
        .loses(&["map.jpg"]);
    }
}

#[test]
fn days_and_the_revision() {
    export(json!({
        "PidTagBirthday": "1985-12-10T00:00:00Z",
        "PidTagWeddingAnniversary": "2010-06-05T00:00:00Z",
        "PidTagLastModificationTime": "2020-02-03T04:05:06.789Z",
    }))
    .has("BDAY", &[":1985-12-10"])
    .has("X-MS-ANNIVERSARY", &[":2010-06-05"])
    .has("REV", &[":2020-02-03T04:05:06Z"])
    .loses(&[]);
}

#[test]
fn each_address_has_a_label_and_the_mailing_address_is_preferred() {
    for (id, types, prefix, region) in [
        (2, ";PREF;WORK", "PidLidWorkAddress", "State"),
        (1, ";HOME;PREF", "PidTagHomeAddress", "StateOrProvince"),
        (3, ";POSTAL;PREF", "PidTagOtherAddress", "StateOrProvince"),
        (1, ";WORK", "PidLidWorkAddress", "State"),
        (0, ";HOME", "PidTagHomeAddress", "StateOrProvince"),
    ] {
        export(json!({
            "PidLidPostalAddressId": id,
            format!("{prefix}PostOfficeBox"): "12",
            format!("{prefix}Street"): "Flat 3\r\n7 Fen Lane",
            format!("{prefix}City"): "Portwick",
            format!("{prefix}{region}"): "Holm",
            format!("{prefix}PostalCode"): "4711",
            format!("{prefix}Country"): "Norland",
        }))
        .has("ADR", &[&format!("{types}:12;;Flat 3\\n7 Fen Lane;Portwick;Holm;4711;Norland")])
        .has("LABEL", &[&format!("{types}:Flat 3\\n7 Fen Lane\\nPortwick\\, Holm 4711\\nNorland")])
        .loses(&[]);
    }
}

#[test]
fn an_address_that_is_stored_in_another_way_is_not_lost() {
    export(json!({ "PidLidHomeAddress": "7 Fen Lane" })).has("ADR", &[";HOME:;;7 Fen Lane;;;;"]);
    export(json!({ "PidTagLocality": "a", "PidLidPostalAddressId": 1 })).has("ADR", &[";HOME;PREF:;;;a;;;"]);
    export(json!({ "PidTagLocality": "a", "PidTagHomeAddressCity": "a" })).has("ADR", &[";HOME;PREF:;;;a;;;"]);
    export(json!({ "PidTagLocality": "a", "PidLidWorkAddressCity": "b", "PidLidPostalAddressId": 2 }))
        .has("ADR", &[";PREF;WORK:;;;b;;;"])
        .loses(&["mailing address"]);
}

#[test]
fn a_value_in_several_slots_is_one_line_again() {
    let contact = import("TEL;TYPE=work,voice,pref:1\nTEL;TYPE=work,fax:1\nADR:;;a;;;;");
    export(contact.json).has("TEL", &[";PREF;VOICE;WORK:1", ";FAX;WORK:1"]).has("ADR", &[";POSTAL;WORK:;;a;;;;"]);
}

#[test]
fn email_addresses_go_without_their_display_names() {
    let card = export(json!({
        "PidLidEmail1EmailAddress": "a@x",
        "PidLidEmail1DisplayName": "Shown",
        "PidLidEmail2EmailAddress": "b@x",
        "PidLidEmail3EmailAddress": "c@x",
    }));
    card.has("EMAIL", &[";INTERNET;PREF:a@x", ";INTERNET:b@x", ";INTERNET:c@x"]).loses(&["Shown"]);
    assert!(!card.lines.concat().contains("Shown"));
}

#[test]
fn an_exchange_address_gives_its_smtp_form() {
    let with = |property: &str, value| {
        export(json!({
            "PidLidEmail1AddressType": "EX",
            "PidLidEmail1EmailAddress": "/o=Ink/cn=ada",
            property: value,
        }))
    };
    let entry_id = import("EMAIL:ada@x").json["PidLidEmail1OriginalEntryId"].take();
    for (property, value) in [
        ("PidLidEmail1OriginalDisplayName", json!("ada@x")),
        ("PidLidEmail1DisplayName", json!("Ada (Ink) (ada@x)")),
        ("PidLidEmail1OriginalEntryId", entry_id),
    ] {
        with(property, value).has("EMAIL", &[";INTERNET;PREF:ada@x"]);
    }
    with("PidLidEmail1OriginalDisplayName", json!("Ada")).has("EMAIL", &[";PREF;X-EX:/o=Ink/cn=ada"]);
}

#[test]
fn the_page_in_outlooks_form_is_exported_unless_it_is_a_copy() {
    export(json!({ "PidLidHtml": "http://a/" })).has("URL", &[":http://a/"]).loses(&[]);
    export(json!({ "PidLidHtml": "http://a/", "PidTagBusinessHomePage": "http://a/" }))
        .has("URL", &[";WORK:http://a/"])
        .loses(&[]);
}

#[test]
fn organisation_has_the_department_as_its_units() {
    export(json!({ "PidTagCompanyName": "Ink; Ltd", "PidTagDepartmentName": "Maps; Coasts" }))
        .has("ORG", &[":Ink\\; Ltd;Maps;Coasts"]);
    export(json!({ "PidTagDepartmentName": "Maps" })).has("ORG", &[":;Maps"]);
}

#[test]
fn categories_come_from_either_property() {
    export(json!({ "PidLidCategories": ["a", "b,c"] })).has("CATEGORIES", &[":a,b\\,c"]);
    export(json!({ "PidNameKeywords": ["a"] })).has("CATEGORIES", &[":a"]);
    export(json!({ "PidLidCategories": ["a", "b"], "PidNameKeywords": ["b", "c"] })).has("CATEGORIES", &[":a,b,c"]);
}

#[test]
fn children_and_texts() {
    export(json!({
        "PidTagChildrensNames": ["Eli", "Fay"],
        "PidLidContactUserField1": "a",
        "PidLidContactUserField2": "b",
        "PidLidContactUserField3": "c",
        "PidLidContactUserField4": "d",
    }))
    .has("X-MS-CHILD", &[":Eli,Fay"])
    .has("X-CHILD", &[])
    .has("X-MS-TEXT", &[":a", ":b", ":c", ":d"]);
}

#[test]
fn sensitivity_is_the_class() {
    for (sensitivity, class) in [(0, ":PUBLIC"), (2, ":PRIVATE"), (3, ":CONFIDENTIAL")] {
        export(json!({ "PidTagSensitivity": sensitivity })).has("CLASS", &[class]).loses(&[]);
    }
    export(json!({ "PidTagSensitivity": 1 })).has("CLASS", &[":PRIVATE"]).loses(&["PidTagSensitivity"]);
}

#[test]
fn each_certificate_is_a_key() {
    export(json!({ "PidTagUserX509Certificate": [CERTIFICATE, "AAEC"] }))
        .has("KEY", &[&format!(";ENCODING=B;X509:{CERTIFICATE}"), ";ENCODING=B:AAEC"]);
}

#[test]
fn the_design_comes_back_byte_for_byte() {
    let design = "PidLidBusinessCardDisplayDefinition";
    export(json!({ design: "PGNhcmQvPg==" })).has("X-MS-OL-DESIGN", &[":<card/>"]);
    // Binary, text with a line end, and text that looks like our form for binary.
    for bytes in ["AwAAEP8=", "YQ0KYg==", "ZGF0YTosYQ=="] {
        let card = export(json!({ design: bytes }));
        let line = card.lines.iter().find(|line| line.starts_with("X-MS-OL-DESIGN"));
        import(line.unwrap()).has(json!({ design: bytes }));
    }
}

#[test]
fn what_a_person_entered_and_the_card_lacks_is_reported() {
    export(json!({
        "PidTagOfficeLocation": "Attic",
        "PidTagGender": 1,
        "PidLidYomiFirstName": "",
        "PidTagIconIndex": 512,
        "0x3A0D:0x001F": "Portwick",
        "0x0E08:0x0003": 976,
        "{00020329-0000-0000-C000-000000000046}'Shoe':0x0003": 38,
        "PidTagUnheardOf": "a",
    }))
    .loses(&["0x3A0D", "PidTagOfficeLocation", "PidTagGender", "Shoe", "PidTagUnheardOf"]);
}

#[test]
fn text_stays_text() {
    let card = export(json!({ "PidTagTitle": "a\r\nEND:VCARD", "PidTagPersonalHomePage": "b\r\nEND:VCARD" }));
    card.has("END", &[":VCARD"]).has("TITLE", &[":a\\nEND:VCARD"]);
}

#[test]
fn an_exported_card_imports_without_loss() {
    let first = import(FULL_CARD);
    let text = export(first.loses(&[]).json.clone()).loses(&[]).text.clone();
    let second = import_text(&text);
    assert_eq!(second.loses(&[]).json, first.json);
}
