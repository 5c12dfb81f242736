//! Writes a contact as a Unicode `.msg` file.

use std::io::{self, Cursor, Write};

// This is the standard constant, except on wasm, where cfb takes times of this crate.
use web_time::UNIX_EPOCH;

use cfb::{CompoundFile, Version};

use super::layout::{
    ATTACHMENT_HEADER_LENGTH, ATTACHMENT_PREFIX, MESSAGE_HEADER_LENGTH, MOST_ATTACHMENTS, NAME_STORAGE,
    PROPERTY_STREAM, item_stream, value_stream,
};
use super::names::NameMapBuilder;
use crate::outlook::mapi::object::{ContactObject, Properties};
use crate::outlook::mapi::value::{self, Layout, Value, opaque_layout, utf16};
use crate::outlook::report::Report;
use crate::outlook::table::{key, label};

/// The class that Outlook gives the root storage.
const MESSAGE_CLSID: &str = "00020D0B-0000-0000-C000-000000000046";
const STORE_UNICODE_OK: i32 = 0x0004_0000;
const READABLE_AND_WRITABLE: u32 = 0x6;
const HAS_ATTACHMENTS: i32 = 0x10;
const BY_VALUE: i32 = 1;

pub fn write(mut contact: ContactObject, report: &mut Report) -> io::Result<Vec<u8>> {
    if contact.attachments.len() > MOST_ATTACHMENTS {
        contact.attachments.truncate(MOST_ATTACHMENTS);
        report.lossy(format!("a .msg file holds {MOST_ATTACHMENTS} attachments; the others are left out"));
    }
    describe_file(&mut contact);
    let mut writer = PropertyWriter {
        file: CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new()))?,
        names: NameMapBuilder::new(),
        report,
    };
    let clsid = MESSAGE_CLSID.parse().map_err(io::Error::other)?;
    writer.file.set_storage_clsid("/", clsid)?;

    let mut header = vec![0; MESSAGE_HEADER_LENGTH];
    let count = (contact.attachments.len() as u32).to_le_bytes();
    // The next attachment's id, and their number.
    header[12..16].copy_from_slice(&count);
    header[20..24].copy_from_slice(&count);
    writer.properties("", header, &contact.properties)?;
    for (index, attachment) in contact.attachments.iter().enumerate() {
        let path = format!("/{ATTACHMENT_PREFIX}{index:08X}");
        create_storage(&mut writer.file, &path)?;
        writer.properties(&path, vec![0; ATTACHMENT_HEADER_LENGTH], attachment)?;
    }

    let mut file = writer.file;
    create_storage(&mut file, NAME_STORAGE)?;
    for (id, bytes) in writer.names.finish() {
        let path = value_stream(NAME_STORAGE, id, value::BINARY);
        create_stream(&mut file, &path, &bytes)?;
    }
    file.flush()?;
    Ok(file.into_inner().into_inner())
}

/// Sets the properties that describe this file rather than the contact.
fn describe_file(contact: &mut ContactObject) {
    let mask = contact.get(key::STORE_SUPPORT_MASK).unwrap_or(&0);
    contact.set(key::STORE_SUPPORT_MASK, mask | STORE_UNICODE_OK);
    let has_attachments = !contact.attachments.is_empty();
    let flags = contact.get(key::MESSAGE_FLAGS).unwrap_or(&1) & !HAS_ATTACHMENTS;
    let flags = flags | if has_attachments { HAS_ATTACHMENTS } else { 0 };
    contact.set(key::MESSAGE_FLAGS, flags);
    contact.set(key::HAS_ATTACHMENTS, has_attachments);
    for (number, attachment) in (0_i32..).zip(&mut contact.attachments) {
        attachment.set(key::ATTACH_NUMBER, number);
        // An embedded item is not carried, so none may be announced.
        attachment.set(key::ATTACH_METHOD, BY_VALUE);
        attachment.set_if_absent(key::ATTACH_DATA_BINARY, Vec::new());
        attachment.set_if_absent(key::RENDERING_POSITION, -1);
    }
}

