//! The rows of `spec/jscontact.toml`, in Rust.

use std::sync::LazyLock;

use super::json::Node;
use super::syntax::Syntax;
use crate::descriptor::registry::{parameters, properties};
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};

include!(concat!(env!("OUT_DIR"), "/jscontact_schema.rs"));

/// The largest whole number that every reader of JSON holds exactly.
const LARGEST_INTEGER: u64 = (1 << 53) - 1;

#[derive(Debug)]
pub(crate) struct Object {
    pub(crate) name: &'static str,
    pub(crate) reference: &'static str,
    /// Whether it must have its `@type`.
    pub(crate) is_tagged: bool,
    /// Members of which at least one must be there.
    pub(crate) any_of: &'static [&'static str],
    pub(crate) members: &'static [Member],
}

#[derive(Debug)]
pub(crate) struct Member {
    pub(crate) name: &'static str,
    pub(crate) value: Type,
    pub(crate) is_required: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Type {
    Text(Syntax),
    /// One of these strings, or a vendor's.
    Token(&'static [&'static str]),
    Version,
    Boolean,
    /// The value of each key of a set.
    True,
    /// The least and the most.
    Integer(u64, u64),
    Object(&'static Object),
    /// A PartialDate or a Timestamp.
    Date,
    List(&'static Type),
    /// The keys and the values.
    Map(&'static Type, &'static Type),
    Patches,
    Parameters,
    JCardProperty,
}

impl Object {
    pub(crate) fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    /// Which of its two types the date of an anniversary has, given its `@type`.
    pub(crate) fn of_date(tag: Option<Node<'_>>) -> &'static Self {
        if tag.and_then(Node::as_str) == Some(TIMESTAMP.name) { &TIMESTAMP } else { &PARTIAL_DATE }
    }
}

/// What becomes of one vCard property.
#[derive(Debug)]
pub(crate) struct Mapping {
    pub(crate) property: &'static PropertyDescriptor,
    pub(crate) form: Form,
    /// The member of the Card.
    pub(crate) to: Target,
    /// The `kind` of its objects.
    pub(crate) kind: Option<&'static str>,
    /// Whether an object without `kind` is this property.
    pub(crate) is_default: bool,
    /// Whether only `vCardName` tells its objects from those of another property.
    pub(crate) is_named: bool,
    pub(crate) has_label: bool,
    /// The member of an object that holds the value.
    pub(crate) value: Option<Target>,
    /// The one that holds it instead if it is text.
    pub(crate) text: Option<Target>,
    pub(crate) parameters: &'static [(&'static ParameterDescriptor, Target)],
    pub(crate) types: &'static [TypeValue],
    /// Enumerated values that this property's parameters spell otherwise: JSContact's, then vCard's.
    pub(crate) words: &'static [(&'static str, &'static str)],
    /// The kind of each component.
    pub(crate) components: &'static [&'static str],
    /// The places of the components of RFC 6350 that repeat those of RFC 9554, each with the kinds that it holds.
    pub(crate) fallbacks: &'static [(usize, &'static [&'static str])],
}

/// Which code converts a property.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// A string.
    Scalar,
    /// The keys of a set.
    Keys,
    /// An object in a map, with the value in one member.
    Entry,
    /// An object whose key is the value.
    Relation,
    Name,
    Address,
    Organization,
    Date,
    /// The `place` of an anniversary.
    Place,
    /// A member of an address, which may be one of its own.
    Geography,
}

/// A member, perhaps of an inner object.
#[derive(Debug)]
pub(crate) struct Target {
    /// Empty if there is no inner object.
    pub(crate) parent: &'static str,
    pub(crate) name: &'static str,
    pub(crate) value: Type,
}

/// A value of TYPE, and the key in a set that stands for it.
#[derive(Debug)]
pub(crate) struct TypeValue {
    pub(crate) token: &'static str,
    pub(crate) set: &'static str,
    pub(crate) key: &'static str,
}

impl Mapping {
    pub(crate) fn of(property: &PropertyDescriptor) -> Option<&'static Self> {
        static BY_INDEX: LazyLock<[Option<&Mapping>; 256]> = LazyLock::new(|| {
            std::array::from_fn(|at| MAPPINGS.iter().find(|row| row.property.index.map(usize::from) == Some(at)))
        });
        BY_INDEX[usize::from(property.index?)]
    }

    /// Whether the property can have forms in several languages.
    pub(crate) fn has_languages(&self) -> bool {
        !matches!(self.form, Form::Relation | Form::Date) && self.property.allows(&parameters::LANGUAGE)
    }
}
