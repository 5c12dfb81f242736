//! The forms in which Outlook stores certificates, addresses, members and notes, beyond MS-OXVCARD.

use base64_simd::STANDARD as BASE64;
use serde_json::{Value, json};

use super::support::{CERTIFICATE, export, import, import_text, read};

fn base64(bytes: impl AsRef<[u8]>) -> String {
    BASE64.encode_to_string(bytes)
}

#[test]
fn certificates_are_taken_out_of_their_records() {
    let der = BASE64.decode_to_vec(CERTIFICATE).unwrap();
    let record = |tag: u8, data: &[u8]| [&[tag, 0, data.len() as u8 + 4, 0], data].concat();
    let with = |bytes: &[u8]| export(json!({ "PidTagUserX509Certificate": [base64(bytes)] }));
    let key = format!(";ENCODING=B;X509:{CERTIFICATE}");
    with(&[record(1, &[1, 0, 0, 0]), record(8, &der), record(8, &der)].concat()).has("KEY", &[&key, &key]);
    with(&der).has("KEY", &[&key]);

    let signed = b"\x30\x80\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02";
    let text = with(signed).card.to_string();
    assert!(text.contains("KEY:data:application/pkcs7-mime;"), "{text}");
    import_text(&text).has(json!({ "PidTagUserX509Certificate": [base64(signed)] }));
    for damaged in [&record(8, &der)[..7], &[8, 0, 2, 0], &record(1, &[1])] {
        let card = with(damaged);
        assert!(card.findings[0].message().contains("no certificate") && card.text.contains(&base64(damaged)));
    }
}

#[test]
fn only_an_internet_address_is_called_one() {
    let with = |kind: &str, address: &str, (name, value): (&str, &str)| {
        export(json!({ "PidLidEmail2AddressType": kind, "PidLidEmail2EmailAddress": address, name: value }))
    };
    let (name, x400) = (("PidTagDisplayName", "Ada"), "c=US;a= ;p=Ink;s=Quill");
    with("FAX", "Ada@+15550100", name).has("EMAIL", &[]).has("TEL", &[";FAX:+15550100"]);
    with("fax", "Ada@555 0100", ("PidTagHomeFaxNumber", "555-0100")).has("TEL", &[";FAX;HOME:555-0100"]);
    with("X400", x400, ("PidLidEmail2OriginalDisplayName", "a@x")).has("EMAIL", &[";INTERNET:a@x"]);
    with("MAPIPDL", "Rowers", name).has("EMAIL", &[";X-MAPIPDL:Rowers"]);
    let card = with("X400", x400, name);
    card.has("EMAIL", &[";X400:c=US\\;a= \\;p=Ink\\;s=Quill"]);
    import_text(&card.text).has(json!({ "PidLidEmail1AddressType": "X400" })).loses(&[]);
}

#[test]
fn what_a_person_typed_is_kept_or_reported() {
    let with = |file_as: &str, id: i32, shown: &str, initials: &str| {
        export(json!({
            "PidTagGivenName": "Ada", "PidTagSurname": "Quill", "PidTagInitials": initials,
            "PidLidFileUnder": file_as, "PidLidFileUnderId": id,
            "PidLidEmail1EmailAddress": "a@x", "PidLidEmail1DisplayName": shown,
        }))
    };
    with("Zz Plumber", -1, "Ada at work", "X.").has("SORT-STRING", &[":Zz Plumber"]).loses(&["Ada at work", "X."]);
    with("Quill, Ada", -1, "Quill, Ada (a@x)", "A.Q.").has("SORT-STRING", &[]).loses(&[]);
    with("Quill Ada", 0x8030, "Ada Quill (E-mail)", "AQ").has("SORT-STRING", &[]).loses(&[]);
}

