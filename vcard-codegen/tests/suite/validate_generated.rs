//! Seeded generators of xCards, of small schemas and of documents for those.
#![cfg(feature = "validate")]

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::validate_xcard::{GAPS, WRONG, card};

pub fn sample<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

const PARAMETERS: &[(&str, &str)] = &[
    ("language", "<language-tag>de-ch</language-tag>"),
    ("altid", "<text>1</text>"),
    ("pid", "<text>1.2</text><text>3</text>"),
    ("pref", "<integer>10</integer>"),
    ("type", "<text>work</text><text>home</text>"),
    ("mediatype", "<text>image/png</text>"),
    ("calscale", "<text>gregorian</text>"),
    ("sort-as", "<text>Quill</text>"),
    ("geo", "<uri>geo:1,2</uri>"),
    ("tz", "<text>Europe/Oslo</text>"),
];

/// Names, their parameters and their content, as both schemas allow them.
#[rustfmt::skip]
const PROPERTIES: &[(&str, &str, &str)] = &[
    ("fn title role note", "language altid pid pref type", "<text>a &amp; b</text>"),
    ("nickname org", "language altid pid pref type", "<text>a</text> <text><![CDATA[<b>]]></text>"),
    ("email categories", "altid pid pref type", "<text>ada@example.com</text>"),
    ("photo tel impp tz geo url key related fburl caluri", "altid pid pref type mediatype", "<uri>https://example.com/a%20b</uri>"),
    ("source member", "altid pid pref mediatype", "<uri>urn:a</uri>"),
    ("bday anniversary", "altid calscale", "<date>19850412</date>"),
    ("bday anniversary", "altid calscale", "<time>1022Z</time>"),
    ("bday anniversary", "altid calscale", "<date-time>--0412T10+0100</date-time>"),
    ("n", "language sort-as altid", "<surname>Quill</surname><given>Ada</given><additional/><prefix/><suffix/>"),
    ("adr", "language altid pid pref type geo tz", "<pobox/><ext/><street>1 Way</street><locality/><region/><code/><country/>"),
    ("lang", "altid pid pref type", "<language-tag>en</language-tag>"),
    ("tz", "pref", "<utc-offset>-0500</utc-offset>"),
    ("kind", "", "<text>org</text>"),
    ("gender", "", "<sex>F</sex><identity>a</identity>"),
    ("rev", "", "<timestamp>20200101T101500Z</timestamp>"),
    ("clientpidmap", "", "<sourceid>1</sourceid><uri>urn:a</uri>"),
];

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "", " ", "0", "100", "101", " 7 ", "1.", "m", "WORK", "a b", "x-a", "en-US", "1985", "--1301",
    "---31", "-22", "2460", "+01", "%zz", "1:2", "a#b#c", "20200101T101560", "é",
];

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "text", "uri", "date", "integer", "unknown", "parameters", "pref", "type", "index", "cc",
    "author", "x-a", "note", "hobby", "created", "group", "vcard", "generation", "room",
];

fn property() -> impl Strategy<Value = String> {
    select(PROPERTIES).prop_flat_map(|(names, allowed, content)| {
        let allowed: Vec<_> = allowed.split_whitespace().collect();
        let chosen = proptest::sample::subsequence(allowed.clone(), 0..=allowed.len());
        let names = select(names.split(' ').collect::<Vec<_>>());
        (names, chosen, 0..6).prop_map(move |(name, chosen, grouping)| {
            let written = chosen.iter().map(|name| {
                let (_, value) = PARAMETERS.iter().find(|it| it.0 == *name).unwrap();
                format!("<{name}>{value}</{name}>")
            });
            let parameters = match written.collect::<String>() {
                none if none.is_empty() => none,
                some => format!("<parameters>{some}</parameters>"),
            };
            let property = format!("<{name}>{parameters}{content}</{name}>");
            match grouping {
                0 => format!("<group name='g1'>{property}</group>"),
                _ => property,
            }
        })
    })
}

/// One change to one element, which keeps the document well-formed.
fn mutate(xml: &str, element: usize, change: usize, choice: usize) -> String {
    let document = roxmltree::Document::parse(xml).unwrap();
    let elements: Vec<_> = document.descendants().filter(|it| it.is_element()).skip(1).collect();
    let node = elements[element % elements.len()];
    let (whole, name) = (&xml[node.range()], node.tag_name().name());
    let inner: String = node.children().map(|child| &xml[child.range()]).collect();
    let other = &xml[elements[choice % elements.len()].range()];
    let (text, new_name) = (TEXTS[choice % TEXTS.len()], NAMES[choice % NAMES.len()]);
    let replacement = match change {
        0 => String::new(),
        1 => whole.repeat(2),
        2 => format!("{other}{whole}"),
        3 => format!("<{new_name}>{inner}</{new_name}>"),
        4 => format!("<{name} odd='1'>{inner}</{name}>"),
        5 => format!("<{name} xmlns='urn:other'>{inner}</{name}>"),
        6 => format!("<{name}><!-- c -->{inner}{text}<?p?></{name}>"),
        7 => {
            let children = node.children().rev().map(|child| &xml[child.range()]);
            format!("<{name}>{}</{name}>", children.collect::<String>())
        }
        _ => format!("<{name}>{text}</{name}>"),
    };
    [&xml[..node.range().start], &replacement, &xml[node.range().end..]].concat()
}

pub fn xcard() -> impl Strategy<Value = String> {
    let unusual: Vec<_> = GAPS.iter().map(|it| it.1).chain(WRONG.iter().copied()).collect();
    let any_property = prop_oneof![20 => property(), 1 => select(unusual).prop_map(str::to_owned)];
    let properties = proptest::collection::vec(any_property, 1..6);
    let mutation = proptest::option::weighted(0.7, (any::<usize>(), 0..11_usize, any::<usize>()));
    (properties, mutation).prop_map(|(properties, mutation)| {
        let xml = card(&properties.join("\n"));
        match mutation {
            Some((element, change, choice)) => mutate(&xml, element, change, choice),
            None => xml,
        }
    })
}

/// The content of an element, over so few names that ambiguity is common.
pub fn pattern() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    let leaves = select(&[
        "empty", "text", "notAllowed", "'1'", "xsd:int", "list { 'x'*, xsd:int? }",
        "element a { empty }", "element b { empty }", "element a { xsd:int }", "element * - a { text }",
        "attribute p { text }", "attribute q { '1' | empty }", "attribute * - p { xsd:int }*",
    ][..]);
    leaves.prop_map(str::to_owned).prop_recursive(4, 12, 2, |inner| {
        let joined = (inner.clone(), select(&[",", "|", "&"][..]), inner.clone());
        prop_oneof![
            5 => joined.prop_map(|(left, operator, right)| format!("({left} {operator} {right})")),
            3 => (inner.clone(), "[?*+]").prop_map(|(part, mark)| format!("({part}){mark}")),
            1 => (inner, "[ab]").prop_map(|(part, name)| format!("element {name} {{ {part} }}")),
        ]
    })
}

/// Attributes and children for an element of [`pattern`].
pub fn content() -> impl Strategy<Value = (String, String)> {
    let children = "(<a/>|<b/>|<a>1</a>|<b>x</b>|<a><b/></a>|<a p='1'/>|1|x | ){0,3}";
    let attributes = prop_oneof![2 => "", 1 => "( p='1')?( q='[1x ]')?"];
    (attributes, children)
}
