//! JSON pointers (RFC 6901), without their first slash as a PatchObject has them.

use std::borrow::Cow;

use super::tree::{Id, Tree};

/// The names along a pointer.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = Cow<'_, str>> {
    pointer
        .split('/')
        .map(|name| if name.contains('~') { name.replace("~1", "/").replace("~0", "~").into() } else { name.into() })
}

/// Whether each tilde begins an escape.
pub(crate) fn is_well_formed(pointer: &str) -> bool {
    pointer.split('~').skip(1).all(|rest| rest.starts_with(['0', '1']))
}

/// A name as a pointer spells it.
pub(crate) fn escaped(name: &str) -> Cow<'_, str> {
    if name.contains(['~', '/']) { name.replace('~', "~0").replace('/', "~1").into() } else { name.into() }
}

impl Tree {
    pub(crate) fn resolve(&mut self, root: Id, pointer: &str) -> Option<Id> {
        segments(pointer).try_fold(root, |parent, name| self.find(parent, &name))
    }

    /// Applies one patch, unless it leads nowhere.
    pub(crate) fn patch(&mut self, root: Id, pointer: &str, value: Id) {
        let (parent, last) = match pointer.rsplit_once('/') {
            Some((path, last)) => (self.resolve(root, path), last),
            None => (Some(root), pointer),
        };
        if let (Some(parent), Some(name)) = (parent, segments(last).next())
            && (self.node(parent).is_object() || self.find(parent, &name).is_some())
        {
            self.set(parent, &name, value);
        }
    }

    /// A copy of the Card at `root` without its `localizations`, and with `patches` applied.
    pub(crate) fn localized(&mut self, root: Id, patches: Option<Id>) -> Id {
        let copy = self.copy(root);
        if let Some(all) = self.find(copy, "localizations") {
            self.remove(all);
        }
        let patches = patches.into_iter().flat_map(|patches| self.node(patches).children());
        for (pointer, value) in patches.map(|patch| (patch.key().to_owned(), patch.id())).collect::<Vec<_>>() {
            self.patch(copy, &pointer, value);
        }
        copy
    }
}
