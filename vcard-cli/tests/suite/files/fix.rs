//! `vcard fix` with several files, and the names in its diffs.

use vcard_tests::vcf;

use super::{Home, book, without_end};

fn older(name: &str) -> String {
    vcf("2.1", &format!("N:{name}\nFN:{name}"))
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// The names that read back from `fix`'s output, or `None` if it refuses.
fn joined(first: impl AsRef<[u8]>, second: impl AsRef<[u8]>) -> Option<Vec<String>> {
    let home = Home::with(&[]);
    home.write("a.vcf", first);
    home.write("b.vcf", second);
    let run = home.run("fix --allow line-ending,invalid-encoding a.vcf b.vcf -o out.vcf");
    if run.status != 0 {
        assert!(run.stderr.contains("b.vcf cannot be joined") && !home.path("out.vcf").exists(), "{run:?}");
        return None;
    }
    let (cards, _) = vcard_tests::read(std::fs::read(home.path("out.vcf")).unwrap());
    Some(cards.iter().map(|card| card.formatted_name().value().to_owned()).collect())
}

#[test]
fn joined_files_read_back_card_for_card() {
    let (ada, zoe) = (older("Ada"), older("Zoë"));
    let both = Some(vec!["Ada".to_owned(), "Zoë".to_owned()]);
    assert_eq!(joined(ada.trim_end(), &zoe), both);
    assert_eq!(joined(&ada, format!("\u{feff}{zoe}")), both);
    assert_eq!(joined(&ada, format!(" {zoe}")), both);
    assert_eq!(joined(utf16(ada.trim_end()), utf16(&zoe)), both);
}

#[test]
fn files_of_different_encodings_are_not_joined() {
    assert_eq!(joined(older("Ada"), utf16(&older("Zoë"))), None);
    assert_eq!(joined(utf16(&older("Zoë")), older("Ada")), None);

    let card =
        |name: &[u8]| [b"BEGIN:VCARD\r\nVERSION:2.1\r\nN:", name, b"\r\nFN:", name, b"\r\nEND:VCARD\r\n"].concat();
    let western = card(b"J\xfcrgen M\xfcllerst\xe4dt");
    assert_eq!(joined(&western, card(b"\xc0\xed\xed\xe0 \xcf\xe5\xf2\xf0\xee\xe2\xe0")), None);
    assert_eq!(joined(&western, card(b"G\xfcnter K\xf6hler")).unwrap(), ["Jürgen Müllerstädt", "Günter Köhler"]);
}

#[test]
fn a_diff_names_files_without_dots() {
    let home = Home::with(&[("in/my book.vcf", &without_end("Ada"))]);
    for argument in [".", "./in/../in", home.path("in").to_str().unwrap()] {
        let run = crate::support::vcard_in(&home.0, &["fix", "--diff", argument], "");
        assert!(run.stdout.starts_with("--- in/my book.vcf\t\n+++ in/my book.vcf\t\n"), "{run:?}");
    }
}

#[test]
#[ignore = "needs git and patch"]
fn git_and_patch_apply_the_diff_of_a_folder() {
    let names = ["a.vcf", "my book.vcf", "in/Zoë \"Z\".vcf", "in/a\tb.vcf", "in/Zoë.vcf"];
    for line in ["git -c core.autocrlf=false apply -p0 diff", "patch --binary --batch -p0 -i diff"] {
        let home = Home::with(&[]);
        names.iter().for_each(|name| home.write(name, without_end("Ada")));
        home.write("diff", home.run("fix --diff .").bytes);
        let mut words = line.split(' ');
        let run = std::process::Command::new(words.next().unwrap()).args(words).current_dir(&home.0).output().unwrap();
        assert!(names.iter().all(|name| home.read(name) == book(&["Ada"])), "{line}: {run:?}");
    }
}
