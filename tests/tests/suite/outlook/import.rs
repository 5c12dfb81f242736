//! Every rule of MS-OXVCARD section 2.1.3, from a card to a Contact object.

use serde_json::json;

use super::support::{CERTIFICATE, JPEG, PNG, import, import_as};

#[test]
fn a_card_becomes_a_contact_that_outlook_can_show() {
    import("N:Quill;Ada;Bee;;\nEMAIL:ada@example.com\nEMAIL:/o=Example/cn=ada")
        .has(json!({
            "PidTagMessageClass": "IPM.Contact",
            "PidTagSubject": "Ada Quill",
            "PidLidFileUnder": "Quill, Ada Bee",
            "PidLidEmail1AddressType": "SMTP",
            "PidLidEmail1DisplayName": "Ada Quill (ada@example.com)",
            "PidLidEmail1OriginalDisplayName": "ada@example.com",
            "PidLidEmail2AddressType": "EX",
            "PidLidEmail3AddressType": null,
            "PidLidAddressBookProviderEmailList": [0, 1],
            "PidLidAddressBookProviderArrayType": 3,
        }))
        .loses(&[]);
}

#[test]
fn formatted_name_sets_three_properties() {
    import_as("4.0", "FN:Ada\nFN;PREF=1:Ada Q.")
        .has(json!({
            "PidTagDisplayName": "Ada Q.",
            "PidTagNormalizedSubject": "Ada Q.",
            "PidTagConversationTopic": "Ada Q.",
        }))
        .loses(&["FN"]);
}

#[test]
fn each_component_of_the_name_is_assigned_whole() {
    import("N:Quill;Ada;Bee,Cee;Dr.;Jr.,PhD")
        .has(json!({
            "PidTagSurname": "Quill",
            "PidTagGivenName": "Ada",
            "PidTagMiddleName": "Bee,Cee",
            "PidTagDisplayNamePrefix": "Dr.",
            "PidTagGeneration": "Jr.,PhD",
        }))
        .loses(&[]);
}

#[test]
fn the_components_of_rfc_9554_join_their_older_kin() {
    import_as("4.0", "N:Quill;Ada;;;;Reed;III\nADR;TYPE=home:;;;Portwick;;;;;;;7;Fen Lane;;;;;;")
        .has(json!({
            "PidTagSurname": "Quill,Reed",
            "PidTagGeneration": "III",
            "PidTagHomeAddressStreet": "7 Fen Lane",
        }))
        .loses(&[]);
}

#[test]
fn plain_text_goes_to_its_property() {
    for (line, property, value) in [
        ("NICKNAME:Addy,Q", "PidTagNickname", "Addy,Q"),
        ("TITLE:Clerk", "PidTagTitle", "Clerk"),
        ("ROLE:Scribe", "PidTagProfession", "Scribe"),
        ("NOTE:One\\, two\\nthree", "PidTagBody", "One, two\r\nthree"),
        ("FBURL:https://example.com/a.ifb", "PidLidFreeBusyLocation", "https://example.com/a.ifb"),
        ("X-MS-IMADDRESS:ada@im", "PidLidInstantMessagingAddress", "ada@im"),
        ("X-MS-RM-IMACCOUNT:ada@im", "PidLidInstantMessagingAddress", "ada@im"),
        ("X-MS-SPOUSE;N:Bo Reed", "PidTagSpouseName", "Bo Reed"),
        ("X-MS-MANAGER;N:Cy Marsh", "PidTagManagerName", "Cy Marsh"),
        ("X-MS-ASSISTANT;N:Di Fenn", "PidTagAssistant", "Di Fenn"),
        ("X-ASSISTANT:Di Fenn", "PidTagAssistant", "Di Fenn"),
        ("X-MS-INTERESTS:Ink\\, maps", "PidTagHobbies", "Ink, maps"),
        ("X-INTERESTS:Ink, maps", "PidTagHobbies", "Ink, maps"),
    ] {
        import(line).has(json!({ property: value })).loses(&[]);
    }
}

#[test]
fn further_notes_are_appended_and_further_titles_reported() {
    import("NOTE:a\nNOTE:b\nTITLE:c\nTITLE:d\nX-MS-IMADDRESS:e\nX-MS-IMADDRESS:f")
        .has(json!({
            "PidTagBody": "a\r\n\r\nb",
            "PidTagTitle": "c",
            "PidLidInstantMessagingAddress": "e",
        }))
        .loses(&["TITLE", "X-MS-IMADDRESS"]);
}

