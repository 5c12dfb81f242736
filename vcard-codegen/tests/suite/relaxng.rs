//! Reading the compact syntax.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use vcard_codegen::relaxng::Schema;

fn error(text: &str) -> String {
    Schema::parse(text).expect_err(text).to_string()
}

const EVERY_CONSTRUCT: &str = r#"
namespace a = "urn:notes"
namespace own = inherit
default namespace d = 'urn:' ~ """main"""
datatypes t = "http://www.w3.org/2001/XMLSchema-datatypes"

a:about [ by = "x" a:n = "y" "text" inner [ "more" deeper [] ] ]
## Documentation,
### on two lines.
[ a:kind = "root" a:note [ "n" ] ]
start = \x{65}lement [ a:k = "v" ] root >> a:after [] { \element & rest* >> a:after [] }
\element = element element { empty }
div {
  remark []
  rest |= element d:* - (element | root | l) { mixed { parts? } }
  div { rest |= element (a:one | a:two) { notAllowed | string "x" | token 'y' } }
}
parts &= attribute * - (own:* | xml:lang) { text }+
parts &= element l { list { t:int { [ a:k = "v" ] minInclusive = "1" }+, '''it's
long''' } }
rest |= grammar { start = element a:nested { parent \element, \start } \start = text }
rest |= element a:data { xsd:token - ("a" | "\xx{1F600}") >> a:after [] } # comment
unused = unused
"#;

#[test]
fn reads_every_construct() {
    for end in ["\n", "\r\n", "\r"] {
        Schema::parse(&format!("\u{FEFF}{}", EVERY_CONSTRUCT.replace('\n', end))).unwrap();
    }
    Schema::parse("element [ note [] ] a { text }").unwrap();
}

#[test]
fn errors_say_where_and_what() {
    for (text, expected) in [
        ("", "1:1: `start` is not defined"),
        ("start = ", "1:9: expected a pattern, found the end of the file"),
        ("start = element a {\n text ]", "2:7: expected `}`, found `]`"),
        ("start = element a {\r\n text ]", "2:7: expected `}`, found `]`"),
        ("start = element é\\x{E9} { ! }", "1:27: expected a name, a literal or an operator, found `!`"),
        ("start = a\ntext = empty", "2:1: expected a definition, found the keyword `text`"),
        ("start = a\nb empty", "2:3: expected `=`, `|=` or `&=`, found the keyword `empty`"),
        ("element a { text } b", "1:20: expected the end of the file, found `b`"),
        ("element { text }", "1:9: expected a name or a wildcard, found `{`"),
        ("start = a, b | c", "1:14: `,`, `|` and `&` have no precedence"),
        ("start = \"a\nb\"", "1:9: this literal has no closing `\"`"),
        ("start = 'a' ~ b", "1:15: expected a quoted literal, found `b`"),
        ("start = \\x{ZZ}", "1:9: expected a character's hexadecimal code"),
        ("start = '\\x{0}'", "1:10: U+0000 is not an XML character"),
        ("start = text - 'a'", "1:14: only a datatype can have an exception"),
        ("start = xsd:int { length 1 }", "1:26: expected `=`, found `1`"),
        ("element p:a { text }", "1:9: the prefix `p` has no `namespace` declaration"),
        ("element a { p:int }", "1:13: the prefix `p` has no `datatypes` declaration"),
        ("namespace p = 'a' namespace p = 'b'", "1:29: the prefix `p` is declared twice"),
        ("namespace xml = 'a'", "1:11: the prefix `xml` and"),
        ("namespace xmlns = 'a'", "1:11: the prefix `xmlns` cannot be declared"),
        ("datatypes xsd = 'a:b'", "1:11: the prefix `xsd` is reserved"),
        ("element * - * { text }", "1:13: an exception must be narrower"),
        ("attribute xmlns { text }", "1:11: a namespace declaration is not an attribute"),
        ("[ a = 'b' ] text", "1:3: the annotation attribute `a` needs a prefix"),
        ("[ n [ a = 'b' a = 'c' ] ] text", "1:15: the annotation attribute `a` is given twice"),
        ("start = text\n## stray", "2:9: expected a definition"),
        ("start = text\nunused = gone", "2:10: `gone` is not defined"),
        ("start = parent a\na = text", "1:9: `a` is not defined"),
        ("start = a\na = text, a?", "2:11: `a` refers to itself outside any element"),
        ("start = text\nstart = empty", "2:1: `start` is defined twice"),
        ("start |= text\nstart &= empty", "2:1: `start` is combined with both"),
        ("include 'a.rnc'", "1:9: cannot read `a.rnc`: this schema was not read from a file"),
    ] {
        let found = error(text);
        assert!(found.starts_with(expected), "{text}: {found}");
    }
}

