//! The `vcard` command.

mod account;
mod book;
mod commands;
mod held;
mod input;
mod outcome;
mod output;
mod report;
mod tables;
mod warnings;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    outcome::exit_code(commands::Cli::parse().run())
}
