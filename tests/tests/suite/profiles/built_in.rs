//! The profiles `carddav` and `icann-rdap`.

use vcard_tests::vcf;
use vcard_types::check::Checker;
use vcard_types::{Contact, Rule, Severity, VCard};

use super::{breaches, diagnostics};

#[deny(warnings)]
mod icann {
    include!(concat!(env!("OUT_DIR"), "/icann-rdap.rs"));
}

#[test]
fn carddav_needs_a_uid_and_only_warns_of_a_version() {
    let checker = Checker::new().profile_named("carddav").unwrap();
    let card = |version, lines: &str| vcf(version, &format!("FN:Ada Quill\nN:Quill;Ada;;;\n{lines}"));
    assert_eq!(diagnostics(&checker, card("3.0", "UID:1\nX-OWN;X-TOO=a:b")), []);
    assert_eq!(breaches(&checker, card("3.0", "NOTE:a")), "1:1 error missing-property");
    assert_eq!(breaches(&checker, card("3.0", "UID:")), "5:5 error value");
    assert_eq!(breaches(&checker, card("4.0", "UID:urn:a:1")), "2:9 warning version");
    assert_eq!(breaches(&checker, card("2.1", "UID:1")), "2:9 warning version");
    let found = diagnostics(&checker, card("3.0", "UID:1").repeat(2));
    let found: Vec<_> = found.iter().map(|it| (it.finding().rule(), it.finding().severity())).collect();
    assert_eq!(found, [(Rule::PROFILE_SIZE, Severity::Warning), (Rule::DUPLICATE_UID, Severity::Error)]);
    assert!(Checker::new().profile_named("caldav").unwrap_err().message().contains("carddav, icann-rdap"));
}

#[test]
fn icann_rdap_goes_by_the_card_and_its_roles() {
    const ADR: &str = r#"["adr",{"cc":"NL"},"text",["","","","","","",""]]"#;
    const TEL: &str = r#"["tel",{"type":["work","voice"]},"uri","tel:+1-202-555-0100"]"#;
    const EMAIL: &str = r#"["email",{},"text","abuse@example.com"]"#;
    const FORM: &str = r#"["contact-uri",{},"uri","https://example.com/form"]"#;
    let cases: [(&str, &str, &[&str], &str); 12] = [
        ("registrant", "", &[ADR, TEL, FORM], ""),
        ("registrant", "", &[TEL], "missing-property"),
        ("technical", "", &[EMAIL, FORM], "forbidden-property"),
        ("abuse", "", &[TEL, EMAIL, FORM], ""),
        ("abuse", "", &[TEL], "missing-property"),
        ("registrar", "Mill Names", &[], ""),
        ("registrar", "", &[], "value"),
        ("billing", "", &[r#"["adr",{},"text",["","","","","","",""]]"#], "missing-part"),
        ("billing", "", &[r#"["adr",{"cc":"nl"},"text",["","","","","","",""]]"#], "value"),
        ("billing", "", &[r#"["adr",{"cc":"NL"},"text",["","","","","","","NL"]]"#], "value"),
        ("billing", "", &[r#"["tel",{"type":"work"},"uri","tel:+1-202-555-0100"]"#], "value"),
        ("billing", "", &[r#"["email",{},"text","REDACTED FOR PRIVACY"]"#], "value"),
    ];
    let checker = Checker::new().profile_named("icann-rdap").unwrap();
    for (role, name, properties, expected) in cases {
        let own: String = properties.iter().map(|property| format!(",{property}")).collect();
        let card = format!(r#"["vcard",[["version",{{}},"text","4.0"],["fn",{{}},"text","{name}"]{own}]]"#);
        let response = format!(r#"{{"vcardArray":{card},"roles":["sponsor","{role}"]}}"#);
        let errors =
            diagnostics(&checker, &response).into_iter().filter(|it| it.finding().severity() == Severity::Error);
        let rules: String = errors.map(|it| it.finding().rule().name().trim_start_matches("profile-")).collect();
        assert_eq!(rules, expected, "{response}");
        // The roles stay with the card in any format.
        let again: VCard = response.parse::<VCard>().unwrap().to_string().parse().unwrap();
        assert_eq!(icann::RdapContact::from_vcard(&again).is_ok(), expected.is_empty(), "{response}");
    }
}
