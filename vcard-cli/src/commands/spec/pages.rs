//! Whole tables: as a listing for a terminal, and as a reference page of the manual.

use vcard_types::Rule;
use vcard_types::descriptor::{ParameterDescriptor, PropertyDescriptor};
use vcard_types::value::ValueType;

use super::entry::Entry;
use crate::report::explain;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Table {
    Properties,
    Parameters,
    ValueTypes,
    Rules,
}

impl Table {
    /// None for the rules, which have a form of their own.
    pub fn entries(self) -> Vec<Entry> {
        let mut entries: Vec<Entry> = match self {
            Self::Properties => PropertyDescriptor::all().iter().map(|it| Entry::of_property(it)).collect(),
            Self::Parameters => ParameterDescriptor::all().iter().map(|it| Entry::of_parameter(it)).collect(),
            Self::ValueTypes => ValueType::ALL.iter().map(|&it| Entry::of_value_type(it)).collect(),
            Self::Rules => Vec::new(),
        };
        entries.sort_by_key(|entry| entry.name);
        entries
    }

    /// The heading row, and then a row for each name.
    fn rows(self) -> Vec<Vec<String>> {
        let heading: &[&str] = match self {
            Self::Properties => &["Property", "Count", "Value", "Versions", "Meaning"],
            Self::Parameters => &["Parameter", "Value", "Versions", "Meaning"],
            Self::ValueTypes => &["Value type", "Versions", "Meaning"],
            Self::Rules => &["Rule", "Severity", "Demand"],
        };
        let mut rows = vec![heading.iter().map(|&cell| cell.to_owned()).collect()];
        for entry in self.entries() {
            rows.push([vec![entry.name.to_owned()], entry.row, vec![entry.doc.to_owned()]].concat());
        }
        for rule in self.rules() {
            rows.push([rule.name(), rule.severity().as_str(), rule.summary()].map(str::to_owned).into());
        }
        rows
    }

    fn rules(self) -> Vec<Rule> {
        let mut rules = if self == Self::Rules { Rule::ALL.to_vec() } else { Vec::new() };
        rules.sort_by_key(|rule| rule.name());
        rules
    }

    pub fn listing(self) -> String {
        let mut rows = self.rows();
        rows.iter_mut().flatten().for_each(|cell| cell.retain(|character| character != '`'));
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or_default();
        let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
            format!("{}\n", cells.trim_end())
        };
        rows.iter().map(line).collect()
    }

    pub fn page(self) -> String {
        let (title, argument, introduction) = match self {
            Self::Properties => ("Properties", "properties", PROPERTIES),
            Self::Parameters => ("Parameters", "parameters", PARAMETERS),
            Self::ValueTypes => ("Value types", "value-types", VALUE_TYPES),
            Self::Rules => ("Rules", "rules", RULES),
        };
        let mut page = format!(
            "<!-- @generated from spec/ by `vcard spec list {argument} --markdown`. Do not edit. -->\n\n\
             # {title}\n\n{introduction}\n\n"
        );
        for (index, mut row) in self.rows().into_iter().enumerate() {
            if index > 0 {
                row[0] = format!("[{}](#{})", row[0], row[0].to_lowercase());
            }
            let cells: Vec<String> = row.iter().map(|cell| explain::as_markdown(cell).replace('|', "\\|")).collect();
            page += &format!("| {} |\n", cells.join(" | "));
            if index == 0 {
                page += &format!("|{}\n", " --- |".repeat(row.len()));
            }
        }
        let entries = self.entries().into_iter().map(|entry| entry.to_markdown());
        entries
            .chain(self.rules().into_iter().map(explain::markdown))
            .fold(page, |page, section| page + "\n" + &section)
    }
}

const PROPERTIES: &str = "\
`vcard spec NAME` shows any of these in a terminal. The facts are those of the typed model, which has vCard 4.0's
meaning, except on the lines for 3.0 and 2.1. Instances that share an ALTID count as one.";

const PARAMETERS: &str = "\
`vcard spec NAME` shows any of these in a terminal. The properties and values are those of vCard 4.0, except on the
lines for 3.0 and 2.1. A parameter with no properties listed is part of a format's syntax.";

const VALUE_TYPES: &str = "\
The VALUE parameter names one of these. The properties are those of vCard 4.0, except on the lines for 3.0 and 2.1.";

const RULES: &str = "\
`vcard check --explain RULE` shows any of these in a terminal, and `--allow` and `--deny` take their names. An error
breaks a MUST and a warning a SHOULD; a note breaks nothing. A finding in a 3.0 or 2.1 card has the severity and the
reference of that version. In the examples, `<0xE9>` stands for one byte.";
