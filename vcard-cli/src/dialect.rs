//! The flags that name the program which cards are for.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use vcard_types::dialect::Dialect;
use vcard_types::{Format, VCard};

use crate::book::WriteFlags;
use crate::outcome::Failure;

#[derive(Debug, clap::Args)]
pub struct DialectFlags {
    #[arg(long = "for", id = "for", value_name = "PROGRAM", help = help())]
    program: Option<String>,
    /// Also read the spellings of this dialect table, and let --for take its name
    #[arg(long = "dialect", id = "dialect", value_name = "TOML", requires = "for")]
    tables: Vec<PathBuf>,
}

fn help() -> String {
    let names: Vec<&str> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
    format!("The program that will read the cards: {}, or the file of a dialect table", names.join(", "))
}

impl DialectFlags {
    /// Tells `write` the program, and returns the format: `to`, or else the program's version. In CSV
    /// and LDIF the program's name chooses the layout, and the cards are not respelled.
    pub fn apply(&self, to: Option<Format>, write: &mut WriteFlags) -> Result<Option<Format>, Failure> {
        if !matches!(to, Some(Format::Csv | Format::Ldif)) {
            write.dialect = self.load()?;
            return Ok(to.or(write.dialect.map(|dialect| dialect.version().into())));
        }
        if self.program.is_some() && write.layout.output_layout.is_some() {
            return Err(Failure::new("--for and --output-layout both choose the layout; give one of them"));
        }
        write.layout.output_layout = write.layout.output_layout.take().or_else(|| self.program.clone());
        Ok(to)
    }

    /// The dialect that `--for` names.
    pub fn load(&self) -> Result<Option<Dialect>, Failure> {
        let Some(name) = self.program.as_deref() else { return Ok(None) };
        let own: Vec<Dialect> =
            self.tables.iter().map(Dialect::from_file).collect::<Result<_, _>>().map_err(Failure::new)?;
        let target = match own.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name)) {
            Some(&dialect) => dialect,
            None => program(name).map_err(|message| Failure::new(format_args!("--for: {message}")))?,
        };
        Ok(Some(own.into_iter().filter(|&source| source != target).fold(target, Dialect::reading)))
    }
}

/// A built-in dialect by its name, or a table by the name of its file. It can be a flag's `value_parser`.
pub fn program(name: &str) -> Result<Dialect, String> {
    let is_file = Path::new(name).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"));
    if is_file { Dialect::from_file(name) } else { name.parse() }.map_err(|error| error.to_string())
}

/// Finds the cards that would get the UID of an earlier one. A dialect derives a missing UID from
/// the content, and can tell equal cards apart only within one file.
#[derive(Debug, Default)]
pub struct Twins {
    hasher: RandomState,
    seen: HashSet<u64>,
}

impl Twins {
    pub fn needs_own_uid(&mut self, card: &VCard, dialect: Dialect) -> bool {
        let has_uid = |card: &VCard| card.uid().is_some_and(|uid| !uid.value().as_str().trim().is_empty());
        !has_uid(card)
            && !self.seen.insert(self.hasher.hash_one(card.to_string()))
            && has_uid(&card.to_dialect(dialect).0)
    }
}