type File = CompoundFile<Cursor<Vec<u8>>>;

/// The times are fixed, so that one contact always gives the same bytes.
fn create_storage(file: &mut File, path: &str) -> io::Result<()> {
    file.create_storage(path)?;
    file.set_created_time(path, UNIX_EPOCH)?;
    file.set_modified_time(path, UNIX_EPOCH)
}

fn create_stream(file: &mut File, path: &str, bytes: &[u8]) -> io::Result<u64> {
    let mut stream = file.create_stream(path)?;
    stream.write_all(bytes)?;
    stream.flush()?;
    let length = i32::try_from(bytes.len()).map_err(|_| io::Error::other("a value is over 2 GiB"));
    Ok(length? as u64)
}

struct PropertyWriter<'a, 'r> {
    file: File,
    names: NameMapBuilder<'a>,
    report: &'r mut Report,
}

impl<'a> PropertyWriter<'a, '_> {
    fn properties(&mut self, storage: &str, mut entries: Vec<u8>, properties: &'a Properties) -> io::Result<()> {
        for name in properties.unresolved.keys() {
            let message = format!("{name:.80?} has no known id and type, and is left out");
            self.report.lossy(message);
        }
        for (id, value) in &properties.values {
            // Some versions of Outlook refuse a file with an empty string (MS-OXMSG 2.4.2.2).
            if matches!(value, Value::String(text) if text.is_empty()) {
                continue;
            }
            let Some(number) = self.names.assign(id) else {
                let message = format!("the file has no id left for {}", label(id));
                self.report.lossy(message);
                continue;
            };
            let field = self.value(&value_stream(storage, number, value.code()), value)?;
            entries.extend(value.code().to_le_bytes());
            entries.extend(number.to_le_bytes());
            entries.extend(READABLE_AND_WRITABLE.to_le_bytes());
            entries.extend(field.to_le_bytes());
        }
        let path = format!("{storage}/{PROPERTY_STREAM}");
        create_stream(&mut self.file, &path, &entries).map(drop)
    }

    /// Writes a value's streams, and returns the last field of its entry: the value or its size.
    fn value(&mut self, path: &str, value: &Value) -> io::Result<u64> {
        let file = &mut self.file;
        Ok(match value {
            Value::Integer16(number) => number.cast_unsigned().into(),
            Value::Integer32(number) => number.cast_unsigned().into(),
            Value::Boolean(flag) => (*flag).into(),
            Value::Time(time) => time.filetime(),
            // The size counts a terminator that the stream does not have.
            Value::String(text) => create_stream(file, path, &utf16(text))? + 2,
            Value::Binary(bytes) => create_stream(file, path, bytes)?,
            Value::Integers(numbers) => {
                let bytes: Vec<u8> = numbers.iter().flat_map(|n| n.to_le_bytes()).collect();
                create_stream(file, path, &bytes)?
            }
            Value::Strings(texts) => {
                let terminated = texts.iter().map(|text| [utf16(text), vec![0, 0]].concat());
                create_list(file, path, terminated, 4)?
            }
            Value::Binaries(items) => create_list(file, path, items.iter(), 8)?,
            Value::Opaque(code, bytes) => match opaque_layout(*code) {
                Some(Layout::Inline(_)) => bytes.iter().rfold(0, |n, b| n << 8 | u64::from(*b)),
                _ => create_stream(file, path, bytes)?,
            },
        })
    }
}

fn create_list(
    file: &mut File,
    path: &str,
    items: impl Iterator<Item = impl AsRef<[u8]>>,
    stride: usize,
) -> io::Result<u64> {
    let mut lengths = Vec::new();
    for (index, item) in items.enumerate() {
        let length = create_stream(file, &item_stream(path, index), item.as_ref())?;
        lengths.extend(&length.to_le_bytes()[..stride]);
    }
    create_stream(file, path, &lengths)
}
