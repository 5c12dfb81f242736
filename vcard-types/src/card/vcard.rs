//! The typed card.

use std::collections::HashMap;

use crate::Error;
use crate::descriptor::PropertyDescriptor;
use crate::parameter::builder::Key;
use crate::parameter::{AllowedOn, AltId, Language, Parameter, Parameters, TypeOf};
use crate::property::{AnyProperty, Extension, FormattedName, OnceOnly, Property, Registered, Removable, Repeats};

/// One contact, with the meaning of vCard 4.0, whatever it was read from.
///
/// It keeps the order of its properties, their groups, and all that is unknown. It always has a
/// [`FormattedName`]. [`Display`](std::fmt::Display) writes 4.0, and [`parse`](str::parse) reads one
/// card in any format.
///
/// ```
/// use vcard_types::parameter::EmailType;
/// use vcard_types::property::{Email, FormattedName};
/// use vcard_types::{VCard, pref};
///
/// let mut card = VCard::new(FormattedName::new("Ada Quill"));
/// card.push(Email::new("ada@example.org").with_type(EmailType::Home));
/// card.push(Email::new("quill@example.com").with_type(EmailType::Work).with_pref(pref!(1)));
/// assert_eq!(card.preferred::<Email>().map(Email::value), Some("quill@example.com"));
/// assert_eq!(card.of_type::<Email>(EmailType::Home).count(), 1);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VCard {
    /// Always includes a well-formed FN. Code that changes the list must keep one.
    pub(crate) properties: Vec<AnyProperty>,
}

include!(concat!(env!("OUT_DIR"), "/card.rs"));

/// Reading. For a registered property these give `&P`, and for an extension `Result<P, Error>`, so
/// that absent and malformed differ.
impl VCard {
    /// Makes a card with nothing but a name.
    pub fn new(name: FormattedName) -> Self {
        Self { properties: vec![name.into()] }
    }

    /// The name to show: the preferred FN.
    pub fn formatted_name(&self) -> &FormattedName {
        static NAMELESS: std::sync::LazyLock<FormattedName> = std::sync::LazyLock::new(|| FormattedName::new(""));
        self.preferred::<FormattedName>().unwrap_or_else(|| &NAMELESS)
    }

    /// All properties, in their order.
    pub fn properties(&self) -> &[AnyProperty] {
        &self.properties
    }

    /// The first `P`.
    #[inline]
    pub fn get<P: Property>(&self) -> Option<P::Found<'_>> {
        self.all::<P>().next()
    }

    /// Every `P`.
    #[inline]
    pub fn all<P: Property>(&self) -> impl Iterator<Item = P::Found<'_>> {
        self.properties.iter().filter_map(P::find)
    }

    /// The `P` with the lowest PREF, or else the first.
    pub fn preferred<P: Property>(&self) -> Option<P::Found<'_>> {
        P::find(self.instances(P::DESCRIPTOR).min_by_key(|any| rank(any.parameters()))?)
    }

    /// Every `P` that has this TYPE.
    pub fn of_type<P: Property>(&self, wanted: impl TypeOf<P>) -> impl Iterator<Item = P::Found<'_>> {
        let wanted = wanted.to_text();
        self.instances(P::DESCRIPTOR).filter(move |any| any.parameters().has_type(&wanted)).filter_map(P::find)
    }

    /// Every `P` whose LANGUAGE falls in `range`, as `en-GB` does in `en`. One without LANGUAGE is
    /// in the card's default language.
    pub fn in_language<P: Property>(&self, range: &str) -> impl Iterator<Item = P::Found<'_>> {
        let by_default = self.default_language().is_some_and(|default| default.value().matches(range));
        let is_in_range = move |any: &&AnyProperty| {
            any.parameters()
                .get::<Language>()
                .map_or(by_default, |found| found.is_ok_and(|found| found.value().matches(range)))
        };
        self.instances(P::DESCRIPTOR).filter(is_in_range).filter_map(P::find)
    }

    /// The instances of `P`, with those that share an ALTID in one list.
    pub fn alternatives<P: Property>(&self) -> Vec<Vec<P::Found<'_>>> {
        let (mut sets, mut places): (Vec<Vec<_>>, HashMap<String, usize>) = Default::default();
        for any in self.instances(P::DESCRIPTOR) {
            let place = any
                .parameters()
                .alt_id()
                .map_or(sets.len(), |id| *places.entry(id.to_ascii_lowercase()).or_insert(sets.len()));
            sets.resize_with(sets.len().max(place + 1), Vec::new);
            sets[place].extend(P::find(any));
        }
        sets
    }

    /// The properties of a group, whose name may be in any case.
    pub fn in_group(&self, group: &str) -> impl Iterator<Item = &AnyProperty> {
        self.properties.iter().filter(move |any| any.group().is_some_and(|found| found.eq_ignore_ascii_case(group)))
    }

    /// The properties of this name, in any case.
    pub fn named(&self, name: &str) -> impl Iterator<Item = &AnyProperty> {
        self.properties.iter().filter(move |any| any.name().eq_ignore_ascii_case(name))
    }

    /// The properties that the registry lacks, and the registered ones that could not be typed.
    pub fn extensions(&self) -> impl Iterator<Item = &Extension> {
        self.properties
            .iter()
            .filter_map(|any| if let AnyProperty::Extension(found) = any { Some(found) } else { None })
    }

    /// Those that `Property::find` yields something for.
    fn instances(&self, of: &'static PropertyDescriptor) -> impl Iterator<Item = &AnyProperty> {
        self.properties
            .iter()
            .filter(move |any| any.is_named_like(of) && any.registered().is_some() == of.index.is_some())
    }
}

