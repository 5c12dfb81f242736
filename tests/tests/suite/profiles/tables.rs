//! A profile may only narrow vCard and the profile that it extends.

use std::fs;

use vcard_codegen::VendorTable;

#[test]
fn a_wrong_profile_fails_with_file_and_line() {
    let field = |keys: &str| format!("fields = [{{ name = 'own', {keys} }}]");
    let cases = [
        (field("property = 'BDAY', cardinality = '*'"), "a card has at most one BDAY"),
        (field("property = 'FN', cardinality = '*1'"), "every card has FN"),
        (
            field("property = 'BDAY' }, { name = 'other', property = 'BDAY'"),
            "at most one BDAY, and the field at own.toml:2",
        ),
        (field("property = 'TEL' }, { name = 'other', property = 'TEL'"), "holds every such TEL"),
        (field("property = 'TEL' }, { name = 'own', property = 'URL'"), "`own` is defined at own.toml:2 too"),
        (field("property = 'EMIAL'"), "unknown property \"EMIAL\""),
        (field("property = 'X-DESK'"), "X-DESK is not described"),
        (field("property = 'VERSION'"), "`versions` chooses"),
        (field("property = 'EMAIL', type = 'cell'"), "\"cell\" is no TYPE of EMAIL"),
        (field("property = 'UID', type = 'work'"), "UID cannot be selected by TYPE"),
        (field("property = 'N', required_components = ['street']"), "no component of N"),
        (field("property = 'UID', required_parameters = ['PREF']"), "UID has no parameter PREF"),
        (field("property = 'GENDER', components.sex.values = ['Q']"), "expected one of M, F"),
        (field("property = 'NOTE', values = []"), "found no values"),
        (field("property = 'NOTE', colour = 'red'"), "unknown field `colour`"),
        (field("property = 'UID', cardinality = '1'") + "\nforbidden = ['UID']", "which own.toml:3 forbids"),
        (
            field("property = 'UID', cardinality = '*1'") + "\nextends = 'carddav'",
            "but it is \"1\" at profiles/carddav.toml",
        ),
        (
            field("property = 'UID', cardinality = '1', severity = 'note'") + "\nextends = 'carddav'",
            "the severity is lower",
        ),
        ("versions = ['3.0']\nextends = 'icann-rdap'".to_owned(), "does not allow the version 3.0"),
        ("fields = [{ name = 'type', property = 'KIND' }]".to_owned(), "expected a Rust identifier"),
        ("forbidden = ['FN']".to_owned(), "every card has FN"),
        ("deny = ['nonsense']".to_owned(), "unknown rule"),
        ("extends = 'absent.toml'".to_owned(), "expected a table or one of carddav, icann-rdap"),
        ("max_bytes = 0".to_owned(), "at least 1"),
    ];
    for (profile, expected) in cases {
        let error = VendorTable::parse("own.toml", &format!("[profile]\n{profile}")).unwrap_err().to_string();
        assert!(error.starts_with("own.toml:2: ") && error.contains(expected), "{profile}\n{error}");
    }
}

#[test]
fn a_profile_cannot_widen_its_parent_or_extend_itself() {
    let folder = tempfile::tempdir().unwrap();
    let parent = "[profile]\nothers = false\nmax_bytes = 100\nfields = [{ name = 'email', property = 'EMAIL', cardinality = '1' }]";
    fs::write(folder.path().join("parent.toml"), parent).unwrap();
    let cases = [
        ("extends = 'parent.toml'\nothers = true", "allows no other properties"),
        ("extends = 'parent.toml'\nmax_bytes = 101", "but it is 100"),
        (
            "extends = 'parent.toml'\nfields = [{ name = 'work', property = 'EMAIL', type = 'work' }]",
            "allows EMAIL beside the one",
        ),
        ("extends = 'parent.toml'\nfields = [{ name = 'notes', property = 'NOTE' }]", "allows no other properties"),
        ("extends = 'child.toml'", "extends itself"),
    ];
    for (profile, expected) in cases {
        fs::write(folder.path().join("child.toml"), format!("[profile]\n{profile}")).unwrap();
        let error = VendorTable::from_file(folder.path().join("child.toml")).unwrap_err().to_string();
        assert!(error.contains("child.toml:") && error.contains(expected), "{error}");
    }
}
