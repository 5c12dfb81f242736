//! The LDIF reader, with its names and syntaxes.
#![no_main]

use vcard_types::ldif::Layout;
use vcard_types::{Format, Reader, Writer};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let base = str::from_utf8(input).ok().and_then(|text| Layout::directory(text).ok());
    let layout =
        base.unwrap_or_else(|| if input.len().is_multiple_of(2) { Layout::default() } else { Layout::thunderbird() });
    let (mut writer, mut count) = (Writer::new(Vec::new(), Format::Ldif).ldif(layout), 0);
    for card in Reader::new(&[b"dn: cn=A\ncn: A\n", input].concat()[..]).take(4).flatten() {
        writer.write(&card).expect("any card can be written");
        count += 1;
    }
    let written = writer.finish().expect("entries");
    let back: Result<Vec<_>, _> = Reader::new(&written[..]).collect();
    assert_eq!(back.map(|cards| cards.len()).ok(), Some(count), "{}", String::from_utf8_lossy(&written));
});
