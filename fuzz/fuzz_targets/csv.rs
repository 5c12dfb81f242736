//! The CSV reader, with its headers, dates and lists, and the tables of layouts.
#![no_main]

use vcard_types::csv::{Layout, Options};
use vcard_types::{Format, Reader, Writer};

const HEADER: &[u8] =
    b"Name,Birthday,E-mail,Phone 1 - Label,Phone 1 - Value,Address 1 - Street,Event 1 - Value,Labels\n";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    vcard_fuzz::read_and_write(input, &[]);
    // A header that is known lets any input reach the cells.
    let table = [HEADER, input].concat();
    let own = str::from_utf8(input).ok().and_then(|text| Layout::from_table("own.toml", text).ok());
    let options = own.iter().cloned().fold(Options::new(), Options::layout);
    let layouts = [Layout::google(), Layout::outlook(), Layout::thunderbird()];
    let layout = own.clone().unwrap_or_else(|| layouts[input.len() % layouts.len()].clone());
    let (mut writer, mut count) = (Writer::new(Vec::new(), Format::Csv).csv(layout), 0);
    for card in Reader::new(&table[..]).csv(options).take(4).flatten() {
        writer.write(&card).expect("any card can be written");
        count += 1;
    }
    let written = writer.finish().expect("a table");
    // A row that is like a dividing line or a total is passed over, but no text may add one.
    assert!(own.is_some() || Reader::new(&written[..]).count() <= count, "{}", String::from_utf8_lossy(&written));
});
