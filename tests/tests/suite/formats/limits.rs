//! Every limit holds for xCard and jCard, is named, and costs one card.

use vcard_types::{ErrorKind, Format, Limits, Reader};

use super::{NAMESPACE, card, jcard, outcomes, write, xcard};

/// Tells for each card whether it was read. Each error must name `limit`.
#[track_caller]
fn passes(input: &str, limits: Limits, limit: &str) -> Vec<bool> {
    let outcomes = outcomes(Reader::new(input.as_bytes()).limits(limits));
    for error in outcomes.iter().filter_map(|outcome| outcome.as_ref().err()) {
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(limit), "{error}");
    }
    outcomes.iter().map(Result::is_ok).collect()
}

#[test]
fn sizes_and_counts() {
    let large = card(&format!("NOTE;X-A=a,b,c,d:{}\nNOTE:b\nNOTE:c", "a".repeat(1000)));
    for format in [Format::JCard, Format::XCard] {
        let book = write(&[card("NOTE:a"), large.clone(), card("NOTE:a")], format).0;
        for (limits, name) in [
            (Limits::new().line_bytes(500), "line-bytes"),
            (Limits::new().card_bytes(500), "card-bytes"),
            (Limits::new().properties(3), "properties"),
            (Limits::new().parameter_values(3), "parameter-values"),
        ] {
            assert_eq!(passes(&book, limits, name), [true, false, true], "{format} {name}");
        }
        assert_eq!(passes(&book, Limits::new().parameter_values(4), ""), [true; 3]);
        assert_eq!(passes(&book, Limits::new().document_bytes(500), "document-bytes"), [false]);
    }
}

#[test]
fn depth() {
    let json = |levels: usize| {
        jcard(&format!(r#"["x-a",{{}},"unknown",{}{}]"#, "[".repeat(levels - 3), "]".repeat(levels - 3)))
    };
    let xml = |levels: usize| xcard(&format!("{}{}", "<a xmlns='a:b'>".repeat(levels - 2), "</a>".repeat(levels - 2)));
    for nested in [json, xml] {
        assert_eq!(passes(&nested(256), Limits::new(), ""), [true]);
        assert_eq!(passes(&nested(257), Limits::new(), "depth"), [false]);
        assert_eq!(passes(&nested(100_000), Limits::new(), "depth"), [false]);
    }
    assert_eq!(passes(&json(100_000), Limits::new().depth(usize::MAX), ""), [true]);
    assert_eq!(passes(&"[".repeat(100_000), Limits::new(), "depth"), [false]);
    assert_eq!(passes(&"<a>".repeat(100_000), Limits::new(), "depth"), [false]);
}

#[test]
fn entities() {
    let with = |declarations: &str, uses: &str| {
        format!("<!DOCTYPE vcards [{declarations}]>{}", xcard(&format!("<note><text>{uses}</text></note>")))
    };
    let laughs: String =
        (1..10).map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10))).collect();
    assert_eq!(passes(&with(&format!("<!ENTITY e0 'ha'>{laughs}"), "&e9;"), Limits::new(), "entities"), [false]);
    let long = format!("<!ENTITY e '{}'>", "a".repeat(10_000));
    assert_eq!(passes(&with(&long, &"&e;".repeat(10_000)), Limits::new(), "entities"), [false]);
    assert_eq!(passes(&with(&long, &"&e;".repeat(10)), Limits::new(), ""), [true]);
}

#[test]
fn attributes_and_copied_names() {
    let attributes: String = (0..2000).map(|number| format!(" a{number}=''")).collect();
    assert_eq!(passes(&xcard(&format!("<note{attributes}/>")), Limits::new(), "attributes"), [false]);
    let group = format!("<group name='{}'>{}</group>", "g".repeat(100_000), "<x-a><text/></x-a>".repeat(1000));
    assert_eq!(passes(&xcard(&group), Limits::new(), "group names"), [false]);
    let foreign =
        format!("<vcard xmlns='{NAMESPACE}' xmlns:p='a:{}'>{}</vcard>", "p".repeat(100_000), "<p:a/>".repeat(1000));
    assert_eq!(passes(&foreign, Limits::new(), "declarations"), [false]);
}
