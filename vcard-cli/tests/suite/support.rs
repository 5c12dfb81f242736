//! Runs the command.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const VCARD: &str = env!("CARGO_BIN_EXE_vcard");

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `vcard` in `folder`, with `input` as its standard input.
pub fn vcard_in(folder: impl AsRef<Path>, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(VCARD);
    command.args(arguments).current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A command that refuses its arguments does not read its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code().unwrap(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
        bytes: output.stdout.clone(),
    }
}

pub fn vcard(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    vcard_in(".", arguments, input)
}
