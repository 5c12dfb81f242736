//! `vcard spec`.

mod entry;
mod infer;
mod pages;
mod profile;

use std::io::Write;
use std::path::{Path, PathBuf};

use vcard_codegen::diff::{self, Departure};
use vcard_codegen::relaxng::Schema;
use vcard_types::Rule;
use vcard_types::check::Checker;
use vcard_types::descriptor::{ParameterDescriptor, PropertyDescriptor};
use vcard_types::value::ValueType;

use crate::outcome::{Failure, Outcome, Status, printable};
use crate::output::Output;
use crate::report::words::{counted, suggestion};
use entry::Entry;
use pages::Table;
pub use profile::source as profile_source;

const EXAMPLES: &str = "\
Examples:
  vcard spec                    list the properties
  vcard spec TEL                show one
  vcard spec list parameters
  vcard spec schema -o xcard.rnc
  vcard spec templates badge.toml
  vcard spec profile carddav
  vcard spec infer book.vcf -o draft.toml
  vcard spec diff vcard-elements.xml";

/// Show the tables, or hold a schema or IANA's registry against them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Spec {
    #[command(subcommand)]
    action: Option<Action>,
    /// Short for `show NAME`
    name: Option<String>,
    /// Write to this file, which is replaced only once the new content is complete
    #[arg(short, long, value_name = "PATH", global = true)]
    output: Option<PathBuf>,
}

#[derive(Debug, clap::Subcommand)]
enum Action {
    /// List the properties, parameters, value types or rules
    #[command(after_help = "Examples:\n  vcard spec list\n  vcard spec list rules --markdown")]
    List {
        /// What to list
        #[arg(default_value = "properties")]
        table: Table,
        /// Print every fact, as the manual's reference page
        #[arg(long)]
        markdown: bool,
    },
    /// Show a property, a parameter, a value type or a profile
    #[command(after_help = "Examples:\n  vcard spec show ADR\n  vcard spec show sort-as\n  vcard spec show timestamp")]
    Show {
        /// Its name, in any case
        name: String,
    },
    /// Print the xCard schema, in RELAX NG compact syntax
    #[command(after_help = "Examples:\n  vcard spec schema -o xcard.rnc")]
    Schema,
    /// Print IANA's registration template for each property and parameter of a vendor's table
    #[command(
        after_help = "Examples:\n  vcard spec templates badge.toml\n  vcard spec templates --relax-ng badge.toml"
    )]
    Templates {
        /// The table, in TOML
        table: PathBuf,
        /// Print their xCard elements instead, in RELAX NG compact syntax
        #[arg(long)]
        relax_ng: bool,
    },
    /// Print a profile as a reference page in Markdown, or as a schema
    #[command(
        after_help = "Examples:\n  vcard spec profile carddav\n  vcard spec profile --relax-ng club.toml -o club.rnc"
    )]
    Profile {
        /// A table with a profile, `carddav` or `icann-rdap`
        #[arg(value_name = "FILE|NAME")]
        profile: PathBuf,
        /// Print a schema for xCard instead, in RELAX NG compact syntax
        #[arg(long)]
        relax_ng: bool,
    },
    /// Draft a table from real cards: their extensions, and a profile that they meet
    #[command(after_help = "Examples:\n  vcard spec infer book.vcf -o draft.toml\n  vcard spec infer exports/")]
    Infer {
        /// Files in any format, or folders to search
        #[arg(value_name = "BOOK")]
        paths: Vec<PathBuf>,
    },
    /// Report how a RELAX NG schema, or IANA's registry in XML, departs from the tables
    #[command(after_help = "Examples:\n  vcard spec diff xcard.rnc\n  vcard spec diff vcard-elements.xml\n\n\
                            The exit status is 1 if the file departs from the tables.")]
    Diff {
        /// An xCard schema in the compact syntax, or the registry "vCard Elements"
        file: PathBuf,
    },
}

impl Spec {
    pub fn run(self) -> Outcome {
        let list = Action::List { table: Table::Properties, markdown: false };
        let mut status = Status::Success;
        let text = match self.action.or(self.name.map(|name| Action::Show { name })).unwrap_or(list) {
            Action::List { table, markdown: false } => table.listing(),
            Action::List { table, markdown: true } => table.page(),
            Action::Show { name } => show(&name)?,
            Action::Schema => vcard_spec::XCARD_SCHEMA.text.to_owned(),
            Action::Templates { table, relax_ng } => templates(&table, relax_ng)?,
            Action::Profile { profile, relax_ng } => profile::print(&profile, relax_ng)?,
            Action::Infer { paths } => infer::draft(&paths, self.output.as_deref(), &mut status)?,
            Action::Diff { file } => {
                let departures = compare(&file)?;
                status = if departures.is_empty() { Status::Success } else { Status::CardFailed };
                describe(&file, &departures)
            }
        };
        let mut output = Output::create(self.output.as_deref())?;
        output.write_all(text.as_bytes())?;
        output.commit().map(|()| status)
    }
}

/// Everything of that name: LANGUAGE, for one, is a property and a parameter.
fn show(name: &str) -> Result<String, Failure> {
    let found = [
        PropertyDescriptor::named(name).map(Entry::of_property),
        ParameterDescriptor::named(name).map(Entry::of_parameter),
        ValueType::named(name).map(Entry::of_value_type),
    ];
    let texts: Vec<String> = found.iter().flatten().map(Entry::to_text).collect();
    if let Some(rule) = Rule::named(name).filter(|_| texts.is_empty()) {
        return Ok(crate::report::explain::text(rule));
    }
    if texts.is_empty() && profile::is_meant(name) {
        return profile::print(Path::new(name), false);
    }
    if texts.is_empty() {
        let entries = [Table::Properties, Table::Parameters, Table::ValueTypes].into_iter().flat_map(Table::entries);
        let hint = suggestion(name, entries.map(|entry| entry.name));
        return Err(Failure::new(format_args!("no property, parameter or value type is named {name:?}{hint}")));
    }
    Ok(texts.join("\n"))
}

fn templates(table: &Path, relax_ng: bool) -> Result<String, Failure> {
    let checker = Checker::new().table_file(table).map_err(Failure::new)?;
    let (properties, parameters) = (checker.extension_properties(), checker.extension_parameters());
    let texts: Vec<String> = match relax_ng {
        true => properties.map(|it| it.relax_ng()).chain(parameters.map(|it| it.relax_ng())).collect(),
        false => properties
            .map(|it| it.registration_template())
            .chain(parameters.map(|it| it.registration_template()))
            .collect(),
    };
    Ok(texts.join("\n").lines().map(|line| printable(line) + "\n").collect())
}

fn compare(file: &Path) -> Result<Vec<Departure>, Failure> {
    let bytes = std::fs::read(file).map_err(|error| Failure::of_file(file.display(), &error))?;
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_start_matches('\u{feff}');
    let result = match text.trim_start().starts_with('<') {
        true => diff::registry(&file.display().to_string(), text),
        false => diff::schema(&Schema::from_file(file).map_err(Failure::new)?),
    };
    result.map_err(Failure::new)
}

fn describe(file: &Path, departures: &[Departure]) -> String {
    let file = file.display();
    let summary = match departures.len() {
        0 => format!("{file} agrees with the tables."),
        count => format!("{file} departs from the tables in {}.", counted(count as u64, "way")),
    };
    let lines = departures.iter().map(|departure| format!("{file}:{}: {departure}", departure.line()));
    lines.chain([summary]).map(|line| printable(&line) + "\n").collect()
}
