//! Finds the values of a streamed JSON document by their brackets, whether they are well-formed or not.

use std::io::Read;
use std::ops::Range;

use super::source::Source;
use crate::Error;
use crate::scan::ascii;

/// Moves `offset` past white space, and gives the byte there.
pub(super) fn peek(source: &mut Source, input: &mut dyn Read, offset: &mut usize) -> Result<Option<u8>, Error> {
    loop {
        let rest = source.rest(*offset).trim_ascii_start();
        *offset = source.end() - rest.len();
        if let Some(&byte) = rest.as_bytes().first() {
            return Ok(Some(byte));
        }
        source.release_surplus(*offset);
        if !source.read_more(input)? {
            return Ok(None);
        }
    }
}

/// Where one value lies. Its text is at hand unless it is larger than a card may be.
#[derive(Debug)]
pub(super) struct Extent {
    pub(super) range: Range<usize>,
    /// The most arrays and objects that were open at once.
    pub(super) depth: usize,
    /// Those that are still open, because the document ends.
    pub(super) open: usize,
    is_in_string: bool,
    /// Whether a colon or a brace ends it too.
    is_in_object: bool,
}

impl Extent {
    /// Of the value that begins at `start`, at the top or in an array.
    pub(super) fn read(source: &mut Source, input: &mut dyn Read, start: usize) -> Result<Self, Error> {
        Self::read_within(false, source, input, start)
    }

    /// Of the key or the value that begins at `start`, in an object.
    #[cfg(feature = "jscontact")]
    pub(super) fn read_in_object(source: &mut Source, input: &mut dyn Read, start: usize) -> Result<Self, Error> {
        Self::read_within(true, source, input, start)
    }

    fn read_within(is_in_object: bool, source: &mut Source, input: &mut dyn Read, start: usize) -> Result<Self, Error> {
        let mut extent = Self { range: start..start, depth: 0, open: 0, is_in_string: false, is_in_object };
        while !extent.extend(source.rest(extent.range.end).as_bytes()) {
            if extent.range.len() > source.limits.card_bytes {
                source.release(extent.range.end);
            }
            if !source.read_more(input)? {
                extent.range.end = source.end();
                break;
            }
        }
        Ok(extent)
    }

    /// Goes on through `bytes`, and tells whether the value has ended.
    fn extend(&mut self, bytes: &[u8]) -> bool {
        let mut at = 0;
        let has_ended = loop {
            if self.is_in_string {
                at += ascii::find(&bytes[at..], [b'"', b'\\']).unwrap_or(bytes.len() - at);
                match bytes[at..] {
                    [b'"', ..] => self.is_in_string = false,
                    [_, _, ..] => at += 1,
                    // A backslash at the end waits for the character that it escapes.
                    _ => break false,
                }
            } else {
                match bytes.get(at) {
                    None => break false,
                    Some(b'"') => self.is_in_string = true,
                    Some(b'[' | b'{') => {
                        self.open += 1;
                        self.depth = self.depth.max(self.open);
                    }
                    Some(b',' | b']') if self.open == 0 => break true,
                    Some(b':' | b'}') if self.open == 0 && self.is_in_object => break true,
                    Some(b']' | b'}') if self.open == 1 => {
                        self.open = 0;
                        at += 1;
                        break true;
                    }
                    Some(b']' | b'}') => self.open = self.open.saturating_sub(1),
                    Some(_) => {}
                }
            }
            at += 1;
        };
        self.range.end += at;
        has_ended
    }
}

/// What serde_json found wrong with `json`, and at which offset.
#[cold]
pub(super) fn syntax_error(json: &str, error: &serde_json::Error) -> (String, usize) {
    let line: usize = json.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    (message.to_owned(), json.floor_char_boundary(line + error.column().saturating_sub(1)))
}

/// Names what people put around JSON and into it, if `rest` begins with that.
#[cfg(feature = "outlook")]
pub(super) fn stray(rest: &str) -> Option<&'static str> {
    match rest.as_bytes() {
        [b'/', b'/' | b'*', ..] | [b'#', ..] => Some("JSON has no comments; remove this one"),
        [b'`', ..] => Some("a Markdown code fence is no part of JSON; remove it"),
        _ => None,
    }
}

