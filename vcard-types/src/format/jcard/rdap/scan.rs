//! Finds the cards of RDAP responses in one pass, by brackets and member names alone, so that a
//! fault elsewhere in a response costs no card.
//!
//! An entity's `roles` may follow its `vcardArray`, even after whole entities within it. So a card
//! waits in a queue until its roles are known, and those after it wait too.

use std::collections::VecDeque;
use std::io::Read;
use std::ops::Range;
use std::sync::Arc;

use crate::format::jcard::cursor;
use crate::format::source::Source;
use crate::scan::ascii;
use crate::{Error, ErrorKind, Position};

/// No longer string is the name of a member or a role.
const LONGEST_WORD: usize = 200;
const MOST_ROLES: usize = 64;
/// The most cards that wait for roles.
const MOST_WAITING: usize = 100_000;

#[derive(Debug, Default)]
pub(super) struct Roles {
    pub(super) names: Vec<String>,
    pub(super) are_incomplete: bool,
}

/// Where a `vcardArray` has its value. The text is at hand unless it is larger than a card may be.
#[derive(Debug)]
pub(super) struct Found {
    pub(super) range: Range<usize>,
    /// Present if the text has been released.
    pub(super) position: Option<Position>,
    /// The most arrays and objects that were open at once, with those around it.
    pub(super) depth: usize,
    pub(super) roles: Arc<Roles>,
    is_waiting: bool,
}

/// An array or an object that is open.
#[derive(Debug, Default)]
struct Level {
    /// For an entity, once they are known.
    roles: Option<Arc<Roles>>,
    /// The numbers of its cards that wait for them.
    waiting: Vec<usize>,
    /// For the array that is the value of `roles`.
    collected: Option<Roles>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Member {
    #[default]
    Other,
    Card,
    Roles,
}

#[derive(Debug, Default)]
pub(super) struct Scanner {
    offset: usize,
    levels: Vec<Level>,
    /// Where the string at hand began.
    string: Option<usize>,
    /// What the last string would be as a name, and the member whose value comes next.
    named: Member,
    member: Member,
    /// The card at hand, and how many of its brackets are open.
    card: Option<(Found, usize)>,
    queue: VecDeque<Found>,
    /// How many cards have left the queue.
    given: usize,
    has_ended: bool,
    is_cut_short: bool,
}

impl Scanner {
    pub(super) fn next_card(&mut self, source: &mut Source, input: &mut dyn Read) -> Result<Option<Found>, Error> {
        loop {
            let is_full = self.queue.len() >= MOST_WAITING;
            if let Some(first) = self.queue.front_mut()
                && first.is_waiting
                && (is_full || self.offset - first.range.start > source.limits.card_bytes)
            {
                (first.roles, first.is_waiting) = (Arc::new(Roles { names: Vec::new(), are_incomplete: true }), false);
            }
            if self.has_ended || self.queue.front().is_some_and(|first| !first.is_waiting) {
                self.given += 1;
                return Ok(self.queue.pop_front());
            }
            if !self.step(source)? {
                self.release(source);
                if !source.read_more(input)? {
                    self.end(source);
                }
            }
        }
    }

    /// Says, once, that the document ends too early.
    pub(super) fn take_damage(&mut self, source: &mut Source) -> Option<Error> {
        let message = "the response is cut short, so it may lack cards";
        std::mem::take(&mut self.is_cut_short)
            .then(|| Error::new(ErrorKind::Malformed, message).at(source.locate(source.end())))
    }

    /// Lets go of the text that no card and no word needs.
    fn release(&mut self, source: &mut Source) {
        if !self.queue.is_empty() {
            return;
        }
        if let Some((card, _)) = &mut self.card {
            if self.offset - card.range.start <= source.limits.card_bytes {
                return source.release(card.range.start);
            }
            card.position = card.position.or_else(|| Some(source.locate(card.range.start)));
        }
        source.release(self.offset.saturating_sub(LONGEST_WORD));
    }

    fn end(&mut self, source: &Source) {
        (self.offset, self.has_ended) = (source.end(), true);
        // A card that is cut short says so itself.
        self.is_cut_short = self.card.is_none() && !self.levels.is_empty();
        self.end_card();
    }

