//! Reads the streams of a compound file, and believes no size that the file cannot hold.

use std::io::{Cursor, Read};

use cfb::CompoundFile;

use super::layout::ATTACHMENT_PREFIX;
use crate::outlook::report::{check_size, damaged};
use crate::{Error, Limits};

pub struct Container<'a> {
    file: CompoundFile<Cursor<&'a [u8]>>,
    file_length: usize,
    /// Counted over all streams, because a damaged file can give many the same sectors.
    bytes_read: usize,
    limits: Limits,
}

impl<'a> Container<'a> {
    pub fn open(bytes: &'a [u8], limits: Limits) -> Result<Self, Error> {
        Ok(Self {
            file: CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?,
            file_length: bytes.len(),
            bytes_read: 0,
            limits,
        })
    }

    pub fn has(&self, path: &str) -> bool {
        self.file.exists(path)
    }

    /// The paths of the attachments' storages, in order.
    pub fn attachments(&self) -> Vec<String> {
        let entries = self.file.read_root_storage();
        entries
            .filter(|entry| entry.is_storage() && entry.name().starts_with(ATTACHMENT_PREFIX))
            .map(|entry| format!("/{}", entry.name()))
            .collect()
    }

    /// As much of the start of a stream as can be read.
    pub fn peek(&mut self, path: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        if let Ok(stream) = self.file.open_stream(path) {
            // Damage shows when the stream is read in earnest.
            let _ = stream.take(512).read_to_end(&mut bytes);
        }
        bytes
    }

    pub fn stream(&mut self, path: &str) -> Result<Vec<u8>, Error> {
        let Ok(mut stream) = self.file.open_stream(path) else {
            return Err(damaged(format_args!("the stream {path:?} is missing")));
        };
        let length = usize::try_from(stream.len()).unwrap_or(usize::MAX);
        self.bytes_read = self.bytes_read.saturating_add(length);
        if self.bytes_read > self.file_length {
            return Err(damaged(format_args!(
                "the stream {path:?} claims {length} bytes, which takes its streams over their \
                 limit, the file's size of {} bytes",
                self.file_length
            )));
        }
        check_size(self.bytes_read, &self.limits)?;
        let mut bytes = vec![0; length];
        let read = stream.read_exact(&mut bytes);
        read.map_err(|error| damaged(format_args!("the stream {path:?}: {error}")))?;
        Ok(bytes)
    }

    pub fn stream_or_empty(&mut self, path: &str) -> Result<Vec<u8>, Error> {
        if self.has(path) { self.stream(path) } else { Ok(Vec::new()) }
    }
}
