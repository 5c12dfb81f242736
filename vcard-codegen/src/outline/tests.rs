//! The outline is private to the crate, so its tests live here.

use super::{ChildOutline, Outline};
use crate::relaxng::Schema;

fn outline(text: &str) -> Outline {
    Outline::of(&Schema::parse(text).unwrap()).unwrap()
}

fn children(children: &[ChildOutline]) -> String {
    let one = |child: &ChildOutline| {
        let mark = match (child.optional, child.repeats) {
            (false, false) => "",
            (true, false) => "?",
            (false, true) => "+",
            (true, true) => "*",
        };
        let rest = if child.open { ".." } else { "" };
        format!("{}{mark}({}{rest})", child.element, child.values.join("|"))
    };
    children.iter().map(one).collect::<Vec<_>>().join(" ")
}

fn summary(outline: &Outline, element: &str) -> (String, String) {
    let mut properties = outline.properties.iter();
    let property = properties.find(|it| it.element == element).unwrap();
    let parameters: Vec<_> = property.parameters.iter().map(|it| &*it.element).collect();
    (parameters.join(" "), children(&property.children))
}

#[test]
fn follows_patterns_and_merges_namesakes() {
    let found = outline(
        r#"namespace o = "urn:other"
        start = element book { element vcard { (a | b | element group { a } | element o:x { text })* } }
        a = element pet { element parameters { element z { v+ }? & element y { v } }?, v, w, w }
        b = element pet { v, element (k | l) { "cat" | "dog" | "cat" } }
        v = element v { text }
        w = element w { "x" | xsd:int }"#,
    );
    let [pet] = &found.properties[..] else { panic!("{found:?}") };
    assert_eq!((pet.line, pet.children[0].line), (3, 5));
    assert_eq!(children(&pet.parameters[0].children), "v+(..)");
    let expected = "v(..) w*(x..) k?(cat|dog) l?(cat|dog)";
    assert_eq!(summary(&found, "pet"), ("z y".into(), expected.into()));
}

#[test]
fn a_schema_without_cards_has_none() {
    let error = Outline::of(&Schema::parse("\nelement a { text }").unwrap()).unwrap_err();
    assert_eq!(error.line(), 2);
    assert!(error.message().contains("no `vcard` element"));
}

#[test]
fn our_schema_has_one_whatever_its_line_ends() {
    let text = include_str!("../../../spec/xcard.rnc");
    let found = outline(text);
    assert_eq!(summary(&found, "gender").1, "sex?(M|F|O|N|U..) identity?(..)");
    assert!(summary(&found, "n").0.starts_with("language sort-as altid"));
    assert_eq!(found, outline(&text.replace("\r\n", "\n").replace('\n', "\r\n")));
}

#[test]
#[ignore = "needs ../shared"]
fn our_order_extends_the_published_one() {
    let ours = outline(include_str!("../../../spec/xcard.rnc"));
    for file in ["rfc6351-appendix-a.rnc", "rfc6351-appendix-a-errata.rnc"] {
        let path = format!("{}/../../shared/specs/{file}", env!("CARGO_MANIFEST_DIR"));
        let published = Outline::of(&Schema::from_file(path).unwrap()).unwrap();
        assert_eq!(published.properties.len(), 34);
        for property in &published.properties {
            let name = &property.element;
            let (theirs, ours) = (summary(&published, name).0, summary(&ours, name).0);
            assert!(ours.starts_with(&theirs), "{name}: {ours} against {theirs}");
        }
    }
}
