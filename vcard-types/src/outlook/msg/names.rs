//! The map between named properties and their ids within one file (MS-OXMSG section 2.2.3).

use std::borrow::Cow;
use std::collections::BTreeMap;

use encoding_rs::UTF_16LE;

use super::layout::FIRST_NAMED_ID;
use crate::outlook::mapi::id::{Guid, Id, LONGEST_NAME};
use crate::outlook::mapi::value::utf16;
use crate::outlook::table::PS_PUBLIC_STRINGS;

/// The ids in the names of the three streams.
pub const GUIDS: u16 = 2;
pub const ENTRIES: u16 = 3;
pub const STRINGS: u16 = 4;

const PS_MAPI: Guid = Guid(0x00020328_0000_0000_C000_000000000046);
const PS_INTERNET_HEADERS: Guid = Guid(0x00020386_0000_0000_C000_000000000046);
const FIRST_STORED_SET: u16 = 3;
const FIRST_BUCKET: u16 = 0x1000;
const BUCKETS: u32 = 0x1F;
/// Leaves room for every property to have a set of its own.
const MOST_NAMES: usize = 0x7FF0;

/// The three streams, as read.
pub struct NameMap {
    pub guids: Vec<u8>,
    pub entries: Vec<u8>,
    pub strings: Vec<u8>,
}

impl NameMap {
    pub fn resolve(&self, id: u16) -> Option<Id> {
        let Some(index) = id.checked_sub(FIRST_NAMED_ID) else {
            return Some(Id::Tag(id));
        };
        let [a, b, c, d, e, f, _, _] = *self.entries.as_chunks().0.get(usize::from(index))?;
        let (number, set_and_kind) = (u32::from_le_bytes([a, b, c, d]), u16::from_le_bytes([e, f]));
        let set = match set_and_kind >> 1 {
            1 => PS_MAPI,
            2 => PS_PUBLIC_STRINGS,
            index => {
                let index = usize::from(index.checked_sub(FIRST_STORED_SET)?);
                Guid::from_stored(*self.guids.as_chunks().0.get(index)?)
            }
        };
        if set_and_kind & 1 == 0 {
            return Some(Id::Lid(set, number));
        }
        let (length, rest) = self.strings.get(number as usize..)?.split_first_chunk()?;
        let name = rest.get(..u32::from_le_bytes(*length) as usize);
        let name = name.filter(|name| name.len() <= LONGEST_NAME)?;
        let (name, _) = UTF_16LE.decode_without_bom_handling(name);
        Some(Id::Name(set, Cow::Owned(name.into_owned())))
    }
}

/// Hands out ids, and builds the streams that explain them.
pub struct NameMapBuilder<'a> {
    ids: BTreeMap<&'a Id, u16>,
    sets: BTreeMap<Guid, u16>,
    streams: BTreeMap<u16, Vec<u8>>,
}

impl<'a> NameMapBuilder<'a> {
    pub fn new() -> Self {
        Self {
            ids: BTreeMap::new(),
            sets: BTreeMap::from([(PS_MAPI, 1), (PS_PUBLIC_STRINGS, 2)]),
            streams: [GUIDS, ENTRIES, STRINGS].map(|id| (id, Vec::new())).into(),
        }
    }

    /// The property's id in this file, or `None` when the ids have run out.
    pub fn assign(&mut self, id: &'a Id) -> Option<u16> {
        if let Some(known) = self.ids.get(id) {
            return Some(*known);
        }
        let (set, number, hash, kind) = match id {
            Id::Tag(id) => return Some(*id),
            _ if self.ids.len() == MOST_NAMES => return None,
            Id::Lid(set, lid) => (set, *lid, *lid, 0),
            Id::Name(set, name) => (set, self.add_string(name), hash(*set, name), 1),
        };
        let index = self.ids.len() as u16;
        let set_and_kind = self.set_index(*set) << 1 | kind;
        let bucket = FIRST_BUCKET + ((hash ^ u32::from(set_and_kind)) % BUCKETS) as u16;
        for (stream, first_field) in [(ENTRIES, number), (bucket, hash)] {
            let stream = self.streams.entry(stream).or_default();
            stream.extend(first_field.to_le_bytes());
            stream.extend(set_and_kind.to_le_bytes());
            stream.extend(index.to_le_bytes());
        }
        self.ids.insert(id, FIRST_NAMED_ID + index);
        Some(FIRST_NAMED_ID + index)
    }

    /// The contents of each stream, by the id in its name.
    pub fn finish(self) -> BTreeMap<u16, Vec<u8>> {
        self.streams
    }

    fn set_index(&mut self, set: Guid) -> u16 {
        let next = self.sets.len() as u16 + 1;
        *self.sets.entry(set).or_insert_with(|| {
            self.streams.entry(GUIDS).or_default().extend(set.stored());
            next
        })
    }

    /// Returns the name's offset.
    fn add_string(&mut self, name: &str) -> u32 {
        let (stream, name) = (self.streams.entry(STRINGS).or_default(), utf16(name));
        let offset = stream.len() as u32;
        stream.extend((name.len() as u32).to_le_bytes());
        stream.extend(name);
        stream.resize(stream.len().next_multiple_of(4), 0);
        offset
    }
}

/// CRC-32 as MAPI computes it: without the inversions at the start and the end.
fn hash(set: Guid, name: &str) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(!0);
    hasher.update(&match set {
        PS_INTERNET_HEADERS => utf16(&name.to_lowercase()),
        _ => utf16(name),
    });
    !hasher.finalize()
}
