//! Each breach is one finding, at its place.

use vcard_tests::vcf;
use vcard_types::check::Checker;
use vcard_types::{Format, Rule, VCard};

use super::{breaches, card, checker, diagnostics};

#[test]
fn each_kind_of_breach_has_its_place() {
    let field = |keys: &str| format!("fields = [{{ name = 'own', {keys} }}]");
    let cases = [
        (field("property = 'UID', cardinality = '1'"), "", "1:1 error missing-property"),
        (field("property = 'UID', cardinality = '1', severity = 'note'"), "", "1:1 note missing-property"),
        (
            field("property = 'NOTE', cardinality = '*1'"),
            "NOTE:a\nNOTE:b\nx.NOTE:c",
            "5:1 error cardinality; 6:3 error cardinality",
        ),
        (field("property = 'NOTE', cardinality = '*1'"), "NOTE;ALTID=1;LANGUAGE=en:a\nNOTE;ALTID=1;LANGUAGE=fr:b", ""),
        (
            field("property = 'NOTE', values = ['a, b'], pattern = 'a.*'"),
            "NOTE:a\\, b\nNOTE;PREF=1:c",
            "5:13 error value",
        ),
        (
            field("property = 'ORG', values = ['Mill, Inc.;Sales']"),
            "ORG:Mill\\, Inc.;Sales\nORG:Mill",
            "5:5 error value",
        ),
        (field("property = 'BDAY', pattern = '19.*'"), "BDAY:20010203", "4:6 error value"),
        (
            field("property = 'N', required_components = ['given', 'family']"),
            "N:;;B;;",
            "4:3 error missing-part; 4:3 error missing-part",
        ),
        (
            field("property = 'NOTE', required_parameters = ['LANGUAGE', 'x-by']"),
            "NOTE;X-BY=a:b",
            "4:1 error missing-part",
        ),
        (
            field("property = 'ORG', cardinality = '1', when = { property = 'KIND', values = ['org'] }"),
            "KIND:group",
            "",
        ),
        (
            field("property = 'ORG', cardinality = '1', when = { property = 'KIND', values = ['org'] }"),
            "KIND:ORG",
            "1:1 error missing-property",
        ),
        (
            "forbidden = ['note']\nothers = false".to_owned(),
            "NOTE:a\nX-B:c",
            "4:1 error forbidden-property; 5:1 error forbidden-property",
        ),
        (
            field("property = 'TEL', type = 'cell'") + "\nothers = false",
            "TEL;TYPE=cell:1\nTEL:2",
            "5:1 error forbidden-property",
        ),
        ("versions = ['3.0']".to_owned(), "", "2:9 error version"),
        ("max_bytes = 51".to_owned(), "", ""),
        ("max_bytes = 50".to_owned(), "", "1:1 error size"),
    ];
    for (profile, lines, expected) in cases {
        assert_eq!(breaches(&checker(&profile), card(lines)), expected, "{profile}\n{lines}");
    }
}

#[test]
fn every_format_points_at_the_value() {
    let checker = checker("fields = [{ name = 'emails', property = 'EMAIL', pattern = '.*[.]org' }]");
    let typed: VCard = card("N:Quill;Ada;;;\nEMAIL:a@example.org\nEMAIL:b@example.com").parse().unwrap();
    for format in ["4.0", "3.0", "2.1", "xcard", "jcard"] {
        let found = diagnostics(&checker, typed.to_bytes(format.parse::<Format>().unwrap()).unwrap());
        let culprits: Vec<_> = found.iter().map(|it| (it.property(), &it.source_line()[it.culprit()])).collect();
        assert_eq!(culprits, [(Some("EMAIL"), "b@example.com")], "{format}");
    }
}

#[test]
fn what_vcard_reports_is_not_reported_again() {
    let table = "property = [{ name = 'X-A', doc = '', cardinality = '*1', values = ['integer'] }]\n\
                 [profile]\nfields = [{ name = 'a', property = 'X-A' }, { name = 'name', property = 'FN' }]";
    let checker = Checker::new().profile_table("own.toml", table).unwrap();
    let input = vcf("4.0", "X-A:one\nX-A:2");
    let rules: Vec<Rule> = diagnostics(&checker, &input).iter().map(|it| it.finding().rule()).collect();
    assert_eq!(rules, [Rule::MISSING_PROPERTY, Rule::INVALID_VALUE, Rule::CARDINALITY]);
    let report = checker.check(input.as_bytes()).next().unwrap().unwrap();
    assert_eq!([report.meets(0), report.meets(1), report.meets(2)], [Some(false), Some(false), None]);
    // 2.1 does not require FN, so here it is the profile's to say.
    assert_eq!(breaches(&checker, vcf("2.1", "N:Quill;Ada")), "1:1 error missing-property");
}

#[test]
fn an_older_card_is_judged_by_what_it_means() {
    let checker = checker(
        "fields = [{ name = 'a', property = 'ADR', required_parameters = ['LABEL'] },\n\
                   { name = 'b', property = 'ANNIVERSARY', cardinality = '1' }, { name = 'c', property = 'NOTE', values = ['é'] }]",
    );
    let whole = "N:Quill\nADR;HOME:;;Mill Lane\nLABEL;HOME:Mill Lane\nX-ANNIVERSARY:20010203\nNOTE;CHARSET=UTF-8;QUOTED-PRINTABLE:=C3=A9";
    let book = [whole, whole, &whole.replace("LABEL;HOME", "X-B")].map(|lines| vcf("2.1", lines)).concat();
    assert_eq!(breaches(&checker, book), "20:1 error missing-part");
}

#[test]
fn a_finding_gives_the_reason_and_the_reference() {
    let checker = checker(
        "[[profile.requirement]]\nforbidden = ['NOTE']\ndoc = \"Notes\\u001b leak.\"\nreference = 'Handbook 4'",
    );
    let finding = checker.check_card(&card("NOTE:a").parse().unwrap()).remove(0);
    assert_eq!((finding.message(), finding.reference()), ("NOTE is not allowed. Notes\\u{1b} leak.", "Handbook 4"));
    assert_eq!(checker.requirements().map(|it| it.summary()).collect::<Vec<_>>(), ["No NOTE"]);
}

#[test]
fn a_card_in_memory_has_no_version() {
    assert_eq!(checker("versions = ['3.0']").check_card(&card("").parse().unwrap()), []);
}
