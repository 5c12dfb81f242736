//! `vcard convert`: its inputs, its outputs, and what it never damages.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::{TempDir, tempdir};
use vcard_tests::vcf;

use crate::support::{VCARD, vcard, vcard_in};

fn named(name: &str) -> String {
    vcf("4.0", &format!("FN:{name}"))
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn listing(folder: impl AsRef<Path>) -> Vec<String> {
    let mut names: Vec<String> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn too_deep() -> String {
    vcf("2.1", &format!("{}{}", "AGENT:\nBEGIN:VCARD\n".repeat(40), "END:VCARD\n".repeat(40)))
}

#[test]
fn files_folders_and_standard_input_become_one_book() {
    let folder = folder_with(&[
        ("a.vcf", &named("A")),
        ("in/c.VCF", &named("C")),
        ("in/deep/d.vcf", &named("D")),
        ("in/notes.txt", "x"),
        ("in/other.json", "{\"a\": 1}"),
    ]);
    let run = vcard_in(&folder, &["convert", "--to", "4.0", "a.vcf", "-", "in"], named("B"));
    assert_eq!((run.status, run.stdout), (0, ["A", "B", "C", "D"].map(named).concat()), "{}", run.stderr);
}

#[test]
fn the_exit_status_tells_a_lost_card_from_a_lost_input() {
    let run = vcard(&["convert", "--to", "4.0"], named("A") + &too_deep() + &named("B"));
    assert_eq!((run.status, run.stdout), (1, named("A") + &named("B")));
    assert!(run.stderr.contains("card 2") && run.stderr.contains("nested-cards"), "{}", run.stderr);
    assert_eq!(vcard(&["convert", "--to", "4.0", "--strict"], vcf("4.0", "TEL:1")).status, 1);
    assert_eq!(vcard(&["convert", "--to", "4.0"], "a,b\n1,2\n").status, 2);
    assert_eq!(vcard(&["convert", "--to", "4.0", "absent.vcf"], "").status, 2);
    assert_eq!(vcard(&["convert", "--to", "5.0"], "").status, 2);
    assert_eq!(vcard(&["convert", "--to", "4.0", "--output-charset", "latin1"], named("A")).status, 2);
    let empty = vcard(&["convert", "--to", "jcard"], "");
    assert_eq!((empty.status, empty.stdout.trim()), (0, "[]"));
}

#[test]
fn flags_choose_folding_code_pages_and_uids() {
    let long = named(&"é".repeat(60));
    assert_eq!(vcard(&["convert", "--to", "4.0", "--no-fold"], &long).stdout, long);
    let run = vcard(&["convert", "--to", "2.1", "--output-charset", "latin1"], named("é") + &named("花"));
    assert!(run.stdout.contains("FN;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:=E9\r\n"), "{}", run.stdout);
    assert!(run.stdout.contains("FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=E8=8A=B1\r\n"), "{}", run.stdout);
    let run =
        vcard(&["convert", "--to", "4.0", "--charset", "koi8-r"], b"BEGIN:VCARD\nVERSION:3.0\nFN:\xe9\nEND:VCARD");
    assert_eq!((run.stdout, run.stderr), (named("И"), String::new()));
    let run =
        vcard(&["convert", "--to", "4.0", "--add-uid"], named("A") + &named("B") + &vcf("4.0", "FN:C\nUID:urn:x:1"));
    let uids: Vec<&str> = run.stdout.lines().filter(|line| line.starts_with("UID:")).collect();
    assert!(uids[0].starts_with("UID:urn:uuid:") && uids[0] != uids[1] && uids[2..] == ["UID:urn:x:1"], "{uids:?}");
}

#[test]
fn split_names_are_safe_and_unique() {
    let folder = folder_with(&[("out/Ada.vcf", "mine")]);
    let names = ["../../up", "/etc/passwd", "Ada", "ada", "", "NUL", "花子 山川", &"x".repeat(300)];
    let run = vcard_in(&folder, &["convert", "--to", "4.0", "--split", "out"], names.map(named).concat());
    assert_eq!((run.status, listing(&folder)), (0, vec!["out".to_owned()]));
    let long = "x".repeat(100) + ".vcf";
    let expected = [
        "Ada-2.vcf",
        "Ada.vcf",
        "NUL-card.vcf",
        "ada-3.vcf",
        "card.vcf",
        "etc-passwd.vcf",
        "up.vcf",
        &long,
        "花子-山川.vcf",
    ];
    assert_eq!(listing(folder.path().join("out")), expected);
    assert_eq!(fs::read_to_string(folder.path().join("out/Ada.vcf")).unwrap(), "mine");
}

#[test]
fn ten_thousand_alike_warnings_take_a_few_lines() {
    let run = vcard(&["convert", "--to", "4.0"], vcf("4.0", "TEL:1").repeat(10_000));
    assert_eq!((run.status, run.stderr.lines().count()), (0, 11));
    assert!(run.stderr.ends_with("9990 more of the kind [missing-property] are not shown\n"), "{}", run.stderr);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder_with(&[("book.vcf", &named("A").repeat(20_000))]);
    let mut command = Command::new(VCARD);
    command.args(["convert", "--to", "4.0", "book.vcf"]).current_dir(&folder);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_output_may_be_the_input_unless_a_card_would_be_lost() {
    let damaged = named("A") + &too_deep();
    let folder = folder_with(&[("good.vcf", &vcf("3.0", "FN:A")), ("bad.vcf", &damaged), ("table.csv", "a,b\n")]);
    let content = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(vcard_in(&folder, &["convert", "--to", "4.0", "good.vcf", "-o", "good.vcf"], "").status, 0);
    assert_eq!(vcard_in(&folder, &["convert", "--to", "4.0", "bad.vcf", "-o", "./bad.vcf"], "").status, 1);
    assert_eq!(vcard_in(&folder, &["convert", "--to", "4.0", "table.csv", "-o", "good.vcf"], "").status, 2);
    assert_eq!(
        vcard_in(&folder, &["convert", "--to", "3.0", "good.vcf", "absent.vcf", "-o", "good.vcf"], "").status,
        2
    );
    assert_eq!((content("good.vcf"), content("bad.vcf")), (named("A"), damaged));
    assert_eq!(listing(&folder), ["bad.vcf", "good.vcf", "table.csv"]);
}

#[test]
fn a_killed_run_leaves_the_old_file() {
    let folder = folder_with(&[("out.vcf", "old")]);
    let mut command = Command::new(VCARD);
    let mut child = command
        .args(["convert", "--to", "4.0", "-o", "out.vcf"])
        .current_dir(&folder)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    // Far more than a pipe holds, so most of it has been converted when this returns.
    child.stdin.as_mut().unwrap().write_all(named("A").repeat(30_000).as_bytes()).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("out.vcf")).unwrap(), "old");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let folder = folder_with(&[("out.vcf", "old"), ("book.vcf", &named("A").repeat(5_000))]);
    // A limit on the size of files makes writes fail as they do on a full disk.
    let script = "trap '' XFSZ; ulimit -f 16; exec \"$0\" convert --to 4.0 book.vcf -o out.vcf";
    let output = Command::new("sh").args(["-c", script, VCARD]).current_dir(&folder).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        (fs::read_to_string(folder.path().join("out.vcf")).unwrap(), listing(&folder).len()),
        ("old".to_owned(), 2)
    );
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_with(&[("real.vcf", "old")]);
    let (real, link) = (folder.path().join("real.vcf"), folder.path().join("link.vcf"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    assert_eq!(vcard_in(&folder, &["convert", "--to", "4.0", "-o", "link.vcf"], named("A")).status, 0);
    assert!(link.is_symlink());
    assert_eq!(
        (fs::read_to_string(&real).unwrap(), real.metadata().unwrap().permissions().mode() & 0o777),
        (named("A"), 0o640)
    );
}

#[test]
fn completions_and_the_man_page_know_the_commands() {
    for arguments in [&["completions", "bash"][..], &["completions", "zsh"], &["man"]] {
        let run = vcard(arguments, "");
        assert!(run.status == 0 && run.stdout.contains("convert") && run.stdout.contains("check"), "{arguments:?}");
    }
}