#[test]
fn a_photo_becomes_the_photo_attachment() {
    for (kind, data, extension, name) in [
        ("JPEG", JPEG, ".jpg", "ContactPhoto.jpg"),
        ("PNG", PNG, ".png", "ContactPhoto.png"),
        ("GIF", "R0lGODlh", ".gif", "ContactPhoto.gif"),
        ("BMP", "Qk0AAAAA", ".bmp", "ContactPhoto.bmp"),
        ("JPEG", "AAECAwQF", ".jpg", "ContactPhoto.jpg"),
    ] {
        let contact = import(&format!("PHOTO;ENCODING=b;TYPE={kind}:{data}"));
        contact.has(json!({ "PidLidHasPicture": true })).loses(&[]);
        let photo = &contact.json["attachments"][0];
        assert_eq!(photo["PidTagAttachmentContactPhoto"], true);
        assert_eq!(photo["PidTagAttachDataBinary"], data);
        assert_eq!(photo["PidTagAttachExtension"], extension);
        assert_eq!(photo["PidTagAttachLongFilename"], name);
    }
}

#[test]
fn a_linked_photo_or_one_of_another_format_is_reported() {
    import("PHOTO;VALUE=uri:https://example.com/a.jpg\nPHOTO;ENCODING=b;TYPE=TIFF:SUkqAAAA")
        .has(json!({ "attachments": null, "PidLidHasPicture": null }))
        .loses(&["PHOTO", "PHOTO"]);
}

#[test]
fn birthday_and_anniversary_are_midnights() {
    import("BDAY:1985-12-10").has(json!({
        "PidTagBirthday": "1985-12-10T00:00:00Z",
        "PidLidBirthdayLocal": "1985-12-10T00:00:00Z",
    }));
    for (version, name) in [("3.0", "X-MS-ANNIVERSARY"), ("3.0", "X-ANNIVERSARY"), ("4.0", "ANNIVERSARY")] {
        import_as(version, &format!("{name}:20100605"))
            .has(json!({ "PidTagWeddingAnniversary": "2010-06-05T00:00:00Z" }))
            .loses(&[]);
    }
}

#[test]
fn addresses_go_to_work_home_and_other() {
    for (kind, prefix, region) in [
        ("work", "PidLidWorkAddress", "State"),
        ("home", "PidTagHomeAddress", "StateOrProvince"),
        ("postal", "PidTagOtherAddress", "StateOrProvince"),
        ("dom", "PidTagOtherAddress", "StateOrProvince"),
        ("intl", "PidTagOtherAddress", "StateOrProvince"),
        ("parcel", "PidTagOtherAddress", "StateOrProvince"),
    ] {
        import(&format!("ADR;TYPE={kind}:12;Flat 3;7 Fen Lane;Portwick;Holm;4711;Norland"))
            .has(json!({
                format!("{prefix}PostOfficeBox"): "12",
                format!("{prefix}Street"): "Flat 3\r\n7 Fen Lane",
                format!("{prefix}City"): "Portwick",
                format!("{prefix}{region}"): "Holm",
                format!("{prefix}PostalCode"): "4711",
                format!("{prefix}Country"): "Norland",
                "PidLidPostalAddressId": null,
                "PidTagStreetAddress": null,
            }))
            .loses(&[]);
    }
}

#[test]
fn an_address_without_a_type_is_intl_postal_parcel_and_work() {
    let streets = |work, other| {
        json!({
            "PidLidWorkAddressStreet": work,
            "PidTagOtherAddressStreet": other,
            "PidTagHomeAddressStreet": null,
        })
    };
    import("ADR:;;a;;;;").has(streets("a", "a")).loses(&[]);
    import("ADR:;;a;;;;\nADR:;;b;;;;").has(streets("a", "b")).loses(&[]);
    import("ADR:;;a;;;;\nADR;TYPE=work:;;b;;;;").has(streets("b", "a")).loses(&[]);
    import("ADR:;;a;;;;\nADR:;;b;;;;\nADR:;;c;;;;").has(streets("a", "b")).loses(&["ADR"]);
}

