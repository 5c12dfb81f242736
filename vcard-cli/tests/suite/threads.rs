//! Several threads give the output of one.

use std::fs;
use std::path::Path;

use vcard_tests::vcf;

use crate::support::vcard_in;

/// A card of about 4 KB, so that a few hundred make several jobs. Every seventh has an error.
fn card(number: usize) -> String {
    let fault = if number.is_multiple_of(7) { "\nBDAY:someday" } else { "" };
    let note = format!("\n {}", "a".repeat(70)).repeat(55);
    vcf("4.0", &format!("FN:Ada {number}\nUID:urn:example:{number}{fault}\nNOTE:{note}"))
}

fn assert_alike(folder: &Path, inputs: &str, case: &str) {
    for command in ["check --format json", "convert --to 3.0"] {
        let run = |threads| {
            let line = format!("{command} --max-line-bytes 9K --threads {threads} {inputs}");
            vcard_in(folder, &line.split(' ').collect::<Vec<_>>(), "")
        };
        let (one, three) = (run(1), run(3));
        assert!(one.stdout.len() > 1000, "{case}: {one:?}");
        assert_eq!((one.status, one.stderr), (three.status, three.stderr), "{command}: {case}");
        assert!(one.bytes == three.bytes, "{command}: {case}");
    }
}

#[test]
fn a_large_book() {
    let nested = "BEGIN:VCARD\r\nVERSION:2.1\r\nN:a\r\nAGENT:\r\n";
    let oddities: [(&str, Vec<u8>); 9] = [
        ("nothing", Vec::new()),
        ("a repeated UID", card(3).into()),
        ("a missing END", card(900).replace("END:VCARD\r\n", "").into()),
        ("stray text", b"\r\nhello\r\nFN:Bo\r\nEND:VCARD\r\n".into()),
        ("other line ends", card(900).replace("\r\n", "\r").into()),
        ("a code page", b"BEGIN:VCARD\r\nVERSION:3.0\r\nFN:M\xfcllerst\xe4dt\r\nEND:VCARD\r\n".into()),
        ("a nested card", format!("{nested}{}END:VCARD\r\n", card(900)).into()),
        ("an open outer card", nested.into()),
        ("a broken limit", vcf("4.0", &format!("FN:{}", "a".repeat(10_000))).into()),
    ];
    let folder = tempfile::tempdir().unwrap();
    let cards: Vec<String> = (0..200).map(card).collect();
    // The first job ends before this card.
    let edge = (0..cards.len()).rfind(|&count| cards[..count].concat().len() < 256 << 10).unwrap();
    for (case, oddity) in oddities {
        for place in [edge, 2 * edge + 9] {
            let (before, after) = (cards[..place].concat(), cards[place..].concat());
            fs::write(folder.path().join("a.vcf"), [before.as_bytes(), &oddity, after.as_bytes(), &oddity].concat())
                .unwrap();
            assert_alike(folder.path(), "a.vcf", case);
        }
    }
}

#[test]
fn a_folder_of_many_files() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, content: String| fs::write(folder.path().join(name), content).unwrap();
    (0..300).for_each(|number| write(&format!("{number:03}.vcf"), card(number)));
    write("100-large.vcf", (1000..1200).chain([5]).map(card).collect());
    write("200-again.vcf", card(70) + &card(1100));
    write("210.json", "{\"a\": 1}".to_owned());
    write("220.vcf", "hello".to_owned());
    assert_alike(folder.path(), ". absent.vcf", "a folder");
    let report = vcard_in(&folder, &["check", "--format", "json", "--threads", "3", "."], "").stdout;
    assert_eq!(report.matches("has the UID").count(), 3);
}
