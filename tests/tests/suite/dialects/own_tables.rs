//! A user's own table, and the generator.

use std::fs;

use vcard_codegen::__private::registry_tables;
use vcard_codegen::dialect;
use vcard_tests::shared::workspace;
use vcard_tests::{read, vcf};
use vcard_types::Severity;
use vcard_types::dialect::Dialect;

use super::{convert, errors, lines};

const STORED: &str = "tests/stored/2/dialect/rolodex.toml";

const STANDARD: &str = "\
N:Quill;Ada;;;
FN:Ada Quill
TEL;VALUE=uri;TYPE=cell:tel:+1-202-555-0100;ext=7
TEL;TYPE=work:555 0101
ANNIVERSARY:--0621
RELATED;VALUE=text;TYPE=spouse:Bo Reed
RELATED;VALUE=text;TYPE=kin,x-godparent:Cy Ash
IMPP;SERVICE-TYPE=Pigeon:x-apple:loft7
TITLE:Cellist\\, retired
X-MAIDENNAME:Ek";

fn rolodex() -> Dialect {
    Dialect::from_file(workspace().join(STORED)).unwrap()
}

#[test]
fn an_invented_dialect_is_written_and_read_with_no_rust_changed() {
    let written = convert(vcf("4.0", STANDARD), rolodex());
    let expected = "\
N:Quill;Ada;;;
FN:Ada Quill
TEL;TYPE=HANDY:+1-202-555-0100 ext. 7
X-RX-DESK:555 0101
X-RX-WEDDING:21.06.
X-RX-FIELD:person;Bo Reed;married
X-RX-FIELD:person;Cy Ash;godparent
X-RX-PIGEON:loft7
X-RX-JOB:Cellist\\, retired
X-MAIDENNAME:Ek";
    assert_eq!(written, vcf("3.0", expected));
    assert_eq!(convert(&written, rolodex()), written);
    assert_eq!(convert(&written, Dialect::STANDARD.reading(rolodex())), vcf("4.0", STANDARD));
    let for_android = convert(&written, Dialect::ANDROID.reading(rolodex()));
    assert!(lines(&for_android).iter().any(|line| line.ends_with("relation;Bo Reed;14")), "{for_android}");
    assert_eq!(errors(&written, rolodex(), Severity::Warning), [""; 0]);
}

#[test]
fn an_invented_dialect_is_checked_for() {
    let card = vcf("4.0", "FN:Ada Quill\nX-SECRET:1");
    assert_eq!(
        errors(&card, rolodex(), Severity::Error),
        ["2 program-refuses: found the version 4.0, expected 2.1 or 3.0. Rolodex crashes"]
    );
    assert_eq!(
        errors(&card, rolodex(), Severity::Warning),
        ["4 program-loses: X-SECRET is not allowed. Rolodex is said to refuse the card"]
    );
    assert_eq!(read(&card).0[0].to_dialect(rolodex()).0.named("X-SECRET").count(), 0);
}

#[test]
fn a_stored_table_with_every_key_opens() {
    let ledger = Dialect::from_file(workspace().join("tests/stored/2/dialect/every-key.toml")).unwrap();
    let written = convert(vcf("4.0", "FN:Ada Quill\nBDAY:19851210\nNICKNAME:Addie,Q\nX-SHOE:38"), ledger);
    for line in ["BDAY:1985/12/10", "NICKNAME:Addie", "NICKNAME:Q", "X-LG-SHOE:38"] {
        assert!(lines(&written).iter().any(|own| own == line), "{line} in {written}");
    }
}

fn built_in() -> Vec<(&'static str, &'static str)> {
    vcard_spec::DIALECTS.iter().map(|file| (file.path, file.text)).collect()
}

/// A file in `spec/dialects/` is listed, and the generator makes a constant of each listed file.
#[test]
fn a_new_built_in_table_needs_no_rust() {
    let files = fs::read_dir(workspace().join("spec/dialects")).unwrap();
    let mut stems: Vec<String> =
        files.map(|file| file.unwrap().path().file_stem().unwrap().display().to_string()).collect();
    let mut names: Vec<&str> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
    stems.sort();
    names.sort();
    assert_eq!(stems, names);

    let text = fs::read_to_string(workspace().join(STORED)).unwrap();
    let mut files: Vec<(&str, &str)> = built_in();
    files.push(("dialects/rolodex.toml", &text));
    let tables = dialect::load(files, &registry_tables().unwrap()).unwrap();
    assert!(dialect::generate(&tables).contains("pub const ROLODEX: Self"));
    assert!(dialect::page(&tables).contains("## `rolodex`"));
}

#[test]
fn two_built_in_tables_cannot_share_a_name() {
    let files = built_in().into_iter().chain([("twin.toml", "name = 'apple'\nversion = '3.0'")]);
    let error = dialect::load(files, &registry_tables().unwrap()).unwrap_err().to_string();
    assert!(error.contains("twin.toml") && error.contains("another dialect has the name"), "{error}");
}

/// Otherwise each dialect that a release adds could break a user's table.
#[test]
fn an_own_table_may_have_the_name_of_a_built_in_one() {
    let text = fs::read_to_string(workspace().join(STORED)).unwrap();
    let card = vcf("4.0", STANDARD);
    for &built_in in Dialect::ALL {
        let own = Dialect::from_table("own.toml", &text.replace("rolodex", built_in.name())).unwrap();
        assert_ne!(own, built_in);
        let written = convert(&card, own);
        assert_eq!(written, convert(&card, rolodex()), "{own}");
        assert_eq!(convert(&written, Dialect::STANDARD.reading(own)), card, "{own}");
    }
}

#[test]
fn the_reference_page_is_current() {
    let page = dialect::page(&dialect::load(built_in(), &registry_tables().unwrap()).unwrap());
    let path = workspace().join("docs/reference/programs.md");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some_and(|value| value == "1") {
        fs::write(&path, &page).unwrap();
    }
    let saved = fs::read_to_string(&path).unwrap_or_default();
    assert!(saved == page, "{} is out of date; run the tests with UPDATE_SNAPSHOTS=1", path.display());
}

#[test]
fn a_wrong_table_is_refused_with_its_line() {
    let head = "name = \"own\"\nversion = \"3.0\"\n";
    for (text, expected) in [
        (format!("{head}colour = 1"), "own.toml:3: unknown field `colour`"),
        (format!("{head}date = \"MM/YYYY\""), "own.toml:3: expected a pattern with YYYY, MM and DD"),
        (format!("{head}based_on = \"palm\""), "own.toml:3: expected the name of a dialect"),
        (
            format!("{head}[[fact]]\nname = \"TEL\"\nproperty = \"END\""),
            "own.toml:5: expected the name of a registered",
        ),
        (format!("{head}[[fact]]\nname = \"TEL\"\nwrites = [{{ types = [\"a:b\"] }}]"), "own.toml:5: expected a word"),
        (format!("{head}[[fact]]\nname = \"URL\"\nwrites = [{{ columns = \"1;2\" }}]"), "own.toml:5: expected columns"),
        ("name = \"own\"".to_owned(), "expected a version"),
    ] {
        let error = Dialect::from_table("own.toml", &text).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
