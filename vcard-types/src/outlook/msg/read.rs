//! Reads the properties and attachments of a `.msg` file.

use std::collections::HashSet;

use encoding_rs::{Encoding, UTF_16LE};

use super::code_page;
use super::container::Container;
use super::layout::{
    ATTACHMENT_HEADER_LENGTH, ENTRY_LENGTH, MESSAGE_HEADER_LENGTH, MOST_ATTACHMENTS, NAME_STORAGE, PROPERTY_STREAM,
    item_stream, value_stream,
};
use super::names::{self, NameMap};
use crate::outlook::mapi::class;
use crate::outlook::mapi::id::Id;
use crate::outlook::mapi::object::{ContactObject, Properties};
use crate::outlook::mapi::time::Time;
use crate::outlook::mapi::value::{self, Layout, Value, opaque_layout};
use crate::outlook::report::{Report, check_count, damaged, not_a_contact};
use crate::outlook::table::{key, label};
use crate::{Charset, Error, Limits};

/// Reads a contact. `charset` overrides what the file says of its code page.
pub fn read(
    bytes: &[u8],
    limits: Limits,
    charset: Option<Charset>,
    report: &mut Report,
) -> Result<ContactObject, Error> {
    let mut container = Container::open(bytes, limits)?;
    refuse_other_items(&mut container)?;
    let mut name_stream = |id| container.stream_or_empty(&value_stream(NAME_STORAGE, id, value::BINARY));
    let names = NameMap {
        guids: name_stream(names::GUIDS)?,
        entries: name_stream(names::ENTRIES)?,
        strings: name_stream(names::STRINGS)?,
    };
    let storages = container.attachments();
    if storages.len() > MOST_ATTACHMENTS {
        let what = format_args!("it has more attachments than the limit of {MOST_ATTACHMENTS}");
        return Err(damaged(what));
    }
    let mut reader = PropertyReader { container, names, limits, values_read: 0, report };
    let message = reader.storage("", MESSAGE_HEADER_LENGTH)?;
    let attachments =
        storages.iter().map(|path| reader.storage(path, ATTACHMENT_HEADER_LENGTH)).collect::<Result<Vec<_>, _>>()?;

    let all = attachments.iter().chain([&message]);
    let strings: Vec<&[u8]> = all.flat_map(Storage::narrow_strings).collect();
    let encoding = charset
        .map(|charset| charset.0)
        .or_else(|| code_page::from_clues(&message.properties, &strings))
        .unwrap_or_else(|| {
            let guess = Charset::detect(&strings.join(&b'\n')).0;
            report.encoding(format!("the file names no code page that fits its text; read as {}", guess.name()));
            guess
        });
    let mut decode = |storage: Storage| storage.decode(encoding, report);
    Ok(ContactObject { properties: decode(message), attachments: attachments.into_iter().map(decode).collect() })
}

/// Comes first, so that a mail is called a mail however large or odd the rest of it is.
fn refuse_other_items(container: &mut Container<'_>) -> Result<(), Error> {
    if !container.has(PROPERTY_STREAM) {
        return Err(not_a_contact(
            "this is a compound file, such as an old Word or Excel document, but no Outlook item",
        ));
    }
    let Id::Tag(id) = key::MESSAGE_CLASS.descriptor.id else {
        return Ok(());
    };
    let mut class = container.peek(&value_stream("", id, value::STRING));
    if class.is_empty() {
        class = container.peek(&value_stream("", id, value::STRING8));
    }
    // A class is ASCII, so this reads both forms.
    class.retain(|byte| *byte != 0);
    if class.is_empty() {
        return Err(damaged("it has no message class to say what it is"));
    }
    class::refusal(&String::from_utf8_lossy(&class)).map_or(Ok(()), |why| Err(not_a_contact(why)))
}

/// The properties of the message or of an attachment, before the code page is known.
#[derive(Default)]
struct Storage {
    properties: Properties,
    narrow: Vec<(Id, Narrow)>,
}

enum Narrow {
    One(Vec<u8>),
    Many(Vec<Vec<u8>>),
}

impl Storage {
    fn narrow_strings(&self) -> impl Iterator<Item = &[u8]> {
        let lists = self.narrow.iter().map(|(_, narrow)| match narrow {
            Narrow::One(string) => std::slice::from_ref(string),
            Narrow::Many(strings) => strings,
        });
        lists.flatten().map(Vec::as_slice)
    }

    fn decode(mut self, encoding: &'static Encoding, report: &mut Report) -> Properties {
        for (id, narrow) in self.narrow {
            let mut text = |bytes: &Vec<u8>| decode(bytes, encoding, &id, report);
            let value = match narrow {
                Narrow::One(string) => Value::String(text(&string)),
                Narrow::Many(strings) => Value::Strings(strings.iter().map(text).collect()),
            };
            // Where a file has both forms, the Unicode one is exact.
            self.properties.values.entry(id).or_insert(value);
        }
        self.properties
    }
}

