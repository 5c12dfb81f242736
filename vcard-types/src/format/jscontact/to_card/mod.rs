//! From a vCard to a Card: RFC 9555 section 2.
//!
//! A property becomes a member only if the Card is valid with it. Any other stays in `vCardProps`.

mod alternatives;
mod components;
mod entries;
mod groups;
mod kept;
mod parameters;
mod patches;
mod scalars;
mod structures;
mod verify;

use std::hash::Hasher;

use siphasher::sip128::{Hasher128, SipHasher13};

use super::values::implied_language;
use crate::descriptor::registry::properties;
use crate::format::structured::outgoing::with_portable_names;
use crate::jscontact::Version;
use crate::jscontact::json::{Id, Kind, Node, Tree};
use crate::jscontact::schema::{CARD, Form, Mapping};
use crate::property::AnyProperty;
use crate::{Error, Finding, VCard};

/// What has become of a property.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// Nothing so far, which in the end means `vCardProps`.
    Kept,
    /// The same, but it is left to the property that it is another form of.
    Alternative,
    /// A member holds all of it.
    Converted,
    /// This object does.
    Object(Id),
    /// A member holds its value, and `vCardProps` the whole.
    Both,
}

/// Converts one card after another, with buffers that it keeps.
#[derive(Debug, Default)]
pub(super) struct ToCard {
    pub(super) tree: Tree,
    fates: Vec<Fate>,
    scratch: Vec<u8>,
}

pub(super) struct Built {
    pub(super) root: Id,
    /// Whether something may not return as it was written.
    is_unusual: bool,
}

struct Converter<'a> {
    tree: &'a mut Tree,
    root: Id,
    properties: &'a [AnyProperty],
    fates: &'a mut [Fate],
    findings: &'a mut Vec<Finding>,
    alternatives: alternatives::Alternatives,
    /// The language of the card, stated or implied.
    language: Option<String>,
    is_unusual: bool,
    has_own_keys: bool,
}

impl ToCard {
    /// Without a `version`, the Card has the oldest that needs no invented `uid`.
    pub(super) fn convert(
        &mut self,
        card: &VCard,
        version: Option<Version>,
        findings: &mut Vec<Finding>,
    ) -> Result<Node<'_>, Error> {
        let card = with_portable_names(card);
        let built = self.build(&card.properties, version, findings);
        if self.tree.is_overfull() {
            return Err(Error::limit("the card has more bytes", u32::MAX as usize, "card_bytes"));
        }
        let node = self.tree.node(built.root);
        if built.is_unusual {
            verify::report_changes(&card.properties, node, findings);
        }
        Ok(node)
    }

    pub(super) fn build(
        &mut self,
        properties: &[AnyProperty],
        version: Option<Version>,
        findings: &mut Vec<Finding>,
    ) -> Built {
        self.tree.clear();
        self.fates.clear();
        self.fates.resize(properties.len(), Fate::Kept);
        let root = self.tree.new_object();
        self.tree.add_string(root, "@type", CARD.name);
        // It holds the place, and asks for no `uid` so far.
        self.tree.add_string(root, "version", Version::V2.as_str());
        let stated = properties.iter().find(|any| any.is_named_like(&properties::LANGUAGE));
        let language =
            stated.map_or_else(|| implied_language(properties.iter()), |any| any.value().as_str().map(str::to_owned));
        let mut converter = Converter {
            tree: &mut self.tree,
            root,
            properties,
            fates: &mut self.fates,
            findings,
            alternatives: alternatives::Alternatives::default(),
            language,
            is_unusual: false,
            has_own_keys: false,
        };
        converter.all();
        converter.keep_the_rest(&mut self.scratch);
        let Converter { root, is_unusual, .. } = converter;
        let has_uid = self.tree.find(root, "uid").is_some();
        let version = version.unwrap_or(if has_uid { Version::V1 } else { Version::V2 });
        let member = self.tree.entry(root, "version", Kind::String);
        self.tree.set_string(member, version.as_str());
        if version == Version::V1 && !has_uid {
            let uid = derived_uid(self.tree.node(root));
            self.tree.add_string(root, "uid", &uid);
        }
        Built { root, is_unusual }
    }
}

fn mapping_of(any: &AnyProperty) -> Option<&'static Mapping> {
    Mapping::of(any.registered()?)
}

impl<'a> Converter<'a> {
    /// The properties that have a mapping, each with its place.
    fn mapped(&self) -> impl Iterator<Item = (usize, &'static Mapping)> + use<'a> {
        self.properties.iter().enumerate().filter_map(|(place, any)| Some((place, mapping_of(any)?)))
    }

    fn all(&mut self) {
        self.find_alternatives();
        let (mut late, mut seen) = (Vec::new(), Vec::with_capacity(8));
        for (place, mapping) in self.mapped() {
            match mapping.form {
                _ if self.fates[place] != Fate::Kept => {}
                Form::Scalar | Form::Keys if seen.contains(&mapping.property.index) => {}
                Form::Scalar | Form::Keys => {
                    seen.push(mapping.property.index);
                    late.push((place, mapping));
                }
                Form::Place | Form::Geography => late.push((place, mapping)),
                _ => self.entry(place, mapping),
            }
        }
        // These depend on others: FN on N, a place on its date, GEO on ADR, and MEMBER on KIND.
        for &(place, mapping) in &late {
            match mapping.form {
                Form::Scalar => self.scalar(place, mapping),
                Form::Place => self.entry(place, mapping),
                _ => {}
            }
        }
        late.iter().filter(|(_, row)| row.form == Form::Keys).for_each(|&(place, mapping)| self.set(place, mapping));
        late.retain(|(_, mapping)| mapping.form == Form::Geography);
        self.geography(&late);
        self.implied_language();
        self.groups();
        self.patches();
    }
}

/// A UUID of version 8 (RFC 9562) that depends on nothing but the Card.
fn derived_uid(card: Node<'_>) -> String {
    let mut hasher = SipHasher13::new();
    hasher.write(card.to_json().as_bytes());
    let bits = hasher.finish128().as_u128() & !(0xf << 76 | 0x3 << 62) | 0x8 << 76 | 0x2 << 62;
    let hex = format!("{bits:032x}");
    format!("urn:uuid:{}-{}-{}-{}-{}", &hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..])
}
