//! The tree, and how it is built and changed.

use super::node::{Index, Node};

/// A value's place in its tree.
pub(crate) type Id = u32;

pub(super) const NONE: Id = Id::MAX;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    False,
    True,
    Number,
    String,
    Array,
    Object,
    /// JSON that has been written already.
    Raw,
    Removed,
}

/// The start and the end of a text in the tree's buffer.
pub(super) type Span = (u32, u32);

#[derive(Debug, Clone, Copy)]
pub(super) struct Slot {
    pub(super) kind: Kind,
    pub(super) key: Span,
    /// For an array or an object, its first and its last child.
    pub(super) content: Span,
    /// How many children it has had, with those that were removed.
    pub(super) count: u32,
    pub(super) next: Id,
    pub(super) parent: Id,
    /// Where its key, or else the value, begins in the JSON that it was read from.
    pub(super) offset: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub(super) slots: Vec<Slot>,
    pub(super) text: String,
    index: Index,
}

impl Tree {
    pub(crate) fn clear(&mut self) {
        self.slots.clear();
        self.text.clear();
        self.index.clear();
    }

    /// How many values it holds. Each `Id` is below that.
    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    /// Whether it has outgrown its offsets, so that its texts are wrong.
    pub(crate) fn is_overfull(&self) -> bool {
        self.text.len().max(self.slots.len()) >= NONE as usize
    }

    #[inline]
    pub(crate) fn node(&self, id: Id) -> Node<'_> {
        Node::new(self, id)
    }

    #[inline]
    pub(super) fn store(&mut self, text: &str) -> Span {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        (start, self.text.len() as u32)
    }

    /// Adds a value as the last child of `parent`, which may be `NONE`.
    #[inline]
    pub(super) fn push(&mut self, parent: Id, key: Span, kind: Kind, content: Span, offset: u32) -> Id {
        let id = self.slots.len() as Id;
        self.slots.push(Slot { kind, key, content, count: 0, next: NONE, parent, offset });
        if parent != NONE {
            self.link(parent, id);
        }
        id
    }

    #[inline]
    fn link(&mut self, parent: Id, child: Id) {
        let slot = &mut self.slots[parent as usize];
        slot.count += 1;
        match std::mem::replace(&mut slot.content.1, child) {
            NONE => slot.content.0 = child,
            last => self.slots[last as usize].next = child,
        }
    }

    /// An object that belongs to nothing yet.
    pub(crate) fn new_object(&mut self) -> Id {
        self.push(NONE, (0, 0), Kind::Object, (NONE, NONE), 0)
    }

    /// Adds a value without text, such as an empty object. In an array, the key is empty.
    #[inline]
    pub(crate) fn add(&mut self, parent: Id, key: &str, kind: Kind) -> Id {
        let key = self.store(key);
        self.push(parent, key, kind, (NONE, NONE), 0)
    }

    #[inline]
    pub(crate) fn add_text(&mut self, parent: Id, key: &str, kind: Kind, text: &str) -> Id {
        let (key, text) = (self.store(key), self.store(text));
        self.push(parent, key, kind, text, 0)
    }

    #[inline]
    pub(crate) fn add_string(&mut self, parent: Id, key: &str, text: &str) -> Id {
        self.add_text(parent, key, Kind::String, text)
    }

    /// Makes a value that belongs to nothing a child of `parent`.
    pub(crate) fn attach(&mut self, parent: Id, key: &str, child: Id) {
        let key = self.store(key);
        let slot = &mut self.slots[child as usize];
        (slot.key, slot.parent) = (key, parent);
        self.link(parent, child);
    }

    /// The member of an object, or the element of an array, in constant time.
    pub(crate) fn find(&mut self, parent: Id, key: &str) -> Option<Id> {
        self.index.find_in(&self.slots, &self.text, parent, key)
    }

    /// Hands out the index, for searches while the tree is borrowed.
    pub(crate) fn lend_index(&mut self) -> Index {
        std::mem::take(&mut self.index)
    }

    pub(crate) fn return_index(&mut self, index: Index) {
        self.index = index;
    }

    /// The member of this name, which is added if it is missing. An empty name means `parent` itself.
    #[inline]
    pub(crate) fn entry(&mut self, parent: Id, key: &str, kind: Kind) -> Id {
        if key.is_empty() {
            return parent;
        }
        self.find(parent, key).unwrap_or_else(|| self.add(parent, key, kind))
    }

    pub(crate) fn remove(&mut self, id: Id) {
        self.slots[id as usize].kind = Kind::Removed;
    }

    pub(crate) fn set_string(&mut self, id: Id, text: &str) {
        self.slots[id as usize].content = self.store(text);
    }

    /// A deep copy that belongs to nothing. Texts are shared.
    pub(crate) fn copy(&mut self, id: Id) -> Id {
        self.copy_into(NONE, id)
    }

    fn copy_into(&mut self, parent: Id, id: Id) -> Id {
        let Slot { kind, key, content, offset, .. } = self.slots[id as usize];
        if !matches!(kind, Kind::Array | Kind::Object) {
            return self.push(parent, key, kind, content, offset);
        }
        let (copy, mut child) = (self.push(parent, key, kind, (NONE, NONE), offset), content.0);
        while child != NONE {
            if self.slots[child as usize].kind != Kind::Removed {
                self.copy_into(copy, child);
            }
            child = self.slots[child as usize].next;
        }
        copy
    }

    /// Puts a copy of `value` under `key`, in the place of what is there. `null` only removes.
    pub(crate) fn set(&mut self, parent: Id, key: &str, value: Id) {
        let old = self.find(parent, key);
        if self.slots[value as usize].kind == Kind::Null {
            return old.into_iter().for_each(|old| self.remove(old));
        }
        let copy = self.copy(value);
        let Some(old) = old else { return self.attach(parent, key, copy) };
        let Slot { key, next, .. } = self.slots[old as usize];
        self.slots[old as usize] = Slot { key, next, parent, ..self.slots[copy as usize] };
        self.index.forget(old);
        let children: Vec<Id> = self.node(old).children().map(Node::id).collect();
        children.into_iter().for_each(|child| self.slots[child as usize].parent = old);
    }
}
