//! Input of any format that is cut off anywhere costs no card without a word.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;
use vcard_tests::vcf;
use vcard_types::{Format, Reader, VCard, Writer};

use super::Home;

const NAMES: [&str; 5] = ["Ada Quill", "Bram Ostler", "Zoë Müllerstädt", "花子 山川", "Ida Fenn"];

/// As many of `count` cards as one document of `format` holds.
fn document(format: Format, count: usize) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), format);
    for (index, name) in NAMES[..count].iter().enumerate() {
        let lines = format!("FN:{name}\nUID:urn:example:{index}\nEMAIL:{index}@example.com\nNOTE:One\\ntwo");
        let card: VCard = vcf("4.0", &lines).parse().unwrap();
        assert!(writer.write(&card).is_ok() || index > 0, "{format}");
    }
    writer.finish().unwrap()
}

fn names(bytes: &[u8]) -> Vec<String> {
    Reader::new(bytes).flatten().map(|card| card.formatted_name().value().to_owned()).collect()
}

fn check(whole: &[u8], cut: &[u8]) -> Result<(), TestCaseError> {
    let commands = [
        ("convert cut --to 4.0 -o old", whole),
        ("convert cut -o old", whole),
        ("convert old -o old", cut),
        ("fix cut -o old", whole),
        ("fix -i old", cut),
        ("merge --base whole old cut -o old", whole),
        ("merge --base whole cut old -o old", whole),
    ];
    // Nothing at all is an empty book, and so is the heading of a table.
    let is_empty_book = Reader::new(cut).next().is_none();
    let home = Home::with(&[]);
    home.write("whole", whole);
    home.write("cut", cut);
    for (line, old) in commands {
        home.write("old", old);
        let run = home.run(line);
        let now = std::fs::read(home.path("old")).unwrap();
        let (before, after) = (names(old), names(&now));
        let is_counted = run.stderr.contains(&format!("old had {} card", before.len()))
            && run.stderr.contains(&format!("now has {}", after.len()));
        let is_named = before.iter().all(|name| after.contains(name) || run.stderr.contains(name));
        prop_assert!(after.len() >= before.len() || is_counted || is_named, "{line}: {after:?}: {run:?}");
        prop_assert!(!run.stderr.contains("left as it was") || now == old, "{line}: {run:?}");
        prop_assert!(before.is_empty() || !after.is_empty() || is_empty_book, "{line}: {run:?}");
    }
    Ok(())
}

#[test]
fn no_card_of_an_existing_file_is_gone_without_a_message() {
    for &format in Format::ALL {
        let cuts = (1..=NAMES.len(), any::<Index>(), any::<bool>());
        let result = TestRunner::new(vcard_tests::seeded(16)).run(&cuts, |(count, place, is_at_line_end)| {
            let whole = document(format, count);
            let mut end = place.index(whole.len());
            // A cut between lines leaves the fewest traces.
            if is_at_line_end {
                end = whole[..end].iter().rposition(|&byte| byte == b'\n').map_or(end, |at| at + 1);
            }
            check(&whole, &whole[..end])
        });
        result.unwrap_or_else(|error| panic!("{format}: {error}"));
    }
}
