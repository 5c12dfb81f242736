//! Reads a user's table as editors save it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::unicode::Form;

const MOST_MEBIBYTES: usize = 16;

/// The text of a file in UTF-8, UTF-16 or UTF-32. An error names the file.
pub(crate) fn read(path: &Path) -> io::Result<String> {
    decode(path).map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
}

fn decode(path: &Path) -> io::Result<String> {
    let (mut bytes, most) = (Vec::new(), MOST_MEBIBYTES << 20);
    File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > most {
        return Err(io::Error::other(format!("it is over the limit of {MOST_MEBIBYTES} MiB")));
    }
    let form = Form::of(&bytes);
    if form != Form::Bytes {
        form.decode(&std::mem::take(&mut bytes), true, &mut bytes);
    }
    String::from_utf8(bytes).map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))
}
