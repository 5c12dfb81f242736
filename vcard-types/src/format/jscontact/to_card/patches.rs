//! JSPROP, which is applied after all else: RFC 9555 section 3.2.1.

use super::{Converter, Fate};
use crate::base::finding::quoted;
use crate::descriptor::registry::properties;
use crate::format::jscontact::values::JSPTR;
use crate::jscontact::json::{DEEPEST, Id, Index, Node, pointer};
use crate::jscontact::syntax::{WHOLE_SECONDS, utc_date_time};
use crate::jscontact::validate::Validator;
use crate::property::AnyProperty;
use crate::{Finding, Limits, Rule, Severity};

/// Each trial of a patch copies the Card. There are no more once the tree has this many values.
const MOST_VALUES_FOR_TRIALS: usize = 2_000_000;

impl Converter<'_> {
    /// One that cannot be applied is reported, and stays in `vCardProps`.
    pub(super) fn patches(&mut self) {
        let is_patch =
            |place: &usize| self.properties[*place].registered().is_some_and(|own| own.is(&properties::JSPROP));
        let places: Vec<usize> = (0..self.properties.len()).filter(is_patch).collect();
        if places.is_empty() {
            return;
        }
        self.is_unusual = true;
        // Patches may need each other, so they are first tried together.
        let together = self.tree.copy(self.root);
        let mut results: Vec<_> = places.iter().map(|&place| self.patch(together, &self.properties[place])).collect();
        if self.validity(together).is_ok() {
            self.root = together;
        } else {
            results = places.iter().map(|&place| self.try_patch(&self.properties[place])).collect();
        }
        for (place, result) in places.into_iter().zip(results) {
            match result {
                Ok(()) => self.fates[place] = Fate::Converted,
                Err(why) => {
                    let finding =
                        Finding::new(Rule::INVALID_PATCH, None, format!("JSPROP: {why}; it is kept in vCardProps"));
                    self.findings.push(Finding { severity: Severity::Warning, ..finding });
                }
            }
        }
    }

    fn validity(&self, card: Id) -> Result<(), String> {
        let problem = Validator::of_card(self.tree.node(card)).problems.into_iter().next();
        problem.map_or(Ok(()), |problem| Err(problem.finding.message))
    }

    /// Applies a patch if the whole Card is valid with it.
    fn try_patch(&mut self, any: &AnyProperty) -> Result<(), String> {
        if self.tree.len() > MOST_VALUES_FOR_TRIALS {
            return Err("the Card is not valid with all patches, and too large to try each".to_owned());
        }
        let trial = self.tree.copy(self.root);
        self.patch(trial, any)?;
        self.validity(trial)?;
        self.root = trial;
        Ok(())
    }

    /// Applies a patch if it leads somewhere, and its value fits there.
    fn patch(&mut self, root: Id, any: &AnyProperty) -> Result<(), String> {
        let pointer = any.parameters().first(JSPTR).ok_or("it has no JSPTR")?;
        let pointer = pointer.strip_prefix('/').unwrap_or(pointer);
        if matches!(pointer, "@type" | "version") {
            return Err(format!("the converter sets {}", quoted(pointer)));
        }
        // The Card must stay within the depth that can be read.
        let limits = Limits::new().depth((DEEPEST - 1).saturating_sub(pointer.split('/').count()));
        let parsed = self.tree.parse(any.value().as_str().unwrap_or_default(), &limits);
        let value = parsed.map_err(|stop| format!("for {}, {}", quoted(pointer), stop.error.message()))?.root;
        // The validator looks through the tree's own index, which knows of each change.
        let mut index = self.tree.lend_index();
        let card = self.tree.node(root);
        let is_stale = is_stale(&mut index, card, pointer, self.tree.node(value));
        let problem = Validator::first_problem(&mut index, card, pointer, self.tree.node(value));
        self.tree.return_index(index);
        if is_stale {
            return Err(format!("the time at {} has changed since it was written", quoted(pointer)));
        }
        problem.map_or(Ok(()), Err)?;
        self.tree.patch(root, pointer, value);
        Ok(())
    }
}

/// Whether `value` gives the fraction of a second for a time that the vCard no longer has.
fn is_stale(index: &mut Index, card: Node<'_>, pointer: &str, value: Node<'_>) -> bool {
    let Some(new) = utc_date_time(value.text()).filter(|_| value.text().len() > WHOLE_SECONDS) else { return false };
    let old = pointer::segments(pointer).try_fold(card, |parent, name| index.find(parent, &name));
    old.and_then(|old| utc_date_time(old.text())).is_some_and(|old| old != new)
}
