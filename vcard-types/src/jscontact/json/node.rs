//! Looking at a tree.

use std::collections::HashMap;

use compact_str::{CompactString, ToCompactString};

use super::tree::{Id, Kind, NONE, Slot, Span, Tree};
use crate::base::finding::quoted;

/// One value of a tree.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Node<'t> {
    tree: &'t Tree,
    id: Id,
}

#[inline]
fn text_at(text: &str, (start, end): Span) -> &str {
    text.get(start as usize..end as usize).unwrap_or_default()
}

/// The member `key` of `parent`, by a walk over all of them.
#[inline]
fn search(slots: &[Slot], text: &str, parent: Id, key: &str) -> Option<Id> {
    let parent = &slots[parent as usize];
    let mut id = if parent.kind == Kind::Object { parent.content.0 } else { NONE };
    while let Some(slot) = slots.get(id as usize) {
        if slot.key.1.wrapping_sub(slot.key.0) as usize == key.len()
            && text.as_bytes().get(slot.key.0 as usize..slot.key.1 as usize) == Some(key.as_bytes())
            && slot.kind != Kind::Removed
        {
            return Some(id);
        }
        id = slot.next;
    }
    None
}

impl<'t> Node<'t> {
    #[inline]
    pub(super) fn new(tree: &'t Tree, id: Id) -> Self {
        Self { tree, id }
    }

    #[inline]
    fn slot(self) -> &'t Slot {
        &self.tree.slots[self.id as usize]
    }

    #[inline]
    pub(crate) fn id(self) -> Id {
        self.id
    }

    /// Another value of the same tree.
    pub(crate) fn other(self, id: Id) -> Self {
        Self { id, ..self }
    }

    /// All values of its tree.
    pub(crate) fn everything(self) -> impl Iterator<Item = Self> {
        (0..self.tree.slots.len() as Id).map(move |id| self.other(id))
    }

    #[inline]
    pub(crate) fn kind(self) -> Kind {
        self.slot().kind
    }

    /// Its name in its object, or else nothing.
    #[inline]
    pub(crate) fn key(self) -> &'t str {
        text_at(&self.tree.text, self.slot().key)
    }

    /// Where its key, or else the value, begins in the JSON that it was read from.
    pub(crate) fn offset(self) -> usize {
        self.slot().offset as usize
    }

    #[inline]
    pub(crate) fn parent(self) -> Option<Self> {
        Some(self.slot().parent).filter(|&id| id != NONE).map(|id| Self { id, ..self })
    }

    #[inline]
    pub(crate) fn is_object(self) -> bool {
        self.kind() == Kind::Object
    }

    #[inline]
    pub(crate) fn is_array(self) -> bool {
        self.kind() == Kind::Array
    }

    /// How many children it has had, with those that were removed.
    pub(crate) fn count(self) -> usize {
        self.slot().count as usize
    }

    /// The members of an object, or the elements of an array.
    #[inline]
    pub(crate) fn children(self) -> impl Iterator<Item = Self> + Clone {
        let mut id = if self.is_object() || self.is_array() { self.slot().content.0 } else { NONE };
        std::iter::from_fn(move || {
            loop {
                let (node, slot) = (Self { id, ..self }, self.tree.slots.get(id as usize)?);
                id = slot.next;
                if slot.kind != Kind::Removed {
                    return Some(node);
                }
            }
        })
    }

    /// The first member of this name. The time grows with the object, so a loop over keys needs an [`Index`].
    #[inline]
    pub(crate) fn get(self, key: &str) -> Option<Self> {
        search(&self.tree.slots, &self.tree.text, self.id, key).map(|id| Self { id, ..self })
    }

    /// A string's characters, or the JSON of a number, a boolean or `null`.
    #[inline]
    pub(crate) fn text(self) -> &'t str {
        match self.kind() {
            Kind::String | Kind::Number | Kind::Raw => text_at(&self.tree.text, self.slot().content),
            Kind::True => "true",
            Kind::False => "false",
            Kind::Null => "null",
            Kind::Array | Kind::Object | Kind::Removed => "",
        }
    }

    #[inline]
    pub(crate) fn as_str(self) -> Option<&'t str> {
        (self.kind() == Kind::String).then(|| text_at(&self.tree.text, self.slot().content))
    }

    /// The member of this name, if it is a string that is not empty.
    #[inline]
    pub(crate) fn text_of(self, key: &str) -> Option<&'t str> {
        self.get(key)?.as_str().filter(|text| !text.is_empty())
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        matches!(self.kind(), Kind::True | Kind::False).then(|| self.kind() == Kind::True)
    }

    /// A whole number that is not negative, also if it is written as `1.0` or `1e2`.
    pub(crate) fn as_integer(self) -> Option<u64> {
        if self.kind() != Kind::Number {
            return None;
        }
        let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e16).contains(number);
        self.text().parse().ok().or_else(|| self.text().parse().ok().filter(is_whole).map(|number| number as u64))
    }

    /// Whether both are written alike.
    pub(crate) fn equals(self, other: Self) -> bool {
        let (mut ours, mut theirs) = (self.children(), other.children());
        self.kind() == other.kind()
            && self.text() == other.text()
            && ours.all(|one| theirs.next().is_some_and(|two| one.key() == two.key() && one.equals(two)))
            && theirs.next().is_none()
    }

    /// What a message calls it.
    pub(crate) fn shown(self) -> String {
        match self.kind() {
            Kind::Array => "an array".to_owned(),
            Kind::Object => "an object".to_owned(),
            Kind::String => quoted(self.text()),
            _ => self.text().chars().take(40).collect(),
        }
    }
}

