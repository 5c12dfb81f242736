//! Reading CSV: layouts, the ways in which a sheet is saved, dates, and what goes wrong.

use vcard_tests::read;
use vcard_types::csv::{DateOrder, Layout, Options};
use vcard_types::{ErrorKind, Format, Limits, Reader};

use super::support::*;

const SHEET: &str = "Name,E-mail,Mobile,Company,Notes\n\
    Zoë Müller,zoe@example.org,+1 202 555 0100,\"Quill, Söhne\",\"two\nlines\"\n\
    Ben Größer,ben@example.org,,,\n";
const CARDS: &str = "FN:Zoë Müller|ORG:Quill\\, Söhne|EMAIL:zoe@example.org|TEL;TYPE=cell:+1 202 555 0100|NOTE:two\\nlines\n\
    FN:Ben Größer|EMAIL:ben@example.org";

#[test]
fn a_typed_sheet_is_read_without_a_finding() {
    check(SHEET, CARDS, "");
    let mut reader = Reader::new(SHEET.as_bytes());
    assert!(reader.next().is_some() && reader.format() == Some(Format::Csv));
}

#[test]
fn each_way_to_save_a_sheet_gives_the_same_cards() {
    let with = |separator: &str| SHEET.replace(',', separator).replace(&format!("Quill{separator}"), "Quill,");
    let texts = [
        with(";"),
        with("\t"),
        with("|"),
        with(", "),
        format!("sep=;\r\n{}", with(";")),
        format!("\u{feff}\"sep=,\"\n{SHEET}"),
        SHEET.replace('\n', "\r\n"),
        SHEET.replace('\n', "\r"),
        SHEET.trim_end().trim_end_matches(',').to_owned(),
        SHEET.replace("Notes\n", "Notes,,\n\n,,,,\n  \n") + ",,,,,,,\n\n\u{1a}",
        SHEET.replace("Name,E-mail,Mobile", " NAME ,e_mail,mobile:"),
        format!("Club members,,,,\nCompany:,Harbour,Contact:,info@example.org\n\"Name\nand more\"\n\n{SHEET}"),
        format!("[Exported today]\n{SHEET}"),
        format!("```csv\n{SHEET}---,---\n# checked\nTotal,2\n```\n"),
        SHEET.replace("Ben", "Name,E-mail,Mobile,Company,Notes\nBen"),
        SHEET.replace(",+1", ",'+1").replace("org,,,", "org,n/a,,"),
        "Notes,Company,Mobile,Name,E-mail\n\"two\nlines\",\"Quill, Söhne\",\"=\"\"+1 202 555 0100\"\"\",Zoë Müller,zoe@example.org\n\
         ,,,Ben Größer,ben@example.org"
            .to_owned(),
    ];
    for text in &texts {
        assert_eq!(spelt(&read(text).0), CARDS, "{text}");
    }
    let marked = format!("\u{feff}{}", with("\t"));
    let encodings: [Vec<u8>; 4] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SHEET.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        SHEET.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    ];
    for bytes in encodings {
        assert_eq!(spelt(&read(bytes).0), CARDS);
    }
}

#[test]
fn one_column_is_a_table_too() {
    check("Members\n\nName\nAda\nBen", "FN:Ada\nFN:Ben", "1:1 text-outside-card");
    check("E-mail\na@example.org", "FN:a@example.org|EMAIL:a@example.org", "");
}

#[test]
fn rows_that_cross_the_end_of_a_buffer_are_whole() {
    let rows = SHEET.split_once('\n').unwrap().1.replace('\n', "\r\n");
    let (cards, findings) = read(format!("{SHEET}{}", rows.repeat(2000)));
    assert!(findings.is_empty() && cards.len() == 4002 && cards.chunks(2).all(|pair| pair == &cards[..2]));
}

