//! `vcard list`.

mod column;
mod table;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use crate::book::ReadFlags;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, printable};
use crate::output::Output;
use crate::select::{CardFilter, folded};
use crate::warnings::Warnings;
use crate::{readable, report};
use column::Column;
use table::Table;

const EXAMPLES: &str = "\
On a terminal the table is fitted to the width. In a pipe it is tab-separated, uncut and has no heading.

Examples:
  vcard list book.vcf
  vcard list --where 'FN~ida' --sort N.surname exports/
  vcard list --columns name,BDAY,ADR.locality --where BDAY book.vcf
  vcard list --count --where '!EMAIL' book.vcf
  vcard list --format json book.vcf";

/// Print a table of contacts
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct List {
    /// Files or folders, which become one book
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to show: name, phone, email, org, file, a property such as BDAY, or a part such as ADR.locality
    #[arg(
        id = "shown",
        long = "columns",
        value_name = "COLUMN",
        value_delimiter = ',',
        default_value = "name,phone,email,org"
    )]
    columns: Vec<Column>,
    /// Sort by these columns, which need not be shown. It holds all rows in memory
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    sort: Vec<Column>,
    /// Sort from last to first
    #[arg(long, requires = "sort")]
    reverse: bool,
    /// Print only how many cards there are
    #[arg(long)]
    count: bool,
    /// The form of the list
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Form,
    #[command(flatten)]
    cards: CardFilter,
    #[command(flatten)]
    read: ReadFlags,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Form {
    /// A table on a terminal, and tab-separated lines elsewhere
    Text,
    /// An array with an object for each card
    Json,
}

/// A cell for each column. It is absent where the card has nothing.
type Row = Vec<Option<String>>;

impl List {
    pub fn run(self) -> Outcome {
        let inputs = Input::all(&self.files)?;
        let (mut warnings, mut output) = (Warnings::new(&inputs), Output::create(None)?);
        let (mut count, mut unsorted, mut printer) = (0_u64, Vec::new(), self.printer());
        if !self.count && self.sort.is_empty() && io::stdout().is_terminal() {
            warnings.hide_progress();
        }
        let is_live = inputs.iter().any(|input| input.size().is_none());
        let status = self.read.read(&inputs, &mut warnings, |entry, _| {
            if !self.cards.admits(entry.card) {
                return Ok(Status::Success);
            }
            count += 1;
            if self.count {
                return Ok(Status::Success);
            }
            let row: Row = self.columns.iter().map(|column| column.cell(&entry)).collect();
            if self.sort.is_empty() {
                printer.row(&mut output, row)?;
            } else {
                // An empty cell comes last in either direction.
                let key = |cell: Option<String>| (cell.is_none() != self.reverse, folded(&cell.unwrap_or_default()));
                unsorted.push((self.sort.iter().map(|column| key(column.cell(&entry))).collect::<Vec<_>>(), row));
            }
            if is_live {
                output.flush()?;
            }
            Ok(Status::Success)
        })?;
        drop(warnings);
        if self.count {
            writeln!(output, "{count}")?;
        } else {
            unsorted.sort_by(|(a, _), (b, _)| if self.reverse { b.cmp(a) } else { a.cmp(b) });
            printer.finish(&mut output, unsorted.into_iter().map(|(_, row)| row))?;
        }
        output.commit().map(|()| status)
    }

    fn printer(&self) -> Printer {
        let names = || self.columns.iter().map(Column::name);
        match self.format {
            Form::Json => Printer::Json { keys: names().map(json_string).collect(), has_rows: false },
            Form::Text if io::stdout().is_terminal() => {
                Printer::Table(Table::new(names().map(str::to_uppercase).collect(), report::wants_colour(None)))
            }
            Form::Text => Printer::Lines,
        }
    }
}

enum Printer {
    Table(Table),
    Lines,
    Json { keys: Vec<String>, has_rows: bool },
}

impl Printer {
    fn row(&mut self, out: &mut Output, row: Row) -> io::Result<()> {
        match self {
            Self::Table(table) => table.row(out, lines(&row)),
            Self::Lines => writeln!(out, "{}", lines(&row).join("\t")),
            Self::Json { keys, has_rows } => {
                let values = row.iter().map(|cell| cell.as_deref().map_or_else(|| "null".to_owned(), json_string));
                let members: Vec<String> = keys.iter().zip(values).map(|(key, it)| format!("{key}:{it}")).collect();
                let before = if std::mem::replace(has_rows, true) { ',' } else { '[' };
                write!(out, "{before}\n{{{}}}", members.join(","))
            }
        }
    }

    /// Prints the rows that were held back, and ends the list.
    fn finish(mut self, out: &mut Output, mut rows: impl Iterator<Item = Row>) -> Result<(), Failure> {
        if let Self::Table(table) = self {
            return Ok(table.finish(out, rows.map(|row| lines(&row)))?);
        }
        rows.try_for_each(|row| self.row(out, row))?;
        if let Self::Json { has_rows, .. } = self {
            writeln!(out, "{}", if has_rows { "\n]" } else { "[]" })?;
        }
        Ok(())
    }
}

fn lines(row: &Row) -> Vec<String> {
    row.iter().map(|cell| readable::line(cell.as_deref().unwrap_or_default())).collect()
}

/// A JSON string that also escapes what JSON allows but a terminal would act on.
fn json_string(text: &str) -> String {
    let json = serde_json::Value::from(text).to_string();
    if printable(&json) == json {
        return json;
    }
    let escaped = |c: String| match c.encode_utf16().next() {
        Some(unit) if printable(&c) != c => format!("\\u{unit:04x}"),
        _ => c,
    };
    json.chars().map(String::from).map(escaped).collect()
}
