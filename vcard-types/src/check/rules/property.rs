//! The rules for one property: its name, its value's type, its items and its components.

use super::grammar::{self, Notation};
use super::names::listing;
use super::state::{Current, Instance, Relations, Validator};
use super::xml;
use crate::base::finding::quoted;
use crate::check::fault::{Fault, Place};
use crate::check::report::shown_name;
use crate::descriptor::registry::{self, parameters, properties};
use crate::descriptor::{Component, PropertyDescriptor, Shape};
use crate::scan::ascii;
use crate::value::ValueType;
use crate::value::layout::{Presence, written_count};
use crate::{Format, Rule, Severity, Version};

impl Validator<'_> {
    /// Starts on a property, and judges its name.
    #[inline]
    pub(in crate::check) fn begin_property(&mut self, name: &str, place: Place) {
        let first_fault = self.faults.list.len();
        let known = registry::property(name.as_bytes())
            .or_else(|| self.settings.properties.iter().copied().find(|known| known.name.eq_ignore_ascii_case(name)));
        let kept_name = self.note_name(known.and_then(|known| Some((known.index?, known.name))), name);
        let legacy = known.and_then(|known| known.legacy_rules(self.version));
        let descriptor =
            known.filter(|known| legacy.is_some() || known.index.is_none() || known.versions.contains(&self.version));
        self.current =
            Current { descriptor, legacy, name: kept_name, place: place.clone(), first_fault, ..Current::default() };
        match known {
            None if !self.is_well_formed("property", name, &place) => return,
            None => {
                let listed = registry::PROPERTIES.iter().chain(&self.settings.properties);
                self.check_unlisted("property", name, &place, listed.map(|listed| listed.name));
            }
            Some(known) if descriptor.is_none() => {
                let message = format!("{} belongs to {}, not {}", known.name, listing(known.versions), self.version);
                self.fault(Rule::PROPERTY_FROM_OTHER_VERSION, place.clone(), message).with_reference(known.reference);
            }
            Some(_) => {}
        }
        self.check_case(name, &place);
    }

    /// Whether the property at hand can have a value of this type.
    #[inline]
    pub(in crate::check) fn allows_type(&self, value_type: ValueType) -> bool {
        let types = self.value_types();
        // Only 4.0's text has to call a date a date-and-or-time.
        let is_part = || {
            self.format != Format::Text(Version::V4)
                && matches!(value_type, ValueType::Date | ValueType::Time | ValueType::DateTime)
                && types.contains(&ValueType::DateAndOrTime)
        };
        types.is_empty() || types.contains(&value_type) || is_part()
    }

    #[cold]
    pub(in crate::check) fn type_not_allowed(&mut self, found: &str, place: Place) -> &mut Fault {
        let types: Vec<&str> = self.value_types().iter().map(|allowed| allowed.name()).collect();
        let message =
            format!("{} takes a value of the type {}, found {}", self.name(), types.join(" or "), quoted(found));
        self.property_fault(Rule::VALUE_TYPE_NOT_ALLOWED, place, message)
    }

    /// Judges the name of a value type that the card's version lacks, on a property that is not described.
    #[cold]
    pub(in crate::check) fn unlisted_type(&mut self, found: &str, place: Place) {
        if !ascii::is_token(found) {
            let message = format!("expected the name of a value type, found {}", quoted(found));
            self.fault(Rule::VALUE_TYPE_NOT_ALLOWED, place, message);
        } else if !ascii::starts_with(found.as_bytes(), "X-") {
            let message = format!("{} is not a value type of {}", quoted(found), self.version);
            self.fault(Rule::UNREGISTERED_VALUE, place, message);
        }
    }

    /// Settles the type of the value at `place`, once all parameters have been seen.
    #[inline]
    pub(in crate::check) fn begin_value(&mut self, value_type: ValueType, place: &Place) {
        self.current.value_type = Some(value_type);
        let Some(property) = self.current.descriptor.filter(|_| self.current.legacy.is_none()) else { return };
        let is_part = value_type.is_temporal() && !property.layout.types.contains(&value_type);
        self.check_parameters_for(property, if is_part { ValueType::DateAndOrTime } else { value_type });
        if property.discouraged_value == Some(value_type) {
            // Where it is the default, the same section that advises against it also provides for it.
            let is_default = property.layout.default_type() == value_type;
            let message = [property.name, " should not have a value of the type ", value_type.name()].concat();
            let fault = self.property_fault(Rule::DISCOURAGED_VALUE_TYPE, place.clone(), message);
            fault.with_severity(if is_default { Severity::Note } else { Severity::Warning });
        }
    }

    #[inline]
    pub(in crate::check) fn notation(&self) -> Notation {
        // To jCard an extension's components are text, so a date among them keeps the form of 4.0.
        let is_in_text =
            self.current.descriptor.is_some_and(|own| own.index.is_none() && !own.layout.components().is_empty());
        match self.format {
            Format::JCard if !is_in_text => Notation::Extended,
            _ if self.version == Version::V4 => Notation::Basic,
            _ if self.current.descriptor.is_some_and(|own| own.index.is_none()) => Notation::Any,
            _ if self.version == Version::V3 => Notation::Complete,
            _ => Notation::WholeDate,
        }
    }

    /// Whether [`item`](Self::item) needs text without its escapes. Otherwise it only asks whether there is any.
    pub(in crate::check) fn reads_text(&self) -> bool {
        self.current.descriptor.is_some_and(|own| {
            own.foreign_element
                || own.is(&properties::FN)
                || own.is(&properties::UID)
                || own.layout.enumeration.is_some()
        })
    }

    /// Judges one item of the value's component at `index`. A malformed one's fault is returned.
    #[inline]
    pub(in crate::check) fn item(&mut self, index: usize, text: &str, place: Place) -> Option<&mut Fault> {
        self.current.filled |= u64::from(!text.is_empty()) << index.min(63);
        let mut value_type = self.current.value_type?;
        if let Some(property) = self.current.descriptor {
            let mut tokens = property.layout.enumeration;
            if let Some(component) = property.layout.components().get(index) {
                if text.is_empty() && !component.required {
                    return None;
                }
                if component.discouraged && self.version == Version::V4 {
                    let message = format!("the component `{}` of {} should be empty", component.element, property.name);
                    self.property_fault(Rule::DISCOURAGED_COMPONENT, place.clone(), message);
                }
                (value_type, tokens) = (component.value_type, component.enumeration);
            }
            if let Some(set) = tokens {
                self.token(set, text, place.clone(), (Rule::INVALID_VALUE, property.name, property.reference));
            }
            self.remember_item(property, index, text, &place);
        }
        if matches!(value_type, ValueType::Text | ValueType::PhoneNumber) {
            None
        } else {
            self.scalar(value_type, text, place)
        }
    }

    fn scalar(&mut self, value_type: ValueType, text: &str, place: Place) -> Option<&mut Fault> {
        let notation = self.notation();
        if let Err(error) = grammar::check(value_type, text, notation) {
            let fault = self.property_fault(Rule::INVALID_VALUE, place, format!("{}: {error}", self.name()));
            return Some(
                fault.replace("write it in the standard notation", grammar::respelt(value_type, text, notation)),
            );
        }
        if value_type == ValueType::Uri {
            let (expected, reference) = grammar::scheme_fault(text)?;
            self.fault(Rule::SUSPECT_URI, place, format!("expected {expected}, found {}", quoted(text)))
                .with_reference(reference);
        } else if (value_type == ValueType::Time || (value_type == ValueType::DateAndOrTime && text.starts_with('T')))
            && let Some(calendar) = self.parameters.calendar.take().filter(|_| self.current.has_parameters)
        {
            let message = "CALSCALE needs a value with a date, found only a time";
            self.property_fault(Rule::PARAMETER_NOT_ALLOWED, calendar, message).with_severity(Severity::Error);
        }
        None
    }

    /// The few properties whose text matters to a rule.
    #[inline]
    fn remember_item(&mut self, property: &PropertyDescriptor, index: usize, text: &str, place: &Place) {
        if property.is(&properties::FN) && self.summary.display_name.is_empty() {
            self.summary.display_name = shown_name(text);
        } else if property.is(&properties::UID) && !text.is_empty() {
            self.card.uid = Some(self.card.keep(text, place.clone()));
        } else if property.is(&properties::KIND) {
            self.card.kinds.push(text.to_ascii_lowercase().into());
        } else if property.own_rules.is_usual(text) {
            self.current.is_usual = true;
        } else if property.own_rules.maps_pid_sources && index == 0 {
            self.source_number(property, text, place.clone());
        } else if let Some(fixed) = property.own_rules.fixed_value
            && !text.eq_ignore_ascii_case(fixed)
        {
            let message = format!("{}: expected {fixed}, found {}", property.name, quoted(text));
            self.property_fault(Rule::INVALID_VALUE, place.clone(), message);
        } else if property.foreign_element
            && let Err(message) = xml::check_element(text, &self.settings.limits)
        {
            self.property_fault(Rule::XML_PROPERTY, place.clone(), message);
        }
    }

    fn source_number(&mut self, property: &PropertyDescriptor, text: &str, place: Place) {
        match text.parse::<i64>() {
            Ok(number) if number <= 0 || text.starts_with('+') => {
                let message =
                    format!("{}: expected a number above 0 without a sign, found {}", property.name, quoted(text));
                self.property_fault(Rule::INVALID_VALUE, place, message);
            }
            Ok(number) => self.card.sources_mapped.extend(u32::try_from(number).ok().map(|number| (number, place))),
            Err(_) => {}
        }
    }

    /// Judges the value at `place` as a whole. If `count` is wrong, the fault comes with the right one.
    #[inline]
    pub(in crate::check) fn end_value(&mut self, count: usize, place: &Place) -> Option<(&mut Fault, usize)> {
        let property = self.current.descriptor?;
        if self.current.has_parameters
            && self.parameters.sort_keys > count
            && property.use_of(&parameters::SORT_AS).is_some()
        {
            let message =
                format!("SORT-AS has {} items, but the value has room for {count}", self.parameters.sort_keys);
            self.fault(Rule::SORT_AS_LENGTH, self.parameters.sort_place.clone(), message);
        }
        let Shape::Components(components) = property.layout.shape else { return None };
        let usual = written_count(components, 0);
        if count == usual { None } else { self.unusual_count(property, components, count, place) }
    }

    fn unusual_count(
        &mut self,
        property: &PropertyDescriptor,
        components: &[Component],
        count: usize,
        place: &Place,
    ) -> Option<(&mut Fault, usize)> {
        let (usual, is_older) = (written_count(components, 0), self.current.legacy.is_some());
        let most = if is_older { usual } else { components.len() };
        let used = (u64::BITS - self.current.filled.leading_zeros()) as usize;
        let is_whole = count > usual && count <= most && written_count(components, count) == count;
        if !is_older {
            self.check_fallbacks(property, components, place);
        }
        // The grammars of 3.0 and 2.1 let a value end early.
        let may_end_early = count < usual && self.version != Version::V4;
        if is_whole || (may_end_early && !(self.version == Version::V3 && property.own_rules.whole_in_v3)) {
            return None;
        }
        let expected = match components.last().map(|last| last.presence) {
            _ if most == usual => usual.to_string(),
            Some(Presence::Extended) => format!("{usual} or {most}"),
            _ => format!("{usual} to {most}"),
        };
        let message = format!("{}: expected {expected} components, found {count}", property.name);
        let fault = self.property_fault(Rule::COMPONENT_COUNT, place.clone(), message);
        fault.with_severity(if may_end_early { Severity::Warning } else { Severity::Error });
        // Text beyond the usual components may have been shifted there, which padding would make final.
        (used <= usual).then(|| (fault, written_count(components, used)))
    }

    fn check_fallbacks(&mut self, property: &PropertyDescriptor, components: &[Component], place: &Place) {
        let is_filled = |index: usize| self.current.filled >> index.min(63) & 1 == 1;
        let lacking = components.iter().enumerate().find_map(|(index, component)| {
            let older = component.repeated_in.filter(|&older| is_filled(index) && !is_filled(older))?;
            Some((component.element, components.get(older)?.element))
        });
        if let Some((newer, older)) = lacking {
            let message =
                format!("{} has a `{newer}` but an empty `{older}`, which older readers rely on", property.name);
            self.fault(Rule::MISSING_FALLBACK, place.clone(), message);
        }
    }

    /// Finishes the property at hand. If it is one too many, that fault is returned.
    #[inline]
    pub(in crate::check) fn end_property(&mut self) -> Option<&mut Fault> {
        if self.current.has_parameters
            && let Some(place) =
                self.parameters.needs_script.take().filter(|_| !self.has_parameter(&parameters::SCRIPT))
        {
            let fault = self.fault(Rule::MISSING_PARAMETER, place, "PHONETIC=script needs the parameter SCRIPT");
            fault.with_reference(parameters::PHONETIC.reference);
        }
        if self.version == Version::V4 {
            self.remember_instance();
        }
        let name = self.current.name.as_str(&self.summary);
        for fault in self.faults.list.iter_mut().skip(self.current.first_fault) {
            fault.with_property(name);
        }
        let property = self.current.descriptor?;
        if property.index.is_none() && !self.card.extensions.contains(&property.name) {
            self.card.extensions.push(property.name);
        }
        if property.cardinality.repeats() { None } else { self.count_once_only(property) }
    }

    #[inline]
    fn remember_instance(&mut self) {
        let relations = Some(&self.parameters.relations).filter(|_| self.current.has_parameters);
        let is_related = relations
            .is_some_and(|of| of.alt_id.is_some() || of.placed.prop_id.is_some() || of.placed.phonetic.is_some());
        let descriptor = self.current.descriptor;
        if is_related || descriptor.is_some_and(|own| own.own_rules.siblings.is_some()) {
            let Current { name, place, value_type, filled, is_usual, .. } = &self.current;
            let Relations { alt_id, has_pref, placed } = relations.cloned().unwrap_or_default();
            self.card.instances.push(Instance {
                name: name.clone(),
                place: place.clone(),
                alt_id,
                has_pref,
                placed: (!placed.is_empty()).then(|| Box::new(placed)),
                value_type: *value_type,
                filled: *filled,
                descriptor,
                is_usual: *is_usual,
            });
        }
        if let Some(property) = descriptor.filter(|own| own.own_rules.needs_kind.is_some()) {
            self.card.needing_kind.push((property, self.current.place.clone()));
        }
    }

    /// Whether the once-only property at hand is the card's first of its name.
    pub(in crate::check) fn is_first_of_its_name(&self) -> bool {
        !self.card.firsts.iter().any(|(name, _)| *name == self.name())
    }

    fn count_once_only(&mut self, property: &'static PropertyDescriptor) -> Option<&mut Fault> {
        let alt_id = self.parameters.relations.alt_id.as_ref().filter(|_| self.current.has_parameters);
        let Some((_, first_id)) = self.card.firsts.iter().find(|(name, _)| *name == property.name) else {
            self.card.firsts.push((property.name, alt_id.cloned()));
            return None;
        };
        if alt_id.is_some() && self.card.text_at(alt_id) == self.card.text_at(first_id.as_ref()) {
            return None;
        }
        let (name, is_stated) = (property.name, self.current.legacy.is_none() || property.structural);
        let message = match is_stated {
            true if property.use_of(&parameters::ALTID).is_some() => {
                format!("found another {name}; a card has only one, or alternatives that share an ALTID")
            }
            true => format!("found another {name}; a card has only one"),
            false => format!("found another {name}; 4.0 allows only one, and most programs keep only one"),
        };
        let fault = self.property_fault(Rule::CARDINALITY, self.current.place.clone(), message).with_property(name);
        Some(fault.with_severity(if is_stated { Severity::Error } else { Severity::Warning }))
    }
}
