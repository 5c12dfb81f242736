//! Holds the table and the mapping against Microsoft's documents, which are read in place.

use serde_json::{Map, Value, json};
use vcard_tests::shared;

use super::support::{export, import_text, json_of, normalise, object};

#[test]
#[ignore = "needs ../shared"]
fn every_listed_property_has_its_id_set_and_type() {
    let list = shared::text("specs/mapi-contact-properties.tsv");
    let rows: Vec<Vec<&str>> = list.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 135);
    for row in rows {
        let (value_type, code) = row[3].split_once(' ').unwrap();
        let value = match value_type {
            "PtypString" | "PtypBinary" if row[0] != "PidTagMessageClass" => json!("AAEC"),
            "PtypString" => json!("IPM.Contact"),
            "PtypBoolean" => json!(true),
            "PtypTime" => json!("2000-01-01T00:00:00Z"),
            "PtypInteger16" | "PtypInteger32" => json!(1),
            _ => json!([]),
        };
        let id = match (row[1], row[2]) {
            (id, "-") => id.to_owned(),
            (lid, set) if lid.starts_with("0x") => format!("{{{set}}}{lid}"),
            (name, set) => format!("{{{set}}}'{name}'"),
        };
        let by_number = object(&json!({ format!("{id}:{code}"): value }));
        assert_eq!(json_of(&by_number), json!({ row[0]: value }));
    }
}

/// An example of MS-OXVCARD: the lines of its card, and the cells of its table.
fn example(heading: &str, next: &str) -> (Vec<String>, Vec<Vec<String>>) {
    let document = shared::text("specs/ms-oxvcard.txt").replace("**", "");
    let section = document.rsplit_once(heading).unwrap().1.split_once(next).unwrap().0;
    let lines = section.lines().map(str::trim);
    let card = lines.clone().skip_while(|line| !line.starts_with("BEGIN:"));
    let is_content = |line: &&str| line.contains([':', ';']) && !line.starts_with('|');
    let cells = |row: &str| row.trim_matches('|').split('|').map(|cell| cell.trim().to_owned()).collect();
    (
        card.filter(is_content).map(str::to_owned).collect(),
        lines.filter(|line| line.starts_with('|') && line.contains("Pid")).map(cells).collect(),
    )
}

#[test]
#[ignore = "needs ../shared"]
fn the_example_of_importing_holds() {
    let (card, table) = example("3.1 Importing a vCard", "3.2 Exporting");
    // The scan has a semicolon where ADR's colon belongs.
    let contact = import_text(&(card.join("\r\n").replace("PARCEL;", "PARCEL:") + "\r\n"));
    assert_eq!(table.len(), 12);
    for row in table {
        // The table shortens the street, which no rule does.
        let value = row[2].replace("St.", "Street");
        for property in row[1].split(' ') {
            // Section 2 puts a work address in PidLidWorkAddress…, and sets these only for `pref`.
            let property = match property {
                "PidTagStreetAddress" => "PidLidWorkAddressStreet",
                "PidTagLocality" => "PidLidWorkAddressCity",
                "PidTagStateOrProvince" => "PidLidWorkAddressState",
                "PidTagPostalCode" => "PidLidWorkAddressPostalCode",
                "PidTagCountry" => "PidLidWorkAddressCountry",
                property => property,
            };
            contact.has(json!({ property: value }));
        }
    }
    contact.loses(&[]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_example_of_exporting_holds() {
    let (card, table) = example("3.2 Exporting a Contact object", "4 Security");
    let members = table.iter().map(|row| (row[0].clone(), json!(row[1])));
    let ours = export(Value::Object(members.collect::<Map<_, _>>()));
    assert_eq!((table.len(), card.len()), (20, 15));
    // PRODID, which the example misspells, is the implementer's choice.
    for line in card.iter().filter(|line| !line.starts_with("PROPID")) {
        let line = line
            .replace("vCard", "VCARD")
            // The card departs from its own table, and does not escape a comma.
            .replace("U.S.", "USA")
            .replace(", Ltd", "\\, Ltd.")
            .replace(": ", ":")
            // Section 2 gives `pref` to PidTagPrimaryTelephoneNumber alone.
            .replace("TEL;TYPE=work,pref", "TEL;TYPE=work");
        let line = normalise(&line);
        assert!(ours.lines.contains(&line), "{line} is not in {:#?}", ours.lines);
    }
    ours.loses(&[]);
}
