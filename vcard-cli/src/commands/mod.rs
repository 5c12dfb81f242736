//! The command line, with a module for each command.

mod check;
mod convert;
mod dedupe;
mod diff;
mod fix;
mod join;
mod list;
mod manual;
mod merge;
mod show;
mod spec;
mod split;

use crate::outcome::Outcome;

const AFTER_HELP: &str = "\
Examples:
  vcard convert --to 4.0 phone.vcf -o book.vcf
  vcard list --where 'FN~ida' book.vcf
  vcard check book.vcf
  vcard merge --base last.vcf laptop.vcf phone.vcf

The input's format is found from its content. `-` or no file means standard input.

Exit status:
  0  success, warnings included
  1  a check found an error, or a card could not be read or converted
  2  wrong usage, an I/O error, or an input in no known format";

/// Convert, search, check, fix, merge and deduplicate contacts: vCard 4.0, 3.0 and 2.1, xCard, jCard and Outlook
#[derive(Debug, clap::Parser)]
#[command(name = "vcard", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Show no warnings, notes or progress. Errors are still shown
    #[arg(short, long, global = true, display_order = 100)]
    quiet: bool,
    /// How many threads read and check large input [default: one for each core, up to 4]
    #[arg(short = 'j', long, value_name = "N", global = true, display_order = 100)]
    threads: Option<std::num::NonZero<usize>>,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Convert(convert::Convert),
    List(list::List),
    Show(show::Show),
    Check(check::Check),
    Fix(fix::Fix),
    Merge(merge::Merge),
    Dedupe(dedupe::Dedupe),
    Diff(diff::Diff),
    Spec(spec::Spec),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cli {
    pub fn run(self) -> Outcome {
        crate::outcome::set_quiet(self.quiet);
        self.threads.into_iter().for_each(crate::threads::set_count);
        let definition = <Self as clap::CommandFactory>::command;
        match self.command {
            Command::Convert(command) => command.run(),
            Command::List(command) => command.run(),
            Command::Show(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Fix(command) => command.run(),
            Command::Merge(command) => command.run(),
            Command::Dedupe(command) => command.run(),
            Command::Diff(command) => command.run(),
            Command::Spec(command) => command.run(),
            Command::Completions(command) => command.run(definition()),
            Command::Man(command) => command.run(definition()),
        }
    }
}
