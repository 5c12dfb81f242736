//! Types that are generated from RELAX NG schemas.

use vcard_codegen::__private::model::{self, Shape};
use vcard_codegen::VendorTable;
use vcard_tests::vcf;
use vcard_types::check::Checker;
use vcard_types::descriptor::{Cardinality, PropertyDescriptor};
use vcard_types::{Format, Property, VCard};

use super::support::{card, check, decoded};
use super::table::every;

mod marina {
    include!(concat!(env!("OUT_DIR"), "/marina.rs"));
}

use marina::*;

const MARINA: &str = include_str!("marina.rnc");

#[test]
fn elements_become_properties_components_and_enums() {
    let berth =
        Berth::new(BerthJetty::Value2B, "box").with_length(9.5).with_type(BerthType::XWet).with_agent(Agent::Web);
    check(berth, "X-BERTH;TYPE=x-wet;X-AGENT=web:2-b;box;9.5");
    let berth = decoded::<Berth>("X-BERTH:NORTH;box;;20240229,20250301").unwrap();
    assert_eq!(
        (berth.jetty(), berth.type_(), berth.length(), berth.since().count()),
        (Some(BerthJetty::North), Some("box"), None, 2)
    );
    assert!(decoded::<Berth>("X-BERTH:west;box").is_err());
    check(Boat::from_uri("https://example.com/".parse().unwrap()), "X-BOAT;VALUE=uri:https://example.com/");
    check(OptionProperty::new(true), "X-OPTION:TRUE");
    check(Mood::new(MoodValue::Other2), "X-MOOD:other");
    check(Tides::new(vec!["0930".parse().unwrap(), "2145".parse().unwrap()]), "X-TIDES:0930,2145");
}

#[test]
fn a_card_in_the_schema_gives_the_cardinalities() {
    let found = [Berth::DESCRIPTOR, Boat::DESCRIPTOR, OptionProperty::DESCRIPTOR, Mood::DESCRIPTOR];
    let expected = [Cardinality::AtMostOne, Cardinality::Any, Cardinality::ExactlyOne, Cardinality::AtLeastOne];
    assert_eq!(found.map(PropertyDescriptor::cardinality), expected);
}

#[test]
fn comments_become_docs() {
    assert_eq!(Berth::DESCRIPTOR.doc(), "Where the boat lies. It is let by the year.");
    let code = VendorTable::parse("marina.rnc", MARINA).unwrap().to_rust();
    for doc in ["/// The jetty.", "/// Metres.", "/// `2-b`. The old one.", "Who let it."] {
        assert!(code.contains(doc), "{doc}");
    }
}

#[test]
fn the_xcard_of_a_generated_type_is_valid_by_its_schema() {
    let schema = r#"default namespace = "urn:ietf:params:xml:ns:vcard-4.0"
        element vcards { element vcard { element fn { element text { text } }, element x-berth {
          element jetty { "north" }, element type { text }, element length { xsd:decimal } } } }"#;
    let mut card: VCard = card("").into_iter().take(1).collect();
    card.set(Berth::new(BerthJetty::North, "box").with_length(9.5));
    let xml = card.to_bytes(Format::XCard).unwrap();
    let checker = Checker::new().schema(schema).unwrap();
    assert_eq!(checker.check(&xml[..]).map(|report| report.unwrap().diagnostics().len()).sum::<usize>(), 0);
}

#[test]
fn a_check_takes_a_schema_for_a_table() {
    let checker =
        Checker::new().table("lockers.rnc", include_str!("../../../../examples/vendor-table/lockers.rnc")).unwrap();
    let rules = |value: &str| -> Vec<&str> {
        let input = vcf("4.0", &format!("FN:A\nVND-32473-LOCKER:{value}"));
        let report = checker.check(input.as_bytes()).next().unwrap().unwrap();
        report.diagnostics().iter().map(|found| found.finding().rule().name()).collect()
    };
    assert_eq!(rules("north;12"), [""; 0]);
    for wrong in ["west;12", "north;twelve", "north;", ";12"] {
        assert_eq!(rules(wrong), ["invalid-value"], "{wrong}");
    }
}

