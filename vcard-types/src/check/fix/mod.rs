//! Applies repairs in rounds, until a check finds nothing more to repair.

#[cfg(any(feature = "jcard", feature = "xcard"))]
pub(in crate::check) mod json;

use std::collections::BTreeSet;

use super::fault::{Edit, Fault, Place};
use crate::Rule;

/// One repair can uncover the next, but no real card needs a tenth of this.
const MOST_ROUNDS: usize = 64;

#[derive(Debug)]
pub(in crate::check) struct Repaired<V> {
    pub(in crate::check) bytes: Vec<u8>,
    /// What was repaired, at its places in the original and in their order.
    pub(in crate::check) repaired: Vec<Fault>,
    /// The last verdict, on `bytes`.
    pub(in crate::check) verdict: V,
}

/// Repairs `original`, which has the faults of `verdict`. `validator` checks an edited text, and gives
/// nothing if that is no longer the same card or document.
///
/// The result is either a text with no more errors and nothing left to repair, or nothing. That
/// makes `fix` idempotent and harmless whatever a single repair does.
pub(in crate::check) fn repair<V: AsRef<[Fault]>>(
    original: &[u8],
    verdict: &V,
    mut validator: impl FnMut(&[u8]) -> Option<V>,
) -> Option<Repaired<V>> {
    let (mut rounds, mut repaired, mut last) = (Vec::<Round>::new(), Vec::new(), None::<(Vec<u8>, V)>);
    let errors = |verdict: &V| verdict.as_ref().iter().filter(|fault| fault.is_error()).count();
    while rounds.len() < MOST_ROUNDS {
        let (bytes, faults) =
            last.as_ref().map_or((original, verdict.as_ref()), |(bytes, verdict)| (bytes, verdict.as_ref()));
        let (due, is_tidying) = due(bytes, faults, &rounds);
        let chosen = compatible(due);
        if chosen.is_empty() {
            let (bytes, last) = last.filter(|(_, last)| errors(last) <= errors(verdict))?;
            repaired.sort_by_key(|fault: &Fault| fault.place.start);
            return Some(Repaired { bytes, repaired, verdict: last });
        }
        for &fault in chosen.iter().filter(|fault| !is_tidying || fault.is_error()) {
            repaired.push(Fault { place: in_original(&rounds, &fault.place), ..fault.without_edits() });
        }
        let (edited, round) = Round::apply(bytes, &chosen);
        rounds.push(round);
        last = Some(validator(&edited).map(|verdict| (edited, verdict))?);
    }
    None
}

/// The faults to repair now. Folding comes last, and is also due where a repair made the line
/// longer; the flag tells that it has come to that.
fn due<'f>(bytes: &[u8], faults: &'f [Fault], rounds: &[Round]) -> (Vec<&'f Fault>, bool) {
    let is_fold = |fault: &Fault| fault.finding.rule == Rule::LINE_TOO_LONG;
    let repairable = || faults.iter().filter(|fault| fault.repair.is_some());
    let errors: Vec<&Fault> = repairable().filter(|fault| fault.is_error() && !is_fold(fault)).collect();
    if !errors.is_empty() {
        return (errors, false);
    }
    let has_grown = |fault: &Fault| {
        let start = memchr::memrchr2(b'\r', b'\n', &bytes[..fault.place.start]).map_or(0, |end| end + 1);
        in_original(rounds, &(start..fault.place.end)).len() != fault.place.end - start
    };
    (repairable().filter(|fault| is_fold(fault) && (fault.is_error() || has_grown(fault))).collect(), true)
}

/// The first faults whose edits keep clear of each other. The rest wait for the next round.
fn compatible(mut faults: Vec<&Fault>) -> Vec<&Fault> {
    let mut taken = BTreeSet::new();
    faults.retain(|fault| {
        let collides = |Edit { place, .. }: &Edit| {
            taken.range(..=(place.end, usize::MAX)).rev().take(3).any(|&(start, end)| {
                match start == end || place.is_empty() {
                    true => place.start <= end,
                    false => place.start < end && start < place.end,
                }
            })
        };
        let is_clear = !fault.edits().iter().any(collides);
        taken.extend(fault.edits().iter().filter(|_| is_clear).map(|edit| (edit.place.start, edit.place.end)));
        is_clear
    });
    faults
}

/// Where each edit of a round stands in its result, and what it replaced.
#[derive(Debug)]
struct Round(Vec<(Place, Place)>);

impl Round {
    fn apply(bytes: &[u8], faults: &[&Fault]) -> (Vec<u8>, Self) {
        let mut edits: Vec<&Edit> = faults.iter().flat_map(|fault| fault.edits()).collect();
        edits.sort_by_key(|edit| (edit.place.start, edit.place.end));
        let (mut out, mut moves, mut done) = (Vec::with_capacity(bytes.len() + 64), Vec::new(), 0);
        for Edit { place, with } in edits {
            // The edits of one fault can share bytes, as those of neighbouring folds do.
            let Some(kept) = bytes.get(done..place.start) else { continue };
            out.extend_from_slice(kept);
            moves.push((out.len()..out.len() + with.len(), place.clone()));
            out.extend_from_slice(with.as_bytes());
            done = place.end;
        }
        out.extend_from_slice(&bytes[done..]);
        (out, Self(moves))
    }

    /// A place within new text stands for all that the text replaced.
    fn before(&self, offset: usize, is_end: bool) -> usize {
        let count = self.0.partition_point(|(new, _)| new.start + usize::from(is_end) <= offset);
        match count.checked_sub(1).map(|last| &self.0[last]) {
            None => offset,
            Some((new, old)) if offset >= new.end => old.end + offset - new.end,
            Some((_, old)) if is_end => old.end,
            Some((_, old)) => old.start,
        }
    }
}

fn in_original(rounds: &[Round], place: &Place) -> Place {
    rounds.iter().rev().fold(place.clone(), |place, round| {
        let start = round.before(place.start, false);
        start..round.before(place.end, true).max(start)
    })
}
