//! The `vcard` command.

mod account;
mod book;
mod commands;
mod dialect;
mod held;
mod identity;
mod input;
mod limits;
mod outcome;
mod output;
mod readable;
mod report;
mod select;
mod tables;
mod warnings;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    // The shells of Windows leave wildcards to the program.
    outcome::exit_code(commands::Cli::parse_from(wild::args_os()).run())
}
