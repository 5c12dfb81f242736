//! Reading LDIF: its syntax, which records are contacts, and what never enters a card.

use vcard_tests::read;
use vcard_types::{ErrorKind, Limits, Reader, Severity};

use super::support::*;

#[test]
fn folds_comments_base64_and_any_line_end_are_read() {
    let input = "# a comment\n that is folded\nversion: 1\ndn: cn=Z\nobjectClass:person\nCN:: Wm/Dq\n yBNw7xsbGVy\n\
        sn:   Müller\ndescription: one \n two\ntitle:\n\n\n# another\ndn: cn=Ben\ncn: Ben\ndn: cn=Cy\ncn: Cy";
    for line_end in ["\n", "\r\n", "\r"] {
        check(input.replace('\n', line_end), "FN:Zoë Müller|N:Müller;;;;|NOTE:one two\nFN:Ben\nFN:Cy", "");
    }
}

#[test]
fn the_attributes_of_a_directory_become_properties() {
    check(
        "dn: uid=ada, ou=People, dc=example\nobjectClass: OpenLDAPperson\ncn: Ada Quill\ndisplayName: Addie\nsn: Quill\n\
         gn: Ada\nuid: ada\nmail: a@example.org\nmail: b@example.org\nmobile: 1\nfax: 2\no: Fenby\nou: Strings\nou: Cellos\n\
         l: Portwick\nc: GB\nco: Britain\nhomePostalAddress: 1 Quay $ \\24 Town\nlabeledURI: https://example.org/ Boat\n\
         preferredLanguage: da, en;q=0.8\njpegPhoto:: /9j/\nmodifyTimestamp: 20260102030405Z\nentryCSN: 1\ntitle;lang-de: Chefin",
        "UID:ldap:///uid=ada,ou=people,dc=example|FN:Addie|FN:Ada Quill|N:Quill;Ada;;;|EMAIL:a@example.org|\
         EMAIL:b@example.org|TEL;TYPE=cell:1|TEL;TYPE=fax:2|ADR;TYPE=work:;;;Portwick;;;Britain|\
         ADR;TYPE=home;LABEL=1 Quay^n$ Town:;;;;;;|ORG:Fenby;Strings;Cellos|TITLE;LANGUAGE=de:Chefin|\
         item1.URL:https://example.org/|item1.X-ABLABEL:Boat|LANG:da|LANG:en|PHOTO:data:image/jpeg;base64,/9j/|\
         X-LDAP-UID:ada|REV:20260102T030405Z|X-COUNTRY-CODE:GB",
        "",
    );
}

#[test]
fn a_member_points_to_the_card_of_its_entry() {
    check(
        "dn: cn=Crew,dc=example\nobjectClass: groupOfUniqueNames\ncn: Crew\nuniqueMember: CN=Quill\\2C Ada, DC=Example#'01'B\n\n\
         dn: cn=Quill\\, Ada,dc=example\ncn: Ada\n\n\
         dn: cn=List\nobjectclass: groupOfNames\ncn: List\nmember: cn=Fenby, Ben,mail=ben+club@example.org",
        "UID:ldap:///cn=crew,dc=example|KIND:group|FN:Crew|MEMBER:ldap:///cn=quill%5C,%20ada,dc=example\n\
         UID:ldap:///cn=quill%5C,%20ada,dc=example|FN:Ada\n\
         KIND:group|FN:List|MEMBER:mailto:ben+club@example.org",
        "",
    );
}

#[test]
fn containers_machines_and_changes_are_passed_over_with_a_note() {
    let input = "dn: ou=People\nobjectClass: organizationalUnit\n\ndn: cn=pc\nobjectClass: person\nobjectClass: computer\n\n\
        dn: cn=Ben\nchangetype: modify\nreplace: sn\nsn: Fenby\n-\n\ndn: cn=Ada\nchangeType: add\ncn: Ada\n\n\
        dn: cn=Cy\nchangetype: delete\n";
    let notes = "1:1 text-outside-card, 4:1 text-outside-card, 8:1 text-outside-card, 18:1 text-outside-card";
    check(input, "FN:Ada", notes);
    assert!(read(input).1.iter().all(|finding| finding.severity() == Severity::Note));
}

#[test]
fn no_secret_enters_a_card_or_a_message() {
    let lines = [
        "userPassword: hunter2",
        "USERPASSWORD;binary:: aHVudGVyMg==",
        "2.5.4.35: hunter2",
        "sambaNTPassword: hunter2",
        "unicodePwd: hunter2",
        "krbPrincipalKey: hunter2",
        "userPKCS12: hunter2",
        "legacy: {SSHA}hunter2",
        "legacy: $6$salt$hunter2",
        "description: -----BEGIN RSA PRIVATE KEY----- hunter2",
        "userCertificate;binary:: MIIAAQIBAGh1bnRlcjI=",
        "userPassword hunter2",
        "userPassword:: hunter2!",
    ];
    for line in lines {
        let (cards, findings) = read(format!("dn: cn=Ada\ncn: Ada\n{line}\n"));
        assert_eq!((spelt(&cards).as_str(), findings.len()), ("FN:Ada", 1), "{line}");
        assert!(!findings[0].message().contains("hunter2"));
    }
}

#[test]
fn a_reference_is_never_opened() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "private").unwrap();
    check(format!("dn: cn=Ada\ncn: Ada\ndescription:< file://{}\n", file.path().display()), "FN:Ada", "3:15 lossy");
}

#[test]
fn an_unknown_attribute_is_kept_and_reported_once() {
    check(
        "dn: cn=A\ncn: A\nlocker: 1\n\ndn: cn=B\ncn: B\nLocker: 2",
        "FN:A|X-LOCKER:1\nFN:B|X-LOCKER:2",
        "3:9 unregistered-name",
    );
}

#[test]
fn an_entry_beyond_a_limit_costs_only_its_card() {
    let entries = [
        (format!("description: {}", "x\n ".repeat(100_000)), "line-bytes"),
        (format!("description: {}\n", "x".repeat(80)).repeat(9), "card-bytes"),
        ("l: x\n".repeat(30), "properties"),
    ];
    for (lines, limit) in entries {
        let input = format!("dn: cn=A\ncn: A\n{}\nsn: A\n\ndn: cn=B\ncn: B\n", lines.trim_end());
        let limits = Limits::new().line_bytes(100).card_bytes(500).properties(20);
        let results: Vec<_> = Reader::new(input.as_bytes()).limits(limits).collect();
        let [Err(error), Ok(last)] = &results[..] else { panic!("{results:?}") };
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(limit), "{error}");
        assert_eq!(last.formatted_name().value(), "B");
    }
}
