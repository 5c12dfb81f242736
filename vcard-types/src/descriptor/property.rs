//! What a property may be, in each version.
//!
//! Generated code in other crates fills these structs, so their fields are public but hidden.

use std::fmt;

use super::own_rules::OwnRules;
use super::parameter::{ParameterDescriptor, ParameterUse};
use crate::Version;
use crate::value::ValueType;
use crate::value::layout::{Layout, Shape, layout};

/// How many instances of a property a card may have. Those that share an ALTID count as one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cardinality {
    /// `1`.
    ExactlyOne,
    /// `*1`.
    AtMostOne,
    /// `1*`.
    AtLeastOne,
    /// `*`.
    Any,
}

impl Cardinality {
    /// Whether there may be more than one.
    pub const fn repeats(self) -> bool {
        matches!(self, Self::AtLeastOne | Self::Any)
    }

    /// Whether there must be at least one.
    pub const fn is_required(self) -> bool {
        matches!(self, Self::ExactlyOne | Self::AtLeastOne)
    }
}

/// The notation of RFC 6350 section 3.3.
impl fmt::Display for Cardinality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ExactlyOne => "1",
            Self::AtMostOne => "*1",
            Self::AtLeastOne => "1*",
            Self::Any => "*",
        })
    }
}

/// The facts about one property, with the meaning that it has in vCard 4.0.
#[derive(Debug, Clone, Copy)]
pub struct PropertyDescriptor {
    /// Its place in the registry.
    #[doc(hidden)]
    pub index: Option<u8>,
    #[doc(hidden)]
    pub name: &'static str,
    /// Its name in xCard and jCard.
    #[doc(hidden)]
    pub element: &'static str,
    /// Its name where a version cannot hold it under its own.
    #[doc(hidden)]
    pub alias: &'static str,
    #[doc(hidden)]
    pub doc: &'static str,
    #[doc(hidden)]
    pub reference: &'static str,
    #[doc(hidden)]
    pub versions: &'static [Version],
    #[doc(hidden)]
    pub cardinality: Cardinality,
    #[doc(hidden)]
    pub layout: Layout,
    #[doc(hidden)]
    pub parameters: &'static [ParameterUse],
    /// Those that a MUST NOT rules out. Other unlisted ones merely have no meaning here.
    #[doc(hidden)]
    pub forbidden_parameters: &'static [&'static ParameterDescriptor],
    /// None of its listed parameters may stand twice.
    #[doc(hidden)]
    pub single_parameters: bool,
    /// No other property may have its TYPE values.
    #[doc(hidden)]
    pub exclusive_types: bool,
    /// A type that its value should not have.
    #[doc(hidden)]
    pub discouraged_value: Option<ValueType>,
    /// The top-level media type of its inline data.
    #[doc(hidden)]
    pub media: Option<&'static str>,
    #[doc(hidden)]
    pub example: Option<&'static str>,
    #[doc(hidden)]
    pub v3: Option<LegacyRules>,
    #[doc(hidden)]
    pub v2: Option<LegacyRules>,
    /// The formats consume it, so no card holds it.
    #[doc(hidden)]
    pub structural: bool,
    /// It is about the card and not the contact, so a later instance replaces an earlier one.
    #[doc(hidden)]
    pub bookkeeping: bool,
    /// In xCard its value stands for itself, as an element of another namespace.
    #[doc(hidden)]
    pub foreign_element: bool,
    #[doc(hidden)]
    pub own_rules: &'static OwnRules,
}

/// A property as vCard 3.0 or 2.1 defines it.
#[derive(Debug, Clone, Copy)]
pub struct LegacyRules {
    #[doc(hidden)]
    pub reference: &'static str,
    #[doc(hidden)]
    pub value_types: &'static [ValueType],
    #[doc(hidden)]
    pub parameters: &'static [&'static ParameterDescriptor],
    #[doc(hidden)]
    pub required: bool,
}

impl PropertyDescriptor {
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        index: None,
        name: "",
        element: "",
        alias: "",
        doc: "",
        reference: "",
        versions: &[],
        cardinality: Cardinality::Any,
        layout: layout(&[ValueType::Text], Shape::Single, None),
        parameters: &[],
        forbidden_parameters: &[],
        single_parameters: false,
        exclusive_types: false,
        discouraged_value: None,
        media: None,
        example: None,
        v3: None,
        v2: None,
        structural: false,
        bookkeeping: false,
        foreign_element: false,
        own_rules: &OwnRules::NONE,
    };

    /// The name, in upper case.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What it says, in one line.
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// The section that defines it.
    pub const fn reference(&self) -> &'static str {
        self.reference
    }

    /// The versions that define it.
    pub const fn versions(&self) -> &'static [Version] {
        self.versions
    }

    /// How many instances a card may have.
    pub const fn cardinality(&self) -> Cardinality {
        self.cardinality
    }

    /// The types and the shape of its value.
    pub const fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The parameters that it allows, in the order of the xCard schema.
    pub const fn parameters(&self) -> &'static [ParameterUse] {
        self.parameters
    }

    /// How 3.0 or 2.1 defines it, if it is a registered property of that version.
    pub const fn legacy_rules(&self, version: Version) -> Option<&LegacyRules> {
        match version {
            Version::V2_1 => self.v2.as_ref(),
            Version::V3 => self.v3.as_ref(),
            Version::V4 => None,
        }
    }

    /// Whether both describe one registered property.
    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.index.is_some() && self.index == other.index
    }

    /// How it allows `parameter`, if it lists it.
    #[inline]
    pub(crate) fn use_of(&self, parameter: &ParameterDescriptor) -> Option<&'static ParameterUse> {
        self.parameters.iter().find(|used| used.parameter.is(parameter))
    }

    #[inline]
    pub(crate) fn allows(&self, parameter: &ParameterDescriptor) -> bool {
        parameter.everywhere || self.use_of(parameter).is_some()
    }

    /// The name under which `version` holds it.
    #[inline]
    pub(crate) fn name_in(&self, version: Version) -> &'static str {
        if self.index.is_none() || self.versions.contains(&version) { self.name } else { self.alias }
    }
}

impl LegacyRules {
    /// The section that defines it.
    pub const fn reference(&self) -> &'static str {
        self.reference
    }

    /// The allowed types, with the default first.
    pub const fn value_types(&self) -> &'static [ValueType] {
        self.value_types
    }

    /// The parameters that it allows, apart from VALUE, ENCODING and CHARSET.
    pub const fn parameters(&self) -> &'static [&'static ParameterDescriptor] {
        self.parameters
    }

    /// Whether every card must have it.
    pub const fn is_required(&self) -> bool {
        self.required
    }

    #[inline]
    pub(crate) fn has(&self, value_type: ValueType) -> bool {
        self.value_types.contains(&value_type)
    }

    pub(crate) fn allows(&self, parameter: &ParameterDescriptor) -> bool {
        self.parameters.iter().any(|listed| listed.is(parameter))
    }
}
