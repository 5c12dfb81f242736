//! What a `Rest` knows a field by, so that it still finds it in a later version of the type.

use std::borrow::Cow;

use super::field::Claim;
use super::plan::Plan;

/// A field, with the others that share its instances.
#[derive(Debug, Clone, Default)]
pub(super) struct Key {
    pub(super) property: Cow<'static, str>,
    /// The attributes that choose the instances, as one text.
    pub(super) selects: String,
    pub(super) field: Cow<'static, str>,
    /// What plain fields hold of the value, between commas. It is empty for a typed field.
    pub(super) parts: String,
}

impl Key {
    pub(super) fn of(plan: &Plan, field: usize) -> Self {
        let claim = plan.claims[field];
        let parts: Vec<&str> = plan.members(field).filter_map(|member| plan.claims[member].part_name()).collect();
        Self {
            property: claim.descriptor.name.into(),
            selects: selects(claim),
            field: claim.name.into(),
            parts: parts.join(","),
        }
    }

    /// The leader in `plan` that is most like this one. It may have been renamed or moved, or select otherwise.
    pub(super) fn find(&self, plan: &Plan) -> Option<usize> {
        let candidates = (0..plan.claims.len()).filter(|&field| plan.claims[field].descriptor.name == self.property);
        let likeness = |&field: &usize| {
            let claim = plan.claims[field];
            (selects(claim) == self.selects, claim.name == self.field)
        };
        let best = candidates.rev().max_by_key(likeness)?;
        (likeness(&best) != (false, false)).then(|| plan.leaders[best])
    }

    /// Whether a field held this part when the card was read. One that was added since has not seen it.
    pub(super) fn has_part_of(&self, claim: &Claim) -> bool {
        self.parts.is_empty() || self.parts.split(',').any(|part| Some(part) == claim.part_name())
    }
}

fn selects(claim: &Claim) -> String {
    let lists = [("type", claim.types), ("not", claim.excluded), ("label", claim.label.as_slice())];
    let given = lists.into_iter().filter(|(_, values)| !values.is_empty());
    let preferred = claim.is_preferred.then(|| "preferred".to_owned());
    given.map(|(key, values)| format!("{key}={}", values.join(","))).chain(preferred).collect::<Vec<_>>().join(";")
}
