//! A dialect as data. `docs/programs.md` describes each field as a key of the table.
//!
//! An empty text, an empty list and the number 0 stand for a key that is absent.

#[cfg(feature = "schema")]
use vcard_codegen::dialect::table as loaded;

use super::Dialect;
use crate::Version;

type Word = &'static str;
type Words = &'static [&'static str];

/// Gives a value of a table that was loaded at run time the form that generated code has.
#[cfg(feature = "schema")]
pub(super) trait Leak<T> {
    fn leaked(&self) -> T;
}

#[cfg(feature = "schema")]
mod leaks {
    use super::Leak;

    impl Leak<&'static str> for String {
        fn leaked(&self) -> &'static str {
            self.clone().leak()
        }
    }

    impl Leak<bool> for bool {
        fn leaked(&self) -> bool {
            *self
        }
    }

    impl Leak<usize> for usize {
        fn leaked(&self) -> usize {
            *self
        }
    }

    impl<T: 'static, Row: Leak<T>> Leak<&'static [T]> for Vec<Row> {
        fn leaked(&self) -> &'static [T] {
            self.iter().map(Leak::leaked).collect::<Vec<T>>().leak()
        }
    }
}

macro_rules! rows {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        #[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only the checker reads some fields"))]
        pub(crate) struct $name {
            $(pub(crate) $field: $type,)*
        }

        #[cfg(feature = "schema")]
        impl Leak<$name> for loaded::$name {
            fn leaked(&self) -> $name {
                $name { $($field: self.$field.leaked(),)* }
            }
        }
    )*};
}

macro_rules! choices {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum $name {
            $($variant,)*
        }

        #[cfg(feature = "schema")]
        impl Leak<$name> for loaded::$name {
            fn leaked(&self) -> $name {
                match self {
                    $(Self::$variant => $name::$variant,)*
                }
            }
        }
    )*};
}

rows! {
    /// All that is known about one program.
    Table {
        name: Word, title: Word, version: Word, standard_in_v4: bool,
        shows: Words, hides_unlisted: bool, stores_hidden: bool,
        shows_labels: bool, wrapped_labels: bool, no_groups: bool, one_preferred: bool,
        extension: Word, pause: Word, wait: Word, digits_only: bool,
        date: Word, date_without_year: Word, shows_stand_in_year: bool, no_times: bool,
        company_in_org: bool, short_group_name: bool, label_as_street: bool, double_escapes: bool,
        type_order: Words, separate_types: bool, declares_charset: bool, unfolded: bool,
        limit: &'static [Limit], fact: &'static [Fact],
    }

    /// Something that a program refuses or misreads.
    Limit { on: Subject, names: Words, version: Word, most: usize, refuses: bool, says: Word }

    /// What a program does with one property of the standard meaning.
    Fact {
        name: Word, notation: Notation, implied: Words, custom_types: bool, kinds_add_up: bool,
        surplus: Word, surplus_label: Word, sounds: usize,
        hidden: bool, most: usize, split: bool, join: bool,
        kinds: Words, hides_other_kinds: bool, label_type: bool,
        scheme: Word, services: &'static [Service], service_parameter: bool, other_schemes: Word,
        no_links: bool, media_types: Words,
        writes: &'static [Spelling], reads: &'static [Spelling], parameters: &'static [ParameterSpelling],
    }

    /// One way to write a fact: what it means, and then how it looks.
    Spelling {
        fact: Word, is: Words, service: Word, means: Word,
        property: Word, types: Words, label: Word, columns: Word, value: Word,
        parts: Words, list: bool, most: usize, not_exported: bool, not_imported: bool,
    }

    /// A messenger or a social network.
    Service { name: Word, scheme: Word, aliases: Words }

    /// A registered parameter that a program writes under another name, or as a property.
    ParameterSpelling { name: Word, parameter: Word, property: Word, grouped: bool, version: Word, not_exported: bool }
}

choices! {
    /// How the value of a fact is read and written.
    Notation { Plain, Number, Date, Account, Profile }

    /// What a limit is on.
    Subject {
        Invalid, Version, MixedVersions, Missing, Repeated, RepeatedUid, Property, Misread, Parameter, Language,
        Encoding, BareEncoding, LowerCaseName, LowerCasePref, ByteOrderMark, StrayText, UndeclaredCharset, NotUtf8,
        Cards, CardBytes, PhotoBytes, Characters,
    }
}

include!(concat!(env!("OUT_DIR"), "/dialects.rs"));

/// The placeholders of a spelling.
pub(crate) const VALUE: &str = "{value}";
pub(crate) const LABEL: &str = "{label}";
pub(crate) const SERVICE: &str = "{service}";

impl Table {
    pub(crate) fn find(&self, name: &str) -> Option<&'static Fact> {
        self.fact.iter().find(|fact| fact.name == name)
    }

    /// The limits on `subject` that hold in `version`.
    pub(crate) fn limits(&self, subject: Subject, version: Version) -> impl Iterator<Item = &'static Limit> + use<> {
        self.limit.iter().filter(move |limit| limit.on == subject && holds_in(limit.version, version))
    }

    /// The limit on `subject` that names this property, parameter or version.
    pub(crate) fn limit_on(&self, subject: Subject, name: &str, version: Version) -> Option<&'static Limit> {
        self.limits(subject, version).find(|limit| limit.names.contains(&name))
    }

    /// The table whose spellings are used in `version`.
    pub(crate) fn spellings_in(&'static self, version: Version) -> &'static Self {
        if self.standard_in_v4 && version == Version::V4 { Dialect::STANDARD.table } else { self }
    }
}

pub(crate) fn holds_in(condition: &str, version: Version) -> bool {
    condition.is_empty() || condition == version.as_str()
}

impl Fact {
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &'static Spelling> + use<> {
        self.writes.iter().chain(self.reads)
    }
}

impl Spelling {
    pub(crate) fn is_row(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Its label, unless it has none or a placeholder.
    pub(crate) fn fixed_label(&self) -> Option<&'static str> {
        Some(self.label).filter(|label| !label.is_empty() && !label.starts_with('{'))
    }

    /// Its TYPE values that are neither registered nor placeholders.
    pub(crate) fn own_types(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.types.iter().copied().filter(|word| !word.starts_with('{') && !super::vocabulary::is_registered(word))
    }

    pub(crate) fn has_service_type(&self) -> bool {
        self.types.iter().any(|word| word.eq_ignore_ascii_case(SERVICE))
    }
}
