//! The generator of the keys and rules.

use vcard_codegen::outlook::generate;

const OUTLOOK: &str = vcard_spec::OUTLOOK.text;

#[test]
fn a_new_row_gives_a_typed_key() {
    let row = "PidTagLocation = { id = 0x3A0D, type = \"PtypString\", doc = \"A place.\" }";
    let table = OUTLOOK.replace("[properties]", &format!("[properties]\n{row}"));
    let source = generate(&table).unwrap();
    assert!(source.contains("pub const LOCATION: Key<String>"));
    assert_eq!(generate(&table.replace('\n', "\r\n")).unwrap(), source);
}

#[test]
fn a_fault_is_reported_with_its_line() {
    for (right, wrong, message) in [
        ("[\"PidTagTitle\"]", "[\"PidTagTitel\"]", "PidTagTitel is not in [properties]"),
        ("[\"PidTagTitle\"]", "[\"PidTagGender\"]", "PidTagGender is PtypInteger16, expected PtypString"),
        ("[\"PidTagProfession\"]", "[\"PidTagNickname\"]", "PidTagNickname has two rules"),
        ("id = 0x3A17,", "id = 0x3001,", "PidTagTitle has the same id as PidTagDisplayName"),
        ("id = 0x3A17,", "id = 0x8017,", "PidTagTitle: expected an `id` below 0x8000"),
        ("\"PSETID_Address\", id = 0x8005", "\"Odd\", id = 0x8005", "PidLidFileUnder: expected a `set`"),
        ("\"00062004-0000", "\"0006200-40000", "expected a GUID"),
        ("utc = \"PidTagBirthday\"", "uct = \"PidTagBirthday\"", "unknown field `uct`"),
    ] {
        let line = 1 + OUTLOOK.lines().position(|line| line.contains(right)).unwrap();
        let error = generate(&OUTLOOK.replacen(right, wrong, 1)).unwrap_err().to_string();
        assert!(error.starts_with(&format!("outlook.toml:{line}: {message}")), "{error}");
    }
}
