//! Works out the code page of a file whose strings are not Unicode.

use encoding_rs::{Encoding, UTF_8};

use crate::outlook::mapi::object::Properties;
use crate::outlook::table::key;

/// The first code page that the file points to and in which all of `strings` are valid, or else UTF-8 if they are that.
pub fn from_clues(properties: &Properties, strings: &[&[u8]]) -> Option<&'static Encoding> {
    let clue = |key| properties.get(key).copied();
    let internet = clue(key::INTERNET_CODEPAGE);
    let clues = [
        clue(key::MESSAGE_CODEPAGE),
        // Text in another code page is hardly ever valid UTF-8, so this cannot mislead.
        internet.filter(|code_page| *code_page == 65001),
        // This follows the text, whereas the locale follows Outlook's own language.
        internet.and_then(windows_sibling),
        clue(key::MESSAGE_LOCALE_ID).and_then(of_locale),
        internet.filter(|code_page| matches!(code_page, 1252 | 28591 | 28605)).map(|_| 1252),
    ];
    let code_pages = clues.into_iter().flatten();
    code_pages
        .filter_map(|code_page| codepage::to_encoding_no_replacement(code_page.try_into().ok()?))
        .chain([UTF_8])
        .filter(|encoding| encoding.is_ascii_compatible())
        .find(|encoding| {
            let decode = |s| encoding.decode_without_bom_handling_and_without_replacement(s);
            strings.iter().all(|string| decode(string).is_some())
        })
}

/// The Windows code page for the script of a code page used in mail. Western ones give none,
/// because Outlook uses them for any ASCII body.
fn windows_sibling(internet: i32) -> Option<i32> {
    Some(match internet {
        874 | 932 | 936 | 949 | 950 | 1250 | 1251 | 1253..=1258 => internet,
        20932 | 50220..=50222 | 51932 => 932,
        20936 | 50227 | 51936 | 52936 | 54936 => 936,
        50225 | 51949 => 949,
        852 | 28592 => 1250,
        866 | 20866 | 21866 | 28595 => 1251,
        28597 => 1253,
        28599 => 1254,
        28598 | 38598 => 1255,
        708 | 28596 => 1256,
        28594 | 28603 => 1257,
        _ => return None,
    })
}

/// The code page that Windows gives to a locale. The low ten bits are the language.
fn of_locale(locale: i32) -> Option<i32> {
    Some(match (locale & 0x3FF, locale & 0xFFFF) {
        (0x00 | 0x7F, _) => return None,
        // Chinese of Taiwan, Hong Kong and Macao
        (_, 0x0404 | 0x0C04 | 0x1404) => 950,
        // Serbian, Bosnian, Azerbaijani and Uzbek in Cyrillic
        (_, 0x0C1A | 0x1C1A | 0x201A | 0x281A | 0x301A | 0x082C | 0x0843) => 1251,
        (0x04, _) => 936,
        (0x11, _) => 932,
        (0x12, _) => 949,
        (0x1E, _) => 874,
        (0x05 | 0x0E | 0x15 | 0x18 | 0x1A..=0x1C | 0x24 | 0x42, _) => 1250,
        (0x02 | 0x19 | 0x22 | 0x23 | 0x28 | 0x2F | 0x3F | 0x40 | 0x44 | 0x50, _) => 1251,
        (0x08, _) => 1253,
        (0x1F | 0x2C | 0x43, _) => 1254,
        (0x0D, _) => 1255,
        (0x01 | 0x20 | 0x29, _) => 1256,
        (0x25..=0x27, _) => 1257,
        (0x2A, _) => 1258,
        _ => 1252,
    })
}
