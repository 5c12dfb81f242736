//! python-ldap and OpenLDAP judge our LDIF.

use std::collections::HashSet;
use std::process::Command;

use vcard_tests::shared;
use vcard_types::VCard;

use super::corpus::corpus_cards;
use super::ldif_write::awkward_cards;
use super::support::*;

fn book() -> Vec<VCard> {
    let mut cards = [awkward_cards(), corpus_cards()].concat();
    cards.sort_by_key(|card| card.named("KIND").any(|kind| kind.value().to_string() == "group"));
    cards
}

#[test]
#[ignore = "needs ../shared and Debian's python3-ldap"]
fn python_ldap_reads_the_same_names_and_finds_each_dn_once() {
    let (cards, file) = (book(), tempfile::NamedTempFile::new().unwrap());
    for target in [Target::Directory, Target::Mozilla] {
        std::fs::write(&file, target.write(&cards).0).unwrap();
        let script = shared::workspace().join("tests/interop/ldif/entries.py");
        let run = Command::new("/usr/bin/python3").arg(script).arg(file.path()).output().unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let entries: Vec<(String, Vec<String>)> = serde_json::from_slice(&run.stdout).unwrap();
        assert_eq!(entries.iter().map(|(dn, _)| dn).collect::<HashSet<_>>().len(), cards.len());
        for (card, (dn, names)) in cards.iter().zip(&entries) {
            let name = card.formatted_name().value().trim();
            assert!(name.is_empty() || names.iter().any(|found| found == name), "{dn}: {names:?} for {name:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared and Debian's slapd"]
fn openldap_accepts_each_entry_and_each_value() {
    let folder = tempfile::tempdir().unwrap();
    let schemas = ["core", "cosine", "inetorgperson"].map(|name| format!("include /etc/ldap/schema/{name}.schema\n"));
    std::fs::write(folder.path().join("slapd.conf"), schemas.concat() + "database ldif\nsuffix \"\"\ndirectory db\n")
        .unwrap();
    std::fs::create_dir(folder.path().join("db")).unwrap();
    let judge = |text: String| {
        std::fs::write(folder.path().join("book.ldif"), text).unwrap();
        let arguments = ["-u", "-o", "value-check=yes", "-f", "slapd.conf", "-l", "book.ldif"];
        let run = Command::new("/usr/sbin/slapadd").args(arguments).current_dir(&folder).output().unwrap();
        (run.status.success(), String::from_utf8_lossy(&run.stderr).into_owned())
    };
    assert_eq!(judge(Target::Directory.write(&book()).0), (true, String::new()));
    assert!(!judge(Target::Mozilla.write(&[card("FN:Ada|NICKNAME:Addie")]).0).0, "the judge must be able to refuse");
}
