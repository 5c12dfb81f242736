//! XML Schema's datatypes, facets and regular expressions.
#![cfg(feature = "validate")]

use crate::validate::validator;

/// A pattern, texts that it allows and texts that it refuses.
pub type Case = (&'static str, &'static [&'static str], &'static [&'static str]);

#[rustfmt::skip]
pub const CASES: &[Case] = &[
    ("'a b'", &[" a\n b "], &["ab"]),
    ("string 'a b'", &["a b"], &[" a b"]),
    ("xsd:normalizedString 'a b'", &["a\tb"], &["a  b"]),
    ("xsd:string { minLength = '2' maxLength = '3' }", &["éé", "😀😀😀", "  "], &["", "é", "abcd"]),
    ("xsd:token { length = '3' }", &[" a  b "], &["a"]),
    ("xsd:token - ('a' | xsd:int)", &["b", ""], &[" a", "7"]),
    ("list { xsd:int, ('a' | 'b')* }", &["1", " 1 a\nb "], &["", "a", "1 c"]),
    ("xsd:language", &["en", "de-CH-1996"], &["", "1a", "en-", "abcdefghi"]),
    ("xsd:Name", &["a:b", "_é"], &["1a", "a b"]),
    ("xsd:NCName", &["a.b-c"], &["a:b", ""]),
    ("xsd:NMTOKENS { length = '2' }", &["1a  b"], &["a", "a !", ""]),
    ("xsd:QName", &["a", "xml:a", "q:a"], &["z:a", ":a", "q:"]),
    ("xsd:QName 'p:a'", &["q:a"], &["a", "q:b"]),
    ("xsd:anyURI", &["", "a b", "tel:+1", "a/b:c", "%41#x"], &["%4", "1:a", "a#b#c", ":", "a:"]),
    ("xsd:boolean", &["true", " 0 "], &["TRUE", ""]),
    ("xsd:boolean 'true'", &["1"], &["0"]),
    ("xsd:decimal", &["1.", ".5", "+0", "-1.50"], &[".", "1e1", "", "-", "1.2.3"]),
    ("xsd:decimal '0'", &["-0.00"], &["0.01"]),
    ("xsd:decimal { totalDigits = '3' fractionDigits = '1' }", &["012.5", "100"], &["1000", "1.25"]),
    ("xsd:decimal { minExclusive = '-1.5' maxInclusive = '10' }", &["-1.49", "9.99", "10.0"], &["-1.5", "-2", "10.01"]),
    ("xsd:integer", &["+007", "-999999999999999999999999999999999999999999"], &["1.0", "١"]),
    ("xsd:byte", &["-128", "127"], &["-129", "128"]),
    ("xsd:unsignedLong", &["18446744073709551615"], &["18446744073709551616", "-1"]),
    ("xsd:positiveInteger", &["1", "999999999999999999999999999999999999999999"], &["0", "-1"]),
    ("xsd:float", &["1e3", "-.5E-2", "INF", "-INF", "NaN"], &["inf", "+INF", "e3", "1e", ""]),
    ("xsd:double { minInclusive = '0' maxExclusive = '1' }", &["0", "9e-1"], &["1", "NaN", "-1"]),
    ("xsd:float 'NaN'", &["NaN"], &["0"]),
    ("xsd:hexBinary { length = '2' }", &["0aFF"], &["0a", "0aF", "0aFG"]),
    ("xsd:base64Binary { maxLength = '4' }", &["", "YQ==", "YW Jj YQ=="], &["YR==", "YQ=", "YWJjYWI=", "Y=Q="]),
    ("xsd:date", &["2024-02-29", "-0044-03-15Z", "12345-01-01+14:00"], &["2023-02-29", "1900-02-29", "0000-01-01", "02024-01-01", "2024-1-01", "2024-01-01+14:01"]),
    ("xsd:time", &["23:59:59.5", "00:00:00-05:00"], &["24:00:01", "12:60:00", "12:00", "12:00:00Zx"]),
    ("xsd:dateTime '2020-01-01T00:30:00Z'", &["2019-12-31T23:30:00.0-01:00"], &["2020-01-01T00:30:00"]),
    ("xsd:dateTime { minInclusive = '2020-01-01T00:00:00Z' }", &["2020-01-01T14:00:01"], &["2020-01-01T13:00:00", "2019-12-31T23:59:59Z"]),
    ("xsd:gYearMonth | xsd:gYear", &["2020-12", "2020", "2020-05:00"], &["2020-13", "202"]),
    ("xsd:gMonthDay | xsd:gDay | xsd:gMonth", &["--02-29", "---31", "--12"], &["--02-30", "---32", "--13"]),
    ("xsd:duration", &["P1Y2M3DT4H5M6.7S", "-PT1M", "P0D"], &["P", "PT", "P1DT", "P1M1Y", "P1.5D", "P-1D", "P1H"]),
    ("xsd:duration { maxInclusive = 'P1M' }", &["P27D", "P1M", "-P1Y"], &["P30D", "P32D"]),
    ("xsd:string { pattern = 'a|b+' }", &["a", "bb"], &["ab", "xa", "a\n"]),
    ("xsd:string { pattern = '^a$' }", &["^a$"], &["a"]),
    ("xsd:string { pattern = '.{2,}' pattern = '[^b]*' }", &["aé"], &["a", "a\n", "ab"]),
    ("xsd:string { pattern = '\\d\\s\\w' }", &["١ +"], &["1\u{A0}a", "1 _"]),
    ("xsd:string { pattern = '\\i\\c*' }", &[":a-1"], &["1a"]),
    ("xsd:string { pattern = '[a-z-[aeiou-[e]]]+' }", &["bed"], &["bad"]),
    ("xsd:string { pattern = '[^a-c-[x]]' }", &["d"], &["a", "x"]),
    ("xsd:string { pattern = '[a&&~~\\-\\S-[b]]{2}(){0,1}' }", &["&~"], &["a ", "ab"]),
    ("xsd:string { pattern = '\\p{Lu}\\P{L}\\p{IsGreek}' }", &["É1λ"], &["é1λ", "É1l"]),
    ("xsd:int { pattern = '0\\d' }", &[" 07 "], &["7"]),
];

/// What XML Schema 1.0 (second edition) allows and Jing does not.
const BEYOND_JING: &[Case] = &[
    ("xsd:string { pattern = '[a-c-][-x]' }", &["--", "bx"], &["dx"]),
    ("xsd:dateTime '2020-01-02T00:00:00'", &["2020-01-01T24:00:00"], &["2020-01-02T24:00:00"]),
];

pub const PREAMBLE: &str = "namespace p = 'urn:p'\n";

pub fn document(element: &str, text: &str) -> String {
    format!("<{element} xmlns:q='urn:p'>{}</{element}>", text.replace('&', "&amp;"))
}

#[test]
fn values_are_judged_by_their_type() {
    for (pattern, allowed, refused) in CASES.iter().chain(BEYOND_JING) {
        let validator = validator(&format!("{PREAMBLE}element a {{ {pattern} }}"));
        let count = |text| validator.validate(&document("a", text)).len();
        for text in *allowed {
            assert_eq!(count(text), 0, "{pattern} must allow {text:?}");
        }
        for text in *refused {
            assert_eq!(count(text), 1, "{pattern} must refuse {text:?}");
        }
    }
}
