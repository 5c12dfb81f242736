//! Finds the Cards of a streamed document: one Card, an array of them, or a JMAP response (RFC 8620).

use std::io::Read;
use std::ops::Range;

use compact_str::CompactString;

use crate::base::window::Window;
use crate::format::codec::ReadOptions;
use crate::format::json::{Extent, peek};
use crate::format::source::Source;
use crate::jscontact::json::{Id, Stop, Tree};
use crate::jscontact::schema::CARD;
use crate::{Error, ErrorKind, Finding, Position, Rule};

/// The largest Card that is read whatever the limits say, since a tree's offsets have 32 bits.
const LARGEST_CARD: usize = 1 << 30;

/// An array or an object around the Cards.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Frame {
    Cards,
    /// A whole response, or the arguments of one method's response.
    Envelope,
    /// The array `methodResponses`.
    Responses,
    /// One of those: a name, arguments and an id.
    Invocation,
    /// One about something else, such as address books.
    OtherInvocation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unopened,
    Open,
    Ended,
}

pub(crate) struct Cards {
    pub(crate) source: Source,
    /// Holds the last Card.
    pub(crate) tree: Tree,
    offset: usize,
    frames: Vec<Frame>,
    /// Whether nothing has been read within the innermost frame.
    is_first: bool,
    progress: Progress,
    is_looking_ahead: bool,
}

/// One element where a Card should be.
pub(crate) struct Piece {
    pub(crate) position: Position,
    pub(crate) range: Range<usize>,
    /// Offsets count from the start of `range`.
    pub(crate) root: Result<Id, Stop>,
    /// The offset of an escape that is no character, and what there is to say about it.
    pub(crate) bad_escape: Option<(usize, Finding)>,
}

impl Cards {
    pub(crate) fn new(window: Window, options: &ReadOptions) -> Self {
        let (source, tree) = (Source::new(window, options, |_| None), Tree::default());
        Self {
            source,
            tree,
            offset: 0,
            frames: Vec::new(),
            is_first: true,
            progress: Progress::Unopened,
            is_looking_ahead: false,
        }
    }

    /// The next Card. An error here ends the document.
    pub(crate) fn next(&mut self, input: &mut dyn Read) -> Result<Option<Piece>, Error> {
        let progress = std::mem::replace(&mut self.progress, Progress::Ended);
        if progress == Progress::Ended {
            return Ok(None);
        }
        let mut has_card = progress == Progress::Unopened && !self.open(input)?;
        while !has_card && !self.advance(input)? {
            // Documents may follow each other, as in files that were joined.
            if peek(&mut self.source, input, &mut self.offset)?.is_none() {
                return Ok(None);
            }
            has_card = !self.open(input)?;
        }
        self.card(input).map(Some)
    }

    fn card(&mut self, input: &mut dyn Read) -> Result<Piece, Error> {
        let (start, limits) = (self.offset, self.source.limits);
        let (position, most) = (self.source.locate(start), limits.card_bytes.min(LARGEST_CARD));
        self.tree.clear();
        // Fast path for a well-formed Card that is at hand. The general path gives the same result.
        let rest = self.source.rest(start);
        let at_hand = rest.starts_with('{').then(|| self.tree.parse_start(rest, &limits).ok()).flatten();
        let (parsed, is_cut) = match at_hand.filter(|parsed| parsed.end <= most) {
            Some(parsed) => {
                self.offset += parsed.end;
                (Ok(parsed), false)
            }
            None => {
                let extent = Extent::read(&mut self.source, input, start)?;
                self.offset = extent.range.end;
                self.tree.clear();
                let parsed = if extent.range.len() > most {
                    Err(Stop { error: Error::limit("the card has more bytes", most, "card_bytes"), offset: 0 })
                } else {
                    self.tree.parse(&self.source.rest(start)[..extent.range.len()], &limits)
                };
                (parsed, extent.open > 0)
            }
        };
        // The Card's own error says that the document is cut short.
        self.progress = if is_cut { Progress::Ended } else { Progress::Open };
        let bad_escape = parsed.as_ref().ok().and_then(|parsed| parsed.half_pair).map(|offset| {
            let message = "half a surrogate pair is no character; it is read as U+FFFD";
            (offset, Finding::new(Rule::INVALID_ENCODING, None, message))
        });
        Ok(Piece { position, range: start..self.offset, root: parsed.map(|parsed| parsed.root), bad_escape })
    }

    fn peek(&mut self, input: &mut dyn Read) -> Result<u8, Error> {
        peek(&mut self.source, input, &mut self.offset)?.ok_or_else(|| self.damage("the document is cut short"))
    }

    fn enter(&mut self, frame: Frame) {
        self.offset += 1;
        self.frames.push(frame);
        self.is_first = true;
    }

