//! The flags that set up a checker, for `check` and `fix` alike.

use std::path::PathBuf;

use vcard_types::check::Checker;
use vcard_types::{Charset, Error, ErrorKind, Rule};

use crate::input::Input;
use crate::limits::LimitFlags;
use crate::outcome::{Failure, Status};
use crate::report::words::suggestion;
use crate::warnings::Warnings;

#[derive(Debug, clap::Args)]
pub struct RuleFlags {
    /// Pass over these rules; `vcard spec list rules` names them all
    #[arg(short = 'A', long, value_name = "RULE", value_delimiter = ',', value_parser = parse_rule)]
    allow: Vec<Rule>,
    /// Take every breach of these rules for an error
    #[arg(short = 'D', long, value_name = "RULE", value_delimiter = ',', value_parser = parse_rule)]
    deny: Vec<Rule>,
    /// Check the properties of this vendor's table, or .rnc schema, like registered ones
    #[arg(long, value_name = "TABLE")]
    spec: Vec<PathBuf>,
    /// The code page of input that is not UTF-8 and declares none, in place of a guess
    #[arg(long, value_name = "NAME")]
    pub charset: Option<Charset>,
    #[command(flatten)]
    limits: LimitFlags,
}

pub fn parse_rule(name: &str) -> Result<Rule, String> {
    let hint = || suggestion(name, Rule::ALL.iter().map(|rule| rule.name()));
    Rule::named(name).ok_or_else(|| format!("no rule has this name{}", hint()))
}

impl RuleFlags {
    pub fn checker(&self) -> Result<Checker, Failure> {
        if let Some(rule) = self.allow.iter().find(|rule| self.deny.contains(rule)) {
            return Err(Failure::new(format_args!("the rule {rule} is both allowed and denied")));
        }
        let checker = self.charset.into_iter().fold(Checker::new().limits(self.limits.limits()), Checker::charset);
        let checker = self.allow.iter().copied().fold(checker, Checker::allow);
        let checker = self.deny.iter().copied().fold(checker, Checker::deny);
        self.spec.iter().try_fold(checker, Checker::table_file).map_err(Failure::new)
    }
}

/// Says why a card or a file could not be judged. A folder may hold other things than cards, which
/// is no failure.
pub fn refusal(input: &Input, error: &Error, warnings: &mut Warnings) -> Status {
    let is_foreign = matches!(error.kind(), ErrorKind::UnknownFormat | ErrorKind::Unsupported);
    if is_foreign && input.may_be_foreign {
        warnings.report("skipped", || format!("note: {input}: skipped: {}", error.message()));
        return Status::Success;
    }
    warnings.error(input, None, error);
    if is_foreign || error.kind() == ErrorKind::Io { Status::InputFailed } else { Status::CardFailed }
}
