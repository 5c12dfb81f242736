//! The rules for a PatchObject: RFC 9553 section 1.4.3.

use super::Validator;
use crate::Rule;
use crate::base::finding::quoted;
use crate::jscontact::json::{Index, Kind, Node, pointer};
use crate::jscontact::schema::{CARD, Object, Type};

impl Validator {
    /// Checks the patches of one language.
    pub(super) fn patches(&mut self, card: Node<'_>, patches: Node<'_>) {
        let mut sorted: Vec<Node<'_>> = patches.children().collect();
        // By segments, so that each pointer comes right before those that go on from it.
        sorted.sort_by(|one, other| one.key().split('/').cmp(other.key().split('/')));
        let mut outer: Option<&str> = None;
        for patch in sorted {
            let (count, pointer) = (self.count, patch.key());
            let goes_on = |outer: &&str| {
                pointer.strip_prefix(*outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
            };
            if let Some(outer) = outer.filter(goes_on) {
                let message = format!("the patch {} overlaps the patch {}", quoted(pointer), quoted(outer));
                self.report(Rule::INVALID_PATCH, patch, message);
            } else if pointer.split('/').next() == Some("localizations") {
                self.report(Rule::INVALID_PATCH, patch, "a patch must not change the localizations".to_owned());
            } else {
                self.patch(card, pointer, patch);
            }
            if self.count > count {
                self.bad_patches.push(patch.id());
            } else {
                outer = Some(pointer);
            }
        }
    }

    /// Why `value` may not be put at `pointer` in `card`, if it may not. `index` is that of their tree.
    pub(crate) fn first_problem(index: &mut Index, card: Node<'_>, pointer: &str, value: Node<'_>) -> Option<String> {
        let mut validator = Self { index: std::mem::take(index), ..Self::new() };
        validator.patch(card, pointer, value);
        *index = validator.index;
        validator.problems.into_iter().next().map(|problem| problem.finding.message)
    }

    fn patch(&mut self, card: Node<'_>, pointer: &str, value: Node<'_>) {
        if let Err(why) = self.follow(card, pointer, value) {
            self.report(Rule::INVALID_PATCH, value, format!("the patch {} {why}", quoted(pointer)));
        }
    }

    fn follow(&mut self, card: Node<'_>, pointer: &str, value: Node<'_>) -> Result<(), String> {
        if !pointer::is_well_formed(pointer) {
            return Err("has a tilde that begins neither ~0 nor ~1".to_owned());
        }
        let nowhere = |name: &str| format!("leads nowhere: there is no {}", quoted(name));
        let (mut parent, mut wanted) = (card, Some(Type::Object(&CARD)));
        let mut segments = pointer::segments(pointer);
        let mut name = segments.next().unwrap_or_default();
        for next in segments {
            parent = self.index.find(parent, &name).ok_or_else(|| nowhere(&name))?;
            wanted = match wanted {
                Some(Type::Object(object)) => object.member(&name).map(|member| member.value),
                Some(Type::List(inner) | Type::Map(_, inner)) => Some(*inner),
                _ => None,
            };
            if matches!(wanted, Some(Type::Date)) {
                let tag = self.index.find(parent, "@type");
                wanted = Some(Type::Object(Object::of_date(tag)));
            }
            name = next;
        }
        if !parent.is_object() && self.index.find(parent, &name).is_none() {
            return Err(nowhere(&name));
        }
        match (wanted, value.kind()) {
            (_, Kind::Null) if parent.is_array() => return Err("cannot remove an element of an array".to_owned()),
            (Some(Type::Object(object)), Kind::Null) => {
                if object.member(&name).map_or(object.is_tagged && name == "@type", |member| member.is_required) {
                    return Err("removes a required member".to_owned());
                }
            }
            (_, Kind::Null) => {}
            (Some(Type::Object(object)), _) => self.member(card, value, &name, object),
            (Some(Type::List(item)), _) => self.value(card, value, *item),
            (Some(Type::Map(keys, values)), _) => {
                self.key(value, &name, *keys);
                self.value(card, value, *values);
            }
            (Some(Type::Parameters), _) => self.parameter(value),
            _ => {}
        }
        Ok(())
    }
}
