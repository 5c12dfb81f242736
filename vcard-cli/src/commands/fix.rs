//! `vcard fix`.

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;

use vcard_types::check::{Checker, Diagnostic, Fixed};
use vcard_types::{ErrorKind, Format, Rule};

use super::check::rules::{self, RuleFlags};
use super::join::Join;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, remark, say};
use crate::output::guard::Origin;
use crate::output::{self, Output};
use crate::report::diff::{self, Diff, Target};
use crate::report::words::{counted, number};
use crate::report::{self, Summary};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  vcard fix broken.vcf -o book.vcf
  vcard fix --diff book.vcf
  vcard fix --in-place exports/
  vcard fix --allow line-ending < card.vcf

What was repaired and what is left goes to standard error. What is left does not change the exit
status: `vcard check` gives the verdict.";

/// Repair what has one right repair, and leave every other byte
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Fix {
    /// Files, or folders to search
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Replace each file that needs a repair, once its new content is complete
    #[arg(short, long, requires = "files", conflicts_with_all = ["output", "diff"])]
    in_place: bool,
    /// Print a unified diff in place of the repaired cards
    #[arg(long)]
    diff: bool,
    /// Write to this file, which is replaced only once the new content is complete
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    rules: RuleFlags,
}

impl Fix {
    pub fn run(self) -> Outcome {
        let (checker, inputs) = (self.rules.checker()?, Input::all(&self.files)?);
        let mut run = Run {
            command: &self,
            checker: &checker,
            is_joining: inputs.len() > 1 && !self.in_place && !self.diff,
            repairs: Warnings::new(&inputs),
            leftovers: Warnings::new(&[]),
            tally: Tally::default(),
        };
        let status = if self.in_place { run.in_place(&inputs)? } else { run.with_one_output(&inputs)? };
        let Run { repairs, leftovers, tally, .. } = run;
        drop((repairs, leftovers));
        if status == Status::Success || tally.cards > 0 {
            let verb = if self.diff { "Would repair" } else { "Repaired" };
            let (faults, cards) = (counted(tally.repairs, "fault"), counted(tally.cards, "card"));
            let (changed, left) = (number(tally.changed_cards), tally.left.by_severity());
            remark(format_args!("{verb} {faults} in {changed} of {cards}. Left: {left}."));
        }
        Ok(status)
    }

    fn diff_target(&self) -> Target {
        match report::is_stdout(self.output.as_deref()) {
            false => Target::File,
            true if io::stdout().is_terminal() => Target::Terminal,
            true => Target::Pipe,
        }
    }
}

#[derive(Default)]
struct Tally {
    cards: u64,
    changed_cards: u64,
    repairs: u64,
    left: Summary,
}

/// How far the repair of one input got.
#[derive(PartialEq, Eq)]
enum Ending {
    Complete,
    /// What was written of it is worthless. The status is success where a folder held something else than cards.
    Abandoned(Status),
}

struct Run<'a> {
    command: &'a Fix,
    checker: &'a Checker,
    /// Several inputs go into one output.
    is_joining: bool,
    repairs: Warnings,
    /// Apart from `repairs`, so that many repairs never crowd out what is left.
    leftovers: Warnings,
    tally: Tally,
}

