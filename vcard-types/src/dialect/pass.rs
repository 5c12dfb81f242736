//! The pass from card to card: lift to the standard meaning, then write the target's spellings.

use std::collections::HashSet;

use super::item::{Item, Loss};
use super::lift::lift;
use super::lower::{Target, lower};
use super::table::Subject;
use super::{Dialect, limits};
use crate::property::{KindValue, Name, Uid};
use crate::{Finding, Rule, VCard, Version};

/// Converts the cards of one output.
#[derive(Debug)]
pub(crate) struct Pass {
    target: Target,
    /// A digest of each UID so far, where the program wants them distinct.
    uids: HashSet<u128>,
    count: usize,
}

impl Pass {
    pub(crate) fn new(dialect: Dialect, version: Version) -> Self {
        Self { target: Target::new(dialect, version), uids: HashSet::new(), count: 0 }
    }

    pub(crate) fn card(&mut self, card: &VCard, findings: &mut Vec<Finding>) -> VCard {
        self.count += 1;
        let mut losses = Vec::new();
        let mut items = lift(card, self.target.vocabulary, &mut losses);
        self.identify(&mut items, card, &mut losses);
        let card = lower(items, &self.target, &mut losses);
        let breaches = limits::of_card(&card, &self.target).into_iter().map(|breach| breach.message);
        let messages = losses.into_iter().map(|loss| loss.message).chain(breaches).chain(self.of_output());
        findings.extend(messages.map(|message| Finding::new(Rule::LOSSY, None, message)));
        card
    }

    /// Reports a card that has become too large as text.
    pub(crate) fn written(&self, card: &VCard, bytes: usize, findings: &mut Vec<Finding>) {
        let breach = limits::of_size(card, bytes, &self.target);
        findings.extend(breach.map(|breach| Finding::new(Rule::LOSSY, None, breach.message)));
    }

    /// What is wrong with the output as a whole. Each is said once.
    fn of_output(&self) -> Vec<String> {
        let Target { table, version, .. } = self.target;
        let wrong_version = table.limit_on(Subject::Version, version.as_str(), version).filter(|_| self.count == 1);
        let too_many = table.limits(Subject::Cards, version).find(|limit| self.count == limit.most + 1);
        let advice = "; write each card to a file of its own, as --split does";
        (wrong_version.map(|limit| limits::message(&format!("the output is vCard {version}"), limit, table)))
            .into_iter()
            .chain(too_many.map(|limit| limits::message("the output has several cards", limit, table) + advice))
            .collect()
    }

    /// Gives a card without a UID one that follows from its content, so that the output is deterministic.
    fn identify(&mut self, items: &mut Vec<Item>, card: &VCard, losses: &mut Vec<Loss>) {
        let Target { table, version, .. } = self.target;
        let unique = table.limits(Subject::RepeatedUid, version).next();
        if let Some(uid) = card.uid().map(|uid| uid.value().as_str()).filter(|uid| !uid.trim().is_empty()) {
            if let Some(limit) = unique.filter(|_| !self.uids.insert(digest(uid, 0))) {
                let found = format!("an earlier card has the UID {}", crate::base::finding::quoted(uid));
                losses.push(Loss { origin: None, message: limits::message(&found, limit, table) });
            }
            return;
        }
        if table.limit_on(Subject::Missing, "UID", version).is_none() {
            return;
        }
        let text: String = card.properties.iter().map(|any| format!("{any}\n")).collect();
        let mut urn = uuid(digest(&text, 0));
        if !self.uids.insert(digest(&urn, 0)) {
            // The card repeats an earlier one, and its number tells them apart.
            urn = uuid(digest(&text, self.count as u64));
            self.uids.insert(digest(&urn, 0));
        }
        items.retain(|item| !item.property.is::<Uid>());
        items.push(Item::new(urn.parse().map_or_else(|_| Uid::from_text(&urn), Uid::new).into(), None));
    }
}

/// `card` in the program's spellings, without what it does not keep.
pub(super) fn stored(dialect: Dialect, card: &VCard) -> Option<VCard> {
    let target = Target { keeps_hidden: false, ..Target::new(dialect, dialect.version()) };
    let is_group = card.kind().is_some_and(|kind| *kind.value() == KindValue::Group);
    if is_group && !target.shows("MEMBER") {
        return None;
    }
    let mut stored = lower(lift(card, target.vocabulary, &mut Vec::new()), &target, &mut Vec::new());
    if card.name().is_none() {
        stored.remove::<Name>();
    }
    Some(stored)
}

fn digest(text: &str, salt: u64) -> u128 {
    siphasher::sip128::SipHasher13::new_with_keys(salt, 0).hash(text.as_bytes()).as_u128()
}

/// A UUID of version 8, which RFC 9562 leaves to the application.
fn uuid(bits: u128) -> String {
    let bits = bits & !(0xf << 76 | 0x3 << 62) | 0x8 << 76 | 0x2 << 62;
    let hex = format!("{bits:032x}");
    format!("urn:uuid:{}-{}-{}-{}-{}", &hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..])
}
