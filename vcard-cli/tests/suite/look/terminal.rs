//! What the command shows on a pseudo-terminal.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::pty::{self, OpenptFlags};
use rustix::termios::{Winsize, tcsetwinsize};
use unicode_width::UnicodeWidthStr;
use vcard_tests::vcf;

use super::book;
use crate::support::VCARD;

/// Starts the command with its output on a new terminal, and gives that terminal's other end.
fn start(arguments: &[&str], columns: u16, has_colour: bool) -> (Child, File) {
    let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
    let name = pty::ptsname(&screen, Vec::new()).unwrap();
    let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
    let terminal = rustix::fs::open(OsStr::from_bytes(name.as_bytes()), flags, rustix::fs::Mode::empty()).unwrap();
    tcsetwinsize(&terminal, Winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
    let mut command = Command::new(VCARD);
    command.args(arguments).env_clear().env("TERM", "xterm").envs((!has_colour).then_some(("NO_COLOR", "1")));
    let child = command.stdin(Stdio::piped()).stdout(terminal.try_clone().unwrap()).stderr(terminal).spawn().unwrap();
    (child, screen.into())
}

fn rest_of(mut screen: File) -> String {
    let mut bytes = Vec::new();
    // Linux reports the end of a terminal's output as an error.
    let _ = screen.read_to_end(&mut bytes);
    String::from_utf8_lossy(&bytes).replace("\r\n", "\n")
}

fn seen(arguments: &[&str], columns: u16, has_colour: bool, input: String) -> String {
    let (mut child, screen) = start(arguments, columns, has_colour);
    let mut stdin = child.stdin.take().unwrap();
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let text = rest_of(screen);
    child.wait().unwrap();
    text
}

#[test]
fn the_table_fits_and_counts_wide_characters_twice() {
    let cards = [
        "FN:山川 花子\nEMAIL:hanako@example.jp",
        "FN:Zoe\u{308}\nEMAIL:z@example.com",
        "FN:東京都立第一高等学校同窓会",
    ];
    let input = cards.map(|lines| vcf("4.0", lines)).concat();
    let table = |columns| seen(&["list", "--columns", "name,email"], columns, false, input.clone());
    let expected = "NAME          EMAIL\n山川 花子     hanako@exam…\nZoe\u{308}           z@example.c…\n東京都立第…\n";
    assert_eq!(table(26), expected);
    assert!(table(80).contains("同窓会\n") && table(80).contains("hanako@example.jp\n"));
}

#[test]
fn rows_after_the_measured_ones_fit_too() {
    let input = vcf("4.0", "FN:Ada\nTEL:1").repeat(1200) + &vcf("4.0", &format!("FN:{}\nTEL:2", "花".repeat(50)));
    let table = seen(&["list"], 60, false, input);
    assert_eq!(table.lines().count(), 1202);
    assert!(table.lines().all(|line| line.width() <= 60) && table.contains("花…"));
}

#[test]
fn a_terminal_gets_colour_unless_it_is_turned_off() {
    let faulty = book().replace("END:VCARD\r\n", "");
    let cases: [(&[&str], &str); 4] = [
        (&["list"], "\x1b[1mNAME\x1b[0m"),
        (&["show"], "\x1b[36mTelephone\x1b[0m"),
        (&["check"], "error[missing-end]\x1b[0m"),
        (&["fix", "--diff"], "\x1b[32m+END:VCARD"),
    ];
    for (arguments, coloured) in cases {
        let text = seen(arguments, 100, true, faulty.clone());
        assert!(text.contains(coloured), "{text:?}");
        assert!(!seen(arguments, 100, false, faulty.clone()).contains('\x1b'), "{arguments:?}");
    }
}

#[test]
fn a_long_job_shows_its_progress_and_clears_it() {
    let (mut child, mut screen) = start(&["list", "--count"], 80, true);
    let (mut stdin, has_progress) = (child.stdin.take().unwrap(), &AtomicBool::new(false));
    std::thread::scope(|scope| {
        // The input goes on until the progress has been seen, so no speed is assumed.
        scope.spawn(move || {
            for _ in (0..6000).take_while(|_| !has_progress.load(Ordering::Relaxed)) {
                stdin.write_all(book().as_bytes()).unwrap();
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
        });
        wait_for(&mut screen, "B read");
        has_progress.store(true, Ordering::Relaxed);
    });
    let rest = rest_of(screen);
    let (_, last_line) = rest.rsplit_once("\x1b[2K").unwrap();
    assert!(last_line.trim().parse::<u64>().is_ok() && child.wait().unwrap().success(), "{rest:?}");
}

#[test]
fn an_input_of_known_size_gets_a_bar() {
    let folder = tempfile::tempdir().unwrap();
    let (input, fifo) = (folder.path().join("book.vcf"), folder.path().join("fifo"));
    std::fs::write(&input, book().repeat(1000)).unwrap();
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let (mut child, mut screen) = start(&["convert", input.to_str().unwrap(), "-o", fifo.to_str().unwrap()], 80, true);
    // The job cannot end before its output is read, so it lasts longer than its quiet start.
    let mut output = File::open(&fifo).unwrap();
    std::thread::sleep(std::time::Duration::from_millis(600));
    std::thread::spawn(move || std::io::copy(&mut output, &mut std::io::sink()));
    assert!(wait_for(&mut screen, " left").contains(['█', '░']));
    rest_of(screen);
    assert!(child.wait().unwrap().success());
}

/// Reads until `text` has been shown. It panics if the command ends first.
fn wait_for(screen: &mut File, text: &str) -> String {
    let mut bytes = Vec::new();
    while !bytes.ends_with(text.as_bytes()) {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        bytes.extend(byte);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
