//! What `spec/xcard.rnc` allows and refuses.
#![cfg(feature = "validate")]

use crate::validate::validator;

pub const SCHEMA: &str = include_str!("../../../spec/xcard.rnc");

/// Properties that RFC 6350 allows and the schema of RFC 6351 refuses, by number of the gap.
#[rustfmt::skip]
pub const GAPS: &[(u8, &str)] = &[
    (1, "<bday><date>1985</date></bday>"),
    (2, "<bday><time>-22</time></bday>"),
    (3, "<source><uri>https://example.com/a.vcf</uri></source>"),
    (4, "<uid><text>abc</text></uid>"),
    (5, "<x-foo><text>a</text></x-foo>"),
    (5, "<vnd-1-foo><parameters><pref><integer>1</integer></pref></parameters><unknown>a</unknown></vnd-1-foo>"),
    (6, "<birthplace><text>Oslo</text></birthplace>"),
    (7, "<a xmlns='urn:other' b='c'>d<e/></a>"),
    (8, "<note><parameters><x-a><unknown>b</unknown></x-a></parameters><text/></note>"),
    (8, "<note><parameters><index><integer>1</integer></index></parameters><text/></note>"),
    (9, "<note><parameters><type><text>work</text></type><pref><integer>1</integer></pref></parameters><text/></note>"),
    (9, "<n><parameters><altid><text/></altid><sort-as><text/></sort-as></parameters><surname/><given/><additional/><prefix/><suffix/></n>"),
    (10, "<tel><parameters><type><text>work</text></type><type><text>voice</text></type></parameters><text/></tel>"),
    (11, "<tel><parameters><type><text>CELL</text></type></parameters><text/></tel>"),
    (12, "<email><parameters><type><text>x-foo</text><text>internet</text></type></parameters><text/></email>"),
    (13, "<related><parameters><type><text>FRIEND</text><text>x-boss</text></type></parameters><text/></related>"),
    (14, "<bday><parameters><calscale><text>x-julian</text></calscale></parameters><date>--0412</date></bday>"),
    (15, "<bday><parameters><language><language-tag>en</language-tag></language></parameters><text/></bday>"),
    (15, "<anniversary><parameters><language><language-tag>en</language-tag></language></parameters><text/></anniversary>"),
    (15, "<related><parameters><language><language-tag>en</language-tag></language></parameters><text/></related>"),
    (16, "<lang><language-tag>en-US</language-tag></lang>"),
    (17, "<kind><parameters/><text>org</text></kind>"),
    (17, "<gender><parameters/><sex/></gender>"),
    (17, "<prodid><parameters/><text/></prodid>"),
    (17, "<rev><parameters/><timestamp>20200101T000000Z</timestamp></rev>"),
    (17, "<uid><parameters/><uri>urn:a</uri></uid>"),
    (17, "<clientpidmap><parameters/><sourceid>1</sourceid><uri>urn:a</uri></clientpidmap>"),
    (18, "<gender><sex>m</sex></gender>"),
    (19, "<gender><identity>fluid</identity></gender>"),
];

#[rustfmt::skip]
pub const WRONG: &[&str] = &[
    "<email><uri>mailto:a@example.com</uri></email>",
    "<note><unknown>a</unknown></note>",
    "<version><text>4.0</text></version>",
    "<x-empty/>",
    "<plain xmlns=''/>",
    "<kind><text>org</text><text>group</text></kind>",
    "<bday><date>19851399</date></bday>",
    "<bday><date>١٩٨٥</date></bday>",
    "<bday><time>-22Z</time></bday>",
    "<gender><sex>X</sex></gender>",
    "<group name='a b'/>",
    "<group name='a'><group name='b'><text/></group></group>",
    "<jsprop><text>1</text></jsprop>",
    "<bday><parameters><pid><text>1</text></pid></parameters><text/></bday>",
    "<note><parameters><value><text>text</text></value></parameters><text/></note>",
    "<note><parameters><pref><integer>101</integer></pref></parameters><text/></note>",
    "<hobby><parameters><level><text>expert</text></level></parameters><text/></hobby>",
    "<hobby><parameters><index><integer>0</integer></index></parameters><text/></hobby>",
];

pub fn card(properties: &str) -> String {
    let start = "<vcards xmlns='urn:ietf:params:xml:ns:vcard-4.0'><vcard>";
    format!("{start}<fn><text>Ada Quill</text></fn>{properties}</vcard></vcards>")
}

pub fn published(file: &str) -> String {
    let path = format!("{}/../../shared/specs/{file}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn the_gaps_of_the_published_schema_are_closed() {
    let validator = validator(SCHEMA);
    for (gap, property) in GAPS {
        assert_eq!(validator.validate(&card(property)), [], "gap {gap}");
    }
}

#[test]
fn room_for_extensions_lets_no_wrong_property_in() {
    let validator = validator(SCHEMA);
    for property in WRONG {
        assert_ne!(validator.validate(&card(property)), [], "{property}");
    }
}

/// A name that the wildcards forget to leave out would pass with any content.
#[test]
fn no_registered_name_passes_as_an_extension() {
    let validator = validator(SCHEMA);
    let named = |xml: &str| -> Vec<String> {
        let found = validator.validate(&card(xml));
        let names = found[0].expected().iter();
        names.filter_map(|it| Some(it.strip_prefix("element `")?.strip_suffix('`')?.to_owned())).collect()
    };
    let properties = named("<version/>");
    assert!(properties.len() >= 49);
    for property in properties.iter().filter(|it| *it != "group") {
        assert!(named(&format!("<{property}><odd/></{property}>")).contains(&"parameters".into()));
        let within = |it: &str| format!("<{property}><parameters>{it}</parameters></{property}>");
        for parameter in named(&within("<value/>")).iter().filter(|it| *it != "index") {
            let odd = format!("<prodid><parameters><{parameter}><odd/></{parameter}></parameters><text/></prodid>");
            assert_ne!(validator.validate(&card(&odd)), [], "{parameter}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_published_schemas_have_the_gaps() {
    let as_published = validator(&published("rfc6351-appendix-a.rnc"));
    let with_errata = validator(&published("rfc6351-appendix-a-errata.rnc"));
    for (gap, property) in GAPS {
        assert_ne!(as_published.validate(&card(property)), [], "gap {gap}");
        let is_valid = with_errata.validate(&card(property)).is_empty();
        assert_eq!(is_valid, [2, 3, 11, 12, 14].contains(gap), "gap {gap}");
    }
}
