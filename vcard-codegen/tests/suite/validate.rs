//! Validation: messages, recovery, limits, and schemas that cannot be used.
#![cfg(feature = "validate")]

use vcard_codegen::relaxng::{Schema, Validator, ViolationKind};

pub fn validator(schema: &str) -> Validator {
    Validator::new(&Schema::parse(schema).unwrap()).unwrap()
}

fn check(schema: &str, xml: &str, expected: &[&str]) {
    let found = validator(schema).validate(xml);
    let found: Vec<_> = found.iter().map(ToString::to_string).collect();
    assert_eq!(found, expected, "{xml}");
}

const PET: &str = "element pet {
  attribute id { xsd:int }, attribute shy { xsd:boolean }?,
  element name { text }, element kind { 'cat' | 'dog' }, element toy { empty }*
}";

const ANYTHING: &str = "start = any any = element * { (attribute * { text } | text | any)* }";

#[test]
fn reports_each_fault_once_and_goes_on() {
    check(PET, "<pet id='1'><name/><kind> c<!-- -->at </kind><toy> </toy></pet>", &[]);
    check(
        PET,
        "<pet id='x' age='3'>\r\n<kind>éel</kind><hat><x/></hat>\r<toy>\n ball</toy></pet>",
        &[
            "1:6: found the value `x` of attribute `id`, expected a value of type `int`",
            "1:13: found attribute `age`, expected attribute `shy`",
            "2:1: found element `kind`, expected element `name`",
            "2:7: found the text `éel`, expected `cat` or `dog`",
            "2:17: found element `hat`, expected element `toy` or the end of the enclosing element",
            "4:2: found the text `ball`, expected the end of the enclosing element",
        ],
    );
    check(
        PET,
        "\u{FEFF}<pet><name/></pet>",
        &[
            "1:1: found the end of the start tag of `pet`, expected attribute `id`",
            "1:13: found the end of `pet`, expected element `kind`",
        ],
    );
    check(PET, "<pet xmlns='urn:a'/>", &["1:1: found element `pet` in namespace `urn:a`, expected element `pet`"]);
    check("element a { notAllowed }", "<a/>", &["1:1: found the end of `a`, where nothing is allowed"]);
}

#[test]
fn content_decides_between_namesakes() {
    let schema = "element r { (element a { xsd:int }, element b { empty })
        | (element a { 'x' }, element c { empty }) }";
    check(schema, "<r><a>x</a><c/></r>", &[]);
    check(schema, "<r><a>1</a><b/></r>", &[]);
    let found = validator(schema).validate("<r><a>x</a><b/></r>");
    assert_eq!((found[0].offset(), found[0].found()), (11, "element `b`"));
    assert_eq!(found[0].expected(), ["element `c`"]);
}

#[test]
fn included_files_inherit_the_namespace_and_are_overridden() {
    let folder = tempfile::tempdir().unwrap();
    let main = "namespace n = 'urn:n'
        include 'base.rnc' inherit = n { body = element own { empty } }";
    let base = "start = element a { body } body = text";
    std::fs::write(folder.path().join("main.rnc"), main).unwrap();
    std::fs::write(folder.path().join("base.rnc"), base).unwrap();
    let schema = Schema::from_file(folder.path().join("main.rnc")).unwrap();
    let validator = Validator::new(&schema).unwrap();
    assert_eq!(validator.validate("<n:a xmlns:n='urn:n'><own/></n:a>"), []);
    assert_ne!(validator.validate("<n:a xmlns:n='urn:n'>text</n:a>"), []);
    assert_ne!(validator.validate("<a><own/></a>"), []);
}

#[test]
fn text_from_the_document_is_cut_and_escaped() {
    let xml = format!("<a>x\u{9B}\n{}</a>", "y".repeat(1000));
    let message = validator("element a { empty }").validate(&xml)[0].message();
    assert!(message.starts_with("found the text `x\\u{9b}\\nyyy"), "{message}");
    assert!(message.len() < 150);
}

#[test]
fn malformed_xml_is_one_violation() {
    for (xml, position) in [("<a>\n<é></b></a>", (2, 4)), ("<a>\n<b>", (2, 4)), ("", (1, 1))] {
        let [found] = &validator(ANYTHING).validate(xml)[..] else { panic!("{xml}") };
        assert_eq!(found.kind(), ViolationKind::Malformed);
        assert_eq!((found.line(), found.column()), position, "{found}");
    }
}

#[test]
fn internal_entities_are_expanded_and_external_ones_never_read() {
    let validator = validator("element a { 'cat' }");
    assert_eq!(validator.validate("<!DOCTYPE a [<!ENTITY e 'ca'>]><a>&e;<![CDATA[t]]></a>"), []);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "cat").unwrap();
    let xml = format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{}'>]><a>&e;</a>", file.path().display());
    assert_eq!(validator.validate(&xml)[0].kind(), ViolationKind::Malformed);
}

