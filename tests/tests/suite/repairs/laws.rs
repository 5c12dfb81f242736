//! Reading and `fix` agree, and reading says so when it changes a meaning.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use vcard_tests::{read, seeded, shared, vcf};
use vcard_types::check::Checker;
use vcard_types::property::{AnyProperty, FormattedName, Name};
use vcard_types::{Reader, VCard, Version, Writer};

/// Lines that conform in one version, in several or in none.
const LINES: &[&str] = &[
    "N:Quill;Ada",
    "N:Quill;Ada;;;",
    "BDAY:1985-04-12",
    "BDAY:23.09.1979",
    "BDAY:Mar 4, 1982",
    "BDAY:1604-03-09",
    "REV:2020-01-01T10:00Z",
    "REV:20200101T100000.5Z",
    "LANG:en_US",
    "URL:http://example.com/a b?x=1&y=2",
    "URL:http\\://example.com/",
    "URL:",
    "GEO:47,25;8,5",
    "GEO:47.25;8.5",
    "GEO:geo:47.25,8.5",
    "TZ:-05:00",
    "TEL;WORK;VOICE:+1 202 555 0100",
    "TEL;TYPE=WORK\\,VOICE:1",
    "TEL;TYPE=HOME,TYPE=VOICE:1",
    "TEL;VALUE=uri:+1 202 555 0100",
    "TEL;VALUE=uri:tel:+44 20 7946 0101",
    "TEL;X-CUSTOM(CHARSET=UTF-8,ENCODING=QUOTED-PRINTABLE,=42=6F=61=74):1",
    "EMAIL;LANGUAGE:ada@example.com",
    "NOTE;LANGUAGE=de_CH:a, b; c\\: d",
    "NOTE:Met at the fair\nhttps://example.com/ada",
    "TITLE;ENCODING=QUOTED:G=C3=A9rante",
    "TITLE;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:G=C3=A9rante",
    "ADR:;;1 Pier Rd;Portwick",
    "ADR:;;1 Pier Rd; Flat 2;Portwick;Kent;CT1;UK",
    "PHOTO;TYPE=image/png:iVBORw0KGgoAAAANSUhEUgAA",
    "PHOTO;ENCODING=b;TYPE=PNG:iVBORw0KGgoA\\nAAANSUhEUgAA",
    "CATEGORIES:a,b",
];

fn fixed(input: &[u8]) -> Option<Vec<u8>> {
    let mut output = Vec::new();
    let is_whole = Checker::new().fix(input, &mut output).all(|fixed| fixed.is_ok());
    is_whole.then_some(output)
}

/// A card as the law compares it, without its two exceptions:
///
/// - `fix` writes the FN that a reader derives at the card's end, and the reader puts it first.
/// - `fix` adds the N that 3.0 and 2.1 need. A reader does not need it, and a writer adds the same.
fn comparable(card: &VCard, has_name: bool) -> Vec<&AnyProperty> {
    let kept = card.properties().iter().filter(|any| has_name || !any.is::<Name>());
    let (names, others): (Vec<_>, Vec<_>) = kept.partition(|any| any.is::<FormattedName>());
    [names, others].concat()
}

fn disagreement(input: &[u8]) -> Option<String> {
    let output = fixed(input)?;
    let cards = |bytes: &[u8]| -> Vec<VCard> { Reader::new(bytes).flatten().collect() };
    let (before, after) = (cards(input), cards(&output));
    assert_eq!(before.len(), after.len());
    before.iter().zip(&after).find_map(|(before, after)| {
        let has_name = before.properties().iter().any(AnyProperty::is::<Name>);
        let (before, after) = (comparable(before, has_name), comparable(after, has_name));
        let differing = before.iter().zip(&after).find(|(one, other)| one != other);
        (before != after)
            .then(|| format!("{:.300?}", differing.map(|(one, other)| (one.to_string(), other.to_string()))))
    })
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_reads_alike_before_and_after_fix() {
    let files = ["vcf", "xcard", "jcard"].into_iter().flat_map(shared::corpus);
    let wrong: String =
        files.filter_map(|file| Some(format!("{}: {}\n", file.name, disagreement(&file.bytes)?))).collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// What a value says, apart from its notation: escapes, letter case, blanks and the punctuation
/// between its parts. A decimal point, a sign and a percent-encoding are part of the meaning.
fn meaning(value: &str) -> String {
    let value = value.to_lowercase().replace("geo:", "");
    value.chars().filter(|c| !" \t\\:;,-".contains(*c)).collect()
}

fn version() -> impl Strategy<Value = Version> {
    select(vec![Version::V2_1, Version::V3, Version::V4])
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_faulty_card_reads_alike_before_and_after_fix(version in version(), lines in vec(select(LINES), 1..5)) {
        let input = vcf(version.as_str(), &format!("FN:Ada Quill\n{}", lines.join("\n")));
        prop_assert_eq!(disagreement(input.as_bytes()), None, "{}", input);
    }

    #[test]
    fn reading_gives_a_finding_when_it_changes_a_meaning(
        version in version(),
        line in select(LINES),
        edits in vec((any::<Index>(), 0..2usize, select(vec!["", " ", ",", ".", ";", "_", "/", "0", "7", "T", "é"])), 0..3),
    ) {
        // An encoding changes the characters and not what they mean.
        prop_assume!(!line.contains("ENCODING") && !line.contains('\n'));
        let (head, value) = line.split_once(':').unwrap();
        let mut value: Vec<char> = value.chars().collect();
        for (at, cut, piece) in edits {
            let at = at.index(value.len() + 1);
            value.splice(at..value.len().min(at + cut), piece.chars());
        }
        let value: String = value.into_iter().collect();
        let (cards, findings) = read(vcf(version.as_str(), &format!("FN:A\n{head}:{value}")));
        if findings.is_empty() {
            let read = cards[0].properties().last().unwrap().value().to_string();
            // 3.0 and 2.1 let REV be a date, and 4.0 needs a time too.
            let read = if value.contains('T') { &read } else { read.trim_end_matches("T000000Z") };
            prop_assert_eq!(meaning(read), meaning(&value), "{} {}:{}", version, head, value);
        }
    }
}

#[test]
fn what_reading_repairs_for_certain_fix_repairs_too() {
    let certain = LINES.iter().filter(|line| !["Flat 2", ".5Z"].iter().any(|doubt| line.contains(doubt)));
    let mut wrong = String::new();
    for (line, version) in certain.flat_map(|line| [Version::V3, Version::V4].map(|version| (line, version))) {
        let name = if line.starts_with("N:") { "" } else { "N:Quill;Ada;;;\n" };
        let input = vcf(version.as_str(), &format!("FN:Ada Quill\n{name}{line}"));
        let mut writer = Writer::new(Vec::new(), version);
        writer.write(&input.parse().unwrap()).unwrap();
        let conforms = |bytes: &[u8]| Reader::new(bytes).strict(true).all(|card| card.is_ok());
        if conforms(&writer.finish().unwrap()) && !conforms(&fixed(input.as_bytes()).unwrap()) {
            wrong += &format!("{version} {line}\n");
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}