#[test]
fn the_preferred_address_is_the_mailing_address() {
    for (kind, id) in [("home", 1), ("work", 2), ("postal", 3)] {
        import(&format!("ADR;TYPE={kind},pref:12;;7 Fen Lane;Portwick;Holm;4711;Norland"))
            .has(json!({
                "PidLidPostalAddressId": id,
                "PidTagPostOfficeBox": "12",
                "PidTagStreetAddress": "7 Fen Lane",
                "PidTagLocality": "Portwick",
                "PidTagStateOrProvince": "Holm",
                "PidTagPostalCode": "4711",
                "PidTagCountry": "Norland",
                "PidTagPostalAddress": "7 Fen Lane\r\nPortwick, Holm 4711\r\nNorland",
            }))
            .loses(&[]);
    }
}

#[test]
fn a_label_is_ignored() {
    import("ADR;TYPE=home:;;a;;;;\nLABEL;TYPE=home:b")
        .has(json!({ "PidTagHomeAddressStreet": "a", "PidLidHomeAddress": "a" }))
        .loses(&["LABEL"]);
    import("LABEL;TYPE=work:b").has(json!({ "PidLidWorkAddress": null })).loses(&["LABEL"]);
}

#[test]
fn each_type_of_number_has_its_slot() {
    for (head, slot) in [
        ("TEL", "OtherTelephone"),
        ("TEL;TYPE=voice", "OtherTelephone"),
        ("TEL;TYPE=msg", "OtherTelephone"),
        ("TEL;TYPE=video", "OtherTelephone"),
        ("TEL;TYPE=bbs", "OtherTelephone"),
        ("TEL;TYPE=modem", "OtherTelephone"),
        ("TEL;TYPE=home", "HomeTelephone"),
        ("TEL;TYPE=work", "BusinessTelephone"),
        ("TEL;TYPE=cell", "MobileTelephone"),
        ("TEL;TYPE=pager", "PagerTelephone"),
        ("TEL;TYPE=car", "CarTelephone"),
        ("TEL;TYPE=isdn", "Isdn"),
        ("TEL;TYPE=home,fax", "HomeFax"),
        ("TEL;TYPE=FAX;TYPE=WORK", "BusinessFax"),
        ("TEL;TYPE=fax", "PrimaryFax"),
        ("TEL;TYPE=pref", "PrimaryTelephone"),
        ("X-MS-TEL;TYPE=ASSISTANT", "AssistantTelephone"),
        ("X-MS-TEL;TYPE=CALLBACK", "CallbackTelephone"),
        ("X-MS-TEL;VOICE;CALLBACK", "CallbackTelephone"),
        ("X-MS-TEL;TYPE=COMPANY", "CompanyMainTelephone"),
        ("X-MS-TEL;TYPE=RADIO", "RadioTelephone"),
        ("X-MS-TEL;TYPE=TTYTDD", "TelecommunicationsDeviceForDeafTelephone"),
        ("X-MS-TEL;TYPE=TTY/TDD", "TelecommunicationsDeviceForDeafTelephone"),
        ("X-MS-TEL;TYPE=TELEX", "Telex"),
        ("EMAIL;TYPE=tlx", "Telex"),
    ] {
        let contact = import(&format!("{head}:555 0100"));
        assert_eq!(contact.holding("555 0100"), [format!("PidTag{slot}Number")], "{head}");
        contact.loses(&[]);
    }
}

#[test]
fn second_numbers_have_slots_and_third_ones_do_not() {
    import(
        "TEL;TYPE=home:1\nTEL;TYPE=work:2\nTEL;TYPE=home:3\nTEL;TYPE=work:4\nTEL;TYPE=home:5\n\
         TEL;TYPE=work:6\nTEL;TYPE=msg:7\nTEL;TYPE=voice:8",
    )
    .has(json!({
        "PidTagHomeTelephoneNumber": "1",
        "PidTagBusinessTelephoneNumber": "2",
        "PidTagHome2TelephoneNumber": "3",
        "PidTagBusiness2TelephoneNumber": "4",
        "PidTagOtherTelephoneNumber": "7",
    }))
    .loses(&["TEL \"5\"", "TEL \"6\"", "TEL \"8\""]);
}

#[test]
fn a_pcs_number_and_an_unknown_microsoft_number_are_dropped() {
    let contact = import("TEL;TYPE=pcs:1\nX-MS-TEL;TYPE=BOAT:1");
    assert!(contact.loses(&["TEL", "X-MS-TEL"]).holding("1").is_empty());
}