#[test]
fn nesting_and_expansion_are_bounded() {
    for (before, opening) in
        [("", "("), ("", "element a {"), ("", "div {"), ("", "grammar { start = "), ("", "a ["), ("element ", "(")]
    {
        let found = error(&format!("{before}{}", opening.repeat(10_000)));
        assert!(found.ends_with("limit of 64"), "{opening}: {found}");
    }
    let chain = |count: usize, body: fn(usize) -> String| {
        let links: String = (0..count).map(|n| format!("a{n} = {}\n", body(n + 1))).collect();
        format!("start = a0\n{links}a{count} = text")
    };
    assert!(error(&chain(5000, |n| format!("a{n}?"))).ends_with("limit of 200"));
    assert!(error(&chain(60, |n| format!("a{n}, a{n}"))).contains("expand beyond the limit"));
    Schema::parse(&chain(2000, |n| format!("element e {{ a{n} }}"))).unwrap();
}

#[test]
fn follows_local_files_only() {
    let folder = tempfile::tempdir().unwrap();
    let utf16 = "\u{FEFF}element b { text }".encode_utf16();
    let utf16: Vec<u8> = utf16.flat_map(u16::to_be_bytes).collect();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, content) in [
        ("sub/base.rnc", &b"start = element a { body }\nbody = external 'b%20c.rnc'"[..]),
        ("sub/b c.rnc", &utf16),
        ("sub/broken.rnc", b"\nstart = }"),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let read = |text: &str| {
        let path = folder.path().join("main.rnc");
        fs::write(&path, text).unwrap();
        Schema::from_file(path)
    };
    read("include 'sub/base.rnc'").unwrap();
    read("include 'sub/base.rnc' { div { body = empty } }").unwrap();
    for (text, expected) in [
        ("include 'sub/base.rnc' { other = empty }", "has no `other` to override"),
        ("include 'sub/base.rnc' body = empty", "defined twice"),
        ("include 'sub/b c.rnc'", "needs a grammar"),
        ("include 'main.rnc'", "leads back to itself"),
        ("element a { external 'main.rnc' }", "leads back to itself"),
        ("include 'sub'", "not a regular file"),
        ("include 'absent.rnc'", "cannot read `absent.rnc`"),
        ("include 'urn:example:schema'", "only local files"),
    ] {
        let found = read(text).unwrap_err();
        assert!(found.message().contains(expected), "{text}: {found}");
    }
    let found = read("include 'sub/broken.rnc'").unwrap_err();
    assert!(found.path().unwrap().ends_with("sub/broken.rnc"));
    assert_eq!((found.line(), found.column()), (2, 9));
}

#[test]
#[ignore = "needs ../shared"]
fn reads_the_schema_for_relax_ng_in_its_own_specification() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/specs/relaxng-compact-syntax.txt");
    let text = fs::read_to_string(path).unwrap();
    let appendix = &text[text.rfind("# RELAX NG XML syntax").unwrap()..];
    Schema::parse(appendix.split_once("\nReferences").unwrap().0).unwrap();
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(6351),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_damaged_schema_is_refused_within_its_lines_or_read(
        at in 0..EVERY_CONSTRUCT.len() - 8,
        removed in 0..8_usize,
        inserted in "[\\[\\](){}\"'\\\\#~|&,*:=é\n-]{0,3}",
    ) {
        let mut text = EVERY_CONSTRUCT.to_owned();
        text.replace_range(at..at + removed, &inserted);
        if let Err(error) = Schema::parse(&text) {
            let line = text.split('\n').nth(error.line() - 1).unwrap();
            prop_assert!(error.column() <= line.chars().count() + 1);
        }
    }
}
