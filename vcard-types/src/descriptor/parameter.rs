//! What a parameter may hold, and how a property uses it.
//!
//! Generated code in other crates fills these structs, so their fields are public but hidden.

use crate::Version;
use crate::scan::ascii::is_name_byte;
use crate::value::layout::Enumeration;
use crate::value::rank::{Pid, Pref};
use crate::value::scalar::parse_scalar;
use crate::value::{ValueError, ValueType};

/// The facts about one parameter.
#[derive(Debug, Clone, Copy)]
pub struct ParameterDescriptor {
    /// Its place in the registry.
    #[doc(hidden)]
    pub index: Option<u8>,
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub doc: &'static str,
    #[doc(hidden)]
    pub reference: &'static str,
    #[doc(hidden)]
    pub versions: &'static [Version],
    #[doc(hidden)]
    pub value_type: ValueType,
    #[doc(hidden)]
    pub syntax: Option<Syntax>,
    #[doc(hidden)]
    pub enumeration: Option<&'static Enumeration>,
    #[doc(hidden)]
    pub list: bool,
    #[doc(hidden)]
    pub everywhere: bool,
    /// The formats consume it, so no card holds it.
    #[doc(hidden)]
    pub structural: bool,
    #[doc(hidden)]
    pub or_uri: bool,
    #[doc(hidden)]
    pub backslash_escapes: bool,
}

/// A grammar that narrows a parameter's value type.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Pref,
    Pid,
    Positive,
    MediaType,
    CountryCode,
    Script,
    Identifier,
    NonEmpty,
}

/// A parameter as one property allows it.
#[derive(Debug, Clone, Copy)]
pub struct ParameterUse {
    pub(crate) parameter: &'static ParameterDescriptor,
    pub(crate) only_with: Option<ValueType>,
    pub(crate) enumeration: Option<&'static Enumeration>,
    pub(crate) required: bool,
    #[cfg_attr(not(feature = "check"), expect(dead_code))]
    pub(crate) required_with: Option<ValueType>,
}

#[doc(hidden)]
pub const fn parameter_use(parameter: &'static ParameterDescriptor) -> ParameterUse {
    ParameterUse {
        parameter,
        only_with: None,
        enumeration: parameter.enumeration,
        required: false,
        required_with: None,
    }
}

impl ParameterUse {
    #[doc(hidden)]
    pub const fn for_type(self, value_type: ValueType) -> Self {
        Self { only_with: Some(value_type), ..self }
    }

    #[doc(hidden)]
    pub const fn with_tokens(self, enumeration: Option<&'static Enumeration>) -> Self {
        Self { enumeration, ..self }
    }

    #[doc(hidden)]
    pub const fn mandatory(self) -> Self {
        Self { required: true, ..self }
    }

    #[doc(hidden)]
    pub const fn mandatory_with(self, value_type: ValueType) -> Self {
        Self { required_with: Some(value_type), ..self }
    }

    /// The parameter.
    pub const fn parameter(&self) -> &'static ParameterDescriptor {
        self.parameter
    }

    /// The one value type with which it is allowed, if it is so restricted.
    pub const fn only_with(&self) -> Option<ValueType> {
        self.only_with
    }

    /// The tokens that it has on this property.
    pub const fn enumeration(&self) -> Option<&'static Enumeration> {
        self.enumeration
    }

    /// Whether the property must have it.
    pub const fn is_required(&self) -> bool {
        self.required
    }
}

impl ParameterDescriptor {
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        index: None,
        name: "",
        doc: "",
        reference: "",
        versions: &[],
        value_type: ValueType::Text,
        syntax: None,
        enumeration: None,
        list: false,
        everywhere: false,
        structural: false,
        or_uri: false,
        backslash_escapes: false,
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

    /// The type of its values.
    pub const fn value_type(&self) -> ValueType {
        self.value_type
    }

    /// Whether it can have several values.
    pub const fn is_list(&self) -> bool {
        self.list
    }

    /// Whether every property of vCard 4.0 may have it.
    pub const fn is_allowed_everywhere(&self) -> bool {
        self.everywhere
    }

    /// Whether both describe one registered parameter.
    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.index.is_some() && self.index == other.index
    }

    /// The items of a list that stands in one text. In free text, a comma before a blank is punctuation.
    pub(crate) fn split<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> + use<'t> {
        let is_free = self.syntax.is_none() && self.enumeration.is_none() && self.value_type == ValueType::Text;
        let commas = text.match_indices(',').map(|(at, _)| at);
        let ends = commas.filter(move |at| !is_free || !text[at + 1..].starts_with(' ')).chain([text.len()]);
        ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end + 1)..end]))
    }

    /// What a malformed value plainly stands for.
    #[inline]
    pub(crate) fn repair(&self, text: &str) -> Option<String> {
        if !matches!(self.value_type, ValueType::LanguageTag | ValueType::Uri) || self.validate(text).is_ok() {
            return None;
        }
        let repaired = crate::value::repair::repair(self.value_type, text.trim_ascii())?;
        Some(match repaired.value {
            crate::value::Value::Uri(uri) => uri.to_string(),
            other => other.to_string(),
        })
    }

    /// Holds one value against the parameter's type and grammar.
    #[doc(hidden)]
    #[inline]
    pub fn validate(&self, text: &str) -> Result<(), ValueError> {
        let letters = |count: usize| text.len() == count && text.bytes().all(|byte| byte.is_ascii_alphabetic());
        let (is_valid, expected) = match self.syntax {
            None if self.value_type == ValueType::Text => return Ok(()),
            None => return parse_scalar(self.value_type, text).map(drop),
            Some(Syntax::Pref) => return text.parse::<Pref>().map(drop),
            Some(Syntax::Pid) => return text.parse::<Pid>().map(drop),
            Some(Syntax::Positive) => (text.parse::<i64>().is_ok_and(|number| number > 0), "a whole number above 0"),
            Some(Syntax::MediaType) => (is_media_type(text), "a media type such as image/png"),
            Some(Syntax::CountryCode) => (letters(2), "a country code of two letters"),
            Some(Syntax::Script) => (letters(4), "a script of four letters, such as Latn"),
            Some(Syntax::Identifier) => (
                (1..=255).contains(&text.len()) && text.bytes().all(|byte| is_name_byte(byte) || byte == b'_'),
                "1 to 255 letters, digits, hyphens and underscores",
            ),
            Some(Syntax::NonEmpty) => (!text.is_empty(), "some text"),
        };
        if is_valid { Ok(()) } else { Err(ValueError::new(expected, text)) }
    }
}

pub(crate) fn is_media_type(text: &str) -> bool {
    let is_name = |name: &str| {
        (1..=127).contains(&name.len()) && name.bytes().all(|byte| is_name_byte(byte) || b"!#$&.+^_".contains(&byte))
    };
    let mut parts = text.split(';');
    parts.next().and_then(|essence| essence.split_once('/')).is_some_and(|(top, sub)| is_name(top) && is_name(sub))
        && parts.all(|attribute| {
            attribute.split_once('=').is_some_and(|(name, value)| is_name(name.trim_ascii()) && !value.is_empty())
        })
}