#[test]
fn a_number_fills_every_slot_that_it_names_but_displaces_no_other() {
    import("TEL;TYPE=work,voice,pref:1\nTEL;TYPE=home,voice:2").has(json!({
        "PidTagBusinessTelephoneNumber": "1",
        "PidTagOtherTelephoneNumber": "1",
        "PidTagPrimaryTelephoneNumber": "1",
        "PidTagHomeTelephoneNumber": "2",
    }));
    import("TEL;TYPE=cell,voice:1\nTEL;TYPE=cell,voice:2")
        .has(json!({ "PidTagMobileTelephoneNumber": "1", "PidTagOtherTelephoneNumber": "2" }))
        .loses(&["TYPE=cell"]);
}

#[test]
fn a_tel_uri_gives_its_number() {
    import_as("4.0", "TEL;VALUE=uri;TYPE=cell;PREF=1:tel:+1-555-0100;ext=12")
        .has(json!({
            "PidTagMobileTelephoneNumber": "+1-555-0100 x12",
            "PidTagPrimaryTelephoneNumber": "+1-555-0100 x12",
        }))
        .loses(&[]);
}

#[test]
fn three_email_addresses_fit_and_the_preferred_one_is_first() {
    import("EMAIL:a@x\nEMAIL;TYPE=internet:b@x\nEMAIL;TYPE=pref:c@x\nEMAIL:d@x")
        .has(json!({
            "PidLidEmail1EmailAddress": "c@x",
            "PidLidEmail2EmailAddress": "a@x",
            "PidLidEmail3EmailAddress": "b@x",
        }))
        .loses(&["EMAIL \"d@x\""]);
}

#[test]
fn the_first_recognised_type_decides_where_an_email_address_goes() {
    for (types, property) in [
        ("im", "PidLidInstantMessagingAddress"),
        ("x-odd,im,tlx", "PidLidInstantMessagingAddress"),
        ("im,internet", "PidLidInstantMessagingAddress"),
        ("tlx,internet", "PidTagTelexNumber"),
        ("internet,im", "PidLidEmail1EmailAddress"),
        ("tlx,im", "PidTagTelexNumber"),
        ("internet,tlx", "PidLidEmail1EmailAddress"),
        ("IM;TYPE=TLX;TYPE=INTERNET,internet", "PidLidInstantMessagingAddress"),
        ("x-odd,internet", "PidLidEmail1EmailAddress"),
        ("x400", "PidLidEmail1EmailAddress"),
    ] {
        import(&format!("EMAIL;TYPE={types}:a@x")).has(json!({ property: "a@x" }));
        let card = super::support::card("3.0", &format!("EMAIL;TYPE={types}:a@x"));
        super::support::import_text(&card.to_string()).has(json!({ property: "a@x" }));
        let has_internet = card.properties()[1].parameters().has_type("internet");
        assert_eq!(has_internet, types.contains("internet"), "{types}");
    }
}

#[test]
fn an_agent_card_gives_its_name_and_its_last_number() {
    let assistant = json!({ "PidTagAssistant": "Di Fenn", "PidTagAssistantTelephoneNumber": "2" });
    import("AGENT:BEGIN:VCARD\\nFN:Di Fenn\\nTEL:1\\nTEL:2\\nEMAIL:d@x\\nEND:VCARD\\n")
        .has(assistant.clone())
        .loses(&["AGENT"]);
    import_as("2.1", "AGENT:\nBEGIN:VCARD\nVERSION:2.1\nFN:Di Fenn\nTEL:2\nEND:VCARD").has(assistant).loses(&[]);
    import("AGENT;VALUE=uri:https://example.com/di.vcf")
        .has(json!({ "PidTagAssistant": null }))
        .loses(&["example.com/di.vcf"]);
}

#[test]
fn organisation_gives_company_and_department() {
    import("ORG:Ink\\, Ltd;Maps;Coasts")
        .has(json!({ "PidTagCompanyName": "Ink, Ltd", "PidTagDepartmentName": "Maps; Coasts" }))
        .loses(&[]);
}

#[test]
fn categories_and_children_are_lists() {
    import("CATEGORIES:a,b\\,c\nCATEGORIES:d\nX-MS-CHILD:Eli,Fay\nX-CHILD:Gus")
        .has(json!({
            "PidLidCategories": ["a", "b,c", "d"],
            "PidNameKeywords": ["a", "b,c", "d"],
            "PidTagChildrensNames": ["Eli", "Fay", "Gus"],
        }))
        .loses(&[]);
}

