//! `vcard check`.

pub mod rules;
mod threads;

use std::borrow::Borrow;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use vcard_types::Rule;
use vcard_types::check::{Checker, Report, SeenUids};

use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::{self, Output, guard};
use crate::report::{self, Form, Reporter, Summary, explain};
use crate::warnings::Warnings;
use rules::RuleFlags;

const EXAMPLES: &str = "\
Examples:
  vcard check book.vcf
  vcard check --format html -o report.html exports/
  vcard check --format sarif -o vcard.sarif .
  vcard check --allow line-ending --spec badge.toml book.vcf
  vcard check --profile carddav ada.vcf
  vcard check --for android book.vcf
  vcard check --explain missing-end

The exit status is 1 if there is an error, and 2 if an input could not be read.";

/// Report all that is wrong with contacts: where, by which rule, and how to mend it
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// Files in vCard 4.0, 3.0 or 2.1, xCard or jCard, or folders to search
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Form,
    /// Write the report to this file, which is replaced only once it is complete
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Show every finding in full, where the text report would group repeats
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    rules: RuleFlags,
    /// Also hold each card, as xCard, against this RELAX NG schema in the compact syntax
    #[arg(long, value_name = "RNC")]
    schema: Option<PathBuf>,
    /// Also hold each card against this profile: a table, `carddav` or `icann-rdap`
    #[arg(long, value_name = "FILE|NAME")]
    profile: Vec<PathBuf>,
    #[command(flatten)]
    dialect: crate::dialect::DialectFlags,
    /// Show a rule with a wrong and a right example, and check nothing
    #[arg(long, value_name = "RULE", value_parser = rules::parse_rule, exclusive = true)]
    explain: Option<Rule>,
}

impl Check {
    pub fn run(self) -> Outcome {
        if let Some(rule) = self.explain {
            io::stdout().write_all(explain::text(rule).as_bytes())?;
            return Ok(Status::Success);
        }
        let checker = self.schema.iter().try_fold(self.rules.checker()?, Checker::schema_file).map_err(Failure::new)?;
        let checker = self.profile.iter().try_fold(checker, |checker, name| with_profile(checker, name))?;
        let checker = self.dialect.load()?.into_iter().fold(checker, Checker::dialect);
        let (inputs, target) = (Input::all(&self.paths)?, self.output.as_deref());
        self.refuse_to_replace_cards(&inputs, &checker)?;
        // A bar would tear a long report on the same terminal.
        let is_brief = self.format == Form::Text && !self.all;
        let mut run = Run {
            shows_progress: is_brief || !(report::is_stdout(target) && io::stdout().is_terminal()),
            reporter: self.format.reporter(!self.all, report::wants_colour(target)),
            output: Output::create(target)?,
            warnings: Warnings::new(&inputs),
            summary: Summary::new(checker.requirements()),
            status: Status::Success,
            uids: SeenUids::new(),
        };
        run.reporter.begin(&mut run.output)?;
        let checked = run.check_all(&checker, &inputs);
        let status = run.status.max(if run.summary.errors > 0 { Status::CardFailed } else { Status::Success });
        match checked.and_then(|()| run.finish()) {
            // The pipe ends the check only once an error has settled the verdict.
            Ok(()) | Err(Failure::ClosedPipe) => Ok(status),
            Err(failure) => Err(failure),
        }
    }

    /// A folder may hold the report of an earlier run, but no report takes the place of cards.
    fn refuse_to_replace_cards(&self, inputs: &[Input], checker: &Checker) -> Result<(), Failure> {
        let Some(target) = output::file_named(self.output.as_deref()) else { return Ok(()) };
        // What comes through a pipe may come from that very file.
        if inputs.iter().any(|input| input.identity().is_none()) && guard::count_cards(target) > 0 {
            return Err(Failure::new(format_args!("{}: the report would replace contacts", target.display())));
        }
        for input in output::among(inputs, Some(target)) {
            if !input.may_be_foreign || checker.check(input.open()?).flatten().any(|report| report.card().is_some()) {
                return Err(Failure::new(format_args!("{input}: the report would replace a file that it is about")));
            }
        }
        Ok(())
    }
}

fn with_profile(checker: Checker, name: &Path) -> Result<Checker, Failure> {
    let (file, text) = super::spec::profile_source(name)?;
    checker.profile_table(&file, &text).map_err(Failure::new)
}

struct Run {
    shows_progress: bool,
    reporter: Box<dyn Reporter>,
    output: Output,
    warnings: Warnings,
    summary: Summary,
    status: Status,
    uids: SeenUids,
}

impl Run {
    fn check(&mut self, checker: &Checker, input: &Input) -> Result<(), Failure> {
        let source = match input.open() {
            Ok(source) => self.warnings.watch(source),
            Err(Failure::Message(message)) => {
                self.warnings.report("error", || format!("error: {message}"));
                self.summary.add_failure(crate::outcome::printable(&message));
                self.status = Status::InputFailed;
                return Ok(());
            }
            Err(other) => return Err(other),
        };
        self.reporter.file(input);
        let is_book = self.take(input, checker.check(source).among(&self.uids, &input.to_string()))?;
        self.summary.files += u64::from(is_book);
        Ok(())
    }

    /// Reports the results for `input` or a part of it, and tells whether it is a book at all.
    fn take(
        &mut self,
        input: &Input,
        results: impl IntoIterator<Item: Borrow<Result<Report, vcard_types::Error>>>,
    ) -> Result<bool, Failure> {
        let mut is_book = true;
        for result in results {
            if self.shows_progress {
                self.warnings.tick();
            }
            match result.borrow() {
                Ok(report) => {
                    self.summary.add_card(report);
                    match self.reporter.card(&mut self.output, report).map_err(Failure::from) {
                        // Nobody reads the report any more, but the exit status must still be true.
                        Err(Failure::ClosedPipe) if self.summary.errors == 0 => {}
                        result => result?,
                    }
                }
                Err(error) => {
                    let status = rules::refusal(input, error, &mut self.warnings);
                    if status != Status::Success {
                        self.summary.add_failure(format!("{input}: {error}"));
                    }
                    is_book = status == Status::CardFailed;
                    self.status = self.status.max(status);
                }
            }
        }
        Ok(is_book)
    }

    fn finish(mut self) -> Result<(), Failure> {
        drop(self.warnings);
        self.reporter.finish(&mut self.output, &self.summary)?;
        self.output.commit()
    }
}
