//! What the command never does to a user's files.

mod cut_off;
mod fix;
mod replacing;
#[cfg(unix)]
mod unix;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;
use vcard_tests::vcf;

use crate::support::{Run, VCARD, vcard_in};

/// A book with a card for each name.
fn book(names: &[&str]) -> String {
    names.iter().map(|name| vcf("4.0", &format!("FN:{name}"))).collect()
}

/// A card that `fix` repairs to `book(&[name])`.
fn without_end(name: &str) -> String {
    book(&[name]).replace("END:VCARD\r\n", "")
}

/// A temporary working folder.
struct Home(TempDir);

impl Home {
    fn with(files: &[(&str, &str)]) -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| home.write(name, content));
        home
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, line: &str) -> Run {
        vcard_in(&self.0, &line.split(' ').collect::<Vec<_>>(), "")
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(VCARD);
        command.args(line.split(' ')).current_dir(&self.0).stdin(Stdio::null());
        command
    }

    /// A file as the shell opens it for `>>`.
    fn appending(&self, name: &str) -> fs::File {
        fs::File::options().create(true).append(true).open(self.path(name)).unwrap()
    }
}

/// The exit status and standard error.
fn outcome(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    (output.status.code().unwrap(), String::from_utf8_lossy(&output.stderr).into_owned())
}