#[test]
fn revision_is_the_modification_time() {
    import("REV:2020-02-03T04:05:06+01:00")
        .has(json!({ "PidTagLastModificationTime": "2020-02-03T03:05:06Z" }))
        .loses(&[]);
}

#[test]
fn web_pages_go_by_type_and_otherwise_by_order() {
    let pages = json!({ "PidTagPersonalHomePage": "http://a/", "PidTagBusinessHomePage": "http://b/" });
    import("URL;TYPE=work:http://b/\nURL;TYPE=home:http://a/").has(pages.clone()).loses(&[]);
    import("URL:http://b/\nURL;TYPE=home:http://a/").has(pages.clone()).loses(&[]);
    import("URL:http://a/\nURL:http://b/\nURL:http://c/").has(pages).loses(&["http://c/"]);
    import("URL:http://a/").has(json!({ "PidTagBusinessHomePage": null }));
}

#[test]
fn class_is_the_sensitivity() {
    for (line, sensitivity) in [("CLASS:PUBLIC", 0), ("CLASS:Private", 2), ("CLASS:CONFIDENTIAL", 3), ("NOTE:a", 0)] {
        import(line).has(json!({ "PidTagSensitivity": sensitivity })).loses(&[]);
    }
    import("CLASS:X-SECRET").has(json!({ "PidTagSensitivity": 0 })).loses(&["CLASS"]);
}

#[test]
fn only_x509_keys_are_imported() {
    import(&format!("KEY;ENCODING=b;TYPE=X509:AAEC\nKEY;ENCODING=b:{CERTIFICATE}\nKEY;ENCODING=b;TYPE=PGP:mQEN"))
        .has(json!({ "PidTagUserX509Certificate": ["AAEC", CERTIFICATE] }))
        .loses(&["KEY"]);
    import("KEY:-----BEGIN CERTIFICATE-----\\nAAEC\\n-----END CERTIFICATE-----")
        .has(json!({ "PidTagUserX509Certificate": ["AAEC"] }));
}

#[test]
fn the_design_is_carried_as_bytes() {
    import("X-MS-OL-DESIGN:<card/>").has(json!({ "PidLidBusinessCardDisplayDefinition": "PGNhcmQvPg==" })).loses(&[]);
}

#[test]
fn four_texts_fit() {
    import("X-MS-TEXT:a\nX-CUSTOM:b\nX-MS-TEXT:c\nX-MS-TEXT:d\nX-MS-TEXT:e")
        .has(json!({
            "PidLidContactUserField1": "a",
            "PidLidContactUserField2": "b",
            "PidLidContactUserField3": "c",
            "PidLidContactUserField4": "d",
        }))
        .loses(&["X-MS-TEXT \"e\""]);
}

#[test]
fn what_is_not_imported_changes_nothing_and_is_reported() {
    let plain = import("NOTE:a").json;
    for (line, name) in [
        ("MAILER:Pigeon", "MAILER"),
        ("TZ:-05:00", "TZ"),
        ("GEO:1.5;2.5", "GEO"),
        ("LOGO;VALUE=uri:https://example.com/a.png", "LOGO"),
        ("PRODID:-//Ink//EN", "PRODID"),
        ("SORT-STRING:Quill", "SORT-"),
        ("SOUND;VALUE=uri:https://example.com/a.wav", "SOUND"),
        ("UID:4711", "UID"),
        ("X-ODD:a", "X-ODD"),
    ] {
        assert_eq!(import(&format!("NOTE:a\n{line}")).loses(&[name]).json, plain);
    }
}

#[test]
fn a_dropped_parameter_is_reported() {
    import_as("4.0", "EMAIL;TYPE=work:a@x\nNOTE;LANGUAGE=fr:Oui").loses(&["TYPE=work", "LANGUAGE"]);
}

#[test]
fn the_version_leaves_no_trace() {
    let lines = "N:Quill;Ada;;;\nBDAY:19851210\nADR;TYPE=HOME:;;a;b;;;\nTEL;TYPE=CELL:1";
    assert_eq!(import_as("2.1", lines).json, import(lines).json);
    assert_eq!(import_as("4.0", lines).json, import(lines).json);
}