/// Finds the children of large arrays and objects in constant time.
#[derive(Debug, Default)]
pub(crate) struct Index(HashMap<Id, Children>);

#[derive(Debug, Default)]
struct Children {
    by_key: HashMap<CompactString, Id>,
    /// The last child that has been entered, and how many have.
    last: Option<Id>,
    count: usize,
}

impl Index {
    /// Up to this many members are quicker to walk than to hash.
    const FEW: u32 = 32;

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    pub(super) fn forget(&mut self, parent: Id) {
        self.0.remove(&parent);
    }

    /// The member of an object, or the element of an array whose index `key` spells.
    pub(crate) fn find<'t>(&mut self, parent: Node<'t>, key: &str) -> Option<Node<'t>> {
        self.find_in(&parent.tree.slots, &parent.tree.text, parent.id, key).map(|id| Node { id, ..parent })
    }

    #[inline]
    pub(super) fn find_in(&mut self, slots: &[Slot], text: &str, parent: Id, key: &str) -> Option<Id> {
        match slots[parent as usize] {
            Slot { kind: Kind::Object, count: ..=Self::FEW, .. } => search(slots, text, parent, key),
            Slot { kind: Kind::Object | Kind::Array, .. } => self.look_up(slots, text, parent, key),
            _ => None,
        }
    }

    #[cold]
    fn look_up(&mut self, slots: &[Slot], text: &str, parent: Id, key: &str) -> Option<Id> {
        let (children, parent) = (self.0.entry(parent).or_default(), &slots[parent as usize]);
        let is_there = |id: &Id| slots[*id as usize].kind != Kind::Removed;
        let mut id = children.last.map_or(parent.content.0, |last| slots[last as usize].next);
        while let Some(slot) = slots.get(id as usize) {
            let is_array = parent.kind == Kind::Array;
            let name = if is_array { children.count.to_compact_string() } else { text_at(text, slot.key).into() };
            let entered = children.by_key.entry(name).or_insert(id);
            if !is_there(entered) {
                *entered = id;
            }
            (children.last, children.count, id) = (Some(id), children.count + 1, slot.next);
        }
        children.by_key.get(key).copied().filter(is_there)
    }
}