#[test]
fn the_layout_settles_what_a_name_means() {
    // French Outlook has `Titre` twice, and its `Anniversaire` is the birthday.
    check(
        "Titre;Prénom;Nom;Société ;Titre;Ville (bureau);Tél. mobile;Anniversaire;Anniversaire de mariage ou fête\n\
         Mme;Ada;Quill;Fenby;Chef;Lyon;06 39 98 00 00;31/1/1972;0/0/00",
        "FN:Mme Ada Quill|N:Quill;Ada;;Mme;|ORG:Fenby|TITLE:Chef|ADR;TYPE=work:;;;Lyon;;;|TEL;TYPE=cell:06 39 98 00 00|BDAY:19720131",
        "",
    );
    check(
        "Titel,Voornaam,Achternaam,\"Huisadres, plaats\",Geslacht,Prioriteit,Privé,Verjaardag,E-mailtype\n\
         Mw,Ada,Quill,Delft,Niet-gespecificeerd,Normaal,Onwaar,0-0-00,SMTP",
        "FN:Mw Ada Quill|N:Quill;Ada;;Mw;|ADR;TYPE=home:;;;Delft;;;",
        "",
    );
    check(
        "Vorname,Name,Ort,Geburtstag\nAda,Quill,Ulm,31.1.1972",
        "FN:Ada Quill|N:Quill;Ada;;;|ADR:;;;Ulm;;;|BDAY:19720131",
        "",
    );
    check("Vorname,Geburtsmonat,Geburtstag\nAda,1,31", "FN:Ada|N:;Ada;;;|BDAY:--0131", "");
    check(
        "Last Name,Title\nQuill,Dr.\nFenby,Cellist",
        "FN:Dr. Quill|N:Quill;;;Dr.;\nFN:Fenby|N:Fenby;;;;|TITLE:Cellist",
        "",
    );
    check("Last Name,Title,Job Title\nQuill,Lady,Cellist", "FN:Lady Quill|N:Quill;;;Lady;|TITLE:Cellist", "");
}

#[test]
fn googles_labels_and_lists_are_understood() {
    check(
        "First Name,Labels,E-mail 1 - Label,E-mail 1 - Value,Phone 12 - Label,Phone 12 - Value,Event 1 - Label,Event 1 - Value\n\
         Ada,Club ::: * myContacts,* Work,a@example.org ::: b@example.org,Boat,0100,Anniversary, --12-25",
        "FN:Ada|N:;Ada;;;|CATEGORIES:Club,myContacts|EMAIL;TYPE=work;PREF=1:a@example.org|EMAIL;TYPE=work:b@example.org|\
         item1.TEL:0100|item1.X-ABLABEL:Boat|ANNIVERSARY:--1225",
        "",
    );
    check(
        "Name,Address 1 - Type,Address 1 - Street,Address 1 - City\nAda,Home,1 Quay ::: ,Portwick ::: Fenby",
        "FN:Ada|ADR;TYPE=home:;;1 Quay;Portwick;;;|ADR;TYPE=home:;;;Fenby;;;",
        "",
    );
}

#[test]
fn dates_are_read_as_people_write_them() {
    let dates = "1985-03-26|19850326|1985/3/26|26.03.1985|26-3-1985|3/26/1985 0:00|3/26/1985 12:00:00 AM|\
        1985-03-26T00:00:00|26 Mar 1985|\"March 26th, 1985\"|26. März 1985|26 mars 1985|1985年3月26日";
    for date in dates.split('|') {
        check(format!("Name,Birthday\nAda,{date}"), "FN:Ada|BDAY:19850326", "");
    }
    check("Name,Birthday\nA,26-Mar\nB,00-00-0000\nC,May 1985", "FN:A|BDAY:--0326\nFN:B\nFN:C|BDAY:1985-05", "");
    check("Name,Birthday\nA,1/1/4501\nB,4501-01-01", "FN:A\nFN:B", "");
    for (date, cause) in
        [("3/26/85", "century"), ("31132", "count of days"), ("31/2/1985", "no date"), ("0604", "no date")]
    {
        let (cards, findings) = read(format!("Name,Birthday\nAda,{date}"));
        assert_eq!(spelt(&cards), format!("FN:Ada|BDAY;VALUE=text:{date}"));
        assert!(findings[0].message().contains(cause), "{findings:?}");
    }
}