/// Lower is more preferred.
pub(crate) fn rank(parameters: &Parameters) -> u8 {
    parameters.pref().map_or(u8::MAX, |pref| pref.get())
}

/// Editing.
impl VCard {
    /// Adds a property that repeats.
    pub fn push(&mut self, property: impl Repeats) {
        self.properties.push(property.into());
    }

    /// Replaces every `P`, in the place of the first.
    pub fn set<P: Property>(&mut self, property: P) {
        self.replace(P::DESCRIPTOR, vec![property.into()]);
    }

    /// Replaces a once-only property by several forms of it, such as a name in two scripts. They
    /// all get the ALTID of the first, or `1`.
    pub fn set_alternatives<P: OnceOnly>(&mut self, alternatives: impl IntoIterator<Item = P>)
    where
        AltId: AllowedOn<P>,
    {
        let mut alternatives: Vec<AnyProperty> = alternatives.into_iter().map(Into::into).collect();
        share_alt_id(&mut alternatives);
        self.replace(P::DESCRIPTOR, alternatives);
    }

    /// The first `P`, to be changed in place.
    pub fn get_mut<P: Registered>(&mut self) -> Option<&mut P> {
        self.all_mut().next()
    }

    /// Every `P`, to be changed in place.
    pub fn all_mut<P: Registered>(&mut self) -> impl Iterator<Item = &mut P> {
        self.properties.iter_mut().filter_map(P::find_mut)
    }

    /// Changes every `P`, registered or not. If one is malformed, none is changed. The group and
    /// the parameters that a derived type has no field for stay.
    pub fn edit<P: Property>(&mut self, mut change: impl FnMut(&mut P)) -> Result<(), Error> {
        let slots: Vec<&mut AnyProperty> = self.properties.iter_mut().filter(|any| any.is::<P>()).collect();
        let decoded: Vec<P> = slots.iter().map(|any| (**any).clone().decode()).collect::<Result<_, _>>()?;
        for (slot, mut property) in slots.into_iter().zip(decoded) {
            change(&mut property);
            let original = std::mem::replace(slot, property.into());
            if original.registered().is_none() {
                let held: AnyProperty = original.clone().decode::<P>()?.into();
                slot.parameters_mut().add_unheld(original.parameters(), held.parameters());
            }
        }
        Ok(())
    }

    /// Removes every `P`, and tells how many there were.
    pub fn remove<P: Removable>(&mut self) -> usize {
        self.properties.extract_if(.., |any| any.is::<P>()).count()
    }

    /// Keeps the properties for which `keep` says so. If that is no FN, the first FN stays.
    pub fn retain(&mut self, keep: impl FnMut(&AnyProperty) -> bool) {
        let mut verdicts: Vec<bool> = self.properties.iter().map(keep).collect();
        let names: Vec<usize> =
            (0..verdicts.len()).filter(|&index| FormattedName::find(&self.properties[index]).is_some()).collect();
        if let Some(&first) = names.first() {
            verdicts[first] |= !names.iter().any(|&index| verdicts[index]);
        }
        let mut verdicts = verdicts.into_iter();
        self.properties.retain(|_| verdicts.next().unwrap_or(true));
    }

    fn replace(&mut self, descriptor: &PropertyDescriptor, by: Vec<AnyProperty>) {
        let place =
            self.properties.iter().position(|any| any.is_named_like(descriptor)).unwrap_or(self.properties.len());
        self.properties.retain(|any| !any.is_named_like(descriptor));
        self.properties.splice(place..place, by);
    }
}

/// Gives all the ALTID of the first that has one, or `1`.
pub(crate) fn share_alt_id(alternatives: &mut [AnyProperty]) {
    let id = alternatives.iter().find_map(|any| any.parameters().alt_id()).unwrap_or("1").to_owned();
    alternatives.iter_mut().for_each(|any| any.parameters_mut().replace(Key::of(AltId::DESCRIPTOR), Some(&id)));
}

impl IntoIterator for VCard {
    type Item = AnyProperty;
    type IntoIter = std::vec::IntoIter<AnyProperty>;

    fn into_iter(self) -> Self::IntoIter {
        self.properties.into_iter()
    }
}

impl<'a> IntoIterator for &'a VCard {
    type Item = &'a AnyProperty;
    type IntoIter = std::slice::Iter<'a, AnyProperty>;

    fn into_iter(self) -> Self::IntoIter {
        self.properties.iter()
    }
}

impl<P: Repeats> Extend<P> for VCard {
    fn extend<I: IntoIterator<Item = P>>(&mut self, properties: I) {
        self.properties.extend(properties.into_iter().map(Into::into));
    }
}
