//! The one way in which these tests call the checker.

use vcard_types::Severity;
use vcard_types::check::{Checker, Diagnostic, Fixed};

pub fn diagnostics_with(checker: &Checker, input: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    checker.check(input.as_ref()).flat_map(|report| report.expect("a checkable input").into_diagnostics()).collect()
}

pub fn diagnostics(input: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    diagnostics_with(&Checker::new(), input)
}

/// Such as `4:6 error invalid-value`, with `; ` between findings.
pub fn brief<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    let each = diagnostics.into_iter().map(Diagnostic::finding).map(|finding| {
        let position = finding.position().expect("a position");
        format!("{}:{} {} {}", position.line(), position.column(), finding.severity(), finding.rule())
    });
    each.collect::<Vec<_>>().join("; ")
}

pub fn found(input: impl AsRef<[u8]>) -> String {
    brief(&diagnostics(input))
}

pub fn errors(input: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    diagnostics(input).into_iter().filter(|found| found.finding().severity() == Severity::Error).collect()
}

/// The errors in words, each with its line.
pub fn explained(errors: &[Diagnostic]) -> String {
    errors.iter().map(|error| format!("{}\n    {}\n", error.finding(), error.source_line())).collect()
}

pub fn fix_with(checker: &Checker, input: impl AsRef<[u8]>) -> (Vec<u8>, Vec<Fixed>) {
    let mut output = Vec::new();
    let fixed = checker.fix(input.as_ref(), &mut output).collect::<Result<_, _>>().expect("a checkable input");
    (output, fixed)
}

pub fn fix(input: impl AsRef<[u8]>) -> Vec<u8> {
    fix_with(&Checker::new(), input).0
}

/// The bytes of a text in which `<0xE9>` stands for that byte.
pub fn bytes(text: &str) -> Vec<u8> {
    let mut parts = text.split("<0x");
    let mut out = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        out.push(u8::from_str_radix(&part[..2], 16).expect("two digits"));
        out.extend_from_slice(&part.as_bytes()[3..]);
    }
    out
}

/// A card of `version` whose fourth line is the first of `lines`, and which lacks nothing.
pub fn card(version: &str, lines: &str) -> Vec<u8> {
    let name = if version == "4.0" || lines.starts_with("N:") || lines.starts_with("N;") {
        "FN:Ada Quill"
    } else {
        "N:Quill;Ada;;;"
    };
    let last = if version == "3.0" && name.starts_with('N') { "\nFN:Ada Quill" } else { "" };
    bytes(&vcard_tests::vcf(version, &format!("{name}\n{lines}{last}")))
}

/// An xCard whose second line is `properties`.
pub fn xcard(properties: &str) -> String {
    let start = r#"<vcards xmlns="urn:ietf:params:xml:ns:vcard-4.0"><vcard><fn><text>Ada Quill</text></fn>"#;
    format!("{start}\n{properties}\n</vcard></vcards>\n")
}

/// A jCard whose second line is `properties`.
pub fn jcard(properties: &str) -> String {
    format!("[\"vcard\",[[\"version\",{{}},\"text\",\"4.0\"],[\"fn\",{{}},\"text\",\"Ada Quill\"],\n{properties}\n]]\n")
}