#[test]
fn the_order_of_day_and_month_comes_from_the_column() {
    let first = |input: &str| spelt(&read(input).0[..1]);
    assert_eq!(first("Name,Birthday\nA,6/3/1985\nB,20/1/1981"), "FN:A|BDAY:19850306");
    assert_eq!(first("Name,Birthday\nA,6/3/1985\nB,1/20/1981"), "FN:A|BDAY:19850603");
    assert_eq!(first("Name,Birthday,Anniversary\nA,6/3/1985\nB,,1/20/1981"), "FN:A|BDAY:19850603");
    assert_eq!(first("Name,Birthday (DD/MM/YYYY)\nA,6/3/1985"), "FN:A|BDAY:19850306");
    assert_eq!(first("Name,Birthday\nA,6/3/1985\nB,1/20/1981\nC,20/1/1981"), "FN:A|BDAY;VALUE=text:6/3/1985");
    check("Name,Birthday\nA,6.3.1985", "FN:A|BDAY:19850306", "2:3 invalid-value");

    let ambiguous = "Name,Birthday\nA,6/3/1985\nB,4/4/1990";
    check(ambiguous, "FN:A|BDAY;VALUE=text:6/3/1985\nFN:B|BDAY:19900404", "2:3 invalid-value");
    assert!(read(ambiguous).1[0].message().contains("--date-order"));
    assert!(read_with(ambiguous, Options::new().date_order(DateOrder::MonthFirst)).starts_with("FN:A|BDAY:19850603"));
}

#[test]
fn the_search_for_a_telling_date_is_bounded() {
    let first = |kibibytes: usize| {
        let input =
            format!("Name,Birthday\nA,6/3/1985\n{}C,20/1/1981", format!("{}\n", "x".repeat(1023)).repeat(kibibytes));
        spelt(&[Reader::new(input.as_bytes()).next().unwrap().unwrap()])
    };
    assert_eq!(first(4000), "FN:A|BDAY:19850306");
    assert_eq!(first(9000), "FN:A|BDAY;VALUE=text:6/3/1985");
}

#[test]
fn a_number_that_a_spreadsheet_ruined_is_reported() {
    for number in ["4.47E+11", "#NAME?", "-856", "2025550100.0"] {
        check(format!("Name,Phone\nAda,{number}"), &format!("FN:Ada|TEL:{number}"), "2:5 invalid-value");
    }
    check("Name;Phone\nAda;4,47123E+11", "FN:Ada|TEL:4\\,47123E+11", "2:5 invalid-value");
    check("Name,Phone,ZIP\nAda,202.555.0100,1E4", "FN:Ada|TEL:202.555.0100|ADR:;;;;;1E4;", "");
}

#[test]
fn an_unknown_column_is_kept_reported_once_and_can_be_mapped() {
    let input = "Name,Badge no.,部署\nAda,17,x\nBen,18";
    let kept = "FN:Ada|X-BADGE-NO:17|X-COLUMN-3;X-NAME=部署:x\nFN:Ben|X-BADGE-NO:18";
    check(input, kept, "2:5 unregistered-name, 2:8 unregistered-name");
    let options = Options::new().column("badge no", "VND-32473-BADGE").unwrap().column("部署", "").unwrap();
    assert_eq!(read_with(input, options), "FN:Ada|VND-32473-BADGE:17\nFN:Ben|VND-32473-BADGE:18");

    let table = r#"columns = [{ name = "Wer", to = "N.given" }, { name = "Wo", to = "ADR.locality;TYPE=home" }]"#;
    let options = Options::new().layout(Layout::from_table("own.toml", table).unwrap());
    assert_eq!(read_with("Wo,Wer\nUlm,Ada", options), "FN:Ada|N:;Ada;;;|ADR;TYPE=home:;;;Ulm;;;");
}