#[test]
fn limits_are_named() {
    let nested = |depth: usize| "<a>".repeat(depth) + &"</a>".repeat(depth);
    let many = |count, one: fn(usize) -> String| (0..count).map(one).collect::<String>();
    let entity = |value: &str, body: &str| format!("<!DOCTYPE a [<!ENTITY e '{value}'>]><a>{body}</a>");
    let laughs = many(9, |n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)));
    let scope = format!("<a{}>", many(600, |n| format!(" xmlns:p{n}='u'")));
    for (xml, expected) in [
        (nested(257), "levels of elements, expected no more than the limit of 256"),
        (entity(&nested(256), "&e;"), "levels of elements"),
        (entity(&"x".repeat(10_000), &"&e;".repeat(1000)), "bytes from entities"),
        (format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a b='&e9;'/>"), "bytes from entities"),
        (format!("<!DOCTYPE a [{}]><a/>", many(1025, |n| format!("<!ENTITY e{n} ''>"))), "many entities"),
        (format!("<a{}/>", many(1025, |n| format!(" b{n}='>'"))), "attributes on one element"),
        (format!("{scope}{scope}</a></a>"), "namespaces in scope"),
    ] {
        let found = &validator(ANYTHING).validate(&xml)[0];
        assert_eq!(found.kind(), ViolationKind::Limit, "{found}");
        assert!(found.message().contains(expected), "{found}");
    }
    assert_eq!(validator(ANYTHING).validate(&nested(256)), []);
    assert_eq!(validator(ANYTHING).max_depth(50_000).validate(&nested(50_000)), []);
    let flat = format!("<a>{}</a>", "<b c='>'/><!-- <b> --><![CDATA[<b>]]><?p <b>?>".repeat(300));
    assert_eq!(validator(ANYTHING).max_depth(2).validate(&flat), []);
}

#[test]
fn a_schema_near_the_nesting_limit_fits_the_stack() {
    let link = |n| format!("a{n} = (element e{n} {{ empty }}?, a{})+\n", n + 1);
    let links: String = (0..49).map(link).collect();
    let schema = format!("start = element r {{ a0 }}\n{links}a49 = element z {{ empty }}");
    check(&schema, "<r><z/><e7/><z/><z/></r>", &[]);
}

#[test]
fn many_violations_all_get_their_line() {
    let xml = format!("<a>\n{}</a>", "<b/>\n".repeat(20_000));
    let found = validator("element a { empty }").validate(&xml);
    assert!(found.iter().map(|it| it.line()).eq(2..20_002));
}

#[test]
fn threads_share_a_validator() {
    let validator = validator(PET);
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!(validator.validate("<pet id='1'/>").len(), 1));
        }
    });
}

/// The content of an element, and why no schema may have it.
pub const UNUSABLE: &[(&str, &str)] = &[
    ("xsd:number", "there is no datatype `number`"),
    ("xsd:int 'x'", "`x` is not a value of type `int`"),
    ("xsd:int { length = '1' }", "`int` has no facet `length`"),
    ("xsd:byte { maxInclusive = '300' }", "`300` is not a value of type `byte`"),
    ("xsd:string { length = '-1' }", "expected a whole number from 0 up"),
    ("string { length = '1' }", "`string` takes no facets"),
    ("xsd:string { pattern = '(a' }", "`(` is not closed"),
    ("xsd:string { pattern = 'a*?' }", "`?` has nothing to repeat"),
    ("xsd:string { pattern = '[z-a]' }", "a range must go"),
    ("xsd:string { pattern = '[a-c-e]' }", "needs a backslash"),
    ("xsd:string { pattern = 'a{2,1}' }", "is not a count"),
    ("xsd:string { pattern = '\\b' }", "is not an escape"),
    ("xsd:string { pattern = '\\p{Greek}' }", "is not a category or a block"),
    ("attribute b { element c { empty } }", "an attribute cannot hold an element"),
    ("attribute * { text }", "an attribute wildcard without"),
    ("(attribute b { text }, attribute c { text })+", "a repetition cannot hold"),
    ("attribute b { text }, attribute * { text }*", "both allow the attribute `b`"),
    ("element b { empty } & element b { text }?", "both allow the element `b`"),
    ("element * { empty } & element * - b { text }", "both allow the element wildcard"),
    ("mixed { text }", "both sides of `&` allow text"),
    ("list { text }", "a list cannot hold `text`"),
    ("xsd:int - ('1', '2')", "an exception cannot hold a sequence"),
    ("xsd:int, element b { empty }", "a value cannot repeat or stand beside"),
    ("xsd:int+", "a value cannot repeat or stand beside"),
];

#[test]
fn unusable_schemas_are_refused_with_their_line() {
    let refusal = |text: &str| Validator::new(&Schema::parse(text).unwrap()).expect_err(text);
    for (content, expected) in UNUSABLE {
        let found = refusal(&format!("\nelement a {{ {content} }}"));
        assert!(found.message().contains(expected), "{content}: {found}");
        assert_eq!(found.line(), 2);
    }
    assert_eq!(refusal("text").message(), "`start` cannot hold `text`");
    assert!(refusal("datatypes d = 'urn:d' element a { d:x }").message().contains("not supported"));
}
