//! A failed download is not the wish to delete everyone.

use std::fs;

use vcard_tests::{read, shared, vcf};
use vcard_types::sync::is_cut_off;

use super::{folder, run};
use crate::support::{vcard, vcard_in};

fn people(numbers: std::ops::Range<usize>) -> String {
    numbers.map(|n| vcf("3.0", &format!("UID:u{n}\nFN:Person {n}\nN:{n};Person;;;\nNOTE:Zoë"))).collect()
}

#[test]
fn a_book_that_ends_inside_a_card_is_refused_on_any_side() {
    let whole = people(0..2);
    for stump in [&whole[..whole.len() - 20], &whole[..whole.len() - 4], &format!("{}BEGIN:VC", people(0..1))] {
        let folder = folder(&[("whole", &whole), ("cut", stump), ("out", "old")]);
        for books in ["--base cut whole whole", "--base whole cut whole", "--base whole whole cut", "whole cut"] {
            let refused = run(&folder, &format!("merge --allow-mass-deletion {books} -o out"));
            assert_eq!(refused.status, 2, "{books}");
            assert!(refused.stderr.contains("cut ends inside a card"), "{}", refused.stderr);
            assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
        }
    }
}

#[test]
fn a_card_without_end_before_another_is_no_cut() {
    let book = people(0..1).replace("END:VCARD\r\n", "") + &people(1..2);
    let merged = run(&folder(&[("a", &book), ("b", &people(0..3))]), "merge a b");
    assert_eq!((merged.status, read(merged.bytes).0.len()), (0, 3));
}

#[test]
fn a_document_is_cut_off_only_if_it_is_not_closed() {
    for format in ["jcard", "xcard", "mapi-json"] {
        let whole = vcard(&["convert", "--to", format], people(0..2)).stdout;
        // Before its first card, a document may not yet show its format.
        let (start, end) = (whole.find("Person").unwrap(), whole.trim_end().len());
        assert_eq!((start..end).find(|&length| !is_cut_off(&whole.as_bytes()[..length])), None, "{format}");
        assert!(!is_cut_off(whole.as_bytes()));
    }
    assert!(!is_cut_off(br#"[["vcard",[["version",{},"text","4.0"],["fn",{},"text","A"]]],["vcard",5]]"#));
}

#[test]
fn a_table_or_a_directory_is_cut_off_if_its_last_line_is() {
    let table = "First Name,Last Name,E-mail Address,Notes\r\nAda,Quill,ada@example.org,\"a, b\"";
    assert!(!is_cut_off(table.as_bytes()));
    for missing in [1, 10] {
        assert!(is_cut_off(&table.as_bytes()[..table.len() - missing]), "{missing}");
    }
    let directory = vcard(&["convert", "--to", "ldif"], people(0..2)).stdout;
    assert!(!is_cut_off(directory.as_bytes()) && is_cut_off(directory.trim_end().as_bytes()));
}

#[test]
fn no_cut_costs_a_card_or_a_value_without_a_message() {
    let whole = people(0..3);
    let cards = read(&whole).0;
    for format in ["4.0", "2.1", "jcard", "xcard", "mapi-json", "jscontact"] {
        let download = vcard(&["convert", "--to", format], &whole).bytes;
        let folder = folder(&[]);
        for length in (0..download.len()).step_by(download.len() / 23) {
            fs::write(folder.path().join("book"), &whole).unwrap();
            let merged =
                vcard_in(&folder, &["merge", "--base", "book", "book", "-", "-o", "book"], &download[..length]);
            let left = read(fs::read(folder.path().join("book")).unwrap()).0;
            for card in cards.iter().filter(|card| !left.contains(card)) {
                let message = format!("deleted: \"{}\"", card.formatted_name().value());
                assert!(merged.stderr.contains(&message), "{format} at {length}: {merged:?}");
            }
        }
    }
}

#[test]
fn each_deleted_card_is_named() {
    let folder = folder(&[("base", &people(0..40)), ("a", &people(1..39)), ("b", &(people(0..25) + &people(38..39)))]);
    let merged = run(&folder, "merge --base base a b");
    let lines: Vec<&str> = merged.stderr.lines().collect();
    assert_eq!((merged.status, lines.len()), (0, 15));
    assert_eq!(lines[0], "deleted: \"Person 0\" (u0), which the first book lacks");
    assert_eq!(lines[13], "deleted: \"Person 37\" (u37), which the second book lacks");
    assert_eq!(lines[14], "deleted: \"Person 39\" (u39), which both books lack");
}

#[test]
fn an_empty_side_is_refused_unless_the_flag_allows_it() {
    let folder = folder(&[("book", &people(0..1)), ("empty", ""), ("array", "[]")]);
    fs::create_dir(folder.path().join("folder")).unwrap();
    for books in ["book empty", "array book", "book folder", "empty empty"] {
        let refused = run(&folder, &format!("merge --base book {books} -o book"));
        assert_eq!(refused.status, 2, "{books}");
        assert!(refused.stderr.contains("is empty") && refused.stderr.contains("--allow-mass-deletion"), "{refused:?}");
        assert_eq!(fs::read_to_string(folder.path().join("book")).unwrap(), people(0..1));
    }
    assert_eq!(run(&folder, "merge --base empty empty book").stdout, people(0..1));
    let allowed = run(&folder, "merge --allow-mass-deletion --base book book empty -o book");
    assert_eq!((allowed.status, allowed.stderr.lines().count()), (0, 1), "{allowed:?}");
    assert_eq!(fs::read_to_string(folder.path().join("book")).unwrap(), "");
}

#[test]
fn more_than_half_and_more_than_ten_are_refused() {
    for (total, left, is_refused) in [(11, 1, false), (12, 1, true), (22, 11, false), (21, 10, true), (23, 11, true)] {
        let folder = folder(&[("book", &people(0..total)), ("few", &people(0..left))]);
        let merged = run(&folder, "merge --base book book few");
        let expected = if is_refused { (2, String::new()) } else { (0, people(0..left)) };
        assert_eq!(merged.stderr.contains("--allow-mass-deletion"), is_refused);
        assert_eq!((merged.status, merged.stdout), expected, "{left} of {total}");
        assert_eq!(run(&folder, "merge --allow-mass-deletion --base book book few").stdout, people(0..left));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_failed_downloads_of_the_reference_cases_are_refused() {
    for name in ["merge-cut-off-download", "merge-empty-download"] {
        let [base, first, second] = ["base", "a", "b"].map(|side| format!("{name}.{side}.vcf"));
        let refused = vcard_in(shared::path("faults/safety"), &["merge", "--base", &base, &first, &second], "");
        assert_eq!((refused.status, refused.stdout.as_str()), (2, ""), "{name}");
    }
}
