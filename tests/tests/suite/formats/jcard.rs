//! jCard in both directions.

use serde_json::{Value, json};
use vcard_tests::read;
use vcard_types::{Format, VCard, Writer};

use super::{card, check, check_unknown_format, jcard, names, write};

#[test]
fn each_kind_of_value_has_its_json() {
    let cases = [
        (r"NOTE:a\,b\nc", json!(["note", {}, "text", "a,b\nc"])),
        (r"CATEGORIES:a,b\,c", json!(["categories", {}, "text", "a", "b,c"])),
        ("N:Quill;Ada;Bea,Cy;;", json!(["n", {}, "text", ["Quill", "Ada", ["Bea", "Cy"], "", ""]])),
        ("ORG:Mill", json!(["org", {}, "text", "Mill"])),
        ("GENDER:;they", json!(["gender", {}, "text", ["", "they"]])),
        ("BDAY:T1022", json!(["bday", {}, "date-and-or-time", "T10:22"])),
        ("REV:20240229T101500Z", json!(["rev", {}, "timestamp", "2024-02-29T10:15:00Z"])),
        ("TZ;VALUE=utc-offset:-0500", json!(["tz", {}, "utc-offset", "-05:00"])),
        ("X-A;VALUE=integer:1,-2", json!(["x-a", {}, "integer", 1, -2])),
        ("X-A;VALUE=float:1.5", json!(["x-a", {}, "float", 1.5])),
        ("X-A;VALUE=boolean:TRUE", json!(["x-a", {}, "boolean", true])),
        (r"X-A:a;b\,c", json!(["x-a", {}, "unknown", r"a;b\,c"])),
        (r"X-A;VALUE=x-pair:a\;b", json!(["x-a", {}, "x-pair", r"a\;b"])),
        ("BDAY:soon;or late", json!(["bday", {}, "text", "soon;or late"])),
        (
            "Item1.TEL;TYPE=work,voice;PREF=1;X-B=c^nd:1",
            json!(["tel", {"group": "item1", "type": ["work", "voice"], "pref": "1", "x-b": "c\nd"}, "text", "1"]),
        ),
    ];
    for (line, expected) in cases {
        let json = write(&[card(line)], Format::JCard).0;
        assert_eq!(serde_json::from_str::<Value>(&json).unwrap()[1][2], expected);
        assert_eq!(read(json), (vec![card(line)], Vec::new()));
    }
}

#[test]
fn one_card_is_a_jcard_and_any_other_number_an_array() {
    for count in 0..4 {
        let cards = vec![card("NOTE:a"); count];
        let text = write(&cards, Format::JCard).0;
        let json: Vec<Value> = serde_json::from_str(&text).unwrap();
        assert!(if count == 1 { json[0] == "vcard" } else { json.len() == count && json.iter().all(Value::is_array) });
        assert_eq!(read(text).0, cards);
    }
}

#[test]
fn only_the_first_card_is_held_back() {
    let mut output = Vec::new();
    let mut writer = Writer::new(&mut output, Format::JCard);
    (0..2).for_each(|_| writer.write(&card("NOTE:a")).unwrap());
    drop(writer);
    assert_eq!(String::from_utf8(output).unwrap().matches("\"vcard\"").count(), 2);
}

