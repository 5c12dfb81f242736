//! What a merge did to the first book, as lines and as JSON.

use serde_json::{Value, json};
use vcard_types::VCard;
use vcard_types::property::AnyProperty;
use vcard_types::sync::{Change, Conflict, Deletion, Keep, Merged, Merger};

use crate::account::{self, title};
use crate::commands::diff::shown;

pub struct Summary<'a> {
    pub merger: &'a Merger,
    pub merged: &'a Merged<Vec<VCard>>,
    pub first: &'a [VCard],
}

impl<'a> Summary<'a> {
    /// Each card of the result, after the one of the first book that it replaces.
    fn cards(&self) -> impl Iterator<Item = (Option<&'a VCard>, &'a VCard)> {
        self.merged
            .origins()
            .iter()
            .map(|origin| origin.first().map(|place| &self.first[place]))
            .zip(self.merged.result())
    }

    fn added(&self) -> impl Iterator<Item = &'a VCard> {
        self.cards().filter(|(old, _)| old.is_none()).map(|(_, card)| card)
    }

    fn changed(&self) -> impl Iterator<Item = (&'a VCard, Vec<Change<'a>>)> {
        self.cards().filter_map(|(old, card)| Some((card, self.merger.diff(old.filter(|&old| old != card)?, card))))
    }

    /// The lines that only a dry run has.
    pub fn changes(&self) -> impl Iterator<Item = String> {
        let changed = self.changed().flat_map(|(card, changes)| {
            let lines = changes.into_iter().flat_map(|change| [('-', change.before()), ('+', change.after())]);
            let lines = lines.filter_map(|(sign, any)| Some(format!("  {sign} {}", shown(any?))));
            std::iter::once(format!("changed: {}", title(card))).chain(lines)
        });
        self.added().map(|card| format!("added: {}", title(card))).chain(changed)
    }

    pub fn deletions(&self) -> impl Iterator<Item = String> {
        self.merged.deleted().iter().map(|deletion| {
            let side = match deleter(deletion) {
                "both" => "both books lack".to_owned(),
                side => format!("the {side} book lacks"),
            };
            format!("deleted: {}, which {side}", title(deletion.card()))
        })
    }

    /// The lines about all that costs a card or a value.
    pub fn notices(&self) -> impl Iterator<Item = String> {
        let joined = |uid| format!("warning: one book has several cards with the UID {uid:?}; they are joined");
        let conflicts = self.merged.conflicts().iter().map(|conflict| format!("conflict: {conflict}"));
        self.merged.repeated_uids().iter().map(joined).chain(self.deletions()).chain(conflicts)
    }

    pub fn json(&self) -> Value {
        let deleted = |deletion: &Deletion| {
            let mut object = account::card(deletion.card());
            object["by"] = deleter(deletion).into();
            object
        };
        json!({
            "cards": self.merged.result().len(),
            "added": self.added().map(account::card).collect::<Value>(),
            "changed": self.changed().map(|(card, changes)| account::changed_card(card, changes)).collect::<Value>(),
            "deleted": self.merged.deleted().iter().map(deleted).collect::<Value>(),
            "conflicts": self.merged.conflicts().iter().map(conflict).collect::<Value>(),
            "repeated_uids": self.merged.repeated_uids(),
        })
    }
}

fn deleter(deletion: &Deletion) -> &'static str {
    match (deletion.origin().first(), deletion.origin().second()) {
        (Some(_), _) => "second",
        (_, Some(_)) => "first",
        _ => "both",
    }
}

fn conflict(conflict: &Conflict) -> Value {
    let lines = |side: &[AnyProperty]| side.iter().map(ToString::to_string).collect::<Value>();
    let kept = match conflict.kept() {
        Keep::First => "first",
        Keep::Second => "second",
        _ => "both",
    };
    json!({
        "name": conflict.formatted_name(),
        "uid": conflict.uid(),
        "property": conflict.property(),
        "base": lines(conflict.base()),
        "first": lines(conflict.first()),
        "second": lines(conflict.second()),
        "kept": kept,
    })
}
