//! What a program would refuse of a card, and what it would lose.

mod requirements;
mod spelling;
pub(super) mod text;

use super::Checker;
use super::fault::Fault;
use super::profile::CardCheck;
use super::settings::Settings;
use crate::base::finding::printable;
use crate::card::breach::{Breach, Written};
use crate::dialect::Dialect;
use crate::dialect::lift::lift;
use crate::dialect::limits;
use crate::dialect::lower::Target;
use crate::dialect::lower::line::Lines;
use crate::dialect::table::{Limit, Subject};
use crate::property::Uid;
use crate::{Rule, Severity, VCard};

/// The errors after which nobody can say what a program makes of a file.
const STRUCTURAL: [Rule; 6] = [
    Rule::MISSING_BEGIN,
    Rule::MISSING_END,
    Rule::MISSING_VERSION,
    Rule::UNKNOWN_VERSION,
    Rule::MALFORMED_DOCUMENT,
    Rule::INVALID_STRUCTURE,
];

/// With the feature `dialects`.
impl Checker {
    /// Reports what a program would refuse as an error, and what it would lose or not show as a
    /// warning. What is not confirmed is never an error, so a breach of vCard's own rules becomes a
    /// warning too, unless it breaks the file's structure or the program demands valid cards.
    ///
    /// A checker has one dialect; a second call is ignored.
    ///
    /// ```
    /// use vcard_types::Rule;
    /// use vcard_types::check::Checker;
    /// use vcard_types::dialect::Dialect;
    ///
    /// let input = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada Quill\r\nEND:VCARD\r\n";
    /// let checker = Checker::new().dialect(Dialect::ANDROID);
    /// let report = checker.check(input.as_bytes()).next().ok_or("no card")??;
    /// assert_eq!(report.diagnostics()[0].finding().rule(), Rule::PROGRAM_REFUSES);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        if self.settings.dialect.is_some() {
            return self;
        }
        self.settings.dialect = Some(dialect);
        self.with_profile(requirements::profile(dialect)).with_card_check(Losses(dialect))
    }
}

fn rule(limit: &Limit) -> Rule {
    if limit.refuses { Rule::PROGRAM_REFUSES } else { Rule::PROGRAM_LOSES }
}

/// Gives a breach of vCard's own rules the weight that it has for the program.
pub(super) fn weigh(settings: &Settings, fault: &mut Fault) {
    let Some(table) = settings.dialect.map(|dialect| dialect.table) else { return };
    let broken = fault.finding.rule;
    let subjects = [
        (Rule::BYTE_ORDER_MARK, Subject::ByteOrderMark),
        (Rule::TEXT_OUTSIDE_CARD, Subject::StrayText),
        (Rule::DUPLICATE_UID, Subject::RepeatedUid),
        (Rule::INVALID_ENCODING, Subject::NotUtf8),
    ];
    let subject = subjects.iter().find(|(rule, _)| *rule == broken).map(|(_, subject)| *subject);
    if let Some(limit) = table.limit.iter().find(|limit| Some(limit.on) == subject) {
        fault.finding.message = printable(limits::message(&fault.finding.message, limit, table));
        fault.with_severity(rule(limit).severity());
        return;
    }
    // A profile leaves it to these two rules to say what they say alike.
    let serves_profile = settings.profiles.len() > 1 && [Rule::MISSING_PROPERTY, Rule::CARDINALITY].contains(&broken);
    let is_asked_for = [Rule::PROGRAM_REFUSES, Rule::SCHEMA, Rule::TOO_MANY_FINDINGS].contains(&broken)
        || broken.name().starts_with("profile-");
    let demands_valid = table.limit.iter().any(|limit| limit.on == Subject::Invalid && limit.refuses);
    if fault.is_error() && !(demands_valid || is_asked_for || serves_profile || STRUCTURAL.contains(&broken)) {
        fault.with_severity(Severity::Warning);
    }
}

/// Finds what the program cannot show in any spelling.
#[derive(Debug)]
struct Losses(Dialect);

impl CardCheck for Losses {
    fn check(&self, card: &VCard, written: &Written, breaches: &mut Vec<Breach>) {
        let target = Target::new(self.0, written.version.unwrap_or(self.0.version()));
        let mut lines = Lines::new(&target);
        for item in lift(card, target.vocabulary, &mut Vec::new()) {
            let Some(origin) = item.origin else { continue };
            // The profile reports these.
            let is_ruled_out = |subject| target.table.limit_on(subject, item.name(), target.version).is_some();
            if !is_ruled_out(Subject::Property) && !is_ruled_out(Subject::Misread) {
                let losses = lines.write(item).losses.into_iter();
                breaches.extend(losses.map(|message| Breach::at_name(Rule::PROGRAM_LOSES, origin, message)));
            }
        }
        for found in limits::of_card(card, &target) {
            let Some(place) = found.place.filter(|&place| place > 0 || !written.has_derived_name) else { continue };
            // Of the empty values, only a UID is known to count as missing.
            let is_certain = found.limit.on != Subject::Missing || card.properties[place].is::<Uid>();
            let rule = if is_certain { rule(found.limit) } else { Rule::PROGRAM_LOSES };
            breaches.push(Breach::at_value(rule, place, found.message));
        }
        let size = written.bytes.and_then(|bytes| limits::of_size(card, bytes, &target));
        breaches.extend(size.map(|found| Breach::of_card(rule(found.limit), found.message)));
    }
}