fn decode(bytes: &[u8], encoding: &'static Encoding, id: &Id, report: &mut Report) -> String {
    // An empty Unicode string is sometimes stored as one NUL byte.
    let bytes = if bytes == [0] { &[] } else { bytes };
    let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
    if had_errors {
        let (label, encoding) = (label(id), encoding.name());
        report.encoding(format!("{label} has bytes that are not valid {encoding}"));
    }
    text.trim_end_matches('\0').to_owned()
}

struct PropertyReader<'a, 'r> {
    container: Container<'a>,
    names: NameMap,
    limits: Limits,
    values_read: usize,
    report: &'r mut Report,
}

impl PropertyReader<'_, '_> {
    fn storage(&mut self, path: &str, header_length: usize) -> Result<Storage, Error> {
        let stream = self.container.stream(&format!("{path}/{PROPERTY_STREAM}"))?;
        let body = stream.get(header_length..);
        let Some((entries, [])) = body.map(<[u8]>::as_chunks::<ENTRY_LENGTH>) else {
            return Err(damaged("a list of properties ends within an entry"));
        };
        self.count(entries.len())?;
        let mut storage = Storage::default();
        let mut seen = HashSet::new();
        for &[c0, c1, i0, i1, _, _, _, _, ref field @ ..] in entries {
            let (code, number) = (u16::from_le_bytes([c0, c1]), u16::from_le_bytes([i0, i1]));
            if !seen.insert((number, code)) {
                continue;
            }
            let Some(id) = self.names.resolve(number) else {
                let what = format_args!("its map of names does not explain 0x{number:04X}");
                return Err(damaged(what));
            };
            let stream = value_stream(path, number, code);
            match code {
                value::STRING8 => {
                    let string = self.single(&stream, *field)?;
                    storage.narrow.push((id, Narrow::One(string)));
                }
                value::STRINGS8 => {
                    let strings = self.list(&stream, *field, 4)?;
                    storage.narrow.push((id, Narrow::Many(strings)));
                }
                _ => match self.value(&id, code, *field, &stream)? {
                    Some(value) => drop(storage.properties.values.insert(id, value)),
                    None => self.report.lossy(format!(
                        "{} (type 0x{code:04X}) holds an embedded item or an odd value, and is left out",
                        label(&id)
                    )),
                },
            }
        }
        Ok(storage)
    }

    fn value(&mut self, id: &Id, code: u16, field: [u8; 8], stream: &str) -> Result<Option<Value>, Error> {
        let number = u64::from_le_bytes(field);
        Ok(Some(match code {
            value::INTEGER16 => Value::Integer16(number as i16),
            value::INTEGER32 => Value::Integer32(number as i32),
            value::BOOLEAN => Value::Boolean(field[0] != 0),
            value::TIME => return Ok(Time::from_filetime(number).map(Value::Time)),
            value::BINARY => Value::Binary(self.single(stream, field)?),
            value::BINARIES => Value::Binaries(self.list(stream, field, 8)?),
            value::STRING => {
                let bytes = self.single(stream, field)?;
                Value::String(decode(&bytes, UTF_16LE, id, self.report))
            }
            value::STRINGS => {
                let items = self.list(stream, field, 4)?;
                let text = |bytes: &Vec<u8>| decode(bytes, UTF_16LE, id, self.report);
                Value::Strings(items.iter().map(text).collect())
            }
            value::INTEGERS => {
                let bytes = self.single(stream, field)?;
                let items = bytes.as_chunks().0.iter().copied();
                Value::Integers(items.map(i32::from_le_bytes).collect())
            }
            _ => match opaque_layout(code) {
                Some(Layout::Inline(length)) => Value::Opaque(code, field[..length].to_vec()),
                Some(Layout::Stream) => Value::Opaque(code, self.single(stream, field)?),
                None => return Ok(None),
            },
        }))
    }

    /// The size in the entry only tells whether the stream may be missing: it is never allocated.
    fn single(&mut self, stream: &str, field: [u8; 8]) -> Result<Vec<u8>, Error> {
        let at_most_a_terminator = u64::from_le_bytes(field) as u32 <= 2;
        if at_most_a_terminator { self.container.stream_or_empty(stream) } else { self.container.stream(stream) }
    }

    fn list(&mut self, stream: &str, field: [u8; 8], stride: usize) -> Result<Vec<Vec<u8>>, Error> {
        let count = self.single(stream, field)?.len() / stride;
        self.count(count)?;
        let item = |index| self.container.stream(&item_stream(stream, index));
        (0..count).map(item).collect()
    }

    fn count(&mut self, values: usize) -> Result<(), Error> {
        self.values_read += values;
        check_count(self.values_read, &self.limits)
    }
}
