//! A schema file as written, with prefixes resolved and annotations dropped.

use super::name::NameClass;
use super::source::Location;

pub(super) const XSD_LIBRARY: &str = "http://www.w3.org/2001/XMLSchema-datatypes";

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) kind: Kind,
    pub(super) location: Location,
}

#[derive(Debug)]
pub(super) enum Kind {
    Empty,
    NotAllowed,
    Text,
    Element(NameClass, Box<Expression>),
    Attribute(NameClass, Box<Expression>),
    Joined(Operator, Vec<Expression>),
    Optional(Box<Expression>),
    ZeroOrMore(Box<Expression>),
    OneOrMore(Box<Expression>),
    Mixed(Box<Expression>),
    List(Box<Expression>),
    Data(Datatype, Option<Box<Expression>>),
    /// A literal. That of a qualified name has the form `{namespace}local`.
    Value(Datatype, String),
    Reference(String),
    ParentReference(String),
    Grammar(Vec<Component>),
    External(Link),
}

/// How patterns are joined: `|`, `,` or `&`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Choice,
    Group,
    Interleave,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "validate"), allow(dead_code))]
pub(crate) struct Datatype {
    /// Empty for the built-in `string` and `token`.
    pub(super) library: String,
    pub(super) name: String,
    pub(super) facets: Vec<Facet>,
}

impl Datatype {
    /// Its name, if it is built in or of XML Schema.
    pub(crate) fn known_name(&self) -> Option<&str> {
        (self.library.is_empty() || self.library == XSD_LIBRARY).then_some(&self.name)
    }

    /// The regular expressions that its values match.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &str> {
        self.facets.iter().filter(|facet| facet.name == "pattern").map(|facet| facet.value.as_str())
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "validate"), allow(dead_code))]
pub(super) struct Facet {
    pub(super) name: String,
    pub(super) value: String,
    pub(super) location: Location,
}

/// A member of a grammar. The members of a `div` are lifted into the grammar around it.
#[derive(Debug)]
pub(super) enum Component {
    Definition(Definition),
    Include(Link, Vec<Definition>),
}

#[derive(Debug)]
pub(super) struct Definition {
    /// `None` for `start`, which differs from a definition named `\start`.
    pub(super) name: Option<String>,
    pub(super) combine: Option<Operator>,
    pub(super) body: Expression,
    pub(super) location: Location,
}

/// The target of `include` or `external`.
#[derive(Debug)]
pub(super) struct Link {
    pub(super) uri: String,
    /// The namespace that the other file inherits.
    pub(super) namespace: String,
    pub(super) location: Location,
}
