//! XML names and sets of them.

pub(super) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub(super) const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns";

/// A local name in a namespace, which is empty for none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub(crate) namespace: String,
    pub(crate) local: String,
}

/// The names that an element or attribute pattern matches.
#[derive(Clone, Debug)]
pub(crate) enum NameClass {
    Name(Name),
    /// Every name of one namespace, or of all.
    Wildcard {
        namespace: Option<String>,
        except: Option<Box<NameClass>>,
    },
    Choice(Vec<NameClass>),
}

impl NameClass {
    /// The names and wildcards of this class, with choices flattened.
    pub(super) fn alternatives(&self) -> Vec<&NameClass> {
        match self {
            Self::Choice(classes) => classes.iter().flat_map(Self::alternatives).collect(),
            _ => vec![self],
        }
    }

    #[cfg(feature = "validate")]
    pub(super) fn contains(&self, namespace: &str, local: &str) -> bool {
        match self {
            Self::Name(name) => name.local == local && name.namespace == namespace,
            Self::Wildcard { namespace: own, except } => {
                own.as_ref().is_none_or(|own| own == namespace)
                    && !except.as_ref().is_some_and(|it| it.contains(namespace, local))
            }
            Self::Choice(classes) => classes.iter().any(|it| it.contains(namespace, local)),
        }
    }

    /// The names that are spelt out, as opposed to matched by a wildcard.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Name> {
        self.alternatives().into_iter().filter_map(|class| match class {
            Self::Name(name) => Some(name),
            _ => None,
        })
    }

    /// This class and every class inside it, exceptions included.
    pub(super) fn descendants(&self) -> Vec<&NameClass> {
        let mut found = vec![self];
        let mut next = 0;
        while let Some(&class) = found.get(next) {
            match class {
                Self::Name(_) => {}
                Self::Wildcard { except, .. } => found.extend(except.as_deref()),
                Self::Choice(classes) => found.extend(classes),
            }
            next += 1;
        }
        found
    }
}

/// The characters that may start an XML name, apart from the colon.
pub(super) const NAME_START: &[(char, char)] = &[
    ('A', 'Z'),
    ('_', '_'),
    ('a', 'z'),
    ('\u{C0}', '\u{D6}'),
    ('\u{D8}', '\u{F6}'),
    ('\u{F8}', '\u{2FF}'),
    ('\u{370}', '\u{37D}'),
    ('\u{37F}', '\u{1FFF}'),
    ('\u{200C}', '\u{200D}'),
    ('\u{2070}', '\u{218F}'),
    ('\u{2C00}', '\u{2FEF}'),
    ('\u{3001}', '\u{D7FF}'),
    ('\u{F900}', '\u{FDCF}'),
    ('\u{FDF0}', '\u{FFFD}'),
    ('\u{10000}', '\u{EFFFF}'),
];

/// The characters that may only continue an XML name.
pub(super) const NAME_REST: &[(char, char)] =
    &[('-', '.'), ('0', '9'), ('\u{B7}', '\u{B7}'), ('\u{300}', '\u{36F}'), ('\u{203F}', '\u{2040}')];

fn is_among(ranges: &[(char, char)], character: char) -> bool {
    ranges.iter().any(|&(low, high)| (low..=high).contains(&character))
}

pub(super) fn is_name_start(character: char) -> bool {
    is_among(NAME_START, character)
}

pub(super) fn is_name_character(character: char) -> bool {
    is_name_start(character) || is_among(NAME_REST, character)
}
