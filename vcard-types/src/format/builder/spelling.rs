//! What the words of VALUE, ENCODING and CHARSET mean. The reader and the checker both ask here.

use crate::Charset;
use crate::convert::media;
use crate::descriptor::registry::parameters;
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::scan::ascii;
use crate::value::ValueType;

/// What the parameters say about how the value is written.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Spelling {
    pub(crate) value_type: Option<ValueType>,
    pub(crate) is_content_id: bool,
    pub(crate) encoding: Encoding,
    pub(crate) charset: Option<Charset>,
}

impl Spelling {
    pub(super) fn declare(&mut self, word: ValueWord) {
        match word {
            ValueWord::Type(ValueType::Binary) => self.encoding = Encoding::Base64,
            ValueWord::Type(ValueType::PhoneNumber | ValueType::Vcard | ValueType::Unknown) => {}
            ValueWord::Type(value_type) => self.value_type = Some(value_type),
            ValueWord::Link => self.value_type = Some(ValueType::Uri),
            ValueWord::ContentId => {
                self.value_type = Some(ValueType::Uri);
                self.is_content_id = true;
            }
            ValueWord::Inline | ValueWord::ParameterText => {}
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    #[default]
    Plain,
    QuotedPrintable,
    Base64,
}

impl Encoding {
    pub(crate) fn named(name: &str) -> Option<Self> {
        let is = |wanted: &str| name.eq_ignore_ascii_case(wanted);
        match name.len() {
            16 if is("QUOTED-PRINTABLE") => Some(Self::QuotedPrintable),
            1 | 6 if is("B") || is("BASE64") => Some(Self::Base64),
            4 if is("7BIT") || is("8BIT") => Some(Self::Plain),
            _ => None,
        }
    }

    /// The encoding that a word can only stand for, though no version has it.
    pub(super) fn misnamed(word: &str) -> Option<Self> {
        if crate::raw::physical::means_quoted_printable(word.as_bytes()) {
            return Some(Self::QuotedPrintable);
        }
        ["BASE-64", "BASE_64", "B64"].iter().any(|name| word.eq_ignore_ascii_case(name)).then_some(Self::Base64)
    }
}

/// A value of the parameter VALUE, in any version.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueWord {
    Type(ValueType),
    /// `URL` of 2.1.
    Link,
    /// `CID` or `CONTENT-ID` of 2.1: the value is another part of the same e-mail.
    ContentId,
    /// `INLINE` of 2.1, which is the default.
    Inline,
    /// `ptext`, which the grammar of 3.0 has for text.
    ParameterText,
}

impl ValueWord {
    pub(crate) fn named(word: &str) -> Option<Self> {
        ValueType::named(word)
            .map(Self::Type)
            .or_else(|| Self::location(word))
            .or_else(|| word.eq_ignore_ascii_case("ptext").then_some(Self::ParameterText))
    }

    /// The type that the word stands for in any version.
    #[cfg(feature = "check")]
    pub(crate) fn value_type(self) -> Option<ValueType> {
        match self {
            Self::Type(value_type) => Some(value_type),
            Self::Link => Some(ValueType::Uri),
            Self::ContentId | Self::Inline | Self::ParameterText => None,
        }
    }

    /// The words of 2.1, which say where the value is.
    fn location(word: &str) -> Option<Self> {
        [("URL", Self::Link), ("CID", Self::ContentId), ("CONTENT-ID", Self::ContentId), ("INLINE", Self::Inline)]
            .into_iter()
            .find_map(|(name, meaning)| word.eq_ignore_ascii_case(name).then_some(meaning))
    }
}

/// The parameter that a word without a name belongs to. 2.1 allows this for TYPE, ENCODING and VALUE.
pub(crate) fn bare_parameter(word: &str, property: Option<&PropertyDescriptor>) -> &'static ParameterDescriptor {
    // A lone `B` is an encoding only where there can be inline data.
    let has_data = property.is_some_and(|property| property.media.is_some());
    if Encoding::named(word).is_some() && (word.len() > 1 || has_data) {
        &parameters::ENCODING
    } else if property.is_some() && ValueWord::location(word).is_some() {
        &parameters::VALUE
    } else {
        &parameters::TYPE
    }
}

/// What CHARSET says about bytes beyond ASCII. The outer `None` means that the label is not known.
pub(crate) fn charset_named(label: &str) -> Option<Option<Charset>> {
    let charset = Charset::labelled(label)?;
    // The label "us-ascii" leads to windows-1252, but says nothing about other bytes.
    Some((!ascii::contains(label.as_bytes(), "ascii")).then_some(charset))
}

/// Whether base64 digits are plainly a picture or a sound, though no ENCODING says so.
pub(crate) fn is_undeclared_data(digits: &str) -> bool {
    digits.len() >= 16 && media::sniff(digits).is_some()
}