    /// Passes one token, or a part of a string. False means that it needs more text.
    fn step(&mut self, source: &Source) -> Result<bool, Error> {
        let rest = source.rest(self.offset);
        if let Some(start) = self.string {
            let at = ascii::find(rest.as_bytes(), [b'"', b'\\']).unwrap_or(rest.len());
            self.offset += at;
            match rest.as_bytes()[at..] {
                [b'"', ..] => self.end_string(source, start),
                [_, _, ..] => self.offset += rest.ceil_char_boundary(at + 2) - at,
                // A backslash at the end waits for the character that it escapes.
                _ => return Ok(false),
            }
            return Ok(true);
        }
        let at = rest.bytes().position(|byte| matches!(byte, b'"' | b'[' | b']' | b'{' | b'}' | b':' | b','));
        self.offset += at.unwrap_or(rest.len());
        let Some(byte) = at.map(|at| rest.as_bytes()[at]) else { return Ok(false) };
        let start = self.offset;
        self.offset += 1;
        if self.member == Member::Card && matches!(byte, b'"' | b'[' | b'{') {
            let (depth, roles) = (self.levels.len(), Arc::default());
            self.card = Some((Found { range: start..start, position: None, depth, roles, is_waiting: true }, 0));
            self.member = Member::Other;
        }
        match (byte, &mut self.card) {
            (b'"', _) => self.string = Some(start),
            (b'[' | b'{', Some((card, open))) => {
                *open += 1;
                card.depth = card.depth.max(self.levels.len() + *open);
            }
            (b']' | b'}', Some((_, 1))) => self.end_card(),
            (b']' | b'}', Some((_, open))) => *open -= 1,
            (_, Some(_)) => {}
            (b'[' | b'{', None) => self.open(byte, source.limits.depth)?,
            (b']' | b'}', None) => self.close(),
            (b':', None) => self.member = std::mem::take(&mut self.named),
            _ => self.member = Member::Other,
        }
        Ok(true)
    }

    fn end_string(&mut self, source: &Source, start: usize) {
        (self.offset, self.string) = (self.offset + 1, None);
        match self.card {
            Some((_, 0)) => return self.end_card(),
            Some(_) => return,
            None => {}
        }
        let length = self.offset - start;
        let word =
            (length <= LONGEST_WORD).then(|| cursor::string(&source.rest(start)[..length]).unwrap_or_else(|it| it));
        self.named = match &word {
            Some(word) if word.eq_ignore_ascii_case("vcardArray") => Member::Card,
            Some(word) if word.eq_ignore_ascii_case("roles") => Member::Roles,
            _ => Member::Other,
        };
        let add = |roles: &mut Roles| match word {
            Some(word) if roles.names.len() < MOST_ROLES => roles.names.push(word.into()),
            _ => roles.are_incomplete = true,
        };
        if std::mem::take(&mut self.member) == Member::Roles {
            // Some servers write one role without its array.
            let mut roles = Roles::default();
            add(&mut roles);
            self.settle(roles);
        } else if let Some(roles) = self.levels.last_mut().and_then(|level| level.collected.as_mut()) {
            add(roles);
        }
    }

    fn open(&mut self, bracket: u8, deepest: usize) -> Result<(), Error> {
        if self.levels.len() >= deepest {
            return Err(Error::limit("the JSON has more levels", deepest, "depth"));
        }
        let has_roles = std::mem::take(&mut self.member) == Member::Roles && bracket == b'[';
        self.levels.push(Level { collected: has_roles.then(Roles::default), ..Level::default() });
        Ok(())
    }

    fn close(&mut self) {
        self.member = Member::Other;
        if self.levels.last().is_some_and(|level| !level.waiting.is_empty()) {
            self.settle(Roles::default());
        }
        if let Some(roles) = self.levels.pop().and_then(|level| level.collected) {
            self.settle(roles);
        }
    }

    /// Gives the entity at hand its roles.
    fn settle(&mut self, roles: Roles) {
        let Some(level) = self.levels.last_mut() else { return };
        let roles = level.roles.insert(Arc::new(roles));
        for index in level.waiting.drain(..).filter_map(|number| number.checked_sub(self.given)) {
            if let Some(card) = self.queue.get_mut(index) {
                (card.roles, card.is_waiting) = (Arc::clone(roles), false);
            }
        }
    }

    fn end_card(&mut self) {
        let Some((mut card, _)) = self.card.take() else { return };
        card.range.end = self.offset;
        match self.levels.last_mut() {
            Some(Level { roles: Some(roles), .. }) => (card.roles, card.is_waiting) = (Arc::clone(roles), false),
            Some(level) => level.waiting.push(self.given + self.queue.len()),
            None => card.is_waiting = false,
        }
        self.queue.push_back(card);
    }
}
