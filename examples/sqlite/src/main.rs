//! Imports an address book into SQLite, changes a row with SQL, and exports the book again.
//!
//! `cargo run -p sqlite-example [BOOK]`

use std::error::Error;
use std::io::{Read, Write};

use rusqlite::{Connection, params};
use vcard_types::contact::Rest;
use vcard_types::property::{Address, Birthday, Email, FormattedName, Name, Telephone};
use vcard_types::{Contact, Reader, Version, Writer};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A row of the table `client`.
#[derive(Contact)]
struct Client {
    #[vcard(property = FormattedName)]
    name: String,
    #[vcard(property = Name, component = "family")]
    family: Option<String>,
    #[vcard(property = Telephone, type = "work", not = "fax,cell")]
    desk: Option<String>,
    #[vcard(property = Address, type = "home", component = "locality")]
    town: Option<String>,
    /// A birthday without a year stays in the rest.
    #[vcard(property = Birthday, lenient)]
    born: Option<jiff::civil::Date>,
    #[vcard(property = Email)]
    emails: Vec<String>,
    /// All else, so that the export loses nothing.
    #[vcard(rest)]
    rest: Rest,
}

const SAMPLE: &str = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nN:Quill;Ada;;;\r\nBDAY:19851210\r\n\
    item1.TEL;TYPE=work:555-0100\r\nitem1.X-ABLABEL:Workshop\r\nEMAIL;TYPE=home:ada@example.org\r\n\
    ADR;TYPE=home:;;9 Ropewalk;Fenby;;;\r\nX-DESK:12\r\nEND:VCARD\r\n\
    BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Bram Reed\r\nBDAY:--0412\r\nEND:VCARD\r\n";

fn import(book: impl Read) -> Result<Connection> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(
        "CREATE TABLE client (name TEXT NOT NULL, family TEXT, desk TEXT, town TEXT, born TEXT, emails TEXT, rest TEXT)",
    )?;
    for client in Reader::new(book).contacts::<Client>() {
        let Client { name, family, desk, town, born, emails, rest } = client?;
        let (emails, rest) = (serde_json::to_string(&emails)?, serde_json::to_string(&rest)?);
        database.execute(
            "INSERT INTO client VALUES (?, ?, ?, ?, ?, ?, ?)",
            params![name, family, desk, town, born.map(|date| date.to_string()), emails, rest],
        )?;
    }
    Ok(database)
}

fn export<W: Write>(database: &Connection, output: W) -> Result<W> {
    let mut writer = Writer::new(output, Version::V4);
    let mut query = database.prepare("SELECT * FROM client ORDER BY rowid")?;
    let mut rows = query.query([])?;
    while let Some(row) = rows.next()? {
        let client = Client {
            name: row.get("name")?,
            family: row.get("family")?,
            desk: row.get("desk")?,
            town: row.get("town")?,
            born: row.get::<_, Option<String>>("born")?.map(|text| text.parse()).transpose()?,
            emails: serde_json::from_str(&row.get::<_, String>("emails")?)?,
            rest: serde_json::from_str(&row.get::<_, String>("rest")?)?,
        };
        writer.write(&client.to_vcard())?;
    }
    Ok(writer.finish()?)
}

fn renumber(database: &Connection) -> Result<usize> {
    Ok(database.execute("UPDATE client SET desk = '555-0199' WHERE family = 'Quill'", [])?)
}

fn main() -> Result<()> {
    let database = match std::env::args_os().nth(1) {
        Some(path) => import(std::fs::File::open(path)?)?,
        None => import(SAMPLE.as_bytes())?,
    };
    renumber(&database)?;
    export(&database, std::io::stdout()).map(drop)
}

#[test]
fn the_export_differs_only_in_what_sql_changed() -> Result<()> {
    let database = import(SAMPLE.as_bytes())?;
    assert_eq!(String::from_utf8(export(&database, Vec::new())?)?, SAMPLE);
    assert_eq!(renumber(&database)?, 1);
    assert_eq!(String::from_utf8(export(&database, Vec::new())?)?, SAMPLE.replace("0100", "0199"));
    Ok(())
}