#[test]
fn numbers_lose_exponents_and_integers_decimals() {
    check(jcard(r#"["x-a",{},"integer",2e3,9007199254740993.0]"#), "X-A;VALUE=integer:2000,9007199254740993", &[]);
    check(jcard(r#"["x-a",{},"float",15e-4]"#), "X-A;VALUE=float:0.0015", &[]);
    check(jcard(r#"["x-a",{},"integer",3.7]"#), "X-A;VALUE=integer:3", &["lossy 2:21"]);
    check(jcard(r#"["x-a",{},"integer",1e999]"#), "X-A;X-VALUE=integer:1e999", &["invalid-value 2:21"]);
}

#[test]
fn an_empty_third_element_is_ignored() {
    let input = r#"["vcard",[["version",{},"text","4.0"],["fn",{},"text","Ada"]],[ ]]"#;
    check(input, "", &[]);
    assert_eq!(names(&input.replace("[ ]", "[1]")), [Err(1)]);
}

#[test]
fn a_card_that_says_3_0_is_read_by_that_version() {
    let properties = r#"["photo",{"encoding":"b","type":"PNG"},"binary","AAEC"],["geo",{},"float",[1.5,-2]],
        ["tel",{"type":["pref","cell"]},"phone-number","1"],["adr",{},"text",["","","Lane"]],["label",{},"text","a\nb"]"#;
    check(
        jcard(properties).replace("4.0", "3.0"),
        "PHOTO:data:image/png;base64,AAEC\nGEO:geo:1.5,-2\nTEL;TYPE=cell;PREF=1:1\nADR;LABEL=a^nb:;;Lane;;;;",
        &["unknown-version 1:32"],
    );
}

#[test]
fn what_is_odd_is_read_and_reported_where_it_stands() {
    check(
        jcard(r#"["NOTE",[],"text","é"],["url",{},"uri","é"]"#),
        "NOTE:é\nURL:é",
        &["invalid-structure 2:2", "invalid-structure 2:9", "invalid-value 2:40"],
    );
    check(
        jcard(r#"["email",{"pref":1},"text",null]"#),
        "EMAIL;PREF=1:",
        &["invalid-structure 2:18", "invalid-structure 2:28"],
    );
    check(jcard(r#"["tel",{"value":"uri"},"unknown","tel:1"]"#), "TEL;VALUE=uri:tel:1", &["invalid-structure 2:9"]);
    check(jcard(r#"["note",{},"text","a\ud800b"]"#), "NOTE:a\u{fffd}b", &["invalid-encoding 2:19"]);
    check(jcard(r#"["org",{},"text","a","b"],["nickname",{},"text",["a","b"]]"#), "ORG:a;b\nNICKNAME:a,b", &[]);
    check(r#"["vcard",[["fn",{},"text","A"]]]"#, "", &["missing-version 1:1"]);
    check(r#"["vcard",[["fn",{},"text","A"],["version",{},"text","4.0"]]]"#, "", &["invalid-structure 1:32"]);
    check(format!("[{}\n,]", jcard(r#"["note",{},"text","a"]"#)), "NOTE:a", &["invalid-structure 3:1"]);
    check(r#" ["vcard",[["version",{},"text","4.0"]]]"#, "", &["missing-property 1:2"]);
}

#[test]
fn no_name_or_value_opens_a_line_or_a_parameter() {
    let cases = [
        (r#"["end",{},"unknown","VCARD"]"#, "X-END:VCARD"),
        (r#"["a:b\nuid",{},"unknown","c\r\nUID:d"]"#, r"A-B-UID:c\nUID:d"),
        (r#"[" ",{},"unknown","c"]"#, "X--:c"),
        (r#"["note",{"group":"a:\nb"},"text","c"]"#, "a-3A--A-b.NOTE:c"),
        (r#"["note",{"x;pref=1":"\";a=\n"},"text","c"]"#, "NOTE;X--PREF--1=\"^';a=^n\":c"),
        (r#"["x-a",{},"b;pref=1:","c"]"#, "X-A;X-VALUE=\"b;pref=1:\":c"),
        (r#"["url",{},"uri","a:b\nUID:c"]"#, "URL:a:bUID:c"),
        (r#"["note",{"encoding":"quoted-printable"},"text","a="],["title",{},"text","b"]"#, "NOTE:a=\nTITLE:b"),
    ];
    for (property, expected) in cases {
        let found: VCard = jcard(property).parse().unwrap();
        assert_eq!(super::lines(&found), expected);
        assert_eq!(found.to_string().parse::<VCard>().unwrap(), found);
    }
}

#[test]
fn an_error_costs_one_card() {
    let (good, ada) = (jcard(r#"["note",{},"text","]\"["]"#).replace('\n', ""), || Ok("Ada Quill".to_owned()));
    for bad in [r#"["vcard",[["fn",{},"text" "A"]]]"#, r#"["vcard",[7]]"#, r#"["vcard"]"#, r#"{"a":1}"#, "null", ""] {
        assert_eq!(names(&format!("[{good},\n{bad},\n{good}]")), [ada(), Err(2), ada()], "{bad}");
    }
    assert_eq!(names(&format!("[{good},\n{}", &good[..40])), [ada(), Err(2)]);
    assert_eq!(names(&format!("[{good}\n")), [ada(), Err(2)]);
    assert_eq!(names(&format!("{good}\n{good}\nmore")), [ada(), ada(), Err(3)]);
}

#[test]
fn other_json_is_named() {
    check_unknown_format(r#"["vcalendar",[],[]]"#, "jCal");
    check_unknown_format("exported\n[\"vcard\",[]]", "text before it");
    check_unknown_format("// exported\n[\"vcard\",[]]", "a comment before it");
    check_unknown_format("```json\n{\"PidTagSurname\":\"Quill\"}\n```", "code fence");
    check_unknown_format("[1,2]", "not jCard");
}