    /// Enters the outermost frame. False means that the document is one Card.
    fn open(&mut self, input: &mut dyn Read) -> Result<bool, Error> {
        match self.peek(input)? {
            b'[' => {
                self.enter(Frame::Cards);
                match self.peek(input)? {
                    b'"' => self.frames[0] = Frame::Invocation,
                    b'[' => self.frames[0] = Frame::Responses,
                    _ => {}
                }
            }
            b'{' if self.is_envelope(input)? => self.enter(Frame::Envelope),
            b'{' => return Ok(false),
            _ => return Err(self.damage("expected a Card or an array of them")),
        }
        Ok(true)
    }

    /// Looks ahead at the members of an object until one tells what it is. Nothing may be located
    /// meanwhile, since positions are only found forwards.
    fn is_envelope(&mut self, input: &mut dyn Read) -> Result<bool, Error> {
        let start = self.offset;
        self.source.release(start);
        self.is_looking_ahead = true;
        let mut is_envelope = false;
        while self.source.holds(start) {
            self.offset += 1;
            // Damage is left for the reader of the Card to name.
            let key = match self.key(input) {
                Err(error) if error.kind() == ErrorKind::Malformed => break,
                key => key?,
            };
            is_envelope = key == "list" || key == "methodResponses";
            if is_envelope || key == "@type" || CARD.member(&key).is_some() {
                break;
            }
            self.skip(input)?;
            if !self.source.rest(self.offset).starts_with(',') {
                break;
            }
        }
        if !self.source.holds(start) {
            return Err(Error::limit("the card has more bytes", self.source.limits.card_bytes, "card_bytes"));
        }
        (self.offset, self.is_looking_ahead) = (start, false);
        Ok(is_envelope)
    }

    /// Moves to the next Card, and tells whether this document has one.
    fn advance(&mut self, input: &mut dyn Read) -> Result<bool, Error> {
        while let Some(&frame) = self.frames.last() {
            self.source.release(self.offset);
            let is_first = std::mem::take(&mut self.is_first);
            let (byte, close) = (self.peek(input)?, if frame == Frame::Envelope { b'}' } else { b']' });
            if byte == close {
                self.offset += 1;
                self.frames.pop();
                continue;
            }
            if !is_first && byte != b',' {
                return Err(self.damage(&format!("expected `,` or `{}`", char::from(close))));
            }
            self.offset += usize::from(!is_first);
            match (frame, self.peek(input)?) {
                (_, b']' | b'}') => return Err(self.damage("expected a value")),
                (Frame::Cards, _) => {
                    self.source.release(self.offset);
                    return Ok(true);
                }
                (Frame::Envelope, _) => self.member(input)?,
                (Frame::Responses, b'[') => self.enter(Frame::Invocation),
                (Frame::Responses, _) => return Err(self.damage("expected the response of a JMAP method")),
                (Frame::Invocation, _) if is_first => self.method(input)?,
                (Frame::Invocation, b'{') => self.enter(Frame::Envelope),
                (Frame::Invocation | Frame::OtherInvocation, _) => self.skip(input)?,
            }
        }
        Ok(false)
    }

    fn member(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        match (self.key(input)?.as_str(), self.peek(input)?) {
            ("list", b'[') => self.enter(Frame::Cards),
            ("list", _) => return Err(self.damage("expected an array of Cards")),
            ("methodResponses", b'[') if self.frames.len() == 1 => self.enter(Frame::Responses),
            _ => self.skip(input)?,
        }
        Ok(())
    }

    fn method(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        let name = self.word(input)?;
        match name.split_once('/') {
            None if name == "error" => return Err(self.damage("the JMAP server answered with an error")),
            None => return Err(self.damage("expected a Card, or the name of a JMAP method")),
            Some(("ContactCard", _)) => {}
            Some(_) => {
                self.frames.pop();
                self.frames.push(Frame::OtherInvocation);
            }
        }
        Ok(())
    }

    /// Reads the name of a member and its colon.
    fn key(&mut self, input: &mut dyn Read) -> Result<CompactString, Error> {
        let key = self.word(input)?;
        if self.peek(input)? != b':' {
            return Err(self.damage("expected `:`"));
        }
        self.offset += 1;
        Ok(key)
    }

    fn word(&mut self, input: &mut dyn Read) -> Result<CompactString, Error> {
        self.peek(input)?;
        let (start, limits) = (self.offset, self.source.limits);
        self.skip(input)?;
        self.tree.clear();
        let json = if self.source.holds(start) { &self.source.rest(start)[..self.offset - start] } else { "" };
        let parsed = self.tree.parse(json, &limits).ok();
        let word = parsed.and_then(|parsed| self.tree.node(parsed.root).as_str()).map(CompactString::new);
        word.ok_or_else(|| self.damage("expected a name in quotes"))
    }

    fn skip(&mut self, input: &mut dyn Read) -> Result<(), Error> {
        self.offset = Extent::read_in_object(&mut self.source, input, self.offset)?.range.end;
        peek(&mut self.source, input, &mut self.offset).map(drop)
    }

    #[cold]
    fn damage(&mut self, what: &str) -> Error {
        let message = format!("cannot read on in the JSContact document: {what}");
        Error::new(ErrorKind::Malformed, message).at((!self.is_looking_ahead).then(|| self.source.locate(self.offset)))
    }
}
