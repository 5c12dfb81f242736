//! Writes cards as entries.

use std::collections::HashSet;

use super::dn::{CN, Dn, UID};
use super::entry::{Converter, DN, Kind, OBJECT_CLASS, SURNAME};
use super::lines::Attribute;
use super::names::Names;
use super::{Layout, syntax};
use crate::format::codec::Encode;
use crate::format::flat::layout::{self, Column, Syntax};
use crate::format::flat::losses::Losses;
use crate::format::flat::note;
use crate::format::flat::place::{in_standard_form, place};
use crate::format::flat::words::WORDS;
use crate::property::{self, AnyProperty, Uid};
use crate::{Error, Finding, Limits, Position, Rule, VCard};

const MEMBER: &str = "member";
const DISPLAY_NAME: &str = "displayName";
/// The class that lets a group have a `uid` (RFC 4519).
const UID_OBJECT: &str = "uidObject";

pub(super) struct Encoder {
    table: &'static layout::Layout,
    is_directory: bool,
    folds: bool,
    names: Names,
    /// A member may come after its group, so groups are written last. Each has the URIs of its members.
    groups: Vec<(Vec<Attribute>, Vec<String>)>,
    has_told_of_order: bool,
    converter: Converter,
    losses: Losses,
}

/// What a card gives to an entry.
#[derive(Default)]
struct Content {
    attributes: Vec<Attribute>,
    uid: Option<String>,
    members: Vec<String>,
}

impl Encoder {
    pub(super) fn new(layout: Layout, folds: bool) -> Self {
        let is_directory = !layout.is_thunderbird;
        Self {
            table: layout.table(),
            is_directory,
            folds: folds && is_directory,
            names: Names::new(layout),
            groups: Vec::new(),
            has_told_of_order: false,
            converter: Converter::default(),
            losses: Losses::default(),
        }
    }

    fn content(&self, card: &VCard, kind: Kind) -> Content {
        let is_open =
            |column: &Column| if kind == Kind::Group { column.is_in_groups } else { column.syntax != Syntax::Dn };
        let (mut content, mut seen) = (Content::default(), HashSet::new());
        for placed in place(card, self.table, is_open) {
            let column = &self.table.columns[placed.column];
            match column.syntax {
                Syntax::OwnDn => content.uid = Some(placed.text),
                Syntax::Dn => content.members.push(placed.text),
                Syntax::Class => {}
                _ if kind == Kind::Group && !column.is_in_groups => {}
                syntax => {
                    let Some(value) = syntax::write(syntax, &placed.text) else { continue };
                    let identity = syntax::identity(syntax, &value);
                    if !identity.is_empty() && seen.insert((placed.column, identity)) {
                        let option = if syntax == Syntax::Certificate { ";binary" } else { "" };
                        content.attributes.push(Attribute::new(&format!("{}{option}", column.name()), value));
                    }
                }
            }
        }
        content
    }

    /// Adds what the classes of an entry require.
    fn complete(&self, attributes: &mut Vec<Attribute>, kind: Kind) {
        if !attributes.iter().any(|own| own.is(CN)) {
            attributes.insert(0, Attribute::new(CN, WORDS.unnamed.as_str()));
        }
        let Some(place) = attributes.iter().position(|own| own.is(CN)) else { return };
        if kind == Kind::Group || !self.is_directory {
            return;
        }
        let name = attributes[place].value.clone();
        if !attributes.iter().any(|own| own.is(SURNAME)) {
            attributes.insert(place + 1, Attribute::new(SURNAME, name.clone()));
        }
        attributes.insert(place, Attribute::new(DISPLAY_NAME, name));
    }

    fn write(&self, attributes: &[Attribute], out: &mut Vec<u8>) {
        attributes.iter().for_each(|attribute| attribute.write(self.folds, out));
        out.push(b'\n');
    }
}

impl Encode for Encoder {
    fn card(&mut self, card: &VCard, out: &mut Vec<u8>, findings: &mut Vec<Finding>) -> Result<(), Error> {
        let is_group =
            |any: &AnyProperty| any.is::<property::Kind>() && any.value().printed().eq_ignore_ascii_case("group");
        let standard = in_standard_form(card, self.table);
        let kind = if standard.properties().iter().any(is_group) { Kind::Group } else { Kind::Person };
        let Content { mut attributes, uid, members } = self.content(&standard, kind);
        self.complete(&mut attributes, kind);
        let (name, has_uid) = self.names.name(uid.as_deref(), &mut attributes)?;
        let classes = if kind == Kind::Group { &self.table.group_classes } else { &self.table.person_classes };
        let needs_class = kind == Kind::Group && attributes.iter().any(|own| own.is(UID));
        let classes = classes.iter().map(String::as_str).chain(needs_class.then_some(UID_OBJECT));
        let classes = classes.map(|class| Attribute::new(OBJECT_CLASS, class));
        attributes.splice(..0, [Attribute::new(DN, name)].into_iter().chain(classes));

        let count = attributes.len();
        attributes.extend(members.iter().map(|uri| Attribute::new(MEMBER, self.names.presumed(uri))));
        let place = (&Limits::new().properties(usize::MAX), Position::new(1, 1));
        let mut back = self.converter.card(&attributes, kind, place, &mut Vec::new())?;
        attributes.truncate(count);
        // A UID reads back as a URI that stands for the same, and an entry without one gets its name as one.
        back.retain(|any| !any.is::<Uid>());
        back.extend(standard.properties().iter().filter(|any| has_uid && any.is::<Uid>()).cloned());
        self.losses.report((card, &standard), &back, &self.table.title, findings);

        if kind == Kind::Group {
            self.groups.push((attributes, members));
            return Ok(());
        }
        if !self.groups.is_empty() && !std::mem::replace(&mut self.has_told_of_order, true) {
            findings.push(note(
                Rule::LOSSY,
                None,
                "the order of the cards changes: groups are written after all persons",
            ));
        }
        self.write(&attributes, out);
        Ok(())
    }

    fn finish(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        let mut groups = std::mem::take(&mut self.groups);
        if groups.is_empty() {
            return Ok(());
        }
        std::mem::take(&mut self.names).resolve(groups.iter_mut().flat_map(|(_, members)| members).collect())?;
        for (mut attributes, mut members) in groups {
            let mut seen = HashSet::new();
            members.retain(|name| seen.insert(Dn::parse(name).normalized()));
            // groupOfNames requires a member, and directories agree on the empty name for none.
            if members.is_empty() && self.is_directory {
                members.push(String::new());
            }
            attributes.extend(members.into_iter().map(|name| Attribute::new(MEMBER, name)));
            self.write(&attributes, out);
        }
        Ok(())
    }
}