/// What a fragment says of a property.
fn form(property: &model::Property) -> String {
    let tokens = |set: &Option<model::Enumeration>| {
        set.as_ref().map(|set| (set.open, set.tokens.iter().map(|token| token.value.clone()).collect::<Vec<_>>()))
    };
    let shape = match &property.layout.shape {
        Shape::Components(all) => {
            format!(
                "{:?}",
                Vec::from_iter(all.iter().map(|one| (&one.element, &one.value, one.list, tokens(&one.enumeration))))
            )
        }
        other => format!("{other:?}"),
    };
    let uses = property.parameters.iter();
    let uses = uses.map(|used| {
        (&used.parameter.name, &used.parameter.value, used.parameter.list, used.required, tokens(&used.enumeration))
    });
    format!(
        "{} {:?} {shape} {:?} {:?}",
        property.name,
        property.layout.types,
        tokens(&property.layout.enumeration),
        Vec::from_iter(uses)
    )
}

#[test]
fn our_fragments_read_back_to_the_same_values_and_parameters() {
    use vcard_types::Parameter;
    macro_rules! fragments {
        ($($name:ident)*) => { [$(every::$name::DESCRIPTOR.relax_ng()),*].concat() };
    }
    let fragments = fragments! {
        OneText OneUri OneDate OneTime OneDateTime OneDateAndOrTime OneTimestamp OneBoolean OneInteger OneFloat OneUtcOffset
        OneLanguageTag ManyText ManyDate ManyTime ManyDateTime ManyDateAndOrTime ManyTimestamp ManyInteger ManyFloat
        Path Paint Temper PetSex Result Anything Parts Dock Unused Grade WithDateAndOrTime Number
    };
    let registered: String = PropertyDescriptor::all().iter().map(|each| each.relax_ng()).collect();
    let table = VendorTable::parse("every.toml", include_str!("every.toml")).unwrap();
    let again = VendorTable::parse("every.rnc", &(fragments + &registered)).unwrap();
    let (table, again) = (table.model(), again.model());
    assert_eq!((again.properties.len(), again.parameters.len()), (table.properties.len(), table.parameters.len()));
    for (expected, found) in table.properties.iter().zip(&again.properties) {
        assert_eq!(form(found), form(expected));
    }
}

#[test]
fn what_has_no_vcard_form_fails_with_its_line_and_the_reason() {
    for (content, reason) in [
        ("attribute id { text }, element text { text }", "an attribute has no vCard form"),
        ("element a { element b { text } }", "does not nest"),
        ("element a { text }, element b { x }", "does not nest"),
        ("mixed { element a { text } }", "text beside elements"),
        ("element a { text } | element b { text }", "no choice between them"),
        ("(element a { text }, element b { text })+", "a group of elements cannot repeat"),
        ("element a { text }, element a { text }", "stands twice"),
        ("element * { text }", "has one name"),
        ("element a { list { xsd:int+ } }", "`list` has no vCard form"),
        ("element a { xsd:duration }", "no value type for `xsd:duration`"),
        ("element a { xsd:int | xsd:date }", "several types"),
        ("element a { \"far north\" }", "expected a token"),
        ("element a.b { text }", "expected a letter, then letters"),
        ("element uri { xsd:anyURI }+", "a vCard list holds"),
        ("element parameters { element odd { text } }, text", "`odd` is not registered"),
        ("element parameters { element x-p { element a { text } } }, text", "needs a value element"),
        ("nothing", "`nothing` is not defined"),
    ] {
        let schema = format!("start = x\n\nx = element x-a {{ {content} }}\n");
        let error = VendorTable::parse("a.rnc", &schema).unwrap_err().to_string();
        assert!(error.starts_with("a.rnc:3: ") && error.contains(reason), "{content}: {error}");
    }
    for (schema, reason) in [
        ("element x-a { empty }", "has no value"),
        ("element locker { text }", "`locker` is not registered"),
        ("element note { element text { text } }", "found no extension"),
        ("default namespace = 'urn:other' element x-a { text }", "is in the namespace"),
        ("element x-gender { text }", "stands for the registered GENDER"),
    ] {
        let error = VendorTable::parse("a.rnc", schema).unwrap_err().to_string();
        assert!(error.starts_with("a.rnc:1: ") && error.contains(reason), "{schema}: {error}");
    }
}

#[test]
fn an_error_in_an_included_file_names_that_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.rnc"), "include 'part.rnc'").unwrap();
    std::fs::write(folder.path().join("part.rnc"), "\nstart = element x-a { attribute b { text } }").unwrap();
    let error = VendorTable::from_file(folder.path().join("main.rnc")).unwrap_err().to_string();
    assert!(error.contains("part.rnc:2: an attribute"), "{error}");
}
