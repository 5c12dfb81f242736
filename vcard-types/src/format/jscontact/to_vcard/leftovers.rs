//! JSPROP, for all that no other property has taken.

use super::converter::{Converter, Use};
use crate::descriptor::registry::properties;
use crate::format::jscontact::values::JSPTR;
use crate::jscontact::json::{Kind, Node, pointer};
use crate::parameter::Parameters;
use crate::property::AnyProperty;

/// An object with a longer pointer is kept whole, since each of its members would repeat that pointer.
const LONGEST_PARENT: usize = 600;

pub(super) fn js_property(pointer: &str, value: Node<'_>) -> AnyProperty {
    let mut parameters = Parameters::new();
    parameters.append(JSPTR, pointer);
    AnyProperty::typed(&properties::JSPROP, parameters, value.to_json().into())
}

impl<'t> Converter<'_, 't> {
    /// Whether anything in `node` is left.
    fn has_leftovers(&self, node: Node<'t>) -> bool {
        match self.uses[node.id() as usize] {
            Use::Wholly => false,
            Use::Partly => node.children().any(|child| self.has_leftovers(child)),
            // `null` is how JMAP says that a member is absent, and an inner `@type` follows from its place.
            Use::No => !(node.kind() == Kind::Null || node.kind() == Kind::String && node.key() == "@type"),
        }
    }

    /// Adds a JSPROP for each value that is left in the object at `path`.
    pub(super) fn leftovers(&mut self, object: Node<'t>, path: &mut String) {
        let length = path.len();
        for member in object.children() {
            if !self.has_leftovers(member) {
                continue;
            }
            self.is_odd = true;
            path.push_str(&pointer::escaped(member.key()));
            // JSPTR cannot lead into an array.
            if self.is_used(member) && member.is_object() && path.len() <= LONGEST_PARENT {
                path.push('/');
                self.leftovers(member, path);
            } else {
                self.properties.push(js_property(path, member));
            }
            path.truncate(length);
        }
    }
}