#[test]
fn a_wrong_field_or_table_is_refused_with_its_reason() {
    for (field, reason) in [("BADGE", "X-"), ("VERSION", "X-"), ("N", "N.given"), ("TEL;cell", "TYPE=work")] {
        assert!(Options::new().column("A", field).unwrap_err().message().contains(reason), "{field}");
    }
    let table = "columns = [\n  { name = \"A\", to = \"FN\" },\n  { name = \"B\", to = \"ADR.town\" },\n]";
    let error = Layout::from_table("own.toml", table).unwrap_err().to_string();
    assert!(error.starts_with("own.toml:3: "), "{error}");
    assert!(Layout::from_table("own.toml", r#"columns = [{ name = "A", to = "FN", seperator = ";" }]"#).is_err());
}

#[test]
fn a_stray_quote_or_a_surplus_cell_costs_nothing() {
    check(
        "Name,Notes\n\"Ada,cellist\nBen,\"a, b\"\n\"Cy \"Red\" Fenby\",\"open",
        "FN:\"Ada|NOTE:cellist\nFN:Ben|NOTE:a\\, b\nFN:Cy \"Red\" Fenby|NOTE:\"open",
        "2:1 invalid-structure, 4:1 invalid-structure",
    );
    check("Name,Notes\nAda,a,b", "FN:Ada|NOTE:a|X-COLUMN-3:b", "2:7 invalid-structure");
}

#[test]
fn a_cell_stays_text_and_a_card_stays_a_card() {
    check("Name,Notes\nAda,\"\nBEGIN:VCARD\nFN:Eve\nEND:VCARD\"\n", "FN:Ada|NOTE:BEGIN:VCARD\\nFN:Eve\\nEND:VCARD", "");
    check("Name,Phone\nBEGIN:VCARD\nVERSION:4.0\nFN:Ada\nEND:VCARD\n", "FN:Ada", "1:1 text-outside-card");
}

#[test]
fn a_table_of_something_else_is_refused() {
    let kind = |input: &str, is_cautious| {
        let mut reader = Reader::new(input.as_bytes()).csv(Options::new().cautious(is_cautious));
        reader.next().unwrap().err().map(|error| error.kind())
    };
    for input in
        ["Date,Amount,Notes\n2026-01-02,3,tea", "Ada,ada@example.org\nBen,ben@example.org", "Dear Ada,\nmy\nname"]
    {
        assert_eq!(kind(input, false), Some(ErrorKind::UnknownFormat), "{input}");
    }
    for input in ["Name,Category,Price\nNut,Food,3", "Order,Day,Sum,Email\n1,2,3,a@example.org"] {
        assert_eq!((kind(input, false), kind(input, true)), (None, Some(ErrorKind::UnknownFormat)), "{input}");
    }
    assert_eq!(kind(SHEET, true), None);
}

#[test]
fn a_row_beyond_a_limit_costs_only_its_card() {
    let rows = [
        (format!("\"{}\"", "x\n".repeat(100)), "line-bytes"),
        (format!("\"{}\"", "x\n".repeat(200_000)), "line-bytes"),
        (format!("Cy,{}", "a@b;".repeat(9)), "properties"),
    ];
    for (row, limit) in rows {
        let input = format!("Name,E-mail\nAda\n{row}\nBen\n");
        let results: Vec<_> =
            Reader::new(input.as_bytes()).limits(Limits::new().line_bytes(100).properties(5)).collect();
        let [Ok(_), Err(error), Ok(last)] = &results[..] else { panic!("{results:?}") };
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(limit), "{error}");
        assert_eq!((error.position().map(|at| at.line()), last.formatted_name().value()), (Some(3), "Ben"));
    }
}
