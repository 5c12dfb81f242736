//! The one way in which these tests call the checker.

use percent_encoding::percent_decode_str;
use vcard_types::check::{Checker, Diagnostic, Fixed};
use vcard_types::{Format, Reader, Severity, VCard};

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

/// Fails with every case, given as its name, its result and the right one, in which these differ.
pub fn assert_all<'a>(cases: impl IntoIterator<Item = (&'a str, String, &'a str)>) {
    let wrong = cases.into_iter().filter(|(_, actual, expected)| actual != expected);
    let wrong: String =
        wrong.map(|(name, actual, expected)| format!("{name:?}\n  is {actual:?}\n not {expected:?}\n")).collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// The errors in each format that `card` can be written in.
pub fn errors_when_written(card: &VCard) -> String {
    let formats = Format::ALL
        .iter()
        .filter(|format| !matches!(format, Format::Msg | Format::MapiJson | Format::Csv | Format::Ldif));
    let each = formats.map(|&format| (format, explained(&errors(card.to_bytes(format).expect("a writable card")))));
    each.filter(|(_, errors)| !errors.is_empty()).map(|(format, errors)| format!("{format}: {errors}")).collect()
}

/// The characters of each card's values as a lenient reader has them, in any script. ASCII
/// punctuation and white space are left out, since repairs escape, add and remove those.
fn values(input: &[u8]) -> Vec<Vec<String>> {
    let kept = |card: VCard| {
        let values = card.properties().iter().map(|property| property.value().to_string());
        let decoded = values.map(|value| value.replace("\\n", ""));
        let decoded = decoded.map(|value| percent_decode_str(&value).decode_utf8_lossy().into_owned());
        decoded.map(|value| value.chars().filter(|c| !c.is_ascii() || c.is_ascii_alphanumeric()).collect()).collect()
    };
    Reader::new(input).flatten().map(kept).collect()
}

/// The first value of `before` whose characters no value of the same card in `after` has, in their order.
pub fn lost_value(before: &[u8], after: &[u8]) -> Option<String> {
    let (before, after) = (values(before), values(after));
    assert_eq!(before.len(), after.len(), "the number of cards changed");
    let includes = |new: &str, old: &str| old.chars().try_fold(new, |rest, c| Some(rest.split_once(c)?.1)).is_some();
    before
        .into_iter()
        .zip(after)
        .find_map(|(before, after)| before.into_iter().find(|old| !after.iter().any(|new| includes(new, old))))
}

/// Holds `fix` to all that it promises, and returns the counts of errors before and after.
pub fn assert_fix_is_sound(input: &[u8], name: &str) -> (usize, usize) {
    let (once, fixed) = fix_with(&Checker::new(), input);
    let (had, has) = (errors(input).len(), errors(&once).len());
    assert!(has <= had, "{name}: {had} errors became {has}");
    assert!(had > 0 || once == input, "{name}: a conforming input was changed");
    assert!(fix(&once) == once, "{name}: a second run changes it");
    assert_eq!(once == input, fixed.iter().all(|card| card.repaired().is_empty()), "{name}");
    assert_eq!(brief(fixed.iter().flat_map(Fixed::remaining)), found(&once), "{name}");
    assert_eq!(lost_value(input, &once), None, "{name}: a value is lost");
    (had, has)
}

pub fn assert_strict_agrees(input: &[u8], name: &str) {
    let mut faulty: Vec<usize> = errors(input).iter().filter_map(|error| error.finding().card()).collect();
    faulty.dedup();
    let refused: Vec<usize> = Reader::new(input).strict(true).filter_map(|card| card.err()?.card()).collect();
    assert_eq!(refused, faulty, "{name}");
}
