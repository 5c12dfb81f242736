//! `vcard show`.

use std::fs;

use vcard_tests::vcf;

use super::{book, printed};
use crate::support::vcard_in;

#[test]
fn a_card_reads_without_knowing_vcard() {
    let expected = "\
Ída Fenn
  Name          Fenn, Dr. Ída
  Telephone     (202) 555-0101  (home)
  Telephone     +1-202-555-0102 ext. 7  (preferred)
  Email         ida@example.com  (Studio)
  Organization  Quill & Co, Sales
  Birthday      12 March 1985
  Address       2 Sedge Walk, Fenby, 40977  (home)
  Categories    choir, work
  Photo         image/png, 8 B
  Note          One, two
                three

Bjørn Aas
  Name      Aas, Bjørn
  Email     bjorn@example.org
  Birthday  10 December
";
    assert_eq!(printed(&["show", "--where", "EMAIL"], book()), expected);
}

#[test]
fn values_are_spelt_for_people() {
    let cases = [
        ("REV:20240229T081500Z", "Revision  29 February 2024, 08:15 UTC"),
        ("BDAY:1985-03", "Birthday  March 1985"),
        ("BDAY;VALUE=text:circa 1800", "Birthday  circa 1800"),
        ("URL:https://example.com/", "URL  https://example.com/"),
        ("ADR:;;2 Sedge Walk;York;York;;;;;;2;Sedge Walk;;;;;;", "Address  2 Sedge Walk, York, York"),
        ("X-PET;LANGUAGE=en:cat\\, old", "X-PET  cat, old  (language: en)"),
    ];
    for (line, shown) in cases {
        assert_eq!(printed(&["show"], vcf("4.0", &format!("FN:Ada\n{line}"))), format!("Ada\n  {shown}\n"));
    }
}

#[test]
fn photos_are_saved_under_safe_new_names() {
    let pictures = "PHOTO:data:image/jpeg;base64,/9j/\nLOGO:data:image/jpeg;base64,/9j/4A==\n\
        PHOTO:data:image/exe;base64,TVo=\nPHOTO:https://example.com/a.png";
    let folder = tempfile::tempdir().unwrap();
    let run = vcard_in(&folder, &["show", "--photos", "out"], vcf("4.0", &format!("FN:../Ada\n{pictures}")));
    assert!(run.status == 0 && run.stdout.matches("saved as out").count() == 3, "{run:?}");
    let saved = |name| fs::read(folder.path().join("out").join(name)).unwrap();
    assert_eq!(
        [saved("Ada.jpg"), saved("Ada-2.jpg"), saved("Ada.bin")],
        [&b"\xff\xd8\xff"[..], b"\xff\xd8\xff\xe0", b"MZ"]
    );
}
