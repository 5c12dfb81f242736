//! A row of a program's database in one property, as Android writes it.

use crate::Version;

/// The columns of a value that has the escapes of 4.0.
pub(crate) fn split(value: &str) -> Vec<String> {
    let (mut columns, mut start, mut at) = (Vec::new(), 0, 0);
    // `\\;` is a semicolon within a column, for an importer that undoes the escapes twice.
    let value = value.replace("\\\\;", "\\;");
    while let Some(&byte) = value.as_bytes().get(at) {
        if byte == b';' {
            columns.push(super::unescaped(&value[start..at]));
            start = at + 1;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    columns.push(super::unescaped(&value[start..]));
    columns
}

/// The columns as one value. `None` means that one has a backslash, for which there is no escape
/// that both an importer of this kind and other readers understand.
pub(crate) fn join<'a>(
    columns: impl Iterator<Item = &'a str>,
    double_escapes: bool,
    version: Version,
) -> Option<String> {
    let semicolon = if double_escapes && version != Version::V2_1 { "\\\\;" } else { "\\;" };
    let comma = if version == Version::V2_1 { "," } else { "\\," };
    let column = |text: &str| {
        (!text.contains('\\')).then(|| text.replace(';', semicolon).replace(',', comma).replace('\n', "\\n"))
    };
    Some(columns.map(column).collect::<Option<Vec<_>>>()?.join(";"))
}