#[test]
fn members_are_found_in_either_list_and_in_the_stream() {
    let id = |address: &str| {
        let id = &import(&format!("FN:{address}\nEMAIL:{address}")).json["PidLidEmail1OriginalEntryId"];
        BASE64.decode_to_vec(id.as_str().unwrap()).unwrap()
    };
    let group = |one_offs: &[Vec<u8>], members: &[Vec<u8>], stream: &[u8]| {
        let list = |ids: &[Vec<u8>]| ids.iter().map(base64).collect::<Value>();
        export(json!({
            "PidTagMessageClass": "IPM.DistList", "PidLidDistributionListName": "Rowers",
            "PidLidDistributionListOneOffMembers": list(one_offs), "PidLidDistributionListMembers": list(members),
            "PidLidDistributionListStream": base64(stream),
        }))
    };
    let (name, both) = ("X-ADDRESSBOOKSERVER-MEMBER", [":mailto:a@x", ":mailto:b@x"]);
    let (link, wrapped) = (vec![7; 40], [vec![7; 21], id("b@x")].concat());
    group(&[], &[id("a@x"), wrapped], &[]).has(name, &both).has("FN", &[":Rowers"]).loses(&[]);
    group(&[id("a@x"), id("b@x")], &[id("A@x"), link.clone()], &[]).has(name, &both).loses(&[]);
    group(&[id("a@x")], &[link.clone(), link.clone()], &[]).has(name, &both[..1]).loses(&["no Internet address"]);

    let blob = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    let stream = [vec![1; 24], blob(&id("a@x")), blob(&id("a@x")), blob(&[]), blob(&link), blob(&id("b@x")), blob(&[])];
    group(&[id("stale@x")], &[], &stream.concat()).has(name, &both).loses(&[]);
    group(&[id("a@x")], &[], &[1; 24]).has(name, &both[..1]).loses(&["may be missing"]);
}

#[test]
fn a_note_may_be_held_only_as_html() {
    let html = "<html><head><title>T</title><style>p>b{}</style></head><body><!-- c --><p>One &amp;\n <b>two</b></p>\
                <p>&nbsp;</p>3<br>4<table><tr><td>5<td>&#x36;</table><script>a<b</script></body>";
    let note = [":One & two\\n\\n3\\n4\\n5\t6"];
    export(json!({ "PidTagBodyHtml": html })).has("NOTE", &note).loses(&[]);
    export(json!({ "0x1013:0x0102": base64(html) })).has("NOTE", &note).loses(&[]);
    export(json!({ "PidTagHtml": base64(b"\xc0"), "PidTagInternetCodepage": 1251 })).has("NOTE", &[":А"]);
    export(json!({ "PidTagHtml": base64(b"<meta charset=\"koi8-r\">\xe1") })).has("NOTE", &[":А"]);
    export(json!({ "PidTagBodyHtml": html, "PidTagBody": "plain" })).has("NOTE", &[":plain"]).loses(&[]);
}

#[test]
fn rtf_is_read_past_a_zero_byte_and_past_its_window() {
    let words: String = (0..2000).map(|number| format!("w{} ", number * 7 % 900)).collect();
    let rtf = format!("{{\\rtf1 {words}{{\\pict\\bin2 \0\0}}end}}");
    let stored = base64(compressed_rtf::compress_rtf(&rtf).unwrap());
    export(json!({ "PidTagRtfCompressed": stored })).has("NOTE", &[&format!(":{words}end")]).loses(&[]);
}

#[test]
fn a_repeated_key_and_half_a_character_cost_only_themselves() {
    let json = br#"{"PidTagTitle": "a}", "attachments": [{"PidTagTitle": 1}], "PidTag\u0054itle": "b"}"#;
    let card = read(json).unwrap();
    card.has("TITLE", &[":b"]).loses(&["\"PidTagTitle\" is there twice; its earlier value \"a}\"", "attachment"]);
    assert_eq!(card.findings[0].position().map(|at| at.column()), Some(60));

    let card = read(br#"{"PidTagBody": "\ud83d\ude00 \\ud83d \ude00\ud83d\ud83d"}"#).unwrap();
    card.has("NOTE", &[":😀 \\\\ud83d \u{fffd}\u{fffd}\u{fffd}"]);
    assert!(matches!(&card.findings[..], [only] if only.message().contains("surrogate")));
}

#[test]
fn what_is_not_json_is_named() {
    for (json, cause) in [
        ("{\"PidTagTitle\": \"a\",\n}", "trailing comma"),
        ("{\"PidNameKeywords\": [\"a\", ]}", "trailing comma"),
        ("[{\"PidTagTitle\": \"a\"},]", "trailing comma"),
        ("{\"PidTagTitle\": \"a\" // b\n}", "comment"),
        ("{ /* b */ \"PidTagTitle\": \"a\"}", "comment"),
        ("[{\"PidTagTitle\": \"a\"} /* b */]", "comment"),
        ("[{\"PidTagTitle\": \"a\"}, // b\n{}]", "comment"),
        ("[ // b\n{\"PidTagTitle\": \"a\"}]", "comment"),
        ("// b\n{\"PidTagTitle\": \"a\"}", "comment"),
        ("{\"PidTagTitle\": \"a\"}\n```", "code fence"),
    ] {
        let error = vcard_types::Reader::new(json.as_bytes()).find_map(Result::err).unwrap();
        assert!(error.message().contains(cause), "{json}: {error}");
    }
}
