//! Turns the tables of `spec/dialects/` into the data of `vcard_types::dialect`, and into a reference page.

mod check;
mod page;
pub mod table;

use heck::ToShoutySnakeCase;
use quote::{format_ident, quote};

use crate::error::{Error, Place};
use crate::model::Model;
use crate::text_file::line_at;
pub use page::page;
use table::{Emit, Spelling, Table};

/// The name of the table that lists the facts.
const STANDARD: &str = "standard";

/// Reads and checks tables, each given as its file's name and its text. The standard comes first.
pub fn load<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>, registry: &Model) -> Result<Vec<Table>, Error> {
    let files: Vec<(&str, &str)> = files.into_iter().collect();
    let parsed: Vec<Table> = files.iter().map(|(file, text)| parse(file, text)).collect::<Result<_, _>>()?;
    let mut tables = Vec::new();
    for (index, (table, &(file, text))) in parsed.iter().zip(&files).enumerate() {
        if parsed[..index].iter().any(|earlier| earlier.name == table.name) {
            return Err(Error::in_file(file, format!("another dialect has the name {:?}", table.name)));
        }
        check::check(table, &parsed, registry, file, text)?;
        tables.push(with_inherited_facts(table.clone(), &parsed));
    }
    tables.sort_by_key(|table| table.name != STANDARD);
    Ok(tables)
}

/// Reads and checks a user's table, which may be based on a built-in one. It may also have the name of one, so
/// that a later release can add any.
pub fn load_own(file: &str, text: &str) -> Result<Table, Error> {
    let built_in: Vec<Table> =
        vcard_spec::DIALECTS.iter().map(|file| parse(file.path, file.text)).collect::<Result<_, _>>()?;
    let table = parse(file, text)?;
    check::check(&table, &built_in, &crate::tables::registry_tables()?, file, text)?;
    Ok(with_inherited_facts(table, &built_in))
}

fn with_inherited_facts(mut table: Table, built_in: &[Table]) -> Table {
    let base = built_in.iter().find(|base| base.name == table.based_on).map_or(&[][..], |base| &base.fact);
    let inherited: Vec<_> = base.iter().filter(|fact| table.find(&fact.name).is_none()).cloned().collect();
    table.fact.extend(inherited);
    table
}

/// The tables as statics, with a constant of `Dialect` for each.
pub fn generate(tables: &[Table]) -> String {
    let names: Vec<_> = tables.iter().map(|table| format_ident!("{}", table.name.to_shouty_snake_case())).collect();
    let values = tables.iter().map(Emit::emit);
    let docs = tables.iter().map(|table| format!(" {}", table.doc));
    crate::emit::format(quote! {
        #(static #names: Table = #values;)*

        impl Dialect {
            #(#[doc = #docs] pub const #names: Self = Self::of(&#names);)*

            /// Every built-in dialect.
            pub const ALL: &[Self] = &[#(Self::#names),*];
        }
    })
}

/// One table, with every default filled in.
fn parse(file: &str, text: &str) -> Result<Table, Error> {
    let mut table: Table = toml::from_str(text).map_err(|error| {
        let line = error.span().map_or(0, |span| line_at(text, span.start));
        Error::new(Place { file: file.to_owned(), line }, error.message())
    })?;
    for (field, default) in [
        (&mut table.title, table.name.as_str()),
        (&mut table.date, "YYYY-MM-DD"),
        (&mut table.pause, ","),
        (&mut table.wait, ";"),
    ] {
        fill(field, default);
    }
    let evidence = table.evidence.unwrap_or_default();
    for limit in &mut table.limit {
        limit.refuses &= limit.evidence.get_or_insert(evidence).confirms();
        limit.names.iter_mut().for_each(|name| name.make_ascii_uppercase());
    }
    table.shows.iter_mut().for_each(|name| name.make_ascii_uppercase());
    for fact in &mut table.fact {
        fact.evidence.get_or_insert(evidence);
        fact.name.make_ascii_uppercase();
        fact.before.make_ascii_uppercase();
        fact.kinds.iter_mut().for_each(|kind| kind.make_ascii_lowercase());
        if fact.writes.is_empty() && !(fact.property.is_empty() && fact.kinds.is_empty()) {
            fact.writes.push(Spelling::default());
        }
        fill(&mut fact.property, &fact.name);
        for spelling in fact.writes.iter_mut().chain(&mut fact.reads) {
            spelling.fact.clone_from(&fact.name);
            spelling.is.iter_mut().for_each(|kind| kind.make_ascii_lowercase());
            if !spelling.columns.is_empty() {
                fill(&mut spelling.property, &table.row_property);
                if !fact.row.is_empty() {
                    spelling.columns = format!("{};{}", fact.row, spelling.columns);
                }
            }
            fill(&mut spelling.property, &fact.property);
            spelling.property.make_ascii_uppercase();
        }
        for parameter in &mut fact.parameters {
            for name in [&mut parameter.name, &mut parameter.parameter, &mut parameter.property] {
                name.make_ascii_uppercase();
            }
        }
    }
    Ok(table)
}

fn fill(field: &mut String, default: &str) {
    if field.is_empty() {
        default.clone_into(field);
    }
}
