//! Looks into `.msg` files and alters them, without the library's help.

use std::io::{Cursor, Read, Write};

use cfb::CompoundFile;
use serde_json::Value;
use vcard_types::outlook::ContactObject;

use super::support::object;

const PROPERTIES: &str = "/__properties_version1.0";

pub struct File(pub CompoundFile<Cursor<Vec<u8>>>);

impl File {
    pub fn open(bytes: Vec<u8>) -> Self {
        Self(CompoundFile::open(Cursor::new(bytes)).unwrap())
    }

    /// The file that the library writes for this `mapi-json`.
    pub fn of(json: Value) -> Self {
        Self::open(object(&json).to_msg().unwrap().0)
    }

    pub fn stream(&mut self, path: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.0.open_stream(path).unwrap().read_to_end(&mut bytes).unwrap();
        bytes
    }

    pub fn set_stream(&mut self, path: &str, bytes: &[u8]) {
        let mut stream = self.0.create_stream(path).unwrap();
        stream.write_all(bytes).unwrap();
        stream.flush().unwrap();
    }

    /// Removes the entry of a property, whatever its type.
    pub fn without(mut self, id: u16) -> Self {
        let old = self.stream(PROPERTIES);
        let (header, entries) = old.split_at(32);
        let kept = entries.chunks(16).filter(|entry| entry[2..4] != id.to_le_bytes());
        self.set_stream(PROPERTIES, &[header, &kept.collect::<Vec<_>>().concat()].concat());
        let _ = self.0.remove_stream(format!("/__substg1.0_{id:04X}001F"));
        self
    }

    /// Sets a property that has a stream.
    pub fn with(self, tag: u32, bytes: &[u8]) -> Self {
        let mut file = self.without((tag >> 16) as u16);
        let entry = [tag, 6, bytes.len() as u32, 0].map(u32::to_le_bytes).concat();
        let entries = [file.stream(PROPERTIES), entry].concat();
        file.set_stream(PROPERTIES, &entries);
        file.set_stream(&format!("/__substg1.0_{tag:08X}"), bytes);
        file
    }

    pub fn bytes(mut self) -> Vec<u8> {
        self.0.flush().unwrap();
        self.0.into_inner().into_inner()
    }

    pub fn contact(self) -> ContactObject {
        ContactObject::from_msg(&self.bytes()).unwrap().0
    }
}
