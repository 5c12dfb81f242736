//! Sees to it that a profile only narrows the one that it extends, and does not contradict itself.

use super::model::{Field, Profile, Requirement, Test};
use crate::error::Faults;
use crate::model::{Cardinality, Severity};

/// Adds a profile's `own` requirements to those that it inherits.
pub(super) fn extend(all: &mut Vec<Requirement>, own: Vec<Requirement>, faults: &mut Faults) {
    let inherited = all.len();
    let mut restated = Vec::new();
    for mut requirement in own {
        let same = (0..inherited).find(|index| !restated.contains(index) && is_restated(&all[*index], &requirement));
        let widening = match same {
            Some(index) => widening(&all[index], &requirement),
            None => evasion(&all[..inherited], &requirement),
        };
        if let Some(reason) = widening {
            faults.add(&requirement.place, format!("{reason}; a profile can only narrow the one that it extends"));
        }
        let Some(index) = same else {
            all.push(requirement);
            continue;
        };
        if let (Test::Field(old), Test::Field(new)) = (&all[index].test, &mut requirement.test) {
            new.constraints.splice(..0, old.constraints.iter().cloned());
        }
        if requirement.doc.is_empty() {
            requirement.doc.clone_from(&all[index].doc);
        }
        restated.push(index);
        all[index] = requirement;
    }
}

fn selects_alike(one: &Field, other: &Field) -> bool {
    one.property.name == other.property.name && one.types == other.types
}

/// Whether `new` is about the same thing as `old`, and so takes its place.
fn is_restated(old: &Requirement, new: &Requirement) -> bool {
    let is_alike = match (&old.test, &new.test) {
        (Test::Field(old_field), Test::Field(field)) => return old.when == new.when && selects_alike(old_field, field),
        (Test::Forbidden(old), Test::Forbidden(new)) => old.name() == new.name(),
        (old, new) => std::mem::discriminant(old) == std::mem::discriminant(new),
    };
    is_alike && old.when == new.when && old.severity == new.severity
}

fn is_within(new: Cardinality, old: Cardinality) -> bool {
    (old.repeats() || !new.repeats()) && (new.is_required() || !old.is_required())
}

fn weight(severity: Severity) -> u8 {
    match severity {
        Severity::Note => 0,
        Severity::Warning => 1,
        Severity::Error => 2,
    }
}

/// How `new`, which takes the place of `old`, allows more.
fn widening(old: &Requirement, new: &Requirement) -> Option<String> {
    let place = &old.place;
    match (&old.test, &new.test) {
        _ if weight(new.severity) < weight(old.severity) => Some(format!("the severity is lower than at {place}")),
        (Test::Field(old), Test::Field(new)) if !is_within(new.cardinality, old.cardinality) => Some(format!(
            "found the cardinality {:?}, but it is {:?} at {place}",
            new.cardinality.as_str(),
            old.cardinality.as_str()
        )),
        (Test::Versions(old), Test::Versions(new)) => {
            let added = new.iter().find(|version| !old.contains(version))?;
            Some(format!("{place} does not allow the version {}", added.as_str()))
        }
        (Test::Bytes(old), Test::Bytes(new)) | (Test::Cards(old), Test::Cards(new)) if new > old => {
            Some(format!("found the limit {new}, but it is {old} at {place}"))
        }
        _ => None,
    }
}

/// How a new field would let in properties that the inherited requirements count or rule out.
fn evasion(inherited: &[Requirement], new: &Requirement) -> Option<String> {
    let Test::Field(field) = &new.test else { return None };
    let binding = || inherited.iter().filter(|old| old.when.is_empty() && old.severity == Severity::Error);
    let wider = |old: &Requirement| match &old.test {
        Test::Field(old) if old.property.name == field.property.name => {
            old.types.iter().all(|value| field.types.contains(value)).then_some(old.cardinality)
        }
        _ => None,
    };
    let name = &field.property.name;
    if let Some(old) = binding().find(|old| new.when.is_empty() && wider(old).is_some_and(|it| !it.repeats())) {
        return Some(format!("this field allows {name} beside the one at {}", old.place));
    }
    let closed = binding().find(|old| matches!(old.test, Test::NoOthers))?;
    let is_new = !field.property.is_formatted_name() && inherited.iter().all(|old| wider(old).is_none());
    is_new.then(|| format!("this field allows {name}, but {} allows no other properties", closed.place))
}

/// Reports what no card could meet, and what could be no struct.
pub(super) fn check_consistency(profile: &Profile, faults: &mut Faults) {
    let fields: Vec<(&Requirement, &Field)> = profile.fields().collect();
    let has_name = fields.iter().any(|(it, field)| it.when.is_empty() && field.property.is_formatted_name());
    for (index, &(requirement, field)) in fields.iter().enumerate() {
        let (name, property) = (&field.name, &field.property.name);
        let mut fault = |message: String| faults.add(&requirement.place, message);
        if name == Profile::NAME_FIELD && !has_name {
            fault(format!("`{name}` is the field for FN; expected another name"));
        }
        for &(earlier, other) in &fields[..index] {
            let place = &earlier.place;
            let are_rivals = earlier.when.is_empty() && requirement.when.is_empty() && other.property.name == *property;
            if other.name == *name {
                fault(format!("the field `{name}` is defined at {place} too; expected a name of its own"));
            } else if are_rivals && !field.property.cardinality.repeats() {
                fault(format!("a card has at most one {property}, and the field at {place} holds it"));
            } else if are_rivals && other.types == field.types {
                fault(format!("the field at {place} holds every such {property}; select by `type`"));
            }
        }
        let forbids = |other: &&Requirement| {
            matches!(&other.test, Test::Forbidden(subject) if subject.name() == property)
                && other.severity == Severity::Error
                && (other.when.is_empty() || other.when == requirement.when)
        };
        if let Some(other) = profile.requirements.iter().find(forbids).filter(|_| field.cardinality.is_required()) {
            fault(format!("the field `{name}` requires {property}, which {} forbids", other.place));
        }
    }
}
