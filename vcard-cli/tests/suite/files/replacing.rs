//! When an existing file is replaced, and outputs that are also inputs.

use std::fs::{self, File};

use vcard_tests::vcf;

use super::{Home, book, outcome};
use crate::support::vcard_in;

#[test]
fn a_file_is_not_replaced_by_nothing() {
    let old = book(&["Ada"]);
    let cut = r#"["vcard", [["version", {}, "text", "4.0"], ["fn", {}, "te"#;
    let home =
        Home::with(&[("old.vcf", &old), ("cut.json", cut), ("other/a.json", "{\"a\": 1}"), ("b.vcf", &book(&["Bo"]))]);
    fs::create_dir(home.path("empty")).unwrap();
    for command in ["convert --to 4.0", "convert", "dedupe", "fix"] {
        for input in ["cut.json", "empty", "other"] {
            let run = home.run(&format!("{command} {input} -o old.vcf"));
            assert!(run.status != 0 && home.read("old.vcf") == old, "{command} {input}: {run:?}");
        }
    }
    let run = home.run("convert b.vcf --where FN=Cy -o old.vcf");
    assert!(run.status == 1 && run.stderr.contains("no card meets") && home.read("old.vcf") == old, "{run:?}");
}

#[test]
fn an_empty_book_replaces_a_file_with_a_warning() {
    for empty in ["", "[]"] {
        let home = Home::with(&[("old.vcf", &book(&["Ada", "Bo"])), ("empty", empty)]);
        let run = home.run("convert empty -o old.vcf");
        assert_eq!((run.status, &*run.stderr), (0, "warning: old.vcf had 2 cards and now has 0\n"));
        assert_eq!(home.read("old.vcf"), "");
    }
}

#[test]
fn a_cut_off_book_does_not_replace_a_longer_one() {
    let old = book(&["Ada", "Bo", "Cy"]);
    let home = Home::with(&[("old.vcf", &old), ("cut.vcf", &old[..old.find("Bo").unwrap() + 2])]);
    for line in ["convert cut.vcf -o old.vcf", "fix cut.vcf -o old.vcf"] {
        let run = home.run(line);
        assert!(run.status == 1 && run.stderr.contains("it has 3 cards") && home.read("old.vcf") == old, "{run:?}");
    }
    assert_eq!((home.run("convert cut.vcf -o new.vcf").status, home.read("new.vcf")), (0, book(&["Ada", "Bo"])));
}

#[test]
fn standard_output_may_not_be_an_input() {
    let old = book(&["Ada"]);
    let home = Home::with(&[("in/a.vcf", &old)]);
    fs::hard_link(home.path("in/a.vcf"), home.path("same.vcf")).unwrap();
    for command in ["convert", "fix", "check", "dedupe", "list", "show"] {
        for input in ["in/a.vcf", "same.vcf", "in", "-"] {
            let mut command = home.command(&format!("{command} {input}"));
            command.stdin(File::open(home.path("same.vcf")).unwrap()).stdout(home.appending("in/a.vcf"));
            let (status, stderr) = outcome(&mut command);
            assert!(status == 2 && stderr.contains("also the output") && home.read("in/a.vcf") == old, "{command:?}");
        }
    }
    assert_eq!(outcome(home.command("convert in").stdout(home.appending("in/new.vcf"))), (0, String::new()));
    assert_eq!(home.read("in/new.vcf"), old);
}

#[test]
fn a_folder_s_earlier_result_is_not_read_again() {
    let home = Home::with(&[("in/a.vcf", &book(&["Ada"])), ("in/b.vcf", &book(&["Bo"]))]);
    for _ in 0..2 {
        assert_eq!((home.run("convert in -o in/all.vcf").status, home.read("in/all.vcf")), (0, book(&["Ada", "Bo"])));
    }
    assert_eq!((home.run("fix in -o in/all.vcf").status, home.read("in/all.vcf")), (2, book(&["Ada", "Bo"])));
    fs::remove_file(home.path("in/all.vcf")).unwrap();
    let run = home.run("convert in -o in/a.vcf");
    assert!(run.status == 2 && run.stderr.contains("\"Ada\"") && home.read("in/a.vcf") == book(&["Ada"]), "{run:?}");
}

#[test]
fn standard_input_counts_as_the_file_that_it_comes_from() {
    let old = book(&["Ada"]) + &vcf("4.0", "TEL:1");
    let home = Home::with(&[("x", &old)]);
    for line in ["convert --strict -o x", "dedupe --strict -o x", "check -o x", "fix --diff -o x"] {
        let (status, stderr) = outcome(home.command(line).stdin(File::open(home.path("x")).unwrap()));
        assert!(status != 0 && home.read("x") == old, "{line}: {stderr}");
    }
    for line in ["convert --strict -o x", "dedupe --strict -o x", "check -o x"] {
        let run = vcard_in(&home.0, &line.split(' ').collect::<Vec<_>>(), &old);
        assert!(run.status != 0 && home.read("x") == old, "{line} from a pipe: {run:?}");
    }
}

#[test]
fn a_check_that_nobody_reads_still_gives_the_true_verdict() {
    let warned = vcf("4.0", &format!("FN:Ada\nNOTE:{}", "a".repeat(80))).repeat(1000);
    let home = Home::with(&[("good.vcf", &warned), ("bad.vcf", &(warned.clone() + &vcf("4.0", "TEL:1")))]);
    for (inputs, status) in [("bad.vcf", 1), ("good.vcf bad.vcf", 1), ("good.vcf absent.vcf", 2), ("good.vcf", 0)] {
        for form in ["--all", "--format json"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            assert_eq!(outcome(home.command(&format!("check {form} {inputs}")).stdout(writer)).0, status, "{inputs}");
        }
    }
}

#[test]
fn split_keeps_combining_marks_and_names_shared_uids() {
    let card = |name: &str, uid: &str| vcf("4.0", &format!("FN:{name}\nUID:{uid}"));
    let cards = [card("प्रिया शर्मा", "urn:x:1"), card("Zoe\u{308} Fenn", "urn:x:2"), card("علی\u{200c}رضا", "URN:x:1")];
    let home = Home::with(&[("book.vcf", &cards.concat())]);
    let run = home.run("convert book.vcf --split out");
    for name in ["प्रिया-शर्मा", "Zoë-Fenn", "علیرضا"] {
        assert!(home.path(&format!("out/{name}.vcf")).exists(), "{name}");
    }
    assert!(run.status == 0 && run.stderr.lines().count() == 1, "{run:?}");
    assert!(run.stderr.contains("प्रिया-शर्मा.vcf and ") && run.stderr.contains("[duplicate-uid]"), "{run:?}");
}
