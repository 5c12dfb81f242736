//! Fast path for a valid card in text. The general path, on the typed card, gives the same result.
//!
//! A program writes the same few heads on card after card. Once the general path has found a
//! property in order, the screen knows which field holds that head and what its value must be, so
//! later lines need not be decoded. At any doubt or breach it leaves the card to the general path.

use super::Typed;
use super::text::line_at;
use crate::Version;
use crate::card::requirements::Judgement;
use crate::descriptor::profile::{Constraint, Part, Profile, Test};
use crate::descriptor::{PropertyDescriptor, Shape};
use crate::format::selection::Selection;
use crate::property::AnyProperty;
use crate::raw::head_cache::HeadCache;
use crate::raw::span::Kind;
use crate::raw::{Card, Line};
use crate::scan::ascii;
use crate::value::{ValueRef, ValueType};

#[derive(Debug, Default)]
pub(super) struct Screen {
    heads: HeadCache<Known>,
}

/// What follows from a head.
#[derive(Debug)]
struct Known {
    /// The number of the field that holds it, and how many that may hold.
    holder: Option<(usize, usize)>,
    /// What the value must meet, each with whether commas divide its part.
    constraints: Vec<(&'static Constraint, bool)>,
}

fn head<'a>(line: Line<'a>) -> &'a [u8] {
    &line.card.bytes[line.span.name as usize..line.span.colon as usize]
}

impl Screen {
    /// Counts the card's properties if none of them is in breach.
    pub(super) fn count(
        &mut self,
        card: Card<'_>,
        selection: Option<&Selection>,
        judgement: &mut Judgement,
    ) -> Option<()> {
        let version = card.version()?;
        // A property that a condition names is never learnt, so no condition is met here.
        judgement.begin(|requirement| requirement.when.is_empty());
        for line in card.lines() {
            let span = line.span;
            if !span.has_plain_name || span.kind != Kind::Property {
                return None;
            }
            let name = &card.bytes[span.name as usize..span.name_end as usize];
            if selection.is_some_and(|selection| !selection.has(name, version)) || name.eq_ignore_ascii_case(b"VERSION")
            {
                continue;
            }
            let known = self.heads.get(head(line), version)?;
            if !known.constraints.is_empty() && !meets(line, version, &known.constraints) {
                return None;
            }
            if let Some((number, most)) = known.holder {
                *judgement.counts[number].as_mut().filter(|count| **count < most)? += 1;
            }
        }
        Some(())
    }

    /// Remembers the heads of the properties that the general path has just found in order.
    pub(super) fn learn(&mut self, card: Card<'_>, typed: Typed<'_>, judgement: &Judgement) {
        let Some(version) = card.version() else { return };
        let mut is_faulty = vec![false; typed.properties.len()];
        judgement.breaches.iter().filter_map(|breach| breach.spot.index()).for_each(|index| is_faulty[index] = true);
        for ((any, origin), is_faulty) in typed.properties.iter().zip(typed.origins).zip(is_faulty) {
            if let Some(line) = origin.position.and_then(|origin| line_at(card, origin))
                && !is_faulty
                && line.is_named(any.name())
                && self.heads.get(head(line), version).is_none()
                && let Some(known) = Known::of(judgement.profile, any, head(line))
            {
                self.heads.insert(head(line), version, || known);
            }
        }
    }
}

impl Known {
    /// `None` if more than its head and its value decides how a property fares.
    fn of(profile: &Profile, any: &AnyProperty, head: &[u8]) -> Option<Self> {
        let mut conditions = profile.requirements.iter().flat_map(|requirement| requirement.when);
        if any.parameters().alt_id().is_some() || conditions.any(|condition| any.is_named_like(condition.property)) {
            return None;
        }
        let mut fields = profile.fields().filter(|(_, it, field)| it.when.is_empty() && field.matches(any)).peekable();
        // With neither a field nor a place in 4.0, it may become another property on another card.
        let is_stable = match any.registered() {
            Some(own) => own.versions.contains(&Version::V4),
            None => fields.peek().is_some_and(|(.., field)| field.property.index.is_none()) && !is_vendors(any),
        };
        let mut constraints = Vec::new();
        for (.., field) in fields {
            for constraint in field.constraints.iter().filter(|it| !matches!(it.part, Part::Parameter(_))) {
                constraints.push((constraint, has_items(field.property, any, constraint.part)?));
            }
        }
        let is_encoded =
            ["ENCODING", "CHARSET", "QUOTED-PRINTABLE", "BASE64"].iter().any(|word| ascii::contains(head, word));
        let holder = profile.holder(any).and_then(|number| match profile.requirements[number].test {
            Test::Field(field) => Some((number, field.max)),
            _ => None,
        });
        (is_stable && (constraints.is_empty() || !is_encoded)).then_some(Self { holder, constraints })
    }
}

/// Whether it is one of the extensions that a reader may take for a program's spelling of something else.
fn is_vendors(any: &AnyProperty) -> bool {
    crate::vendor::DESCRIPTORS.iter().any(|descriptor| any.is_named_like(descriptor))
}

/// Whether commas divide the part. `None` unless the part is typed just as it is written.
fn has_items(property: &PropertyDescriptor, any: &AnyProperty, part: Part) -> Option<bool> {
    let layout = &property.layout;
    let is_text = match any.value() {
        ValueRef::Text(_) | ValueRef::Uri(_) | ValueRef::TextList(_) | ValueRef::Structured(_) => true,
        ValueRef::Unknown(_) => layout.types == [ValueType::Text],
        _ => false,
    };
    let is_literal = layout.types.iter().all(|it| matches!(it, ValueType::Text | ValueType::Uri));
    match (part, layout.shape) {
        _ if !is_text || !is_literal || layout.enumeration.is_some() || property.media.is_some() => None,
        (Part::Value, Shape::Single) => Some(false),
        (Part::Value, Shape::List) => Some(true),
        (Part::Component(index), Shape::Components(all)) if layout.has_plain_components => {
            // A last component that is no list takes any further semicolons.
            all.get(index).filter(|it| it.list || index + 1 < all.len()).map(|it| it.list)
        }
        _ => None,
    }
}

fn meets(line: Line<'_>, version: Version, constraints: &[(&Constraint, bool)]) -> bool {
    let bytes = line.value();
    let Ok(text) = str::from_utf8(&bytes) else { return false };
    // 2.1 has no lists.
    let has_mark =
        if version == Version::V2_1 { ascii::find(&bytes, [b'\\', b',']) } else { ascii::find(&bytes, [b'\\']) };
    if has_mark.is_some() || text.trim_ascii().len() < text.len() {
        return false;
    }
    constraints.iter().all(|&(constraint, has_items)| match constraint.part {
        Part::Component(index) => {
            let component = text.split(';').nth(index).unwrap_or_default();
            let mut items = component.split(|c| has_items && c == ',').filter(|item| !item.is_empty()).peekable();
            (!constraint.is_required || items.peek().is_some()) && items.all(|item| constraint.allows(item))
        }
        _ if has_items => text.split(',').all(|item| !item.is_empty() && constraint.allows(item)),
        _ => constraint.allows(text),
    })
}
