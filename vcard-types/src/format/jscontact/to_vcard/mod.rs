//! From a Card to a vCard: RFC 9555 section 3.
//!
//! The converter marks each value that a property has taken. What is left becomes JSPROP.

mod components;
mod converted;
mod converter;
mod entries;
mod groups;
mod head;
mod kept;
mod leftovers;
mod localizations;
mod scalars;
mod structures;

use converter::{Converter, Use};

use crate::card::assemble::Assembly;
use crate::format::builder::{Buffers, CardBuilder};
use crate::format::structured::budget::within;
use crate::jscontact::json::{Id, Node, Tree};
use crate::jscontact::schema::CARD;
use crate::jscontact::validate::Validator;
use crate::parameter::builder::Builder;
use crate::property::AnyProperty;
use crate::{Error, ErrorKind, Finding, Limits, Position, Version};

/// How closely a Card is looked at.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    /// It is only converted, to be compared or summed up.
    None,
    /// It is held against RFC 9553 if anything in it did not convert as it should.
    Usual,
    /// It is always held against RFC 9553.
    Full,
}

/// Findings are made with offsets in the place of lines, since only the few that there are need locating.
fn at(offset: usize) -> Position {
    Position::new(offset as u64, 1)
}

pub(crate) fn offset_of(position: Option<Position>) -> usize {
    position.map_or(0, |position| position.line() as usize)
}

/// Converts one Card after another, with buffers that it keeps.
#[derive(Default)]
pub(crate) struct ToVCard {
    uses: Vec<Use>,
    head: Builder,
    scratch: String,
    buffers: Buffers,
    assembly: Assembly,
}

impl ToVCard {
    /// Converts the Card at `root`, whose JSON has `size` bytes. See [`offset_of`] for the findings.
    pub(crate) fn convert(
        &mut self,
        tree: &mut Tree,
        root: Id,
        size: usize,
        limits: &Limits,
        scrutiny: Scrutiny,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<AnyProperty>, Error> {
        refuse_other(tree.node(root))?;
        let has_localizations = tree.node(root).get("localizations").is_some();
        let mut validator =
            (has_localizations || scrutiny == Scrutiny::Full).then(|| Validator::of_card(tree.node(root)));
        validator.iter().flat_map(|validator| &validator.bad_patches).for_each(|&patch| tree.remove(patch));
        let converted = converted::hand_out(tree, root);
        let localized = if has_localizations { localizations::apply(tree, root, size) } else { None };

        let card = tree.node(root);
        let kept = self.kept(card, limits, findings)?;
        self.uses.clear();
        self.uses.resize(tree.len(), Use::No);
        let mut converter = Converter::new(self, card, limits, kept, converted, findings);
        let variants: Vec<_> =
            localized.iter().flatten().map(|&(patches, copy)| (tree.node(patches).key(), tree.node(copy))).collect();
        converter.card(&variants, localized.is_some());
        let (mut properties, is_odd) = converter.finish()?;
        within(properties.len(), limits.properties, "the card has more properties", "properties")?;

        if is_odd && scrutiny != Scrutiny::None {
            validator.get_or_insert_with(|| Validator::of_card(card));
        }
        for problem in
            validator.into_iter().filter(|_| scrutiny != Scrutiny::None).flat_map(|validator| validator.problems)
        {
            findings.push(Finding { position: Some(at(problem.offset)), ..problem.finding });
        }
        if let Some(localized) = localized.filter(|_| scrutiny != Scrutiny::None) {
            localizations::keep_if_lost(tree, root, &localized, &mut properties);
        }
        self.assembly.begin(properties.len());
        properties.into_iter().for_each(|property| self.assembly.add(property, None));
        Ok(CardBuilder::new(Version::V4, limits, &mut self.buffers, &mut self.assembly, findings).finish(at(0)))
    }
}

fn refuse_other(card: Node<'_>) -> Result<(), Error> {
    let other = card.get("@type").filter(|tag| tag.as_str().is_some_and(|tag| !tag.eq_ignore_ascii_case(CARD.name)));
    match other.or((!card.is_object()).then_some(card)) {
        Some(other) => Err(Error::new(ErrorKind::Malformed, format!("expected a Card, found {}", other.shown()))),
        None => Ok(()),
    }
}
