//! Keeps what a writer needs again at the end, in memory or, once that is much, in a nameless temporary file.

use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

/// WebAssembly has no temporary files.
const MOST_IN_MEMORY: usize = if cfg!(target_family = "wasm") { usize::MAX } else { 8 << 20 };

/// A sequence of records, each a number and some bytes.
pub(crate) struct Spool {
    file: BufWriter<SpooledTempFile>,
    count: usize,
}

impl Default for Spool {
    fn default() -> Self {
        Self { file: BufWriter::with_capacity(64 << 10, SpooledTempFile::new(MOST_IN_MEMORY)), count: 0 }
    }
}

impl Spool {
    pub(crate) fn push(&mut self, number: usize, bytes: &[u8]) -> io::Result<()> {
        self.count += 1;
        self.file.write_all(&number.to_le_bytes())?;
        self.file.write_all(&bytes.len().to_le_bytes())?;
        self.file.write_all(bytes)
    }

    /// Hands over each record in turn.
    pub(crate) fn drain(mut self, mut take: impl FnMut(usize, &[u8]) -> io::Result<()>) -> io::Result<()> {
        self.file.rewind()?;
        let (mut file, mut bytes) = (BufReader::with_capacity(64 << 10, self.file.get_mut()), Vec::new());
        for _ in 0..self.count {
            let mut head = [[0; size_of::<usize>()]; 2];
            file.read_exact(head.as_flattened_mut())?;
            bytes.resize(usize::from_le_bytes(head[1]), 0);
            file.read_exact(&mut bytes)?;
            take(usize::from_le_bytes(head[0]), &bytes)?;
        }
        Ok(())
    }
}