/// The elements of a document that is one object or an array of them.
#[cfg(feature = "outlook")]
#[derive(Debug)]
pub(super) struct Objects {
    format: crate::Format,
    offset: usize,
    place: Place,
}

#[cfg(feature = "outlook")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Place {
    Start,
    FirstInArray,
    LaterInArray,
    AfterDocument,
    Ended,
}

/// Where an element begins, and its bytes if it is within the limits.
#[cfg(feature = "outlook")]
type Element = (crate::Position, Result<Range<usize>, Error>);

#[cfg(feature = "outlook")]
impl Objects {
    /// The most levels that serde_json builds.
    const DEEPEST: usize = 127;

    pub(super) fn new(format: crate::Format) -> Self {
        Self { format, offset: 0, place: Place::Start }
    }

    /// The next element. The outer error is the last item.
    pub(super) fn next(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Element>, Error> {
        let mut place = std::mem::replace(&mut self.place, Place::Ended);
        if place == Place::Ended {
            return Ok(None);
        }
        source.release(self.offset);
        let mut follows_comma = false;
        loop {
            place = match (place, peek(source, input, &mut self.offset)?) {
                (Place::AfterDocument, None) => return Ok(None),
                (Place::AfterDocument, Some(_)) => return Err(self.damage(source, "trailing characters")),
                (_, None) => return Err(self.damage(source, "the document is cut short")),
                (Place::Start, Some(b'[')) => Place::FirstInArray,
                (_, Some(b']')) if follows_comma => return Err(self.damage(source, "trailing comma")),
                (Place::FirstInArray | Place::LaterInArray, Some(b']')) => Place::AfterDocument,
                (Place::LaterInArray, Some(b',')) => {
                    follows_comma = true;
                    Place::FirstInArray
                }
                (Place::LaterInArray, _) => return Err(self.damage(source, "expected `,` or `]`")),
                _ => break,
            };
            self.offset += 1;
        }
        let (limits, position) = (source.limits, source.locate(self.offset));
        let extent = Extent::read(source, input, self.offset)?;
        self.offset = extent.range.end;
        self.place = match place {
            // The element's own error says that the document is cut short.
            _ if extent.open > 0 => Place::Ended,
            Place::Start => Place::AfterDocument,
            _ => Place::LaterInArray,
        };
        let depth = limits.depth.min(Self::DEEPEST);
        let range = if extent.depth + usize::from(place != Place::Start) > depth {
            Err(Error::limit("the JSON has more levels", depth, "depth"))
        } else if extent.range.len() > limits.card_bytes {
            Err(Error::limit("the contact has more bytes", limits.card_bytes, "card_bytes"))
        } else {
            Ok(extent.range)
        };
        Ok(Some((position, range)))
    }

    fn damage(&self, source: &mut Source, what: &str) -> Error {
        let what = stray(source.rest(self.offset)).unwrap_or(what);
        let message = format!("not valid {}: {what}", self.format);
        Error::new(crate::ErrorKind::Malformed, message).at(source.locate(self.offset))
    }
}

/// Writes one card as itself and any other number as an array, so the first waits for the second.
#[derive(Debug, Default)]
pub(super) struct ObjectOrArray {
    first: Vec<u8>,
    count: usize,
}

impl ObjectOrArray {
    /// Where the next card is to be appended.
    pub(super) fn next<'a>(&'a mut self, out: &'a mut Vec<u8>) -> &'a mut Vec<u8> {
        self.count += 1;
        if self.count == 1 {
            return &mut self.first;
        }
        if self.count == 2 {
            out.extend_from_slice(b"[\n");
            out.extend(std::mem::take(&mut self.first));
        }
        out.extend_from_slice(b",\n");
        out
    }

    pub(super) fn finish(&mut self, out: &mut Vec<u8>) {
        out.append(&mut self.first);
        out.extend_from_slice(match self.count {
            0 => b"[]\n",
            1 => b"\n",
            _ => b"\n]\n",
        });
    }
}
