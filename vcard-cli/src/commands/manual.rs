//! `vcard completions` and `vcard man`.

use std::io::Write;
use std::path::PathBuf;

use crate::outcome::{Failure, Outcome, Status};
use crate::output::Output;

/// Print a script that completes this command in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  vcard completions bash > ~/.local/share/bash-completion/completions/vcard")]
pub struct Completions {
    shell: clap_complete::Shell,
}

/// Print the man page
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  vcard man | man -l -\n  vcard man --dir ~/.local/share/man/man1")]
pub struct Man {
    /// Write a page for each command into this folder
    #[arg(long, value_name = "DIR")]
    dir: Option<PathBuf>,
}

fn print(bytes: &[u8]) -> Outcome {
    let mut output = Output::create(None)?;
    output.write_all(bytes)?;
    output.commit().map(|()| Status::Success)
}

impl Completions {
    pub fn run(self, mut definition: clap::Command) -> Outcome {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "vcard", &mut script);
        print(&script)
    }
}

impl Man {
    pub fn run(self, definition: clap::Command) -> Outcome {
        if let Some(folder) = self.dir {
            let written = std::fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(definition, &folder));
            return written.map(|()| Status::Success).map_err(|error| Failure::of_file(folder.display(), &error));
        }
        let mut page = Vec::new();
        clap_mangen::Man::new(definition).render(&mut page)?;
        print(&page)
    }
}
