//! The rules for a property's parameters.

use std::sync::LazyLock;

use super::grammar;
use super::names::{listing, suggestion};
use super::state::Validator;
use crate::base::finding::quoted;
use crate::check::fault::Place;
use crate::check::report::IndexSet;
use crate::descriptor::registry::{self, parameters};
use crate::descriptor::{Enumeration, ParameterDescriptor, PropertyDescriptor, Token};
use crate::parameter::Pid;
use crate::scan::ascii;
use crate::value::{ValueError, ValueType};
use crate::{Format, Rule, Severity, Version};

/// The registered properties that never need a parameter, which is nearly all.
static WITHOUT_REQUIRED_PARAMETERS: LazyLock<IndexSet> = LazyLock::new(|| {
    let requires_none = |property: &&&PropertyDescriptor| {
        property.parameters.iter().all(|used| !used.required && used.required_with.is_none())
    };
    let mut found = IndexSet::default();
    registry::PROPERTIES
        .iter()
        .filter(requires_none)
        .flat_map(|property| property.index)
        .for_each(|index| _ = found.insert(index));
    found
});

impl Validator<'_> {
    /// Judges a parameter's name. Its values are to be held against the result, if there is one.
    #[inline]
    pub(in crate::check) fn parameter(&mut self, name: &str, place: Place) -> Option<&'static ParameterDescriptor> {
        let known = registry::parameter(name.as_bytes()).or_else(|| self.extension_parameter(name));
        if known.is_none() && !self.is_well_formed("parameter", name, &place) {
            return None;
        }
        self.check_case(name, &place);
        let Some(known) = known else {
            let listed = registry::PARAMETERS.iter().chain(&self.settings.parameters);
            self.check_unlisted("parameter", name, &place, listed.map(|listed| listed.name));
            return None;
        };
        if known.index.is_some() && !known.versions.contains(&self.version) {
            // The front end knows what an ENCODING or a CHARSET does to the value.
            if !known.structural {
                self.parameter_of_other_version(known, place);
            }
            return known.structural.then_some(known);
        }
        self.known_parameter(known, place);
        Some(known)
    }

    fn extension_parameter(&self, name: &str) -> Option<&'static ParameterDescriptor> {
        let own = self.current.descriptor.filter(|own| own.index.is_none()).map_or(&[][..], |own| own.parameters);
        let mut known = own.iter().map(|used| used.parameter).chain(self.settings.parameters.iter().copied());
        known.find(|known| known.name.eq_ignore_ascii_case(name))
    }

    #[cold]
    pub(in crate::check) fn parameter_of_other_version(&mut self, known: &'static ParameterDescriptor, place: Place) {
        let message =
            format!("the parameter {} belongs to {}, not {}", known.name, listing(known.versions), self.version);
        self.fault(Rule::PARAMETER_FROM_OTHER_VERSION, place, message).with_reference(known.reference);
    }

    /// Judges the presence of a parameter that the version has.
    #[inline]
    pub(in crate::check) fn known_parameter(&mut self, known: &'static ParameterDescriptor, place: Place) {
        if !std::mem::replace(&mut self.current.has_parameters, true) {
            self.parameters.clear();
        }
        let is_new = match known.index {
            Some(index) => self.parameters.registered.insert(index),
            None if self.parameters.extensions.contains(&known.name) => false,
            None => {
                self.parameters.extensions.push(known.name);
                true
            }
        };
        if !is_new {
            return self.repeated(known, place);
        }
        let Some(property) = self.current.descriptor.filter(|_| !known.structural) else { return };
        if let Some(rules) = self.current.legacy {
            if known.index.is_some() && !rules.allows(known) {
                let message =
                    format!("{} does not list the parameter {} for {}", self.version, known.name, property.name);
                self.property_fault(Rule::PARAMETER_NOT_ALLOWED, place, message).with_severity(Severity::Note);
            }
            return;
        }
        match property.parameters.iter().find(|used| is_same(used.parameter, known)) {
            Some(used) if used.only_with.is_some() => self.parameters.restricted.push((used, place)),
            None if !known.everywhere && known.index.is_some() => self.unlisted(property, known, place),
            _ => {}
        }
    }

    fn repeated(&mut self, known: &'static ParameterDescriptor, place: Place) {
        let forbids =
            |own: &PropertyDescriptor| own.single_parameters && (own.use_of(known).is_some() || known.structural);
        let is_forbidden = self
            .current
            .descriptor
            .is_some_and(|own| forbids(own) || own.use_of(known).is_some_and(|used| used.required_with.is_some()));
        let message = || format!("found the parameter {} twice, expected it once", known.name);
        if is_forbidden {
            self.property_fault(Rule::REPEATED_PARAMETER, place, message()).with_severity(Severity::Error);
        } else if !known.list {
            self.fault(Rule::REPEATED_PARAMETER, place, message()).with_reference(known.reference);
        }
    }

    #[cold]
    fn unlisted(&mut self, property: &PropertyDescriptor, known: &'static ParameterDescriptor, place: Place) {
        let (name, is_pid) = (property.name, known.is(&parameters::PID));
        let is_forbidden = property.forbidden_parameters.iter().any(|forbidden| forbidden.is(known));
        if is_pid && is_forbidden {
            self.property_fault(Rule::PID_NOT_ALLOWED, place, format!("{name} cannot have a PID"));
        } else if is_pid && !property.cardinality.repeats() {
            self.fault(
                Rule::PID_NOT_ALLOWED,
                place,
                format!("{name} cannot have a PID, since a card has only one {name}"),
            );
        } else if is_forbidden {
            let fault =
                self.property_fault(Rule::PARAMETER_NOT_ALLOWED, place, format!("{name} cannot have {}", known.name));
            fault.with_severity(Severity::Error).with_reference(if known.is(&parameters::TYPE) {
                known.reference
            } else {
                ""
            });
        } else {
            let message = format!("the parameter {} has no meaning on {name}", known.name);
            self.property_fault(Rule::PARAMETER_NOT_ALLOWED, place, message);
        }
    }

    #[inline]
    pub(super) fn has_parameter(&self, wanted: &ParameterDescriptor) -> bool {
        self.current.has_parameters
            && (self.parameters.registered.contains(wanted.index) || self.parameters.extensions.contains(&wanted.name))
    }

    /// Judges one value of a parameter that is not structural. `text` has no quotes or escapes.
    #[inline]
    pub(in crate::check) fn parameter_value(&mut self, known: &'static ParameterDescriptor, text: &str, place: Place) {
        let used =
            self.current.descriptor.and_then(|own| own.parameters.iter().find(|used| is_same(used.parameter, known)));
        let tokens = used.and_then(|used| used.enumeration);
        if known.is(&parameters::TYPE) {
            let is_listed =
                |set: &Enumeration| token_in(set, text).is_some_and(|token| token.versions().contains(&self.version));
            if self.current.descriptor.is_some() && !tokens.is_some_and(is_listed) {
                self.unusual_type(tokens, text, place);
            }
            return;
        }
        self.remember(known, text, &place);
        if let Err(error) = self.validate(known, text) {
            let respelt = grammar::respelt(known.value_type, text, grammar::Notation::Basic)
                .filter(|respelt| self.validate(known, respelt).is_ok());
            let fault = self.fault(Rule::INVALID_PARAMETER_VALUE, place, format!("{}: {error}", known.name));
            fault.with_reference(known.reference).replace("write it in the standard notation", respelt);
        } else if let Some(set) = tokens.or(known.enumeration) {
            self.token(set, text, place, (Rule::INVALID_PARAMETER_VALUE, known.name, known.reference));
        }
    }

    fn validate(&self, known: &ParameterDescriptor, text: &str) -> Result<(), ValueError> {
        known.validate(text)?;
        if known.is(&parameters::PREF) && text.len() > 2 && text != "100" {
            return Err(ValueError::new("a preference from 1 to 100, without extra zeros", text));
        }
        if known.is(&parameters::PID) && text.parse().is_ok_and(|pid: Pid| pid.local() == 0 || pid.source() == Some(0))
        {
            return Err(ValueError::new("numbers above 0", text));
        }
        // RFC 7095 does not say in which notation a parameter's date is.
        match self.format == Format::JCard || self.version != Version::V4 || !known.value_type.is_temporal() {
            true => Ok(()),
            false => grammar::check(known.value_type, text, grammar::Notation::Basic),
        }
    }

    /// Notes what later rules need.
    fn remember(&mut self, known: &'static ParameterDescriptor, text: &str, place: &Place) {
        let (parameters, card) = (&mut self.parameters, &mut self.card);
        if known.is(&parameters::PREF) {
            parameters.relations.has_pref = true;
        } else if known.is(&parameters::ALTID) {
            parameters.relations.alt_id = Some(card.keep(&text.to_ascii_lowercase(), place.clone()).text);
        } else if known.is(&parameters::LANGUAGE) {
            parameters.relations.placed.language = Some(card.keep(&text.to_ascii_lowercase(), place.clone()));
        } else if known.is(&parameters::PROP_ID) {
            parameters.relations.placed.prop_id = Some(card.keep(text, place.clone()));
        } else if known.is(&parameters::PHONETIC) {
            parameters.relations.placed.phonetic = Some(place.clone());
            parameters.needs_script = text.eq_ignore_ascii_case("script").then(|| place.clone());
        } else if known.is(&parameters::CALSCALE) {
            parameters.calendar = Some(place.clone());
        } else if known.is(&parameters::SORT_AS) {
            let start = if parameters.sort_keys == 0 { place.start } else { parameters.sort_place.start };
            (parameters.sort_keys, parameters.sort_place) = (parameters.sort_keys + 1, start..place.end);
        } else if known.is(&parameters::PID)
            && let Some(source) = text.parse().ok().and_then(Pid::source).filter(|&source| source > 0)
        {
            card.sources_used.push((source, place.clone(), self.current.name.clone()));
        }
    }

    /// Holds `text` against a set of tokens. `owner` is the rule for a bad one, whose it is, and where that is said.
    pub(super) fn token(&mut self, set: &Enumeration, text: &str, place: Place, owner: (Rule, &str, &'static str)) {
        let (rule, name, reference) = owner;
        if token_in(set, text).is_some() {
            return;
        }
        let listed = || set.tokens().iter().map(Token::as_str);
        if !set.is_open() || !ascii::is_token(text) {
            let meant = set.spelling(text).ok().filter(|meant| token_in(set, meant).is_some()).map(str::to_owned);
            let fault = self.fault(rule, place, format!("{name}: {}", set.refusal(text)));
            fault.with_reference(reference).replace("write the listed word", meant);
        } else if !is_private(text) {
            let message = format!("{} is not a registered value of {name}{}", quoted(text), suggestion(text, listed()));
            self.fault(Rule::UNREGISTERED_VALUE, place, message).with_reference(reference);
        }
    }

    /// Judges a TYPE that the version does not list for the property at hand.
    fn unusual_type(&mut self, tokens: Option<&'static Enumeration>, text: &str, place: Place) {
        let Some(property) = self.current.descriptor else { return };
        let is_older = self.version != Version::V4;
        // In older versions TYPE also marks the preferred instance, and names any format of data.
        let is_free = text.eq_ignore_ascii_case("pref") || property.media.is_some() || tokens.is_none();
        // An `X-` word of 2.1 can have any characters.
        if is_older && (is_free || (is_private(text) && (self.version == Version::V2_1 || ascii::is_token(text)))) {
            return;
        }
        let (name, reference) = (property.name, parameters::TYPE.reference);
        if !ascii::is_token(text) && property.index.is_some() {
            let message = format!("TYPE: expected letters, digits and hyphens, found {}", quoted(text));
            let trimmed = Some(text.trim_ascii()).filter(|word| ascii::is_token(word)).map(str::to_owned);
            self.fault(Rule::INVALID_PARAMETER_VALUE, place, message)
                .with_reference(if is_older { "" } else { reference })
                .replace("remove the white space", trimmed);
        } else if let Some(token) = tokens.and_then(|set| token_in(set, text)) {
            let message =
                format!("TYPE={} belongs to {}, not {}", token.as_str(), listing(token.versions()), self.version);
            self.property_fault(Rule::UNREGISTERED_VALUE, place, message).with_severity(Severity::Note);
        } else if is_private(text) || (property.index.is_none() && tokens.is_none_or(Enumeration::is_open)) {
        } else if let Some((owner, token)) =
            owner_of_type(text).filter(|(_, token)| token.versions().contains(&self.version))
        {
            let is_forbidden = !is_older && owner.exclusive_types;
            let message = format!("TYPE={} belongs to {}, not {name}", token.as_str(), owner.name);
            let fault = self.fault(Rule::TYPE_OF_OTHER_PROPERTY, place, message);
            if is_forbidden {
                fault.with_reference(owner.reference)
            } else {
                fault.with_severity(Severity::Warning)
            };
        } else if let Some(set) = tokens {
            let hint = match text.eq_ignore_ascii_case("pref") {
                true => "; did you mean PREF=1?".to_owned(),
                false => suggestion(text, set.tokens().iter().map(Token::as_str)),
            };
            let message = format!("{} is not a registered TYPE of {name}{hint}", quoted(text));
            match set.is_open() {
                true => self.property_fault(Rule::UNREGISTERED_VALUE, place, message),
                false => self.property_fault(Rule::INVALID_PARAMETER_VALUE, place, message),
            };
        }
    }

    /// Judges the parameters that depend on the value's type.
    #[inline]
    pub(super) fn check_parameters_for(&mut self, property: &'static PropertyDescriptor, value_type: ValueType) {
        while let Some((used, place)) = self.parameters.restricted.pop().filter(|_| self.current.has_parameters) {
            if let Some(needed) = used.only_with.filter(|&needed| needed != value_type) {
                let message = format!("{} needs a value of the type {needed}, found {value_type}", used.parameter.name);
                self.property_fault(Rule::PARAMETER_NOT_ALLOWED, place, message).with_severity(Severity::Error);
            }
        }
        if !WITHOUT_REQUIRED_PARAMETERS.contains(property.index) {
            self.require_parameters(property, value_type);
        }
    }

    fn require_parameters(&mut self, property: &'static PropertyDescriptor, value_type: ValueType) {
        for used in property.parameters.iter().filter(|used| used.required || used.required_with == Some(value_type)) {
            // Older versions carry the parameters of 4.0 under other names.
            if !self.has_parameter(used.parameter) && (self.version == Version::V4 || used.parameter.index.is_none()) {
                let with = used.required_with.map_or_else(String::new, |with| format!(" with a {with} value"));
                let message = format!("{}{with} needs the parameter {}", property.name, used.parameter.name);
                self.property_fault(Rule::MISSING_PARAMETER, self.current.place.clone(), message);
            }
        }
    }
}

#[inline]
fn is_same(one: &ParameterDescriptor, other: &ParameterDescriptor) -> bool {
    one.index == other.index && (one.index.is_some() || one.name == other.name)
}

fn is_private(token: &str) -> bool {
    ["X-", "VND-"].iter().any(|prefix| ascii::starts_with(token.as_bytes(), prefix))
}

#[inline]
fn token_in(set: &Enumeration, text: &str) -> Option<&'static Token> {
    set.position(text).map(|place| &set.tokens()[place])
}

/// The registered property that has `text` as a TYPE of its own.
fn owner_of_type(text: &str) -> Option<(&'static PropertyDescriptor, &'static Token)> {
    registry::type_bit(text.as_bytes())?;
    if parameters::TYPE.enumeration.is_some_and(|general| general.position(text).is_some()) {
        return None;
    }
    registry::PROPERTIES
        .iter()
        .find_map(|&owner| Some((owner, token_in(owner.use_of(&parameters::TYPE)?.enumeration?, text)?)))
}
