//! What is remembered of the property and the card at hand.

use std::ops::Range;

use crate::check::fault::{Fault, Faults, Place};
use crate::check::report::{IndexSet, Summary};
use crate::check::settings::Settings;
use crate::descriptor::registry::parameters;
use crate::descriptor::{LegacyRules, ParameterUse, PropertyDescriptor};
use crate::value::ValueType;
use crate::{Format, Rule, Version};

/// Judges one card after another, with buffers that it keeps.
#[derive(Debug)]
pub(in crate::check) struct Validator<'a> {
    pub(in crate::check) settings: &'a Settings,
    pub(in crate::check) format: Format,
    pub(in crate::check) version: Version,
    pub(in crate::check) faults: Faults<'a>,
    pub(in crate::check) summary: Summary,
    pub(super) current: Current,
    pub(super) parameters: ParameterFacts,
    pub(super) card: CardFacts,
}

/// The property at hand.
#[derive(Debug, Default)]
pub(super) struct Current {
    /// Absent if the card's version does not define the name.
    pub(super) descriptor: Option<&'static PropertyDescriptor>,
    pub(super) legacy: Option<&'static LegacyRules>,
    pub(super) name: Name,
    pub(super) place: Place,
    pub(super) first_fault: usize,
    pub(super) has_parameters: bool,
    pub(super) value_type: Option<ValueType>,
    /// A bit for each component that has text.
    pub(super) filled: u64,
    /// Its value has one of the schemes that the property's own rules ask for.
    pub(super) is_usual: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Name {
    Known(&'static str),
    /// Within the summary's other names.
    Other(Range<usize>),
}

impl Default for Name {
    fn default() -> Self {
        Self::Known("")
    }
}

/// What the parameters of the property at hand say. It is valid only if that `has_parameters`.
#[derive(Debug, Default)]
pub(super) struct ParameterFacts {
    pub(super) registered: IndexSet,
    pub(super) extensions: Vec<&'static str>,
    /// Those that are allowed with one value type only.
    pub(super) restricted: Vec<(&'static ParameterUse, Place)>,
    pub(super) sort_keys: usize,
    pub(super) sort_place: Place,
    pub(super) calendar: Option<Place>,
    pub(super) needs_script: Option<Place>,
    pub(super) relations: Relations,
}

/// The parameters by which instances of a property are related.
#[derive(Debug, Clone, Default)]
pub(super) struct Relations {
    /// Within [`CardFacts::texts`].
    pub(super) alt_id: Option<Range<usize>>,
    pub(super) has_pref: bool,
    pub(super) placed: PlacedRelations,
}

/// Those that a fault can point at.
#[derive(Debug, Clone, Default)]
pub(super) struct PlacedRelations {
    pub(super) language: Option<Kept>,
    pub(super) prop_id: Option<Kept>,
    pub(super) phonetic: Option<Place>,
}

/// A text within [`CardFacts::texts`], and where it stood.
#[derive(Debug, Clone)]
pub(super) struct Kept {
    pub(super) text: Range<usize>,
    pub(super) place: Place,
}

/// A property that has to be compared with its siblings.
#[derive(Debug, Clone)]
pub(super) struct Instance {
    pub(super) name: Name,
    pub(super) place: Place,
    pub(super) alt_id: Option<Range<usize>>,
    pub(super) has_pref: bool,
    /// Boxed, since it would more than double the size of every instance.
    pub(super) placed: Option<Box<PlacedRelations>>,
    pub(super) value_type: Option<ValueType>,
    pub(super) filled: u64,
    pub(super) descriptor: Option<&'static PropertyDescriptor>,
    pub(super) is_usual: bool,
}

#[derive(Debug, Default)]
pub(super) struct CardFacts {
    pub(super) texts: String,
    /// The first instance of each once-only property, with its ALTID.
    pub(super) firsts: Vec<(&'static str, Option<Range<usize>>)>,
    pub(super) extensions: Vec<&'static str>,
    pub(super) instances: Vec<Instance>,
    /// The values of KIND, in lower case.
    pub(super) kinds: Vec<crate::value::Text>,
    pub(super) needing_kind: Vec<(&'static PropertyDescriptor, Place)>,
    pub(super) sources_used: Vec<(u32, Place, Name)>,
    pub(super) sources_mapped: Vec<(u32, Place)>,
    pub(super) uid: Option<Kept>,
}

impl ParameterFacts {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.extensions.clear();
        self.restricted.clear();
        (self.registered, self.relations) = (IndexSet::default(), Relations::default());
        (self.sort_keys, self.calendar, self.needs_script) = (0, None, None);
    }

    /// Whether the parameters were only registered ones that no rule comes back to.
    pub(super) fn are_plain(&self) -> bool {
        let Self { registered, extensions, restricted, sort_keys, sort_place: _, calendar, needs_script, relations } =
            self;
        matches!(relations, Relations { alt_id: None, has_pref: _, placed } if placed.is_empty())
            && matches!((&extensions[..], &restricted[..], sort_keys, calendar, needs_script), ([], [], 0, None, None))
            && !registered.contains(parameters::PID.index)
    }
}

impl PlacedRelations {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self { language: None, prop_id: None, phonetic: None })
    }
}

impl Instance {
    pub(super) fn language(&self) -> Option<&Kept> {
        self.placed.as_ref()?.language.as_ref()
    }

    pub(super) fn prop_id(&self) -> Option<&Kept> {
        self.placed.as_ref()?.prop_id.as_ref()
    }

    pub(super) fn phonetic(&self) -> Option<&Place> {
        self.placed.as_ref()?.phonetic.as_ref()
    }
}

impl CardFacts {
    pub(super) fn clear(&mut self) {
        self.texts.clear();
        self.firsts.clear();
        self.extensions.clear();
        self.instances.clear();
        self.kinds.clear();
        self.needing_kind.clear();
        self.sources_used.clear();
        self.sources_mapped.clear();
        self.uid = None;
    }

    pub(super) fn keep(&mut self, text: &str, place: Place) -> Kept {
        let start = self.texts.len();
        self.texts.push_str(text);
        Kept { text: start..self.texts.len(), place }
    }

    pub(super) fn text(&self, kept: Option<&Kept>) -> Option<&str> {
        self.text_at(kept.map(|kept| &kept.text))
    }

    pub(super) fn text_at(&self, range: Option<&Range<usize>>) -> Option<&str> {
        range.map(|range| &self.texts[range.clone()])
    }
}

impl Name {
    pub(super) fn as_str<'a>(&self, summary: &'a Summary) -> &'a str {
        match self {
            Self::Known(name) => name,
            Self::Other(range) => &summary.others[range.clone()],
        }
    }
}

