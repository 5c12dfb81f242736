//! The child elements that an element's content allows, in their order.

use super::{Importer, Refusal};
use crate::relaxng::name::NameClass;
use crate::relaxng::pattern::{Operator, Pattern, PatternId};

const XCARD_NAMESPACE: &str = "urn:ietf:params:xml:ns:vcard-4.0";

/// An element of one name.
#[derive(Debug, Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) id: PatternId,
    pub(super) name: &'a str,
    pub(super) content: PatternId,
}

/// One place among the children.
#[derive(Debug)]
pub(super) struct Slot<'a> {
    pub(super) id: PatternId,
    /// The elements that may stand there.
    pub(super) elements: Vec<Element<'a>>,
    /// An element of any name, or of another namespace, may stand there.
    pub(super) has_foreign: Option<Refusal>,
    /// The patterns for text that may stand there.
    pub(super) texts: Vec<PatternId>,
    pub(super) is_optional: bool,
    pub(super) repeats: bool,
}

impl<'a> Slot<'a> {
    pub(super) fn only(&self) -> Option<Element<'a>> {
        if let ([only], []) = (&self.elements[..], &self.texts[..]) { Some(*only) } else { None }
    }
}

impl<'a> Importer<'a> {
    /// The element at `id`, unless it has several names.
    pub(super) fn element(&self, id: PatternId) -> Result<Option<Element<'a>>, Refusal> {
        let Pattern::Element(NameClass::Name(name), content) = &self.schema.patterns[id] else { return Ok(None) };
        // A fragment takes its namespace from the schema that includes it.
        if !name.namespace.is_empty() && name.namespace != XCARD_NAMESPACE {
            let message =
                format!("`{}` is in the namespace {:?}; expected {XCARD_NAMESPACE:?}", name.local, name.namespace);
            return Err((id, message));
        }
        Ok(Some(Element { id, name: &name.local, content: *content }))
    }

    pub(super) fn slots(&self, content: PatternId) -> Result<Vec<Slot<'a>>, Refusal> {
        let mut slots = Vec::new();
        self.add_slots(content, false, &mut slots)?;
        Ok(slots)
    }

    fn add_slots(&self, id: PatternId, is_optional: bool, slots: &mut Vec<Slot<'a>>) -> Result<(), Refusal> {
        let patterns = &self.schema.patterns;
        match &patterns[id] {
            Pattern::Empty => Ok(()),
            Pattern::Joined(Operator::Group | Operator::Interleave, parts) => {
                parts.iter().try_for_each(|&part| self.add_slots(part, is_optional, slots))
            }
            Pattern::Joined(Operator::Choice, parts)
                if parts.len() == 2 && matches!(patterns[parts[1]], Pattern::Empty) =>
            {
                self.add_slots(parts[0], true, slots)
            }
            _ => {
                let mut slot = Slot {
                    id,
                    elements: Vec::new(),
                    has_foreign: None,
                    texts: Vec::new(),
                    is_optional,
                    repeats: false,
                };
                self.fill(id, &mut slot)?;
                slots.push(slot);
                Ok(())
            }
        }
    }

    fn fill(&self, id: PatternId, slot: &mut Slot<'a>) -> Result<(), Refusal> {
        let refuse = |message: &str| Err((id, message.to_owned()));
        match &self.schema.patterns[id] {
            Pattern::Empty => slot.is_optional = true,
            Pattern::Text | Pattern::Data(..) | Pattern::Value(..) => slot.texts.push(id),
            Pattern::Element(..) => match self.element(id) {
                Ok(Some(element)) => slot.elements.push(element),
                Ok(None) => {
                    slot.has_foreign =
                        Some((id, "a value or a component has one name, and this element has several".to_owned()))
                }
                Err(refusal) => slot.has_foreign = Some(refusal),
            },
            Pattern::OneOrMore(part) => {
                slot.repeats = true;
                self.fill(*part, slot)?;
            }
            Pattern::Joined(Operator::Choice, parts) => parts.iter().try_for_each(|&part| self.fill(part, slot))?,
            Pattern::Joined(..) => {
                return refuse(
                    "a group of elements cannot repeat or be one of several choices in a vCard value; let the property repeat",
                );
            }
            Pattern::Attribute(..) => {
                return refuse("an attribute has no vCard form; use a component, or an element within `parameters`");
            }
            Pattern::List(_) => return refuse("`list` has no vCard form; repeat the element with `+`"),
            Pattern::NotAllowed => return refuse("`notAllowed` leaves no value"),
        }
        Ok(())
    }
}
