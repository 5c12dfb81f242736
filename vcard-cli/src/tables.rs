//! The flags for CSV and LDIF.

use std::io::{Read, Write};
use std::path::Path;

use vcard_types::{Format, Reader, Writer, csv, ldif};

use crate::input::Input;
use crate::outcome::Failure;

const HEADING: &str = "CSV and LDIF";

/// The flags of every command that reads books.
#[derive(Debug, Clone, Default, clap::Args)]
pub struct TableReadFlags {
    /// What a CSV column holds, as in 'Badge=X-BADGE', 'Cell=TEL;TYPE=cell' or 'Town=ADR.locality'
    #[arg(long = "column", value_name = "NAME=FIELD", value_parser = column, help_heading = HEADING)]
    columns: Vec<(String, String)>,
    /// Look the columns of CSV up in this layout first: a program's name, or a TOML table
    #[arg(long, value_name = "LAYOUT", value_parser = csv_layout, help_heading = HEADING)]
    layout: Option<csv::Layout>,
    /// How to read a date such as 6/3/2005 in CSV, in place of what the other dates suggest
    #[arg(long, value_name = "ORDER", help_heading = HEADING)]
    date_order: Option<DateOrder>,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum DateOrder {
    /// 6 March
    DayFirst,
    /// June 3
    MonthFirst,
}

/// The flags of every command that writes books.
#[derive(Debug, Clone, Default, clap::Args)]
pub struct TableWriteFlags {
    /// The word after `--for`.
    #[arg(skip)]
    pub program: Option<String>,
    /// The LDAP entry under which LDIF puts the contacts, such as ou=People,dc=example,dc=com
    #[arg(long, value_name = "DN", value_parser = ldif::Layout::directory, help_heading = HEADING)]
    base_dn: Option<ldif::Layout>,
    /// What [`load`](Self::load) has made of the flags.
    #[arg(skip)]
    loaded: std::cell::OnceCell<Layouts>,
}

/// `--for` in a command that knows no dialects.
#[derive(Debug, clap::Args)]
pub struct LayoutFlag {
    /// The layout to write: google, outlook, thunderbird or a TOML table for CSV, and thunderbird for LDIF
    #[arg(long = "for", value_name = "PROGRAM", help_heading = HEADING)]
    pub program: Option<String>,
}

#[derive(Debug, Clone, Default)]
struct Layouts {
    csv: Option<csv::Layout>,
    ldif: ldif::Layout,
}

/// Splits at the first `=` that a field follows, since both a name and a field may hold one.
fn column(text: &str) -> Result<(String, String), String> {
    let mut fault = None;
    for (at, _) in text.match_indices('=').filter(|&(at, _)| at > 0) {
        let (name, field) = (&text[..at], &text[at + 1..]);
        match csv::Options::new().column(name, field) {
            Ok(_) => return Ok((name.to_owned(), field.to_owned())),
            Err(error) => fault = fault.or(Some(error.to_string())),
        }
    }
    Err(fault.unwrap_or_else(|| "expected a column's name, = and a field, such as 'Badge=X-BADGE'".to_owned()))
}

/// A built-in layout by its name, or a table by the name of its file.
fn csv_layout(name: &str) -> Result<csv::Layout, String> {
    if !Path::new(name).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return name.parse().map_err(|error| format!("{error}; the name of a table ends in .toml"));
    }
    csv::Layout::from_file(name).map_err(|error| error.to_string())
}

impl TableReadFlags {
    pub fn apply<R: Read>(&self, reader: Reader<R>, input: &Input) -> Result<Reader<R>, Failure> {
        let mut options = csv::Options::new().cautious(input.may_be_foreign);
        for (name, field) in &self.columns {
            options = options.column(name, field)?;
        }
        if let Some(layout) = &self.layout {
            options = options.layout(layout.clone());
        }
        Ok(reader.csv(match self.date_order {
            Some(DateOrder::DayFirst) => options.date_order(csv::DateOrder::DayFirst),
            Some(DateOrder::MonthFirst) => options.date_order(csv::DateOrder::MonthFirst),
            None => options,
        }))
    }
}

impl TableWriteFlags {
    pub fn is_given(&self) -> bool {
        self.program.is_some() || self.base_dn.is_some()
    }

    /// Finds the layout for `format`, and refuses flags that do not go with it. Call it before [`apply`](Self::apply).
    pub fn load(&self, format: Format) -> Result<(), Failure> {
        let mut layouts = Layouts { csv: None, ldif: self.base_dn.clone().unwrap_or_default() };
        if self.base_dn.is_some() && format != Format::Ldif {
            return Err(Failure::new(format_args!("--base-dn is for LDIF, and the output is {format}")));
        }
        match (format, self.program.as_deref()) {
            (_, None) => {}
            (Format::Csv, Some(name)) => layouts.csv = Some(csv_layout(name).map_err(Failure::new)?),
            (Format::Ldif, Some(name)) if !name.eq_ignore_ascii_case("thunderbird") => {
                let message = format!("LDIF is written for thunderbird or, by default, a directory; found {name:?}");
                return Err(Failure::new(message));
            }
            (Format::Ldif, Some(_)) if self.base_dn.is_some() => {
                return Err(Failure::new("Thunderbird's LDIF has no base, so --base-dn does not go with it"));
            }
            (Format::Ldif, Some(_)) => layouts.ldif = ldif::Layout::thunderbird(),
            (_, Some(_)) => {
                return Err(Failure::new(format_args!(
                    "--for chooses a layout of CSV or LDIF here, and the output is {format}"
                )));
            }
        }
        self.loaded.get_or_init(|| layouts);
        Ok(())
    }

    pub fn apply<W: Write>(&self, writer: Writer<W>) -> Writer<W> {
        let Layouts { csv, ldif } = self.loaded.get().cloned().unwrap_or_default();
        match csv {
            Some(layout) => writer.csv(layout),
            None => writer.ldif(ldif),
        }
    }
}