impl Run<'_> {
    fn in_place(&mut self, inputs: &[Input]) -> Outcome {
        if inputs.iter().any(|input| input.path().is_none()) {
            return Err(Failure::new("--in-place cannot replace standard input"));
        }
        let mut worst = Status::Success;
        for input in inputs {
            worst = worst.max(self.replace(input).or_else(|failure| match failure {
                Failure::Message(message) => {
                    self.repairs.report("error", || format!("error: {message}"));
                    Ok(Status::InputFailed)
                }
                other => Err(other),
            })?);
        }
        Ok(worst)
    }

    /// A file that needs no repair is not touched, and need not be writable.
    fn replace(&mut self, input: &Input) -> Outcome {
        let Some(path) = input.path().filter(|path| path.is_file() || !path.exists()) else {
            return Err(Failure::new(format_args!("{input}: --in-place can replace only a regular file")));
        };
        let before = (self.tally.repairs, self.tally.changed_cards);
        let (source, mut output) = (input.open()?, Output::replace(path));
        let ending = match &mut output {
            Ok(output) => self.repair(input, source, output),
            Err(_) => self.repair(input, source, io::sink()),
        };
        let outcome = ending.and_then(|ending| match ending {
            Ending::Complete if self.tally.repairs == before.0 => Ok(Status::Success),
            Ending::Complete => output?.commit().map(|()| Status::Success),
            Ending::Abandoned(status) => Ok(status),
        });
        if !matches!(outcome, Ok(Status::Success)) {
            (self.tally.repairs, self.tally.changed_cards) = before;
            self.repairs.report("error", || format!("error: {input} is left as it was"));
        }
        outcome
    }

    fn with_one_output(&mut self, inputs: &[Input]) -> Outcome {
        let target = self.command.output.as_deref();
        if let Some(input) = output::among(inputs, target).next() {
            if self.command.diff {
                return Err(Failure::new(format_args!("{input}: the diff would replace a file that it is about")));
            }
            if input.is_found && self.is_joining {
                let message = "the output is among the files of the folder; write it elsewhere, or use --in-place";
                return Err(Failure::new(format_args!("{input}: {message}")));
            }
        }
        output::refuse_to_extend(inputs, target)?;
        let (mut output, mut worst, mut join) = (Output::create(target)?, Status::Success, Join::default());
        for input in inputs {
            let ending = if self.command.diff {
                self.compare(input, &mut output)?
            } else if self.is_joining {
                self.append(input, &mut join, &mut output)?
            } else {
                self.repair(input, input.open()?, &mut output)?
            };
            if let Ending::Abandoned(status) = ending {
                worst = worst.max(status);
            }
        }
        if worst != Status::Success && !self.command.diff {
            let is_stdout = report::is_stdout(target);
            say(if is_stdout { "error: the output is incomplete" } else { "error: the output file was not written" });
            self.tally = Tally::default();
            return Ok(worst);
        }
        if self.command.diff {
            return output.commit().map(|()| worst);
        }
        // What is left of a damaged document is no card.
        let is_malformed = self.leftovers.has_seen(Rule::MALFORMED_DOCUMENT);
        let is_cut_off = is_malformed || self.repairs.has_seen(Rule::MISSING_END);
        let cards = (!is_malformed).then_some(self.tally.cards);
        output.commit_book(&Origin { inputs, status: worst, is_cut_off, cards })
    }

    fn append(&mut self, input: &Input, join: &mut Join, output: &mut Output) -> Result<Ending, Failure> {
        let mut part = join.part(output);
        let ending = self.repair(input, input.open()?, &mut part)?;
        part.finish(self.command.rules.charset.is_none()).map_err(|reason| {
            Failure::new(format_args!("{input} cannot be joined: {reason}; use --in-place, or `vcard convert`"))
        })?;
        Ok(ending)
    }

    fn compare(&mut self, input: &Input, output: &mut Output) -> Result<Ending, Failure> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        input.open()?.read_to_end(&mut before).map_err(|error| Failure::of_file(input, &error))?;
        let ending = self.repair(input, &before[..], &mut after)?;
        if ending == Ending::Complete {
            let colour = report::wants_colour(self.command.output.as_deref());
            let name = input.path().map_or_else(|| input.to_string(), diff::header_name);
            Diff { target: self.command.diff_target(), colour }.write(output, &name, &before, &after)?;
        }
        Ok(ending)
    }

    fn repair(&mut self, input: &Input, source: impl Read, output: impl Write) -> Result<Ending, Failure> {
        for result in self.checker.fix(self.repairs.watch(source), output) {
            match result {
                Ok(fixed) if self.is_joining && !matches!(fixed.format(), Format::Text(_)) => {
                    let message = "cannot be joined to other files; use --in-place, or fix one file at a time";
                    return Err(Failure::new(format_args!("{input}: {} {message}", fixed.format())));
                }
                Ok(fixed) => self.record(input, &fixed),
                Err(error) if error.io_error().is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) => {
                    return Err(Failure::ClosedPipe);
                }
                Err(error) if error.kind() == ErrorKind::Io => {
                    return Err(Failure::new(format_args!("{input}: {error}")));
                }
                Err(error) => return Ok(Ending::Abandoned(rules::refusal(input, &error, &mut self.repairs))),
            }
        }
        Ok(Ending::Complete)
    }

    fn record(&mut self, input: &Input, fixed: &Fixed) {
        self.tally.cards += u64::from(fixed.card().is_some());
        self.tally.changed_cards += u64::from(fixed.card().is_some() && !fixed.repaired().is_empty());
        self.tally.repairs += fixed.repaired().len() as u64;
        let verb = if self.command.diff { "would fix" } else { "fixed" };
        for diagnostic in fixed.repaired() {
            let (rule, repair) = (diagnostic.finding().rule(), diagnostic.repair().unwrap_or_default());
            self.repairs.report(rule.name(), || format!("{verb}: {input}{}: {repair} [{rule}]", place(diagnostic)));
        }
        // What is left has its position in the repaired text, which only --in-place puts under the input's name.
        let after = if self.command.in_place { "" } else { " (as repaired)" };
        for diagnostic in fixed.remaining() {
            let (finding, rule) = (diagnostic.finding(), diagnostic.finding().rule());
            self.tally.left.add(diagnostic);
            self.leftovers.report(rule.name(), || {
                format!(
                    "left: {input}{}{after}: {}: {} [{rule}]",
                    place(diagnostic),
                    finding.severity(),
                    finding.message()
                )
            });
        }
    }
}

fn place(diagnostic: &Diagnostic) -> String {
    diagnostic.finding().position().map(|at| format!(":{}:{}", at.line(), at.column())).unwrap_or_default()
}
