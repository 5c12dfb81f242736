//! Registration templates and RELAX NG fragments.

use std::process::Command;

use vcard_codegen::relaxng::Schema;
use vcard_types::descriptor::{ParameterDescriptor, PropertyDescriptor};
use vcard_types::property::AnyProperty;
use vcard_types::{Format, Parameter, Property, VCard};

use super::parameter::{Level, Motto, Tag, Vehicle, Verified, motto, vehicle};
use super::property::{Badge, Clearance, DeskLocation, Start, desk};
use super::support::{Extension, decoded, written};
use super::table::{self, every};

#[test]
fn templates_and_fragments_are_as_pinned() {
    let properties = [Vehicle::DESCRIPTOR, DeskLocation::DESCRIPTOR, Start::DESCRIPTOR, Clearance::DESCRIPTOR];
    let parameters = [Verified::DESCRIPTOR, Tag::DESCRIPTOR, Level::DESCRIPTOR];
    let properties = properties.iter().flat_map(|each| [each.registration_template(), each.relax_ng()]);
    let parameters = parameters.iter().flat_map(|each| [each.registration_template(), each.relax_ng()]);
    insta::assert_snapshot!(properties.chain(parameters).collect::<Vec<_>>().join("\n--------\n"));
}

#[test]
fn a_table_and_a_derive_describe_a_property_alike() {
    /// A list.
    #[derive(Property)]
    #[vcard(vendor = 32473)]
    struct ManyInteger(Vec<i64>);
    let (derived, generated) = (ManyInteger::DESCRIPTOR, every::ManyInteger::DESCRIPTOR);
    assert_eq!(derived.registration_template(), generated.registration_template());
    assert_eq!(derived.relax_ng(), generated.relax_ng());
}

#[test]
fn the_example_of_a_template_is_well_formed() {
    fn example<P: Extension>() {
        let template = P::DESCRIPTOR.registration_template();
        decoded::<P>(template.lines().last().unwrap().trim()).unwrap();
    }
    example::<Motto>();
    example::<Vehicle>();
    example::<DeskLocation>();
    example::<every::Parts>();
    example::<every::Dock>();
    example::<every::ManyTimestamp>();
}

/// Properties that use every kind of value and parameter.
fn samples() -> Vec<AnyProperty> {
    let ungrouped = Vehicle { group: None, ..vehicle() };
    vec![
        Badge(7).into(),
        desk().into(),
        ungrouped.into(),
        motto("Onward", "en").into(),
        Clearance::Other("cosmic".into()).into(),
        Start::Week(9).into(),
        table::parts().unwrap().into(),
        table::dock().unwrap().into(),
        every::Path::new(["a", "b"]).into(),
        every::ManyFloat::new(vec![1.5, -2.0]).into(),
        every::ManyDate::new(vec![]).into(),
        every::ManyDateAndOrTime::new(vec!["T09".parse().unwrap(), "2024".parse().unwrap()]).into(),
        every::OneBoolean::new(true).into(),
        every::OneDateAndOrTime::new("T0930".parse().unwrap()).into(),
        every::Anything::from_utc_offset("+0100".parse().unwrap()).into(),
    ]
}

/// The fragments of the samples, and of all that is registered.
fn fragments() -> String {
    let samples = samples();
    let properties =
        samples.iter().filter_map(AnyProperty::descriptor).chain(PropertyDescriptor::all().iter().copied());
    let parameters = ParameterDescriptor::all().iter().copied().chain([Verified::DESCRIPTOR, Tag::DESCRIPTOR]);
    properties.map(PropertyDescriptor::relax_ng).chain(parameters.map(ParameterDescriptor::relax_ng)).collect()
}

#[test]
fn fragments_need_no_other_definition() {
    Schema::parse(&fragments()).unwrap();
}

#[test]
#[ignore = "needs jing"]
fn jing_holds_the_written_xcard_against_the_fragments() {
    let folder = tempfile::tempdir().unwrap();
    let jing = |arguments: &[&str]| {
        let output = Command::new("jing").arg("-c").args(arguments).current_dir(&folder).output().expect("jing");
        (output.status.success(), String::from_utf8(output.stdout).unwrap())
    };
    let samples = samples();
    let names = samples.iter().map(|any| format!(" | property-{}", any.name().to_ascii_lowercase()));
    let schema = format!(
        "default namespace = \"urn:ietf:params:xml:ns:vcard-4.0\"\n\
         include \"fragments.rnc\" {{ start = element vcards {{ element vcard {{ (property-fn{})+ }} }} }}",
        names.collect::<String>()
    );
    let good = String::from_utf8(written(&samples.into_iter().collect::<VCard>(), Format::XCard)).unwrap();
    let bad = good.replace("<integer>7<", "<integer>seven<").replace("night-shift", "guest");
    for (name, text) in [("fragments.rnc", fragments()), ("schema.rnc", schema), ("good.xml", good), ("bad.xml", bad)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(jing(&["fragments.rnc"]), (true, String::new()));
    assert_eq!(jing(&["schema.rnc", "good.xml"]), (true, String::new()));
    let (is_valid, complaints) = jing(&["schema.rnc", "bad.xml"]);
    assert_eq!((is_valid, complaints.lines().count()), (false, 2), "{complaints}");
}