impl<'a> Validator<'a> {
    pub(in crate::check) fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            format: Format::default(),
            version: Version::V4,
            faults: Faults::new(settings),
            summary: Summary::default(),
            current: Current::default(),
            parameters: ParameterFacts::default(),
            card: CardFacts::default(),
        }
    }

    /// Notes that the card has a property: one of the registry, or else the one that is written `name`.
    #[inline]
    pub(super) fn note_name(&mut self, registered: Option<(u8, &'static str)>, name: &str) -> Name {
        let Some((index, name)) = registered else { return Name::Other(self.summary.add_other(name)) };
        self.summary.registered.insert(index);
        Name::Known(name)
    }

    /// The name of the property at hand.
    pub(in crate::check) fn name(&self) -> &str {
        self.current.name.as_str(&self.summary)
    }

    /// What the card's version says of the property at hand.
    #[inline]
    pub(in crate::check) fn descriptor(&self) -> Option<&'static PropertyDescriptor> {
        self.current.descriptor
    }

    /// The types that the property at hand can have, with the default first.
    #[inline]
    pub(in crate::check) fn value_types(&self) -> &'static [ValueType] {
        match (self.current.legacy, self.current.descriptor) {
            (Some(rules), _) => rules.value_types,
            (None, Some(descriptor)) => descriptor.layout.types,
            (None, None) => &[],
        }
    }

    /// Reports a breach of the general syntax. Rules cite RFC 6350, so older cards get their own grammar.
    #[cold]
    pub(in crate::check) fn fault(&mut self, rule: Rule, place: Place, message: impl Into<String>) -> &mut Fault {
        let grammar = match self.version {
            Version::V2_1 => "vCard 2.1 section 2.9",
            Version::V3 => "RFC 2426 section 4",
            Version::V4 => "",
        };
        self.faults.push(Fault::new(rule, place, message)).with_reference(grammar)
    }

    /// Reports a breach of the definition of the property at hand.
    #[cold]
    pub(in crate::check) fn property_fault(
        &mut self,
        rule: Rule,
        place: Place,
        message: impl Into<String>,
    ) -> &mut Fault {
        let own = self.current.legacy.map(|rules| rules.reference).or(self.current.descriptor.map(|of| of.reference));
        self.fault(rule, place, message).with_reference(own.unwrap_or_default())
    }
}
